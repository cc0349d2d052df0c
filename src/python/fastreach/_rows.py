"""Edges that come one at a time: as rows, or from NetworkX."""

from array import array
from collections.abc import Iterable, Iterator, Mapping, Set
from typing import Any, TypeAlias

from ._answers import Edge, Node
from ._edges import GREATEST_WEIGHT, EdgeList, is_missing, weight_refusal
from ._errors import BadInputError, UnknownNameError
from ._labels import LabelNumbers
from ._records import Layout, rows_and_layout, starts_with_index
from ._shapes import MOST_FIELDS
from ._times import is_numpy_time

#: An edge as it was given, for messages, then its source, target, weight and label.
Fields: TypeAlias = tuple[Any, Node, Node, Any, Any]

#: Stands for a weight that is left out. That is in no doubt, unlike one that is given as None.
_NO_WEIGHT = object()


def from_rows(edges: Any, nodes: Iterable[Node], paths: Iterable[Iterable[Node]]) -> EdgeList:
    doubts: list[str] = []
    rows, layout = rows_and_layout(edges, doubts)
    fields = _in_order(rows) if layout is None else _by_layout(rows, layout)
    edge_list = _numbered(fields, nodes, paths, are_listed=True)
    edge_list.doubts += doubts
    return edge_list


def from_networkx(graph: Any, weight: str | None = "weight", label: str | None = "label") -> EdgeList:
    for name, default in (weight, "weight"), (label, "label"):
        is_used = name in (None, default) or any(name in attributes for *_, attributes in graph.edges(data=True))
        if not is_used and graph.number_of_edges() > 0:
            raise UnknownNameError(f"no edge has the attribute {name!r}. Give the name of one for {default}, or None.")
    hidden: list[tuple[Node, Node]] = []

    def shown() -> Iterator[Fields]:
        for source, target, attributes in graph.edges(data=True):
            cost = attributes.get(weight, 1)
            if cost is None:
                hidden.append((source, target))
            else:
                yield (source, target), source, target, cost, attributes.get(label)

    edge_list = _numbered(shown(), graph.nodes, paths=(), are_listed=False)
    if hidden:
        # NetworkX's searches by weight hide such an edge, but its has_path does not.
        edge_list.doubts.append(
            f"edges whose {weight!r} is None were left out, as NetworkX's shortest paths do: {len(hidden):,} in all, "
            f"the first being {hidden[0]!r}. Remove them, give them a number, or read no weights with weight=None."
        )
    return edge_list


def _in_order(rows: Iterable[Any]) -> Iterator[Fields]:
    for place, edge in enumerate(rows):
        if isinstance(edge, Edge):
            yield edge, edge.source, edge.target, edge.weight, edge.label
            continue
        is_row = isinstance(edge, tuple | list) or (
            isinstance(edge, Iterable) and not isinstance(edge, str | bytes | Mapping | Set)
        )
        fields = tuple(edge) if is_row else ()
        if not 2 <= len(fields) <= MOST_FIELDS:
            raise BadInputError(
                f"the edge at index {place} is {edge!r}. Give (source, target), and perhaps a weight and then a label."
            )
        source, target, weight, label = (*fields, None, None)[:MOST_FIELDS]
        yield edge, source, target, weight if len(fields) > 2 else _NO_WEIGHT, label


def _by_layout(rows: Iterable[Any], layout: Layout) -> Iterator[Fields]:
    for row in rows:
        weight = _NO_WEIGHT if layout.weight is None else row[layout.weight]
        label = None if layout.label is None else row[layout.label]
        yield row, row[layout.source], row[layout.target], weight, label


def _numbered(
    edges: Iterable[Fields], nodes: Iterable[Node], paths: Iterable[Iterable[Node]], are_listed: bool
) -> EdgeList:
    """Nodes are numbered in the order of their first mention. Messages give the index of edges that are listed."""
    ids = {node: place for place, node in enumerate(dict.fromkeys(nodes))}
    labels = LabelNumbers()
    ends = array("i")
    weights = array("d")
    label_numbers = array("i")
    weight_reader = _WeightReader()
    for place, (edge, source, target, weight, label) in enumerate(edges):
        try:
            pair = ids.setdefault(source, len(ids)), ids.setdefault(target, len(ids))
        except TypeError as error:
            raise _UnhashableNodeError(
                f"the edge at index {place} has a node that cannot be a key of a dict ({error}). Give a tuple for a "
                "list, and give a frame to from_pandas."
            ) from None
        cost = weight_reader.number_for(weight, edge)
        if not 0 <= cost <= GREATEST_WEIGHT:
            raise weight_refusal(cost, f"of the edge {edge!r}" + (f" at index {place}" if are_listed else ""))
        for number in labels.of(label):
            ends.extend(pair)
            weights.append(cost)
            label_numbers.append(number)
    doubts = labels.doubts + weight_reader.doubts()
    path_starts, path_nodes = _numbered_paths(paths, ids, doubts)

    for node in ids:
        if not isinstance(node, str | int) and is_missing(node):
            raise BadInputError(f"{node!r} stands in place of a node. Fill it in, or leave its edge out.")
    return EdgeList(
        nodes=list(ids),
        sources=ends[0::2].tobytes(),
        targets=ends[1::2].tobytes(),
        weights=weights.tobytes(),
        labels=labels.names,
        label_numbers=label_numbers.tobytes(),
        path_starts=path_starts,
        path_nodes=path_nodes,
        doubts=doubts,
    )


def _numbered_paths(paths: Iterable[Iterable[Node]], ids: dict[Node, int], doubts: list[str]) -> tuple[bytes, bytes]:
    starts = array("Q", [0])
    nodes = array("i")
    for path in paths:
        if isinstance(path, str):
            raise BadInputError(f"the path {path!r} is one name. Give a list of nodes for each path.")
        is_first = len(starts) == 1
        if is_first and starts_with_index(path):
            doubts.append(
                f"the path {path!r} starts with a frame's index, which was read as a node. If it is none, pass "
                "index=False to itertuples or to_records."
            )
        nodes.extend(ids.setdefault(node, len(ids)) for node in path)
        starts.append(len(nodes))
    return starts.tobytes(), nodes.tobytes()


class _UnhashableNodeError(BadInputError, TypeError):
    """A node is unhashable, for which Python's own containers raise a TypeError."""


class _WeightReader:
    """Turns weights into numbers, and remembers the first edge of each doubtful kind."""

    def __init__(self) -> None:
        self._has_numbers = False
        self._edge_with_none: Any = None
        self._edge_with_time: Any = None

    def number_for(self, weight: Any, edge: Any) -> float:
        if weight is _NO_WEIGHT:
            return 1
        if weight is None:
            if self._edge_with_none is None:
                self._edge_with_none = edge
            return 1
        self._has_numbers = True
        if type(weight) is int or type(weight) is float:
            return weight
        if is_numpy_time(type(weight)) and self._edge_with_time is None:
            self._edge_with_time = edge
        try:
            # Unlike float(), this refuses a text.
            return float(array("d", [weight])[0])
        except (TypeError, ValueError):
            raise BadInputError(f"the edge {edge!r} has {weight!r} for its weight. {_cure_for(weight)}") from None

    def doubts(self) -> list[str]:
        doubts = []
        if self._edge_with_none is not None and self._has_numbers:
            doubts.append(
                f"the edge {self._edge_with_none!r} has None for its weight, and costs 1 among edges that have "
                "weights. Give it a number, or leave it out if None means that there is no edge."
            )
        if self._edge_with_time is not None:
            doubts.append(
                f"the edge {self._edge_with_time!r} has a time for its weight, which was read as a count of its unit. "
                "Give a number, such as its seconds."
            )
        return doubts


def _cure_for(weight: object) -> str:
    if isinstance(weight, Mapping):
        return "Give a number, or give the whole graph to from_networkx."
    return "Give a number; a label comes after it. If the row starts with a frame's index, pass index=False."
