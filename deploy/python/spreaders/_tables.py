"""CSV between pandas and the program."""

from __future__ import annotations

import csv
import math
import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from ._faults import InputError
from ._labels import Labels

if TYPE_CHECKING:
    import pandas

# Matches the apostrophe that the program puts before a cell which a spreadsheet would run as a formula.
_GUARD = re.compile(r"\A'(?='* *(?:[=+@\t\r\n]|-(?![0-9]+\.?[0-9]*\Z)))")
_COUNTS = ("degree", "kcore", "rank", "runs", "nodes", "top", "leaders", "may_lead", "order")


def read(path: Path, texts: Sequence[str] | None) -> pandas.DataFrame:
    """Numbers come back exactly, and the columns `texts` (None for all) as they were before the program wrote them."""
    import pandas

    try:
        names = list(pandas.read_csv(path, nrows=0).columns)
        texts = names if texts is None else texts
        if not set(texts) <= set(names):
            raise ValueError(f"it has no column {texts[0]!r} between commas")
        counts = [name for name in names if name in _COUNTS and name not in texts]
        table = pandas.read_csv(
            path,
            dtype=dict.fromkeys(texts, object),
            keep_default_na=False,
            na_values={name: [""] for name in counts},
            converters={name: _real for name in names if name not in (*texts, *counts)},
        )
    except (OSError, ValueError) as fault:
        raise InputError(f"{path} cannot be read: {fault}. Restore the file, or repeat the run.") from fault
    for name in texts:
        table[name] = [_GUARD.sub("", cell) for cell in table[name]]
    return table.rename(columns=lambda name: _GUARD.sub("", name))


def _real(cell: str) -> object:
    """Python's own reading is exact. That of pandas is not before 3.1, except by an option that 3.1 deprecates."""
    try:
        return float(cell) if cell else math.nan
    except ValueError:
        return cell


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


def by_node(
    frame: pandas.DataFrame, column: Hashable | None, check_index: Callable[[pandas.DataFrame], None]
) -> tuple[list[Hashable], list[list[Hashable]]]:
    """The other columns' names, and rows that start with their node: from `column`, or "node", or the index.

    `check_index` is called if the nodes are to come from an index that may be row numbers.
    """
    import pandas

    column = "node" if column is None and "node" in frame.columns else column
    if column is None:
        if frame.index.name is None and pandas.api.types.is_integer_dtype(frame.index.dtype):
            check_index(frame)
        nodes = frame.index.tolist()
    elif list(frame.columns).count(column) == 1:
        nodes, frame = frame[column].tolist(), frame.drop(columns=[column])
    else:
        raise InputError(f"The table needs one column called {column!r}, and has {list(frame.columns)}.")
    return list(frame.columns), [list(row) for row in zip(nodes, *(_cells(cells) for _, cells in frame.items()))]


def _cells(column: pandas.Series) -> list[Hashable]:
    """With None for a gap, which pandas marks by None, NaN or NA according to its version and the column's type."""
    return [None if is_gap else cell for cell, is_gap in zip(column.tolist(), column.isna())]
