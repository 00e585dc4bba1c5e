"""A finished choice of nodes, read from its folder."""

from __future__ import annotations

import math
import os
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _tables
from ._faults import InputError
from ._folders import place
from ._labels import Labels
from ._program import call, options
from ._studies import Study, require_finished, require_kind, with_caveats, with_doubts

if TYPE_CHECKING:
    import pandas

# The summary prints four digits, and a value that is copied from it should be found.
_AS_PRINTED = 1e-3


class Choice(Study):
    """A finished choice of nodes. A notebook shows its report, and print() its answer.

    nodes    the chosen nodes in their order; with several values of p, ask nodes_at
    chosen   a row for each p and each order from 0: the infections with the first so many nodes
    rivals   the same for each usual rule, and for each of your own sets
    record   choice.json, where nodes go by their labels
    folder   where the files are
    """

    def __init__(self, folder: Path, labels: Labels, summary: str | None) -> None:
        super().__init__(folder, "choice.json", labels, summary)
        self.chosen: pandas.DataFrame = self._with_nodes(_tables.read(folder / "chosen.csv", ["node"]))
        self.rivals: pandas.DataFrame = self._with_nodes(_tables.read(folder / "rivals.csv", ["node", "rule"]))

    @property
    def nodes(self) -> list[Hashable]:
        """The chosen nodes in their order, if the choice has one value of p."""
        if len(self.record["results"]) > 1:
            raise InputError(f"There is a set for each of {self._points()}. Name one, as in nodes_at(lam=...).")
        return self._nodes_of(self.record["results"][0])

    def nodes_at(self, *, lam: float | None = None, p: float | None = None) -> list[Hashable]:
        """The nodes that were chosen at one value of lam or of p, in their order."""
        key, value = ("p", p) if lam is None else ("lambda", lam)
        if value is None or (lam is not None and p is not None):
            raise InputError("Give either lam or p.")
        gaps = [abs(point[key] - value) for point in self.record["results"]]
        nearest = self.record["results"][gaps.index(min(gaps))]
        if not math.isclose(nearest[key], value, rel_tol=_AS_PRINTED):
            raise InputError(f"No set was chosen at {value}. There is one for {self._points()}.")
        return self._nodes_of(nearest)

    def __repr__(self) -> str:
        return f"<spreaders.Choice: to {self.record['goal']}, at {self._points()}, in {self.folder}>"

    def _repr_html_(self) -> str:
        return self._framed_report() or str(self.chosen.to_html(index=False))

    def _points(self) -> str:
        return ", ".join(f"lam={point['lambda']:.4g} (p={point['p']:.4g})" for point in self.record["results"])

    def _nodes_of(self, point: dict[str, Any]) -> list[Hashable]:
        if point["chosen"] is None:
            raise InputError("No nodes were chosen, since no count was given. Your own sets are in rivals.")
        return [self._labels.node_of.get(label, label) for label in point["chosen"]["nodes"]]

    def _with_nodes(self, table: pandas.DataFrame) -> pandas.DataFrame:
        """Order 0 has None for its node. The column holds objects, since that gap would turn integers into floats."""
        import pandas

        nodes = [self._labels.node_of.get(label, label) if label else None for label in table["node"]]
        return table.assign(node=pandas.Series(nodes, dtype=object))


def load_choice(folder: str | os.PathLike[str], nodes: Iterable[Hashable] | None = None) -> Choice:
    """Opens the folder of a finished choice. `nodes` is as for `load`."""
    path = place(folder)
    require_kind(path, "load", is_choice=True)
    require_finished(path)
    call(["status", str(path)])
    return _opened(path, nodes, None)


def resume_choice(
    folder: str | os.PathLike[str],
    nodes: Iterable[Hashable] | None = None,
    *,
    threads: int | None = None,
    quiet: bool = False,
    cluster: str | None = None,
    tls_cert: str | os.PathLike[str] | None = None,
    tls_key: str | os.PathLike[str] | None = None,
    tls_ca: str | os.PathLike[str] | None = None,
) -> Choice:
    """Finishes the choice of a folder, if it was interrupted or detached, and opens it as `load_choice` does."""
    tls: dict[str, object] = {"tls_cert": tls_cert, "tls_key": tls_key, "tls_ca": tls_ca}
    keywords: dict[str, object] = {"threads": threads, "quiet": quiet, "cluster": cluster, **tls}
    path = place(folder)
    require_kind(path, "resume", is_choice=True)
    return with_caveats(_opened(path, nodes, call(["resume", str(path), *options(keywords)])))


def _opened(folder: Path, nodes: Iterable[Hashable] | None, summary: str | None) -> Choice:
    labels = Labels(() if nodes is None else nodes)
    choice = Choice(folder, labels, summary)
    if nodes is not None:
        # The folder names only the nodes of its sets, and counts the others.
        must = f"nodes must be those of the choice in {folder}"
        named = {label for name in ("chosen.csv", "rivals.csv") for label in _labels_in(folder / name)}
        if lacking := sorted(named - labels.node_of.keys()):
            raise InputError(f"{must}, but only the choice has {lacking[0]!r}.")
        if len(labels.node_of) != choice.record["nodes"]:
            raise InputError(f"{must}, which has {choice.record['nodes']:,} and not {len(labels.node_of):,}.")
    return with_doubts(choice)


def _labels_in(table: Path) -> list[str]:
    return [label for label in _tables.read(table, ["node"])["node"] if label]
