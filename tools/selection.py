"""Finding the smallest part that passes every check."""

from collections.abc import Iterable
from typing import NamedTuple

from tools.catalogue.model import Frame, Part
from tools.catalogue.supplied import SizeTables
from tools.duty import Duty
from tools.lines import Line, lines
from tools.methods import failures, passes
from tools.methods.factors import base_service_factor
from tools.methods.gearex import design_torque
from tools.methods.hubs import fit_hubs

NOTHING_FITS = "none"


class Choice(NamedTuple):
    """A part, with the line that it was found in."""

    part: Part
    line: Line

    @property
    def smaller(self) -> Line:
        """The sizes before it in its line."""
        return tuple(frame for frame in self.line if frame.rank < self.part.frame.rank)


def first_passing(line: Line, duty: Duty) -> Part | None:
    """The first size of a line that passes, with its hubs."""
    if not line:
        return None
    # Two necessary conditions spare most sizes the full checks.
    least_torque = (
        design_torque(duty) if duty.is_gearex else duty.steady * base_service_factor(line[0].family, duty)
    )
    thickest = max(duty.bores)
    for frame in line:
        if frame.rated * 1.001 < least_torque or thickest > (frame.plain[0].diameter or thickest):
            continue
        part = fit_hubs(frame, duty)
        if passes(part, duty):
            return part
    return None


def select(duty: Duty, tables: SizeTables) -> Choice | None:
    """The first passing size of the first line that has one."""
    for line in lines(duty.wish, tables):
        if part := first_passing(line, duty):
            return Choice(part, line)
    return None


def answer(duty: Duty, tables: SizeTables) -> str:
    """The label of the selected part."""
    choice = select(duty, tables)
    return choice.part.label if choice else NOTHING_FITS


def nearest_miss(frames: Iterable[Frame], duty: Duty) -> Part:
    """The part that fails the fewest checks, and those the least; of equals, the first."""

    def distance(part: Part) -> tuple[int, float]:
        failed = failures(part, duty)
        return len(failed), round(sum(probe.severity for probe in failed), 6)

    return min((fit_hubs(frame, duty) for frame in frames), key=distance)


def closest(duty: Duty, tables: SizeTables) -> Part:
    """The nearest miss when nothing passes: a stated size as it usually comes, else the best of all."""
    usual, *others = lines(duty.wish, tables)
    best = nearest_miss(usual, duty).frame
    if duty.wish.size:
        return fit_hubs(best, duty)
    rivals = (
        frame for line in others for frame in line if frame.size == best.size or frame.family != best.family
    )
    return nearest_miss((best, *(frame for frame in rivals if _is_plain_kind(frame, best))), duty)


def _is_plain_kind(frame: Frame, usual: Frame) -> bool:
    """Another spider on the usual part, or the other family as it usually comes."""
    if frame.family == usual.family:
        return frame.design in (usual.design, "p", "dkm")
    return frame.design in ("standard", "m") and frame.spider_name in (None, "98 Sh-A")
