"""The calculation report as a PDF."""

from web.report.document import render_report

__all__ = ["render_report"]
