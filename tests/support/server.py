"""The real `shaftwise serve` in a process of its own, on a free loopback port.

with serve(tmp_path, {"SHAFTWISE_ADMIN_TOKEN": "secret"}) as server:
    server.http.get("/healthz")
"""

import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import httpx
import psutil

from tests.support.vectors import with_vectors

ROOT = Path(__file__).parents[2]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition, seconds=120):
    """The first true value of a condition. The limit is generous: it only keeps a failure from hanging."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.05)
    return result


def answers(url):
    try:
        return httpx.get(url, timeout=5, trust_env=False, verify=False).is_success
    except httpx.TransportError:
        return False


def kill_tree(process):
    """kill -9 for a process that we started, and for its children."""
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(process.pid)
        for member in [parent, *parent.children(recursive=True)]:
            with suppress(psutil.NoSuchProcess):
                member.kill()
    process.wait()


class Server:
    """The rate limit is off unless `environment` sets it; an empty value unsets a variable."""

    def __init__(self, data_dir, environment=None, *, workers=1):
        self.data_dir = Path(data_dir)
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.http = httpx.Client(base_url=self.url, timeout=120, trust_env=False)
        self.process = None
        self._arguments = ["serve", "--port", str(self.port), "--workers", str(workers)]
        self._environment = {
            "SHAFTWISE_DATA_DIR": str(data_dir),
            "SHAFTWISE_RATE_LIMIT": "off",
            **(environment or {}),
        }
        self._logs = tempfile.TemporaryDirectory()
        self._log = Path(self._logs.name) / "server.log"

    def launch(self):
        """Start the process without waiting for it."""
        with_vectors(self.data_dir)
        command = [sys.executable, "-m", "shaftwise", *self._arguments]
        with self._log.open("ab") as log:
            self.process = subprocess.Popen(
                command, cwd=ROOT, env=os.environ | self._environment, stdout=log, stderr=log
            )

    def wait_until_ready(self):
        wait_until(lambda: self.process.poll() is not None or answers(f"{self.url}/healthz"), seconds=300)
        assert self.process.poll() is None, f"the server stopped:\n{self.log()}"

    def start(self):
        """Start, or start again on the same port and data."""
        self.launch()
        self.wait_until_ready()

    def kill(self):
        """kill -9."""
        if self.process.poll() is None:
            kill_tree(self.process)

    def stop(self):
        """Ask it to stop, as a service manager would."""
        self.process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(20)
        self.kill()

    def close(self):
        self.http.close()
        if self.process:
            self.stop()
        self._logs.cleanup()

    def log(self):
        return self._log.read_text(encoding="utf-8")

    def events(self, event):
        """The log's records of one kind."""
        records = [json.loads(line) for line in self.log().splitlines() if line.startswith("{")]
        return [record for record in records if record["event"] == event]

    def conversation(self, **body):
        """Start a conversation and return its path."""
        return f"/api/v1/conversations/{self.http.post('/api/v1/conversations', json=body).json()['id']}"

    def say(self, conversation, text, **more):
        """Send a message and return the Turn."""
        return (
            self.http.post(f"{conversation}/messages", json={"text": text, **more}).raise_for_status().json()
        )


@contextmanager
def serve(data_dir, environment=None, *, workers=1):
    """A running Server, stopped when the block ends."""
    server = Server(data_dir, environment, workers=workers)
    try:
        server.start()
        yield server
    finally:
        server.close()
