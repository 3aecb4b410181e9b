"""Settles "1.030" and "1,500" by how the rest of the file writes its numbers."""

import re
from collections.abc import Iterator

_NUMBER = re.compile(r"\d+(?:[.,]\d+)+")
_AMBIGUOUS = re.compile(r"(?<![\d.,])(?!0)(\d{1,3})([.,])(\d{3})(?![\d]|[.,]\d)")
_OTHER = {".": ",", ",": "."}
_FULL_WIDTH = str.maketrans("０１２３４５６７８９．，", "0123456789.,")


def marks_shown(text: str) -> Iterator[str]:
    """The decimal mark that each number in a cell proves.

    >>> [list(marks_shown(cell)) for cell in ("1,5 kW", "0.038", "1.030", "1.030,5", "1,200,000", "30")]
    [[','], ['.'], [], [','], ['.'], []]
    """
    for number in _NUMBER.findall(text.translate(_FULL_WIDTH)):
        marks = re.findall("[.,]", number)
        if len(marks) == 1 and not _AMBIGUOUS.fullmatch(number):
            yield marks[0]
        elif len(set(marks)) == 2:
            yield marks[-1]
        elif len(marks) > 1 and re.fullmatch(r"\d{1,3}(?:[.,]\d{3})+", number):
            yield _OTHER[marks[0]]


def settled(text: str, mark: str) -> str:
    """The cell with each ambiguous number rewritten so that it can be read only one way.

    >>> settled("1.030 kg", ","), settled("1.030 kg", "."), settled("1.5", ",")
    ('1030 kg', '1.0300 kg', '1.5')
    """

    def rewritten(match: re.Match[str]) -> str:
        return f"{match[1]}.{match[3]}0" if match[2] == mark else match[1] + match[3]

    return _AMBIGUOUS.sub(rewritten, text.translate(_FULL_WIDTH))
