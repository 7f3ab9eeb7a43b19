"""Shock response, extreme response and fatigue damage spectra, and the shaker tests that match them.

Frequencies are in Hz and times in seconds. Whatever the unit of the input, accelerations come
back in g and PSDs in g²/Hz, as in the files that the program writes.
"""

from ._arrays import (
    Cycles,
    Psd,
    Spectra,
    psd_spectra,
    rainflow,
    shock_spectra,
    spectra,
    synthesize,
)
from ._bridge import DataWarning
from ._core import VERSION as __version__
from ._core import Error
from ._files import Channel, read
from ._mission import Plot, Results, run

__all__ = [
    "Channel",
    "Cycles",
    "DataWarning",
    "Error",
    "Plot",
    "Psd",
    "Results",
    "Spectra",
    "__version__",
    "psd_spectra",
    "rainflow",
    "read",
    "run",
    "shock_spectra",
    "spectra",
    "synthesize",
]
