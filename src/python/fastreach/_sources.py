"""Tells apart the forms in which a program may hold its edges."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

from . import _edges, _frames, _rows, _shapes, _twins
from ._answers import Node
from ._errors import BadInputError, InvalidArgumentError
from ._nodes import exact_integer
from ._options import BuildOptions, FileOptions, refuse_unknown


def listed(edges: Any, nodes: Iterable[Node], paths: Iterable[Iterable[Node]]) -> _edges.EdgeList:
    if isinstance(nodes, str):
        raise BadInputError(f"nodes is the one name {nodes!r}. Give a list of them.")
    # Iterating these gives nodes, edges with no weights, or edges with a key where the weight would be.
    is_container = isinstance(edges, Mapping) or hasattr(edges, "columns") or hasattr(edges, "is_directed")
    if _is_networkx_view(edges, "Multi") or (is_container and not _is_networkx_view(edges, "Edge")):
        raise BadInputError(f"this {type(edges).__name__} is no list of edges. Use from_networkx or from_pandas.")
    doubts = _shapes.doubts_about(edges)
    nodes = list(nodes)
    paths = list(paths)
    if _frames.is_numeric_table(edges) and not nodes and not paths:
        edge_list = _frames.from_array(edges)
    else:
        edge_list = _rows.from_rows(edges, nodes, paths)
        _twins.settle(edge_list, declared=nodes)
    edge_list.doubts += doubts
    return edge_list


def framed(
    frame: Any,
    source: Hashable = "source",
    target: Hashable = "target",
    weight: Hashable = "weight",
    label: Hashable = "label",
) -> _edges.EdgeList:
    def unless_absent(name: Hashable, default: str) -> Hashable:
        return None if name == default and default not in frame.columns else name

    edges = _frames.from_frame(frame, source, target, unless_absent(weight, "weight"), unless_absent(label, "label"))
    _twins.settle(edges, declared=())
    return edges


def for_store(
    data: Any, nodes: Iterable[Node], paths: Iterable[Iterable[Node]], options: BuildOptions
) -> _edges.EdgeList:
    """Takes `columns` out of the options if it uses them, and sets `undirected` for such a NetworkX graph."""
    if hasattr(data, "columns"):
        edges = framed(data, **_take_columns(options, ["source", "target", "weight", "label"]))
    elif hasattr(data, "is_directed"):
        edges = _rows.from_networkx(data, **_take_columns(options, ["weight", "label"]))
        options["undirected"] = options.get("undirected", False) or not data.is_directed()
    else:
        edges = listed(data, nodes, paths)
    for name in FileOptions.__annotations__:
        if options.get(name) is not None:
            raise InvalidArgumentError(f"{name} says how to read an input file, and none is given. Leave it out.")
    if not edges.nodes:
        raise BadInputError("there is no file, node or edge in this input. Check what was given.")
    _make_whole_numbers_integers(edges)
    if (objection := edges.unnameable()) is not None:
        raise BadInputError(
            f"a store keeps nodes by their names, and {objection}. Give them all as int, or as str that is not empty."
        )
    if edges.doubts and options.get("strict"):
        raise BadInputError(edges.doubts[0])
    return edges


def _make_whole_numbers_integers(edges: _edges.EdgeList) -> None:
    """pandas makes floats of a column of integers that has had a gap."""
    if set(map(type, edges.nodes)) <= {str, int}:
        return
    integers = map(exact_integer, edges.nodes)
    edges.nodes = [node if integer is None else integer for node, integer in zip(edges.nodes, integers)]


def _is_networkx_view(edges: object, kind: str) -> bool:
    return type(edges).__module__.startswith("networkx") and kind in type(edges).__name__


def _take_columns(options: BuildOptions, roles: list[str]) -> Mapping[str, Any]:
    columns = options.pop("columns", None) or {}
    if isinstance(columns, str):
        raise InvalidArgumentError('give columns as a dict here, such as {"weight": "km"}.')
    refuse_unknown(columns, roles)
    return columns
