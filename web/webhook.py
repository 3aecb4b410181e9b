"""Delivers each quote request to the operator's endpoint at least once, signed as Standard Webhooks are.

The queue is in the database, so it outlives a restart and any worker may take from it.
"""

import asyncio
import base64
import hmac
import logging
import time
from contextlib import suppress

import httpx
from pydantic_core import to_json

from agent.store.database import Database
from agent.store.quotes import Quote, QuoteStore
from corpus.languages import DEFAULT_LANGUAGE
from web.metrics import WEBHOOK_ATTEMPTS
from web.quotes import summarised

_log = logging.getLogger(__name__)

_TIMEOUT_SECONDS = 10
_CLAIM_SECONDS = _TIMEOUT_SECONDS + 5
_POLL_SECONDS = 1
_LONGEST_PAUSE_SECONDS = 600


def signature(secret: str, message_id: str, timestamp: int, body: bytes) -> str:
    """The `webhook-signature` header. The time is signed too, so that a receiver can refuse a replay."""
    digest = hmac.digest(secret.encode(), f"{message_id}.{timestamp}.".encode() + body, "sha256")
    return f"v1,{base64.b64encode(digest).decode()}"


def pause_after(attempt: int) -> int:
    """Seconds until the next attempt. There is no last one.

    >>> [pause_after(attempt) for attempt in (1, 2, 3, 10, 11, 5000)]
    [1, 2, 4, 512, 600, 600]
    """
    return min(1 << min(attempt - 1, 20), _LONGEST_PAUSE_SECONDS)


class Webhook:
    """One worker's sender."""

    def __init__(self, url: str, secret: str, database: Database, quotes: QuoteStore) -> None:
        self._url = url
        self._secret = secret
        self._run = database.run
        self._quotes = quotes
        self._woken = asyncio.Event()
        self._client = httpx.AsyncClient(timeout=_TIMEOUT_SECONDS)

    def wake(self) -> None:
        """A request has just been stored."""
        self._woken.set()

    async def deliver_due(self) -> None:
        """Send all that is due, then wait until there may be more."""
        self._woken.clear()
        while claimed := await self._run(self._quotes.claim_delivery, _CLAIM_SECONDS):
            quote, attempt = claimed
            failure = await self._post(quote)
            await self._run(self._quotes.finish_delivery, quote.id, pause_after(attempt) if failure else None)
            WEBHOOK_ATTEMPTS.labels("failed" if failure else "delivered").inc()
            if failure:
                _log.warning(
                    "webhook failed", extra={"quote": quote.id, "attempt": attempt, "cause": failure}
                )
        with suppress(TimeoutError):
            await asyncio.wait_for(self._woken.wait(), _POLL_SECONDS)

    async def aclose(self) -> None:
        """Close the connections."""
        await self._client.aclose()

    async def _post(self, quote: Quote) -> str | None:
        """Why the endpoint did not take the request; None if it did."""
        event = {
            "type": "quote.created",
            "timestamp": quote.created_at,
            "data": summarised(quote, DEFAULT_LANGUAGE),
        }
        body, now = to_json(event), int(time.time())
        headers = {
            "content-type": "application/json",
            "webhook-id": quote.id,
            "webhook-timestamp": str(now),
            "webhook-signature": signature(self._secret, quote.id, now, body),
        }
        request = self._client.stream("POST", self._url, content=body, headers=headers)
        try:
            async with asyncio.timeout(_TIMEOUT_SECONDS), request as response:
                return None if response.is_success else f"HTTP {response.status_code}"
        except (httpx.HTTPError, TimeoutError) as error:
            # The error's text would give away the URL, which often holds a secret.
            return type(error).__name__
