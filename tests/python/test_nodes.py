"""Nodes that are times, floats, tuples or empty."""

import datetime
import decimal

import networkx
import numpy
import pandas
import pytest

import fastreach

DAYS = pandas.date_range("2024-05-01", periods=4)
TIMES = {
    "days": DAYS,
    "nanoseconds": DAYS[0] + pandas.to_timedelta(range(4)),
    "zoned": DAYS.tz_localize("Asia/Tokyo"),
    "durations": DAYS - DAYS[0],
    "short durations": pandas.to_timedelta(range(4)),
}
MAKERS = {
    "frame": fastreach.from_pandas,
    "mixed frame": lambda frame: fastreach.from_pandas(frame.astype({"target": object})),
    "categories": lambda frame: fastreach.from_pandas(frame.astype("category")),
    "array": lambda frame: fastreach.from_edges(frame.to_numpy()),
    "records": lambda frame: fastreach.from_edges(frame.to_records()),
    "tuples": lambda frame: fastreach.from_edges(frame.itertuples()),
    "two types": lambda frame: fastreach.from_edges(zip(frame.source.to_numpy(), frame.target)),
    "paths": lambda frame: fastreach.from_edges(paths=frame.to_numpy(), nodes=frame.source),
}


@pytest.mark.parametrize("make", MAKERS.values(), ids=MAKERS)
@pytest.mark.parametrize("times", TIMES.values(), ids=TIMES)
def test_times_stay_times(times, make):
    frame = pandas.DataFrame({"source": times[:-1], "target": times[1:]})
    graph = make(frame)
    assert len(graph) == 4
    assert pandas.Index(graph.path(times[0], times[3])).equals(times)
    assert graph.reaches(*times.to_numpy()[:2]) and times.to_numpy()[0] in graph
    assert graph.reaches_many(frame.source, frame.target.to_numpy()).all()
    assert int not in map(type, graph)


def test_a_time_is_found_in_any_type():
    graph = fastreach.from_edges([(DAYS[0], DAYS[1])])
    for first in datetime.datetime(2024, 5, 1), datetime.date(2024, 5, 1), numpy.datetime64("2024-05-01"):
        assert graph.descendants(first) == {DAYS[1]: 1}
    with pytest.raises(fastreach.UnknownNameError, match="a time with a zone"):
        graph.descendants(DAYS[0].tz_localize("UTC"))


def test_a_time_is_no_integer(tmp_path):
    numbers = fastreach.from_edges([(0, 1)])
    for times in numpy.array([0], "datetime64[ns]"), numpy.array([0], "timedelta64[ns]"):
        with pytest.raises(fastreach.UnknownNameError, match="64"):
            numbers.reaches_many(times, [1])
        with pytest.raises(fastreach.BadInputError, match="neither a str nor an int"):
            fastreach.build(tmp_path / "g.frx", numpy.array([[times[0], times[0]]]))


@pytest.mark.parametrize("kind", [float, numpy.float64, numpy.float32, numpy.float16, decimal.Decimal])
@pytest.mark.parametrize("edges", [[(1, 2), (2, 3)], [("1", "2"), ("2", "3")], [(1, 2), (2, 3), (3, ())]])
def test_a_whole_float_is_its_integer(edges, kind):
    graph = fastreach.from_edges(edges)
    one, two, three = map(kind, [1, 2, 3])
    assert one in graph and kind(1.5) not in graph and kind("nan") not in graph and kind("inf") not in graph
    assert graph.reaches(one, three) and not graph.reaches(one, three, avoid=two)
    for form in list, numpy.array, pandas.Series:
        assert graph.reaches_many(form([one, three]), form([two, two])).tolist() == [True, False]
        assert graph.costs(form([one]), form([three])).tolist() == [[2]]
        with pytest.raises(fastreach.UnknownNameError, match=r"unknown node .*1\.5"):
            graph.reaches_many(form([one, kind(1.5)]), form([two, two]))


def test_apply_passes_floats():
    frame = pandas.DataFrame({"source": [1, 2], "target": [2, 3], "weight": [0.5, 2]})
    graph = fastreach.from_pandas(frame)
    assert frame.apply(lambda row: graph.shortest(row.source, row.target).cost, axis=1).tolist() == [0.5, 2]


@pytest.mark.parametrize("large", [2.0**53, numpy.float32(2**24)])
def test_a_float_that_may_be_rounded_is_refused(large):
    graph = fastreach.from_edges([(int(large), int(large) + 1)])
    with pytest.raises(fastreach.UnknownNameError, match="rounded. Give an int"):
        graph.reaches(large, large)
    with pytest.raises(fastreach.UnknownNameError, match="rounded. Give an int"):
        graph.reaches_many(numpy.array([large]), [int(large)])


def test_a_store_keeps_whole_floats_as_integers(tmp_path):
    store = tmp_path / "g.frx"
    fastreach.build(store, pandas.DataFrame({"source": [1, None], "target": [2, 3]}).dropna())
    fastreach.add(store, [(2.0, numpy.float32(3))])
    assert repr(fastreach.open(store).path(1, 3)) == "[1, 2, 3]"


def test_the_empty_node(tmp_path):
    edges = [("a", ""), ("", 1)]
    frame = pandas.DataFrame(edges, columns=["source", "target"])
    from_networkx = fastreach.from_networkx(networkx.from_edgelist(edges, networkx.DiGraph))
    for graph in fastreach.from_edges(edges), fastreach.from_pandas(frame), from_networkx:
        assert graph.path("a", 1) == ["a", "", 1]
        assert graph.descendants("") == {1: 1} and not graph.reaches("a", 1, avoid="")
    with pytest.raises(fastreach.BadInputError, match="'' is empty.*str that is not empty"):
        fastreach.build(tmp_path / "g.frx", edges)


def test_an_unknown_tuple_is_named_whole(shop):
    grid = fastreach.from_networkx(networkx.grid_2d_graph(2, 2))
    for graph in grid, shop:
        for ask in graph.descendants, graph.ancestors, lambda node: graph.cycles(avoid=node):
            with pytest.raises(fastreach.UnknownNameError, match=r"unknown node \(0, 9\)"):
                ask((0, 9))
    with pytest.raises(fastreach.UnknownNameError, match=r"\(0, 0\) looks like one node.*in a list"):
        grid.costs((0, 0), [(1, 1)])
    assert not grid.reaches((0, 0), (1, 1), avoid=((0, 1), (1, 0)))
    with pytest.raises(fastreach.UnknownNameError, match="unknown node .wbe"):
        shop.descendants(("shop", "wbe"))


def test_a_tuple_of_nodes_among_nodes_that_are_tuples():
    graph = fastreach.from_edges([((1, 2), 1), (1, 2), (3, 4)])
    assert graph.descendants((1, 2)) == {1: 1, 2: 2}
    with pytest.warns(fastreach.InputWarning, match="read as several.*in a list"):
        assert graph.descendants((1, 3)) == {2: 1, 4: 1}
    with pytest.raises(fastreach.UnknownNameError, match=r"unknown node \(1, 9\)"):
        graph.descendants((1, 9))
