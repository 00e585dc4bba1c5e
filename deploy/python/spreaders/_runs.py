"""`run` and `theory`. Each keyword is an option of the command, and the defaults are the command's own."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path
from typing import Any, Literal, Union

from . import _staging
from ._faults import InputError
from ._folders import place
from ._labels import Labels
from ._program import call, options, path_word, with_plain_flags
from ._results import Result, with_caveats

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
    directed  by default as the graph is; a matrix that is not symmetric needs True or False
    weighted  True uses the attribute "weight", and `weight` names another
    group_by  an attribute of the nodes, such as "role", whose groups are compared in the result's `groups`
    out       the result folder; by default a temporary one, which lasts until Python exits

    `spreaders run --help` explains the rest. Bad input raises InputError, and the warnings are Doubt and Caveat.
    """
    return with_caveats(_order("run", **locals()))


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
    return with_caveats(_order("theory", **locals()))


def _order(command: str, network: object, out: str | os.PathLike[str] | None, **keywords: Any) -> Result:
    keywords = with_plain_flags(keywords)
    is_file = isinstance(network, (str, os.PathLike))
    only_filters = keywords["min_weight"] is not None and not is_file
    if keywords["weight"] is not None and keywords["weighted"] is False and not only_filters:
        raise InputError("weight implies weighted=True, but weighted is False. Leave out one of them.")
    if isinstance(network, (str, os.PathLike)):
        return _on_file(command, path_word(network), out, keywords)

    # The program works beside the staged files, so that summary and report give them by a short name.
    with tempfile.TemporaryDirectory(prefix="spreaders-") as staged:
        labels, unlisted = _staging.stage(network, keywords, Path(staged))
        folder = place(out)
        _staging.require_room(Path(staged), folder)
        summary = call([command, _staging.NETWORK, *options({**keywords, "out": folder})], staged)
        _staging.keep(Path(staged), folder)
    result = Result(folder, labels, summary)
    result._add_attributes(unlisted)
    return result


def _on_file(command: str, path: str, out: str | os.PathLike[str] | None, keywords: dict[str, Any]) -> Result:
    if isinstance(keywords["node_list"], (str, os.PathLike)):
        keywords["node_list"] = path_word(keywords["node_list"])
    elif keywords["node_list"] is not None:
        raise InputError("The network is a file, so node_list must be the path of one too.")
    folder = place(out)
    return Result(folder, Labels(), call([command, path, *options({**keywords, "out": folder})]))
