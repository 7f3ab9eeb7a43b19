"""Optimized tables against SciPy's SLSQP, and their steadiness, on twenty lives.

    python benches/design.py target/release/shakespec [STARTS]

SLSQP starts from our table, and from STARTS seeded spreads of points on the textbook
curve. It may make segments as narrow as 0.02 in ln f at no charge. Its best table is
judged by the program, as a `scaled` test.
"""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
import yaml
from lives import Life, all_lives
from numpy.typing import NDArray
from scipy.optimize import minimize
from scipy.special import gamma

Array = NDArray[np.float64]

G = 9.80665
DECIBEL = np.log(10) / 10
STEEPEST, RANGE, NARROWEST = 40 * DECIBEL / np.log(2), 40 * DECIBEL, 0.02


def run(program: str, folder: Path, life: Life, text: str) -> Path:
    mission = folder / f"{life.name}.mission"
    mission.write_text(text)
    out = folder / life.name
    command = [program, "run", str(mission), "--out", str(out), "--no-cache"]
    done = subprocess.run(command, capture_output=True, check=False, text=True)
    if done.returncode not in (0, 3):
        raise RuntimeError(done.stderr)
    return out


def designed(
    program: str, folder: Path, life: Life, test: str, longer: float = 1
) -> tuple[float, Array]:
    """The mean excess, and rows of ln f and ln PSD."""
    out = run(program, folder, life, life.mission(f"test t {{ {test} }}", longer))
    axis: Any = yaml.safe_load((out / "t/spec.yaml").read_text())["axes"][0]
    assert axis["min_damage_ratio"] >= 1
    rows = [[row["frequency_hz"], row["psd_g2_hz"]] for row in axis["breakpoints"]]
    return axis["mean_excess_db"], np.log(np.array(rows).T)


class Problem:
    """The excess by a plain midpoint rule, on a grid twice as fine and at tones."""

    def __init__(self, program: str, folder: Path, life: Life) -> None:
        per_octave = 2 * max(24, np.ceil(1 / np.log2(1 + 0.5 / max(life.q))))
        finer = life.mission("", analysis=f"resolution = {per_octave} per octave")
        out = run(program, folder, life, finer)
        table = np.genfromtxt(out / "life-z.csv", delimiter=",", names=True)
        self.grid = len(np.unique(table["frequency_hz"]))
        table = table.reshape(-1, self.grid)
        # A tone must be covered too, so each is the first line of another run.
        for tone in re.findall(r"([\d.]+) Hz: [\d.]+ g[],]", life.events):
            out = run(
                program,
                folder,
                life,
                replace(life, band=(float(tone), life.band[1])).mission(""),
            )
            rows = np.genfromtxt(out / "life-z.csv", delimiter=",", names=True)
            table = np.hstack([table, rows.reshape(len(table), -1)[:, :1]])
        self.lines = table["frequency_hz"][0]
        self.b = np.array(life.b, float)[None, :, None]
        target = table["target_fds"].reshape(len(life.q), len(life.b), -1)
        rate = target / (3600 * life.test_hours) / gamma(1 + self.b / 2)
        omega = 2 * np.pi * self.lines
        self.wanted = 2 / self.b * np.log(rate) + np.log(omega**4 / 2 / G**2)
        self.ends = np.log(life.band)
        count = int(np.ptp(self.ends) * max(100, 3 * max(life.q)))
        step = np.ptp(self.ends) / count
        self.nodes = self.ends[0] + step * (np.arange(count) + 0.5)
        ratio = np.exp(self.nodes) / self.lines[:, None]
        q = np.array(life.q, float)[:, None, None]
        gain = 1 / ((1 - ratio**2) ** 2 + (ratio / q) ** 2)
        self.weights = gain * np.exp(self.nodes) * step
        level = self.wanted - np.log(
            np.pi / 2 * q * self.lines * self.lines ** (1 / self.b)
        )
        self.textbook = level.max(axis=(0, 1))[: self.grid]
        self.excess = lru_cache(maxsize=2)(self.compute)

    def table(self, parameters: Array) -> tuple[Array, Array]:
        points = len(parameters) // 2 + 1
        inner = parameters[points:]
        return np.r_[self.ends[0], inner, self.ends[1]], parameters[:points]

    def compute(self, key: bytes) -> tuple[Array, Array]:
        """Per case and line, with its derivative by each parameter."""
        positions, levels = self.table(np.frombuffer(key))
        positions = np.maximum.accumulate(positions + 1e-9 * np.arange(len(levels)))
        hats = np.array(
            [np.interp(self.nodes, positions, row) for row in np.eye(len(levels))]
        )
        slopes = np.diff(levels) / np.maximum(np.diff(positions), 1e-6)
        slope = slopes[np.searchsorted(positions[1:-1], self.nodes)]
        power = np.exp(levels @ hats)
        columns = (
            np.vstack([np.ones_like(power), hats, -slope * hats[1:-1]]) * power
        ).T
        m0 = (self.weights @ columns)[:, None]
        m2 = (self.weights @ (columns * np.exp(2 * self.nodes)[:, None]))[:, None]
        share = 1 / self.b
        value = (1 - share) * np.log(m0[..., 0]) + share * np.log(m2[..., 0])
        share = share[..., None]
        slope = (1 - share) * m0[..., 1:] / m0[..., :1] + share * m2[..., 1:] / m2[
            ..., :1
        ]
        shape = (-1, len(self.lines))
        return (value - self.wanted).reshape(shape), slope.reshape(
            *shape, slope.shape[-1]
        )

    def mean(self, parameters: Array) -> tuple[float, Array]:
        excess, slopes = self.excess(parameters.tobytes())
        least = excess.argmin(axis=0)[: self.grid], np.arange(self.grid)
        return excess[least].mean(), slopes[least].mean(axis=0)

    def cover(self, parameters: Array, order: int) -> Array:
        """Of each line, the most demanding case."""
        found = self.excess(parameters.tobytes())
        least = found[0].argmin(axis=0), np.arange(len(self.lines))
        return np.asarray(found[order][least])

    def solve(self, positions: Array, levels: Array) -> tuple[float, Array]:
        points = len(levels)
        start = np.r_[levels, positions[1:-1]]
        start[:points] -= self.excess(start.tobytes())[0].min()
        unit = np.eye(2 * points - 2)
        rise = np.diff(unit[:points], axis=0)
        width = np.diff(np.vstack([0 * unit[0], unit[points:], 0 * unit[0]]), axis=0)
        fixed = np.diff(np.r_[self.ends[0], np.zeros(points - 2), self.ends[1]])
        pairs = (unit[:points, None] - unit[None, :points]).reshape(points**2, -1)
        rows = np.vstack(
            [width, STEEPEST * width - rise, STEEPEST * width + rise, pairs]
        )
        room = np.r_[
            fixed - NARROWEST, STEEPEST * fixed, STEEPEST * fixed, [RANGE] * points**2
        ]
        constraints = [
            {"type": "ineq", "fun": lambda x: rows @ x + room, "jac": lambda _: rows},
            {
                "type": "ineq",
                "fun": partial(self.cover, order=0),
                "jac": partial(self.cover, order=1),
            },
        ]
        options = {"maxiter": 80, "ftol": 1e-5}
        found = minimize(
            self.mean,
            start,
            jac=True,
            method="SLSQP",
            constraints=constraints,
            options=options,
        ).x
        cost = self.mean(found)[0] - self.excess(found.tobytes())[0].min()
        is_lawful = (rows @ found + room).min() > -1e-3 and np.isfinite(cost)
        return cost if is_lawful else np.inf, np.array(self.table(found))


def by_slsqp(program: str, folder: Path, life: Life, ours: Array, starts: int) -> float:
    # A start may run away, and is then passed over.
    np.seterr(all="ignore")
    problem, random = Problem(program, folder, life), np.random.default_rng(1)
    found = [problem.solve(*ours)]
    for _ in range(starts):
        positions = np.linspace(problem.ends[0], problem.ends[1], life.breakpoints)
        positions[1:-1] += (
            random.uniform(-0.45, 0.45, life.breakpoints - 2) * np.diff(positions)[0]
        )
        levels = np.interp(
            positions, np.log(problem.lines[: problem.grid]), problem.textbook
        )
        found.append(problem.solve(positions, levels))
    best = np.exp(min(found, key=lambda own: own[0])[1]).T
    rows = ", ".join(f"{f:.6g} Hz: {level:.6g} g^2/Hz" for f, level in best)
    test = f"duration = {life.test_hours} h; method = scaled; psd = [{rows}]"
    return designed(program, folder, life, test)[0]


def largest_change(old: Array, new: Array) -> float:
    positions = np.r_[old[0], new[0]]
    change = np.interp(positions, *new) - np.interp(positions, *old)
    return float(np.abs(change).max() / DECIBEL)


def measure(program: str, folder: Path, starts: int, life: Life) -> list[float]:
    def design(test: float = 1, event: float = 1) -> tuple[float, Array]:
        keys = (
            f"duration = {life.test_hours * test} h; breakpoints = {life.breakpoints}"
        )
        return designed(program, folder, life, keys, event)

    excess, ours = design()
    rival = by_slsqp(program, folder, life, ours, starts)
    moved = [design(test=1.001)[1], design(event=1.001)[1]]
    changes = [largest_change(ours, other) for other in moved]
    return [excess, rival, excess - rival, *changes]


def main() -> None:
    program = str(Path(sys.argv[1]).resolve())
    starts = int(sys.argv[2]) if len(sys.argv) > 2 else 12
    print(
        "| Life | Ours | SLSQP | Behind | Test 0.1 % longer | One event 0.1 % longer |"
    )
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as name, ProcessPoolExecutor() as pool:
        lives = all_lives(Path(name))
        rows = pool.map(partial(measure, program, Path(name), starts), lives)
        for life, row in zip(lives, rows, strict=True):
            figures = " | ".join(f"{value:.3f} dB" for value in row)
            print(f"| {life.name} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
