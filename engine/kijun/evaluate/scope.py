"""Where values are kept. A call, a trial of a `solve` and a method's function each open a scope inside another."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from kijun.faults import Fault
from kijun.formula.tree import ARITHMETIC, Node
from kijun.language import Text
from kijun.methods.method import Made
from kijun.numeric import Array
from kijun.values import Value

Origin = Literal["computed", "given", "default", "replaced", "made"]


@dataclass(frozen=True, eq=False)
class Stop:
    """Why some elements have no value: the standard refuses them, or there is a fault."""

    key: str
    message: Text
    fault: Fault | None = None


@dataclass(frozen=True, eq=False)
class Inner:
    """A scope that a formula opened."""

    scope: "Scope"
    mask: Array
    shown: int | None = None
    """For a method's function, the point to work through on the sheet."""
    is_hidden: bool = False
    """Whether the sheet has the same steps outside it."""


@dataclass(eq=False)
class Outcome:
    """A rule's value under a mask, and all that went into it."""

    key: str
    mask: Array
    value: Value
    origin: Origin = "computed"
    unrounded: Array | None = None
    unvaried: Array | None = None
    seen: dict[Node, tuple[Value, Array]] = field(default_factory=dict)
    """The value of each formula, name, call and comparison, and where it was wanted."""
    angles: dict[Node, str] = field(default_factory=dict)
    scales: dict[Node, float] = field(default_factory=dict)
    """What converts an angle among those values to the unit that its formula works in."""
    chosen: list[tuple[Node, Array]] = field(default_factory=list)
    links: dict[Node | str, tuple["Scope", str]] = field(default_factory=dict)
    """What each name and call led to, and by its key each table whose rows were needed."""
    inner: dict[Node, Inner] = field(default_factory=dict)
    warnings: list[tuple[Text, Array]] = field(default_factory=list)
    made: Made | None = None
    rows: tuple[Array, Array] | None = None
    """For a table, the cases that were last asked for and their rows, which every rule along it asks for again."""

    @property
    def exact(self) -> Array:
        """The value before any rounding, on which a check's verdict rests."""
        return self.value.data if self.unrounded is None else self.unrounded

    def converted(self, node: Node) -> Array:
        """A whole formula's value. A lone name is recorded in its own unit, and arithmetic after conversion."""
        data = self.seen[node][0].data if node in self.seen else np.full((1, 1), np.nan)
        return data if isinstance(node, ARITHMETIC) else data * self.scales.get(node, 1.0)


@dataclass(eq=False)
class Scope:
    parent: "Scope | None" = None
    replaced: dict[str, Value] = field(default_factory=dict)
    affected: tuple[frozenset[str], ...] = ()
    """For each replaced name, the names that depend on it."""
    ndim: int = 2
    depth: int = 0
    outcomes: dict[str, Outcome] = field(default_factory=dict)

    def release(self) -> None:
        """Scopes and outcomes refer to each other, so their arrays would otherwise wait for the garbage collector."""
        for inner in (inner for outcome in self.outcomes.values() for inner in outcome.inner.values()):
            inner.scope.release()
        self.outcomes.clear()

    def replacing(self, key: str) -> "Scope | None":
        scope: Scope | None = self
        while scope and key not in scope.replaced:
            scope = scope.parent
        return scope

    def owner(self, key: str) -> "Scope":
        """The outermost scope in which the name has the same value as here, so that it is worked out once."""
        scope = self
        while scope.parent and not any(key in names for names in scope.affected):
            scope = scope.parent
        return scope

    def fit(self, mask: Array) -> Array:
        """A mask from a scope further in, without the axes that are not this scope's."""
        return mask if mask.ndim <= self.ndim else mask.any(axis=tuple(range(mask.ndim - self.ndim)))  # type: ignore[return-value]
