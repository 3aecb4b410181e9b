"""The templated, cited answer of each explaining tool. Each function runs its tool on the toolbox."""

from collections.abc import Mapping, Sequence
from typing import Any

from agent.builtin.phrases import Phrases, bullets, lines, phrases_for
from agent.builtin.result import (
    cautions,
    cited_check,
    cited_correction,
    cited_notice,
    fails_only_on_bores,
    governing,
    without_part,
)
from agent.toolbox import Toolbox
from tools.answers import Query, Range, Shortfall, Verdict
from tools.application import PartChoice
from tools.results import Candidate, Check, Sizing

_MAX_FAILURES = 4
_MAX_VALUES = 14
_TORQUE_CHECKS = {"rated_torque", "peak_torque", "starting_torque", "atex_torque"}
_COMPARED = {
    "rated_torque_nm": "Nm",
    "static_stiffness_nm_per_rad": "Nm/rad",
    "outer_diameter_mm": "mm",
    "length_mm": "mm",
    "weight_kg": "kg",
}


def why(box: Toolbox) -> str:
    """The governing check, the calculation, and what the next size down fails."""
    say = phrases_for(box.language)
    explanation = box.why()
    part = explanation.part
    if part is None or explanation.status == "no_fit":
        return no_answer(box)
    stated = box.application.size is not None
    lead = say("why.stated" if stated else "why.smallest", part=part.name)
    if explanation.governing:
        lead = say.sentences(lead, say("result.tightest", check=cited_check(box, explanation.governing)))
    steps = [say.cited(say.wording.step(step), box.cite(step.topic)) for step in part.steps]
    steps += [_worked(box, check) for check in part.checks if check.name in _TORQUE_CHECKS]
    corrections = [cited_correction(box, item) for item in explanation.corrections]
    return lines(
        lead,
        bullets(say("why.calculation"), steps),
        _size_below(box, explanation.next_smaller),
        bullets(say("result.note"), corrections),
    )


def no_answer(box: Toolbox) -> str:
    """What to say when a question is about a recommendation and there is none."""
    say = phrases_for(box.language)
    if box.size().status == "needs_input":
        return say("why.too_early")
    # A turn that changed the facts leads with this already.
    return "" if box.changes() else without_part(box, box.size())


def _worked(box: Toolbox, check: Check) -> str:
    say = phrases_for(box.language)
    line = say(
        "why.worked",
        label=say.wording.check_label(check.name),
        formula=check.formula,
        figures=say.wording.figures(check.formula, check.inputs),
        required=say.wording.quantity(check.required or 0, check.unit),
    )
    return say.cited(line, box.cite(check.topic))


def _size_below(box: Toolbox, smaller: Candidate | None) -> str:
    if smaller is None:
        return ""
    key = "why.below_bores" if fails_only_on_bores(smaller) else "why.below"
    return _failures(box, phrases_for(box.language)(key, part=smaller.name), smaller)


def _failures(box: Toolbox, title: str, part: Candidate) -> str:
    return bullets(title, [cited_check(box, check) for check in part.failed[:_MAX_FAILURES]])


def why_not(box: Toolbox, part: PartChoice) -> str:
    """Whether a named part would do, and by how much it fails."""
    return verdict(box, box.why_not(part))


def check(box: Toolbox, order_code: str) -> str:
    """Whether an existing part would do."""
    return verdict(box, box.check_part(order_code))


def verdict(box: Toolbox, result: Verdict) -> str:
    """A named part held against the drive. No wording of the question turns a failure into a pass."""
    say = phrases_for(box.language)
    part = result.part
    if result.outcome == "needs_input":
        return say("verdict.needs_input")
    if result.outcome == "no_data":
        return without_part(box, result.sizing)
    if part is None or result.outcome == "not_offered":
        notices = [cited_notice(box, notice) for notice in result.sizing.warnings]
        return say.sentences(*notices or [say("verdict.not_offered")], _instead(box))
    if result.outcome == "passes":
        return _passes(box, part, result)
    items = [_shortfall(box, shortfall) for shortfall in result.shortfalls[:_MAX_FAILURES]]
    if more := [say.wording.check_label(item.check.name) for item in result.shortfalls[_MAX_FAILURES:]]:
        items.append(say("verdict.also", checks=say.series(more)))
    key = "verdict.fails_bores" if fails_only_on_bores(part) else "verdict.fails"
    return lines(bullets(say(key, part=say.wording.part(part)), items), _instead(box))


def _passes(box: Toolbox, part: Candidate, result: Verdict) -> str:
    say = phrases_for(box.language)
    tightest, ours = governing(part), box.size().recommendation
    lead = say.sentences(
        say("verdict.passes_so_far" if result.missing else "verdict.passes", part=say.wording.part(part)),
        say("result.tightest", check=cited_check(box, tightest)) if tightest else "",
        say("verdict.depends", fields=say.fields(result.missing[:3])) if result.missing else "",
        say("verdict.ours", part=ours.name) if ours and ours.name != part.name else "",
    )
    return lines(lead, cautions(box, result.sizing))


def _instead(box: Toolbox) -> str:
    say, ours = phrases_for(box.language), box.size().recommendation
    return say("verdict.instead", part=say.wording.part(ours)) if ours else ""


def _shortfall(box: Toolbox, shortfall: Shortfall) -> str:
    say, failed = phrases_for(box.language), shortfall.check
    text = say.wording.check(failed)
    if shortfall.by and failed.unit:
        text = say.sentences(
            text, say("verdict.by", amount=say.wording.quantity(abs(shortfall.by), failed.unit))
        )
    return say.cited(text, box.cite(failed.topic))


def limits(box: Toolbox, field: str | None = None) -> str:
    """How far each input, or the one named, can move; and what would allow the next size down."""
    say = phrases_for(box.language)
    result = box.limits()
    if result.part is None:
        return no_answer(box)
    named = [item for item in result.ranges if item.field == field]
    title = say.cited(say("limits.title", part=result.part), box.cite("selection"))
    ranges = bullets(title, [_range(say, item) for item in named or result.ranges])
    if named or result.next_smaller is None:
        return ranges
    down = bullets(say("limits.down", part=result.next_smaller.name), say.wording.remedies(result.remedies))
    return lines(ranges, down or say("limits.no_way_down", part=result.next_smaller.name))


def _range(say: Phrases, item: Range) -> str:
    label, now = say.wording.field(item.field), say.wording.value(item.field, item.value)
    now = say("limits.assumed" if item.assumed else "limits.now", value=now)
    if item.high is None:
        return say("limits.any", field=label, now=now)
    high = say.wording.value(item.field, item.high)
    beyond = say("limits.then", part=item.above) if item.above else say("limits.then_none")
    return say("limits.up_to", field=label, high=high, now=now, beyond=beyond)


def what_if(box: Toolbox, changes: Mapping[str, Any]) -> str:
    """The answer for other values, with the offer to adopt them."""
    say = phrases_for(box.language)
    result = box.what_if(changes)
    box.update(offer="what_if")
    facts, before, after = say.facts(changes), result.before.recommendation, result.after.recommendation
    if result.after.status == "needs_input":
        return say("what_if.too_early", facts=facts)
    if after is None:
        body = lines(say("what_if.none", facts=facts), without_part(box, result.after))
    else:
        body = lines(_other_part(box, facts, before, after, result.after), cautions(box, result.after))
    return lines(body, say("what_if.offer"))


def _other_part(box: Toolbox, facts: str, before: Candidate | None, after: Candidate, sizing: Sizing) -> str:
    say = phrases_for(box.language)
    same = before is not None and before.order_code == after.order_code
    lead = say("what_if.same" if same else "what_if.other", facts=facts, part=say.wording.part(after))
    for lost in sizing.rejected:
        if before and before.name != after.name and (lost.name, lost.spider) == (before.name, before.spider):
            return _failures(box, say.sentences(lead, say("what_if.lost", part=lost.name)), lost)
    tightest = governing(after)
    return say.sentences(lead, say("result.tightest", check=cited_check(box, tightest)) if tightest else "")


def compare(box: Toolbox, parts: Sequence[PartChoice]) -> str:
    """Two or three parts side by side on this drive."""
    say = phrases_for(box.language)
    verdicts = box.compare(parts).verdicts
    if all(result.outcome == "needs_input" for result in verdicts):
        return say("verdict.needs_input")
    rows = [_row(box, result, choice) for result, choice in zip(verdicts, parts, strict=True)]
    return lines(bullets(say("compare.title"), rows), _instead(box))


def _row(box: Toolbox, result: Verdict, choice: PartChoice) -> str:
    say, part = phrases_for(box.language), result.part
    if part is None:
        return say("compare.unlisted", part=say.facts(choice.model_dump(exclude_none=True)))
    tightest = governing(part)
    figures = [
        say(f"compare.{name}", value=say.wording.quantity(value, unit))
        for name, unit in _COMPARED.items()
        if (value := getattr(part.properties, name, None)) is not None
    ]
    return say.sentences(
        say("compare.fails" if part.failed else "compare.passes", part=say.wording.part(part)),
        cited_check(box, tightest) if tightest else "",
        say("compare.data", figures=say.series(figures)) if figures else "",
    )


def look_up(box: Toolbox, query: Query) -> str:
    """Table values with their source."""
    say = phrases_for(box.language)
    result = box.look_up(query)
    if result.missing:
        return say("lookup.which", fields=say.fields(result.missing))
    values = [
        say.cited(say.wording.table_value(item), box.cite(item.topic)) for item in result.values[:_MAX_VALUES]
    ]
    notes = [cited_notice(box, notice) for notice in result.warnings]
    notes += [cited_correction(box, item) for item in result.corrections]
    if not values:
        box.unanswered = True
        return say.sentences(say("lookup.none"), *notes)
    table = values[0] if len(values) == 1 else bullets(say("lookup.title"), values)
    more = say("lookup.more") if len(result.values) > _MAX_VALUES else ""
    return lines(table, more, bullets(say("result.note"), notes))
