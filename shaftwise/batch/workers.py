"""Sizes a long list on several cores, a window of rows at a time, and keeps the rows in order."""

import multiprocessing
import os
import signal
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import islice

from agent.wording import wording_for
from shaftwise.batch.header import Header
from shaftwise.batch.listing import DriveList, Kind
from shaftwise.batch.results import Result, RowSizer
from shaftwise.batch.sheet import Row
from shaftwise.settings import Settings
from shaftwise.wiring import open_tables

ROWS_PER_WORKER = 1000
"""With fewer, starting a process takes longer than it saves."""
_MOST_WORKERS = 4
_WINDOW, _CHUNK = 4000, 50


@dataclass(frozen=True)
class _Job:
    """All that another process needs to size this list's rows."""

    header: Header
    decimal_mark: str | None
    language: str
    settings: Settings

    def sizer(self) -> RowSizer:
        return RowSizer(
            self.header, self.decimal_mark, wording_for(self.language), open_tables(self.settings)
        )


_sizer_of_this_worker = lru_cache(1)(_Job.sizer)


def sized_rows(
    drives: DriveList, language: str, settings: Settings
) -> Generator[tuple[Kind, Row, Result | None], None, None]:
    """Every row of the list, with its result if it is a drive."""
    rows = drives.rows()
    workers = min(os.cpu_count() or 1, _MOST_WORKERS, drives.count // ROWS_PER_WORKER)
    with _sizing(_Job(drives.header, drives.decimal_mark, language, settings), workers) as size_all:
        while window := list(islice(rows, _WINDOW)):
            results = size_all([row for kind, row in window if kind == "drive"])
            for kind, row in window:
                yield kind, row, next(results) if kind == "drive" else None


@contextmanager
def _sizing(job: _Job, workers: int) -> Iterator[Callable[[list[Row]], Iterator[Result]]]:
    sizer = job.sizer()  # Also where workers follow, so that a fault in the size tables is raised here.
    if workers < 2:
        yield partial(map, sizer.size)
        return
    # Ctrl-C is for this process to handle; leaving the block ends the workers.
    with multiprocessing.get_context("spawn").Pool(
        workers, signal.signal, (signal.SIGINT, signal.SIG_IGN)
    ) as pool:
        yield partial(pool.imap, partial(_size_in_worker, job), chunksize=_CHUNK)


def _size_in_worker(job: _Job, row: Row) -> Result:
    return _sizer_of_this_worker(job).size(row)
