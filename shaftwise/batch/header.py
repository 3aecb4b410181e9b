"""Finds a list's header: a row of titles, with any row of groups above it and any row of units below."""

from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from shaftwise.batch.columns import UNIT_AT_THE_END, Column, column_titled, is_label, is_unit
from shaftwise.batch.sheet import HEADER_WITHIN, MAX_COLUMNS, Row, Sheet, text_of
from shaftwise.commands import CommandError
from tools.application import FIELD_UNITS

_BRACKETS = "()[]（）【】"


@dataclass(frozen=True)
class Header:
    """The columns, the index of their row, and that of the first row below any row of units."""

    columns: tuple[Column, ...]
    row: int
    first_data_row: int

    @property
    def fields(self) -> set[str]:
        """The inputs that the list gives."""
        return {column.field for column in self.columns if column.field}


def find_header(sheet: Sheet) -> Header | None:
    """The first of the top rows to name the most inputs, if it names two or more."""
    top: list[Row] = []
    with suppress(CommandError):  # The wrong separator can make quotation marks look misplaced.
        top.extend(row[: MAX_COLUMNS + 1] for row in islice(sheet.rows(), HEADER_WITHIN + 1))
    headers = [_header(top, index, sheet) for index in range(min(len(top), HEADER_WITHIN))]
    best = max(headers, key=lambda header: len(header.fields), default=None)
    if best is None or len(best.fields) < 2:
        return None
    return _with_units(best, top[best.first_data_row]) if best.first_data_row < len(top) else best


def _header(top: list[Row], index: int, sheet: Sheet) -> Header:
    titles = list(map(text_of, top[index]))
    alone = Header(tuple(map(column_titled, titles)), index, index + 1)
    if not (index and _only_words(top[index]) and _only_words(top[index - 1])):
        return alone
    spans = [merge.columns for merge in sheet.merges if index - 1 in merge.rows]
    groups = _groups(list(map(text_of, top[index - 1])), spans, len(titles))
    columns = tuple(_grouped(*pair) for pair in zip_longest(groups, titles, fillvalue=""))
    joined = replace(alone, columns=columns)
    return joined if len(joined.fields) >= len(alone.fields) else alone


def _only_words(row: Row) -> bool:
    """Not so a drive, a line such as "Project:", or a title, which stands alone in the first cell."""
    texts = [text for text in map(text_of, row) if text]
    figures = any(text[0].isdecimal() or text.endswith((":", "：")) for text in texts)
    return any(map(text_of, row[1:])) and not figures


def _groups(texts: list[str], spans: list[range], width: int) -> list[str]:
    """The group above each column. It reaches as far as it is merged, or with no merges to the next one."""
    groups = texts + [""] * (width - len(texts))
    for index in range(1, len(groups)):
        if not groups[index] and (not spans or any(index in span[1:] for span in spans)):
            groups[index] = groups[index - 1]
    return groups


def _grouped(group: str, title: str) -> Column:
    """As in "Load" above "Torque", or "Dimensions (in)" above "Motor shaft"."""
    if not title or not group or group == title or is_label(title):
        return column_titled(title or group)
    own = column_titled(title)
    if own.field in FIELD_UNITS or not own.field or own.field in ("motor", "machine"):
        for words in (f"{group} {title}", f"{title} {group}"):
            if (both := column_titled(words)).field in FIELD_UNITS:
                return both
    parts = UNIT_AT_THE_END.fullmatch(group)
    if parts and own.field in FIELD_UNITS and not own.unit and is_unit(str(own.field), parts[2]):
        return replace(own, unit=parts[2])
    return own


def _with_units(header: Header, below: Row) -> Header:
    """The header joined with the row below it, if that row holds units and no figures."""
    units = [text_of(cell).strip(_BRACKETS).strip("-–") for cell in below] + [""] * len(header.columns)
    pairs = list(zip(header.columns, units, strict=False))
    filled = [(column.field, unit) for column, unit in pairs if unit and column.field in FIELD_UNITS]
    if not filled or not all(field and is_unit(field, unit) for field, unit in filled):
        return header
    columns = tuple(_with_unit(column, unit) for column, unit in pairs)
    return Header(columns, header.row, header.first_data_row + 1)


def _with_unit(column: Column, unit: str) -> Column:
    if not unit:
        return column
    return replace(column, unit=unit) if column.field else column_titled(f"{column.title} ({unit})")
