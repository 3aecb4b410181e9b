"""TOOLFLEX, GEAREX and the factors, read a second time from the catalogue texts and compared cell by cell."""

import re

import pytest

from tests.support.second_reading import (
    EN,
    GEAREX,
    SERVO,
    Catalogues,
    by,
    correct,
    differences,
    pairs,
    scaled,
    shipped,
)

# Words that find each shipped machine in the printed list.
MACHINES = {
    "generator": "Generatoren",
    "centrifugal_pump": "Radialpumpen",
    "light_fan": "Leichte Lüfter",
    "multistage_blower": "Radialgebläse",
    "piston_pump": "Kolbenpumpen",
    "large_fan": "Große Lüfter",
    "agitator": "Rührwerke",
    "textile_machine": "Textilmaschinen",
    "machine_tool": "Werkzeugmaschinen",
    "belt_conveyor": "Bandförderer",
    "elevator": "Hebewerke",
    "piston_compressor": "Kolbenverdichter",
    "crane": "Kräne (Lauf",
    "winding_engine": "Fördermaschinen",
    "calender": "Kalandrier",
    "smoothing_machine": "Glättmaschinen",
    "rolling_mill": "Glättmaschinen Walzwerkantriebe",
    "steelworks_crane": "Brückenkräne",
    "rubber_mixer": "Mischer",
    "heavy_crane": "Kräne (Schwerlast",
    "wood_grinder": "Holzschleifer",
    "marine_drive": "Schiffsantriebe",
    "passenger_transport": "Personentransport",
    "mine_fan": "Grubenlüfter",
    "roller_table": "Rollgänge",
    "cold_mill": "Nicht-reversierende Kalt",
    "reversing_cold_mill": "Reversierende Kalt",
    "hot_mill": "Warmwalzwerke",
    "reversing_rolling_mill": "Reversierende Walzwerk",
    "steelworks_heavy_duty": "Schwerlastbetrieb in",
    "slitter": "Schlitz",
    "grinder": "Schleifmaschinen",
    "shears": "Scheren",
    "crusher": "Gesteinsbrecher",
}


@pytest.fixture(scope="module")
def texts(shared):
    return Catalogues(shared)


def test_toolflex(texts):
    reading = []
    for design, dimensions, technical in (("m", 1224, 1234), ("s", 1280, 1290)):
        sizes = texts.rows(
            EN, dimensions, dimensions + 4, "size min_bore max_bore L l_1 E D_H screw D_3 t_1 e_1 tightening"
        )
        columns = (
            "size rated speed inertia stiffness axial_stiffness radial_stiffness axial radial angle grams"
        )
        data = by(texts.rows(EN, technical, technical + 4, columns), "size")
        for row in sizes:
            weight = scaled(data[row["size"]]["grams"], 1000)
            reading.append(row | data[row["size"]] | {"design": design, "weight": weight})
    correct(reading[0], "E", reading[0]["L"] - 2 * reading[0]["l_1"], "toolflex_m_16_gap")
    assert differences("toolflex", reading, "design", "size") == []


def test_gearex(texts):
    columns = "size max_bore l_1 E_fa E_fb E_fab L_fa L_fb L_fab L_3 D D_A1 D_A2 F d_3 grease"
    reading = by(texts.rows(GEAREX, 156, 167, columns), "size")
    for row in texts.rows(GEAREX, 177, 188, "size rated max speed _ _ weight inertia count screw tightening"):
        reading[row["size"]].update(row)
    axial = None
    for row in texts.rows(GEAREX, 213, 224, "size axial radial"):
        if row["radial"] is None:
            correct(row, "radial", row.pop("axial"), "gearex_displacements")
        axial = row.get("axial") or axial  # one figure spans several sizes
        reading[row["size"]].update(axial=axial, radial=row["radial"])
    correct(reading[35], "E_fab", reading[35]["L_fab"] - 2 * reading[35]["l_1"], "gearex_35_gap")
    assert differences("gearex", list(reading.values()), "size") == []


def test_gearex_flanges(texts):
    reading = texts.rows(GEAREX, 246, 257, "size D_A1 D_A2 D_2 D_3 d_l z l_3 l_5")
    assert differences("gearex_flanges", reading, "size") == []


def test_gearex_start_factors(texts):
    starts, factors = texts.rows(GEAREX, 117, 118, "_ a b c")
    reading = [{"starts": starts[step], "factor": factors[step]} for step in "abc"]
    assert differences("gearex_start_factors", reading, "starts") == []


def test_each_machine_has_the_highest_factor_that_it_is_listed_under(texts):
    classes = texts.rows(GEAREX, 122, 126, "_ _ machines factor")
    listed = {
        name: [c["factor"] for c in classes if word in c["machines"]] for name, word in MACHINES.items()
    }
    assert [name for name, factors in listed.items() if len(factors) != 1] == [
        "cold_mill"
    ]  # gearex_cold_mill
    rows = shipped("gearex_load_classes")
    assert [row["factor"] for row in rows] == [row["factor"] for row in classes]
    assert {name: row["factor"] for row in rows for name in row["machines"].split()} == {
        name: max(factors) for name, factors in listed.items()
    }


def test_temperature_factors(texts):
    """Compared as step functions over the printed columns, since the shipped rows merge equal steps."""
    temperatures = (-50, -40, -30, -20, 30, 40, 50, 60, 70, 80, 90, 100, 110, 120, 200)
    assert [int(n) for n in re.findall(r"[-+]\d+", " ".join(texts.cells(SERVO, 43)[0]))] == list(temperatures)
    columns = "_ " + " ".join(str(temperature) for temperature in temperatures if temperature != -20)
    for row, line in zip(shipped("temperature_factors"), (*range(45, 52), 54, 56), strict=True):
        (printed,) = texts.rows(SERVO, line, line, columns)
        printed["-20"] = printed["30"]  # one column holds for both
        steps = pairs(row["steps"])
        for temperature in temperatures:
            factor = next((f for top, f in steps.items() if row["min"] <= temperature <= top), None)
            assert factor == printed[str(temperature)], (row["row"], temperature)
        assert "Sh" not in row["row"] or texts.cells(SERVO, line)[0][0].endswith(f"{row['row']}-GS")


def test_service_factors(texts):
    def printed(*lines):
        cells = " ".join(texts.cells(SERVO, line)[0][1] for line in lines)
        figures = [float(n.replace(",", ".")) for n in re.findall(r"[\d,]+", cells)]
        return min(figures), max(figures)

    rows = shipped("service_factors")
    assert {(row["row"], row["condition"]): (row["low"], row["high"]) for row in rows} == {
        ("positioning", None): printed(63),
        ("main_spindle", None): printed(61),
        ("main_spindle", "high_stiffness"): printed(61),
        ("gearbox", "i ≤ 5"): printed(65),
        ("gearbox", "i ≤ 7"): printed(66),
        ("gearbox", "i > 7"): printed(67),
        ("servo_hydraulic", "pulsating"): printed(69),
        ("servo_hydraulic", "alternating"): printed(70),
        ("encoder", None): (10, 10),
        ("all_metal", None): printed(72, 73),
        ("all_metal", "shock"): printed(74),
    }
    assert all(row["low"] <= row["usual"] <= row["high"] for row in rows)


def test_shock_factors(texts):
    reading = texts.rows(SERVO, 83, 85, "starts factor")
    assert [row["factor"] for row in texts.rows(SERVO, 79, 81, "_ factor")] == [r["factor"] for r in reading]
    correct(reading[0], "starts", "≤ 60", "starts_at_60")
    correct(reading[1], "starts", reading[1]["starts"].split(" – ")[1], "starts_at_60")
    assert differences("shock_factors", reading, "factor", unread=["shock"]) == []
    assert [row["shock"] for row in shipped("shock_factors")] == ["light", "medium", "heavy"]
