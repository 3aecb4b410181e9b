"""Answers that carry no value of their own: yes, no, "the same", "I don't know" and "forget that"."""

from agent.reading.choices import FLAGS
from agent.reading.cues import ALL_NOUNS
from agent.reading.roles import NAMED_CHOICES, SIDES, fields_named
from agent.reading.scene import Scene
from agent.reading.tokens import Sentence, Token, tags_of

_LONGEST_PLAIN_ANSWER = 6


def yes_or_no(scene: Scene) -> bool | None:
    """The yes or no that a message opens with."""
    clause = (
        [token for token in scene.sentences[0].clauses[0] if not token.has("stop", "comma")]
        if scene.sentences
        else []
    )
    if (
        not clause
        or scene.sentences[0].clauses[0][-1].has("?")
        or any(token.has("unknown") for token in clause)
    ):
        return None
    first = clause[0]
    bare = all(token.has("little", "yes", "no", "intent=thanks", "article") for token in clause[1:])
    if first.has("no") and (bare or not first.has("not")):
        return False
    if first.has("yes") or (first.has("yes_alone", "fine") and bare):
        return True
    return (
        True
        if len(clause) <= _LONGEST_PLAIN_ANSWER and clause[-1].has("yes") and not scene.has("not")
        else None
    )


def answer_flag(answer: bool | None, scene: Scene) -> bool | None:
    """Give a yes or no to the open question that takes one. Returns it if there is none."""
    flags = [name for name in scene.asked if name in FLAGS]
    if answer is None or not (flags or ("shock" in scene.asked and not answer)):
        return answer
    name = flags[0] if flags else "shock"
    if (name, False) not in scene.facts:
        first = scene.sentences[0].tokens[0]
        scene.record(name, answer if flags else "light", scene.words(first.start, first.end))
    return None


def copy_same_shaft(scene: Scene) -> None:
    """ "The other one is the same"."""
    known = [name for name in SIDES["shaft"] if scene.stated(name) is not None]
    for clause in (clause for sentence in scene.sentences for clause in sentence.clauses):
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
    found: list[str] = []
    for position, sentence in enumerate(scene.sentences):
        for index, clause in enumerate(sentence.clauses):
            tags = tags_of(clause)
            if not ("unknown" in tags or {"know", "not"} <= tags) or (
                tags & {"wh", "intent=recommend", "coupling"} and not tags & ALL_NOUNS and not scene.asked
            ):
                continue
            earlier = (
                sentence.clauses[index - 1]
                if index
                else scene.sentences[position - 1].clauses[-1]
                if position
                else []
            )
            named = _named(clause) or ([] if any(token.number for token in earlier) else _named(earlier))
            named += _listed_after(sentence, index) if named else []
            hedged = bool(scene.facts) and scene.has("approx")
            found += named or ([] if hedged else scene.asked)
    unsettled = {item.field for item in scene.unclear} | {
        name for item in scene.unclear for option in item.options for name in option.changes
    }
    return [
        name
        for name in dict.fromkeys(found)
        if (name, False) not in scene.facts and name not in unsettled and not _known_twin(name, found, scene)
    ]


def _known_twin(name: str, found: list[str], scene: Scene) -> bool:
    """ "I don't know the inertia" does not take back the one inertia that was given."""
    for pair in SIDES.values():
        if name in pair and set(pair) <= set(found):
            return [field for field in pair if getattr(scene.application, field) is not None] == [name]
    return False


def _listed_after(sentence: Sentence, index: int) -> list[str]:
    named: list[str] = []
    for clause in sentence.clauses[index + 1 : index + 5]:
        if any(token.number or token.has("is", "but") for token in clause):
            break
        named += _named(clause)
    return named


def forgets(scene: Scene) -> bool:
    """Note what is taken back. True if something is, but the message does not say what."""
    vague = False
    for clause in (clause for sentence in scene.sentences for clause in sentence.clauses):
        tags = tags_of(clause)
        any_will_do = "any" in tags and bool(tags & {"size", "spider", "hub", "coupling"}) and "fine" in tags
        if "forget" not in tags and not any_will_do:
            continue
        named = _named(clause) + (["family", "design"] if tags & {"coupling", "family"} else [])
        named += ["lowest_temperature_c"] * ("temperature_c" in named) + ["angular_offset_deg"] * (
            "misalignment" in tags and "radial" not in tags and "axial" not in tags
        )
        scene.retracted += named
        vague = vague or (not named and all(token.tags for token in clause))
    return vague and not scene.retracted and not scene.facts


def _named(clause: list[Token]) -> list[str]:
    """The fields that a clause names without giving a figure for them."""
    stretches: list[list[Token]] = [[]]
    for token in clause:
        if token.has("and", "or", "but", "slash", "not"):
            stretches.append([])
        stretches[-1].append(token)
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


def swap_shafts(scene: Scene) -> None:
    """ "I got the shafts the wrong way round"."""
    sizes = [getattr(scene.application, name) for name in SIDES["shaft"]]
    if scene.has("swap") and scene.has("shaft") and all(sizes) and not scene.facts:
        for name, size in zip(SIDES["shaft"], reversed(sizes), strict=True):
            scene.record(name, size, scene.words(0, len(scene.folded.text)))
