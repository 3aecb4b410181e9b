"""RADEX-NC and COUNTEX, without a size table and with one that is plainly made up."""

import pytest

from shaftwise import Application, Query, ToolInputError, check_part, load_size_tables, look_up, size
from tests.tools.drives import SMALL, check, codes

MADE_UP = """size,rated_torque_nm,max_speed_rpm,min_bore_mm,max_bore_mm,friction_nm,length_mm,source
1,11.5,1111,1,22,11,33,Made up for Größe tests
2,22.5,2222,2,22,10:2.5 19:22 22:33,66,Made up for Größe tests
3,333,3333,3,33,333,99,Made up for Größe tests
"""
RADEX = SMALL.changed({"family": "radex_nc"})


def tables_of(folder, data, name="radex_nc.csv"):
    (folder / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return load_size_tables(folder)


def test_without_a_table_only_the_requirement_is_given():
    sizing = size(RADEX.changed({"temperature_c": 150}))
    assert (sizing.status, sizing.recommendation) == ("no_data", None)
    assert sizing.requirement.rated_torque_nm == pytest.approx(9 * 1.1 * 2)
    assert (sizing.requirement.friction_torque_nm, sizing.requirement.drive_bore_mm) == (9, 19)
    assert "Infinity" not in sizing.model_dump_json()
    assert size(Application(family="countex", drive_shaft_mm=6, load_shaft_mm=6)).status == "no_data"


@pytest.mark.parametrize(
    "data",
    [
        MADE_UP,
        MADE_UP.encode("utf-16"),
        MADE_UP.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("cp1252"),
        ("My table\n\n" + MADE_UP.replace(",", "\t").replace("size\t", " Size \t") + "\t\t\n").encode(
            "utf-8-sig"
        ),
    ],
)
def test_a_table_sizes_fully_however_it_is_saved(tmp_path, data):
    tables = tables_of(tmp_path, data)
    sizing = size(RADEX, tables)
    found = sizing.recommendation
    assert (found.order_code, found.properties.rated_torque_nm) == ("RADEX-NC 2 Ø19 Ø20", 22.5)
    assert check(found, "drive_friction").source == "Made up for Größe tests"
    assert "operator_table" in codes(sizing)
    assert check_part(SMALL, found.order_code, tables).outcome == "passes"
    assert look_up(Query(family="radex_nc", size="3", quantity="length"), tables).values[0].value == 99


def test_what_a_table_leaves_out_stays_open(tmp_path):
    tables = tables_of(tmp_path, MADE_UP, "countex.csv")
    encoder = Application(
        family="countex", drive_shaft_mm=6, load_shaft_mm=6, speed_rpm=900, radial_offset_mm=0.1
    )
    found = size(encoder, tables).recommendation
    assert [each.name for each in found.checks if each.passed is None] == ["temperature", "misalignment"]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("2222", "2.222", "line 3: max_speed_rpm '2.222' could have a thousands mark"),
        ("22.5", "-4", "line 3: rated_torque_nm must be above zero"),
        ("22.5", "22,5", "line 3: a cell under no column"),
        ("length_mm", "lenght", "nearest known name is length_mm"),
        ("\n3,", "\n2,", "each size only once"),
        ("\n3,", "\nbig,", "line 4: size"),
        ("rated_torque_nm", "torque", "no header line"),
    ],
)
def test_a_bad_table_is_refused_with_line_and_cause(tmp_path, old, new, cause):
    with pytest.raises(ToolInputError, match=cause):
        tables_of(tmp_path, MADE_UP.replace(old, new))
