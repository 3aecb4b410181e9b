"""One search over notes and documents: terms and vectors fused, or terms alone while there are no vectors."""

from collections.abc import Sequence
from functools import cached_property

from corpus import notes
from corpus.holdings import Holdings
from corpus.passage import Passage
from corpus.search.dense import DenseIndex, Neighbours
from corpus.search.entries import note_index
from corpus.search.question import Question
from corpus.search.ranking import is_covered, rank
from corpus.search.vectors import SAMPLE, Vectors
from corpus.store.chroma import Chroma
from corpus.store.outage import Outage

# A note is in the reader's language and free of misprints, so a quotation must be clearly better to lead.
_NOTE_ADVANTAGE = 1.15
# A document may have a question's words in another language, so less will do if the notes know the subject.
_LENIENCY = 0.6

Scored = list[tuple[float, Passage]]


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
                space = self._vectors.space(self._vectors.of_query(SAMPLE))
                self._dense_notes.fill(space, self._notes)
                self._dense_passages.fill(space, holdings.passages)

    def search(
        self, question: Question, language: str, collection: str, holdings: Holdings, *, dense: bool
    ) -> list[Passage]:
        """All passages above the relevance floor, best first."""
        is_known = is_covered(question, note_index())
        in_notes = collection != "documents" and is_known
        in_documents = collection != "notes" and is_covered(
            question, holdings.index, _LENIENCY if is_known else 1
        )
        near_notes: Neighbours = []
        near_passages: Neighbours = []
        if dense and (in_notes or in_documents):
            near_notes, near_passages = self._neighbours(
                question.text, self._notes if in_notes else (), holdings.passages if in_documents else ()
            )
        hits = _note_hits(question, language, near_notes) if in_notes else []
        hits += _document_hits(question, holdings, near_passages) if in_documents else []
        distinct: dict[str, Passage] = {}
        for _, passage in sorted(hits, key=lambda hit: -hit[0]):
            distinct.setdefault(passage.text, passage)
        return list(distinct.values())

    def _neighbours(
        self, query: str, among_notes: Sequence[Passage], among_passages: Sequence[Passage]
    ) -> tuple[Neighbours, Neighbours]:
        if not self._outage.is_recent:
            with self._outage.tolerated():
                vector = self._vectors.of_query(query)
                return (
                    self._dense_notes.neighbours(vector, among_notes) if among_notes else [],
                    self._dense_passages.neighbours(vector, among_passages) if among_passages else [],
                )
        return [], []


def _note_hits(question: Question, language: str, neighbours: Neighbours) -> Scored:
    topics = notes.topics()
    nearest = {note.topic: closeness for note, closeness in reversed(neighbours)}
    near = {position: nearest[topic] for position, topic in enumerate(topics) if topic in nearest}
    hits = rank(question, note_index(), near)
    return [(hit.score * _NOTE_ADVANTAGE, notes.note(topics[hit.position], language)) for hit in hits]


def _document_hits(question: Question, holdings: Holdings, neighbours: Neighbours) -> Scored:
    near = {holdings.positions[passage.id]: closeness for passage, closeness in neighbours}
    return [(hit.score, holdings.passages[hit.position]) for hit in rank(question, holdings.index, near)]
