"""Lists of names, some of which are not exact. The extension deals with exact ones, and with single names."""

from array import array
from collections.abc import Callable, Iterable
from typing import Any, NoReturn, cast

from ._answers import Node
from ._errors import InvalidArgumentError
from ._native import Handle
from ._options import Plan

ID_BYTES = 4

# As in the command's message.
_MOST_LISTED = 10

AskPairs = Callable[[Any, Any, int, Plan | None], bytearray | None]
AskSets = Callable[[bytes, bytes, Plan | None], float]


def refuse_several(name: str, nodes: list[Node]) -> NoReturn:
    """pairs.c calls this too."""
    listed = [repr(node) for node in nodes[:_MOST_LISTED]]
    if len(nodes) > len(listed):
        listed.append(f"{len(nodes) - len(listed):,} more")
    raise InvalidArgumentError(
        f"{name!r} stands for {len(nodes):,} nodes, and only one can be used here: "
        f"{', '.join(listed[:-1])} and {listed[-1]}. Name one of them."
    )


class NodeFinder:
    """Finds the ids that names stand for, and looks each text up once."""

    def __init__(self, handle: Handle, are_patterns: bool) -> None:
        self._handle = handle
        self._are_patterns = are_patterns
        self._ids_by_name: dict[str, bytes] = {}

    def all_of(self, names: Iterable[Node]) -> bytes:
        return b"".join(map(self._ids_of, names))

    def one_of_each(self, names: Iterable[Node]) -> bytes:
        return b"".join(map(self._only_id_of, names))

    def answer_batch(
        self,
        names: Iterable[tuple[Node, Node]],
        plan: Plan | None,
        ask_pairs: AskPairs,
        ask_sets: AskSets,
        type_code: str,
    ) -> bytearray:
        """The rows of two single nodes still go as one batch. `type_code` is that of an answer, as `array` has it."""
        rows = [(self._ids_of(source), self._ids_of(target)) for source, target in names]
        distinct = dict.fromkeys(rows)
        pairs = [row for row in distinct if len(row[0]) == len(row[1]) == ID_BYTES]
        sources = self._handle.names(b"".join(source for source, _ in pairs))
        targets = self._handle.names(b"".join(target for _, target in pairs))
        # These are the nodes' own names, so the batch has an answer.
        cells = cast(bytearray, ask_pairs(sources, targets, len(pairs), plan))
        answers: dict[tuple[bytes, bytes], float] = dict(zip(pairs, array(type_code, cells)))
        for row in distinct:
            if row not in answers:
                answers[row] = ask_sets(*row, plan)
        return bytearray(array(type_code, (answers[row] for row in rows)))

    def _ids_of(self, name: Node) -> bytes:
        if not isinstance(name, str):
            return self._handle.find_all(name, False)
        if name not in self._ids_by_name:
            self._ids_by_name[name] = self._handle.find_all(name, self._are_patterns)
        return self._ids_by_name[name]

    def _only_id_of(self, name: Node) -> bytes:
        ids = self._ids_of(name)
        if len(ids) > ID_BYTES:
            refuse_several(name, self._handle.names(ids))
        return ids
