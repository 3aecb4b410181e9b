import pytest
from hypothesis import given
from hypothesis import strategies as st

from corpus import languages
from corpus.search.language import detect_language
from corpus.search.terms import terms


def concepts(text, language):
    return {term for term in terms(text, language) if term[0] in "@#!" and "+" not in term}


@pytest.mark.parametrize(
    "wordings",
    [
        (
            "friction torque of the clamping ring hub",
            "Reibschlußmomente der Spannringnabe",
            "脹緊套軸套的摩擦力矩",
            "胀紧套轴套的摩擦力矩",
        ),
        ("ball screws", "Kugelgewindetriebe", "滾珠螺桿", "滚珠丝杠"),
        ("spider hardness", "Zahnkranzhärte", "彈性體硬度", "弹性体硬度"),
        ("radial misalignment", "Radialversatz", "徑向偏差", "径向偏差"),
        ("GEAREX 30 grease", "Fett für GEAREX 30", "GEAREX 30 的潤滑脂", "GEAREX30的润滑脂"),
    ],
)
def test_the_four_languages_read_alike(wordings):
    english, *others = map(concepts, wordings, ("en", "de", "zh-Hant", "zh-Hans"))
    assert english
    assert others == [english] * 3


@pytest.mark.parametrize(
    "spelling", ["KUPPLUNGSGRÖSSE", "Kupplungsgroesse", "Kupplungs- größe", "Kupplungs\u00adgröße"]
)
def test_spellings_of_a_compound(spelling):
    assert concepts(spelling, "de") == {"@coupling", "@size"}


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("ROTEX® GS 38 with 98 Sh-A and hub 2.5", {"#size:38", "#spider:98", "#hub:2.5"}),
        ("TOOLFLEX M 30", {"#size:30"}),
        ("規格19", {"#size:19"}),
        ("64ShD", {"#spider:64"}),
        ("a 2.5 kW motor, size 30 mm, an 80 shaft, GS 100 and 12.5", set()),
    ],
)
def test_named_parts(text, named):
    assert {term for term in terms(text, "en") if term.startswith("#")} == named


def test_a_german_term_is_understood_in_an_english_question_but_a_false_friend_is_not():
    assert concepts("the Zahnkranz", "en") == {"@spider"}
    assert concepts("modern art may rot", "en") == set()


def test_every_concept_has_an_english_term_so_none_is_misspelt():
    english = languages.load("en", "glossary")
    for language in languages.LANGUAGES:
        for table in ("concepts", "unstated"):
            assert languages.load(language, "glossary")[table].keys() <= english[table].keys()


def test_a_language_that_we_lack_is_not_taken_for_one_of_ours():
    assert (
        detect_language("L'accouplement doit être graissé chaque année par un technicien qualifié.") == "und"
    )


@given(st.text(), st.sampled_from([*languages.LANGUAGES, "und"]))
def test_any_text_reads_as_terms_without_blanks(text, language):
    assert all(term and term == term.strip() for term in terms(text, language))


@pytest.mark.parametrize(
    ("text", "language", "term"),
    [
        ("die 38er", "de", "#size:38"),
        ("28號", "zh-Hant", "#size:28"),
        ("98度的垫子", "zh-Hans", "#spider:98"),
        ("150度", "zh-Hans", "@temperature"),
        ("von -20 °C", "de", "@cold"),
    ],
)
def test_a_figure_is_read_as_people_say_it(text, language, term):
    assert term in terms(text, language)


def test_a_small_angle_is_no_temperature_and_a_range_no_frost():
    assert "@temperature" not in terms("2 degrees", "en")
    assert "@cold" not in terms("20 - 80 °C", "en")
