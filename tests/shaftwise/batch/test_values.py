import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent.wording import wording_for
from corpus.languages import LANGUAGES
from shaftwise.batch.header import find_header
from shaftwise.batch.sheet import Sheet
from shaftwise.batch.values import BadCellError, read_cell
from tools.application import FIELD_UNITS, Application, bounds_of


def column(title):
    return find_header(Sheet(lambda: iter([[title, "vertical", "keyway"]]))).columns[0]


def facts(title, cell, mark=None):
    found = column(title)
    return read_cell(cell, found.field, found.unit, mark).facts


@pytest.mark.parametrize(
    ("title", "cell", "expected"),
    [
        ("Motor shaft (mm)", "32 k6", {"drive_shaft_mm": 32}),
        ("Motor shaft (mm)", "9.525", {"drive_shaft_mm": 9.525}),  # 9525 mm is no shaft.
        ("Motor shaft (mm)", '1 1/8"', {"drive_shaft_mm": 28.575}),
        ("Shaft 2 (in)", "1-1/8", {"load_shaft_mm": 28.575}),
        ("drive_shaft_in", "2.5", {"drive_shaft_mm": 63.5}),
        ("Motorträgheit [10⁻⁴ kg·m²]", "108", {"drive_inertia_kgm2": 0.0108}),
        ("load_inertia_kgm2", "3,80E-03", {"load_inertia_kgm2": 0.0038}),
        ("Temperature (°F)", "-4", {"temperature_c": -20}),
        ("Temperatur", "ca. 40", {"temperature_c": 40}),
        ("Temperatur", "−10 °C", {"temperature_c": -10}),
        ("Temperatur", "≤ +40", {"temperature_c": 40}),
        ("Drehzahl", "1 450", {"speed_rpm": 1450}),
        ("Anwendung", "Brecher", {"drive": "industrial", "machine": "crusher"}),
        ("Passfeder", "WAHR", {"keyway": True}),
        ("鍵槽", "無", {"keyway": False}),
        ("Spider", "red", {"spider": "98 Sh-A"}),
        ("ATEX", "nein", {}),
        ("ATEX", "0", {"atex_zone": 0}),
    ],
)
def test_cells(title, cell, expected):
    assert facts(title, cell) == pytest.approx(expected)


@pytest.mark.parametrize(
    "cell",
    [
        "over 60",
        "über 60",
        "60以上",
        "≥60",
        "60+",
        "10-",
        "(10)",
        "20-40",
        "warm",
        "#DIV/0!",
        "Err:502",
        "see note 3",
    ],
)
def test_what_is_not_one_value_is_refused(cell):
    with pytest.raises(BadCellError):
        facts("temperature_c", cell)


@pytest.mark.parametrize("language", LANGUAGES)
def test_our_own_labels_and_units_are_read_back(language):
    wording = wording_for(language)
    assert [column(wording.field(name)).field for name in Application.model_fields] == [
        *Application.model_fields
    ]
    for name, unit in FIELD_UNITS.items():
        title = wording.aside(wording.field(name), wording.term("units", unit))
        value = max(12, bounds_of(name)[0])
        assert facts(title, str(value)) == {name: pytest.approx(value)}, title


@given(st.integers(1, 999_999_999), st.sampled_from(".,"), st.booleans())
def test_a_number_in_the_files_convention_is_read_as_it_was_meant(thousandths, mark, grouped):
    text = f"{thousandths / 1000:{',' * grouped}.3f}".removesuffix(".000")
    written = text if mark == "." else text.translate(str.maketrans(".,", ",."))
    assert facts("moved_mass_kg", written, mark) == {"moved_mass_kg": pytest.approx(thousandths / 1000)}
