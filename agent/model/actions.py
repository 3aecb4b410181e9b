"""The toolbox as a model's tools. A result is the built-in engine's own cited text, and feeds the ledger."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from agent.builtin import advice, explain, knowledge, lookups, verdicts
from agent.builtin.phrases import bullets, lines, phrases_for
from agent.events import Stage
from agent.model.briefing import briefing
from agent.model.guards.language import is_foreign, is_tag
from agent.model.guards.quotes import Refused
from agent.model.guards.sources import Source
from agent.model.requests import Changes, Code, Facts, Part, Parts, Question, Request, TableQuery
from agent.model.workbench import Workbench
from agent.toolbox import InvalidFact
from agent.wording import wording_for
from corpus.passage import Passage
from tools import ToolInputError
from tools.answers import Query
from tools.application import PartChoice

_MAX_RESULT_CHARS = 3000
_MAX_PASSAGE_CHARS = 900
_NOTES_PER_RESULT = 2
_MAX_REFUSALS = 12


@dataclass(frozen=True)
class Action:
    """One tool. Those that change the facts come first in ACTIONS, and run first."""

    description: str
    request: type[Request]
    run: Callable[[Workbench, Any], str]
    stage: Stage = "sizing"


def perform(bench: Workbench, action: Action, request: Request) -> str:
    """Run a tool. An error in its values comes back as a result."""
    cited = len(bench.box.citations)
    try:
        result = action.run(bench, request)
    except Refused as error:
        bench.usage.interventions.append(error.kind)
        return f"Refused: {error}"
    except ValidationError as error:
        return f"Error: {error.errors()[0]['loc']}: {error.errors()[0]['msg']}"
    except (ToolInputError, InvalidFact) as error:
        return f"Error: {error}"
    notes = [
        each for each in bench.box.citations[cited:] if each.collection == "notes" and each not in bench.shown
    ]
    return lines(_news(bench), result, *(_show(bench, note) for note in notes[:_NOTES_PER_RESULT]))


def _news(bench: Workbench) -> str:
    """The sizing, if code has recorded facts that the model has not seen yet."""
    if bench.briefed_on == bench.box.application:
        return ""
    bench.briefed_on = bench.box.application
    return briefing(bench.box, bench.box.cite)


def _show(bench: Workbench, passage: Passage) -> str:
    bench.shown.append(passage)
    kind = "Summary" if passage.collection == "notes" else "Quotation"
    text = " ".join(passage.text[:_MAX_PASSAGE_CHARS].split())
    return lines(f"{bench.box.mark(passage)} {kind} of {passage.source}: «{text}»", passage.correction or "")


def _answered(bench: Workbench, text: str) -> str:
    bench.answers.append(text)
    bench.results.append(Source("tool", text, wording_for(bench.box.language).language))
    return text[:_MAX_RESULT_CHARS] or "Nothing to add to the sizing."


def _record_facts(bench: Workbench, request: Facts) -> str:
    if any(passage.collection == "documents" for passage in bench.shown):
        raise Refused("after_passage", "facts cannot be changed after a document has been read")
    box = bench.box
    before = box.application
    if bench.foreign and is_tag(request.language) and is_foreign(request.language):
        box.update(language=request.language)
    refusals = list(_refusals(bench, request))
    if box.application != before:
        bench.forget_results()
    bench.briefed_on = box.application
    return lines(bullets("Not recorded:", refusals[:_MAX_REFUSALS]), briefing(box, box.cite))


def _refusals(bench: Workbench, request: Facts) -> Iterator[str]:
    """Take each claim; one that fails does not cost the others. Withdrawals come first, to make room."""
    if request.start_over:
        try:
            bench.guard.start_over(request.start_over)
        except Refused as error:
            bench.usage.interventions.append(error.kind)
            yield f"start_over: {error}"
    for claim in sorted(request.facts, key=lambda claim: claim.status == "stated"):
        try:
            bench.guard.take(claim)
        except Refused as error:
            bench.usage.interventions.append(error.kind)
            yield f"{claim.field}: {error}"
        except InvalidFact as error:
            bench.usage.interventions.append("invalid_value")
            yield str(error)


def _what_if(bench: Workbench, request: Changes) -> str:
    before = bench.box.application
    changes = {change.field: bench.guard.suppose(change) for change in request.changes}
    if bench.box.application != before:
        bench.forget_results()
    bench.ledger.add_what_if(bench.box.what_if(changes), changes, bench.box.application)
    return _answered(bench, explain.what_if(bench.box, changes))


def _explain(bench: Workbench, _: Request) -> str:
    return _answered(bench, explain.why(bench.box))


def _check_part(bench: Workbench, request: Part) -> str:
    verdict = bench.box.why_not(PartChoice.model_validate(request.given()))
    bench.ledger.add_verdict(verdict)
    return _answered(bench, verdicts.verdict(bench.box, verdict))


def _check_order_code(bench: Workbench, request: Code) -> str:
    verdict = bench.box.check_part(request.order_code)
    bench.ledger.add_verdict(verdict)
    return _answered(bench, verdicts.verdict(bench.box, verdict))


def _compare(bench: Workbench, request: Parts) -> str:
    parts = [PartChoice.model_validate(part.given()) for part in request.parts]
    results = bench.box.compare(parts).verdicts
    for verdict in results:
        bench.ledger.add_verdict(verdict)
    return _answered(bench, verdicts.side_by_side(bench.box, parts, results))


def _alternatives(bench: Workbench, _: Request) -> str:
    return _answered(bench, advice.alternatives(bench.box))


def _limits(bench: Workbench, _: Request) -> str:
    bench.ledger.add_limits(bench.box.limits())
    return _answered(bench, explain.limits(bench.box))


def _unknowns(bench: Workbench, _: Request) -> str:
    bench.ledger.add_unknowns(bench.box.unknowns())
    return _answered(bench, advice.unknowns(bench.box))


def _look_up(bench: Workbench, request: TableQuery) -> str:
    query = Query.model_validate(request.given())
    bench.ledger.add_lookup(bench.box.look_up(query))
    return _answered(bench, lookups.look_up(bench.box, query))


def _search(bench: Workbench, request: Question) -> str:
    passages = bench.box.search(request.query)
    found = lines(*(_show(bench, passage) for passage in passages))
    bench.answers.append(knowledge.side_question(bench.box, request.query))
    return found or "The catalogues do not cover this."


def _hand_over(bench: Workbench, _: Request) -> str:
    say = phrases_for(bench.box.language)
    bench.box.hand_over()
    return _answered(bench, say.sentences(say("talk.no_prices"), say("talk.form")))


ACTIONS = {
    "record_facts": Action(
        "Record what the customer says about the drive. Returns the sizing with its reasons. A family,"
        " size, spider or hub is a fact only if the customer insists on it.",
        Facts,
        _record_facts,
    ),
    "what_if": Action("Size with other values, leaving the facts as they are.", Changes, _what_if),
    "explain": Action(
        "Why this part: the calculation, and what the next size down fails.", Request, _explain
    ),
    "check_part": Action("Whether a part would do on this drive, and if not, why not.", Part, _check_part),
    "check_order_code": Action("The same for a full order code.", Code, _check_order_code),
    "compare": Action("Two or three parts side by side on this drive.", Parts, _compare),
    "alternatives": Action("Other parts that pass, with their trade-offs.", Request, _alternatives),
    "limits": Action("How far each input can move, and what would allow a smaller size.", Request, _limits),
    "unknowns": Action("Which of the assumptions could change the answer.", Request, _unknowns),
    "look_up": Action("Values from the catalogue tables; needs no drive.", TableQuery, _look_up, "searching"),
    "search": Action("Catalogue passages on an open question.", Question, _search, "searching"),
    "hand_over": Action("Offer the quote form: for price, delivery or a person.", Request, _hand_over),
}
