import pytest

from agent.evaluation.dialogues import DialogueFileError, parse_dialogues


def test_blank_lines_and_any_line_end_are_fine():
    first, second = parse_dialogues('{"id": 7, "say": "a\u2028b", "size": 38}\r\n\r\n{"say": ["c"]}\r')
    assert (first.id, first.say, first.size) == ("7", ["a\u2028b"], "38")
    assert second.id == "line 3"


def test_comments_and_the_usual_spelling_of_a_family():
    (dialogue,) = parse_dialogues('# Servo axes\n{"say": "a", "family": " ROTEX GS", "status": "No fit"}')
    assert (dialogue.family, dialogue.status) == ("rotex_gs", "no_fit")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("{", "line 2: not JSON at column 2"),
        ("[1]", "line 2: must be a JSON object"),
        ("[" * 100_000, "line 2: the JSON is nested too deeply"),
        ("{}", "line 2: say: Field required"),
        ('{"say": [" "]}', "line 2: say.0"),
        ('{"say": "a", "famly": "gearex"}', "line 2: famly: .* nearest known name is family"),
        ('{"say": "a", "facts": {"speed": 1}}', "line 2: facts.speed: .* speed_rpm"),
        ('{"say": "a", "unset": ["speed"]}', "line 2: unset.speed: .* speed_rpm"),
        ('{"say": "a", "reply": ["("]}', "line 2: reply.0: .*not a regular expression"),
    ],
    ids=lambda value: value[:24],
)
def test_a_fault_is_named_by_line_field_and_cause(line, message):
    with pytest.raises(DialogueFileError, match=message):
        parse_dialogues(f'{{"say": "fine"}}\n{line}')


def test_an_empty_file_is_not_a_pass():
    with pytest.raises(DialogueFileError, match="no dialogue"):
        parse_dialogues("\n")
