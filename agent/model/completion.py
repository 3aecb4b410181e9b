"""Makes one model reply usable, or says why it is not."""

import json
import re
from collections.abc import Collection, Iterator
from typing import Any

from langchain_core.messages import AIMessage, ToolCall
from langchain_core.messages.tool import tool_call

from agent.model.client import ModelError

MAX_COMPLETION_CHARS = 20_000
MAX_TOOL_CALLS = 12

_THOUGHTS = re.compile(r"\A.*</think>|<think>.*\Z", re.DOTALL)
_CALL_MARKUP = re.compile(r'<\|?/?(?:tool|function|python_tag)|\[TOOL_CALLS\]|```|\{\s*"')
_NAME_BEFORE = re.compile(r"(\w+)(?:\[ARGS\]|[\s>(:=])*\Z")
_OBJECT_START = re.compile(r'\{\s*["}]')
_MAX_OBJECTS = 50


def usable(message: AIMessage, tool_names: Collection[str]) -> tuple[str, list[ToolCall]]:
    """The reply's prose or its tool calls, whether these came as such or were written as text."""
    finish = message.response_metadata.get("finish_reason")
    if finish == "content_filter" or message.additional_kwargs.get("refusal"):
        raise ModelError("content_filter")
    text = _THOUGHTS.sub("", message.text).strip()
    if finish == "length" or len(text) > MAX_COMPLETION_CHARS:
        raise ModelError("truncated_reply")
    if message.invalid_tool_calls:
        raise ModelError("tool_arguments")
    calls = message.tool_calls or list(_written_calls(text, tool_names))
    if len(calls) > MAX_TOOL_CALLS:
        raise ModelError("tool_loop")
    if any(call["name"] not in tool_names for call in calls):
        raise ModelError("unknown_tool")
    if calls:
        return "", calls
    if _CALL_MARKUP.search(text) or any(f"{name}(" in text for name in tool_names):
        raise ModelError("tool_arguments")
    if not re.search(r"\w", text):
        raise ModelError("empty_reply")
    return text, []


def _written_calls(text: str, tool_names: Collection[str]) -> Iterator[ToolCall]:
    """Calls in the forms that small models write: tagged, fenced or bare JSON, or `name({...})`."""
    for start, data in _objects(text):
        before = _NAME_BEFORE.search(text[max(start - 40, 0) : start])
        if before and before[1] in tool_names:
            yield tool_call(name=before[1], args=data, id=None)
            continue
        call = data["function"] if isinstance(data.get("function"), dict) else data
        if isinstance(name := call.get("name"), str):
            yield tool_call(name=name, args=_arguments(call), id=None)


def _objects(text: str) -> Iterator[tuple[int, dict[str, Any]]]:
    decoder = json.JSONDecoder()
    end = 0
    for _ in range(_MAX_OBJECTS):
        if not (found := _OBJECT_START.search(text, end)):
            return
        try:
            data, end = decoder.raw_decode(text, found.start())
        except (ValueError, RecursionError):
            raise ModelError("tool_arguments") from None
        yield found.start(), data


def _arguments(call: dict[str, Any]) -> dict[str, Any]:
    arguments = call.get("arguments", call.get("parameters")) or {}
    if isinstance(arguments, str):
        arguments = next((data for _, data in _objects(arguments)), None)
    if not isinstance(arguments, dict):
        raise ModelError("tool_arguments")
    return arguments
