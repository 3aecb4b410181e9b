"""The connection to Chroma: a server, or an instance inside this process.

The embedded instance lives in memory and is filled from the cached vectors. On disk it would not see what
another process wrote, and two processes that write to it can corrupt it.
"""

from __future__ import annotations

import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

from corpus.errors import LibraryError

if TYPE_CHECKING:
    import httpx
    from chromadb.api import ClientAPI
    from chromadb.api.models.Collection import Collection

TIMEOUT_SECONDS = 2.0
_WRITE_SECONDS = 60.0
_PREFIX = "shaftwise-1"  # the number is the version of what the collections hold
_creating = threading.Lock()  # Chroma keeps its clients in a registry that it does not guard


class Chroma:
    """Connects on first use, and again after a failure."""

    def __init__(self, url: str | None):
        self._url = url
        # All embedded clients of a process share one instance, so each library needs names of its own there.
        self._prefix = _PREFIX if url else f"{_PREFIX}-{secrets.token_hex(4)}"
        self._client: ClientAPI | None = None
        self._collections: dict[str, Collection] = {}
        self._lock = threading.Lock()

    @contextmanager
    def collection(self, name: str) -> Iterator[Collection]:
        """A collection, created if need be. Whatever goes wrong while it is used becomes a LibraryError."""
        try:
            yield self._collections.get(name) or self._open(name)
        except LibraryError:
            raise
        except Exception as error:  # the client raises ValueError, httpx's errors and bare Exception
            self._collections = {}  # a server that comes back may have lost them
            where = f" at {urlsplit(self._url).netloc.rpartition('@')[2]}" if self._url else ""
            cause = type(error).__name__ if self._url and "@" in self._url else str(error)[:200]
            raise LibraryError(f"Chroma{where} is not available ({cause})") from error

    def close(self) -> None:
        """Let go of the client, and of the memory that embedded collections hold."""
        with self._lock, _creating:
            client: Any = self._client
            if client is not None:
                for collection in () if self._url else self._collections.values():
                    client.delete_collection(collection.name)
                client.close()
            self._client, self._collections = None, {}

    def _open(self, name: str) -> Collection:
        with self._lock:
            self._client = self._client or (_remote(self._url) if self._url else _embedded())
            # Without an explicit None, Chroma attaches an embedder that downloads its model.
            collection = self._client.get_or_create_collection(
                f"{self._prefix}-{name}", configuration={"hnsw": {"space": "cosine"}}, embedding_function=None
            )
            self._collections[name] = collection
            return collection


def _embedded() -> ClientAPI:
    import chromadb
    from chromadb.config import Settings

    with _creating:
        return chromadb.EphemeralClient(Settings(anonymized_telemetry=False))


def _remote(url: str) -> ClientAPI:
    """Chroma's client waits for ever and has no setting for that, so ask first and then set its timeout."""
    import chromadb
    import httpx
    from chromadb.config import Settings

    address = httpx.URL(url)
    is_secure = address.scheme == "https"
    httpx.get(f"{url.rstrip('/')}/api/v2/heartbeat", timeout=TIMEOUT_SECONDS).raise_for_status()
    with _creating:
        client = chromadb.HttpClient(
            host=url.rstrip("/"),
            port=address.port or (443 if is_secure else 80),
            ssl=is_secure,
            settings=Settings(anonymized_telemetry=False),
        )
    private: Any = client
    private._server._session.event_hooks["request"].append(_limit_wait)
    return client


def _limit_wait(request: httpx.Request) -> None:
    """A customer waits for a read. Storing a large document may take the server much longer."""
    seconds = _WRITE_SECONDS if request.url.path.endswith(("/upsert", "/delete")) else TIMEOUT_SECONDS
    request.extensions["timeout"] = dict.fromkeys(("connect", "read", "write", "pool"), seconds)
