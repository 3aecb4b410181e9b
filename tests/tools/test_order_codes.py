"""Reading order codes, and checking the part that one names."""

import pytest

from tests.tools.drives import POSITIONING, SMALL
from tools import Application, ToolInputError, check_part, parse_order_code


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ROTEX® GS 14 80 Sh A - GS 1.0 - Ø 12 2.0 - Ø 10", (None, "14", "80 Sh-A", "1.0", 12, "2.0", 10)),
        (
            "ROTEX® GS 24\t98 Sh-A-GS\td20\t6.0 Stahl\tØ24\t6.0 Stahl\tØ20",
            (None, "24", "98 Sh-A", "6.0 steel", 24, "6.0 steel", 20),
        ),
        ("ROTEX®-GS 24 P 98 Sh A - GS 6.0 — Ø 25 6.0 — Ø 25", ("p", "24", "98 Sh-A", "6.0", 25, "6.0", 25)),
        ("rotex gs 19 P37,5 64ShD 6.0-φ16 6.0-φ16", ("p", "19 P 37.5", "64 Sh-D", "6.0", 16, "6.0", 16)),
        (
            "ROTEX® GS 38 Compact 98 Sh A-GS Design 2.8 Ø 28 Design 2.8 Ø 45",
            ("compact", "38", "98 Sh-A", "2.8", 28, "2.8", 45),
        ),
        ("ROTEX GS 38 A-H 98 Sh-A-GS 7.8 - ⌀38 7.9 - ⌀30", ("a_h", "38", "98 Sh-A", "7.8", 38, "7.9", 30)),
        ("GS14 98ShA 2.0 Ø6,35 2.0 Ø10", (None, "14", "98 Sh-A", "2.0", 6.35, "2.0", 10)),
        ("GS 28 64 Sh-D-H-GS 6.0 light 32/30", (None, "28", "64 Sh-D", "6.0 light", 32, "6.0 light", 30)),
        ("ＧＳ ２４", (None, "24", None, None, None, None, None)),
        ("TOOLFLEX®-M 30 d1 - Ø25 d2 - Ø30", ("m", "30", None, None, 25, None, 30)),
        ("TOOLFLEX 30 S", ("s", "30", None, None, None, None, None)),
        ("GEAREX FAB 10 d₁ Ø 50 d₂ Ø 45", ("fab", "10", None, None, 50, None, 45)),
    ],
)
def test_forms(text, expected):
    code = parse_order_code(text)
    part = code.part
    ends = (part.drive_hub, code.drive_bore_mm, part.load_hub, code.load_bore_mm)
    assert (part.design, part.size, part.spider, *ends) == expected


@pytest.mark.parametrize("distance", ["1200", "1200 mm"])
def test_a_spacer_shaft(distance):
    code = parse_order_code(f"ROTEX® GS 24 ZR3 {distance} 98 Sh A-GS 7.5 - Ø 24 mm 7.5 - Ø 22 mm")
    assert (code.part.design, code.shaft_distance_mm, code.load_bore_mm) == ("zr3", 1200, 22)


def test_a_syntex_whose_spring_cannot_be_set_as_ordered():
    text = "SYNTEX® 25 DK 1 1.0 Ø 20 ROTEX® GS 28/38 98 ShA 1.0 Ø 25 100 Nm"
    verdict = check_part(Application(drive="positioning", rated_torque_nm=5), text)
    assert [(each.check.name, each.check.permitted) for each in verdict.shortfalls] == [("slip_torque", 60)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("XYZ 24", "a family"),
        ("ROTEX GS", "a size"),
        ("GS 24 98 Sh-A 2.5 Ø24 2.5 Ø20 Ø7", "nothing more"),
        ("GS 24 55 Sh-A", "spider"),
        ("GS 24 ZR3 1.200 mm", "nothing more"),
        ("GS 24 ZR3 1,200 mm", "nothing more"),
        ("GS 24 " * 99, "longer than"),
    ],
)
def test_what_cannot_be_read_is_refused(text, cause):
    with pytest.raises(ToolInputError, match=cause):
        parse_order_code(text)


def test_an_existing_part_is_checked_as_it_is():
    assert check_part(POSITIONING, "GS 38 98 Sh-A 6.0 light Ø32 6.0 light Ø30").outcome == "passes"
    verdict = check_part(POSITIONING, "GS 38 98 Sh-A 2.5 Ø32 6.0 light Ø30")
    assert [(each.check.name, each.by) for each in verdict.shortfalls] == [("drive_friction", 144 - 113)]


def test_bores_must_meet_the_shafts_one_way_round_or_the_other():
    turned = check_part(SMALL, "GS 24 98 Sh-A 6.0 light Ø20 2.5 Ø19")
    assert (turned.outcome, turned.part.drive_hub) == ("passes", "2.5")
    wrong = check_part(SMALL, "GS 24 98 Sh-A 2.5 Ø19 2.5 Ø24")
    assert [(each.check.name, each.by) for each in wrong.shortfalls] == [("load_bore", 4)]


def test_a_check_asks_for_the_duty_but_not_for_the_shafts():
    assert check_part(Application(), "GS 24 98 Sh-A 2.5 Ø19 2.5 Ø24").missing == ["drive", "rated_torque_nm"]


@pytest.mark.parametrize(
    "text",
    [
        "ROTEX GS 24 98ShA d20 d24",
        "ROTEX GS 24 98ShA d1=20 d2=24",
        "ROTEX GS 24 98ShA Ø20xØ24",
        "ROTEX GS 24 98ShA 2.5/2.5 Ø20/Ø24",
        "ROTEX GS 24 98 2.5 Ø20 2.5 Ø24",
        "ROTEX GS DKM 24 98 Sh A 6.0 鋼 20 6.0 鋼 24",
    ],
)
def test_codes_as_people_type_them(text):
    code = parse_order_code(text)
    assert (code.part.size, code.part.spider, code.drive_bore_mm, code.load_bore_mm) == (
        "24",
        "98 Sh-A",
        20,
        24,
    )


def test_an_impossible_bore_is_an_error_in_the_code():
    with pytest.raises(ToolInputError, match="drive_bore_mm"):
        check_part(SMALL, "GS 24 Ø0")


def test_a_pass_that_depends_on_what_the_code_left_out_says_so():
    assert check_part(POSITIONING, "ROTEX GS 38").missing == ["spider", "hub"]
    assert check_part(SMALL, "ROTEX GS 24 98 Sh-A").missing == []


@pytest.mark.parametrize(
    ("duty", "text", "failed"),
    [
        ({"slip_torque_nm": 20}, "SYNTEX 20 DK 2 1.0 Ø19 ROTEX GS 24 2.5 Ø20 30 Nm", "slip_torque"),
        ({"slip_torque_nm": 20}, "ROTEX GS 24", "slip_torque"),
        ({"taper_shaft": True, "drive_shaft_mm": 16}, "ROTEX GS 24 1.0 Ø16 2.5 Ø20", "shaft_form"),
        ({"drive_shaft_mm": 16}, "ROTEX GS 24 1.0 1:10 Ø16 2.5 Ø20", "shaft_form"),
    ],
)
def test_a_part_that_contradicts_the_application_fails(duty, text, failed):
    assert [each.check.name for each in check_part(SMALL.changed(duty), text).shortfalls] == [failed]
