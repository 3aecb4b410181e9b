"""Finds a list's header and says what each column holds."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import islice

from agent.reading.headers import read_header
from agent.reading.quantity import read_value
from agent.wording import wording_for
from agent.wording.summary import report_text
from agent.wording.terms import unit_in
from corpus.languages import DEFAULT_LANGUAGE, LANGUAGES, load
from shaftwise.batch.sheet import MAX_COLUMNS, Row, Sheet, text_of
from shaftwise.commands import CommandError
from tools.application import FIELD_UNITS, Application

HEADER_WITHIN = 30
_LONGEST_HEADER = 120
_BRACKETS = "()[]（）【】"
_UNIT_AT_THE_END = re.compile(r"(.+)[(\[（【_]([^()\[\]（）【】_]+)[)\]）】]?")


@dataclass(frozen=True)
class Column:
    """A column's title, the field that it holds if we know it, and the unit that it names if any."""

    title: str
    field: str | None = None
    unit: str = ""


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
        top.extend(islice(sheet.rows(), HEADER_WITHIN + 1))
    headers = [
        Header(tuple(_column(text_of(cell)) for cell in row[: MAX_COLUMNS + 1]), index, index + 1)
        for index, row in enumerate(top[:HEADER_WITHIN])
    ]
    best = max(headers, key=lambda header: len(header.fields), default=None)
    if best is None or len(best.fields) < 2:
        return None
    return _with_units(best, top[best.first_data_row]) if best.first_data_row < len(top) else best


def is_label(title: str) -> bool:
    """Whether a column only names or annotates its rows, as "Item" or "Bemerkung" do."""
    return folded(title) in words_for("labels")


def folded(text: str) -> str:
    """Text without what does not tell two spellings apart.

    >>> folded("Very heavy") == folded("very_heavy"), folded("Pos.")
    (True, 'pos')
    """
    return re.sub(r"[\s_.:：-]", "", text.casefold())


@cache
def words_for(key: str) -> frozenset[str]:
    """A list of words from report.toml, in all languages at once."""
    lists = (report_text(wording_for(language), "batch", key) for language in LANGUAGES)
    return frozenset(folded(word) for words in lists for word in words.split(","))


def _column(title: str) -> Column:
    title = " ".join(title.split())
    if len(title) > _LONGEST_HEADER:
        return Column(f"{title[:_LONGEST_HEADER]}…")
    if not title or is_label(title):
        return Column(title)
    known = _own_names().get(folded(title)) or _own_name_with_unit(title) or read_header(title)
    return Column(title, *known) if known else Column(title)


def _own_name_with_unit(title: str) -> tuple[str, str] | None:
    """As in "Shaft 1 (in)" or "drive_shaft_in"."""
    parts = _UNIT_AT_THE_END.fullmatch(title)
    field, unit = _own_names().get(folded(parts[1]), ("", "")) if parts else ("", "")
    return (
        (field, parts[2])
        if parts and field in FIELD_UNITS and not unit and _is_unit(field, parts[2])
        else None
    )


@cache
def _own_names() -> dict[str, tuple[str, str]]:
    """A field's name carries its unit; its label in a language does not."""
    fields = Application.model_fields
    titles = {name.rpartition("_")[0]: name for name in fields if unit_in(name)}
    for language in LANGUAGES:
        titles |= {wording_for(language).field(name): name for name in fields}
        for name, words in load(language, "report")["titles"].items():
            titles |= dict.fromkeys(words.split(","), name)
    without_unit = {folded(title): (name, "") for title, name in titles.items()}
    return without_unit | {folded(name): (name, FIELD_UNITS.get(name, "")) for name in fields}


def _with_units(header: Header, below: Row) -> Header:
    """The header joined with the row below it, if that row holds units and no figures."""
    units = [text_of(cell).strip(_BRACKETS).strip("-–") for cell in below] + [""] * len(header.columns)
    pairs = list(zip(header.columns, units, strict=False))
    filled = [(column.field, unit) for column, unit in pairs if unit and column.field in FIELD_UNITS]
    if not filled or not all(field and _is_unit(field, unit) for field, unit in filled):
        return header
    columns = tuple(_with_unit(column, unit) for column, unit in pairs)
    return Header(columns, header.row, header.first_data_row + 1)


def _with_unit(column: Column, unit: str) -> Column:
    if not unit:
        return column
    return replace(column, unit=unit) if column.field else _column(f"{column.title} ({unit})")


def _is_unit(field: str, words: str) -> bool:
    if re.match(r"[-+±Øø]?[\d.,]+(?![\d/^⁻])", words):
        return False
    for figure in (10, 1000):  # One or the other is within the field's range in any usual unit.
        with suppress(ValueError):
            read_value(field, f"{figure} {words}", DEFAULT_LANGUAGE)
            return True
    return False
