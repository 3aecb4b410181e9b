"""Column headers of a customer's table, in any of our languages."""

from agent.reading.folding import fold
from agent.reading.roles import IGNORED, SIDES, named_dimension, role
from agent.reading.tokenizer import SCALE, tokenize
from agent.reading.tokens import Token, tags_of
from agent.reading.values import dimension_of
from tools.application import Application

_LONGEST_HEADER = 120
_UNIT_IMPLIES = {"per_minute": "speed", "turns": "speed", "flywheel": "inertia", "degree": "temperature"}
_WORDS = {
    "key": "keyway", "shock": "shock", "duty": "load_class", "spider": "spider", "hub": "hub", "size": "size",
    "atex": "atex_zone", "vertical=true": "vertical", "some_machine": "machine",
}  # fmt: skip


def read_header(text: str) -> tuple[str, str] | None:
    """The field that a header names and the words of its unit, which may be empty. None if it is not certain.

    >>> read_header("Motorträgheit [10⁻⁴ kg·m²]"), read_header("Notes")
    (('drive_inertia_kgm2', '10⁻⁴ kg·m²'), None)
    """
    name = text.strip().lower()
    if name in Application.model_fields:
        return name, ""
    if not name or len(text) > _LONGEST_HEADER:
        return None
    folded = fold(f"{text}|")
    tokens = tokenize(folded.text)
    tags = tags_of(tokens)
    units = [
        token for token in tokens if token.has("unit", "per_minute", "per_hour", "flywheel", "fahrenheit")
    ]
    if any(token.number for token in tokens) or _has_strange_unit(tokens):
        return None
    field = _numeric_field(tags, units) or next(
        (field for tag, field in _WORDS.items() if tag in tags and not units), None
    )
    units.sort(key=lambda token: token.dimension != SCALE)
    return (field, " ".join(folded.words(token.start, token.end) for token in units)) if field else None


def _has_strange_unit(tokens: list[Token]) -> bool:
    """An unknown word in brackets may be a unit, and the column would be misread without it."""
    return any(
        previous.has("open", "slash") and not token.tags - {"code"}
        for previous, token in zip(tokens, tokens[1:], strict=False)
    )


def _numeric_field(tags: frozenset[str], units: list[Token]) -> str | None:
    measured = next((str(token.dimension) for token in units if token.dimension not in (None, SCALE)), None)
    dimension = named_dimension(tags) or _UNIT_IMPLIES.get(str(measured), measured)
    found = role(dimension, tags | {str(measured)} & {"per_minute", "per_hour"}) if dimension else None
    if found == "torque":
        return "rated_torque_nm"
    if found in (None, IGNORED, "screw", *SIDES):
        return None
    return found if found == "atex_zone" or dimension_of(str(found)) else None
