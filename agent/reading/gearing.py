"""Which side of a gearbox the coupling is on. Behind one, it carries the motor's torque times the ratio."""

from dataclasses import replace
from itertools import pairwise

from agent.reading.cues import LOAD_SIDE, OWNERS
from agent.reading.labels import Label
from agent.reading.scene import Claim, Scene
from agent.reading.tokens import Token, clauses_of, tags_of
from agent.reading.values import accepts

_POWERS = {"rated_torque_nm": 1, "peak_torque_nm": 1, "speed_rpm": -1, "drive_inertia_kgm2": 2}
"""The power of the ratio by which a gear multiplies each of the motor's figures."""
_SLOWEST_MOTOR_RPM = 700


def coupling_side(scene: Scene) -> str | None:
    """ "input" or "output", if the message says where the coupling sits."""
    if not scene.has("gearbox"):
        return None
    return next(filter(None, (_side_named(clause) for _, clause in clauses_of(scene.sentences))), None)


def is_output(label: Label) -> bool:
    """Whether a figure is said to be that of a gear's slow side."""
    return "output" in tags_of(label.lead_in[-4:]) | label.tags and (
        label.owner != "motor" or label.has("geared")
    )


def mark_outputs(found: list[Label]) -> None:
    """In "output 40 Nm at 300 rpm" the speed is the output's too."""
    for previous, label in pairwise(found):
        joined = len(label.lead_in) == 1 and label.lead_in[0].has("of", "and", "joins", "slash")
        if joined and label.is_bare and is_output(previous):
            label.tags |= {"output"}


def at_the_coupling(claims: list[Claim], scene: Scene) -> list[Claim]:
    """The claims as they hold for a coupling on a gearbox's output; any others unchanged."""
    shafts = [claim.label for claim in claims if claim.role == "drive_shaft_mm"]
    on_output = bool(shafts) and all(label.owner == "gearbox" and label.has("output") for label in shafts)
    side = scene.coupling_side or ("output" if on_output else None)
    if side != "output" or scene.supposed_from:
        return claims
    ratios = {float(claim.value) for claim in claims if claim.role == "gear_ratio"}
    ratio = max(ratios) if len(ratios) == 1 else None if ratios else scene.application.gear_ratio
    geared = {claim.role for claim in claims if is_output(claim.label)}
    kept, after_motor = [], _figures_after_motor(scene)
    for claim in claims:
        if claim.role not in _POWERS or is_output(claim.label):
            kept += [claim] * (claim.role != "gear_ratio" or ratio is None)
        elif claim.role not in geared:
            kept += _through_gear(claim, ratio, scene, of_motor=_is_the_motors(claim.label, after_motor))
    if scene.coupling_side:
        _convert_earlier_facts({claim.role for claim in claims}, ratio, scene)
    return kept


def _side_named(clause: list[Token]) -> str | None:
    tags = tags_of(clause)
    if "gearbox" not in tags or "not" in tags:
        return None
    if "between" in tags:
        driven = any(token.has(*LOAD_SIDE) and not token.has("gearbox") for token in clause)
        return "input" if "motor" in tags else "output" if driven else None
    first = next(token for token in clause if token.has("coupling", *OWNERS))
    tells_of_event = any(
        token.has("gearbox") and following.has("is") for token, following in pairwise(clause)
    )
    if not first.has("coupling") or "motor" in tags or tells_of_event:
        return None
    return "output" if tags & {"output", "behind"} else "input" if "input" in tags else None


def _through_gear(claim: Claim, ratio: float | None, scene: Scene, *, of_motor: bool) -> list[Claim]:
    """A figure of the motor is converted. Without a ratio, or if it may be converted already, we ask."""
    label, name = claim.label, claim.role
    if name == "speed_rpm" and float(claim.value) < _SLOWEST_MOTOR_RPM:
        return [claim]
    # A geared motor's nameplate gives the output's torque.
    of_motor = name == "drive_inertia_kgm2" or (of_motor and not scene.has("geared"))
    if ratio and of_motor:
        return [replace(claim, value=_converted(name, float(claim.value), ratio))]
    if not (ratio or of_motor):
        return [claim]
    values = [_converted(name, float(claim.value), ratio), claim.value] if ratio else []
    scene.query("number" if ratio else "unplaced", label, [{name: value} for value in values], name)
    return []


def _figures_after_motor(scene: Scene) -> set[Token]:
    """The figures before which a motor was the part last named."""
    found, motor = set(), False
    for token in (token for sentence in scene.sentences for token in sentence.tokens):
        if token.has(*OWNERS):
            motor = token.has("motor")
        elif token.number and motor:
            found.add(token)
    return found


def _is_the_motors(label: Label, after_motor: set[Token]) -> bool:
    return label.owner == "motor" if label.owner else label.figures[0] in after_motor


def _converted(name: str, value: float, ratio: float) -> float:
    return float(f"{value * max(ratio, 0.01) ** _POWERS[name]:.4g}")


def _convert_earlier_facts(restated: set[str], ratio: float | None, scene: Scene) -> None:
    """The coupling's place may be told after the motor's figures. Without a ratio they are asked for anew."""
    known = scene.application
    scene.retracted.append("gear_ratio")
    if not (known.speed_rpm >= _SLOWEST_MOTOR_RPM if known.speed_rpm else known.gear_ratio):
        return
    for name in sorted(_POWERS.keys() & known.stated().keys() - restated):
        converted = _converted(name, getattr(known, name), ratio) if ratio else None
        if converted and accepts(name, converted):
            scene.record(name, converted, scene.words(0, len(scene.folded.text)), inferred=True)
        else:
            scene.retracted.append(name)
