"""`shaftwise search`: look up passages in the notes and the ingested documents."""

import argparse
import json
import sys
import textwrap
from contextlib import closing

from corpus.languages import DEFAULT_LANGUAGE, LANGUAGES, match_language
from corpus.library import COLLECTIONS
from corpus.passage import Passage
from corpus.search.language import detect_language
from shaftwise.commands import CommandError
from shaftwise.settings import Settings
from shaftwise.wiring import open_library

_MAX_LIMIT = 50


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    parser.add_argument("query", metavar="QUERY", nargs="+", help="a question, in any supported language")
    parser.add_argument("--language", help=f"of the notes: {', '.join(LANGUAGES)} (default: the question's)")
    parser.add_argument("--limit", type=int, default=5, help="at most this many passages (default: 5)")
    parser.add_argument(
        "--collection", choices=COLLECTIONS, default="all", help="where to look (default: all)"
    )
    parser.add_argument("--json", action="store_true", help="print the passages as the HTTP API does")


def run(args: argparse.Namespace, settings: Settings) -> int:
    """Print the passages, best first. Finding none is an answer too, so the exit code is 0."""
    query = " ".join(args.query).strip()
    language = match_language(args.language or detect_language(query, DEFAULT_LANGUAGE))
    if not query:
        raise CommandError("QUERY: must not be empty")
    if language is None:
        raise CommandError(f"--language: must be one of {', '.join(LANGUAGES)}")
    if not 1 <= args.limit <= _MAX_LIMIT:
        raise CommandError(f"--limit: must be from 1 to {_MAX_LIMIT}")
    with closing(open_library(settings)) as library:
        passages = library.search(query, language, args.limit, args.collection)
    if args.json:
        print(json.dumps({"passages": [p.model_dump() for p in passages]}, ensure_ascii=False, indent=2))
    elif passages:
        print("\n\n".join(_shown(number, passage) for number, passage in enumerate(passages, start=1)))
    else:
        print("The catalogues do not cover this.", file=sys.stderr)
    return 0


def _shown(number: int, passage: Passage) -> str:
    if passage.collection == "notes":
        heading, footer = passage.title, f"Summary of {passage.source}"
    else:
        heading, footer = passage.source, f"Quotation ({passage.language})"
    body = [passage.text, *([f"⚠ {passage.correction}"] if passage.correction else []), f"— {footer}"]
    return f"[{number}] {heading}\n" + textwrap.indent("\n".join(body), "    ")
