"""`shaftwise mcp`: the tools for an MCP client, over standard input and output."""

import argparse
from contextlib import closing

from shaftwise.settings import Settings
from shaftwise.wiring import open_library, open_tables
from web.mcp_server import create_server


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command takes no arguments."""


def run(args: argparse.Namespace, settings: Settings) -> int:
    """Serve until the client closes the connection."""
    with closing(open_library(settings)) as library:
        create_server(library, open_tables(settings)).run("stdio")
    return 0
