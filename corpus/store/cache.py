"""What is slow to work out and can be worked out again: vectors, and which passage belongs to which note."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from corpus.store.database import Database


class Cache:
    """Bytes by key, within a named space such as one embedder's vectors. The file may be deleted."""

    def __init__(self, path: Path):
        self._database = Database(
            path, ("cache (key TEXT, space TEXT, value BLOB, PRIMARY KEY (key, space))",)
        )

    def read(self, space: str, keys: Iterable[str]) -> dict[str, bytes]:
        """The values of those keys that have one."""
        query = "SELECT key, value FROM cache WHERE key = ? AND space = ?"
        with self._database.transaction() as database:
            return dict(row for key in keys for row in database.execute(query, (key, space)))

    def write(self, space: str, values: Mapping[str, bytes]) -> None:
        """Keep some values."""
        rows = [(key, space, value) for key, value in values.items()]
        with self._database.transaction(write=True) as database:
            database.executemany("INSERT OR REPLACE INTO cache VALUES (?, ?, ?)", rows)

    def forget(self, keys: Iterable[str]) -> None:
        """Drop some keys from every space."""
        with self._database.transaction(write=True) as database:
            database.executemany("DELETE FROM cache WHERE key = ?", [(key,) for key in keys])

    def close(self) -> None:
        """Close the file."""
        self._database.close()
