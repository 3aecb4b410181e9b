"""Tells a language that has no folder from those that have one."""

import re
from functools import cache

from py3langid.langid import MODEL_FILE, LanguageIdentifier

from agent.model.guards.prose import in_digits
from corpus.languages import LANGUAGES, match_language

# Fewer candidates make short texts surer. A model may still name any other language.
_OTHERS = "ar cs da el es fi fr he hi hu id it ja ko nl pl pt ro ru sv th tr uk vi"
_SAMPLE_CHARS = 1000
_FEWEST_LETTERS = 10
# A line of figures and units scores up to about 0.4 for some language or other.
_SURE = 0.6


@cache
def _identifier() -> LanguageIdentifier:
    identifier = LanguageIdentifier.from_model_file(MODEL_FILE, norm_probs=True)
    identifier.set_languages(sorted({*_OTHERS.split(), *(tag.partition("-")[0] for tag in LANGUAGES)}))
    return identifier


def detect(text: str) -> str | None:
    """The language of a text without script or region; None if the text is too short to tell.

    >>> detect("Pourquoi pas la taille 28 ?"), detect("定格トルク43Nm"), detect("43 · 1.2 · 4")
    ('fr', 'ja', None)
    """
    letters = "".join(filter(str.isalpha, text[:_SAMPLE_CHARS]))
    if letters.isascii() and len(letters) < _FEWEST_LETTERS:
        return None
    language, probability = _identifier().classify(text[:_SAMPLE_CHARS])
    return str(language) if probability >= _SURE else None


def is_foreign(language: str | None) -> bool:
    """Whether this is a language that only a model can read."""
    return language is not None and match_language(language) is None


def language_of(text: str, so_far: str, by_reader: str) -> str:
    """The language of a message, given the conversation's so far and the built-in reader's opinion."""
    detected = detect(text) or so_far
    if is_foreign(detected):
        return detected
    return by_reader if not is_foreign(by_reader) else match_language(detected) or so_far


def for_reader(text: str, so_far: str) -> str:
    """A message with foreign number words and signs as figures, or the reader would drop the minus.

    >>> for_reader("La température descend à moins 20 °C", "en")
    'La température descend à -20 °C'
    """
    language = detect(text) or so_far
    return in_digits(text, language) if is_foreign(language) else text


def is_tag(text: str) -> bool:
    """Whether a model's word for a language is a plain BCP 47 tag, such as pt-BR."""
    return re.fullmatch(r"[a-z]{2,3}(?:-[A-Z][a-z]{3})?(?:-[A-Z]{2})?", text) is not None
