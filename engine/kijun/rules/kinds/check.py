"""`check`: demand against capacity. The rule's value is the utilisation."""

from collections.abc import Iterator

import numpy as np

from kijun.language import phrase
from kijun.numeric import Array, compare
from kijun.rules.fields import Formula
from kijun.rules.kinds.body import Body, Use, Work
from kijun.values import Value, alive, first_stops


def holds(utilisation: Array) -> Array:
    return compare(utilisation, "<=", np.ones(1))


class Check(Body):
    demand: Formula
    capacity: Formula

    def uses(self) -> Iterator[Use]:
        yield Use(self.demand, "bound")
        yield Use(self.capacity, "bound")

    def evaluate(self, work: Work, mask: Array) -> Value:
        demand, capacity = work.in_unit(self.demand, mask), work.in_unit(self.capacity, mask)
        stops = first_stops([demand.stops, capacity.stops])
        # Over a capacity below zero, any demand would have a utilisation below 1.
        if (none := alive(mask, stops) & (capacity.data <= 0)).any():
            stops = first_stops([stops, work.refuse(none, phrase("no_capacity"))])
        with np.errstate(all="ignore"):
            utilisation = demand.data / capacity.data
        if (vast := np.isinf(utilisation)).any() and (vast := alive(mask, stops) & vast).any():
            stops = first_stops([stops, work.fail(vast, "overflow", self.demand)])
        return Value(utilisation, stops)
