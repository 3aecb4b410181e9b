"""The catalogues' worked examples, as corrected, and two motor makers' inertia examples."""

import json

import pytest

from tests.tools.drives import POSITIONING, SMALL, SPINDLE, TEXTILE, check, codes, identity, part, sized, step
from tools import Application, size


def test_positioning_example():
    sizing = size(POSITIONING)
    found = sizing.recommendation
    assert sizing.status == "selected"
    assert found.order_code == "ROTEX GS 38 98 Sh-A-GS 6.0 light - Ø32 6.0 light - Ø30"
    assert check(found, "rated_torque").required == pytest.approx(206.4)
    assert check(found, "peak_torque").required == pytest.approx(262.4, abs=0.05)
    assert check(found, "peak_torque").permitted == 325
    assert check(found, "load_friction").permitted == 443
    assert "starts_at_60" in codes(sizing)
    assert "starts_at_60" in [correction.id for correction in sizing.corrections]
    assert [each.size for each in sizing.rejected] == ["5", "7", "9", "12", "14", "19", "24", "28"]
    assert all(each.checks and each.checks == each.failed for each in sizing.rejected)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"peak_torque_nm": 178}, "38"),
        ({"peak_torque_nm": 179}, "42"),
        ({"temperature_c": 60}, "38"),
        ({"temperature_c": 60.5}, "42"),
        ({"starts_per_minute": 61}, "42"),
    ],
)
def test_where_the_positioning_example_ends(change, expected):
    assert part(POSITIONING, **change).size == expected


def test_spindle_example():
    sizing = size(SPINDLE)
    found = sizing.recommendation
    assert identity(sizing) == ("ROTEX GS 42", "98 Sh-A", "6.0 light", "6.0 light")
    assert check(found, "rated_torque").required == pytest.approx(431.2)
    assert check(found, "peak_torque").required == pytest.approx(137.5, abs=0.05)
    assert step(found, "m_A") == pytest.approx(0.258, abs=5e-4)
    assert step(found, "T_S") == pytest.approx(49.1, abs=0.05)
    assert check(found, "load_friction").permitted == 507
    assert part(SPINDLE, speed_rpm=4000).drive_hub == "2.5"


def test_textile_example():
    sizing = size(TEXTILE)
    assert sizing.recommendation.order_code == "GEAREX FA 20 Ø70 Ø65"
    assert check(sizing.recommendation, "rated_torque").required == pytest.approx(1432.5)
    assert check(sizing.recommendation, "starting_torque").required == pytest.approx(3581.25)
    assert [each.name for each in sizing.rejected[-1].checks] == ["drive_bore", "load_bore"]
    assert part(TEXTILE, drive_shaft_mm=60, load_shaft_mm=60).size == "15"


def test_yaskawa_inertia_behind_a_gear():
    axis = {"moved_mass_kg": 250, "screw_lead_mm": 10, "screw_diameter_mm": 20, "screw_length_mm": 1000}
    found = part(SMALL, **axis, gear_ratio=2, load_inertia_kgm2=0.4e-4, drive_inertia_kgm2=1e-4)
    own_hub = 81.9e-6
    assert step(found, "J_L") - own_hub == pytest.approx(2.29e-4, rel=2e-3)


def test_fanuc_table_and_screw():
    axis = {"moved_mass_kg": 1000, "screw_lead_mm": 8, "screw_diameter_mm": 32, "screw_length_mm": 1000}
    found = part(SMALL, **axis, drive_inertia_kgm2=0.002)
    assert step(found, "J_m") == pytest.approx(0.00162, rel=2e-3)
    assert step(found, "J_Sp") == pytest.approx(0.0008, rel=0.02)


def test_natural_frequency_uses_the_dynamic_stiffness():
    # Size 14 with 64 Sh-D has 702 Nm/rad, and two masses of 0.005 kg·m² on 700 Nm/rad swing at 84.2 Hz.
    light = {"rated_torque_nm": 1, "peak_torque_nm": 2, "drive_shaft_mm": 14, "load_shaft_mm": 14}
    sizing = sized(SMALL, **light, spider="64 Sh-D", drive_inertia_kgm2=0.005, load_inertia_kgm2=0.005)
    assert sizing.recommendation.properties.natural_frequency_hz == pytest.approx(84.2, rel=3e-3)


@pytest.mark.parametrize(("name", "expected"), [("positioning", "38"), ("spindle", "42"), ("textile", "20")])
def test_shared_cases(shared, name, expected):
    sizing = size(Application(**json.loads((shared / "cases" / f"{name}.json").read_text())))
    assert (sizing.status, sizing.recommendation.size) == ("selected", expected)
