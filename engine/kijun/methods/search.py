"""The search for the slip circle that makes a rule least.

A circle is named by its two ends along the ground and by how deep it is between the least and the most that those ends
allow. So circles through a toe, round a caisson's heel or touching the base are met exactly. A grid over all three is
followed by a cross-entropy search around each of its best separate circles. Nothing is random from run to run.
"""

import numpy as np

from kijun.language import phrase
from kijun.methods.method import Made, Method, Objective, Parameter, RefusedError
from kijun.methods.section import NEAR, Section
from kijun.methods.slices import Ends
from kijun.numeric import Array

_FLATTEST = np.radians(1)
"""Half of the angle that an arc subtends."""
_SHORTEST = 0.01
"""A chord, as a share of the size of what may slip."""
_EVEN_ENDS, _MOST_ENDS, _MOST_MARKS, _DEPTHS, _MOST_LEVELS = 17, 40, 40, 7, 6
_STARTS, _TRIALS, _BEST, _MOST_ROUNDS = 8, 96, 12, 30
_SETTLED = 2e-5
_AT_ONCE = 1500


class _Circles:
    def __init__(self, section: Section, uncut: Array, below: float) -> None:
        self.section, self.below = section, below
        # From the lower end, so that a section and its mirror image are searched alike.
        self.ground = section.ground[:: 1 if section.ground[0, 1] <= section.ground[-1, 1] else -1]
        self.along = np.append(0, np.cumsum(np.hypot(*np.diff(self.ground, axis=0).T)))
        height, widths = self.ground[:, 1].max() - section.base, [load.end - load.start for load in section.loads]
        self.size = min(height, 3 * max(np.ptp(self.ground[:, 1]), min(widths, default=0)) or height)
        self.corners = np.vstack(
            [np.empty((0, 2)), *(section.soils[at].points for at in np.flatnonzero(uncut).tolist())]
        )

    def chord(self, ends: Array) -> tuple[Array, Array]:
        """The left and the right end, as complex numbers."""
        one, other = np.interp(ends[:, :2].T, self.along, self.ground[:, 0] + 1j * self.ground[:, 1])
        return np.where(one.real <= other.real, one, other), np.where(one.real <= other.real, other, one)

    def _touching(self, left: Array, right: Array, level: float) -> Array:
        """The half angle at which the arc comes down to a level: 0 if an end is below it."""
        drop, flat = ((left + right).imag - 2 * level) / np.abs(right - left), np.cos(np.angle(right - left))
        angle = np.arctan2(drop, flat) + np.arccos(np.minimum(1 / np.hypot(drop, flat), 1))
        return np.where(np.minimum(left.imag, right.imag) < level, 0, angle)

    def _range(self, left: Array, right: Array) -> tuple[Array, Array]:
        least = np.maximum(self._touching(left, right, self.below), _FLATTEST)
        for x, y in self.corners:
            turn = np.angle((right - complex(x, y)) / (complex(x, y) - left))
            least = np.where((left.real <= x) & (x <= right.real), np.fmax(least, turn + 1e-7), least)
        most = np.minimum(np.pi / 2 - np.abs(np.angle(right - left)), self._touching(left, right, self.section.base))
        return least, np.where((most > least) & (np.abs(right - left) >= _SHORTEST * self.size), most, np.nan)

    def of(self, points: Array) -> Array:
        """x, y and r, which are NaN where the ends allow no circle."""
        left, right = self.chord(points)
        least, most = self._range(left, right)
        angle = least + (most - least) * points[:, 2]
        centre = (left + right) / 2 + 0.5j * (right - left) / np.tan(angle)
        return np.array([centre.real, centre.imag, np.abs(right - left) / 2 / np.sin(angle)])

    def _marks(self) -> Array:
        """Where a slip may well end: edges of loads, outcrops of thin soils and corners, the likeliest first."""
        section, pieces = self.section, np.diff(self.ground[:, 0] + 1j * self.ground[:, 1])
        turns = np.abs(np.angle(pieces[1:] / pieces[:-1])) * np.minimum(np.abs(pieces[1:]), np.abs(pieces[:-1]))
        outcrops = section.edges[1:-1][np.diff(section.soil[:, 0]) != 0]
        is_edge = np.isin(
            self.ground[1:-1, 0], [*outcrops, *(end for load in section.loads for end in (load.start, load.end))]
        )
        weight = np.round(np.where(is_edge, np.inf, turns / self.size), 6)
        order = np.argsort(-weight, kind="stable")
        marks, edges = self.along[1:-1][order[weight[order] > 0.001]], self.along[1:-1][is_edge]
        within = (edges[1:] + edges[:-1])[np.diff(edges) < self.size / 5] / 2
        return np.concatenate([within, marks])[:_MOST_MARKS]

    def _pairs(self) -> Array:
        """Ends all over the section, and small slips around each mark."""
        marks, relief = self._marks(), max(np.ptp(self.ground[:, 1]), self.size / 3)
        near = [marks + sign * share * relief for share in (0.6, 0.15, 1.5) for sign in (-1, 1)]
        ends: list[float] = []
        for at, end in enumerate(np.concatenate([np.linspace(0, self.along[-1], _EVEN_ENDS), marks, *near]).tolist()):
            apart = NEAR if at < _EVEN_ENDS + len(marks) else relief / 20
            if 0 <= end <= self.along[-1] and all(abs(end - each) > apart for each in ends):
                ends += [end] * (len(ends) < _MOST_ENDS)
        around = np.array([[-1, 0], [0, 1], [-1, 1]]) * relief * np.array([0.1, 0.3, 1, 2.5])[:, np.newaxis, np.newaxis]
        local = (marks[:, np.newaxis, np.newaxis] + around.reshape(-1, 2)).reshape(-1, 2).clip(0, self.along[-1])
        return np.vstack([np.sort(ends)[np.array(np.triu_indices(len(ends), 1)).T], local])

    def grid(self) -> Array:
        """Arcs of every depth between those ends, and those that touch the levels of boundaries."""
        pairs = self._pairs()
        left, right = self.chord(pairs)
        least, most = self._range(left, right)
        levels = np.unique(self.section.boundaries[:, 1::2])
        levels = levels[np.unique(np.linspace(0, len(levels) - 1, min(len(levels), _MOST_LEVELS)).astype(int))]
        shares = [np.where(np.isnan(most), np.nan, each) for each in np.linspace(0, 1, _DEPTHS)]
        shares += [(self._touching(left, right, level + NEAR) - least) / (most - least) for level in levels]
        points = np.vstack([np.column_stack([pairs, share]) for share in shares])
        return np.asarray(points[(points[:, 2] >= 0) & (points[:, 2] <= 1)])


class _Search:
    def __init__(self, circles: _Circles, objective: Objective) -> None:
        self.circles, self.objective, self.tried = circles, objective, 0

    def values(self, points: Array) -> Array:
        circles, found = self.circles.of(points), np.full(len(points), np.inf)
        possible = np.flatnonzero(np.isfinite(circles).all(axis=0))
        for start in range(0, len(possible), _AT_ONCE):
            some = possible[start : start + _AT_ONCE]
            x, y, r = circles[:, some]
            ends = Ends(self.circles.section, x[:, np.newaxis], y[:, np.newaxis], r[:, np.newaxis])
            is_meant = (ends.lowest <= self.circles.below + NEAR) & (ends.chord >= _SHORTEST * self.circles.size)
            found[some] = np.where(is_meant[:, 0], self.objective(x, y, r), np.inf)
        self.tried += int(np.isfinite(found).sum())
        return np.where(np.isnan(found), np.inf, found)

    def starts(self) -> tuple[Array, Array]:
        points = self.circles.grid()
        values = self.values(points)
        chosen: list[int] = []
        free = np.isfinite(values)
        while free.any() and len(chosen) < _STARTS:
            chosen.append(int(np.where(free, values, np.inf).argmin()))
            free &= (np.abs(points - points[chosen[-1]]) > 2 * _spread(points[chosen[-1:]])).any(axis=1)
        return points[chosen], values[chosen]

    def refined(self, best: Array, least: Array) -> Array:
        random = np.random.default_rng(0)
        shape = _spread(best)[:, np.newaxis] * np.eye(3)
        limits = np.array([self.circles.along[-1]] * 2 + [1])
        going = np.arange(len(best))
        for _ in range(_MOST_ROUNDS):
            steps = random.standard_normal((len(going), _TRIALS, 3)) @ shape[going]
            points = (best[going, np.newaxis] + steps).clip(0, limits)
            values = self.values(points.reshape(-1, 3)).reshape(len(going), -1)
            is_open = []
            for start, own, found in zip(going, points, values, strict=True):
                order = np.argsort(found)[:_BEST]
                # The next trials spread as the good ones of these did, and so lengthen along a valley.
                moves = (own[order] - best[start]) * np.isfinite(found[order])[:, np.newaxis]
                spread = 0.9 * moves.T @ moves / _BEST + 0.1 * shape[start].T @ shape[start]
                shape[start] = np.linalg.cholesky(spread + 1e-18 * np.eye(3) * (1 + spread.max())).T
                if found[order[0]] < least[start]:
                    best[start], least[start] = own[order[0]], found[order[0]]
                scatter = found[order[-1]] - least[start]
                is_open.append(scatter > _SETTLED * abs(least[start]) and least[start] - 10 * scatter <= least.min())
            if not len(going := going[is_open]):
                break
        return np.asarray(best[least.argmin()])


def _spread(points: Array) -> Array:
    chord = np.abs(points[:, 1] - points[:, 0])
    return np.column_stack([chord / 8, chord / 8, np.full(len(points), 0.15)])


def critical_circle(section: Section, objective: Objective, uncut: Array, below: float) -> Made:
    """Only circles that come down to the level `below` are tried."""
    circles = _Circles(section, uncut, below)
    search = _Search(circles, objective)
    starts, values = search.starts()
    if not len(starts):
        raise RefusedError(phrase("no_circle"))
    point = search.refined(starts, values)
    x, y, r = circles.of(point[np.newaxis])
    objective(x, y, r, is_final=True)
    ends, margin = Ends(section, x[np.newaxis], y[np.newaxis], r[np.newaxis]), circles.size / 200
    chord = ends.chord
    found = {
        "x": x,
        "y": y,
        "r": r,
        "tried": float(search.tried),
        "unsolved": float(objective.unsolved),
        "at_side": (ends.left < section.edges[0] + margin) | (ends.right > section.edges[-1] - margin),
        "at_base": ends.lowest < section.base + margin,
        "at_level": (ends.lowest > below - margin) & (below < section.ground[:, 1].max()),
        "at_surface": (r - np.sqrt(r**2 - chord**2 / 4) < _SHORTEST * circles.size) | (chord / 2 / r < 2 * _FLATTEST),
        "at_upright": ends.highest > y - margin,
    }
    return Made(lambda name: np.reshape(found[name], (1, 1)), np.ones((1, 1), dtype=bool))


CRITICAL_CIRCLE = Method(
    critical_circle,
    {
        "section": Parameter("section", table="soils"),
        "objective": Parameter("objective", "m", variables=3),
        "uncut": Parameter("flags", table="soils"),
        "below": Parameter("number", "m"),
    },
    fields={
        **dict.fromkeys("xyr", "m"),
        **dict.fromkeys(("tried", "unsolved"), ""),
        **dict.fromkeys(("at_side", "at_base", "at_level", "at_surface", "at_upright"), "flag"),
    },
)
