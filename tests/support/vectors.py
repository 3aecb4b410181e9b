"""The notes are embedded once a test run. Each further data folder starts from that cache."""

import sqlite3
import tempfile
from contextlib import closing
from functools import cache
from pathlib import Path

from corpus.library import Library

CACHE = Path("library") / "cache.sqlite3"


@cache
def _vectors():
    with tempfile.TemporaryDirectory() as folder:
        with closing(Library(Path(folder))) as library:
            library.warm_up()
        with closing(sqlite3.connect(folder / CACHE)) as database:
            return database.serialize()


def with_vectors(data_dir):
    """The folder, given the cache unless it has one."""
    path = data_dir / CACHE
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_vectors())
    return data_dir
