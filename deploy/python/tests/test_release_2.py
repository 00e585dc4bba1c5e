"""Code that was written against release 2 keeps working. The package may gain names, but not lose or change one."""

import inspect
import json
import shutil
from functools import reduce
from pathlib import Path
from typing import Any

import pytest

import spreaders

RELEASE_2 = Path(__file__).parents[3] / "Tests" / "Data" / "format-2"
API = json.loads((RELEASE_2 / "python-api.json").read_text())


def described(parameter: inspect.Parameter) -> str:
    """As in "top=None", or the name alone where there is no default."""
    return parameter.name if parameter.default is parameter.empty else f"{parameter.name}={parameter.default!r}"


def type_names(kind: type) -> set[str]:
    return {base.__name__ for base in kind.__mro__}


def test_every_name_is_exported() -> None:
    assert set(API["names"]) <= set(spreaders.__all__)
    assert all(hasattr(spreaders, name) for name in [*API["names"], "__version__"])


@pytest.mark.parametrize("name", API["functions"])
def test_every_call_means_the_same(name: str) -> None:
    promised = API["functions"][name]
    function: Any = reduce(getattr, name.split("."), spreaders)
    parameters = inspect.signature(function).parameters.values()
    positional = [described(one) for one in parameters if one.kind is one.POSITIONAL_OR_KEYWORD]
    assert positional[:len(promised["positional"])] == promised["positional"]

    today = {described(one) for one in parameters if one.kind in (one.POSITIONAL_OR_KEYWORD, one.KEYWORD_ONLY)}
    assert set(promised["keywords"]) <= today
    added = today - {*promised["positional"], *promised["keywords"]}
    assert all("=" in parameter for parameter in added), "A new parameter needs a default."


@pytest.mark.parametrize("name", API["exceptions"])
def test_every_exception_and_warning_is_caught_as_before(name: str) -> None:
    assert set(API["exceptions"][name]) <= type_names(getattr(spreaders, name))


def test_results_have_their_attributes_and_columns(tmp_path: Path) -> None:
    result = spreaders.load(shutil.copytree(RELEASE_2 / "finished", tmp_path / "finished"))
    comparison = spreaders.compare(result, result)
    for value in (result, comparison):
        owner = type(value).__name__
        for name, kind in API["attributes"][owner].items():
            assert kind in type_names(type(getattr(value, name))), f"{owner}.{name}"
        for name, columns in API["columns"][owner].items():
            assert set(columns) <= set(getattr(value, name).columns), f"{owner}.{name}"
        assert str(value) == value.summary
