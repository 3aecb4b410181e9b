"""Closes a model's turn: with its own words if the guard lets them through, else with the templates."""

from copy import copy, deepcopy

from agent.builtin import intents, questions
from agent.builtin.compose import compose
from agent.builtin.phrases import lines, phrases_for
from agent.builtin.suggestions import suggest
from agent.case import Outcome
from agent.model.actions import ACTIONS
from agent.model.briefing import references
from agent.model.client import ModelError
from agent.model.guards.cues import base, cues_for
from agent.model.guards.language import detect, is_foreign
from agent.model.guards.output import MARK, check_reply, tidied
from agent.model.workbench import Workbench
from agent.toolbox import Toolbox
from corpus.languages import match_language

_SALES = {"price", "delivery", "quote", "person"}
_VAGUE = {"question", "off_topic", "greeting", "thanks"}
_UNMARKED_CITATIONS = 3


def in_own_words(bench: Workbench, reply: str) -> Outcome:
    """The model's reply, and after it whatever code must tell or ask. ModelError if it may not go out."""
    box = bench.box
    language = _written_in(reply, box.language)
    if is_foreign(language) and detect(bench.messages[0].text) is None:
        box.update(language=language)
    text = tidied(reply, references(box))
    if faults := check_reply(text, language, bench.full_ledger(), bench.sources()):
        bench.usage.interventions += dict.fromkeys(fault.kind for fault in faults)
        raise ModelError("output_guard")
    if fault := _misses_the_customer(bench, text, language):
        bench.usage.interventions.append(fault)
        raise ModelError("output_guard")
    offer = _offer_of_sales(bench, text)
    query = questions.about_figures(box)
    asked = bench.draft.wanted_again or (query.fields if query else box.next_questions())
    remarks = lines(*bench.draft.remarks, *_reservations(box), offer)
    paragraphs = (text, _echo(bench), remarks, query.text if query else "")
    whole = "\n\n".join(filter(None, paragraphs))
    return _sealed(box.finish(whole, "model", suggestions=suggest(box, asked), asked=asked), language)


def _misses_the_customer(bench: Workbench, reply: str, language: str) -> str | None:
    """The fault of a reply that states nothing wrong, but is no answer to this customer."""
    if not bench.foreign and base(language) != base(bench.box.language) and not is_foreign(language):
        return "wrong_language"
    if any(name in reply for name in ACTIONS if "_" in name):
        return "tool_name"
    return "unsourced" if _skips_the_catalogues(bench, reply) else None


def _skips_the_catalogues(bench: Workbench, reply: str) -> bool:
    """Whether a question that the catalogues answer was met from memory, with no tool and no citation.

    Parts and figures are checked whatever their origin, so the recommendation or a table value needs neither.
    """
    box, part = bench.box, bench.box.size().recommendation
    if bench.foreign or bench.usage.model_calls > 1 or MARK.search(reply) or (part and part.name in reply):
        return False
    has_figure = any(character.isdigit() for character in reply)
    return any(
        (intent.kind == "question" and box.search(intent.text))
        or (intent.query and not has_figure and box.look_up(intent.query).values)
        for intent in bench.reading.intents
    )


def _offer_of_sales(bench: Workbench, reply: str) -> str:
    """Open the quote form for one who asked for sales, and say so if the model has not pointed to it."""
    box = bench.box
    if box.handover or not any(intent.kind in _SALES for intent in bench.reading.intents):
        return ""
    box.hand_over()
    pointed = cues_for(box.language).has(reply, "quote")
    return "" if pointed or bench.foreign else phrases_for(box.language)("talk.form")


def _reservations(box: Toolbox) -> list[str]:
    """What keeps a recommendation from being final, such as an ATEX zone that is still open."""
    say = phrases_for(box.language)
    keys = [f"open.{field}" for field in box.insisted()] if box.size().recommendation else []
    return [say(key) for key in keys if key in say]


def _written_in(reply: str, expected: str) -> str:
    detected = detect(reply)
    return expected if detected in (None, base(expected)) else match_language(str(detected)) or str(detected)


def _echo(bench: Workbench) -> str:
    """The changes to the facts that only one of the two readers found, or that they read differently."""
    box, guard, say = bench.box, bench.guard, phrases_for(bench.box.language)
    stated, before = box.application.stated(), box.before.application
    changes = box.changes() | {field: stated[field] for field in guard.disputed if field in stated}
    told = {field: value for field, value in changes.items() if guard.needs_echo(field)}
    taken = {field: value for field, value in told.items() if value is not None}
    dropped = {field: getattr(before, field) for field in told if field not in taken}
    return lines(
        say("facts.understood", facts=say.facts(taken)) if taken else "",
        say("facts.dropped", facts=say.facts(dropped)) if dropped else "",
        say("clarify.doubt") if guard.disputed & taken.keys() else "",
    )


def adds_nothing(bench: Workbench) -> bool:
    """Whether the built-in engine, on its own, would know as much as the model's tool calls have found."""
    return bench.box.application == bench.as_read and not _answers_instead(bench) and not bench.guard.agreed


def _answers_instead(bench: Workbench) -> bool:
    understood = not bench.foreign and any(intent.kind not in _VAGUE for intent in bench.reading.intents)
    return bool(bench.answers) and not understood


def from_templates(bench: Workbench) -> Outcome:
    """The built-in engine's reply, with the facts and the answers that the model got before it failed."""
    # A tool that outlived the time limit may still be at work on the original.
    box, draft = copy(bench.box), deepcopy(bench.draft)
    box.citations = list(box.citations)
    if _answers_instead(bench):
        draft.answers += filter(None, bench.answers)
    elif not bench.foreign:
        intents.serve(box, bench.reading, draft)
    return _sealed(compose(box, draft), phrases_for(box.language).wording.language)


def _sealed(outcome: Outcome, language: str) -> Outcome:
    """Name the language that the reply is in, and keep only the passages that it marks, which come first."""
    turn = outcome.turn
    count = len(set(MARK.findall(turn.reply))) or _UNMARKED_CITATIONS
    changes = {"language": language, "citations": turn.citations[:count]}
    return outcome.model_copy(update={"turn": turn.model_copy(update=changes)})
