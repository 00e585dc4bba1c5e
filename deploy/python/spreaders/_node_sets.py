"""Turns the keywords `immune`, `among` and `sets` into the files of nodes that the program reads."""

from __future__ import annotations

import os
import re
import shutil
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Set
from pathlib import Path
from typing import Any, Union

from . import _tables
from ._choices import Choice
from ._faults import InputError
from ._graphs import is_a
from ._labels import Labels
from ._program import path_word

Nodes = Union[str, "os.PathLike[str]", Iterable[Hashable], Choice]

_KEYWORDS = ("immune", "among", "sets")
_FOLDER = "spreaders-lists"
_NODE_WORDS = ("node", "id", "name", "label")

# The program calls a set by its file's name. This matches what some system allows in no such name.
_UNFIT = re.compile(r'[\x00-\x1f/\\:*?"<>|]|[. ]\Z|\A\Z')


def need_files(keywords: Mapping[str, Any]) -> bool:
    """Whether any nodes are given as objects."""
    return any(keywords.get(name) is not None and not _is_text(keywords[name]) for name in _KEYWORDS)


def stage(keywords: dict[str, Any], labels: Labels, folder: Path | None) -> None:
    """Changes the keywords to the program's own words. It is to work in `folder`, or with None where Python does."""
    def word(keyword: str, nodes: Any, name: str) -> str:
        if _is_text(nodes):
            is_test = keyword == "among" and isinstance(nodes, str) and _is_test(nodes)
            return str(nodes) if is_test else path_word(nodes) if folder is None else os.path.abspath(path_word(nodes))
        _tables.write(_made(folder, name), [], [[node] for node in _checked(keyword, nodes, labels)], labels)
        return f"{_FOLDER}/{name}"

    for keyword in ("immune", "among"):
        if keywords.get(keyword) is not None:
            keywords[keyword] = word(keyword, keywords[keyword], f"{keyword}.csv")

    sets = keywords.get("sets")
    if isinstance(sets, Mapping) and not isinstance(sets, Set):
        words = []
        for name, nodes in _by_file_name(sets).items():
            if _is_text(nodes):
                _copy(path_word(nodes), _made(folder, f"sets/{name}"))
            else:
                word(f"The set {name!r}", nodes, f"sets/{name}")
            words.append(f"{_FOLDER}/sets/{name}")
        keywords["sets"] = words
    elif sets is not None:
        numbered = ((f"set {number}", nodes) for number, nodes in enumerate(_split(sets), 1))
        keywords["sets"] = [word(f"The set {name!r}", nodes, f"sets/{name}") for name, nodes in numbered]


def keep(staged: Path, out: Path) -> None:
    """Copies the files beside the results, where the recorded command will find them."""
    if (staged / _FOLDER).exists():
        shutil.copytree(staged / _FOLDER, out / _FOLDER, dirs_exist_ok=True)


def _is_text(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def _is_test(text: str) -> bool:
    """As for the program, a file's name may hold an equals sign too."""
    path = path_word(text)
    return "=" in text and not os.path.exists(path) and not os.path.isdir(os.path.dirname(path))


def _made(folder: Path | None, name: str) -> Path:
    assert folder is not None, "need_files asks for a folder wherever a file is written"
    path = folder / _FOLDER / name
    path.parent.mkdir(parents=True, exist_ok=True)
    return path


def _copy(source: str, target: Path) -> None:
    try:
        shutil.copyfile(source, target)
    except OSError as fault:
        raise InputError(f"{source} cannot be read: {fault.strerror}. Give a set as a list or a path.") from fault


def _by_file_name(sets: Mapping[Any, Any]) -> dict[str, Any]:
    named = {_UNFIT.sub("_", str(name)): nodes for name, nodes in sets.items()}
    if len({name.casefold() for name in named}) < len(sets):
        raise InputError(f"Two names of sets differ only in case or punctuation: {list(sets)}. Rename one.")
    return named


def _split(sets: Any) -> list[Any]:
    """Several sets, or one. A tuple, a frozenset or a string in a list can be a node, so it is taken for one."""
    def is_set(item: object) -> bool:
        return isinstance(item, (os.PathLike, Choice, range)) or not isinstance(item, Hashable)

    return list(sets) if isinstance(sets, (list, tuple)) and sets and all(map(is_set, sets)) else [sets]


def _checked(subject: str, given: Any, labels: Labels) -> list[Hashable]:
    """The nodes of a file are not known here, so only the program can refuse an unknown one of those."""
    nodes = _listed(subject, given, labels)
    if not nodes:
        raise InputError(f"{subject} is empty. Give it some nodes, or leave it out.")
    for node in nodes:
        is_flag = isinstance(node, bool) or is_a(node, "numpy", "bool_")
        if is_flag and labels.of_node.get(node) != str(node):
            raise InputError(f"{subject} holds True or False. Give the nodes themselves, and not a mask.")
        if not isinstance(node, Hashable) or (labels.of_node and node not in labels.of_node):
            raise InputError(f"{subject} has {node!r}, which is not a node of the network.")
    if repeated := [node for node, uses in Counter(nodes).items() if uses > 1]:
        raise InputError(f"{subject} has the node {repeated[0]!r} twice. List it once.")
    return nodes


def _listed(subject: str, given: Any, labels: Labels) -> list[Hashable]:
    if isinstance(given, Choice):
        return given.nodes
    if is_a(given, "pandas", "DataFrame"):
        if "node" not in given.columns:
            raise InputError(f"{subject} is a DataFrame with no column 'node'. Give a list of its nodes.")
        if "p" in given.columns and given["p"].nunique() > 1:
            raise InputError(f"{subject} has the rows of several values of p. Keep those of one.")
        return list(given["node"][given["order"] != 0] if "order" in given.columns else given["node"])
    if is_a(given, "pandas", "Series"):
        # The scores that nlargest() gives may be whole numbers, and so look like nodes.
        index_fits = not labels.of_node or all(key in labels.of_node for key in given.index)
        if index_fits and str(given.name).lower() not in _NODE_WORDS:
            raise InputError(f"{subject} is a Series, whose index or values could be meant. Give .index or .tolist().")
    if isinstance(given, dict) or not isinstance(given, Iterable):
        raise InputError(f"{subject} is of type {type(given).__name__}. Give a list of nodes, or the path of a file.")
    return list(given)
