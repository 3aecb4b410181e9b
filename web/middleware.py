"""What happens around every request. It is plain ASGI, so it adds no task and buffers no stream."""

import logging
import math
import time
from collections.abc import Collection

from fastapi import HTTPException
from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from web import metrics
from web.errors import as_http, error_response
from web.rate import RateLimit

_log = logging.getLogger("web.requests")

_API = "/api/"
_PROBES = ("/healthz", "/metrics")
_UNCOUNTED = ("/api/v1/texts",)
_METHODS = ("GET", "HEAD", "POST", "PATCH", "DELETE", "OPTIONS")


def client_address(scope: Scope) -> str:
    """The client's address. Behind a trusted proxy, the server has taken it from X-Forwarded-For."""
    return str(scope["client"][0]) if scope.get("client") else ""


class Observe:
    """Logs and counts each request, and answers for an error that nothing else has caught.

    A request is named by its route's pattern, since the path holds the key to a conversation.
    """

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["path"] in _PROBES:
            await self._app(scope, receive, send)
            return
        started, status = time.perf_counter(), 0

        async def note_status(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
            await send(message)

        try:
            await self._app(scope, receive, note_status)
        except Exception as error:
            response = error_response(as_http(error))
            if not status:
                await response(scope, receive, note_status)
        finally:
            _record(scope, status, time.perf_counter() - started)


def _record(scope: Scope, status: int, seconds: float) -> None:
    method = scope["method"] if scope["method"] in _METHODS else "other"
    route = getattr(scope.get("route"), "path", "other")
    metrics.count_request(method, route, status, seconds)
    details = {"method": method, "route": route, "status": status, "ms": round(seconds * 1000, 1)}
    _log.info("request", extra=details | {"client": client_address(scope)})


class Gate:
    """Turns away foreign sites and hasty clients from the API before any body is read."""

    def __init__(self, app: ASGIApp, origins: Collection[str], rate: tuple[int, int] | None) -> None:
        self._app = app
        self._origins = origins
        self._rate = RateLimit(*rate) if rate else None

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or not scope["path"].startswith(_API):
            await self._app(scope, receive, send)
            return

        async def mark_private(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers["Cache-Control"] = "no-store"
                headers["X-Content-Type-Options"] = "nosniff"
            await send(message)

        refusal = self._foreign(Headers(scope=scope)) or self._hasty(scope)
        await (error_response(refusal) if refusal else self._app)(scope, receive, mark_private)

    def _foreign(self, headers: Headers) -> HTTPException | None:
        """CORS alone would only hide the answer from the other site, after the work was done."""
        origin = headers.get("origin")
        if origin is None or origin in self._origins or "*" in self._origins:
            return None
        if headers.get("sec-fetch-site") == "same-origin" or origin.partition("://")[2] == headers.get(
            "host"
        ):
            return None
        return HTTPException(403, "Origin: this site is not listed in SHAFTWISE_ALLOWED_ORIGINS.")

    def _hasty(self, scope: Scope) -> HTTPException | None:
        if self._rate is None or scope["path"] in _UNCOUNTED:
            return None
        if wait := math.ceil(self._rate.wait(client_address(scope))):
            cause = f"Too many requests: the rate limit is reached. Try again in {wait} s."
            return HTTPException(429, cause, {"Retry-After": str(wait)})
        return None
