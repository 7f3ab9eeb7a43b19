"""A whole mission, and its results as plain objects."""

import base64
import csv
import html
import io
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._bridge import keywords_in_errors, npy, numbers, seconds, warn

_TEXT_NAME = "notebook.mission"


@dataclass(frozen=True)
class Plot:
    """A plot that a notebook shows, with its text as `svg`."""

    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


class Results:
    """What `run` found. A notebook shows it as the program's summary and all plots.

    `tests`, `checks`, `spectra`, `compliance` and `components` each go straight into
    `pandas.DataFrame`. Their keys and columns are those of the files that `write` writes.

    Attributes:
        status: The worst check of all tests: "pass", "warn" or "fail".
        tests: For each test and axis, its name as `test` and the keys of that axis in `spec.yaml`.
        checks: For each check, its `test`, `axis`, `name`, `status`, `detail` and any `advice`.
        spectra: The columns of `life-AXIS.csv` for all axes, with `axis`. An empty cell is NaN.
        compliance: Those of `compliance-AXIS.csv` for all tests, with `test` and `axis`.
        components: The entries of `components.yaml`.
        warnings: The doubts about the mission and its data.
    """

    def __init__(self, found: _core.Run) -> None:
        self._run = found
        files = dict(found.data_files())
        specs = [
            json.loads(text)
            for path, text in files.items()
            if path.endswith("/spec.yaml")
        ]
        self.tests: list[dict[str, Any]] = []
        self.checks: list[dict[str, Any]] = []
        for spec in specs:
            for axis in spec["axes"]:
                place = {"test": spec["test"], "axis": axis["axis"]}
                checks = [place | own for own in axis.pop("checks")]
                self.tests.append(place | {"status": _worst(checks)} | axis)
                self.checks += checks
        self.status = _worst(self.checks)
        self.spectra = _columns(files, r"life-(?P<axis>.*)\.csv")
        self.compliance = _columns(files, r"(?P<test>.*)/compliance-(?P<axis>.*)\.csv")
        self.components: list[dict[str, Any]] = json.loads(
            files.get("components.yaml", "{}")
        ).get("components", [])
        self.warnings = found.warnings()

    @cached_property
    def plots(self) -> dict[str, Plot]:
        """By the paths of their files without an ending, such as "durability/psd-z"."""
        return {path: Plot(svg) for path, svg in self._run.plots()}

    def write(self, folder: str | PathLike[str]) -> None:
        """Write the specifications, tables, plots and pages, in place of any results in `folder`."""
        with keywords_in_errors():
            self._run.write(folder)

    def __repr__(self) -> str:
        return self._run.summary().rstrip()

    def _repr_html_(self) -> str:
        # As images, so that the styles and the ids of one plot leave the others alone.
        images = (
            f'<img alt="{html.escape(path)}" style="width: 40em; max-width: 100%" '
            f'src="data:image/svg+xml;base64,{base64.b64encode(plot.svg.encode()).decode()}">'
            for path, plot in self.plots.items()
        )
        return (
            f'<pre style="white-space: pre-wrap">{html.escape(repr(self))}</pre>'
            + "".join(images)
        )


def _worst(checks: list[dict[str, Any]]) -> str:
    found = {own["status"] for own in checks}
    return next((own for own in ("fail", "warn") if own in found), "pass")


def _columns(files: dict[str, str], pattern: str) -> dict[str, NDArray[Any]]:
    rows: list[dict[str, str | float]] = []
    for path, text in files.items():
        if place := re.fullmatch(pattern, path):
            for row in csv.DictReader(io.StringIO(text)):
                cells = {title: float(cell or "nan") for title, cell in row.items()}
                rows.append({**place.groupdict(), **cells})
    titles = dict.fromkeys(title for row in rows for title in row)
    return {
        title: np.array([row.get(title, np.nan) for row in rows]) for title in titles
    }


def _file(name: str, values: Any) -> bytes:
    """What pandas holds keeps its names and its index, which may tell units and the time."""
    if not hasattr(values, "to_csv"):
        return npy(numbers(values, name, most_dimensions=2))
    frame = (
        values if hasattr(values, "columns") else values.to_frame(values.name or name)
    )
    times, title = seconds(frame), frame.index.name
    if times is not None:
        is_plain = frame.index.dtype.kind == "f" and title is not None
        frame = frame.set_axis(times).rename_axis(title if is_plain else "time (s)")
    frame = frame.rename(
        columns=lambda own: own if isinstance(own, str) else f"column {own}"
    )
    has_index = frame.index.name is not None
    return str(frame.to_csv(index=has_index, na_rep="NaN")).encode()


def run(
    mission: str | PathLike[str],
    data: Mapping[str, ArrayLike] | None = None,
    *,
    simulate: bool = False,
    cache: str | PathLike[str] | None = None,
) -> Results:
    """Compute a mission's spectra and design its tests. Nothing is written but the cache.

    A test that fails a check is no error: see `Results.status`.

    Args:
        mission: The path of a `.mission` file, or its text. Paths in a text start from the
            working directory.
        data: Arrays that stand for files, by the names that the mission gives as `file`. An array
            has a column for each channel, and needs `sample_rate` and `unit` in the mission. A
            pandas DataFrame or Series is read as its CSV file would be, with an index that has a
            name or holds times.
        simulate: Also count the damage of each test on a simulated drive.
        cache: A folder in which to keep the spectra of recordings for later runs.
    """
    files: list[tuple[str | PathLike[str], bytes]] = []
    if isinstance(mission, str) and re.search(r'\n|^\s*mission\s*"', mission):
        files.append((_TEXT_NAME, mission.encode()))
        mission = _TEXT_NAME
    if data is not None and not isinstance(data, Mapping):
        raise _core.Error(
            '`data` must be a dict of arrays by their names, such as {"road": x}'
        )
    for name, values in (data or {}).items():
        files.append((Path(mission).parent / name, _file(name, values)))
    results = Results(_core.Run(mission, files, simulate, cache))
    warn(results.warnings)
    return results
