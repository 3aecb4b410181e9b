"""Plays the customer's part of each dialogue."""

from collections.abc import Awaitable, Callable, Sequence

from agent.case import Case, Outcome
from agent.evaluation.dialogues import Dialogue
from agent.evaluation.scoring import Run, score
from agent.turn import Message

Answerer = Callable[[Case, Sequence[Message], str], Awaitable[Outcome]]
"""An engine: the case, the earlier messages and the new text give a finished turn."""


async def run_dialogue(dialogue: Dialogue, answer: Answerer) -> Run:
    """Hold a fresh conversation. The engine is not told the language: finding it is part of the test."""
    case = Case()
    history: list[Message] = []
    outcomes = []
    for text in dialogue.say:
        outcome = await answer(case, history, text)
        outcomes.append(outcome)
        # As the store would hand it back.
        case = Case.model_validate_json(outcome.case.model_dump_json())
        history = [
            *history,
            Message(role="user", text=text),
            Message(role="assistant", text=outcome.turn.reply),
        ]
    return score(dialogue, outcomes)
