"""`shaftwise ingest`: index an operator's own documents, list them or remove them."""

import argparse
import sys
from collections.abc import Sequence
from contextlib import closing
from itertools import groupby
from pathlib import Path

from tqdm import tqdm

from corpus.document import Document
from corpus.errors import DocumentError, LibraryError
from corpus.ingest.files import find_files
from corpus.library import Ingested, Library
from shaftwise.commands import CommandError
from shaftwise.settings import Settings
from shaftwise.wiring import open_library


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """The command's arguments."""
    parser.add_argument(
        "paths", metavar="PATH", nargs="*", type=Path, help="text, Markdown or PDF files, or folders of them"
    )
    parser.add_argument("--list", action="store_true", help="list the documents in the index")
    parser.add_argument("--remove", metavar="NAME", nargs="+", help="remove documents, named as in the list")


def run(args: argparse.Namespace, settings: Settings) -> int:
    """Do the one thing that was asked for."""
    if sum(map(bool, (args.paths, args.list, args.remove))) != 1:
        raise CommandError("give either PATH..., --list or --remove NAME...")
    try:
        with closing(open_library(settings)) as library:
            if args.list:
                _list(library)
            elif args.remove:
                _remove(library, args.remove)
            else:
                _ingest(library, args.paths)
    except LibraryError as error:
        raise CommandError(str(error)) from error
    return 0


def _list(library: Library) -> None:
    documents = library.documents()
    for document in documents:
        print(_described(document))
    if not documents:
        print("No documents have been ingested.", file=sys.stderr)


def _remove(library: Library, names: list[str]) -> None:
    for name in names:
        print(f"removed    {_described(library.remove(name))}")
    library.warm_up()


def _ingest(library: Library, paths: list[Path]) -> None:
    """One bad file does not hold back the others."""
    files = [file for path in paths for file in find_files(path)]
    outcomes = []
    for file in files:
        try:
            result = _ingest_with_progress(library, file)
        except DocumentError as error:
            print(f"shaftwise ingest: {error}", file=sys.stderr)
            continue
        twin = f"{file} is the same as " if result.outcome == "duplicate" else ""
        print(f"{result.outcome:10} {twin}{_described(result.document)}", flush=True)
        if result.document.scanned_pages:
            print(f"shaftwise ingest: {file}: run OCR on it to include its scanned pages", file=sys.stderr)
        outcomes.append(result.outcome)
    if {"added", "replaced"} & set(outcomes):
        library.warm_up()  # now, so that no customer's question has to wait for it
    if len(outcomes) < len(files):
        raise CommandError(f"{len(files) - len(outcomes)} of {len(files)} files could not be ingested")


def _ingest_with_progress(library: Library, file: Path) -> Ingested:
    with tqdm(desc=file.name, unit=" passages", leave=False, disable=None) as bar:

        def show(done: int, total: int) -> None:
            bar.total = total
            bar.update(done - bar.n)

        return library.ingest(file, show)


def _described(document: Document) -> str:
    count = len(document.pieces)
    unread = f", {_unread(document.scanned_pages)}" if document.scanned_pages else ""
    return f"{document.name} ({document.language}, {count} passage{'s' * (count != 1)}{unread})"


def _unread(pages: Sequence[int]) -> str:
    """Page numbers, with neighbours as a range.

    >>> _unread([2, 3, 4, 9])
    'scanned pages not read: 2-4, 9'
    """
    runs = ([page for _, page in run] for _, run in groupby(enumerate(pages), lambda pair: pair[1] - pair[0]))
    listed = ", ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    return f"scanned pages not read: {listed}"
