"""Ranks passages for a question, and decides whether any of them is about it at all."""

from collections.abc import Mapping
from dataclasses import dataclass

from corpus.search.glossary import ELSEWHERE
from corpus.search.language import detect_language
from corpus.search.lexical import Entry, LexicalIndex
from corpus.search.terms import families, terms

MAX_QUERY_CHARACTERS = 1000
# A plain word can match only in the question's own language, so it counts for less than a concept.
_WEIGHTS = {"concept": 1.0, "named": 1.0, "pair": 0.35, "word": 0.6}
# These say how a thing is asked about, not what the thing is.
_FRAMING = frozenset(
    f"@{concept}"
    for concept in """application benefit calculation check connection coupling definition design difference drive
    function large machine maximum permitted range recommend selection size small suitable transmit without""".split()
)
_FRAMING_WEIGHT = 0.4
_DENSE_WEIGHT = 0.15
_TITLE_BONUS = 0.15
_OTHER_FAMILY = 0.5
_FLOOR = 0.5
_NEAR_THE_BEST = 0.6
_CANDIDATES = 60


@dataclass(frozen=True)
class Question:
    """A query, read as search terms."""

    text: str
    terms: tuple[str, ...]
    families: frozenset[str]

    @classmethod
    def read(cls, query: str, reader_language: str) -> "Question":
        """Read a query in whichever language it is; the reader's settles a doubt."""
        text = query.strip()[:MAX_QUERY_CHARACTERS]
        found = terms(text, detect_language(text, reader_language))
        return cls(text, tuple(dict.fromkeys(found)), families(found))


def rank(question: Question, index: LexicalIndex, closeness: Mapping[int, float]) -> list[tuple[float, int]]:
    """Score and position of the entries worth showing, best first; none if the best is below the floor.

    `closeness` is the dense search's opinion, from 0 to 1. It reorders, but the floor rests on terms alone, and
    so holds for any embedder and for none.
    """
    weights = {term: _weight(term) * index.rarity(term) for term in question.terms}
    lexical = index.scores(weights)
    candidates = sorted(lexical, key=lambda position: -lexical[position])[:_CANDIDATES]
    ranked = []
    for position in {*candidates, *(closeness.keys() & lexical.keys())}:
        entry = index.entries[position]
        if all(entry.has(term) for term in question.terms if term.startswith("!")):
            score = lexical[position] + _DENSE_WEIGHT * closeness.get(position, 0)
            score += _TITLE_BONUS * _title_share(question, entry, index)
            ranked.append((score * _family_fit(question, entry), position))
    ranked.sort(key=lambda hit: (-hit[0], hit[1]))
    if not any(_coverage(weights, index.entries[position]) >= _FLOOR for _, position in ranked[:3]):
        return []
    return [hit for hit in ranked if hit[0] >= _NEAR_THE_BEST * ranked[0][0]]


def _kind(term: str) -> str:
    if term.startswith("@"):
        return "pair" if "+" in term else "concept"
    return "named" if term.startswith(("#", "!")) else "word"


def _weight(term: str) -> float:
    return _WEIGHTS[_kind(term)] * (_FRAMING_WEIGHT if _FRAMING.intersection(term.split("+")) else 1)


def _coverage(weights: Mapping[str, float], entry: Entry) -> float:
    """How much of what the question is about an entry speaks of."""
    asked = {t: w / _WEIGHTS[_kind(t)] for t, w in weights.items() if _kind(t) != "pair" and t != ELSEWHERE}
    return sum(weight for term, weight in asked.items() if entry.has(term)) / sum(asked.values())


def _title_share(question: Question, entry: Entry, index: LexicalIndex) -> float:
    """How much of a title the question asks for. It sends a general question to the general passage."""
    title = {t: _weight(t) * index.rarity(t) for t in entry.title if _kind(t) in ("concept", "named")}
    return sum(weight for term, weight in title.items() if term in question.terms) / (
        sum(title.values()) or 1
    )


def _family_fit(question: Question, entry: Entry) -> float:
    if question.families and entry.families and not question.families & entry.families:
        return _OTHER_FAMILY
    return 1.0
