"""Describes each figure, or run of figures such as 70/65, by the tags of the words that belong to it."""

from dataclasses import dataclass

from agent.reading.attachment import Attached, attach
from agent.reading.cues import LOAD_SIDE, NOUNS, OWNERS, PRIMARY, QUALIFIERS, is_cue, nouns_for
from agent.reading.tokens import Sentence, Token, at, tags_of

_LINKS = ("by", "slash", "dash", "to", "or", "and", "open", "list")
_MOST_LINKED = 6
_FROM_CLAUSE = frozenset({"per_minute", "per_hour", "per_second", "per_day", "fahrenheit", "starts", "atex"})
_NOT_A_LABEL = frozenset({"diameter", "fit", "both"})


@dataclass(eq=False)
class Label:
    """One or more linked figures and what is said about them."""

    figures: list[Token]
    tags: frozenset[str]
    start: int
    end: int
    sentence: Sentence
    lead_in: list[Token]
    following: list[Token]
    owner: str | None = None
    owner_word: str = ""
    owner_follows: bool = False
    link: str | None = None
    """What stands between its figures; for a single figure, between it and the one before."""
    subject: str | None = None
    """Whose values the text was last speaking of."""
    nearby: frozenset[str] = frozenset()
    """Tags that hold for its whole clause, such as per_minute."""
    role: str | None = None
    """Its role, where that follows from the conversation and not from its tags."""

    @property
    def dimension(self) -> str | None:
        """What its unit measures."""
        return next((figure.dimension for figure in self.figures if figure.unit), None)

    def has(self, *tags: str) -> bool:
        """Whether it carries any of these tags."""
        return not self.tags.isdisjoint(tags)

    @property
    def is_bare(self) -> bool:
        """Whether nothing says what it is."""
        return not (self.tags - _NOT_A_LABEL) & (nouns_for(self.dimension) | {*OWNERS, *QUALIFIERS})


def labels(sentences: list[Sentence]) -> list[Label]:
    """The labelled figures of a message, in order."""
    found: list[Label] = []
    subject: str | None = None
    for sentence in sentences:
        for clause in sentence.clauses:
            attached = attach(clause)
            nearby = tags_of(clause) & _FROM_CLAUSE
            if not attached:
                subject = _subject_of_aside(clause, subject)
            for index, item in enumerate(attached):
                following = (
                    attached[index + 1].gap
                    if index + 1 < len(attached)
                    else clause[clause.index(item.figure) + 1 :]
                )
                label = _label(item, sentence, following[:4], first=index == 0)
                label.nearby, label.subject = nearby, _last_owner(item.lead_in) or subject
                if not (found and found[-1].sentence is sentence and _merge(found[-1], label)):
                    found.append(label)
                subject = _next_subject(label)
    return found


def owner_of(token: Token) -> str | None:
    """The part of the drive that a word names."""
    return next((owner for owner in OWNERS if owner in token.tags), None)


def _last_owner(tokens: list[Token]) -> str | None:
    return next((owner for token in reversed(tokens) if (owner := owner_of(token))), None)


def _subject_of_aside(clause: list[Token], subject: str | None) -> str | None:
    """A heading such as "Ball screw:" sets the subject; "a servo on a ball screw" leaves it open."""
    tags = tags_of(clause)
    if "motor" in tags:
        return None if tags & set(LOAD_SIDE) else "motor"
    heading = clause[-1].has("colon") or (len(clause) == 1 and subject is not None)
    return (
        _last_owner(clause)
        if heading and tags & set(LOAD_SIDE)
        else None
        if tags & set(LOAD_SIDE)
        else subject
    )


def _next_subject(label: Label) -> str | None:
    if label.dimension in ("torque", "power") and not label.has("load"):
        return "motor"
    if label.has("lead"):
        return "screw"
    return label.owner or label.subject


def _label(item: Attached, sentence: Sentence, following: list[Token], *, first: bool) -> Label:
    figure = item.figure
    nouns = nouns_for(figure.dimension)
    words = [*_borrowed(item, nouns), *_focused(item.before, nouns), figure, *item.after]
    anchor = next((token for token in reversed(words) if token.tags & nouns & PRIMARY), figure)
    owner = _nearest(words, anchor, OWNERS)
    tags = tags_of(words) - set(OWNERS) - {"other", "key", "aside"}
    tags |= (owner.tags if owner else frozenset()) | _irrelevance(words, figure, nouns)
    if owner and figure.dimension == "mass" and tags_of(words) & {"slide", "load"}:
        tags = tags - {"motor"} | {"slide"}
    shown = [token for token in words if token is figure or token.unit or is_cue(token)]
    start, end = min(token.start for token in shown), max(token.end for token in shown)
    label = Label([figure], tags, start, end, sentence, item.lead_in, following)
    label.owner, label.owner_word = (owner_of(owner), owner.text) if owner else (None, "")
    label.owner_follows = owner in item.after and not item.after[0].has("of", "for")
    label.link = _link(item.gap, first=first)
    return label


def _focused(before: list[Token], nouns: frozenset[str]) -> list[Token]:
    """The words before a figure, back to where another quantity was being named."""
    named: int | None = None
    for index in reversed(range(len(before))):
        token = before[index]
        if token.tags & PRIMARY or token.has("key"):
            if named is not None and not all(
                is_cue(word) or word.has("open", "of", "article") for word in before[index:named]
            ):
                return before[index + 1 :]
            named = index if token.tags & nouns or named is not None else named
    return before


def _borrowed(item: Attached, nouns: frozenset[str]) -> list[Token]:
    """The noun of "the shaft for the motor is 14" or "a shaft with a diameter of 14"."""
    own = tags_of([*item.before, *item.after]) & nouns - {"diameter"}
    earlier = item.lead_in[: len(item.lead_in) - len(item.before)][-5:]
    if own or not item.before:
        return []
    return next(([token] for token in reversed(earlier) if token.tags & nouns - {"other", "key"}), [])


def _nearest(words: list[Token], anchor: Token, tags: tuple[str, ...]) -> Token | None:
    centre = words.index(anchor)
    ranked = [
        (abs(index - centre + 0.1) + 9 * token.has("some_machine"), index)
        for index, token in enumerate(words)
        if token.has(*tags)
    ]
    return words[min(ranked)[1]] if ranked else None


def _irrelevance(words: list[Token], figure: Token, nouns: frozenset[str]) -> set[str]:
    """The tag `other` for a stroke, a key width, a brake's torque and the like."""
    real = nouns - {"other", "key"}
    named = any(token.tags & real for token in words)
    for index, token in enumerate(words):
        previous, following = at(words, index - 1), at(words, index + 1)
        if token.has("other", "key") and not token.tags & real:
            modifies = following.has("diameter", "length") and not following.has("shaft")
            heads = bool(previous.tags & real) and not previous.number
            if heads or ("other" in nouns and (modifies or not named)):
                return {"other"}
        if token.has("aside") and _qualifies(words[index + 1 :], figure, real):
            return {"other"}
    return set()


def _qualifies(rest: list[Token], figure: Token, real: frozenset[str]) -> bool:
    for token in rest:
        if token.tags & real:
            return not token.has("shaft", "radial", "axial", "angular", "misalignment", "room")
        if token is figure:
            return True
        if not (is_cue(token) or token.has("is", "unit", "open", "close")):
            break
    return False


def _link(gap: list[Token], *, first: bool) -> str | None:
    marks = [
        token
        for token in gap
        if not token.has("article", "approx", "plus", "close", "unit") and token.text != "ø"
    ]
    if not marks:
        return "comma" if first else "space"
    return (
        next((link for link in _LINKS if marks[0].has(link)), None) if len(marks) == 1 and not first else None
    )


def _merge(label: Label, other: Label) -> bool:
    """Add a figure to the run before it, if the two share one label."""
    link = other.link
    if not link or len(label.figures) >= _MOST_LINKED or not _alike(label, other):
        return False
    if link == "comma" and not (label.has("shafts") and len(label.figures) == 1 and other.is_bare):
        return False
    tight = (
        link in ("slash", "dash", "by")
        and not (label.owner and other.owner)
        and not (label.tags & PRIMARY and other.tags & PRIMARY)
    )
    if not (tight or other.is_bare or (label.is_bare and link != "space")):
        return False
    if link in ("and", "space") and not _listed_together(label, other):
        return False
    label.figures += other.figures
    label.link = link if len(label.figures) == 2 else label.link
    label.tags |= other.tags
    label.owner, label.owner_follows = label.owner or other.owner, label.owner_follows or other.owner_follows
    label.end, label.following = max(label.end, other.end), other.following
    return True


def _alike(label: Label, other: Label) -> bool:
    dimensions = {label.dimension, other.dimension} - {None}
    if len(dimensions) != 1 or label.dimension == other.dimension:
        return len(dimensions) < 2 or dimensions == {"degree", "temperature"}
    bare = other if label.dimension else label
    return not bare.tags & PRIMARY - nouns_for(dimensions.pop()) and not bare.has("ratio")


def _listed_together(label: Label, other: Label) -> bool:
    """ "14 and 19 mm" is one list, but "3000 rpm and 40" may answer two questions."""
    if label.dimension and other.dimension:
        return label.dimension == "length" or not (label.is_bare and other.is_bare) or other.link == "and"
    named = (label.tags | other.tags) & nouns_for(label.dimension or other.dimension)
    if label.dimension:
        return bool(named & set(NOUNS["length"])) and other.link == "and"
    return bool(named) or at(label.lead_in, len(label.lead_in) - 1).has("from") or other.dimension == "length"
