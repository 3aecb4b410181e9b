"""What each sentence asks for."""

from dataclasses import dataclass, field
from typing import cast

from agent.reading.cues import ALL_NOUNS, is_cue
from agent.reading.labels import Label
from agent.reading.lookups import queries
from agent.reading.parts import Mention, mentions
from agent.reading.result import Intent, IntentKind
from agent.reading.roles import fields_named
from agent.reading.scene import Scene
from agent.reading.tokens import Sentence, Token, at
from corpus.languages import match_language
from tools.application import PartChoice

_ONLY_WITHOUT_FIGURES = ("delivery", "limits", "show_facts", "unknowns", "report", "dispute")
"""Their words also turn up in descriptions: "the motor delivers 5 Nm"."""
_SOCIAL = ("greeting", "thanks", "goodbye", "recommend")
_ABOUT_A_FIELD = ("why_ask", "where_find", "limits")
_MOST_PARTS = 3


@dataclass
class Request:
    """One sentence: its intents, and what of it is left to be read as facts."""

    sentence: Sentence
    parts: list[Mention]
    labels: list[Label]
    intents: list[Intent] = field(default_factory=list)
    describes: bool = True
    """False for a question about couplings in general, whose words say nothing of the customer's drive."""


def request(sentence: Sentence, labels: list[Label], scene: Scene, language: str) -> Request:
    """Read a sentence's intents. Parts and figures that belong to a question are taken out of the facts."""
    asked = Request(sentence, mentions(sentence, scene.words), labels)
    text = scene.folded.words(sentence.tokens[0].start, sentence.tokens[-1].end)
    kinds = _listed_kinds(sentence) if sentence.tokens[0].start <= scene.signature else []
    named = next(iter(fields_named(sentence.tags)), None)
    if sentence.has("why") and sentence.has("matters", "want") and named and not asked.parts and not labels:
        kinds.append("why_ask")
    asked.intents = [
        Intent(kind, text, field=named if kind in _ABOUT_A_FIELD else None) for kind in dict.fromkeys(kinds)
    ]
    if switched := _language(sentence, language):
        asked.intents.append(Intent("switch_language", text, language=switched))
    if {"why_ask", "where_find"} & set(kinds):
        asked.describes = bool(labels)
    elif main := _about_parts(asked, text, scene):
        replaced = ("recommend", "limits") if main[0].kind == "look_up" else ("recommend", "alternatives")
        asked.intents = [*main, *(intent for intent in asked.intents if intent.kind not in replaced)]
    elif _is_open_question(asked, scene):
        off_topic = sentence.has("off_topic") and not asked.parts and not sentence.has("coupling", "topic")
        asked.intents = [
            *(intent for intent in asked.intents if intent.kind != "recommend"),
            Intent("off_topic" if off_topic else "question", text),
        ]
        asked.parts, asked.labels, asked.describes = [], [], False
    return asked


def _listed_kinds(sentence: Sentence) -> list[IntentKind]:
    kinds = []
    for clause in sentence.clauses:
        describes = (
            any(token.unit and token.number and token.dimension != "other" for token in clause)
            and not sentence.is_question
        )
        for index, token in enumerate(clause):
            kind = token.choice("intent")
            refused = (
                any(
                    (word.has("not") and not word.has("no"))
                    or (word.text == "no" and index == 1 + clause.index(word))
                    for word in clause[max(index - 2, 0) : index]
                )
                and not sentence.is_question
            )
            if kind and not refused and not (describes and kind in _ONLY_WITHOUT_FIGURES):
                kinds.append(kind)
    if (
        sentence.has("how_much")
        and not sentence.tags & ALL_NOUNS
        and "limits" not in kinds
        and not sentence.has("topic")
    ):
        kinds.append("price")
    if (
        sentence.has("explain")
        and len(sentence.tokens) <= 4
        and not any(map(is_cue, sentence.tokens))
        and not sentence.has("topic")
    ):
        kinds.append("why")
    if sentence.has("help") and len(sentence.tokens) <= 4:
        kinds.append("help")
    return cast(list[IntentKind], kinds)


def _language(sentence: Sentence, current: str) -> str | None:
    tokens = sentence.tokens
    for index, token in enumerate(tokens):
        tag = token.choice("language")
        if (
            not tag
            or at(tokens, index - 1).has("article", "not")
            or (sentence.has("is") and not sentence.is_question and not sentence.has("want"))
        ):
            continue
        if sentence.has("speak") or len(tokens) <= 2:
            # "Chinese" alone means the script that the customer writes in.
            return current if current.startswith(f"{tag}-") else match_language(tag)
    return None


def _about_parts(asked: Request, text: str, scene: Scene) -> list[Intent]:
    """Why, why not, compare, look up or check: the intents that take the sentence's parts for themselves."""
    sentence, parts = asked.sentence, asked.parts
    step = int(next(filter(None, (token.choice("step") for token in sentence.tokens)), 0))
    kinds = {intent.kind for intent in asked.intents}
    if sentence.has("why", "why_not") and (sentence.is_question or parts):
        found = _why(asked, text, step, scene)
    elif _compares(asked, step, scene):
        found = [Intent("compare", text, _choices(parts), step)]
    elif not kinds - {*_SOCIAL, "limits"} and (found := _look_ups(asked, text, scene)):
        asked.labels, asked.describes = [], False
    elif _checks(asked, step, scene) and not (
        kinds & {"price", "delivery", "quote"} and not sentence.has("check")
    ):
        found = [
            Intent("check_part", text, _choices([part]), order_code=part.order_code)
            for part in parts[:_MOST_PARTS]
            if not part.denied
        ]
        found = found or [Intent("check_part", text, step=step)]
    else:
        asked.parts = [] if kinds & {"price", "delivery"} else parts
        return []
    asked.parts = [] if found else parts
    return found


def _choices(parts: list[Mention]) -> tuple[PartChoice, ...]:
    """A bare size takes the family of the part before it: "GS 28 or 38"."""
    choices: list[PartChoice] = []
    for part in parts[:_MOST_PARTS]:
        inherited = (
            {"family": choices[-1].family}
            if choices and set(part.values) <= {"size", "spider", "hub"}
            else {}
        )
        if part.values:
            choices.append(PartChoice.model_validate(inherited | part.values))
    return tuple(choices)


def _why(asked: Request, text: str, step: int, scene: Scene) -> list[Intent]:
    sentence, parts = asked.sentence, asked.parts
    disputed = any(intent.kind == "dispute" for intent in asked.intents)
    general = (
        sentence.has("topic", "meaning")
        or bool(sentence.tags & ALL_NOUNS)
        or any(token.choice("quantity") for token in sentence.tokens)
    )
    quotes = bool(asked.labels) and scene.under_way
    if not disputed:
        quoting = {
            token
            for clause in sentence.clauses
            if any(word.has("why") for word in clause)
            for token in clause
        }
        asked.labels = [label for label in asked.labels if label.figures[0] not in quoting]
    asked.describes = bool(asked.labels)
    if (
        sentence.has("not", "why_not")
        and (parts or step or sentence.has("smaller", "larger"))
        and (scene.under_way or not general)
    ):
        step = step or sentence.has("larger") - sentence.has("smaller")
        rejected = [part for part in parts if part.denied] or parts
        return [
            Intent(
                "why_not",
                text,
                _choices(rejected),
                0 if parts else step,
                rejected[0].order_code if parts else None,
            )
        ]
    if disputed:
        asked.parts = []
        return []
    sized = any("size" in part.values for part in parts)
    if sentence.has("off_topic") or (general and not sized and not quotes and not sentence.has("you")):
        return []
    return [Intent("why", text, _choices(parts))]


def _compares(asked: Request, step: int, scene: Scene) -> bool:
    sentence, parts = asked.sentence, asked.parts
    sized = any("size" in part.values for part in parts)
    if sentence.has("compare") and not sentence.has("correct"):
        return sized or (
            scene.under_way
            and (
                bool(parts or step)
                or not any(is_cue(token) or token.has("topic") for token in sentence.tokens)
            )
        )
    return len(parts) > 1 and sentence.has("or") and (sized or scene.under_way) and not sentence.has("not")


def _look_ups(asked: Request, text: str, scene: Scene) -> list[Intent]:
    sentence = asked.sentence
    terse = (
        bool(asked.parts)
        and not sentence.has("want", "correct")
        and len(scene.sentences) == 1
        and (not asked.labels or any(token.choice("quantity") for token in sentence.tokens))
    )
    if (
        not (sentence.is_question or terse)
        or sentence.has("what_if")
        or (sentence.has("intent=recommend") and not asked.parts)
    ):
        return []
    if not asked.parts and sentence.has("intent=limits"):
        return []
    if not sentence.is_question and sentence.has("motor", "screw", "keyway=true", "keyway=false"):
        return []
    return [
        Intent("look_up", text, query=query) for query in queries(sentence, asked.parts, asked.labels, scene)
    ]


def _checks(asked: Request, step: int, scene: Scene) -> bool:
    sentence, parts = asked.sentence, [part for part in asked.parts if part.values or part.order_code]
    if (
        step
        and not parts
        and (sentence.has("intent=limits") or (asked.labels and sentence in scene.supposed_from))
    ):
        return False
    if sentence.has("what_if") and not step and not any(part.order_code for part in parts):
        return False
    asking = (
        sentence.is_question
        or sentence.has("check")
        or (sentence.has("fine") and not sentence.has("want", "yes"))
    )
    if any(part.order_code for part in parts) or step:
        return asking or not step or sentence.has("want")
    if any("size" in part.values and not part.denied for part in parts):
        named_only = (
            len(scene.sentences) == 1
            and not asked.labels
            and not sentence.has("want", "correct", "forget")
            and "size" not in scene.asked
        )
        return (
            (asking and not sentence.has("correct"))
            or named_only
            or (all(part.former for part in parts) and not asked.labels and scene.under_way)
        )
    return (
        bool(parts)
        and asking
        and scene.under_way
        and sentence.has("fine", "check")
        and not sentence.has("topic", "wh")
        and not asked.labels
    )


def _is_open_question(asked: Request, scene: Scene) -> bool:
    """A question that no tool answers and that describes no drive goes to the catalogue search."""
    sentence = asked.sentence
    kinds = {intent.kind for intent in asked.intents}
    if (
        kinds - set(_SOCIAL)
        or sentence in scene.supposed_from
        or sentence.has("unknown")
        or (sentence.has("forget") and not sentence.has("off_topic"))
    ):
        return False
    if not sentence.is_question:
        alone = len(scene.sentences) == 1 and not asked.labels and not kinds
        return alone and sentence.has("off_topic") and not any(map(is_cue, sentence.tokens))
    if asked.labels:
        general = (
            bool(asked.parts or (sentence.has("it") and not scene.asked))
            and sentence.has("fine")
            and len(asked.labels) == 1
            and len(scene.sentences) == 1
        )
        return general and asked.labels[0].dimension != "torque"
    if "recommend" in kinds or _names_a_drive(asked, scene):
        return False
    if sentence.has("correct", "approx") or (
        len(sentence.tokens) <= 3 and scene.asked and any(map(_is_choice, sentence.tokens))
    ):
        return False
    on_topic = (
        bool(asked.parts)
        or sentence.has("topic", "off_topic", "spider", "hub")
        or any(map(is_cue, sentence.tokens))
    )
    return on_topic or (
        len(scene.sentences) == 1 and not sentence.has("help") and len(sentence.tokens) > 2 + len(kinds)
    )


def _is_choice(token: Token) -> bool:
    return any("=" in tag for tag in token.tags) and not token.has("wh")


def _names_a_drive(asked: Request, scene: Scene) -> bool:
    """ "Can you size a coupling for a ball screw?" opens an enquiry."""
    sentence = asked.sentence
    general = (
        asked.parts
        or sentence.has("topic", "meaning", "spider", "hub", "why", "compare")
        or sentence.tags & ALL_NOUNS
    )
    named = sentence.has("machine", "screw", "spindle", "motor", "gearbox", "encoder", "positioning", "belt")
    return named and not general and not scene.under_way
