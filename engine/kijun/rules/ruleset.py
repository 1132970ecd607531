"""A loaded standard, with every name resolved and every formula checked."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from kijun import units
from kijun.faults import error, suggest
from kijun.formula.angles import Angles
from kijun.formula.tree import Name, Node
from kijun.language import Text
from kijun.located import place_of
from kijun.rules.calculation import Calculation
from kijun.rules.extend import Layers
from kijun.rules.graph import Graph, in_order_of_need, mentions
from kijun.rules.names import Names
from kijun.rules.quantity import Input
from kijun.rules.shapes import Shapes
from kijun.rules.unit import Like, parts


@dataclass(frozen=True, eq=False)
class Offer:
    """A calculation, and the chapter that its names belong to."""

    name: str
    chapter: str
    spec: Calculation


@dataclass(frozen=True, eq=False)
class RuleSet:
    layers: Layers
    faulty: set[str]
    """The names that cannot be evaluated. There are none unless loading found a fault."""
    names: Names
    keys: dict[Name, str]
    """What each name in each formula means."""
    graph: Graph
    shapes: Shapes
    calculations: dict[str, Offer]
    selectors: frozenset[str]
    """The options that choose a unit."""
    plans: dict[tuple[object, ...], Angles] = field(default_factory=dict)
    """The conversions of angles in each formula, as they are worked out."""
    mentioned: dict[Node, frozenset[str]] = field(default_factory=dict)
    unsettled: dict[Node, list[str]] = field(default_factory=dict)
    """In each of those formulas, the names whose units rest on an option."""

    constants: dict[str, float | None] = field(default_factory=dict)
    """For `check`, the value of each rule that rests on numbers alone."""

    @property
    def id(self) -> str:
        return self.layers.head.id

    @property
    def title(self) -> Text | None:
        return self.layers.head.title

    @cached_property
    def sha256(self) -> str:
        """Of the files' own hashes, parents first, so it does not depend on where they lie."""
        return hashlib.sha256("".join(f"{file.sha256}\n" for file in self.layers.files).encode()).hexdigest()

    def offer(self, name: str) -> Offer:
        if name not in self.calculations:
            raise error(f"`{self.id}` has no calculation `{name}`", place_of(name), suggest(name, self.calculations))
        return self.calculations[name]

    def closure(self, keys: list[str]) -> set[str]:
        """These names and all that their values or their units may rest on."""
        found: set[str] = set()
        while pending := set(self.graph.needs(keys)) - found:
            found |= pending
            keys = [each for key in pending for each in self._in_unit(key)]
        return found

    def _in_unit(self, key: str) -> list[str]:
        own = (part for part in parts(self.names[key].spec.unit) if not isinstance(part, str))
        return [self.keys[part.like if isinstance(part, Like) else part.by] for part in own]

    def resting_on(self, keys: Iterable[str], through_units: bool = True) -> set[str]:
        """Every name with one of these in its closure."""
        users: dict[str, list[str]] = {key: [] for key in self.names}
        for key, edges in self.graph.edges.items():
            for each in [*(edge.to for edge in edges), *(self._in_unit(key) if through_units else ())]:
                users[each].append(key)
        return set(in_order_of_need(list(keys), users.__getitem__))

    @cached_property
    def sources(self) -> dict[str, set[str]]:
        """For each table that a method makes, the given tables that it may rest on."""
        tables = {key for key, shape in self.shapes.of_key.items() if shape.kind == "table"}
        given = {key for key in tables if isinstance(self.names[key].spec, Input)}
        return {key: given.intersection(self.graph.needs([key])) for key in tables - given}

    def about(self, condition: Node) -> frozenset[str]:
        if condition not in self.mentioned:
            self.mentioned[condition] = frozenset(self.keys[name] for name in mentions(condition))
        return self.mentioned[condition]

    @cached_property
    def may_be_angle(self) -> frozenset[str]:
        angles, alike = [], dict[str, list[str]]()
        for key, each in self.names.items():
            for part in parts(each.spec.unit):
                if isinstance(part, Like) and not part.per:
                    alike.setdefault(self.keys[part.like], []).append(key)
                elif isinstance(part, str) and units.angle(part):
                    angles.append(key)
        return frozenset(in_order_of_need(angles, lambda key: alike.get(key, ())))

    def reach(self, offer: Offer) -> list[str]:
        """Every rule and input that a calculation may use, each after what it depends on."""
        return self.graph.needs([self.keys[name] for use in offer.spec.uses() for name in mentions(use.node)])
