"""The state of the enquiry and its sizing, in as few words as a model needs."""

from collections.abc import Callable, Iterator

from babel import UnknownLocaleError

from agent.builtin.phrases import bullets, lines
from agent.toolbox import Toolbox
from agent.wording import wording_for
from agent.wording.numbers import decimal_mark
from tools.application import FIELD_UNITS
from tools.results import Candidate, Sizing

_MAX_CHECKS = 8
_MAX_FAILURES = 2

Cite = Callable[[str], str]


def briefing(box: Toolbox, cite: Cite = lambda _: "") -> str:
    """The facts, the answer with its reasons, and what to ask. `cite` gives the marks of a topic."""
    wording, sizing = wording_for(box.language), box.size()
    facts = [f"{field}={wording.value(field, value)}" for field, value in box.application.stated().items()]
    return lines(
        f"Facts: {'; '.join(facts) or 'none'}",
        _listed("Not known, never ask", box.case.unknown),
        f"Status: {sizing.status}",
        *_answer(box, sizing, cite),
        _listed("Assumed", [wording.assumption(item) for item in sizing.assumptions]),
        bullets("Warnings:", [f"{wording.notice(item)} {cite(item.topic)}" for item in sizing.warnings]),
        _questions(box),
    )


def _listed(title: str, items: list[str]) -> str:
    return f"{title}: {'; '.join(items)}" if items else ""


def _answer(box: Toolbox, sizing: Sizing, cite: Cite) -> Iterator[str]:
    wording = wording_for(box.language)
    if part := sizing.recommendation:
        yield f"Recommended: {wording.part(part)}. Order code: {part.order_code}"
        yield _checks(box, part, cite)
        if smaller := box.why().next_smaller:
            yield _failure(box, "Next smaller", smaller, cite)
        yield _listed("Alternatives that pass", [wording.part(each) for each in sizing.alternatives])
    if sizing.closest:
        yield _failure(box, "Nothing fits. Nearest", sizing.closest, cite)
    yield _listed("Remedies", wording.remedies(sizing.remedies))
    if need := sizing.requirement:
        torque = wording.quantity(need.rated_torque_nm, "Nm") if need.rated_torque_nm else "any"
        yield f"No size table, so name no size. Rated torque needed: {torque} {cite(need.family)}"


def _checks(box: Toolbox, part: Candidate, cite: Cite) -> str:
    """The tightest check first, then those that are open, then by utilisation."""
    wording = wording_for(box.language)
    telling = [
        each for each in part.checks if each.utilisation or each.passed is None or each.name == part.governing
    ]
    telling.sort(
        key=lambda each: (each.name != part.governing, each.passed is not None, -(each.utilisation or 0))
    )
    rows = [
        f"{each.name}: {wording.finding(each)} {cite(each.topic)}".strip() for each in telling[:_MAX_CHECKS]
    ]
    return bullets("Checks, tightest first:", rows)


def _failure(box: Toolbox, title: str, part: Candidate, cite: Cite) -> str:
    wording = wording_for(box.language)
    failed = [f"{wording.check(check)} {cite(check.topic)}".strip() for check in part.failed[:_MAX_FAILURES]]
    return f"{title}, {part.name}, FAILS: {' '.join(failed)}"


def _questions(box: Toolbox) -> str:
    if box.case.pending:
        words = "; ".join(entry.words for entry in box.case.pending[:3])
        return f"Not recorded, because unclear: {words}. Code asks about it; ask nothing yourself."
    return _listed("Ask next", box.next_questions())


def references(box: Toolbox) -> dict[str, str]:
    """What each {name} in a reply stands for."""
    wording, part = wording_for(box.language), box.size().recommendation
    stated = box.application.stated()
    figures = {field: wording.value(field, stated[field]) for field in stated.keys() & FIELD_UNITS.keys()}
    names = {field: wording.value(field, stated[field]) for field in stated.keys() - FIELD_UNITS.keys()}
    if part:
        names |= {"part": part.name, "order_code": part.order_code}
    for check in part.checks if part else ():
        pair = zip(("required", "permitted"), wording.check_figures(check), strict=True)
        figures |= {f"{check.name}.{side}": text for side, text in pair if text}
    mark = _decimal_mark(box.language)
    return names | {name: text.replace(wording.decimal_mark, mark) for name, text in figures.items()}


def _decimal_mark(language: str) -> str:
    try:
        return "," if decimal_mark(language) == "," else "."
    except (UnknownLocaleError, ValueError):
        return "."
