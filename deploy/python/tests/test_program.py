"""The bundled program: its options, its messages, its signals and its command."""

import inspect
import os
import re
import shutil
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import metadata
from pathlib import Path

import pytest
from conftest import QUICK

import spreaders
from spreaders._program import option

# A detached run and JSON on standard output give a call nothing to return.
WITHOUT_KEYWORD = {"--help", "--detach", "--json"}


def command(*words: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run(["spreaders", *words], capture_output=True, text=True)


@pytest.mark.parametrize("call", [spreaders.run, spreaders.theory, spreaders.compare, spreaders.resume])
def test_the_keywords_are_the_options(call: Callable[..., object]) -> None:
    offered = set(re.findall(r"^  (?:-\S+, )*(--[\w-]+)", command(call.__name__, "--help").stdout, re.MULTILINE))
    parameters = inspect.signature(call).parameters.values()
    assert {option(one.name) for one in parameters if one.kind is one.KEYWORD_ONLY} == offered - WITHOUT_KEYWORD


def test_the_wheel_is_whole() -> None:
    assert shutil.which("dotnet") is None and "DOTNET_ROOT" not in os.environ
    assert command("--version").stdout.strip() == spreaders.__version__
    files = {file.name: file for file in metadata.files("spreaders") or []}
    assert {"py.typed", "LICENSE"} <= files.keys()
    assert "Microsoft.Orleans.Runtime" in files["THIRD-PARTY-NOTICES.txt"].read_text(encoding="utf-8")


def test_errors_keep_their_message_and_code(tmp_path: Path) -> None:
    absent = str(tmp_path / "absent.txt")
    refused = command("theory", absent, "--out", str(tmp_path))
    with pytest.raises(spreaders.InputError, match="absent.txt") as fault:
        spreaders.theory(absent)
    assert (refused.returncode, refused.stderr) == (2, f"error: {fault.value}\n")


def test_doubts_and_caveats_warn_once_and_notices_show(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    (tmp_path / "edges.csv").write_text("from,to\nAsh,Bo\nBo,ash\nBo,007\n")
    with pytest.warns(UserWarning) as warned:
        result = spreaders.theory(tmp_path / "edges.csv", **{**QUICK, "quiet": False})
    assert [one.category for one in warned] == [spreaders.Doubt, spreaders.Caveat]
    assert [str(warned[0].message)] == result.record["doubts"]
    assert set(result.nodes["node"]) == {"Ash", "ash", "Bo", "007"}
    assert "Read as an edge list" in capsys.readouterr().err


@contextmanager
def under_way(words: list[str], folder: Path) -> Iterator["subprocess.Popen[str]"]:
    """A run that would take days, once it has shown progress. Nothing of its process group may outlive it."""
    (folder / "edges.txt").write_text("a b\nb c\nc a\n")
    # Tests run as a shell's background job inherit an ignored SIGINT, and would pass it on.
    words = ["/usr/bin/env", "--default-signal=INT", *words]
    with subprocess.Popen(words, cwd=folder, stderr=subprocess.PIPE, text=True, start_new_session=True) as process:
        try:
            assert process.stderr and any(re.match(r"\d+%", line) for line in process.stderr)
            yield process
            with pytest.raises(ProcessLookupError):
                os.killpg(process.pid, 0)
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def test_an_interrupt_of_python_alone_stops_the_child(tmp_path: Path) -> None:
    script = "import spreaders; spreaders.run('edges.txt', p=0.8, runs=1e9, threads=1, out='out')"
    with under_way([sys.executable, "-c", script], tmp_path) as python:
        python.send_signal(signal.SIGINT)
        said = python.communicate(timeout=60)[1]
    assert "Finished batches are saved" in said
    assert said.endswith("KeyboardInterrupt\n")
    with pytest.raises(spreaders.InputError, match="unfinished"):
        spreaders.load(tmp_path / "out")


def test_the_command_gets_its_signals(tmp_path: Path) -> None:
    with under_way("spreaders run edges.txt --p 0.8 --runs 1e9 --threads 1".split(), tmp_path) as process:
        process.terminate()
        assert process.wait(60) == 130
