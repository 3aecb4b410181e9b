"""Works out which product and section each block stands under."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from corpus.ingest.blocks import Block
from corpus.search.terms import FAMILIES, families, terms

_RUNNING_REPEATS = 4
_MAIN_FAMILY_SHARE = 2 / 3
_TITLE, _MINOR = 7, 8  # the levels of headings that nothing marks, below Markdown's six
_LONGEST_HEADING = 120


@dataclass(frozen=True)
class Placed:
    """A block and the headings above it, outermost first."""

    block: Block
    headings: tuple[str, ...]
    opens_section: bool


@dataclass
class _Outline:
    """The headings in force at some point of a text."""

    language: str
    product: str | None
    above: dict[int, str] = field(default_factory=dict)

    def enter(self, heading: str, level: int) -> None:
        self.leave(level)
        if level < _MINOR or not heading.endswith((":", "：")):  # "Note:" only leads in to a sentence
            self.above[level] = heading.rstrip(":：")[:_LONGEST_HEADING]
        if level <= 2:
            self.product = self._family(heading) or self.product

    def leave(self, level: int) -> None:
        self.above = {outer: heading for outer, heading in self.above.items() if outer < level}

    def turn_page(self, running_head: str = "") -> None:
        self.above = {}
        self.product = self._family(running_head) or self.product

    def path(self) -> tuple[str, ...]:
        headings = list(dict.fromkeys(self.above.values()))[-3:]
        if self.product is None or (headings and self._family(headings[0])):
            return tuple(headings)
        return (FAMILIES[self.product], *headings)

    def _family(self, heading: str) -> str | None:
        named = families(terms(heading, self.language))
        return next(iter(named)) if len(named) == 1 else None


def place_blocks(blocks: list[Block], language: str) -> Iterator[Placed]:
    """The blocks under their headings, without the table of contents and the running heads of the pages.

    Where nothing marks a heading's level, it is a section's title if the table of contents lists it, if it
    follows a running head or if a list of features follows it.
    """
    listed = {line.cells[0] for block in blocks if _is_contents(block) for line in block.lines}
    running = _running_heads(blocks)
    blocks = [block for block in blocks if not _is_contents(block)]
    outline = _Outline(language, _main_family(blocks, language))
    opens = True
    for previous, block, following in zip([None, *blocks], blocks, [*blocks[1:], None], strict=False):
        if block.text in running:
            if block.kind == "heading":
                outline.turn_page(block.text)
                opens = True
            continue
        if block.kind == "heading":
            is_title = (opens and bool(running)) or block.text in listed or _heads_features(block, following)
            level = block.level or (_TITLE if is_title else _MINOR)
            outline.enter(block.text, level)
            opens = opens or level < _MINOR
        elif block.kind == "list" and previous and _is_ordering_example(previous, language):
            # That closes a product's page, so this list opens one whose title was lost.
            outline.turn_page()
            opens = True
        elif _is_beside_the_text(block, previous) and len(outline.above) > 1:
            outline.leave(_MINOR)
        yield Placed(block, outline.path(), opens)
        opens = False


def _is_contents(block: Block) -> bool:
    """A table of contents has no column names, and rows of a title and a page number that never falls."""
    rows = [[cell for cell in line.cells if cell] for line in block.lines[1:]]
    if block.kind != "table" or len(rows) < 4 or any(block.lines[0].cells[1:]):
        return False
    if not all(len(row) == 2 and len(row[0]) > 5 and re.fullmatch(r"[0-9]{1,4}", row[1]) for row in rows):
        return False
    pages = [int(row[1]) for row in rows]
    return pages == sorted(pages) and pages[0] < pages[-1]


def _running_heads(blocks: list[Block]) -> set[str]:
    """Recurring headings that mostly lead to another heading, and recurring slogans in capitals."""
    seen, bare = Counter[str](), Counter[str]()
    for block, following in pairwise(blocks):
        seen[block.text] += 1
        is_slogan = block.kind == "paragraph" and re.fullmatch(r"[^\W\d]+\n[A-Z ]+", block.text) is not None
        bare[block.text] += is_slogan or block.kind == following.kind == "heading"
    return {text for text, count in seen.items() if count >= _RUNNING_REPEATS and 2 * bare[text] > count}


def _heads_features(heading: Block, following: Block | None) -> bool:
    is_list = following is not None and following.kind == "list" and len(following.lines) >= 3
    return is_list and not heading.text.endswith(":")


def _is_ordering_example(block: Block, language: str) -> bool:
    is_small_table = block.kind == "table" and len(block.lines) <= 3
    return is_small_table and {"@size", "@finished"} <= set(terms(block.text, language))


def _is_beside_the_text(block: Block, previous: Block | None) -> bool:
    """A table with no caption of its own, or what follows a table: the last minor heading is not about it."""
    return previous is not None and previous.kind != "heading" and "table" in (block.kind, previous.kind)


def _main_family(blocks: list[Block], language: str) -> str | None:
    named = Counter(family for block in blocks for family in families(terms(block.text, language)))
    enough = max(_MAIN_FAMILY_SHARE * named.total(), 3)
    return next((family for family, count in named.items() if count >= enough), None)
