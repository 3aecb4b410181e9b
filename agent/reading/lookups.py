"""Questions to the catalogue's tables: "what is the rated torque of a GS 38 with the red spider?"."""

from typing import Any

from pydantic import ValidationError

from agent.reading.labels import Label
from agent.reading.parts import Mention
from agent.reading.roles import first_rule
from agent.reading.scene import Scene
from agent.reading.tokens import Sentence, Token
from agent.reading.values import readings
from agent.reading.vocabulary import shared
from tools.answers import Query

_NEED_NO_PART = ("temperature_factor", "shock_factor", "start_factor")
_MOST_QUERIES = 3


def queries(sentence: Sentence, parts: list[Mention], labels: list[Label], scene: Scene) -> list[Query]:
    """What a question asks of the tables; nothing if it asks something else."""
    conditions = _conditions(labels, scene)
    if conditions is None:
        return []
    free = [
        token
        for token in sentence.tokens
        if not any(
            label.start <= token.start < label.end and not token.choice("quantity") for label in labels
        )
    ]
    machine = next(filter(None, (token.choice("machine") for token in sentence.tokens)), None)
    named = _quantities(free)
    if not (parts or _means_a_part(sentence, scene)):
        named = [name for name in named if name in _NEED_NO_PART or (name == "service_factor" and machine)]
    if labels and sentence.has("fine") and not sentence.has("wh", "how_much"):
        return []
    found = []
    main_data = [None] if not named and not labels and _asks_for_data(sentence, parts) else []
    for quantity in (*named, *main_data):
        for part in parts or [Mention(0, 0)]:
            values = {name: value for name, value in part.values.items() if name in Query.model_fields}
            try:
                found.append(
                    Query(
                        quantity=quantity,
                        machine=machine if quantity == "service_factor" else None,
                        **values,
                        **conditions,
                    )
                )
            except ValidationError:
                continue
    return found[:_MOST_QUERIES]


def _asks_for_data(sentence: Sentence, parts: list[Mention]) -> bool:
    sized = any("size" in part.values and not part.order_code for part in parts)
    return (
        sized
        and not sentence.has("fine", "check", "maybe_if", "compare", "or", "topic")
        and sentence.has("data", "asks", "wh")
    )


def _means_a_part(sentence: Sentence, scene: Scene) -> bool:
    """Without a part's name, a question is about the recommended one if there is any."""
    pointed = sentence.has("coupling", "it", "spider", "hub", "max", "min") or any(
        tag.startswith("quantity=") for tag in sentence.tags
    )
    return scene.under_way and pointed and not sentence.has("motor", "meaning", "load")


def _quantities(tokens: list[Token]) -> list[str]:
    """One quantity for each stretch between "and"s."""
    stretches: list[list[Token]] = [[]]
    for token in tokens:
        if token.has("and", "comma"):
            stretches.append([])
        stretches[-1].append(token)
    named = []
    for stretch in stretches:
        tags = {tag for token in stretch for tag in token.tags}
        listed = next(filter(None, (token.choice("quantity") for token in stretch)), None)
        named.append(listed or first_rule(shared("grammar")["lookups"], tags))
    return list(dict.fromkeys(filter(None, named)))


def _conditions(labels: list[Label], scene: Scene) -> dict[str, Any] | None:
    """The bore and temperature that narrow a query. Any other figure describes a drive."""
    conditions = {}
    for label in labels:
        thermal = label.dimension in ("temperature", "degree") or label.has("temperature")
        if len(label.figures) > 1 or not (
            thermal or label.dimension == "length" or label.has("shaft", "diameter")
        ):
            return None
        values = readings("temperature_c" if thermal else "drive_shaft_mm", label.figures[0], scene.mark)[1]
        if len(values) != 1:
            return None
        conditions["temperature_c" if thermal else "bore_mm"] = values[0]
    return conditions if len(conditions) == len(labels) else None
