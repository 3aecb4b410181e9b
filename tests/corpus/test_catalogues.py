"""The five real catalogues."""

from contextlib import closing

import pytest

from corpus import languages, notes
from corpus.faults import faults_in, known_faults
from corpus.library import Library


@pytest.fixture(scope="module")
def catalogues(shared, tmp_path_factory):
    with closing(Library(tmp_path_factory.mktemp("catalogues"))) as library:
        for path in sorted((shared / "catalogues").glob("*.txt")):
            library.ingest(path)
        yield library


def pieces(catalogues):
    return [piece for document in catalogues.documents() for piece in document.pieces]


def test_each_is_read_in_its_language_into_clean_passages(catalogues):
    assert [document.language for document in catalogues.documents()] == ["de", "en", "de", "zh-Hant", "de"]
    assert max(len(piece.text) for piece in pieces(catalogues)) <= 2000
    assert [
        p.text for p in pieces(catalogues) if any(mark in p.text for mark in ("\\", "$", "<su", "<td"))
    ] == []


@pytest.mark.parametrize(
    ("question", "language", "file", "mark"),
    [
        ("GEAREX 的密封圈材质", "zh-Hans", "gearex.de", "NBR"),
        ("波紋管的固有頻率", "zh-Hant", "toolflex.en", "f_e"),
        ("Woraus ist der Metallbalg?", "de", "toolflex.en", "stainless"),
        ("grease filling of GEAREX 70", "en", "gearex.de", "1,50"),
        ("torsional stiffness of ROTEX GS 90", "en", "rotex-gs.de", "204500"),
    ],
)
def test_the_answer_is_found_in_whichever_language_it_is(catalogues, question, language, file, mark):
    found = catalogues.search(question, language, 3, "documents")
    assert any(file in passage.source and mark in passage.text for passage in found)


def test_a_named_family_is_respected(catalogues):
    found = catalogues.search("GEAREX misalignment", "en", 3, "documents")
    assert {passage.source.split(",")[0] for passage in found} == {"gearex.de.txt"}


@pytest.mark.parametrize(
    ("topic", "language", "mark"),
    [
        ("gearex_lubrication", "de", "90°"),
        ("resonance", "en", "f_e ≥ 2"),
        ("temperature_factor", "de", "1,55"),
        ("rated_torque", "de", "T_KN ≥ T_N"),
        ("electrical_isolation", "de", "EMV"),
        ("size_19_rating", "de", "21,0\t42,0"),
        ("keyway", "de", "DIN 6885"),
        ("tightening", "de", "M8"),
        ("space", "de", "+ 2 mm"),
    ],
)
def test_the_original_is_cited_beside_the_note(catalogues, topic, language, mark):
    note, original = catalogues.cite(topic, "zh-Hans")
    assert (note.topic, note.language) == (topic, "zh-Hans")
    assert (original.collection, original.language) == ("documents", language)
    assert mark in original.text


def test_an_original_is_cited_where_its_words_are_given_and_never_where_it_is_ruled_out(catalogues):
    stated = {topic: notes.about(topic).original for topic in notes.topics()}
    expected = {topic: bool(original) for topic, original in stated.items() if original != ""}
    assert {topic: len(catalogues.cite(topic, "en")) == 2 for topic in expected} == expected


def test_a_wrong_passage_comes_with_its_correction_in_the_readers_language(catalogues):
    found = catalogues.search("1.0 軸套 重負荷正反轉", "zh-Hant", 5, "documents")
    wrong = next(passage for passage in found if passage.language == "zh-Hant")
    assert "不適用" in wrong.correction
    assert "does not suit" in catalogues.get(wrong.id, "en").correction


def test_every_known_fault_is_recognised(catalogues):
    assert {name for piece in pieces(catalogues) for name in faults_in(piece.text)} == known_faults().keys()


@pytest.mark.parametrize("fault", ["hub_1_0_reversing", "p_shaft_material", "peak_against_rated"])
def test_a_fault_of_the_chinese_edition_is_found_in_no_other(catalogues, fault):
    assert {piece.language for piece in pieces(catalogues) if fault in faults_in(piece.text)} == {"zh-Hant"}


@pytest.mark.parametrize("language", languages.LANGUAGES)
def test_every_fault_is_worded_in_every_language(language):
    assert languages.load(language, "faults").keys() == known_faults().keys()
