"""The first-order reliability method: the points of a limit state that are nearest to the origin.

Points are rows of independent standard normals. Many searches advance together, since a batch costs little more than
one case.
"""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from kijun.numeric import Array

_ITERATIONS = 100
_STEPS = 0.5 ** np.array([0, 1, 2, 3, 5, 7, 10])
_LONGEST_STEP = 4.0
_FARTHEST = 30.0
_PENALTY = 10.0
_OFF_SURFACE, _OFF_NORMAL = 1e-7, 1e-4
_DISTINCT = 0.5
_DIRECTIONS = 48
_SCANNED = 100_000
"""The memory of a scan grows as the rows of `fixed` times the square of the variables, which is kept below this."""


class LimitState(Protocol):
    """`fixed` marks, for each point, the variables that are held at their means."""

    @property
    def is_quick(self) -> bool: ...

    def margin(self, u: Array, fixed: Array) -> Array:
        """NaN where it has no value."""

    def with_gradient(self, u: Array, fixed: Array) -> tuple[Array, Array]: ...


@dataclass(frozen=True, eq=False)
class Nearest:
    at_origin: float
    points: Array
    """Each distinct design point, nearest first."""
    crossings: Array
    """Other points that were met beyond the limit state, nearest first."""
    undefined: Array
    """And those where the margin has no value."""

    @property
    def beta(self) -> float | None:
        """None unless a search converged, on a point that is nearer than all others known."""
        if not len(self.points) or np.isnan(self.at_origin):
            return None
        distance = float(length(self.points[0]))
        if len(self.crossings) and length(self.crossings[0]) < distance - 1e-3:
            return None
        return -distance if self.at_origin < 0 else distance


def length(vectors: Array) -> Array:
    return np.asarray(np.sqrt(_dot(vectors, vectors)))


def _dot(one: Array, other: Array) -> Array:
    return np.asarray((one * other).sum(axis=-1))


def distinct(points: Array, most: int, apart: float = _DISTINCT) -> Array:
    """Nearest first."""
    points, kept = points[np.argsort(length(points), kind="stable")], list[Array]()
    while len(points) and len(kept) < most:
        kept.append(points[0])
        points = points[length(points - points[0]) > apart]
    return np.array(kept).reshape(-1, points.shape[-1])


def nearest(state: LimitState, fixed: Array, starts: int, hints: Array | None = None) -> list[Nearest]:
    """For each row of `fixed`. Rays from the origin show where to start, so no gradient is needed there."""
    size, is_quick = fixed.shape[1], state.is_quick
    if len(fixed) > (most := max(_SCANNED // size**2, 1)):
        parts = (fixed[at : at + most] for at in range(0, len(fixed), most))
        return [each for part in parts for each in nearest(state, part, starts, hints)]
    oblique = np.random.default_rng(0).standard_normal((_DIRECTIONS * is_quick * (size > 1), size))
    rays = np.vstack([np.eye(size), -np.eye(size), oblique / length(oblique)[:, np.newaxis]])
    radii = np.arange(0.5, 8.1, 0.5) if is_quick else np.array([2.0, 5.0])
    scanned = np.vstack([np.zeros((1, size)), (radii[:, np.newaxis, np.newaxis] * rays).reshape(-1, size)])
    margins = state.margin(np.tile(scanned, (len(fixed), 1)), fixed.repeat(len(scanned), 0)).reshape(len(fixed), -1)
    beyond = [distinct(scanned[np.sign(own) * np.sign(own[0]) < 0], starts, 1.5) for own in margins]
    others, hints = rays[::-1][: min(starts, 4) * is_quick], scanned[:0] if hints is None else hints
    own_starts = [np.vstack([scanned[:1], hints, each, others[len(each) :]]) for each in beyond]
    owner = np.arange(len(fixed)).repeat([len(each) for each in own_starts])
    ends, is_done, at_ends = descend(state, np.vstack(own_starts), fixed[owner])
    return [
        Nearest(
            float(own[0]),
            distinct(ends[is_done & (owner == index)], len(ends)),
            distinct(
                np.vstack([beyond[index], ends[(owner == index) & (np.sign(at_ends) * np.sign(own[0]) < 0)]]), starts
            ),
            distinct(scanned[np.isnan(own)], starts, 1.5),
        )
        for index, own in enumerate(margins)
    ]


def descend(state: LimitState, starts: Array, fixed: Array) -> tuple[Array, Array, Array]:
    """Where each search ends, whether it converged, and the margin there.

    This is sequential quadratic programming. Its first step is that of Hasofer, Lind, Rackwitz and Fiessler, and the
    curvature that it learns keeps it from the cycles of that method.
    """
    u, (count, size) = starts.copy(), starts.shape
    margin, gradient = state.with_gradient(u, fixed)
    curvature, is_done, live = np.tile(np.eye(size), (count, 1, 1)), np.zeros(count, dtype=bool), np.arange(count)
    for _ in range(_ITERATIONS):
        with np.errstate(all="ignore"):
            steepness = length(gradient)
            normal, gap = gradient / steepness[:, np.newaxis], margin / steepness
            across = length(u - _dot(u, normal)[:, np.newaxis] * normal)
            is_done = (np.abs(gap) < _OFF_SURFACE) & (across < _OFF_NORMAL)
        live = live[(~is_done & np.isfinite(gap + across + steepness) & (length(u) < _FARTHEST))[live]]
        if not len(live):
            break
        direction, multiplier = _direction(curvature[live], u[live], normal[live], gap[live])
        tried = u[live] + _STEPS[:, np.newaxis, np.newaxis] * direction
        found = state.margin(tried.reshape(-1, size), np.tile(fixed[live], (len(_STEPS), 1))).reshape(len(_STEPS), -1)
        with np.errstate(all="ignore"):
            is_better = _merit(tried, found / steepness[live], multiplier) < _merit(u[live], gap[live], multiplier)
        is_better[0] |= length(direction) < _OFF_NORMAL  # So small a gain is lost in rounding.
        moves = is_better.any(axis=0)
        live, step = live[moves], (_STEPS[is_better.argmax(axis=0), np.newaxis] * direction)[moves]
        if not len(live):
            break
        u[live] += step
        before = gradient[live]
        margin[live], gradient[live] = state.with_gradient(u[live], fixed[live])
        with np.errstate(all="ignore"):
            change = step + (multiplier[moves] / steepness[live])[:, np.newaxis] * (gradient[live] - before)
        curvature[live] = _learnt(curvature[live], step, change)
    return u, is_done, margin


def _direction(curvature: Array, u: Array, normal: Array, gap: Array) -> tuple[Array, Array]:
    to_origin, along = np.moveaxis(np.linalg.solve(curvature, np.stack([u, normal], axis=-1)), -1, 0)
    multiplier = (gap.clip(-_FARTHEST, _FARTHEST) - _dot(normal, to_origin)) / _dot(normal, along)
    direction = -to_origin - multiplier[:, np.newaxis] * along
    return direction / np.maximum(length(direction) / _LONGEST_STEP, 1)[:, np.newaxis], multiplier


def _merit(u: Array, gap: Array, multiplier: Array) -> Array:
    return np.asarray(_dot(u, u) / 2 + multiplier * gap + _PENALTY * gap**2 / 2)


def _learnt(curvature: Array, step: Array, change: Array) -> Array:
    """Powell's damped BFGS update. One that is nearly singular starts afresh."""
    with np.errstate(all="ignore"):
        expected = np.einsum("nij,nj->ni", curvature, step)
        old, new = _dot(step, expected), _dot(step, change)
        share = np.where(new < 0.2 * old, 0.8 * old / (old - new), 1)[:, np.newaxis]
        change = share * change + (1 - share) * expected
        for vector, scale in ((change, 1 / _dot(step, change)), (expected, -1 / old)):
            curvature = curvature + np.einsum("n,ni,nj->nij", scale, vector, vector)
    curvature[~np.isfinite(curvature).all(axis=(1, 2))] = 0
    values = np.linalg.eigvalsh(curvature)
    curvature[(values[:, 0] < 1e-4) | (values[:, -1] > 1e6)] = np.eye(step.shape[1])
    return curvature
