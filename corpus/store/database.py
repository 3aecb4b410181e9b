"""A SQLite file that threads and processes share, and that knows its format."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from corpus.errors import LibraryError

FORMAT = 1
_BUSY_SECONDS = 30


class Database:
    """Opens, and if need be creates, its file on first use."""

    def __init__(self, path: Path, tables: tuple[str, ...]):
        self.path = path
        self._tables = tables
        self._connection: sqlite3.Connection | None = None
        self._lock = threading.Lock()

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[sqlite3.Connection]:
        """All of the statements take effect or none does, even if the process is killed."""
        with self._lock:
            try:
                self._connection = self._connection or self._open()
                with self._connection:
                    self._connection.execute("BEGIN IMMEDIATE" if write else "BEGIN")
                    yield self._connection
            except (sqlite3.Error, OSError) as error:
                raise LibraryError(f"{self.path}: {error}") from error

    def close(self) -> None:
        """Close the file. A later transaction opens it again."""
        with self._lock:
            if self._connection:
                self._connection.close()
            self._connection = None

    def _open(self) -> sqlite3.Connection:
        self.path.parent.mkdir(parents=True, exist_ok=True)
        connection = sqlite3.connect(self.path, _BUSY_SECONDS, isolation_level=None, check_same_thread=False)
        try:
            self._prepare(connection)
        except BaseException:
            connection.close()
            raise
        return connection

    def _prepare(self, connection: sqlite3.Connection) -> None:
        (found,) = connection.execute("PRAGMA user_version").fetchone()
        if found > FORMAT:
            raise LibraryError(f"{self.path}: written by a newer Shaftwise (format {found}); upgrade")
        if not found:
            tables = "".join(f"CREATE TABLE IF NOT EXISTS {table};" for table in self._tables)
            connection.executescript(f"BEGIN IMMEDIATE; {tables} PRAGMA user_version = {FORMAT}; COMMIT")
        connection.execute("PRAGMA secure_delete = ON")
