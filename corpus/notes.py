"""The notes: what the catalogues say, in our own words, one short answer per topic and language.

A language keeps its notes in ``notes/*.md``, a file per subject and a section per topic::

    ## Temperature factor S_t {#temperature_factor}

    The answer, in plain text.

What holds for all languages, a topic's source and the families that it concerns, is in ``topics.toml``.
"""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

from corpus.languages import DEFAULT_LANGUAGE, LANGUAGES, folder, match_language
from corpus.passage import Passage

_HEADING = re.compile(r"(?P<title>\S.*?) +\{#(?P<topic>[a-z0-9_]+)\}")
# Chinese has no spaces, so a line that is wrapped between two of its characters is joined without one.
_WIDE = "\u3000-\u9fff\uff00-\uffef"
_WRAP_IN_CHINESE = re.compile(rf"(?<=[{_WIDE}])\s*\n\s*(?=[{_WIDE}])")


@dataclass(frozen=True)
class Topic:
    """Where a topic's notes come from and what they are about."""

    catalogue: str
    language: str
    """The language that the catalogue is printed in."""
    section: str
    """The section's heading as printed."""
    families: tuple[str, ...]
    """Family codes such as ``rotex_gs``; empty if the topic concerns them all."""
    original: str | Literal[False] = ""
    """Words that the passage cited beside the note must hold; False if no single passage supports it."""

    @property
    def source(self) -> str:
        """The reference shown under a note.

        >>> Topic("KTR GEAREX", "de", "Verlagerungen", ("gearex",)).source
        'KTR GEAREX (de), Verlagerungen'
        """
        return f"{self.catalogue} ({self.language}), {self.section}"


def topics() -> list[str]:
    """The names of all topics."""
    return list(_topics())


def about(topic: str) -> Topic:
    """The source and the families of a topic. Raises KeyError if there is no such topic."""
    return _topics()[topic]


def note(topic: str, language: str) -> Passage:
    """The note on a topic; in English for a language that has no folder. Raises KeyError if there is none.

    >>> note("gearex_lubrication", "de-AT").id
    'note:gearex_lubrication:de'
    """
    return _notes(match_language(language) or DEFAULT_LANGUAGE)[topic]


def all_notes() -> list[Passage]:
    """Every note in every language."""
    return [passage for language in LANGUAGES for passage in _notes(language).values()]


def read_notes(directory: Path, language: str) -> dict[str, Passage]:
    """The notes in a folder by topic. Raises ValueError, naming the file, for a section that is malformed."""
    notes: dict[str, Passage] = {}
    for path in sorted(directory.glob("*.md")):
        for topic, title, text in _sections(path):
            if topic not in _topics():
                raise ValueError(f"{path}: the topic {topic!r} is not in topics.toml")
            if topic in notes:
                raise ValueError(f"{path}: the topic {topic!r} has a note already")
            notes[topic] = Passage(
                id=f"note:{topic}:{language}",
                text=text,
                language=language,
                source=about(topic).source,
                collection="notes",
                title=title,
                topic=topic,
            )
    return notes


def _sections(path: Path) -> Iterator[tuple[str, str, str]]:
    """Topic, title and text of each section; whatever stands before the first is the file's own heading."""
    for section in re.split(r"^## ", path.read_text(encoding="utf-8-sig"), flags=re.MULTILINE)[1:]:
        line, _, body = section.partition("\n")
        heading = _HEADING.fullmatch(line.strip())
        if not heading:
            raise ValueError(f"{path}: the heading {line.strip()!r} must read 'Title {{#topic}}'")
        text = " ".join(_WRAP_IN_CHINESE.sub("", body).split())
        if not text:
            raise ValueError(f"{path}: the topic {heading['topic']!r} has no text")
        yield heading["topic"], heading["title"], text


@cache
def _notes(language: str) -> dict[str, Passage]:
    return read_notes(folder(language) / "notes", language)


@cache
def _topics() -> dict[str, Topic]:
    data = tomllib.loads(Path(__file__).with_name("topics.toml").read_text(encoding="utf-8"))
    return {
        name: Topic(
            catalogue["name"],
            catalogue["language"],
            entry["section"],
            tuple(entry["families"]),
            entry.get("original", ""),
        )
        for catalogue in data.values()
        for name, entry in catalogue["topics"].items()
    }
