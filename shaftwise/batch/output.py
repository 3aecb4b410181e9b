"""Writes the sized list row by row. Text stays text: nothing that is written can run as a formula."""

import csv
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TextIO

from shaftwise.batch.sheet import Cell, Measured, Row, text_of
from shaftwise.commands import CommandError
from web.spreadsheet import as_text

Write = Callable[[Row], object]


@contextmanager
def open_output(path: Path | None, separator: str, decimal_mark: str | None) -> Iterator[Write]:
    """A function that writes one row. A file appears under its name only once it is complete."""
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
            with _workbook(draft) as write:
                yield write
        else:
            # Without the byte-order mark, Excel would take the file for the local code page.
            with draft.open("w", encoding="utf-8-sig", newline="") as stream:
                yield _csv_writer(stream, "\t" if suffix == ".tsv" else separator, decimal_mark, "\r\n")
        draft.replace(path)


def _csv_writer(stream: TextIO, separator: str, decimal_mark: str | None, line_end: str) -> Write:
    writer = csv.writer(stream, delimiter=separator, lineterminator=line_end)

    def text(cell: Cell) -> str:
        if isinstance(cell, float):
            number = text_of(cell).replace(".", decimal_mark or ".")
            return as_text(f"{number} {cell.unit}") if isinstance(cell, Measured) else number
        return "" if cell is None else as_text(str(cell))

    return lambda row: writer.writerow(map(text, row))


@contextmanager
def _workbook(path: Path) -> Iterator[Write]:
    from openpyxl import Workbook  # Deferred: a CSV needs no openpyxl.
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Shaftwise")

    def stored(cell: Cell) -> object:
        if isinstance(cell, Measured):
            number = WriteOnlyCell(sheet, float(cell))
            number.number_format = f'General" {cell.unit}"'
            return number
        if not isinstance(cell, str):
            return cell
        text = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", cell))
        text.data_type = "s"  # Or a leading = would make it a formula.
        return text if cell else None

    try:
        yield lambda row: sheet.append([stored(cell) for cell in row])
    finally:
        book.save(path)
