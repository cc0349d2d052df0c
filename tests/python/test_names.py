"""Names that stand for several nodes, against NetworkX on seeded random graphs."""

import fnmatch
import itertools
import math
import random

import networkx
import numpy
import pytest

import fastreach

NODES = ["app", "a@1.0", "a@2.0", "a@3.0", "b@1.0", "b@2.0", "c@1.0", "d", "d@1.0", "d@2.0", "e@1.0", "e@2.0"]
NAMES = {False: ["app", "a", "b", "c", "d", "e", "a@2.0"], True: ["app", "a@*", "?@1.0", "*2.0", "d*", "c*"]}


class Case:
    """A graph with some options, and what they leave of it in NetworkX."""

    def __init__(self, seed, glob, avoid):
        chance = random.Random(seed)
        whole = networkx.DiGraph()
        whole.add_nodes_from(NODES)
        for _ in range(12 + 4 * seed):
            whole.add_edge(*chance.sample(NODES, 2), weight=chance.randrange(9), label=chance.choice("xy"))
        self.graph = fastreach.from_networkx(whole)
        self.glob = glob
        self.names = NAMES[glob]
        self.pairs = list(itertools.product(self.names, repeat=2))
        self.options = {"glob": glob, "avoid": avoid}
        self.oracle = whole.subgraph(set(NODES) - set(self.all_of(avoid) if avoid else ()))

    def all_of(self, name):
        if self.glob:
            return fnmatch.filter(NODES, name)
        return [name] if name in NODES else [node for node in NODES if node.startswith(f"{name}@")]

    def allowed(self, name):
        return [node for node in self.all_of(name) if node in self.oracle]

    def paths(self, source, target):
        found = []
        for start, end in itertools.product(self.allowed(source), self.allowed(target)):
            found += [[start]] if start == end else networkx.all_simple_paths(self.oracle, start, end)
        return found

    def cost(self, path):
        return networkx.path_weight(self.oracle, path, "weight")

    def distances(self, names, reverse=False, weight=lambda *edge: 1):
        starts = {node for name in names for node in self.allowed(name)}
        seen = self.oracle.reverse() if reverse else self.oracle
        return networkx.multi_source_dijkstra_path_length(seen, starts, weight=weight) if starts else {}

    def edges(self, is_wanted):
        edges = self.oracle.edges
        return sorted(fastreach.Edge(*ends, **edges[ends]) for ends in edges if is_wanted(*ends))


@pytest.fixture(params=itertools.product(range(4), [(False, None), (False, "b"), (True, None), (True, "b*")]), ids=str)
def case(request):
    seed, options = request.param
    return Case(seed, *options)


@pytest.fixture
def versions():
    return fastreach.from_edges([("app", "lib@1.0", 1), ("app", "lib@2.0", 2), ("lib@2.0", "zip@1.0", 4)])


def test_find_all(case):
    for name in case.names:
        assert case.graph.find_all(name, glob=case.glob) == case.all_of(name)
    assert case.graph.find_all("z*", case.glob) == case.graph.find_all("a\0", case.glob) == []


def test_best_paths(case):
    graph, options = case.graph, case.options
    for source, target in case.pairs:
        paths = case.paths(source, target)
        relation = ["none", "forward", "backward", "both"][bool(paths) + 2 * bool(case.paths(target, source))]
        assert graph.related(source, target, **options) == relation
        assert graph.reaches(source, target, **options) is bool(paths)
        assert graph.reaches(source, target, algorithm="bfs", **options) is bool(paths)
        path = graph.path(source, target, **options)
        route = graph.shortest(source, target, **options)
        if not paths:
            assert (path, route, graph.route(source, target, **options)) == (None,) * 3
            continue
        assert path in paths and len(path) == min(map(len, paths))
        assert graph.route(source, target, **options).nodes == path
        assert graph.path(source, target, fewest_transfers=True, **options) in paths
        assert route.nodes in paths and route.cost == min(map(case.cost, paths))


def test_several_paths(case):
    for source, target in case.pairs:
        paths = case.paths(source, target)
        routes = case.graph.top_shortest(source, target, 10**6, **case.options)
        assert [route.cost for route in routes] == sorted(map(case.cost, paths))
        assert sorted(route.nodes for route in routes) == sorted(paths)
        ties = case.graph.top_paths(source, target, 10**6, ties_only=True, **case.options)
        fewest = min(map(len, paths), default=0)
        assert sorted(route.nodes for route in ties) == sorted(path for path in paths if len(path) == fewest)


def test_batches(case):
    sources, targets = zip(*case.pairs * 2)
    costs = [min(map(case.cost, case.paths(*pair)), default=math.inf) for pair in case.pairs] * 2
    assert case.graph.costs_many(iter(sources), numpy.array(targets), **case.options).tolist() == costs
    assert case.graph.reaches_many(sources, targets, **case.options).tolist() == [cost < math.inf for cost in costs]


def test_descendants_and_ancestors(case):
    for names in case.pairs:
        starts = {node for name in names for node in case.all_of(name)}
        for ask, reverse in [(case.graph.descendants, False), (case.graph.ancestors, True)]:
            hops = case.distances(names, reverse)
            assert ask(names, **case.options) == {node: hops[node] for node in hops.keys() - starts}
            costs = case.distances(names, reverse, "weight")
            within = {node: cost for node, cost in costs.items() if cost <= 7 and node not in starts}
            assert ask(list(names), max_cost=7, **case.options) == within


@pytest.mark.parametrize("max_hops", [None, 0, 1, 2])
def test_between_and_why(case, max_hops):
    most = len(NODES) * 2 if max_hops is None else max_hops
    for source, target in case.pairs:
        before = dict.fromkeys(NODES, math.inf) | case.distances([source])
        after = dict.fromkeys(NODES, math.inf) | case.distances([target], reverse=True)
        why = case.graph.why(target, max_hops=max_hops, **case.options)
        assert sorted(why) == case.edges(lambda _, head: after[head] < most)
        assert why == sorted(why, key=lambda edge: after[edge.target])
        between = case.graph.between(source, target, max_hops=max_hops, **case.options)
        if all(before[node] > most for node in case.all_of(target)):
            assert between is None
        else:
            assert sorted(between) == case.edges(lambda tail, head: before[tail] + 1 + after[head] <= most)


def test_a_question_that_needs_one_node_takes_a_name_that_stands_for_one(versions):
    assert versions.chokepoints("app", "zip") == versions.chokepoints("a*", "z*", glob=True) == ["lib@2.0"]
    assert versions.costs(["app"], ["zip", "lib@1.0"]).tolist() == [[6, 1]]
    assert versions.nearest(["a*"], ["z*"], 1, glob=True) == [{"zip@1.0": 6}]


def test_a_question_that_needs_one_node_lists_the_several(versions):
    for ask in [
        lambda: versions.chokepoints("app", "lib"),
        lambda: versions.chokepoints("lib", "zip"),
        lambda: versions.costs(["lib"], ["zip"]),
        lambda: versions.nearest(["app"], ["zip", "lib"], 1),
    ]:
        with pytest.raises(fastreach.InvalidArgumentError, match="'lib' stands for 2 nodes.*'lib@1.0' and 'lib@2.0'"):
            ask()


def test_a_package_with_a_great_many_versions():
    graph = fastreach.from_edges([("app", f"lib@{number}") for number in range(1200)])
    assert len(graph.find_all("lib")) == len(graph.why("lib")) == 1200
    with pytest.raises(fastreach.InvalidArgumentError, match="1,200 nodes.*'lib@9' and 1,190 more"):
        graph.chokepoints("app", "lib")


def test_unknown_names(versions):
    for ask in [
        lambda name, **options: versions.reaches("lib@1.0", name, **options),
        lambda name, **options: versions.top_paths(name, "app", 1, **options),
        lambda name, **options: versions.reaches_many(["app", name], ["app", "app"], **options),
        lambda name, **options: versions.costs([name], ["app"], **options),
        lambda name, **options: versions.why(["app", name], **options),
        lambda name, **options: versions.export(avoid=name, **options),
    ]:
        with pytest.raises(fastreach.UnknownNameError, match="glob"):
            ask("lib*")
        with pytest.raises(fastreach.UnknownNameError, match="no name matches"):
            ask("x*", glob=True)
        with pytest.raises(fastreach.UnknownNameError, match="unknown node"):
            ask(7, glob=True)


def test_membership_is_exact(versions):
    assert "lib@1.0" in versions and "lib" not in versions


def test_a_pattern_is_one_even_if_a_node_has_its_name():
    graph = fastreach.from_edges([("a*", "b"), ("ab", "c")])
    assert not graph.reaches("a*", "c")
    assert graph.reaches("a*", "c", glob=True) and graph.reaches_many(["a*"], ["c"], glob=True).all()
    assert graph.descendants("a*", glob=True) == {"b": 1, "c": 1}


def test_display_names_in_a_file_and_its_store(tmp_path):
    nodes = '<node id="n1"><data key="k">Hub</data></node><node id="n2"><data key="k">Hub</data></node><node id="n3"/>'
    key = '<key id="k" for="node" attr.name="label"/>'
    graph = f'<graph edgedefault="directed">{nodes}<edge source="n2" target="n3"/></graph>'
    (tmp_path / "g.graphml").write_text(f"<graphml>{key}{graph}</graphml>")
    fastreach.build(tmp_path / "g.frx", tmp_path / "g.graphml", names="id")
    for opened in [fastreach.open(tmp_path / "g.graphml", names="id"), fastreach.open(tmp_path / "g.frx")]:
        assert opened.find_all("Hub") == ["n1", "n2"]
        assert opened.path("Hub", "n3") == ["n2", "n3"]


def test_an_integer_is_exact_and_a_pattern_matches_its_digits():
    graph = fastreach.from_edges([(1, 20), (21, 3)])
    assert graph.find_all(1) == graph.find_all(1.0, glob=True) == [1]
    assert graph.find_all("2?", glob=True) == [20, 21]
    assert graph.reaches_many(numpy.array([1, 3]), ["2?", "2?"], glob=True).tolist() == [True, False]
    assert graph.why(3) == [fastreach.Edge(21, 3, 1)]
    assert fastreach.from_edges([("7@1.0", "a")]).find_all(7) == []


def test_objects_are_exact():
    graph = fastreach.from_edges([((0, 0), "lib@1.0"), ("lib@1.0", (0, 1))])
    assert graph.find_all((0, 0)) == [(0, 0)]
    assert graph.find_all("lib") == graph.find_all("0") == []
    assert [edge.source for edge in graph.why((0, 1))] == ["lib@1.0", (0, 0)]
    for ask in [lambda: graph.reaches("*", "*", glob=True), lambda: graph.find_all("*", glob=True)]:
        with pytest.raises(fastreach.InvalidArgumentError, match="objects"):
            ask()
