"""A cross-section as the areas and strokes of a plot, and as a table of its coordinates."""

from collections.abc import Iterator

import numpy as np

from kijun.methods.section import Section
from kijun.numeric import Array, show
from kijun.report.document import Area, Block, Stroke, Table, TableRow
from kijun.report.style import Wording


def section_areas(section: Section, say: Wording) -> list[Area]:
    parts: dict[int, list[Array]] = {}
    for soil, corners in section.areas():
        parts.setdefault(soil, []).append(corners)
    areas = [Area(section.soils[soil].name, parts[soil]) for soil in sorted(parts)]
    if water := list(_free_water(section)):
        areas.append(Area(say("water"), water, "water"))
    rise, ground = np.ptp(section.edges) / 60, section.ground
    for load in section.loads:
        top = ground[(ground[:, 0] > load.start) & (ground[:, 0] < load.end)]
        ends = [[[end, np.interp(end + inward, *ground.T)]] for end, inward in ((load.start, 1e-6), (load.end, -1e-6))]
        line = np.vstack([ends[0], top, ends[1]])
        areas.append(
            Area(say("load_of", q=show(load.q, 6)), [np.vstack([line, line[::-1] + np.array([0, rise])])], "load")
        )
    return areas


def _free_water(section: Section) -> Iterator[Array]:
    for piece in np.flatnonzero(section.heads.any(axis=1)):
        ends = section.ground[piece : piece + 2]
        yield np.vstack([ends, (ends + np.column_stack([[0, 0], section.heads[piece]]))[::-1]])


def section_strokes(section: Section, slices: Array | None, say: Wording) -> list[Stroke]:
    strokes = [Stroke("", "", "ground", *section.ground.T)]
    if section.water:
        strokes.append(Stroke("", say("water_line"), "water", *section.water.points.T))
    if slices is not None:
        x, base, top = slices
        gaps = np.full(len(x), np.nan)
        sides = np.column_stack([x, x, gaps]).ravel(), np.column_stack([base, top, gaps]).ravel()
        strokes += [Stroke("", "", "slices", *sides), Stroke("", say("slip_circle"), "circle", x, base)]
    return strokes


def section_table(section: Section, say: Wording) -> Block:
    rows = [
        [
            shape.name if shape is not section.water else say("water_line"),
            say("outline" if shape.is_closed else "top_line"),
            " ".join(f"({show(x, 12)},\u00a0{show(y, 12)})" for x, y in shape.points.tolist()),
        ]
        for shape in (*section.soils, *filter(None, [section.water]))
    ]
    rows += [
        [
            say("load_of", q=show(load.q, 12)),
            say("permanent" if load.is_permanent else "variable"),
            f"x = {show(load.start, 12)} … {show(load.end, 12)}",
        ]
        for load in section.loads
    ]
    return Table([[say("part")], [], [say("coordinates")]], [TableRow([[cell] for cell in row]) for row in rows], "lll")
