"""Finds, for each note, the ingested passage that it summarises."""

from collections.abc import Sequence

from corpus import notes
from corpus.document import Piece
from corpus.languages import LANGUAGES
from corpus.search.entries import note_index
from corpus.search.lexical import Entry, LexicalIndex
from corpus.search.spelling import fold

_TITLE_WEIGHT = 3
_LEAST_SCORE = 0.14
_NAMED_SECTION = 1.4
_TABLE = 0.8
_READERS_LANGUAGE = 1.25


def find_originals(pieces: Sequence[Piece], index: LexicalIndex) -> dict[str, int]:
    """The position of the best piece by the id of each note that has one."""
    headings = [fold(" ".join(piece.headings)) for piece in pieces]
    originals = {}
    for topic, entry in zip(notes.topics(), note_index().entries, strict=True):
        section = fold(notes.about(topic).section)
        scores = {
            position: score
            * (_NAMED_SECTION if section in headings[position] else 1)
            * (_TABLE if pieces[position].is_table else 1)
            for position, score in index.scores(_weights(entry)).items()
            if score >= _LEAST_SCORE and _same_product(entry, index.entries[position])
        }
        for language in LANGUAGES if scores else ():
            _, best = max(
                (
                    score * (_READERS_LANGUAGE if pieces[position].language[:2] == language[:2] else 1),
                    position,
                )
                for position, score in scores.items()
            )
            originals[notes.note(topic, language).id] = best
    return originals


def _weights(note: Entry) -> dict[str, float]:
    """The note as a query: its concepts and named parts, which are the same in every language."""
    rarity = note_index().rarity
    return {
        term: rarity(term) * (note.text[term] ** 0.5 + _TITLE_WEIGHT * (term in note.title))
        for term in sorted(note.title.keys() | note.text.keys())
        if term.startswith(("@", "#")) and ("+" not in term or term in note.title)
    }


def _same_product(note: Entry, piece: Entry) -> bool:
    return not note.families or not piece.families or bool(note.families & piece.families)
