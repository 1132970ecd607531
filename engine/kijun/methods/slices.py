"""The geometry of slip circles: where each meets the ground, and the slices above it. Many circles go at once."""

import math
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Any

import numpy as np

from kijun.language import Text, phrase
from kijun.limits import MOST_SLICES, MOST_SLICES_AT_ONCE
from kijun.methods.method import Made, Method, Parameter, RefusedError, TooLargeError
from kijun.methods.section import NEAR, Section
from kijun.numeric import Array


def _within(segments: Array, x: Array, y: Array, r: Array) -> tuple[Array, Array]:
    """By circle and segment, the shares of the segment at which its line enters and leaves the circle, or NaN."""
    along_x, along_y = segments[:, 2] - segments[:, 0], segments[:, 3] - segments[:, 1]
    to_x, to_y, squared = x - segments[:, 0], y - segments[:, 1], along_x**2 + along_y**2
    nearest = (to_x * along_x + to_y * along_y) / squared
    half = np.sqrt(nearest**2 - (to_x**2 + to_y**2 - r**2) / squared)
    return nearest - half, nearest + half


class Ends:
    """Where circles meet the ground. Of several masses above one circle, that with the highest end slides."""

    def __init__(self, section: Section, x: Array, y: Array, r: Array) -> None:
        ground = section.ground
        enters, leaves = (each.clip(0, 1) for each in _within(np.hstack([ground[:-1], ground[1:]]), x, y, r))
        is_cut = leaves - enters > 1e-9
        is_inside = (ground[:, 0] - x) ** 2 + (ground[:, 1] - y) ** 2 < (r - NEAR) ** 2
        mass = np.cumsum(is_cut & ~is_inside[:, :-1], axis=1)
        rise, run = np.diff(ground[:, 1]), np.diff(ground[:, 0])
        height = ground[:-1, 1] + np.maximum(enters * rise, leaves * rise) + NEAR * (leaves - enters) * run
        highest = np.where(is_cut, height, -np.inf).argmax(axis=1, keepdims=True)
        is_own = is_cut & (mass == np.take_along_axis(mass, highest, 1))
        first = is_own.argmax(axis=1, keepdims=True)
        last = len(rise) - 1 - is_own[:, ::-1].argmax(axis=1, keepdims=True)
        self.misses = ~is_cut.any(axis=1, keepdims=True) | ~(r > 0)
        self.start, self.end = (
            np.where(self.misses, 0, at + np.take_along_axis(share, at, 1))
            for at, share in ((first, enters), (last, leaves))
        )
        """As positions among the ground's vertices."""
        (self.left, self.right), heights = (
            [np.interp(at, np.arange(len(ground)), ground[:, axis]) for at in (self.start, self.end)] for axis in (0, 1)
        )
        self.misses |= self.right - self.left < 1000 * NEAR
        self.lowest = np.where((self.left < x) & (x < self.right), y - r, np.minimum(*heights))
        self.highest, self.chord = np.maximum(*heights), np.hypot(self.right - self.left, heights[1] - heights[0])
        self.faults = {
            "circle_misses": self.misses,
            "circle_beyond": (is_inside[:, :1] & (first == 0)) | (is_inside[:, -1:] & (last == len(rise) - 1)),
            "circle_overhangs": self.highest > y + NEAR,
            "circle_below": self.lowest < section.base - NEAR,
        }


@dataclass(frozen=True, eq=False)
class _Weights:
    """By band, case and strip, how much heavier a band is than the one above it; and by case and strip the load."""

    steps: Array
    q: Array

    @classmethod
    def of(cls, section: Section, moist: Array, saturated: Array, q: Array) -> "_Weights":
        gammas = np.where(section.wet, saturated[:, section.soil], moist[:, section.soil])
        return cls(np.moveaxis(np.diff(gammas, prepend=0), -1, 0), q)


class _Slices:
    """Each public property is a column, by circle and slice, or a field."""

    original: Array

    def __init__(
        self, section: Section, circle: list[Array], count: int, weights: list[_Weights], water: float
    ) -> None:
        self._section, (self._design, self._permanent), self._gamma_water = section, weights, water
        self.ends = Ends(section, *circle)
        self.is_sound = ~np.any(list(self.ends.faults.values()), axis=0)
        self._x, self._y, self._r = (np.where(self.is_sound, each, 1.0) for each in circle)
        self.left = np.where(self.is_sound, self.ends.left, section.edges[0])
        self.right = np.where(self.is_sound, self.ends.right, self.left)
        self._edges = self._cut(count)
        self._bases = self._y - np.sqrt(np.maximum(self._r**2 - (self._edges - self._x) ** 2, 0))
        # A row that a circle does not need has next to no width, so that no formula divides by zero in it.
        self.width, self._rise = np.maximum(np.diff(self._edges), 1e-50), np.diff(self._bases)
        self.x, self.y = self._edges[:, :-1] + self.width / 2, self._bases[:, :-1] + self._rise / 2
        self._strip = np.zeros(self.x.shape, dtype=np.int16)
        for edge in section.edges[1:-1]:
            self._strip += self.x > edge
        self._strip = self._strip.astype(np.intp)

    def _cut(self, count: int) -> Array:
        """About equal arcs, cut again at every corner of the section and wherever the circle enters another band."""
        x, y, r, left, right = self._x, self._y, self._r, self.left, self.right
        first, last = (np.tan(np.arcsin(((end - x) / r).clip(-1, 1)) / 2) for end in (left, right))
        half_tangents = first + (last - first) * (np.arange(1, count) / count)
        even = (x + 2 * r * half_tangents / (1 + half_tangents**2)).clip(left, right)
        lines, others = (
            self._section.boundaries,
            [np.broadcast_to(self._section.edges, (len(x), len(self._section.edges)))],
        )
        for share in _within(lines, x, y, r):
            is_crossed = (share >= 0) & (share <= 1) & (lines[:, 1] + share * (lines[:, 3] - lines[:, 1]) < y)
            others.append(np.where(is_crossed, lines[:, 0] + share * (lines[:, 2] - lines[:, 0]), np.inf))
        extra = np.hstack(others)
        is_within = (extra > left + NEAR) & (extra < right - NEAR)
        extra = np.sort(np.where(is_within, extra, right))[:, : is_within.sum(axis=1).max()]
        return np.sort(np.hstack([left, even, extra, right]))

    def _by_strip(self, values: Array) -> Any:
        if values.ndim > 1 and len(values) > 1:
            return np.take_along_axis(values, self._strip, axis=1)
        return values.flat[0] if (values == values.flat[0]).all() else values.take(self._strip)

    def _line(self, tops: Array, slopes: Array) -> Any:
        return self._by_strip(tops) + self._by_strip(slopes) * self.x

    @cached_property
    def _tops(self) -> list[Array]:
        return [self._line(*each) for each in zip(self._section.tops.T, self._section.slopes.T, strict=True)]

    def _above(self, y: Array, weights: _Weights, power: int = 1) -> Any:
        """The weight of soil above a level, per width; with `power` 2, twice its moment about that level."""
        heights = (np.maximum(top - y, 0) for top in self._tops)
        parts = [
            self._by_strip(step) * (each if power == 1 else each**power)
            for step, each in zip(weights.steps, heights, strict=True)
        ]
        return sum(parts[1:], parts[0])

    def _pressure(self, y: Array) -> Any:
        if not self._section.water:
            return np.zeros((1, 1))
        return self._gamma_water * np.maximum(self._line(*self._section.level.T) - y, 0)

    def _stress(self, weights: _Weights) -> Any:
        """The effective vertical stress on the original ground."""
        total = self._above(self.original_top, weights) + self._pressure(self._tops[0]) + self._by_strip(weights.q)
        return total - self._pressure(self.original_top)

    @cached_property
    def _thrust(self) -> Any:
        """The clockwise moment of the horizontal push of free water on the ground. Simpson's rule is exact."""
        ground, heads = self._section.ground, self._section.heads
        wet = np.flatnonzero(heads.any(axis=1) & (np.diff(ground[:, 1]) != 0))
        start, end = ((at - wet).clip(0, 1) for at in (self.ends.start, self.ends.end))
        rise, total = np.diff(ground[:, 1])[wet], np.zeros((len(start), len(wet)))
        for share, weight in ((start, 1), ((start + end) / 2, 4), (end, 1)):
            head = heads[wet, 0] + share * (heads[wet, 1] - heads[wet, 0])
            total += weight * head * (ground[wet, 1] + share * rise - self._y)
        return self._gamma_water * (total * (end - start) * rise / 6).sum(axis=1, keepdims=True)

    @cached_property
    def _sense(self) -> Array:
        """1 if the mass turns clockwise under its weights, and else -1."""
        moment = np.einsum("ij,ij->i", self.weight + (self.water + self.load), self.x - self._x)
        return np.where(moment[:, np.newaxis] + self._thrust >= 0, 1.0, -1.0)

    @cached_property
    def soil_index(self) -> Array:
        if len(self._section.soils) == 1:
            return np.zeros((1, 1), dtype=np.intp)
        band = sum((top > self.y for top in self._tops[1:]), np.zeros_like(self._strip))
        return np.asarray(self._section.soil[self._strip, band])

    @cached_property
    def weight(self) -> Any:
        return self._above(self.y, self._design) * self.width

    @cached_property
    def water(self) -> Any:
        return self._pressure(self._tops[0]) * self.width if self._section.heads.any() else np.zeros((1, 1))

    @cached_property
    def load(self) -> Any:
        return self._by_strip(self._design.q) * self.width if self._section.loads else np.zeros((1, 1))

    @cached_property
    def soil_top(self) -> Array:
        line = self._section.own_tops[self._strip, self.soil_index]
        return np.asarray(line[..., 0] + line[..., 1] * self.x)

    @cached_property
    def original_top(self) -> Any:
        """The highest top of the soils that were there before anything was placed on them."""
        lines = self._section.own_tops[:, self.original]
        return reduce(np.maximum, (self._line(*each.T) for each in lines.swapaxes(0, 1)), self.soil_top)

    def value(self, name: str) -> Any:
        match name:
            case "length":
                return np.sqrt(self.width**2 + self._rise**2)
            case "alpha":
                return np.arctan2(self._rise * self._sense, self.width)
            case "arm":
                return (self.x - self._x) * self._sense
            case "soil":
                return self.soil_index + 1.0
            case "pore_pressure":
                return self._pressure(self.y)
            case "weight_drop":
                height = (
                    self._above(self.y, self._design, 2) / 2 / np.maximum(self._above(self.y, self._design), 1e-300)
                )
                return self._y - self.y - height
            case "load_drop":
                return self._y - self._tops[0] + np.zeros_like(self.x)
            case "stress" | "permanent_stress":
                return self._stress(self._design if name == "stress" else self._permanent)
            case "thrust_moment":
                return self._thrust * self._sense
            case "drawing":
                return self._drawing()
        return getattr(self, name)

    def _drawing(self) -> Array:
        """For the first circle: the x of each side of a slice, and the y of its base and of its top."""
        edges, bases, ground = self._edges[0], self._bases[0], self._section.ground
        return np.array([edges, bases, np.maximum(np.interp(edges, *ground.T), bases)])


def slices(
    section: Section,
    x: Array,
    y: Array,
    r: Array,
    count: float,
    uncut: Array,
    original: Array,
    gamma_water: float,
    load_factor: Array,
    **gammas: Array,
) -> Made:
    if not count >= 1:
        raise RefusedError(phrase("method_undefined", method="slices"))
    shape = np.broadcast_shapes(*((*each.shape[:-1], 1) for each in (x, y, r, load_factor, *gammas.values())))
    if count > MOST_SLICES or math.prod(shape) * (count + len(section.edges)) > MOST_SLICES_AT_ONCE:
        limits = f"{MOST_SLICES:,} slices, and the circles of a search {MOST_SLICES_AT_ONCE:,} at a time"
        raise TooLargeError(f"a circle may have {limits}")

    def by_case(values: Array) -> Array:
        """What all the cases share stays one row."""
        is_shared = values.size == values.shape[-1]
        return (values if is_shared else np.broadcast_to(values, (*shape[:-1], values.shape[-1]))).reshape(
            -1, values.shape[-1]
        )

    gammas = {name: by_case(each) for name, each in gammas.items()}
    weights = [
        _Weights.of(section, gammas["gamma"], gammas["gamma_sat"], section.q * by_case(load_factor)),
        _Weights.of(section, gammas["permanent_gamma"], gammas["permanent_gamma_sat"], section.q_permanent),
    ]
    circle = [by_case(each) for each in np.broadcast_arrays(x, y, r)]
    own = _Slices(section, circle, int(count), weights, gamma_water)
    own.original = original
    kept = own.width > NEAR / 1000
    refusals: list[tuple[Array, Text]] = [(where, phrase(key)) for key, where in own.ends.faults.items() if where.any()]
    for soil in np.flatnonzero(uncut).tolist():
        is_cut = ((own.soil_index == soil) & (own.width > 100 * NEAR)).any(axis=1, keepdims=True)
        refusals.append((is_cut, phrase("circle_cuts", soil=section.soils[soil].name)))

    def shaped(values: Array) -> Array:
        return values.reshape(*shape[:-1], -1) if len(values) == math.prod(shape) else values

    with_shape = [(shaped(where), message) for where, message in refusals]
    return Made(lambda name: shaped(np.asarray(own.value(name))), shaped(kept), with_shape)


_SOILS = Parameter("column", "kN/m3", "soils", by_case=True)
SLICES = Method(
    slices,
    {
        "section": Parameter("section", table="soils"),
        **dict.fromkeys("xyr", Parameter("number", "m", by_case=True)),
        "count": Parameter("number"),
        **dict.fromkeys(("uncut", "original"), Parameter("flags", table="soils")),
        **dict.fromkeys(("gamma", "gamma_sat", "permanent_gamma", "permanent_gamma_sat"), _SOILS),
        "gamma_water": Parameter("number", "kN/m3"),
        "load_factor": Parameter("number", by_case=True),
    },
    columns={
        **dict.fromkeys(
            ("x", "y", "width", "length", "arm", "soil_top", "original_top", "weight_drop", "load_drop"), "m"
        ),
        **dict.fromkeys(("weight", "water", "load"), "kN/m"),
        **dict.fromkeys(("pore_pressure", "stress", "permanent_stress"), "kN/m2"),
        "alpha": "rad",
        "soil": "",
    },
    fields={"left": "m", "right": "m", "thrust_moment": "kN*m/m"},
)
