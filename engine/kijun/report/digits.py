"""How many digits to print: enough that a checker's calculator agrees with every line."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from kijun import units
from kijun.evaluate.trace import Step
from kijun.formula import tree
from kijun.formula.angles import plan_angles
from kijun.formula.arithmetic import calculate, literal
from kijun.formula.tree import Node
from kijun.numeric import EDGE, compare, show
from kijun.rules.kinds.check import holds
from kijun.rules.rule import Rule

FIGURES = 4
_MOST_FIGURES = 17
_MOST_ROWS = 1000


def _fewest(is_enough: Callable[[int], bool], least: int = FIGURES) -> int:
    return next((figures for figures in range(least, _MOST_FIGURES) if is_enough(figures)), _MOST_FIGURES)


def _read_back(node: Node, angle: str | None) -> float:
    """The value of a formula of plain numbers."""
    plan = plan_angles(node, lambda _: None, angle, is_checked=False)
    return float(calculate(node, {leaf: literal(leaf) for leaf in tree.leaves(node)}, plan.scales)[0].item())


def _links(node: tree.Compare, values: list[float]) -> list[bool]:
    pairs = zip(values, node.signs, values[1:], strict=False)
    return [bool(compare(np.array(left), sign, np.array(right))) for left, sign, right in pairs]


def is_numeric(step: Step, node: Node) -> bool:
    return isinstance(node, tree.Compare) and all(isinstance(step.see(each), float) for each in node.operands)


class Digits:
    def __init__(self, steps: Iterable[Step]) -> None:
        """A value that is compared with an edge gets its further digits wherever it is printed."""
        self._figures: dict[Step, int] = {}
        self._authored: dict[tuple[Step, int], str | None] = {}
        steps = list(steps)
        for step in steps:
            self.authored(step, step.row)  # In order of need, so that a long chain of aliases is not one recursion.
        for step in steps:
            for node, seen in step.seen.items():
                if is_numeric(step, node) and isinstance(node, tree.Compare):
                    for row in np.flatnonzero(seen.known & np.ones_like(seen.data, dtype=bool))[:_MOST_ROWS]:
                        self._sharpen(step, node, int(row))
            if isinstance(step.definition.spec, Rule) and step.definition.spec.check and not step.stop:
                data = step.value.data if step.unrounded is None else np.array([step.unrounded])
                self._figures[step] = _fewest(
                    lambda n, data=data: all(holds(np.array(float(show(x, n)))) == holds(x) for x in data)  # type: ignore[misc]
                )

    def _sharpen(self, step: Step, node: tree.Compare, row: int) -> None:
        figures = self.to_compare(step, node, row)
        for leaf in (leaf for operand in node.operands for leaf in tree.leaves(operand)):
            if isinstance(leaf, tree.Name) and figures > FIGURES:
                linked = step.links.get(leaf, step)
                self._figures[linked] = max(figures, self.figures(linked))

    def figures(self, step: Step) -> int:
        return self._figures.get(step, FIGURES)

    def authored(self, step: Step, row: int) -> str | None:
        """A value's digits as someone typed them, if it is no more than that."""
        if (step, row) not in self._authored:
            self._authored[step, row] = self._typed(step, row)
        return self._authored[step, row]

    def _typed(self, step: Step, row: int) -> str | None:
        node = next((node for node, where in step.chosen if where.at(row)), None)
        rule = step.definition.spec
        if isinstance(rule, Rule) and rule.round and step.unrounded is not None:
            places = rule.round.places or len(rule.round.to.digits.partition(".")[2] if rule.round.to else "")
            value = step.value.at(row)
            is_plain = value is not None and places > 0 and float(f"{value:.{places}f}") == value
            return f"{value:.{places}f}" if is_plain else None if value is None else show(value, 15)
        if node is None:
            return step.cells[row % len(step.cells)].digits if step.cells else None
        digits = node.digits if isinstance(node, tree.Number) else None
        if isinstance(node, tree.Name) and node in step.links:
            digits = self.authored(step.links[node], row)
        return digits if digits and float(digits) == step.value.at(row) else None

    def text(self, step: Step, row: int, value: float) -> str:
        return self.authored(step, row) or show(value, self.figures(step))

    def substitute(self, step: Step, node: Node, figures: int, row: int) -> Node:
        """The formula with a number in place of each name, call and function along rows."""

        def each(child: Node) -> Node:
            return self.substitute(step, child, figures, row)

        match node:
            case tree.Name() | tree.Call() | tree.Reduce():
                linked = step.links.get(node, step) if isinstance(node, tree.Name) else None
                digits = linked and self.authored(linked, row)
                least = max(figures, self.figures(linked) if linked else 0)
                return tree.Number(digits or show(step.seen[node].at(row), least), step.angles.get(node))
            case tree.Negate():
                return replace(node, operand=each(node.operand))
            case tree.Binary():
                return replace(node, left=each(node.left), right=each(node.right))
            case tree.Apply():
                return replace(node, arguments=tuple(map(each, node.arguments)))
            case tree.Compare():
                return replace(node, operands=tuple(map(each, node.operands)))
        return node

    def worked(self, step: Step, node: Node, result: str, figures: int) -> Node:
        """The substituted formula, with the fewest digits that give the printed result."""
        # A formula that is not in the rule's unit, such as a side of an equation, works in a unit of its own.
        angle = next((unit for each, unit in step.angles.items() if each not in step.scales), None)
        angle = angle if step.scales and angle else units.angle(step.declared_unit)

        def is_enough(n: int) -> bool:
            back = _read_back(self.substitute(step, node, n, step.row), angle)
            return float(show(back, figures)) == float(result)

        return self.substitute(step, node, _fewest(is_enough), step.row)

    def to_compare(self, step: Step, node: tree.Compare, row: int) -> int:
        """The fewest digits with which a comparison still reads as it came out."""
        true = [step.seen[operand].at(row) for operand in node.operands]
        if None in true or len(set(step.angles.values())) > 1:
            return FIGURES

        def is_enough(n: int) -> bool:
            back = [_read_back(self.substitute(step, operand, n, row), None) for operand in node.operands]
            return _links(node, back) == _links(node, true)

        return _fewest(is_enough)

    def to_divide(self, step: Step, demand: float, capacity: float) -> int:
        """The fewest digits of a check's two sides that give its printed utilisation."""

        def ratio(n: int) -> float:
            return float(show(float(show(demand, n)) / float(show(capacity, n)), self.figures(step)))

        return _fewest(lambda n: ratio(n) == ratio(_MOST_FIGURES)) if capacity > 0 else FIGURES

    def before_rounding(self, step: Step) -> int:
        """2.67496 is not shown as 2.675 on its way to 2.67."""
        rule, value = step.definition.spec, step.unrounded
        assert isinstance(rule, Rule) and rule.round and value is not None
        rounding = rule.round
        least = max(FIGURES, len(show(step.reached, 15).partition("e")[0].replace(".", "").lstrip("-0")) + 1)
        return _fewest(lambda n: rounding.apply(np.array([float(show(value, n))])).item() == step.reached, least)


def utilisation(value: float) -> str:
    """With enough figures that it is seen on its own side of 1."""
    return show(value, _fewest(lambda figures: float(show(value, figures)) != 1 or abs(value - 1) <= EDGE))
