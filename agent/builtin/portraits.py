"""What can be said of a named part before there is a drive to hold it against."""

from typing import NamedTuple

from agent.builtin import lookups
from agent.builtin.phrases import bullets, lines, phrases_for
from agent.builtin.result import cited_notice
from agent.toolbox import Toolbox
from agent.wording.terms import unit_in
from tools.answers import OrderCode, Query
from tools.application import PartChoice
from tools.results import Candidate, Check

_MAIN_DATA = ("rated_torque_nm", "max_speed_rpm", "outer_diameter_mm", "length_mm", "weight_kg")
_AS_ORDERED = {
    "drive_bore": "drive_bore_mm",
    "load_bore": "load_bore_mm",
    "shaft_distance": "shaft_distance_mm",
    "slip_torque": "slip_torque_nm",
    "shaft_form": "taper",
}
"""The checks that an order code can fail whatever it is to drive, each with the entry that it is about."""
_FRICTION = ("drive_friction", "load_friction")


class Portrait(NamedTuple):
    """What there is to say, and whether the catalogues have such a part at all."""

    text: str
    exists: bool = True


def of_part(box: Toolbox, part: PartChoice) -> Portrait:
    """The main table data of a size. A mere family or spider has none."""
    if part.size is None:
        return Portrait("")
    result = box.look_up(Query.model_validate(part.model_dump(include=set(Query.model_fields))))
    return Portrait(lookups.worded(box, result), bool(result.values))


def of_code(box: Toolbox, text: str, code: OrderCode) -> Portrait:
    """What an order code means and what the part can do, or why it cannot be ordered."""
    say = phrases_for(box.language)
    result = box.part_as_ordered(text)
    part = result.part
    if result.outcome == "needs_input":
        return of_part(box, code.part)
    if part is None:
        notices = [cited_notice(box, notice) for notice in result.sizing.warnings[:1]]
        return Portrait(say.sentences(*notices) or say("verdict.not_offered"), result.outcome == "no_data")
    if faults := [check for check in part.failed if getattr(code, _AS_ORDERED.get(check.name, ""), None)]:
        title = say("portrait.impossible", part=say.wording.part(part))
        return Portrait(bullets(title, [_fault(box, check) for check in faults]), exists=False)
    grip = "" if _left_open(part, code.part) else _grip(box, part)
    return Portrait(lines(_meaning(box, part, code), _data(box, part), grip))


def _fault(box: Toolbox, check: Check) -> str:
    say = phrases_for(box.language)
    ordered, limit = say.wording.check_figures(check)
    text = say.wording.check(check)
    if ordered and limit:
        label = say.wording.check_label(check.name)
        text = say(f"portrait.beyond_{check.limit}", label=label, ordered=ordered, limit=limit)
    return say.cited(text, box.cite(check.topic))


def _left_open(part: Candidate, code: PartChoice) -> list[str]:
    """The spider and the hub, where a part has a choice of them and its name does not make it."""
    named = {"spider": code.spider, "hub": code.hub or (code.drive_hub and code.load_hub)}
    return [field for field, value in named.items() if part.spider and not value]


def _meaning(box: Toolbox, part: Candidate, code: OrderCode) -> str:
    say, unnamed = phrases_for(box.language), _left_open(part, code.part)
    drive, load = (say.wording.quantity(bore, "mm") for bore in (part.drive_bore_mm, part.load_bore_mm))
    name = part.name if unnamed else say.wording.part(part)
    return say.sentences(
        say.cited(say("portrait.meaning", part=name, drive=drive, load=load), box.cite("order_code")),
        say("portrait.example", fields=say.fields(unnamed), part=say.wording.part(part)) if unnamed else "",
    )


def _data(box: Toolbox, part: Candidate) -> str:
    say, properties = phrases_for(box.language), part.properties
    if properties is None:
        return ""
    figures = [
        say(
            "facts.figure",
            field=say.wording.inline(say.wording.term("properties", name)),
            value=say.wording.estimated(
                say.wording.quantity(value, unit_in(name)), name in properties.estimates
            ),
        )
        for name in _MAIN_DATA
        if (value := getattr(properties, name)) is not None
    ]
    return say.cited(say("compare.data", figures=say.series(figures)), box.cite(part.family))


def _grip(box: Toolbox, part: Candidate) -> str:
    """What the hubs hold at these bores, which is often less than the rated torque."""
    say = phrases_for(box.language)
    grips = [check for check in part.checks if check.name in _FRICTION and check.permitted]
    if not grips:
        return ""
    weaker = min(grips, key=lambda check: check.permitted or 0)
    torque = say.wording.estimated(say.wording.check_figures(weaker)[1], weaker.estimate)
    return say.cited(say("portrait.grip", torque=torque), box.cite(weaker.topic))
