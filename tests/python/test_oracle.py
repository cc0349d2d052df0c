"""Every question against NetworkX, on seeded random graphs with each kind of node."""

import itertools
import math
import random

import networkx
import numpy
import pytest

import fastreach

NAMINGS = {
    "text": lambda number: f"né {number}",
    "integer": lambda number: number - 3,
    "sparse": lambda number: number * 10**15,
    "huge": lambda number: number + 10**30,
    "mixed": lambda number: number if number % 2 else f"n{number}",
    "clashing": lambda number: number // 2 if number % 2 else str(number // 2),
    "tuple": lambda number: (number, "x"),
}


@pytest.fixture(params=itertools.product(NAMINGS, range(3)), ids=str)
def graphs(request):
    naming, seed = request.param
    chance = random.Random(seed)
    nodes = [NAMINGS[naming](number) for number in range(14)]
    oracle = networkx.DiGraph()
    oracle.add_nodes_from(nodes)
    for _ in range(16 + 6 * seed):
        oracle.add_edge(*chance.sample(nodes, 2), weight=chance.randrange(9), label=chance.choice("abc"))
    with fastreach.from_networkx(oracle) as graph:
        yield graph, oracle


def all_pairs(oracle):
    return list(itertools.product(oracle, repeat=2))


def least_cost(oracle, source, target):
    return networkx.single_source_dijkstra_path_length(oracle, source).get(target, math.inf)


def test_pairs(graphs):
    graph, oracle = graphs
    for source, target in all_pairs(oracle):
        forward = networkx.has_path(oracle, source, target)
        backward = networkx.has_path(oracle, target, source)
        assert graph.reaches(source, target) is forward
        assert graph.related(source, target) == ["none", "forward", "backward", "both"][forward + 2 * backward]
        path = graph.path(source, target)
        route = graph.shortest(source, target)
        if not forward:
            assert (path, route, graph.route(source, target), graph.between(source, target)) == (None,) * 4
            continue
        assert path in networkx.all_shortest_paths(oracle, source, target)
        assert graph.route(source, target).nodes == path
        assert route.cost == least_cost(oracle, source, target) == networkx.path_weight(oracle, route.nodes, "weight")
        assert (route.nodes[0], route.nodes[-1]) == (source, target)
        steps = itertools.pairwise(route.nodes)
        assert route.edges == [fastreach.Edge(*step, **oracle.edges[step]) for step in steps]


def test_filters(graphs):
    graph, oracle = graphs
    avoided = next(iter(oracle))
    left = networkx.subgraph_view(oracle, filter_edge=lambda *edge: oracle.edges[edge]["label"] != "a")
    rest = oracle.subgraph(set(oracle) - {avoided})
    for source, target in all_pairs(oracle):
        expected = networkx.has_path(left, source, target)
        assert graph.reaches(source, target, labels=["b", "c"]) is expected
        assert graph.reaches(source, target, exclude_labels="a") is expected
        expected = source in rest and target in rest and networkx.has_path(rest, source, target)
        assert graph.reaches(source, target, avoid=[avoided]) is expected
        assert graph.reaches(source, target, avoid=avoided) is expected
        for hops in range(3):
            within = networkx.single_source_shortest_path_length(oracle, source, hops)
            assert graph.reaches(source, target, max_hops=hops) is (target in within)


def test_batches(graphs):
    graph, oracle = graphs
    nodes = list(oracle)
    sources, targets = zip(*all_pairs(oracle) * 3)
    costs = [least_cost(oracle, *pair) for pair in zip(sources, targets)]
    answers = graph.reaches_many(sources, iter(targets))
    assert answers.dtype == bool
    assert answers.tolist() == [cost < math.inf for cost in costs]
    assert graph.costs_many(sources, targets, threads=2).tolist() == costs
    table = numpy.reshape(costs[:len(nodes) ** 2], (len(nodes), -1))
    assert graph.costs(nodes, nodes[:5]).tolist() == table[:, :5].tolist()
    for row, nearest in zip(table, graph.nearest(nodes, nodes, 3), strict=True):
        assert list(nearest.values()) == [cost for cost in sorted(row)[:3] if cost < math.inf]
        assert all(row[nodes.index(node)] == cost for node, cost in nearest.items())


def test_descendants_and_ancestors(graphs):
    graph, oracle = graphs
    for node in oracle:
        for ask, seen in [(graph.descendants, oracle), (graph.ancestors, oracle.reverse())]:
            assert {node: 0, **ask(node)} == networkx.single_source_shortest_path_length(seen, node)
            assert {node: 0, **ask([node], max_cost=7)} == networkx.single_source_dijkstra_path_length(seen, node, 7)


def test_several_paths(graphs):
    graph, oracle = graphs
    for source, target in list(itertools.permutations(oracle, 2))[::5]:
        paths = list(networkx.all_simple_paths(oracle, source, target))
        costs = sorted(networkx.path_weight(oracle, path, "weight") for path in paths)
        assert [route.cost for route in graph.top_shortest(source, target, 4)] == costs[:4]
        ties = graph.top_paths(source, target, 10**30, ties_only=True)
        shortest = [path for path in paths if len(path) == min(map(len, paths))]
        assert sorted(repr(route.nodes) for route in ties) == sorted(map(repr, shortest))
        passed = [node for node in paths[0][1:-1] if all(node in path for path in paths)] if paths else None
        assert graph.chokepoints(source, target) == passed


def test_structure(graphs):
    graph, oracle = graphs
    assert list(graph) == list(oracle)
    assert graph.info() == (len(oracle), len(oracle.edges), 0, 3, 0)
    components = {frozenset(nodes) for nodes in networkx.strongly_connected_components(oracle) if len(nodes) > 1}
    assert {frozenset(found.nodes) for found in graph.cycles()} == components
    assert all(networkx.is_path(oracle, [*found.cycle, found.cycle[0]]) for found in graph.cycles())
    counts = {node: (len(networkx.descendants(oracle, node)), len(networkx.ancestors(oracle, node))) for node in oracle}
    assert graph.impact() == counts
    levels, reversed_levels = graph.order(), graph.order(reverse=True)
    for source, target in oracle.edges:
        in_cycle = networkx.has_path(oracle, target, source)
        assert (levels[source] < levels[target]) is (reversed_levels[source] > reversed_levels[target]) is not in_cycle
        inside = {(a, b) for a, b in oracle.edges if graph.reaches(source, a) and graph.reaches(b, target)}
        assert {edge[:2] for edge in graph.between(source, target)} == inside
    assert set(graph.export()) == {fastreach.Edge(*edge, **oracle.edges[edge]) for edge in oracle.edges}
    assert fastreach.from_edges(graph.export(reduce=True), nodes=graph).impact() == counts
