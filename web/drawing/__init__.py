"""A dimensioned side view of a coupling, made from its table data."""

from web.drawing.svg import drawing_svg

__all__ = ["drawing_svg"]
