"""A check in the light form that a search makes by the hundred."""

from dataclasses import dataclass
from typing import Any, Literal

from tools.codes import CheckName, topic_for
from tools.results import Check

SLACK = 1e-9
"""Relative room for binary rounding, so that 50 · 1.2 does not fail against 60."""

LOAD_CHECKS: frozenset[CheckName] = frozenset((
    "rated_torque", "peak_torque", "bare_peak_torque", "starting_torque", "atex_torque", "drive_friction",
    "load_friction", "tube_friction", "speed", "critical_speed", "misalignment", "axial_offset",
))  # fmt: skip
"""The checks whose utilisation says how hard a part works."""


@dataclass(slots=True, frozen=True)
class Rule:
    """What one kind of check is called, compares and rests on."""

    name: CheckName
    formula: str
    unit: str
    topic: str
    limit: Literal["max", "min"] = "max"

    def check(
        self,
        required: float,
        permitted: float | None,
        inputs: dict[str, float],
        source: str,
        estimate: bool = False,
    ) -> "Probe":
        """Compare a demand with a limit; without a limit, the check stays open."""
        if permitted is None:
            return Probe(self, required, None, None, inputs, source)
        excess = required - permitted if self.limit == "max" else permitted - required
        passed = excess <= 0 or excess <= SLACK * abs(permitted)
        return Probe(self, required, permitted, passed, inputs, source, estimate)

    def verdict(self, passed: bool | None, source: str) -> "Probe":
        """A check that has no figures."""
        return Probe(self, None, None, passed, {}, source)


@dataclass(slots=True)
class Probe:
    """A rule applied to a part."""

    rule: Rule
    required: float | None
    permitted: float | None
    passed: bool | None
    inputs: dict[str, float]
    source: str
    estimate: bool = False

    @property
    def name(self) -> CheckName:
        """The rule's name."""
        return self.rule.name

    @property
    def utilisation(self) -> float | None:
        """Demand over limit. It means nothing for a floor or on the Celsius scale."""
        if (
            self.required is None
            or not self.permitted
            or self.rule.limit == "min"
            or self.rule.name == "temperature"
        ):
            return None
        return self.required / self.permitted

    @property
    def severity(self) -> float:
        """How badly a failed check fails, from 0 up to 1 for one that no change of figures would mend."""
        if self.required is None or self.permitted is None:
            return 1
        return abs(self.required - self.permitted) / (max(abs(self.required), abs(self.permitted)) or 1)

    def fields(self, family: str) -> dict[str, Any]:
        """The fields of its Check, from which pydantic builds a list of them fastest."""
        rule = self.rule
        return {
            "name": rule.name,
            "required": self.required,
            "permitted": self.permitted,
            "unit": rule.unit,
            "passed": self.passed,
            "limit": rule.limit,
            "utilisation": self.utilisation,
            "formula": rule.formula,
            "inputs": self.inputs,
            "source": self.source,
            "topic": topic_for(family, rule.topic),
            "estimate": self.estimate,
            "label": "",
        }

    def record(self, family: str) -> Check:
        """The check as results show it."""
        return Check(**self.fields(family))
