"""Puts the report on A4 pages."""

import threading
from datetime import UTC, datetime
from functools import partial
from io import BytesIO

from reportlab.lib.colors import white
from reportlab.lib.pagesizes import A4
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Frame, PageTemplate

from agent.wording import wording_for
from tools import Application, SizeTables, limits
from tools.results import Sizing
from web.report.sections import Sections
from web.report.typeface import typeface
from web.report.typesetting import ACCENT, MARGIN, MUTED, RULE, WIDTH, Typesetter

_HEAD, _FOOT = 17 * mm, 15 * mm

# ReportLab keeps fonts in a global registry, and embeds each through one shared read position.
_ONE_AT_A_TIME = threading.Lock()


def render_report(application: Application, sizing: Sizing, language: str, tables: SizeTables) -> bytes:
    """The calculation report, for any status. English stands in for a language that we do not have."""
    reach = limits(application, tables) if sizing.recommendation else None
    setter, output = Typesetter(wording_for(language)), BytesIO()
    body = Frame(MARGIN, _FOOT + 4 * mm, WIDTH, A4[1] - _HEAD - _FOOT - 11 * mm, 0, 0, 0, 0)
    page = PageTemplate(frames=[body], onPage=partial(_head_and_foot, setter, sizing.data_version))
    with _ONE_AT_A_TIME:
        document = BaseDocTemplate(
            output,
            pagesize=A4,
            pageTemplates=[page],
            title=setter.say("headings", "title"),
            author="Shaftwise",
            creator="Shaftwise",
            subject=sizing.recommendation.order_code if sizing.recommendation else "",
            lang=setter.wording.language,
            initialFontName=typeface(setter.script, "Regular").name,
        )
        document.build(Sections(setter).story(application, sizing, reach))
    return output.getvalue()


def _head_and_foot(setter: Typesetter, version: str, canvas: Canvas, _: BaseDocTemplate) -> None:
    regular, bold = (typeface(setter.script, weight).name for weight in ("Regular", "Bold"))
    right, baseline = MARGIN + WIDTH, A4[1] - _HEAD + 6 * mm
    canvas.saveState()
    canvas.setFillColor(ACCENT)
    canvas.rect(0, A4[1] - _HEAD, A4[0], _HEAD, stroke=0, fill=1)
    canvas.setFillColor(white)
    canvas.setFont(bold, 14)
    canvas.drawString(MARGIN, baseline, setter.say("headings", "title"))
    canvas.setFont(regular, 9)
    canvas.drawRightString(right, baseline, f"Shaftwise  ·  {datetime.now(UTC).date()}")

    canvas.setStrokeColor(RULE)
    canvas.line(MARGIN, _FOOT, right, _FOOT)
    canvas.setFillColor(MUTED)
    canvas.setFont(regular, 7)
    canvas.drawString(MARGIN, _FOOT - 10, setter.say("report", "disclaimer"))
    page = setter.say("report", "page", number=canvas.getPageNumber())
    canvas.drawRightString(
        right, _FOOT - 10, f"{setter.say('report', 'version', version=version)}  ·  {page}"
    )
    canvas.restoreState()
