"""Connections and transactions, alike for SQLite and PostgreSQL."""

import asyncio
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

from sqlalchemy import URL, Connection, Engine, create_engine, event, exc, make_url

from agent.store.errors import Unavailable

P = ParamSpec("P")
T = TypeVar("T")

_THREADS = 8
_WAIT_SECONDS = 10
_SQLITE_SESSION = ("PRAGMA foreign_keys = ON", "PRAGMA synchronous = FULL", "PRAGMA secure_delete = ON")
_POSTGRES_SESSION = (f"SET statement_timeout = '{_WAIT_SECONDS}s'",)
_POSTGRES_DEFAULTS = {"connect_timeout": "3", "tcp_user_timeout": "10000", "client_encoding": "utf8"}


class Database:
    """A pool of connections, with as many threads so that the event loop never waits for one."""

    def __init__(self, location: str | Path) -> None:
        """`location` is a database URL, or the path of a SQLite file. Nothing is opened yet."""
        url = (
            URL.create("sqlite", database=str(location)) if isinstance(location, Path) else make_url(location)
        )
        self.file = Path(url.database or "") if url.get_backend_name() == "sqlite" else None
        """The SQLite file; None for PostgreSQL."""
        self._engine = _sqlite(url) if self.file else _postgres(url)
        # SQLite has one writer, and makes the others poll. A lock hands over without that delay.
        self._writers = threading.Semaphore(1 if self.file else _THREADS)
        self._threads = ThreadPoolExecutor(_THREADS, thread_name_prefix="store")

    async def run(self, work: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Do blocking work on one of the store's threads."""
        return await asyncio.get_running_loop().run_in_executor(self._threads, partial(work, *args, **kwargs))

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """A connection. A fault of the database, as opposed to one of the statement, raises Unavailable."""
        try:
            with self._engine.connect() as connection:
                yield connection
        except (exc.IntegrityError, exc.DataError):
            raise
        except exc.DBAPIError as error:
            raise Unavailable(str(error.orig).partition("\n")[0]) from None
        except exc.TimeoutError:
            raise Unavailable("no connection became free") from None

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction, which is on the disk when the block has ended."""
        if not self._writers.acquire(timeout=_WAIT_SECONDS):
            raise Unavailable("another write did not finish")
        try:
            with self.reading() as connection, connection.begin():
                yield connection
        finally:
            self._writers.release()

    def close(self) -> None:
        """Finish the work under way and close the connections."""
        self._threads.shutdown()
        self._engine.dispose()


def _sqlite(url: URL) -> Engine:
    return _engine(url, _SQLITE_SESSION, connect_args={"timeout": _WAIT_SECONDS})


def _postgres(url: URL) -> Engine:
    url = url.set(drivername="postgresql+psycopg", query=_POSTGRES_DEFAULTS | dict(url.query))
    # The ping replaces connections that a restart of the server has broken.
    return _engine(url, _POSTGRES_SESSION, pool_pre_ping=True)


def _engine(url: URL, session: tuple[str, ...], **options: Any) -> Engine:
    engine = create_engine(
        url,
        pool_size=_THREADS,
        pool_timeout=_WAIT_SECONDS,
        pool_use_lifo=True,
        hide_parameters=True,
        **options,
    )

    @event.listens_for(engine, "connect")
    def _set_up(connection: Any, _record: object) -> None:
        for statement in session:
            connection.execute(statement)
        connection.commit()

    return engine
