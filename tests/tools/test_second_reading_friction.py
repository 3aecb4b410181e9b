"""The friction torques, read a second time from the catalogue texts and compared bore by bore."""

from itertools import pairwise

import pytest

from tests.support.second_reading import DE, EN, ZH, Catalogues, by, pairs, shipped, value

# hub: file, line of the bores, last line
TABLES = {
    "2.0": (DE, 651, 655),
    "2.5": (DE, 658, 668),
    "2.8": (DE, 717, 730),
    "6.0 light": (DE, 779, 786),
    "6.0 steel": (DE, 838, 848),
    "7.5": (DE, 1117, 1124),
    "7.8": (DE, 1022, 1027),
    "toolflex": (EN, 1242, 1247),
}
# Each intended difference from the print. A row from the Chinese edition: its line of bores and last line.
FROM_CHINESE = {
    ("2.0", 7): ("hub_2_0_size_7", 540, 542),
    ("2.5", 19): ("hub_2_5_size_19", 628, 629),
    ("2.5", 75): ("hub_2_5_size_75", 628, 637),
    ("2.8", 38): ("hub_2_8_size_38", 860, 868),
}
# A row moved so that it ends at the hub's largest bore.
MOVED = {
    ("2.5", 42): ("hub_2_5_size_42", 50),
    ("2.5", 90): ("hub_2_5_size_90", 90),
    ("6.0 steel", 48): ("hub_6_0_steel_size_48", 55),
}
ONE_CELL = {("2.8", 16): ("hub_2_8_size_16", 11, 10.6)}
# Printed as it is, but its first bore is below the smallest.
REMARKED = {("toolflex", 45): "toolflex_45_bore"}


@pytest.fixture(scope="module")
def texts(shared):
    return Catalogues(shared)


def shipped_rows(hub):
    return by([row for row in shipped("friction") if row["hub"] == value(hub)], "size")


def repaired(texts, hub, size, printed):
    """The id of the correction that a row needs, if any, and the row after it."""
    if (hub, size) in FROM_CHINESE:
        correction, header, last = FROM_CHINESE[hub, size]
        return correction, texts.friction(ZH, header, last)[size]
    if (hub, size) in MOVED:
        correction, largest = MOVED[hub, size]
        bores = [bore for bore in texts.bores(*TABLES[hub][:2]) if bore <= largest]
        return correction, dict(zip(bores[-len(printed) :], printed.values(), strict=True))
    if (hub, size) in ONE_CELL:
        correction, bore, torque = ONE_CELL[hub, size]
        return correction, printed | {bore: torque}
    return REMARKED.get((hub, size)), printed


def test_every_shipped_hub_is_read():
    assert {row["hub"] for row in shipped("friction")} == {value(hub) for hub in TABLES}


@pytest.mark.parametrize("hub", TABLES)
def test_each_row_is_as_printed_or_names_its_correction(texts, hub):
    printed = texts.friction(*TABLES[hub])
    expected = {size: repaired(texts, hub, size, row) for size, row in printed.items()}
    rows = shipped_rows(hub)
    assert {size: (row["correction"], pairs(row["torques"])) for size, row in rows.items()} == expected


def test_the_moved_row_of_size_42_matches_the_chinese_edition_as_far_as_that_goes(texts):
    chinese = texts.friction(ZH, 628, 637)[42]
    assert pairs(shipped_rows("2.5")[42]["torques"]) == chinese | {50: 315}


@pytest.mark.parametrize("hub", ["2.0", "2.5", "2.8", "7.5", "7.8", "toolflex"])
def test_no_clamping_hub_figure_stands_out_above_its_neighbours(hub):
    """With one screw size friction is linear in the bore, so a row that is a column off shows as a kink."""
    smaller_screw_above = {(row["hub"], row["size"]): row["above_bore"] for row in shipped("smaller_screws")}
    for size, row in shipped_rows(hub).items():
        limit = smaller_screw_above.get((value(hub), size), float("inf"))
        points = [(bore, torque) for bore, torque in pairs(row["torques"]).items() if bore <= limit]
        for ((d0, t0), (d1, t1)), (_, (d2, t2)) in pairwise(pairwise(points)):
            on_the_line = t0 + (t2 - t0) * (d1 - d0) / (d2 - d0)
            assert t1 <= on_the_line * 1.04 + 0.05, (size, d1)  # the print is rounded


def test_smaller_screws_begin_where_the_print_has_its_footnotes(texts):
    found = {}
    for hub in ("2.5", "2.8"):
        name, header, last = TABLES[hub]
        for size, *cells in texts.cells(name, header + 1, last):
            if marked := sum("⁾" in cell for cell in cells):
                bores = list(pairs(shipped_rows(hub)[value(size)]["torques"]))
                # A row is counted from its end, since the one of hub 2.5 has lost a cell.
                found[value(hub), value(size)] = bores[-marked - 1]
    assert {(row["hub"], row["size"]): row["above_bore"] for row in shipped("smaller_screws")} == found


def test_a_zr1_tube_holds_what_its_clamping_hub_holds_on_that_diameter():
    tubes = [row for row in shipped("rotex_zr") if row["design"] == "zr1"]
    hubs = shipped_rows("2.0") | shipped_rows("2.5")
    assert [row["friction"] for row in tubes] == [
        pairs(hubs[row["size"]]["torques"])[row["d_R"]] for row in tubes
    ]
