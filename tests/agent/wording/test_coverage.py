"""Each code that the tools can return is worded in each language, with the right placeholders."""

import re
from string import Formatter
from typing import Literal, get_args, get_origin

import pytest

from corpus.languages import LANGUAGES, load
from tools import Application, corrections
from tools.codes import NOTICES, AssumptionCode, CheckName, Quantity, TradeOff
from tools.results import Properties, Screw, Status

pytestmark = pytest.mark.parametrize("language", LANGUAGES)

CODES = {
    "fields": Application.model_fields,
    "checks": get_args(CheckName),
    "assumptions": get_args(AssumptionCode),
    "notices": NOTICES,
    "trade_offs": get_args(TradeOff),
    "quantities": get_args(Quantity),
    "properties": Properties.model_fields,
    "statuses": get_args(Status),
    "places": get_args(Screw.model_fields["place"].annotation),
}


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def entries(table, path=()):
    for key, value in table.items():
        if isinstance(value, dict):
            yield from entries(value, (*path, key))
        elif isinstance(value, str) and path != ("corrections",):
            yield (*path, key), value


@pytest.mark.parametrize("table", CODES)
def test_a_table_has_exactly_the_codes(language, table):
    assert set(load(language, "terms")[table]) == set(CODES[table])


def test_each_choice_is_worded(language):
    expected = {
        name: set(get_args(option))
        for name, field in Application.model_fields.items()
        for option in get_args(field.annotation)
        if get_origin(option) is Literal and name != "family"  # Families are trade names.
    }
    assert {name: set(words) for name, words in load(language, "terms")["choices"].items()} == expected


def test_each_correction_has_its_reason(language):
    in_the_data_itself = language == "en"
    expected = set() if in_the_data_itself else {correction.id for correction in corrections()}
    assert set(load(language, "terms")["corrections"]) == expected


def test_a_notice_shows_all_its_figures_and_no_others(language):
    found = {code: placeholders(text) for code, text in load(language, "terms")["notices"].items()}
    assert found == {code: set(figures) for code, (_, figures) in NOTICES.items()}


@pytest.mark.parametrize("name", ["terms", "report"])
def test_keys_and_placeholders_are_those_of_the_english_file(language, name):
    own, english = (
        {path: placeholders(text) for path, text in entries(load(tag, name))} for tag in (language, "en")
    )
    assert own == english


def test_figures_written_into_sentences_agree_with_the_english(language):
    def figures(tag):
        terms = load(tag, "terms")
        return {
            (table, code): sorted(re.findall(r"\d+(?:\.\d+)?", re.sub(r"{.*?}", "", text).replace(",", ".")))
            for table in ("assumptions", "notices")
            for code, text in terms[table].items()
        }

    assert figures(language) == figures("en")
