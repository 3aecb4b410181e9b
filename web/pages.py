"""Serves what runs in a browser: the chat page, the widget and the sales inbox."""

import gzip
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from hashlib import sha256
from pathlib import Path

from fastapi import APIRouter, Request, Response

from web.bundle import join_scripts, join_styles

_STATIC = Path(__file__).parent / "static"
_read = partial(Path.read_text, encoding="utf-8")

# Trusted Types with no policy: no string can become markup or script on our pages.
_PAGE_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
    "require-trusted-types-for 'script'; trusted-types 'none'"
)
_KINDS: dict[str, tuple[str, Callable[[Path], str], dict[str, str]]] = {
    # suffix: media type, how the text is made, further headers
    ".html": (
        "text/html",
        _read,
        {"Content-Security-Policy": _PAGE_POLICY, "Referrer-Policy": "no-referrer"},
    ),
    ".js": ("text/javascript", join_scripts, {"Cross-Origin-Resource-Policy": "cross-origin"}),
    ".css": ("text/css", join_styles, {}),
    ".svg": ("image/svg+xml", _read, {}),
}
_ROUTES = {
    "/": "chat/index.html",
    "/widget.js": "widget/main.js",
    "/inbox": "inbox/index.html",
    "/assets/chat.js": "chat/main.js",
    "/assets/chat.css": "chat/main.css",
    "/assets/inbox.js": "inbox/main.js",
    "/assets/inbox.css": "inbox/main.css",
    "/assets/coupling.svg": "chat/coupling.svg",
    "/assets/logo.svg": "site/logo.svg",
}


@dataclass(frozen=True)
class _Asset:
    body: bytes
    gzipped: bytes
    media_type: str
    headers: dict[str, str]


@cache
def _asset(source: str) -> _Asset:
    """A file joined and compressed, on its first request."""
    path = _STATIC / source
    media_type, make, extra_headers = _KINDS[path.suffix]
    body = make(path).encode()
    headers = {
        "ETag": f'W/"{sha256(body).hexdigest()[:20]}"',
        "Cache-Control": "no-cache",
        "Vary": "Accept-Encoding",
        "X-Content-Type-Options": "nosniff",
    }
    return _Asset(body, gzip.compress(body, mtime=0), media_type, headers | extra_headers)


def _endpoint(source: str) -> Callable[[Request], Response]:
    def serve(request: Request) -> Response:
        asset = _asset(source)
        if asset.headers["ETag"] in request.headers.get("if-none-match", ""):
            return Response(status_code=304, headers=asset.headers)
        if "gzip" in request.headers.get("accept-encoding", ""):
            headers = asset.headers | {"Content-Encoding": "gzip"}
            return Response(asset.gzipped, headers=headers, media_type=asset.media_type)
        return Response(asset.body, headers=asset.headers, media_type=asset.media_type)

    return serve


router = APIRouter(include_in_schema=False)
for _path, _source in _ROUTES.items():
    router.add_api_route(_path, _endpoint(_source), methods=["GET", "HEAD"])
