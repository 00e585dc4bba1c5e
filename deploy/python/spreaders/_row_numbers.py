"""Tells whether a table's unnamed index of integers holds nodes or row numbers.

Its type does not tell: from pandas 3 on, a dict with the keys 0, 1, 2 gets the same RangeIndex as a list.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ._faults import InputError, doubt

if TYPE_CHECKING:
    import pandas

_REMEDY = "Give the table a column or an index called 'node', as with rename_axis('node')."

# Scores that were dealt to the wrong nodes reach this rank correlation by chance in 1 of 200 tables of 30 rows.
_CLEAR_FIT = 0.5


def is_default(index: pandas.Index) -> bool:
    """Whether it is the 0, 1, 2 that pandas gives to rows with no index."""
    import pandas

    return isinstance(index, pandas.RangeIndex) and (index.start, index.step) == (0, 1)


def check(frame: pandas.DataFrame, keys: Sequence[str], nodes: Sequence[str], are_ranked: bool) -> None:
    """Refuses or doubts an index, given as labels, that may not hold the nodes. Those may come best first."""
    known = set(nodes)
    if set(keys) == known != {str(row) for row in range(len(known))}:
        return

    are_nodes = set(keys) <= known
    as_nodes = as_rows = 0.0
    if are_nodes and are_ranked:
        # The likeliest row numbers are those of a result's own table of nodes, which is in the order of rank.
        place = {node: at for at, node in enumerate(nodes)}
        as_nodes = _fit(frame, [place[key] for key in keys])
        as_rows = _fit(frame, frame.index.tolist())
    if as_nodes >= max(as_rows, _CLEAR_FIT):
        return
    if is_default(frame.index) and (not are_nodes or as_rows >= _CLEAR_FIT):
        raise InputError(f"The table's index may be row numbers, and not nodes. {_REMEDY}")
    doubt(f"The table's unnamed index was taken for its nodes, though it may be row numbers. {_REMEDY}")


def _fit(frame: pandas.DataFrame, places: Sequence[int]) -> float:
    """The strongest rank correlation of any column with the places, whatever its sign."""
    import pandas

    order = pandas.Series(places).rank()
    columns = (pandas.to_numeric(column, errors="coerce").astype(float) for _, column in frame.items())
    ranks = [column.reset_index(drop=True).rank() for column in columns if column.nunique() > 1]
    return max((abs(float(order.corr(column))) for column in ranks), default=0.0)
