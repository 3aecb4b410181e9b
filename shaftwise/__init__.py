"""Shaftwise sizes shaft couplings and explains the result: `from shaftwise import Application, size`.

The names load on first use, so that the command line pays only for what a command needs.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from shaftwise.size_tables import load_size_tables
    from tools import (
        Application,
        PartChoice,
        Query,
        ToolInputError,
        check_part,
        compare,
        corrections,
        ladder,
        limits,
        look_up,
        parse_order_code,
        rank_unknowns,
        size,
        what_if,
        why,
        why_not,
    )

__all__ = [
    "Application",
    "PartChoice",
    "Query",
    "ToolInputError",
    "check_part",
    "compare",
    "corrections",
    "ladder",
    "limits",
    "load_size_tables",
    "look_up",
    "parse_order_code",
    "rank_unknowns",
    "size",
    "what_if",
    "why",
    "why_not",
]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("shaftwise.size_tables" if name == "load_size_tables" else "tools"), name)


def __dir__() -> list[str]:
    return __all__
