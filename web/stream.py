"""One turn as server-sent events: progress, the result card, and then the turn or an error."""

import asyncio
import json
import re
from collections.abc import AsyncIterator, Awaitable, Callable

from fastapi.responses import StreamingResponse

from agent.events import Event, OnProgress, Progress, SizingReady
from agent.turn import Turn
from web.errors import as_http

EVENT_STREAM = "text/event-stream"

_KEEP_ALIVE_SECONDS = 10
_ACCEPTED = re.compile(r"(text/event-stream|application/json)(?:[^,]{0,100}?;\s?q=(\d(?:\.\d*)?))?")


def wants_stream(accept: str) -> bool:
    """Whether an Accept header names the stream, and does not rank JSON above it.

    >>> [wants_stream(each) for each in ("*/*", "Text/Event-Stream", "text/event-stream;q=0")]
    [False, True, False]
    """
    weights = {kind: float(weight or 1) for kind, weight in _ACCEPTED.findall(accept.lower())}
    return 0 < weights.get(EVENT_STREAM, 0) >= weights.get("application/json", 0)


def turn_stream(answer: Callable[[OnProgress], Awaitable[Turn]]) -> StreamingResponse:
    """The response. Its header tells nginx to pass each event on at once."""
    return StreamingResponse(_frames(answer), media_type=EVENT_STREAM, headers={"X-Accel-Buffering": "no"})


async def _frames(answer: Callable[[OnProgress], Awaitable[Turn]]) -> AsyncIterator[str]:
    frames: asyncio.Queue[str | None] = asyncio.Queue()
    producing = asyncio.create_task(_produce(answer, frames.put_nowait))
    try:
        while True:
            try:
                frame = await asyncio.wait_for(frames.get(), _KEEP_ALIVE_SECONDS)
            except TimeoutError:
                frame = ": waiting\n\n"
            if frame is None:
                return
            yield frame
    finally:
        # If the client has gone, only the reporting stops. The service still finishes and stores the turn.
        producing.cancel()


async def _produce(
    answer: Callable[[OnProgress], Awaitable[Turn]], put: Callable[[str | None], None]
) -> None:
    latest: dict[str, Event] = {}

    def report(event: Event) -> None:
        if latest.get(event.name) != event:
            latest[event.name] = event
            put(_frame(event.name, event.data()))

    report(Progress(stage="reading"))
    try:
        turn = await answer(report)
        report(SizingReady(sizing=turn.sizing))
        put(_frame("turn", turn.model_dump_json()))
    except Exception as error:
        refusal = as_http(error)
        put(_frame("error", json.dumps({"status": refusal.status_code, "detail": refusal.detail})))
    put(None)


def _frame(name: str, data: str) -> str:
    # JSON leaves these three as they are, but some clients take them for the end of a line.
    for character in "\x85\u2028\u2029":
        data = data.replace(character, f"\\u{ord(character):04x}")
    return f"event: {name}\ndata: {data}\n\n"
