"""Questions to the tables and the notes. The figures are the catalogues'."""

import pytest

from agent.builtin import tables
from agent.reading.result import Intent
from agent.toolbox import Toolbox
from tests.support.chat import AXIS, SKETCH, TEXTILE, Chat
from tools import NO_TABLES, Query


def looked_up(chat, library, **query):
    return tables.answer(Toolbox(chat.case, library, NO_TABLES), Intent("look_up", query=Query(**query)))


def test_without_a_size_a_range_answers_and_a_size_narrows_it(library):
    chat = Chat(library)
    reply = chat.say("What is the rated torque of a ROTEX GS?")
    assert "from 0.9 Nm" in reply
    assert "to 3600 Nm" in reply
    assert "\n" not in reply
    assert "450 Nm" in chat.say("42")
    assert chat.facts == {}


def test_a_figure_that_all_sizes_share_is_given_once(library):
    reply = looked_up(Chat(library), library, quantity="max_temperature", family="toolflex")
    assert reply.splitlines()[0].endswith("(TOOLFLEX M 16 … 45): 200 °C [1]")


@pytest.mark.parametrize(
    ("question", "figure"),
    [("And size 38?", "325 Nm"), ("那 TOOLFLEX 30 呢？", "35 Nm"), ("and GEAREX?", "135000 Nm")],
)
def test_a_follow_up_repeats_the_lookup_and_records_nothing(library, question, figure):
    chat = Chat(library, "What is the rated torque of a ROTEX GS 28 with 98 Sh-A?")
    assert figure in chat.say(question)
    assert (chat.facts, chat.case.deferred) == ({}, None)


def test_it_is_the_part_last_named(library):
    chat = Chat(library, "ROTEX GS 28 98 Sh-A-GS 2.5 - Ø24 2.5 - Ø25")
    assert "5850 rpm" in looked_up(chat, library, quantity="max_speed")


def test_it_is_the_recommended_part_again_once_the_talk_has_moved_on(library):
    chat = Chat(library, AXIS, "What is the rated torque of a TOOLFLEX 30?")
    assert "TOOLFLEX M 30" in looked_up(chat, library, quantity="weight")
    chat.say("Why this size?")
    chat.say("How stiff is it?")
    assert "ROTEX GS 38, hub 6.0 light" in looked_up(chat, library, quantity="weight")


def test_a_spider_and_a_hub_are_never_taken_for_each_other(library):
    chat = Chat(library, AXIS)
    assert "red" in looked_up(chat, library, quantity="colour")
    assert "aluminium" not in looked_up(chat, library, quantity="material", spider="98 Sh-A")
    assert "polyurethane" not in looked_up(chat, library, quantity="material", hub="6.0 light")
    both = looked_up(chat, library, quantity="material")
    assert "98 Sh-A spider): polyurethane" in both
    assert "hub 6.0 light): aluminium" in both
    assert "whole coupling" in looked_up(chat, library, quantity="weight")


def test_dimensions_are_listed_by_their_symbols(library):
    assert "L = 114 mm; l_1 = 45 mm" in looked_up(Chat(library, AXIS), library, quantity="dimensions")


def test_a_note_comes_with_the_figure_of_the_recommended_part(library):
    reply = Chat(library, AXIS).say("What does the service factor mean?")
    assert reply.startswith("For ROTEX GS 38 on your drive:\n- Service factor: 4\n")


def test_a_gear_coupling_is_not_explained_with_the_notes_on_spiders(library):
    assert Chat(library, TEXTILE, "How do I align it?").topics == ["gearex_misalignment"]


def test_side_questions_bring_one_reminder_of_the_open_questions(library):
    chat = Chat(library, "Servo on a ball screw")
    replies = [chat.say(question) for question in ("What is backlash?", "What is Hytrel?")]
    assert ["Back to your drive" in reply for reply in replies] == [True, False]
    chat.say("10 Nm")
    assert chat.facts["rated_torque_nm"] == 10


def test_a_note_that_only_touches_on_the_question_is_not_passed_off_as_the_answer(library):
    chat = Chat(library, SKETCH)
    reply = chat.say("Do you have a coupling with a built-in torque sensor and Bluetooth?")
    assert reply.startswith(("I found no direct answer", "The catalogues I work from do not cover"))
    assert chat.outcome.unanswered


@pytest.mark.parametrize(
    "question", ["What is the weight of the spider?", "What is the inertia of the spider?"]
)
def test_the_mass_of_a_spider_is_not_answered_with_that_of_a_hub(library, question):
    chat = Chat(library, AXIS)
    reply = chat.say(question)
    assert "of the spider (ROTEX GS 38)" in reply
    assert "hub" not in reply.splitlines()[0]
