"""Vectors from the configured embedder, each worked out once."""

from __future__ import annotations

import re
import threading
from array import array
from collections.abc import Callable, Mapping
from concurrent.futures import Future
from functools import cached_property
from typing import TYPE_CHECKING

from corpus.document import fingerprint
from corpus.errors import LibraryError
from corpus.passage import Passage
from corpus.store.cache import Cache

if TYPE_CHECKING:
    from langchain_core.embeddings import Embeddings

Progress = Callable[[int, int], object]
"""Called with the number of passages done and their total."""

QUERY_SECONDS = 3.0
SAMPLE = "coupling"
_BATCH = 32
_GIST_CHARACTERS = 400
_FIGURES = re.compile(r"(?<!\S)[^\w\s]*[\d_][\d\W]*(?!\S)|[|●]")


def gist(passage: Passage) -> str:
    """What is embedded of a passage: its title and first words. Rows of figures would blur the vector.

    A note's title says what it answers and is enough, which keeps the first start short.
    """
    if passage.topic:
        return passage.title
    words = _FIGURES.sub(" ", f"{passage.title}. {passage.text}").split()
    return " ".join(words)[:_GIST_CHARACTERS]


class Vectors:
    """An embedder and the cache of its vectors."""

    def __init__(self, embeddings: Embeddings | None, cache: Cache):
        self._given = embeddings
        self._cache = cache

    @cached_property
    def _embeddings(self) -> Embeddings:
        from corpus.search.embedding import SentenceEncoder

        return self._given or SentenceEncoder()

    def space(self, sample: list[float]) -> str:
        """A name for the vectors that can be compared with a sample. Another embedder gives another name."""
        embedder = self._embeddings
        settings = (str(getattr(embedder, name, "")) for name in ("model", "model_name", "openai_api_base"))
        return fingerprint(type(embedder).__qualname__, *settings, str(len(sample)))

    def of_query(self, text: str) -> list[float]:
        """A question's vector. Someone is waiting, so an endpoint gets less time than its own timeout."""
        if self._given is None:
            return self._embeddings.embed_query(text)
        answer: Future[list[float]] = Future()

        def ask() -> None:
            try:
                answer.set_result(self._embeddings.embed_query(text))
            except Exception as error:
                answer.set_exception(error)

        threading.Thread(target=ask, name="library-embed", daemon=True).start()
        try:
            return answer.result(QUERY_SECONDS)
        except Exception as error:
            raise _unavailable(error) from error

    def current_space(self) -> str:
        """The space of the embedder as it answers now. It waits for an endpoint to load its model."""
        return self.space(self._embed([SAMPLE])[0])

    def of_passages(
        self, space: str, gists: Mapping[str, str], progress: Progress | None = None
    ) -> dict[str, array[float]]:
        """The vector for each key, from the cache or else from the embedder."""
        known = self._cache.read(space, gists)
        missing = [key for key in gists if key not in known]
        for start in range(0, len(missing), _BATCH):
            keys = missing[start : start + _BATCH]
            vectors = self._embed([gists[key] for key in keys])
            batch = {key: array("f", vector).tobytes() for key, vector in zip(keys, vectors, strict=True)}
            self._cache.write(space, batch)
            known |= batch
            if progress:
                progress(len(known), len(gists))
        return {key: array("f", value) for key, value in known.items()}

    def _embed(self, texts: list[str]) -> list[list[float]]:
        try:
            vectors = self._embeddings.embed_documents(texts)
        except Exception as error:  # an embedder is the caller's object, and may raise anything
            raise _unavailable(error) from error
        if len(vectors) != len(texts) or not all(vectors):
            raise _unavailable(ValueError("it did not return one vector for each text"))
        return vectors


def _unavailable(error: Exception) -> LibraryError:
    return LibraryError(f"the embedder is not available ({str(error)[:200] or type(error).__name__})")
