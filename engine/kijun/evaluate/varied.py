"""What a study changes from case to case, beside the inputs that it leaves as they were given."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from kijun.formula.tree import Node
from kijun.numeric import Array


@dataclass(frozen=True, eq=False)
class Variation:
    """Values that multiply a rule or input, or stand in its place."""

    values: Array
    """Cases by rows."""
    replaces: bool = True
    rows: Array | None = None
    """The rows that it concerns, if not all."""
    variable: int = 0

    def of(self, data: Array) -> Array:
        with np.errstate(all="ignore"):
            changed = self.values if self.replaces else data * self.values
        return changed if self.rows is None else np.where(self.rows, changed, data)


@dataclass(frozen=True, eq=False)
class Varied:
    count: int = 1
    names: Mapping[str, Sequence[Variation]] = field(default_factory=dict)
    """By key, in the order in which they apply."""
    numbers: Mapping[Node, Array] = field(default_factory=dict)
    """In place of numbers that are written in rules."""

    def case(self, index: int) -> "Varied":
        def own(values: Array) -> Array:
            return values[index % len(values), np.newaxis]

        names = {key: [replace(v, values=own(v.values)) for v in each] for key, each in self.names.items()}
        return Varied(1, names, {node: own(values) for node, values in self.numbers.items()})
