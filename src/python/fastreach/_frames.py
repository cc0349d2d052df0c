"""Edges in NumPy arrays and pandas frames. Only lists of labels need a loop over the edges in Python."""

from collections.abc import Hashable
from itertools import chain
from typing import Any

from ._edges import GREATEST_WEIGHT, EdgeList, weight_refusal
from ._errors import BadInputError, UnknownNameError
from ._labels import LabelNumbers
from ._nodes import are_exact_integers


def is_numeric_table(data: Any) -> bool:
    """Whether it is an array of numbers with a row an edge: source, target and perhaps weight."""
    is_array = type(data).__module__ == "numpy" and hasattr(data, "ndim")
    return is_array and data.ndim == 2 and data.shape[1] in (2, 3) and data.dtype.kind in "iuf"


def from_array(table: Any) -> EdgeList:
    import numpy

    table = numpy.asarray(table)
    nodes, numbers = numpy.unique(_as_integers(table[:, :2]).ravel(), return_inverse=True)
    edges = _between(nodes.tolist(), numbers)
    if table.shape[1] == 3:
        edges.weights = table[:, 2].astype(float).tobytes()
    return edges


def from_frame(frame: Any, source: Hashable, target: Hashable, weight: Hashable, label: Hashable) -> EdgeList:
    """Nodes are numbered in the order of their first mention."""
    import numpy
    import pandas  # type: ignore[import]

    columns = [_complete(frame, source), _complete(frame, target)]
    if columns[0].dtype != columns[1].dtype:
        # NumPy's common type could round an integer, and its own conversion makes integers of times.
        columns = [column.astype(object) for column in columns]
    ends, nodes = pandas.factorize(numpy.column_stack([column.to_numpy() for column in columns]).ravel())
    weights = None if weight is None else _weights(_complete(frame, weight))
    labels = LabelNumbers()
    label_numbers = None
    if label is not None:
        label_numbers, repeats = _label_numbers(_column(frame, label), labels)
        if repeats is not None:
            ends = ends.reshape(-1, 2).repeat(repeats, axis=0).ravel()
            weights = None if weights is None else weights.repeat(repeats)

    edges = _between(pandas.Index(nodes, dtype=nodes.dtype, tupleize_cols=False).tolist(), ends)
    edges.weights = b"" if weights is None else weights.tobytes()
    edges.labels = labels.names
    edges.label_numbers = b"" if label_numbers is None else label_numbers.tobytes()
    edges.doubts = labels.doubts
    return edges


def _label_numbers(column: Any, labels: LabelNumbers) -> tuple[Any, Any]:
    """The number of each edge's label, and how many edges each row becomes; None if each becomes one."""
    import numpy
    import pandas

    try:
        codes, distinct = pandas.factorize(column)
    except TypeError:
        # Lists, sets and arrays cannot be hashed.
        by_row = list(map(labels.of, column))
    else:
        # A missing label has the code -1, which picks the last of these.
        by_code = [*map(labels.of, distinct), labels.of(None)]
        if all(len(numbers) == 1 for numbers in by_code):
            return numpy.array(by_code, "int32").ravel()[codes], None
        by_row = [by_code[code] for code in codes]
    return numpy.fromiter(chain.from_iterable(by_row), "int32"), list(map(len, by_row))


def _between(nodes: list[Any], ends: Any) -> EdgeList:
    """From the numbers of each edge's source and target in turn."""
    return EdgeList(nodes, ends[0::2].astype("int32").tobytes(), ends[1::2].astype("int32").tobytes())


def _as_integers(ends: Any) -> Any:
    """An array that holds weights too holds its nodes as floats."""
    if ends.dtype.kind != "f":
        return ends
    is_exact = are_exact_integers(ends).all(axis=1)
    if not is_exact.all():
        row = int(is_exact.argmin())
        raise BadInputError(
            f"row {row} has the ends {ends[row].tolist()}. Give integers, which {ends.dtype} can hold. Each row is an "
            "edge, so an adjacency matrix must go through from_networkx."
        )
    return ends.astype("int64")


def _column(frame: Any, name: Hashable) -> Any:
    count = list(frame.columns).count(name)
    if count == 0:
        raise UnknownNameError(f"the frame has no column {name!r}. Name one of {list(frame.columns)}.")
    if count > 1:
        raise BadInputError(f"the frame has {count} columns named {name!r}. Rename all but one.")
    return frame[name]


def _complete(frame: Any, name: Hashable) -> Any:
    column = _column(frame, name)
    is_missing = column.isna()
    if is_missing.any():
        row = _row_label(column, is_missing.to_numpy().argmax())
        raise BadInputError(f"row {row!r} has nothing in the column {name!r}. Fill it in, or drop the row.")
    return column


def _row_label(column: Any, position: int) -> object:
    # A list holds Python's own numbers, which print plainly.
    return column.index[position:position + 1].tolist()[0]


def _weights(column: Any) -> Any:
    weights = _as_floats(column)
    is_allowed = (weights >= 0) & (weights <= GREATEST_WEIGHT)
    if not is_allowed.all():
        position = is_allowed.argmin()
        place = f"in the column {column.name!r} of the row with index {_row_label(column, position)!r}"
        raise weight_refusal(weights[position], place)
    return weights


def _as_floats(column: Any) -> Any:
    position = 0
    # A time would pass for a number of nanoseconds.
    if column.dtype.kind not in "mMc" or column.empty:
        try:
            return column.to_numpy(dtype=float)
        except (TypeError, ValueError, OverflowError):
            position = next((place for place, cell in enumerate(column) if not _is_float(cell)), 0)
    raise BadInputError(
        f"the column {column.name!r} does not hold numbers: row {_row_label(column, position)!r} has "
        f"{column.iloc[position]!r}. Convert it, or give another for weight."
    )


def _is_float(cell: Any) -> bool:
    try:
        float(cell)
    except (TypeError, ValueError, OverflowError):
        return False
    return True
