"""Does what the customer asks for: one handler for each kind of intent."""

from collections.abc import Callable

from agent.builtin import advice, explain, knowledge, parts, questions, tables
from agent.builtin.compose import Draft
from agent.builtin.phrases import phrases_for
from agent.reading.result import Intent, IntentKind, Reading
from agent.toolbox import InvalidFact, Toolbox
from tools import ToolInputError

MAX_INTENTS = 6
_SALES: tuple[IntentKind, ...] = ("price", "delivery", "quote", "person")


def serve(box: Toolbox, reading: Reading, draft: Draft) -> None:
    """Answer each intent in the order given, after the one that was waiting for the drive's data."""
    intents = list(dict.fromkeys(reading.intents))
    draft.intents.update(intent.kind for intent in intents)
    if reading.suppositions() and "what_if" not in draft.intents:
        intents.insert(0, Intent("what_if"))
    intents = [*parts.now_possible(box), *intents]
    draft.verdict_first = any(_ANSWERS.get(intent.kind) is parts.judge for intent in intents)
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
    if kind in ("start_over", "another_drive", "switch_language") or (
        kind in ("greeting", "thanks", "help") and alone
    ):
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
    # Someone who names a size and no drive has come to buy it, not to have one chosen.
    buying = box.application.size is not None and box.size().status == "needs_input"
    draft.ask = "person" not in asked and not buying
    draft.answers.append(
        say.sentences(
            say("talk.no_prices") if {"price", "delivery"} & {*asked} else "",
            say("talk.person") if "person" in asked else "",
            say("talk.quote", part=part.name) if part and asked != ["person"] else say("talk.form"),
            say("talk.could_check") if buying else "",
        )
    )


def _what_if(box: Toolbox, reading: Reading) -> str:
    """Try the values, once all are clear. Those still to be clarified must not end up as facts."""
    changes = reading.suppositions()
    gear = reading.supposed_gear or (box.before.what_if_gear if box.before.offer == "supposing" else None)
    if changes and not any(unclear.hypothetical for unclear in reading.unclear):
        answer = explain.what_if(box, changes)
        box.update(what_if_gear=gear)
        return answer
    box.update(offer="supposing", what_if=changes, what_if_gear=gear)
    return "" if reading.unclear else phrases_for(box.language)("what_if.which")


def _why(box: Toolbox, intent: Intent) -> str:
    """A bare "why?" before there is any answer can only be about the question just asked."""
    if box.size().status == "needs_input" and box.before.asked:
        return questions.why_asked(box, _subject(box, intent))
    return explain.why(box)


def _converted(box: Toolbox, intent: Intent) -> str:
    say = phrases_for(box.language)
    written, value, unit = intent.conversion or ("", 0.0, "")
    return say("talk.converted", figure=written, value=say.wording.number(value), unit=unit)


def _subject(box: Toolbox, intent: Intent) -> list[str]:
    return [intent.field] if intent.field else box.before.asked


_ANSWERS: dict[IntentKind, Callable[[Toolbox, Intent], str]] = {
    "why": _why,
    "convert": _converted,
    "why_not": parts.judge,
    "check_part": parts.judge,
    "compare": parts.compare,
    "look_up": tables.answer,
    "limits": lambda box, intent: explain.limits(box, intent.field),
    "unknowns": lambda box, _: advice.unknowns(box),
    "alternatives": lambda box, _: advice.alternatives(box),
    "show_facts": lambda box, _: advice.facts(box),
    "dispute": lambda box, _: advice.dispute(box),
    "question": lambda box, intent: knowledge.side_question(box, intent.text),
    "why_ask": lambda box, intent: questions.why_asked(box, _subject(box, intent)),
    "where_find": lambda box, intent: questions.where_to_find(box, _subject(box, intent)),
}
