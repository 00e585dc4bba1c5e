"""The package's exceptions and warnings."""

import os
import sys
import warnings


class SpreadersError(Exception):
    """The work failed: a full disk, damaged state, a cluster out of reach."""


class InputError(SpreadersError, ValueError):
    """A network, keyword or folder was refused. The command's exit code for this is 2."""


class Doubt(UserWarning):
    """The input has a second plausible reading, or part of it was left out."""


class Caveat(UserWarning):
    """Something limits the answer, such as the cut-off, or a theory that no simulation has checked."""


def doubt(message: str) -> None:
    warn(Doubt(message))


def warn(warning: Warning) -> None:
    """Warns from the caller's own line, however deep in the package the cause arose."""
    frame, level = sys._getframe(), 1
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)
