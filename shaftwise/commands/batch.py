"""`shaftwise batch`: a drive list in, the same list with a coupling for each row out."""

import argparse
import sys
from collections import Counter
from contextlib import closing
from pathlib import Path

from tqdm import tqdm

from shaftwise.batch.listing import open_lists
from shaftwise.batch.output import open_output
from shaftwise.batch.results import titles
from shaftwise.batch.workers import sized_rows
from shaftwise.commands.options import add_language, refuse_overwriting
from shaftwise.settings import Settings

_MARKS = {"point": ".", "comma": ","}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    parser.add_argument("file", metavar="FILE", type=Path, help="a drive list in CSV or XLSX")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        type=Path,
        help="a .csv or .xlsx file (default: CSV on standard output)",
    )
    add_language(parser)
    parser.add_argument(
        "--decimal", choices=_MARKS, help="the decimal mark, for a list whose own numbers do not show it"
    )


def run(args: argparse.Namespace, settings: Settings) -> int:
    """Size the list. A bad row is reported in its place, so the exit code is 0 if the list could be read."""
    if args.output:
        refuse_overwriting(args.file, args.output)
    lists, others = open_lists(args.file, _MARKS.get(args.decimal))
    lines = [line for drives in lists for line in drives.description()]
    print(*lines, *(f'Sheet "{name}": not read' for name in others), sep="\n", file=sys.stderr)

    total = sum(drives.count for drives in lists)
    statuses: Counter[str] = Counter()
    # In a log, where a bar cannot redraw itself, one update in ten seconds is enough.
    interval = 0.2 if sys.stderr.isatty() else 10
    with (
        open_output(args.output, lists[0].separator, lists[0].decimal_mark) as new_sheet,
        tqdm(total=total, unit="row", delay=1, mininterval=interval) as progress,
    ):
        for drives in lists:
            write = new_sheet(drives.name if len(lists) > 1 else "")
            with closing(sized_rows(drives, args.language, settings)) as rows:
                for kind, row, result in rows:
                    if result:
                        statuses[result.status] += 1
                        progress.update()
                    write([*row, *(result or (titles(args.language) if kind == "header" else ()))])
    counts = ", ".join(f"{count} {status}" for status, count in statuses.most_common())
    print(f"{total} of {total} rows done: {counts}", file=sys.stderr)
    return 0
