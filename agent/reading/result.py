"""What one message says. The reader only reports: it changes no case and words no reply."""

from dataclasses import dataclass, field
from typing import Literal

from tools.answers import Query
from tools.application import PartChoice

Value = float | int | bool | str

IntentKind = Literal[
    "why",
    "why_not",  # parts, or else step
    "limits",  # field, if one is named
    "what_if",  # the changes are Reading.suppositions()
    "compare",  # parts: one alone is meant against the recommendation; none means the alternatives
    "check_part",  # parts, or else step; order_code too when bores were typed with it
    "look_up",  # query; a part that it leaves out means the recommended one
    "unknowns",  # which unknown matters, what else is needed
    "alternatives",
    "recommend",  # "which one do I need?", "go on": the sizing as it stands
    "show_facts",
    "why_ask",  # field, if one is named; else the open questions
    "where_find",  # field, if one is named; else the open questions
    "dispute",  # "that seems oversized"
    "question",  # for search; text is the question
    "start_over",  # the message's facts belong to the new case
    "another_drive",  # likewise, but concluded from the message and not asked for
    "convert",  # conversion
    "undo",  # "scratch that": take back the last message's facts
    "switch_language",  # language
    "person",
    "price",
    "delivery",
    "quote",
    "report",
    "help",  # "what can you do?"
    "greeting",
    "thanks",
    "goodbye",
    "off_topic",
]


@dataclass(frozen=True)
class Fact:
    """A value for a field of Application, in that field's unit and within its bounds."""

    field: str
    value: Value
    words: str
    hypothetical: bool = False
    inferred: bool = False
    """Concluded from context (a ball screw means positioning), not stated outright."""


@dataclass(frozen=True)
class Option:
    """One way to read unclear words: the fields that it would set."""

    changes: dict[str, Value]


@dataclass(frozen=True)
class Unclear:
    """Words that hold a figure which was not recorded. The customer must be asked.

    The next message is read with this passed back as `pending`, so that "the peak", "the first", "1030",
    "inch" or "yes" settles it and comes back as an ordinary Fact.
    """

    kind: Literal[
        "number",  # "1,500" could be 1.5 or 1500; options differ in value
        "unit",  # the unit is missing or could be two things; options differ in value
        "role",  # which quantity is meant; options differ in field
        "gear",  # the motor's figure or the gearbox output's; options in that order
        "conflict",  # two values for one field
        "unplaced",  # no field is evident; options may be empty
        "invalid",  # outside the field's bounds, or no such spider or hub; no options
    ]
    words: str
    options: tuple[Option, ...] = ()
    field: str | None = None
    """The field concerned, where that much is certain."""
    hypothetical: bool = False
    """Part of a what-if: once settled, it comes back as a hypothetical fact."""


@dataclass(frozen=True)
class GearInput:
    """A figure as it was told, which is or may be the motor's and so depends on the gear's ratio."""

    field: str
    value: float
    words: str = ""
    of_motor: bool = False
    used: bool = False
    """Taken as the output's for want of a ratio, so that it waits for none."""


@dataclass(frozen=True)
class Gear:
    """A gearbox between the motor and the coupling. The facts are those at the coupling."""

    behind: bool = False
    ratio: float | None = None
    inputs: tuple[GearInput, ...] = ()

    @property
    def lacks_ratio(self) -> bool:
        """Whether figures are held back until the ratio is known."""
        return self.ratio is None and any(not each.used for each in self.inputs)


@dataclass(frozen=True)
class Intent:
    """Something that the customer asks for, with whatever it names."""

    kind: IntentKind
    text: str = ""
    parts: tuple[PartChoice, ...] = ()
    step: int = 0
    """-1 for "one size smaller", 1 for "the next size up"."""
    order_code: str | None = None
    query: Query | None = None
    field: str | None = None
    language: str | None = None
    conversion: tuple[str, float, str] | None = None
    """A figure as it was written, its value in the unit asked for, and that unit as it was written."""


@dataclass(frozen=True)
class Reading:
    """All that was understood of one message."""

    language: str
    facts: list[Fact] = field(default_factory=list)
    """At most one real and one hypothetical fact for each field."""
    retracted: list[str] = field(default_factory=list)
    unknown: list[str] = field(default_factory=list)
    """Fields that the customer does not know. A bare "no idea" names those that were asked."""
    unclear: list[Unclear] = field(default_factory=list)
    intents: list[Intent] = field(default_factory=list)
    ask: list[str] = field(default_factory=list)
    """Fields to ask for next, since what was said cannot be relied on without them."""
    answer: bool | None = None
    """A plain yes or no that settled no field and no pending question."""
    supposed_away: list[str] = field(default_factory=list)
    """Stated fields that a what-if does without: "what if there is no gap?"."""
    gear: Gear | None = None
    """What is now known of a gearbox ahead of the coupling, if the message changes that."""
    supposed_gear: Gear | None = None
    """The gearbox that goes with the what-if."""
    mentioned: list[str] = field(default_factory=list)
    """Stated fields that a message without any figure names."""
    negated: list[str] = field(default_factory=list)
    """Stated fields that a clause names beside a "not", in words that may be a retraction."""

    def changes(self, *, hypothetical: bool = False) -> dict[str, Value]:
        """The real facts, or those of a what-if, by field."""
        return {fact.field: fact.value for fact in self.facts if fact.hypothetical == hypothetical}

    def suppositions(self) -> dict[str, Value | None]:
        """All that a what-if changes; None stands for a fact that it does without."""
        return {**dict.fromkeys(self.supposed_away), **self.changes(hypothetical=True)}
