"""BM25 over search terms, with a title that counts more than the text."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

_SATURATION = 1.0
_LENGTH_EFFECT = 0.5
_TITLE_WEIGHT = 3.0


@dataclass(frozen=True)
class Entry:
    """A passage as the index sees it."""

    title: Counter[str]
    text: Counter[str]
    families: frozenset[str]
    """The products that it is about; empty if it holds for all."""
    subject: frozenset[str] = frozenset()
    """The terms that it is the main entry for, as the note named "spiders" is for the bare word."""
    cues: tuple[frozenset[str], ...] = ()
    """Sets of concepts that call for this entry when a question has all of one."""
    is_table: bool = False

    def has(self, term: str) -> bool:
        """Whether the term is in the title or the text."""
        return term in self.text or term in self.title


class LexicalIndex:
    """An inverted index that is built once and then only read."""

    def __init__(self, entries: Sequence[Entry]):
        self.entries = entries
        lengths = [entry.text.total() + 1 for entry in entries]
        average = sum(lengths) / max(len(lengths), 1)
        postings: dict[str, list[tuple[int, float]]] = defaultdict(list)
        for position, (entry, length) in enumerate(zip(entries, lengths, strict=True)):
            dilution = 1 - _LENGTH_EFFECT + _LENGTH_EFFECT * length / average
            for term in entry.title.keys() | entry.text.keys():
                count = entry.text[term] / dilution + _TITLE_WEIGHT * (term in entry.title)
                postings[term].append((position, count / (count + _SATURATION)))
        self._postings = dict(postings)

    def rarity(self, term: str) -> float:
        """The inverse document frequency. A term that occurs nowhere counts as one that occurs once."""
        found = len(self._postings.get(term, ())) or 1
        return math.log(1 + (max(len(self.entries), found) - found + 0.5) / (found + 0.5))

    def scores(self, weights: Mapping[str, float]) -> dict[int, float]:
        """Each matching entry's score by its position; 1 is the limit for an entry full of every term."""
        total = sum(weights.values())
        scores: dict[int, float] = defaultdict(float)
        for term, weight in weights.items():
            for position, strength in self._postings.get(term, ()):
                scores[position] += weight * strength / total
        return scores
