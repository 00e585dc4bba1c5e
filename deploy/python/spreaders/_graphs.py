"""Lists the nodes and edges of each kind of graph object, without importing its library."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ._faults import InputError, doubt
from ._labels import spelling


@dataclass
class Edges:
    """A graph as it was given. An attribute has a value for each pair or node, which is None where it has none."""

    nodes: list[Hashable]
    pairs: list[tuple[Hashable, Hashable]]
    are_arcs: bool
    attributes: dict[Hashable, Sequence[object]] = field(default_factory=dict)
    node_attributes: dict[Hashable, Sequence[object]] = field(default_factory=dict)


def is_a(value: object, module: str, name: str) -> bool:
    """An object of a library can exist only once that library is imported."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def edges_of(graph: Any, directed: bool | None, uses_weights: bool) -> Edges:
    if is_a(graph, "networkx", "Graph"):
        return _of_networkx(graph)
    if is_a(graph, "igraph", "Graph"):
        return _of_igraph(graph)
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        return _of_matrix(graph, directed, uses_weights)
    raise TypeError(
        f"The network is of type {type(graph).__name__}. Give a NetworkX or igraph graph, a DataFrame of edges, "
        "a SciPy sparse matrix or a path."
    )


def edges_of_frame(frame: Any, directed: bool | None, columns: Any, missing: Any, two_mode: bool) -> Edges:
    if not frame.columns.is_unique:
        raise InputError("Two columns of the DataFrame have the same name. Rename one.")
    ends = _node_columns(list(frame.columns), columns)
    placeholders = _placeholders(missing)
    sides = [_side(frame[end], placeholders, two_mode) for end in ends]
    rows = [row for row, pair in enumerate(zip(*sides)) if pair[0] is not None and pair[1] is not None]
    nodes = list(dict.fromkeys(node for side in sides for node in side if node is not None))

    if gaps := int(frame[ends].isna().any(axis=1).sum()):
        doubt(f"Rows that lack a node give no edge, though their other node stays. The DataFrame has {gaps:,}.")
    if twins := [label for label, uses in Counter(map(spelling, nodes)).items() if uses > 1]:
        doubt(f"{twins[0]} was kept as two nodes, of different types. If they are one, give the columns one type.")
    attributes = {name: frame[name].iloc[rows].tolist() for name in frame.columns if name not in ends}
    return Edges(nodes, [(sides[0][row], sides[1][row]) for row in rows], bool(directed), attributes)


def _placeholders(missing: Any) -> set[str]:
    if isinstance(missing, str):
        missing = missing.split(",")
    return {spelling(node) for node in (missing if isinstance(missing, Iterable) else [missing]) if node is not None}


def _side(column: Any, placeholders: set[str], two_mode: bool) -> list[Hashable]:
    """Each row's node, or None where it stands for nobody."""
    def node(value: Hashable, is_gap: bool) -> Hashable:
        if is_gap or (placeholders and spelling(value) in placeholders):
            return None
        return (column.name, value) if two_mode else value

    return list(map(node, column.tolist(), column.isna()))


def _node_columns(names: list[Hashable], asked: Any) -> list[Hashable]:
    if asked is not None:
        ends: list[Hashable] = [*asked.split(",")] if isinstance(asked, str) else list(asked)
        if len(set(ends)) != 2 or len(ends) != 2 or not set(ends) <= set(names):
            raise InputError(f"columns is {asked!r}; it must name two of the DataFrame's columns, {names}.")
        return ends

    lowered = [str(name).lower() for name in names]
    usual = [pair for pair in (("source", "target"), ("from", "to")) if all(lowered.count(end) == 1 for end in pair)]
    if len(usual) == 1:
        return [names[lowered.index(end)] for end in usual[0]]
    if names == [0, 1]:
        return names
    raise InputError(f"Say which two of the DataFrame's columns, {names}, hold the nodes: columns=(first, second).")


def _of_networkx(graph: Any) -> Edges:
    listed = list(graph.edges(data=True))
    pairs = [(one, other) for one, other, _ in listed]
    of_nodes = _columns([data for _, data in graph.nodes(data=True)])
    return Edges(list(graph), pairs, graph.is_directed(), _columns([data for *_, data in listed]), of_nodes)


def _columns(rows: Sequence[Mapping[Hashable, object]]) -> dict[Hashable, Sequence[object]]:
    names = dict.fromkeys(name for row in rows for name in row)
    return {name: [row.get(name) for row in rows] for name in names}


def _of_igraph(graph: Any) -> Edges:
    # igraph's Graph.from_networkx keeps the original nodes in "_nx_name".
    key = next((key for key in ("name", "_nx_name") if key in graph.vs.attributes()), None)
    nodes = list(range(graph.vcount())) if key is None else graph.vs[key]
    if None in nodes or len(set(nodes)) < len(nodes):
        raise InputError("Some vertices have no name, or share one. Give each its own, or delete the attribute.")
    pairs = [(nodes[one], nodes[other]) for one, other in graph.get_edgelist()]
    of_edges = {name: graph.es[name] for name in graph.es.attributes()}
    of_nodes = {name: graph.vs[name] for name in graph.vs.attributes() if name != key}
    return Edges(nodes, pairs, graph.is_directed(), of_edges, of_nodes)


def _of_matrix(matrix: Any, directed: bool | None, uses_weights: bool) -> Edges:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"The matrix has the shape {matrix.shape}. An adjacency matrix is square.")
    stored = matrix.tocoo(copy=True)
    stored.sum_duplicates()
    places = zip(stored.row.tolist(), stored.col.tolist())
    cells = {place: value for place, value in zip(places, stored.data.tolist()) if value != 0}
    for (row, column), value in cells.items():
        mirror = cells.get((column, row))
        if value != value:  # Only NaN differs from itself.
            raise InputError(f"The cell ({row}, {column}) is NaN. Write a weight, or 0 for no edge.")
        if directed is None and mirror is None:
            raise InputError(
                f"The matrix has the cell ({row}, {column}) but not ({column}, {row}). "
                "Give directed=True to let each row infect its columns, or directed=False to join both ways."
            )
        if uses_weights and not directed and mirror not in (None, value):
            raise InputError(
                f"The cell ({row}, {column}) is {value}, but ({column}, {row}) is {mirror}. "
                "Give directed=True to let each row infect its columns, or make the matrix symmetric."
            )

    if not directed:
        cells = {(min(place), max(place)): value for place, value in cells.items()}
    return Edges(list(range(matrix.shape[0])), list(cells), bool(directed), {"weight": list(cells.values())})
