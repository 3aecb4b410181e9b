"""Tells which of our languages a text is in."""

import re

from corpus.search.glossary import alphabetic_languages, glossary, units
from corpus.search.spelling import HAN, fold, simplified

UNDETERMINED = "und"
_HAN = re.compile(f"[{HAN}]")
_SAMPLE_CHARACTERS = 50_000
# About a third of running traditional text changes when it is simplified.
_TRADITIONAL_SHARE = 0.05
_KNOWN_SHARE = 0.2


def detect_language(text: str, default: str = UNDETERMINED, evidence: int = 1) -> str:
    """The language of a text, or the default unless it leads by `evidence` words.

    >>> [detect_language(text) for text in ("Die Nabe klemmt", "the hub slips", "軸套", "轴套", "38")]
    ['de', 'en', 'zh-Hant', 'zh-Hans', 'und']
    """
    text = text[:_SAMPLE_CHARACTERS]
    words = [
        word for word in units(fold(_HAN.sub(" ", _without_names(text)))) if word.isalpha() and len(word) > 1
    ]
    counts = {language: _known(words, language) for language in alphabetic_languages()}
    han = "".join(_HAN.findall(text))
    if han:
        counts[_script(han)] = (len(han) + 1) // 2
    best, *others = sorted(counts, key=lambda language: -counts[language])
    is_clear = counts[best] - counts[others[0]] >= evidence and counts[best] >= _KNOWN_SHARE * len(words)
    return best if is_clear else default


def _without_names(text: str) -> str:
    """Names in capitals are the same in every language, unless everything is in capitals."""
    return text if text.isupper() and not _HAN.search(text) else re.sub(r"[A-Z]{2,}", " ", text)


def _known(words: list[str], language: str) -> int:
    known = glossary(language)
    return sum(known.match([word], 0) is not None for word in words)


def _script(han: str) -> str:
    changed = sum(a != b for a, b in zip(han, simplified(han), strict=False))
    return "zh-Hant" if changed > _TRADITIONAL_SHARE * len(han) else "zh-Hans"
