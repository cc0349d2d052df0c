"""The keyword options of questions and of builds, and their packed forms."""

import math
import operator
from collections.abc import Iterable, Mapping
from typing import Any, Literal, NamedTuple, TypedDict

from ._answers import Node
from ._errors import InvalidArgumentError


class QueryOptions(TypedDict, total=False):
    """Which paths count, and how to look for them. `Graph` describes each."""

    labels: str | Iterable[str] | None
    exclude_labels: str | Iterable[str] | None
    avoid: Node
    glob: bool
    max_hops: int | None
    algorithm: str | None
    threads: int | None


class WorkOptions(TypedDict, total=False):
    """How much of the machine a build may use. `build` describes each."""

    threads: int | None
    memory: int | None


class IndexOptions(WorkOptions, total=False):
    """Which indexes a graph gets. `build` describes each."""

    index: str | Iterable[str] | None
    index_budget: int | None
    threshold: float | None


class FileOptions(TypedDict, total=False):
    """How an input file is read. `open` describes each."""

    format: str | None
    columns: str | Mapping[str, str | int | None] | None
    separator: str | None
    encoding: str | None
    header: bool | None
    names: Literal["id", "label"] | None


class InputOptions(FileOptions, total=False):
    """Those, and the options that apply to edges in memory too."""

    undirected: bool
    strict: bool


class AddOptions(InputOptions, WorkOptions, total=False):
    """Those of `add`."""


class BuildOptions(InputOptions, IndexOptions, total=False):
    """Those of `build` and `open`."""


class Plan(NamedTuple):
    """A question's options as options.c reads them, with packed ids. A `max_hops` of -1 is no bound."""

    algorithm: str | None
    labels: bytes
    excluded_labels: bytes
    avoided: bytes
    max_hops: int
    threads: int
    glob: bool


class Settings(NamedTuple):
    """A build's options as stores.c reads them."""

    format: str | None
    columns: str | None
    separator: str | None
    encoding: str | None
    header: int
    display_names: bool
    ids: bool
    undirected: bool
    strict: bool
    indexes: bytes
    index_budget: int
    threshold: float
    threads: int
    memory: int


_LARGEST_INT32 = 2**31 - 1
_HEADERS = {None: 0, True: 1, False: -1}


def refuse_unknown(options: Mapping[str, object], known: Iterable[str]) -> None:
    names = list(known)
    for name in options:
        if name not in names:
            raise TypeError(f"{name!r} is not an option here. Use one of {', '.join(names)}.")


def at_least(least: int, name: str, value: int, most: int = _LARGEST_INT32) -> int:
    """Checks a count. A larger one than the library takes means the same as the largest that it does."""
    if operator.index(value) < least:
        raise InvalidArgumentError(f"{name} is {value}. Give {least} or more.")
    return min(operator.index(value), most)


def one_or_more(items: Any) -> list[Any]:
    return [items] if isinstance(items, str) or not isinstance(items, Iterable) else list(items)


def label_name(label: object) -> str:
    """The same for building and for asking. pandas makes floats of a column of integers that has a gap."""
    if isinstance(label, str):
        # A subclass, such as an enum, may print as something else than it is.
        return str.__str__(label)
    if isinstance(label, int | float) and not isinstance(label, bool) and label % 1 == 0:
        return str(int(label))
    return str(label)


def pack_texts(texts: list[str]) -> bytes:
    """Puts a NUL after each text."""
    packed = "\0".join([*texts, ""])
    if packed.count("\0") != len(texts):
        culprit = next(text for text in texts if "\0" in text)
        raise InvalidArgumentError(f"{culprit!r} holds a NUL, which no name may. Give another.")
    # The library words the error for what is not UTF-8.
    return packed.encode(errors="surrogatepass")


def _count_or_zero(name: str, value: int | None) -> int:
    return 0 if value is None else at_least(1, name, value, most=2**62)


def _pick(column: str | int | None) -> str:
    if isinstance(column, str) and ("," in column or column.strip().isdigit()):
        raise InvalidArgumentError(f"the column {column!r} cannot be picked by its name. Give its position, from 1.")
    return "" if column is None else str(column)


def settings_of(options: BuildOptions) -> Settings:
    columns = options.get("columns")
    if isinstance(columns, Mapping):
        columns = ",".join(f"{role}={_pick(column)}" for role, column in columns.items())
    header = options.get("header")
    if header not in _HEADERS:
        raise InvalidArgumentError(f"header is {header!r}. Give True, False or None.")
    names = options.get("names")
    if names not in (None, "id", "label"):
        raise InvalidArgumentError(f"names is {names!r}. Give 'id' or 'label'.")
    threshold = options.get("threshold")
    return Settings(
        format=options.get("format"),
        columns=columns,
        separator=options.get("separator"),
        encoding=options.get("encoding"),
        header=_HEADERS[header],
        display_names=names == "label",
        ids=names == "id",
        undirected=options.get("undirected", False),
        strict=options.get("strict", False),
        indexes=pack_texts(one_or_more(options.get("index") or [])),
        index_budget=_count_or_zero("index_budget", options.get("index_budget")),
        # To the library, 0 means no choice, and the least float above it allows the same segments.
        threshold=0.0 if threshold is None else threshold or math.ulp(0),
        threads=_count_or_zero("threads", options.get("threads")),
        memory=_count_or_zero("memory", options.get("memory")),
    )
