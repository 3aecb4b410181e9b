"""Seeded inputs that never repeat, so that no cache of results could help."""

import random
from collections.abc import Iterator
from typing import Any

_SHAFTS = (8, 10, 11, 14, 16, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 42, 48, 55, 60, 65, 70, 80, 90)
_ENQUIRIES = (
    "Servo on a ball screw: rated {rated_torque_nm} Nm, peak {peak_torque_nm} Nm, motor shaft "
    "{drive_shaft_mm} mm, screw shaft {load_shaft_mm} mm, {speed_rpm} rpm, {temperature_c} °C, no keyways.",
    "Servomotor an Kugelgewindetrieb: Nennmoment {rated_torque_nm} Nm, max. Moment {peak_torque_nm} Nm, "
    "Motorwelle {drive_shaft_mm} mm, Spindelwelle {load_shaft_mm} mm, {speed_rpm} U/min, {temperature_c} °C.",
    "伺服电机接滚珠丝杠，额定扭矩{rated_torque_nm}Nm，最大扭矩{peak_torque_nm}Nm，电机轴径{drive_shaft_mm}mm，"
    "丝杠轴径{load_shaft_mm}mm，转速{speed_rpm}rpm，环境温度{temperature_c}℃。",
)


def applications() -> Iterator[dict[str, Any]]:
    """Five kinds of drive, each optional group of facts stated half of the time."""
    chance = random.Random(1)
    while True:
        drive = chance.choice(
            ["positioning", "positioning", "main_spindle", "gearbox", "servo_hydraulic", "industrial"]
        )
        required, groups = _drive(chance, drive)
        yield required | {
            name: value for group in groups if chance.random() < 0.5 for name, value in group.items()
        }


def enquiries() -> Iterator[str]:
    """A whole drive in one message, in English, German or Chinese."""
    chance = random.Random(2)
    while True:
        required, groups = _drive(chance, "positioning")
        yield chance.choice(_ENQUIRIES).format_map(
            required | {k: v for group in groups for k, v in group.items()}
        )


def _drive(chance: random.Random, drive: str) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    industrial = drive == "industrial"
    torque = round(10 ** chance.uniform(2, 3.5) if industrial else 10 ** chance.uniform(0, 2.2), 2)
    usual = min(range(1, len(_SHAFTS)), key=lambda index: abs(_SHAFTS[index] - 7 * torque ** (1 / 3) - 4))
    shafts = {"drive_shaft_mm": _SHAFTS[usual], "load_shaft_mm": _SHAFTS[usual - chance.randrange(2)]}
    inertia = round(torque**1.5 * 4e-5, 6)
    groups: list[dict[str, Any]] = [
        {"peak_torque_nm": round(torque * chance.uniform(2, 3.5), 1)},
        {"speed_rpm": chance.randrange(750, 3000 if industrial else 6000, 10)},
        {"temperature_c": chance.randint(20, 70)},
        {"drive_inertia_kgm2": inertia, "load_inertia_kgm2": round(inertia * chance.uniform(0.5, 5), 6)},
        {"starts_per_hour": chance.randint(1, 50)}
        if industrial
        else {"starts_per_minute": chance.randint(1, 200)},
    ]
    return {"drive": drive, "rated_torque_nm": torque} | shafts, groups
