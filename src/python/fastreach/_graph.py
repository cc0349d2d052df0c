"""A graph, and the questions that it answers."""

import operator
import sys
from array import array
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import TYPE_CHECKING, Any, Literal, NoReturn, Unpack, cast

from . import _native
from ._answers import CycleGroup, Edge, Impact, Info, Node, Route, edges_of, floats_in
from ._arrays import as_bools, as_column, as_floats, as_table
from ._errors import Error, InvalidArgumentError, UnknownNameError, warn
from ._labels import holds_several, names_in
from ._names import ID_BYTES, AskPairs, AskSets, NodeFinder
from ._nodes import ObjectIds, exact_integer
from ._options import Plan, QueryOptions, at_least, label_name, one_or_more, refuse_unknown

if TYPE_CHECKING:
    from numpy import bool_, float64
    from numpy.typing import NDArray

Relation = Literal["none", "forward", "backward", "both"]

# By their numbers in the C ABI.
_RELATIONS: tuple[Relation, ...] = ("none", "forward", "backward", "both")
_FEWEST_HOPS, _LEAST_COST, _FEWEST_TRANSFERS = range(3)


def open_store(path: bytes, verify: bool) -> "Graph":
    return Graph(_native.open(path, verify), store=(path, verify))


def _unpickle(path: bytes, verify: bool) -> "Graph":
    """Pickles name this function, so it keeps its place and its arguments."""
    try:
        return open_store(path, verify)
    except Error as error:
        # A pool's worker dies of an error in its task's arguments, and the pool then waits for ever.
        return Graph(cast(_native.Handle, _Unopened(error)), store=(path, verify))


def _digits_of(number: Any) -> str:
    """Raises a TypeError for what stands for no integer."""
    integer = None if hasattr(number, "__index__") else exact_integer(number)
    return str(operator.index(number) if integer is None else integer)


class _Unopened:
    """Stands in for the handle of a store that could not be opened, and says why at each question."""

    def __init__(self, error: Error) -> None:
        self._error = error

    def close(self) -> None:
        pass

    def __getattr__(self, question: str) -> NoReturn:
        raise self._error


class Graph:
    """A graph to ask questions of. `open`, `from_edges`, `from_pandas` and `from_networkx` make one.

    It never changes, and threads may share it. One that was opened from a store can be pickled.
    A name in a question stands for the nodes that `find_all` gives, and a path may start or end at any of them.
    `chokepoints`, `costs` and `nearest` refuse a name that stands for several.
    A node or label that it lacks is a KeyError. Every question takes these keyword options:

        labels: use only edges with these labels.
        exclude_labels: never use edges with these labels.
        avoid: never touch these nodes, even as an end.
        glob: each name of a node, in `avoid` too, is a pattern in which * is any text and ? any character.
        max_hops: at most this many edges; not for chokepoints, or questions about the whole graph.
        algorithm: as --algorithm on the command line.
        threads: for batches, distance matrices, impact and reduction. By default, all cores.
    """

    __slots__ = ("_handle", "_store", "_ids", "__weakref__")

    def __init__(
        self, handle: _native.Handle, store: tuple[bytes, bool] | None = None, ids: ObjectIds | None = None
    ) -> None:
        self._handle = handle
        self._store = store
        self._ids = ids
        if ids is not None:
            handle.adopt(list(ids), ids)

    def find_all(self, name: Node, glob: bool = False) -> list[Node]:
        """The nodes that a name stands for, in the graph's order; none if it is unknown.

        They are the first of these that exists: the node of exactly that name; every version of the package; the
        package in another usual spelling; every node with that display name. With `glob`, it is a pattern instead.
        """
        try:
            return self._handle.names(self._handle.find_all(name, self._checked_glob(glob)))
        except UnknownNameError:
            return []

    def reaches(self, source: Node, target: Node, **options: Unpack[QueryOptions]) -> bool:
        """Reachability: whether there is a path. A node reaches itself."""
        return self._handle.reach(source, target, self._plan(options))

    def reaches_many(
        self, sources: Iterable[Node], targets: Iterable[Node], **options: Unpack[QueryOptions]
    ) -> "NDArray[bool_]":
        """Whether each source reaches the target at its place: an array, or a list if NumPy is not installed."""
        return as_bools(self._batch(sources, targets, options, self._handle.reach_batch, self._handle.reach_any, "B"))

    def related(self, first: Node, second: Node, **options: Unpack[QueryOptions]) -> Relation:
        """The directions in which there is a path: "forward" from the first, "backward", "both" or "none"."""
        return _RELATIONS[self._handle.related(first, second, self._plan(options))]

    def path(
        self, source: Node, target: Node, *, fewest_transfers: bool = False, **options: Unpack[QueryOptions]
    ) -> list[Node] | None:
        """The nodes of a path with the fewest hops, or the fewest changes of stored path; None if there is none."""
        if not fewest_transfers:
            return self._handle.path(source, target, self._plan(options))
        route = self.route(source, target, fewest_transfers=True, **options)
        return None if route is None else route.nodes

    def route(
        self, source: Node, target: Node, *, fewest_transfers: bool = False, **options: Unpack[QueryOptions]
    ) -> Route | None:
        """As `path`, with the edges' labels and weights, and the number of transfers."""
        goal = _FEWEST_TRANSFERS if fewest_transfers else _FEWEST_HOPS
        return self._handle.route(source, target, self._plan(options), goal)

    def shortest(self, source: Node, target: Node, **options: Unpack[QueryOptions]) -> Route | None:
        """A shortest path by weight; None if there is none."""
        return self._handle.route(source, target, self._plan(options), _LEAST_COST)

    def top_paths(
        self, source: Node, target: Node, count: int, *, ties_only: bool = False, **options: Unpack[QueryOptions]
    ) -> list[Route]:
        """The k shortest simple paths: up to `count` paths that repeat no node, the fewest hops first.

        `ties_only` keeps only those that tie for best, so a large enough `count` gives all shortest paths.
        """
        return self._top(source, target, _FEWEST_HOPS, count, ties_only, options)

    def top_shortest(
        self, source: Node, target: Node, count: int, *, ties_only: bool = False, **options: Unpack[QueryOptions]
    ) -> list[Route]:
        """As `top_paths`, by weight."""
        return self._top(source, target, _LEAST_COST, count, ties_only, options)

    def costs_many(
        self, sources: Iterable[Node], targets: Iterable[Node], **options: Unpack[QueryOptions]
    ) -> "NDArray[float64]":
        """As `reaches_many`, with the least cost of each pair, which is infinite if there is no path."""
        return as_floats(self._batch(sources, targets, options, self._handle.cost_batch, self._handle.cost_any, "d"))

    def costs(
        self, sources: Iterable[Node], targets: Iterable[Node], **options: Unpack[QueryOptions]
    ) -> "NDArray[float64]":
        """A distance matrix: the least cost from every source to every target, with a row for each source.

        Without NumPy, it is a list of lists.
        """
        rows = self._ids_of(sources, options, NodeFinder.one_of_each)
        columns = self._ids_of(targets, options, NodeFinder.one_of_each)
        cells = self._handle.cost_table(rows, columns, self._plan(options))
        return as_table(cells, len(rows) // ID_BYTES, len(columns) // ID_BYTES)

    def nearest(
        self, sources: Iterable[Node], targets: Iterable[Node], count: int, **options: Unpack[QueryOptions]
    ) -> list[dict[Node, float]]:
        """For each source, the costs of up to `count` of the targets that it reaches, cheapest first."""
        columns = self._ids_of(targets, options, NodeFinder.one_of_each)
        width = at_least(1, "count", count, most=max(len(columns) // ID_BYTES, 1))
        starts = self._ids_of(sources, options, NodeFinder.one_of_each)
        nodes, costs = self._handle.nearest(starts, columns, self._plan(options), width)
        cells = list(zip(nodes, floats_in(costs)))
        rows = (cells[start:start + width] for start in range(0, len(cells), width))
        return [{node: cost for node, cost in row if node is not None} for row in rows]

    def descendants(
        self, nodes: Node, *, max_cost: float | None = None, **options: Unpack[QueryOptions]
    ) -> dict[Node, float]:
        """The transitive closure from one node or several: every other node reached, nearest first, with its hops.

        With `max_cost`, an isochrone: those within that cost, cheapest first, with their costs.
        """
        return self._reached(nodes, True, max_cost, options)

    def ancestors(
        self, nodes: Node, *, max_cost: float | None = None, **options: Unpack[QueryOptions]
    ) -> dict[Node, float]:
        """As `descendants`, against the edges."""
        return self._reached(nodes, False, max_cost, options)

    def between(self, source: Node, target: Node, **options: Unpack[QueryOptions]) -> list[Edge] | None:
        """Every edge on some walk from one node to the other; None if there is no walk."""
        found = self._handle.between(source, target, self._plan(options))
        return None if found is None else edges_of(*found)

    def why(self, nodes: Node, **options: Unpack[QueryOptions]) -> list[Edge]:
        """Why one node or several are needed: every edge on some walk that ends at one of them.

        The edges into a node come together, and those into the nearest nodes first.
        """
        return edges_of(*self._handle.why(self._ids_of_one_or_more(nodes, options), self._plan(options)))

    def chokepoints(self, source: Node, target: Node, **options: Unpack[QueryOptions]) -> list[Node] | None:
        """The dominators: the other nodes that every path passes, in order; None if there is no path."""
        return self._handle.chokepoints(source, target, self._plan(options))

    def cycles(self, **options: Unpack[QueryOptions]) -> list[CycleGroup]:
        """The strongly connected components (nodes that all reach each other) with a cycle, the largest first.

        A single node counts only if it has a self loop. An undirected edge runs both ways, so an undirected graph
        gives its connected components that have an edge.
        """
        return [CycleGroup(*component) for component in self._handle.cycles(self._plan(options))]

    def order(self, *, reverse: bool = False, **options: Unpack[QueryOptions]) -> dict[Node, int]:
        """A topological sort: each node with its level, after all that lead to it. `reverse` puts dependencies first.

        The nodes of a cycle share a level.
        """
        return dict(zip(*self._handle.order(reverse, self._plan(options))))

    def impact(self, **options: Unpack[QueryOptions]) -> dict[Node, Impact]:
        """The transitive closure, counted: for every node, how many others it reaches and is reached by."""
        nodes, descendants, ancestors = self._handle.impact(self._plan(options))
        return dict(zip(nodes, map(Impact, descendants, ancestors)))

    def export(self, *, reduce: bool = False, **options: Unpack[QueryOptions]) -> list[Edge]:
        """The edges. `reduce` gives the transitive reduction: no edge between components that others imply."""
        return edges_of(*self._handle.export(reduce, self._plan(options)))

    def export_paths(self, **options: Unpack[QueryOptions]) -> list[Route]:
        """The stored paths, cut wherever the options forbid a node or a step."""
        return self._handle.export_paths(self._plan(options))

    def info(self) -> Info:
        """The counts of its nodes, edges, paths, labels and pending additions. An undirected edge counts each way."""
        return Info(*self._handle.counts())

    def close(self) -> None:
        """Frees the graph, once the questions that other threads are asking are answered."""
        self._handle.close()

    def __enter__(self) -> "Graph":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __len__(self) -> int:
        return self.info().nodes

    def __iter__(self) -> Iterator[Node]:
        return iter(self._handle.nodes())

    def __contains__(self, node: object) -> bool:
        try:
            if self._ids is not None:
                return self._ids.has(node)
            name = node if isinstance(node, str) else _digits_of(node)
            return "\0" not in name and self._handle.has_name(name.encode())
        except (TypeError, UnicodeEncodeError):
            return False

    def __copy__(self) -> "Graph":
        """It never changes, so it is its own copy. Unpickling would open the store as it is by then."""
        return self

    def __deepcopy__(self, copies: object) -> "Graph":
        return self

    def __reduce__(self) -> tuple[Callable[[bytes, bool], "Graph"], tuple[bytes, bool]]:
        if self._store is None:
            raise TypeError(
                "a graph in memory cannot be pickled. Write a store with fastreach.build, and pickle the graph that "
                "fastreach.open makes of it."
            )
        return _unpickle, self._store

    def __repr__(self) -> str:
        try:
            info = self.info()
        except Error:
            return "<fastreach.Graph, closed>"
        return f"<fastreach.Graph with {info.nodes:,} nodes and {info.edges:,} edges>"

    def _column(self, nodes: Iterable[Node]) -> Any:
        if isinstance(nodes, tuple) and self._has_node_like(nodes) and not any(item in self for item in nodes):
            raise UnknownNameError(f"{nodes!r} looks like one node, and several are needed here. Put it in a list.")
        return as_column(nodes, as_list=self._ids is not None)

    def _checked_glob(self, glob: bool | None) -> bool:
        if glob and self._ids is not None:
            raise InvalidArgumentError("glob matches names, and this graph's nodes are objects. Leave it out.")
        return bool(glob)

    def _ids_of(
        self, nodes: Iterable[Node], options: QueryOptions, find: Callable[[NodeFinder, Iterable[Node]], bytes]
    ) -> bytes:
        """`find` takes over if some name is not exact."""
        column = self._column(nodes)
        ids = None if options.get("glob") else self._handle.node_ids(column)
        return find(self._finder(options), column) if ids is None else ids

    def _ids_of_one_or_more(self, nodes: Node, options: QueryOptions) -> bytes:
        return self._ids_of([nodes] if self._is_one_node(nodes, options) else nodes, options, NodeFinder.all_of)

    def _finder(self, options: QueryOptions) -> NodeFinder:
        return NodeFinder(self._handle, self._checked_glob(options.get("glob")))

    def _is_one_node(self, nodes: Node, options: QueryOptions) -> bool:
        """A tuple may be one node, known or not, or hold several."""
        if isinstance(nodes, str | bytes) or not isinstance(nodes, Iterable) or nodes in self:
            return True
        if not isinstance(nodes, tuple | frozenset) or not nodes:
            return False
        if not self._has_node_like(nodes):
            return not any(self._knows(item, options) for item in nodes)
        if not all(item in self for item in nodes):
            return True
        warn(
            f"{nodes!r} is not a node, so it was read as several, but the graph has nodes like it. Give several "
            "nodes in a list."
        )
        return False

    def _knows(self, name: Node, options: QueryOptions) -> bool:
        return name in self or (isinstance(name, str) and bool(self.find_all(name, options.get("glob", False))))

    def _has_node_like(self, items: Collection[Node]) -> bool:
        return self._ids is not None and self._ids.has_node_like(items)

    def _batch(
        self,
        sources: Iterable[Node],
        targets: Iterable[Node],
        options: QueryOptions,
        ask_pairs: AskPairs,
        ask_sets: AskSets,
        type_code: str,
    ) -> bytearray:
        first = self._column(sources)
        second = self._column(targets)
        if len(first) != len(second):
            raise InvalidArgumentError(f"{len(first)} sources have {len(second)} targets. Give as many of each.")
        plan = self._plan(options)
        answers = None if options.get("glob") else ask_pairs(first, second, len(first), plan)
        if answers is not None:
            return answers
        return self._finder(options).answer_batch(zip(first, second), plan, ask_pairs, ask_sets, type_code)

    def _label_ids(self, labels: str | Iterable[str] | None) -> bytes:
        ids = array("i")
        for label in [] if labels is None else one_or_more(labels):
            try:
                ids.append(self._handle.label_id(label_name(label)))
            except UnknownNameError:
                # A list names each of its labels, unless a store has kept its text as one.
                if not holds_several(label):
                    raise
                ids.extend(map(self._handle.label_id, names_in(label)))
        return ids.tobytes()

    def _plan(self, options: QueryOptions) -> Plan | None:
        if not options:
            return None
        refuse_unknown(options, QueryOptions.__annotations__)
        labels = self._label_ids(options.get("labels"))
        if not labels and options.get("labels") is not None:
            raise InvalidArgumentError("labels is empty, which would allow no edge. Give None to allow them all.")
        avoid = options.get("avoid")
        max_hops = options.get("max_hops")
        threads = options.get("threads")
        return Plan(
            options.get("algorithm"),
            labels,
            self._label_ids(options.get("exclude_labels")),
            b"" if avoid is None else self._ids_of_one_or_more(avoid, options),
            -1 if max_hops is None else at_least(0, "max_hops", max_hops),
            0 if threads is None else at_least(1, "threads", threads),
            "glob" in options and self._checked_glob(options["glob"]),
        )

    def _top(
        self, source: Node, target: Node, goal: int, count: int, ties_only: bool, options: QueryOptions
    ) -> list[Route]:
        most = at_least(1, "count", count, most=sys.maxsize)
        return self._handle.top(source, target, self._plan(options), goal, most, ties_only)

    def _reached(
        self, nodes: Node, is_forward: bool, max_cost: float | None, options: QueryOptions
    ) -> dict[Node, float]:
        starts = self._ids_of_one_or_more(nodes, options)
        if max_cost is None:
            return dict(zip(*self._handle.reached(starts, is_forward, self._plan(options))))
        found, costs = self._handle.reached_within(starts, is_forward, max_cost, self._plan(options))
        return dict(zip(found, floats_in(costs)))
