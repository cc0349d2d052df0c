"""Answers a batch of queries through the C ABI:  reach.py LIBRARY STORE FROM TO [FROM TO]..."""

import ctypes
import sys
from collections.abc import Sequence


class Graph:
    """An open store. Close it when no thread is using it any more."""

    def __init__(self, library: str, store: str) -> None:
        self._library = ctypes.CDLL(library)
        self._library.fr_last_error.restype = ctypes.c_char_p
        self._graph = ctypes.c_void_p()
        self._check(self._library.fr_open(store.encode(), ctypes.c_uint32(0), ctypes.byref(self._graph)))

    def reaches(self, pairs: Sequence[tuple[str, str]]) -> list[bool]:
        """One call answers them all, which is far quicker than a call for each."""
        names = [name for pair in pairs for name in pair]
        texts = (ctypes.c_char_p * len(names))(*(name.encode() for name in names))
        ids = (ctypes.c_int32 * len(names))()  # Two ids in a row are an fr_pair.
        self._check(self._library.fr_node_ids(self._graph, texts, ctypes.c_size_t(len(names)), ids))
        if -1 in ids:
            raise KeyError(names[list(ids).index(-1)])
        answers = (ctypes.c_uint8 * len(pairs))()
        self._check(self._library.fr_reach_batch(self._graph, ids, ctypes.c_size_t(len(pairs)), None, answers))
        return [bool(answer) for answer in answers]

    def close(self) -> None:
        self._check(self._library.fr_close(self._graph))
        self._graph = ctypes.c_void_p()

    def _check(self, status: int) -> None:
        if status != 0:
            raise RuntimeError(self._library.fr_last_error().decode())


def main(library: str, store: str, *names: str) -> None:
    graph = Graph(library, store)
    pairs = list(zip(names[::2], names[1::2]))
    for (source, target), answer in zip(pairs, graph.reaches(pairs)):
        print(source, target, "yes" if answer else "no")
    graph.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
