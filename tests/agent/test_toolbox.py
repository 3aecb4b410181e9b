import pytest

import tools
from agent.case import MAX_PENDING, MAX_REMEMBERED, MAX_WORDS_CHARS, Case
from agent.reading.result import Option, Unclear
from agent.toolbox import InvalidFact, Toolbox

SKETCH = {"drive": "positioning", "rated_torque_nm": 10, "drive_shaft_mm": 24, "load_shaft_mm": 24}


@pytest.fixture
def box(library):
    return Toolbox(Case(application=tools.Application(**SKETCH)), library, tools.load_size_tables(None))


@pytest.mark.parametrize("value", [-1, float("nan"), 1e12, "many"])
def test_a_refused_value_names_its_field_and_harms_nothing(box, value):
    with pytest.raises(InvalidFact, match=r"^rated_torque_nm: Input should") as refusal:
        box.record("rated_torque_nm", value, "words")
    assert refusal.value.field == "rated_torque_nm"
    assert box.case == box.before


def test_evidence_goes_with_its_fact(box):
    box.record("starts_per_hour", 30, "30 an hour")
    box.record("starts_per_minute", 5, "5 a minute")
    assert box.case.evidence == {"starts_per_minute": "5 a minute"}
    box.retract("starts_per_minute")
    assert (box.case.evidence, box.changes()) == ({}, {})


def test_a_field_that_is_not_known_is_not_asked_for_until_it_is_given(box):
    field = box.next_questions()[0]
    box.mark_unknown(field)
    box.mark_unknown(field)
    assert field not in box.next_questions()
    assert box.case.unknown == [field]
    box.record(field, 20)
    assert box.case.unknown == []


def test_no_more_inertias_are_asked_for_once_one_is_not_known(box):
    assert "load_inertia_kgm2" in box.next_questions(20)
    box.mark_unknown("drive_inertia_kgm2")
    assert "load_inertia_kgm2" not in box.next_questions(20)


def test_the_two_shafts_are_one_question(box):
    for field in ("rated_torque_nm", "drive_shaft_mm", "load_shaft_mm"):
        box.retract(field)
    assert set(box.next_questions()) == {"rated_torque_nm", "drive_shaft_mm", "load_shaft_mm"}


def test_a_what_if_changes_nothing_until_it_is_adopted(box):
    assert box.what_if({"temperature_c": 70}).application.temperature_c == 70
    assert box.changes() == {}
    box.adopt_what_if()
    assert box.changes() == {"temperature_c": 70}


def test_the_facts_are_sized_once(box):
    first = box.size()
    box.next_questions()
    assert box.size() is first
    box.record("temperature_c", 70)
    assert box.size() is not first


def test_citations_are_numbered_as_the_reply_meets_them(box):
    assert [box.cite(topic) for topic in ("bore", "speed", "bore", "atex")] == ["[1]", "[2]", "[1]", "[3]"]
    turn = box.finish("Speed [2], bore [1], speed again [2].", "model").turn
    assert turn.reply == "Speed [1], bore [2], speed again [1]."
    assert [passage.topic for passage in turn.citations] == ["speed", "bore", "atex"]


def test_the_case_stays_bounded_and_survives_json(box):
    box.record("temperature_c", 40, "x" * 5000)
    held = [
        box.clarify(Unclear("role", f"{number}" + "x" * 5000, (Option({"keyway": True, "atex_zone": 1}),)))
        for number in range(MAX_PENDING + 1)
    ]
    for number in range(2 * MAX_REMEMBERED):
        box.first_time(str(number))
    case = box.finish("", "builtin").case
    assert held == [True] * MAX_PENDING + [False]
    assert len(case.evidence["temperature_c"]) == len(case.pending[0].words) == MAX_WORDS_CHARS
    assert len(case.told) == MAX_REMEMBERED
    assert Case.model_validate_json(case.model_dump_json()) == case


def test_a_stored_case_may_lack_any_field():
    assert Case.model_validate_json("{}") == Case()
