"""Arguments that several commands share."""

import argparse
from pathlib import Path

from corpus.languages import DEFAULT_LANGUAGE, LANGUAGES, match_language
from shaftwise.commands import CommandError


def add_language(parser: argparse.ArgumentParser) -> None:
    """Declare --language. A regional tag such as de-AT or zh-TW gives the language that serves it."""
    parser.add_argument(
        "--language",
        metavar="L",
        type=_language,
        default=DEFAULT_LANGUAGE,
        help=f"one of {', '.join(LANGUAGES)} (default: %(default)s)",
    )


def refuse_overwriting(source: Path, target: Path) -> None:
    """Stop if the output is the input, by whatever name or link."""
    if source.exists() and target.exists() and source.samefile(target):
        raise CommandError(f"{target} is the input; choose another name for the output")


def _language(tag: str) -> str:
    language = match_language(tag)
    if language is None:
        raise argparse.ArgumentTypeError(f"expected one of {', '.join(LANGUAGES)}")
    return language
