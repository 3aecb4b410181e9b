"""Finds the encoding of a user's text file.

General detectors guess badly on a few lines of figures with one umlaut or one Chinese header, which is what
our users' files look like. So each legacy code page is tried, and judged by how much of its reading is
characters that an engineer writing in one of our languages would use.
"""

import codecs
import re
from collections.abc import Callable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE_CHARACTERS = 20_000
_LEAST_PLAUSIBLE = 0.6
_PADDING_SHARE = 0.1
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_WESTERN = re.compile(r"[äöüÄÖÜßéèêàâçñáíóúôÉØø°º²³¹µ·×±½–—„“”‚‘’«»€£®©™§•…\xa0]")
_CHINESE_SIGNS = frozenset(
    "，。、；：？！（）【】「」『』《》“”‘’—–…·～％／－＋＝°℃×±≤≥ΦφØ²³㎜㎏㎡　０１２３４５６７８９．"
)


class UndecodableTextError(ValueError):
    """The bytes are not text in any encoding that we can recognise."""


def decode_text(data: bytes) -> str:
    """The text of a file, without its byte-order mark. Line ends are left as they are.

    >>> [decode_text("Größe".encode(code)) for code in ("utf-8-sig", "utf-16", "cp1252")]
    ['Größe', 'Größe', 'Größe']
    >>> decode_text("聯軸器".encode("big5")), decode_text("联轴器".encode("gbk"))
    ('聯軸器', '联轴器')
    """
    declared = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    text = _decode(data, declared) if declared else _guess(data)
    if text is None or _CONTROL.search(text):
        raise UndecodableTextError(f"not text in a known encoding{_first_fault(data)}; save it as UTF-8")
    return text.lstrip("\ufeff")


def _guess(data: bytes) -> str | None:
    if b"\0" in data:
        return _with_zeros(data)
    if (text := _decode(data, "utf-8")) is not None:
        return text
    readings = [
        (_share(text, is_usual), text)
        for encoding, is_usual in _CODE_PAGES
        if (text := _decode(data, encoding)) is not None
    ]
    share, text = max(readings, key=lambda reading: reading[0])
    return text if share >= _LEAST_PLAUSIBLE else None


def _with_zeros(data: bytes) -> str | None:
    """Zero bytes are the halves of UTF-16, or else a little padding that an export left."""
    if data.count(0) < _PADDING_SHARE * len(data) and (text := _decode(data.replace(b"\0", b""), "utf-8")):
        return text
    little_endian = data[1::2].count(0) >= data[::2].count(0)
    text = _decode(data, "utf-16-le" if little_endian else "utf-16-be") or ""
    usual = _share(text, lambda character: _is_western(character) or _is_everyday_chinese(character))
    return text if text and (text.isascii() or usual >= _LEAST_PLAUSIBLE) else None


def _first_fault(data: bytes) -> str:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        return f" (read as UTF-8, line {line} is damaged)"
    return ""


def _decode(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _share(text: str, is_usual: Callable[[str], bool]) -> float:
    """The share of the characters beyond ASCII that are usual ones."""
    characters = _NOT_ASCII.findall(text)[:_SAMPLE_CHARACTERS]
    return sum(map(is_usual, characters)) / max(len(characters), 1)


def _is_western(character: str) -> bool:
    return _WESTERN.match(character) is not None


def _is_everyday_chinese(character: str) -> bool:
    """Both national standards put their few thousand everyday characters in one block."""
    return (
        character in _CHINESE_SIGNS
        or b"\xb0\xa1" <= character.encode("gb2312", "ignore") <= b"\xd7\xf9"
        or b"\xa4\x40" <= character.encode("big5", "ignore") <= b"\xc6\x7e"
    )


# The first wins a tie: "°C" in Windows-1252 is also a valid character in Big5.
_CODE_PAGES = (
    ("cp1252", _is_western),
    ("gb18030", _is_everyday_chinese),
    ("cp950", _is_everyday_chinese),
    ("cp850", _is_western),
    ("mac-roman", _is_western),
)
