"""One turn's workbench, shared by both engines: the facts, the sizing tools and the citations."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal

from pydantic import ValidationError

import tools
from agent.case import MAX_PENDING, MAX_REMEMBERED, MAX_WORDS_CHARS, Answer, Case, Outcome
from agent.reading.result import Unclear, Value
from agent.turn import Turn, Usage
from agent.wording import wording_for
from corpus.library import Library
from corpus.passage import Passage
from tools.answers import Comparison, Explanation, Limits, Lookup, OrderCode, Query, Rung, Verdict, WhatIf
from tools.application import Application, PartChoice
from tools.results import Notice, Sizing, Unknown

MAX_QUESTIONS = 2
SHAFTS = frozenset({"drive_shaft_mm", "load_shaft_mm"})
_INERTIAS = (
    "drive_inertia_kgm2", "moved_mass_kg", "screw_lead_mm", "pulley_diameter_mm", "screw_length_mm",
    "load_inertia_kgm2",
)  # fmt: skip
"""In the order of asking. They count only together: once one is not known, the others are not asked for."""
_IDLING = {"rated_torque_nm": 0.01, "peak_torque_nm": 0.01, "speed_rpm": 1}
_MARK = re.compile(r"\[([0-9]{1,3})\]")


class InvalidFact(ValueError):
    """A value that a field cannot hold. The message names the field and the cause, in English."""

    def __init__(self, field: str, cause: str) -> None:
        super().__init__(f"{field}: {cause}")
        self.field = field


def validated(application: Application, field: str, value: object) -> Application:
    """The application with one field changed, or InvalidFact."""
    try:
        return application.changed({field: value})
    except ValidationError as error:
        raise InvalidFact(field, error.errors()[0]["msg"]) from error


class Toolbox:
    """Works on a copy of the case, so a turn that fails leaves the stored one unharmed."""

    def __init__(self, case: Case, library: Library, tables: tools.SizeTables) -> None:
        self.before = case
        self.case = case.model_copy(update={"offer": None, "looked_up": None, "queried": []})
        self.citations: list[Passage] = []
        self.handover = False
        self.unanswered = False
        self._library = library
        self._tables = tables
        self._started_over = False
        self._sized: tuple[Application, Sizing] | None = None

    @property
    def application(self) -> Application:
        """The facts as they stand now."""
        return self.case.application

    @property
    def language(self) -> str:
        """The language of the reply."""
        return self.case.language

    def update(self, **state: Any) -> None:
        """Replace fields of the case, such as `language` or `asked`."""
        self.case = self.case.model_copy(update=state)

    # Facts

    def record(self, field: str, value: object, words: str = "") -> None:
        """Take one fact with the customer's words for it. InvalidFact leaves the case as it was."""
        application = validated(self.application, field, value)
        evidence = self.case.evidence | {field: words[:MAX_WORDS_CHARS]}
        stated = application.stated()
        self.update(
            application=application,
            evidence={name: said for name, said in evidence.items() if said and name in stated},
            unknown=[name for name in self.case.unknown if name != field],
        )

    def retract(self, field: str) -> None:
        """Drop one fact."""
        self.record(field, None)

    def mark_unknown(self, field: str) -> None:
        """The customer does not know this field: it is assumed and never asked for again."""
        self.retract(field)
        self.update(unknown=[*self.case.unknown, field])

    def clarify(self, unclear: Unclear) -> bool:
        """Hold a figure back until the customer says what it means. False if too many are waiting."""
        entry = replace(unclear, words=unclear.words[:MAX_WORDS_CHARS])
        if entry in self.case.pending:
            return True
        if len(self.case.pending) >= MAX_PENDING:
            return False
        self.update(pending=[*self.case.pending, entry])
        return True

    def reset(self) -> None:
        """Start over in the same language. The old facts can still be brought back by an undo."""
        self._started_over = True
        self.before = self.case = Case(
            language=self.language, undo=self.application.stated(), undo_gear=self.case.gear
        )

    def changes(self) -> dict[str, Value | None]:
        """The facts that this turn changed; None for one that it dropped."""
        old, new = self.before.application.__dict__, self.application.__dict__
        return {field: value for field, value in new.items() if value != old[field]}

    # Sizing

    def size(self) -> Sizing:
        """The sizing of the present facts, worked out once for each state of them."""
        if self._sized is None or self._sized[0] is not self.application:
            self._sized = self.application, tools.size(self.application, self._tables)
        return self._sized[1]

    def why(self) -> Explanation:
        """The governing check and the calculation behind the answer."""
        return tools.why(self.application, self._tables)

    def why_not(self, part: PartChoice) -> Verdict:
        """A named part held against the facts."""
        return tools.why_not(self.application, part, self._tables)

    def limits(self) -> Limits:
        """How far each input can move before the answer changes."""
        return tools.limits(self.application, self._tables)

    def unknowns(self) -> list[Unknown]:
        """What was not stated, tried across its usual range, most important first."""
        return tools.rank_unknowns(self.application, self._tables)

    def ladder(self) -> list[Rung]:
        """Every size of the recommended design against the demand."""
        return tools.ladder(self.application, self._tables)

    def what_if(self, changes: Mapping[str, Any]) -> WhatIf:
        """Size with other values. The facts stay as they are until `adopt_what_if`."""
        for field, value in changes.items():
            validated(self.application, field, value)
        result = tools.what_if(self.application, changes, self._tables)
        self._sized = self.application, result.before
        self.update(what_if=dict(changes), what_if_gear=None)
        return result

    def adopt_what_if(self, words: str = "") -> None:
        """Make the values of the last what-if facts."""
        for field, value in self.case.what_if.items():
            self.record(field, value, words)
        self.update(what_if={}, what_if_gear=None, gear=self.case.what_if_gear or self.case.gear)

    def compare(self, parts: Sequence[PartChoice]) -> Comparison:
        """Two or three parts side by side."""
        return tools.compare(self.application, parts, self._tables)

    def check_part(self, order_code: str) -> Verdict:
        """An existing part, from its order code, held against the facts."""
        return tools.check_part(self.application, order_code, self._tables)

    def part_as_ordered(self, order_code: str) -> Verdict:
        """An existing part on an idling drive, so that only the code itself can be at fault."""
        family = tools.parse_order_code(order_code).part.family
        idling = _IDLING | {"drive": "industrial" if family == "gearex" else "positioning"}
        plain, keyed = (
            tools.check_part(Application.model_validate(idling | shafts), order_code, self._tables)
            for shafts in ({}, {"keyway": True})
        )
        return keyed if plain.outcome == "fails" and keyed.outcome == "passes" else plain

    def talk_about(self, part: PartChoice | OrderCode) -> None:
        """Make a part the one that "it" refers to."""
        self.update(subject=part if isinstance(part, OrderCode) else OrderCode.model_validate({"part": part}))

    def look_up(self, query: Query) -> Lookup:
        """Values from the catalogue tables."""
        return tools.look_up(query, self._tables)

    def doubts(self) -> list[Notice]:
        """What looks implausible in the facts and has not been queried with these figures before."""
        return [doubt for doubt in tools.doubts(self.application) if self.first_time(notice_key(doubt))]

    # Passages

    def search(self, query: str, limit: int = 3) -> list[Passage]:
        """Passages on an open question. Finding none marks the question as unanswered."""
        passages = self._library.search(query, self.language, limit)
        self.unanswered = not passages
        return passages

    def cite(self, topic: str) -> str:
        """Cite the note on a topic, and the original beside it; returns their marks, such as '[1]'."""
        return "".join(self.mark(passage) for passage in self._library.cite(topic, self.language))

    def mark(self, passage: Passage) -> str:
        """Cite one passage and return its mark."""
        known = [cited.id for cited in self.citations]
        if passage.id in known:
            return f"[{known.index(passage.id) + 1}]"
        self.citations.append(passage)
        return f"[{len(self.citations)}]"

    # The conversation

    def hand_over(self) -> None:
        """Have the quote form offered."""
        self.handover = True

    def first_time(self, key: str) -> bool:
        """Whether something has yet to be said in this conversation; from now on it counts as said."""
        if key in self.case.told:
            return False
        self.update(told=[*self.case.told, key][-MAX_REMEMBERED:])
        return True

    def insisted(self) -> list[str]:
        """Open fields without which no answer is final: the zone, say, once ATEX has been mentioned."""
        return [field for field in self.case.insisted if getattr(self.application, field) is None]

    def next_questions(self, limit: int = MAX_QUESTIONS) -> list[str]:
        """The fields to ask for, most important first. The two shafts count as one question."""
        wanted = dict.fromkeys([*self.insisted(), *self.size().missing])
        skipped = {*self.case.unknown, *(entry.field for entry in self.case.pending)}
        inertias = [field for field in _INERTIAS if field in wanted]
        if any(field in self.case.unknown for field in inertias):
            skipped.update(inertias)
        in_order = iter(inertias)
        fields = [next(in_order) if field in inertias else field for field in wanted]
        fields = [field for field in fields if field not in skipped]
        topics = list(dict.fromkeys(_question_topic(field) for field in fields))[: max(limit, 0)]
        return [field for topic in topics for field in fields if _question_topic(field) == topic]

    def finish(
        self,
        reply: str,
        engine: Literal["builtin", "model"],
        *,
        suggestions: Sequence[str] = (),
        asked: Sequence[str] | None = None,
        usage: Usage | None = None,
        settled: bool = True,
    ) -> Outcome:
        """Close the turn. `asked` names the fields that the reply asks for; by default the next questions.

        `settled` is false if the reply calls its answer provisional for a reason that the case does not hold.
        """
        sizing = self.size()
        settled = settled and not (self.case.pending or self.insisted())
        answer = Answer.of(sizing, settled=settled, doubted=self.case.offer == "doubt")
        self.update(asked=self.next_questions() if asked is None else list(asked), answer=answer)
        self._remember_for_undo()
        reply, citations = _in_reading_order(reply, self.citations)
        turn = Turn(
            reply=reply,
            language=self.language,
            application=self.application,
            sizing=wording_for(self.language).annotate(self.case.qualified(sizing)),
            citations=citations,
            engine=engine,
            suggestions=list(suggestions),
            evidence=self.case.evidence,
            handover=self.handover,
        )
        return Outcome(case=self.case, turn=turn, usage=usage or Usage(), unanswered=self.unanswered)

    def _remember_for_undo(self) -> None:
        """Keep what this turn replaced, unless it was an undo itself."""
        before, changes = self.before, self.changes()
        if not changes and self.case.gear == before.gear:
            return
        if self._started_over:
            self.update(undo=dict.fromkeys(changes) | before.undo)
        elif (
            changes == before.undo
            and before.undo_gear in (None, self.case.gear)
            and (changes or before.undo_gear)
        ):
            self.update(undo={}, undo_gear=None)
        else:
            old = {field: getattr(before.application, field) for field in changes}
            self.update(undo=old, undo_gear=before.gear)


def notice_key(notice: Notice) -> str:
    """Equal for two notices that say the same thing."""
    return ":".join([notice.code, *map(str, notice.figures.values())])


def _question_topic(field: str) -> str:
    return "shafts" if field in SHAFTS else field


def _in_reading_order(reply: str, citations: Sequence[Passage]) -> tuple[str, list[Passage]]:
    """Number the citations as the reply meets them; those that it does not mark come last."""
    every = range(1, len(citations) + 1)
    marked = [number for number in map(int, _MARK.findall(reply)) if number in every]
    order = list(dict.fromkeys([*marked, *every]))

    def renumbered(match: re.Match[str]) -> str:
        old = int(match[1])
        return match[0].replace(match[1], str(order.index(old) + 1)) if old in every else match[0]

    return _MARK.sub(renumbered, reply), [citations[number - 1] for number in order]
