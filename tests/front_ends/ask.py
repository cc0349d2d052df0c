"""ask.py STORE [sets]: puts the questions on standard input to every method of the package that can answer them.

Question.cs, SetQuestion.cs and Reply.cs in tests/FastReach.Tests/FrontEnds describe the lines that it reads and writes.
"""

import math
import sys

import fastreach

# As in SetQuestion.cs.
TOP_COUNT = 3


def id_of(node):
    """A node's version is its id. A rank, which takes a target's place between sets, stays as it is."""
    return str(node).rpartition("@")[2]


def reply(function, target, value, nodes=(), edges=()):
    node_ids = " ".join(map(id_of, nodes))
    steps = " ".join(f"{edge.weight!r}:{edge.label[1:] if edge.label else -1}" for edge in edges)
    return f"{function}\t{id_of(target)}\t{'no' if value == math.inf else value}\t{node_ids}\t{steps}"


def reply_status(function, target, exists):
    return reply(function, target, "yes" if exists else "no")


def reply_route(function, target, route, by_weight):
    if route is None:
        return reply(function, target, "no")
    return reply(function, target, route.cost if by_weight else len(route.edges), route.nodes, route.edges)


def ask_by_hops(graph, source, targets, options):
    for target, answer in zip(targets, graph.reaches_many([source] * len(targets), targets, **options)):
        yield reply_status("reach_batch", target, answer)
        yield reply_status("reach", target, graph.reaches(source, target, **options))
        yield reply_status("related", target, graph.related(source, target, **options) in ("forward", "both"))
        path = graph.path(source, target, **options)
        yield reply("path", target, "no" if path is None else len(path) - 1, path or ())
        yield reply_route("route", target, graph.route(source, target, **options), False)
        if options["algorithm"] == "auto":
            yield reply_route("top", target, next(iter(graph.top_paths(source, target, 1, **options)), None), False)
            yield reply_route("transfers", target, graph.route(source, target, fewest_transfers=True, **options), False)


def ask_by_weight(graph, source, targets, options):
    batch = graph.costs_many([source] * len(targets), targets, **options)
    (row,) = graph.costs([source], targets, **options)
    for target, in_batch, in_table in zip(targets, batch, row):
        yield reply("cost_batch", target, float(in_batch))
        yield reply("cost_table", target, float(in_table))
        yield reply_route("shortest", target, graph.shortest(source, target, **options), True)
        if options["algorithm"] == "auto":
            yield reply_route("top", target, next(iter(graph.top_shortest(source, target, 1, **options)), None), True)


def reply_list(function, edges):
    if edges is None:
        return reply(function, 0, "no")
    return reply(function, 0, "yes", [node for edge in edges for node in edge[:2]], edges)


def ask_sets_by_hops(graph, source, target, options):
    yield reply_status("reach", 0, graph.reaches(source, target, **options))
    yield reply_status("reach_batch", 0, graph.reaches_many([source], [target], **options)[0])
    yield reply_status("related", 0, graph.related(target, source, **options) in ("backward", "both"))
    yield reply_route("route", 0, graph.route(source, target, **options), False)
    yield reply_route("transfers", 0, graph.route(source, target, fewest_transfers=True, **options), False)
    for rank, route in enumerate(graph.top_paths(source, target, TOP_COUNT, **options)):
        yield reply_route("top", rank, route, False)
    yield reply_list("between", graph.between(source, target, **options))
    yield reply_list("why", graph.why(target, **options))


def ask_sets_by_weight(graph, source, target, options):
    yield reply("cost_batch", 0, float(graph.costs_many([source], [target], **options)[0]))
    yield reply_route("route", 0, graph.shortest(source, target, **options), True)
    for rank, route in enumerate(graph.top_shortest(source, target, TOP_COUNT, **options)):
        yield reply_route("top", rank, route, True)


def node_name(node):
    """As in Question.cs."""
    return f"p{int(node) // 3}@{node}"


def label_name(label):
    return f"l{label}"


def take_names(words, name_of):
    return [name_of(next(words)) for _ in range(int(next(words)))]


def ask(graph, line):
    measure, algorithm, max_hops, source, *lists = line.split()
    words = iter(lists)
    targets = take_names(words, node_name)
    options = {
        "algorithm": algorithm,
        "max_hops": int(max_hops) or None,
        "labels": take_names(words, label_name) or None,
        "exclude_labels": take_names(words, label_name),
        "avoid": take_names(words, node_name),
    }
    return (ask_by_weight if measure == "weight" else ask_by_hops)(graph, node_name(source), targets, options)


def ask_sets(graph, line):
    measure, glob, max_hops, source, target, avoid, *lists = line.split()
    words = iter(lists)
    options = {
        "glob": glob == "1",
        "max_hops": int(max_hops) or None,
        "labels": take_names(words, label_name) or None,
        "exclude_labels": take_names(words, label_name),
        "avoid": None if avoid == "-" else avoid,
    }
    return (ask_sets_by_weight if measure == "weight" else ask_sets_by_hops)(graph, source, target, options)


with fastreach.open(sys.argv[1]) as opened:
    for number, question in enumerate(sys.stdin):
        for answer in (ask_sets if sys.argv[2:] == ["sets"] else ask)(opened, question):
            print(number, answer, sep="\t")
