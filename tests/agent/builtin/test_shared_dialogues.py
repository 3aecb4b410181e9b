import asyncio

from agent.builtin import BuiltinEngine
from agent.evaluation.dialogues import parse_dialogues
from agent.evaluation.report import run_text
from agent.evaluation.runner import run_dialogue
from tools import load_size_tables


def test_every_shared_dialogue_passes(shared, library):
    engine = BuiltinEngine(library, load_size_tables(None))

    async def answer(case, _history, text):
        return engine.answer(case, text)

    dialogues = parse_dialogues((shared / "cases" / "dialogues.jsonl").read_text(encoding="utf-8"))
    runs = [asyncio.run(run_dialogue(dialogue, answer)) for dialogue in dialogues]
    assert [run_text(run) for run in runs if not run.passed] == []
