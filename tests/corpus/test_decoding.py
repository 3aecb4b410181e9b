import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpus.decoding import UndecodableTextError, decode_text

WESTERN = ["Größe;Drehmoment\n38;325\n", "40 °C", "Ø30", "Maß", "für", "kg·m²", "Kupplung „Süd“ – 5 €"]
SIMPLIFIED = ["功率,转速\n5,1500\n", "扭矩", "轴径（mm）", "温度 40 ℃", "弹性体需要定期更换吗？"]
TRADITIONAL = ["功率,轉速\n5,1500\n", "扭矩", "軸徑（mm）", "溫度 40 ℃", "彈性體需要定期更換嗎？"]
UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [(text, "cp1252") for text in WESTERN]
    + [(text, "gbk") for text in SIMPLIFIED + TRADITIONAL]
    + [(text, "big5") for text in TRADITIONAL]
    + [(text, encoding) for text in (WESTERN[0], SIMPLIFIED[0]) for encoding in UNICODE]
    + [("Größe der Kupplung für Lüfter", encoding) for encoding in ("cp850", "mac-roman")],
)
def test_text_reads_the_same_in_any_encoding(text, encoding):
    assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize("text", [WESTERN[0], TRADITIONAL[0], TRADITIONAL[0] + " "])
def test_a_stray_zero_does_not_make_a_file_utf16(text):
    assert decode_text(text.encode() + b"\0") == text


def test_a_damaged_byte_is_named_by_its_line():
    with pytest.raises(UndecodableTextError, match="line 2 is damaged"):
        decode_text("Größe\nfür".encode() + b"\xff")


def test_an_empty_file_is_empty_text():
    assert decode_text(b"") == ""


@pytest.mark.parametrize(
    "data",
    [b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"PK\x03\x04\x14\0\0\0", bytes(range(256)), b"\xff\xfeodd"],
)
def test_what_is_not_text_is_refused(data):
    with pytest.raises(UndecodableTextError, match="UTF-8"):
        decode_text(data)


@given(st.text(st.characters(exclude_categories=["C"])))
def test_utf8_is_never_taken_for_anything_else(text):
    assert decode_text(text.encode()) == text
