"""Single requests to a real server, one after another."""

import sqlite3
import subprocess
import sys
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from statistics import median

from benchmarks.speed.inputs import applications, enquiries
from benchmarks.speed.measure import Client, Row
from tests.support.server import ROOT, answers, free_port, serve, wait_until

# The limit is counted as it would be in service, but is never reached.
_AS_DEPLOYED = {"SHAFTWISE_RATE_LIMIT": "1000000/minute"}
_ROUNDS = 21
_PER_ROUND = 25
_LONG_CONVERSATIONS = 9
_TURNS = 200


def against_yardsticks(folder: Path) -> Iterator[Row]:
    """The kinds of request take turns, so that a busy moment slows them all. The first round warms up."""
    drives, messages = applications(), enquiries()
    with serve(folder, _AS_DEPLOYED) as server, _yardsticks(folder) as plain:
        ours = Client(server.port)
        work = {
            "empty": lambda _: plain.time("/empty", {}),
            "size": lambda _: ours.time("/api/v1/size", next(drives)),
            "turn": lambda _: ours.time(ours.conversation(), {"text": next(messages)}),
            "agent": lambda thread: plain.time(f"/agent/{thread}", {"text": next(messages)}),
        }
        times: dict[str, list[float]] = {name: [] for name in work}
        for start in range(0, _ROUNDS * _PER_ROUND, _PER_ROUND):
            for name, request in work.items():
                times[name] += map(request, range(start, start + _PER_ROUND))
    empty, size, turn, agent = (median(values[_PER_ROUND:]) for values in times.values())
    yield Row("`POST /api/v1/size`", size, empty, "ms", "empty route", 10)
    yield Row("Built-in turn", turn, empty, "ms", "empty route", 30)
    yield Row("Built-in turn", turn, agent, "ms", "`create_agent` turn", 1)


@contextmanager
def _yardsticks(folder: Path) -> Iterator[Client]:
    port = free_port()
    command = [sys.executable, "-m", "benchmarks.speed.yardsticks", str(port), str(folder / "agent.sqlite3")]
    with subprocess.Popen(command, cwd=ROOT) as process:
        try:
            wait_until(lambda: answers(f"http://127.0.0.1:{port}/healthz"))
            yield Client(port)
        finally:
            process.kill()


def growth(folder: Path) -> Iterator[Row]:
    """The same message as turn 200 of one conversation and as turn 1 of another, back to back."""
    messages = enquiries()
    with serve(folder, _AS_DEPLOYED) as server:
        client = Client(server.port)
        conversations = [client.conversation() for _ in range(_LONG_CONVERSATIONS)]
        sizes = [_stored_bytes(folder)]
        for turns in (_TURNS // 2, _TURNS // 2 - 1):
            for path in conversations * turns:
                client.post(path, {"text": next(messages)})
            sizes.append(_stored_bytes(folder))
        pairs = [(path, client.conversation(), {"text": next(messages)}) for path in conversations * 5]
        late, first = zip(
            *((client.time(old, body), client.time(new, body)) for old, new, body in pairs), strict=True
        )
    yield Row("Turns 200 to 204", median(late), median(first), "ms", "turn 1", 1.3)
    early_kb = (sizes[1] - sizes[0]) / _LONG_CONVERSATIONS / (_TURNS // 2) / 1000
    late_kb = (sizes[2] - sizes[1]) / _LONG_CONVERSATIONS / (_TURNS // 2 - 1) / 1000
    yield Row("Stored for each of turns 101 to 199", late_kb, early_kb, "kB", "turns 1 to 100", 1.1)


def _stored_bytes(folder: Path) -> int:
    with closing(sqlite3.connect(folder / "shaftwise.sqlite3")) as database:
        query = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
        return int(database.execute(query).fetchone()[0])
