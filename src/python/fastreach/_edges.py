"""Edges and paths that a program holds, as the arrays that the library takes."""

import math
import operator
import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ._answers import Node
from ._errors import BadInputError
from ._options import pack_texts

#: The library's limit.
GREATEST_WEIGHT = 1e298

#: A text that is just as Python writes some integer.
_INTEGER = re.compile("0|-?[1-9][0-9]*")


class Arrays(NamedTuple):
    """A graph as stores.c reads it. With no names, the library numbers the nodes."""

    node_count: int
    names: bytes
    has_integers: bool
    sources: bytes
    targets: bytes
    weights: bytes
    label_names: bytes
    label_numbers: bytes
    path_starts: bytes
    path_nodes: bytes


@dataclass
class EdgeList:
    """Nodes, and edges between their places in that list: packed int32, with packed floats or none for weights."""

    nodes: list[Node]
    sources: bytes
    targets: bytes
    weights: bytes = b""
    labels: list[str] = field(default_factory=list)
    label_numbers: bytes = b""
    path_starts: bytes = b""
    path_nodes: bytes = b""
    #: The warnings to give, where the input had more than one reading.
    doubts: list[str] = field(default_factory=list)

    def unnameable(self) -> str | None:
        """Why names cannot stand for these nodes, so that each reads back as it was given; None if they can."""
        kinds = set(map(type, self.nodes))
        for kind in kinds:
            if not issubclass(kind, str) and not _is_integer(kind):
                example = next(node for node in self.nodes if type(node) is kind)
                return f"the node {example!r} is neither a str nor an int"
        integer_kinds = set(filter(_is_integer, kinds))
        if integer_kinds == kinds:
            return None
        texts = [node for node in self.nodes if isinstance(node, str)] if integer_kinds else self.nodes
        if "" in texts:
            return "the node '' is empty, which no name may be"
        if integer_kinds and (digits := next(filter(_INTEGER.fullmatch, texts), None)):
            return f"the node {digits!r} is a str, and would read back as an int like the others"
        return None

    def to_arrays(self, with_names: bool) -> Arrays:
        kinds = set(map(type, self.nodes)) if with_names else set()
        return Arrays(
            node_count=len(self.nodes),
            names=pack_texts(_names_of(self.nodes, kinds)) if with_names else b"",
            has_integers=any(map(_is_integer, kinds)),
            sources=self.sources,
            targets=self.targets,
            weights=self.weights,
            label_names=pack_texts(self.labels),
            label_numbers=self.label_numbers,
            path_starts=self.path_starts,
            path_nodes=self.path_nodes,
        )


def _is_integer(kind: type) -> bool:
    """NumPy's integers count, and bool does not."""
    return hasattr(kind, "__index__") and kind.__name__ not in ("bool", "bool_")


def _names_of(nodes: list[Node], kinds: set[type]) -> list[str]:
    if kinds <= {str, int}:
        return list(map(str, nodes))
    # A subclass, such as an enum, may print as something else than it is.
    return [node if isinstance(node, str) else str(operator.index(node)) for node in nodes]


def is_missing(value: object) -> bool:
    """None, NaN, or pandas's NA, which refuses to say whether it equals itself."""
    try:
        return value is None or bool(value != value)
    except TypeError:
        return True


def weight_refusal(weight: float, place: str) -> BadInputError:
    """For a weight that is out of range. The library's own refusal can give only a position in its arrays."""
    if weight != weight:
        objection = "is not a number"
    elif weight < 0:
        objection = "is negative"
    else:
        objection = "is infinite" if weight == math.inf else f"is past the limit of {GREATEST_WEIGHT}"
    return BadInputError(f"the weight {weight} {place} {objection}. Weights are finite numbers of 0 or more.")
