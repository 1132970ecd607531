"""`pick`: a value from the row of another table that a number names."""

from collections.abc import Iterator

import numpy as np

from kijun.numeric import Array
from kijun.rules.fields import Formula, Reference
from kijun.rules.kinds.body import Body, Use, Work
from kijun.values import Value, any_row, first_stops, padded, within


class Pick(Body):
    value: Reference
    row: Formula

    def uses(self) -> Iterator[Use]:
        yield Use(self.value, "result", is_apart=True)
        yield Use(self.row, "number")

    def evaluate(self, work: Work, mask: Array) -> Value:
        row = work.value(self.row, mask)
        kept = work.rows_of(self.value, any_row(mask))
        stops, count = first_stops([row.stops, kept.stops]), kept.data.shape[-1]
        wanted = Value(row.data, stops).live(mask)
        with np.errstate(invalid="ignore"):
            index = (row.data - 1).astype(np.intp).clip(0, count - 1)
        if (beyond := wanted & ((index + 1 != row.data) | ~_taken(kept.data, index))).any():
            stops, wanted = first_stops([stops, work.fail(beyond, "no such row", self.row)]), wanted & ~beyond
        if not wanted.any():
            return Value(np.full((1, 1), np.nan), stops)
        used = index.ravel() if index.size == 1 else np.broadcast_to(index, wanted.shape)[wanted]
        needed = np.bincount(used, minlength=count).astype(bool)
        source = work.in_unit(self.value, any_row(wanted) & needed)
        own = None if source.stops is None else within(_taken(source.stops, index), wanted)
        values = source.data.reshape(-1)[needed] if source.data.size == count else np.empty(0)
        if len(values) and (values == values[0]).all():  # One value is quicker in all that follows.
            return Value(np.full((1, 1), values[0]), first_stops([stops, own]))
        return Value(_taken(source.data, index), first_stops([stops, own]))


def _taken(values: Array, index: Array) -> Array:
    if values.shape[-1] == 1:
        return values
    if values.size == values.shape[-1]:
        return values.ravel().take(index)
    ndim = max(values.ndim, index.ndim)
    return np.take_along_axis(padded(values, ndim), padded(index, ndim), -1)
