"""Notes and documents as the lexical index sees them."""

import tomllib
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from corpus import notes
from corpus.document import Piece
from corpus.languages import DEFAULT_LANGUAGE, LANGUAGES
from corpus.search.lexical import Entry, LexicalIndex
from corpus.search.question import Question
from corpus.search.terms import families, terms


@cache
def note_index() -> LexicalIndex:
    """One entry for each of ``notes.topics()``, holding all its languages so that none is preferred."""
    return LexicalIndex([_topic_entry(topic) for topic in notes.topics()])


def piece_index(pieces: Sequence[Piece]) -> LexicalIndex:
    """One entry for each piece."""
    return LexicalIndex([_piece_entry(piece) for piece in pieces])


@cache
def note_cues() -> dict[str, tuple[frozenset[str], ...]]:
    """The cues in ``cues.toml``, by topic."""
    listed = tomllib.loads(Path(__file__).with_name("cues.toml").read_text(encoding="utf-8"))
    return {
        topic: tuple(frozenset(f"@{name}" for name in cue.split()) for cue in cues.split(","))
        for topic, cues in listed.items()
    }


def _topic_entry(topic: str) -> Entry:
    versions = [notes.note(topic, language) for language in LANGUAGES]
    products = notes.about(topic).families
    cues = note_cues().get(topic, ())
    implied = [*{f"@{family}" for family in products}.union(*cues)]
    return Entry(
        title=_union(terms(note.title, note.language) for note in versions),
        text=_union([implied, *(terms(n.text, n.language) for n in versions)]),
        families=frozenset(products),
        subject=frozenset(Question.read(topic.replace("_", " "), DEFAULT_LANGUAGE).substance),
        cues=cues,
    )


def _union(versions: Iterable[list[str]]) -> Counter[str]:
    """Each term as often as in the version that has it most."""
    merged = Counter[str]()
    for version in versions:
        merged |= Counter(version)
    return merged


def _piece_entry(piece: Piece) -> Entry:
    title = terms("\n".join(piece.headings), piece.language)
    text = terms(piece.text, piece.language)
    products = families(title) | families(text)
    # A table's bare figures would match a size or a bore in the question by chance.
    words = (term for term in text if not (piece.is_table and term.isdigit()))
    return Entry(Counter(title), Counter(words), products, is_table=piece.is_table)
