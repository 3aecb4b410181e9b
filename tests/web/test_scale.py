"""Two app processes on PostgreSQL and a Chroma server."""

import subprocess
from contextlib import closing

import pytest

from tests.support import services
from tests.support.enquiries import (
    ADMIN,
    ADMIN_TOKEN,
    CONTACT,
    ENQUIRY,
    POSITIONING,
    assert_concurrent_messages_keep_one_order,
)
from tests.support.manual import command_line
from tests.support.server import Server, kill_tree


@pytest.fixture(scope="module")
def postgres():
    with services.postgres() as cluster:
        yield cluster


@pytest.fixture(scope="module")
def chroma(tmp_path_factory):
    with services.chroma(tmp_path_factory.mktemp("chroma")) as running:
        yield running


@pytest.fixture(scope="module")
def database_url(postgres):
    return postgres.new_database()


@pytest.fixture(scope="module")
def servers(tmp_path_factory, database_url, chroma):
    """They share no folder, and both start at once on an empty database."""
    environment = {
        "SHAFTWISE_DATABASE_URL": database_url,
        "SHAFTWISE_CHROMA_URL": chroma[0],
        "SHAFTWISE_ADMIN_TOKEN": ADMIN_TOKEN,
    }
    one, other = (Server(tmp_path_factory.mktemp("host"), environment) for _ in range(2))
    with closing(one), closing(other):
        one.launch()
        other.start()
        one.wait_until_ready()
        yield one, other


def test_two_processes_serve_one_conversation(servers):
    one, other = servers
    conversation = one.conversation()
    other.say(conversation, ENQUIRY)
    why = one.say(conversation, "Why this size?", message_id="m1")
    assert why["sizing"]["recommendation"]["size"] == "38"
    assert other.say(conversation, "Why this size?", message_id="m1") == why

    assert_concurrent_messages_keep_one_order(servers, conversation)

    quote_id = one.http.post(f"{conversation}/quote", json=CONTACT).json()["id"]
    (quote,) = other.http.get("/api/v1/admin/quotes", headers=ADMIN).json()["quotes"]
    assert (quote["id"], len(quote["transcript"])) == (quote_id, 68)


def test_a_database_restart_gives_a_clear_error_and_recovers(servers, postgres):
    one, other = servers
    conversation = one.conversation()
    other.say(conversation, ENQUIRY)

    postgres.crash()
    refusal = one.http.post(f"{conversation}/messages", json={"text": "Why this size?"})
    sizing = one.http.post("/api/v1/size", json=POSITIONING)
    postgres.start()

    assert (refusal.status_code, refusal.headers["retry-after"], sizing.status_code) == (503, "2", 200)
    assert "database is not available" in refusal.json()["detail"]
    assert one.events("database unavailable")
    assert "db-password" not in one.log()
    # The other process still holds connections from before the restart.
    assert other.say(conversation, "Why this size?")["application"]["peak_torque_nm"] == 144
    assert len(one.http.get(conversation).json()["messages"]) == 4


def test_the_manuals_dump_and_restore_bring_a_conversation_back(servers, database_url, tmp_path):
    def run(program):
        line = command_line("deployment.md", program).replace(" shaftwise", f" {database_url}")
        subprocess.run(line, shell=True, cwd=tmp_path, check=True)

    one, other = servers
    conversation = one.conversation()
    one.say(conversation, ENQUIRY)
    before = one.http.get(conversation).json()
    run("pg_dump")
    one.http.delete(conversation)
    run("pg_restore")
    assert other.http.get(conversation).json() == before


def test_both_search_alike_and_go_on_when_chroma_stops(servers, chroma):
    def search(server):
        return server.http.get("/api/v1/passages", params={"q": "GEAREX lubrication"}).json()["passages"]

    one, other = servers
    assert search(one) == search(other) != []
    kill_tree(chroma[1])
    assert search(one)
    conversation = one.conversation()
    one.say(conversation, ENQUIRY)
    assert other.say(conversation, "Why this size?")["citations"]
