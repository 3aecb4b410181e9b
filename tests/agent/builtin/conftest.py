import asyncio

import pytest

from agent.builtin import BuiltinEngine
from agent.case import Case
from agent.evaluation.dialogues import parse_dialogues
from agent.evaluation.runner import run_dialogue
from tools import load_size_tables


@pytest.fixture
def builtin(library):
    return BuiltinEngine(library, load_size_tables(None))


@pytest.fixture
def run_file(builtin):
    """Scores each dialogue of a file."""

    async def answer(case, _history, text):
        return builtin.answer(case, text)

    return lambda path: [
        asyncio.run(run_dialogue(each, answer)) for each in parse_dialogues(path.read_text(encoding="utf-8"))
    ]


@pytest.fixture
def last_outcome(builtin):
    """Holds a conversation, with the case stored as JSON between its turns."""

    def hold(*messages):
        case = Case()
        for message in messages:
            outcome = builtin.answer(case, message)
            case = Case.model_validate_json(outcome.case.model_dump_json())
        return outcome.model_copy(update={"case": case})

    return hold


@pytest.fixture
def after(last_outcome):
    return lambda *messages: last_outcome(*messages).case
