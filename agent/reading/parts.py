"""Finds the couplings that a sentence names: family, design, size, spider and hub, or a whole order code."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field

from agent.reading.cues import is_cue
from agent.reading.tokens import Sentence, Token, at, last
from tools.errors import ToolInputError
from tools.names import DESIGNS, HUBS, SPECIAL_HUBS, hub_name, size_name, spider_name
from tools.order_code_reading import parse_order_code

ATTRIBUTES = ("family", "design", "size", "spider", "hub")

_SIZES = frozenset(
    {
        5,
        7,
        8,
        9,
        10,
        12,
        13,
        14,
        15,
        16,
        19,
        20,
        24,
        25,
        28,
        30,
        35,
        38,
        40,
        42,
        45,
        48,
        50,
        55,
        60,
        65,
        70,
        75,
        90,
    }
)
_LARGEST_SIZE = 100
_HARDNESSES = (64, 72, 80, 92, 95, 98)
_DOUBLE_NAMES = {19: 24, 24: 28, 28: 38, 38: 45, 42: 55, 48: 60, 55: 70}
"""Older catalogues name a size by two bores: 28/38."""
_NAMES = {"size": size_name, "spider": spider_name, "hub": hub_name}
_ABOUT_A_PART = ("why", "why_not", "compare", "fine", "check")


@dataclass
class Mention:
    """One coupling as far as it was named. `refused` holds what no catalogue lists, such as 50 Sh-A."""

    start: int
    end: int
    values: dict[str, str] = field(default_factory=dict)
    refused: list[str] = field(default_factory=list)
    order_code: str | None = None
    denied: bool = False
    former: bool = False


def mark_parts(sentence: Sentence, asked: tuple[str, ...]) -> Sentence:
    """The sentence with each number that names a size, spider or hub turned into a word such as size=38."""
    for clause in sentence.clauses:
        plain_words = not any(is_cue(token) and not token.has("coupling") for token in clause)
        for index, token in enumerate(clause):
            if token.has("hardness", "hub_name", "size_name"):
                _mark_name(token)
            elif token.has("beside_part") and not any(
                _is_part(at(clause, index + step)) or at(clause, index + step).has("size") for step in (-1, 1)
            ):
                token.tags = frozenset(tag for tag in token.tags if not tag.startswith("design="))
            elif token.plain is not None and not token.has("fit", "ratio"):
                _mark_number(clause, index, sentence, asked, plain_words=plain_words)
    return Sentence(sentence.clauses)


def mentions(sentence: Sentence, words: Callable[[int, int], str]) -> list[Mention]:
    """The couplings of a sentence. Naming a size, or anything else, a second time begins another."""
    found: list[Mention] = []
    for clause in sentence.clauses:
        former = any(token.has("former") for token in clause)
        for index, token in enumerate(clause):
            if token.has("order_code"):
                found.append(_from_code(token, words(token.start, token.end)))
                continue
            named = {name: value for name in ATTRIBUTES if (value := token.choice(name))}
            if not named or (token.languages and "spider" in named and not _about_spiders(sentence)):
                continue
            denied = _is_denied(clause, index)
            if not found or _begins_another(found[-1], named, denied=denied, former=former):
                found.append(Mention(token.start, token.end, denied=denied, former=former))
            _add(found[-1], named, token)
    return found


def _is_part(token: Token) -> bool:
    return any(token.choice(name) for name in ATTRIBUTES)


def _about_spiders(sentence: Sentence) -> bool:
    """A colour is a spider's only where couplings are the subject."""
    return len(sentence.tokens) <= 8 or sentence.has(
        "spider", "family=rotex_gs", "coupling", "size", *_ABOUT_A_PART
    )


def _is_denied(clause: list[Token], index: int) -> bool:
    words = [
        token
        for token in clause[max(index - 5, 0) : index]
        if not token.has("article", "want", "size", "little", "hub", "spider", "is", "fine")
    ]
    return last(words).has("not")


def _begins_another(last: Mention, named: dict[str, str], *, denied: bool, former: bool) -> bool:
    repeated = any(
        last.values.get(name, value) != value
        or (name == "family" and "size" in last.values and name in last.values)
        for name, value in named.items()
    )
    return repeated or bool(last.order_code) or (denied and not last.denied) or former != last.former


def _add(mention: Mention, named: dict[str, str], token: Token) -> None:
    mention.end = token.end
    for name, value in named.items():
        try:
            mention.values[name] = _NAMES[name](value) if name in _NAMES else value
        except ValueError:
            mention.refused.append(name)
    family = next(
        (name for name, designs in DESIGNS.items() if mention.values.get("design") in designs), None
    )
    if family and mention.values.get("design") != "standard":
        mention.values.setdefault("family", family)


def _from_code(token: Token, words: str) -> Mention:
    mention = Mention(token.start, token.end, order_code=words)
    with suppress(ToolInputError):
        mention.values = parse_order_code(words).part.model_dump(exclude_none=True)
    return mention


def _mark_name(token: Token) -> None:
    if token.has("hardness"):
        token.retag("spider=" + re.findall(r"\d\d", token.text)[-1])
    else:
        token.retag(f"{'hub' if token.has('hub_name') else 'size'}={token.text}")


def _mark_number(
    clause: list[Token], index: int, sentence: Sentence, asked: tuple[str, ...], *, plain_words: bool
) -> None:
    token, following = clause[index], at(clause, index + 1)
    value = token.plain or 0.0
    before = [word for word in clause[max(index - 4, 0) : index] if not word.has("is", "dash", "open")]
    previous = last(before)
    name = token.text.replace(",", ".")
    beside_hub = (
        previous.has("hub") or following.has("hub", "size_after") or _is_part(previous) or "hub" in asked
    )
    if name in (*HUBS, *SPECIAL_HUBS) and (beside_hub or (sentence.has("hub") and plain_words)):
        token.retag(f"hub={name}")
    elif value in _HARDNESSES and (
        previous.has("spider")
        or following.has("spider")
        or "spider" in asked
        or (sentence.has("spider") and plain_words and not previous.has("size"))
    ):
        token.retag(f"spider={value:.0f}")
    elif (
        value.is_integer()
        and value > 0
        and _is_size(clause, index, before, sentence, plain_words=plain_words)
    ):
        if following.has("slash") and at(clause, index + 2).plain == _DOUBLE_NAMES.get(int(value), -1):
            clause[index + 2].retag("code")
        token.retag(f"size={value:.0f}" if value <= _LARGEST_SIZE else "code")
    elif previous.has("size") and at(before, len(before) - 2).has("motor", "other", "gearbox"):
        token.retag("code")


def _is_size(
    clause: list[Token], index: int, before: list[Token], sentence: Sentence, *, plain_words: bool
) -> bool:
    previous, following = last(before), at(clause, index + 1)
    if previous.has("size"):
        owner = next((word for word in reversed(before[:-1]) if not word.has("of")), previous)
        return not owner.has("motor", "shaft", "other", "screw", "gearbox", "pulley", "key") and not (
            following.has("shaft", "motor") and not owner.has("want") and not _is_part(owner)
        )
    pair = following.has("slash", "by", "to") and at(clause, index + 2).number is not None
    if previous.choice("family") or previous.choice("design"):
        branded = "" in previous.languages
        return (branded and not (pair and following.has("by"))) or not (pair or following.has("shaft"))
    if (
        clause[index].plain not in _SIZES
        or (pair and not sentence.has("compare"))
        or (is_cue(following) and not following.has("coupling") and following.text.isascii())
    ):
        return False
    if (
        following.has("size_after", "size")
        or following.choice("family")
        or (following.choice("design") and not following.has("beside_part"))
    ):
        return True
    if (
        previous.has("or", "and", "compare", "not", "joins")
        and any(_is_part(word) for word in clause[max(index - 6, 0) : index])
        and not is_cue(following)
    ):
        return True
    asking = sentence.is_question or sentence.has("want", *_ABOUT_A_PART)
    return (
        (previous.has("article") and asking)
        or (plain_words and sentence.has(*_ABOUT_A_PART) and not sentence.has("yes", "correct"))
        or (plain_words and sentence.is_question and sentence.has("or"))
    )
