"""Does what the customer asks for: one handler for each kind of intent."""

from collections.abc import Callable
from dataclasses import replace

from agent.builtin import advice, explain, questions
from agent.builtin.compose import Draft
from agent.builtin.phrases import lines, phrases_for
from agent.builtin.verdicts import verdict
from agent.reading.result import Intent, IntentKind, Reading
from agent.toolbox import InvalidFact, Toolbox
from tools import ToolInputError
from tools.answers import Query
from tools.application import PartChoice
from tools.results import Candidate

MAX_INTENTS = 6
_MAX_COMPARED = 3
_SALES: tuple[IntentKind, ...] = ("price", "delivery", "quote", "person")


def serve(box: Toolbox, reading: Reading, draft: Draft) -> None:
    """Answer each intent in the order given, after the one that was waiting for the drive's data."""
    intents = list(dict.fromkeys(reading.intents))
    draft.intents.update(intent.kind for intent in intents)
    if reading.changes(hypothetical=True) and "what_if" not in draft.intents:
        intents.insert(0, Intent("what_if"))
    waiting = box.case.deferred
    if waiting and (waiting.kind == "look_up" or box.size().status != "needs_input"):
        box.update(deferred=None)
        intents = intents if waiting.kind == "look_up" else [waiting, *intents]
    for intent in intents[:MAX_INTENTS]:
        _serve_one(box, intent, reading, draft)
    if len(intents) > MAX_INTENTS:
        draft.remarks.append(phrases_for(box.language)("talk.too_much"))
    _sales(box, draft)


def _serve_one(box: Toolbox, intent: Intent, reading: Reading, draft: Draft) -> None:
    say = phrases_for(box.language)
    try:
        if intent.kind == "what_if":
            draft.answers.append(_what_if(box, reading))
        elif intent.kind in _ANSWERS:
            draft.answers.append(_ANSWERS[intent.kind](box, intent))
        else:
            _talk(box, intent.kind, draft)
    except (ToolInputError, InvalidFact):
        draft.answers.append(say("verdict.unreadable", words=say.quoted(intent.order_code or intent.text)))
    draft.answers = [answer for answer in draft.answers if answer]


def _talk(box: Toolbox, kind: IntentKind, draft: Draft) -> None:
    say = phrases_for(box.language)
    alone = len(draft.intents) == 1 and not box.changes()
    if kind in ("recommend", "switch_language"):
        draft.restate = True
    if kind in ("start_over", "switch_language") or (kind in ("greeting", "thanks", "help") and alone):
        draft.opening.append(say(f"talk.{kind}"))
    elif kind == "off_topic" and not box.changes():
        draft.opening.append(say("talk.off_topic"))
    elif kind == "goodbye":
        draft.answers.append(say("talk.goodbye"))
        draft.ask = False
    elif kind == "report":
        draft.answers.append(say("talk.report" if box.size().recommendation else "talk.no_report"))
    elif kind == "help":
        draft.answers.append(say("talk.help"))


def _sales(box: Toolbox, draft: Draft) -> None:
    """Price, delivery, a quote and a person all lead to the one form; none of them is ever guessed."""
    say, part = phrases_for(box.language), box.size().recommendation
    asked = [kind for kind in _SALES if kind in draft.intents]
    if not asked:
        return
    box.hand_over()
    box.update(offer=box.case.offer or "quote")
    draft.ask = "person" not in asked
    draft.answers.append(
        say.sentences(
            say("talk.no_prices") if {"price", "delivery"} & {*asked} else "",
            say("talk.person") if "person" in asked else "",
            say("talk.quote", part=part.name) if part and asked != ["person"] else say("talk.form"),
        )
    )


def _what_if(box: Toolbox, reading: Reading) -> str:
    changes = reading.changes(hypothetical=True)
    if changes:
        return explain.what_if(box, changes)
    box.update(offer="supposing")
    return "" if reading.unclear else phrases_for(box.language)("what_if.which")


def _judge(box: Toolbox, intent: Intent) -> str:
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
    return lines(*dict.fromkeys(verdict(box, result) for result in results))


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


def _compare(box: Toolbox, intent: Intent) -> str:
    parts = list(intent.parts or (_neighbour(box, intent.step) if intent.step else ()))[:_MAX_COMPARED]
    ours = box.size().recommendation
    if box.size().status == "needs_input":
        return _compare_on_paper(box, intent)
    if len(parts) == 1 and ours:
        parts.insert(0, _choice(ours))
    if len(parts) == 1:
        return _judge(box, intent)
    return explain.compare(box, parts) if parts else advice.alternatives(box)


def _compare_on_paper(box: Toolbox, intent: Intent) -> str:
    """With no drive to hold them against, parts are compared by their table data, and kinds by the notes."""
    parts = intent.parts[:_MAX_COMPARED]
    if parts and all(part.size for part in parts):
        queries = [Query.model_validate(part.model_dump(include=set(Query.model_fields))) for part in parts]
        return "\n\n".join(explain.look_up(box, query) for query in queries)
    families = dict.fromkeys(part.family for part in parts if part.family)
    if len(families) > 1:
        return "\n\n".join(advice.from_note(box, family) for family in families)
    return advice.side_question(box, intent.text)


def _look_up(box: Toolbox, intent: Intent) -> str:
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


def _subject(box: Toolbox, intent: Intent) -> list[str]:
    return [intent.field] if intent.field else box.before.asked


_ANSWERS: dict[IntentKind, Callable[[Toolbox, Intent], str]] = {
    "why": lambda box, intent: explain.why(box) if not _doubts_a_question(box) else _why_asked(box, intent),
    "why_not": _judge,
    "check_part": _judge,
    "compare": _compare,
    "look_up": _look_up,
    "limits": lambda box, intent: explain.limits(box, intent.field),
    "unknowns": lambda box, _: advice.unknowns(box),
    "alternatives": lambda box, _: advice.alternatives(box),
    "show_facts": lambda box, _: advice.facts(box),
    "dispute": lambda box, _: advice.dispute(box),
    "question": lambda box, intent: advice.side_question(box, intent.text),
    "why_ask": lambda box, intent: _why_asked(box, intent),
    "where_find": lambda box, intent: questions.where_to_find(box, _subject(box, intent)),
}


def _doubts_a_question(box: Toolbox) -> bool:
    """A bare "why?" before there is any answer can only be about the question just asked."""
    return box.size().status == "needs_input" and bool(box.before.asked)


def _why_asked(box: Toolbox, intent: Intent) -> str:
    return questions.why_asked(box, _subject(box, intent))
