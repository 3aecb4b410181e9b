"""Reads tables from the catalogue texts and from tools/data, with no code of the product's own loader."""

import csv
import re
from pathlib import Path

DATA = Path(__file__).parents[2] / "tools" / "data"
DE, EN, ZH = "rotex-gs.de.txt", "rotex-gs-toolflex.en.txt", "rotex-gs.zh-Hant.txt"
SERVO, GEAREX = "servo-selection.de.txt", "gearex.de.txt"

_POWER = re.compile(r"\$?([\d.]+) (?:x|\\times) 10 ?(?:⁻(.)|\^\{-(\d)\}\$)")
_MARKS = re.compile(r"[¹²³⁴]⁾|<sup>\d\)</sup>|NEW|[*±+°]")


def value(cell):
    """A cell as a number, a text or None, without its footnote marks.

    >>> value("0,19 x 10 ⁻⁴"), value("30 ⁴⁾"), value("±0,3"), value("M2,5"), value("–")
    (1.9e-05, 30.0, 0.3, 'M2.5', None)
    """
    text = cell.replace(",", ".").strip()
    if power := _POWER.fullmatch(text):
        return float(f"{power[1]}e-{power[3] or '⁰¹²³⁴⁵⁶'.index(power[2])}")
    text = _MARKS.sub("", text).strip()
    if text in ("", "-", "–", "—"):
        return None
    number = text.replace(" ", "")
    return float(number) if re.fullmatch(r"-?[\d.]+", number) else text


def scaled(number, unit):
    """A number in multiples of a unit such as 1e-6, free of rounding noise."""
    return round(number / unit, 9)


class Catalogues:
    """The catalogue texts, addressed by file and line number."""

    def __init__(self, shared):
        self._folder = shared / "catalogues"

    def cells(self, name, first, last=None):
        """The raw cells of each line; a table is tab-separated or in Markdown."""
        lines = (self._folder / name).read_text(encoding="utf-8").split("\n")[first - 1 : last or first]
        return [line.split("|")[1:-1] if line.startswith("|") else line.split("\t") for line in lines]

    def rows(self, name, first, last, columns):
        """Each line by the names in `columns`; `_` skips a cell. Mere captions are left out."""
        lines = [line for line in self.cells(name, first, last) if any(cell.strip() for cell in line[1:])]
        return [
            {key: value(cell) for key, cell in zip(columns.split(), line, strict=False) if key != "_"}
            for line in lines
        ]

    def bores(self, name, header):
        """The bores over the columns of a friction table."""
        return [int(bore) for cell in self.cells(name, header)[0] for bore in re.findall(r"\d+", cell)]

    def friction(self, name, header, last):
        """Size -> bore -> torque as printed. A cell beyond the last column stands under the bore None."""
        bores = [*self.bores(name, header), None]
        return {
            int(re.match(r"\s*(\d+)", size)[1]): {
                bore: value(cell) for bore, cell in zip(bores, cells, strict=False) if cell.strip()
            }
            for size, *cells in self.cells(name, header + 1, last)
            if any(cell.strip() for cell in cells)
        }


def shipped(table):
    """The rows of one of the product's tables."""
    lines = (DATA / f"{table}.csv").read_text(encoding="utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return [{column: value(cell) for column, cell in row.items()} for row in rows]


def by(rows, *columns):
    """Rows by their key, which is a tuple if it has several columns."""
    keys = [tuple(row[column] for column in columns) for row in rows]
    assert len(set(keys)) == len(keys), f"rows share a key: {keys}"
    return {key if len(key) > 1 else key[0]: row for key, row in zip(keys, rows, strict=True)}


def pairs(cell):
    """A cell such as `3:0.8 4:0.9`."""
    return {float(key): float(number) for key, number in (pair.split(":") for pair in cell.split())}


def correct(row, column, used, correction):
    """Replace a printed cell, which needs a recorded correction and must be a real change."""
    assert correction in by(shipped("corrections"), "id"), f"{correction} is not a recorded correction"
    assert row[column] != used, f"{correction} changes nothing"
    row[column] = used


def differences(table, reading, *key, unread=()):
    """Each cell in which a shipped table differs from the reading, as (key, column, shipped, read).

    A shipped column that the reading lacks counts as different unless it is named in `unread`. The column
    `correction` holds no figure; it only has to name recorded corrections.
    """
    ours, theirs = by(reading, *key), by(shipped(table), *key)
    assert list(theirs) == list(ours), f"{table} has other rows"
    named = {word for row in theirs.values() for word in (row.pop("correction", None) or "").split()}
    assert named <= set(by(shipped("corrections"), "id")), f"{table} names an unknown correction"
    return [
        (name, column, cell, ours[name].get(column, "not read"))
        for name, row in theirs.items()
        for column, cell in row.items()
        if column not in unread and cell != ours[name].get(column, "not read")
    ]
