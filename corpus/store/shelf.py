"""The documents' text on this machine. Everything else is derived from it."""

import sqlite3
from pathlib import Path

from pydantic import ValidationError

from corpus.document import Document
from corpus.errors import LibraryError
from corpus.store.database import Database


class Shelf:
    """Documents by name. A change is one transaction, and is seen at once by other processes."""

    def __init__(self, path: Path):
        self._database = Database(
            path,
            (
                "documents (name TEXT PRIMARY KEY, digest TEXT NOT NULL, json TEXT NOT NULL)",
                "changes (revision INTEGER PRIMARY KEY AUTOINCREMENT)",
            ),
        )

    def revision(self) -> int:
        """A number that grows with each change; 0 before the first."""
        if not self._database.path.exists():
            return 0
        with self._database.transaction() as database:
            return int(database.execute("SELECT max(revision) FROM changes").fetchone()[0] or 0)

    def digests(self) -> dict[str, str]:
        """The digest of each document by its name."""
        with self._database.transaction() as database:
            return dict(database.execute("SELECT name, digest FROM documents"))

    def documents(self) -> dict[str, Document]:
        """All documents, in the order of their names."""
        with self._database.transaction() as database:
            rows = database.execute("SELECT name, json FROM documents ORDER BY name").fetchall()
        return {name: parse_document(name, json) for name, json in rows}

    def put(self, document: Document) -> None:
        """Add a document, or replace the one of its name."""
        with self._database.transaction(write=True) as database:
            row = (document.name, document.digest, document.model_dump_json())
            database.execute("INSERT OR REPLACE INTO documents VALUES (?, ?, ?)", row)
            _count_change(database)

    def remove(self, name: str) -> None:
        """Remove a document, if it is there."""
        with self._database.transaction(write=True) as database:
            database.execute("DELETE FROM documents WHERE name = ?", (name,))
            _count_change(database)

    def close(self) -> None:
        """Close the file."""
        self._database.close()


def parse_document(name: str, json: str) -> Document:
    """A document from its stored form."""
    try:
        return Document.model_validate_json(json)
    except ValidationError as error:
        raise LibraryError(f"{name}: stored in a format that this version cannot read") from error


def _count_change(database: sqlite3.Connection) -> None:
    database.execute("DELETE FROM changes")
    database.execute("INSERT INTO changes DEFAULT VALUES")
