"""Writes a graph object as GraphML, in which nodes, directions and weights are all declared."""

from __future__ import annotations

import os
import shutil
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _node_lists, _tables, _weights
from ._faults import InputError, doubt
from ._graphs import Edges, edges_of, edges_of_frame, is_a
from ._labels import Labels, spelling
from ._program import path_word

NETWORK = "network.graphml"
_NODE_LIST = "network-nodes.csv"
_STARTS = {
    NETWORK: '<?xml version="1.0" encoding="UTF-8"?>\n<!-- Written by Spreaders from a Python object. -->\n',
    _NODE_LIST: 'sep=,\n"',
}
_ENTITIES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\n": "&#10;", "\t": "&#9;"})

Attributes = Mapping[Hashable, Mapping[Hashable, str]]


def stage(graph: Any, keywords: dict[str, Any], folder: Path) -> tuple[Labels, Attributes]:
    """Writes the graph's files in `folder`, and changes the keywords to those that read them.

    The program keeps the attributes of one node list. If that is a user's file, the graph's own are returned.
    """
    weighted, name = keywords["weighted"], keywords.pop("weight")
    uses_weights = bool(weighted) or name is not None or keywords["min_weight"] is not None
    if is_a(graph, "pandas", "DataFrame"):
        layout = [keywords.pop(keyword) for keyword in ("columns", "missing", "two_mode")]
        edges = edges_of_frame(graph, keywords["directed"], *layout)
    else:
        edges = edges_of(graph, keywords["directed"], uses_weights)
    for keyword in ("format", "sheet", "columns", "missing", "two_mode"):
        if keywords.get(keyword) is not None and keywords[keyword] is not False:
            raise InputError(f"{keyword} does not apply to a network of type {type(graph).__name__}. Leave it out.")

    weights = _weights.chosen(edges, name) if uses_weights else _weights.zeros(edges)
    if weighted is None and not uses_weights:
        _weights.doubt_unused(edges)
    if 0 in weights:
        doubt(f"Edges of weight 0 were dropped, though their nodes stay. The network has {weights.count(0):,}.")

    attributes = _node_lists.texts(edges)
    listed = keywords.pop("node_list")
    if isinstance(listed, (str, os.PathLike)):
        keywords["node_list"] = os.path.abspath(path_word(listed))
        labels, unlisted = Labels(edges.nodes), attributes
    else:
        names, rows = _node_lists.joined(_node_lists.listed(edges, listed), attributes)
        labels, unlisted = Labels([*edges.nodes, *(row[0] for row in rows)]), {}
        if names:
            _tables.write(folder / _NODE_LIST, names, rows, labels)
            keywords["node_list"] = _NODE_LIST

    _write(folder / NETWORK, edges, weights, labels, unlisted)
    keywords["format"] = "graphml"
    keywords["weighted"] = name is not None if weighted is None else bool(weighted)
    keywords["directed"] = edges.are_arcs if keywords["directed"] is None else bool(keywords["directed"])
    return labels, unlisted


def require_room(staged: Path, out: Path) -> None:
    """Refuses a result folder where a user's own file has the name of a staged one."""
    for name, start in _STARTS.items():
        if (staged / name).exists() and (out / name).exists() and not _starts_with(out / name, start):
            raise InputError(
                f"{out / name} was not written by Spreaders and would be replaced. Move it, or choose another out."
            )


def keep(staged: Path, out: Path) -> None:
    """Moves the files beside the results, where the command that run.json records will find them."""
    for name in _STARTS:
        if (staged / name).exists():
            shutil.move(staged / name, out / name)


def _starts_with(path: Path, start: str) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        return file.read(len(start)) == start.encode()


def _write(path: Path, edges: Edges, weights: Sequence[float | None], labels: Labels, of_nodes: Attributes) -> None:
    # The labels are the ids, since a reader keeps an attribute's text exactly but trims an element's.
    ids = {node: label.translate(_ENTITIES) for node, label in labels.of_node.items()}
    with path.open("w", encoding="utf-8", newline="") as file:
        file.write(_STARTS[NETWORK] + '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n')
        if any(weight is not None for weight in weights):
            file.write('<key id="w" for="edge" attr.name="weight" attr.type="double"/>\n')
        for key, name in enumerate(of_nodes):
            title = spelling(name).translate(_ENTITIES)
            file.write(f'<key id="n{key}" for="node" attr.name="{title}" attr.type="string"/>\n')
        file.write(f'<graph edgedefault="{"directed" if edges.are_arcs else "undirected"}">\n')
        for node, label in ids.items():
            values = (column[node].translate(_ENTITIES) for column in of_nodes.values())
            data = "".join(f'<data key="n{key}">{value}</data>' for key, value in enumerate(values))
            file.write(f'<node id="{label}">{data}</node>\n' if data else f'<node id="{label}"/>\n')
        for (one, other), weight in zip(edges.pairs, weights):
            end = "/>" if weight is None else f'><data key="w">{weight!r}</data></edge>'
            file.write(f'<edge source="{ids[one]}" target="{ids[other]}"{end}\n')
        file.write("</graph>\n</graphml>\n")
