"""What to ask next: an unclear figure first, then a doubt, then what the sizing lacks."""

from collections.abc import Sequence
from dataclasses import dataclass

from agent.builtin.phrases import Phrases, bullets, lines, phrases_for
from agent.builtin.result import needless_wish
from agent.reading.result import Unclear
from agent.toolbox import SHAFTS, Toolbox

_DOUBTED = {
    "peak_below_rated": "peak_torque_nm",
    "peak_far_above_rated": "peak_torque_nm",
    "power_disagrees": "rated_torque_nm",
    "inertia_ratio_extreme": "load_inertia_kgm2",
}
TOPICS = {
    "drive": "service_factor",
    "shafts": "bore",
    "drive_shaft_mm": "bore",
    "load_shaft_mm": "bore",
    "rated_torque_nm": "rated_torque",
    "peak_torque_nm": "peak_torque",
    "power_kw": "torque_from_power",
    "speed_rpm": "speed",
    "drive_inertia_kgm2": "mass_factor",
    "load_inertia_kgm2": "mass_factor",
    "moved_mass_kg": "inertia",
    "screw_lead_mm": "inertia",
    "screw_length_mm": "inertia",
    "pulley_diameter_mm": "inertia",
    "temperature_c": "temperature_factor",
    "starts_per_minute": "shock_factor",
    "shock": "shock_factor",
    "starts_per_hour": "gearex_start_factor",
    "load_class": "gearex_service_factor",
    "starting_torque_ratio": "gearex_starting_torque",
    "gear_ratio": "gearbox",
    "hydraulic_load": "servo_hydraulic",
    "atex_zone": "atex",
    "keyway": "keyway",
    "shaft_distance_mm": "design_zr",
    "slip_torque_nm": "syntex",
}
"""The note that explains why each question is asked."""


@dataclass(frozen=True)
class Questions:
    """The end of a reply, and the fields that a bare answer to it would fill."""

    text: str = ""
    fields: Sequence[str] = ()


def about_figures(box: Toolbox) -> Questions | None:
    """The question about an unclear or implausible figure. It is asked alone, so that its answer is clear."""
    say = phrases_for(box.language)
    if box.case.pending:
        return Questions(_clarification(say, box.case.pending[0], len(box.case.pending) - 1))
    if doubts := box.doubts():
        box.update(offer="doubt")
        fields = [str(doubt.figures.get("field") or _DOUBTED.get(doubt.code, "")) for doubt in doubts]
        one_of_each = {doubt.code: say.wording.notice(doubt) for doubt in reversed(doubts)}
        text = say.sentences(*reversed(one_of_each.values()), say("clarify.doubt"))
        return Questions(text, [field for field in dict.fromkeys(fields) if field])
    return None


def _clarification(say: Phrases, unclear: Unclear, waiting: int) -> str:
    words = say.quoted(unclear.words)
    options = [say.facts(option.changes) for option in unclear.options]
    more = say("clarify.more", count=waiting) if waiting else ""
    if not options:
        key = "clarify.unit_of" if unclear.field else "clarify.unplaced"
        return say.sentences(say(key, words=words, field=say.field(unclear.field or "drive")), more)
    if len(options) == 1:
        return say.sentences(say("clarify.confirm", words=words, option=options[0]), more)
    title = say(f"clarify.{unclear.kind if unclear.kind in ('conflict', 'gear') else 'choose'}", words=words)
    return lines(title, *(f"{number}) {option}" for number, option in enumerate(options, start=1)), more)


def about_the_drive(box: Toolbox, *, resumed: bool) -> Questions:
    """The most important open fields. A hint comes with the first asking only."""
    say = phrases_for(box.language)
    if wish := needless_wish(box.size()):
        box.update(offer="what_if", what_if={wish.field: None})
        return Questions(say("questions.drop", field=say.field(wish.field), part=wish.part))
    fields = box.next_questions()
    if box.case.gear.lacks_ratio and "gear_ratio" in fields:
        fields = ["gear_ratio"]  # The motor's figures are told already, and only wait for it.
    if not fields:
        return _lacking(box)
    if set(fields) == SHAFTS and (question := _shafts_as_ordered(box)):
        return Questions(question, fields)
    if box.size().recommendation and not any(box.first_time(f"asked:{time}:{fields}") for time in (1, 2)):
        return Questions(fields=fields)  # An optional question stays open, but is put only twice.
    items = [
        say.sentences(
            _question(say, subject),
            _hint(box, subject),
        )
        for subject in subjects(fields)
    ]
    if resumed:
        title = say("questions.resume")
    elif box.size().status != "needs_input":
        title = say("questions.to_confirm" if box.size().recommendation else "questions.might_help")
    elif box.case.deferred:
        title = say("questions.to_check")
    else:
        title = say("questions.needed") if len(items) > 1 else ""
    return Questions(say.sentences(title, items[0]) if len(items) == 1 else bullets(title, items), fields)


def _shafts_as_ordered(box: Toolbox) -> str:
    """An old part's bores are most likely the shafts, so a yes will do."""
    say, code = phrases_for(box.language), box.case.subject
    if not (code and code.drive_bore_mm and code.load_bore_mm) or code.taper or box.case.offer:
        return ""
    if not box.first_time(f"bores:{code.drive_bore_mm}:{code.load_bore_mm}"):
        return ""
    shafts = {"drive_shaft_mm": code.drive_bore_mm, "load_shaft_mm": code.load_bore_mm}
    box.update(offer="what_if", what_if=shafts)
    drive, load = (say.wording.quantity(bore, "mm") for bore in shafts.values())
    return say("questions.as_ordered", drive=drive, load=load)


def _lacking(box: Toolbox) -> Questions:
    """What is needed although the customer does not know it: not asked again, but still welcome."""
    say, sizing = phrases_for(box.language), box.size()
    if sizing.status != "needs_input":
        return Questions(fields=box.insisted())
    box.hand_over()
    return Questions(say("questions.waiting", fields=say.fields(sizing.missing)), sizing.missing)


def subjects(fields: Sequence[str]) -> list[str]:
    """One entry for each question: the two shafts are asked for together."""
    both = set(fields) >= SHAFTS
    return list(dict.fromkeys("shafts" if both and field in SHAFTS else field for field in fields))


def _question(say: Phrases, subject: str) -> str:
    key = f"ask.{subject}.question"
    return say(key) if key in say else say("questions.other", field=say.field(subject))


def _hint(box: Toolbox, subject: str) -> str:
    say, key = phrases_for(box.language), f"ask.{subject}.hint"
    # The hint on torque offers power and speed instead, which is no help when those are the trouble.
    useless = subject == "rated_torque_nm" and subject in box.insisted()
    return say(key) if key in say and not useless and box.first_time(f"hint:{box.language}:{subject}") else ""


def where_to_find(box: Toolbox, fields: Sequence[str]) -> str:
    """Where each value can be found, at more length than the hint."""
    say = phrases_for(box.language)
    found = [say(f"ask.{subject}.where") for subject in subjects(fields) if subject in TOPICS]
    return lines(*dict.fromkeys(found)) or say("questions.where")


def why_asked(box: Toolbox, fields: Sequence[str]) -> str:
    """What each value does to the sizing."""
    say = phrases_for(box.language)
    reasons = [
        say.cited(say(f"ask.{subject}.reason"), box.cite(TOPICS[subject]))
        for subject in subjects(fields)
        if subject in TOPICS
    ]
    return lines(*dict.fromkeys(reasons)) or say("questions.reason")
