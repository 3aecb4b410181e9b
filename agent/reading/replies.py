"""Answers that carry no value of their own: yes, no, "the same", "I don't know" and "forget that"."""

from itertools import pairwise, takewhile

from agent.reading.choices import FLAGS, is_negated
from agent.reading.cues import ALL_NOUNS
from agent.reading.quantity import find_figures
from agent.reading.result import Option, Unclear, Value
from agent.reading.roles import NAMED_CHOICES, SIDES, fields_named
from agent.reading.scene import Scene
from agent.reading.supposing import missing_thing
from agent.reading.tokens import Sentence, Token, clauses_of, first_choice, split_at, tags_of
from agent.reading.values import accepts, dimension_of

_LONGEST_PLAIN_ANSWER = 6
_MOST_SENTENCES = 4


def yes_or_no(scene: Scene) -> bool | None:
    """The yes or no that a message opens with."""
    if scene.tried and (decision := _on_what_if(scene)) is not None:
        return decision
    opening = scene.sentences[0].clauses[0] if scene.sentences else []
    words = [token for token in opening if not token.has("stop", "comma")]
    if not words or tags_of(opening) & {"?", "unknown"}:
        return None
    bare = all(token.has("little", "yes", "no", "intent=thanks", "article") for token in words[1:])
    if words[0].has("no") and (bare or not words[0].has("not")):
        return False
    if scene.tried and words[0].has("fine") and _says_more(scene):
        return None  # "OK, and the price?" takes note of a what-if, and does not adopt it.
    ends_with_yes = len(words) <= _LONGEST_PLAIN_ANSWER and words[-1].has("yes") and not scene.has("not")
    return words[0].has("yes") or (words[0].has("yes_alone", "fine") and bare) or ends_with_yes or None


def _on_what_if(scene: Scene) -> bool | None:
    """ "Let's go with that" or "leave it as it is", anywhere in the message."""
    if scene.has("keeps"):
        return False
    for sentence, clause in clauses_of(scene.sentences):
        tags = tags_of(clause)
        if "adopts" in tags and not sentence.has("what_if") and not tags & {"?", "wh"}:
            return None if any(token.number for token in clause) else "not" not in tags
    return None


def _says_more(scene: Scene) -> bool:
    polite = ("little", "yes", "fine", "intent=thanks", "article", "stop", "comma")
    return not all(token.has(*polite) for sentence in scene.sentences for token in sentence.tokens)


def answer_flag(answer: bool | None, scene: Scene) -> bool | None:
    """Give a yes or no to the open question that takes one. Returns it if there is none."""
    flags = [name for name in scene.asked if name in FLAGS]
    if answer is None or not (flags or (list(scene.asked) == ["shock"] and not answer and not scene.facts)):
        return answer
    name = flags[0] if flags else "shock"
    if (name, False) not in scene.facts:
        first = scene.sentences[0].tokens[0]
        scene.record(name, answer if flags else "light", scene.words(first.start, first.end))
    return None


def copy_same_shaft(scene: Scene) -> None:
    """ "The other one is the same"."""
    if not scene.has("same"):
        return
    known = [name for name in SIDES["shaft"] if scene.stated(name) is not None]
    for _, clause in clauses_of(scene.sentences):
        tags = tags_of(clause)
        about_shafts = not tags & ALL_NOUNS - {"shaft", "diameter", "fit"} and (
            tags & {"shaft", "load", "screw", "both"} or set(scene.asked) & set(SIDES["shaft"])
        )
        if len(known) == 1 and "same" in tags and "not" not in tags and about_shafts:
            other = next(name for name in SIDES["shaft"] if name not in known)
            scene.record(other, scene.stated(known[0]) or 0, scene.words(clause[0].start, clause[-1].end))
            return


def unknown_fields(scene: Scene) -> list[str]:
    """The fields that the customer says they do not know; if none is named, those that were asked."""
    if not scene.has("unknown", "know", "room_temperature"):
        return []
    clauses = [clause for _, clause in clauses_of(scene.sentences)]
    hedged = bool(scene.facts) and scene.has("approx")
    found: dict[str, None] = {}
    for index, clause in enumerate(clauses):
        tags = tags_of(clause)
        if ("unknown" in tags or {"know", "not"} <= tags) and not first_choice(clause, "language"):
            earlier = clauses[index - 1] if index else []
            named = _named(clause) or ([] if any(token.number for token in earlier) else _named(earlier))
            named += _listed(clauses[index : index + 5]) if named else []
            found |= dict.fromkeys(named or (() if hedged else scene.asked))
    if scene.has("room_temperature") and scene.application.temperature_c is None:
        # No figure was stated, and the temperature that is assumed covers a room's.
        found["temperature_c"] = None
    given = {name for name, supposed in scene.facts if not supposed} | {item.field for item in scene.unclear}
    given |= {name for item in scene.unclear for option in item.options for name in option.changes}
    return [name for name in found if name not in given and not _known_twin(name, list(found), scene)]


def _known_twin(name: str, found: list[str], scene: Scene) -> bool:
    """ "I don't know the inertia" does not take back the one inertia that was given."""
    for pair in SIDES.values():
        if name in pair and set(pair) <= set(found):
            return [field for field in pair if getattr(scene.application, field) is not None] == [name]
    return False


def _listed(clauses: list[list[Token]]) -> list[str]:
    """The rest of "I don't know the inertia, the speed or the temperature"."""
    named: list[str] = []
    for previous, clause in pairwise(clauses):
        if not previous[-1].has("comma") or any(token.number or token.has("is", "but") for token in clause):
            break
        named += _named(clause)
    return named


def forgets(scene: Scene) -> bool:
    """Note what is taken back. True if something is, but the message does not say what."""
    if not (scene.supposed_from or scene.has("forget", "any", "intent=undo")):
        return False
    vague = False
    for sentence, clause in clauses_of(scene.sentences):
        if sentence in scene.supposed_from and (absent := missing_thing(clause)):
            scene.retract(
                [name for name in _named(absent) if name not in (*FLAGS, "shock")], sentence, absent[0]
            )
        tags = tags_of(clause)
        any_will_do = (
            "any" in tags
            and bool(tags & {"size", "spider", "hub", "coupling"})
            and ("fine" in tags or len(clause) <= 3)
        )
        if not tags & {"forget", "intent=undo"} and not any_will_do:
            continue
        named = _named(clause) + (["family", "design"] if tags & {"coupling", "family"} else [])
        named = named or (_named_apart(sentence) if all(token.tags for token in clause) else [])
        if not named and "it" in tags:
            named = _named_before(sentence, scene)
        if "temperature_c" in named:
            named.append("lowest_temperature_c")
        if "misalignment" in tags and not tags & {"radial", "axial"}:
            named.append("angular_offset_deg")
        scene.retract(named, sentence, clause[-1])
        vague = vague or ("forget" in tags and not named and all(token.tags for token in clause))
    return vague and not scene.retracted and not scene.facts


def mentioned_fields(scene: Scene) -> list[str]:
    """The figures on record that a short message names without giving a value."""
    if scene.figures or len(scene.sentences) > _MOST_SENTENCES:
        return []
    named = dict.fromkeys(name for _, clause in clauses_of(scene.sentences) for name in _named(clause))
    return [name for name in named if dimension_of(name) and getattr(scene.application, name) is not None]


def negated_fields(scene: Scene) -> list[str]:
    """The figures on record that a clause names with a "not", and that nothing else was made of."""
    if not scene.under_way or not scene.has("not") or len(scene.sentences) > _MOST_SENTENCES:
        return []
    settled = {name for name, _ in scene.facts} | {*scene.retracted}
    named = [
        name
        for sentence, clause in clauses_of(scene.sentences)
        if "not" in (tags := tags_of(clause)) and any(not token.tags for token in clause)
        if not tags & {"?", "unknown", "correct", "fine", "key", "matters", "topic", "why", "keeps", "swap"}
        if sentence not in scene.supposed_from and not any(token.number for token in clause)
        for name in _named(clause)
    ]
    optional = [name for name in dict.fromkeys(named) if name not in (*settled, *SIDES["shaft"])]
    return [name for name in optional if dimension_of(name) and getattr(scene.application, name) is not None]


def _named_before(sentence: Sentence, scene: Scene) -> list[str]:
    """What "it" stands for in "The temperature was a guess. Leave it out."."""
    index = scene.sentences.index(sentence)
    if not index or scene.figures or scene.sentences[index - 1].is_question:
        return []
    return [name for clause in scene.sentences[index - 1].clauses for name in _named(clause)]


def _named_apart(sentence: Sentence) -> list[str]:
    """The subject of "as for the temperature, forget it", in a sentence that says nothing else."""
    if sentence.is_question or any(token.number for token in sentence.tokens):
        return []
    before = takewhile(lambda clause: "forget" not in tags_of(clause), sentence.clauses[:4])
    return [
        name for clause in before if not tags_of(clause) & {"fine", "yes", "is"} for name in _named(clause)
    ]


def _named(clause: list[Token]) -> list[str]:
    """The fields that a clause names without giving a figure for them."""
    stretches = split_at(clause, "and", "or", "but", "slash", "not")
    named: list[str] = []
    noun = tags_of(stretches[-1]) & {"inertia", "torque", "shaft"}
    for stretch in stretches:
        tags = tags_of(stretch)
        if not any(token.number for token in stretch) or tags & {"forget"}:
            shared = (
                noun
                if not tags & ALL_NOUNS and tags & {"motor", "load", "screw", "rated", "peak"}
                else frozenset()
            )
            named += [
                *fields_named(tags | shared),
                *(name for tag, name in NAMED_CHOICES.items() if tag in tags),
            ]
    return named


def correct_unit(scene: Scene) -> None:
    """ "That was lb-in, not Nm" gives earlier figures another unit. The customer confirms the result."""
    if not scene.has("unit") or not scene.has("correct", "denies") or scene.has("?") or scene.facts:
        return
    units = [
        token.unit
        for _, clause in clauses_of(scene.sentences)
        for index, token in enumerate(clause)
        if token.unit and not is_negated(clause, index)
    ]
    if len(units) != 1 or scene.unclear:
        return
    stated = scene.application.stated()
    alike = [name for name in stated if dimension_of(name) == units[0].dimension]
    meant = [name for name in fields_named(scene.tags) if name in alike] or alike
    changes: dict[str, Value] = {name: units[0].convert(_as_written(name, scene)) for name in meant}
    if any(value != stated[name] for name, value in changes.items()):
        options = (Option(changes),) if all(accepts(*change) for change in changes.items()) else ()
        scene.unclear.append(Unclear("unit", scene.words(0, len(scene.folded.text)), options))


def _as_written(name: str, scene: Scene) -> float:
    """The number that a fact was given with, whatever unit it was then read in."""
    figures = find_figures(scene.evidence.get(name, ""), "")
    single = len(figures) == 1 and len(figures[0].values) == 1
    return figures[0].values[0] if single else float(getattr(scene.application, name))
