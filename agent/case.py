"""What a conversation remembers between turns."""

from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, field_serializer

from agent.reading.result import Gear, Intent, Unclear, Value
from agent.turn import Turn, Usage
from corpus.languages import DEFAULT_LANGUAGE
from tools.answers import OrderCode, Query
from tools.application import Application
from tools.results import Sizing, Status

MAX_WORDS_CHARS = 120
"""How much of the customer's words is kept for one fact or figure."""
MAX_PENDING = 12
MAX_REMEMBERED = 100


class _State(BaseModel):
    model_config = ConfigDict(frozen=True)


class Answer(_State):
    """As much of a sizing as tells whether the next one is news."""

    status: Status = "needs_input"
    name: str = ""
    order_code: str = ""

    @classmethod
    def of(cls, sizing: Sizing, *, settled: bool, doubted: bool) -> Self:
        """As it was given: provisional while a figure is in question, and no refusal during a doubt."""
        part = sizing.recommendation
        if part is None:
            return cls() if doubted else cls(status=sizing.status)
        status = sizing.status if settled and not doubted else "provisional"
        return cls(status=status, name=part.name, order_code=part.order_code)


class Case(_State):
    """One enquiry. It is stored as JSON, so every field has a default and a bounded size."""

    language: str = DEFAULT_LANGUAGE
    application: Application = Field(default_factory=lambda: Application.model_validate({}))
    evidence: dict[str, str] = Field({}, description="The customer's words behind each fact.")
    unknown: list[str] = Field([], description="Fields that the customer does not know; never asked again.")
    asked: list[str] = Field([], description="The fields of the open questions, in the order asked.")
    insisted: list[str] = Field([], description="Fields without which the stated facts cannot be relied on.")
    pending: list[Unclear] = Field([], description="Figures still to be clarified, the open one first.")
    gear: Gear = Field(Gear(), description="A gearbox between the motor and the coupling.")
    what_if: dict[str, Value | None] = Field({}, description="The last what-if, which 'take that' adopts.")
    undo: dict[str, Value | None] = Field({}, description="What the last changed fields held before.")
    what_if_gear: Gear | None = Field(None, description="The gearbox that goes with `what_if`.")
    undo_gear: Gear | None = Field(None, description="The gearbox that goes with `undo`.")
    queried: list[str] = Field([], description="Facts that the last reply offered to drop.")
    offer: Literal["what_if", "supposing", "quote", "doubt", "look_up"] | None = Field(
        None, description="What the next short answer refers to; `supposing` is a what-if being clarified."
    )
    deferred: Intent | None = Field(
        None, description="A request that waits for data, such as a part to check."
    )
    subject: OrderCode | None = Field(None, description="The part that the customer last named.")
    looked_up: Query | None = Field(None, description="What the last message asked of the tables.")
    answer: Answer = Field(default_factory=Answer, description="The last answer, so that it is not repeated.")
    told: list[str] = Field([], description="Keys of the warnings, doubts and hints already given.")

    def qualified(self, sizing: Sizing) -> Sizing:
        """The sizing of these facts as it was given: provisional while a figure is in question."""
        held_back = sizing.status == "selected" and self.answer.status == "provisional"
        return sizing.model_copy(update={"status": "provisional"}) if held_back else sizing

    @field_serializer("application")
    def _stated_only(self, application: Application) -> dict[str, object]:
        return application.stated()


class Outcome(_State):
    """A finished turn: what to store, what to send and what it cost."""

    case: Case
    turn: Turn
    usage: Usage = Field(default_factory=Usage)
    unanswered: bool = Field(False, description="The customer asked something that we could not answer.")
