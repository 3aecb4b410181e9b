"""What ROTEX GS sizes and spiders share, read a second time from the catalogue texts."""

import re

import pytest

from tests.support.second_reading import DE, EN, ZH, Catalogues, by, correct, differences, scaled, shipped

TECHNICAL = (
    "size _ _ speed_clamping speed_compact speed_plain _ _ rated max static dynamic radial_stiffness "
    "hub_weight spider_weight hub_inertia spider_inertia"
)
COMPACT_ONLY = (8, 13, 16)
COLOURS = {"pale green": "pale_green"}
MATERIALS = {"Polyurethan": "polyurethane", "Hytrell": "hytrel"}


@pytest.fixture(scope="module")
def texts(shared):
    return Catalogues(shared)


@pytest.fixture(scope="module")
def offsets(texts):
    """The displacement rows by size. Their size labels have slid (displacement_rows), but not their spiders:
    a size ends where the angle, which falls with hardness, rises again."""
    rows = texts.rows(DE, 1292, 1355, "_ spider axial radial angle double_axial dkm_radial")
    groups = []
    for row in rows:
        if not groups or row["angle"] > groups[-1][-1]["angle"]:
            groups.append([])
        groups[-1].append(row | {"spider": row["spider"].replace("95", "98")})
    sizes = [row["size"] for row in texts.rows(DE, 115, 178, "size") if row["size"]]
    return dict(zip(sizes, groups, strict=True))


@pytest.fixture(scope="module")
def ratings(texts, offsets):
    """The technical data. Its labels are scrambled (spider_labels), but its rows keep their order, which is
    that of the displacement table."""
    labels = [row | {"size": size} for size, rows in offsets.items() for row in rows]
    return [row | label for row, label in zip(texts.rows(DE, 115, 178, TECHNICAL), labels, strict=True)]


def test_spider_ratings(texts, ratings):
    older = texts.rows(EN, 113, 116, "_ _ _ _ _ _ _ rated")
    reading = [row | {"older_rated": None} for row in ratings]
    for row, old in zip([row for row in reading if row["size"] == 19], older, strict=True):
        correct(row, "older_rated", old["rated"], "size_19_rating")
    assert differences("spider_ratings", reading, "size", "spider") == []


def test_the_tables_of_the_designs_confirm_the_rebuilt_ratings(texts, ratings):
    """All but the three parts that are really rated lower, which must be the shipped exceptions."""
    tables = [
        (632, 646, "size 98"),
        (703, 714, "size 80 92 98 64"),
        (765, 771, "size 92 98 64"),
        (819, 828, "size 98 64 72"),
        (876, 885, "size 98 64"),
        (937, 942, "size 80 92 98 64 72"),
        (1053, 1064, "size 98 64"),
        (1172, 1176, "size 98 64"),
        (1181, 1189, "size 98 64"),
    ]
    rebuilt = {(row["size"], row["spider"][:2]): row for row in ratings}
    lower = []
    for table in tables:
        for row in texts.rows(DE, *table):
            name = row.pop("size")
            size = float(str(name).split()[0])
            lower += [
                {"size": name, "spider": rebuilt[size, grade]["spider"], "rated": rated}
                for grade, rated in row.items()
                if rated and rated != rebuilt[size, grade]["rated"]
            ]
    assert differences("lower_ratings", lower, "size", "spider") == []


def test_the_chinese_edition_confirms_the_rebuilt_stiffness(texts, ratings):
    """Its labels have slid too, so rows are matched by their figures. Its size 19 has the older ratings."""
    rows = texts.rows(ZH, 75, 122, "_ _ _ _ _ _ _ _ max static _ radial_stiffness")
    chinese = {(row["static"], row["radial_stiffness"]): row["max"] for row in rows}
    shared_rows = [row for row in ratings if (row["static"], row["radial_stiffness"]) in chinese]
    assert len(shared_rows) == len(chinese)
    differing = {r["size"] for r in shared_rows if chinese[r["static"], r["radial_stiffness"]] != r["max"]}
    assert differing == {19}


def test_sizes(texts, offsets):
    smallest = {row["size"]: row["bore"] for row in texts.rows(EN, 535, 539, "size bore")}
    smallest |= {row["size"]: row["bore"] for row in texts.rows(EN, 587, 596, "size _ bore")}
    smallest |= {size: min(texts.friction(DE, 717, 730)[size]) for size in COMPACT_ONLY}
    compact = by(texts.rows(DE, 703, 714, "size"), "size")
    spacer_shaft_65 = texts.rows(DE, 1235, 1235, "_ axial")[0]["axial"]
    reading = by([row for row in texts.rows(DE, 115, 178, TECHNICAL) if row["size"]], "size")
    for size, row in reading.items():
        plus, *minus = [offset["axial"] for offset in offsets[size] if offset["axial"]]
        double = [offset["double_axial"] for offset in offsets[size] if offset["double_axial"]]
        row.update(
            min_bore=smallest.get(size),
            hub_inertia=scaled(row["hub_inertia"], 1e-6),
            spider_inertia=scaled(row["spider_inertia"], 1e-6),
            axial_plus=plus,
            axial_minus=-minus[0] if minus else plus,
            double_axial_minus=-double[1] if double else None,
        )
        if size in COMPACT_ONLY:  # their one speed stands in the first column, under a hub that they lack
            row.update(speed_compact=row["speed_clamping"], speed_clamping=None)
        if size not in compact:
            row["speed_compact"] = None
    reading[65]["double_axial_minus"] = -spacer_shaft_65
    for direction in ("axial_plus", "axial_minus"):
        correct(reading[8], direction, 0.5, "size_8_axial")
    correct(reading[90], "min_bore", 42, "size_90_min_bore")
    assert differences("rotex_sizes", list(reading.values()), "size") == []


def test_no_axial_offset_closes_the_gap_beside_the_spider():
    gaps = {row["size"]: row["s"] for row in shipped("rotex_compact") + shipped("rotex_standard")}
    assert [row["size"] for row in shipped("rotex_sizes") if row["axial_minus"] > gaps[row["size"]]] == []


def test_spiders(texts, offsets):
    angles = {row["spider"]: row["angle"] for rows in offsets.values() for row in rows}
    colours = [COLOURS.get(row["colour"], row["colour"]) for row in texts.rows(EN, 42, 46, "_ colour")]
    damping, resonance = texts.rows(DE, 106, 107, "_ 92 98 64")
    reading = []
    for line, colour in zip(texts.cells(DE, 65, 71), [*colours, None, None], strict=True):
        name, _, material, lasting, brief, sizes = line[:6]
        grade, scale = re.search(r"(\d\d).Sh.([AD])", name).groups()
        spider, hytrel = f"{grade} Sh-{scale}", material == "Hytrell"
        figures = [float(n) for n in re.findall(r"-?\d+", f"{lasting},{brief},{sizes}".replace("- ", "-"))]
        columns = ("min", "max", "short_min", "short_max", "from_size", "to_size")
        reading.append(
            dict(zip(columns, figures, strict=True))
            | {"spider": spider, "material": MATERIALS[material], "colour": colour, "angle": angles[spider]}
            | {"damping": None if hytrel else damping.get(grade), "factors": spider + "-H" * hytrel}
            | {"resonance_factor": None if hytrel else resonance.get(grade)}
        )
    softest, *described = shipped("spiders")
    assert described == reading
    assert (softest["spider"], softest["angle"], softest["to_size"]) == ("70 Sh-A", angles["70 Sh-A"], 5)
