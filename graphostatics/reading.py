"""Reads problems from files and dicts."""

from __future__ import annotations

import json
import os
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from graphostatics.errors import InputError
from graphostatics.kinds import KINDS, problem_class
from graphostatics.problems import Problem
from graphostatics.problems.checking import arguments, choose, folded


def load(source: str | os.PathLike[str] | Mapping[str, Any]) -> Problem:
    """The problem in a TOML or JSON file, or in a dict with the same keys.

    >>> beam = load({"kind": "beam", "spans": [8], "loads": [{"type": "uniform", "w": 10}]})
    >>> beam.solve().extremes.moment_max
    Peak(x=4.0, value=80.0)
    """
    if isinstance(source, Mapping):
        return _problem(source)
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"load takes a path or a dict, not {type(source).__name__}")
    try:
        return _problem(_parse(Path(source)))
    except InputError as error:
        raise InputError(f"{os.fspath(source)}: {error}") from None


def _problem(table: Mapping[str, Any]) -> Problem:
    kinds = [value for key, value in table.items() if folded(key) == "kind"]
    if not kinds:
        raise InputError(f"kind is missing; add one of {', '.join(KINDS)}")
    cls = problem_class(choose(kinds[0], KINDS, "kind"))
    return cls(**arguments(cls, table))


def _parse(path: Path) -> Mapping[str, Any]:
    try:
        text = path.read_text(encoding="utf-8-sig")
        table = json.loads(text) if text.lstrip().startswith("{") else tomllib.loads(text)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {error}") from None
    return table
