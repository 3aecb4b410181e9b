"""An ingested document as it is stored: its text in pieces, from which every index can be rebuilt."""

import hashlib
from functools import cached_property
from typing import Literal

from pydantic import BaseModel, ConfigDict

from corpus.passage import Passage


def fingerprint(*parts: str) -> str:
    """A short, stable name for some content.

    >>> fingerprint("a", "b") == fingerprint("ab")
    False
    """
    return hashlib.sha256("\0".join(parts).encode(errors="replace")).hexdigest()[:20]


class Piece(BaseModel):
    """A few paragraphs, or some rows of a table under its header."""

    model_config = ConfigDict(frozen=True)

    text: str
    language: str
    headings: tuple[str, ...]
    """From the product down to the nearest heading."""
    page: int | None
    lines: tuple[int, int]
    """The first and the last line in the file's text, not counting a repeated table header."""
    is_table: bool


class Document(BaseModel):
    """One file's pieces."""

    model_config = ConfigDict(frozen=True)

    format: Literal[1] = 1
    name: str
    origin: str
    """The path that it was read from, by which a changed file is known again."""
    language: str
    pieces: tuple[Piece, ...]
    scanned_pages: tuple[int, ...] = ()
    """The pages of a PDF that are pictures, and so are not among the pieces."""

    @cached_property
    def digest(self) -> str:
        """The same for the same content, whatever the file's name or encoding."""
        pieces = (piece.model_dump_json(exclude={"lines"}) for piece in self.pieces)
        return fingerprint(*pieces, *map(str, self.scanned_pages))

    @cached_property
    def passages(self) -> list[Passage]:
        """The pieces as citations. An id stays valid for as long as its text stays in the document."""
        return [self._passage(piece) for piece in self.pieces]

    def _passage(self, piece: Piece) -> Passage:
        title = " › ".join(piece.headings)
        place = (self.name, title, f"p. {piece.page}" if piece.page else "")
        source = ", ".join(filter(None, place))
        return Passage(
            id=f"doc:{fingerprint(source, piece.text)}",
            text=piece.text,
            language=piece.language,
            source=source,
            collection="documents",
            title=title,
        )
