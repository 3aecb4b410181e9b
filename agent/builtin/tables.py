"""Questions to the catalogue tables: works out which part is meant, and asks for a size that is lacking."""

from agent.builtin import lookups
from agent.builtin.phrases import lines, phrases_for
from agent.reading.result import Intent, Reading
from agent.toolbox import Toolbox
from tools.answers import Query
from tools.application import PartChoice

_OF_THE_SPIDER = ("colour", "damping", "short_term_temperature", "material")
"""With a hub in the query, the tables would give the hub's value for these, or none."""


def answer(box: Toolbox, intent: Intent) -> str:
    """Table values. A query that lacks the size waits for it, and that size does not become a fact."""
    asked = intent.query or Query.model_validate({})
    query = _completed(box, asked)
    result = box.look_up(query)
    box.update(looked_up=asked)
    if asked.size and result.values and not _is_about(asked, _under_discussion(box)):
        box.talk_about(PartChoice.model_validate(query.model_dump(include=set(PartChoice.model_fields))))
    elif box.size().recommendation and not _subject(box):
        box.update(subject=None)
    if result.missing or lookups.is_range(result):
        box.update(offer="look_up", asked=["size"])
    text = lookups.worded(box, result, query.size)
    either = asked.quantity == "material" and not (asked.hub or asked.spider)
    return lines(text, _hub_material(box, query) if either else "")


def follow_up(box: Toolbox, reading: Reading, text: str) -> Intent | None:
    """Straight after a table value, "and size 38?" asks for that value again. It states no fact."""
    last, words = box.before.looked_up, text.casefold().strip(" ?？")
    cues = phrases_for(reading.language).under("follow_up").values()
    if not (last and last.quantity and any(words.startswith(cue) or words.endswith(cue) for cue in cues)):
        return None
    if reading.unclear or any(item.kind != "check_part" or item.order_code for item in reading.intents):
        return None
    named: dict[str, object] = {fact.field: fact.value for fact in reading.facts if not fact.inferred}
    for part in (part for intent in reading.intents for part in intent.parts):
        named |= _named(part)
    if not named or not named.keys() <= Query.model_fields.keys():
        return None
    same_family = named.get("family") in (None, last.family)
    kept = last.model_dump(exclude_none=True) if same_family else {"quantity": last.quantity}
    return Intent("look_up", query=Query.model_validate(kept | named))


def _hub_material(box: Toolbox, query: Query) -> str:
    """A ROTEX GS is made of two materials, and the tables give the spider's unless a hub is named."""
    if query.family not in (None, "rotex_gs") or query.size is None:
        return ""
    named = _completed(box, query.model_copy(update={"quantity": "max_speed"}))
    hubs = dict.fromkeys(cell.hub for cell in box.look_up(named).values if cell.hub)
    found = [box.look_up(query.model_copy(update={"hub": hub})) for hub in hubs]
    cells = [cell for result in found for cell in result.values]
    return lookups.worded(box, found[0].model_copy(update={"values": cells})) if cells else ""


def _completed(box: Toolbox, query: Query) -> Query:
    """A question that names no other part is about the one under discussion."""
    part = _ours(box) if query.family and not query.size else _under_discussion(box)
    if part is None or query.family not in (None, part.family):
        return query
    ours: dict[str, object] = {"family": part.family}
    if _is_about(query, part):
        ours = _named(part)
        if query.quantity in _OF_THE_SPIDER:
            ours.pop("hub", None)
    elif query.family is None and part.family != "gearex":
        ours = {}
    return Query.model_validate(ours | query.model_dump(exclude_none=True))


def _is_about(query: Query, part: PartChoice | None) -> bool:
    """Whether the query names nothing that would make it another part."""
    names = ("family", "size", "design")
    return part is not None and all(getattr(query, name) in (None, getattr(part, name)) for name in names)


def _under_discussion(box: Toolbox) -> PartChoice | None:
    return _subject(box) or _ours(box)


def _subject(box: Toolbox) -> PartChoice | None:
    """The part last named. A recommendation takes its place once the talk has moved on."""
    subject = box.case.subject
    current = box.before.looked_up or subject != box.before.subject or not box.size().recommendation
    return subject.part if subject and current else None


def _ours(box: Toolbox) -> PartChoice | None:
    part = box.size().recommendation
    return PartChoice.model_validate(part.model_dump(include=set(PartChoice.model_fields))) if part else None


def _named(part: PartChoice) -> dict[str, object]:
    """A part as the fields of a query, which takes one hub for both sides."""
    hub = part.hub or (part.drive_hub if part.drive_hub == part.load_hub else None)
    named = part.model_dump(include={"family", "design", "size", "spider"}) | {"hub": hub}
    return {name: value for name, value in named.items() if value is not None}
