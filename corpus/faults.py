"""Marks the passages of the maker's catalogues that are known to be wrong."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

from corpus import languages
from corpus.passage import Passage

_SEPARATORS = re.compile(r"[\s|]+")


@cache
def known_faults() -> dict[str, list[list[str]]]:
    """For each fault, the sets of marks that give it away."""
    return tomllib.loads(Path(__file__).with_name("faults.toml").read_text(encoding="utf-8"))


@lru_cache(maxsize=1024)
def faults_in(text: str) -> tuple[str, ...]:
    """The names of the known faults in a passage.

    >>> faults_in("Size 48 | 616 | 704 | 899"), faults_in("Size 48 | 616")
    (('hub_6_0_steel_size_48',), ())
    """
    flat = _SEPARATORS.sub(" ", text)
    return tuple(
        name
        for name, alternatives in known_faults().items()
        if any(all(mark in flat for mark in marks) for marks in alternatives)
    )


def with_correction(passage: Passage, language: str) -> Passage:
    """A document's passage with what is wrong in it, in the reader's language. A note stays as it is."""
    found = faults_in(passage.text) if passage.collection == "documents" else ()
    if not found:
        return passage
    texts = languages.load(language, "faults")
    return passage.model_copy(update={"correction": " ".join(texts[name] for name in found)})
