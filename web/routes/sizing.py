"""Sizing and the tools that explain it. Those that size many times over run on a thread."""

from fastapi import Request, Response
from pydantic import Field, ValidationError

import tools
from agent.wording import wording_for
from corpus.languages import DEFAULT_LANGUAGE
from tools.answers import Comparison, Explanation, Limits, Lookup, Query, Rung, Verdict, WhatIf
from tools.application import Application, PartChoice, StrictInput
from tools.results import Correction, Sizing, Unknown
from web.backend import Parts, backend_of
from web.bodies import json_response
from web.errors import invalid_fields
from web.routes.common import Changes, ReadersLanguage, api_router

router = api_router("", "sizing")


class AboutApplication(StrictInput):
    """A question about one drive."""

    application: Application


class AboutPart(AboutApplication):
    """A part to hold against the drive."""

    part: PartChoice


class AboutParts(AboutApplication):
    """Parts to hold against the drive."""

    parts: list[PartChoice] = Field(min_length=2, max_length=3)


class AboutOrderCode(AboutApplication):
    """An existing part, as it is written on an order."""

    order_code: str = Field(max_length=200)


class AboutChanges(AboutApplication):
    """Other values to try; null drops a field."""

    changes: Changes


@router.post("/size", response_model=Sizing)
async def size(
    application: Application, request: Request, language: ReadersLanguage = DEFAULT_LANGUAGE
) -> Response:
    """The smallest coupling that passes every check, or what is missing or binds."""
    return json_response(backend_of(request).conversations.sizing(application, language))


@router.post("/tools/why", response_model=Explanation)
def why(body: AboutApplication, parts: Parts) -> Response:
    """The governing check, each step of the calculation, and why the next size down fails."""
    return json_response(tools.why(body.application, parts.tables))


@router.post("/tools/why-not", response_model=Verdict)
def why_not(body: AboutPart, parts: Parts, language: ReadersLanguage = DEFAULT_LANGUAGE) -> Response:
    """The checks that a named size, spider or hub fails, and by how much."""
    return json_response(_worded(tools.why_not(body.application, body.part, parts.tables), language))


@router.post("/tools/check", response_model=Verdict)
def check(body: AboutOrderCode, parts: Parts, language: ReadersLanguage = DEFAULT_LANGUAGE) -> Response:
    """Whether the part with this order code suits the drive."""
    return json_response(_worded(tools.check_part(body.application, body.order_code, parts.tables), language))


@router.post("/tools/compare", response_model=Comparison)
def compare(body: AboutParts, parts: Parts, language: ReadersLanguage = DEFAULT_LANGUAGE) -> Response:
    """Two or three parts side by side."""
    verdicts = tools.compare(body.application, body.parts, parts.tables).verdicts
    return json_response(Comparison(verdicts=[_worded(verdict, language) for verdict in verdicts]))


@router.post("/tools/what-if", response_model=WhatIf)
def what_if(body: AboutChanges, parts: Parts, language: ReadersLanguage = DEFAULT_LANGUAGE) -> Response:
    """The result before and after a change."""
    try:
        body.application.changed(body.changes)
    except ValidationError as error:
        raise invalid_fields(error.errors(), "body", "changes") from None
    result, annotate = (
        tools.what_if(body.application, body.changes, parts.tables),
        wording_for(language).annotate,
    )
    worded = {"before": annotate(result.before), "after": annotate(result.after)}
    return json_response(dict(result) | worded | {"application": result.application.stated()})


@router.post("/tools/limits", response_model=Limits)
def limits(body: AboutApplication, parts: Parts) -> Response:
    """How far each input can move before the answer changes, and what would allow the next size down."""
    return json_response(tools.limits(body.application, parts.tables))


@router.post("/tools/unknowns", response_model=list[Unknown])
def unknowns(body: AboutApplication, parts: Parts) -> Response:
    """The inputs that were not stated and could change the answer, most important first."""
    return json_response(tools.rank_unknowns(body.application, parts.tables))


@router.post("/tools/ladder", response_model=list[Rung])
def ladder(body: AboutApplication, parts: Parts) -> Response:
    """Each size of the recommended design against the demand."""
    return json_response(tools.ladder(body.application, parts.tables))


@router.post("/tools/lookup", response_model=Lookup)
def lookup(query: Query, parts: Parts) -> Response:
    """Values from the catalogue tables."""
    return json_response(tools.look_up(query, parts.tables))


@router.get("/corrections", response_model=list[Correction])
def corrections() -> Response:
    """Each place where a catalogue is not followed as printed."""
    return json_response(tools.corrections())


def _worded(verdict: Verdict, language: str) -> Verdict:
    wording = wording_for(language)
    part = verdict.part and wording.annotate_part(verdict.part)
    return verdict.model_copy(update={"part": part, "sizing": wording.annotate(verdict.sizing)})
