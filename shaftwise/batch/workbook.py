"""Reads an XLSX workbook as it looks in a spreadsheet: formulas by their results, merged cells filled."""

import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import column_index_from_string

from shaftwise.batch.columns import HEADER_WITHIN
from shaftwise.batch.sheet import MAX_ROWS, Cell, Measured, Row, Sheet, Uncalculated, too_many_rows
from shaftwise.commands import CommandError

_MAX_UNPACKED_BYTES = 400_000_000
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"')
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_FORMAT_TEXT = re.compile(r'"([^"]*)"|\\(.)')


def open_workbook(data: bytes) -> list[Sheet]:
    """The visible sheets, in order."""
    with _as_workbook(), ZipFile(BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
            raise CommandError(
                f"the workbook unpacks to over {_MAX_UNPACKED_BYTES // 1_000_000} MB; split it"
            )
        # Parsing is slow, so first count the rows that end in a filled cell.
        for name in archive.namelist():
            if "worksheets/" in name and archive.read(name).count(b"</c></row>") > MAX_ROWS + HEADER_WITHIN:
                raise too_many_rows()
        book = load_workbook(BytesIO(data), read_only=True, data_only=True)
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    return [Sheet(partial(_rows, data, sheet), name=sheet.title) for sheet in visible]


@contextmanager
def _as_workbook() -> Iterator[None]:
    """openpyxl raises any kind of exception for a damaged file, and warns about mere styles."""
    warnings.filterwarnings("ignore", module="openpyxl")
    try:
        yield
    except CommandError:
        raise
    except Exception as error:
        raise CommandError(f"not a readable XLSX workbook ({error}); save it again as XLSX or CSV") from error


def _rows(data: bytes, sheet: Any) -> Iterator[Row]:
    with _as_workbook():
        merged, has_formulas = _survey(sheet)
        written = load_workbook(BytesIO(data), read_only=True)[sheet.title] if has_formulas else None
        formulas = _cells(written) if written else None
        carried: dict[int, tuple[int, Cell]] = {}
        for number, cells in enumerate(_cells(sheet), start=1):
            row = list(map(_value, cells, next(formulas) if formulas else cells))
            carried = {column: fill for column, fill in carried.items() if number <= fill[0]}
            for column, (_, value) in carried.items():
                row += [None] * (column + 1 - len(row))
                row[column] = value
            carried |= {
                column: (last, row[column]) for column, last in merged.get(number, ()) if column < len(row)
            }
            while row and row[-1] is None:
                row.pop()
            yield row


def _survey(sheet: Any) -> tuple[dict[int, list[tuple[int, int]]], bool]:
    """Streaming hides merged cells. They are returned by first row, each as its column and last row."""
    with closing(sheet._get_source()) as source:
        xml = source.read()
    merged: dict[int, list[tuple[int, int]]] = {}
    for letters, first, last in _MERGED.findall(xml):
        merged.setdefault(int(first), []).append((column_index_from_string(letters.decode()) - 1, int(last)))
    return merged, _FORMULA.search(xml) is not None


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Some programs declare too small a range, which would cut the list short.
    yield from sheet.iter_rows()


def _value(cell: Any, written: Any) -> Cell:
    value: Cell = cell.value
    if value is None:
        # A formula that gives empty text is stored with the type of a text.
        lost = written.data_type == "f" and cell.data_type != "str"
        return Uncalculated(getattr(written.value, "text", written.value)) if lost else None
    if cell.data_type == "n" and isinstance(value, int | float) and (unit := _unit_shown(cell.number_format)):
        value = Measured(value)
        value.unit = unit
    return value


def _unit_shown(number_format: str) -> str:
    """
    >>> _unit_shown('0.0 "kW"'), _unit_shown(r"0\\ \\N\\m"), _unit_shown('"Ø"0'), _unit_shown("General")
    ('kW', 'Nm', '', '')
    """
    literals = _FORMAT_TEXT.findall(number_format.split(";")[0])
    return "".join(quoted or escaped for quoted, escaped in literals).strip(" Øø⌀")
