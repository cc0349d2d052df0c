"""Input that could be misread gives the right graph, or says why not. An unexpected warning fails a test."""

import collections
import datetime

import networkx
import numpy
import pandas
import pytest

import fastreach

FRAME = pandas.DataFrame({"source": [10, 20], "target": [20, 30], "weight": [5, 7]})
EDGES = [(10, 20, 5, None), (20, 30, 7, None)]


def edges_of(graph):
    return [edge[:4] for edge in graph.export()]


def as_frame(rows):
    return pandas.DataFrame(rows, columns=["source", "target", "weight", "label"][:len(rows[0])])


def as_networkx(rows):
    graph = networkx.DiGraph()
    for source, target, weight, label in rows:
        graph.add_edge(source, target, weight=weight, label=label)
    return graph


@pytest.fixture(params=["memory", "build", "add"])
def load(request, tmp_path):
    """Makes a graph of edges, a frame or a NetworkX graph, by each way in."""
    store = tmp_path / "g.frx"

    def loaded(data):
        if request.param == "build":
            fastreach.build(store, data)
        elif request.param == "add":
            fastreach.build(store, nodes=[-1])
            fastreach.add(store, data)
        elif isinstance(data, pandas.DataFrame):
            return fastreach.from_pandas(data)
        elif isinstance(data, networkx.Graph):
            return fastreach.from_networkx(data)
        else:
            return fastreach.from_edges(data)
        return fastreach.open(store)

    return loaded


@pytest.mark.parametrize("form", [list, as_frame, as_networkx])
@pytest.mark.parametrize("several", [list, set, frozenset, numpy.array])
def test_several_labels_make_an_edge_each(load, form, several):
    rows = [(1, 2, 4, several(["lane", "road"])), (2, 3, 5, "road"), (3, 4, 6, several(["lane"])), (4, 5, 7, [])]
    with pytest.warns(fastreach.InputWarning, match="an edge for each.*exclude_labels") as caught:
        graph = load(form(rows))
    assert [warning.filename for warning in caught] == [__file__]
    expected = [(1, 2, 4, "lane"), (1, 2, 4, "road"), (2, 3, 5, "road"), (3, 4, 6, "lane"), (4, 5, 7, None)]
    assert edges_of(graph) == expected
    assert graph.descendants(1, labels="road") == {2: 1, 3: 2}
    assert graph.reaches(1, 4, labels=[several(["lane", "road"])])


@pytest.mark.parametrize("form", [list, as_frame, as_networkx])
def test_a_tuple_is_one_label(load, form):
    with pytest.warns(fastreach.InputWarning, match="read as one label.*Give a list"):
        graph = load(form([(1, 2, 1, ("bus", 12)), (2, 3, 1, ("bus", 13))]))
    assert graph.descendants(1, labels=[("bus", 12)]) == {2: 1}


def test_strict_refuses_a_doubt_before_the_store_changes(store):
    before = store.read_bytes()
    for write in fastreach.build, fastreach.add:
        with pytest.raises(fastreach.BadInputError, match="an edge for each"):
            write(store, [("a", "b", 1, ["x", "y"])], strict=True)
    assert store.read_bytes() == before


@pytest.mark.parametrize(
    "rows_of",
    [
        pandas.DataFrame.itertuples,
        pandas.DataFrame.to_records,
        lambda frame: list(frame.to_records()),
        lambda frame: frame.itertuples(index=False),
        lambda frame: frame.to_records(index=False),
    ],
)
@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        FRAME.set_axis(["x", "y"]).rename_axis("id"),
        FRAME.set_axis(pandas.MultiIndex.from_tuples([(1, 2), (3, 4)])),
        FRAME.set_axis(["from", "to", "km"], axis=1),
        FRAME[["weight", "source", "target"]],
    ],
)
def test_named_fields_are_read_by_name(load, frame, rows_of):
    assert edges_of(load(rows_of(frame))) == EDGES


def test_an_index_is_told_by_what_follows_it():
    texts = pandas.DataFrame({"a": ["x"], "b": ["y"], "km": [2]})
    for rows in texts.itertuples(), texts.itertuples(name=None), texts.to_records():
        assert edges_of(fastreach.from_edges(rows)) == [("x", "y", 2, None)]
    for rows in FRAME.set_index("source").itertuples(), FRAME.set_index("source").to_records():
        assert edges_of(fastreach.from_edges(rows)) == EDGES
    Road = collections.namedtuple("Road", "start end km")
    assert edges_of(fastreach.from_edges([Road(10, 20, 5), Road(20, 30, 7)])) == EDGES


def test_a_field_that_may_be_an_index(load):
    frame = FRAME.set_axis(["a", "b", "km"], axis=1)
    for rows in frame.itertuples(), frame.itertuples(name=None), frame.to_records():
        with pytest.warns(fastreach.InputWarning, match="left out as a frame's index.*index=False"):
            assert edges_of(load(rows)) == EDGES
    indexed = frame.set_index("a")
    for rows in indexed.itertuples(), indexed.itertuples(name=None), indexed.to_records():
        with pytest.warns(fastreach.InputWarning, match="may be a frame's index.*index=False"):
            assert edges_of(load(rows)) == EDGES


def test_other_rows_of_a_frame():
    with pytest.warns(fastreach.InputWarning, match="'target' comes before 'source'"):
        assert fastreach.from_edges(FRAME[["target", "source"]].itertuples()).reaches(30, 10)
    with pytest.warns(fastreach.InputWarning, match="'key' was read as the weight"):
        fastreach.from_edges(FRAME.set_axis(["u", "v", "key"], axis=1).to_records())
    with pytest.warns(fastreach.InputWarning, match="path.*starts with a frame's index"):
        fastreach.from_edges(paths=FRAME.itertuples())
    with pytest.raises(fastreach.BadInputError, match="from_pandas"):
        fastreach.from_edges(FRAME.iterrows())
    with pytest.raises(fastreach.BadInputError, match="the rows have the fields.*from_pandas"):
        fastreach.from_edges(FRAME.assign(lanes=1, speed=2).itertuples())


@pytest.mark.parametrize("form", [numpy.array, numpy.ndarray.tolist, lambda matrix: matrix.astype(bool), list])
@pytest.mark.parametrize("size", [2, 3, 4, 5, 40])
def test_an_adjacency_matrix_is_named(form, size):
    matrix = form(networkx.to_numpy_array(networkx.path_graph(size, networkx.DiGraph)))
    complaint = fastreach.InputWarning if size <= 4 else fastreach.BadInputError
    with pytest.raises(complaint, match="square matrix.*from_networkx"):
        fastreach.from_edges(matrix)


@pytest.mark.parametrize("matrix", [[[2, 5, 0], [0, 1, 3], [4, 0, 1]], [[1, 2, 3], [4, 5, 6], [7, 8, 9]]])
def test_a_matrix_with_loops_is_named(matrix):
    with pytest.warns(fastreach.InputWarning, match="square matrix"):
        fastreach.from_edges(numpy.array(matrix))


@pytest.mark.parametrize("form", [numpy.array, lambda rows: tuple(map(numpy.array, rows))])
@pytest.mark.parametrize("count", [2, 3, 4, 5, 1000])
def test_an_array_with_a_column_an_edge_is_named(load, form, count):
    complaint = fastreach.InputWarning if count <= 4 else fastreach.BadInputError
    with pytest.raises(complaint, match=r"array\.T"):
        load(form([range(1, count + 1), range(3, count + 3)]))


@pytest.mark.parametrize(
    "rows", [[[0, 1], [1, 2]], [[0, 1, 5], [1, 2, 3], [2, 0, 1]], [[0, 1, 0.5], [1, 2, 3]], [[0, 1], [1, 2], [5, 6]]]
)
def test_a_small_array_of_rows_is_in_no_doubt(load, rows):
    for form in numpy.array, list:
        assert [list(edge[:len(rows[0])]) for edge in load(form(rows)).export()] == rows


def test_an_array_in_doubt_is_read_by_rows():
    with pytest.warns(fastreach.InputWarning, match="give a list of tuples"):
        assert edges_of(fastreach.from_edges(FRAME.to_numpy())) == EDGES
    assert edges_of(fastreach.from_edges([(0, 1), (1, 0)])) == [(0, 1, 1, None), (1, 0, 1, None)]


def test_networkx_hides_an_edge_whose_weight_is_none(load):
    source = networkx.DiGraph()
    source.add_edges_from([(1, 3, {"weight": None}), (1, 2, {"weight": 4}), (2, 3), (3, 4, {"weight": None})])
    with pytest.warns(fastreach.InputWarning, match=r"is None were left out.*2 in all.*\(1, 3\)"):
        graph = load(source)
    assert graph.shortest(1, 3).cost == networkx.dijkstra_path_length(source, 1, 3) == 5
    assert graph.shortest(1, 4) is None
    assert fastreach.from_networkx(source, weight=None).shortest(1, 4).cost == 2


def test_none_among_the_weights_of_rows(load):
    with pytest.warns(fastreach.InputWarning, match="None for its weight, and costs 1"):
        assert load([(1, 2, None), (2, 3, 1)]).shortest(1, 3).cost == 2
    assert load([(1, 2, None, "x"), (2, 3)]).shortest(1, 3).cost == 2


def test_a_time_as_a_weight():
    with pytest.warns(fastreach.InputWarning, match="a time for its weight"):
        fastreach.from_edges(FRAME.astype({"weight": "timedelta64[ns]"}).to_records())


@pytest.mark.parametrize("form", [list, as_frame, lambda rows: as_frame(rows).astype("category").to_numpy()])
@pytest.mark.parametrize(
    "one, other",
    [
        (2, "2"),
        (2.0, "2"),
        (2, "002"),
        ("b", b"b"),
        (datetime.date(2024, 5, 1), "2024-05-01"),
        (pandas.Timestamp("2024-05-01"), pandas.Timestamp("2024-05-01", tz="UTC")),
    ],
)
def test_nodes_that_differ_only_in_type(form, one, other):
    make = fastreach.from_pandas if form is as_frame else fastreach.from_edges
    with pytest.warns(fastreach.InputWarning, match="are two nodes.*astype"):
        graph = make(form([(one, other)]))
    assert len(graph) == 2


def test_twins_in_paths_in_nodes_and_in_a_store(tmp_path):
    with pytest.warns(fastreach.InputWarning, match="are two nodes"):
        fastreach.from_edges([(1, 2)], paths=[["2", "3"]])
    assert not fastreach.from_edges([(1, 2), ("2", 3)], nodes=[2, "2"]).reaches(1, 3)
    with pytest.raises(fastreach.BadInputError, match="'2' is a str.*all as int"):
        fastreach.build(tmp_path / "g.frx", as_frame([(1, "2"), (2, "3")]))


@pytest.mark.parametrize("weight", [-1, numpy.inf, 1e300, numpy.nan, "far"])
def test_a_bad_weight_is_named_by_its_row(load, weight):
    rows = [(1, 2, 1, ["x", "y"]), (2, 3, weight, "x")]
    with pytest.raises(fastreach.BadInputError, match="row.* 'second'"):
        load(as_frame(rows).set_axis(["first", "second"]))
    with pytest.raises(fastreach.BadInputError, match="Index='second'"):
        load(as_frame(rows).set_axis(["first", "second"]).itertuples())
    with pytest.raises(fastreach.BadInputError, match=r"the edge \(2, 3\)"):
        load(as_networkx(rows))
