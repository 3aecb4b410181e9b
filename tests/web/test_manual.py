"""docs/api.md and docs/deployment.md, held against the running server."""

import re
import shutil
import subprocess
import time

from tests.support.environment import require
from tests.support.manual import command_line, examples, text_of
from tests.support.server import serve
from web.webhook import signature

API = text_of("api.md")
EXAMPLE, RECEIVER = examples("api.md", "python")


def test_the_example_runs(server):
    names = {}
    exec(EXAMPLE.replace("http://127.0.0.1:8000", server.url), names)
    names["api"].close()
    assert names["turn"]["sizing"]["recommendation"] == names["sizing"]["recommendation"] is not None
    assert names["quote"]["id"]


def test_the_receivers_check_takes_only_a_fresh_and_unchanged_request():
    names = {}
    exec(RECEIVER, names)

    def is_genuine(age, body):
        then = int(time.time()) - age
        headers = {"id": "q1", "timestamp": str(then), "signature": signature("key", "q1", then, b"{}")}
        return names["is_genuine"]("key", {f"webhook-{name}": text for name, text in headers.items()}, body)

    assert [is_genuine(0, b"{}"), is_genuine(0, b"[]"), is_genuine(600, b"{}")] == [True, False, False]


def test_exactly_the_served_routes_are_listed(server):
    paths = server.http.get("/openapi.json").json()["paths"]
    served = {(method.upper(), path.removeprefix("/api/v1")) for path in paths for method in paths[path]}
    assert set(re.findall(r"^\| `([A-Z]+) ([^`?]+)", API, flags=re.MULTILINE)) == served


def test_exactly_the_served_metrics_are_listed(server):
    manual = text_of("deployment.md")
    served = re.findall(r"# TYPE (shaftwise_\w+) (?:counter|histogram)", server.http.get("/metrics").text)
    assert set(re.findall(r"^\| `(shaftwise_\w+)`", manual, flags=re.MULTILINE)) == set(served)


def test_a_sqlite_backup_of_the_running_server_restores(server, sized, tmp_path):
    require(shutil.which("sqlite3"), "the sqlite3 command is not installed")
    for program, folder in [("sqlite3", server.data_dir), ("rm", tmp_path), ("cp", tmp_path)]:
        line = command_line("deployment.md", program).replace("/var/lib/shaftwise", str(folder))
        subprocess.run(line, shell=True, cwd=tmp_path, check=True)
    with serve(tmp_path) as restored:
        assert restored.http.get(sized).json() == server.http.get(sized).json()
