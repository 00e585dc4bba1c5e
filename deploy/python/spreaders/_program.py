"""Calls the bundled program, and turns what it says into progress, warnings and exceptions."""

from __future__ import annotations

import os
import queue
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import IO, Any

from ._faults import InputError, SpreadersError, doubt
from ._graphs import is_a

PROGRAM = Path(__file__).parent / "program" / ("spreaders.exe" if sys.platform == "win32" else "spreaders")

_BAD_INPUT = 2
_RENAMED = {"lam": "--lambda", "sets": "--set"}
_FILE_KEYWORDS = ("tls_cert", "tls_key", "tls_ca")


def option(keyword: str) -> str:
    return _RENAMED.get(keyword, "--" + keyword.replace("_", "-"))


def with_plain_flags(keywords: Mapping[str, object]) -> dict[str, Any]:
    """NumPy's booleans, which any comparison of its numbers gives, are not Python's True and False."""
    return {name: bool(value) if is_a(value, "numpy", "bool_") else value for name, value in keywords.items()}


def options(keywords: Mapping[str, object]) -> list[str]:
    """The words of a command line. None and False leave an option out, and --set is repeated for each of its files."""
    return [
        option(keyword) if value is True else f"{option(keyword)}={_text(keyword, value)}"
        for keyword, given in with_plain_flags(keywords).items()
        if given is not None and given is not False
        for value in (given if keyword == "sets" else [given])
    ]


def path_word(path: str | os.PathLike[str]) -> str:
    """A path that the program cannot take for an option, or for standard input."""
    word = os.path.expanduser(path)
    return os.path.join(os.curdir, word) if word.startswith("-") else word


def call(words: Sequence[str], cwd: str | None = None) -> str:
    """Runs the program to its end, and returns its standard output."""
    errors: list[str] = []
    notices: list[str] = []
    with tempfile.TemporaryFile() as output:
        with _start(words, cwd, output) as child:
            lines = _Lines(child)
            try:
                for line in lines:
                    if line.startswith("warning: "):
                        doubt(line.removeprefix("warning: "))
                    elif line.startswith("error: "):
                        errors.append(line.removeprefix("error: "))
                    else:
                        notices.append(line)
                        _show(line)
                child.wait()
            except BaseException:
                _stop(child)
                for line in lines:
                    _show(line)
                raise
        output.seek(0)
        text = output.read().decode("utf-8", "replace").replace("\r\n", "\n")

    if child.returncode != 0:
        message = " ".join(errors or [f"The program ended with code {child.returncode}.", *notices[-1:]])
        raise (InputError if child.returncode == _BAD_INPUT else SpreadersError)(message)
    return text


def _text(keyword: str, value: object) -> str:
    if isinstance(value, (str, os.PathLike)):
        text = os.path.abspath(path_word(value)) if keyword in _FILE_KEYWORDS else os.fspath(value)
    elif isinstance(value, Iterable):
        # "1,2" would be doubted as a decimal comma, and "1.0,2.0" is not.
        items = [str(float(item) if keyword in ("lam", "p") else item) for item in value]
        if any("," in item for item in items):
            raise InputError(f"{keyword} has an item with a comma, which would split it in two: {value!r}.")
        text = ",".join(items)
    else:
        text = str(value)
    if not text:
        raise InputError(f"{keyword} is empty. Give it a value, or leave it out.")
    return text


def _start(words: Sequence[str], cwd: str | None, output: IO[bytes]) -> subprocess.Popen[bytes]:
    # The program may work in another folder than the one that these variables are relative to.
    variables = (f"SPREADERS_{keyword.upper()}" for keyword in _FILE_KEYWORDS)
    files = {name: os.path.abspath(os.environ[name]) for name in variables if os.environ.get(name)}
    try:
        return subprocess.Popen(
            [str(PROGRAM), *words],
            cwd=cwd,
            env={**os.environ, **files},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.PIPE,
        )
    except OSError as fault:
        raise SpreadersError(f"{PROGRAM} cannot start: {fault.strerror}. Install this platform's wheel.") from fault


def _stop(child: subprocess.Popen[bytes]) -> None:
    """Ctrl-C in a terminal has reached the child too, and a second signal would end it before it has tidied up."""
    try:
        try:
            child.wait(1)
        except subprocess.TimeoutExpired:
            child.terminate()
            child.wait(10)
    except subprocess.TimeoutExpired:
        pass
    finally:
        child.kill()
        child.wait()


def _show(line: str) -> None:
    # A notebook shows sys.stderr, but not what a child writes to the kernel's own stream.
    print(line, file=sys.stderr, flush=True)


class _Lines:
    """A child's standard error. A thread reads it, since on Windows a blocked read cannot be interrupted."""

    def __init__(self, child: subprocess.Popen[bytes]) -> None:
        self._waiting: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read, args=[child.stderr], daemon=True)
        self._reader.start()

    def __iter__(self) -> Iterator[str]:
        while self._reader.is_alive() or not self._waiting.empty():
            try:
                yield self._waiting.get(timeout=0.05).decode("utf-8", "replace").rstrip("\r\n")
            except queue.Empty:
                pass

    def _read(self, stream: IO[bytes]) -> None:
        for line in stream:
            self._waiting.put(line)
