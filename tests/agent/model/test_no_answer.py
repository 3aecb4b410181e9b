"""Replies that state nothing wrong, but come from memory or are not meant for the customer."""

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


@pytest.mark.parametrize(
    ("reply", "fault"),
    [
        ("The customer needs a coupling and has not said what the motor drives.", "wrong_language"),
        ("Bitte rufen Sie dazu record_facts mit Ihren Angaben auf.", "tool_name"),
    ],
)
def test_a_reply_that_is_not_for_this_customer_is_replaced(talk, reply, fault):
    outcome = talk.say("Guten Tag, ich brauche eine Kupplung für meine Maschine.", says(reply))
    assert (outcome.turn.language, outcome.usage.interventions) == ("de", [fault])


@pytest.mark.parametrize(
    ("reply", "added"), [("I can't offer a price.", True), ("Sales will send you a quote.", False)]
)
def test_one_who_asks_the_price_hears_of_the_quote_form(talk, reply, added):
    turn = talk.say("What does it cost?", says(reply)).turn
    assert (turn.engine, turn.handover, "quote form" in turn.reply) == ("model", True, added)
