"""What a finished run and a finished choice share: their summary, their report, and how their folders are opened."""

from __future__ import annotations

import json
from pathlib import Path
from typing import TypeVar

from ._faults import Caveat, InputError, doubt, warn
from ._folders import Saved, framed
from ._labels import Labels
from ._program import call

_TICKET = Path(".spreaders", "ticket.json")


class Study(Saved):
    def __init__(self, folder: Path, record: str, labels: Labels, summary: str | None) -> None:
        super().__init__(folder, record)
        self._labels, self._summary = labels, summary

    @property
    def summary(self) -> str:
        """The answer as the command prints it."""
        if self._summary is None:
            # Of a finished run, "resume" only prints the summary.
            require_finished(self._unchanged())
            self._summary = call(["resume", str(self.folder)])
        return self._summary

    @property
    def report(self) -> Path:
        """The path of report.html, which is written now if the run left it out."""
        page = self._unchanged() / "report.html"
        if not page.exists():
            call(["report", str(self.folder)])
        return page

    def __str__(self) -> str:
        return self.summary

    def _framed_report(self) -> str | None:
        return framed(self.report) if self._is_unchanged() and (self.folder / "report.html").exists() else None


AnyStudy = TypeVar("AnyStudy", bound=Study)


def with_caveats(study: AnyStudy) -> AnyStudy:
    """Passes on the summary's warnings, less the reader's doubts, which it repeats."""
    warned = [line.removeprefix("Warning: ") for line in study.summary.split("\n") if line.startswith("Warning: ")]
    for message in dict.fromkeys(warned):
        if message not in study.record.get("doubts", []):
            warn(Caveat(message))
    return study


def with_doubts(study: AnyStudy) -> AnyStudy:
    for message in study.record.get("doubts", []):
        doubt(message)
    return study


def require_finished(folder: Path) -> None:
    if (folder / _TICKET).exists():
        noun, remedy = ("choice", "resume_choice") if _holds_choice(folder) else ("run", "resume")
        raise InputError(f"{folder} holds an unfinished {noun}. spreaders.{remedy} finishes it.")


def require_kind(folder: Path, function: str, is_choice: bool) -> None:
    """Points a call of `function`, which is load or resume, to its twin for the other kind of folder."""
    if _holds_choice(folder) is (not is_choice):
        noun, twin = ("a run", function) if is_choice else ("a choice of nodes", f"{function}_choice")
        raise InputError(f"{folder} holds {noun}. Use spreaders.{twin}.")


def _holds_choice(folder: Path) -> bool | None:
    """None if the folder holds nothing readable, which the program will explain."""
    try:
        return "goal" in json.loads((folder / _TICKET).read_bytes())["run"]
    except FileNotFoundError:
        return True if (folder / "choice.json").exists() else False if (folder / "run.json").exists() else None
    except (OSError, ValueError, KeyError, TypeError):
        return None
