"""What a conversation remembers between turns."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field, field_serializer

from agent.turn import Turn, Usage
from corpus.languages import DEFAULT_LANGUAGE
from tools.application import Application

Value = bool | int | float | str
"""What a field of an Application can hold."""

MAX_WORDS_CHARS = 120
"""How much of the customer's words is kept for one fact or figure."""
MAX_PENDING = 12
MAX_REMEMBERED = 60


class _State(BaseModel):
    model_config = ConfigDict(frozen=True)


class Option(_State):
    """One way to read a figure, in the field's unit."""

    field: str
    value: Value


class Clarification(_State):
    """A figure that is not recorded until the customer says which reading is meant."""

    words: str
    options: list[Option] = Field([], description="Empty if nothing suggests what the figure is.")
    hypothetical: bool = Field(False, description="The figure belongs to a what-if.")


class Case(_State):
    """One enquiry. It is stored as JSON, so every field has a default and a bounded size."""

    language: str = DEFAULT_LANGUAGE
    application: Application = Field(default_factory=lambda: Application.model_validate({}))
    evidence: dict[str, str] = Field({}, description="The customer's words behind each fact.")
    unknown: list[str] = Field([], description="Fields that the customer does not know; never asked again.")
    asked: list[str] = Field([], description="The fields of the open questions, in the order asked.")
    pending: list[Clarification] = Field([], description="Figures still to be clarified, the open one first.")
    what_if: dict[str, Value | None] = Field({}, description="The last what-if, which 'take that' adopts.")
    offer: Literal["what_if", "quote", "doubt"] | None = Field(None, description="What a bare yes accepts.")
    answer: str = Field("", description="Identifies the last answer given, so that it is not repeated.")
    told: list[str] = Field([], description="Keys of the warnings, doubts and hints already given.")

    @field_serializer("application")
    def _stated_only(self, application: Application) -> dict[str, object]:
        return application.stated()


class Outcome(_State):
    """A finished turn: what to store, what to send and what it cost."""

    case: Case
    turn: Turn
    usage: Usage = Field(default_factory=Usage)
    unanswered: bool = Field(False, description="The customer asked something that we could not answer.")
