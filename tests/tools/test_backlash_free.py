"""The rules of the backlash-free method, each with figures worked from the catalogues."""

import pytest

from tests.tools.drives import POSITIONING, SMALL, check, codes, identity, part, sized, step


@pytest.mark.parametrize(
    ("temperature", "spider", "factor"),
    [
        (-30, "98 Sh-A", 1),
        (30, "98 Sh-A", 1),
        (30.1, "98 Sh-A", 1.2),
        (45, "98 Sh-A", 1.3),
        (70, "98 Sh-A", 1.55),
        (70, "64 Sh-D", 1.5),
        (90, "98 Sh-A", 2.2),
        (120, "64 Sh-D", 2.8),
    ],
)
def test_temperature_factor_is_a_step(temperature, spider, factor):
    assert step(part(SMALL, temperature_c=temperature, spider=spider), "S_t") == factor


@pytest.mark.parametrize(
    ("duty", "factor"),
    [
        ({"starts_per_minute": 60}, 1),
        ({"starts_per_hour": 3601}, 1.4),
        ({"starts_per_minute": 299}, 1.4),
        ({"starts_per_minute": 300}, 1.8),
        ({"shock": "medium"}, 1.4),
        ({"load_class": "heavy"}, 1.8),
        ({"shock": "light", "starts_per_minute": 400}, 1.8),
    ],
)
def test_shock_factor_is_the_larger_of_starts_and_shocks(duty, factor):
    assert step(part(SMALL, **duty), "S_A") == factor


@pytest.mark.parametrize(
    ("duty", "factor"),
    [
        ({}, 4),
        ({"drive": "main_spindle"}, 2),
        ({"drive": "main_spindle", "high_stiffness": True}, 4),
        ({"drive": "gearbox"}, 8),
        ({"drive": "gearbox", "gear_ratio": 5}, 8),
        ({"drive": "gearbox", "gear_ratio": 7}, 5),
        ({"drive": "gearbox", "gear_ratio": 10}, 4),
        ({"drive": "gearbox", "gear_ratio": 10, "hub": "6.0 steel"}, 3),
        ({"drive": "servo_hydraulic"}, 1.5),
        ({"drive": "servo_hydraulic", "hydraulic_load": "pulsating"}, 1.2),
        ({"family": "toolflex"}, 2),
        ({"family": "toolflex", "shock": "medium"}, 4),
        ({"drive": "encoder"}, 10),
        ({"service_factor": 2, "spider": "64 Sh-D"}, 4),
        ({"service_factor": 3, "spider": "64 Sh-D", "hub": "6.0 steel", "design": "dkm"}, 4),
    ],
)
def test_service_factor(duty, factor):
    assert step(part(SMALL, **duty), "S_B") == factor


def test_a_low_or_raised_service_factor_is_said():
    assert "service_factor_below_range" in codes(sized(SMALL, service_factor=2))
    assert "service_factor_raised" in codes(sized(SMALL, service_factor=3, spider="64 Sh-D"))


def test_load_torque_and_load_side_peak():
    found = part(SMALL, load_torque_nm=5, temperature_c=40)
    assert check(found, "rated_torque").required == pytest.approx(5 * 1.2 * 4)
    assert check(found, "peak_torque").required == pytest.approx(9 * 1.2 * 4 + 5 * 1.2)
    braked = part(POSITIONING, load_peak_torque_nm=100)
    assert check(braked, "peak_torque").required == pytest.approx(100 * (1 - 0.3797) * 4.8, rel=1e-3)
    assert check(part(SMALL, load_peak_torque_nm=14), "drive_friction").required == 14


def test_a_hydraulic_peak_is_not_shared_by_the_masses_and_needs_steel():
    found = part(POSITIONING, drive="servo_hydraulic", service_factor=None)
    assert check(found, "peak_torque").required == pytest.approx(144 * 1.2 * 1.5)
    assert (found.drive_hub, found.load_hub) == ("6.0 steel", "6.0 steel")


@pytest.mark.parametrize(
    ("gap", "asked"),
    [
        ({"drive_inertia_kgm2": None}, "drive_inertia_kgm2"),
        ({"load_inertia_kgm2": None}, "load_inertia_kgm2"),
        ({"screw_lead_mm": None}, "screw_lead_mm"),
        ({"moved_mass_kg": None}, "moved_mass_kg"),
        (
            {"moved_mass_kg": None, "screw_lead_mm": None, "load_inertia_covers": "rotating_parts"},
            "moved_mass_kg",
        ),
    ],
)
def test_the_mass_factor_is_one_unless_both_sides_are_wholly_known(gap, asked):
    sizing = sized(POSITIONING, **gap)
    assert step(sizing.recommendation, "m_A") == 1
    assert asked in sizing.missing


def test_a_mass_on_a_pulley():
    found = part(
        SMALL, moved_mass_kg=8, pulley_diameter_mm=50, load_inertia_kgm2=1e-4, drive_inertia_kgm2=1e-3
    )
    assert step(found, "J_m") == pytest.approx(8 * 0.025**2)


def test_a_whole_load_inertia_gets_no_mass_added():
    found = part(POSITIONING, load_inertia_covers="whole_load")
    assert "J_m" not in [each.symbol for each in found.steps]


def test_a_bore_between_two_takes_the_lower_neighbour():
    sizing = sized(SMALL, size="24", hub="6.0 steel", drive_shaft_mm=15.5)
    friction = check(sizing.recommendation, "drive_friction")
    assert (friction.permitted, friction.estimate) == (56, True)
    assert "friction_estimated" in codes(sizing)


def test_each_shaft_gets_its_own_hub_only_when_no_hub_suits_both():
    # At Ø32, size 55 has only hub 2.5; at Ø70, only 6.0 steel.
    assert identity(sized(SMALL, drive_shaft_mm=32, load_shaft_mm=70))[2:] == ("2.5", "6.0 steel")
    # At 8000 1/min hub 2.5 is too slow for either.
    assert identity(sized(SMALL, speed_rpm=8000))[2:] == ("6.0 light", "6.0 light")


def test_keys_are_never_passed():
    sizing = sized(SMALL, keyway=True)
    assert sizing.recommendation.drive_hub == "2.6"
    assert check(sizing.recommendation, "drive_key").passed is None
    fast = sized(SMALL, keyway=True, speed_rpm=8000)
    assert fast.recommendation.drive_hub == "1.0"
    assert "hub_has_backlash" in codes(fast)


def test_a_hub_without_friction_figures_is_for_encoders_or_on_request():
    tiny = {"rated_torque_nm": 0.01, "peak_torque_nm": 0.02, "drive_shaft_mm": 4, "load_shaft_mm": 4}
    assert part(SMALL, **tiny).size == "7"
    encoder = part(SMALL, **tiny | {"drive": "encoder"})
    assert (encoder.size, encoder.spider, check(encoder, "drive_friction").passed) == ("5", "80 Sh-A", None)
    assert check(part(SMALL, hub="1.1"), "load_friction").passed is None


def test_size_19_says_where_the_older_rating_would_fail():
    assert "older_rating_fails" in codes(sized(SMALL, peak_torque_nm=5))
    assert "older_rating_fails" not in codes(sized(SMALL, peak_torque_nm=4))


def test_misalignment_shares_add_up():
    sizing = sized(SMALL, radial_offset_mm=0.05, angular_offset_deg=0.18, axial_offset_mm=0.1, speed_rpm=2000)
    assert check(sizing.recommendation, "misalignment").required == pytest.approx(
        0.05 / 0.1 + 0.18 / 0.9 + 0.1 / 0.5
    )
    assert "misalignment_conditions" in codes(sizing)


def test_atex_doubles_both_demands_and_bars_clamping_hubs_from_zone_1():
    found = part(SMALL, atex_zone=1, shock="medium")
    assert check(found, "atex_torque").required == pytest.approx(2 * 9 * 1.4 * 4)
    assert check(found, "drive_friction").required == pytest.approx(2 * 9 * 1.4)
    assert (found.size, found.drive_hub) == ("28", "6.0 light")
    assert part(SMALL, atex_zone=22).drive_hub == "2.5"


@pytest.mark.parametrize(
    "duty", [{"atex_zone": 0}, {"atex_zone": 20}, {"atex_zone": 2, "family": "toolflex"}]
)
def test_zones_without_approval(duty):
    assert sized(SMALL, **duty).binding.name == "atex"


def test_space_counts_screw_heads_and_swell():
    assert part(SMALL, max_diameter_mm=57.5).drive_hub == "2.5"
    assert part(SMALL, max_diameter_mm=56).drive_hub == "6.0 light"
    assert check(part(SMALL, max_diameter_mm=60, speed_rpm=12_000), "diameter").required == 57


def test_toolflex_must_carry_the_bare_peak():
    found = part(SMALL, family="toolflex", peak_torque_nm=20, drive_inertia_kgm2=0.1, load_inertia_kgm2=0.001)
    assert check(found, "peak_torque").required < 1
    assert (found.size, check(found, "bare_peak_torque").required) == ("30", 20)
    assert found.properties.twist_deg == pytest.approx(180 * 20 / (3.14159 * 14800), rel=1e-4)


def test_stiffness_and_resonance_choose_a_larger_size():
    assert part(SMALL, min_stiffness_nm_per_rad=3641).size == "28"
    masses = {"drive_inertia_kgm2": 0.01, "load_inertia_kgm2": 0.01}
    # √(5980 · 2 / 0.01008) / 2π = 173 Hz for size 24, and 222 Hz for size 28.
    assert part(SMALL, **masses, excitation_hz=86).size == "24"
    assert part(SMALL, **masses, excitation_hz=88).size == "28"


def test_resonance_stays_open_without_inertias():
    sizing = sized(SMALL, excitation_hz=50)
    assert check(sizing.recommendation, "resonance").passed is None
    assert "drive_inertia_kgm2" in sizing.missing


def test_a_keyed_hub_on_a_shaft_without_a_key_holds_by_friction_alone():
    sizing = sized(POSITIONING, hub="2.6", size="38")
    assert (sizing.binding.name, sizing.binding.permitted) == ("load_friction", 112)
    assert "hub_needs_keyway" in codes(sizing)
    assert part(POSITIONING, hub="2.6", keyway=None).size == "38"


def test_the_fastest_hub_names_the_speed_limit():
    sizing = sized(SMALL, size="28", speed_rpm=15_100)
    assert (sizing.binding.name, sizing.binding.permitted) == ("speed", 15_000)


def test_a_starting_ratio_counts_where_it_exceeds_the_stated_peak():
    assert step(part(SMALL, starting_torque_ratio=4), "T_AS") == 12


def test_advice_on_gears_and_the_hardest_spider():
    assert "gearbox_factor_higher" in codes(sized(SMALL, gear_ratio=4))
    assert "gearbox_factor_higher" not in codes(sized(SMALL, gear_ratio=10))
    assert "steel_hubs_advised" in codes(sized(SMALL, spider="72 Sh-D"))
