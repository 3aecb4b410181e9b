"""A drive list, surveyed once before any row is sized: its length, its width and its decimal mark."""

from collections.abc import Iterator
from pathlib import Path
from typing import Literal

from shaftwise.batch.columns import Column
from shaftwise.batch.decimals import marks_shown
from shaftwise.batch.files import open_list
from shaftwise.batch.sheet import MAX_COLUMNS, MAX_ROWS, Row, is_empty, text_of, too_many_rows
from shaftwise.commands import CommandError
from tools.application import FIELD_UNITS

Kind = Literal["header", "drive", "other"]


class DriveList:
    """Raises CommandError for a file that cannot be a drive list, so that nothing is written for one."""

    def __init__(self, path: Path, decimal_mark: str | None = None) -> None:
        self._sheet, self.header, self._other_sheets = open_list(path)
        self.separator = self._sheet.separator
        self.count = self._width = 0
        marks = self._survey()
        # A file that shows both marks has no convention to go by.
        self.decimal_mark = decimal_mark or (marks.pop() if len(marks) == 1 else None)

    def rows(self) -> Iterator[tuple[Kind, Row]]:
        """Every row of the file. The header and the drives are padded to one width, for results to follow."""
        for kind, row in self._sorted():
            yield kind, row if kind == "other" else row + [None] * (self._width - len(row))

    def description(self) -> list[str]:
        """How each column is read, for the operator to check."""
        lines = [f'"{column.title}": {_use(column)}' for column in self.header.columns if column.title]
        return lines + [f'Sheet "{name}": not read' for name in self._other_sheets]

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
            if kind == "drive":
                self.count += 1
                if self.count > MAX_ROWS:
                    raise too_many_rows()
                cells = (row[index] for index in numeric if index < len(row))
                marks.update(marks_shown(" ".join(cell for cell in cells if type(cell) is str)))
        if not self.count:
            raise CommandError("the list has a header but no rows")
        return marks


def _repeats(row: Row, titles: list[str]) -> bool:
    """A long list may have its header again at the top of each page."""
    return len(row) == len(titles) and all(
        text_of(cell) == title for cell, title in zip(row, titles, strict=True)
    )


def _use(column: Column) -> str:
    if column.field is None:
        return "not read"
    return f"{column.field}, in {column.unit}" if column.unit else column.field
