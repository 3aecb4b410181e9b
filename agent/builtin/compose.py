"""Puts a reply together: the answer first, then what was understood, what to note, and the next question."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from agent.builtin import questions, result
from agent.builtin.phrases import lines, phrases_for
from agent.builtin.questions import Questions
from agent.builtin.suggestions import suggest
from agent.case import Outcome
from agent.toolbox import Toolbox


@dataclass
class Draft:
    """What a turn has to say besides the sizing itself."""

    opening: list[str] = field(default_factory=list)
    """Short acknowledgements that come before everything else."""
    answers: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """About the input: what was refused or left out."""
    wanted_again: list[str] = field(default_factory=list)
    """Fields whose value was refused or withdrawn, and which a remark asks for."""
    intents: set[str] = field(default_factory=set)
    restate: bool = False
    """Give the whole answer even if it is not news."""
    verdict_first: bool = False
    """The customer asked about a part of their own, so that answer leads and ours follows."""
    ask: bool = True


def conclude(
    box: Toolbox, answers: Sequence[str] = (), engine: Literal["builtin", "model"] = "builtin"
) -> Outcome:
    """The templated reply to whatever was done with the toolbox this turn."""
    return compose(box, Draft(answers=list(answers)), engine)


def compose(box: Toolbox, draft: Draft, engine: Literal["builtin", "model"] = "builtin") -> Outcome:
    """Word the draft and close the turn."""
    say = phrases_for(box.language)
    query = Questions(fields=draft.wanted_again) if draft.wanted_again else questions.about_figures(box)
    headline = result.headline(box, settled=query is None, restate=draft.restate)
    lead = "" if any(answer.startswith(headline) for answer in draft.answers) else headline
    paragraphs = [
        say.sentences(*draft.opening),
        *([*draft.answers, lead] if draft.verdict_first else [lead, *draft.answers]),
        lines(
            result.understood(box), result.assumed(box, box.size(), again=draft.restate) if headline else ""
        ),
        result.cautions(box, box.size(), again=draft.restate) if headline else "",
        lines(*draft.remarks),
    ]
    query = query or _open_questions(box, draft)
    reply = "\n\n".join(dict.fromkeys(filter(None, [*paragraphs, query.text]))) or say("talk.anything_else")
    suggestions = suggest(box, query.fields if query.text or draft.wanted_again else (), draft.intents)
    return box.finish(
        reply,
        engine,
        suggestions=suggestions,
        asked=query.fields,
        settled=not (headline and draft.wanted_again),
    )


def _open_questions(box: Toolbox, draft: Draft) -> Questions:
    """The questions about the drive, unless the reply ends on another or the customer is only browsing."""
    if box.case.offer == "look_up":
        return Questions(fields=box.case.asked)
    was_asked = box.before.asked if box.before.offer != "look_up" else []
    to_check = box.case.deferred not in (None, box.before.deferred)
    browsing = bool(draft.answers) and not (box.application.stated() or was_asked or to_check)
    sizing_a_what_if = box.case.offer == "what_if" and box.size().status != "needs_input"
    if not draft.ask or browsing or sizing_a_what_if or box.case.offer == "supposing":
        return Questions()
    resumed = bool(draft.answers) and not to_check and box.next_questions() == was_asked
    about_them = draft.intents & {"why_ask", "where_find", "unknowns", "recommend"}
    if resumed and not about_them and not (box.application.stated() and box.first_time(f"back:{was_asked}")):
        return Questions(fields=was_asked)  # Still open, but one reminder is enough.
    return questions.about_the_drive(box, resumed=resumed)
