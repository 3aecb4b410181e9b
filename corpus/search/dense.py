"""Search by meaning: the passages' vectors in a Chroma collection."""

import threading
from collections import defaultdict
from collections.abc import Sequence

from corpus.document import fingerprint
from corpus.errors import LibraryError
from corpus.passage import Passage
from corpus.search.vectors import Vectors, gist
from corpus.store.chroma import Chroma

_NEIGHBOURS = 100
_BATCH = 200
_WAIT_SECONDS = 0.5

Neighbours = list[tuple[Passage, float]]
"""Passages with their closeness, from 1 for the first down to 0 for the last."""


def gists(passages: Sequence[Passage]) -> dict[str, str]:
    """What is embedded of some passages, by the key that its vector is kept under."""
    return {fingerprint(text): text for text in map(gist, passages)}


class DenseIndex:
    """Keeps a collection equal to a list of passages, and asks it for a question's neighbours."""

    def __init__(self, name: str, chroma: Chroma, vectors: Vectors):
        self._name = name
        self._chroma = chroma
        self._vectors = vectors
        self._filling = threading.Lock()
        self._held: tuple[str, Sequence[Passage], dict[str, list[Passage]]] | None = None

    def fill(self, space: str, passages: Sequence[Passage], wait: float = -1) -> dict[str, list[Passage]]:
        """Bring the collection up to date. Gives the passages by key, or none if another thread is at it."""
        if not self._filling.acquire(timeout=wait):
            return {}
        try:
            if self._held is None or self._held[0] != space or self._held[1] is not passages:
                by_key = defaultdict(list)
                for passage in passages:
                    by_key[fingerprint(gist(passage))].append(passage)
                self._replace_content(space, gists(passages))
                self._held = (space, passages, dict(by_key))
            return self._held[2]
        finally:
            self._filling.release()

    def neighbours(self, vector: list[float], passages: Sequence[Passage]) -> Neighbours:
        """The nearest to a vector among some passages."""
        space = self._vectors.space(vector)
        by_key = self.fill(space, passages, _WAIT_SECONDS)
        if not by_key:
            return []
        try:
            with self._chroma.collection(f"{self._name}-{space}") as collection:
                found = collection.query(vector, n_results=_NEIGHBOURS, include=["distances"])
        except LibraryError:
            self._forget()
            raise
        if not found["ids"][0]:
            self._forget()  # the server has lost its data
        neighbours = zip(found["ids"][0], _rescaled((found["distances"] or [[]])[0]), strict=True)
        return [(passage, closeness) for key, closeness in neighbours for passage in by_key.get(key, ())]

    def _forget(self) -> None:
        """Check the collection's content again before the next search."""
        self._held = None

    def _replace_content(self, space: str, wanted: dict[str, str]) -> None:
        import numpy as np

        with self._chroma.collection(f"{self._name}-{space}") as collection:
            held = set(collection.get(include=[])["ids"])
            vectors = self._vectors.of_passages(
                space, {k: text for k, text in wanted.items() if k not in held}
            )
            new, stale = list(vectors), list(held - wanted.keys())
            for start in range(0, len(new), _BATCH):
                keys = new[start : start + _BATCH]
                collection.upsert(keys, np.array([vectors[key] for key in keys], dtype=np.float32))
            for start in range(0, len(stale), _BATCH):
                collection.delete(stale[start : start + _BATCH])


def _rescaled(distances: Sequence[float]) -> list[float]:
    """Embedders differ widely in how far apart they set texts, so only the spread is used.

    >>> _rescaled([0.25, 0.5, 0.75])
    [1.0, 0.5, 0.0]
    """
    near, far = min(distances, default=0), max(distances, default=0)
    return [(far - distance) / (far - near or 1) for distance in distances]
