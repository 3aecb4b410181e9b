import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from corpus import notes
from corpus.languages import LANGUAGES, load
from corpus.search.entries import note_cues


@pytest.mark.parametrize(
    ("question", "language", "topic"),
    [
        ("Does a gear coupling have to be greased?", "en", "gearex_lubrication"),
        ("齒式聯軸器要加黃油嗎？", "zh-Hant", "gearex_lubrication"),
        ("波纹管联轴器的材料是什么？", "zh-Hans", "toolflex_construction"),
        ("Zahnkranzfarben?", "de", "spider_colours"),
        ("how much misalignment can a GEAREX take", "en", "gearex_misalignment"),
        ("how much misalignment can a TOOLFLEX take", "en", "toolflex_misalignment"),
        ("What is a spider?", "en", "spiders"),
        ("Do I need to lubricate the spider?", "en", "maintenance"),
        ("What is the maximum temperature for ROTEX GS?", "en", "temperature_range"),
        ("what is hub 1.1", "en", "hub_1_1"),
        ("Wofür ist 72 Sh-D?", "de", "spider_72"),
        ("will it stop bearing currents?", "en", "electrical_isolation"),
        ("Our foreman Giuseppe insists that couplings need maintenance every Easter", "en", "maintenance"),
        ("What does a ROTEX GS cost?", "en", "stock"),
        ("Is there any slop in it?", "en", "backlash"),
        ("Can I hose it down with water?", "en", "chemical_resistance"),
        ("whats the max temperture", "en", "temperature_range"),
        ("Die Kupplung klappert", "de", "troubleshooting"),
        ("Wofür ist der gelbe Stern?", "de", "spider_92"),
        ("Hält die 150 Grad aus?", "de", "temperature_range"),
        ("冷库里能用吗？", "zh-Hans", "low_temperature"),
        ("卡死的時候會自己跳開嗎？", "zh-Hant", "syntex"),
    ],
)
def test_the_first_note_answers(library, question, language, topic):
    assert library.search(question, language)[0] == notes.note(topic, language)


def test_a_note_comes_once_and_in_the_readers_language(library):
    found = library.search("Temperaturfaktor", "zh-TW", limit=20)
    assert {passage.language for passage in found} == {"zh-Hant"}
    assert len({passage.topic for passage in found}) == len(found) > 1


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_notes_title_finds_it(library, language):
    missed = [
        topic
        for topic in notes.topics()[::5]
        if notes.note(topic, language) not in library.search(notes.note(topic, language).title, language, 3)
    ]
    assert missed == []


@pytest.mark.parametrize(
    "question",
    [
        "Will it rain on Sunday?",
        "Which bearing lasts longest?",
        "Rated torque of a Ruland jaw coupling",
        "Wie viel Garantie gibt es auf die Nabe?",
        "Can the hub be gold-plated?",
        "What grease should I use for my ball screw?",
        "Wie viel Strom zieht der Motor?",
        "减速机漏油怎么办？",
        "今晚吃什麼？",
        "",
        "what is it?",
    ],
)
def test_what_the_catalogues_do_not_cover_finds_nothing(library, question):
    assert library.search(question) == []


def test_each_cue_names_a_topic_and_concepts_that_exist():
    concepts = {f"@{name}" for name in load("en", "glossary")["concepts"]}
    assert note_cues().keys() <= set(notes.topics())
    assert {term for cues in note_cues().values() for cue in cues for term in cue} <= concepts


def test_limit_and_collection(library):
    assert len(library.search("torque", limit=2)) == 2
    assert library.search("torque", collection="documents") == []
    with pytest.raises(ValueError, match="collection"):
        library.search("torque", collection="papers")


def test_a_note_is_cited_and_fetched_by_its_id(library):
    (cited,) = library.cite("friction", "de")
    assert library.get(cited.id) == cited == notes.note("friction", "de")
    assert library.get("note:friction:fr") is library.get("doc:none") is None


@settings(max_examples=30)
@given(st.text(st.characters()))
def test_any_text_may_be_searched(library, noise):
    assert len(library.search(f"{noise}\ud800 hub", limit=3)) <= 3
