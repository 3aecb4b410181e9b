"""Cuts a text into pieces that each make sense alone."""

import re
from collections.abc import Iterator
from dataclasses import replace

from corpus.document import Piece
from corpus.ingest.blocks import Line, read_blocks, width
from corpus.ingest.sections import Placed, place_blocks
from corpus.search.language import detect_language

MAX_CHARACTERS = 2000
# Pieces aim well below the limit: a short one is found more surely, and is read when it is quoted.
_AIM = 800
_ENOUGH = 60
_LONGEST_LINE = 1000
_LONGEST_HEADER = MAX_CHARACTERS - _LONGEST_LINE - 1
_HEADER_ROWS = 4
_WORDS_TO_DIFFER = 8
_BREAKS = (re.compile(r".*(?:[.!?;] |[。！？；])"), re.compile(r".*[\s，、]"))


def cut_into_pieces(text: str, language: str) -> list[Piece]:
    """The pieces of a text that is mainly in one language."""
    pieces: list[Piece] = []
    for group in _groups(place_blocks(list(read_blocks(text)), language)):
        is_table = group[-1].block.kind == "table"
        headings = next((p for p in group if p.block.kind != "heading"), group[-1]).headings
        for header, lines in _table_parts(group) if is_table else _prose_parts(group):
            content = "\n".join(line.text.rstrip("\t") for line in (*header, *lines))
            piece = Piece(
                text=content,
                language=detect_language(content, language, _WORDS_TO_DIFFER),
                headings=headings,
                page=lines[0].page,
                lines=(lines[0].number, lines[-1].number),
                is_table=is_table,
            )
            pieces.append(piece)
    return pieces


def _groups(blocks: Iterator[Placed]) -> Iterator[list[Placed]]:
    """Runs of prose, and tables, each with the headings that lead into it."""
    group: list[Placed] = []
    for placed in blocks:
        if group and _starts_group(group, placed):
            yield group
            group = []
        group.append(placed)
    if group:
        yield group


def _starts_group(group: list[Placed], placed: Placed) -> bool:
    last, block = group[-1].block, placed.block
    body = sum(width(member.block.text) for member in group if member.block.kind != "heading")
    if last.kind == "table" or last.lines[-1].page != block.lines[0].page:
        return True
    if placed.opens_section:
        return body > 0 or len(group) > 1
    if block.kind == "heading":
        return body >= _ENOUGH or len(group) > _HEADER_ROWS
    if block.kind == "table":
        return body >= _ENOUGH
    return body >= _ENOUGH and last.kind != "heading" and body + width(block.text) > _AIM


def _prose_parts(group: list[Placed]) -> Iterator[tuple[list[Line], list[Line]]]:
    lines = [part for placed in group for line in placed.block.lines for part in _shortened(line)]
    for part in _packed(lines, room=MAX_CHARACTERS, aim=_AIM + _ENOUGH):
        yield [], part


def _table_parts(group: list[Placed]) -> Iterator[tuple[list[Line], list[Line]]]:
    """Some rows at a time, each time under the table's caption and header."""
    *before, table = group
    caption = [line for placed in before for line in placed.block.lines]
    rows = [_trimmed(line) for line in table.block.lines]
    lines = [part for line in caption + rows for part in _shortened(line)]
    header = (caption + rows)[: len(caption) + _header_rows(rows)]
    while _length(header) > _LONGEST_HEADER:
        header = header[1:] if len(header) > 1 else []
    room = MAX_CHARACTERS - _length(header)
    for index, part in enumerate(_packed(lines, room, aim=_AIM, start=len(caption) + _header_rows(rows))):
        yield [line for line in header if index and line.number < part[0].number], part


def _header_rows(rows: list[Line]) -> int:
    """The first row, the next if that was only a caption, and those that go on under spanning cells."""
    count = 2 if sum(map(bool, rows[0].cells)) <= 2 and len(rows) > 1 and len(rows[1].cells) > 2 else 1
    while count < min(len(rows), _HEADER_ROWS) and not rows[count].cells[0]:
        count += 1
    return count


def _trimmed(row: Line) -> Line:
    """Empty cells at the end say nothing; those before a figure keep it in its column."""
    return replace(row, text=row.text.rstrip("| \t") + (" |" if row.text.startswith("|") else ""))


def _packed(lines: list[Line], room: int, aim: int, start: int = 0) -> Iterator[list[Line]]:
    """Runs of lines within `room`, ended near `aim` where a sentence or a group of rows ends."""
    part: list[Line] = []
    length = filled = 0
    for index, line in enumerate(lines):
        continues = not line.cells[0] or line.text[0].islower()
        if part and (length + len(line.text) > room or (filled >= aim and not continues)):
            yield part
            part, length, filled = [], 0, 0
        part.append(line)
        length += len(line.text) + 1
        filled += width(line.text) if index >= start else 0
    yield part


def _shortened(line: Line) -> Iterator[Line]:
    """A very long line in parts, broken after a sentence, or failing that a word."""
    text = line.text
    while len(text) > _LONGEST_LINE:
        ends = (match.end() for pattern in _BREAKS if (match := pattern.match(text, 0, _LONGEST_LINE)))
        end = next((end for end in ends if end > _LONGEST_LINE // 4), _LONGEST_LINE)
        yield replace(line, text=text[:end].rstrip())
        text = text[end:].lstrip()
    if text:
        yield replace(line, text=text)


def _length(lines: list[Line]) -> int:
    return sum(len(line.text) + 1 for line in lines)
