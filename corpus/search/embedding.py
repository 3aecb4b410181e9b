"""The built-in embedder, which ships in its wheel and needs no download."""

import threading
from functools import cache

from langchain_core.embeddings import Embeddings
from usem3 import USE

_lock = threading.Lock()


@cache
def _encoder() -> USE:
    return USE(threads=1)


class SentenceEncoder(Embeddings):
    """Google's multilingual Universal Sentence Encoder. One copy serves a whole process."""

    model = "universal-sentence-encoder-multilingual-3"

    def embed_documents(self, texts: list[str]) -> list[list[float]]:
        """A vector of 512 numbers for each text."""
        with _lock:  # it loads its weights on first use, and two threads would each do so
            vectors: list[list[float]] = _encoder().encode(texts).tolist()
        return vectors

    def embed_query(self, text: str) -> list[float]:
        """The vector of one text."""
        return self.embed_documents([text])[0]
