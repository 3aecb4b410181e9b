"""The parts on offer, built from the tables: one module for each family."""

from functools import cache

from tools.catalogue import gearex, rotex_gs, toolflex
from tools.catalogue.model import Frame
from tools.catalogue.supplied import SizeTables
from tools.names import Design, Family


@cache
def _shipped(family: Family, design: Design) -> tuple[Frame, ...]:
    build = {"rotex_gs": rotex_gs.frames, "toolflex": toolflex.frames, "gearex": gearex.frames}.get(family)
    return tuple(build(design)) if build else ()


def frames(family: Family, design: Design, tables: SizeTables) -> tuple[Frame, ...]:
    """Every size and spider of one design, smallest and softest first."""
    return tables.frames.get(family) or _shipped(family, design)
