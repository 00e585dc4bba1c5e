"""The program knows nodes by text. This gives each of the user's objects a label of its own, and finds it again."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import count
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas

# Matches blank text, and characters that XML, UTF-8 or a CSV reader would not give back.
_UNWRITABLE = re.compile(r"\A\s*\Z|[\x00-\x08\x0b-\x1f\ud800-\udfff\ufeff\ufffe\uffff]")


def spelling(node: Hashable) -> str:
    """A node as a file would spell it. pandas turns the id 7 into 7.0 in a column that has gaps."""
    text = str(int(node) if isinstance(node, float) and node.is_integer() else node)
    return ascii(text) if _UNWRITABLE.search(text) else text


class Labels:
    """Distinct labels for distinct nodes. Where 1 and "1" meet, the string is labelled '1', with its quotes."""

    def __init__(self, nodes: Iterable[Hashable] = ()) -> None:
        self.of_node = {node: spelling(node) for node in nodes}
        uses = Counter(self.of_node.values())
        self.node_of = {label: node for node, label in self.of_node.items() if uses[label] == 1}
        alike = [node for node, label in self.of_node.items() if uses[label] > 1]
        copies = count(2)
        for node in sorted(alike, key=lambda node: (isinstance(node, str), type(node).__name__, repr(node))):
            label = self.of_node[node]
            if label in self.node_of and isinstance(node, str):
                label = spelling(repr(node))
            while label in self.node_of:
                label = f"{self.of_node[node]} ({next(copies)})"
            self.of_node[node], self.node_of[label] = label, node

    def label(self, node: Hashable) -> str:
        """Also of an object that is no node, so that 7 finds the "7" of a file."""
        return self.of_node.get(node) or spelling(node)

    def column(self, labels: Iterable[str]) -> pandas.Series:
        """The nodes of these labels. One that came from a file stays text."""
        import pandas

        nodes = [self.node_of.get(label, label) for label in labels]
        column = pandas.Series(nodes, dtype=object)
        return column.infer_objects() if all(type(node) is int for node in nodes) else column
