"""An obliging model: what a turn costs, what each tool gives it, and what the client sees."""

import asyncio
import json

import pytest

from agent.case import Case
from agent.events import Progress, SizingReady
from agent.model.actions import ACTIONS
from tests.agent.model.drives import ANSWER, ARGUMENTS, AXIS, FACTS, RECORDS_AXIS
from tests.support.model_server import COMPLETION_TOKENS, PROMPT_TOKENS, calls, records, says

AT_70 = {"changes": [{"field": "temperature_c", "words": "70 °C"}]}
TOOL_RESULTS = {
    "explain": ({}, "206.4"),
    "check_part": ({"size": 28}, "160 Nm"),
    "check_order_code": ({"order_code": "ROTEX GS 28 98 Sh-A-GS 6.0 light - Ø32 6.0 light - Ø30"}, "160 Nm"),
    "compare": ({"parts": [{"size": "38"}, {"size": "42"}]}, "450 Nm"),
    "alternatives": ({}, "64 Sh-D"),
    "limits": ({}, "178"),
    "unknowns": ({}, "assumed"),
    "what_if": (AT_70, "ROTEX GS 42"),
    "look_up": ({"quantity": "rated_torque", "family": "rotex_gs", "size": "38", "spider": "92A"}, "190 Nm"),
    "search": ({"query": "Why is a service factor needed?"}, "service factor"),
    "hand_over": ({}, "quote form"),
}


def test_an_ordinary_turn_takes_two_calls(talk):
    outcome = talk.say(AXIS, RECORDS_AXIS, says(f"{ANSWER} [1]"))
    assert outcome.turn.engine == "model"
    assert outcome.turn.reply == f"{ANSWER} [1]"
    assert FACTS.items() <= talk.facts.items()
    assert "144 Nm" in outcome.turn.evidence["peak_torque_nm"]
    assert [passage.topic for passage in outcome.turn.citations] == ["peak_torque"]
    assert outcome.usage.model_dump() == {
        "model_calls": 2,
        "input_tokens": 2 * PROMPT_TOKENS,
        "output_tokens": 2 * COMPLETION_TOKENS,
        "interventions": [],
        "fallback": None,
    }


def test_recording_returns_the_sizing_its_reasons_and_a_passage(talk):
    talk.say(AXIS, RECORDS_AXIS, says(ANSWER))
    for expected in ("ROTEX GS 38", "262.4 Nm", "ROTEX GS 28, FAILS", "[1] Summary of"):
        assert expected in talk.results


def test_code_fills_in_references(talk):
    outcome = talk.say(
        AXIS, RECORDS_AXIS, says("{part} needs {peak_torque.required} for your {peak_torque_nm}.")
    )
    assert outcome.turn.reply == "ROTEX GS 38 needs 262.4 Nm for your 144 Nm."


def test_a_model_that_calls_no_tool_loses_no_fact(talk):
    outcome = talk.say(AXIS, says(ANSWER))
    assert (outcome.turn.engine, outcome.usage.model_calls) == ("model", 1)
    assert FACTS.items() <= talk.facts.items()
    assert outcome.turn.reply.startswith(ANSWER)
    assert "1030 kg" in outcome.turn.reply


def test_every_tool_is_covered_here():
    assert {"record_facts", *TOOL_RESULTS} == ACTIONS.keys()


@pytest.mark.parametrize("name", TOOL_RESULTS)
def test_each_tool_answers_and_changes_no_fact(talk, name):
    arguments, expected = TOOL_RESULTS[name]
    before = talk.given(AXIS).case.application
    outcome = talk.say("What if it were 70 °C?", calls((name, arguments)), says("Here you are."))
    assert expected in talk.results
    assert (outcome.turn.engine, outcome.turn.application) == ("model", before)


@pytest.mark.parametrize("arguments", [{"size": "huge"}, {"family": "acme"}, {"spider": "99 Sh-Z"}])
def test_a_wrong_value_comes_back_as_a_result(talk, arguments):
    talk.given(AXIS)
    outcome = talk.say("And another one?", calls(("check_part", arguments)), says("Which size do you mean?"))
    assert talk.results.startswith("Error:")
    assert outcome.turn.engine == "model"


def test_parallel_calls_see_the_facts_whatever_their_order(talk):
    step = calls(("check_part", {"size": "28"}), ("explain", {}), ("record_facts", ARGUMENTS))
    outcome = talk.say(f"{AXIS} Why not a 28?", step, says("The 28 carries only 160 Nm."))
    recorded, explained, checked = talk.server.requests[-1].tool_results
    assert ("Status:" in recorded, "206.4" in explained, "160 Nm" in checked) == (True, True, True)
    assert (outcome.turn.engine, outcome.usage.model_calls) == ("model", 2)


CALL = json.dumps({"name": "record_facts", "arguments": ARGUMENTS})


@pytest.mark.parametrize(
    "written",
    [
        CALL,
        f"<tool_call>\n{CALL}\n</tool_call>",
        f"Let me record that.\n```json\n{CALL}\n```",
        f"[TOOL_CALLS][{CALL}]",
        f"<function=record_facts>{json.dumps(ARGUMENTS)}</function>",
        f"record_facts({json.dumps(ARGUMENTS)})",
        json.dumps({"function": {"name": "record_facts", "arguments": json.dumps(ARGUMENTS)}}),
        json.dumps({"name": "record_facts", "parameters": {"rated_torque_nm": "43 Nm"}}),
    ],
    ids=range(8),
)
def test_a_tool_call_written_as_text_is_run(talk, written):
    outcome = talk.say(AXIS, says(written), says(ANSWER))
    assert "ROTEX GS 38" in talk.results
    assert outcome.turn.reply.startswith(ANSWER)


def test_thoughts_and_markup_are_not_sent(talk):
    outcome = talk.say(AXIS, RECORDS_AXIS, says("<think>Maybe 999 Nm?</think>\n* Take the **ROTEX GS 38**."))
    assert outcome.turn.reply == "- Take the ROTEX GS 38."


def test_the_card_comes_before_the_prose(talk):
    talk.say(AXIS, RECORDS_AXIS, says(ANSWER))
    first, card, *rest = talk.events
    assert first == Progress(stage="reading")
    assert json.loads(card.data())["recommendation"]["size"] == "38"
    assert rest == [Progress(stage="sizing"), Progress(stage="writing")]


def test_no_card_is_sent_while_the_facts_stay(talk):
    talk.given(AXIS)
    talk.say("Thanks!", says("You are welcome."))
    assert not any(isinstance(event, SizingReady) for event in talk.events)


def test_a_what_if_can_be_adopted(talk):
    talk.given(AXIS)
    talk.say("What if it ran at 70 °C?", calls(("what_if", AT_70)), says("At 70 °C it would be size 42."))
    assert talk.facts["temperature_c"] == 40
    outcome = talk.say("Yes", records(temperature_c="70 °C"), says("Then I recommend the ROTEX GS 42."))
    assert (talk.facts["temperature_c"], outcome.turn.engine) == (70, "model")


def test_a_question_about_price_opens_the_quote_form_without_a_tool(talk):
    talk.given(AXIS)
    assert talk.say("How much is it?", says("Sales will send you a quote.")).turn.handover


def test_an_open_atex_zone_is_mentioned_whatever_the_model_says(talk):
    outcome = talk.say(f"{AXIS} It must be ATEX approved.", RECORDS_AXIS, says("Noted."))
    assert "zone" in outcome.turn.reply
    assert talk.case.asked[0] == "atex_zone"


def test_the_context_is_bounded(talk):
    talk.given(AXIS)
    talk.history += talk.history[:2] * 300
    talk.say("Thanks!", says("You are welcome."))
    system, *messages = talk.server.requests[0].body["messages"]
    assert len(messages) == 9
    assert "peak_torque_nm=144 Nm" in system["content"]
    assert len(json.dumps(talk.server.requests[0].body, ensure_ascii=False)) < 22_000


def test_turns_at_the_same_time_do_not_mix(talk):
    async def together():
        turns = (talk.engine.answer(Case(), [], f"Peak torque {peak} Nm") for peak in range(10, 18))
        return await asyncio.gather(*turns)

    talk.server.script(says("Noted."))
    outcomes = talk.runner.run(together())
    assert [each.turn.application.peak_torque_nm for each in outcomes] == list(range(10, 18))
    assert {(each.turn.engine, each.usage.model_calls) for each in outcomes} == {("model", 1)}
