"""Hands a network and keywords to a command that works on it: run, theory or choose."""

from __future__ import annotations

import os
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

from . import _node_sets, _staging
from ._faults import InputError
from ._folders import place
from ._labels import Labels
from ._program import call, options, path_word, with_plain_flags


class Done(NamedTuple):
    folder: Path
    labels: Labels
    summary: str
    # The graph's own attributes, if the program was given a user's node list instead.
    unlisted: _staging.Attributes


def carry_out(command: str, network: object, out: str | os.PathLike[str] | None, **keywords: Any) -> Done:
    keywords = with_plain_flags(keywords)
    is_file = isinstance(network, (str, os.PathLike))
    only_filters = keywords["min_weight"] is not None and not is_file
    if keywords["weight"] is not None and keywords["weighted"] is False and not only_filters:
        raise InputError("weight implies weighted=True, but weighted is False. Leave out one of them.")
    if isinstance(network, (str, os.PathLike)):
        return _on_file(command, path_word(network), out, keywords)

    # The program works beside the staged files, so that summary and report give them by a short name.
    with tempfile.TemporaryDirectory(prefix="spreaders-") as staged:
        labels, unlisted = _staging.stage(network, keywords, Path(staged))
        folder, summary = _beside(Path(staged), [command, _staging.NETWORK], labels, out, keywords)
    return Done(folder, labels, summary, unlisted)


def _on_file(command: str, path: str, out: str | os.PathLike[str] | None, keywords: dict[str, Any]) -> Done:
    if isinstance(keywords["node_list"], (str, os.PathLike)):
        keywords["node_list"] = path_word(keywords["node_list"])
    elif keywords["node_list"] is not None:
        raise InputError("The network is a file, so node_list must be the path of one too.")
    if _node_sets.need_files(keywords):
        keywords["node_list"] = keywords["node_list"] and os.path.abspath(keywords["node_list"])
        with tempfile.TemporaryDirectory(prefix="spreaders-") as staged:
            folder, summary = _beside(Path(staged), [command, os.path.abspath(path)], Labels(), out, keywords)
    else:
        _node_sets.stage(keywords, Labels(), None)
        folder = place(out)
        summary = call([command, path, *options({**keywords, "out": folder})])
    return Done(folder, Labels(), summary, {})


def _beside(
    staged: Path, words: list[str], labels: Labels, out: str | os.PathLike[str] | None, keywords: dict[str, Any]
) -> tuple[Path, str]:
    """Runs the program in the folder of the staged files, and keeps those with the results."""
    _node_sets.stage(keywords, labels, staged)
    folder = place(out)
    _staging.require_room(staged, folder)
    summary = call([*words, *options({**keywords, "out": folder})], str(staged))
    _staging.keep(staged, folder)
    _node_sets.keep(staged, folder)
    return folder, summary
