"""A finished run, read from its folder."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from . import _tables
from ._faults import InputError
from ._folders import Saved, place
from ._labels import Labels
from ._program import call, options
from ._studies import Study, require_finished, require_kind, with_caveats, with_doubts

if TYPE_CHECKING:
    import pandas


class Result(Study):
    """A finished run. A notebook shows its report, and print() its summary.

    nodes          a row for each p and node, in the order of p and then rank
    centralities   a row for each node
    distributions  the binned distributions of duration and size
    attributes     the attributes of a graph's nodes or of a node list as text, or None
    groups         with group_by, a row for each p and group, or else None
    record         run.json, where nodes go by their labels
    folder         where the files are
    """

    def __init__(self, folder: Path, labels: Labels, summary: str | None) -> None:
        super().__init__(folder, "run.json", labels, summary)
        self.nodes: pandas.DataFrame = self._with_nodes(_tables.read(folder / "nodes.csv", ["node"]))
        self.centralities: pandas.DataFrame = self._with_nodes(_tables.read(folder / "centralities.csv", ["node"]))
        self.distributions: pandas.DataFrame = _tables.read(folder / "distributions.csv", ["observable"])
        self.attributes: pandas.DataFrame | None = None
        if self.record.get("attributes"):
            self.attributes = self._with_nodes(_tables.read(folder / "node-attributes.csv", None))
        self.groups: pandas.DataFrame | None = None
        if self.record.get("groups"):
            self.groups = _tables.read(folder / "groups.csv", ["group", "measure", "source", "error_kind"])

    def __repr__(self) -> str:
        values = ", ".join(f"{point['p']:.4g}" for point in self.record["results"])
        return f"<spreaders.Result: {self.record['nodes']:,} nodes, p = {values}, in {self.folder}>"

    def _repr_html_(self) -> str:
        return self._framed_report() or str(self.nodes[self.nodes["rank"] <= 10].to_html(index=False))

    def _add_attributes(self, columns: Mapping[Hashable, Mapping[Hashable, str]]) -> None:
        """Adds those, by name and node, that the folder's own table lacks."""
        for name, column in columns.items():
            table = self.centralities[["node"]] if self.attributes is None else self.attributes
            if str(name) not in table.columns:
                self.attributes = table.copy()
                self.attributes[str(name)] = [column.get(node, "") for node in table["node"]]

    def _with_nodes(self, table: pandas.DataFrame) -> pandas.DataFrame:
        return table.assign(node=self._labels.column(table["node"]))


def load(folder: str | os.PathLike[str], nodes: Iterable[Hashable] | None = None) -> Result:
    """Opens the folder of a finished run, of this release or an earlier one.

    A folder holds nodes as text. To get your own objects, give all of them as `nodes`; a NetworkX graph will do.
    """
    path = place(folder)
    require_kind(path, "load", is_choice=False)
    require_finished(path)
    call(["status", str(path)])
    return with_doubts(Result(path, _labels_for(path, nodes), None))


def resume(
    folder: str | os.PathLike[str],
    nodes: Iterable[Hashable] | None = None,
    *,
    threads: int | None = None,
    quiet: bool = False,
    cluster: str | None = None,
    tls_cert: str | os.PathLike[str] | None = None,
    tls_key: str | os.PathLike[str] | None = None,
    tls_ca: str | os.PathLike[str] | None = None,
) -> Result:
    """Finishes the run of a folder, if it was interrupted or detached, and opens it as `load` does."""
    tls: dict[str, object] = {"tls_cert": tls_cert, "tls_key": tls_key, "tls_ca": tls_ca}
    keywords: dict[str, object] = {"threads": threads, "quiet": quiet, "cluster": cluster, **tls}
    path = place(folder)
    require_kind(path, "resume", is_choice=False)
    summary = call(["resume", str(path), *options(keywords)])
    return with_caveats(with_doubts(Result(path, _labels_for(path, nodes), summary)))


def _labels_for(folder: Path, nodes: Iterable[Hashable] | None) -> Labels:
    if nodes is None:
        return Labels()
    labels = Labels(nodes)
    saved = set(_tables.read(folder / "centralities.csv", ["node"])["node"])
    # The tables lack the immune nodes, which the record only counts.
    immune = Saved(folder, "run.json").record.get("immune", {}).get("count", 0)
    surplus = labels.node_of.keys() - saved
    if differing := sorted(saved - labels.node_of.keys()) or sorted(() if len(surplus) == immune else surplus):
        owner = "the run" if differing[0] in saved else "nodes"
        raise InputError(f"nodes must be those of the run in {folder}, but only {owner} has {differing[0]!r}.")
    return labels
