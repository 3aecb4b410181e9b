"""Requests that name a part: works out which one is meant, then checks, compares or looks it up."""

from dataclasses import replace

from agent.builtin import advice, explain
from agent.builtin.phrases import lines, phrases_for
from agent.builtin.verdicts import verdict
from agent.reading.result import Intent
from agent.toolbox import Toolbox
from tools.answers import Query
from tools.application import PartChoice
from tools.results import Candidate

_MAX_COMPARED = 3
_CHOOSING = {"family": "jaw_or_bellows", "spider": "spiders", "hub": "hub_choice"}
"""The note on choosing between parts that differ in one respect."""


def judge(box: Toolbox, intent: Intent) -> str:
    """Hold each named part against the drive, now or as soon as there is a drive to hold it against."""
    if intent.order_code:
        results = [box.check_part(intent.order_code)]
    else:
        results = [
            box.why_not(part) for part in (intent.parts or _neighbour(box, intent.step))[:_MAX_COMPARED]
        ]
    if not results:
        return _no_neighbour(box, intent)
    if any(result.outcome == "needs_input" for result in results):
        box.update(deferred=replace(intent, text=""))
    part = results[-1].part
    if part and not part.failed and part != box.size().recommendation:
        # So that "I'll take that" has something to refer to.
        box.update(what_if=_choice(part).model_dump(exclude_none=True))
    return lines(*dict.fromkeys(verdict(box, result) for result in results))


def now_possible(box: Toolbox) -> list[Intent]:
    """The check that was waiting for the drive's data, once there is enough. A lookup waits one turn only."""
    waiting = box.case.deferred
    if waiting is None:
        return []
    if waiting.kind != "look_up":
        # An order code brings its own bores, so it can be checked before the shafts are stated.
        state = box.check_part(waiting.order_code).outcome if waiting.order_code else box.size().status
        if state == "needs_input":
            return []
    box.update(deferred=None)
    return [] if waiting.kind == "look_up" else [waiting]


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
        queries = [Query.model_validate(part.model_dump(include=set(Query.model_fields))) for part in parts]
        return "\n\n".join(explain.look_up(box, query) for query in queries)
    families = dict.fromkeys(part.family for part in parts if part.family)
    if len(families) > 1 and set(families) != {"rotex_gs", "toolflex"}:
        return "\n\n".join(advice.from_note(box, family) for family in families)
    for field, topic in _CHOOSING.items():
        if len({getattr(part, field) for part in parts} - {None}) > 1:
            return advice.from_note(box, topic)
    return advice.side_question(box, intent.text)


def look_up(box: Toolbox, intent: Intent) -> str:
    """Table values. A query that lacks the size waits for it, and that size does not become a fact."""
    query = _about_our_part(box, intent.query or Query.model_validate({}))
    if missing := box.look_up(query).missing:
        box.update(offer="look_up", deferred=Intent("look_up", query=query), asked=missing)
    return explain.look_up(box, query)


def _about_our_part(box: Toolbox, query: Query) -> Query:
    """A question that names no other part is about the recommended one."""
    part = box.size().recommendation
    if part is None or query.family not in (None, part.family):
        return query
    ours: dict[str, object] = {"family": part.family}
    if query.size in (None, part.size) and query.design in (None, part.design):
        ours |= {"design": part.design, "size": part.size, "spider": part.spider}
        ours |= {"hub": part.drive_hub} if part.drive_hub == part.load_hub else {}
    elif query.family is None and part.family != "gearex":
        ours = {}
    return Query.model_validate(ours | query.model_dump(exclude_none=True))
