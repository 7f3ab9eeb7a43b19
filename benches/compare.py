"""One simulated recording through shakespec, pyyeti and FatigueDS: time and error.

Run it with benches/compare. Each tool is timed as a whole process, from its start to
the spectra on its standard output.
"""

import io
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.io import wavfile

Array = NDArray[np.float64]

RATE, SECONDS = 5120, 60
LOW, HIGH, PER_OCTAVE = 5, 2000, 24
Q, B = 10, 8
G = 9.80665
STEPS = int(np.ceil(PER_OCTAVE * np.log2(HIGH / LOW)))
FREQUENCIES: Array = np.geomspace(LOW, HIGH, STEPS + 1)
OMEGAS: Array = 2 * np.pi * FREQUENCIES


def read(path: str) -> Array:
    samples: Array = wavfile.read(path)[1].astype(np.float64)
    return np.asarray(samples - samples.mean())


def by_pyyeti(samples: Array) -> tuple[Array, Array]:
    """The ERS in m/s² and the FDS of the relative displacement."""
    from pyyeti.fdepsd import fdepsd

    found = fdepsd(
        samples,
        RATE,
        FREQUENCIES,
        Q,
        resp="pvelo",
        detrend=False,
        hpfilter=None,
        winends=None,
        parallel="yes",
        maxcpu=2,
    )
    return found.srs.to_numpy() * OMEGAS, found.di_sig[f"b={B}"].to_numpy() / OMEGAS**B


def by_fatigueds(samples: Array) -> tuple[Array, Array]:
    from FatigueDS import Spectrum

    spectrum = Spectrum(freq_data=FREQUENCIES.copy(), Q=Q)
    spectrum.set_random_load((samples, 1 / RATE), unit="ms2")
    spectrum.get_ers()
    spectrum.get_fds(k=B)
    return spectrum.ers, spectrum.fds


def true_spectra(samples: Array) -> tuple[Array, Array]:
    """By the exact transfer function, at 64 points a cycle or more."""
    import rainflow
    from scipy import fft

    size = fft.next_fast_len(len(samples) + 16 * RATE, real=True)
    spectrum, lines = fft.rfft(samples, size), fft.rfftfreq(size, 1 / RATE)
    ers, fds = [], []
    for natural, omega in zip(FREQUENCIES, OMEGAS, strict=True):
        finer = max(4, 2 ** int(np.ceil(np.log2(64 * natural / RATE))))
        ratio = lines / natural
        gain = 1 / (omega**2 * (1 - ratio**2 + 1j * ratio / Q))
        z = finer * fft.irfft(spectrum * gain, size * finer)[: len(samples) * finer]
        rising = np.diff(z) > 0
        reversals = z[np.r_[True, rising[1:] != rising[:-1], True]]
        cycles = rainflow.extract_cycles(reversals.tolist())
        fds.append(sum(count * (span / 2) ** B for span, _, count, _, _ in cycles))
        ers.append(omega**2 * np.abs(reversals).max())
    return np.array(ers), np.array(fds)


PYTHON_TOOLS = {"pyyeti": by_pyyeti, "FatigueDS": by_fatigueds}


def timed(command: list[str], runs: int) -> tuple[float, Array]:
    """The median seconds, and the ERS and FDS that the command prints as CSV."""
    seconds = []
    environment = {**os.environ, "RAYON_NUM_THREADS": "2"}
    for _ in range(runs):
        start = time.perf_counter()
        done = subprocess.run(command, check=True, capture_output=True, env=environment)
        seconds.append(time.perf_counter() - start)
    table = np.genfromtxt(io.BytesIO(done.stdout), delimiter=",", names=True)
    return statistics.median(seconds), np.array([G * table["ers_g"], table["fds"]])


def compare(shakespec: str, path: str) -> None:
    noise = np.random.default_rng(1).standard_normal(RATE * SECONDS)
    wavfile.write(path, RATE, noise.astype(np.float32))
    own = [shakespec, "spectra", path, "--band", f"{LOW}:{HIGH}", "--unit", "m/s^2"]
    results = {"shakespec": timed([*own, "--q", str(Q), "--b", str(B)], runs=31)}
    for tool in PYTHON_TOOLS:
        runs = 3 if tool == "pyyeti" else 1
        results[tool] = timed([sys.executable, __file__, tool, path], runs)
    truth = np.array(true_spectra(read(path)))

    print("| Tool | Time | Times as long | FDS over true | ERS over true |")
    print("|---|---|---|---|---|")
    for tool, (seconds, found) in results.items():
        ers, fds = (f"{row.min():.4f} to {row.max():.4f}" for row in found / truth)
        ratio = seconds / results["shakespec"][0]
        print(f"| {tool} | {seconds:.3g} s | {ratio:.0f} | {fds} | {ers} |")


def main() -> None:
    if sys.argv[1] in PYTHON_TOOLS:
        ers, fds = PYTHON_TOOLS[sys.argv[1]](read(sys.argv[2]))
        rows = np.column_stack([ers / G, fds])
        np.savetxt(sys.stdout, rows, delimiter=",", header="ers_g,fds", comments="")
    else:
        with tempfile.TemporaryDirectory() as folder:
            compare(sys.argv[1], str(Path(folder) / "noise.wav"))


if __name__ == "__main__":
    main()
