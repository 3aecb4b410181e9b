import logging
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from corpus.errors import DocumentError, LibraryError
from tests.support.catalogue_files import MANUAL, write


def texts(library, query, language="en"):
    return " ".join(passage.text for passage in library.search(query, language, collection="documents"))


def test_a_document_is_found_from_another_language_with_its_source(open_library, manual):
    library = open_library()
    assert library.ingest(manual).outcome == "added"
    found = library.search("規格 38 的螺絲鎖緊扭力", "zh-Hant", collection="documents")[0]
    assert (found.source, found.language) == ("manual.md, Werksnorm Kupplungen › Anzugsmomente", "de")
    assert "38\tM8\t26" in found.text
    assert library.get(found.id) == found


def test_ingesting_again_changes_nothing(open_library, manual, tmp_path):
    library = open_library()
    library.ingest(manual)
    stored = (tmp_path / "data/library/documents.sqlite3").read_bytes()
    assert library.ingest(manual).outcome == "unchanged"
    assert library.ingest(write(tmp_path, "copy.txt", MANUAL, "utf-16")).outcome == "duplicate"
    assert (tmp_path / "data/library/documents.sqlite3").read_bytes() == stored


def test_a_running_library_sees_each_change_that_another_makes(open_library, manual):
    running, operator = open_library(), open_library()
    assert texts(running, "Quarzit") == ""
    operator.ingest(manual)
    assert "Quarzit" in texts(running, "Quarzit")
    manual.write_text(MANUAL.replace("Quarzit", "Basalt"), encoding="utf-8")
    assert operator.ingest(manual).outcome == "replaced"
    assert texts(running, "Quarzit") == ""
    assert "Basalt" in texts(running, "Basalt")
    operator.remove(str(manual))
    assert (texts(running, "Basalt"), running.documents()) == ("", [])


def test_two_files_of_one_name_are_both_kept_but_a_moved_one_is_not_doubled(open_library, manual, tmp_path):
    library = open_library()
    library.ingest(manual)
    library.ingest(write(tmp_path, "plant/manual.md", "The hubs are kept in the cellar."))
    manual.unlink()
    library.ingest(write(tmp_path, "moved/manual.md", MANUAL + "42\tM10\t70\n"))
    assert [document.name for document in library.documents()] == ["manual.md", "plant/manual.md"]
    assert "M10" in texts(library, "Anzugsmoment")


def test_a_file_that_has_become_unreadable_leaves_its_passages(open_library, manual):
    library = open_library()
    library.ingest(manual)
    manual.write_bytes(b"\0\1\2")
    with pytest.raises(DocumentError):
        library.ingest(manual)
    assert "Quarzit" in texts(library, "Quarzit")


def test_an_unrelated_document_is_not_cited_as_an_original(open_library, manual):
    library = open_library()
    library.ingest(manual)
    assert [len(library.cite(topic, "de")) for topic in ("friction", "spiders", "selection")] == [1, 1, 1]


def test_an_operators_own_document_may_answer_about_another_makers_product(open_library, tmp_path):
    library = open_library()
    library.ingest(write(tmp_path, "spares.txt", "The Lovejoy coupling on line 4 has a torque of 47 Nm."))
    assert [passage.collection for passage in library.search("torque of the Lovejoy")] == ["documents"]


def test_first_starts_at_the_same_time_lose_nothing(open_library, tmp_path):
    files = [write(tmp_path, f"{n}.txt", f"The hub of machine {n} is made of steel.") for n in range(6)]
    libraries = [open_library() for _ in files]
    with ThreadPoolExecutor(len(files)) as pool:
        list(pool.map(lambda library, file: library.ingest(file), libraries, files))
        found = list(pool.map(lambda library: library.search("steel hub", "en", 9, "documents"), libraries))
    assert [len(passages) for passages in found] == [6] * 6


def test_the_cache_may_be_deleted(open_library, manual, tmp_path, caplog):
    with closing(open_library()) as library:
        library.ingest(manual)
    (tmp_path / "data/library/cache.sqlite3").unlink()
    assert "Quarzit" in texts(open_library(), "Quarzit")
    assert caplog.records == []


def test_a_newer_format_is_left_alone_and_the_notes_still_answer(open_library, manual, tmp_path, caplog):
    open_library().ingest(manual)
    with closing(sqlite3.connect(tmp_path / "data/library/documents.sqlite3")) as database:
        database.execute("PRAGMA user_version = 2")
    library = open_library()
    with pytest.raises(LibraryError, match="newer Shaftwise"):
        library.ingest(manual)
    assert library.cite("friction", "en")[0].topic == "friction"
    assert [record.levelno for record in caplog.records] == [logging.WARNING]


def test_without_a_usable_data_folder_the_notes_still_answer(open_library, manual):
    library = open_library("manual.md/data")
    library.warm_up()
    assert library.search("What is backlash?")[0].topic == "backlash"
    with pytest.raises(LibraryError, match="Not a directory"):
        library.ingest(manual)
