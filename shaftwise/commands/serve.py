"""`shaftwise serve`."""

import argparse
import os
import socket
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager

from shaftwise.commands import CommandError
from shaftwise.settings import Settings
from shaftwise.wiring import open_database, open_tables

_MAX_WORKERS = 64
_WORKER_SILENCE_SECONDS = 60
"""A worker that is silent for this long is replaced. On a busy machine, starting takes a while."""
_KEEP_ALIVE_SECONDS = 75
"""Longer than a proxy's own, so that the proxy never sends a request into a closing connection."""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The options."""
    parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=_between(0, 65_535), default=8000, help="(default: %(default)s)")
    parser.add_argument(
        "--workers", type=_between(1, _MAX_WORKERS), default=1, metavar="N", help="processes (default: 1)"
    )


def run(args: argparse.Namespace, settings: Settings) -> int:
    """Serve until told to stop."""
    import uvicorn

    from web.logs import log_config

    port = _usable_port(args.host, args.port)
    open_tables(settings)
    _prepare_database(settings)
    if sys.stderr.isatty():
        host = f"[{args.host}]" if ":" in args.host else args.host
        print(
            f"Shaftwise is starting at http://{host}:{port}/ (the first time, it indexes its notes)",
            file=sys.stderr,
        )
    with _shared_metrics(args.workers):
        uvicorn.run(
            "shaftwise.wiring:create_app",
            factory=True,
            host=args.host,
            port=port,
            workers=args.workers,
            lifespan="on",
            ws="none",
            log_config=log_config(settings.log_level),
            access_log=False,
            server_header=False,
            forwarded_allow_ips=list(settings.trusted_proxies or ()),
            timeout_keep_alive=_KEEP_ALIVE_SECONDS,
            timeout_worker_healthcheck=_WORKER_SILENCE_SECONDS,
            timeout_graceful_shutdown=int(settings.model_timeout) + 5,
        )
    return 0


def _between(low: int, high: int) -> Callable[[str], int]:
    def whole_number(text: str) -> int:
        if not low <= int(text) <= high:
            raise argparse.ArgumentTypeError(f"expected {low} to {high}")
        return int(text)

    return whole_number


def _usable_port(host: str, port: int) -> int:
    """The port, or a free one for 0. Trying it now saves loading everything only to find it taken."""
    try:
        with socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        ) as trial:
            return int(trial.getsockname()[1])
    except OSError as error:
        raise CommandError(f"cannot listen on --host {host} --port {port}: {error.strerror}") from None


def _prepare_database(settings: Settings) -> None:
    """Each worker would migrate too, but here a fault is one clear line."""
    from agent.store.errors import Refused, Unavailable
    from agent.store.migrate import migrate

    with closing(open_database(settings)) as database:
        try:
            migrate(database)
        except Unavailable as error:
            raise CommandError(
                f"cannot open {database.file or 'SHAFTWISE_DATABASE_URL'}: {error.cause}"
            ) from None
        except Refused as error:
            raise CommandError(str(error)) from None


@contextmanager
def _shared_metrics(workers: int) -> Iterator[None]:
    """Give several workers a folder in which prometheus_client adds up their counts."""
    if workers == 1:
        yield
        return
    with tempfile.TemporaryDirectory(prefix="shaftwise-metrics-") as folder:
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = folder
        yield
