"""Read a run's files back with PyYAML, pyuff and NumPy, and compare them with the mission.

Usage: python .ci/checks/exports.py PATH_TO_SHAKESPEC
"""

import csv
import hashlib
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import numpy as np
import pyuff
import yaml
from numpy.testing import assert_allclose, assert_array_equal
from numpy.typing import NDArray
from scipy.io import wavfile

G_SQUARED = 9.80665**2
FREQUENCIES = [10.0, 20.0, 100.0, 400.0]
LEVELS = [0.01, 0.0412, 0.0412, 1e-6]
LINES = np.arange(10, 400.1, 2.5)

# Each would be something other than a string to a YAML 1.1 reader, or break a format.
TEXTS = ["no", "1e3", "12:30", "2026-01-01", "    -1", '=<script>"é" & \\ # {x}: *']

MISSION = """mission "{text}"
analysis {{ band = 10 Hz to 100 Hz; b = 4; axes = [y, n] }}
random road {{ psd = [10 Hz: 0.001 g^2/Hz, 100 Hz: 0.001 g^2/Hz]; duration = 10 h }}
test customer {{
  psd = [{table}]
  duration = 2 h; tolerance = 2 dB; abort = 5 dB
}}
output {{ units = {units}; line_spacing = 2.5 Hz; revision = "{text}" }}
"""

WAVEFORM = """mission "Replay"
analysis { band = 10 Hz to 100 Hz; b = 4 }
random road { psd = [10 Hz: 0.001 g^2/Hz, 100 Hz: 0.001 g^2/Hz]; duration = 10 h }
test replay { kind = waveform; duration = 2 h; loop = 20 s }
"""


def run(program: Path, folder: Path, text: str, units: str) -> Path:
    table = ", ".join(f"{f} Hz: {g} g^2/Hz" for f, g in zip(FREQUENCIES, LEVELS))
    source = MISSION.format(text=text.replace('"', '""'), table=table, units=units)
    (folder / "a.mission").write_text(source, encoding="utf-8")
    command = [str(program), "run", "a.mission", "--out", "out", "--no-cache"]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return folder / "out" / "customer"


def psd_at(frequencies: NDArray[Any]) -> NDArray[Any]:
    logs = np.interp(np.log(frequencies), np.log(FREQUENCIES), np.log(LEVELS))
    return np.asarray(np.exp(logs))


def check_yaml(test: Path, text: str) -> None:
    spec = yaml.safe_load((test / "spec.yaml").read_text(encoding="utf-8"))
    assert (spec["format"], spec["kind"], spec["method"]) == (1, "random", "given")
    assert spec["mission"] == text and spec["revision"] == text, spec["mission"]
    assert [axis["axis"] for axis in spec["axes"]] == ["y", "n"]
    axis = spec["axes"][0]
    assert isinstance(axis["duration_s"], float) and axis["duration_s"] == 7200
    assert [point["frequency_hz"] for point in axis["breakpoints"]] == FREQUENCIES
    assert [point["psd_g2_hz"] for point in axis["breakpoints"]] == LEVELS
    slopes = [point["slope_db_oct"] for point in axis["breakpoints"]]
    expected = np.diff(10 * np.log10(LEVELS)) / np.diff(np.log2(FREQUENCIES))
    assert_allclose(slopes[:-1], expected, rtol=1e-6)
    mean_square = psd_at(np.arange(10.0005, 400, 0.001)).sum() * 0.001
    assert_allclose(axis["grms"], np.sqrt(mean_square), rtol=1e-6)
    digest = hashlib.sha256((test.parents[1] / "a.mission").read_bytes()).hexdigest()
    assert spec["provenance"]["missions"] == [{"file": "a.mission", "sha256": digest}]


def check_csv(test: Path) -> None:
    def column(file: str, name: str) -> list[float]:
        with (test / file).open(newline="") as rows:
            return [float(row[name]) for row in csv.DictReader(rows)]

    assert column("psd-y.csv", "frequency_hz") == FREQUENCIES
    assert column("psd-y.csv", "psd_g2_hz") == LEVELS
    in_si = np.multiply(LEVELS, G_SQUARED)
    assert_allclose(column("psd-y-si.csv", "psd_m2_s3"), in_si, rtol=1e-9)


def check_uff(test: Path, scale: float, unit: str) -> None:
    units, dataset = pyuff.UFF(str(test / "psd-y.uff")).read_sets()
    assert (units["type"], units["units_code"]) == (164, 9 if scale == 1 else 1)
    in_si = dataset["data"] / units["length"] ** 2
    assert_allclose(in_si, G_SQUARED * psd_at(LINES), rtol=1e-9)
    assert (dataset["type"], dataset["func_type"], dataset["rsp_dir"]) == (58, 9, 2)
    assert dataset["ordinate_axis_units_lab"] == unit
    assert_array_equal(dataset["x"], LINES)
    assert_allclose(dataset["data"], scale * psd_at(LINES), rtol=1e-9)
    assert scale != 1 or dataset["data"][-1] == 1e-6


def check_npz(file: Path, scale: float, lines: NDArray[Any]) -> None:
    levels = scale * psd_at(lines)[:, None]
    limits = {
        "warning_upper": 2,
        "warning_lower": -2,
        "abort_upper": 5,
        "abort_lower": -5,
    }
    with np.load(file) as arrays:
        assert_array_equal(arrays["f"], lines)
        cpsd = arrays["cpsd"]
        assert cpsd.shape == (len(lines), 1, 1) and cpsd.dtype == np.complex128
        assert_allclose(cpsd[:, 0], levels, rtol=1e-9)
        assert scale != 1 or cpsd[-1, 0, 0] == 1e-6
        for name, decibels in limits.items():
            assert arrays[name].shape == levels.shape
            assert_allclose(arrays[name], levels * 10 ** (decibels / 10), rtol=1e-9)


def check_svg(test: Path, text: str) -> None:
    words = "".join(ElementTree.parse(test / "psd-y.svg").getroot().itertext())
    assert text in words, words


def export(program: Path, test: Path, flags: str) -> None:
    command = [str(program), "export", "spec.yaml", *flags.split()]
    subprocess.run(command, cwd=test, check=True, stdout=subprocess.DEVNULL)


def check_waveform(program: Path, folder: Path) -> None:
    (folder / "a.mission").write_text(WAVEFORM)
    command = [str(program), "run", "a.mission", "--out", "out", "--no-cache"]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    test = folder / "out" / "replay"
    keys = yaml.safe_load((test / "spec.yaml").read_bytes())["axes"][0]["waveform"]
    file = test / keys["file"]
    assert hashlib.sha256(file.read_bytes()).hexdigest() == keys["sha256"]
    rate, samples = wavfile.read(file)
    assert (rate, samples.dtype) == (keys["sample_rate_hz"], np.float32)
    export(program, test, "--to uff --out z.uff")
    dataset = pyuff.UFF(str(test / "z.uff")).read_sets()[-1]
    assert_allclose(dataset["data"], samples, rtol=1e-6)
    assert_allclose(dataset["abscissa_inc"], 1 / rate, rtol=1e-5)


def main(program: Path) -> None:
    systems = [("g", 1.0, "g^2/Hz"), ("si", G_SQUARED, "(m/s^2)^2/Hz")]
    for index, text in enumerate(TEXTS):
        units, scale, unit = systems[index % 2]
        with tempfile.TemporaryDirectory() as folder:
            test = run(program, Path(folder), text, units)
            check_yaml(test, text)
            check_csv(test)
            check_uff(test, scale, unit)
            check_npz(test / "psd-y.npz", scale, LINES)
            export(program, test, "--to rattlesnake --spacing 5 --axis n --out n.npz")
            check_npz(test / "n.npz", 1.0, LINES[::2])
            check_svg(test, text)
    with tempfile.TemporaryDirectory() as folder:
        check_waveform(program, Path(folder))
    print(f"exports: {len(TEXTS)} runs read back by PyYAML, pyuff and NumPy")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
