"""Nodes that differ to Python and may be one to the user, such as 7 and "7"."""

import re
from array import array
from collections.abc import Collection, Hashable
from contextlib import suppress
from datetime import datetime
from numbers import Number

from ._answers import Node
from ._edges import EdgeList
from ._times import Time, has_zone, is_numpy_time, time_of

_NUMBER = re.compile(r"\s*[-+]?[0-9]+(\.[0-9]*)?\s*")
_DATE_START = re.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}")


def settle(edges: EdgeList, declared: Collection[Node]) -> None:
    """Joins the twins that are surely one node, and leaves a doubt about others, unless both were declared."""
    kinds = set(map(type, edges.nodes))
    if any(map(is_numpy_time, kinds)):
        _join_equal_times(edges)
    if len(set(map(_family_of_type, kinds))) < 2 and not _mixes_zoned_and_plain(edges.nodes, kinds):
        return
    declared = set(declared)
    first_by_look: dict[Hashable, Node] = {}
    for node in edges.nodes:
        twin = first_by_look.setdefault(_look_of(node), node)
        if twin is not node and _family_of(twin) != _family_of(node) and not {twin, node} <= declared:
            edges.doubts.append(
                f"{twin!r} and {node!r} are two nodes, as their types differ, so no path passes from one to the other. "
                "If they are one, convert all nodes to one type, as with a column's astype. If they are two, list "
                "both in nodes= of from_edges."
            )
            return


def _join_equal_times(edges: EdgeList) -> None:
    """NumPy's times can be equal to each other, or to pandas's, and still hash apart."""
    new_id_by_key: dict[Hashable, int] = {}
    kept: list[Node] = []
    new_ids: list[int] = []
    for node in edges.nodes:
        time = time_of(node)
        key = node if time is None or time.kind == "zoned moment" else time
        new_ids.append(new_id_by_key.setdefault(key, len(kept)))
        if new_ids[-1] == len(kept):
            kept.append(node)
    if len(kept) == len(edges.nodes):
        return

    def renumbered(ids: bytes) -> bytes:
        return array("i", map(new_ids.__getitem__, array("i", ids))).tobytes()

    edges.nodes = kept
    edges.sources = renumbered(edges.sources)
    edges.targets = renumbered(edges.targets)
    edges.path_nodes = renumbered(edges.path_nodes)


def _mixes_zoned_and_plain(nodes: list[Node], kinds: set[type]) -> bool:
    return any(issubclass(kind, datetime) for kind in kinds) and len(set(map(has_zone, nodes))) > 1


def _family_of_type(kind: type) -> type:
    return next((family for family in (str, bytes, Number, datetime) if issubclass(kind, family)), kind)


def _family_of(node: Node) -> Hashable:
    """Nodes of one family that differ, such as "7" and "07", are meant to."""
    return _family_of_type(type(node)), has_zone(node)


def _look_of(node: Node) -> Hashable:
    """The same for a value and for a text that spells it, and for a time with a zone and without."""
    if isinstance(node, bytes):
        node = node.decode(errors="replace")
    if isinstance(node, str):
        node = _spelled_by(node)
    time = time_of(node)
    if time is None:
        look: Hashable = node
        return look
    return Time("moment", time.nanoseconds) if time.kind == "zoned moment" else time


def _spelled_by(text: str) -> object:
    with suppress(ValueError):
        if _NUMBER.fullmatch(text):
            return float(text) if "." in text else int(text)
        if _DATE_START.match(text):
            return datetime.fromisoformat(text)
    return text
