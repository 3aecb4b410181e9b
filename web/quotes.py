"""A quote request as sales staff see it: summarised in their own language, one by one or as a spreadsheet."""

import csv
import io
from collections.abc import Iterable

from pydantic import Field, ValidationError

from agent.store.quotes import Quote
from agent.wording import Wording, wording_for
from agent.wording.summary import outlook
from tools.results import Sizing
from web.spreadsheet import as_text

_CONTACT = ("id", "created_at", "status", "name", "email", "company", "quantity", "note", "language")
_COLUMNS = (*_CONTACT, "result", "order_code", "summary")


class SummarisedQuote(Quote):
    """A quote request with its case in the reader's language."""

    summary: list[str] = Field(description="The result, then each stated fact.")
    remarks: list[str] = Field(
        description="What is needed or does not fit, the warnings and the assumptions."
    )


def summarised(quote: Quote, language: str) -> SummarisedQuote:
    """Word the stored figures. Nothing is sized again: sales must see what the customer saw."""
    wording = wording_for(language)
    status, order_code = wording.status(quote.sizing["status"]), _order_code(quote)
    result = wording.labelled(status, order_code) if order_code else status
    facts = [wording.fact(field, value) for field, value in quote.application.items()]
    return SummarisedQuote(**dict(quote), summary=[result, *facts], remarks=_remarks(quote, wording))


def _remarks(quote: Quote, wording: Wording) -> list[str]:
    try:
        sizing = Sizing.model_validate(quote.sizing)
    except ValidationError:  # Another version stored it. That must not close the inbox.
        return []
    caveats = [*map(wording.notice, sizing.warnings), *map(wording.assumption, sizing.assumptions)]
    return outlook(sizing, wording) + caveats


def csv_header() -> str:
    """The first line. Its byte order mark makes Excel read the file as UTF-8."""
    return "\ufeff" + _csv([_COLUMNS])


def csv_rows(quotes: Iterable[Quote], language: str) -> str:
    """One line for each request, with no cell that a spreadsheet would run as a formula."""
    return _csv(_row(summarised(quote, language)) for quote in quotes)


def _row(quote: SummarisedQuote) -> list[str]:
    contact = dict(quote) | {"created_at": quote.created_at.isoformat(timespec="seconds")}
    result = (quote.sizing["status"], _order_code(quote), "\n".join(quote.summary + quote.remarks))
    return [as_text(str(cell or "")) for cell in (*(contact[name] for name in _CONTACT), *result)]


def _order_code(quote: Quote) -> str | None:
    return (quote.sizing.get("recommendation") or {}).get("order_code")


def _csv(rows: Iterable[Iterable[str]]) -> str:
    text = io.StringIO()
    # Quoting every cell keeps "a;=1+1" in one piece where the list separator is a semicolon.
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
    return text.getvalue()
