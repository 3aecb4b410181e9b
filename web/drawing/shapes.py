"""The few shapes that a drawing is made of. The page shows them as SVG and the report draws them in PDF."""

from dataclasses import dataclass

WIDTH, HEIGHT = 520, 290
FONT_SIZE = 13

Point = tuple[float, float]


@dataclass(frozen=True)
class Pen:
    """A kind of line."""

    width: float
    dashes: tuple[float, ...] = ()


OUTLINE = Pen(1.3)
THIN = Pen(0.6)
HIDDEN = Pen(0.7, (5, 3))
CENTRE = Pen(0.6, (14, 3, 2, 3))


@dataclass(frozen=True)
class Stroke:
    """Straight lines through points, with y downward. A tone from 0 to 1 closes the shape and fills it."""

    points: tuple[Point, ...]
    pen: Pen = OUTLINE
    tone: float | None = None


@dataclass(frozen=True)
class Label:
    """A figure centred above a point, or to its left when turned upright."""

    at: Point
    text: str
    upright: bool = False


Shape = Stroke | Label


def line(start: Point, end: Point, pen: Pen = THIN) -> Stroke:
    """One straight line."""
    return Stroke((start, end), pen)


def box(left: float, right: float, top: float, bottom: float, tone: float) -> Stroke:
    """A filled rectangle."""
    return Stroke(((left, top), (right, top), (right, bottom), (left, bottom)), tone=tone)
