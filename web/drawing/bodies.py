"""The outline of each kind of coupling, in mm: x runs from the motor end, y from the axis.

Lengths and diameters are true to scale where the tables give them. Jaws, screws and folds are schematic.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from tools.results import Candidate, Properties
from web.drawing.shapes import HIDDEN, THIN, Point, Stroke, box, line

_METAL, _SPACER, _SPIDER = 0.07, 0.14, 0.45
_LONGEST_GAP = 3.2
"""In outer diameters. A longer spacer is drawn broken."""
_FOLDS = 6
_SCREW_CORNERS = 24
# Across a jaw ring, from the axis outward in shares of the radius: where each band ends, and what it is.
_JAW_BANDS = ((0.22, "left"), (0.58, "spider"), (0.86, "right"), (1.0, "spider"))


@dataclass(frozen=True)
class Layout:
    """Where the hubs end as drawn. A size that the tables lack takes a usual proportion."""

    radius: float
    drive_end: float
    load_start: float
    length: float
    sizes: Mapping[str, float]

    def half(self, symbol: str, usual: float) -> float:
        """Half of a listed diameter, or else the usual share of the outer radius."""
        return min(self.radius, self.sizes.get(symbol, 2 * usual * self.radius) / 2)


def lay_out(part: Candidate, data: Properties) -> Layout:
    """The proportions of a part."""
    diameter = data.outer_diameter_mm or 2 * max(part.drive_bore_mm, part.load_bore_mm)
    usual_hub = (data.length_mm or 1.4 * diameter) * 0.38
    drive, load = data.drive_hub_length_mm or usual_hub, data.load_hub_length_mm or usual_hub
    gap = data.gap_mm or max((data.length_mm or 0) - drive - load, 0.6 * usual_hub)
    load_start = drive + min(gap, _LONGEST_GAP * diameter)
    return Layout(diameter / 2, drive, load_start, load_start + load, data.dimensions_mm)


def outline(part: Candidate, layout: Layout) -> Iterator[Stroke]:
    """Every line of the part itself."""
    if part.family == "gearex":
        yield from _gear(layout)
    else:
        yield from _hubs(part, layout)
        yield from _middle(part, layout)
    for hub, bore, outer, inner in (
        (part.drive_hub, part.drive_bore_mm, 0.0, layout.drive_end),
        (part.load_hub, part.load_bore_mm, layout.length, layout.load_start),
    ):
        if hub != "9.0":
            yield from (line((outer, y), (inner, y), HIDDEN) for y in (-bore / 2, bore / 2))


def _middle(part: Candidate, layout: Layout) -> Iterator[Stroke]:
    start, end, radius = layout.drive_end, layout.load_start, _hub_radius(part, layout)
    joint = min(layout.sizes.get("E", 0.6 * radius), 0.4 * (end - start))
    if part.family == "toolflex":
        yield from _bellows(start, end, radius)
    elif part.family != "rotex_gs":
        yield _round(start, end, 0.9 * radius, _SPACER)
    elif part.design in ("dkm", "zr1", "zr2", "zr3"):
        yield from _jaws(start, start + joint, radius)
        yield from _jaws(end - joint, end, radius)
        if part.design == "dkm":
            yield _round(start + joint, end - joint, radius, _SPACER)
        else:
            yield from _tube(start + joint, end - joint, layout)
    else:
        yield from _jaws(start, end, radius)


def _hub_radius(part: Candidate, layout: Layout) -> float:
    return layout.half("D_H", 0.66) if part.design == "syntex" else layout.radius


def _hubs(part: Candidate, layout: Layout) -> Iterator[Stroke]:
    radius = _hub_radius(part, layout)
    if part.design == "syntex":
        yield from _limiter(layout, radius)
    else:
        yield from _hub(part.drive_hub, part.drive_bore_mm, 0, layout.drive_end, radius)
    yield from _hub(part.load_hub, part.load_bore_mm, layout.length, layout.load_start, radius)


def _hub(design: str | None, bore: float, outer: float, inner: float, radius: float) -> Iterator[Stroke]:
    """A hub from its outer face to its inner one, with the mark of how it grips the shaft."""
    span, kind = inner - outer, (design or "2")[0]
    if kind == "9":
        yield _round(outer, outer + 0.75 * span, min(bore / 2, radius), _METAL)
        yield _round(outer + 0.75 * span, inner, radius, _METAL)
        return
    yield _round(outer, inner, radius, _METAL)
    if kind == "6":
        yield from (line((x, -radius), (x, radius)) for x in (outer + 0.6 * span, outer + 0.68 * span))
    elif kind != "1":
        yield line((outer + 0.72 * span, -radius), (outer + 0.72 * span, 0))
        head = min(0.13 * radius, 0.22 * abs(span))
        yield _screw((outer + 0.36 * span, -radius + 1.7 * head), head)


def _limiter(layout: Layout, hub_radius: float) -> Iterator[Stroke]:
    end = layout.drive_end
    yield _round(0, 0.3 * end, layout.half("D_1", 0.75), _METAL)
    yield _round(0.3 * end, 0.75 * end, layout.radius, _SPACER)
    yield _round(0.75 * end, end, hub_radius, _METAL)


def _jaws(start: float, end: float, radius: float) -> Iterator[Stroke]:
    play, inner = 0.12 * (end - start), 0.0
    for share, kind in _JAW_BANDS:
        left, right = start + play * (kind != "left"), end - play * (kind != "right")
        tone, outer = _SPIDER if kind == "spider" else _METAL, share * radius
        bands = ((inner, outer), (-outer, -inner)) if inner else ((-outer, outer),)
        yield from (box(left, right, top, bottom, tone) for top, bottom in bands)
        inner = outer


def _bellows(start: float, end: float, radius: float) -> Iterator[Stroke]:
    pitch, root, crest = (end - start) / (_FOLDS + 0.4), 0.72 * radius, 0.94 * radius
    fold = ((0, root), (0.03, 0.97 * crest), (0.18, crest), (0.42, crest), (0.57, 0.97 * crest), (0.6, root))
    origins = [start + (number + 0.4) * pitch for number in range(_FOLDS)]
    edge = [(start, root), *((x + along * pitch, y) for x in origins for along, y in fold), (end, root)]
    yield Stroke((*edge, *((x, -y) for x, y in reversed(edge))), tone=_SPACER)
    for x in origins:
        yield from (line((side, -root), (side, root)) for side in (x, x + 0.6 * pitch))


def _tube(start: float, end: float, layout: Layout) -> Iterator[Stroke]:
    """The spacer between its two inner hubs, always broken in the middle as its length is made to order."""
    hub, radius = min(layout.drive_end * 0.75, 0.35 * (end - start)), layout.half("d_R", 0.7)
    middle, nick = (start + end) / 2, 0.03 * (end - start - 2 * hub)
    for face, inward in ((start, 1), (end, -1)):
        yield _round(face, face + inward * hub, layout.radius, _METAL)
        root, cut = face + inward * hub, middle - inward * nick
        broken = ((cut, -radius), (cut + nick, -radius / 3), (cut - nick, radius / 3), (cut, radius))
        yield Stroke(((root, -radius), *broken, (root, radius)), tone=_SPACER)


def _gear(layout: Layout) -> Iterator[Stroke]:
    hub, sleeve, middle = layout.half("D", 0.6), layout.half("D_A2", 0.75), layout.length / 2
    reach = min(layout.sizes.get("F", math.inf) / 2, 0.94 * middle)
    flange, bolt = min(layout.sizes.get("l_3", 0.22 * layout.radius), reach / 2), (layout.radius - sleeve) / 2
    for side, outer, inner in ((-1, 0.0, layout.drive_end), (1, layout.length, layout.load_start)):
        back = middle + side * flange
        yield _round(outer, middle + side * reach, hub, _METAL)
        yield _round(middle + side * reach, back, sleeve, _SPACER)
        yield _round(back, middle, layout.radius, _SPACER)
        yield Stroke(
            ((middle + side * reach, -hub), (inner, -hub), (inner, hub), (middle + side * reach, hub)), HIDDEN
        )
        for y in (-sleeve - bolt, sleeve + bolt):
            yield box(back, back + side * 0.7 * bolt, y - 0.55 * bolt, y + 0.55 * bolt, _SPIDER)


def _round(start: float, end: float, radius: float, tone: float) -> Stroke:
    """A cylinder seen from the side."""
    return box(start, end, -radius, radius, tone)


def _screw(centre: Point, radius: float) -> Stroke:
    angles = (math.tau * corner / _SCREW_CORNERS for corner in range(_SCREW_CORNERS))
    rim = tuple(
        (centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)) for angle in angles
    )
    return Stroke(rim, THIN, _SPIDER)
