# Builds the program and the wheel for each platform, and keeps them as artifacts. It publishes nothing.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: rustup toolchain install stable --profile minimal && rustup default stable

      - name: Build the program, and run an example
        run: cargo run --release --locked -- run missions/offroad.mission --out target/offroad
      - name: Build the wheel
        uses: PyO3/maturin-action@v1
        with:
          args: --release --out dist --target-dir target/wheel
          manylinux: "2014"
      - name: Test the wheel
        run: |
          python -m pip install dist/*.whl pandas pytest
          python -m pytest bindings/python/tests

      - name: Pack the program with its licences
        run: |
          name="shakespec-${{ runner.os }}-${{ runner.arch }}"
          mkdir "$name"
          cp -r "target/release/shakespec${{ runner.os == 'Windows' && '.exe' || '' }}" README.md LICENSE-* licences docs missions "$name"
          python -m ${{ runner.os == 'Windows' && 'zipfile' || 'tarfile' }} -c "dist/$name.${{ runner.os == 'Windows' && 'zip' || 'tar.gz' }}" "$name"
      - uses: actions/upload-artifact@v4
        with:
          name: shakespec-${{ runner.os }}-${{ runner.arch }}
          path: dist
