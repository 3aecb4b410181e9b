"""A failing model: the built-in engine answers the same turn, and the log says why."""

import asyncio
import socket

import pytest

from agent.case import Case
from tests.agent.model.conftest import KEY
from tests.agent.model.drives import ANSWER, AXIS, FACTS, FRENCH, FRENCH_FACTS, RECORDS_AXIS, RECORDS_FRENCH
from tests.support.model_server import Step, calls, completion, fails, says

SEARCHES = [calls(("search", {"query": f"spider {number}"})) for number in range(9)]
FAILURES = [
    ("http_401", [fails(401, message=f"Incorrect API key {KEY}")]),
    ("http_429", [fails(429)]),
    ("http_500", [fails(500, message=AXIS)]),
    ("http_503", [Step(b"<html>Busy</html>", 503)]),
    ("http_400", [fails(400, "context_length_exceeded")]),
    ("connection", [Step(hang_up=True)]),
    ("malformed_reply", [Step(b"{not json")]),
    ("malformed_reply", [Step({"choices": None})]),
    ("malformed_reply", [Step({"choices": []})]),
    ("malformed_reply", [Step({"choices": [{"index": 0}]})]),
    ("malformed_reply", [Step({"error": {"message": AXIS}})]),
    ("malformed_reply", [completion({"role": "user", "content": "Hello"})]),
    ("empty_reply", [says(None)]),
    ("empty_reply", [says(" \n")]),
    ("empty_reply", [says("<think>Hm")]),
    ("truncated_reply", [says("I recommend the", "length")]),
    ("content_filter", [says("I recommend", "content_filter")]),
    ("content_filter", [fails(400, "content_filter")]),
    ("content_filter", [completion({"content": None, "refusal": "I cannot help."})]),
    ("tool_loop", [RECORDS_AXIS]),
    ("tool_loop", SEARCHES),
    ("tool_arguments", [calls(("record_facts", '{"facts": [{"field"'))]),
    ("tool_arguments", [calls(("record_facts", {"facts": "all of them"}))]),
    ("tool_arguments", [calls(("check_part", {"colour": "red"}))]),
    ("tool_arguments", [says('<tool_call>{"name": "record_facts", "arguments": {')]),
    ("unknown_tool", [calls(("order_now", {}))]),
    ("http_500", [RECORDS_AXIS, fails(500)]),
    ("output_guard", [RECORDS_AXIS, says("The ROTEX GS 38 carries 999 Nm.")]),
]


def assert_taken_over(outcome, cause):
    assert (outcome.turn.engine, outcome.usage.fallback) == ("builtin", cause)
    assert FACTS.items() <= outcome.turn.application.stated().items()
    assert "ROTEX GS 38" in outcome.turn.reply
    assert "999" not in outcome.turn.reply
    assert outcome.turn.citations


@pytest.mark.parametrize(("cause", "steps"), FAILURES, ids=[cause for cause, _ in FAILURES])
def test_the_builtin_engine_takes_over(talk, caplog, cause, steps):
    outcome = talk.say(AXIS, *steps)
    assert_taken_over(outcome, cause)
    assert outcome.usage.model_calls == len(talk.server.requests) <= 4
    assert cause in caplog.text
    assert KEY not in caplog.text
    assert "1030" not in caplog.text
    assert talk.say("Thanks", says("You are welcome.")).turn.engine == "model"


@pytest.mark.parametrize("step", [Step(hang=True), Step(b"", drip=True)], ids=["silent", "dripping"])
def test_a_reply_that_never_ends_times_out(open_talk, step):
    assert_taken_over(open_talk(timeout=0.3).say(AXIS, step), "timeout")


def test_a_server_that_is_down(open_talk):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        talk = open_talk(base_url=f"http://127.0.0.1:{closed.getsockname()[1]}/v1")
        assert_taken_over(talk.say(AXIS), "connection")


def test_facts_that_only_the_model_could_read_survive_its_failure(talk):
    outcome = talk.say(FRENCH, RECORDS_FRENCH, fails(500))
    assert FRENCH_FACTS.items() <= talk.facts.items()
    assert (outcome.turn.engine, outcome.turn.language, outcome.case.language) == ("builtin", "en", "fr")


def test_a_stopped_reply_gives_way_to_the_answer_of_its_tool(talk):
    talk.given(AXIS)
    steps = calls(("check_part", {"size": "28"})), says("La taille 28 convient parfaitement.")
    outcome = talk.say("Pourquoi pas la taille 28 ?", *steps)
    assert "160 Nm" in outcome.turn.reply
    assert outcome.usage.interventions == ["failing_part"]


def test_a_cancelled_turn_leaves_the_engine_usable(talk):
    async def leave_early():
        turn = asyncio.create_task(talk.engine.answer(Case(), [], AXIS))
        while len(talk.server.requests) < 2:
            await asyncio.wait([turn], timeout=0.01)
        turn.cancel()
        await turn

    talk.server.script(RECORDS_AXIS, Step(hang=True))
    with pytest.raises(asyncio.CancelledError):
        talk.runner.run(leave_early())
    assert talk.say(AXIS, RECORDS_AXIS, says(ANSWER)).turn.reply == ANSWER
