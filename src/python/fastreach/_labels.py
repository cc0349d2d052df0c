"""From what a program gives as an edge's label to the names of labels."""

from collections.abc import Collection, Mapping, Set
from enum import Enum
from typing import Any

from ._edges import is_missing
from ._options import label_name
from ._times import values_of


def holds_several(label: object) -> bool:
    """A list, a set or an array does. A tuple may be one label of several parts, such as ("bus", 12)."""
    is_one = isinstance(label, str | bytes | tuple | Mapping | Enum) or getattr(label, "ndim", None) == 0
    return not is_one and isinstance(label, Collection)


def names_in(label: Any) -> list[str]:
    """The different names that a label holds; none if it is missing or empty."""
    if not holds_several(label):
        return [] if is_missing(label) or (isinstance(label, str | tuple) and not label) else [label_name(label)]
    items = values_of(label) if hasattr(label, "tolist") else label
    names = list(dict.fromkeys(name for item in items for name in names_in(item)))
    # The order of a set changes from run to run, and a store should not.
    return sorted(names) if isinstance(label, Set) else names


class LabelNumbers:
    """Numbers labels in the order of their first mention, and keeps the first doubt of each kind."""

    def __init__(self) -> None:
        self._number_by_name: dict[str, int] = {}
        self._doubt_by_kind: dict[str, str] = {}

    @property
    def names(self) -> list[str]:
        return list(self._number_by_name)

    @property
    def doubts(self) -> list[str]:
        return list(self._doubt_by_kind.values())

    def of(self, label: object) -> list[int]:
        """A number for each edge that a row with this label becomes. An edge with no label has -1."""
        if label is None:
            return [-1]
        if type(label) is str and label in self._number_by_name:
            return [self._number_by_name[label]]
        names = names_in(label)
        if len(names) > 1 and "several" not in self._doubt_by_kind:
            self._doubt_by_kind["several"] = (
                f"an edge has one label, so one with the labels {names} became an edge for each. labels= allows it "
                "if it names any of them, and exclude_labels= forbids it only if it names them all. Give each edge "
                "one label, or repeat the edge for each."
            )
        if names and isinstance(label, tuple | Mapping) and "parts" not in self._doubt_by_kind:
            self._doubt_by_kind["parts"] = (
                f"the {type(label).__name__} {label!r} was read as one label, so no filter matches a part of it. "
                "Give a list for several labels, or a str for one."
            )
        return [self._number_by_name.setdefault(name, len(self._number_by_name)) for name in names] or [-1]
