"""Dividing a change among its causes, so that the shares add up."""

from collections.abc import Callable, Sequence
from itertools import combinations
from math import comb

import numpy as np

from kijun.limits import MOST_SHAPLEY_CAUSES
from kijun.numeric import EDGE, Array


def shares(
    causes: Sequence[str],
    old: Array,
    new: Array,
    value: Callable[[frozenset[str]], Array | None],
    most: int = MOST_SHAPLEY_CAUSES,
) -> tuple[dict[str, Array], bool]:
    """Each cause's share, and whether the causes had to be taken in order.

    `causes` are in order of dependence. `value` is the result with only some of them applied, if there is one.
    Over `most` causes are too many to average.
    """
    known: dict[frozenset[str], Array | None] = {frozenset(): old, frozenset(causes): new}

    def result(applied: Sequence[str]) -> Array | None:
        if (key := frozenset(applied)) not in known:
            known[key] = value(key)
        return known[key]

    found = _shapley(causes, result) if len(causes) <= most else None
    is_ordered = found is None
    if found is None:
        found, before = {}, old
        for count, cause in enumerate(causes, start=1):
            # A step that has no value of its own is carried over to the next rule.
            if (after := result(causes[:count])) is not None:
                found[cause], before = after - before, after
    noise = EDGE * np.maximum(np.abs(old), np.abs(new))
    found = {cause: share for cause, share in found.items() if (np.abs(share) > noise).any()} or {causes[-1]: new - old}
    *others, last = found
    found[last] = new - old - sum(found[cause] for cause in others)
    return found, is_ordered


def _shapley(causes: Sequence[str], result: Callable[[Sequence[str]], Array | None]) -> dict[str, Array] | None:
    """Each cause's effect, averaged over all the orders in which they can be applied."""
    found = {}
    for cause in causes:
        others, total = [each for each in causes if each != cause], np.zeros(())
        for size in range(len(causes)):
            for applied in combinations(others, size):
                before, after = result(applied), result([*applied, cause])
                if before is None or after is None:
                    return None
                total = total + (after - before) / (len(causes) * comb(len(others), size))
        found[cause] = total
    return found
