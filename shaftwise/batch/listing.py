"""A drive list, surveyed once before any row is sized: its length, its width and its decimal mark."""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from shaftwise.batch.columns import Column
from shaftwise.batch.decimals import marks_shown
from shaftwise.batch.files import open_sheets
from shaftwise.batch.header import Header
from shaftwise.batch.sheet import MAX_COLUMNS, MAX_ROWS, Row, Sheet, is_empty, text_of, too_many_rows
from shaftwise.commands import CommandError
from tools.application import FIELD_UNITS

Kind = Literal["header", "drive", "other"]


class DriveList:
    """The drives of one sheet."""

    def __init__(self, sheet: Sheet, header: Header, decimal_mark: str | None) -> None:
        self._sheet, self.header = sheet, header
        self.name, self.separator = sheet.name, sheet.separator
        self.count, self._width, self._shortest = 0, len(header.columns), MAX_COLUMNS
        self._kept: list[tuple[Kind, Row]] = []
        marks = self._survey()
        # A file that shows both marks has no convention to go by.
        self.decimal_mark = decimal_mark or (marks.pop() if len(marks) == 1 else None)

    def rows(self) -> Iterator[tuple[Kind, Row]]:
        """Every row. The header and the drives are padded to one width with None, for results to follow."""
        for kind, row in self._kept or self._sorted():
            cells = self._without_spare_separators(row)
            yield kind, row if kind == "other" else cells + [None] * (self._width - len(cells))

    def description(self) -> list[str]:
        """How each column is read, for the operator to check."""
        lines = [f'"{column.title}": {_use(column)}' for column in self.header.columns if column.title]
        return [f'Sheet "{self.name}"', *lines] if self.name else lines

    def _without_spare_separators(self, row: Row) -> Row:
        """Between commas, a row longer than the others may have been shifted by a decimal comma."""
        width = len(self.header.columns)
        shifted = self.separator == "," and not self.name and len(row) > self._shortest
        return row if shifted or not is_empty(row[width:]) else row[:width]

    def _sorted(self) -> Iterator[tuple[Kind, Row]]:
        titles: list[str] = []
        for index, row in enumerate(self._sheet.rows()):
            if index == self.header.row:
                yield "header", row
                titles = list(map(text_of, row))
            elif index < self.header.first_data_row or is_empty(row) or _repeats(row, titles):
                yield "other", row
            else:
                yield "drive", row

    def _survey(self) -> set[str]:
        marks: set[str] = set()
        numeric = [index for index, column in enumerate(self.header.columns) if column.field in FIELD_UNITS]
        for kind, row in self._sorted():
            self._width = max(self._width, len(row))
            if self._width > MAX_COLUMNS:
                raise CommandError(f"the list has more than {MAX_COLUMNS} columns")
            if self.name:  # A workbook is slow to parse, so that is done only once.
                self._kept.append((kind, row))
            if kind == "drive":
                self.count += 1
                self._shortest = min(self._shortest, len(row))
                if self.count > MAX_ROWS:
                    raise too_many_rows()
                cells = (row[index] for index in numeric if index < len(row))
                marks.update(marks_shown(" ".join(cell for cell in cells if type(cell) is str)))
        return marks


def open_lists(path: Path, decimal_mark: str | None) -> tuple[list[DriveList], list[str]]:
    """The sheets that list drives, and the names of the others. A fault is raised before any row is sized."""
    lists: list[DriveList] = []
    others: list[str] = []
    for sheet, header in open_sheets(path):
        if header and (drives := DriveList(sheet, header, decimal_mark)).count:
            lists.append(drives)
        else:
            others.append(sheet.name)
        if sum(drives.count for drives in lists) > MAX_ROWS:
            raise too_many_rows()
    if not lists:
        raise CommandError("the list has a header but no rows")
    return lists, others


def _repeats(row: Row, titles: list[str]) -> bool:
    """A long list may have its header again at the top of each page."""
    return len(row) == len(titles) and all(
        text_of(cell) == title for cell, title in zip(row, titles, strict=True)
    )


def _use(column: Column) -> str:
    if column.field is None:
        return "not read"
    return f"{column.field}, in {column.unit}" if column.unit else column.field
