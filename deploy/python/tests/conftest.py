"""The tests use the installed wheel. Each call starts the program, so they share results and keep runs small."""

from pathlib import Path
from typing import Any

import networkx
import pytest

import spreaders

QUICK: dict[str, Any] = {"p": 0.2, "theory": "qmf", "no_report": True, "quiet": True}

AWKWARD = [
    1, "1", "'1'", -5, "-5x", 2.5, (0, 1), ("a", (1, 2)), frozenset({3}), "NA", "nan", "", " ", " a", "a", "007", 7,
    "a,b", 'say "x"', "two\nlines", "cr\r\nlf", "tab\t", "=1+1", "'=1+1", "@home", "#tag", "<&>", "nul\0", "\ud800",
    "node", "Zoë 🙂", "</iframe><b>",
]
LONERS = [("alone", 0), "no edge"]


@pytest.fixture(scope="session")
def awkward_graph() -> Any:
    """Node i of AWKWARD can infect all before it, so its degree tells which it is."""
    graph = networkx.DiGraph((one, other) for at, one in enumerate(AWKWARD) for other in AWKWARD[:at])
    graph.add_nodes_from(LONERS)
    return graph


@pytest.fixture(scope="session")
def awkward(awkward_graph: Any) -> spreaders.Result:
    return spreaders.run(awkward_graph, p=0.05, runs=50, theory="qmf", quiet=True)


@pytest.fixture(scope="session")
def karate() -> spreaders.Result:
    """Its nodes are 0 to 33, just like the numbers of a table's rows."""
    return spreaders.run(networkx.karate_club_graph(), weighted=False, runs=500, group_by="club", **{**QUICK, "p": 0.1})


@pytest.fixture(scope="session")
def release_1() -> Path:
    return Path(__file__).parents[3] / "Tests" / "Data" / "format-1"
