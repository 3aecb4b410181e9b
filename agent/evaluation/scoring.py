"""Holds one run of a dialogue against what its line expects."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import Literal

from pydantic import BaseModel

from agent.case import Case, Outcome
from agent.evaluation.dialogues import Dialogue
from agent.turn import Turn, Usage

TOLERANCE = 0.01

Fault = Literal["queried", "missed", "silent_misread"]
"""Queried: the customer is being asked about the field. Otherwise it is missed if empty, misread if not."""


class WrongFact(BaseModel):
    """A field that does not hold what it should."""

    field: str
    expected: float | int | bool | str | None
    found: float | int | bool | str | None
    fault: Fault


class Run(BaseModel):
    """One dialogue, run once."""

    id: str
    passed: bool
    facts_right: int
    wrong_facts: list[WrongFact]
    size_right: bool | None
    """None if the line names neither family nor size."""
    problems: list[str]
    """What else differs from the line."""
    turns_to_answer: int | None
    """The first turn that had a recommendation."""
    replies: list[str]
    usage: list[Usage]


def score(dialogue: Dialogue, outcomes: Sequence[Outcome]) -> Run:
    """Judge the outcomes of a dialogue's messages."""
    last = outcomes[-1]
    expected = dialogue.facts.model_dump(exclude_unset=True) | dict.fromkeys(dialogue.unset)
    wrong = list(_wrong_facts(expected, last.case))
    wrong_part = list(_wrong_part(dialogue, last.turn))
    problems = [*wrong_part, *_wrong_turn(dialogue, last.turn)]
    answered = (number for number, each in enumerate(outcomes, 1) if each.turn.sizing.recommendation)
    return Run(
        id=dialogue.id,
        passed=not wrong and not problems,
        facts_right=len(expected) - len(wrong),
        wrong_facts=wrong,
        size_right=not wrong_part if dialogue.family or dialogue.size else None,
        problems=problems,
        turns_to_answer=next(answered, None),
        replies=[each.turn.reply for each in outcomes],
        usage=[each.usage for each in outcomes],
    )


def _wrong_facts(expected: dict[str, float | str | None], case: Case) -> Iterator[WrongFact]:
    for field, value in expected.items():
        found = getattr(case.application, field)
        if not _same(value, found):
            unnoticed: Fault = "missed" if found is None else "silent_misread"
            fault = "queried" if _is_queried(field, case) else unnoticed
            yield WrongFact(field=field, expected=value, found=found, fault=fault)


def _same(expected: object, found: object) -> bool:
    if isinstance(expected, float) and isinstance(found, float):
        return math.isclose(found, expected, rel_tol=0, abs_tol=abs(expected) * TOLERANCE * (1 + 1e-9))
    return expected == found


def _is_queried(field: str, case: Case) -> bool:
    """Whether a question is open that would put the field right."""
    return field in case.asked or any(
        entry.field == field or any(field in option.changes for option in entry.options)
        for entry in case.pending
    )


def _wrong_part(dialogue: Dialogue, turn: Turn) -> Iterator[str]:
    part = turn.sizing.recommendation
    family = part or turn.sizing.requirement
    yield from _differs("family", dialogue.family, family and family.family)
    yield from _differs("size", dialogue.size, part and part.size)


def _wrong_turn(dialogue: Dialogue, turn: Turn) -> Iterator[str]:
    yield from _differs("status", dialogue.status, turn.sizing.status)
    yield from _differs("language", dialogue.language, turn.language)
    yield from _differs("cites", dialogue.cites, bool(turn.citations))
    yield from (f"reply: does not match {each}" for each in dialogue.reply if not re.search(each, turn.reply))
    yield from (f"never: matches {each}" for each in dialogue.never if re.search(each, turn.reply))


def _differs(name: str, expected: object, found: object) -> Iterator[str]:
    if expected is not None and expected != found:
        yield f"{name}: expected {expected}, found {found}"
