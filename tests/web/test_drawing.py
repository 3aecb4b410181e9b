from xml.etree import ElementTree

import pytest

from tests.support.sample_drives import DRIVES
from tools import Application, size
from web.drawing import drawing_svg

SVG = "{http://www.w3.org/2000/svg}"
WITH_A_PART = [name for name in DRIVES if name not in ("no_fit", "no_data", "needs_input")]


def part(name):
    return size(Application(**DRIVES[name])).recommendation


def figures(svg):
    return [text.text for text in ElementTree.fromstring(svg).iter(f"{SVG}text")]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("jaw", ["114", "45", "24", "45", "Ø32", "Ø30", "Ø80"]),
        ("gear", ["127", "62", "3", "62", "Ø70", "Ø65", "Ø178"]),
    ],
)
def test_the_dimensions_are_the_catalogues(name, expected):
    assert figures(drawing_svg(part(name))) == expected


def test_a_spacer_is_drawn_short_and_dimensioned_in_full():
    assert "900" in figures(drawing_svg(part("spacer")))


def test_the_decimal_mark_follows_the_language():
    assert "Ø6,35" in figures(drawing_svg(part("encoder"), "de"))


def test_a_size_that_the_tables_lack_is_not_dimensioned():
    assert figures(drawing_svg(part("jaw").model_copy(update={"properties": None}))) == ["Ø32", "Ø30"]


@pytest.mark.parametrize("name", WITH_A_PART)
def test_a_drawing_stays_on_its_sheet_and_takes_the_colour_of_the_page(name):
    root = ElementTree.fromstring(drawing_svg(part(name)))
    _, _, width, height = map(float, root.get("viewBox").split())
    for element in root.iter():
        assert "style" not in element.attrib
        assert {element.get("fill"), element.get("stroke")} <= {None, "none", "currentColor"}
        for point in element.get("points", "").split():
            x, y = map(float, point.split(","))
            assert 0 <= x <= width
            assert 0 <= y <= height


def test_a_name_from_an_operators_table_stays_text():
    named = part("jaw").model_copy(update={"name": "<b>A & B</b>"})
    assert ElementTree.fromstring(drawing_svg(named)).find(f"{SVG}title").text == "<b>A & B</b>"
