"""The pages of the manual and their examples."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGES = {path.name: path for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", flags=re.DOTALL | re.MULTILINE)


def text_of(page):
    return PAGES[page].read_text(encoding="utf-8")


def examples(page, *kinds):
    """The code blocks of these kinds on a page."""
    return [code for kind, code in BLOCK.findall(text_of(page)) if kind in kinds]


def command_line(page, program):
    """The one line of a page's shell examples that calls this program."""
    [line] = [line for line in "".join(examples(page, "sh")).splitlines() if line.startswith(f"{program} ")]
    return line
