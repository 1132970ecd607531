"""A loaded standard, with every name resolved and every formula checked."""

import hashlib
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
from kijun.rules.graph import Graph, mentions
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
            own = (part for key in pending for part in parts(self.names[key].spec.unit) if not isinstance(part, str))
            keys = [self.keys[part.like if isinstance(part, Like) else part.by] for part in own]
        return found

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
        found, count = set[str](), -1
        while count < (count := len(found)):
            for key, each in self.names.items():
                for part in parts(each.spec.unit):
                    if (
                        not part.per and self.keys[part.like] in found
                        if isinstance(part, Like)
                        else isinstance(part, str) and units.angle(part)
                    ):
                        found.add(key)
        return frozenset(found)

    def reach(self, offer: Offer) -> list[str]:
        """Every rule and input that a calculation may use, each after what it depends on."""
        return self.graph.needs([self.keys[name] for use in offer.spec.uses() for name in mentions(use.node)])
