"""Tells a table with a row an edge from an adjacency matrix, and from a table with a column an edge."""

from numbers import Real
from typing import Any

from ._errors import BadInputError

#: Source, target, weight and label.
MOST_FIELDS = 4

_MATRIX_CURE = "For an adjacency matrix m, use from_networkx(networkx.DiGraph(numpy.asarray(m)))."
_COLUMNS_CURE = "If each column is an edge, give array.T, or zip(sources, targets)."
_ROWS_CURE = "If each row is an edge, give a list of tuples."


def doubts_about(table: Any) -> list[str]:
    """Refuses a matrix or a turned table that is too wide to be read by rows. Only a small one leaves a doubt."""
    if hasattr(table, "tocoo"):
        raise BadInputError("a sparse matrix is no list of edges. Give zip(m.row, m.col, m.data), for m = its tocoo().")
    height, width = _shape_of(table)
    if width > MOST_FIELDS:
        _refuse_wide(height, width)
    if not (2 <= height <= MOST_FIELDS and 2 <= width <= MOST_FIELDS):
        return []
    if isinstance(table, list | tuple) and isinstance(table[0], tuple):
        return []
    rows = _values_in(table)
    # A list of lists is a common way to write a few edges, so it takes more to cast doubt on one.
    is_written_out = isinstance(table, list | tuple) and all(isinstance(row, list) for row in table)
    reading = f"this {height} by {width} table was read with each row as an edge"
    if _is_like_matrix(rows, is_written_out):
        return [f"{reading}, but it may be a square matrix. {_MATRIX_CURE} {_COLUMNS_CURE} {_ROWS_CURE}"]
    if (width > 2 or not is_written_out) and _is_like_columns(rows):
        return [f"{reading}, but it may be a row of sources and a row of targets. {_COLUMNS_CURE} {_ROWS_CURE}"]
    return []


def _shape_of(table: Any) -> tuple[int, int]:
    """(0, 0) for what is no rectangle. A long list is not looked through unless it is square."""
    if len(getattr(table, "shape", ())) == 2:
        return table.shape[0], table.shape[1]
    if not isinstance(table, list | tuple) or not table:
        return 0, 0
    width = _width_of(table[0])
    if len(table) > max(width, MOST_FIELDS) or any(_width_of(row) != width for row in table):
        return 0, 0
    return len(table), width


def _width_of(row: Any) -> int:
    if hasattr(row, "_fields"):
        return 0
    return len(row) if isinstance(row, list | tuple | range) or getattr(row, "ndim", None) == 1 else 0


def _values_in(table: Any) -> list[list[Any]]:
    rows = table.tolist() if hasattr(table, "tolist") else table
    return [row.tolist() if hasattr(row, "tolist") else list(row) for row in rows]


def _refuse_wide(height: int, width: int) -> None:
    fault = f"this table is {height} by {width}, but each row must be an edge, of 2 to {MOST_FIELDS} fields."
    if height == width:
        raise BadInputError(f"{fault} It looks like a square matrix. {_MATRIX_CURE}")
    if 2 <= height <= MOST_FIELDS:
        raise BadInputError(f"{fault} {_COLUMNS_CURE}")


def _is_like_matrix(rows: list[list[Any]], needs_strong_sign: bool) -> bool:
    size = len(rows)
    cells: list[Any] = [cell for row in rows for cell in row]
    if len(cells) != size * size or not all(isinstance(cell, Real) for cell in cells):
        return False
    has_empty_diagonal = all(rows[node][node] == 0 for node in range(size))
    has_only_flags = all(cell in (0, 1) for cell in cells)
    if has_empty_diagonal or has_only_flags or needs_strong_sign:
        return has_empty_diagonal or has_only_flags
    ends = [(row[0], row[1]) for row in rows]
    has_odd_edges = len(set(ends)) < size or any(source == target for source, target in ends)
    has_fractional_end = any(end % 1 != 0 for pair in ends for end in pair)
    # Edges that hang together have at most one node more than their number.
    are_edges_apart = len({end for pair in ends for end in pair}) > size + 1
    # Two edges in a chain, such as 0 to 1 and 1 to 2, are symmetric by chance.
    is_symmetric = size > 2 and rows == _turned(rows)
    is_sparse = cells.count(0) >= size
    return has_odd_edges or has_fractional_end or are_edges_apart or is_symmetric or is_sparse


def _is_like_columns(rows: list[list[Any]]) -> bool:
    """Whether the first two rows could hold only nodes, and the columns would give other edges."""
    height, width = len(rows), len(rows[0])
    ends = rows[:2]
    has_fraction = any(isinstance(cell, float) and not cell.is_integer() for row in ends for cell in row)
    is_each_row_uniform = all(len(set(map(type, row))) == 1 for row in ends)
    return (height == 2 or height < width) and is_each_row_uniform and not has_fraction and rows != _turned(rows)


def _turned(rows: list[list[Any]]) -> list[list[Any]]:
    return list(map(list, zip(*rows)))
