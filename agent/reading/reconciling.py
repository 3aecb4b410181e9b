"""Turns the claims on each field into one fact, or into a question where they disagree."""

import math
from collections.abc import Iterator
from dataclasses import replace

from agent.reading.folding import fold
from agent.reading.labels import Label
from agent.reading.result import Option, Unclear, Value
from agent.reading.roles import PEAK_MULTIPLE
from agent.reading.scene import Claim, Scene
from agent.reading.tokenizer import tokenize
from agent.reading.tokens import tags_of
from agent.reading.values import accepts
from tools.formulas import torque_from_power

_MOST_OPTIONS = 4
_CHILLY_C = 10


def reconcile(claims: list[Claim], scene: Scene) -> None:
    """Record the facts. Speed comes last, since what it means depends on the torque and power."""
    groups: dict[tuple[str, bool], list[Claim]] = {}
    for claim in _multiplied(claims, scene):
        if accepts(claim.role, claim.value):
            groups.setdefault((claim.role, claim.hypothetical), []).append(claim)
        elif not claim.label.has("range"):
            scene.query("invalid", claim.label, name=claim.role)
    for (name, _), rivals in sorted(groups.items(), key=lambda group: group[0][0] == "speed_rpm"):
        rivals = _since_correction(rivals)
        if name == "speed_rpm":
            _speed(_preferred(name, rivals), scene)
        else:
            _settle(name, _preferred(name, rivals), scene)
    _lone_cold_end(scene)


def _since_correction(rivals: list[Claim]) -> list[Claim]:
    """A value that follows "sorry" or "I mean" replaces those before it."""
    label = rivals[-1].label
    corrected = label.has("corrects") or label.after_correction
    return [claim for claim in rivals if claim.label is label] if corrected else rivals


def _preferred(name: str, rivals: list[Claim]) -> list[Claim]:
    """Values that differ for a known reason are no conflict."""
    if len(rivals) == 1:
        return rivals
    plain = [claim for claim in rivals if not claim.label.has("variant", "former", "permitted")]
    rivals = plain or rivals
    if name == "power_kw":
        return [claim for claim in rivals if not claim.label.has("max", "peak")] or rivals
    if name.endswith("shaft_mm"):
        # "Steppers with 8 mm shafts" need not mean both sides, so a shaft with its own name counts first.
        return [claim for claim in rivals if not _is_vague_plural(claim.label)] or rivals
    if name == "starting_torque_ratio" or (name == "moved_mass_kg" and _holds_the_rest(rivals)):
        return [max(rivals, key=lambda claim: claim.value)]
    kinds = {"rated_torque_nm": "standstill", "peak_torque_nm": "starting"}
    if name in kinds and len({claim.label.has(kinds[name]) for claim in rivals}) == 2:
        return [max(rivals, key=lambda claim: claim.value)]
    usual_and_highest = len(rivals) == 2 and any(
        rivals[0].label.has(*tags) != rivals[1].label.has(*tags) for tags in (("max", "season"), ("rated",))
    )
    if name == "temperature_c" and usual_and_highest:
        return [max(rivals, key=lambda claim: claim.value)]
    return rivals


def _is_vague_plural(label: Label) -> bool:
    return label.has("shafts") and not label.has("both") and len(label.figures) == 1 and not label.owner


def _holds_the_rest(rivals: list[Claim]) -> bool:
    """ "80 kg including the 20 kg payload", "table 120 kg, 420 kg in all"."""
    heaviest = max(rivals, key=lambda claim: claim.value)
    included = len(rivals) == 2 and "including" in tags_of(rivals[1].label.lead_in)
    return included or (heaviest.label.has("total") and heaviest is rivals[-1])


def _settle(name: str, rivals: list[Claim], scene: Scene) -> None:
    first, supposed = rivals[0], rivals[0].hypothetical
    values = _distinct(rivals)
    words = "; ".join(
        dict.fromkeys(scene.words(claim.label.start, claim.label.end) for claim in rivals[:_MOST_OPTIONS])
    )
    if len(values) > 1 and _are_parts(name, rivals):
        total = round(sum(float(claim.value) for claim in rivals), 12)
        values = [total, values[-1]] if _may_be_total(rivals) else [total]
    if len(values) == 1:
        scene.record(name, values[0], words, hypothetical=supposed)
        _implied(name, rivals, words, scene)
    elif name == "temperature_c" and len(values) == 2 and min(map(float, values)) <= _CHILLY_C:
        scene.record("lowest_temperature_c", min(values), words, hypothetical=supposed)
        scene.record(name, max(values), words, hypothetical=supposed)
    else:
        options = tuple(Option({name: value}) for value in values)
        scene.unclear.append(Unclear("conflict", words, options, name, first.hypothetical))


def _distinct(rivals: list[Claim]) -> list[Value]:
    """The differing values; one repeated in another unit is the same value."""
    if len(rivals) == 1:
        return [rivals[0].value]
    values: list[Value] = []
    units = {claim.label.figures[0].unit for claim in rivals}
    for claim in rivals:
        tolerance = 0.02 if len(units) > 1 else 1e-9
        if len(values) < _MOST_OPTIONS and not any(
            math.isclose(float(claim.value), float(value), rel_tol=tolerance) for value in values
        ):
            values.append(claim.value)
    return values


def _are_parts(name: str, rivals: list[Claim]) -> bool:
    """Table and workpiece, or screw and table, add up."""
    if name not in ("moved_mass_kg", "load_inertia_kgm2") or any(
        claim.label.has("total") for claim in rivals
    ):
        return False
    owners = [claim.label.owner_word for claim in rivals]
    general = name == "load_inertia_kgm2" and any(claim.label.owner == "load" for claim in rivals)
    return all(owners) and len(set(owners)) == len(owners) and not general


def _may_be_total(rivals: list[Claim]) -> bool:
    """ "Table 120 kg, with workpiece 420 kg"."""
    words = rivals[-1].label.lead_in
    opens_with = (
        len(words) == 2
        and words[0].has("joins")
        and words[0] in [each[0] for each in rivals[-1].label.sentence.clauses]
    )
    return opens_with and float(rivals[-1].value) > float(rivals[0].value)


def _implied(name: str, rivals: list[Claim], words: str, scene: Scene) -> None:
    label, supposed = rivals[0].label, rivals[0].hypothetical
    if name == "load_inertia_kgm2":
        if all(
            claim.label.owner in ("screw", "pulley")
            or (claim.label.has("either_spindle") and scene.has("lead", "mechanism=screw"))
            for claim in rivals
        ):
            scene.record("load_inertia_covers", "rotating_parts", words, hypothetical=supposed, inferred=True)
        elif label.has("total") or (
            scene.application.load_inertia_covers
            and label.owner == "load"
            and not scene.stated("moved_mass_kg")
        ):
            scene.record("load_inertia_covers", "whole_load", words, hypothetical=supposed, inferred=True)
    if name == "load_shaft_mm":
        scene.load_side = label.owner or label.subject
    if name.endswith("shaft_mm") and label.has("hollow"):
        scene.record("hollow_shaft", name.partition("_")[0], words, hypothetical=supposed)


def _speed(rivals: list[Claim], scene: Scene) -> None:
    """The speed check needs the highest speed, but a torque from power needs the rated one."""
    top = max(rivals, key=lambda claim: claim.value)
    base = min(rivals, key=lambda claim: (not claim.label.has("rated"), claim.value))
    is_top = top.label.has("max", "peak", "range") or (base.label.has("rated") and not top.label.has("rated"))
    if len(_distinct(rivals)) > 1 and not is_top:
        _settle("speed_rpm", rivals, scene)
        return
    known = scene.application.speed_rpm
    needs_torque = not top.hypothetical and scene.stated("power_kw") and not scene.stated("rated_torque_nm")
    if (
        needs_torque
        and not is_top
        and known
        and float(top.value) < known
        and "rated_torque_nm" in scene.asked
    ):
        _torque_at(top, float(top.value), scene)
        return
    if known and float(top.value) < known and _is_below_top_speed(top, scene):
        scene.record("speed_rpm", known, scene.evidence.get("speed_rpm", ""))
        if needs_torque:
            _torque_at(top, float(top.value), scene)
        return
    scene.record(
        "speed_rpm", top.value, scene.words(top.label.start, top.label.end), hypothetical=top.hypothetical
    )
    if not (needs_torque and is_top):
        return
    # The low end of a range is no rated speed, but the first of "1500/6000" is.
    stated = base.value != top.value and (base.label is not top.label or top.label.link in ("slash", "open"))
    rated = float(base.value) if stated else known if len(rivals) == 1 else None
    if rated is None:
        scene.ask.append("rated_torque_nm")
    elif rated < float(top.value):
        _torque_at(base, rated, scene)


def _is_below_top_speed(claim: Claim, scene: Scene) -> bool:
    """A rated speed takes the place of a higher one only as a correction, or if that was the rated one."""
    label = claim.label
    if not label.has("rated") or label.has("max", "corrects") or claim.hypothetical or scene.has("correct"):
        return False
    return "rated" not in tags_of(tokenize(fold(scene.evidence.get("speed_rpm", "")).text))


def _torque_at(claim: Claim, rated_rpm: float, scene: Scene) -> None:
    torque = float(f"{torque_from_power(float(scene.stated('power_kw') or 0), rated_rpm):.4g}")
    if accepts("rated_torque_nm", torque):
        scene.record(
            "rated_torque_nm", torque, scene.words(claim.label.start, claim.label.end), inferred=True
        )
    else:
        scene.query("invalid", claim.label, name="rated_torque_nm")


def _lone_cold_end(scene: Scene) -> None:
    """The words "at least 60 °C" tell of heat, not of the cold end of a range."""
    fact = scene.facts.get(("lowest_temperature_c", False))
    if fact and float(fact.value) > 30 and not scene.stated("temperature_c"):
        del scene.facts["lowest_temperature_c", False]
        scene.record("temperature_c", fact.value, fact.words)


def _multiplied(claims: list[Claim], scene: Scene) -> Iterator[Claim]:
    """The claims, with a peak that was given as a multiple of the rated torque worked out."""
    stated = (float(claim.value) for claim in claims if claim.role == "rated_torque_nm")
    rated = max(stated, default=scene.application.rated_torque_nm)
    for claim in claims:
        if claim.role != PEAK_MULTIPLE:
            yield claim
        elif rated:
            yield replace(claim, role="peak_torque_nm", value=round(rated * float(claim.value), 6))
        else:
            scene.query("unplaced", claim.label)
