"""What questions return."""

from itertools import repeat
from typing import Any, NamedTuple, TypeAlias

#: A str or an int; in a graph that was made in memory, anything that can be a key of a dict.
Node: TypeAlias = Any

#: The labels or the stored paths of some edges. None stands for a list of None.
Names: TypeAlias = list[str | None] | None


class Edge(NamedTuple):
    """An edge. Only the fewest transfers and `Graph.export_paths` name the stored path that it lies on."""

    source: Node
    target: Node
    weight: float
    label: str | None = None
    path: str | None = None


class CycleGroup(NamedTuple):
    """A strongly connected component, and a shortest cycle through one of its nodes, which is not repeated."""

    nodes: list[Node]
    cycle: list[Node]


class Impact(NamedTuple):
    """How many other nodes a node reaches, and is reached by."""

    descendants: int
    ancestors: int


class Info(NamedTuple):
    """A graph's counts. `pending` is the number of additions that `compact` has not yet merged."""

    nodes: int
    edges: int
    paths: int
    labels: int
    pending: int


def floats_in(packed: bytes | bytearray) -> list[float]:
    floats: list[Any] = memoryview(packed).cast("d").tolist()
    return floats


def edges_of(sources: list[Node], targets: list[Node], weights: bytes, labels: Names, paths: Names) -> list[Edge]:
    return list(map(Edge, sources, targets, floats_in(weights), labels or repeat(None), paths or repeat(None)))


class Route:
    """A path through a graph, as questions return it. It stays whole after the graph is closed."""

    # The extension fills in the first two.
    __slots__ = ("_parts", "_transfers", "_nodes", "_edges")
    _parts: tuple[list[Node], float, bytes, Names, Names]
    _transfers: int
    _nodes: list[Node]
    _edges: list[Edge]

    @property
    def nodes(self) -> list[Node]:
        """Its nodes, from the first to the last."""
        # The edges are made from the first list, so a caller gets a copy to change.
        if not hasattr(self, "_nodes"):
            self._nodes = self._parts[0].copy()
        return self._nodes

    @property
    def cost(self) -> float:
        """The sum of the weights of its edges."""
        return self._parts[1]

    @property
    def edges(self) -> list[Edge]:
        """Its edges, one fewer than its nodes."""
        # Making them takes longer than finding the path, so it waits until they are wanted.
        if not hasattr(self, "_edges"):
            nodes, _, weights, labels, paths = self._parts
            self._edges = edges_of(nodes, nodes[1:], weights, labels, paths)
        return self._edges

    @property
    def transfers(self) -> int | None:
        """How often it changes from one stored path to another, if the fewest were asked for."""
        return self._transfers if self._transfers >= 0 else None

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Route):
            return NotImplemented
        return (self._parts, self._transfers) == (other._parts, other._transfers)

    def __repr__(self) -> str:
        return f"Route(cost={self.cost!r}, nodes={self.nodes!r})"
