"""Shares the documents between hosts through their Chroma server.

The server holds each document as one record, so a change is atomic there too. Each host keeps a copy on its
own shelf, from which it goes on answering while the server is down, and refills a server that has lost its
data. A removed document leaves an empty record, or another host would put it back.
"""

import threading
import time

from corpus.document import Document, fingerprint
from corpus.store.chroma import Chroma
from corpus.store.outage import Outage
from corpus.store.shelf import Shelf, parse_document

POLL_SECONDS = 2.0
_COLLECTION = "documents"
_REMOVED = ""


class Sharing:
    """Keeps one host's shelf in step with the server."""

    def __init__(self, chroma: Chroma, shelf: Shelf):
        self._chroma = chroma
        self._shelf = shelf
        self._outage = Outage("documents from other hosts will appear when it is back")
        self._changing = threading.Lock()
        self._poller: threading.Thread | None = None
        self._polled_at = -POLL_SECONDS

    @property
    def is_down(self) -> bool:
        """Whether the server failed a moment ago."""
        return self._outage.is_recent

    def put(self, document: Document) -> None:
        """Add or replace a document for all hosts."""
        with self._changing:
            self._publish(document.name, document.digest, document.model_dump_json())
            self._shelf.put(document)

    def remove(self, name: str) -> None:
        """Remove a document for all hosts."""
        with self._changing:
            self._publish(name, _REMOVED, "")
            self._shelf.remove(name)

    def synchronise(self) -> None:
        """Take over what the server holds, and give it what it has never heard of."""
        self._polled_at = time.monotonic()
        own = self._shelf.digests()
        with self._chroma.collection(_COLLECTION) as collection:
            records = collection.get(include=["metadatas"])["metadatas"] or []
        shared = {str(record["name"]): record["digest"] for record in records}
        for name, digest in shared.items():
            if digest != own.get(name, _REMOVED):
                self._fetch(name)
        if own.keys() - shared.keys():
            for document in self._shelf.documents().values():
                if document.name not in shared:
                    self.put(document)

    def try_to_synchronise(self) -> None:
        """The same, but a server that is down is left alone for a while and raises nothing."""
        if not self.is_down:
            with self._outage.tolerated():
                self.synchronise()

    def poll(self) -> None:
        """Synchronise in the background if that is due, for callers that must not wait on the network."""
        if time.monotonic() - self._polled_at >= POLL_SECONDS and not self.is_down:
            self._polled_at = time.monotonic()
            self._poller = threading.Thread(target=self.try_to_synchronise, name="library-poll")
            self._poller.start()

    def close(self) -> None:
        """Wait for a poll that is under way."""
        if self._poller and self._poller.is_alive():
            self._poller.join()

    def _publish(self, name: str, digest: str, json: str) -> None:
        with self._chroma.collection(_COLLECTION) as collection:
            metadata = {"name": name, "digest": digest}
            collection.upsert(fingerprint(name), embeddings=[1.0], metadatas=metadata, documents=json)

    def _fetch(self, name: str) -> None:
        with self._changing:
            with self._chroma.collection(_COLLECTION) as collection:
                (json,) = collection.get(fingerprint(name), include=["documents"])["documents"] or [""]
            if json:
                self._shelf.put(parse_document(name, json))
            else:
                self._shelf.remove(name)
