"""What a run's result and a comparison share: a folder that the program wrote, with a record and a page."""

from __future__ import annotations

import atexit
import html
import json
import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

from ._faults import InputError
from ._program import path_word


def place(out: str | os.PathLike[str] | None) -> Path:
    """The absolute path of `out`, or else a new folder that lasts until Python exits."""
    if out is not None:
        return Path(os.path.abspath(path_word(out)))
    folder = tempfile.mkdtemp(prefix="spreaders-")
    atexit.register(_remove, folder, os.getpid())
    return Path(folder)


def _remove(folder: str, owner: int) -> None:
    # A forked process inherits the registration, but not the folder.
    if os.getpid() == owner:
        shutil.rmtree(folder, ignore_errors=True)


def framed(page: Path) -> str:
    """A page for a notebook's cell. The frame keeps its styles and scripts apart from the notebook's."""
    # Without a base of its own, a link to a section of the page would load the notebook into the frame.
    text = page.read_text(encoding="utf-8").replace("<head>", '<head><base href="about:srcdoc">', 1)
    return (
        '<iframe title="Spreaders" sandbox="allow-scripts allow-downloads" style="width:100%;height:720px;border:0" '
        f'srcdoc="{html.escape(text)}"></iframe>'
    )


class Saved:
    def __init__(self, folder: Path, record: str) -> None:
        self.folder = folder
        self._record_name = record
        self._record_bytes = (folder / record).read_bytes()
        self.record: dict[str, Any] = json.loads(self._record_bytes)

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Copies the files to a folder that does not yet exist, which becomes this object's own."""
        target = place(folder)
        if target.exists():
            raise InputError(f"{target} exists already. Name a new folder.")
        shutil.copytree(self._unchanged(), target)
        self.folder = target

    def _is_unchanged(self) -> bool:
        record = self.folder / self._record_name
        return record.is_file() and record.read_bytes() == self._record_bytes

    def _unchanged(self) -> Path:
        """The folder, unless later work has replaced the files that this object stands for."""
        if not self._is_unchanged():
            raise InputError(f"{self.folder} no longer holds these results. Give each run a folder of its own.")
        return self.folder
