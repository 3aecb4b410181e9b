"""What one turn returns, and what an engine reports about it."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, field_serializer

from corpus.passage import Passage
from tools.application import Application
from tools.results import Sizing

MAX_MESSAGE_CHARS = 20_000


class Message(BaseModel):
    """One line of the transcript."""

    model_config = ConfigDict(frozen=True)

    role: Literal["user", "assistant"]
    text: str


class Turn(BaseModel):
    """The answer to one message."""

    model_config = ConfigDict(frozen=True)

    reply: str = Field(description="Plain text. Lines may start with '- '; [1] refers to the first citation.")
    language: str
    application: Application
    sizing: Sizing = Field(description="Of `application`; a what-if changes neither.")
    citations: list[Passage] = []
    engine: Literal["builtin", "model"]
    suggestions: list[str] = Field([], description="Quick replies, each of which can be sent as it is.")
    evidence: dict[str, str] = Field({}, description="The customer's words behind each fact.")
    handover: bool = Field(False, description="The customer should be offered the quote form.")

    @field_serializer("application")
    def _stated_only(self, application: Application) -> dict[str, object]:
        return application.stated()


class Usage(BaseModel):
    """What a turn cost and what went wrong in it, for logs, metrics and evaluation."""

    model_calls: int = 0
    input_tokens: int = 0
    output_tokens: int = 0
    interventions: list[str] = Field([], description="The kind of each thing that a guard stopped.")
    fallback: str | None = Field(None, description="Why the built-in engine took the turn over.")
