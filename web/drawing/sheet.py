"""Fits a coupling's outline on the sheet and dimensions it. Only figures from the tables are written."""

import math
from collections.abc import Iterator
from dataclasses import replace

from agent.wording import Wording
from tools.results import Candidate, Properties
from web.drawing.bodies import lay_out, outline
from web.drawing.shapes import CENTRE, FONT_SIZE, THIN, WIDTH, Label, Point, Shape, Stroke, line

_ROOM_WIDE, _ROOM_HIGH = 370, 180
_AXIS = 138
_STAND_OFF = 30
_ARROW = 7


def draw(part: Candidate, wording: Wording) -> list[Shape]:
    """The side view of a part, with the motor on the left."""
    data = part.properties or Properties(rated_torque_nm=0)
    layout = lay_out(part, data)
    scale = min(_ROOM_WIDE / layout.length, _ROOM_HIGH / (2 * layout.radius))
    left = (WIDTH - _STAND_OFF - layout.length * scale) / 2 + 4
    drive_end, load_start, right = (
        left + x * scale for x in (layout.drive_end, layout.load_start, layout.length)
    )
    top, bottom = _AXIS - layout.radius * scale, _AXIS + layout.radius * scale

    body = [
        replace(stroke, points=tuple((left + x * scale, _AXIS + y * scale) for x, y in stroke.points))
        for stroke in outline(part, layout)
    ]
    corners = [point for stroke in body for point in stroke.points]
    widest = max(x for x, y in corners if math.isclose(y, top))
    shapes: list[Shape] = [*body, line((left - 10, _AXIS), (right + 10, _AXIS), CENTRE)]
    for length, start, end, level in (
        (data.length_mm, left, right, top - _STAND_OFF + 6),
        (data.drive_hub_length_mm, left, drive_end, bottom + _STAND_OFF),
        (data.gap_mm, drive_end, load_start, bottom + _STAND_OFF),
        (data.load_hub_length_mm, load_start, right, bottom + _STAND_OFF),
    ):
        if length:
            shapes += _length(wording.number(length), start, end, level, corners)
    for diameter, edge, level in (
        (part.drive_bore_mm, left, left - _STAND_OFF),
        (part.load_bore_mm, right, right + _STAND_OFF + 2),
        (data.outer_diameter_mm, widest, right + 2 * _STAND_OFF + 2),
    ):
        if diameter:
            shapes += _diameter(f"Ø{wording.number(diameter)}", diameter * scale / 2, edge, level)
    return shapes


def _length(text: str, start: float, end: float, level: float, corners: list[Point]) -> Iterator[Shape]:
    outward = 1 if level > _AXIS else -1
    for x in (start, end):
        reach = max(abs(y - _AXIS) for at, y in corners if math.isclose(at, x))
        yield line((x, _AXIS + (reach + 2) * outward), (x, level + 4 * outward))
    yield from _measure((start, level), (end, level))
    fits = end - start > _width(text)
    yield Label(((start + end) / 2, level - 4 if fits else level + FONT_SIZE + 5), text)


def _diameter(text: str, radius: float, edge: float, level: float) -> Iterator[Shape]:
    outward = 1 if level > edge else -1
    for y in (_AXIS - radius, _AXIS + radius):
        yield line((edge + 2 * outward, y), (level + 4 * outward, y))
    yield from _measure((level, _AXIS - radius), (level, _AXIS + radius))
    middle = _AXIS if 2 * radius > _width(text) else _AXIS - radius - _width(text) / 2 - 2
    if middle != _AXIS:
        yield line((level, _AXIS - radius), (level, middle - _width(text) / 2))
    yield Label((level - 4, middle), text, upright=True)


def _width(text: str) -> float:
    return 0.62 * FONT_SIZE * len(text) + 3


def _measure(start: Point, end: Point) -> Iterator[Stroke]:
    """A level or upright dimension line, with arrowheads if there is room for them."""
    yield line(start, end)
    span = end[0] - start[0] + end[1] - start[1]
    if span < 2.5 * _ARROW:
        return
    along_x, along_y = (end[0] - start[0]) / span * _ARROW, (end[1] - start[1]) / span * _ARROW
    for (x, y), inward in ((start, 1), (end, -1)):
        base_x, base_y = x + inward * along_x, y + inward * along_y
        barbs = [(base_x + side * along_y / 4, base_y + side * along_x / 4) for side in (-1, 1)]
        yield Stroke(((x, y), *barbs), THIN, tone=1)
