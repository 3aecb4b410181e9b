"""The bodies of the conversation routes."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, Field, StringConstraints

from agent.turn import MAX_MESSAGE_CHARS, Message
from corpus.passage import Passage
from tools.application import StrictInput
from tools.results import Sizing
from web.routes.common import LanguageTag

_EMAIL = re.compile(r"[^@\s<>,;]+@(?:[^@\s<>,;.]+\.)+[^@\s<>,;.]{2,}")


def _not_blank(text: str) -> str:
    if not text.strip():
        raise ValueError("Text should not be empty")
    return text


def _one_line(text: str) -> str:
    return " ".join(text.split())


def _email(text: str) -> str:
    if not _EMAIL.fullmatch(text):
        raise ValueError("Input should be an email address, such as name@example.com")
    return text


_Line = Annotated[str, StringConstraints(max_length=200), AfterValidator(_one_line)]
_ClientId = Annotated[str, StringConstraints(min_length=1, max_length=100)]


class NewConversation(StrictInput):
    """The language to start in. The conversation then follows the customer's."""

    language: LanguageTag | None = None


class LanguageChange(StrictInput):
    """The language to go on in."""

    language: LanguageTag


class NewMessage(StrictInput):
    """A customer's message."""

    text: Annotated[str, StringConstraints(max_length=MAX_MESSAGE_CHARS), AfterValidator(_not_blank)]
    message_id: _ClientId | None = Field(
        None, description="Of the client's making. A repeat is answered once."
    )


class QuoteRequest(StrictInput):
    """How to reach the customer."""

    name: Annotated[_Line, AfterValidator(_not_blank)]
    email: Annotated[_Line, AfterValidator(_email)]
    company: _Line | None = None
    quantity: int | None = Field(None, ge=1, le=1_000_000, strict=True)
    note: str | None = Field(None, max_length=5000)
    request_id: _ClientId | None = Field(None, description="Of the client's making. A repeat is stored once.")


class Created(BaseModel):
    """A new record."""

    id: str


class CitedMessage(Message):
    """A line of the transcript; only the assistant's have citations."""

    citations: list[Passage]


class Conversation(BaseModel):
    """All that a page needs to show a conversation again."""

    messages: list[CitedMessage]
    application: dict[str, Any] = Field(description="The stated fields of an Application.")
    sizing: Sizing
    language: str
    evidence: dict[str, str]
    suggestions: list[str]
    handover: bool
