"""Finds the `Analysis` of each kind, so that a new kind needs no second list."""

import pkgutil
from functools import cache
from importlib import import_module
from typing import Any

from apps.analyses import kinds
from apps.analyses.analysis import Analysis
from melior.kinds import KINDS


@cache
def analyses() -> dict[str, Analysis[Any, Any]]:
    """By kind, in the order of the table of kinds."""
    found = {}
    for module in pkgutil.walk_packages(kinds.__path__, f"{kinds.__name__}."):
        for value in vars(import_module(module.name)).values():
            if isinstance(value, type) and issubclass(value, Analysis) and "kind" in vars(value):
                found[value.kind] = value()
    return {kind: found[kind] for kind in KINDS if kind in found}


def analysis_of(kind: str) -> Analysis[Any, Any]:
    return analyses()[kind]
