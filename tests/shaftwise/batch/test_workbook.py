import datetime
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import Workbook, load_workbook

from shaftwise.batch.sheet import MAX_ROWS

HEADER = ["Tag", "Driven machine", "Power (kW)", "Speed (rpm)", "Motor shaft (mm)", "Driven shaft (mm)"]
ROW = ["A", "Textile machine", 30, 250, 70, 65]


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


def edited(book, old, new):
    """The workbook's bytes with its sheet's XML changed, for what openpyxl itself cannot write."""
    saved, changed = BytesIO(), BytesIO()
    book.save(saved)
    with ZipFile(saved) as source, ZipFile(changed, "w") as target:
        assert old in source.read("xl/worksheets/sheet1.xml")
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return changed.getvalue()


def test_the_list_is_found_behind_a_cover_sheet_and_below_a_title(batch):
    book = workbook(["Drive list"], [], HEADER, [], ROW)
    book.create_sheet("Cover", 0).append(["Project 7"])
    done = batch(book)
    assert [result.order_code for result in done.results] == ["GEAREX FA 20 Ø70 Ø65"]
    assert 'Sheet "Cover": not read' in done.err


def test_a_formula_counts_by_its_stored_result(batch):
    book = workbook(HEADER, [*ROW[:4], "=35*2", 65])
    [result] = batch(edited(book, b"<f>35*2</f><v />", b"<f>35*2</f><v>70</v>")).results
    assert result.order_code == "GEAREX FA 20 Ø70 Ø65"


def test_a_formula_without_a_result_is_not_taken_for_an_empty_cell(batch):
    [result] = batch(workbook([*HEADER, "Temperature (°C)"], [*ROW, "=60+40"])).results
    assert (result.status, "“=60+40” has no stored result" in result.message) == ("error", True)


@pytest.mark.parametrize("cell", [datetime.date(2026, 5, 1), "#DIV/0!", "#N/A", True])
def test_what_is_no_number_fails_its_row(batch, cell):
    [result] = batch(workbook(HEADER, [*ROW[:2], cell, *ROW[3:]])).results
    assert (result.status, result.message.startswith("Power (kW)")) == ("error", True)


def test_a_stored_number_is_never_ambiguous_and_a_hub_may_be_stored_as_one(batch):
    header = ["drive", "peak_torque_nm", "drive_shaft_mm", "load_shaft_mm", "hub", "keyway"]
    [result] = batch(workbook(header, ["positioning", 1.125, 9.525, 8, 2, False])).results
    assert "2.0 - Ø9.525" in result.order_code


def test_a_unit_in_the_cell_format_is_read(batch):
    book = workbook(HEADER, [*ROW[:4], 7, 65])
    book.active["E2"].number_format = '0 "cm"'
    assert batch(book).results[0].order_code == "GEAREX FA 20 Ø70 Ø65"


def test_a_cell_merged_downward_counts_for_each_of_its_rows(batch):
    book = workbook([*HEADER, "Temperature (°C)"], [*ROW, 95], ROW, ROW)
    book.active.merge_cells("G2:G3")
    assert [result.part for result in batch(book).results] == ["", "", "GEAREX FA 20"]


def test_a_range_declared_too_small_does_not_cut_the_list_short(batch):
    assert len(batch(edited(workbook(HEADER, ROW, ROW), b'ref="A1:F3"', b'ref="A1:B2"')).results) == 2


def test_a_workbook_past_the_row_limit_is_refused(batch):
    rows = b"<row><c><v>1</v></c></row>" * (MAX_ROWS + 100)
    done = batch(edited(workbook(HEADER), b"</sheetData>", rows + b"</sheetData>"))
    assert (done.code, "more than 200000 rows" in done.err) == (2, True)


def test_in_a_written_workbook_numbers_stay_numbers_and_text_stays_text(batch, tmp_path):
    book = workbook(HEADER, ["=1+1", *ROW[1:]])
    book.active["A2"].data_type = "s"
    batch(book, "-o", tmp_path / "out.xlsx")
    row = load_workbook(tmp_path / "out.xlsx").active[2]
    assert (row[0].value, row[0].data_type) == ("=1+1", "s")
    assert [row[index].value for index in (2, 7, 9)] == [30, "GEAREX FA 20", 51.2]


def test_every_sheet_with_drives_is_sized(batch, tmp_path):
    book = workbook(HEADER, ROW)
    for row in (HEADER, [*ROW[:4], 75, 65]):
        (book["Hall 2"] if "Hall 2" in book else book.create_sheet("Hall 2")).append(row)
    assert [result.order_code[-7:] for result in batch(book).results] == ["Ø70 Ø65", "Ø75 Ø65"]
    batch(book, "-o", tmp_path / "out.xlsx")
    assert load_workbook(tmp_path / "out.xlsx")["Hall 2"]["I2"].value == "GEAREX FA 20 Ø75 Ø65"


def test_a_group_counts_only_for_the_columns_that_it_is_merged_over(batch):
    book = workbook(
        ["Antriebsliste"],
        ["Arbeitsmaschine", "Motor", None, "Wellendurchmesser [cm]"],
        [None, "Leistung [kW]", "Drehzahl", "Motor", "Maschine", "Radialversatz"],
        ["Textilmaschine", 30, 250, 7, 6.5, 0.3],
    )
    for block in ("A1:F1", "A2:A3", "B2:C2", "D2:E2"):
        book.active.merge_cells(block)
    assert batch(book).results[0].order_code == "GEAREX FA 20 Ø70 Ø65"


@pytest.mark.parametrize(
    ("stored", "number_format", "order_code"),
    [(30_000, '0.0,"kW"', "GEAREX FA 20 Ø70 Ø65"), (30_000, "0.0,", ""), (30, "0%", "")],
)
def test_a_format_that_scales_its_number_is_followed_or_refused(batch, stored, number_format, order_code):
    book = workbook(HEADER, [*ROW[:2], stored, *ROW[3:]])
    book.active["C2"].number_format = number_format
    [result] = batch(book).results
    assert (result.order_code, result.status == "error") == (order_code, not order_code)


def test_a_ratio_may_be_shown_as_a_percentage(batch):
    book = workbook([*HEADER, "starting_torque_ratio"], [*ROW, 4])
    plain = batch(book).results
    book.active["G2"].number_format = "0%"
    assert batch(book).results == plain
