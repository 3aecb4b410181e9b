"""One spelling for text that differs only in case, width, accents or Chinese script."""

import re
import unicodedata
from functools import cache

from opencc import OpenCC

HAN = "\u3400-\u9fff"
_HAS_HAN = re.compile(f"[{HAN}]")
# Footnote marks and ® would fuse with the word before them; soft hyphens and joiners would split one.
_MARKS = re.compile(r"[®™©]|[⁰¹²³⁴-⁹]+\u207e?")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200d\u2060\ufeff\u0300-\u036f]")
_GAP_IN_CHINESE = re.compile(rf"(?<=[{HAN}])\s+(?=[{HAN}])")
_HYPHENATED = re.compile(r"(?<=[a-zäöüß])-[ \n](?!und\b|oder\b|bzw\b|and\b|or\b)(?=[a-zäöü]{2})")
_SPELLED_UMLAUT = re.compile(r"(?<=[ao])e|(?<=[^q]u)e|(?<=^u)e")


@cache
def _converter() -> OpenCC:
    return OpenCC("t2s")


def simplified(text: str) -> str:
    """The text with traditional Chinese characters in their simplified forms."""
    if not _HAS_HAN.search(text):
        return text
    converted: str = _converter().convert(text.encode(errors="replace").decode())
    return converted


def fold(text: str) -> str:
    """The spelling in which texts are compared.

    >>> fold("ROTEX® ＧＳ Größe"), fold("聯軸 器"), fold("Naben- ausführung")
    ('rotex  gs grosse', '联轴器', 'nabenausfuhrung')
    """
    text = _HYPHENATED.sub("", _MARKS.sub(" ", text))
    text = _INVISIBLE.sub("", unicodedata.normalize("NFKD", text).casefold())
    return simplified(_GAP_IN_CHINESE.sub("", text))


def without_spelled_umlauts(word: str) -> str:
    """A folded word as it would be had its umlauts not been typed as two letters.

    >>> without_spelled_umlauts("groesse"), without_spelled_umlauts("ueberlast")
    ('grosse', 'uberlast')
    """
    return _SPELLED_UMLAUT.sub("", word)
