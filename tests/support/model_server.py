"""A scripted OpenAI-compatible server on 127.0.0.1. Each request takes the next step of the script."""

import json
import threading
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

PROMPT_TOKENS = 100
COMPLETION_TOKENS = 10


@dataclass
class Step:
    """One response. With `hang` it never comes; with `drip` it comes a byte at a time, for ever."""

    body: object = None
    status: int = 200
    hang: bool = False
    drip: bool = False
    hang_up: bool = False


def completion(message, finish_reason="stop"):
    return Step(
        {
            "id": "chatcmpl-1",
            "object": "chat.completion",
            "created": 1,
            "model": "scripted",
            "choices": [
                {"index": 0, "message": {"role": "assistant"} | message, "finish_reason": finish_reason}
            ],
            "usage": {
                "prompt_tokens": PROMPT_TOKENS,
                "completion_tokens": COMPLETION_TOKENS,
                "total_tokens": PROMPT_TOKENS + COMPLETION_TOKENS,
            },
        }
    )


def says(text, finish_reason="stop"):
    return completion({"content": text}, finish_reason)


def calls(*requests):
    """Parallel tool calls, each a name and its arguments: a dict, or raw text."""
    tool_calls = [
        {
            "id": f"call_{number}",
            "type": "function",
            "function": {"name": name, "arguments": args if isinstance(args, str) else json.dumps(args)},
        }
        for number, (name, args) in enumerate(requests)
    ]
    return completion({"content": None, "tool_calls": tool_calls}, "tool_calls")


def stated(**facts):
    """Arguments for record_facts: a field's words, or its words and value."""
    pairs = {name: (fact, None) if isinstance(fact, str) else fact for name, fact in facts.items()}
    return {
        "facts": [{"field": name, "words": words, "value": value} for name, (words, value) in pairs.items()]
    }


def records(**facts):
    return calls(("record_facts", stated(**facts)))


def fails(status, code=None, message="scripted failure"):
    return Step({"error": {"message": message, "type": "error", "code": code}}, status)


@dataclass
class Request:
    path: str
    headers: dict
    body: dict

    @property
    def tool_results(self):
        return [message["content"] for message in self.body["messages"] if message["role"] == "tool"]


@dataclass
class ModelServer:
    url: str = ""
    steps: list = field(default_factory=list)
    requests: list = field(default_factory=list)
    closing: threading.Event = field(default_factory=threading.Event)

    def script(self, *steps):
        """Start afresh. The last step repeats."""
        self.steps, self.requests = list(steps), []

    def answer(self, request):
        self.requests.append(request)
        return self.steps.pop(0) if len(self.steps) > 1 else self.steps[0]


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        model = self.server.model
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        step = model.answer(Request(self.path, {k.lower(): v for k, v in self.headers.items()}, body))
        if step.hang:
            model.closing.wait()
        if not (step.hang or step.hang_up):
            with suppress(OSError):
                self._send(step, model.closing)

    def _send(self, step, closing):
        data = step.body if isinstance(step.body, bytes) else json.dumps(step.body).encode()
        self.send_response(step.status)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(10**6 if step.drip else len(data)))
        self.end_headers()
        while step.drip and not closing.wait(0.05):
            self.wfile.write(b" ")
        self.wfile.write(data)

    def log_message(self, *args):
        pass


class _Listener(ThreadingHTTPServer):
    request_queue_size = 512  # The default of 5 resets connections when hundreds come at once.


@contextmanager
def model_server():
    with _Listener(("127.0.0.1", 0), _Handler) as http:
        http.model = ModelServer(url=f"http://127.0.0.1:{http.server_port}/v1")
        threading.Thread(target=http.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield http.model
        finally:
            http.model.closing.set()
            http.shutdown()
