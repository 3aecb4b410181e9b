"""What-ifs: which sentences only suppose, and changes given without a figure, such as "twice the torque"."""

from agent.reading.parts import ATTRIBUTES
from agent.reading.roles import fields_named
from agent.reading.scene import Scene
from agent.reading.tokens import Sentence, Token, tags_of
from agent.reading.values import bounds
from tools.application import FIELD_UNITS


def find_suppositions(scene: Scene) -> None:
    """Note where each what-if begins. With nothing said before it, "suppose 5 Nm" simply describes the drive."""
    described = scene.under_way
    for sentence in scene.sentences:
        start = _start(sentence, scene)
        earlier = sum(
            1 for token in sentence.tokens if token.number and start is not None and token.start < start
        )
        if start is not None and (described or earlier > 1):
            scene.supposed_from[sentence] = start
        described = described or sum(1 for token in sentence.tokens if token.number) > 1


def scale_facts(sentence: Sentence, scene: Scene) -> None:
    """Record "double the speed" and "half the mass"."""
    for clause in sentence.clauses:
        cue = next((token for token in clause if token.has("double", "halve")), None)
        if not cue or any(token.number for token in clause):
            continue
        tags = tags_of(clause)
        for name in fields_named(tags | ({"mass"} if tags & {"more", "load"} else set())):
            value = getattr(scene.application, name)
            if value is None or name not in FIELD_UNITS:
                continue
            low, high = bounds(name)
            if low <= (value := value * (2 if cue.has("double") else 0.5)) <= high:
                words = scene.words(clause[0].start, clause[-1].end)
                scene.record(name, value, words, hypothetical=scene.supposes(sentence, cue.start))


def _start(sentence: Sentence, scene: Scene) -> int | None:
    if not any(_changes_something(token) for token in sentence.tokens):
        return None
    cue = next((token for token in sentence.tokens if token.has("what_if")), None)
    if not cue and sentence.is_question and scene.under_way and not sentence.has("why", "intent=recommend"):
        cues = ("maybe_if",) if sentence.has("correct") else ("maybe_if", "fine")
        cue = next((token for token in sentence.tokens if token.has(*cues)), None)
        if not any(token.number or token.has("double", "halve") for token in sentence.tokens) and (
            sentence.has("topic") or not sentence.has("maybe_if")
        ):
            return None
    if not cue:
        return None
    start = (
        cue.start
        if cue.has("what_if")
        else next(clause[0].start for clause in sentence.clauses if cue in clause)
    )
    follows = any(_changes_something(token) for token in sentence.tokens if token.start >= start)
    return start if follows else sentence.tokens[0].start


def _changes_something(token: Token) -> bool:
    named = (
        *ATTRIBUTES,
        "keyway",
        "level",
        "drive",
        "vertical",
        "motor",
        "mechanism",
        "machine",
        "hydraulic_load",
        "high_stiffness",
    )
    return (
        bool(token.number)
        or token.has("double", "halve", "shock")
        or any(token.choice(name) for name in named)
    )
