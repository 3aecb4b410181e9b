"""Measures search on model-labelled questions, beside plain BM25 and dense search alone.

    python benchmarks/retrieval.py CATALOGUES [--split SPLIT] [--misses]

CATALOGUES is the folder of the five catalogue texts, which are not part of this repository.
"""

import argparse
import csv
import re
import statistics
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from corpus import notes
from corpus.library import Library
from corpus.passage import Passage
from corpus.search.embedding import SentenceEncoder
from corpus.search.entries import note_index, piece_index
from corpus.search.lexical import Entry, LexicalIndex
from corpus.search.question import Question as Query
from corpus.search.ranking import rank
from corpus.search.spelling import HAN, fold

SPLITS = (
    "tuning",
    "independent_tuning",
    "independent_notes_tuning",
    "held_out",
    "independent_held_out",
    "independent_notes_held_out",
)
FILES = {
    "en": ("rotex-gs-toolflex.en.txt", "en"),
    "de": ("rotex-gs.de.txt", "de"),
    "zh": ("rotex-gs.zh-Hant.txt", "zh"),
    "servo": ("servo-selection.de.txt", "de"),
    "gearex": ("gearex.de.txt", "de"),
}


@dataclass(frozen=True)
class Question:
    """Its answers are topics for the notes, or ``file:first-last`` lines for the documents."""

    kind: str
    language: str
    question: str
    answers: str

    @property
    def crosses_languages(self) -> bool:
        """Whether no catalogue answers it in its own language."""
        return all(FILES[answer.split(":")[0]][1] != self.language[:2] for answer in self.answers.split())


Search = Callable[[Question], list[Passage]]


def read_questions(split: str) -> list[Question]:
    """The questions of one split."""
    with (Path(__file__).with_name("retrieval_questions") / f"{split}.tsv").open(encoding="utf-8") as file:
        return [Question(**row) for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)]


def bm25_alone(passages: Sequence[Passage]) -> Search:
    """Words and pairs of Chinese characters in one script, with no glossary."""

    def words(text: str) -> Counter[str]:
        folded = fold(text)
        return Counter(re.findall(rf"[^\W{HAN}]+", folded) + re.findall(rf"(?=([{HAN}]{{2}}))", folded))

    index = LexicalIndex([Entry(words(p.title), words(p.text), frozenset()) for p in passages])

    def search(question: Question) -> list[Passage]:
        scores = index.scores({word: index.rarity(word) for word in words(question.question)})
        return [passages[position] for position in sorted(scores, key=lambda position: -scores[position])]

    return search


def terms_alone(passages: Sequence[Passage], index: LexicalIndex) -> Search:
    """Our ranking with the glossary but without vectors or floor, much as it runs while Chroma is down."""
    return lambda q: [passages[hit.position] for hit in rank(Query.read(q.question, q.language), index, {})]


def dense_alone(passages: Sequence[Passage]) -> Search:
    """The exact nearest neighbours by the built-in embedder, over whole passages."""
    encoder = SentenceEncoder()
    matrix = np.array(encoder.embed_documents([f"{p.title}. {p.text}" for p in passages]))
    return lambda q: [
        passages[position] for position in np.argsort(-matrix @ encoder.embed_query(q.question))
    ]


class Judge:
    """Knows where each passage stands in its file."""

    def __init__(self, library: Library):
        self._places = {
            passage.id: (document.name, piece.lines)
            for document in library.documents()
            for passage, piece in zip(document.passages, document.pieces, strict=True)
        }

    def place(self, question: Question, found: list[Passage]) -> int | None:
        """The place of the first answer among the top three; a topic counts once in all its languages."""
        top = list({passage.topic or passage.id: passage for passage in found}.values())[:3]
        return next((place for place, p in enumerate(top, start=1) if self._answers(question, p)), None)

    def _answers(self, question: Question, passage: Passage) -> bool:
        if passage.topic:
            return passage.topic in question.answers.split()
        name, (first, last) = self._places[passage.id]
        return any(
            FILES[file][0] == name and int(start) <= last and int(end or start) >= first
            for file, start, end in re.findall(r"(\w+):(\d+)-?(\d*)", question.answers)
        )


def share(hits: Sequence[bool]) -> str:
    """A count with its percentage."""
    return f"{sum(hits)}/{len(hits)} ({100 * sum(hits) / len(hits):.0f} %)"


def report(questions: list[Question], searches: dict[str, Search], judge: Judge, misses: bool) -> None:
    """One line for each kind of search over questions of one kind."""
    for name, search in searches.items():
        results = [(question, search(question)) for question in questions]
        places = [(question, judge.place(question, found)) for question, found in results]
        line = f"  {questions[0].kind:10} {name:12} top 3 {share([bool(place) for _, place in places])}"
        line += f", first {share([place == 1 for _, place in places])}"
        if questions[0].kind == "documents":
            line += f", top 3 across languages {share([bool(r) for q, r in places if q.crosses_languages])}"
        print(f"{line}, declined {sum(not found for _, found in results)}")
        for (question, place), (_, found) in zip(places, results, strict=True):
            if misses and name == "Shaftwise" and (place is None or (question.kind == "notes" and place > 1)):
                print(f"      {question.question} -> {[p.topic or p.source for p in found[:3]]}")


def report_declined(questions: list[Question], library: Library, misses: bool) -> None:
    """How many questions from outside the catalogues get no passage."""
    for collection in ("notes", "all"):
        found = {q.question: library.search(q.question, q.language, 1, collection) for q in questions}
        print(f"  outside    {collection:12} declined {share([not passages for passages in found.values()])}")
        for question, passages in found.items():
            if misses and passages:
                print(f"      {question} -> {passages[0].topic or passages[0].source}")


def median_ms(action: Callable[[Question], object], questions: list[Question]) -> float:
    """The median time of an action over some questions."""
    times = []
    for question in questions:
        start = time.perf_counter()
        action(question)
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


def measure(library: Library, catalogues: Path, splits: Sequence[str], misses: bool) -> None:
    """Ingest the catalogues into an empty library and print all figures."""
    start = time.perf_counter()
    for name, _ in FILES.values():
        library.ingest(catalogues / name)
    library.warm_up()
    passages = [passage for document in library.documents() for passage in document.passages]
    print(f"{len(passages)} passages and {len(notes.topics())} topics in {time.perf_counter() - start:.1f} s")
    pieces = [piece for document in library.documents() for piece in document.pieces]
    indexed = {
        "documents": (passages, piece_index(pieces)),
        "notes": ([notes.note(topic, "en") for topic in notes.topics()], note_index()),
    }
    searches: dict[str, dict[str, Search]] = {
        kind: {
            "Shaftwise": lambda q: library.search(q.question, q.language, 3, q.kind),
            "no vectors": terms_alone(*indexed[kind]),
            "BM25 alone": bm25_alone(texts),
            "dense alone": dense_alone(texts),
        }
        for kind, texts in (("documents", passages), ("notes", notes.all_notes()))
    }
    for split in splits:
        print(split)
        questions = read_questions(split)
        for kind, by_name in searches.items():
            if of_kind := [q for q in questions if q.kind == kind]:
                report(of_kind, by_name, Judge(library), misses)
        report_declined([q for q in questions if q.kind == "outside"], library, misses)
    search = median_ms(lambda q: library.search(q.question, q.language), questions)
    cite = median_ms(lambda q: library.cite("friction", q.language), questions)
    print(f"median search {search:.1f} ms, cite {cite:.3f} ms")


def main() -> None:
    """Run the benchmark."""
    parser = argparse.ArgumentParser(description="Measure search on model-labelled questions.")
    parser.add_argument("catalogues", type=Path)
    parser.add_argument("--split", choices=SPLITS, help="only these questions; never tune on held-out ones")
    parser.add_argument("--misses", action="store_true", help="list the questions that went wrong")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        library = Library(Path(folder))
        try:
            measure(library, args.catalogues, [args.split] if args.split else SPLITS, args.misses)
        finally:
            library.close()


if __name__ == "__main__":
    main()
