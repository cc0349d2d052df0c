"""ask.py STORE: puts the questions on standard input to every method of the Python package that can answer them.

Question.cs and Reply.cs in tests/FastReach.Tests/FrontEnds describe the lines that it reads and writes.
"""

import math
import sys

import fastreach


def reply(function, target, value, nodes=(), edges=()):
    node_ids = " ".join(node[1:] for node in nodes)
    steps = " ".join(f"{edge.weight!r}:{edge.label[1:] if edge.label else -1}" for edge in edges)
    return f"{function}\t{target[1:]}\t{'no' if value == math.inf else value}\t{node_ids}\t{steps}"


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


def take_names(words, prefix):
    return [prefix + next(words) for _ in range(int(next(words)))]


def ask(graph, line):
    measure, algorithm, max_hops, source, *lists = line.split()
    words = iter(lists)
    targets = take_names(words, "n")
    options = {
        "algorithm": algorithm,
        "max_hops": int(max_hops) or None,
        "labels": take_names(words, "l") or None,
        "exclude_labels": take_names(words, "l"),
        "avoid": take_names(words, "n"),
    }
    return (ask_by_weight if measure == "weight" else ask_by_hops)(graph, "n" + source, targets, options)


with fastreach.open(sys.argv[1]) as opened:
    for number, question in enumerate(sys.stdin):
        for answer in ask(opened, question):
            print(number, answer, sep="\t")
