"""The package in sub-interpreters. Each test has a process of its own, since a failure may be a deadlock."""

import subprocess
import sys
import textwrap

import pytest

pytest.importorskip("_xxsubinterpreters")

# Each call lasts long enough for the library to ask about Ctrl-C.
LONG_CALLS = """
    import fastreach
    count = 100_000
    graph = fastreach.from_edges(paths=[[node, node + 1, node] for node in range(0, 2 * count, 2)])
    assert len(graph.export_paths()) == len(graph.cycles()) == count
    assert len(graph.impact()) == 2 * count
    ladder = fastreach.from_edges([(node, node + step) for node in range(60) for step in (1, 2)])
    assert len(ladder.top_shortest(0, 60, 2000)) == 2000
"""

OWN_CLASSES = """
    import fastreach, warnings
    graph = fastreach.from_edges([("a", "b")])
    assert type(graph.shortest("a", "b")) is fastreach.Route
    try:
        graph.reaches("a", "nowhere")
    except fastreach.UnknownNameError as error:
        assert "nowhere" in str(error)
    with open("counted.txt", "w") as file:
        file.write("6 2\\n1 2\\n3 4\\n")
    with warnings.catch_warnings(record=True, action="always") as caught:
        fastreach.open("counted.txt")
    assert [warning.category for warning in caught] == [fastreach.InputWarning]
"""


@pytest.mark.parametrize("places", [["sub", "sub", "main"], ["main", "sub", "main"]], ids="-".join)
@pytest.mark.parametrize("work", [LONG_CALLS, OWN_CLASSES], ids=["long calls", "own classes"])
def test_interpreters_take_turns(tmp_path, work, places):
    program = f"""if True:
        import _xxsubinterpreters as interpreters
        work = {textwrap.dedent(work)!r}
        for place in {places!r}:
            if place == "main":
                exec(work)
            else:
                interpreter = interpreters.create(isolated=False)
                interpreters.run_string(interpreter, work)
                interpreters.destroy(interpreter)
            print(place)
    """
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True, timeout=120)
    assert printed.split() == places
