"""Rows whose fields have names. pandas's `itertuples` and `to_records` put a frame's index before its columns."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain
from numbers import Number
from typing import Any, NamedTuple

from ._answers import Edge
from ._errors import BadInputError
from ._shapes import MOST_FIELDS
from ._times import values_of

_END_NAMES = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("source", "destination"),
    ("origin", "destination"),
    ("u", "v"),
]
_TARGET_NAMES = {"target", "to", "dst", "dest", "destination"}
_WEIGHT_NAMES = {"weight", "cost", "distance", "dist", "length", "edge_weight"}

#: What pandas calls an index that has no name, or a level of one.
_INDEX_NAME = re.compile(r"index|level_\d+")

_INDEX_CURE = "Pass index=False to itertuples or to_records, name the fields source and target, or use from_pandas."


class Layout(NamedTuple):
    """The place of each role in a row."""

    source: int
    target: int
    weight: int | None
    label: int | None


def rows_and_layout(edges: Any, doubts: list[str]) -> tuple[Iterable[Any], Layout | None]:
    """The rows, and what their names say of them. There is no layout for rows whose fields have no names."""
    if names := _dtype_names(edges):
        rows = list(zip(*(values_of(edges[name]) for name in names)))
        return rows, _layout(names, rows, doubts, may_have_named_index=True) if rows else None
    names = _names_behind_zip(edges)
    remaining = iter(values_of(edges) if hasattr(edges, "tolist") else edges)
    try:
        first = next(remaining)
    except StopIteration:
        return (), None
    every_row = chain([first], remaining)
    if not names and not isinstance(first, Edge):
        names = _field_names(first)
    if len(names) < 2:
        return every_row, None
    rows = list(every_row)
    if any(type(row) is not type(first) or len(row) != len(names) for row in rows):
        return rows, None
    # itertuples calls any index Index, but a record keeps the index's own name.
    return rows, _layout(names, rows, doubts, may_have_named_index=not hasattr(first, "_fields"))


def starts_with_index(row: object) -> bool:
    names = _field_names(row)
    return bool(names) and _INDEX_NAME.fullmatch(names[0].lower()) is not None


def _field_names(row: object) -> Sequence[str]:
    return getattr(row, "_fields", ()) or _dtype_names(row)


def _dtype_names(data: object) -> Sequence[str]:
    return getattr(getattr(data, "dtype", None), "names", None) or ()


def _names_behind_zip(edges: object) -> Sequence[str]:
    """`itertuples(name=None)` gives plain tuples, and only the zip that makes them shows that they are a frame's."""
    if type(edges) is not zip:
        return ()
    # What an iterator gives to pickle is the one way to see what it reads from.
    columns: Any = edges.__reduce__()[1]
    names = [f"field {place + 1}" for place in range(len(columns))]
    if columns and getattr(columns[0], "__qualname__", None) == "RangeIndex.__iter__":
        return ["index", *names[1:]]
    # pandas reads any other index of numbers just as it reads a column, by mapping NumPy's `item`.
    is_from_pandas = columns and type(columns[0]) is map and _function_name(columns[0]) == "item"
    return names if is_from_pandas else ()


def _function_name(mapped: Any) -> str | None:
    function = mapped.__reduce__()[1][0]
    return getattr(function, "__name__", None)


def _layout(fields: Sequence[str], rows: list[Any], doubts: list[str], may_have_named_index: bool) -> Layout | None:
    if len(fields) < 2:
        return None
    names = [field.lower() for field in fields]
    if "to" in names[1:] and re.fullmatch(r"_\d+", names[names.index("to") - 1]):
        # A named tuple cannot have a field named for a keyword, and numbers it instead.
        names[names.index("to") - 1] = "from"
    ends = _named_ends(names, doubts)
    if ends is None:
        start = _index_width(names, rows, doubts, may_have_named_index)
        ends = start, start + 1
    others = [place for place in range(len(names)) if place not in ends]
    weight = next((place for place in others if names[place] == "weight"), None)
    label = next((place for place in others if names[place] == "label"), None)

    # What comes before the source is an index. The fields after it take the roles that are left, in order.
    spare = [place for place in others if place > ends[0] and place not in (weight, label)]
    if len(spare) > [weight, label].count(None) > 0:
        raise BadInputError(
            f"the rows have the fields {list(fields)}, and an edge has only a source, a target, a weight and a label. "
            "Leave the others out, or name the columns in from_pandas."
        )
    if weight is None and spare:
        weight = spare.pop(0)
    if label is None and spare:
        label = spare.pop(0)
    if weight is not None and names[weight] == "key":
        doubts.append("the field 'key' was read as the weight. Leave it out, or name the columns in from_pandas.")
    return Layout(*ends, weight, label)


def _named_ends(names: list[str], doubts: list[str]) -> tuple[int, int] | None:
    present = (pair for pair in _END_NAMES if set(pair) <= set(names))
    pairs = [(names.index(source), names.index(target)) for source, target in present]
    if not pairs:
        return None
    source, target = min(pairs)
    if source > target:
        # A program may have swapped the columns in order to reverse the edges.
        doubts.append(
            f"the field {names[target]!r} comes before {names[source]!r}, so it was read as the source. Put the source "
            "first and name it so, or use from_pandas."
        )
    return min(source, target), max(source, target)


def _index_width(names: list[str], rows: list[Any], doubts: list[str], may_have_named_index: bool) -> int:
    """How many fields come before the source. An index may itself hold the sources, as after `set_index`."""
    width = next((place for place, name in enumerate(names) if not _INDEX_NAME.fullmatch(name)), len(names))
    if len(names) - width < 2 or len(names) == 2:
        return 0
    if width == 0 and not may_have_named_index:
        return 0
    second, third = rows[0][1], rows[0][2]
    if names[1] in _TARGET_NAMES or names[2] in _WEIGHT_NAMES or names[2] == "label":
        return 0
    could_be_edge = len(names) <= MOST_FIELDS and (third is None or isinstance(third, Number))
    if width > 0 and not could_be_edge:
        return width

    firsts = [row[0] for row in rows]
    could_be_ends = type(second) is type(third)
    if width == 0 and not (could_be_ends and len(set(firsts)) == len(firsts)):
        return 0
    if width == 1 and could_be_ends and firsts == list(range(len(rows))):
        doubts.append(f"the first field counts the rows, so it was left out as a frame's index. {_INDEX_CURE}")
        return 1
    doubts.append(f"the first field was read as the source, but it may be a frame's index. {_INDEX_CURE}")
    return 0
