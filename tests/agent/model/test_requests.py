"""What goes over the wire, held against the OpenAI SDK's own types and JSON Schema."""

import json
import re

import jsonschema
import pytest
from openai.types.chat import ChatCompletionMessageParam, ChatCompletionToolParam
from openai.types.chat.completion_create_params import CompletionCreateParamsNonStreaming
from pydantic import TypeAdapter

from tests.agent.model.conftest import KEY
from tests.agent.model.drives import ANSWER, ARGUMENTS, AXIS, RECORDS_AXIS, WORDS
from tests.support.model_server import calls, says, stated


def test_a_request_is_a_plain_chat_completion(talk):
    talk.say(AXIS, RECORDS_AXIS, says(ANSWER))
    request = talk.server.requests[-1]
    assert (request.path, request.headers["authorization"]) == ("/v1/chat/completions", f"Bearer {KEY}")
    assert request.body.keys() == {"model", "messages", "tools", "stream", "max_completion_tokens"}
    assert request.body["stream"] is False
    assert request.body.keys() <= CompletionCreateParamsNonStreaming.__annotations__.keys()
    TypeAdapter(list[ChatCompletionMessageParam]).validate_python(request.body["messages"])
    TypeAdapter(list[ChatCompletionToolParam]).validate_python(request.body["tools"])
    assert [message["role"] for message in request.body["messages"]] == [
        "system",
        "user",
        "assistant",
        "tool",
    ]


def test_the_tool_schemas_are_plain(talk):
    talk.say("Hello", says("Hello."))
    tools = {tool["function"]["name"]: tool["function"] for tool in talk.server.requests[0].body["tools"]}
    for name, tool in tools.items():
        assert re.fullmatch(r"[a-zA-Z0-9_-]{1,64}", name)
        assert 0 < len(tool["description"]) <= 1024
        assert tool["parameters"]["type"] == "object"
        assert "properties" in tool["parameters"]
        jsonschema.Draft202012Validator.check_schema(tool["parameters"])
    assert not re.search(r"\$ref|anyOf", json.dumps(tools))
    jsonschema.validate(stated(drive=WORDS["drive"]), tools["record_facts"]["parameters"])


@pytest.mark.parametrize("given_id", [None, "same"])
def test_each_tool_call_gets_its_own_result(talk, given_id):
    step = calls(("record_facts", ARGUMENTS), ("explain", {}))
    for call in step.body["choices"][0]["message"]["tool_calls"]:
        call["id"] = given_id
    talk.say(AXIS, step, says(ANSWER))
    *_, assistant, first, second = talk.server.requests[-1].body["messages"]
    assert [call["id"] for call in assistant["tool_calls"]] == [first["tool_call_id"], second["tool_call_id"]]
    assert first["tool_call_id"] != second["tool_call_id"]


def test_no_model_name_switches_to_the_responses_api(open_talk):
    talk = open_talk(model="gpt-5-pro", api_key=None)
    assert talk.say("Hello", says("Hello.")).turn.engine == "model"
    assert talk.server.requests[0].path == "/v1/chat/completions"


def test_azure_gets_its_version_and_its_key_header(open_talk, server):
    talk = open_talk(base_url=server.url.replace("/v1", "/openai/deployments/ours?api-version=2024-10-21"))
    talk.say("Hello", says("Hello."))
    request = talk.server.requests[0]
    assert request.path == "/openai/deployments/ours/chat/completions?api-version=2024-10-21"
    assert request.headers["api-key"] == KEY
