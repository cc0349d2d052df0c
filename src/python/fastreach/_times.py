"""Times as nodes. Python, NumPy and pandas each have their own types, which do not always find each other in a dict."""

from datetime import date, datetime, timedelta
from typing import Any, Literal, NamedTuple

_EPOCH = datetime(1970, 1, 1)
_MICROSECOND = timedelta(microseconds=1)


class Time(NamedTuple):
    """A time, whatever its type. A moment is what its own clock shows, counted from 1970."""

    kind: Literal["moment", "zoned moment", "duration"]
    nanoseconds: int


def is_numpy_time(kind: type) -> bool:
    return kind.__module__ == "numpy" and kind.__name__ in ("datetime64", "timedelta64")


def has_zone(node: object) -> bool:
    return isinstance(node, datetime) and node.tzinfo is not None


def time_of(node: Any) -> Time | None:
    """None for what is no time. A date stands for its midnight."""
    is_time = isinstance(node, date | timedelta) or is_numpy_time(type(node))
    # Only NaT differs from itself.
    if not is_time or node != node:
        return None
    if isinstance(node, timedelta):
        return Time("duration", _nanoseconds(node) + getattr(node, "nanoseconds", 0))
    if isinstance(node, datetime):
        clock = datetime.combine(node.date(), node.time())
        nanoseconds = _nanoseconds(clock - _EPOCH) + getattr(node, "nanosecond", 0)
        return Time("zoned moment" if has_zone(node) else "moment", nanoseconds)
    if isinstance(node, date):
        return Time("moment", _nanoseconds(node - _EPOCH.date()))
    if node.dtype == "datetime64[ns]":
        return Time("moment", node.item())
    if node.dtype == "timedelta64[ns]":
        return Time("duration", node.item())
    # NumPy gives a bare number for a unit or a year that Python's types cannot hold, and that is no time.
    return time_of(node.item())


def values_of(array: Any) -> list[Any]:
    """As NumPy's `tolist`, which would turn some times into integers. Those stay NumPy's."""
    values: list[Any] = array.tolist()
    kind = getattr(getattr(array, "dtype", None), "kind", None)
    if kind not in ("m", "M"):
        return values
    if array.ndim > 1:
        return list(map(values_of, array))
    return list(array) if int in map(type, values) else values


def _nanoseconds(duration: timedelta) -> int:
    # pandas's subclass divides in its own way.
    plain = timedelta(duration.days, duration.seconds, duration.microseconds)
    return plain // _MICROSECOND * 1000
