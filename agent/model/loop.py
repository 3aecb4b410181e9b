"""The LangChain agent. It is built once and holds no state: each turn brings its own as the run's context."""

import asyncio
import json
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from langchain.agents import create_agent
from langchain.agents.middleware import (
    AgentMiddleware,
    AgentState,
    ModelRequest,
    ModelResponse,
    ToolCallRequest,
)
from langchain_core.messages import AIMessage, AnyMessage, SystemMessage, ToolCall, ToolMessage
from langchain_core.messages.tool import tool_call
from langchain_core.tools import StructuredTool
from langchain_openai import ChatOpenAI
from langgraph.runtime import get_runtime
from langgraph.types import Command
from pydantic import ValidationError

from agent.events import OnProgress, Progress, SizingReady, Stage
from agent.model.actions import ACTIONS, Action, perform
from agent.model.client import ModelError, cause_of
from agent.model.completion import usable
from agent.model.prompt import instructions
from agent.model.requests import json_schema
from agent.model.workbench import Workbench
from agent.wording import wording_for
from tools.application import Application

MAX_MODEL_CALLS = 4


@dataclass
class Run:
    """One turn on its way through the agent."""

    bench: Workbench
    on_progress: OnProgress
    waiting: list[str] = field(default_factory=list)
    """The ids of the tool calls yet to run, in order."""
    turn_taken: asyncio.Condition = field(default_factory=asyncio.Condition)
    made: set[str] = field(default_factory=set)
    card_for: Application | None = None

    def report(self, stage: Stage) -> None:
        """Tell the client what is going on."""
        self.on_progress(Progress(stage=stage))

    async def show_card(self) -> None:
        """Send the sizing, if the facts have changed since the client last had one."""
        box = self.bench.box
        if box.application != (self.card_for or box.before.application):
            self.card_for = box.application
            sizing = await asyncio.to_thread(lambda: wording_for(box.language).annotate(box.size()))
            self.on_progress(SizingReady(sizing=sizing))


class _Supervisor(AgentMiddleware[AgentState[Any], Run]):
    """Bounds the loop, counts its cost, repairs what can be repaired, and runs the tools one at a time."""

    async def awrap_model_call(
        self, request: ModelRequest[Run], handler: Callable[[ModelRequest[Run]], Awaitable[ModelResponse]]
    ) -> AIMessage:
        run = request.runtime.context
        usage = run.bench.usage
        if usage.model_calls:
            run.report("writing")
        usage.model_calls += 1
        # One system message only: the chat templates of many local models refuse a second.
        system = SystemMessage(f"{instructions()}\n\nState\n{run.bench.state}")
        try:
            (message,) = (await handler(request.override(system_message=system))).result
        except Exception as error:
            raise ModelError(cause_of(error)) from None
        if not isinstance(message, AIMessage):
            raise ModelError("malformed_reply")
        if tokens := message.usage_metadata:
            usage.input_tokens += tokens["input_tokens"]
            usage.output_tokens += tokens["output_tokens"]
        text, calls = usable(message, ACTIONS)
        return AIMessage(text, tool_calls=_planned(run, calls))

    async def awrap_tool_call(
        self,
        request: ToolCallRequest,
        handler: Callable[[ToolCallRequest], Awaitable[ToolMessage | Command[Any]]],
    ) -> ToolMessage | Command[Any]:
        run = get_runtime(Run).context
        async with run.turn_taken:
            await run.turn_taken.wait_for(lambda: run.waiting[0] == request.tool_call["id"])
            try:
                return await handler(request)
            finally:
                run.waiting.pop(0)
                run.turn_taken.notify_all()


def _planned(run: Run, calls: Sequence[ToolCall]) -> list[ToolCall]:
    """The calls with facts first, so that the others see them, and each with an id of its own."""
    distinct = {json.dumps([call["name"], call["args"]], sort_keys=True): call for call in calls}
    if calls and (run.bench.usage.model_calls >= MAX_MODEL_CALLS or distinct.keys() <= run.made):
        raise ModelError("tool_loop")
    run.made |= distinct.keys()
    planned: dict[str, ToolCall] = {}
    for call in sorted(distinct.values(), key=lambda call: list(ACTIONS).index(call["name"])):
        try:
            ACTIONS[call["name"]].request.model_validate(call["args"])
        except ValidationError:
            raise ModelError("tool_arguments") from None
        # Nine letters and digits, which is all that Mistral's template takes.
        made_up = f"call{run.bench.usage.model_calls}{len(planned):04}"
        name = call["id"] if call["id"] and call["id"] not in planned else made_up
        planned[name] = tool_call(name=call["name"], args=call["args"], id=name)
    run.waiting = list(planned)
    return list(planned.values())


def _tool(name: str, action: Action) -> StructuredTool:
    async def call(**arguments: Any) -> str:
        run = get_runtime(Run).context
        run.report(action.stage)
        result = await asyncio.to_thread(perform, run.bench, action, action.request.model_validate(arguments))
        await run.show_card()
        return result

    return StructuredTool(
        name=name, description=action.description, args_schema=json_schema(action.request), coroutine=call
    )


class Loop:
    """Calls the model, and the tools that it asks for, until it replies."""

    def __init__(self, model: ChatOpenAI) -> None:
        tools = [_tool(name, action) for name, action in ACTIONS.items()]
        self._agent = create_agent(model, tools, middleware=[_Supervisor()], context_schema=Run)

    async def reply(self, run: Run, messages: Sequence[AnyMessage]) -> str:
        """The model's last words, not yet checked. Raises ModelError."""
        state = await self._agent.ainvoke({"messages": list(messages)}, context=run)
        return str(state["messages"][-1].text)
