"""`choose`. Each keyword is an option of the command, and the defaults are the command's own."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal

from ._choices import Choice
from ._node_sets import Nodes
from ._orders import carry_out
from ._runs import Points
from ._studies import with_caveats


def choose(
    network: object,
    *,
    to: Literal["protect", "watch", "spread"],
    count: int | str | None = None,
    among: Nodes | None = None,
    sets: Nodes | Sequence[Nodes] | Mapping[Any, Nodes] | None = None,
    lam: Points | None = None,
    p: Points | None = None,
    model: Literal["sis", "sir"] | None = None,
    recovery: float | None = None,
    continuous: bool = False,
    transmission: Literal["contacts", "linear"] | None = None,
    back_to_back: bool = False,
    max_steps: int | None = None,
    major: int | None = None,
    budget: float | None = None,
    tolerance: float | str | None = None,
    seed: int | None = None,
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
) -> Choice:
    """Chooses the best set of nodes to protect, to watch or to spread from, by simulating outbreaks.

    network  as for `run`
    to       "protect" makes the nodes immune, "watch" monitors them, and "spread" starts the outbreak at them
    count    how many: a number, or a share such as "5%". Without it, the `sets` are only judged
    among    who may be chosen: a list of nodes, the path of one, or a test of an attribute such as "role=NUR"
    sets     your own, to judge beside the chosen one: a list of nodes or a path, or a dict of those by name
    lam, p   as for `run`; each value gets its own set

    `spreaders choose --help` explains the rest. Bad input raises InputError, and the warnings are Doubt and Caveat.
    """
    done = carry_out("choose", **locals())
    return with_caveats(Choice(done.folder, done.labels, done.summary))
