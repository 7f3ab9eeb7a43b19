"""Data files as arrays."""

import re
from dataclasses import dataclass, field
from os import PathLike
from typing import Any, Literal

from numpy.typing import NDArray

from . import _core
from ._bridge import Floats, flags, floats, keywords_in_errors, warn, with_keywords


@dataclass(frozen=True, eq=False)
class Channel:
    """A time history, or a column of a table against frequency.

    Attributes:
        values: In `unit`, with any mean left in. They are complex where the file's are.
        unit: As the file spells it, "full scale" for an integer WAV, or None if it does not say.
        rate: Samples per second, or None for a table and where the file does not say.
        frequency: Of a table's rows, in Hz; otherwise None.
        notes: How the file was read.
    """

    values: NDArray[Any]
    unit: str | None
    rate: float | None
    frequency: Floats | None
    notes: list[str] = field(repr=False)


class _Channels(dict[str, Channel]):
    def _titles(self, name: object) -> list[str]:
        def bare(title: str) -> str:
            return re.sub(r"\s*(\(.*\)|\[.*\])$", "", title)

        wanted = str(name).casefold()
        return [own for own in self if wanted in (own.casefold(), bare(own).casefold())]

    def __missing__(self, name: str) -> Channel:
        if name not in self:
            raise KeyError(f"{name!r} is not one of {list(self)}")
        return self[self._titles(name)[0]]

    def __contains__(self, name: object) -> bool:
        return super().__contains__(name) or len(self._titles(name)) == 1

    def get(self, name: str, default: Any = None) -> Any:
        return self[name] if self.__contains__(name) else default


def read(
    path: str | PathLike[str],
    *,
    rate: float | None = None,
    delimiter: Literal["comma", "semicolon", "tab", "spaces"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    encoding: str | None = None,
    skip_lines: int | None = None,
    time_column: str | int | None = None,
    time_unit: Literal["ns", "us", "ms", "s", "min", "h", "d"] | None = None,
    timing: Literal["even", "resample"] | None = None,
    gaps: Literal["refuse", "split", "interpolate"] | None = None,
    window: tuple[float, float] | None = None,
    sheet: str | None = None,
) -> dict[str, Channel]:
    """The channels of a data file in any format that the program reads, by their names.

    As in a mission, a name also finds its channel without the unit in brackets, and in any letter case.

    The keywords say what the file does not, as the mission keys of the same names do; `time_column`
    counts from 1, or is "none". `rate` replaces that of every time history. A faulty channel is
    left out with a warning. A name that is there twice gets its number, as in "Z #4".
    """
    given = flags(
        delimiter=delimiter,
        decimal=decimal,
        encoding=encoding,
        skip_lines=skip_lines,
        time_column=time_column,
        time_unit=time_unit,
        timing=timing,
        gaps=gaps,
        window=window,
        sheet=sheet,
    )
    with keywords_in_errors():
        found, notes, warnings = _core.read(path, given)
    if gaps == "split":
        warnings.append(
            "the stretches come end to end, and `spectra` would count each join as vibration; "
            "take one with `window`, or `run` a mission with `gaps = split`"
        )
    warn(map(with_keywords, warnings))
    channels = _Channels()
    for number, (name, unit, stated, lines, real, imaginary) in enumerate(found, 1):
        values = (
            floats(real) if imaginary is None else floats(real) + 1j * floats(imaginary)
        )
        while name in channels:
            name = f"{name} #{number}"
        channels[name] = Channel(
            values,
            unit,
            rate if rate and lines is None else stated,
            None if lines is None else floats(lines),
            notes,
        )
    return channels
