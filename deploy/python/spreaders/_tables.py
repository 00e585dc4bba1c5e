"""CSV between pandas and the program."""

from __future__ import annotations

import csv
import re
from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ._faults import InputError, doubt
from ._labels import Labels

if TYPE_CHECKING:
    import pandas

# Matches the apostrophe that the program puts before a cell which a spreadsheet would run as a formula.
_GUARD = re.compile(r"\A'(?='* *(?:[=+@\t\r\n]|-(?![0-9]+\.?[0-9]*\Z)))")
_COUNTS = ("degree", "kcore", "rank", "runs", "nodes", "top")


def read(path: Path, texts: Sequence[str] | None) -> pandas.DataFrame:
    """Numbers come back exactly, and the columns `texts` (None for all) as they were before the program wrote them."""
    import pandas

    try:
        names = list(pandas.read_csv(path, nrows=0).columns)
        texts = names if texts is None else texts
        if not set(texts) <= set(names):
            raise ValueError(f"it has no column {texts[0]!r} between commas")
        table = pandas.read_csv(
            path,
            dtype=dict.fromkeys(texts, object),
            keep_default_na=False,
            na_values={name: [""] for name in names if name not in texts},
            float_precision="round_trip",
        )
    except (OSError, ValueError) as fault:
        raise InputError(f"{path} cannot be read: {fault}. Restore the file, or repeat the run.") from fault
    for name in texts:
        table[name] = [_GUARD.sub("", cell) for cell in table[name]]
    # A column of probabilities that are all 1 would otherwise be one of integers.
    table = table.astype({name: float for name in table.select_dtypes("integer") if name not in _COUNTS})
    return table.rename(columns=lambda name: _GUARD.sub("", name))


def write(path: Path, names: Iterable[Hashable], rows: Sequence[Sequence[Hashable]], labels: Labels) -> None:
    """Each row starts with a node. The separator is stated and all is quoted, which leaves nothing to recognise."""
    # The first heading must be no node's label, or the program could take the header for that node's row.
    taken = {*labels.node_of, *(labels.label(row[0]) for row in rows)}
    heading = min(("node", "Node", "NODE", "vertex"), key=lambda word: word in taken)
    with path.open("w", encoding="utf-8", errors="backslashreplace", newline="") as file:
        file.write("sep=,\n")
        writer = csv.writer(file, quoting=csv.QUOTE_ALL, lineterminator="\n")
        writer.writerow([heading, *names])
        writer.writerows([labels.label(node), *cells] for node, *cells in rows)


def by_node(frame: pandas.DataFrame, column: Hashable | None = None) -> tuple[list[Hashable], list[list[Hashable]]]:
    """The other columns' names, and rows that start with their node: from `column`, or "node", or the index."""
    import pandas

    column = "node" if column is None and "node" in frame.columns else column
    if column is None:
        if frame.index.name is None and pandas.api.types.is_integer_dtype(frame.index):
            remedy = "Give the table a column or an index called 'node', as with rename_axis('node')."
            if isinstance(frame.index, pandas.RangeIndex):
                raise InputError(f"The table's index may be row numbers, and not nodes. {remedy}")
            doubt(f"The table's unnamed index was taken for its nodes, though it may be row numbers. {remedy}")
        nodes = frame.index.tolist()
    elif list(frame.columns).count(column) == 1:
        nodes, frame = frame[column].tolist(), frame.drop(columns=[column])
    else:
        raise InputError(f"The table needs one column called {column!r}, and has {list(frame.columns)}.")
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return list(frame.columns), [[node, *row] for node, row in zip(nodes, cells)]
