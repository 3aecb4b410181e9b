"""Everything that a reply may state: each figure with its meaning, and each part with its standing."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from agent.model.guards.mentions import Part, part_named
from agent.model.guards.prose import kind_of_unit
from agent.wording.terms import unit_in
from tools.answers import Explanation, Limits, Lookup, Verdict, WhatIf
from tools.application import FIELD_UNITS, Application
from tools.results import Candidate, Check, Remedy, Sizing, Step, Unknown

Standing = Literal["recommended", "passes", "fails"]

_GIVEN = "given demand bears"
_CAPACITY = "capacity bears"
_MEANINGS = {
    # By a word in the name of a field, check, property or table quantity. The first match counts.
    "load_peak": "peak", "load_torque": "rated", "rated": "rated", "peak": "peak", "max_torque": "peak",
    "friction": "friction", "starting": "starting peak factor", "tightening": "tightening", "slip": "slip",
    "drive_shaft": "bore diameter drive", "drive_bore": "bore diameter drive",
    "load_shaft": "bore diameter load", "load_bore": "bore diameter load", "bore": "bore diameter",
    "drive_inertia": "drive", "load_inertia": "load", "lead": "lead", "offset": "offset", "length": "length",
    "moved_mass": "load", "weight": "coupling",
    "distance": "length", "gap": "length", "diameter": "diameter", "service_factor": "factor service",
    "temperature_factor": "factor thermal", "factor": "factor", "ratio": "factor",
}  # fmt: skip
_SYMBOLS = {
    "T_N": "rated", "T_NS": "rated", "T_AS": "peak", "T_S": "peak", "J_A": "drive", "J_L": "load",
    "S_B": "factor service", "S_t": "factor thermal",
}  # fmt: skip


@dataclass(frozen=True)
class Entry:
    """A figure in its dimension's base unit. `meanings` names the lists of cues that may describe it."""

    value: float
    kind: str
    meanings: frozenset[str]
    owner: Part | None = None
    needs_role: bool = False
    """The meaning holds only if the words also say whose figure it is."""


@dataclass
class Ledger:
    """Filled from the tools' own records, never from a model's words."""

    entries: set[Entry] = field(default_factory=set)
    standings: dict[Part, Standing] = field(default_factory=dict)
    supposed: dict[Part, Standing] = field(default_factory=dict)
    """Standings that hold only in a what-if."""
    supposed_values: set[float] = field(default_factory=set)
    replaced_values: set[float] = field(default_factory=set)
    """What the fields that a what-if changes hold on the drive as it is."""
    listed: set[Part] = field(default_factory=set)
    """Parts that a table lookup returned; they were not held against the drive."""
    asked_about: list[Part] = field(default_factory=list)

    @property
    def recommended(self) -> Part | None:
        """The part that the sizing recommends."""
        return next((part for part, standing in self.standings.items() if standing == "recommended"), None)

    def meant_by(self, named: Part, known: Iterable[Part]) -> list[Part]:
        """The known parts that a name can mean. What it leaves out is taken to be as recommended."""
        parts = [part for part in known if named.could_be(part)]
        for name in ("family", "design", "spider", "hubs"):
            usual = getattr(self.recommended, name, None)
            parts = [part for part in parts if getattr(part, name) == usual] or parts
        return parts

    def add_facts(self, application: Application) -> None:
        """What the customer stated."""
        self._named(application.stated(), _GIVEN, FIELD_UNITS)
        if application.starts_per_hour is not None:
            self._add(application.starts_per_hour / 60, "1/min", _GIVEN)

    def add_sizing(self, sizing: Sizing, standings: dict[Part, Standing] | None = None) -> None:
        """A sizing with every part that it weighed."""
        standings = self.standings if standings is None else standings
        self._reasons(sizing)
        for part in (*sizing.rejected, sizing.closest, *sizing.alternatives):
            self._part(part, standings)
        if sizing.recommendation:
            self._part(sizing.recommendation, standings)
            standings[Part.of(sizing.recommendation)] = "recommended"

    def add_verdict(self, verdict: Verdict) -> None:
        """A part that the customer asked about."""
        self._reasons(verdict.sizing)
        if verdict.part is None:
            return
        self._part(verdict.part, self.standings)
        self.asked_about.append(Part.of(verdict.part))
        for shortfall in verdict.shortfalls:
            self._add(shortfall.by and abs(shortfall.by), shortfall.check.unit, "spare")
            self._add(shortfall.share and abs(shortfall.share) * 100, "%", "spare")

    def add_explanation(self, explanation: Explanation) -> None:
        """The size below, which the sizing does not list if it had to leave the usual spider."""
        self._part(explanation.next_smaller, self.standings)

    def add_what_if(self, result: WhatIf, changes: Mapping[str, object], facts: Application) -> None:
        """Another case, whose standings must not be mistaken for this one's."""
        self.add_facts(result.application)
        self.add_sizing(result.after, self.supposed)
        self.supposed_values |= {value for value in changes.values() if isinstance(value, float)}
        self.replaced_values |= {old for name in changes if isinstance(old := getattr(facts, name), float)}

    def add_limits(self, limits: Limits) -> None:
        """How far the inputs can move."""
        for span in limits.ranges:
            for value in (span.low, span.high):
                self._add(value, span.unit, f"{_GIVEN} capacity {_meaning(span.field)}")
            self._suppose(span.below, span.low)
            self._suppose(span.above, span.high)
        self._part(limits.next_smaller, self.standings)
        self._remedies(limits.remedies)

    def add_unknowns(self, unknowns: Iterable[Unknown]) -> None:
        """The parts that the usual range of each unknown leads to."""
        for unknown in unknowns:
            for value in (unknown.low, unknown.high):
                self._add(value, unknown.unit, f"{_GIVEN} {_meaning(unknown.field)}")
            for name in unknown.answers:
                self._suppose(name, None)

    def add_lookup(self, lookup: Lookup) -> None:
        """Table values, each of which belongs to its part."""
        for cell in lookup.values:
            owner = part_named(" ".join(filter(None, (cell.part, cell.spider))))
            self.listed |= {owner} if owner else set()
            if not isinstance(cell.value, str):
                self._add(cell.value, cell.unit, f"{_CAPACITY} {_meaning(cell.quantity)}", owner)

    def _reasons(self, sizing: Sizing) -> None:
        for item in sizing.assumptions:
            self._add(item.value, item.unit, f"{_GIVEN} {_meaning(item.field)}")
        for notice in sizing.warnings:
            self._named(notice.figures, _GIVEN)
        self._remedies(sizing.remedies)
        if need := sizing.requirement:
            self._named(need.model_dump(exclude={"checks", "steps"}), "demand")
            self._calculation(need.checks, need.steps, None)

    def _remedies(self, remedies: Iterable[Remedy]) -> None:
        for remedy in remedies:
            self._add(remedy.value, remedy.unit, f"{_GIVEN} capacity {_meaning(remedy.field)}")
            self._suppose(remedy.part, remedy.value)

    def _suppose(self, name: str | None, value: object) -> None:
        """A part that would pass if an input had this value."""
        if name and (part := part_named(name)):
            self.supposed.setdefault(part, "passes")
            self.supposed_values |= {value} if isinstance(value, float) else set()

    def _part(self, candidate: Candidate | None, standings: dict[Part, Standing]) -> None:
        if candidate is None:
            return
        part = Part.of(candidate)
        standings.setdefault(part, "fails" if candidate.failed else "passes")
        self._named(
            {"drive_bore_mm": candidate.drive_bore_mm, "load_bore_mm": candidate.load_bore_mm}, _GIVEN
        )
        self._calculation(candidate.checks, candidate.steps, part)
        if properties := candidate.properties:
            self._named(properties.__dict__, _CAPACITY, owner=part)
            for value in properties.dimensions_mm.values():
                self._add(value, "mm", f"{_CAPACITY} length diameter", part)
            for screw in properties.screws:
                self._add(screw.tightening_torque_nm, "Nm", f"{_CAPACITY} demand tightening", part)
                self._add(screw.count, "", "", part)

    def _calculation(self, checks: Sequence[Check], steps: Iterable[Step], part: Part | None) -> None:
        for step in steps:
            self._add(
                step.value, step.unit, f"{_GIVEN} {_SYMBOLS.get(step.symbol, '' if step.unit else 'factor')}"
            )
        rating = next((check.permitted for check in checks if check.name == "rated_torque"), None)
        for check in checks:
            self._check(check, part, rating)

    def _check(self, check: Check, part: Part | None, rating: float | None) -> None:
        meaning = _meaning(check.name)
        # Where such a demand is met by the part's rated torque, either word may describe either figure.
        peak = check.name in ("peak_torque", "bare_peak_torque", "atex_torque")
        by_rating = peak and (rating is None or (check.permitted or 0) <= rating)
        self._add(check.required, check.unit, f"demand {meaning}")
        self._add(check.permitted, check.unit, f"{_CAPACITY} {meaning}", part, needs_role=by_rating)
        if by_rating:
            self._add(check.required, check.unit, "demand rated", needs_role=True)
            self._add(check.permitted, check.unit, f"{_CAPACITY} rated", part)
        if check.required is not None and check.permitted is not None:
            self._add(abs(check.permitted - check.required), check.unit, "spare")
        if check.utilisation is not None:
            self._add(check.utilisation * 100, "%", "used")
            self._add(abs(1 - check.utilisation) * 100, "%", "spare")

    def _named(
        self,
        values: Mapping[str, object],
        role: str,
        units: Mapping[str, str] | None = None,
        owner: Part | None = None,
    ) -> None:
        for name, value in values.items():
            self._add(value, (units or {}).get(name, unit_in(name)), f"{role} {_meaning(name)}", owner)

    def _add(
        self, value: object, unit: str, meanings: str, owner: Part | None = None, *, needs_role: bool = False
    ) -> None:
        if isinstance(value, int | float) and not isinstance(value, bool):
            self.entries.add(Entry(value, kind_of_unit(unit), frozenset(meanings.split()), owner, needs_role))


def _meaning(name: str) -> str:
    return next((meaning for word, meaning in _MEANINGS.items() if word in name), "")
