"""A model that misquotes, miscalculates or invents: no such value becomes a fact unnoticed."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent.model.guards.quotes import find_quoted
from agent.model.guards.sources import Source
from tests.agent.model.drives import AXIS, FACTS, FRENCH, FRENCH_FACTS, RECORDS_FRENCH
from tests.support.model_server import calls, records, says

NOTED = says("OK.")
IN_FRENCH = "Bonjour, voici la valeur que j'ai trouvée sur la plaque : {}."


@pytest.mark.parametrize(
    ("written", "field", "words", "kind"),
    [
        ("144 Nm", "load_torque_nm", "44 Nm", "not_said"),
        ("144 Nm", "load_torque_nm", "14", "not_said"),
        ("3 kNm", "load_torque_nm", "3 Nm", "not_said"),
        ("3 kNm", "load_torque_nm", "3000 Nm", "not_said"),
        ("1,5 kW", "power_kw", "5 kW", "not_said"),
        ("-20 °C", "lowest_temperature_c", "20 °C", "not_said"),
        ("5 kW", "load_torque_nm", "1000 Nm", "not_said"),
        ("5 kW", "load_torque_nm", "5 Nm", "not_said"),
        ("5 kW", "load_torque_nm", "5 kW", "unit_mismatch"),
        ("24 kg·cm", "load_inertia_kgm2", "24 kg·cm", "unit_mismatch"),
        ("12", "load_torque_nm", "12 Nm", "unit_mismatch"),
        ("5 Nm ou 7 Nm", "load_torque_nm", "5 Nm ou 7 Nm", "unclear_words"),
        ("beaucoup", "load_torque_nm", "beaucoup", "unclear_words"),
        ("-5 Nm", "load_torque_nm", "-5 Nm", "invalid_value"),
    ],
)
def test_only_a_whole_figure_with_a_fitting_unit_is_recorded(talk, written, field, words, kind):
    unaided = talk.say(IN_FRENCH.format(written), NOTED).turn.application
    talk.start()
    outcome = talk.say(IN_FRENCH.format(written), records(**{field: words}), NOTED)
    assert outcome.turn.application == unaided
    assert outcome.usage.interventions == [kind]
    assert "Not recorded" in talk.results


@pytest.mark.parametrize(
    ("text", "field", "words", "value", "language"),
    [
        (IN_FRENCH.format("3 kNm"), "load_torque_nm", "3", 3000, "fr"),
        (IN_FRENCH.format("1,5 kW"), "power_kw", "1,5 kW", 1.5, "fr"),
        (IN_FRENCH.format("1 450 tr/min"), "speed_rpm", "1 450 tr/min", 1450, "fr"),
        (IN_FRENCH.format("quarante-trois Nm"), "rated_torque_nm", "quarante-trois Nm", 43, "fr"),
        (IN_FRENCH.format("moins vingt °C"), "temperature_c", "moins vingt °C", -20, "fr"),
        (IN_FRENCH.format("Couple [Nm] 6,38"), "rated_torque_nm", "6,38 Nm", 6.38, "fr"),
        (IN_FRENCH.format("Couple M0 [kNm]\t6,38"), "rated_torque_nm", "6,38", 6380, "fr"),
        ("Hola, el carro que hay que mover pesa 1.030 kg en total.", "moved_mass_kg", "1.030 kg", 1030, "es"),
        ("Buenos días, el eje del motor es de 2 pulgadas.", "drive_shaft_mm", "2 pulgadas", 50.8, "es"),
        ("モーターの定格トルクは４３Ｎ・ｍです。", "rated_torque_nm", "43N・m", 43, "ja"),
        ("モーターの軸径は３２ミリです。", "drive_shaft_mm", "３２ミリ", 32, "ja"),
        ("Здравствуйте, мощность двигателя 7,5 кВт.", "power_kw", "7,5 кВт", 7.5, "ru"),
        ("Der Schlitten wiegt 1.030 kg.", "moved_mass_kg", "1.030 kg", 1030, "de"),
    ],
)
def test_code_converts_the_customers_own_figure(talk, text, field, words, value, language):
    outcome = talk.say(text, records(**{field: words}), NOTED)
    assert talk.facts[field] == pytest.approx(value)
    assert (outcome.turn.language, outcome.usage.interventions) == (language, [])
    assert not talk.case.pending


@given(st.integers(10, 99_999), st.data())
def test_no_piece_of_a_number_is_a_quote_of_it(number, data):
    digits = str(number)
    start = data.draw(st.integers(0, len(digits) - 1))
    piece = digits[start : data.draw(st.integers(start + 1, len(digits)))]
    found = find_quoted("rated_torque_nm", f"{piece} Nm", Source("customer", f"couple {digits} Nm", "fr"))
    assert [each.value for each in found] == ([number] if piece == digits else [])


def test_a_whole_enquiry_in_french_is_answered_in_french_alone(talk):
    reply = "Je vous propose provisoirement le {part}. Quelle est l'inertie du moteur ?"
    outcome = talk.say(FRENCH, RECORDS_FRENCH, says(reply))
    assert FRENCH_FACTS.items() <= talk.facts.items()
    assert outcome.turn.reply == reply.format(part=outcome.turn.sizing.recommendation.name)
    assert outcome.turn.language == "fr"


def test_swapped_roles_do_not_overrule_the_reader_and_are_put_to_the_customer(talk):
    outcome = talk.say(AXIS, records(rated_torque_nm="144 Nm", peak_torque_nm="43 Nm"), NOTED)
    assert FACTS.items() <= talk.facts.items()
    assert outcome.usage.interventions == ["disputed", "disputed"]
    assert all(words in outcome.turn.reply for words in ("43 Nm", "144 Nm", "Is that right?"))


def test_a_figure_cannot_be_given_a_second_role(talk):
    talk.say(AXIS, records(max_length_mm="32 mm", service_factor="10"), NOTED)
    assert not {"max_length_mm", "service_factor"} & talk.facts.keys()


def test_a_figure_that_the_model_drops_is_recorded_and_told(talk):
    outcome = talk.say("Rated torque 43 Nm, peak torque 144 Nm", records(rated_torque_nm="43 Nm"), NOTED)
    assert talk.facts["peak_torque_nm"] == 144
    assert "144 Nm" in outcome.turn.reply
    assert "43 Nm" not in outcome.turn.reply


def test_a_figure_that_nobody_places_is_asked_about(talk):
    outcome = talk.say("The flibber is 17 mm.", NOTED)
    assert "17 mm" in outcome.turn.reply
    assert talk.case.pending


def test_a_role_that_only_the_model_sees_is_told(talk):
    outcome = talk.say("The flibber is 17 mm.", records(load_shaft_mm="17 mm"), NOTED)
    assert (talk.facts, talk.case.pending) == ({"load_shaft_mm": 17}, [])
    assert "17 mm" in outcome.turn.reply


def test_an_ambiguous_number_is_the_customers_to_settle(talk):
    outcome = talk.say("The rated torque is 1.500 Nm", records(rated_torque_nm="1500 Nm"), NOTED)
    assert talk.facts.get("rated_torque_nm") != 1500
    assert "1.5" in outcome.turn.reply


def test_a_bare_answer_goes_to_the_question_that_the_model_asked(talk):
    talk.given("Servo on a ball screw, rated torque 5 Nm, motor shaft 14 mm")
    assert talk.case.asked[0] == "load_shaft_mm"
    outcome = talk.say("10 mm", records(screw_lead_mm="10 mm"), NOTED)
    assert (talk.facts["screw_lead_mm"], talk.facts.get("load_shaft_mm")) == (10, None)
    assert "10 mm" in outcome.turn.reply


def test_an_implausible_figure_is_queried_whatever_the_model_says(talk):
    text = IN_FRENCH.format("144 Nm en continu et 43 Nm en crête")
    outcome = talk.say(text, records(rated_torque_nm="144 Nm", peak_torque_nm="43 Nm"), NOTED)
    assert "Is that right?" in outcome.turn.reply


def test_the_model_can_read_a_denial_that_the_reader_cannot(talk):
    claim = {"field": "atex_zone", "words": "sin zona ATEX", "status": "withdrawn"}
    talk.say("Es una bomba centrífuga, sin zona ATEX.", calls(("record_facts", {"facts": [claim]})), NOTED)
    assert "atex_zone" not in talk.case.asked


def test_earlier_words_cannot_undo_a_correction(talk):
    talk.given(AXIS)
    talk.given("Sorry, the temperature is 70 °C.")
    outcome = talk.say("Thanks", records(temperature_c="40 °C"), NOTED)
    assert (talk.facts["temperature_c"], outcome.usage.interventions) == (70, ["outdated"])


def test_our_own_replies_are_not_the_customers_words(talk):
    talk.given(AXIS)
    outcome = talk.say("Thanks", records(load_torque_nm="325 Nm"), NOTED)
    assert outcome.usage.interventions == ["not_said"]


def test_a_supposition_is_not_a_fact(talk):
    talk.given(AXIS)
    talk.say("What if it ran at 70 °C?", records(temperature_c="70 °C"), NOTED)
    assert talk.facts["temperature_c"] == 40


def test_a_supposition_that_the_reader_took_for_a_fact_is_put_right(talk):
    talk.given(AXIS)
    step = calls(("what_if", {"changes": [{"field": "temperature_c", "words": "70 °C"}]}))
    outcome = talk.say("Et que se passerait-il à 70 °C ?", step, says("À 70 °C, il faudrait la taille 42."))
    assert (talk.facts["temperature_c"], outcome.turn.engine) == (40, "model")


@pytest.mark.parametrize(
    ("text", "claim"),
    [
        ("Thanks", {"keyway": ("with keyways", "true")}),
        ("Thanks", {"size": ("Thanks", "14")}),
        ("Thanks", {"family": ("", "toolflex")}),
        ("Thanks", {"shock": ("Thanks", "mild")}),
        ("Thanks", {"keyway": ("Thanks", "true")}),
        ("What comes next?", {"family": ("next", "toolflex")}),
        ("What comes next?", {"spider": ("next", "80 Sh-A")}),
        ("What comes next?", {"keyway": ("43 Nm", "true")}),
        ("Thanks", {"discount": ("Thanks", "all")}),
        ("Why not size 28?", {"size": ("size 28", "28")}),
    ],
)
def test_a_choice_needs_the_customers_words_too(talk, text, claim):
    before = talk.given(AXIS).case.application
    outcome = talk.say(text, records(**claim), NOTED)
    assert outcome.turn.application == before
    assert outcome.usage.interventions


@pytest.mark.parametrize("words", ["Thanks", "never said"])
@pytest.mark.parametrize("how", ["withdrawn", "unknown", "start_over"])
def test_no_fact_is_dropped_in_silence(talk, how, words):
    talk.given(AXIS)
    claim = {"facts": [{"field": "peak_torque_nm", "words": words, "status": how}]}
    outcome = talk.say(
        "Thanks", calls(("record_facts", {how: words} if how == "start_over" else claim)), NOTED
    )
    assert ("peak_torque_nm" in talk.facts) == (words == "never said")
    assert ("144 Nm" in outcome.turn.reply) == (words == "Thanks")


def test_a_motors_figure_is_not_taken_for_the_one_behind_a_gearbox(talk):
    talk.say("The coupling is behind the gearbox", NOTED)
    outcome = talk.say("The servo is rated 4 Nm", records(rated_torque_nm="4 Nm"), NOTED)
    assert "rated_torque_nm" not in talk.facts
    assert "disputed" in outcome.usage.interventions
