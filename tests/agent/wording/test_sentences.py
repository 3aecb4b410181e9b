import pytest

from agent.wording import wording_for
from corpus.languages import LANGUAGES
from tests.support.sample_drives import DRIVES, POSITIONING
from tools import Application, Query, look_up, size
from tools.answers import TableValue
from tools.results import Check, Notice, Remedy, Step

EN, DE = wording_for("en"), wording_for("de")


def check(name, required, permitted, passed, unit="Nm", **more):
    return Check(
        name=name, required=required, permitted=permitted, passed=passed, unit=unit,
        formula="", inputs={}, source="", topic="", **more,
    )  # fmt: skip


@pytest.mark.parametrize(
    ("record", "sentence"),
    [
        (check("peak_torque", 262.3871, 325, True), "Peak torque: 262.4 Nm needed, 325 Nm permitted."),
        (
            check("peak_torque", 325.0031, 325, False),
            "Peak torque: 325.003 Nm needed, but only 325 Nm permitted.",
        ),
        (
            check("drive_bore", 8, 12, False, "mm", limit="min"),
            "Bore, motor side: 8 mm is below the minimum of 12 mm.",
        ),
        (
            check("speed", 900, 1200, True, "rpm", estimate=True),
            "Speed: 900 rpm needed, 1200 rpm permitted (estimate).",
        ),
        (check("load_key", None, None, None), "Key, load side: to be verified by you."),
        (check("temperature", 95, 90, False, "°C"), "Temperature: 95 °C is above the limit of 90 °C."),
        (check("atex", None, None, False), "ATEX approval: not approved for this zone."),
    ],
)
def test_checks(record, sentence):
    assert EN.check(record) == sentence


def test_a_step_shows_formula_figures_and_result():
    step = Step(
        symbol="T_N",
        formula="9550 · P / n",
        inputs={"P": 7.5, "n": 250},
        value=286.5,
        unit="Nm",
        source="",
        topic="",
    )
    assert DE.step(step) == "Nenndrehmoment der Anlage: T_N = 9550 · P / n = 9550 · 7,5 / 250 = 286,5 Nm"


def test_figures_replace_whole_symbols_only():
    assert (
        EN.figures("m · (s / 2π)² + m_A · i²", {"m": 5, "s": 0.01, "m_A": 1, "i": 2})
        == "5 · (0.01 / 2π)² + 1 · 2²"
    )


def test_a_comma_between_arguments_never_reads_as_a_decimal_comma():
    assert DE.figures("max(T_N, T_L)", {"T_N": 4, "T_L": 5}) == "max(4; 5)"


def test_a_notice_gives_its_figures_their_units():
    notice = Notice(
        code="shaft_too_thin", figures={"field": "load_shaft_mm", "shaft_mm": 6, "torque_nm": 900}, topic=""
    )
    assert EN.notice(notice).startswith("6 mm (driven shaft diameter) is unusually thin for 900 Nm.")


def test_changes_that_are_needed_together_are_one_sentence():
    remedies = [
        Remedy(field="speed_rpm", value=3000, part="ROTEX GS 38", together=True),
        Remedy(field="hub", value=None, part="ROTEX GS 38", together=True),
    ]
    assert EN.remedies(remedies) == [
        "ROTEX GS 38 would pass with all of these changes together: "
        "speed to 3000 rpm; no condition “hub design”."
    ]


def test_a_table_value_names_what_it_applies_to():
    cell = TableValue(quantity="colour", value="red", unit="", spider="98 Sh-A", source="", topic="")
    assert wording_for("zh-TW").table_value(cell) == "顏色（彈性體 98 Sh-A）：紅色"


def test_facts():
    assert [DE.fact("keyway", False), DE.fact("family", "rotex_gs"), DE.fact("hub", "2.5")] == [
        "Passfedernut: nein",
        "Baureihe: ROTEX GS",
        "Nabenausführung: 2.5",
    ]


def empty_texts(node):
    if isinstance(node, list):
        return [found for item in node for found in empty_texts(item)]
    if not isinstance(node, dict):
        return []
    wordless_part = "order_code" in node and node["trade_off"] is None
    empty = "" in (node.get("label"), node.get("text")) and not wordless_part
    return [node] * empty + empty_texts(list(node.values()))


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", DRIVES)
def test_annotate_leaves_nothing_unworded(name, language):
    wording = wording_for(language)
    sizing = wording.annotate(size(Application(**DRIVES[name])))
    assert empty_texts(sizing.model_dump()) == []
    steps = sizing.recommendation.steps if sizing.recommendation else []
    assert {step.symbol for step in steps} <= wording.labels()["symbols"].keys()


def test_annotate_leaves_its_argument_alone():
    sizing = size(Application(**POSITIONING))
    before = sizing.model_dump()
    assert DE.annotate(sizing).recommendation.checks[0].label == "Nenndrehmoment"
    assert sizing.model_dump() == before


def test_what_a_looked_up_factor_applies_to_is_worded():
    lines = [DE.table_value(cell) for cell in look_up(Query(quantity="service_factor")).values]
    assert "Betriebsfaktor (servohydraulischer Antrieb, wechselnd): 1,3 … 1,5" in lines
    assert not any("_" in line for line in lines)


def test_a_keyway_as_the_way_out():
    remedy = Remedy(field="keyway", value=True, part="ROTEX GS 19")
    assert EN.remedy(remedy) == "With keyed shafts, ROTEX GS 19 would pass."
