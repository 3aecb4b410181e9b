"""The notes and the operator's documents: look-up by id, by topic and by question."""

from __future__ import annotations

import re
from pathlib import Path
from typing import TYPE_CHECKING

from corpus import notes
from corpus.passage import Passage

if TYPE_CHECKING:
    from langchain_core.embeddings import Embeddings


class Library:
    """Cheap to construct, and safe to share between threads."""

    def __init__(self, data_dir: Path, chroma_url: str | None = None, embeddings: Embeddings | None = None):
        self._data_dir, self._chroma_url, self._embeddings = data_dir, chroma_url, embeddings

    def warm_up(self) -> None:
        """Load now what the first search would otherwise wait for."""
        notes.all_notes()

    def close(self) -> None:
        """Release what the library holds."""

    def cite(self, topic: str, language: str) -> list[Passage]:
        """The note on a topic."""
        return [notes.note(topic, language)]

    def get(self, passage_id: str) -> Passage | None:
        """The passage with this id, if there is one."""
        return next((note for note in notes.all_notes() if note.id == passage_id), None)

    def search(
        self, query: str, language: str = "en", limit: int = 5, collection: str = "all"
    ) -> list[Passage]:
        """The passages that best answer a question."""
        words = set(re.findall(r"[\u4e00-\u9fff]{2}|[^\W\u4e00-\u9fff]{4,}", query.lower()))
        shares: dict[str, int] = {}
        for note in notes.all_notes() if collection != "documents" else []:
            found = sum((word in note.text.lower()) + (word in note.title.lower()) for word in words)
            if note.topic and 2 * found > len(words):
                shares[note.topic] = max(found, shares.get(note.topic, 0))
        return [notes.note(topic, language) for topic in sorted(shares, key=lambda t: -shares[t])[:limit]]
