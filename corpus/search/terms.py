"""Reads a text as search terms that are the same in every language, as far as the glossary reaches.

``@hub`` is a concept, ``@friction+@hub`` two that stand side by side, ``#size:38`` a named part and
``!price`` a subject that the catalogues hardly touch. Any other term is a stem or two Chinese characters.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from corpus.languages import DEFAULT_LANGUAGE
from corpus.search.glossary import CHINESE, Meaning, alphabetic_languages, glossary, units
from corpus.search.spelling import HAN, fold

FAMILIES = {
    "rotex_gs": "ROTEX GS",
    "toolflex": "TOOLFLEX",
    "gearex": "GEAREX",
    "radex_nc": "RADEX-NC",
    "countex": "COUNTEX",
}
_NO_UNIT = r"(?![\d.,]?\d|\s?(?:mm|m\b|meter|metre|米|千瓦|nm|kw|kg|sh|°|%|rpm|/))"
_NAMED = {
    "hub": re.compile(rf"(?<![\d.,])([124679]\.\d){_NO_UNIT}"),
    "spider": re.compile(r"(?<![\d.,])(64|7[02]|80|9[258])[ -]?(?:度|sh(?!aft)|°? ?shore|[ad](?![a-z]))"),
    "size": re.compile(
        r"(?:gs|rotex|toolflex|gearex|syntex|size|grosse|groesse|gr\.|规格)"
        rf"[ -]*(?:(?:[ms]|fa|fb|fab)[ -]+)?(\d{{1,2}}){_NO_UNIT}"
    ),
}
_SIZE_IN_SPEECH = re.compile(r"(?<![\d.,])(?!(?:64|72|9[258])er)(\d{1,2})(?:er\b| ?号)")
_SIZE_ON_NAME = re.compile(r"(gs|rotex|toolflex|gearex|syntex)(?=\d)")
# No shaft is out of line by ten degrees, so that many are a temperature, or in Chinese a spider's hardness.
_DEGREES = re.compile(r"(?<![\d.,])(?!(?:64|72|9[258]) ?度)(\d{2,3}) ?(?:(?:degrees?|deg|grad)\b|度)(?! ?sh)")
_BELOW_ZERO = re.compile(r"(?<!\w)(?<!\d )[-−–] ?(?=\d\d ?°c)")
_ROW_LABEL = re.compile(r"^\|? ?(?:new )?(\d{1,2})(?: [a-z]\w*)? ?[\t|]", re.MULTILINE)
_CLAUSE_END = re.compile(r"[,;:?!。、|\t\n]|\.\s")
_HAN = re.compile(f"[{HAN}]")
# A short word of another language is more often a false friend than a borrowed term: "last", "art", "rot".
_SHORTEST_BORROWED = 6


def terms(text: str, language: str) -> list[str]:
    """The search terms of a text.

    >>> terms("Temperaturfaktor der Größe 38", "de")
    ['#size:38', '@temperature', '@factor', '@size', '38', '@factor+@temperature', '@factor+@size']
    >>> terms("溫度係數", "zh-Hant") == terms("temperature factors", "en")
    True
    """
    folded = _SIZE_ON_NAME.sub(r"\1 ", fold(text))
    folded = _SIZE_IN_SPEECH.sub(r" size \1 ", folded)
    folded = _BELOW_ZERO.sub(" minus ", _DEGREES.sub(r"\1 °c ", folded))
    found = [f"#{kind}:{name}" for kind, pattern in _NAMED.items() for name in pattern.findall(folded)]
    found += [f"#size:{size}" for size in _ROW_LABEL.findall(folded)]
    language = language if language in alphabetic_languages() else DEFAULT_LANGUAGE
    for clause in _CLAUSE_END.split(folded):
        found += _clause_terms(clause.strip(), language)
    return found


def families(found: list[str]) -> frozenset[str]:
    """The product families among some terms."""
    return frozenset(family for family in FAMILIES if f"@{family}" in found)


@lru_cache(maxsize=4096)
def _clause_terms(clause: str, language: str) -> tuple[str, ...]:
    plain = _with_bigrams(list(_read(units(clause), language)))
    concepts = [term for term in plain if term.startswith("@")]
    pairs = ["+".join(sorted(pair)) for pair in pairwise(concepts) if pair[0] != pair[1]]
    return (*plain, *pairs)


def _read(words: list[str], language: str) -> Iterator[str]:
    """Known terms as their meanings, other words as they are, and "" where filler stood."""
    position = 0
    while position < len(words):
        length, meaning = _match(words, position, language) or (1, _unlisted(words[position], language))
        yield from meaning or ("",)
        position += length


def _match(words: list[str], start: int, language: str) -> tuple[int, Meaning] | None:
    """The longest term; among equals, that of the text's own language."""
    if words[start].isdigit() and len(words[start]) < 5:
        return None
    own = glossary(language).match(words, start)
    matches = [own, glossary(CHINESE[0]).match(words, start)]
    for other in alphabetic_languages():
        found = glossary(other).match(words, start) if other != language else None
        if found and found[1] and (other == DEFAULT_LANGUAGE or len(words[start]) >= _SHORTEST_BORROWED):
            matches.append(found)
    return max(filter(None, matches), key=lambda match: match[0], default=None)


@lru_cache(maxsize=16384)
def _unlisted(word: str, language: str) -> Meaning:
    """A word that no glossary lists: the parts of a compound, a mistyped term, or else its stem."""
    if len(word) == 1:
        return (word,) if _HAN.match(word) else ()
    own = glossary(language)
    for known in map(glossary, alphabetic_languages()):
        parts = known.split(word) if known.has_compounds and word.isalpha() else []
        unknown = [part for part in parts if isinstance(part, str)]
        # In another language's text, only a word made wholly of known parts is taken for a compound.
        if len(unknown) < len(parts) and (known is own or (len(parts) > 1 and not unknown)):
            return tuple(
                t for part in parts for t in ((known.stem(part),) if isinstance(part, str) else part)
            )
    return own.mistyped(word) or (own.stem(word),)


def _with_bigrams(read: list[str]) -> list[str]:
    """Unknown Chinese is matched two characters at a time; one alone says too little."""
    found = []
    for term, following in pairwise([*read, ""]):
        if not _HAN.fullmatch(term):
            found.append(term)
        elif _HAN.fullmatch(following):
            found.append(term + following)
    return [term for term in found if term]
