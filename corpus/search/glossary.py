"""The domain glossary: each language's terms for the concepts that all languages share."""

import re
import threading
from collections.abc import Iterator, Sequence
from functools import cache, cached_property

from Stemmer import Stemmer

from corpus import languages
from corpus.search.spelling import HAN, fold, without_spelled_umlauts

Meaning = tuple[str, ...]
"""What a term stands for: concepts as ``@name``, a foreign subject as ``!name``, or nothing for filler."""

CHINESE = ("zh-Hans", "zh-Hant")
_UNIT = re.compile(rf"[{HAN}]|°c|[^\W{HAN}]+")
_SHORTEST_PART = 4
_LONGEST_WORD = 60
# Among shorter words, one letter too often makes another word: "overhead", "overheat".
_SHORTEST_MISTYPED = 10


def units(folded: str) -> list[str]:
    """Words, and Chinese characters one by one: what terms are made of.

    >>> units("p型 t_kn, 40 °c")
    ['p', '型', 't_kn', '40', '°c']
    """
    return _UNIT.findall(folded)


class Glossary:
    """The terms of one language, or of several that are written alike."""

    def __init__(self, tags: Sequence[str]):
        files = [languages.load(tag, "glossary") for tag in tags]
        self._stemmer = Stemmer(files[0]["stemmer"]) if "stemmer" in files[0] else None
        self._stemmer_lock = threading.Lock()
        self.has_compounds: bool = files[0].get("compounds", False)
        filler = [term for file in files for term in _terms(file["filler"])]
        self._exact: dict[tuple[str, ...], Meaning] = {}
        for file in files:
            for term in _terms(file["elsewhere"]):
                self._add(term, f"!{''.join(term)}")
            for mark, table in (("!", "unstated"), ("@", "concepts")):
                for name, listed in file[table].items():
                    for term in _terms(listed):
                        self._add(term, mark + name)
        # Of two terms with one stem, the first in the file stands for the forms that are not listed.
        self._stemmed = {self._stems(term): meaning for term, meaning in reversed(self._exact.items())}
        self._stemmed = dict.fromkeys(map(self._stems, filler), ()) | self._stemmed
        self._exact = dict.fromkeys(filler, ()) | self._exact
        self._longest: dict[str, int] = {}
        for term in (*self._exact, *self._stemmed):
            self._longest[term[0]] = max(len(term), self._longest.get(term[0], 0))

    def _add(self, term: tuple[str, ...], meaning: str) -> None:
        self._exact[term] = tuple(dict.fromkeys((*self._exact.get(term, ()), meaning)))

    def stem(self, word: str) -> str:
        """A word without its ending."""
        if self._stemmer is None:
            return word
        with self._stemmer_lock:
            stem: str = self._stemmer.stemWord(word)
        return stem

    def _stems(self, words: Sequence[str]) -> tuple[str, ...]:
        return tuple(map(self.stem, words))

    def match(self, words: Sequence[str], start: int) -> tuple[int, Meaning] | None:
        """The length and the meaning of the longest term that begins at a position."""
        first = words[start]
        longest = max(self._longest.get(first, 0), self._longest.get(self.stem(first), 0))
        for length in range(min(longest, len(words) - start), 0, -1):
            term = tuple(words[start : start + length])
            meaning = self._exact.get(term)
            if meaning is None:
                meaning = self._stemmed.get(self._stems(term))
            if meaning is not None:
                return length, meaning
        return None

    def mistyped(self, word: str) -> Meaning | None:
        """The meaning of the long term that a word misses by one slip of the keyboard.

        >>> glossary("en").mistyped("temperture"), glossary("en").mistyped("temperance")
        (('@temperature',), None)
        """
        if not _SHORTEST_MISTYPED <= len(word) <= _LONGEST_WORD:
            return None
        return next(filter(None, map(self._by_slip.get, _slips(word))), None)

    @cached_property
    def _by_slip(self) -> dict[str, Meaning]:
        return {
            slip: meaning
            for (word, *more), meaning in self._exact.items()
            if not more and len(word) >= _SHORTEST_MISTYPED and meaning and meaning[0].startswith("@")
            for slip in _slips(word)
        }

    def split(self, word: str) -> list[str | Meaning]:
        """A compound as the meanings of its known parts, with the unknown stretches between them.

        >>> glossary("de").split("wellenversatzproblem")
        [('@shaft',), ('@misalignment',), 'problem']
        """
        word = without_spelled_umlauts(word[:_LONGEST_WORD])
        # For each position, the best reading of the word up to there. Long parts count for most.
        best: list[tuple[int, list[str | Meaning]]] = [(0, [])]
        for end in range(1, len(word) + 1):
            score, parts = best[-1]
            unknown = parts[-1] if parts and isinstance(parts[-1], str) else ""
            readings = [(score, [*parts[: -1 if unknown else None], unknown + word[end - 1]])]
            for start in range(end - _SHORTEST_PART + 1):
                if term := self._term_in(word[start:end]):
                    gain = min(len(term), end - start) ** 2
                    readings.append((best[start][0] + gain, [*best[start][1], self._exact[term,]]))
            best.append(max(readings, key=lambda reading: reading[0]))
        return [part for part in best[-1][1] if not isinstance(part, str) or len(part) >= _SHORTEST_PART]

    def _term_in(self, part: str) -> str | None:
        """Inside a compound a term may lose its final e or take a linking s, n or en."""
        forms = (part, part + "e", part.removesuffix("s"), part.removesuffix("n"), part.removesuffix("en"))
        return next(
            (form for form in forms if len(form) >= _SHORTEST_PART and self._exact.get((form,))), None
        )


def _slips(word: str) -> list[str]:
    """A word, and what is left of it without any one letter but the first."""
    return [word, *(word[:position] + word[position + 1 :] for position in range(1, len(word)))]


def _terms(listed: str) -> Iterator[tuple[str, ...]]:
    return (term for entry in listed.split(",") if (term := tuple(units(fold(entry)))))


def glossary(language: str) -> Glossary:
    """The glossary of a language. The Chinese scripts share one, being folded to one spelling."""
    return _glossary(CHINESE if language in CHINESE else (language,))


@cache
def _glossary(tags: tuple[str, ...]) -> Glossary:
    return Glossary(tags)


def alphabetic_languages() -> list[str]:
    """The languages that are written in words, English first."""
    return [language for language in languages.LANGUAGES if language not in CHINESE]
