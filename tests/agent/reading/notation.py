"""The notation of the files in messages/: one message a line, with all that must be read from it.

    [sized asked:peak] It peaks at 50 Nm => peak=50

Before the message: `sized` starts from the catalogue's positioning example, `asked:` lists the open
questions, `name=value` is a fact already known. After it: `name=value` is a fact, `if:name=value` one of a
what-if, `name=-` must not be read, `?kind` must be asked about, `!kind` is an intent (with `:detail`s),
`unknown:name`, `drop:name`, `without:name` (in a what-if), `ask:name`,
`answer:True` and `in:language` are what they say. Figures,
questions and intents that a line does not list must not be read. \\n and \\t stand for a line break and a
tab.
"""

import math
import re
from pathlib import Path

from agent.reading import read
from tools.application import FIELD_UNITS, Application

NAMES = {
    "rated": "rated_torque_nm", "peak": "peak_torque_nm", "kw": "power_kw", "rpm": "speed_rpm",
    "load": "load_torque_nm", "load_peak": "load_peak_torque_nm", "start_ratio": "starting_torque_ratio",
    "j1": "drive_inertia_kgm2", "j2": "load_inertia_kgm2", "covers": "load_inertia_covers",
    "kg": "moved_mass_kg", "lead": "screw_lead_mm", "screw": "screw_diameter_mm",
    "screw_length": "screw_length_mm", "pulley": "pulley_diameter_mm", "i": "gear_ratio",
    "d1": "drive_shaft_mm", "d2": "load_shaft_mm", "gap": "shaft_distance_mm", "radial": "radial_offset_mm",
    "angle": "angular_offset_deg", "axial": "axial_offset_mm", "t": "temperature_c",
    "t_low": "lowest_temperature_c", "per_min": "starts_per_minute", "per_h": "starts_per_hour",
    "factor": "service_factor", "zone": "atex_zone", "stiffness": "min_stiffness_nm_per_rad",
    "hz": "excitation_hz", "max_l": "max_length_mm", "max_d": "max_diameter_mm", "slip": "slip_torque_nm",
}  # fmt: skip
SIZED = {
    "drive": "positioning", "motor": "servo", "mechanism": "screw", "rated_torque_nm": 43,
    "peak_torque_nm": 144, "drive_inertia_kgm2": 0.0108, "load_inertia_kgm2": 0.0038, "moved_mass_kg": 1030,
    "screw_lead_mm": 10, "drive_shaft_mm": 32, "load_shaft_mm": 30, "temperature_c": 40,
    "starts_per_minute": 60,
}  # fmt: skip
POLITE = {"greeting", "thanks", "recommend"}


def lines(path: Path):
    return [
        line for line in path.read_text(encoding="utf-8").splitlines() if line and not line.startswith("#")
    ]


def differences(line, language):
    """What the reader gets wrong on one line; empty if nothing."""
    setup, text, expected = re.fullmatch(r"(?:\[([a-z][^]]*)\] )?(.*) =>(.*)", line).groups()
    known, asked = _setup((setup or "").split())
    text = text.replace("\\n", "\n").replace("\\t", "\t")
    reading = read(text, language=language, application=Application(**known), asked=asked)
    found, listed = _notation(reading), {f"in:{language}"} if "in:" not in expected else set()
    wrong = []
    for item in expected.split():
        if item[0] in "?!" or "=" not in item:
            listed.add(_with_full_names(item))
        elif not _holds(item, reading):
            wrong.append(f"expected {item}")
    named = {_full(item.partition("=")[0].removeprefix("if:")) for item in expected.split() if "=" in item}
    wrong += [
        f"read {fact}" for fact in reading.facts if fact.field in FIELD_UNITS and fact.field not in named
    ]
    wrong += [f"expected {item}" for item in listed if not any(_covers(other, item) for other in found)]
    wrong += [
        f"read {item}"
        for item in found
        if item[1:] not in POLITE and not any(_covers(item, other) for other in listed)
    ]
    return [*wrong, f"from {reading.changes()} {reading.unclear}"] if wrong else []


def _full(name):
    return NAMES.get(name, name)


def _with_full_names(item):
    kind, _, name = item.partition(":")
    return f"{kind}:{_full(name)}" if name else item


def _value(text):
    try:
        return float(text)
    except ValueError:
        return {"True": True, "False": False}.get(text, text.replace("~", " "))


def _setup(items):
    known, asked = dict(SIZED) if "sized" in items else {}, []
    for item in items:
        if item.startswith("asked:"):
            asked = [_full(name) for name in item[6:].split(",")]
        elif "=" in item:
            name, value = item.split("=")
            known[_full(name)] = value if name == "size" else _value(value)
    return known, asked


def _holds(item, reading):
    name, _, text = item.removeprefix("if:").partition("=")
    value = reading.changes(hypothetical=item.startswith("if:")).get(_full(name))
    if text == "-" or value is None:
        return text == "-" and value is None
    if isinstance(value, str | bool):
        return str(value) == text.replace("~", " ")
    return math.isclose(value, float(text), rel_tol=0.005)


def _covers(found, listed):
    kind, *details = listed.split(":")
    return found.split(":")[0] == kind and set(details) <= set(found.split(":")[1:])


def _notation(reading):
    found = [f"in:{reading.language}", *(f"?{item.kind}" for item in reading.unclear)]
    found += [f"unknown:{name}" for name in reading.unknown] + [f"drop:{name}" for name in reading.retracted]
    found += [f"without:{name}" for name in reading.supposed_away]
    found += [f"ask:{name}" for name in reading.ask] + [f"answer:{reading.answer}"] * (
        reading.answer is not None
    )
    for intent in reading.intents:
        named = [*intent.parts, *([intent.query] if intent.query else [])]
        details = [value for model in named for value in model.model_dump(exclude_none=True).values()]
        details += filter(None, [intent.step, intent.field, intent.language, intent.order_code and "code"])
        found.append(":".join([f"!{intent.kind}", *(str(detail).replace(" ", "~") for detail in details)]))
    return found
