"""Every situation that a set of conditions can tell apart.

Each option, flag and compared quantity is a variable, and a quantity is tried at and between the constants that it is
compared with. Variables are taken as independent, so a condition that never holds here can truly never hold.
"""

import math
import sys
from collections.abc import Hashable, Iterator, Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np

from kijun import units
from kijun.formula import tree
from kijun.formula.arithmetic import calculate, literal
from kijun.formula.tree import Node
from kijun.limits import MOST_COMBINATIONS, MOST_TRIED_CONDITIONS
from kijun.numeric import compare
from kijun.rules.graph import in_order_of_need
from kijun.rules.kinds.formula import Expression
from kijun.rules.quantity import Input
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet
from kijun.rules.shapes import literal_text

Situation = dict[Hashable, Any]


def _plain_formula(rules: RuleSet, key: str) -> Node | None:
    spec = rules.names[key].spec
    is_plain = isinstance(spec, Rule) and not spec.round and key not in rules.faulty
    return spec.body.node if is_plain and isinstance(spec, Rule) and isinstance(spec.body, Expression) else None


def constant(rules: RuleSet, node: Node) -> float | None:
    """The value of a formula of plain numbers, and of rules that hold nothing else."""

    def unknown(formula: Node | None) -> list[str]:
        keys = (rules.keys[leaf] for leaf in (tree.leaves(formula) if formula else ()) if isinstance(leaf, tree.Name))
        return [key for key in keys if key not in rules.constants]

    for key in in_order_of_need(unknown(node), lambda key: unknown(_plain_formula(rules, key))):
        formula = _plain_formula(rules, key)
        rules.constants[key] = _from_known(rules, formula) if formula else None
    return _from_known(rules, node)


def _from_known(rules: RuleSet, node: Node) -> float | None:
    values = {}
    for leaf in tree.leaves(node):
        value = rules.constants.get(rules.keys[leaf]) if isinstance(leaf, tree.Name) else None
        if value is None and not isinstance(leaf, tree.Number | tree.Pi):
            return None
        values[leaf] = literal(leaf) if value is None else np.array([[value]])
    result = float(calculate(node, values, {})[0].item())
    return result if math.isfinite(result) else None


class TooManyError(Exception):
    """There are more situations than can be tried."""


class Situations:
    def __init__(self, rules: RuleSet, conditions: Sequence[Node]) -> None:
        self.rules = rules
        self.choices: dict[Hashable, Sequence[Any]] = {}
        """The values of each option and flag."""
        self.edges: dict[Hashable, set[float]] = {}
        self.nodes: dict[Hashable, Node] = {}
        self._links: dict[Node, list[tuple[Hashable, str, float] | bool]] = {}
        self._most = min(MOST_COMBINATIONS, MOST_TRIED_CONDITIONS // max(len(conditions), 1))
        for condition in conditions:
            self._collect(condition)

    def _variable(self, node: Node) -> Hashable:
        variable = self.rules.keys[node] if isinstance(node, tree.Name) else "".join(node.span.text.split())
        self.nodes[variable] = node
        return variable

    def _collect(self, node: Node) -> None:
        shapes = self.rules.shapes.of_node
        if isinstance(node, tree.Logic | tree.Not):
            for child in node.children:
                self._collect(child)
        elif isinstance(node, tree.Compare) and all(shapes[each].kind == "number" for each in node.operands):
            links = zip(node.operands, node.signs, node.operands[1:], strict=False)
            self._links[node] = [self._link(*link) for link in links]
        else:
            for each in node.children if isinstance(node, tree.Compare) else [node]:
                if literal_text(each) is None:
                    self.choices[self._variable(each)] = shapes[each].options or ("true", "false")

    def _edge(self, node: Node, other: Node) -> float | None:
        """A constant, in the unit of what it is compared with."""
        if not isinstance(node, tree.Number) or not node.angle:
            return constant(self.rules, node)
        unit = self.rules.names[self.rules.keys[other]].spec.unit if isinstance(other, tree.Name) else ""
        is_angle = isinstance(unit, str) and units.angle(unit)
        return float(units.convert(np.array(node.value), node.angle, str(unit))) if is_angle else None

    def _link(self, left: Node, sign: str, right: Node) -> tuple[Hashable, str, float] | bool:
        low, high = self._edge(left, right), self._edge(right, left)
        mirrored = sign.translate(str.maketrans("<>", "><"))
        link: tuple[Hashable, str, float]
        if low is not None and high is not None:
            return bool(compare(np.array(low), sign, np.array(high)))
        if high is not None:
            link = self._variable(left), sign, high
        elif low is not None:
            link = self._variable(right), mirrored, low
        else:
            pair = self._variable(left), self._variable(right)
            link = (pair[::-1], mirrored, 0.0) if pair[::-1] in self.edges else (pair, sign, 0.0)
        self.edges.setdefault(link[0], set()).add(link[2])
        return link

    def samples(self, variable: Hashable) -> list[float]:
        """In rising order: each edge, and a value on either side of it, within the name's own limits."""
        spec = self.rules.names[variable].spec if isinstance(variable, str) and variable in self.rules.names else None
        limits = [
            (sign, each.value)
            for sign, _, each in (spec.limits() if isinstance(spec, Input) else ())
            if isinstance(each, tree.Number)
        ]
        edges = sorted(self.edges[variable] | {value for _, value in limits})
        found = {
            *edges,
            max(edges[0] - 1 - abs(edges[0]), -sys.float_info.max),
            min(edges[-1] + 1 + abs(edges[-1]), sys.float_info.max),
            *(a / 2 + b / 2 for a, b in pairwise(edges)),
        }
        node = self.nodes.get(variable)
        if (spec and spec.integer) or (isinstance(node, tree.Reduce) and node.function == "count"):
            found = {float(whole(each)) for each in found for whole in (math.floor, math.ceil)}
        return sorted(x for x in found if all(compare(np.array(x), sign, np.array(value)) for sign, value in limits))

    def __iter__(self) -> Iterator[Situation]:
        domains = {**self.choices, **{variable: self.samples(variable) for variable in self.edges}}
        if math.prod(map(len, domains.values())) > self._most:
            raise TooManyError
        return (dict(zip(domains, values, strict=True)) for values in product(*domains.values()))

    def holds(self, node: Node, situation: Situation) -> bool:
        if isinstance(node, tree.Logic):
            return (all if node.sign == "and" else any)(self.holds(child, situation) for child in node.children)
        if isinstance(node, tree.Not):
            return not self.holds(node.operand, situation)
        if node in self._links:
            return all(
                link if isinstance(link, bool) else compare(np.array(situation[link[0]]), link[1], np.array(link[2]))
                for link in self._links[node]
            )
        sides = node.children if isinstance(node, tree.Compare) else (node, tree.Flag(True))
        left, right = (literal_text(each) or situation[self._variable(each)] for each in sides)
        return bool(left == right) != (isinstance(node, tree.Compare) and node.signs == ("!=",))

    def options_text(self, situation: Situation) -> str:
        return " with ".join(f"{self.nodes[variable].span.text} = {situation[variable]}" for variable in self.choices)
