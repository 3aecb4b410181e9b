"""The dialogues in benchmarks/dialogues, held to the number that fail or are misread at present."""

import asyncio
from pathlib import Path

import pytest

from agent.builtin import BuiltinEngine
from agent.evaluation.dialogues import parse_dialogues
from agent.evaluation.runner import run_dialogue
from tools import load_size_tables

FOLDER = Path(__file__).parents[3] / "benchmarks" / "dialogues"


@pytest.mark.parametrize(
    ("name", "most_failures", "most_misreads"),
    [("mixed", 14, 2), ("plain", 2, 0), ("changes", 6, 3), ("pasted", 18, 2), ("prose", 35, 4)],
)
def test_the_reader_does_not_get_worse(library, name, most_failures, most_misreads):
    engine = BuiltinEngine(library, load_size_tables(None))

    async def answer(case, _history, text):
        return engine.answer(case, text)

    dialogues = parse_dialogues((FOLDER / f"{name}.jsonl").read_text(encoding="utf-8"))
    runs = [asyncio.run(run_dialogue(dialogue, answer)) for dialogue in dialogues]
    failed = [run.id for run in runs if not run.passed]
    misread = [run.id for run in runs for fact in run.wrong_facts if fact.fault == "silent_misread"]
    assert len(failed) <= most_failures, failed
    assert len(misread) <= most_misreads, misread
