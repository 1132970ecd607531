"""A cross-section, cut into vertical strips within which every boundary is one straight line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise

import numpy as np

from kijun.faults import Place, error
from kijun.limits import MOST_SECTION_POINTS
from kijun.numeric import Array, show

NEAR = 1e-6
"""In m: lines this close are one."""
NOWHERE = -1e30
_AIR = -1

Straight = tuple[float, float]
"""The height of a line at x = 0, and its slope."""


@dataclass(frozen=True, eq=False)
class Shape:
    """A soil's top line or outline, or the water line."""

    name: str
    points: Array
    is_closed: bool
    place: Place | None

    @cached_property
    def segments(self) -> Array:
        """x and y of each end."""
        return np.hstack([self.points, np.roll(self.points, -1, axis=0)])[: None if self.is_closed else -1]

    def over(self, x: float) -> list[Straight]:
        """Its lines at an x that is no vertex, from the top down."""
        found = []
        for x0, y0, x1, y1 in self.segments.tolist():
            if min(x0, x1) < x < max(x0, x1):
                slope = (y1 - y0) / (x1 - x0)
                found.append((y0 - slope * x0, slope))
        return sorted(found, key=lambda line: -_at(line, x))


@dataclass(frozen=True)
class Load:
    start: float
    end: float
    q: float
    is_permanent: bool
    place: Place | None


def _at(line: Straight, x: float) -> float:
    return line[0] + line[1] * x


def _crossings(one: Array, other: Array) -> Array:
    """The x of each point at which two sets of segments cross, away from their ends."""
    start, along = one[:, np.newaxis, :2], (one[:, 2:] - one[:, :2])[:, np.newaxis]
    gap, across = other[:, :2] - start, other[:, 2:] - other[:, :2]

    def cross(a: Array, b: Array) -> Array:
        return np.asarray(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0])

    with np.errstate(all="ignore"):
        own, others = cross(gap, across) / cross(along, across), cross(gap, along) / cross(along, across)
        is_inside = (np.minimum(own, others) > 1e-9) & (np.maximum(own, others) < 1 - 1e-9)
        return np.asarray((start[..., 0] + own * along[..., 0])[is_inside])


class Section:
    """By strip and by band from the top down: `tops` and `slopes` of the bands, their `soil` and whether `wet`."""

    def __init__(self, soils: Sequence[Shape], base: float, water: Shape | None, loads: Sequence[Load]) -> None:
        self.soils, self.base, self.water, self.loads = soils, base, water, loads
        self.edges = self._edges()
        if len(self.edges) > MOST_SECTION_POINTS:
            raise error(f"the section has over {MOST_SECTION_POINTS:,} points and crossings", soils[0].place)
        middles = ((self.edges[:-1] + self.edges[1:]) / 2).tolist()
        self._check_order(middles)
        levels = [self._level(x) for x in middles]
        strips = [list(self._bands(x, level)) for x, level in zip(middles, levels, strict=True)]
        most = max(map(len, strips))
        bands = np.array([strip + [(NOWHERE, 0.0, *strip[-1][2:])] * (most - len(strip)) for strip in strips])
        self.tops, self.slopes = bands[..., 0], bands[..., 1]
        self.soil, self.wet = bands[..., 2].astype(int), bands[..., 3].astype(bool)
        self.level = np.array(levels)
        for hidden in (soil for at, soil in enumerate(soils) if at not in self.soil):
            raise error(f"`{hidden.name}` is wholly hidden", hidden.place, "each soil is drawn over those before it")
        self.own_tops = np.array([[[*soil.over(x), (NOWHERE, 0.0)][0] for soil in soils] for x in middles])
        """By strip and soil, where the soil's own top is, even if another is drawn over it."""
        self.q, self.q_permanent = (
            np.array([sum(each.q for each in own if each.start < x < each.end) for x in middles], dtype=float)
            for own in (loads, [each for each in loads if each.is_permanent])
        )
        self.ground, self.heads = self._ground()
        """The vertices of the surface, and the depth of water at both ends of each piece between them."""
        inner = soils if soils[0].is_closed or any(each.is_closed for each in soils) else soils[1:]
        self.boundaries = np.vstack([np.empty((0, 4)), *(each.segments for each in (*inner, *filter(None, [water])))])

    def _edges(self) -> Array:
        xs = np.concatenate([soil.points[:, 0] for soil in self.soils])
        left, right = xs.min(), xs.max()
        for soil in self.soils:
            if soil.points[:, 1].min() < self.base - NEAR:
                raise error(f"`{soil.name}` goes below the base of the section, {show(self.base, 12)} m", soil.place)
            if soil.is_closed and len(at := _crossings(soil.segments, soil.segments)):
                raise error(f"the outline of `{soil.name}` crosses itself at x = {show(at[0])} m", soil.place)
        span = f"the section runs from x = {show(left, 12)} to {show(right, 12)} m"
        if self.water and (self.water.points[0, 0] > left + NEAR or self.water.points[-1, 0] < right - NEAR):
            raise error("the water line does not reach both ends of the section", self.water.place, span)
        for load in (load for load in self.loads if load.start < left - NEAR or load.end > right + NEAR):
            raise error("this load lies beyond the section", load.place, span)
        shapes = [*self.soils, *filter(None, [self.water])]
        crossings = (_crossings(one.segments, other.segments) for one, other in combinations(shapes, 2))
        ends = [end for load in self.loads for end in (load.start, load.end)]
        edges = np.sort(np.concatenate([*(shape.points[:, 0] for shape in shapes), *crossings, ends]).clip(left, right))
        return np.asarray(edges[np.diff(edges, prepend=-np.inf) > NEAR])

    def _check_order(self, middles: Sequence[float]) -> None:
        """Coordinates that are rounded to a millimetre may overlap by as much."""
        for upper, lower in combinations([soil for soil in self.soils if not soil.is_closed], 2):
            for x, ends in zip(middles, pairwise(self.edges.tolist()), strict=True):
                lines = upper.over(x) + lower.over(x)
                if len(lines) == 2 and max(_at(lines[1], end) - _at(lines[0], end) for end in ends) > 1000 * NEAR:
                    start, end = (show(end, 6) for end in ends)
                    message = f"the top of `{lower.name}` crosses that of `{upper.name}`, from x = {start} to {end} m"
                    hint = "list soils from the top down; where a layer crops out, give both lines the same points"
                    raise error(message, lower.place, hint)

    def _level(self, x: float) -> Straight:
        return self.water.over(x)[0] if self.water else (NOWHERE, 0.0)

    def _bands(self, x: float, level: Straight) -> Iterator[tuple[float, float, int, bool]]:
        """Each soil is drawn over those before it."""
        own = [soil.over(x) for soil in self.soils]
        lines = sorted([*(line for each in own for line in each), level], key=lambda line: -_at(line, x))
        lines = [*(line for line in lines if _at(line, x) > self.base), (self.base, 0.0)]
        last = _AIR, False
        for top, bottom in (pair for pair in pairwise(lines) if _at(pair[0], x) - _at(pair[1], x) > NEAR):
            y = (_at(top, x) + _at(bottom, x)) / 2
            soil = max((at for at, each in enumerate(own) if sum(_at(line, x) > y for line in each) % 2), default=_AIR)
            if soil == _AIR and last[0] != _AIR:
                above = self.soils[last[0]]
                raise error(f"there is a gap under `{above.name}` at x = {show(x)} m, y = {show(y)} m", above.place)
            if soil != _AIR and (soil, y < _at(level, x)) != last:
                last = soil, y < _at(level, x)
                yield *top, *last
        if last[0] == _AIR:
            raise error(f"the section has no soil at x = {show(x)} m", self.soils[0].place)

    def _ground(self) -> tuple[Array, Array]:
        points: list[tuple[float, float]] = []
        heads: list[tuple[float, float]] = []

        def reach(x: float, y: float, level: Straight) -> None:
            if points and np.hypot(x - points[-1][0], y - points[-1][1]) <= NEAR:
                return
            heads.extend((max(_at(level, p[0]) - p[1], 0), max(_at(level, x) - y, 0)) for p in points[-1:])
            points.append((x, y))

        for strip, (start, end) in enumerate(pairwise(self.edges.tolist())):
            top = self.tops[strip, 0], self.slopes[strip, 0]
            if points:
                # A wall's face has the water of the side on which the ground is lower.
                low, high = sorted((points[-1][1], _at(top, start)))
                level = tuple(self.level[strip - (points[-1][1] == low)])
                sides = [_at(tuple(each), start) for each in self.level[strip - 1 : strip + 1]]
                if self.water and max(sides) - max(min(sides), high) > 1000 * NEAR:
                    message = f"the water line steps in open water, at x = {show(start, 12)} m"
                    raise error(message, self.water.place, "put the step at the wall's face or behind it")
                if low < _at(level, start) < high:
                    reach(start, _at(level, start), level)
                reach(start, _at(top, start), level)
            for x in (start, end):
                reach(x, _at(top, x), tuple(self.level[strip]))
        return np.array(points), np.array(heads)

    def areas(self) -> Iterator[tuple[int, Array]]:
        """Each soil's parts as they show, as four corners."""
        for strip, ends in enumerate(map(np.array, pairwise(self.edges))):
            heights = np.maximum(self.tops[strip, :, np.newaxis] + self.slopes[strip, :, np.newaxis] * ends, self.base)
            for band, (top, bottom) in enumerate(pairwise([*heights, np.full(2, self.base)])):
                if (top > bottom).any():
                    yield int(self.soil[strip, band]), np.array([[*ends, *ends[::-1]], [*top, *bottom[::-1]]]).T
