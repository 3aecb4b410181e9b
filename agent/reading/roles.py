"""The grammar of roles: which field a figure of some dimension fills, given the tags of its label."""

from collections.abc import Set

from agent.reading.cues import LOAD_SIDE, NOUNS
from agent.reading.vocabulary import shared

IGNORED = "ignored"
PEAK_MULTIPLE = "peak_multiple"
"""The role of "three times rated"."""
SIDES = {
    "shaft": ("drive_shaft_mm", "load_shaft_mm"),
    "inertia": ("drive_inertia_kgm2", "load_inertia_kgm2"),
    "torque": ("rated_torque_nm", "peak_torque_nm"),
    "starts": ("starts_per_minute", "starts_per_hour"),
    "offset": ("radial_offset_mm", "axial_offset_mm"),
    "room": ("max_diameter_mm", "max_length_mm"),
}
"""Roles that leave open which of two fields is meant."""
NAMED_CHOICES = {
    "key": "keyway", "shock": "shock", "duty": "load_class", "spider": "spider", "hub": "hub", "size": "size",
    "atex": "atex_zone", "vertical=true": "vertical", "high_stiffness=true": "high_stiffness",
}  # fmt: skip
"""The tags that name a field which takes no figure."""


def first_rule(rules: dict[str, str], tags: Set[str]) -> tuple[list[str], str] | None:
    """The conditions and outcome of the first rule that holds. A tag after a minus must be absent."""
    for conditions, outcome in rules.items():
        if all((tag.lstrip("-") in tags) != tag.startswith("-") for tag in conditions.split()):
            return conditions.split(), outcome
    return None


def role(dimension: str, tags: Set[str]) -> str | None:
    """A field, a key of SIDES, "screw" for a bare measure of one, IGNORED, or None if there is no telling.

    >>> role("torque", {"standstill"}), role("length", {"screw", "shaft"})
    ('rated_torque_nm', 'load_shaft_mm')
    """
    if "other" in tags:
        return IGNORED
    tags = tags if tags.isdisjoint(LOAD_SIDE) else {*tags, "driven"}
    found = first_rule(shared("grammar")["roles"].get(dimension, {}), tags)
    return found[1] if found and found[1] != "?" else None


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
