"""One turn of the built-in engine: read the message, work the toolbox, word the reply."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from agent.builtin import intake, intents, leftovers
from agent.builtin.compose import Draft, compose
from agent.builtin.phrases import phrases_for
from agent.case import Case, Outcome
from agent.reading import read
from agent.reading.result import Intent, Reading
from agent.toolbox import Toolbox
from corpus.languages import DEFAULT_LANGUAGE, match_language
from corpus.library import Library
from tools import SizeTables


class BuiltinEngine:
    """Holds no state of its own, so one serves every conversation and thread."""

    def __init__(self, library: Library, tables: SizeTables) -> None:
        self._library = library
        self._tables = tables

    def answer(self, case: Case, text: str) -> Outcome:
        """The turn that a message leads to. The case passed in is not changed."""
        box, draft = Toolbox(case, self._library, self._tables), Draft()
        reading = take_in(box, text, draft)
        intents.serve(box, reading, draft)
        _acknowledge(box, reading, draft)
        return compose(box, draft)

    def edit(self, case: Case, changes: Mapping[str, Any]) -> Outcome:
        """The turn for facts edited on the page; None retracts one. A ValidationError refuses them all."""
        case.application.changed(changes)
        box = Toolbox(case, self._library, self._tables)
        for field, value in changes.items():
            box.record(field, value)
        box.update(pending=[entry for entry in case.pending if entry.field not in changes])
        return compose(
            box, Draft(opening=[] if box.changes() else [phrases_for(box.language)("facts.known")])
        )


def take_in(box: Toolbox, text: str, draft: Draft) -> Reading:
    """Read a message and bring the case up to date with it. What it asks for is not answered yet."""
    reading = intake.in_context(box, _read(box.case, text), text)
    kinds = {intent.kind for intent in reading.intents}
    if kinds & {"start_over", "another_drive"} or leftovers.is_another_kind(reading):
        box.reset()
        # Read afresh: the old facts and questions must not colour the new ones.
        reading = _read(box.case, text)
        if "start_over" not in kinds:
            reading = replace(reading, intents=[Intent("another_drive"), *reading.intents])
    _set_language(box, reading)
    if "undo" in kinds and not box.case.pending:
        _undo(box, draft)
    intake.take(box, reading, draft)
    leftovers.query(box, reading, draft)
    return reading


def _read(case: Case, text: str) -> Reading:
    language = match_language(case.language) or DEFAULT_LANGUAGE
    return read(
        text,
        language=language,
        application=case.application,
        asked=case.asked,
        pending=case.pending[:1],
        evidence=case.evidence,
        gear=case.gear,
        replaced=case.undo,
        tried=case.what_if,
    )


def _set_language(box: Toolbox, reading: Reading) -> None:
    wanted = (match_language(intent.language) for intent in reading.intents if intent.language)
    box.update(language=next(filter(None, wanted), reading.language))


def _undo(box: Toolbox, draft: Draft) -> None:
    if (gear := box.case.undo_gear) and gear != box.case.gear:
        intake.follow_gear(box, gear, draft)
    elif not box.case.undo:
        draft.opening.append(phrases_for(box.language)("facts.nothing_to_undo"))
    for field, value in box.case.undo.items():
        box.record(field, value)


def _acknowledge(box: Toolbox, reading: Reading, draft: Draft) -> None:
    """Never let a message pass in silence: it held nothing new, or was not understood."""
    if (
        box.changes()
        or draft.opening
        or draft.answers
        or draft.remarks
        or reading.intents
        or reading.unclear
        or reading.ask
    ):
        return
    say = phrases_for(box.language)
    if reading.facts or reading.retracted:
        draft.opening.append(say("facts.known"))
    elif reading.mentioned:
        # It may be a retraction in words that we do not know, so the fact must not simply stand.
        leftovers.offer_to_drop(box, reading.mentioned, draft, "talk.drop_or_change")
    else:
        draft.opening.append(say("talk.not_understood"))
