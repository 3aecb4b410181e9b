"""What the server is held against: an empty FastAPI route, and the plainest LangChain agent.

Run as `python -m benchmarks.speed.yardsticks PORT DATABASE`.
"""

import itertools
import sys

import uvicorn
from fastapi import FastAPI
from langchain.agents import create_agent
from langchain_core.language_models import GenericFakeChatModel
from langgraph.checkpoint.sqlite import SqliteSaver


def build(checkpointer: SqliteSaver) -> FastAPI:
    """The agent has no tools and its model answers at once, so it does the least that such a turn can."""
    agent = create_agent(
        GenericFakeChatModel(messages=itertools.repeat("Size 38.")), checkpointer=checkpointer
    )
    app = FastAPI()

    @app.get("/healthz")
    @app.post("/empty")
    async def empty() -> dict[str, str]:
        return {}

    @app.post("/agent/{thread}")
    def turn(thread: str, body: dict[str, str]) -> dict[str, str]:
        state = agent.invoke({"messages": [("user", body["text"])]}, {"configurable": {"thread_id": thread}})
        return {"reply": state["messages"][-1].text}

    return app


if __name__ == "__main__":
    with SqliteSaver.from_conn_string(sys.argv[2]) as saver:
        uvicorn.run(build(saver), port=int(sys.argv[1]), log_level="warning", timeout_keep_alive=300)
