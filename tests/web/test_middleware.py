import json
import logging

import pytest
from prometheus_client.parser import text_string_to_metric_families
from starlette.testclient import TestClient

from tests.support.enquiries import ADMIN, ADMIN_TOKEN, CONTACT
from tests.support.server import wait_until
from web.logs import JsonFormatter
from web.middleware import Observe

SHOP = "https://shop.example"


def test_an_allowed_site_may_call_and_read_errors(server):
    asking = {"Access-Control-Request-Method": "PATCH", "Access-Control-Request-Headers": "content-type"}
    preflight = server.http.options("/api/v1/conversations/x", headers={"Origin": SHOP} | asking)
    missing = server.http.get("/api/v1/conversations/x", headers={"Origin": SHOP})
    assert (preflight.status_code, missing.status_code) == (200, 404)
    assert {response.headers["access-control-allow-origin"] for response in (preflight, missing)} == {SHOP}


@pytest.mark.parametrize(
    "origin", ["https://other.example", f"{SHOP}.other.example", "http://shop.example", "null"]
)
def test_another_site_is_refused_before_any_work(server, sized, origin):
    response = server.http.delete(sized, headers={"Origin": origin})
    assert response.status_code == 403
    assert "access-control-allow-origin" not in response.headers
    assert server.http.get(sized).status_code == 200


def test_the_servers_own_page_is_allowed(server):
    behind_a_proxy = {"Origin": "https://couplings.example", "Sec-Fetch-Site": "same-origin"}
    for headers in ({"Origin": server.url}, behind_a_proxy):
        assert server.http.post("/api/v1/size", json={}, headers=headers).status_code == 200


def test_a_conversation_is_never_cached(server, sized):
    assert server.http.get(sized).headers["cache-control"] == "no-store"


def test_no_viewer_that_loads_from_a_cdn_is_served(server):
    assert [server.http.get(path).status_code for path in ("/docs", "/redoc", "/healthz")] == [404, 404, 200]


def test_the_log_is_json_without_keys_secrets_or_messages(server):
    conversation = server.conversation()
    server.say(conversation, "Our secret project Bluebird needs a coupling")
    server.http.post(f"{conversation}/quote", json=CONTACT)
    server.http.get(f"{conversation}/no-such-route")
    server.http.get("/api/v1/passages", params={"q": "Bluebird"})
    server.http.get("/api/v1/admin/quotes", headers=ADMIN | {"X-Forwarded-For": "192.0.2.77"})
    wait_until(lambda: "192.0.2.77" in server.log())

    records = [json.loads(line) for line in server.log().splitlines()]
    assert "/api/v1/conversations/{id}/messages" in [record.get("route") for record in records]
    for secret in (conversation.rpartition("/")[2], "Bluebird", CONTACT["email"], ADMIN_TOKEN):
        assert secret not in server.log()


def test_an_unexpected_error_is_answered_and_logged_without_its_text(caplog):
    async def broken(scope, receive, send):
        raise ValueError(scope["path"])

    with caplog.at_level(logging.ERROR):
        response = TestClient(Observe(broken)).get("/Bluebird")
    line = JsonFormatter().format(caplog.records[0])

    assert response.status_code == 500
    assert json.loads(line)["error"] == "ValueError"
    assert json.loads(line)["stack"][-1].endswith(" broken")
    assert "Bluebird" not in line + response.text


def test_metrics_count_turns_and_need_the_token_from_afar(server):
    def turns():
        families = {
            family.name: family for family in text_string_to_metric_families(server.http.get("/metrics").text)
        }
        return sum(
            sample.value for sample in families["shaftwise_turns"].samples if sample.name.endswith("_total")
        )

    before = turns()
    server.say(server.conversation(), "Hello")
    assert turns() == before + 1
    afar = {"X-Forwarded-For": "192.0.2.1"}
    assert [server.http.get("/metrics", headers=afar | more).status_code for more in ({}, ADMIN)] == [
        401,
        200,
    ]
