"""Finds, for each note, the ingested passage that it summarises.

A note names its catalogue and section. The catalogue is recognised among the documents by its sections'
names, whatever its file is called, and the note's own terms then pick the passage, among those that hold
the words which ``topics.toml`` asks of it.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence

from corpus import notes
from corpus.document import Document, Piece
from corpus.search.entries import note_index
from corpus.search.lexical import Entry, LexicalIndex
from corpus.search.question import is_pair, weight
from corpus.search.spelling import fold
from corpus.search.terms import terms

_SECTIONS_FOUND = 0.6
_TITLE_WEIGHT = 3
_NAMED_SECTION = 1.6
_TABLE = 0.85
_WORKED_EXAMPLE = 0.7
_LEAST_SCORE = 0.16
_LEAST_SCORE_ELSEWHERE = 0.33


def find_originals(documents: Sequence[Document], index: LexicalIndex) -> dict[str, int]:
    """For each topic that has an original, its position among all the documents' pieces."""
    pieces = [piece for document in documents for piece in document.pieces]
    outlines = [_outline(piece) for piece in pieces]
    texts = [_plain(piece.text) for piece in pieces]
    sources = _sources(documents, outlines)
    originals = {}
    for topic, entry in zip(notes.topics(), note_index().entries, strict=True):
        about = notes.about(topic)
        if about.original is False:
            continue
        mark = _plain(about.original)
        source = sources.get((about.catalogue, about.language))
        section = _line_start(about.section)
        scores = {
            position: score
            * (_NAMED_SECTION if section in outlines[position] else 1)
            * (_TABLE if pieces[position].is_table else 1)
            * _fit(entry, index.entries[position])
            for position, score in index.scores(_weights(topic, about.language, index)).items()
            if (source is None or position in source) and mark in texts[position]
        }
        best = max(scores, key=scores.__getitem__, default=None)
        least = _LEAST_SCORE_ELSEWHERE if source is None else 0 if mark else _LEAST_SCORE
        if best is not None and scores[best] >= least:
            originals[topic] = best
    return originals


def _plain(text: str) -> str:
    return " ".join(fold(text).split())


def _line_start(text: str) -> str:
    return "\n" + _plain(text).lstrip("0123456789.| ")


def _outline(piece: Piece) -> str:
    """The lines that may be a section's name: the headings, and those that the piece starts with."""
    return "".join(map(_line_start, (*piece.headings, *piece.text.split("\n")[:3])))


def _sources(documents: Sequence[Document], outlines: list[str]) -> dict[tuple[str, str], range]:
    """For each catalogue that was ingested, the positions of its pieces."""
    sections = defaultdict(set)
    for about in map(notes.about, notes.topics()):
        sections[about.catalogue, about.language].add(_line_start(about.section))
    sources, best = {}, dict.fromkeys(sections, _SECTIONS_FOUND)
    end = 0
    for document in documents:
        start, end = end, end + len(document.pieces)
        outline = "".join(outlines[start:end])
        for catalogue, names in sections.items():
            share = sum(name in outline for name in names) / len(names)
            if share > best[catalogue]:
                sources[catalogue], best[catalogue] = range(start, end), share
    return sources


def _weights(topic: str, language: str, index: LexicalIndex) -> dict[str, float]:
    """The note, in its catalogue's language, as a query."""
    note = notes.note(topic, language)
    title, text = terms(note.title, note.language), Counter(terms(note.text, note.language))
    return {
        term: weight(term) * index.rarity(term) * (math.sqrt(text[term]) + _TITLE_WEIGHT * (term in title))
        for term in (*title, *text)
        if term in title or not is_pair(term)
    }


def _fit(note: Entry, piece: Entry) -> float:
    """Another product's passage is no source, and a worked example only repeats a rule's terms."""
    if note.families and piece.families and not note.families & piece.families:
        return 0.0
    return _WORKED_EXAMPLE if "@example" in piece.title and "@example" not in note.title else 1.0
