"""One search over notes and documents: terms and vectors fused, or terms alone while there are no vectors."""

from collections.abc import Sequence
from functools import cached_property

from corpus import notes
from corpus.holdings import Holdings
from corpus.passage import Passage
from corpus.search.dense import DenseIndex, closeness
from corpus.search.entries import note_index
from corpus.search.ranking import Question, rank
from corpus.search.vectors import Vectors
from corpus.store.chroma import Chroma
from corpus.store.outage import Outage

# A note is in the reader's language and has been checked, so a quotation must be clearly better to precede it.
_NOTE_ADVANTAGE = 1.15

Neighbours = list[tuple[Passage, float]]


class HybridSearch:
    """Holds the two dense indexes and knows whether they can be used at present."""

    def __init__(self, chroma: Chroma, vectors: Vectors):
        self._vectors = vectors
        self._dense_notes = DenseIndex("notes", chroma, vectors)
        self._dense_passages = DenseIndex("passages", chroma, vectors)
        self._outage = Outage("searching by terms alone until it is back")

    @cached_property
    def _notes(self) -> list[Passage]:
        return notes.all_notes()

    def warm_up(self, holdings: Holdings, *, dense: bool) -> None:
        """Build the indexes."""
        note_index()
        _ = holdings.index, holdings.originals
        if dense:
            with self._outage.tolerated():
                space = self._vectors.current_space()
                self._dense_notes.fill(space, self._notes)
                self._dense_passages.fill(space, holdings.passages)

    def search(
        self, query: str, language: str, collection: str, holdings: Holdings, *, dense: bool
    ) -> list[Passage]:
        """All passages above the relevance floor, best first."""
        question = Question.read(query, language)
        in_notes = collection != "documents" and bool(rank(question, note_index(), {}))
        in_documents = collection != "notes" and bool(rank(question, holdings.index, {}))
        near_notes: Neighbours = []
        near_passages: Neighbours = []
        if dense and (in_notes or in_documents) and not self._outage.is_recent:
            with self._outage.tolerated():
                near_notes, near_passages = self.neighbours(
                    question.text, self._notes if in_notes else (), holdings.passages if in_documents else ()
                )
        hits = _note_hits(question, language, near_notes) if in_notes else []
        hits += _document_hits(question, holdings, near_passages) if in_documents else []
        hits.sort(key=lambda hit: -hit[0])
        return list({passage.text: passage for _, passage in hits}.values())

    def neighbours(
        self, query: str, among_notes: Sequence[Passage], among_passages: Sequence[Passage]
    ) -> tuple[Neighbours, Neighbours]:
        """The dense search alone: the nearest notes and the nearest passages, with their cosines."""
        vector = self._vectors.of_query(query)
        return (
            self._dense_notes.similarities(vector, among_notes) if among_notes else [],
            self._dense_passages.similarities(vector, among_passages) if among_passages else [],
        )


def _note_hits(question: Question, language: str, neighbours: Neighbours) -> list[tuple[float, Passage]]:
    topics = notes.topics()
    nearest = {note.topic: value for note, value in reversed(closeness(neighbours))}
    near = {position: nearest[topic] for position, topic in enumerate(topics) if topic in nearest}
    ranked = rank(question, note_index(), near)
    return [(score * _NOTE_ADVANTAGE, notes.note(topics[position], language)) for score, position in ranked]


def _document_hits(
    question: Question, holdings: Holdings, neighbours: Neighbours
) -> list[tuple[float, Passage]]:
    near = {holdings.positions[passage.id]: value for passage, value in closeness(neighbours)}
    return [(score, holdings.passages[position]) for score, position in rank(question, holdings.index, near)]
