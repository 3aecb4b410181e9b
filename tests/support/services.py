"""Real services on loopback, each started and stopped by the test that needs it."""

import os
import shutil
import subprocess
import sys
import tempfile
import threading
from contextlib import contextmanager
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from tests.support.environment import require
from tests.support.server import answers, free_port, kill_tree, wait_until


class Postgres:
    def __init__(self, programs, folder):
        self._programs, self._folder = programs, folder
        self._port = free_port()
        self._databases = 0
        # PostgreSQL refuses to run as root.
        self._user = "nobody" if os.geteuid() == 0 else None
        if self._user:
            shutil.chown(folder, self._user)
        self._run(
            "initdb", "-D", "data", "-U", "test", "--auth=trust", "-E", "UTF8", "--no-locale", "--no-sync"
        )

    def start(self):
        options = f"-p {self._port} -h 127.0.0.1 -c unix_socket_directories="
        self._run("pg_ctl", "start", "-D", "data", "-w", "-l", "log", "-o", options)

    def crash(self):
        """Stop at once, with no checkpoint."""
        self._run("pg_ctl", "stop", "-D", "data", "-w", "-m", "immediate", check=False)

    def new_database(self):
        """The URL of an empty database."""
        self._databases += 1
        name = f"db{self._databases}"
        self._run("createdb", "-h", "127.0.0.1", "-p", str(self._port), "-U", "test", name)
        return f"postgresql://test:db-password@127.0.0.1:{self._port}/{name}"

    def _run(self, program, *arguments, check=True):
        command = [self._programs / program, *arguments]
        subprocess.run(command, cwd=self._folder, user=self._user, check=check, stdout=subprocess.DEVNULL)


@contextmanager
def postgres():
    found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")) or [shutil.which("initdb")]
    require(found[-1], "PostgreSQL's server programs are not installed")
    # Not pytest's own temporary folder, which no other user may enter.
    with tempfile.TemporaryDirectory(prefix="shaftwise-postgres-") as folder:
        cluster = Postgres(Path(found[-1]).resolve().parent, folder)
        try:
            cluster.start()
            yield cluster
        finally:
            cluster.crash()


@contextmanager
def chroma(folder):
    """`chroma run`. Gives its URL and its process."""
    program = shutil.which("chroma", path=Path(sys.executable).parent)
    require(program, "the chroma command is not installed")
    port = free_port()
    command = [program, "run", "--path", folder, "--host", "127.0.0.1", "--port", str(port)]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        url = f"http://127.0.0.1:{port}"
        wait_until(lambda: answers(f"{url}/api/v2/heartbeat"))
        yield url, process
    finally:
        if process.poll() is None:
            kill_tree(process)


@dataclass
class Receiver:
    """A webhook's endpoint. Each delivery is its headers, its body and the status that it got."""

    url: str
    status: int = 204
    deliveries: list = field(default_factory=list)


class _Receiving(BaseHTTPRequestHandler):
    def do_POST(self):
        receiver = self.server.receiver
        status = receiver.status
        receiver.deliveries.append(
            (self.headers, self.rfile.read(int(self.headers["Content-Length"])), status)
        )
        self.send_response(status)
        self.end_headers()

    def log_message(self, *args):
        pass


@contextmanager
def webhook_receiver():
    with ThreadingHTTPServer(("127.0.0.1", 0), _Receiving) as http:
        http.receiver = Receiver(f"http://127.0.0.1:{http.server_port}/hook/url-secret")
        threading.Thread(target=http.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield http.receiver
        finally:
            http.shutdown()
