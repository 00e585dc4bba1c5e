"""Finds the most influential spreaders of an SIS or SIR epidemic on a network, and the best sets to act on.

    result = spreaders.run(graph, lam=[0.9, 1.5], weighted=True)
    result.nodes
    spreaders.choose(graph, to="protect", count=20, lam=1.5).nodes

Every number comes from the `spreaders` program, which this package carries.
"""

from importlib.metadata import version as _version

from ._choices import Choice, load_choice, resume_choice
from ._choosing import choose
from ._comparing import Comparison, compare
from ._faults import Caveat, Doubt, InputError, SpreadersError
from ._results import Result, load, resume
from ._runs import run, theory

__all__ = [
    "Caveat", "Choice", "Comparison", "Doubt", "InputError", "Result", "SpreadersError",
    "choose", "compare", "load", "load_choice", "resume", "resume_choice", "run", "theory",
]
__version__ = _version("spreaders")
