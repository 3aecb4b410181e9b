"""The notes as a whole: their format, their completeness, and that the languages say the same."""

import ast
import re
import subprocess
import sys
from pathlib import Path
from typing import get_args

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tools
from corpus.languages import LANGUAGES
from corpus.notes import about, all_notes, note, read_notes, topics
from tests.support.sample_drives import DRIVES
from tools.codes import NOTICES, Quantity
from tools.names import FAMILY_NAMES

TRANSLATED = [language for language in LANGUAGES if language != "en"]
UNITS = r"Nm/rad|Nm|N/mm²?|mm|m/s|kg·m²|kg|kW|dm³|°C|°|%|rpm|Sh-[AD]"
# Everyday words and characters of the one Chinese that a reader of the other would stumble over.
FOREIGN = {
    "zh-Hant": "电|机|轴|联|弹|规|额|转|(?<!發)電機|絲杠|樣本|剛度|螺釘|空心軸",
    "zh-Hans": "電|機|軸|聯|彈|規|額|轉|於|马达|螺杆|型录|工具机|帮浦|透过|中空轴",
}


def figures(text):
    """Each number with its unit, whatever the decimal sign."""
    found = re.findall(rf"(\d+(?:[.,]\d+)?) ?({UNITS})?", text.replace("U/min", "rpm"))
    return {(number.replace(",", "."), unit) for number, unit in found}


def named_topics(data):
    """Every value of a field `topic`, however deep."""
    if isinstance(data, dict):
        return {data.get("topic")} - {None} | named_topics(list(data.values()))
    return set().union(*map(named_topics, data)) if isinstance(data, list) else set()


def write(folder, text, encoding="utf-8"):
    (folder / "subject.md").write_bytes(text.encode(encoding))
    return folder


class TestLookUp:
    def test_a_note_carries_its_id_title_and_source(self):
        passage = note("gearex_start_factor", "de")
        assert (passage.id, passage.language) == ("note:gearex_start_factor:de", "de")
        assert (passage.topic, passage.collection) == ("gearex_start_factor", "notes")
        assert (passage.title, passage.source) == (
            "Anlauffaktor S_Z der GEAREX",
            "KTR GEAREX (de), Anlauffaktor",
        )

    @pytest.mark.parametrize(("tag", "served"), [("zh-TW", "zh-Hant"), ("zh", "zh-Hans"), ("fr", "en")])
    def test_the_nearest_language_is_served_and_named(self, tag, served):
        assert note("atex", tag) == note("atex", served)
        assert note("atex", tag).language == served

    def test_an_unknown_topic_is_a_key_error(self):
        with pytest.raises(KeyError, match="colour_of_money"):
            note("colour_of_money", "en")

    def test_notes_load_without_the_index(self):
        code = "import sys, corpus.notes as n; n.all_notes(); print({'chromadb', 'numpy'} & set(sys.modules))"
        root = Path(tools.__file__).parents[1]
        run = subprocess.run(
            [sys.executable, "-c", code], cwd=root, capture_output=True, text=True, check=True
        )
        assert run.stdout.strip() == "set()"


class TestFormat:
    def test_wrapped_lines_are_joined_with_a_space_except_between_chinese_characters(self, tmp_path):
        text = "# Subject\n\n## One {#speed}\n\nFast,\nfaster.\n\n## Two {#bore}\n\n孔徑。\n軸徑\n38 mm\n"
        notes = read_notes(write(tmp_path, text), "en")
        assert [(n.title, n.text) for n in notes.values()] == [
            ("One", "Fast, faster."),
            ("Two", "孔徑。軸徑 38 mm"),
        ]

    def test_a_file_saved_on_windows_reads_the_same(self, tmp_path):
        text = "## Größe {#bore}\n\nEins\nzwei.\n"
        clean = read_notes(write(tmp_path, text), "de")
        assert read_notes(write(tmp_path, text.replace("\n", "\r\n"), "utf-8-sig"), "de") == clean

    @pytest.mark.parametrize(
        ("text", "cause"),
        [
            ("## No topic\n\nText.", "must read"),
            ("## {#bore}\n\nText.", "must read"),
            ("## Title {#unheard_of}\n\nText.", "not in topics.toml"),
            ("## Title {#bore}\n\n", "has no text"),
            ("## Title {#bore}\n\nText.\n## Again {#bore}\n\nText.", "has a note already"),
        ],
    )
    def test_a_malformed_section_names_its_file_and_cause(self, tmp_path, text, cause):
        with pytest.raises(ValueError, match=rf"subject\.md.*{cause}"):
            read_notes(write(tmp_path, text), "en")

    @given(
        st.lists(
            st.tuples(st.text("abcß1.,°", min_size=1), st.sampled_from([" ", "\n", " \n\n"])), min_size=1
        )
    )
    def test_how_a_text_is_wrapped_does_not_matter(self, tmp_path_factory, words):
        body = "".join(word + gap for word, gap in words)
        notes = read_notes(write(tmp_path_factory.getbasetemp(), f"## Title {{#bore}}\n{body}"), "en")
        assert notes["bore"].text == " ".join(word for word, _ in words)


class TestCompleteness:
    @pytest.mark.parametrize("language", LANGUAGES)
    def test_each_topic_exists_in_each_language_under_its_own_title(self, language):
        notes = [passage for passage in all_notes() if passage.language == language]
        assert sorted(passage.topic for passage in notes) == sorted(topics())
        assert len({passage.title for passage in notes}) == len(notes)

    def test_topics_concern_known_families(self):
        assert {family for topic in topics() for family in about(topic).families} == set(FAMILY_NAMES)

    def test_every_topic_written_in_the_tools_has_a_note(self):
        named = {topic for topic, _ in NOTICES.values()} | {c.topic for c in tools.corrections()}
        for path in Path(tools.__file__).parent.rglob("*.py"):
            for call in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(call, ast.Call):
                    given_as = [keyword.value for keyword in call.keywords if keyword.arg == "topic"]
                    given_as += call.args[3:4] if ast.unparse(call.func) in ("Rule", "step") else []
                    named |= {node.value for node in given_as if isinstance(node, ast.Constant)}
        assert {"rated_torque", "mass_factor", "gearex_torque"} <= named <= set(topics())

    def test_every_topic_in_a_result_has_a_note(self):
        results = [tools.why(tools.Application(**drive)) for drive in DRIVES.values()]
        results += [
            tools.look_up(tools.Query(quantity=quantity, family=family, size=size))
            for quantity in get_args(Quantity)
            for family, size in (("rotex_gs", "38"), ("toolflex", "30"), ("gearex", "20"))
        ]
        named = named_topics([result.model_dump(mode="json") for result in results])
        assert {"friction", "gearex_lubrication"} <= named <= set(topics())


class TestWording:
    @pytest.mark.parametrize("language", TRANSLATED)
    def test_the_figures_are_those_of_the_english_note(self, language):
        """The same numbers, and the same units with them."""
        for topic in topics():
            english, other = (figures(note(topic, tag).text) for tag in ("en", language))
            assert {number for number, _ in other} == {number for number, _ in english}, topic
            assert {f for f in other if f[1]} == {f for f in english if f[1]}, topic

    def test_a_note_is_a_short_answer_in_plain_text(self):
        for passage in all_notes():
            sentences = len(re.findall(r"。|\.(?= |$)", passage.text))
            assert 2 <= sentences <= 5, passage.id
            assert len(passage.text) <= 800, passage.id
            assert not re.search(r"[*`#<>\[\]|$]", passage.text), passage.id

    def test_german_writes_decimal_commas_in_measures(self):
        for topic in topics():
            assert not re.search(rf"\d\.\d+ ?({UNITS})", note(topic, "de").text), topic

    @pytest.mark.parametrize("language", FOREIGN)
    def test_each_chinese_keeps_to_its_own_script_and_terms(self, language):
        for topic in topics():
            passage = note(topic, language)
            assert not re.findall(FOREIGN[language], passage.title + passage.text), topic

    @pytest.mark.parametrize(
        ("language", "verdict"),
        [("en", "not suitable"), ("de", "nicht geeignet"), ("zh-Hant", "不適合"), ("zh-Hans", "不适合")],
    )
    def test_hub_1_0_is_ruled_out_for_heavy_reversing_in_the_first_sentence(self, language, verdict):
        assert verdict in re.split(r"。|\. ", note("hub_1_0", language).text)[0]
