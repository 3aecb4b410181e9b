import re

from hypothesis import given
from hypothesis import strategies as st

from corpus.ingest.pieces import cut_into_pieces

SENTENCE = "The hubs are pushed onto their shafts and then the screws are tightened."


def test_markdown_headings_become_the_path_of_each_piece():
    text = f"# Manual\n\n## Fitting\n\n{SENTENCE}\n\n### Tools\n\n{SENTENCE}\n\nCare\n----\n{SENTENCE}"
    assert [piece.headings for piece in cut_into_pieces(text, "en")] == [
        ("Manual", "Fitting"),
        ("Manual", "Fitting", "Tools"),
        ("Manual", "Care"),
    ]


def test_running_heads_and_the_contents_are_left_out_and_name_the_product():
    titles = ["Fitting", "Aligning", "Checking", "Storing"]
    contents = "Contents\t\n" + "".join(f"{title}\t{page}\n" for page, title in enumerate(titles, start=2))
    text = contents + "".join(f"\nTOOLFLEX couplings\n\n{title}\n\n{SENTENCE}\n" for title in titles)
    pieces = cut_into_pieces(text, "en")
    assert [piece.headings for piece in pieces] == [("TOOLFLEX", title) for title in titles]
    assert [piece.text for piece in pieces] == [f"{title}\n{SENTENCE}" for title in titles]


def test_every_part_of_a_long_table_has_its_caption_and_header():
    header = "Friction torques\n| Size | Bore | Torque |\n| | mm | Nm |\n"
    rows = [f"| {size} | {size + 1} | {size * 7} |" for size in range(400)]
    text = "Friction torques\n\n| Size | Bore | Torque |\n|---|---|---|\n| | mm | Nm |\n" + "\n".join(rows)
    pieces = cut_into_pieces(text, "en")
    assert len(pieces) > 3
    assert all(piece.is_table and piece.text.startswith(header) for piece in pieces)
    assert [row for piece in pieces for row in piece.text.removeprefix(header).split("\n")] == rows


def test_an_empty_cell_keeps_the_next_figure_in_its_column():
    (piece,) = cut_into_pieces("Size\tØ8\tØ10\tØ12\n24\t\t34\t\n", "en")
    assert piece.text == "Size\tØ8\tØ10\tØ12\n24\t\t34"


def test_a_piece_knows_its_page_and_a_language_of_its_own():
    german = (
        "Die Naben werden auf die Wellen geschoben, und dann werden die Schrauben mit der Hand angezogen."
    )
    pieces = cut_into_pieces(f"{SENTENCE}\f\f{german}", "en")
    assert [(piece.page, piece.language) for piece in pieces] == [(1, "en"), (3, "de")]


def test_a_long_paragraph_is_cut_between_sentences():
    pieces = cut_into_pieces(" ".join([SENTENCE] * 100), "en")
    assert len(pieces) > 3
    assert all(piece.text.startswith("The hubs") and piece.text.endswith("tightened.") for piece in pieces)


PARTS = [
    "\n",
    "\n\n",
    "\t",
    " | ",
    "\n| ",
    "\n# ",
    "\n- ",
    "\f",
    ". ",
    "   ",
    "x" * 950,
    "軸" * 700,
    "hub " * 300,
    "w",
]


@given(st.lists(st.sampled_from(PARTS), max_size=40))
def test_no_piece_is_too_long_and_no_word_is_lost(parts):
    words = [f" word{number}z " for number, part in enumerate(parts) if part == "w"]
    text = "".join(f" word{number}z " if part == "w" else part for number, part in enumerate(parts))
    pieces = cut_into_pieces(text, "en")
    assert all(0 < len(piece.text) <= 2000 for piece in pieces)
    kept = re.sub(r"\s", "", "".join(piece.text for piece in pieces))
    assert all(word.strip() in kept for word in words)
