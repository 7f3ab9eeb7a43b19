"""Arrays to the program's files, keywords to its flags, and its messages back."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._core import Error

Floats = NDArray[np.float64]

_FLAG = re.compile(r"""(?<![\w-])--([a-z][a-z-]*)(?: ("[^"]*"|[^\s`]+(?=`)|[\d.]+))?""")


class DataWarning(UserWarning):
    """A doubt about the data or the mission that does not stop the work."""

    __module__ = "shakespec"


def numbers(values: ArrayLike, name: str, most_dimensions: int = 1) -> Floats:
    """Finite floats in one piece of memory."""
    array = np.asarray(values)
    try:
        if array.dtype.kind not in "iufO":
            raise TypeError(array.dtype)
        array = np.asarray(array, dtype=np.float64, order="C")
    except (TypeError, ValueError):
        held = type(values).__name__ if array.ndim == 0 else array.dtype
        raise Error(
            f"{name} must be an array of real numbers, such as a channel's `values`, but it is of type {held}"
        ) from None
    if most_dimensions == 1 and array.ndim == 2 and 1 in array.shape:
        array = array.reshape(-1)
    if not 1 <= array.ndim <= most_dimensions or array.size == 0:
        raise Error(
            f"{name} has the shape {array.shape}; give one channel, which is one column of it"
            if array.ndim > 1 and array.size
            else f"{name} must be an array of one or more numbers"
        )
    is_bad = ~np.isfinite(array)
    if isinstance(values, np.ma.MaskedArray):
        is_bad |= np.ma.getmaskarray(values).reshape(array.shape)
    if is_bad.any():
        first = np.argwhere(is_bad)[0]
        value = array[tuple(first)]
        what = "NaN" if np.isnan(value) else "infinite" if np.isinf(value) else "masked"
        raise Error(
            f"{name}{first.tolist()} is {what}, and {is_bad.sum()} of its {array.size} "
            "values are not finite numbers; cut them out or fill them in"
        )
    return array


def npy(array: Floats) -> bytes:
    file = io.BytesIO()
    np.save(file, array)
    return file.getvalue()


def seconds(values: Any) -> Floats | None:
    """The times in the index of a pandas object, unless that only numbers its rows."""
    index = getattr(values, "index", None)
    kind = getattr(getattr(index, "dtype", None), "kind", None)
    if index is None or kind not in ("f", "m", "M"):
        return None
    return np.asarray(
        index if kind == "f" else (index - index[0]).total_seconds(), dtype=np.float64
    )


def floats(data: bytearray) -> Floats:
    return np.frombuffer(data, dtype=np.float64)


def flags(**keywords: object) -> list[str]:
    def spelled(key: str, value: object) -> str:
        parts = np.ravel(np.asarray(value))
        if parts.size > 2:
            raise Error(f"`{key}` cannot be an array of {parts.size} values")
        return ":".join(map(str, parts.tolist()))

    given = {key: value for key, value in keywords.items() if value is not None}
    return [
        f"--{key.replace('_', '-')}={spelled(key, value)}"
        for key, value in given.items()
    ]


def _as_keyword(flag: re.Match[str]) -> str:
    key, value = flag[1].replace("-", "_"), (flag[2] or "").strip('"')
    if not value:
        return key
    if re.fullmatch(r"[-+.\de]+(:[-+.\de]+)+", value):
        return f"{key}=({value.replace(':', ', ')})"
    return (
        f"{key}={value}"
        if re.fullmatch(r"-?\d[-+.\de]*", value)
        else f'{key}="{value}"'
    )


def with_keywords(message: str) -> str:
    """The program's messages name its flags, which are keywords here."""
    message = message.replace(" with `--out`", "")
    message = re.sub(r"`interpolation = (\w+)`", r"`--interpolation \1`", message)
    return _FLAG.sub(_as_keyword, message).replace(
        "such as 5:2000", "such as (5, 2000)"
    )


@contextmanager
def keywords_in_errors() -> Iterator[None]:
    try:
        yield
    except Error as error:
        raise Error(with_keywords(str(error))) from None


def warn(messages: Iterable[str], depth: int = 1) -> None:
    """At the caller of the public function, which is `depth` calls above this one."""
    for message in messages:
        text = message.removeprefix("warning: ").rstrip()
        warnings.warn(text, DataWarning, stacklevel=depth + 2)
