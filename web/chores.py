"""What each worker does in the background. All of it is safe to do on several workers at once."""

import asyncio
import logging
from collections.abc import Awaitable, Callable
from functools import partial

from agent.store.conversations import ConversationStore
from agent.store.database import Database
from agent.store.errors import Unavailable
from web.backend import Backend

_log = logging.getLogger(__name__)

_DAY_SECONDS = 86_400
_LONGEST_EXPIRY_PAUSE_SECONDS = 600
_PAUSE_AFTER_FAULT_SECONDS = 5


def start_chores(backend: Backend) -> list[asyncio.Task[None]]:
    """Start expiry and the webhook, as far as they are set. The caller cancels the tasks."""
    chores: list[Callable[[], Awaitable[None]]] = []
    if days := backend.policy.retention_days:
        chores.append(partial(_expire, backend.database, days * _DAY_SECONDS))
    if backend.webhook:
        chores.append(backend.webhook.deliver_due)
    return [asyncio.create_task(_forever(chore)) for chore in chores]


async def _forever(chore: Callable[[], Awaitable[None]]) -> None:
    while True:
        try:
            await chore()
            continue
        except Unavailable as error:
            _log.error("database unavailable", extra={"cause": error.cause})
        except Exception:
            _log.exception("unexpected error in the background")
        await asyncio.sleep(_PAUSE_AFTER_FAULT_SECONDS)


async def _expire(database: Database, idle_seconds: float) -> None:
    while count := await database.run(ConversationStore(database).expire, idle_seconds):
        _log.info("conversations expired", extra={"count": count})
    await asyncio.sleep(min(idle_seconds / 2, _LONGEST_EXPIRY_PAUSE_SECONDS))
