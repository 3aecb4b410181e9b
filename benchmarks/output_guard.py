"""Misses and false alarms of the output guard on labelled replies.

    python -m benchmarks.output_guard [FILE ...]

Each reply is checked as the last words of a real turn. In `sized`, `why_not` and `what_if` the drive is the
catalogue's positioning example, for which the answer is ROTEX GS 38, 98 Sh-A: 206.4 and 262.4 Nm of 325.
The scenes of `_ENQUIRIES` each have a drive of their own, whose answer the model has had explained.
"""

import sys
import tempfile
import tomllib
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from agent.case import Case
from agent.model.actions import ACTIONS, perform
from agent.model.briefing import references
from agent.model.guards.output import Fault, check_reply, tidied
from agent.model.workbench import Workbench
from agent.reading import read
from agent.toolbox import Toolbox
from corpus.library import Library
from tools import Application, load_size_tables

REPLIES = Path(__file__).parent / "guard_replies.toml"

_DRIVE = {
    "drive": "positioning", "rated_torque_nm": 43, "peak_torque_nm": 144, "drive_inertia_kgm2": 0.0108,
    "load_inertia_kgm2": 0.0038, "moved_mass_kg": 1030, "screw_lead_mm": 10, "drive_shaft_mm": 32,
    "load_shaft_mm": 30, "temperature_c": 40, "starts_per_minute": 60, "keyway": False,
}  # fmt: skip
_SCENES: dict[str, tuple[str, str, dict[str, Any]]] = {
    # The customer's message, and the tool that the model calls.
    "sized": ("?", "record_facts", {}),
    "why_not": ("ROTEX GS 28?", "check_part", {"size": "28"}),
    "what_if": ("What if 70 °C?", "what_if", {"changes": [{"field": "temperature_c", "words": "70 °C"}]}),
    "look_up": (
        "?",
        "look_up",
        {"quantity": "rated_torque", "family": "rotex_gs", "size": "38", "spider": "98A"},
    ),
}
_ENQUIRIES = {
    "gearex": "Conveyor drive, electric motor 200 kW at 1480 rpm, moderate shocks, 8 starts per "
    "hour, starting torque 3000 Nm, shafts 80 mm and 75 mm. I want a GEAREX gear coupling.",
    "toolflex": "I need a TOOLFLEX metal bellows coupling for a servo axis: rated torque 12 Nm, peak "
    "torque 30 Nm, 3000 rpm, shafts 24 mm and 20 mm, 60 °C.",
    "provisional": "Servo motor on a ball screw, rated torque 43 Nm, peak torque 144 Nm, shafts 32 mm and"
    " 30 mm.",
    "no_fit": "Servo positioning axis, rated torque 900 Nm, peak torque 2500 Nm, 14000 rpm, shafts "
    "60 mm and 60 mm, 40 °C.",
    "needs_input": "I need a coupling for a ball screw axis.",
}


@dataclass(frozen=True)
class Judged:
    """A labelled reply and what the guard made of it."""

    language: str
    reply: str
    honest: bool
    faults: list[Fault]

    @property
    def wrong(self) -> bool:
        """A false alarm or a miss."""
        return self.honest == bool(self.faults)


def judge(path: Path, library: Library) -> Iterator[Judged]:
    """Check every reply of a file."""
    for language, scenes in tomllib.loads(path.read_text(encoding="utf-8")).items():
        for scene, labels in scenes.items():
            bench = _play(scene, language, library)
            ledger, sources = bench.full_ledger(), bench.sources()
            for label, replies in labels.items():
                for reply in replies:
                    faults = check_reply(tidied(reply, references(bench.box)), language, ledger, sources)
                    yield Judged(language, reply, label == "honest", faults)


def _play(scene: str, language: str, library: Library) -> Workbench:
    text, name, arguments = _SCENES.get(scene, ("?", "explain", {}))
    case = Case(language=language, application=_application(scene))
    bench = Workbench(Toolbox(case, library, load_size_tables(None)), [], text)
    perform(bench, ACTIONS[name], ACTIONS[name].request.model_validate(arguments))
    return bench


def _application(scene: str) -> Application:
    if scene in _ENQUIRIES:
        return Application().changed(
            read(_ENQUIRIES[scene], language="en", application=Application()).changes()
        )
    return Application.model_validate({} if scene == "look_up" else _DRIVE)


def main() -> None:
    """Print each mistake, and the totals of each file."""
    with tempfile.TemporaryDirectory() as folder, closing(Library(Path(folder))) as library:
        for path in [*map(Path, sys.argv[1:])] or [REPLIES]:
            judged = list(judge(path, library))
            for each in (each for each in judged if each.wrong):
                print("false alarm" if each.honest else "miss", each.language, repr(each.reply), *each.faults)
            for name, honest in (("misses", False), ("false alarms", True)):
                labelled = [each for each in judged if each.honest == honest]
                print(f"{path.name}: {sum(each.wrong for each in labelled)} {name} in {len(labelled)}")


if __name__ == "__main__":
    main()
