"""Choosing a set of nodes, and running with some of them immune."""

import re
import shlex
import subprocess
from pathlib import Path
from typing import Any

import networkx
import numpy
import pandas
import pytest
from conftest import AWKWARD, QUICK

import spreaders

# With p = 1 an SIR outbreak reaches all that it can, so the infections can be counted by hand.
CERTAIN: dict[str, Any] = {"model": "sir", "p": 1, "budget": 1e5, "no_report": True, "quiet": True}


def stars() -> Any:
    """Three separate stars of 6, 4 and 2 nodes. In (star, 0) are the centres, of which two are nurses."""
    leaves = [(star, leaf) for star, size in enumerate([6, 4, 2]) for leaf in range(1, size)]
    graph = networkx.Graph(((star, 0), (star, leaf)) for star, leaf in leaves)
    networkx.set_node_attributes(graph, {(0, 0): "MED", (1, 0): "NUR", (2, 0): "NUR"}, "role")
    return graph


@pytest.fixture(scope="module")
def seeds() -> spreaders.Choice:
    sets = {"both small": [(1, 1), (2, 1)], "a/b": {(0, 3)}}
    return spreaders.choose(stars(), to="spread", count="50%", among="role=NUR", sets=sets, **CERTAIN)


def test_a_choice_has_the_users_own_nodes_and_sets(seeds: spreaders.Choice) -> None:
    assert seeds.nodes == seeds.nodes_at(p=1) == [(1, 0)]
    assert seeds.chosen[["order", "node", "infections"]].values.tolist() == [[0, None, 0], [1, (1, 0), 4]]
    own = seeds.rivals[seeds.rivals["rule"].str.startswith("set:")].groupby("rule").tail(1)
    lasts = own[["rule", "node", "infections"]].values.tolist()
    assert lasts == [["set:both small", (2, 1), 6], ["set:a_b", (0, 3), 6]]
    assert "both small" in str(seeds)
    assert "<table" in seeds._repr_html_()
    with pytest.raises(spreaders.InputError, match="No set was chosen at 0.5"):
        seeds.nodes_at(p=0.5)


def test_a_choice_opens_again_and_its_command_repeats_it(seeds: spreaders.Choice, tmp_path: Path) -> None:
    loaded = spreaders.load_choice(seeds.folder, nodes=stars())
    pandas.testing.assert_frame_equal(loaded.rivals, seeds.rivals)
    assert spreaders.resume_choice(seeds.folder).nodes == ["(1, 0)"]
    with pytest.raises(spreaders.InputError, match="Use spreaders.load_choice"):
        spreaders.load(seeds.folder)
    with pytest.raises(spreaders.InputError, match="which has 12 and not 13"):
        spreaders.load_choice(seeds.folder, nodes=[*stars(), "stranger"])

    subprocess.run([*shlex.split(seeds.record["command"]), "--out", tmp_path], cwd=seeds.folder, check=True)
    assert (tmp_path / "rivals.csv").read_bytes() == (seeds.folder / "rivals.csv").read_bytes()


def test_every_awkward_node_can_be_in_a_set(awkward_graph: Any) -> None:
    judged = spreaders.choose(awkward_graph, to="protect", sets=[AWKWARD, ["node"]], **CERTAIN)
    rows = judged.rivals[judged.rivals["order"] > 0]
    assert rows[rows["rule"] == "set:set 1"]["node"].tolist() == AWKWARD
    assert rows[rows["rule"] == "set:set 2"]["node"].tolist() == ["node"]
    with pytest.raises(spreaders.InputError, match="no count was given"):
        judged.nodes


def test_lists_and_paths_go_with_a_file(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    Path("line.txt").write_text("1 2\n2 3\n3 4\n4 5\n")
    Path("ends.txt").write_text("1\n5\n")
    keywords = {**CERTAIN, "p": [0.9, 1]}
    choice = spreaders.choose("line.txt", to="protect", count=1, among=numpy.array([1, 3]), sets="ends.txt", **keywords)
    assert choice.nodes_at(p=0.9) == ["3"]
    assert "set:ends.txt" in set(choice.rivals["rule"])
    with pytest.raises(spreaders.InputError, match="nodes_at"):
        choice.nodes


def test_immune_nodes_are_not_ranked(seeds: spreaders.Choice) -> None:
    result = spreaders.run(stars(), immune=seeds, model="sir", p=1, runs=10, no_report=True, quiet=True)
    sizes = dict(zip(result.nodes["node"], result.nodes["size"]))
    assert sizes == {node: [6, 1, 2][node[0]] for node in stars() if node != (1, 0)}
    assert spreaders.load(result.folder, nodes=stars()).nodes["node"].tolist() == list(sizes)


@pytest.mark.parametrize(
    "immune, cause",
    [
        ([0, "1"], "has '1', which is not a node"),
        ([2, 2.0], "has the node 2 twice"),
        ([], "is empty"),
        (3, "is of type int"),
        (numpy.array([True, False]), "not a mask"),
        (pandas.Series({1: 2, 2: 3}), "Give .index or .tolist()"),
        (pandas.DataFrame({"p": [0.1, 0.2], "node": [1, 2]}), "several values of p"),
    ],
)
def test_a_faulty_list_is_refused(immune: Any, cause: str) -> None:
    with pytest.raises(spreaders.InputError, match=re.escape(cause)):
        spreaders.theory(networkx.path_graph(4), immune=immune, **QUICK)
