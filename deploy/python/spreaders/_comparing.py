"""`compare`: a ranking against a finished run."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _tables
from ._faults import InputError
from ._folders import Saved, framed, place
from ._graphs import is_a
from ._labels import Labels
from ._program import call, options
from ._results import Result

if TYPE_CHECKING:
    import pandas


class Comparison(Saved):
    """Rankings judged against a run. A notebook shows its page, and print() its summary.

    scores   a row for each p and score, with Kendall's tau, the overlap of the tops and the imprecision
    leaders  for two runs, the nodes that lead in either, with both ranks
    record   compare.json, where nodes go by their labels
    summary  the answer as the command prints it
    folder   where the files are
    """

    def __init__(self, folder: Path, labels: Labels, summary: str) -> None:
        import pandas

        super().__init__(folder, "compare.json")
        self.summary = summary
        self.scores: pandas.DataFrame = _tables.read(folder / "compare.csv", ["score", "source", "ranked_by"])
        leaders = pandas.DataFrame(
            [{**point["run"], **leader} for point in self.record["results"] for leader in point["leaders"]],
            columns=["node", "p", "lambda", "rank", "other_rank", "value", "other_value"],
        )
        self.leaders: pandas.DataFrame = leaders.assign(node=labels.column(leaders["node"]))

    @property
    def report(self) -> Path:
        """The path of compare.html."""
        return self._unchanged() / "compare.html"

    def __str__(self) -> str:
        return self.summary

    def __repr__(self) -> str:
        return f"<spreaders.Comparison in {self.folder}>"

    def _repr_html_(self) -> str:
        return framed(self.report) if self._is_unchanged() else str(self.scores.to_html(index=False))


def compare(
    result: Result | str | os.PathLike[str],
    other: Result | Mapping[Any, float] | pandas.Series | pandas.DataFrame | str | os.PathLike[str],
    *,
    top: int | str | None = None,
    node_column: Hashable | None = None,
    sheet: str | int | None = None,
    out: str | os.PathLike[str] | None = None,
) -> Comparison:
    """Judges scores, higher for more influence, or a second run against a finished run. It simulates nothing.

    `other` is a dict or Series keyed by node, a DataFrame with a column for each score, a result, or the path of a
    table or result folder. A DataFrame's nodes are in `node_column`, or else in "node", or else in its index.
    """
    folder, labels = (result._unchanged(), result._labels) if isinstance(result, Result) else (place(result), Labels())
    with tempfile.TemporaryDirectory(prefix="spreaders-") as staged:
        if isinstance(other, Result):
            _require_alike(labels, other._labels)
            word = str(other._unchanged())
        elif isinstance(other, (str, os.PathLike)):
            word = str(place(other))
        else:
            word = "scores.csv"
            _tables.write(Path(staged, word), *_rows(other, node_column), labels)
            node_column = 1
        target = place(out)
        keywords = {"top": top, "node_column": node_column, "sheet": sheet, "out": target}
        return Comparison(target, labels, call(["compare", str(folder), word, *options(keywords)], staged))


def _rows(scores: Any, node_column: Hashable | None) -> tuple[list[Hashable], list[list[Hashable]]]:
    if is_a(scores, "pandas", "DataFrame"):
        return _tables.by_node(scores, node_column)
    if node_column is not None:
        raise InputError(f"node_column does not apply to scores of type {type(scores).__name__}. Leave it out.")
    if is_a(scores, "pandas", "Series"):
        # A named Series may be a table's column, indexed by row number. One made from a dict has no name.
        is_keyed = scores.name is None and not is_a(scores.index, "pandas", "RangeIndex")
        if not is_keyed:
            return _tables.by_node(scores.to_frame("score" if scores.name in (None, "node") else scores.name))
    elif not isinstance(scores, Mapping):
        raise TypeError(
            f"The scores are of type {type(scores).__name__}. Give a dict, Series or DataFrame, a result or a path."
        )
    return ["score"], [[node, score] for node, score in scores.items()]


def _require_alike(labels: Labels, others: Labels) -> None:
    """The program pairs the nodes of two runs by label."""
    for node, label in labels.of_node.items():
        if others.of_node.get(node, label) != label:
            raise InputError(
                f"The node {node!r} has the label {label} in one run and {others.of_node[node]} in the other, "
                "since another node prints like it. Give the nodes distinct names."
            )
