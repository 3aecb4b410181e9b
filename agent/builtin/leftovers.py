"""Facts from earlier messages that the newest one puts in doubt without naming a value for them."""

from agent.builtin.compose import Draft
from agent.builtin.phrases import phrases_for
from agent.reading.result import Reading
from agent.reading.roles import RATINGS, is_whole_drive
from agent.toolbox import SHAFTS, Toolbox
from tools.application import FIELD_UNITS

_OF_THE_MOTOR = RATINGS | {"peak_torque_nm", "drive_inertia_kgm2", "speed_rpm", "starting_torque_ratio"}


def is_another_kind(reading: Reading) -> bool:
    """Whether a message describes, with rating and shafts, another kind of drive than the one on record."""
    differs = any(each.field == "drive" and not each.hypothetical for each in reading.unclear)
    return differs and is_whole_drive(reading.changes().keys())


def query(box: Toolbox, reading: Reading, draft: Draft) -> None:
    """Ask about a fact that was named with a "not", or that has outlived its motor or drive."""
    if draft.wanted_again or reading.unclear:
        return
    if reading.negated and (reading.facts or reading.retracted):
        offer_to_drop(box, reading.negated, draft, "talk.drop_or_change")
    elif outlived := _outlived(box, reading):
        offer_to_drop(box, outlived, draft, "talk.left_over")


def offer_to_drop(box: Toolbox, fields: list[str], draft: Draft, sentence: str) -> None:
    """A yes then drops these facts, and a figure replaces one."""
    say = phrases_for(box.language)
    box.update(queried=fields)
    draft.wanted_again += fields
    draft.remarks.append(
        say(sentence, facts=say.facts({field: getattr(box.application, field) for field in fields}))
    )


def _outlived(box: Toolbox, reading: Reading) -> list[str]:
    """A new rating and motor shaft mean another motor; with a new driven shaft as well, another drive."""
    before, given = box.before.application.stated(), reading.changes()
    rerated = any(given[field] != before.get(field) for field in RATINGS & given.keys())
    replaced = {field for field in SHAFTS & given.keys() & before.keys() if given[field] != before[field]}
    if not (rerated and RATINGS & before.keys() and "drive_shaft_mm" in replaced):
        return []
    doubted = FIELD_UNITS.keys() if replaced == SHAFTS else _OF_THE_MOTOR
    stated = box.application.stated()
    return [field for field in stated if field in doubted and field in before and field not in given]
