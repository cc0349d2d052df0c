"""Which node a value stands for, when it is not the very str, int or object that the graph holds."""

import sys
from collections.abc import Collection
from functools import cached_property
from numbers import Number
from typing import Any

from ._answers import Node
from ._errors import UnknownNameError
from ._times import Time, has_zone, is_numpy_time, time_of


def exact_limit(float_type: Any) -> int:
    """From here on, a float of this type no longer tells one integer from the next."""
    if float_type is float or "numpy" not in sys.modules:
        return 1 << sys.float_info.mant_dig
    import numpy

    return 1 << (int(numpy.finfo(float_type).nmant) + 1)


def are_exact_integers(floats: Any) -> Any:
    """For each cell of a NumPy array of floats, whether it stands for one integer that int64 can hold."""
    limit = min(exact_limit(floats.dtype), 1 << 63)
    return (floats == floats.round()) & (abs(floats) < float(limit))


def exact_integer(value: Any) -> int | None:
    """The integer that a number such as 1.0 stands for, if there is just one."""
    if not _is_whole(value):
        return None
    is_float = isinstance(value, float) or getattr(getattr(value, "dtype", None), "kind", None) == "f"
    if is_float and abs(value) >= exact_limit(float if isinstance(value, float) else value.dtype):
        return None
    return int(value)


def integer_node(value: Any) -> int:
    """ids.c calls this for a node that is neither a str nor an int."""
    integer = exact_integer(value)
    if integer is not None:
        return integer
    if _is_whole(value):
        raise UnknownNameError(
            f"unknown node {value!r}: a {type(value).__name__} this large may have been rounded. Give an int."
        )
    raise UnknownNameError(f"unknown node {value!r}: give a str or an int.")


def _is_whole(value: Any) -> bool:
    # NumPy counts its durations among the numbers.
    if not isinstance(value, float | Number) or isinstance(value, bool | complex) or is_numpy_time(type(value)):
        return False
    number: Any = value
    try:
        return bool(number == int(number))
    except (OverflowError, TypeError, ValueError):
        return False


class ObjectIds(dict[Node, int]):
    """The ids of nodes that names cannot stand for. Indexing also finds a time that is given in another type."""

    def __missing__(self, node: Node) -> int:
        time = time_of(node)
        if time is not None and time in self._id_by_time:
            return self._id_by_time[time]
        if time is not None and time.kind != "duration" and has_zone(node) != any(map(has_zone, self)):
            raise UnknownNameError(
                f"unknown node {node!r}: a time with a zone never equals one without. Give it as the graph has it."
            )
        raise UnknownNameError(f"unknown node {node!r}.")

    def has(self, node: Node) -> bool:
        return node in self or ((time := time_of(node)) is not None and time in self._id_by_time)

    def has_node_like(self, items: Collection[Any]) -> bool:
        """Whether some node is a tuple or a frozenset with as many items as this one, of the same types."""
        return len(items) in self._item_types and set(map(type, items)) <= self._item_types[len(items)]

    @cached_property
    def _id_by_time(self) -> dict[Time, int]:
        # Times with a zone find each other by equality, and the same clock in another zone is another time.
        times = ((time_of(node), place) for node, place in self.items())
        return {time: place for time, place in times if time is not None and time.kind != "zoned moment"}

    @cached_property
    def _item_types(self) -> dict[int, set[type]]:
        """By the length of the nodes that hold them."""
        types: dict[int, set[type]] = {}
        for node in self:
            if isinstance(node, tuple | frozenset) and node:
                types.setdefault(len(node), set()).update(map(type, node))
        return types
