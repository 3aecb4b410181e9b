"""A query as weighted search terms."""

from dataclasses import dataclass

from corpus.search.language import detect_language
from corpus.search.terms import FAMILIES, families, terms

MAX_QUERY_CHARACTERS = 1000


def _concepts(*names: str) -> frozenset[str]:
    return frozenset(f"@{name}" for name in names)


# These show that a question is about couplings, but not what it wants to know of them.
_ANCHORS = _concepts("coupling", "spider", "hub", "bellows", *FAMILIES)
# The catalogues mention these parts in passing. A question about one alone is not for them.
_NEIGHBOURS = _concepts("bearing")
_TIES = _ANCHORS | _concepts("spacer", "misalignment", "restoring")
# These say how a thing is asked about, not what the thing is.
_FRAMING = (
    _concepts(
        "benefit", "calculation", "check", "definition", "difference", "function", "recommend", "selection"
    )
    | _concepts("application", "connection", "coupling", "design", "drive", "machine", "size", "transmit")
    | _concepts("ambient", "large", "maximum", "permitted", "range", "small", "suitable", "without")
)
_FRAMING_IMPORTANCE = 0.4
_FIGURE_IMPORTANCE = 0.3
_PAIR_WEIGHT = 0.35
# A plain word can match only in the question's own language, which must not be preferred for that.
_WORD_WEIGHT = 0.6


@dataclass(frozen=True)
class Question:
    """What a query asks."""

    text: str
    terms: tuple[str, ...]
    families: frozenset[str]

    @classmethod
    def read(cls, query: str, reader_language: str) -> "Question":
        """Read a query in whichever language it is; the reader's settles a doubt."""
        text = query.strip()[:MAX_QUERY_CHARACTERS].encode(errors="replace").decode()
        found = terms(text, detect_language(text, reader_language))
        named = {term.partition(":")[2] for term in found if term.startswith("#")}
        # Only one family has a spider.
        about = families(found) or frozenset(["rotex_gs"] if "@spider" in found else [])
        return cls(text, tuple(dict.fromkeys(term for term in found if term not in named)), about)

    @property
    def required(self) -> list[str]:
        """The foreign subjects that it names. A passage that lacks one cannot be the answer."""
        return [term for term in self.terms if term.startswith("!")]

    @property
    def substance(self) -> list[str]:
        """The terms that an answer should speak of: all but the framing, unless there is nothing else."""
        single = [term for term in self.terms if not is_pair(term)]
        return [term for term in single if term not in _FRAMING] or single

    @property
    def neighbours(self) -> frozenset[str]:
        """The other machine parts that it is about, if nothing ties it to a coupling."""
        return _NEIGHBOURS.intersection(self.terms) if _TIES.isdisjoint(self.terms) else frozenset()

    @property
    def subjects(self) -> list[str]:
        """What it wants to know of a coupling; nothing unless it plainly is about one."""
        if _ANCHORS.isdisjoint(self.terms):
            return []
        return [term for term in self.terms if is_shared(term) and term not in _ANCHORS | _FRAMING]


def is_pair(term: str) -> bool:
    """Whether a term is two concepts side by side."""
    return "+" in term


def is_shared(term: str) -> bool:
    """Whether a term is a single one that reads the same in every language."""
    return term.startswith(("@", "#", "!")) and not is_pair(term)


def importance(term: str) -> float:
    """How much a term says about a question's subject."""
    if not _FRAMING.isdisjoint(term.split("+")):
        return _FRAMING_IMPORTANCE
    return _FIGURE_IMPORTANCE if term.isdigit() else 1.0


def weight(term: str) -> float:
    """How much a match on a term counts, apart from its rarity."""
    return importance(term) * (1 if is_shared(term) else _PAIR_WEIGHT if is_pair(term) else _WORD_WEIGHT)
