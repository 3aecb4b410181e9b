"""Keeps people's text as text when a spreadsheet opens our CSV."""

import re

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_PLAIN_NUMBER = re.compile(r" *[+-][0-9.,]* *")


def as_text(cell: str) -> str:
    """The cell, behind an apostrophe if a spreadsheet would run it as a formula. A number stays a number.

    >>> [as_text(cell) for cell in ("=1+1", " @SUM(A1)", "-2+3", "-20,5", "pump")]
    ["'=1+1", "' @SUM(A1)", "'-2+3", '-20,5', 'pump']
    """
    return f"'{cell}" if _FORMULA.match(cell) and not _PLAIN_NUMBER.fullmatch(cell) else cell
