"""Looking up table values."""

from typing import get_args

import pytest

from tools import Query, look_up
from tools.codes import Quantity


def values(**query):
    return [each.value for each in look_up(Query(**query)).values]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({"quantity": "rated_torque", "family": "rotex_gs", "size": "38"}, [190, 325, 405, 525]),
        ({"quantity": "rated_torque", "size": "13", "spider": "98 Sh-A"}, [11]),
        ({"quantity": "rated_torque", "size": "24 P 50", "spider": "64 Sh-D"}, [54]),
        ({"quantity": "max_torque", "family": "gearex", "size": "70"}, [270_000]),
        ({"quantity": "friction_torque", "size": "42", "hub": "2.5", "bore_mm": 50}, [315]),
        ({"quantity": "friction_torque", "size": "42", "hub": "2.5", "bore_mm": 55}, []),
        ({"quantity": "friction_torque", "family": "toolflex", "size": "45", "bore_mm": 22}, [157]),
        ({"quantity": "max_bore", "size": "38", "hub": "6.0 light"}, [48, 45]),
        ({"quantity": "max_speed", "size": "42", "hub": "6.0 steel"}, [8050]),
        ({"quantity": "tightening_torque", "size": "28", "hub": "2.5"}, [25]),
        ({"quantity": "tightening_torque", "size": "19", "hub": "2.5", "bore_mm": 24}, []),
        ({"quantity": "tightening_torque", "family": "gearex", "size": "25"}, [125]),
        ({"quantity": "hub_inertia", "size": "38", "hub": "6.0 light"}, [5.17e-4]),
        ({"quantity": "spider_weight", "size": "90"}, [0.6]),
        ({"quantity": "resonance_factor", "spider": "92 Sh-A"}, [7.9]),
        ({"quantity": "grease", "size": "30"}, [0.18]),
        ({"quantity": "length", "design": "fb", "size": "20"}, [155]),
        ({"quantity": "radial_offset", "design": "zr1", "size": "38", "spider": "98 Sh-A"}, [13.92]),
        ({"quantity": "axial_offset", "size": "24"}, [1.4, 0.5]),
        ({"quantity": "slip_torque", "size": "35"}, ["25 … 80", "75 … 150", "30 … 100", "70 … 180"]),
        ({"quantity": "spindle", "size": "28"}, ["63 x 55"]),
        ({"quantity": "colour", "spider": "64 Sh-D"}, ["green", "pale_green"]),
        ({"quantity": "material", "spider": "72 Sh-D", "size": "42"}, ["polyurethane"]),
        ({"quantity": "max_temperature", "family": "toolflex"}, [200] * 5),
        ({"quantity": "temperature_factor", "spider": "98 Sh-A", "temperature_c": 45}, [1.3]),
        ({"quantity": "temperature_factor", "spider": "98 Sh-A", "temperature_c": 95}, []),
        ({"quantity": "service_factor", "machine": "belt_conveyor"}, [1.25]),
        ({"quantity": "start_factor"}, [1, 1.2, 1.4]),
    ],
)
def test_values(query, expected):
    assert values(**query) == expected


@pytest.mark.parametrize("quantity", get_args(Quantity))
def test_each_quantity_has_a_value_somewhere(quantity):
    assert values(quantity=quantity, size="38") or values(quantity=quantity, size="20")


def test_a_corrected_value_comes_with_its_correction():
    found = look_up(Query(quantity="friction_torque", size="16", hub="2.8", bore_mm=11))
    assert (found.values[0].value, [each.id for each in found.corrections]) == (10.6, ["hub_2_8_size_16"])


def test_what_is_not_in_the_tables_is_not_invented():
    assert look_up(Query(quantity="rated_torque", family="radex_nc")).warnings[0].code == "size_table_missing"
    assert look_up(Query(quantity="rated_torque", size="33")).warnings[0].code == "not_offered"
    assert look_up(Query(quantity="dimensions")).missing == ["size"]
