"""The bundled program: its options, its messages, its signals and its command."""

import base64
import hashlib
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
from types import FrameType
from typing import Any

import networkx
import numpy
import pytest
from conftest import QUICK

import spreaders
from spreaders._program import option

# A detached run and JSON on standard output give a call nothing to return.
WITHOUT_KEYWORD = {"--help", "--detach", "--json"}


def command(*words: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run(["spreaders", *words], capture_output=True, text=True)


@pytest.mark.parametrize(
    "call", [spreaders.run, spreaders.theory, spreaders.choose, spreaders.compare, spreaders.resume]
)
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


def test_the_wheel_names_its_licence_and_records_every_file() -> None:
    about = metadata.metadata("spreaders")
    assert (about["Metadata-Version"], about["License-Expression"].split()[0]) == ("2.4", "MIT")
    files = metadata.files("spreaders") or []
    assert [file.name for file in files if file.parent.name == "licenses"] == about.get_all("License-File")
    for file in files:
        if file.hash:
            digest = base64.urlsafe_b64encode(hashlib.sha256(file.read_binary()).digest())
            assert digest.decode().rstrip("=") == file.hash.value


def test_the_wheel_is_built_with_no_library_installed(tmp_path: Path) -> None:
    for name in ("LICENSE", "THIRD-PARTY-NOTICES.txt", "spreaders"):
        (tmp_path / "program" / name).parent.mkdir(exist_ok=True)
        (tmp_path / "program" / name).write_text(name)
    script = Path(__file__).parents[2] / "make_wheel.py"
    subprocess.run([sys.executable, "-I", "-S", script, tmp_path / "program", "1.2", "any", tmp_path], check=True)
    assert (tmp_path / "spreaders-1.2-py3-none-any.whl").exists()


def test_the_booleans_of_numpy_are_flags() -> None:
    flags: dict[str, Any] = {"continuous": numpy.False_, "coverage": numpy.True_, "two_mode": numpy.False_}
    result = spreaders.run(networkx.path_graph(3), runs=10, **flags, **QUICK)
    assert [result.record["parameters"][name] for name in ("continuous", "coverage")] == [False, True]


def test_coverage_ranks() -> None:
    nodes = spreaders.run(networkx.star_graph(4), runs=100, rank_by="coverage", **QUICK).nodes
    assert nodes["coverage"].is_monotonic_decreasing


def test_resume_works_while_a_debugger_looks_at_its_variables(awkward: spreaders.Result) -> None:
    def debugger(frame: FrameType, event: str, _: object) -> Any:
        # Under Python 3.12.1 any tracing adds to this dict during a comprehension. Here that is done on purpose.
        for watched in (frame, frame.f_back):
            if watched and watched.f_code is spreaders.resume.__code__:
                watched.f_locals[f"watch {len(watched.f_locals)}"] = None
                return debugger
        return None

    before = sys.gettrace()
    sys.settrace(debugger)
    try:
        result = spreaders.resume(awkward.folder, quiet=True)
    finally:
        sys.settrace(before)
    assert len(result.nodes) == len(awkward.nodes)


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
            assert process.stderr and any(re.search(r"\d+%", line) for line in process.stderr)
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
