"""Finds an operator's files and reads their text."""

import io
import logging
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from corpus.decoding import UndecodableTextError, decode_text
from corpus.errors import DocumentError

if TYPE_CHECKING:
    from pypdf import PageObject

SUFFIXES = (".txt", ".text", ".md", ".markdown", ".pdf")
MAX_BYTES = 50_000_000
MAX_CHARACTERS = 2_000_000
MAX_PAGES = 1000
PAGE_BREAK = "\f"
_FEWEST_LETTERS = 30
_LINE_END = re.compile(r"\r\n?|[\x85\u2028\u2029]")
_UNPRINTABLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0b\x0e-\x1f\x7f-\x9f\ud800-\udfff]")
_TWO_COLUMNS = re.compile(r"^ *(?:\S+ ){4,}\S+ {3,}(?:\S+ ){4,}\S+ *$", re.MULTILINE)


@dataclass(frozen=True)
class FileText:
    """What could be read of a file."""

    text: str
    """With a form feed after each page of a PDF."""
    scanned_pages: tuple[int, ...] = ()
    """The pages of a PDF that show a picture and next to no text."""


def find_files(path: Path) -> list[Path]:
    """A file itself, or the readable kinds of file anywhere in a folder, hidden ones aside."""
    if not path.is_dir():
        return [path]
    found = sorted(
        file
        for file in path.rglob("*")
        if file.suffix.lower() in SUFFIXES
        and file.is_file()
        and not any(part.startswith(".") for part in file.relative_to(path).parts)
    )
    if not found:
        raise DocumentError(f"{path}: no text, Markdown or PDF file in this folder")
    return found


def read_text(path: Path) -> FileText:
    """The text of a file, in one spelling."""
    try:
        data = _read_bytes(path)
        is_pdf = path.suffix.lower() == ".pdf" or data.startswith(b"%PDF-")
        pages = list(_pdf_pages(data)) if is_pdf else []
        text = "".join(page + PAGE_BREAK for page, _ in pages) if is_pdf else decode_text(data)
        _check_length(len(text))
        if is_pdf and not any(map(str.isalpha, text)):
            raise DocumentError("the PDF has no text layer, so it is probably scanned; run OCR on it first")
    except OSError as error:
        raise DocumentError(f"{path}: {error.strerror}") from error
    except (DocumentError, UndecodableTextError) as error:
        raise DocumentError(f"{path}: {error}") from error
    text = _UNPRINTABLE.sub("", _LINE_END.sub("\n", text)).replace("\xa0", " ")
    scanned = tuple(number for number, (_, is_scanned) in enumerate(pages, start=1) if is_scanned)
    return FileText(unicodedata.normalize("NFC", text), scanned)


def _read_bytes(path: Path) -> bytes:
    size = path.stat().st_size
    if not path.is_file() or path.suffix.lower() not in (*SUFFIXES, ""):
        raise DocumentError(f"not a kind of file that can be read; these are: {', '.join(SUFFIXES)}")
    if size > MAX_BYTES:
        raise DocumentError(f"too large: {size / 1e6:.0f} MB, and the limit is {MAX_BYTES / 1e6:.0f} MB")
    return path.read_bytes()


def _check_length(characters: int) -> None:
    if characters > MAX_CHARACTERS:
        raise DocumentError(f"too large: more than {MAX_CHARACTERS:,} characters of text; split the file")


def _pdf_pages(data: bytes) -> Iterator[tuple[str, bool]]:
    """Each page's text, and whether the page is a scan."""
    from pypdf import PdfReader

    # It reports each flaw that it works around, which tells an operator nothing.
    logging.getLogger("pypdf").setLevel(logging.CRITICAL)
    try:
        reader = PdfReader(io.BytesIO(data))
        # Many PDFs are encrypted only to restrict printing, and open with an empty password.
        if reader.is_encrypted and not reader.decrypt(""):
            raise DocumentError("the PDF is encrypted; save a copy without its password")
        if len(reader.pages) > MAX_PAGES:
            raise DocumentError(f"too large: {len(reader.pages)} pages, and the limit is {MAX_PAGES}")
        characters = 0
        for page in reader.pages:
            text = _page_text(page).replace(PAGE_BREAK, "\n")
            characters += len(text)
            _check_length(characters)
            yield text, _is_scanned(page, text)
    except DocumentError:
        raise
    except Exception as error:  # a damaged PDF makes the parser raise almost anything
        raise DocumentError(f"not a readable PDF ({error})") from error


def _is_scanned(page: "PageObject", text: str) -> bool:
    """A blank page is no scan, and a scan may bear a stamped page number or heading."""
    return sum(map(str.isalpha, text)) < _FEWEST_LETTERS and len(page.images) > 0


def _page_text(page: "PageObject") -> str:
    """The page as laid out, which keeps paragraphs and table columns, unless that loses or mixes text."""
    plain = page.extract_text()
    if not plain.strip():
        return ""
    laid_out = page.extract_text(extraction_mode="layout")
    is_whole = len("".join(laid_out.split())) >= 0.95 * len("".join(plain.split()))
    laid_out = re.sub(r" {4,}", "   ", laid_out)
    return laid_out if is_whole and len(_TWO_COLUMNS.findall(laid_out)) < 2 else plain
