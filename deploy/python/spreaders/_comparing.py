"""`compare`: a ranking against a finished run."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Hashable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _row_numbers, _tables
from ._faults import Caveat, InputError, warn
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
    leaders  for two runs, the nodes that lead in either, with both ranks and whether the move is beyond noise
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
            columns=["node", "p", "lambda", "rank", "other_rank", "value", "other_value", "beyond_noise"],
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
    other: Result | Mapping[Any, Any] | pandas.Series | pandas.DataFrame | str | os.PathLike[str],
    *,
    top: int | str | None = None,
    node_column: Hashable | None = None,
    sheet: str | int | None = None,
    out: str | os.PathLike[str] | None = None,
) -> Comparison:
    """Judges scores, higher for more influence, or a second run against a finished run. It simulates nothing.

    `other` is a dict or Series keyed by node, a dict of several such scores by name, a DataFrame with a column for
    each score, a result, or the path of a table or result folder. A DataFrame's nodes are in `node_column`, or else in
    "node", or else in its index. Two runs that do not compare like with like raise a Caveat.
    """
    folder, labels = (result._unchanged(), result._labels) if isinstance(result, Result) else (place(result), Labels())
    with tempfile.TemporaryDirectory(prefix="spreaders-") as staged:
        if isinstance(other, Result):
            _require_alike(labels, other._labels)
            word = str(other._unchanged())
        elif isinstance(other, (str, os.PathLike)):
            word = str(place(other))
        else:
            # Messages name the file, so it is called what the user knows it as.
            word = f"your {type(other).__name__}"
            _tables.write(Path(staged, word), *_rows(other, node_column, folder, labels), labels)
            node_column = 1
        target = place(out)
        keywords = {"top": top, "node_column": node_column, "sheet": sheet, "out": target}
        comparison = Comparison(target, labels, call(["compare", str(folder), word, *options(keywords)], staged))
    doubted = {warning["message"] for warning in comparison.record["warnings"]}
    for difference in comparison.record["differences"]:
        if difference["is_warning"] and difference["message"] not in doubted:
            warn(Caveat(f"{difference['message']}."))
    return comparison


def _rows(
    scores: Any, node_column: Hashable | None, folder: Path, labels: Labels
) -> tuple[list[Hashable], list[list[Hashable]]]:
    def check_index(frame: pandas.DataFrame) -> None:
        table = _tables.read(folder / "nodes.csv", ["node"])
        best_first = table[table["p"] == table["p"].iloc[0]].sort_values("rank")["node"].tolist()
        _row_numbers.check(frame, [labels.label(key) for key in frame.index], best_first, are_ranked=True)

    if is_a(scores, "pandas", "DataFrame"):
        return _tables.by_node(scores, node_column, check_index)
    if node_column is not None:
        raise InputError(f"node_column does not apply to scores of type {type(scores).__name__}. Leave it out.")
    if is_a(scores, "pandas", "Series"):
        # A named Series may be a table's column, indexed by row number. One made from a dict has no name.
        if scores.name is not None or _row_numbers.is_default(scores.index):
            frame = scores.to_frame("score" if scores.name in (None, "node") else scores.name)
            return _tables.by_node(frame, None, check_index)
    elif not isinstance(scores, Mapping):
        raise TypeError(
            f"The scores are of type {type(scores).__name__}. Give a dict, Series or DataFrame, a result or a path."
        )
    elif any(map(_holds_scores, scores.values())):
        return _side_by_side({name: _column(name, one, folder, labels) for name, one in scores.items()})
    return ["score"], [[node, score] for node, score in scores.items()]


def _holds_scores(value: object) -> bool:
    # NetworkX's graph.degree is no Mapping, but gives its pairs to dict().
    is_degrees = is_a(value, "networkx.classes.reportviews", "DiDegreeView")
    return isinstance(value, Mapping) or is_a(value, "pandas", "Series") or is_degrees


def _column(name: Hashable, scores: Any, folder: Path, labels: Labels) -> list[list[Hashable]]:
    if not _holds_scores(scores):
        raise InputError(
            f"The score {name!r} is of type {type(scores).__name__}. Give each score as a dict or Series keyed by node."
        )
    return _rows(scores if is_a(scores, "pandas", "Series") else dict(scores), None, folder, labels)[1]


def _side_by_side(columns: Mapping[Hashable, list[list[Hashable]]]) -> tuple[list[Hashable], list[list[Hashable]]]:
    """A row for each node that has any score."""
    rows: dict[Hashable, list[Hashable]] = {}
    for at, (name, column) in enumerate(columns.items()):
        if len({node for node, _ in column}) < len(column):
            raise InputError(f"The score {name!r} lists a node twice. Give each node one value.")
        for node, score in column:
            rows.setdefault(node, [None] * len(columns))[at] = score
    return list(columns), [[node, *scores] for node, scores in rows.items()]


def _require_alike(labels: Labels, others: Labels) -> None:
    """The program pairs the nodes of two runs by label."""
    for node, label in labels.of_node.items():
        if others.of_node.get(node, label) != label:
            raise InputError(
                f"The node {node!r} has the label {label} in one run and {others.of_node[node]} in the other, "
                "since another node prints like it. Give the nodes distinct names."
            )
