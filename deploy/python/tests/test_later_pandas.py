"""What pandas 2 and 3 do differently, imitated so that it is tested under pandas 1.5 too."""

import csv
from pathlib import Path
from typing import Any

import networkx
import numpy
import pandas
import pytest
from conftest import QUICK

import spreaders
from spreaders import _tables


def test_floats_are_exact_without_the_option_that_3_1_deprecates(tmp_path: Path, monkeypatch: Any) -> None:
    read_csv = pandas.read_csv

    def without_the_option(*arguments: Any, **keywords: Any) -> Any:
        assert "float_precision" not in keywords
        return read_csv(*arguments, **keywords)

    monkeypatch.setattr(pandas, "read_csv", without_the_option)
    numbers = (10.0 ** numpy.random.default_rng(1).uniform(-20, 20, 5000)).tolist()
    with (tmp_path / "table.csv").open("w", newline="") as file:
        csv.writer(file).writerows([["node", "rank", "b", "size", "major"], *(["007", 1, 1, x, ""] for x in numbers)])
    table = _tables.read(tmp_path / "table.csv", ["node"])
    assert table["size"].tolist() == numbers
    assert table.dtypes.tolist()[1:] == [numpy.int64, numpy.float64, numpy.float64, numpy.float64]


def test_scores_from_a_dict_may_have_a_range_index(karate: spreaders.Result) -> None:
    degrees = dict(networkx.karate_club_graph().degree)
    series = pandas.Series(list(degrees.values()), index=pandas.RangeIndex(34))
    for scores in (series, series.rename("score"), series.to_frame("score"), {"score": series}):
        taus = spreaders.compare(karate, scores).scores.set_index("score")["kendall_tau"]
        assert taus["score"] == taus["degree"]


def test_a_range_index_of_row_numbers_is_still_caught(karate: spreaders.Result) -> None:
    with pytest.raises(spreaders.InputError, match="row numbers"):
        spreaders.compare(karate, karate.nodes["size"] * karate.nodes["degree"])
    with pytest.raises(spreaders.Doubt, match="row numbers"):
        spreaders.compare(karate, pandas.Series(numpy.random.default_rng(1).random(34)))


def test_a_range_index_that_starts_at_1_holds_nodes() -> None:
    result = spreaders.run(networkx.path_graph([1, 2, 3]), runs=500, **QUICK)
    scores = pandas.DataFrame({"mine": [2, 1, 2]}, index=pandas.RangeIndex(1, 4))
    taus = spreaders.compare(result, scores).scores.set_index("score")["kendall_tau"]
    assert taus["mine"] == -taus["degree"] < 0


def test_columns_of_a_string_type_under_copy_on_write() -> None:
    edges = pandas.DataFrame({"source": ["a", "b", "c"], "target": ["b", "007", None]}, dtype="string")
    nodes = pandas.DataFrame({"node": ["a", "b", "c", "007"], "role": ["x", None, "y", "y"]}, dtype="string")
    # From pandas 3 on it is the only mode, and the option is deprecated.
    is_optional = int(pandas.__version__.split(".")[0]) < 3
    with pandas.option_context(*(("mode.copy_on_write", True) if is_optional else ("display.width", 80))):
        with pytest.warns(spreaders.Doubt, match="lack a node"):
            result: Any = spreaders.run(edges, node_list=nodes, runs=500, **QUICK)
        scores = pandas.Series([1, 2, 0, 1], index=pandas.Index(nodes["node"]), dtype="Int64", name="mine")
        taus = spreaders.compare(result, scores).scores.set_index("score")["kendall_tau"]
    assert dict(zip(result.attributes["node"], result.attributes["role"])) == {"a": "x", "b": "", "c": "y", "007": "y"}
    assert taus["mine"] == taus["degree"]
