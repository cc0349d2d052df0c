import copy
import enum
import gc
import os
import pickle
import subprocess
import weakref

import networkx
import numpy
import pandas
import pytest

import fastreach


def test_a_file_a_store_and_the_command_agree(tmp_path):
    file = tmp_path / "edges.csv"
    file.write_text("from,to,km\n1,007,2.5\n007,3,1\n")
    subprocess.run(["fastreach", "build", file, "--columns", "weight=km", "-o", tmp_path / "by-command"], check=True)
    fastreach.build(tmp_path / "own.frx", [file], columns="weight=km")
    assert (tmp_path / "own.frx").read_bytes() == (tmp_path / "by-command").read_bytes()
    for graph in fastreach.open(file, columns={"weight": "km"}), fastreach.open(tmp_path / "by-command"):
        route = graph.shortest(1, "3")
        assert (route.cost, route.nodes) == (3.5, ["1", "007", "3"])
        assert 7 not in graph and "007" in graph and numpy.int8(3) in graph


def test_a_store_keeps_integers_through_adding_and_compacting(tmp_path):
    store = tmp_path / "g.frx"
    fastreach.build(store, numpy.array([[10, -2], [-2, 0]]))
    before = fastreach.open(store)
    fastreach.add(store, [(0, "007"), ("007", 10**20)])
    assert fastreach.open(store).info().pending == 1
    fastreach.compact(store, index="hierarchy")
    after = fastreach.open(store)
    assert (len(before), after.info().pending) == (3, 0)
    assert after.path(10, 10**20) == [10, -2, 0, "007", 10**20]


@pytest.mark.parametrize("edges", [[((0, 0), (0, 1))], [(1, "2")], [(True, 2)], [(1.5, 2)]])
def test_a_store_refuses_nodes_that_would_come_back_changed(tmp_path, edges):
    assert list(map(repr, fastreach.from_edges(edges))) == list(map(repr, edges[0]))
    with pytest.raises(fastreach.BadInputError, match="keeps nodes by their names"):
        fastreach.build(tmp_path / "g.frx", edges)
    assert os.listdir(tmp_path) == []


def test_subclasses_are_named_by_their_values():
    Colour = enum.Enum("Colour", {"RED": "red"}, type=str)
    Size = enum.IntEnum("Size", {"LARGE": 3})
    assert fastreach.from_edges([(Colour.RED, Size.LARGE)]).path(Colour.RED, Size.LARGE) == ["red", 3]


def test_labels_are_named_alike_in_building_and_asking():
    Kind = enum.Enum("Kind", {"RUN": "runtime"}, type=str)
    graph = fastreach.from_edges([("a", "b", 1, Kind.RUN), ("b", "c", 1, "runtime"), ("c", "d", 1, 5)])
    assert graph.reaches("a", "d", labels=[Kind.RUN, 5]) and not graph.reaches("a", "b", exclude_labels=Kind.RUN)
    frame = pandas.DataFrame({"source": [1, 2], "target": [2, 3], "label": [5, None]})
    assert fastreach.from_pandas(frame).descendants(1, labels=5) == {2: 1}


def test_several_files(tmp_path, store):
    for name in "ab":
        (tmp_path / f"{name}.txt").write_text(f"{name} z\n")
    with pytest.raises(fastreach.BadInputError, match="no file, node or edge"):
        fastreach.build(store, tmp_path.glob("*.csv"))
    fastreach.build(store, tmp_path.glob("*.txt"))
    assert fastreach.open(store, undirected=False).ancestors("z").keys() == {"a", "b"}
    with pytest.raises(ValueError, match="Give its position"):
        fastreach.open(tmp_path / "a.txt", columns={"source": "1"})


def test_a_node_may_hold_its_graph():
    holder = type("Holder", (), {})()
    holder.graph = fastreach.from_edges([(holder, "a")])
    assert copy.deepcopy(holder.graph) is holder.graph
    graph = weakref.ref(holder.graph)
    del holder
    gc.collect()
    assert graph() is None


def test_paths_and_transfers():
    graph = fastreach.from_edges(paths=[["a", "b", "c", "d"], ["a", "x"], ["x", "d"], ["z"]])
    assert graph.path("a", "d") == ["a", "x", "d"]
    assert graph.path("a", "d", fewest_transfers=True) == ["a", "b", "c", "d"]
    route = graph.route("a", "d", fewest_transfers=True)
    assert (route.transfers, route.edges[0].path, graph.route("a", "d").transfers) == (0, "1", None)
    assert [route.nodes for route in graph.export_paths(avoid="b")] == [["c", "d"], ["a", "x"], ["x", "d"], ["z"]]


def test_long_answers_and_names():
    count = 1_200_000
    chain = fastreach.from_edges(numpy.column_stack([numpy.arange(count), numpy.arange(count) + 1]), index="none")
    assert chain.path(0, count) == chain.shortest(0, count).nodes == list(range(count + 1))
    assert len(chain.descendants(0)) == count
    assert fastreach.from_edges([("é" * 500, "b")]).path("é" * 500, "b") == ["é" * 500, "b"]


@pytest.mark.parametrize("dtype", ["int8", "int32", "int64", "uint64", ">i4", "U3", object, "Int64", "category"])
def test_arrays_of_nodes(dtype):
    graph = fastreach.from_edges([(number, number + 1) for number in range(100)])
    pairs = numpy.random.default_rng(1).integers(100, size=(1000, 2))
    table = pandas.DataFrame(pairs).astype(dtype) if dtype in ("Int64", "category") else pairs.astype(dtype).T
    for _ in ("cold", "warm"):
        answers = graph.reaches_many(table[0][::-1], table[1][::-1])
        assert (answers == (pairs[::-1, 0] <= pairs[::-1, 1])).all()
    assert graph.reaches_many([], []).shape == (0,)


def test_frames(tmp_path):
    frame = pandas.DataFrame({"a": [2**60 + 1, 5, 5], "b": [5, 6, 7], "weight": [1.5, 2, 3], "kind": ["x", None, ""]})
    expected = [(2**60 + 1, 5, 1.5, "x", None), (5, 6, 2, None, None), (5, 7, 3, None, None)]
    assert fastreach.from_pandas(frame, source="a", target="b", label="kind").export() == expected
    unsigned = frame.astype({"a": "uint64", "kind": "category"})
    assert fastreach.from_pandas(unsigned, "a", "b", label="kind").export() == expected
    assert fastreach.from_pandas(frame, "a", "b", weight=None, undirected=True).shortest(7, 6).cost == 2
    fastreach.build(tmp_path / "g.frx", frame, columns={"source": "a", "target": "b", "label": "kind"})
    assert fastreach.open(tmp_path / "g.frx").export() == expected
    assert len(fastreach.from_pandas(frame[:0], "a", "b")) == 0


@pytest.mark.parametrize(
    "columns, message",
    [
        ({"source": [1, None], "target": [2, 3]}, "row 1 has nothing in the column 'source'"),
        ({"source": [1], "target": [2], "weight": ["far"]}, "does not hold numbers"),
        ({"source": [1], "target": [2], "weight": pandas.to_timedelta(["1s"])}, "does not hold numbers"),
        ({"source": [1, 2], "target": [2, 3], "weight": [1, -1]}, "index 1 is negative"),
        ({"from": [1], "target": [2]}, "no column 'source'"),
    ],
)
def test_bad_frames(columns, message):
    with pytest.raises(fastreach.Error, match=message):
        fastreach.from_pandas(pandas.DataFrame(columns))


@pytest.mark.parametrize(
    "edges, message",
    [
        (["ab"], "index 0 is 'ab'"),
        ([("a", "b"), ("a",)], "index 1"),
        ([{"source": "a", "target": "b"}], "index 0"),
        ([("a", "b", "runtime")], "for its weight"),
        ([("a", "b", float("nan"))], "not a number"),
        ([("a", None)], "in place of a node"),
        ([("a", float("nan"))], "in place of a node"),
        ([("a", "b\0c")], "NUL"),
        (numpy.array([[0, 1.5, 2]]), "Give integers"),
        (numpy.array([[2**24 + 1, 2**24, 1]], "float32"), "float32 can hold"),
        (networkx.MultiDiGraph([(1, 2)]).edges, "from_networkx"),
        (networkx.grid_2d_graph(2, 2), "from_networkx"),
        ({(1, 2): 5}, "no list of edges"),
    ],
)
def test_bad_edges(edges, message):
    with pytest.raises(ValueError, match=message):
        fastreach.from_edges(edges)


def test_an_array_with_weights():
    assert fastreach.from_edges(numpy.array([[3, 1, 0.5]])).export() == [(3, 1, 0.5, None, None)]


def test_an_undirected_multigraph(tmp_path):
    source = networkx.MultiGraph([("a", "b", {"km": 3}), ("a", "b", {"km": 2})])
    fastreach.build(tmp_path / "g.frx", source, columns={"weight": "km"})
    for graph in fastreach.from_networkx(source, weight="km"), fastreach.open(tmp_path / "g.frx"):
        assert graph.shortest("b", "a").cost == 2
    with pytest.raises(KeyError, match="no edge has the attribute 'kms'"):
        fastreach.from_networkx(source, weight="kms")
    assert fastreach.from_edges(networkx.DiGraph(source).edges(data="km")).shortest("b", "a").cost == 2


def test_a_route_outlives_its_graph(shop):
    route = shop.shortest("shop", "crypto")
    shop.close()
    assert route.nodes is route.nodes
    route.nodes.reverse()
    assert pickle.loads(pickle.dumps(route)) == route
    assert route.edges[-1] == ("tls", "crypto", 0.5, "runtime", None)


def test_an_undirected_edge_counts_each_way_and_is_a_cycle():
    graph = fastreach.from_edges([(1, 2), (2, 3), (4, 4)], nodes=[5], undirected=True)
    assert graph.info().edges == len(graph.export()) == 5
    assert graph.cycles() == [([1, 2, 3], [1, 2]), ([4], [4])]
