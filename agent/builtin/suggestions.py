"""Quick replies: what the customer is most likely to say next, in words that the reader understands."""

from collections.abc import Collection, Sequence

from agent.builtin.phrases import phrases_for
from agent.toolbox import Toolbox

_MAX_SUGGESTIONS = 6
_AFTER_AN_ANSWER = ("why", "limits", "alternatives", "quote")


def suggest(box: Toolbox, asked: Sequence[str], done: Collection[str] = ()) -> list[str]:
    """Quick replies to the open question, else next steps; `done` names intents answered just now."""
    say, case, sizing = phrases_for(box.language), box.case, box.size()
    if case.pending:
        count = len(case.pending[0].options)
        if count == 1:
            return [say("suggest.yes"), say("suggest.no")]
        return [*map(str, range(1, count + 1)), say("suggest.leave_out")]
    if case.queried:
        return [say("suggest.yes"), say("suggest.no")]
    if case.offer == "doubt":
        return [say("suggest.correct")]
    if case.offer == "what_if":
        return [say("suggest.adopt"), say("suggest.keep")]
    if sizing.recommendation:
        steps = ["unknown", "why", "why_ask"] if asked else [*_AFTER_AN_ANSWER]
    elif sizing.status == "needs_input":
        steps = ["where_find", "why_ask"] if asked and "drive" not in asked else []
    else:
        steps = ["person", "start_over"]
    choices = next(filter(None, (say.under(f"choices.{field}") for field in asked)), {}).values()
    return [*choices, *(say(f"suggest.{step}") for step in steps if step not in done)][:_MAX_SUGGESTIONS]
