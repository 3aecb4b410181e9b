"""Keeps a service that is down from slowing each request."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager

from corpus.errors import LibraryError

RETRY_SECONDS = 10.0
_log = logging.getLogger(__name__)


class Outage:
    """Remembers that something failed, so that callers can do without it for a while."""

    def __init__(self, consequence: str):
        self._consequence = consequence
        self._failed_at: float | None = None

    @property
    def is_recent(self) -> bool:
        """Whether it is too soon to try again."""
        return self._failed_at is not None and time.monotonic() - self._failed_at < RETRY_SECONDS

    @contextmanager
    def tolerated(self) -> Iterator[None]:
        """Swallow a LibraryError, and log it once for each outage."""
        was_down = self._failed_at is not None
        if was_down:
            self._failed_at = time.monotonic()  # one caller tries again; the others do not queue behind it
        try:
            yield
        except LibraryError as error:
            if not was_down:
                _log.warning("%s; %s", error, self._consequence)
            self._failed_at = time.monotonic()
        else:
            self._failed_at = None
