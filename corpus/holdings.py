"""The documents as they stood at one revision of the shelf, with what is derived from them."""

import json
from collections.abc import Mapping
from contextlib import suppress
from functools import cache, cached_property

from corpus import notes
from corpus.document import Document, fingerprint
from corpus.errors import LibraryError
from corpus.passage import Passage
from corpus.search.lexical import LexicalIndex
from corpus.store.cache import Cache

_ORIGINALS = "originals"


class Holdings:
    """Never changes, so threads share it freely; a change to the shelf makes a new one."""

    def __init__(self, revision: int, documents: Mapping[str, Document], cache: Cache):
        self.revision = revision
        self.documents = documents
        self._cache = cache
        self._pieces = [piece for document in documents.values() for piece in document.pieces]
        self.passages = [passage for document in documents.values() for passage in document.passages]
        self.positions = {passage.id: position for position, passage in enumerate(self.passages)}

    @cached_property
    def index(self) -> LexicalIndex:
        """The lexical index, in the order of `passages`."""
        from corpus.search.entries import piece_index

        return piece_index(self._pieces)

    def original(self, topic: str) -> Passage | None:
        """The passage that the note on a topic summarises, if one was ingested."""
        position = self.originals.get(topic)
        return None if position is None else self.passages[position]

    @cached_property
    def originals(self) -> dict[str, int]:
        """Positions by topic. Whichever process works them out first keeps them for the others."""
        if not self.passages:
            return {}
        state = fingerprint(_notes_fingerprint(), *(passage.id for passage in self.passages))
        with suppress(LibraryError, KeyError):
            kept = json.loads(self._cache.read(_ORIGINALS, [_ORIGINALS])[_ORIGINALS])
            return dict(kept[state])
        from corpus.search.originals import find_originals

        found = find_originals(list(self.documents.values()), self.index)
        with suppress(LibraryError):
            self._cache.write(_ORIGINALS, {_ORIGINALS: json.dumps({state: found}).encode()})
        return found


@cache
def _notes_fingerprint() -> str:
    sources = (repr(notes.about(topic)) for topic in notes.topics())
    return fingerprint(*sources, *(note.id + note.title + note.text for note in notes.all_notes()))
