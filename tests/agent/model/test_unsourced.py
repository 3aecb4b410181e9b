"""A model that answers a question about the catalogues from memory."""

import pytest

from tests.support.model_server import says


@pytest.mark.parametrize(
    ("question", "from_memory", "true"),
    [
        ("Is a set screw hub with a key good for heavy reversing?", "Yes, it is ideal for that.", "not"),
        ("What is the rated torque of a ROTEX GS 24 with the yellow spider?", "Which spider is it?", "35 Nm"),
    ],
)
def test_the_catalogues_answer_instead(talk, question, from_memory, true):
    outcome = talk.say(question, says(from_memory))
    assert (outcome.turn.engine, outcome.usage.interventions) == ("builtin", ["unsourced"])
    assert true in outcome.turn.reply
    assert outcome.turn.citations


def test_what_the_catalogues_do_not_cover_needs_no_tool(talk):
    outcome = talk.say("Who won the chess championship?", says("I can only help with couplings."))
    assert outcome.turn.engine == "model"
