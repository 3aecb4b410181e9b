"""What the routes work with, and the rules that the operator has set for clients."""

from dataclasses import dataclass, field
from typing import Annotated

from fastapi import Depends, Request

from agent.service import ConversationService
from agent.store.database import Database
from agent.store.quotes import QuoteStore
from corpus.library import Library
from tools import SizeTables
from web.webhook import Webhook


@dataclass(frozen=True, kw_only=True)
class Policy:
    """Who may do what, and how long conversations are kept."""

    admin_token: str | None = field(repr=False)
    allowed_origins: tuple[str, ...]
    rate_limit: tuple[int, int] | None
    """So many requests in so many seconds."""
    retention_days: float | None


@dataclass(frozen=True, kw_only=True)
class Backend:
    """The parts of one worker."""

    database: Database
    conversations: ConversationService
    quotes: QuoteStore
    library: Library
    tables: SizeTables
    webhook: Webhook | None
    policy: Policy


def backend_of(request: Request) -> Backend:
    """The busiest routes call this themselves: resolving a dependency costs as much as an empty request."""
    backend: Backend = request.app.state.backend
    return backend


async def _backend(request: Request) -> Backend:
    return backend_of(request)


Parts = Annotated[Backend, Depends(_backend)]
