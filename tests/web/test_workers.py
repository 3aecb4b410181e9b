"""`serve --workers 2` on the embedded defaults, with a model that never answers. The tests share its cap."""

from concurrent.futures import ThreadPoolExecutor

import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.support.enquiries import ENQUIRY, POSITIONING, assert_concurrent_messages_keep_one_order
from tests.support.model_server import Step, model_server
from tests.support.server import serve, wait_until

CAP = 21


@pytest.fixture(scope="module")
def model():
    with model_server() as running:
        running.script(Step(hang=True))
        yield running


@pytest.fixture(scope="module")
def server(tmp_path_factory, model):
    environment = {
        "SHAFTWISE_MODEL": "scripted",
        "OPENAI_BASE_URL": model.url,
        "OPENAI_API_KEY": "model-key-for-tests",
        "SHAFTWISE_MODEL_TIMEOUT": "120",
        "SHAFTWISE_DAILY_MODEL_CALLS": str(CAP),
    }
    with serve(tmp_path_factory.mktemp("workers"), environment, workers=2) as running:
        wait_until(lambda: len(running.events("Application startup complete.")) == 2)
        yield running


def total(server, name):
    families = text_string_to_metric_families(server.http.get("/metrics").text)
    return sum(sample.value for family in families for sample in family.samples if sample.name == name)


def test_a_stuck_model_delays_nobody_else_and_loses_nothing(server, model):
    left, other, *waiting = (server.conversation() for _ in range(CAP + 1))
    streamed = {"json": {"text": ENQUIRY}, "headers": {"Accept": "text/event-stream"}}
    with server.http.stream("POST", f"{left}/messages", **streamed) as response:
        lines = response.iter_lines()
        assert next(lines) == "event: progress"
        wait_until(lambda: model.requests)

    with ThreadPoolExecutor(len(waiting)) as pool:
        stuck = [pool.submit(server.say, conversation, ENQUIRY) for conversation in waiting]
        wait_until(lambda: len(model.requests) == len(waiting) + 1)
        # More turns than threads now wait for the model.
        edited = server.http.patch(f"{other}/application", json=POSITIONING).json()
        assert edited["sizing"]["recommendation"]["size"] == "38"
        assert not any(turn.done() for turn in stuck)
        model.closing.set()

    assert {turn.result()["engine"] for turn in stuck} == {"builtin"}
    # The client that hung up finds its turn stored.
    stored = wait_until(lambda: server.http.get(left).json()["messages"])
    assert stored[0]["text"] == ENQUIRY
    assert "model-key-for-tests" not in server.log()


def test_workers_share_the_order_the_cap_and_the_metrics(server, model):
    model.closing.set()
    turns = total(server, "shaftwise_turns_total")
    assert_concurrent_messages_keep_one_order([server], server.conversation())

    calls = len(model.requests)
    assert server.say(server.conversation(), ENQUIRY)["engine"] == "builtin"
    assert len(model.requests) == calls
    assert server.events("model turn")[-1]["fallback"] == "daily_cap"
    assert total(server, "shaftwise_turns_total") == turns + 33
