"""The templated, cited answer of each explaining tool. Each function runs its tool on the toolbox."""

from collections.abc import Mapping, Sequence
from typing import Any

from agent.builtin import verdicts
from agent.builtin.phrases import bullets, lines, phrases_for
from agent.builtin.result import (
    cautions,
    cited_check,
    corrections,
    only_bores_rule_out,
    other_answer,
    tightest,
    without_part,
)
from agent.toolbox import Toolbox
from tools.answers import Limits, Range
from tools.application import PartChoice
from tools.results import Candidate, Check, Sizing, Step

_TORQUE_CHECKS = {"rated_torque", "peak_torque", "starting_torque", "atex_torque"}


def why(box: Toolbox) -> str:
    """The governing check, the calculation, and what the next size down fails."""
    say = phrases_for(box.language)
    explanation = box.why()
    part = explanation.part
    if part is None:
        return no_answer(box)
    calculation = bullets(say("why.calculation"), _calculation(box, part))
    if explanation.status == "no_fit":
        return lines(no_answer(box), calculation)
    stated = box.application.size is not None
    return lines(
        say.sentences(
            say("why.stated" if stated else "why.smallest", part=say.wording.part(part)), tightest(box, part)
        ),
        calculation,
        _size_below(box, explanation.next_smaller, part),
        corrections(box, explanation.corrections),
    )


def _calculation(box: Toolbox, part: Candidate) -> list[str]:
    """The factors on one line, then each derived figure, then the torque checks."""
    say = phrases_for(box.language)

    def cited(step: Step) -> str:
        return say.cited(say.wording.step(step), box.cite(step.topic))

    factors = say.series(cited(step) for step in part.steps if not step.formula and not step.unit)
    derived = [cited(step) for step in part.steps if step.formula]
    worked = [_worked(box, check) for check in part.checks if check.name in _TORQUE_CHECKS]
    return [item for item in (factors, *derived, *worked) if item]


def no_answer(box: Toolbox) -> str:
    """What to say when a question is about a recommendation and there is none."""
    say = phrases_for(box.language)
    if box.size().status == "needs_input":
        return say("why.too_early")
    # A turn that changed the facts leads with this already.
    return "" if box.changes() else without_part(box, box.size())


def _worked(box: Toolbox, check: Check) -> str:
    say = phrases_for(box.language)
    limit, _, demand = check.formula.partition(" ≥ ")
    required, permitted = say.wording.check_figures(check)
    line = say(
        "why.worked",
        label=say.wording.check_label(check.name),
        demand=f"{say.wording.formula(demand)} = {say.wording.figures(demand, check.inputs)}",
        required=required,
        relation="≤" if check.passed else ">",
        limit=limit,
        permitted=permitted,
    )
    return say.cited(line, box.cite(check.topic))


def _size_below(box: Toolbox, smaller: Candidate | None, ours: Candidate) -> str:
    if smaller is None:
        return ""
    key = "why.below_bores" if only_bores_rule_out(smaller, ours) else "why.below"
    return _failures(box, phrases_for(box.language)(key, part=smaller.name), smaller)


def _failures(box: Toolbox, title: str, part: Candidate) -> str:
    return bullets(title, [cited_check(box, check) for check in part.failed[: verdicts.MAX_FAILURES]])


def why_not(box: Toolbox, part: PartChoice) -> str:
    """Whether a named part would do, and by how much it fails."""
    return verdicts.verdict(box, box.why_not(part))


def check(box: Toolbox, order_code: str) -> str:
    """Whether an existing part would do."""
    return verdicts.verdict(box, box.check_part(order_code))


def limits(box: Toolbox, field: str | None = None) -> str:
    """How far each input, or the one named, can move; and what would allow the next size down."""
    say = phrases_for(box.language)
    result = box.limits()
    if result.part is None:
        return no_answer(box)
    named = [item for item in result.ranges if item.field == field]
    title = say.cited(say("limits.title", part=result.part), box.cite("selection"))
    ranges = bullets(title, [_range(box, item) for item in named or result.ranges])
    return ranges if named else lines(ranges, way_down(box, result))


def way_down(box: Toolbox, result: Limits) -> str:
    """What would allow the next size down."""
    say = phrases_for(box.language)
    if result.next_smaller is None:
        return ""
    name = result.next_smaller.name
    remedies = bullets(say("limits.down", part=name), say.wording.remedies(result.remedies))
    return remedies or say("limits.no_way_down", part=name)


def _range(box: Toolbox, item: Range) -> str:
    say = phrases_for(box.language)
    label, now = say.wording.field(item.field), say.wording.value(item.field, item.value)
    now = say("limits.assumed" if item.assumed else "limits.now", value=now)
    if item.high is None:
        return say("limits.any", field=label, now=now)
    high = say.wording.value(item.field, item.high)
    beyond = say("limits.then", part=other_answer(box, item.above)) if item.above else say("limits.then_none")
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
    return say.sentences(lead, tightest(box, after))


def compare(box: Toolbox, parts: Sequence[PartChoice]) -> str:
    """Two or three parts side by side on this drive."""
    return verdicts.side_by_side(box, parts, box.compare(parts).verdicts)
