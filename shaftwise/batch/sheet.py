"""What a drive list is once its file format is out of the way, and the limits on its size."""

import datetime
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from shaftwise.commands import CommandError

HEADER_WITHIN = 30
MAX_ROWS = 200_000
MAX_COLUMNS = 200
MAX_BYTES = 100_000_000

Cell = str | float | datetime.date | datetime.time | datetime.timedelta | None
Row = list[Cell]


class Uncalculated(str):
    """A formula whose result the file does not hold."""


class Measured(float):
    """A number whose cell format shows a unit, as 0.0 "kW" does, or shows it scaled, as 0 % does."""

    number_format: str
    unit: str
    scale: float

    def shown(self, decimal_mark: str = ".") -> str:
        """What the spreadsheet displays, without its rounding."""
        return f"{text_of(self * self.scale).replace('.', decimal_mark)} {self.unit}".strip()


@dataclass(frozen=True)
class Merge:
    """A block of merged cells, by index."""

    rows: range
    columns: range


@dataclass(frozen=True)
class Sheet:
    """Rows that can be read more than once. Only a workbook's sheet has a name."""

    rows: Callable[[], Iterator[Row]]
    name: str = ""
    separator: str = ","
    merges: Sequence[Merge] = ()


def text_of(cell: Cell) -> str:
    """A cell as text, without the apostrophe that marks text in a spreadsheet.

    >>> [text_of(cell) for cell in (None, 38.0, 2.5, " '-20 °C ")]
    ['', '38', '2.5', '-20 °C']
    """
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return "" if cell is None else str(cell).strip().removeprefix("'")


def is_empty(row: Row) -> bool:
    """Whether a row shows nothing."""
    return not any(map(text_of, row))


def too_many_rows() -> CommandError:
    """The refusal of a list past the limit."""
    return CommandError(f"the list has more than {MAX_ROWS} rows; split it")
