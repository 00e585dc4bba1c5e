"""Each kind of network reaches the program as its user means it."""

import shlex
import subprocess
from pathlib import Path
from typing import Any

import igraph
import networkx
import numpy
import pandas
import pytest
from conftest import AWKWARD, LONERS, QUICK
from scipy import sparse

import spreaders

ARCS = [(0, 1, 2.0), (1, 0, 0.5), (1, 2, 1.0), (2, 0, 3.0), (2, 3, 0.1)]
FRAME = pandas.DataFrame(ARCS, columns=["source", "target", "weight"])
GEPHI = FRAME.rename(columns=str.title)
MATRIX = sparse.coo_matrix((FRAME["weight"], (FRAME["source"], FRAME["target"])), shape=(5, 5))


def by_node(table: Any, column: str) -> dict[Any, Any]:
    return dict(zip(table["node"], table[column]))


def test_awkward_and_isolated_nodes_come_back_as_themselves(awkward: spreaders.Result) -> None:
    degrees = {**{node: at for at, node in enumerate(AWKWARD)}, **dict.fromkeys(LONERS, 0)}
    for table in (awkward.nodes, awkward.centralities):
        assert by_node(table, "degree") == degrees
        assert sorted(map(repr, table["node"])) == sorted(map(repr, degrees))


def test_an_object_gives_the_numbers_of_its_file(tmp_path: Path) -> None:
    graph = networkx.les_miserables_graph()
    networkx.write_weighted_edgelist(graph, tmp_path / "edges.txt")
    keywords: dict[str, Any] = {**QUICK, "p": None, "lam": [0.5, 1], "runs": 20, "seed": -3, "weighted": True}
    result = spreaders.run(graph, out=tmp_path / "object", **keywords)
    pandas.testing.assert_frame_equal(result.nodes, spreaders.run(tmp_path / "edges.txt", **keywords).nodes)
    assert by_node(result.centralities, "strength") == dict(graph.degree(weight="weight"))
    assert set(result.nodes["lambda"]) == {0.5, 1}
    assert "Valjean" in str(result)

    # The folder keeps the graph, so the recorded command works there.
    again = [*shlex.split(result.record["command"]), "--no-report", "--out", "again"]
    subprocess.run(again, cwd=result.folder, check=True, capture_output=True)
    assert (result.folder / "again" / "nodes.csv").read_bytes() == (result.folder / "nodes.csv").read_bytes()


@pytest.mark.parametrize(
    ("network", "keywords"),
    [
        (networkx.from_scipy_sparse_array(MATRIX, create_using=networkx.MultiDiGraph), {"weighted": True}),
        (igraph.Graph(5, [arc[:2] for arc in ARCS], True, edge_attrs={"n": list(FRAME["weight"])}), {"weight": "n"}),
        (FRAME[["weight", "target", "source"]], {"directed": True, "weighted": True, "node_list": range(5)}),
        (MATRIX.tocsc(), {"directed": True, "weighted": True}),
    ],
    ids=["networkx", "igraph", "frame", "matrix"],
)
def test_directions_and_weights_arrive(network: object, keywords: dict[str, Any]) -> None:
    result = spreaders.theory(network, **QUICK, **keywords)
    assert by_node(result.centralities, "strength") == {0: 2, 1: 1.5, 2: 3.1, 3: 0, 4: 0}
    assert result.nodes[["node", "rank", "qmf_b"]].dtypes.tolist() == [numpy.int64, numpy.int64, numpy.float64]
    assert result.nodes["size"].isna().all()


def test_a_symmetric_matrix_counts_each_pair_once() -> None:
    result = spreaders.theory(MATRIX + MATRIX.T, weighted=True, **QUICK)
    assert not result.record["network"]["read"]["directed"]
    assert by_node(result.centralities, "strength") == {0: 5.5, 1: 3.5, 2: 4.1, 3: 0.1, 4: 0}


def test_parallel_edges_are_counted_and_directions_can_be_dropped() -> None:
    graph = networkx.MultiDiGraph([("a", "b"), ("a", "b"), ("b", "a"), ("b", "c"), ("c", "c")])
    result = spreaders.theory(graph, weighted=True, directed=False, **QUICK)
    assert by_node(result.centralities, "strength") == {"a": 3, "b": 4, "c": 1}


def test_a_frame_with_gaps_two_modes_and_attributes() -> None:
    visits = pandas.DataFrame({"who": [1, 1, 2, 3, 4, 5], "where": [1, 2, 2, None, -1, 1], "weight": [4] * 5 + [0]})
    roles = {("who", 1): "=nurse", ("who", 2): "NA", ("who", 3): None, ("where", 1): "a, b"}
    table = pandas.DataFrame({"node": list(roles), "role": list(roles.values())})
    with pytest.warns(spreaders.Doubt) as doubts:
        result = spreaders.theory(visits, columns=("who", "where"), two_mode=True, missing=-1, node_list=table, **QUICK)
    assert [str(doubt.message)[:21] for doubt in doubts if doubt.category is spreaders.Doubt] == [
        "Rows that lack a node", "The network's weights", "Edges of weight 0 wer",
    ]
    assert {doubt.filename for doubt in doubts} == {__file__}
    people = {("who", who): degree for who, degree in zip(range(1, 6), [2, 1, 0, 0, 0])}
    assert by_node(result.nodes, "degree") == {**people, ("where", 1): 1, ("where", 2): 2}
    assert by_node(result.attributes, "role") == {node: roles.get(node) or "" for node in result.nodes["node"]}


def test_the_attributes_of_awkward_nodes_reach_the_result(awkward_graph: Any) -> None:
    graph = awkward_graph.copy()
    for at, node in enumerate(AWKWARD):
        graph.add_node(node, id=f"n{at}", name=AWKWARD[at - 1], node=at)
    odd = {"gap": numpy.nan, "na": pandas.NA, "place": (0.5, 1), "array": numpy.eye(2), "lines": "a\nb", 7: "=1"}
    graph.add_nodes_from([("a", odd)])
    attributes = spreaders.theory(graph, **QUICK).attributes
    assert by_node(attributes, "id") == {node: graph.nodes[node].get("id", "") for node in graph}
    texts = [by_node(attributes, name)["a"] for name in ("place", "lines", "7")]
    assert texts == ["(0.5, 1)", "a\nb", "=1"]


def test_the_attributes_of_igraph_join_those_of_a_node_list() -> None:
    graph = igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"name": list("abc"), "role": list("xyx"), "age": [3, 4, None]})
    table = pandas.DataFrame({"node": ["b"], "role": ["z"]})
    attributes: Any = spreaders.theory(graph, node_list=table, **QUICK).attributes
    assert attributes.to_dict("list") == {"node": list("abc"), "role": ["", "z", ""], "age": ["3", "4", ""]}


def test_a_graph_keeps_its_attributes_beside_a_file_of_nodes(tmp_path: Path) -> None:
    (tmp_path / "nodes.csv").write_text("id,ward\na,east\nb,west\nc,west\n")
    graph = networkx.path_graph("abc")
    networkx.set_node_attributes(graph, {"a": "<x>", "b": "y", "c": "y"}, "role")
    networkx.set_node_attributes(graph, {"a": 30}, "age")
    result: Any = spreaders.theory(graph, node_list=tmp_path / "nodes.csv", group_by="role", **QUICK)
    assert list(result.attributes.iloc[0]) == ["a", "<x>", "east", "30"]
    assert dict(zip(result.groups["group"], result.groups["nodes"])) == {"<x>": 1, "y": 2}


def test_groups_have_the_mean_of_their_nodes(karate: spreaders.Result, awkward: spreaders.Result) -> None:
    clubs = networkx.get_node_attributes(networkx.karate_club_graph(), "club")
    means = karate.nodes.groupby(karate.nodes["node"].map(clubs))["size"].mean()
    groups: Any = spreaders.load(karate.folder).groups
    assert dict(zip(groups["group"], groups["mean"])) == pytest.approx(dict(means))
    assert groups[["nodes", "mean"]].dtypes.tolist() == [numpy.int64, numpy.float64]
    assert awkward.groups is None


@pytest.mark.parametrize(
    "network",
    [networkx.karate_club_graph(), networkx.MultiGraph([(0, 1), (1, 0)]), GEPHI, MATRIX + MATRIX.T],
    ids=["attribute", "parallel", "frame", "matrix"],
)
def test_weights_are_not_ignored_in_silence(network: object) -> None:
    with pytest.raises(spreaders.Doubt, match="weighted=False"):
        spreaders.run(network)


def test_columns_of_two_types_raise_a_doubt() -> None:
    with pytest.raises(spreaders.Doubt, match="2 was kept as two nodes"):
        spreaders.run(pandas.DataFrame([(1, "2"), (2, "3")]))


def weighing(weight: object) -> Any:
    return networkx.Graph([("a", "b", {"weight": 2}), ("b", "c", {} if weight is None else {"weight": weight})])


@pytest.mark.parametrize(
    ("network", "keywords", "words"),
    [
        (weighing(None), {"weighted": True}, r"edge \('b', 'c'\) has no 'weight'"),
        (weighing(-1), {"weighted": True}, "has the 'weight' -1"),
        (weighing(float("nan")), {"min_weight": 1}, "has the 'weight' nan"),
        (weighing("3"), {"weighted": True}, "has the 'weight' '3'"),
        (weighing(1), {"weight": "wieght"}, "Give weight='weight'"),
        (weighing(1), {"weight": "weight", "weighted": False}, "Leave out one"),
        (networkx.path_graph(3), {"weighted": True}, "No edge has a weight"),
        (networkx.MultiGraph([(0, 1, {"calls": 3})] * 2), {"weighted": True}, "Give weight='calls'"),
        (networkx.path_graph(3), {"missing": 0}, "missing does not apply"),
        (networkx.path_graph(3), {"lam": []}, "lam is empty"),
        (MATRIX, {}, "directed=True"),
        (sparse.csr_matrix([[0, 1], [2, 0]]), {"weighted": True, "directed": False}, "make the matrix symmetric"),
        (sparse.csr_matrix([[0, numpy.nan], [1, 0]]), {}, "is NaN"),
        (sparse.csr_matrix([[0, 1, 1], [1, 0, 0]]), {}, "is square"),
        (pandas.DataFrame({"time": [1], "i": [2], "j": [3]}), {}, "Say which two"),
        (FRAME, {"columns": (1, 2)}, "must name two"),
        (igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"]}), {}, "share one"),
    ],
)
def test_what_would_need_a_guess_is_refused(network: object, keywords: dict[str, Any], words: str) -> None:
    with pytest.raises(spreaders.InputError, match=words):
        spreaders.run(network, **keywords)


def test_a_dense_array_could_be_edges_or_a_matrix() -> None:
    with pytest.raises(TypeError, match="ndarray"):
        spreaders.run(numpy.eye(2))


def test_a_file_of_the_user_is_never_replaced(tmp_path: Path) -> None:
    (tmp_path / "network.graphml").write_text("mine")
    with pytest.raises(spreaders.InputError, match="was not written by Spreaders"):
        spreaders.run(networkx.path_graph(3), out=tmp_path, overwrite=True)
    assert (tmp_path / "network.graphml").read_text() == "mine"
