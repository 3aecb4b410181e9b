"""JSON in and out. What comes in is checked before any model, tool or database sees it."""

import json
import math
import re
from collections.abc import Callable, Coroutine, Iterator
from typing import Any

from fastapi import HTTPException, Request, Response
from fastapi.routing import APIRoute
from pydantic_core import to_json
from starlette.requests import ClientDisconnect

from agent.turn import MAX_MESSAGE_CHARS
from web.errors import invalid

MAX_BODY_BYTES = 256 * 1024
"""Room for the longest message, even if each character is escaped as a surrogate pair."""
MAX_NESTING = 8
MAX_VALUES = 1000

_MAX_INTEGER_DIGITS = 18
_MAX_KEY_CHARS = 60
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_TOO_DEEP = f"JSON may be nested at most {MAX_NESTING} levels deep"

Place = tuple[str | int, ...]


def json_response(result: object) -> Response:
    """Serialise a result that our own code has built, without validating it again."""
    return Response(to_json(result, inf_nan_mode="null"), media_type="application/json")


def storable(text: str) -> str:
    """Refuse text that UTF-8 or PostgreSQL cannot hold."""
    if found := _UNSTORABLE.search(text):
        kind = "a NUL character" if found[0] == "\x00" else "a lone surrogate, which is not valid Unicode,"
        raise ValueError(f"Text contains {kind} at position {found.start()}")
    return text


def parse_json(body: bytes) -> Any:
    """The value of a request body, or a 422 that says where and why it cannot be used."""
    try:
        value = json.loads(body, parse_int=_integer, object_pairs_hook=_without_repeats)
    except UnicodeDecodeError as error:
        raise invalid(
            ["body"], f"The body is not valid UTF-8, at byte {error.start}", "json_invalid"
        ) from None
    except json.JSONDecodeError as error:
        raise invalid(["body"], f"The body is not valid JSON: {error}", "json_invalid") from None
    except RecursionError:
        raise invalid(["body"], _TOO_DEEP, "too_deep") from None
    for count, (place, item) in enumerate(_walk(value, ("body",))):
        if count >= MAX_VALUES:
            raise invalid(["body"], f"The body may hold at most {MAX_VALUES} values", "too_long")
        _check(item, place)
    return value


def _integer(digits: str) -> int | float:
    # A float is quick to make from any number of digits, and each field then refuses it by name.
    return int(digits) if len(digits) <= _MAX_INTEGER_DIGITS else float(digits)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Keeping the last of two torques would be a silent misreading."""
    fields: dict[str, Any] = {}
    for name, value in pairs:
        if name in fields:
            raise invalid(["body", _shown(name)], "The field is given twice", "duplicate_key")
        fields[name] = value
    return fields


def _walk(value: object, place: Place) -> Iterator[tuple[Place, object]]:
    yield place, value
    if isinstance(value, dict | list) and len(place) > MAX_NESTING:
        raise invalid(place, _TOO_DEEP, "too_deep")
    if isinstance(value, dict):
        for name, item in value.items():
            inner = (*place, _shown(name))
            _check(name, inner)
            yield from _walk(item, inner)
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from _walk(item, (*place, index))


def _check(value: object, place: Place) -> None:
    if isinstance(value, float) and not math.isfinite(value):
        raise invalid(place, "Input should be a finite number", "finite_number")
    if isinstance(value, str):
        try:
            storable(value)
        except ValueError as error:
            raise invalid(place, str(error), "string_unicode") from None


def _shown(name: str) -> str:
    return _UNSTORABLE.sub("?", name[:_MAX_KEY_CHARS])


class _CheckedRequest(Request):
    """JSON is taken under any media type, since `curl -d` and `fetch` call it a form or plain text.

    That opens nothing to other sites, which are refused by their origin.
    """

    def __init__(self, request: Request) -> None:
        self._declared_type = request.headers.get("content-type", "json").lower()
        headers = [header for header in request.scope["headers"] if header[0] != b"content-type"]
        # As from a form, a parameter that is left empty counts as not given.
        query = b"&".join(
            pair for pair in request.scope["query_string"].split(b"&") if pair.partition(b"=")[2]
        )
        request.scope.update(headers=headers, query_string=query)
        super().__init__(request.scope, request.receive)

    async def body(self) -> bytes:
        if not hasattr(self, "_body"):
            self._body = await self._limited_body()
        return self._body

    async def json(self) -> Any:
        return parse_json(await self.body())

    async def _limited_body(self) -> bytes:
        declared = self.headers.get("content-length", "")
        if declared.isdecimal() and int(declared) > MAX_BODY_BYTES:
            raise _too_large()
        body = bytearray()
        try:
            async for chunk in self.stream():
                body += chunk
                if len(body) > MAX_BODY_BYTES:
                    raise _too_large()
        except ClientDisconnect:
            raise HTTPException(400, "The body is incomplete.") from None
        if body and "json" not in self._declared_type and not body.lstrip().startswith(b"{"):
            raise HTTPException(415, "Content-Type: the body must be JSON, sent as application/json.")
        return bytes(body)


def _too_large() -> HTTPException:
    return HTTPException(
        413,
        f"The body is too large: the limit is {MAX_BODY_BYTES} bytes, "
        f"and a message's text may have at most {MAX_MESSAGE_CHARS} characters.",
    )


class CheckedRoute(APIRoute):
    """A route whose body is held to the limits above."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handler = super().get_route_handler()

        async def checked(request: Request) -> Response:
            return await handler(_CheckedRequest(request))

        return checked
