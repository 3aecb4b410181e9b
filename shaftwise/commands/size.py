"""`shaftwise size`: one application from a JSON file, as text, JSON or a PDF report."""

import argparse
import json
import sys
from collections import Counter
from pathlib import Path
from typing import Any

from agent.wording import wording_for
from agent.wording.summary import summary
from corpus.decoding import UndecodableTextError, decode_text
from shaftwise.commands import CommandError
from shaftwise.commands.options import add_language, refuse_overwriting
from shaftwise.settings import Settings
from shaftwise.wiring import open_tables
from tools import Application, size

MAX_BYTES = 100_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("file", metavar="FILE", help="an application as JSON; - is standard input")
    parser.add_argument("--json", action="store_true", help="print the whole result as JSON")
    add_language(parser)
    parser.add_argument("--report", metavar="OUT.pdf", type=Path, help="also write the calculation report")


def run(args: argparse.Namespace, settings: Settings) -> int:
    """Print the result. Every status is an answer, so the exit code is 0 unless the input is bad."""
    application = Application.model_validate(_parsed(_read(args.file)))
    tables = open_tables(settings)
    sizing, wording = size(application, tables), wording_for(args.language)
    if args.report:
        from web.report import render_report  # Deferred: the PDF library takes longer to load than all else.

        refuse_overwriting(Path(args.file), args.report)
        args.report.write_bytes(render_report(application, sizing, args.language, tables))
    print(wording.annotate(sizing).model_dump_json(indent=2) if args.json else summary(sizing, wording))
    return 0


def _read(file: str) -> str:
    with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
        data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise CommandError(f"the input is over {MAX_BYTES} bytes; for a list of drives, use shaftwise batch")
    try:
        return decode_text(data)
    except UndecodableTextError as error:
        raise CommandError(f"the input is {error}") from error


def _parsed(text: str) -> dict[str, Any]:
    if not text.strip():
        raise CommandError("the input is empty")
    try:
        fields = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise CommandError(f"not JSON: line {error.lineno}, column {error.colno}: {error.msg}") from error
    except (RecursionError, ValueError) as error:
        raise CommandError("the JSON is nested too deeply, or a number in it is too long") from error
    if not isinstance(fields, dict):
        raise CommandError(
            'expected one JSON object, such as {"drive": "positioning", "peak_torque_nm": 144}'
        )
    return fields


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would keep the last of two values and say nothing."""
    repeated = [name for name, count in Counter(name for name, _ in pairs).items() if count > 1]
    if repeated:
        raise CommandError(f"{repeated[0][:60]}: given more than once")
    return dict(pairs)
