"""Reads a file into a document, and decides which stored document it is a version of."""

from collections.abc import Mapping
from pathlib import Path

from corpus.document import Document
from corpus.errors import DocumentError
from corpus.ingest.files import read_text
from corpus.ingest.pieces import cut_into_pieces
from corpus.search.language import detect_language


def read_document(path: Path, stored: Mapping[str, Document]) -> Document:
    """The document in a file. It bears the name of the stored one that it is to replace, if any."""
    content = read_text(path)
    language = detect_language(content.text)
    pieces = cut_into_pieces(content.text, language)
    if not any(character.isalpha() for piece in pieces for character in piece.text):
        raise DocumentError(f"{path}: there is no text in this file")
    origin = Path(str(path.resolve()).encode(errors="replace").decode())
    return Document(
        name=_name(origin, stored),
        origin=str(origin),
        language=language,
        pieces=tuple(pieces),
        scanned_pages=content.scanned_pages,
    )


def _name(origin: Path, stored: Mapping[str, Document]) -> str:
    """The file's name, with as many of its folders as tell it from another file that is still there."""
    for document in stored.values():
        if document.origin == str(origin):
            return document.name
    names = ("/".join(origin.parts[-depth:]) for depth in range(1, len(origin.parts)))
    free = (name for name in names if name not in stored or not Path(stored[name].origin).exists())
    return next(free, origin.as_posix())
