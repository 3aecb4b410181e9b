"""Opens a drive list and finds its header, whatever its format, encoding and separator."""

import csv
import re
from collections import deque
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from corpus.decoding import UndecodableTextError, decode_text
from shaftwise.batch.header import Header, find_header
from shaftwise.batch.sheet import HEADER_WITHIN, MAX_BYTES, MAX_ROWS, Row, Sheet, too_many_rows
from shaftwise.commands import CommandError

_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[\r\n]+', re.IGNORECASE)
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


def open_sheets(path: Path) -> list[tuple[Sheet, Header | None]]:
    """Each sheet with its header, which at least one of them has."""
    with path.open("rb") as stream:
        data = stream.read(MAX_BYTES + 1)
    if len(data) > MAX_BYTES:
        raise CommandError(f"the file is over {MAX_BYTES // 1_000_000} MB; split it")
    if data.startswith(_OLD_EXCEL):
        raise CommandError("this is an old .xls or a password-protected workbook; save it as XLSX or CSV")
    if data.startswith(_ZIP):
        from shaftwise.batch.workbook import open_workbook  # Deferred: a CSV needs no openpyxl.

        sheets = [(sheet, find_header(sheet)) for sheet in open_workbook(data)]
        if any(header for _, header in sheets):
            return sheets
    else:
        found = [(sheet, header) for sheet in _readings(data) if (header := find_header(sheet))]
        if found:
            sheet, header = max(found, key=lambda pair: len(pair[1].fields))
            deque(sheet.rows(), maxlen=0)  # Merely splitting is quick, and meets a list that is too long.
            return [(sheet, header)]
    raise CommandError(
        f"no header in the first {HEADER_WITHIN} rows: it must name at least two inputs, "
        'such as "Peak torque (Nm)" and "drive_shaft_mm"'
    )


def _readings(data: bytes) -> list[Sheet]:
    """The text split at each separator that it may have. The right one gives the best header."""
    try:
        text = decode_text(data)
    except UndecodableTextError as error:
        raise CommandError(f"the file is {error}") from error
    declared = _DECLARED.match(text)
    body = text[declared.end() :] if declared else text
    separators = declared[1] if declared else [separator for separator in _SEPARATORS if separator in body]
    return [Sheet(partial(_rows, body, separator), separator=separator) for separator in separators]


def _rows(text: str, separator: str) -> Iterator[Row]:
    """Strict, since a quotation mark left open would swallow the rows below it."""
    lines = (line[0] for line in _LINE.finditer(text))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    start = filled = 0
    try:
        for row in reader:
            start, filled = reader.line_num, filled + any(row)
            if filled > MAX_ROWS + HEADER_WITHIN:
                raise too_many_rows()
            yield list(row)
    except csv.Error as error:
        raise CommandError(f"line {start + 1}: a quotation mark is out of place ({error})") from error
