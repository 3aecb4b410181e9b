import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent.wording import wording_for
from agent.wording.numbers import format_apart, format_bound, format_number, format_percent

FIGURES = st.floats(min_value=1e-10, max_value=1e9)


def read_back(text):
    mantissa, _, power = text.partition(" × 10")
    return float(f"{mantissa}e{power.translate(str.maketrans('⁻⁰¹²³⁴⁵⁶⁷⁸⁹', '-0123456789')) or 0}")


@pytest.mark.parametrize(
    ("language", "value", "unit", "shown"),
    [
        ("en", 1030, "kg", "1030 kg"),
        ("de", 1030, "kg", "1030 kg"),
        ("de", 1432.5, "Nm", "1432,5 Nm"),
        ("en", 3581.25, "Nm", "3581.3 Nm"),
        ("en", 135000.0, "Nm", "135000 Nm"),
        ("en", 43 * 1.2 * 4, "Nm", "206.4 Nm"),
        ("en", 44.392, "Nm", "44.4 Nm"),
        ("en", 2.3875, "Nm", "2.39 Nm"),
        ("en", 12.75, "Nm", "12.75 Nm"),
        ("en", 28.575, "mm", "28.575 mm"),
        ("de", 0.0108, "kg·m²", "0,0108 kg·m²"),
        ("de", 1.6e-8, "kg·m²", "1,6 × 10⁻⁸ kg·m²"),
        ("en", 0.9, "°", "0.9°"),
        ("en", -20, "°C", "-20 °C"),
        ("en", -0.0, "°C", "0 °C"),
        ("en", 60, "1/min", "60/min"),
        ("de", 3000, "rpm", "3000 1/min"),
        ("zh-Hans", 3000, "rpm", "3000 r/min"),
        ("fr", 2.5, "", "2.5"),
    ],
)
def test_quantities(language, value, unit, shown):
    assert wording_for(language).quantity(value, unit) == shown


@given(FIGURES)
def test_a_number_has_one_mark_at_most_and_is_within_half_a_percent(value):
    text = format_number(value)
    assert re.fullmatch(r"\d+(\.\d+)?( × 10⁻\S+)?", text)
    assert read_back(text) == pytest.approx(value, rel=0.005)


@given(FIGURES, st.floats(min_value=1e-14, max_value=0.01))
def test_a_demand_just_over_its_limit_reads_as_over_it(limit, excess):
    demand, permitted = format_apart(limit * (1 + excess), limit)
    assert read_back(demand) > read_back(permitted)


@given(st.floats(min_value=1e-6, max_value=3))
def test_a_percentage_is_on_the_same_side_of_100_as_its_share(share):
    share = round(share, 9)
    shown = read_back(format_percent(share))
    assert (shown > 100, shown < 100) == (share > 1, share < 1)


@given(FIGURES)
def test_bounds_are_rounded_to_the_safe_side(value):
    assert read_back(format_bound(value, least=True)) >= value * (1 - 1e-11)
    assert read_back(format_bound(value, least=False)) <= value * (1 + 1e-11)
