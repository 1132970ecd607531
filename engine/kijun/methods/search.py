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

_FLATTEST = np.radians(2)
"""Half of the angle that an arc subtends."""
_SHORTEST = 0.01
"""A chord, as a share of the section's height."""
_EVEN_ENDS, _MOST_ENDS, _DEPTHS, _MOST_LEVELS = 17, 40, 7, 6
_STARTS, _TRIALS, _BEST, _MOST_ROUNDS = 6, 96, 12, 30
_SETTLED = 2e-5
_AT_ONCE = 1500


class _Circles:
    def __init__(self, section: Section, uncut: Array, below: float) -> None:
        self.section, self.below = section, below
        # From the lower end, so that a section and its mirror image are searched alike.
        self.ground = section.ground[:: 1 if section.ground[0, 1] <= section.ground[-1, 1] else -1]
        self.along = np.append(0, np.cumsum(np.hypot(*np.diff(self.ground, axis=0).T)))
        self.height = self.ground[:, 1].max() - section.base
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
        return least, np.where((most > least) & (np.abs(right - left) >= _SHORTEST * self.height), most, np.nan)

    def of(self, points: Array) -> Array:
        """x, y and r, which are NaN where the ends allow no circle."""
        left, right = self.chord(points)
        least, most = self._range(left, right)
        angle = least + (most - least) * points[:, 2]
        centre = (left + right) / 2 + 0.5j * (right - left) / np.tan(angle)
        return np.array([centre.real, centre.imag, np.abs(right - left) / 2 / np.sin(angle)])

    def grid(self) -> Array:
        """Ends are close together near corners and the edges of loads. Arcs also touch each boundary's levels."""
        heading = np.angle(np.diff(self.ground[:, 0] + 1j * self.ground[:, 1]))
        is_corner = np.abs(np.diff(heading)) > 0.05
        loads = np.isin(self.ground[1:-1, 0], [end for load in self.section.loads for end in (load.start, load.end)])
        marks, relief = self.along[1:-1][is_corner | loads], max(np.ptp(self.ground[:, 1]), self.height / 5)
        near = [marks + sign * share * relief for share in (0.6, 0.15, 1.5) for sign in (-1, 1)]
        ends: list[float] = []
        for end in np.concatenate([np.linspace(0, self.along[-1], _EVEN_ENDS), marks, *near]).tolist():
            if 0 <= end <= self.along[-1] and all(abs(end - each) > relief / 20 for each in ends):
                ends += [end] * (len(ends) < _MOST_ENDS)
        pairs = np.sort(ends)[np.array(np.triu_indices(len(ends), 1)).T]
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
            is_meant = (ends.lowest <= self.circles.below + NEAR) & (ends.chord >= _SHORTEST * self.circles.height)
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
    ends, margin = Ends(section, x[np.newaxis], y[np.newaxis], r[np.newaxis]), circles.height / 200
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
        "at_surface": (r - np.sqrt(r**2 - chord**2 / 4) < 2 * _SHORTEST * circles.height)
        | (chord / 2 / r < 1.5 * _FLATTEST),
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
