"""Opening and making graphs, and writing stores."""

import builtins
import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeAlias, Unpack, cast

from . import _edges, _native, _rows, _sources
from ._answers import Node
from ._errors import FileError, InvalidArgumentError, MissingFileError, warn
from ._graph import Graph, open_store
from ._nodes import ObjectIds
from ._options import AddOptions, BuildOptions, IndexOptions, pack_texts, refuse_unknown, settings_of

Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]

_STORE_START = b"\x89FRX\r\n\x1a\n"


def open(path: Path, *, verify: bool = True, **options: Unpack[BuildOptions]) -> Graph:
    """Maps a store, or reads an input file of any format into memory.

    `verify=False` skips a store's checksums, and is only for one that you trust. The other options are for input
    files, and are those of the command line: `format`, `columns` (a text, or a dict such as {"weight": "km"}),
    `separator`, `encoding`, `header`, `names`, `undirected`, `strict`, and the index options of `build`.
    """
    refuse_unknown(options, BuildOptions.__annotations__)
    with _telling_missing([path]):
        if not _is_store(path):
            return Graph(_native.read(_pack_paths([path]), settings_of(options)))
        if settings_of(options)._replace(strict=False) != settings_of({}):
            raise InvalidArgumentError(
                f"{os.fsdecode(path)}: {', '.join(options)} says how to read an input file, and this is a store. "
                "Leave it out, or build the store again with it."
            )
        # A pickle must name the same file in a process that has another working folder.
        full_path = os.fsencode(path) if os.path.isabs(path) else os.path.join(os.getcwdb(), os.fsencode(path))
        return open_store(full_path, verify)


def from_edges(
    edges: Iterable[Sequence[Any]] = (),
    *,
    nodes: Iterable[Node] = (),
    paths: Iterable[Iterable[Node]] = (),
    undirected: bool = False,
    **options: Unpack[IndexOptions],
) -> Graph:
    """Makes a graph in memory.

    An edge is (source, target), (source, target, weight) or (source, target, weight, label), or a row of a NumPy array.
    Named tuples and records are read by their fields' names. A list of labels makes an edge for each.
    `nodes` need have no edge, and each step of `paths` is an edge of weight 1. Nodes come back as they were given.
    """
    return _in_memory(_sources.listed(edges, nodes, paths), undirected, options)


def from_pandas(
    frame: Any,
    source: Hashable = "source",
    target: Hashable = "target",
    weight: Hashable = "weight",
    label: Hashable = "label",
    *,
    undirected: bool = False,
    **options: Unpack[IndexOptions],
) -> Graph:
    """Makes a graph in memory from a frame with an edge a row, given the names of its columns.

    The columns "weight" and "label" are used if they are there, unless others or None are given.
    """
    return _in_memory(_sources.framed(frame, source, target, weight, label), undirected, options)


def from_networkx(
    graph: Any, weight: str | None = "weight", label: str | None = "label", **options: Unpack[IndexOptions]
) -> Graph:
    """Makes a graph in memory from a NetworkX graph of any class, given the names of its edges' attributes.

    An edge that lacks the weight costs 1. One whose weight is None is left out, with a warning.
    """
    return _in_memory(_rows.from_networkx(graph, weight, label), not graph.is_directed(), options)


def build(
    store: Path,
    data: Any = (),
    *,
    nodes: Iterable[Node] = (),
    paths: Iterable[Iterable[Node]] = (),
    **options: Unpack[BuildOptions],
) -> None:
    """Writes a store. It replaces a store atomically, and refuses to replace any other file.

    `data` is an input file or a list of them, with the options of `open`; edges, with `nodes` and `paths`, as for
    `from_edges`; a pandas frame, whose `columns` are a dict such as {"source": "from", "target": "to"}; or a NetworkX
    graph, whose `columns` name its attributes. Its nodes must be str or int.

    `index` names algorithms whose indexes to store as well, such as "hierarchy" (a contraction hierarchy) or "hubs"
    (hub labelling with costs), or is "none". `index_budget` is the most bytes for one index, and `threshold` the
    greatest cost of a SegTable segment. `threads` is by default all cores. Past `memory` bytes, by default half of
    the machine's, it uses working files beside the store.
    """
    refuse_unknown(options, BuildOptions.__annotations__)
    _write(store, data, nodes, paths, options, adds=False)


def add(
    store: Path,
    data: Any = (),
    *,
    nodes: Iterable[Node] = (),
    paths: Iterable[Iterable[Node]] = (),
    **options: Unpack[AddOptions],
) -> None:
    """Adds what `build` takes to a store, all or nothing. Graphs that are opened afterwards see it."""
    refuse_unknown(options, AddOptions.__annotations__)
    _write(store, data, nodes, paths, cast(BuildOptions, options), adds=True)


def compact(store: Path, **options: Unpack[IndexOptions]) -> None:
    """Merges what was added into the stored arrays and indexes. Open graphs are not disturbed."""
    refuse_unknown(options, IndexOptions.__annotations__)
    with _telling_missing([store]):
        _native.compact(os.fsencode(store), settings_of(cast(BuildOptions, options)))


def _is_store(path: Path) -> bool:
    if os.fsencode(path).lower().endswith(b".frx"):
        return True
    # Looking into a pipe would eat its first bytes. The library words what is wrong with a file that cannot be read.
    if not os.path.isfile(path) or not os.access(path, os.R_OK):
        return False
    with builtins.open(path, "rb") as file:
        return file.read(len(_STORE_START)) == _STORE_START


@contextmanager
def _telling_missing(paths: Iterable[Path]) -> Iterator[None]:
    try:
        yield
    except FileError as error:
        if all(map(os.path.exists, paths)):
            raise
        raise MissingFileError(*error.args) from None


def _is_path(data: object) -> bool:
    return isinstance(data, str | bytes | os.PathLike)


def _pack_paths(paths: Iterable[Path]) -> bytes:
    return pack_texts(list(map(os.fsdecode, paths)))


def _in_memory(edges: _edges.EdgeList, undirected: bool, options: IndexOptions) -> Graph:
    refuse_unknown(options, IndexOptions.__annotations__)
    settings = settings_of(cast(BuildOptions, options))._replace(undirected=undirected)
    if edges.unnameable() is None:
        graph = Graph(_native.read(edges.to_arrays(with_names=True), settings))
    else:
        ids = ObjectIds((node, place) for place, node in enumerate(edges.nodes))
        graph = Graph(_native.read(edges.to_arrays(with_names=False), settings), ids=ids)
    _warn_of_doubts(edges)
    return graph


def _warn_of_doubts(edges: _edges.EdgeList) -> None:
    for doubt in edges.doubts:
        warn(doubt)


def _write(
    store: Path, data: Any, nodes: Iterable[Node], paths: Iterable[Iterable[Node]], options: BuildOptions, adds: bool
) -> None:
    # A zip gives rows and never files, and may show that it comes from a frame.
    if isinstance(data, Iterator) and not isinstance(data, zip):
        data = list(data)
    files = [data] if _is_path(data) else data
    are_files = isinstance(files, list | tuple) and len(files) > 0 and all(map(_is_path, files))
    is_whole = are_files or hasattr(data, "columns") or hasattr(data, "is_directed")
    if is_whole and (list(nodes) or list(paths)):
        raise InvalidArgumentError("nodes and paths go with a list of edges. Add them in a call of their own.")
    needed = [store if adds else os.path.dirname(store) or ".", *(files if are_files else [])]
    with _telling_missing(needed):
        if are_files:
            _native.write(os.fsencode(store), _pack_paths(files), settings_of(options), adds)
            return
        edges = _sources.for_store(data, nodes, paths, options)
        _native.write(os.fsencode(store), edges.to_arrays(with_names=True), settings_of(options), adds)
    _warn_of_doubts(edges)
