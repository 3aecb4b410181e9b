"""What-ifs: which sentences only suppose, and changes given without a figure, such as "twice the torque"."""

from agent.reading.part_names import ATTRIBUTES
from agent.reading.roles import fields_named
from agent.reading.scene import Scene
from agent.reading.tokens import Sentence, Token, tags_of
from agent.reading.values import accepts
from tools.application import FIELD_UNITS

_ESSENTIAL = {"drive_shaft_mm", "load_shaft_mm", "rated_torque_nm"}


def find_suppositions(scene: Scene) -> None:
    """Note where each what-if begins. With nothing said before, "suppose 5 Nm" describes the drive."""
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
    for clause in sentence.clauses if sentence.has("double", "halve") else ():
        cue = next((token for token in clause if token.has("double", "halve")), None)
        if not cue or any(token.number for token in clause):
            continue
        tags = tags_of(clause)
        for name in fields_named(tags | ({"mass"} if tags & {"more", "load"} else set())):
            value = getattr(scene.application, name)
            if value is None or name not in FIELD_UNITS:
                continue
            value *= 2 if cue.has("double") else 0.5
            if accepts(name, value):
                words = scene.words(clause[0].start, clause[-1].end)
                scene.record(name, value, words, hypothetical=scene.supposes(sentence, cue.start))


def _start(sentence: Sentence, scene: Scene) -> int | None:
    if not (sentence.has("what_if") or sentence.is_question):
        return None
    changes = [token for token in sentence.tokens if _changes_something(token)]
    if not changes:
        return None
    if cue := next((token for token in sentence.tokens if token.has("what_if")), None):
        return cue.start if changes[-1].start >= cue.start else sentence.tokens[0].start
    if not (sentence.is_question and scene.under_way) or sentence.has(
        "why", "intent=recommend", "you", "intent=dispute"
    ):
        return None
    if not any(token.number or token.has("double", "halve") for token in changes):
        # "What about size 42?" asks for a check, and "would it work upright?" for a what-if.
        supposes = (
            sentence.has("maybe_if")
            and not sentence.has("topic")
            and not any(token.choice("size") for token in changes)
        )
        return sentence.tokens[0].start if supposes else None
    return _asked_figure(sentence, scene)


def _asked_figure(sentence: Sentence, scene: Scene) -> int | None:
    """A figure within a question only supposes, unless it corrects one or answers ours."""
    tentative = sentence.has("maybe_if")
    if not tentative and (
        sentence.has("correct", "approx")
        or (sentence.has("want") and not sentence.has("fine"))
        or set(scene.asked) & _ESSENTIAL
    ):
        return None
    for clause in sentence.clauses:
        tags = tags_of(clause)
        asks = tags & {"maybe_if", "fine", "wh", "opener", "asks"} or clause[0].has("joins", "of")
        if asks and any(token.number or token.has("double", "halve", "maybe_if") for token in clause):
            return clause[0].start
    return None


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
