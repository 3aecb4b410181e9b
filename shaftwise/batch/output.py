"""Writes the sized list row by row. Text stays text: nothing that is written can run as a formula."""

import csv
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TextIO

from shaftwise.batch.sheet import Cell, Measured, Row, text_of
from shaftwise.commands import CommandError
from web.spreadsheet import as_text

Write = Callable[[Row], object]
NewSheet = Callable[[str], Write]
"""Begins a sheet, which may have no name, and gives the function that writes one of its rows."""


@contextmanager
def open_output(path: Path | None, separator: str, decimal_mark: str | None) -> Iterator[NewSheet]:
    """Where the sheets go. A file appears under its name only once it is complete."""
    if path is None:
        yield _csv_writer(sys.stdout, separator, decimal_mark, "\n")
        return
    suffix = path.suffix.lower()
    if suffix not in (".csv", ".tsv", ".txt", ".xlsx"):
        raise CommandError(f"{path}: the output's name must end in .csv, .tsv, .txt or .xlsx")
    if not path.parent.is_dir():
        raise CommandError(f"{path.parent}: no such folder")
    with TemporaryDirectory(dir=path.parent, prefix=".shaftwise-") as folder:
        draft = Path(folder) / path.name
        if suffix == ".xlsx":
            with _workbook(draft) as new_sheet:
                yield new_sheet
        else:
            # Without the byte-order mark, Excel would take the file for the local code page.
            with draft.open("w", encoding="utf-8-sig", newline="") as stream:
                yield _csv_writer(stream, "\t" if suffix == ".tsv" else separator, decimal_mark, "\r\n")
        draft.replace(path)


def _csv_writer(stream: TextIO, separator: str, decimal_mark: str | None, line_end: str) -> NewSheet:
    """Sheets follow one another, each below its name."""
    writer = csv.writer(stream, delimiter=separator, lineterminator=line_end)

    def text(cell: Cell) -> str:
        if isinstance(cell, Measured):
            return as_text(cell.shown(decimal_mark or "."))
        if isinstance(cell, float):
            return text_of(cell).replace(".", decimal_mark or ".")
        return "" if cell is None else as_text(str(cell))

    def new_sheet(name: str) -> Write:
        if name:
            writer.writerow([text(name)])
        return lambda row: writer.writerow(map(text, row))

    return new_sheet


@contextmanager
def _workbook(path: Path) -> Iterator[NewSheet]:
    from openpyxl import Workbook  # Deferred: a CSV needs no openpyxl.
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook(write_only=True)

    def stored(sheet: Any, cell: Cell) -> object:
        if isinstance(cell, Measured):
            number = WriteOnlyCell(sheet, float(cell))
            number.number_format = cell.number_format
            return number
        if not isinstance(cell, str):
            return cell
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", cell))
        text.data_type = "s"  # Or a leading = would make it a formula.
        return text if cell else None

    def new_sheet(name: str) -> Write:
        sheet = book.create_sheet(name or "Shaftwise")
        return lambda row: sheet.append([stored(sheet, cell) for cell in row])

    try:
        yield new_sheet
    finally:
        book.save(path)
