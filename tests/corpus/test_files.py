import os

import pytest

from corpus.errors import DocumentError
from corpus.ingest.files import MAX_BYTES, MAX_CHARACTERS, find_files
from corpus.ingest.reader import read_document
from tests.support.catalogue_files import MANUAL, SCAN, Placed, write, write_pdf

PROSE = "The spider is stored in a dry place and is kept away from the light."


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (MANUAL, "cp1252"),
        (MANUAL, "utf-16"),
        (MANUAL.replace("\n", "\r\n"), "utf-8-sig"),
        (MANUAL.replace("\n", "\r"), "utf-8"),
        (MANUAL.replace("ä", "a\u0308"), "utf-8"),
        (MANUAL.replace("Regal", "\x1b[32mRegal\x1b[0m"), "utf-8"),
        ("\n\n" + MANUAL.replace(" ", "\xa0"), "utf-8"),
    ],
)
def test_a_file_saved_another_way_is_the_same_document(tmp_path, manual, text, encoding):
    assert (
        read_document(write(tmp_path, "other.txt", text, encoding), {}).digest
        == read_document(manual, {}).digest
    )


@pytest.mark.parametrize(
    ("text", "encoding", "language"),
    [
        (PROSE, "ascii", "en"),
        (MANUAL, "utf-8", "de"),
        ("彈性體應存放於乾燥處。", "big5", "zh-Hant"),
        ("弹性体应存放在干燥处。", "gbk", "zh-Hans"),
    ],
)
def test_the_language_is_found(tmp_path, text, encoding, language):
    assert read_document(write(tmp_path, "a.txt", text, encoding), {}).language == language


def test_a_pdf_gives_pages_sections_and_table_headers(tmp_path):
    rows = [(f"{size}", f"M{size}", f"{size * 1000} Nm") for size in range(10, 70)]
    pages = [["Storage", "", PROSE], [], ["Tightening", "", ("Size", "Screw", "Torque"), *rows]]
    first, *table = read_document(write_pdf(tmp_path / "works.pdf", pages), {}).passages
    assert (first.source, first.text) == ("works.pdf, Storage, p. 1", f"Storage\n{PROSE}")
    assert len(table) > 1
    assert {passage.source for passage in table} == {"works.pdf, Tightening, p. 3"}
    assert all("Size\tScrew\tTorque\n" in passage.text for passage in table)
    assert table[-1].text.endswith("69\tM69\t69000 Nm")


def test_scanned_pages_are_told_from_blank_and_illustrated_ones(tmp_path):
    pages = [[PROSE], [SCAN], [], [SCAN, PROSE], [SCAN, "Page 5"]]
    assert read_document(write_pdf(tmp_path / "a.pdf", pages), {}).scanned_pages == (2, 5)


@pytest.mark.parametrize("rows", [2, 6])
def test_two_columns_of_prose_are_read_one_after_the_other(tmp_path, rows):
    left = [f"the spider number {row} is kept in a dry place and" for row in range(rows)]
    right = [f"each hub of batch {row} is oiled before it is packed" for row in range(rows)]
    page = [
        Placed(x, 800 - 12 * row, line)
        for x, column in ((50, left), (320, right))
        for row, line in enumerate(column)
    ]
    pieces = read_document(write_pdf(tmp_path / "a.pdf", [page]), {}).pieces
    assert " ".join(piece.text for piece in pieces).split() == " ".join(left + right).split()


def test_a_table_of_two_wordy_columns_keeps_its_rows(tmp_path):
    rows = [(f"hub {row} slips on the shaft", "", f"tighten screw {row} to its torque") for row in range(5)]
    (piece,) = read_document(write_pdf(tmp_path / "a.pdf", [rows]), {}).pieces
    assert "hub 3 slips on the shaft tighten screw 3" in " ".join(piece.text.split())


def test_a_pdf_that_only_restricts_printing_is_read(tmp_path):
    assert read_document(write_pdf(tmp_path / "a.pdf", [[PROSE]], password=""), {}).pieces[0].text == PROSE


def oversized(folder):
    path = write(folder, "a.txt", "")
    os.truncate(path, MAX_BYTES + 1)
    return path


def truncated_pdf(folder):
    path = write_pdf(folder / "a.pdf", [[PROSE]])
    os.truncate(path, 200)
    return path


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda folder: folder / "absent.txt", "No such file"),
        (lambda folder: write(folder, "a.txt", " \n\n"), "no text in this file"),
        (lambda folder: write(folder, "a.txt", "\x89PNG\x00\x01\x02", "latin-1"), "not text"),
        (lambda folder: write(folder, "a.docx", "PK"), "not a kind of file"),
        (lambda folder: write(folder, "a.pdf", PROSE), "not a readable PDF"),
        (truncated_pdf, "not a readable PDF"),
        (lambda folder: write_pdf(folder / "a.pdf", [[], ["2"]]), "scanned"),
        (lambda folder: write_pdf(folder / "a.pdf", [[PROSE]], password="secret"), "encrypted"),
        (oversized, "limit is 50 MB"),
        (lambda folder: write(folder, "a.txt", "a" * (MAX_CHARACTERS + 1)), "split the file"),
    ],
)
def test_a_bad_file_is_refused_by_name_and_cause(tmp_path, make, cause):
    path = make(tmp_path)
    with pytest.raises(DocumentError, match=cause) as refusal:
        read_document(path, {})
    assert str(refusal.value).startswith(str(path))


def test_a_folder_gives_its_readable_files(tmp_path):
    for name in ("b.MD", "sub/a.txt", "photo.png", ".git/notes.txt", "._b.md"):
        write(tmp_path, name, PROSE)
    assert find_files(tmp_path) == [tmp_path / "b.MD", tmp_path / "sub/a.txt"]


def test_a_folder_with_nothing_to_read_is_an_error(tmp_path):
    with pytest.raises(DocumentError, match="no text, Markdown or PDF"):
        find_files(tmp_path)
