"""An OpenAI-compatible embedding endpoint on loopback. A text's vector counts its hashed words."""

import json
import threading
import zlib
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Endpoint(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/v1"
        self.dimensions = 32
        self.texts = []
        self.requests = 0
        self.refuses = lambda texts: False
        self.running = threading.Event()  # cleared, the endpoint hangs
        self.running.set()

    def vector(self, text):
        vector = [0.01] * self.dimensions
        for word in text.lower().split():
            vector[zlib.crc32(word.encode()) % self.dimensions] += 1
        return vector

    def handle_error(self, request, client_address):
        """A client that gave up waiting is expected."""


class _Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        endpoint = self.server
        texts = json.loads(self.rfile.read(int(self.headers["Content-Length"])))["input"]
        endpoint.requests += 1
        endpoint.running.wait()
        if endpoint.refuses(texts):
            self._reply(400, {"error": {"message": "model not loaded"}})
            return
        endpoint.texts += texts
        data = [{"index": index, "embedding": endpoint.vector(text)} for index, text in enumerate(texts)]
        self._reply(200, {"object": "list", "model": "words", "data": data})

    def _reply(self, status, body):
        self.send_response(status)
        self.send_header("Content-Type", "application/json")
        self.end_headers()
        self.wfile.write(json.dumps(body).encode())

    def log_message(self, *args):
        pass


@contextmanager
def embedding_endpoint():
    with Endpoint() as endpoint:
        threading.Thread(target=endpoint.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield endpoint
        finally:
            endpoint.running.set()
            endpoint.shutdown()
