"""Settles what a token is from its neighbours: signs, symbols, and numbers that are no quantity."""

from agent.reading.tokens import Token, at

_FRAME_SIZES = frozenset({28, 35, 40, 42, 57, 60, 80, 86, 90, 100, 110, 130, 180})
_NAMES_A_VALUE = (
    "shaft",
    "diameter",
    "lead",
    "temperature",
    "ratio",
    "factor",
    "zone",
    "speed",
    "torque",
    "size",
)


def tidy(clause: list[Token], *, bulleted: bool) -> list[Token]:
    """The clause with signs applied and with articles such as "ein" no longer taken for numbers."""
    kept: list[Token] = []
    for index, token in enumerate(clause):
        following = at(clause, index + 1)
        if token.has("symbol") and not (
            following.number or following.has("colon", "open", "unit") or following.text == "="
        ):
            token.tags = frozenset(
                tag for tag in token.tags if "=" in tag or tag in ("beside_part", "little")
            )
        if token.has("beside_figure") and not (following.number or following.has("colon", "diameter")):
            token.retag("little")
        if token.number and _is_no_quantity(clause, index):
            token.retag("code")
        if token.number and _is_negative(clause, index, bulleted=bulleted):
            token.number = token.number.times(-1)
            if not following.has("below_zero"):
                token.start = kept.pop().start
        kept.append(token)
    return kept


def _is_no_quantity(clause: list[Token], index: int) -> bool:
    token, previous, following = clause[index], at(clause, index - 1), at(clause, index + 1)
    if not token.number or token.unit or token.tags:
        return False
    value = token.number.value or 0
    if token.number.spelled:
        labelled = previous.has(*_NAMES_A_VALUE) or (value > 2 and not following.text[:1].isalpha())
        beside = value > 2 and (
            previous.has("is", "both", "and", "to") or following.has("starts", "and", "to")
        )
        return not (labelled or beside or following.has("zone", "starts") or len(clause) == 1)
    if previous.has(*_NAMES_A_VALUE):
        return False
    counts = value <= 4 and following.has("shafts", "motor", "screw", "coupling") and value.is_integer()
    frame = (
        value in _FRAME_SIZES
        and following.has("motor")
        and following.start - token.end < 2
        and not previous.tags - {"article", "is", "joins"}
    )
    return (
        counts
        and not previous.has("is", "motor")
        or (frame and not following.has("shaft") and not at(clause, index + 2).has("shaft"))
    )


def _is_negative(clause: list[Token], index: int, *, bulleted: bool) -> bool:
    figure, sign, before = clause[index], at(clause, index - 1), at(clause, index - 2)
    if sign.has("minus") or at(clause, index + 1).has("below_zero"):
        return True
    if sign.text != "-":
        return False
    thermal = figure.dimension in ("temperature", "degree") or any(
        token.has("temperature") for token in clause[max(index - 8, 0) : index]
    )
    if before.number and (before.dimension in (None, figure.dimension) or not figure.unit):
        return False
    if sign.end < figure.start:
        return thermal and before.has("is", "to", "from", "min", "of", "joins")
    attached = before.end == sign.start and before.text[-1:].isascii() and before.text[-1:].isalnum()
    return thermal or not (attached or (index == 1 and bulleted))
