"""Whether the dimensions and scales of a rule's formulas agree.

Angles count as plain numbers here, since formulas convert them and have checks of their own.
"""

import math
from collections.abc import Iterator, Set
from dataclasses import dataclass
from itertools import product
from pathlib import Path

from kijun import units
from kijun.checking.situations import constant
from kijun.evaluate.inputs import Inputs
from kijun.evaluate.session import Session
from kijun.faults import Faults, error
from kijun.formula import tree
from kijun.formula.functions import FUNCTIONS
from kijun.formula.tree import Node
from kijun.limits import MOST_UNIT_CHOICES
from kijun.located import stop_if_many
from kijun.numeric import show
from kijun.rules.graph import mentions
from kijun.rules.kinds.body import Use
from kijun.rules.kinds.cases import Cases
from kijun.rules.kinds.choice import cell_uses
from kijun.rules.kinds.grid import Grid
from kijun.rules.quantity import Input
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet
from kijun.values import EVERYWHERE


@dataclass(frozen=True)
class Measure:
    """A product of powers of named units."""

    powers: tuple[tuple[str, float], ...] = ()

    @classmethod
    def of(cls, unit: str) -> "Measure":
        return cls().times(cls(tuple(each for each in units.powers(unit) if not units.angle(each[0]))))

    def times(self, other: "Measure", exponent: float = 1) -> "Measure":
        powers = dict(self.powers)
        for name, power in other.powers:
            powers[name] = powers.get(name, 0) + power * exponent
        return Measure(tuple((name, power) for name, power in powers.items() if abs(power) > 1e-9))

    @property
    def size(self) -> float | None:
        """Its value as a plain number, if it has no dimension."""
        dimensions: dict[str, float] = {}
        for name, power in self.powers:
            for dimension, own in units.measure(name)[1].items():
                dimensions[dimension] = dimensions.get(dimension, 0) + float(own) * power
        if any(abs(power) > 1e-9 for power in dimensions.values()):
            return None
        return math.exp(min(700, sum(math.log(units.measure(name)[0]) * power for name, power in self.powers)))

    def __str__(self) -> str:
        def part(sign: int) -> str:
            own = [(name.replace("percent", "%"), power * sign) for name, power in self.powers if power * sign > 0]
            return "*".join(name if power == 1 else f"{name}^{power:.4g}" for name, power in own)

        return f"in `{part(1) or 1}{'/' * bool(part(-1))}{part(-1)}`" if self.powers else "a plain number"


def check_dimensions(rules: RuleSet, keys: list[str], faults: Faults) -> None:
    """Once for each choice of the options that choose a unit, leaving out the branches that they rule out."""
    for selector, own in _by_selectors(rules, keys).items():
        choices = [rules.shapes.of_key[key].options for key in selector]
        if math.prod(map(len, choices)) > MOST_UNIT_CHOICES:
            message = f"the options that choose the units here have over {MOST_UNIT_CHOICES:,} combinations"
            faults.add(message, rules.names[own[0]].place)
            continue
        others = [key for key, each in rules.names.items() if isinstance(each.spec, Input) and key not in selector]
        settled = rules.resting_on(selector, through_units=False), rules.resting_on(others, through_units=False)
        for options in product(*choices):
            checker = _Checker(Session(Inputs(rules, dict(zip(selector, options, strict=True)), Path())), *settled)
            for key in list(own):
                count = len(faults.found)
                for use in checker.live_uses(key):
                    with faults.gather():
                        checker.check(key, use)
                if len(faults.found) > count:
                    own.remove(key)  # The other options would say the same again.
                    stop_if_many(faults)


def check_alike(session: Session, nodes: tuple[Node, ...]) -> None:
    _Checker(session).alike(nodes, is_sum=False)


def _by_selectors(rules: RuleSet, keys: list[str]) -> dict[tuple[str, ...], list[str]]:
    groups: dict[tuple[str, ...], list[str]] = {}
    resting = {selector: rules.resting_on([selector]) for selector in sorted(rules.selectors)}
    for key in keys:
        groups.setdefault(tuple(selector for selector, own in resting.items() if key in own), []).append(key)
    return groups


def _factors(rules: RuleSet, node: Node, sign: int = 1) -> Iterator[float]:
    """The plain numbers by which a product is multiplied."""
    if isinstance(node, tree.Binary) and node.sign in "*/":
        yield from _factors(rules, node.left, sign)
        yield from _factors(rules, node.right, sign if node.sign == "*" else -sign)
    elif isinstance(node, tree.Negate):
        yield from _factors(rules, node.operand, sign)
    elif isinstance(node, tree.Binary) and node.sign == "^" and any(mentions(node.left)):
        power = constant(rules, node.right) or 0
        yield from (each**power for each in _factors(rules, node.left, sign) if 1e-30 < each < 1e30 and abs(power) < 10)
    elif not any(mentions(node)) and (value := constant(rules, node)):
        yield value if sign > 0 else 1 / value


class _Checker:
    def __init__(self, session: Session, chosen: Set[str] = frozenset(), unknown: Set[str] = frozenset()) -> None:
        """The names that rest on the options that are given, and those that rest on any other input."""
        self.chosen, self.unknown = chosen, unknown
        self.session = session
        self.rules = session.rules

    def decided(self, condition: Node) -> bool | None:
        """A condition's value, if the options that choose the units settle it."""
        if isinstance(condition, tree.Logic):
            sides, settling = [self.decided(each) for each in condition.children], condition.sign == "or"
            return settling if settling in sides else None if None in sides else not settling
        needed = [self.rules.keys[name] for name in mentions(condition)]
        if self.chosen.isdisjoint(needed) or not self.unknown.isdisjoint(needed):
            return None
        with self.session.aside(needed[-1]) as work:
            value = work.value(condition, EVERYWHERE)
        return bool(value.data.all()) if value.live(EVERYWHERE).all() else None

    def live_uses(self, key: str) -> list[Use]:
        spec, dead = self.rules.names[key].spec, set[Node]()
        body = spec.body if isinstance(spec, Rule) else None
        if isinstance(body, Cases):
            is_taken = False
            for branch in body.branches:
                holds = False if is_taken else self.decided(branch.when) if branch.when else True
                dead |= {use.node for use in cell_uses(branch.cell) if holds is False}
                is_taken |= bool(holds)
        elif isinstance(body, Grid):
            for row, condition in zip(body.grid_rows, body.conditions, strict=True):
                for heading, cell in [("", row.whole)] if row.whole else (row.cells or {}).items():
                    if self.decided(condition) is False or (heading and self.decided(body.columns[heading]) is False):
                        dead |= {use.node for use in cell_uses(cell)}
        return [use for use in spec.uses() if use.node not in dead]

    def check(self, key: str, use: Use) -> None:
        spec, is_own = self.rules.names[key].spec, use.role in ("result", "bound")
        if use.role == "section":
            return
        with self.session.aside(key) as work:
            work.angles(use.node, key if is_own else None)
        if isinstance(spec, Rule) and spec.empirical and use.role in ("result", "bound", "trial"):
            return
        if is_own:
            self.agree(use.node, Measure.of(self.session.inputs.declared(key)), f"`{self.rules.names[key].name}` is")
        else:
            self.measure(use.node)

    def is_bare(self, node: Node) -> bool:
        """A number with no name in it takes the unit of its surroundings."""
        return not any(mentions(node))

    def fits(self, node: Node, found: Measure, wanted: Measure) -> bool:
        size = found.times(wanted, -1).size
        return size is not None and any(
            math.isclose(size, each, rel_tol=1e-9) for each in (1, *_factors(self.rules, node))
        )

    def agree(self, node: Node, wanted: Measure, other: str, found: Measure | None = None) -> None:
        """`found` is given for a term of a sum, where a bare number is only a plain number."""
        if not found and self.is_bare(node):
            return
        found = found or self.measure(node)
        if self.fits(node, found, wanted):
            return
        size = found.times(wanted, -1).size
        what = "dimensions" if size is None else "scales"
        hint = "correct the formula or a unit; if it holds only in these units, mark the rule `empirical`"
        if size is not None:
            hint = f"they differ by a factor of {show(size, 6)}: change a unit, or multiply by that"
        raise error(f"{what} disagree: `{node.span.text}` is {found}, and {other} {wanted}", node.span.place, hint)

    def alike(self, nodes: tuple[Node, ...], is_sum: bool) -> Measure:
        """A bare number may be compared with anything, but only zero may be added to anything."""
        own = [n for n in nodes if not self.is_bare(n) or (is_sum and constant(self.rules, n) != 0)]
        found = {node: self.measure(node) for node in own}
        for first in own:
            if all(self.fits(node, found[node], found[first]) for node in own):
                return found[first]
        for node in own[1:]:
            self.agree(node, found[own[0]], f"`{own[0].span.text}` beside it is", found[node])
        return Measure()

    def measure(self, node: Node) -> Measure:
        inputs, keys, plain = self.session.inputs, self.rules.keys, Measure()
        match node:
            case tree.Name():
                return Measure.of(inputs.unit(keys[node]))
            case tree.Call():
                for name, value in (pair for pair in node.replacements if not isinstance(pair[1], tree.Points)):
                    self.agree(value, self.measure(name), f"`{name.name}` is")
                return self.measure(node.rule)
            case tree.Binary(sign="*" | "/"):
                return self.measure(node.left).times(self.measure(node.right), 1 if node.sign == "*" else -1)
            case tree.Binary(sign="^") if (exponent := constant(self.rules, node.right)) is not None:
                return plain.times(self.measure(node.left), exponent)
            case tree.Apply(function="sqrt"):
                return plain.times(self.measure(node.arguments[0]), 0.5)
            case tree.Binary(sign="+" | "-") | tree.Negate():
                return self.alike(node.children, is_sum=True)
            case tree.Compare() | tree.Apply(function="atan2"):
                self.alike(node.children, is_sum=False)
            case tree.Reduce() if node.function != "count":
                return self.measure(node.operand)
            case tree.Apply() if FUNCTIONS[node.function].angle == "keeps":
                return self.alike(node.children, is_sum=False)
            case tree.Apply() | tree.Binary():
                for child in node.children:
                    self.agree(child, plain, "here it must be")
            case _:
                for child in node.children:
                    self.measure(child)
        return plain
