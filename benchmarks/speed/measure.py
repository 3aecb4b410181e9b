"""A light HTTP client, and a row of the results."""

import json
import time
from dataclasses import dataclass
from http.client import HTTPConnection


@dataclass(frozen=True)
class Row:
    """A figure beside its yardstick."""

    work: str
    measured: float
    against: float
    unit: str
    yardstick: str
    at_most: float

    @property
    def met(self) -> bool:
        return self.measured <= self.at_most * self.against

    def __str__(self) -> str:
        cells = (
            self.work,
            f"{self.measured:.4g} {self.unit}",
            f"{self.yardstick}: {self.against:.4g} {self.unit}",
            f"{self.measured / self.against:.2f}",
            f"≤ {self.at_most:g}",
            "yes" if self.met else "no",
        )
        return f"| {' | '.join(cells)} |"


class Client:
    """One kept-alive connection. A heavier client would add the same to both sides, and flatter the ratio."""

    def __init__(self, port: int) -> None:
        self._connection = HTTPConnection("127.0.0.1", port, timeout=300)

    def post(self, path: str, body: object) -> tuple[float, bytes]:
        """The milliseconds until the whole answer has arrived, and the answer, which must be a 200."""
        data = json.dumps(body).encode()
        started = time.perf_counter()
        self._connection.request("POST", path, data, {"Content-Type": "application/json"})
        response = self._connection.getresponse()
        answer = response.read()
        elapsed = (time.perf_counter() - started) * 1000
        if response.status != 200:
            raise ConnectionError(f"{path}: {response.status} {answer[:200]!r}")
        return elapsed, answer

    def time(self, path: str, body: object) -> float:
        """Only the milliseconds."""
        return self.post(path, body)[0]

    def conversation(self) -> str:
        """Start a conversation, and give the path to which its messages go."""
        return f"/api/v1/conversations/{json.loads(self.post('/api/v1/conversations', {})[1])['id']}/messages"
