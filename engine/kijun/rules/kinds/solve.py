"""`solve`: the value of the rule itself that satisfies an equation."""

from collections.abc import Callable, Iterator
from typing import Annotated

import numpy as np
from pydantic import Field

from kijun.faults import error
from kijun.formula.tree import Compare
from kijun.language import phrase
from kijun.numeric import Array
from kijun.rules.fields import Formula
from kijun.rules.kinds.body import Body, Use, Work
from kijun.values import Value, alive, first_stops, within

_STRETCHES = 16
_MOST_TRIALS = 400
_SETTLED = 1e-14
_SOLVED = 1e-9
_MOST_STEPS = 40
_ITERATED = 1e-7


class Solve(Body):
    equation: Formula
    between: Annotated[tuple[Formula, ...], Field(min_length=2, max_length=2)]
    start: Formula | None = None

    def verify(self) -> None:
        if not isinstance(self.equation, Compare) or self.equation.signs != ("==",):
            raise error("an equation has one `==` between its two sides", self.equation.span.place)

    def uses(self) -> Iterator[Use]:
        yield Use(self.equation, "trial")
        yield from (Use(end, "bound") for end in (*self.between, self.start) if end)

    def evaluate(self, work: Work, mask: Array) -> Value:
        root = self._root(work, mask)
        if (vast := np.isinf(root.data)).any() and (vast := root.live(mask) & vast).any():
            return Value(root.data, first_stops([root.stops, work.fail(vast, "overflow", self.equation)]))
        return root

    def _root(self, work: Work, mask: Array) -> Value:
        equation = self.equation
        assert isinstance(equation, Compare)
        low, high = (work.in_unit(end, mask) for end in self.between)
        first = work.in_unit(self.start, mask) if self.start else None
        stops = first_stops([low.stops, high.stops, first.stops if first else None])
        mask = alive(mask, stops)
        if not mask.any():
            return Value(low.data, stops)

        def residual(guess: Array, where: Array) -> Array:
            """Left minus right; 0 where they agree to rounding, and NaN where the guess is refused or undefined."""
            left, right = work.trial(equation, guess, where, record=False)
            gap = left.data - right.data
            gap = np.where(np.abs(gap) <= _SETTLED * np.abs(left.data), 0.0, gap)
            return np.where(right.live(left.live(where)), gap, np.nan)

        if first:
            return _iterate(work, equation, Value(first.data, stops), low.data, high.data, mask)
        with np.errstate(all="ignore"):
            start, end, changes = _scan(residual, low.data, high.data, mask)
            root, empty, cut_short = _search(residual, start, end, mask & (changes < 2))
            parts = {"equation": equation.span.text, "ends": " … ".join(end.span.text for end in self.between)}
            if (several := mask & (changes > 1)).any():
                stops = first_stops([stops, work.refuse(several, phrase("several_roots", **parts))])
                mask = mask & ~several
            if (mask & empty).any():
                stops = first_stops([stops, work.refuse(mask & empty, phrase("no_root", **parts))])
            if (cut := mask & cut_short).any():
                reason = work.reason(first_stops(side.stops for side in work.trial(equation, root, cut, False)), cut)
                stops = first_stops([stops, work.refuse(cut, phrase("no_root_before", reason=reason, **parts))])
            mask = alive(mask, stops)
            if not mask.any():
                return Value(root, stops)
            left, right = work.trial(equation, root, mask, record=True)
            stops = first_stops([stops, left.stops, right.stops])
            gap = np.abs(left.data - right.data)
            # A sign also changes at a jump or a pole. Only at a root is the gap far larger a little way off.
            if (doubtful := alive(mask, stops) & ~(gap <= _SOLVED * np.abs(left.data))).any():
                step = 1e-6 * np.maximum(np.abs(root), 1e-6 * np.abs(high.data - low.data))
                nearby = np.fmin(np.abs(residual(root - step, doubtful)), np.abs(residual(root + step, doubtful)))
                if (jump := doubtful & ~(gap <= 1e-3 * nearby)).any():
                    stops = first_stops(
                        [stops, work.refuse(jump, phrase("no_convergence", equation=equation.span.text))]
                    )
        return Value(root, stops)


def _iterate(work: Work, equation: Compare, first: Value, low: Array, high: Array, mask: Array) -> Value:
    """Secant steps, for an equation whose left side overtakes its right once. Halving keeps them in range."""
    guess, stops, active, before = first.data, first.stops, mask, None
    for _ in range(_MOST_STEPS):
        left, right = work.trial(equation, guess, active, record=False)
        stops = first_stops([stops, within(left.stops, active), within(right.stops, active)])
        with np.errstate(all="ignore"):
            gap = left.data - right.data
            active = alive(active, stops) & ~(np.abs(gap) <= _ITERATED * np.abs(left.data))
            if not active.any():
                break
            low, high = np.where(gap < 0, guess, low), np.where(gap > 0, guess, high)
            step = gap if before is None else gap * (guess - before[0]) / (gap - before[1])
            halved = np.where(low > 0, np.sqrt(low * high), (low + high) / 2)
            further = np.where((low < guess - step) & (guess - step < high), guess - step, halved)
        before, guess = (guess, gap), np.where(active, further, guess)
    if active.any():
        message = phrase("not_settled", equation=equation.span.text, steps=str(_MOST_STEPS))
        stops = first_stops([stops, work.refuse(active, message)])
    if alive(mask, stops).any():
        work.trial(equation, guess, alive(mask, stops), record=True)
    return Value(guess, stops)


def _scan(
    residual: Callable[[Array, Array], Array], low: Array, high: Array, mask: Array
) -> tuple[Array, Array, Array]:
    """The stretch of the range in which to search, and how many changes of sign the whole range shows.

    With none, it is the most promising stretch that runs into values for which the equation has no result.
    """
    is_wide = (low > 0) & (high > 10 * low)
    before, at_before = low, residual(low, mask)
    start, end, best, changes = low, high, np.array(np.inf), (at_before == 0).astype(int)
    for share in np.linspace(0, 1, _STRETCHES + 1)[1:]:
        point = np.where(is_wide, low * (high / low) ** share, low + (high - low) * share) if share < 1 else high
        at_point = residual(point, mask)
        crosses = (np.sign(at_before) * np.sign(at_point) < 0) | ((at_point == 0) & (point != before))
        at_edge = np.where(np.isnan(at_before) != np.isnan(at_point), np.abs(np.fmin(at_before, at_point)), np.inf)
        merit = np.where(crosses | (at_before == 0), -1.0, at_edge)
        start, end = np.where(merit < best, before, start), np.where(merit < best, point, end)
        best, changes = np.minimum(best, merit), changes + crosses
        before, at_before = point, at_point
    return start, end, changes


def _search(residual: Callable[[Array, Array], Array], a: Array, b: Array, mask: Array) -> tuple[Array, Array, Array]:
    """A root between a and b for each element, where there is none, and where the search was cut short.

    False position alternates with halving, which guarantees progress. An end where the equation has no value is drawn
    in by halving. If the search ends beside such a point, that point is returned, so that its reason is reported.
    """
    at_a, at_b = residual(a, mask), residual(b, mask)
    possible = ~(at_a * at_b > 0)
    floor = 1e-24 * np.abs(b - a)
    for trial in range(_MOST_TRIALS):
        wide = np.abs(b - a) > 1e-15 * np.maximum(np.abs(a), np.abs(b)) + floor
        active = mask & possible & wide & (at_a != 0) & (at_b != 0) & ~(np.isnan(at_a) & np.isnan(at_b))
        if not active.any():
            break
        secant = a - at_a * (b - a) / (at_b - at_a)
        guess = np.where(((secant - a) * (secant - b) < 0) & (trial % 2 == 1), secant, a / 2 + b / 2)
        at_guess = residual(guess, active)
        same_as_a = np.where(np.isnan(at_a), np.sign(at_guess) != np.sign(at_b), np.sign(at_guess) == np.sign(at_a))
        moves_a, moves_b = active & same_as_a, active & ~same_as_a
        a, at_a = np.where(moves_a, guess, a), np.where(moves_a, at_guess, at_a)
        b, at_b = np.where(moves_b, guess, b), np.where(moves_b, at_guess, at_b)
    take_a = (at_a == 0) | ((at_b != 0) & (np.isnan(at_a) | (np.abs(at_a) < np.abs(at_b))))
    cut_short = (np.isnan(at_a) != np.isnan(at_b)) & (at_a != 0) & (at_b != 0)
    return np.where(take_a, a, b), ~possible, cut_short
