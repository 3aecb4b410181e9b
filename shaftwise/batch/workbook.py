"""Reads an XLSX workbook as it looks in a spreadsheet: formulas by their results, merged cells filled."""

import datetime
import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import lru_cache, partial
from io import BytesIO
from typing import Any
from zipfile import ZipFile

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from shaftwise.batch.sheet import (
    HEADER_WITHIN,
    MAX_ROWS,
    Cell,
    Measured,
    Merge,
    Row,
    Sheet,
    Uncalculated,
    too_many_rows,
)
from shaftwise.commands import CommandError

_MAX_UNPACKED_BYTES = 400_000_000
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_FORMULA_WITHOUT_RESULT = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f(?:\s[^<>]*)?/>)(?!\s*<(?:\w+:)?v>[^<])")
_THOUSANDS_CUT_OFF = re.compile(r"[0#?](,+)(?![,0#?])")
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
        return [_sheet(data, sheet) for sheet in book.worksheets if sheet.sheet_state == "visible"]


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


def _sheet(data: bytes, sheet: Any) -> Sheet:
    """Streaming hides merged cells and formulas without a result, so both are looked for in the XML."""
    with closing(sheet._get_source()) as source:
        xml = source.read()
    merges = [_merge(reference.decode()) for reference in _MERGED.findall(xml)]
    written = None
    if _FORMULA_WITHOUT_RESULT.search(xml):
        written = load_workbook(BytesIO(data), read_only=True)[sheet.title]
    return Sheet(partial(_rows, sheet, written, merges), name=sheet.title, merges=merges)


def _merge(reference: str) -> Merge:
    left, top, right, bottom = (edge or 0 for edge in range_boundaries(reference))
    return Merge(range(top - 1, bottom), range(left - 1, right))


def _rows(sheet: Any, written: Any, merges: list[Merge]) -> Iterator[Row]:
    """`written` is the same sheet with its formulas in place of their results, if that is needed."""
    starting: dict[int, list[Merge]] = {}
    for merge in merges:
        starting.setdefault(merge.rows.start, []).append(merge)
    with _as_workbook():
        formulas = _cells(written) if written else None
        carried: list[tuple[Merge, Cell]] = []
        for index, cells in enumerate(_cells(sheet)):
            row = list(map(_value, cells, next(formulas) if formulas else cells))
            carried = [(merge, value) for merge, value in carried if index in merge.rows]
            for merge, value in carried:
                row += [None] * (merge.columns.start + 1 - len(row))
                row[merge.columns.start] = value
            begun = (merge for merge in starting.get(index, ()) if merge.columns.start < len(row))
            carried += [(merge, row[merge.columns.start]) for merge in begun]
            while row and row[-1] is None:
                row.pop()
            yield row


def _cells(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # Some programs declare too small a range, which would cut the list short.
    yield from sheet.iter_rows()


def _value(cell: Any, written: Any) -> Cell:
    value: Cell = cell.value
    if value is None:
        # A formula that gives empty text is stored with the type of a text.
        lost = written.data_type == "f" and cell.data_type != "str"
        return Uncalculated(getattr(written.value, "text", written.value)) if lost else None
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date()
    if cell.data_type == "n" and isinstance(value, int | float):
        unit, scale = _display(cell.number_format)
        if unit or scale != 1:
            value = Measured(value)
            value.number_format, value.unit, value.scale = cell.number_format, unit, scale
    return value


@lru_cache(256)
def _display(number_format: str) -> tuple[str, float]:
    """The unit that a format shows, and the factor from the stored number to the displayed one.

    >>> [_display(each) for each in ('0.0 "kW"', r"0\\ \\N\\m", '"Ø"#,##0', '0.0,"kNm"', "0%")]
    [('kW', 1), ('Nm', 1), ('', 1), ('kNm', 0.001), ('%', 100)]
    """
    positive = number_format.split(";")[0]
    code = _FORMAT_TEXT.sub("", positive)
    if "%" in code:
        return "%", 100
    unit = "".join(quoted or escaped for quoted, escaped in _FORMAT_TEXT.findall(positive)).strip(" Øø⌀Φφ")
    cut_off = _THOUSANDS_CUT_OFF.search(code)
    return unit, 1000 ** -len(cut_off[1]) if cut_off else 1
