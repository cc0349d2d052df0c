"""Arrays of nodes in, and arrays of answers out. NumPy is used if it is there."""

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, cast

from ._answers import Node, floats_in
from ._nodes import are_exact_integers
from ._times import values_of

if TYPE_CHECKING:
    from numpy import bool_, float64
    from numpy.typing import NDArray


def as_column(nodes: Iterable[Node], as_list: bool = False) -> Any:
    """Nodes as the extension takes them: a list that no one else can change, or an aligned array of int32 or int64."""
    if isinstance(nodes, str | bytes):
        raise TypeError(f"{nodes!r} is one name. Give a list or an array of them.")
    if not hasattr(nodes, "__array__") or "numpy" not in sys.modules:
        return list(nodes)
    import numpy

    array = numpy.asarray(nodes)
    if array.ndim != 1:
        raise TypeError(f"the array of nodes has the shape {array.shape}. Give one of one dimension.")
    if array.dtype == bool or (isinstance(nodes, numpy.ma.MaskedArray) and nodes.mask.any()):
        raise TypeError("the array of nodes is a mask, or has one. Give the nodes that it picks.")
    if array.dtype.kind in "mM":
        # A pandas column gives its own times, which are those of a graph that was made from a frame.
        return values_of(array) if isinstance(nodes, numpy.ndarray) else list(nodes)
    if array.dtype.kind == "f" and not as_list:
        # NumPy's own floats keep their precision, by which the one at fault is then refused.
        return array.astype(numpy.int64) if are_exact_integers(array).all() else list(array)
    is_small_integer = array.dtype.kind in "iu" and numpy.can_cast(array.dtype, numpy.int64)
    if as_list or not is_small_integer:
        return array.tolist()
    return numpy.require(array, numpy.int32 if array.dtype == numpy.int32 else numpy.int64, requirements="A")


def _numpy() -> Any:
    try:
        import numpy
    except ImportError:
        return None
    return numpy


def as_bools(packed: bytearray) -> "NDArray[bool_]":
    numpy = _numpy()
    return cast("NDArray[bool_]", list(map(bool, packed)) if numpy is None else numpy.frombuffer(packed, bool))


def as_floats(packed: bytearray) -> "NDArray[float64]":
    numpy = _numpy()
    return cast("NDArray[float64]", floats_in(packed) if numpy is None else numpy.frombuffer(packed, float))


def as_table(packed: bytearray, height: int, width: int) -> "NDArray[float64]":
    cells: Any = as_floats(packed)
    if isinstance(cells, list):
        return cast("NDArray[float64]", [cells[row * width:(row + 1) * width] for row in range(height)])
    return cast("NDArray[float64]", cells.reshape(height, width))
