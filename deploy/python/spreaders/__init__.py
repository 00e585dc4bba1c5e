"""Finds the most influential spreaders of an SIS or SIR epidemic on a network.

    result = spreaders.run(graph, lam=[0.9, 1.5], weighted=True)
    result.nodes

Every number comes from the `spreaders` program, which this package carries.
"""

from importlib.metadata import version as _version

from ._comparing import Comparison, compare
from ._faults import Caveat, Doubt, InputError, SpreadersError
from ._results import Result, load, resume
from ._runs import run, theory

__all__ = [
    "Caveat", "Comparison", "Doubt", "InputError", "Result", "SpreadersError",
    "compare", "load", "resume", "run", "theory",
]
__version__ = _version("spreaders")
