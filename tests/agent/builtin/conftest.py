import pytest

from agent.builtin import BuiltinEngine
from agent.case import Case
from tools import load_size_tables


@pytest.fixture
def last_outcome(library):
    """Holds a conversation, with the case stored as JSON between its turns."""
    engine = BuiltinEngine(library, load_size_tables(None))

    def hold(*messages):
        case = Case()
        for message in messages:
            outcome = engine.answer(case, message)
            case = Case.model_validate_json(outcome.case.model_dump_json())
        return outcome.model_copy(update={"case": case})

    return hold


@pytest.fixture
def after(last_outcome):
    return lambda *messages: last_outcome(*messages).case
