"""One model turn's state: the toolbox, both guards, and everything that the reply may draw on."""

from collections.abc import Sequence
from contextlib import suppress

from agent.builtin.compose import Draft
from agent.builtin.engine import take_in
from agent.model.briefing import briefing
from agent.model.guards.intake import InputGuard
from agent.model.guards.language import for_reader, is_foreign, language_of
from agent.model.guards.ledger import Ledger
from agent.model.guards.sources import Source
from agent.model.prompt import recent
from agent.reading import read
from agent.toolbox import InvalidFact, Toolbox
from agent.turn import Message, Usage
from agent.wording import wording_for
from corpus.passage import Passage
from tools import ToolInputError
from tools.application import PartChoice

_MAX_NAMED_PARTS = 3


class Workbench:
    """The built-in reader takes the message in first, so the facts survive whatever the model does."""

    def __init__(self, box: Toolbox, history: Sequence[Message], text: str) -> None:
        case, state_before = box.before, briefing(box)
        self.box = box
        self.draft = Draft()
        self.reading = take_in(box, for_reader(text, case.language), self.draft)
        self.as_read = box.application
        box.update(language=self._language(text, case.language))
        said = [text, *(message.text for message in reversed(recent(history)) if message.role == "user")]
        self.messages = [Source("customer", each, box.language) for each in said]
        sure = self._sure_fields(text)
        self.guard = InputGuard(box, self.messages, self.reading, sure)
        # The model reads the message for itself, unless it only makes sense as an answer to code's question.
        settled_by_code = bool((case.pending or case.offer) and box.changes() and not (sure or self.foreign))
        self.state = briefing(box) if settled_by_code else state_before
        self.briefed_on = box.application if settled_by_code else case.application
        self.usage = Usage()
        self.ledger = Ledger()
        self.results: list[Source] = []
        self.answers: list[str] = []
        """The templated answer of each tool, for when the model's own words cannot go out."""
        self.shown: list[Passage] = []

    @property
    def foreign(self) -> bool:
        """Whether the conversation is in a language that the built-in reader does not know."""
        return is_foreign(self.box.language)

    def _language(self, text: str, so_far: str) -> str:
        switched = any(intent.kind == "switch_language" for intent in self.reading.intents)
        return self.box.language if switched else language_of(text, so_far, self.box.language)

    def _sure_fields(self, text: str) -> set[str]:
        """The fields that the message labels itself: a model may not have asked what code would have."""
        if self.foreign:
            return set()
        unasked = read(text, language=self.reading.language, application=self.box.before.application)
        return {fact.field for fact in unasked.facts} & {fact.field for fact in self.reading.facts}

    def forget_results(self) -> None:
        """The facts have changed, so earlier results are no longer true."""
        self.ledger, self.results, self.answers = Ledger(), [], []

    def sources(self) -> list[Source]:
        """Every text that the reply may quote. Of the documents, only those that the model was shown."""
        passages = [
            Source(
                each.collection,
                each.text if each.collection == "notes" or each in self.shown else "",
                each.language,
                f"[{number}]",
            )
            for number, each in enumerate(self.box.citations, start=1)
        ]
        known = f"{briefing(self.box)}\n{self.box.before.answer.name}"
        return [
            *self.messages,
            *self.results,
            Source("tool", known, wording_for(self.box.language).language),
            *passages,
        ]

    def full_ledger(self) -> Ledger:
        """The tools' results, and the truth about what the customer asked even if no tool was called."""
        box, ledger = self.box, self.ledger
        ledger.add_facts(box.application)
        ledger.add_sizing(box.size())
        ledger.add_explanation(box.why())
        named = [
            {"family": each.family, "size": each.size, "spider": each.spider}
            for each in self.messages[0].parts
            if each.size
        ]
        asked = [part for intent in self.reading.intents for part in intent.parts]
        for part in (asked or named)[:_MAX_NAMED_PARTS]:
            with suppress(ValueError):
                ledger.add_verdict(box.why_not(PartChoice.model_validate(part)))
        with suppress(ToolInputError, InvalidFact):
            if changes := self.reading.suppositions():
                ledger.add_what_if(box.what_if(changes), changes, box.application)
            for query in (intent.query for intent in self.reading.intents if intent.query):
                ledger.add_lookup(box.look_up(query))
        return ledger
