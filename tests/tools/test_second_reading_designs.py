"""The tables of the ROTEX GS designs, read a second time from the catalogue texts, cell by cell."""

import math
import re

import pytest

from tests.support.second_reading import DE, EN, Catalogues, by, correct, differences, scaled, shipped


@pytest.fixture(scope="module")
def texts(shared):
    return Catalogues(shared)


@pytest.fixture(scope="module")
def speeds(texts):
    """By size: the speeds of the clamping ring hubs as printed (light, steel or both), and of type P."""
    lines = [line for line in texts.cells(DE, 115, 178) if line[0]]
    return {float(line[0]): ([float(n) for n in re.findall("[0-9]+", line[6])], line[7]) for line in lines}


def test_standard(texts):
    columns = (
        "size _ bore_plain bore_clamping bore_keyed D D_H d_H L l_1 M_N E b s a set_screw t screw t_1 e D_K"
    )
    rows = texts.rows(DE, 632, 646, f"{columns} tightening")
    reading = [row | {"material": "aluminium" if row["size"] <= 38 else "steel"} for row in rows]
    assert differences("rotex_standard", reading, "size") == []


def test_compact(texts):
    reading = texts.rows(DE, 703, 714, "size _ _ _ _ max_bore D_H D_K L l_1 E b s d_H t e screw tightening")
    assert differences("rotex_compact", reading, "size") == []


def test_clamping_ring_hubs(texts, speeds):
    columns = "size _ _ _ max_bore D_H _ L l_1 l_3 E _ _ _ screw count tightening _ weight inertia"
    older = {row["size"]: row["speed"] for row in texts.rows(EN, 113, 125, "size _ _ _ _ speed")}
    reading = []
    for hub, first, last, position in (("6.0 light", 765, 771, 0), ("6.0 steel", 819, 828, -1)):
        for row in texts.rows(DE, first, last, columns):
            speed = speeds[row["size"]][0][position]
            row.update(hub=hub, speed=speed, inertia=scaled(row["inertia"], 1e-4))
            if hub == "6.0 steel" and row["size"] < 42:
                correct(row, "speed", older[row["size"]], "hub_6_0_steel_speed")
            reading.append(row)
    assert differences("rotex_rings", reading, "hub", "size") == []


def test_no_clamping_ring_hub_exceeds_the_rim_speed_of_its_page():
    limits = {"6.0 light": 50, "6.0 steel": 40}
    for row in shipped("rotex_rings"):
        assert math.pi * row["D_H"] * row["speed"] / 60_000 <= limits[row["hub"]] * 1.03, row


def test_type_p(texts, speeds):
    columns = "size _ _ d D_H d_H L l_1 l E b s a d_1 d_2 d_3 friction tightening weight inertia"
    spindles = {row["d"]: row["spindle"] for row in texts.rows(DE, 898, 904, "spindle _ d")}
    reading = texts.rows(DE, 876, 885, columns)
    for row in reading:
        size = float(row["size"].split()[0])
        row.update(
            size=size if row["size"].endswith("P") else row["size"],
            spider_size=size,
            speed=float(speeds[size][1]),
            inertia=scaled(row["inertia"], 1e-3),
            spindle=spindles.get(row["d"]),
        )
    assert differences("rotex_p", reading, "size") == []


def test_expansion_hub(texts):
    reading = texts.rows(DE, 937, 942, "size _ _ _ _ _ D_1 D_2 _ l_1 l_4 l_5 l_6")
    assert differences("rotex_expansion", reading, "size") == []


def test_a_h(texts):
    left = texts.rows(DE, 1008, 1017, "size _ _ speed _ _ _ weight inertia")
    right = texts.rows(DE, 1008, 1017, "_ _ _ _ _ _ _ _ _ size _ _ speed _ _ _ weight inertia")
    technical = {row["size"]: row for row in left + right}
    dimensions = texts.rows(DE, 999, 1003, "size max_bore L l_1 E b s D_H D_K x_1 E_1 screw tightening")
    reading = [row | technical[row["size"]] for row in dimensions]
    for row in reading:
        correct(row, "weight", scaled(row["weight"], 1000), "a_h_ratings")
    assert differences("rotex_a_h", reading, "size") == []


def test_dkm(texts):
    reading = texts.rows(DE, 1053, 1064, "size _ _ max_bore _ _ _ d_H1 _ _ l_11 l_12 L")
    assert differences("rotex_dkm", reading, "size") == []


def test_zr1_and_zr2(texts):
    zr1 = texts.rows(
        DE, 1172, 1176, "name _ _ _ _ l_1 L _ _ _ B _ min_distance _ tube screw tightening friction"
    )
    zr2 = "name _ _ _ _ l_1 l_3 L _ _ _ B {} min_distance _ tube C_2 _ screw tightening"
    # The last row lacks the empty cell for the customer's own shaft distance.
    rows = zr1 + texts.rows(DE, 1181, 1188, zr2.format("_")) + texts.rows(DE, 1189, 1189, zr2.format(""))
    reading = []
    for row in rows:
        (size, design), (diameter, wall) = row["name"].split(), row["tube"].split("x")
        key = {"size": float(size), "design": design.lower(), "d_R": float(diameter), "wall": float(wall)}
        reading.append(dict.fromkeys(("l_3", "C_2", "friction")) | row | key)
    assert differences("rotex_zr", reading, "design", "size") == []


def test_zr3(texts):
    half = "size _ _ hub_inertia tube_hub_inertia tube_inertia C_2"
    technical = by(texts.rows(DE, 1110, 1113, half) + texts.rows(DE, 1110, 1112, "_ " * 7 + half), "size")
    columns = (
        "size min_bore max_bore D_H l_1 L l_3 E min_distance max_distance _ _ d_R D_K t_1 e screw tightening"
    )
    reading = [row | technical[row["size"]] for row in texts.rows(DE, 1098, 1104, columns)]
    assert differences("rotex_zr3", reading, "size") == []


def test_the_listed_tube_stiffness_is_that_of_the_tube():
    """C_2 = G · I_p, with I_p from the steel tube's section or from the aluminium tube's inertia."""
    for row in shipped("rotex_zr"):
        if row["C_2"]:
            polar_mm4 = math.pi / 32 * (row["d_R"] ** 4 - (row["d_R"] - 2 * row["wall"]) ** 4)
            assert row["C_2"] == pytest.approx(80e9 * polar_mm4 * 1e-12, rel=0.01)
    for row in shipped("rotex_zr3"):
        assert row["C_2"] == pytest.approx(26.6e9 * row["tube_inertia"] * 1e-3 / 2700, rel=0.02)


def test_syntex(texts):
    reading = texts.rows(
        EN, 770, 773, "syntex size DK1 DK2 SK1 SK2 _ _ max_bore _ D_A D_1 _ l_1 E l_2 l_5 L L_G H"
    )
    for row in reading:
        row.update({f"{s[:2]} {s[2]}": row[s].replace("-", ":") for s in ("DK1", "DK2", "SK1", "SK2")})
    assert differences("syntex", reading, "syntex") == []


def test_taper_bores(texts):
    figures = [re.findall(r"\d+", line) for (line,) in texts.cells(DE, 593, 594)]
    reading = [{"size": float(size), "bore": float(bore)} for size, _, _, bore in figures]
    assert differences("rotex_tapers", reading, "size") == []
