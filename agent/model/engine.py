"""One turn of the model engine. Whatever the model does, the turn is answered."""

from __future__ import annotations

import asyncio
import logging
import traceback
from collections.abc import Sequence
from typing import TYPE_CHECKING

from agent.builtin import BuiltinEngine
from agent.case import Case, Outcome
from agent.events import OnProgress, Progress
from agent.model import closing
from agent.model.client import ModelError, chat_model
from agent.model.config import ModelConfig
from agent.model.guards.language import detect, for_reader
from agent.model.loop import Loop, Run
from agent.model.prompt import conversation
from agent.model.workbench import Workbench
from agent.toolbox import Toolbox
from agent.turn import Message, Usage

if TYPE_CHECKING:
    from corpus.library import Library
    from tools import SizeTables

_log = logging.getLogger(__name__)

_WAITING_SHARE = 0.95
"""Of the time limit. The rest is left for the built-in engine to answer in."""


class ModelEngine:
    """Holds no conversation's state, so one serves them all, and a cancelled turn leaves nothing behind."""

    def __init__(
        self, config: ModelConfig, builtin: BuiltinEngine, library: Library, tables: SizeTables
    ) -> None:
        self._patience = config.timeout * _WAITING_SHARE
        self._model = chat_model(config)
        self._loop = Loop(self._model)
        self._builtin = builtin
        self._library = library
        self._tables = tables
        # Loading the language identifier takes a second, which the first customer should not wait for.
        detect("")

    async def answer(
        self, case: Case, history: Sequence[Message], text: str, on_progress: OnProgress | None = None
    ) -> Outcome:
        """The turn that a message leads to. `history` holds the messages before it."""
        report = on_progress or (lambda _: None)
        report(Progress(stage="reading"))
        bench = None
        try:
            bench = await asyncio.to_thread(
                Workbench, Toolbox(case, self._library, self._tables), history, text
            )
            outcome = await self._with_model(Run(bench, report), history, text)
            return outcome.model_copy(update={"usage": bench.usage})
        except ModelError as error:
            cause = error.cause
        except TimeoutError:
            cause = "timeout"
        except Exception as error:
            cause = "internal_error"
            # The place but not the error's text, which may quote the customer.
            _log.error("%s in\n%s", type(error).__name__, "".join(traceback.format_tb(error.__traceback__)))
        usage = (bench.usage if bench else Usage()).model_copy(update={"fallback": cause}, deep=True)
        stopped = f" ({', '.join(usage.interventions)})" if usage.interventions else ""
        _log.warning("The built-in engine took over a turn: %s%s", cause, stopped)
        outcome = await asyncio.to_thread(self._without_model, case, text, bench)
        return outcome.model_copy(update={"usage": usage})

    async def _with_model(self, run: Run, history: Sequence[Message], text: str) -> Outcome:
        if not run.bench.foreign:
            await run.show_card()
        async with asyncio.timeout(self._patience):
            reply = await self._loop.reply(run, list(conversation(history, text)))
        return await asyncio.to_thread(closing.in_own_words, run.bench, reply)

    def _without_model(self, case: Case, text: str, bench: Workbench | None) -> Outcome:
        if bench is None or closing.adds_nothing(bench):
            return self._builtin.answer(case, for_reader(text, case.language))
        return closing.from_templates(bench)

    async def aclose(self) -> None:
        """Close the connections to the model."""
        await self._model.root_async_client.close()
