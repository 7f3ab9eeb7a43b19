"""The standard case from Python, in turn with the program.

Usage: python benches/python.py PATH_TO_SHAKESPEC, with the module installed
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import shakespec


def main(program: Path) -> None:
    x = np.random.default_rng(1).normal(size=60 * 5120)
    with tempfile.TemporaryDirectory() as folder:
        np.save(Path(folder) / "x.npy", x)
        command = [
            str(program),
            "spectra",
            "x.npy",
            "--rate",
            "5120",
            "--band",
            "5:2000",
            "--unit",
            "g",
        ]
        pairs = []
        for _ in range(41):
            start = time.perf_counter()
            subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
            between = time.perf_counter()
            shakespec.spectra(x, rate=5120, band=(5, 2000), unit="g")
            pairs.append((between - start, time.perf_counter() - between))
    own, called = map(statistics.median, zip(*pairs))
    print(
        f"program {own:.4f} s, Python {called:.4f} s: {called / own:.2f} times as long"
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
