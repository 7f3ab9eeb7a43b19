"""Spectra, tests and cycles of arrays."""

from dataclasses import dataclass
from typing import Literal

from numpy.typing import ArrayLike

from . import _core
from ._bridge import (
    Floats,
    flags,
    floats,
    keywords_in_errors,
    npy,
    numbers,
    seconds,
    warn,
    with_keywords,
)


@dataclass(frozen=True, eq=False)
class Spectra:
    """What a load does to oscillators of each natural frequency.

    Attributes:
        frequency: The natural frequencies in Hz.
        fds: The fatigue damage spectrum: the sum of cycles times amplitude**b, of the relative
            displacement in metres. Scale and add such spectra to describe a life.
        ers: The extreme response spectrum in g: omega**2 times the largest relative displacement.
        srs: The shock response spectrum in g: the largest absolute acceleration. None for a PSD.
    """

    frequency: Floats
    fds: Floats
    ers: Floats
    srs: Floats | None


@dataclass(frozen=True, eq=False)
class Psd:
    """The breakpoints of a random test, to be joined on log-log axes.

    Attributes:
        frequency: In Hz.
        level: In g²/Hz.
        grms: The RMS in g.
        mean_excess_db: By how much its level exceeds what the FDS needs, on average.
    """

    frequency: Floats
    level: Floats
    grms: float
    mean_excess_db: float


@dataclass(frozen=True, eq=False)
class Cycles:
    """Rainflow cycles, in the unit of the signal.

    Attributes:
        range: Peak to valley, which is twice the amplitude.
        mean: Halfway between the two.
        count: 1 for a whole cycle, and 0.5 for a half.
    """

    range: Floats
    mean: Floats
    count: Floats


def _spectra(
    columns: list[tuple[str, bytearray]], warnings: list[str], depth: int
) -> Spectra:
    warn(map(with_keywords, warnings), depth + 1)
    own = {title: floats(data) for title, data in columns}
    return Spectra(own["frequency_hz"], own["fds"], own["ers_g"], own.get("srs_g"))


def _of_signal(x: ArrayLike, rate: float, given: list[str]) -> Spectra:
    file = npy(numbers(x, "x"))
    with keywords_in_errors():
        found, warnings = _core.spectra(
            "x", file, ["x", "--time-column=none", *flags(rate=rate), *given]
        )
    times = seconds(x)
    if times is not None and len(times) > 1:
        steps = (times[1:] - times[:-1]) * rate
        if abs(steps.mean() - 1) > 0.01 or steps.max() > 2:
            warnings.append(
                f"the index of x steps by {steps.min() / rate:.4g} to {steps.max() / rate:.4g} s, "
                f"but x is taken as evenly spaced at rate={rate}; `run` reads the times of an index"
            )
    return _spectra(found, warnings, depth=2)


def spectra(
    x: ArrayLike,
    rate: float,
    band: tuple[float, float],
    *,
    unit: str | None,
    q: float = 10,
    b: float = 8,
    per_octave: float = 24,
    sensitivity: float | str | None = None,
    window: tuple[float, float] | None = None,
) -> Spectra:
    """The spectra of one pass of a recording, less its mean, by rainflow counting.

    Args:
        x: Evenly spaced accelerations.
        rate: Samples per second.
        band: The lowest and the highest natural frequency.
        unit: Of `x`, such as "g", "m/s^2" or "mV", or what the number 1 stands for, such as "50g". The ERS and the SRS are in g whatever it is.
        q: The quality factor of the oscillators.
        b: The Basquin exponent.
        per_octave: Natural frequencies to the octave.
        sensitivity: In mV/g, where the unit is a voltage.
        window: The part to use, in seconds from the first sample.
    """
    grid = flags(band=band, q=q, b=b, per_octave=per_octave)
    return _of_signal(
        x, rate, grid + flags(unit=unit, sensitivity=sensitivity, window=window)
    )


def shock_spectra(
    x: ArrayLike,
    rate: float,
    band: tuple[float, float],
    *,
    unit: str | None,
    q: float = 10,
    b: float = 8,
    per_octave: float = 24,
    sensitivity: float | str | None = None,
    window: tuple[float, float] | None = None,
    baseline: str = "auto",
) -> Spectra:
    """The spectra of one shock, which starts from rest and is left to ring down.

    The arguments are those of `spectra`. `baseline` is the level at rest, which is taken off:
    "auto" for that of the quiet before the shock, "none", or an acceleration such as "1g".
    """
    grid = flags(band=band, q=q, b=b, per_octave=per_octave, baseline=baseline)
    reading = flags(unit=unit, sensitivity=sensitivity, window=window)
    return _of_signal(x, rate, ["--shock", *grid, *reading])


def psd_spectra(
    frequency: ArrayLike,
    level: ArrayLike,
    duration: float,
    band: tuple[float, float],
    *,
    unit: str,
    q: float = 10,
    b: float = 8,
    per_octave: float = 24,
    interpolation: Literal["linear", "log"] | None = None,
) -> Spectra:
    """The spectra of Gaussian vibration that lasts `duration` seconds, by narrow-band counting.

    `level` is its one-sided PSD in `unit`, such as "g^2/Hz" or "(m/s^2)^2/Hz". Breakpoints are
    joined on log-log axes, and an analyser's evenly spaced lines on linear ones, unless
    `interpolation` says otherwise. The other arguments are those of `spectra`.
    """
    rows = zip(*_pair(frequency, level, "level"))
    table = "frequency (Hz),level\n" + "".join(
        f"{at:.17g},{own:.17g}\n" for at, own in rows
    )
    given = flags(
        duration=duration,
        band=band,
        unit=str(unit),
        q=q,
        b=b,
        per_octave=per_octave,
        interpolation=interpolation,
    )
    with keywords_in_errors():
        return _spectra(*_core.psd_spectra("the PSD", table.encode(), given), depth=1)


def synthesize(
    frequency: ArrayLike,
    fds: ArrayLike,
    duration: float,
    *,
    q: float,
    b: float,
    breakpoints: int = 12,
) -> Psd:
    """The random test that does at least the damage of an FDS, with the least excess found.

    Only the damage is matched. A mission also checks the test's peaks and the shaker: see `run`.

    Args:
        frequency: The natural frequencies of the FDS, rising.
        fds: The damage of the whole life, with any safety factor in, as `Spectra.fds` has it.
        duration: Of the test, in seconds.
        q: The quality factor with which the FDS was computed.
        b: Its Basquin exponent.
        breakpoints: The most points of the table.
    """
    lines, damage = _pair(frequency, fds, "fds")
    given = flags(duration=duration, q=q, b=b, breakpoints=breakpoints)
    with keywords_in_errors():
        corners, levels, grms, excess = _core.synthesize(
            lines.tobytes(), damage.tobytes(), given
        )
    return Psd(floats(corners), floats(levels), grms, excess)


def rainflow(x: ArrayLike) -> Cycles:
    """The cycles of `x` by ASTM E1049, without bins. The residue counts as half cycles."""
    return Cycles(*map(floats, _core.rainflow(numbers(x, "x").tobytes())))


def _pair(frequency: ArrayLike, values: ArrayLike, name: str) -> tuple[Floats, Floats]:
    lines, own = numbers(frequency, "frequency"), numbers(values, name)
    if lines.size != own.size:
        raise _core.Error(
            f"frequency has {lines.size} values, but {name} has {own.size}"
        )
    return lines, own
