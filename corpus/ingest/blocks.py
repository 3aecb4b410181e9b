"""Groups a text's lines into headings, paragraphs, lists and tables.

Text that came out of a PDF marks none of these, so they are told by their shape.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Literal

from corpus.ingest.files import PAGE_BREAK
from corpus.ingest.markup import plain_text
from corpus.search.spelling import HAN

_MARKED_HEADING = re.compile(r"(#{1,6}) +(\S.*)")
_RULE = re.compile(r"[-=_*|:+\s]*")
_UNDERLINE = re.compile(r"={3,}|-{3,}")
_BULLET = re.compile(r"[-*•●–] ")
_COLUMN_GAP = re.compile(r" {3,}")
_NOT_A_HEADING = re.compile(r"[.,;!?。，；！？]$|[=≥≤→，。]|[:：] *\S|^[\W⁰¹²³⁴-⁹]|^\d\)|^[A-Za-z]_")
_HAN = re.compile(f"[{HAN}]")
_LONGEST_HEADING = 85


@dataclass(frozen=True)
class Line:
    """A line without its markup, and where it stood."""

    text: str
    number: int
    page: int | None

    @property
    def cells(self) -> list[str]:
        """The line as a table row; one cell if it is none."""
        row = self.text.removeprefix("|").split("|") if self.text.startswith("|") else self.text.split("\t")
        return [cell.strip() for cell in row]


@dataclass(frozen=True)
class Block:
    """Lines that belong together."""

    kind: Literal["heading", "paragraph", "list", "table"]
    lines: tuple[Line, ...]
    level: int | None = None
    """The level of a heading that Markdown marks."""

    @property
    def text(self) -> str:
        """The lines, joined."""
        return "\n".join(line.text for line in self.lines)


def width(text: str) -> int:
    """The length of a text, counting a Chinese character as the three letters that it roughly stands for."""
    return len(text) + 2 * len(_HAN.findall(text))


def read_blocks(text: str) -> Iterator[Block]:
    """The blocks of a text in order.

    >>> [block.kind for block in read_blocks("Hubs\\n\\nThey clamp.\\n\\nSize\\tBore\\n38\\t45")]
    ['heading', 'paragraph', 'table']
    """
    for (is_filled, _), run in groupby(_lines(text), lambda line: (bool(line.text.strip()), line.page)):
        if is_filled:
            yield from _blocks(list(run))


def _lines(text: str) -> Iterator[Line]:
    number = 0
    for page, content in enumerate(text.split(PAGE_BREAK), start=1):
        for line in content.split("\n"):
            number += 1
            line = plain_text(line.strip(" "))
            if not line.startswith("|") and len(_COLUMN_GAP.findall(line)) > 1 and "\t" not in line:
                line = _COLUMN_GAP.sub("\t", line)
            yield Line(re.sub(" {2,}", " ", line).strip(" "), number, page if PAGE_BREAK in text else None)


def _blocks(lines: list[Line]) -> Iterator[Block]:
    """The blocks in a run of lines with no empty one between them."""
    if len(lines) > 1 and _UNDERLINE.fullmatch(lines[1].text) and _shape(lines[0]) == "text":
        yield Block("heading", (lines[0],), level=1 if "=" in lines[1].text else 2)
        lines = lines[2:]
    for shape, run in groupby((line for line in lines if not _RULE.fullmatch(line.text)), _shape):
        group = tuple(run)
        if shape == "marked":
            yield from map(_marked_heading, group)
        elif shape == "row" and len(group) > 1:
            yield Block("table", group)
        else:
            yield from _prose(group)


def _shape(line: Line) -> str:
    if _MARKED_HEADING.match(line.text):
        return "marked"
    is_indented_prose = line.text.rfind("\t") == 0
    return "row" if len(line.cells) > 1 and not is_indented_prose else "text"


def _marked_heading(line: Line) -> Block:
    marks, _, title = line.text.partition(" ")
    return Block("heading", (Line(title.strip("# "), line.number, line.page),), level=len(marks))


def _prose(lines: tuple[Line, ...]) -> Iterator[Block]:
    first, *rest = lines
    opens_text = rest and not rest[0].text[0].islower() and width(first.text) < 0.6 * width(rest[0].text)
    if _is_heading(first.text) and (not rest or opens_text):
        yield Block("heading", (first,))
        lines = tuple(rest)
    if lines:
        yield Block("list" if _BULLET.match(lines[0].text) else "paragraph", lines)


def _is_heading(text: str) -> bool:
    has_a_word = re.search(rf"[^\W\d_]{{4}}|[{HAN}]{{2}}", text)
    return bool(has_a_word) and width(text) <= _LONGEST_HEADING and not _NOT_A_HEADING.search(text)
