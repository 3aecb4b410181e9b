"""The words that show what a sentence claims: one TOML file for each language whose meaning is checked."""

import re
import tomllib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

_FOLDER = Path(__file__).parent
LETTER = "[a-zA-ZÀ-ÖØ-öø-ÿ]"
"""A letter of the Latin script, the only one in these files that puts spaces between its words."""


def base(language: str) -> str:
    """A tag without script or region."""
    return language.partition("-")[0].lower()


@cache
def files() -> dict[str, dict[str, Any]]:
    """Each language's file, by its tag."""
    return {path.stem: tomllib.loads(path.read_text(encoding="utf-8")) for path in _FOLDER.glob("*.toml")}


def _any_word(lists: Iterable[str]) -> re.Pattern[str]:
    """A pattern for any word of some comma-separated lists, the longest first."""
    words = sorted(
        {word for words in lists for word in words.split(", ")}, key=lambda word: (-len(word), word)
    )
    # Words with the same kind of edges share their look-arounds, which are slow to compile.
    groups: dict[tuple[bool, bool], list[str]] = {}
    for word in words:
        edges = _is_latin(word[0]), _is_latin(word[-1])
        groups.setdefault(edges, []).append(re.escape(word).replace(r"\*", r"[^\W\d_]{0,30}"))
    choices = (
        f"{f'(?<!{LETTER})' * starts}(?:{'|'.join(group)}){f'(?!{LETTER})' * ends}"
        for (starts, ends), group in groups.items()
    )
    return re.compile(f"(?:{'|'.join(choices)})", re.IGNORECASE)


def _is_latin(character: str) -> bool:
    return character == "*" or re.match(LETTER, character) is not None


class Cues:
    """A language's lists together with the English ones, which turn up in all technical prose."""

    def __init__(self, language: str | None) -> None:
        self.complete = language is not None
        """False for a language that has no lists: there, only what needs no words can be checked."""
        chosen = [files()[each] for each in {"en", language or "en"}]
        self._patterns = {name: _any_word(each[name] for each in chosen) for name in files()["en"]}

    def __getitem__(self, name: str) -> re.Pattern[str]:
        return self._patterns[name]

    def among(self, names: Iterable[str], text: str) -> set[str]:
        """Which of the named lists have a word in the text."""
        return {name for name in names if self[name].search(text)}

    def has(self, text: str, *names: str) -> bool:
        """Whether the text has a word of any of the named lists."""
        return any(self[name].search(text) for name in names)


def cues_for(language: str) -> Cues:
    """The cues of a language."""
    return _cues(base(language) if base(language) in files() else None)


_cues = cache(Cues)
