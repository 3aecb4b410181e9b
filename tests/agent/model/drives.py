"""The catalogue's positioning example: ROTEX GS 38, needing 206.4 and 262.4 Nm of 325; size 28 has 160."""

from tests.support.model_server import records, stated

AXIS = (
    "Servo axis with a ball screw. Rated torque 43 Nm, peak torque 144 Nm, motor inertia 0.0108 kg·m², "
    "screw inertia 0.0038 kg·m², lead 10 mm, slide 1030 kg, motor shaft 32 mm, screw shaft 30 mm, "
    "40 °C, 60 starts per minute."
)
WORDS = {
    "drive": ("ball screw", "positioning"),
    "rated_torque_nm": "43 Nm",
    "peak_torque_nm": "144 Nm",
    "drive_inertia_kgm2": "0.0108 kg·m²",
    "load_inertia_kgm2": "0.0038 kg·m²",
    "screw_lead_mm": "10 mm",
    "moved_mass_kg": "1030 kg",
    "drive_shaft_mm": "32 mm",
    "load_shaft_mm": "30 mm",
    "temperature_c": "40 °C",
    "starts_per_minute": "60 starts per minute",
}
FACTS = {
    "drive": "positioning",
    "rated_torque_nm": 43,
    "peak_torque_nm": 144,
    "drive_inertia_kgm2": 0.0108,
    "load_inertia_kgm2": 0.0038,
    "screw_lead_mm": 10,
    "moved_mass_kg": 1030,
    "drive_shaft_mm": 32,
    "load_shaft_mm": 30,
    "temperature_c": 40,
    "starts_per_minute": 60,
}
ARGUMENTS = stated(**WORDS)
RECORDS_AXIS = records(**WORDS)
ANSWER = "I recommend the ROTEX GS 38. It needs 262.4 Nm and is rated for 325 Nm."

FRENCH = (
    "Bonjour, c'est un axe avec vis à billes. Le moteur donne 43 Nm en continu et 144 Nm en crête, "
    "les arbres font 32/30 mm et le chariot pèse 1 030 kg."
)
RECORDS_FRENCH = records(
    drive=("vis à billes", "positioning"),
    rated_torque_nm="43 Nm",
    peak_torque_nm="144 Nm",
    drive_shaft_mm="32",
    load_shaft_mm="30 mm",
    moved_mass_kg="1 030 kg",
)
FRENCH_FACTS = {
    "drive": "positioning",
    "rated_torque_nm": 43,
    "peak_torque_nm": 144,
    "drive_shaft_mm": 32,
    "load_shaft_mm": 30,
    "moved_mass_kg": 1030,
}
