"""The grammar of roles: which field a figure of some dimension fills, given the tags of its label."""

from collections.abc import Set

from agent.reading.cues import LOAD_SIDE, NOUNS

IGNORED = "ignored"
SIDES = {
    "shaft": ("drive_shaft_mm", "load_shaft_mm"),
    "inertia": ("drive_inertia_kgm2", "load_inertia_kgm2"),
    "torque": ("rated_torque_nm", "peak_torque_nm"),
    "starts": ("starts_per_minute", "starts_per_hour"),
    "offset": ("radial_offset_mm", "axial_offset_mm"),
    "room": ("max_diameter_mm", "max_length_mm"),
}
"""Roles that leave open which of two fields is meant."""

# The first rule whose tags are all present applies. `driven` stands for any part on the load side.
_RULES = {
    "torque": """
        slip: slip_torque_nm; load peak: load_peak_torque_nm; load max: load_peak_torque_nm; load: load_torque_nm;
        gearbox output: ?; peak: peak_torque_nm; starting: peak_torque_nm; rated: rated_torque_nm;
        standstill: rated_torque_nm; max: peak_torque_nm; odd: ?; : torque""",
    "inertia": """
        coupling: ignored; motor: drive_inertia_kgm2; driven: load_inertia_kgm2; total: load_inertia_kgm2; : inertia""",
    "speed": "min: ignored; gearbox output: ?; : speed_rpm",
    "power": "peak: ignored; : power_kw",
    "mass": "slide: moved_mass_kg; motor mass: ignored; screw mass: ?; pulley mass: ?; coupling mass: ignored; : moved_mass_kg",
    "temperature": "min: lowest_temperature_c; : temperature_c",
    "angle": ": angular_offset_deg",
    "count": "per_hour: starts_per_hour; per_day: starts_per_hour; per_minute: starts_per_minute; per_second: starts_per_minute; : starts",
    "ratio": "starting: starting_torque_ratio; : gear_ratio",
    "factor": ": service_factor",
    "zone": ": atex_zone",
    "stiffness": ": min_stiffness_nm_per_rad",
    "frequency": "excitation: excitation_hz; : ignored",
    "length": """
        lead: screw_lead_mm; gap: shaft_distance_mm; radial room: max_diameter_mm; axial room: max_length_mm;
        radial: radial_offset_mm; axial: axial_offset_mm; misalignment: offset;
        room length: max_length_mm; room diameter: max_diameter_mm; room: room;
        shaft length: ignored; coupling length: max_length_mm; screw length: screw_length_mm; motor length: ignored;
        max length: max_length_mm; length: ?;
        shaft motor: drive_shaft_mm; shaft gearbox output: drive_shaft_mm; shaft driven: load_shaft_mm; shaft: shaft;
        fit motor: drive_shaft_mm; fit driven: load_shaft_mm; fit: shaft;
        pulley: pulley_diameter_mm; screw diameter: screw_diameter_mm; motor diameter: drive_shaft_mm;
        coupling diameter: max_diameter_mm; max diameter: max_diameter_mm; gearbox output: drive_shaft_mm;
        screw: screw; motor: drive_shaft_mm; slide: ?; driven: load_shaft_mm; both: shaft; input: shaft; output: shaft;
        diameter: shaft; : ?""",
}
_TABLE = {
    dimension: [
        (frozenset(rule.split(":")[0].split()), rule.split(":")[1].strip()) for rule in rules.split(";")
    ]
    for dimension, rules in _RULES.items()
}


def role(dimension: str, tags: Set[str]) -> str | None:
    """A field, a key of SIDES, "screw" for a screw's bare measure, IGNORED, or None if there is no telling.

    >>> role("torque", {"standstill"}), role("length", {"screw", "shaft"}), role("length", {"screw", "diameter"})
    ('rated_torque_nm', 'load_shaft_mm', 'screw_diameter_mm')
    """
    if "other" in tags:
        return IGNORED
    tags = tags if tags.isdisjoint(LOAD_SIDE) else {*tags, "driven"}
    found = next((outcome for needed, outcome in _TABLE.get(dimension, ()) if needed <= tags), "?")
    return None if found == "?" else found


def named_dimension(tags: Set[str]) -> str | None:
    """The dimension that a label names, for a number written without a unit."""
    if {"torque", "starting", "ratio"} <= tags or {"torque", "starting", "factor"} <= tags:
        return "ratio"
    return next((dimension for dimension, nouns in NOUNS.items() if not tags.isdisjoint(nouns)), None)


def fields_named(tags: Set[str]) -> tuple[str, ...]:
    """The fields that words without a figure refer to, as in "I don't know the inertia".

    >>> fields_named({"inertia"}), fields_named({"peak"})
    (('drive_inertia_kgm2', 'load_inertia_kgm2'), ('peak_torque_nm',))
    """
    dimension = named_dimension(tags) or (
        None if tags.isdisjoint({"peak", "rated", "standstill"}) else "torque"
    )
    found = role(dimension, tags) if dimension else None
    if found in (None, IGNORED, "screw"):
        return ()
    return SIDES.get(str(found), (str(found),))
