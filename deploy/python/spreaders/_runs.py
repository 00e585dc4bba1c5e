"""`run` and `theory`. Each keyword is an option of the command, and the defaults are the command's own."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Sequence
from typing import Literal, Union

from ._node_sets import Nodes
from ._orders import Done, carry_out
from ._results import Result
from ._studies import with_caveats

Points = Union[float, str, Iterable[float]]


def run(
    network: object,
    *,
    lam: Points | None = None,
    p: Points | None = None,
    model: Literal["sis", "sir"] | None = None,
    recovery: float | None = None,
    continuous: bool = False,
    transmission: Literal["contacts", "linear"] | None = None,
    runs: float | None = None,
    top: int | None = None,
    tolerance: float | str | None = None,
    budget: float | None = None,
    plain: bool = False,
    seed: int | None = None,
    major: int | None = None,
    back_to_back: bool = False,
    coverage: bool = False,
    no_thinning: bool = False,
    max_steps: int | None = None,
    theory: str | Sequence[str] | None = None,
    rank_by: Literal["auto", "size", "duration", "endemic", "coverage"] | None = None,
    immune: Nodes | None = None,
    directed: bool | None = None,
    weighted: bool | None = None,
    weight: Hashable | None = None,
    min_weight: float | None = None,
    node_list: str | os.PathLike[str] | Iterable[Hashable] | None = None,
    group_by: str | Sequence[str | int] | None = None,
    columns: str | Sequence[Hashable] | None = None,
    missing: Hashable | Iterable[Hashable] | None = None,
    two_mode: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    out: str | os.PathLike[str] | None = None,
    overwrite: bool = False,
    no_report: bool = False,
    threads: int | None = None,
    quiet: bool = False,
    cluster: str | None = None,
    tls_cert: str | os.PathLike[str] | None = None,
    tls_key: str | os.PathLike[str] | None = None,
    tls_ca: str | os.PathLike[str] | None = None,
) -> Result:
    """Simulates outbreaks from every node, compares them with theory, and ranks the nodes.

    network   a NetworkX or igraph graph, a DataFrame of edges, a SciPy sparse matrix, or the path of a file
    lam, p    the transmission, in units of the epidemic threshold or as a probability: a number, a list or "0.5:2:0.1"
    immune    nodes that cannot be infected, as a list, a path or a Choice; lam is still that of the whole network
    directed  by default as the graph is; a matrix that is not symmetric needs True or False
    weighted  True uses the attribute "weight", and `weight` names another
    group_by  an attribute of the nodes, such as "role", whose groups are compared in the result's `groups`
    out       the result folder; by default a temporary one, which lasts until Python exits

    `spreaders run --help` explains the rest. Bad input raises InputError, and the warnings are Doubt and Caveat.
    """
    return _result(carry_out("run", **locals()))


def theory(
    network: object,
    *,
    lam: Points | None = None,
    p: Points | None = None,
    model: Literal["sis", "sir"] | None = None,
    recovery: float | None = None,
    continuous: bool = False,
    transmission: Literal["contacts", "linear"] | None = None,
    max_steps: int | None = None,
    theory: str | Sequence[str] | None = None,
    rank_by: Literal["auto", "size", "duration", "endemic", "coverage"] | None = None,
    immune: Nodes | None = None,
    directed: bool | None = None,
    weighted: bool | None = None,
    weight: Hashable | None = None,
    min_weight: float | None = None,
    node_list: str | os.PathLike[str] | Iterable[Hashable] | None = None,
    group_by: str | Sequence[str | int] | None = None,
    columns: str | Sequence[Hashable] | None = None,
    missing: Hashable | Iterable[Hashable] | None = None,
    two_mode: bool = False,
    format: str | None = None,
    sheet: str | int | None = None,
    out: str | os.PathLike[str] | None = None,
    overwrite: bool = False,
    no_report: bool = False,
    threads: int | None = None,
    quiet: bool = False,
    cluster: str | None = None,
    tls_cert: str | os.PathLike[str] | None = None,
    tls_key: str | os.PathLike[str] | None = None,
    tls_ca: str | os.PathLike[str] | None = None,
) -> Result:
    """Ranks the nodes by theory alone, with nothing to check its numbers. The keywords are those of `run`."""
    return _result(carry_out("theory", **locals()))


def _result(done: Done) -> Result:
    result = Result(done.folder, done.labels, done.summary)
    result._add_attributes(done.unlisted)
    return with_caveats(result)
