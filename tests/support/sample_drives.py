"""One drive for each status and each shape of coupling, for tests of how results are shown."""

POSITIONING = {
    "drive": "positioning", "rated_torque_nm": 43, "peak_torque_nm": 144, "drive_inertia_kgm2": 0.0108,
    "load_inertia_kgm2": 0.0038, "moved_mass_kg": 1030, "screw_lead_mm": 10, "drive_shaft_mm": 32,
    "load_shaft_mm": 30, "keyway": False, "temperature_c": 40, "starts_per_minute": 60, "service_factor": 4,
}  # fmt: skip
"""The catalogue's worked example: ROTEX GS 38, which needs 206.4 and 262.4 Nm of its 325."""

TEXTILE = {
    "drive": "industrial", "power_kw": 30, "speed_rpm": 250, "machine": "textile_machine",
    "drive_shaft_mm": 70, "load_shaft_mm": 65, "starts_per_hour": 8, "starting_torque_ratio": 2.5,
}  # fmt: skip
"""The GEAREX example: 1432.5 Nm, and size 20 for the sake of its bores."""

_SMALL = {"drive": "positioning", "rated_torque_nm": 2.4, "drive_shaft_mm": 19, "load_shaft_mm": 16}

DRIVES = {
    "jaw": POSITIONING,
    "gear": TEXTILE,
    "provisional": _SMALL,
    "bellows": _SMALL | {"family": "toolflex"},
    "double_cardanic": _SMALL | {"design": "dkm"},
    "spacer": _SMALL | {"shaft_distance_mm": 900, "speed_rpm": 1000},
    "limiter": _SMALL | {"design": "syntex", "slip_torque_nm": 15},
    "hollow": _SMALL | {"hollow_shaft": "load", "load_shaft_mm": 25},
    "encoder": {"drive": "encoder", "drive_shaft_mm": 6, "load_shaft_mm": 6.35},
    "no_fit": POSITIONING | {"size": "28", "spider": "98 Sh-A"},
    "no_data": POSITIONING | {"family": "radex_nc"},
    "needs_input": {"drive": "positioning"},
}
