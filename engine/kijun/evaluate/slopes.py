"""Derivatives of a value with respect to what is varied, by the chain rule through the formulas that gave it."""

import numpy as np

from kijun.evaluate import notices
from kijun.evaluate.scope import Outcome
from kijun.evaluate.session import Session
from kijun.formula import tree
from kijun.formula.arithmetic import derivatives
from kijun.formula.tree import Node
from kijun.numeric import Array
from kijun.rules.graph import mentions
from kijun.rules.kinds.cases import Cases
from kijun.rules.kinds.formula import Expression
from kijun.rules.kinds.grid import Grid
from kijun.rules.rule import Rule


def slopes(session: Session, key: str, variables: int) -> Array:
    """By variable and case. NaN where the way leads through anything but formulas."""
    chain = _Chain(session, variables)
    for scope, outcome, is_done in notices.outcomes(session):
        if is_done and scope is session.root and chain.unknown(outcome.key).any():
            with np.errstate(all="ignore"):
                chain.found[outcome.key] = chain.of_outcome(outcome)
    return chain.found.get(key, chain.zero)[..., 0]


def _times(factor: Array, slope: Array) -> Array:
    return np.where(slope == 0, 0.0, factor * slope)


class _Chain:
    """A slope has the axes variable, case and row."""

    def __init__(self, session: Session, variables: int) -> None:
        self.rules, self.varied = session.rules, session.inputs.varied.names
        self.zero = np.zeros((variables, 1, 1))
        self.found: dict[str, Array] = {}

    def unknown(self, key: str) -> Array:
        """NaN for each variable that the name may rest on."""
        slope = self.zero.copy()
        for target, variations in self.varied.items():
            if key == target or key in self.rules.graph.dependents(target):
                slope[[each.variable for each in variations]] = np.nan
        return slope

    def of_outcome(self, outcome: Outcome) -> Array:
        spec, slope = self.rules.names[outcome.key].spec, self.zero
        is_formulas = not isinstance(spec, Rule) or (
            isinstance(spec.body, Expression | Cases | Grid) and not spec.round
        )
        if outcome.origin == "made" or (outcome.origin == "computed" and not is_formulas):
            return self.unknown(outcome.key)
        for node, mask in outcome.chosen:
            slope = np.where(mask, self.of_formula(outcome, node), slope)
        data = outcome.value.data if outcome.unvaried is None else outcome.unvaried
        for each in self.varied.get(outcome.key, ()):
            own = np.eye(len(self.zero))[each.variable].reshape(self.zero.shape)
            changed = own if each.replaces else _times(each.values, slope) + _times(data, own)
            slope, data = changed if each.rows is None else np.where(each.rows, changed, slope), each.of(data)
        return slope

    def of_formula(self, outcome: Outcome, node: Node) -> Array:
        leaves, own = tree.leaves(node), dict[Node, Array]()
        for leaf in leaves:
            if isinstance(leaf, tree.Name):
                own[leaf] = self.found.get(self.rules.keys[leaf], self.zero)
            else:
                own[leaf] = sum((self.unknown(self.rules.keys[name]) for name in mentions(leaf)), self.zero)
        moving = [leaf for leaf in leaves if own[leaf].any()]
        if not moving or not all(
            leaf in outcome.seen and outcome.seen[leaf][0].data.dtype.kind == "f" for leaf in leaves
        ):
            return self.zero
        values = {leaf: outcome.seen[leaf][0].data for leaf in leaves}
        partials = derivatives(node, values, outcome.scales, moving)
        return sum((_times(partial, own[leaf]) for leaf, partial in zip(moving, partials, strict=True)), self.zero)
