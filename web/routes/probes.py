"""For load balancers and Prometheus."""

from ipaddress import ip_address

from fastapi import APIRouter, Request, Response
from fastapi.concurrency import run_in_threadpool
from prometheus_client import CONTENT_TYPE_LATEST

from web.backend import Parts
from web.metrics import exposition
from web.middleware import client_address
from web.routes.admin import Bearer, require_admin

router = APIRouter(include_in_schema=False)


@router.api_route("/healthz", methods=["GET", "HEAD"])
async def health() -> Response:
    """The server takes requests only once it is ready, so there is nothing to check."""
    return Response(b'{"status":"ok"}', media_type="application/json")


@router.get("/metrics")
async def metrics(request: Request, bearer: Bearer, parts: Parts) -> Response:
    """Open to this machine; from elsewhere it takes the admin token."""
    if not _is_loopback(client_address(request.scope)):
        await require_admin(bearer, parts)
    return Response(await run_in_threadpool(exposition), media_type=CONTENT_TYPE_LATEST)


def _is_loopback(address: str) -> bool:
    try:
        return ip_address(address).is_loopback
    except ValueError:
        return False
