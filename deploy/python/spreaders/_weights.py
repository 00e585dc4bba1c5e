"""Chooses and checks the weights of a graph object."""

from __future__ import annotations

import math
from collections.abc import Hashable, Sequence
from typing import Any

from ._faults import InputError, doubt
from ._graphs import Edges


def chosen(edges: Edges, name: Hashable | None) -> Sequence[float | None]:
    """A weight for each listed edge: the attribute named, or else "weight", or else 1 where pairs repeat."""
    wanted = _declared(edges) if name is None else name
    if wanted in edges.attributes:
        return [_checked(value, pair, wanted) for value, pair in zip(edges.attributes[wanted], edges.pairs)]

    offers = [key for key, values in edges.attributes.items() if any(_number(value) is not None for value in values)]
    if name == "rows" or (name is None and not offers and _repeats(edges)):
        return [1.0] * len(edges.pairs)
    choices = "".join(f"weight={offer!r}, " for offer in offers)
    raise InputError(
        f"No edge has a weight called {wanted!r}. "
        f"Give {choices}{'or ' if offers else ''}weight='rows' to count how often each pair is listed."
    )


def doubt_unused(edges: Edges) -> None:
    """For a caller who has said nothing of weights."""
    values = edges.attributes.get(_declared(edges), [])
    if any(value is not None and _number(value) not in (0, 1) for value in values):
        doubt("The network's weights were not used. Give weighted=True to use them, or weighted=False.")
    elif _repeats(edges):
        doubt("Pairs that are listed several times count once. Give weight='rows' to count them, or weighted=False.")


def zeros(edges: Edges) -> Sequence[float | None]:
    """Where weights are not used, one of zero still means no edge, as it does in a file."""
    values = edges.attributes.get(_declared(edges), [None] * len(edges.pairs))
    return [0.0 if _number(value) == 0 else None for value in values]


def _declared(edges: Edges) -> Hashable:
    """The attribute "weight", which Gephi's tables capitalise."""
    return next((name for name in ("weight", "Weight", "WEIGHT") if name in edges.attributes), "weight")


def _repeats(edges: Edges) -> bool:
    return len(set(edges.pairs)) < len(edges.pairs)


def _number(value: Any) -> float | None:
    try:
        return None if value is None or isinstance(value, (str, bytes)) else float(value)
    except (TypeError, ValueError, OverflowError):
        return None


def _checked(value: object, pair: tuple[Hashable, Hashable], name: Hashable) -> float:
    weight = _number(value)
    if weight is None or not 0 <= weight < math.inf:
        fault = f"has no {name!r}" if value is None else f"has the {name!r} {value!r}"
        raise InputError(f"The edge {pair!r} {fault}. Give every edge a number such as 2 or 0.5, or 0 for no edge.")
    return weight
