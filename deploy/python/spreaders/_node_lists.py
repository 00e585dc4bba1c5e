"""Joins a graph's own node attributes with the keyword `node_list`."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import Any

from . import _row_numbers, _tables
from ._faults import doubt
from ._graphs import Edges, is_a
from ._labels import spelling

# The names of the columns after the first, and rows that start with their node.
Table = tuple[list[Hashable], list[list[Hashable]]]


def texts(edges: Edges) -> dict[Hashable, dict[Hashable, str]]:
    """The graph's attributes by name and node, as the text that the program keeps. Those with no value are left out."""
    columns = {name: dict(zip(edges.nodes, map(_text, values))) for name, values in edges.node_attributes.items()}
    return {name: column for name, column in columns.items() if any(column.values())}


def listed(edges: Edges, node_list: Any) -> Table:
    """A DataFrame of nodes, or any iterable of them, or None."""
    def check_index(frame: Any) -> None:
        _row_numbers.check(frame, list(map(spelling, frame.index)), list(map(spelling, edges.nodes)), are_ranked=False)

    if is_a(node_list, "pandas", "DataFrame"):
        names, rows = _tables.by_node(node_list, None, check_index)
    else:
        names, rows = [], [[node] for node in (() if node_list is None else node_list)]
    nodes, known = dict.fromkeys(row[0] for row in rows), dict.fromkeys(edges.nodes)
    added, lacking = [node for node in nodes if node not in known], [node for node in known if node not in nodes]
    if added and lacking:
        doubt(f"The node list adds {added[0]!r} and lacks {lacking[0]!r}. Check that its nodes are like the edges'.")
    return names, rows


def joined(table: Table, own: Mapping[Hashable, Mapping[Hashable, str]]) -> Table:
    """The table, and then the graph's attributes. Where both have a name, the table's column is the one meant."""
    names, rows = table
    further = {name: column for name, column in own.items() if name not in names}
    has_row = {row[0] for row in rows}
    unlisted = [node for node in next(iter(further.values()), {}) if node not in has_row]
    rows = [*rows, *([node, *[None] * len(names)] for node in unlisted)]
    return [*names, *further], [[*row, *(column.get(row[0]) for column in further.values())] for row in rows]


def _text(value: Any) -> str:
    import pandas

    is_gap = pandas.api.types.is_scalar(value) and pandas.isna(value)
    return "" if is_gap or not str(value).strip() else spelling(value)
