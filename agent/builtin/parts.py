"""Requests that name a part: works out which one is meant, then checks or compares it."""

from dataclasses import replace

from agent.builtin import advice, explain, knowledge, portraits
from agent.builtin.phrases import lines, phrases_for
from agent.builtin.verdicts import verdict
from agent.reading.result import Intent
from agent.toolbox import Toolbox
from tools import parse_order_code
from tools.answers import OrderCode
from tools.application import PartChoice
from tools.results import Candidate

_MAX_COMPARED = 3
_CHOOSING = {"family": "jaw_or_bellows", "spider": "spiders", "hub": "hub_choice"}
"""The note on choosing between parts that differ in one respect."""


def judge(box: Toolbox, intent: Intent) -> str:
    """Hold each named part against the drive, now or as soon as there is a drive to hold it against."""
    code = parse_order_code(intent.order_code) if intent.order_code else None
    named = (intent.parts or _neighbour(box, intent.step))[:_MAX_COMPARED]
    results = [box.check_part(intent.order_code)] if intent.order_code else list(map(box.why_not, named))
    if not results:
        return _no_neighbour(box, intent)
    if any(result.outcome == "needs_input" for result in results):
        return _on_paper(box, intent, code)
    if code:
        box.talk_about(code)
    part = results[-1].part
    if part and not part.failed and part != box.size().recommendation:
        # So that "I'll take that" has something to refer to.
        box.update(what_if=_choice(part).model_dump(exclude_none=True))
    return lines(*dict.fromkeys(verdict(box, result) for result in results))


def _on_paper(box: Toolbox, intent: Intent, code: OrderCode | None) -> str:
    """With no drive yet: what the tables say of the part. The check waits, unless there is no such part."""
    if code and intent.order_code:
        found = [portraits.of_code(box, intent.order_code, code)]
    else:
        found = [portraits.of_part(box, part) for part in intent.parts[:_MAX_COMPARED]]
    if any(portrait.exists for portrait in found):
        box.talk_about(code or intent.parts[0])
        box.update(deferred=replace(intent, text=""))
    text = "\n\n".join(portrait.text for portrait in found if portrait.text)
    return text or phrases_for(box.language)("verdict.needs_input")


def now_possible(box: Toolbox) -> list[Intent]:
    """The check that was waiting for the drive's data, once there is enough."""
    waiting = box.case.deferred
    if waiting is None:
        return []
    # An order code brings its own bores, so it can be checked before the shafts are stated.
    state = box.check_part(waiting.order_code).outcome if waiting.order_code else box.size().status
    if state == "needs_input":
        return []
    box.update(deferred=None)
    return [waiting]


def _neighbour(box: Toolbox, step: int) -> tuple[PartChoice, ...]:
    part = box.size().recommendation
    if part is None:
        return ()
    sizes = [rung.size for rung in box.ladder()]
    position = sizes.index(part.size) + step if part.size in sizes else -1
    return (_choice(part).model_copy(update={"size": sizes[position]}),) if 0 <= position < len(sizes) else ()


def _no_neighbour(box: Toolbox, intent: Intent) -> str:
    part = box.size().recommendation
    if part is None:
        return explain.no_answer(box)
    return phrases_for(box.language)(
        "verdict.smallest" if intent.step < 0 else "verdict.largest", part=part.name
    )


def _choice(part: Candidate) -> PartChoice:
    return PartChoice.model_validate(part.model_dump(include={"family", "design", "size", "spider"}))


def compare(box: Toolbox, intent: Intent) -> str:
    """One part alone is set against ours; none at all means the alternatives."""
    parts = list(intent.parts or (_neighbour(box, intent.step) if intent.step else ()))[:_MAX_COMPARED]
    ours = box.size().recommendation
    if box.size().status == "needs_input":
        return _compare_on_paper(box, intent)
    if len(parts) == 1 and ours:
        parts.insert(0, _choice(ours))
    if len(parts) == 1:
        return judge(box, intent)
    return explain.compare(box, parts) if parts else advice.alternatives(box)


def _compare_on_paper(box: Toolbox, intent: Intent) -> str:
    """With no drive to hold them against, parts are compared by their table data, and kinds by the notes."""
    parts = intent.parts[:_MAX_COMPARED]
    if parts and all(part.size for part in parts):
        return "\n\n".join(portraits.of_part(box, part).text for part in parts)
    families = dict.fromkeys(part.family for part in parts if part.family)
    if len(families) > 1 and set(families) != {"rotex_gs", "toolflex"}:
        return "\n\n".join(knowledge.from_note(box, family) for family in families)
    for field, topic in _CHOOSING.items():
        if len({getattr(part, field) for part in parts} - {None}) > 1:
            return knowledge.from_note(box, topic)
    return knowledge.side_question(box, intent.text)
