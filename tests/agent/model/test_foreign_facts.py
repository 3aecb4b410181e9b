"""Facts in a language that the built-in reader does not know are right, or the customer is told."""

import pytest

from tests.support.model_server import fails, records, says

NOTED = says("OK.")
COLD = [
    ("La température descend à moins 20 °C en hiver.", "moins 20 °C", "20 °C"),
    ("周囲温度はマイナス20度です。", "マイナス20度", "20度"),
]


@pytest.mark.parametrize(("text", "whole", "unsigned"), COLD)
def test_a_word_for_minus_counts_whatever_the_model_does(talk, text, whole, unsigned):
    for step in (records(temperature_c=whole), records(temperature_c=unsigned), fails(500)):
        talk.start()
        talk.say(text, step, NOTED)
        assert talk.facts["temperature_c"] == -20


@pytest.mark.parametrize(
    "text",
    [
        "Le moteur donne 43 Nm en continu et 144 Nm en crête.",
        "サーボモータの定格トルクは43 Nm、最大トルクは144 Nmです。",
    ],
)
def test_rated_and_peak_cannot_be_swapped(talk, text):
    outcome = talk.say(text, records(rated_torque_nm="144 Nm", peak_torque_nm="43 Nm"), NOTED)
    assert outcome.usage.interventions == ["disputed", "disputed"]
    assert talk.facts.get("rated_torque_nm") != 144
    assert talk.facts.get("peak_torque_nm") != 43


@pytest.mark.parametrize(
    ("text", "field", "words", "echo"),
    [
        ("Le moteur que nous avons choisi donne 43 Nm.", "peak_torque_nm", "43 Nm", "peak torque 43 Nm"),
        ("Температура окружающей среды около 40 °C.", "temperature_c", "40 °C", "temperature 40 °C"),
    ],
)
def test_a_figure_whose_words_code_cannot_check_is_echoed(talk, text, field, words, echo):
    assert echo in talk.say(text, records(**{field: words}), NOTED).turn.reply
