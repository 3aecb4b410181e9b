"""A quick reply is sent as it stands, so the reader must take each as it is meant."""

import pytest

from agent.builtin.phrases import phrases_for
from agent.reading import read
from corpus.languages import LANGUAGES
from tests.support.chat import AXIS, SKETCH, Chat
from tools import Application

INTENTS = ["why", "why_ask", "where_find", "limits", "alternatives", "quote", "person", "start_over"]
ANSWERS = {"yes": True, "correct": True, "adopt": True, "no": False, "keep": False}

pytestmark = pytest.mark.parametrize("language", LANGUAGES)


def reading_of(key, language, asked=()):
    reading = read(phrases_for(language)(key), language=language, application=Application(), asked=asked)
    assert reading.language == language
    assert not reading.unclear
    return reading


def test_no_quick_reply_goes_untested(language):
    assert phrases_for(language).under("suggest").keys() == {*INTENTS, *ANSWERS, "unknown", "leave_out"}


@pytest.mark.parametrize("kind", INTENTS)
def test_a_request_is_understood(language, kind):
    reading = reading_of(f"suggest.{kind}", language, ["temperature_c"])
    assert [intent.kind for intent in reading.intents] == [kind]
    assert not reading.facts


@pytest.mark.parametrize("key", ANSWERS)
def test_yes_and_no_are_understood(language, key):
    reading = reading_of(f"suggest.{key}", language)
    assert (reading.answer, reading.intents) == (ANSWERS[key], [])


def test_not_knowing_is_understood(language):
    assert reading_of("suggest.unknown", language, ["temperature_c"]).unknown == ["temperature_c"]


def test_an_unplaced_figure_can_be_waved_off(library, language):
    chat = Chat(library, AXIS)
    facts = chat.facts
    chat.say("777")
    chat.say(phrases_for(language)("suggest.leave_out"))
    assert (chat.case.pending, chat.facts) == ([], facts)


def test_each_choice_fills_its_field(language):
    for key in phrases_for(language).under("choices"):
        field, value = key.split(".")
        reading = reading_of(f"choices.{key}", language, [field])
        assert reading.changes().get(field) == (float(value) if value.isdigit() else value), key
        assert not reading.intents, key


def test_suggestions_follow_the_conversation(library, language):
    say = phrases_for(language)
    chat = Chat(library, language=language)
    chat.edit()
    assert say("choices.drive.encoder") in chat.turn.suggestions
    chat.edit(**Chat(library, SKETCH).facts)
    assert say("suggest.unknown") in chat.turn.suggestions
    chat.edit(**Chat(library, AXIS).facts)
    assert say("suggest.why") in chat.turn.suggestions
    chat.say(say("suggest.why"))
    assert say("suggest.why") not in chat.turn.suggestions
