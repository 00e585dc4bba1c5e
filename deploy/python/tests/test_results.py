"""Showing, loading and comparing results."""

import json
import shutil
from html.parser import HTMLParser
from pathlib import Path
from typing import Any

import networkx
import pandas
import pytest
from conftest import AWKWARD, QUICK
from scipy import stats

import spreaders


def test_a_notebook_gets_the_whole_report_in_one_frame(awkward: spreaders.Result) -> None:
    tags = []

    class Tags(HTMLParser):
        def handle_starttag(self, tag: str, attrs: list[tuple[str, Any]]) -> None:
            tags.append((tag, dict(attrs)["srcdoc"]))

    Tags().feed(awkward._repr_html_())
    page = awkward.report.read_text(encoding="utf-8")
    assert tags == [("iframe", page.replace("<head>", '<head><base href="about:srcdoc">', 1))]
    assert "<head>" in page
    assert "(0, 1)" in page
    assert "Zoë 🙂" in awkward.summary


def test_a_saved_folder_opens_with_its_nodes(awkward: spreaders.Result, awkward_graph: Any, tmp_path: Path) -> None:
    awkward.save(tmp_path / "kept")
    loaded = spreaders.load(tmp_path / "kept", nodes=reversed(list(awkward_graph)))
    pandas.testing.assert_frame_equal(loaded.nodes, awkward.nodes)
    with pytest.raises(spreaders.InputError, match="only the run has"):
        spreaders.resume(tmp_path / "kept", nodes=AWKWARD)
    with pytest.raises(spreaders.InputError, match="exists already"):
        awkward.save(tmp_path)


def test_a_folder_of_release_1_opens_unless_it_is_cut(release_1: Path, tmp_path: Path) -> None:
    folder = shutil.copytree(release_1 / "finished", tmp_path / "finished")
    result = spreaders.load(folder)
    assert result.nodes.iloc[0][["node", "rank", "size"]].tolist() == ["4", 1, 8.832606666666667]
    assert "<table" in result._repr_html_()
    assert "16 nodes" in result.summary
    assert result.report.stat().st_size > 0

    (folder / "nodes.csv").write_text("".join((folder / "nodes.csv").read_text().splitlines(keepends=True)[:-1]))
    with pytest.raises(spreaders.InputError, match="truncated"):
        spreaders.load(folder)

    (folder / "run.json").write_text(json.dumps({**result.record, "nodes": 17}))
    with pytest.raises(spreaders.InputError, match="no longer holds these results"):
        spreaders.compare(result, {4: 1, 7: 2})


def test_scores_reach_their_own_nodes(awkward: spreaders.Result) -> None:
    sizes = dict(zip(awkward.nodes["node"], awkward.nodes["size"]))
    scores = {node: 7 * at % len(sizes) for at, node in enumerate(sizes)}
    with pytest.warns(spreaders.Doubt, match="no such nodes.*stranger"):
        row = spreaders.compare(awkward, {"stranger": 1, **scores}).scores.iloc[0]
    assert row[["score", "nodes"]].tolist() == ["score", len(sizes)]
    assert row["kendall_tau"] == pytest.approx(stats.kendalltau(list(sizes.values()), list(scores.values()))[0])

    frame = pandas.DataFrame({"=same": sizes.values(), "who": list(sizes), 0: [-size for size in sizes.values()]})
    table = spreaders.compare(awkward, frame, node_column="who").scores.query("source == 'table'")
    assert dict(zip(table["score"], table["kendall_tau"])) == {"=same": 1, "0": -1}


def test_a_series_and_a_second_run(tmp_path: Path) -> None:
    graph = networkx.grid_2d_graph(3, 4)
    first = spreaders.run(graph, runs=50, **QUICK)
    second = spreaders.run(graph, runs=50, **{**QUICK, "model": "sir", "theory": ["message"]})
    leaders = spreaders.compare(first, second, top=3, out=tmp_path).leaders
    ranks = dict(zip(second.nodes["node"], second.nodes["rank"]))
    assert len(leaders) >= 3
    assert list(leaders["other_rank"]) == [ranks[node] for node in leaders["node"]]

    taus = spreaders.compare(first, pandas.Series(dict(graph.degree))).scores.set_index("score")["kendall_tau"]
    assert taus["score"] == taus["degree"] > 0


def test_row_numbers_are_not_taken_for_nodes_in_silence(awkward: spreaders.Result) -> None:
    with pytest.raises(spreaders.InputError, match="row numbers"):
        spreaders.compare(awkward, awkward.nodes["size"])
    with pytest.raises(spreaders.Doubt, match="row numbers"):
        spreaders.compare(awkward, awkward.nodes.sort_values("degree")["size"])


def test_a_dict_of_scores_is_a_table(karate: spreaders.Result) -> None:
    graph = networkx.karate_club_graph()
    scores = {"pagerank": networkx.pagerank(graph), "betweenness": networkx.betweenness_centrality(graph)}
    sizes = karate.nodes.sort_values("node")["size"]
    expected = {name: stats.kendalltau(sizes, list(score.values()))[0] for name, score in scores.items()}
    for given in (scores, pandas.DataFrame(scores)):
        table = spreaders.compare(karate, given).scores.query("source == 'table'")
        assert dict(zip(table["score"], table["kendall_tau"])) == pytest.approx(expected)

    with pytest.warns(spreaders.Doubt, match="left out of 'few'"):
        table = spreaders.compare(karate, {"all": graph.degree, "few": pandas.Series({33: 2, 0: 3, 5: 1})}).scores
    assert table["nodes"].tolist()[:2] == [34, 3]


@pytest.mark.parametrize(
    ("scores", "words"),
    [({"a": {0: 1}, "b": [1, 2]}, "'b' is of type list"), ({"x": 0.5}, "^your dict: no row holds a node")],
)
def test_bad_scores_are_named_as_they_were_given(karate: spreaders.Result, scores: Any, words: str) -> None:
    with pytest.raises(spreaders.InputError, match=words):
        spreaders.compare(karate, scores)


def test_runs_that_are_not_alike_raise_a_caveat(karate: spreaders.Result) -> None:
    graph = networkx.karate_club_graph()
    sir = spreaders.run(graph, lam=karate.record["results"][0]["lambda"], model="sir", runs=50, weighted=False)
    with pytest.warns(spreaders.Caveat, match=r"p is \d+% higher"):
        assert "top 9 spreaders" in str(spreaders.compare(karate, sir)).split(".")[0]


def test_runs_whose_labels_would_pair_other_nodes_are_refused(awkward: spreaders.Result) -> None:
    with pytest.raises(spreaders.InputError, match="another node prints like it"):
        spreaders.compare(awkward, spreaders.theory(networkx.Graph([("1", "a")]), **QUICK))
