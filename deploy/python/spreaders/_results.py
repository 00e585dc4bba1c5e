"""A finished run, read from its folder."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from . import _tables
from ._faults import Caveat, InputError, doubt, warn
from ._folders import Saved, framed, place
from ._labels import Labels
from ._program import call, options

if TYPE_CHECKING:
    import pandas


class Result(Saved):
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
        super().__init__(folder, "run.json")
        self._labels, self._summary = labels, summary
        self.nodes: pandas.DataFrame = self._with_nodes(_tables.read(folder / "nodes.csv", ["node"]))
        self.centralities: pandas.DataFrame = self._with_nodes(_tables.read(folder / "centralities.csv", ["node"]))
        self.distributions: pandas.DataFrame = _tables.read(folder / "distributions.csv", ["observable"])
        self.attributes: pandas.DataFrame | None = None
        if self.record.get("attributes"):
            self.attributes = self._with_nodes(_tables.read(folder / "node-attributes.csv", None))
        self.groups: pandas.DataFrame | None = None
        if self.record.get("groups"):
            self.groups = _tables.read(folder / "groups.csv", ["group", "measure", "source", "error_kind"])

    @property
    def summary(self) -> str:
        """The answer as the command prints it."""
        if self._summary is None:
            # Of a finished run, "resume" only prints the summary.
            _require_finished(self._unchanged())
            self._summary = call(["resume", str(self.folder)])
        return self._summary

    @property
    def report(self) -> Path:
        """The path of report.html, which is written now if the run left it out."""
        page = self._unchanged() / "report.html"
        if not page.exists():
            call(["report", str(self.folder)])
        return page

    def __str__(self) -> str:
        return self.summary

    def __repr__(self) -> str:
        values = ", ".join(f"{point['p']:.4g}" for point in self.record["results"])
        return f"<spreaders.Result: {self.record['nodes']:,} nodes, p = {values}, in {self.folder}>"

    def _repr_html_(self) -> str:
        if self._is_unchanged() and (self.folder / "report.html").exists():
            return framed(self.report)
        return str(self.nodes[self.nodes["rank"] <= 10].to_html(index=False))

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
    _require_finished(path)
    call(["status", str(path)])
    return _with_doubts(Result(path, _labels_for(path, nodes), None))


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
    summary = call(["resume", str(path), *options(keywords)])
    return with_caveats(_with_doubts(Result(path, _labels_for(path, nodes), summary)))


def with_caveats(result: Result) -> Result:
    """Passes on the summary's warnings, less the reader's doubts, which it repeats."""
    warned = [line.removeprefix("Warning: ") for line in result.summary.split("\n") if line.startswith("Warning: ")]
    for message in dict.fromkeys(warned):
        if message not in result.record.get("doubts", []):
            warn(Caveat(message))
    return result


def _with_doubts(result: Result) -> Result:
    for message in result.record.get("doubts", []):
        doubt(message)
    return result


def _require_finished(folder: Path) -> None:
    if (folder / ".spreaders" / "ticket.json").exists():
        raise InputError(f"{folder} holds an unfinished run. spreaders.resume finishes it.")


def _labels_for(folder: Path, nodes: Iterable[Hashable] | None) -> Labels:
    if nodes is None:
        return Labels()
    labels = Labels(nodes)
    saved = set(_tables.read(folder / "centralities.csv", ["node"])["node"])
    if differing := sorted(saved ^ labels.node_of.keys()):
        owner = "the run" if differing[0] in saved else "nodes"
        raise InputError(f"nodes must be those of the run in {folder}, but only {owner} has {differing[0]!r}.")
    return labels
