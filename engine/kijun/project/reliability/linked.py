"""A standard with a study's own names and formulas added, so that one evaluator serves both."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice, product
from typing import Any

from kijun.faults import Faults, error
from kijun.formula import tree
from kijun.formula.parse import is_name
from kijun.formula.tree import Node
from kijun.located import place_of
from kijun.rules.extend import Entry, Layers
from kijun.rules.fields import Citation
from kijun.rules.kinds.formula import Expression
from kijun.rules.load import link
from kijun.rules.rule import Rule
from kijun.rules.rulefile import HeadFile
from kijun.rules.ruleset import RuleSet

_MOST_MODES = 200


def no_standard() -> RuleSet:
    return link(Layers(HeadFile.model_construct(standard="", edition="")), Faults())


def terms(node: Node, sign: int = 1) -> Iterator[tuple[int, Node]]:
    """What a formula adds and subtracts, with the sign of each."""
    if isinstance(node, tree.Binary) and node.sign in "+-":
        yield from terms(node.left, sign)
        yield from terms(node.right, sign if node.sign == "+" else -sign)
    elif isinstance(node, tree.Negate):
        yield from terms(node.operand, -sign)
    else:
        yield sign, node


def modes(margin: Node, sign: int = 1) -> list[Node]:
    """The margin for each way to fail, where it takes the least of several resistances or the greatest of loads."""
    if isinstance(margin, tree.Apply) and margin.function == ("min" if sign > 0 else "max"):
        return [mode for each in margin.arguments for mode in modes(each, sign)]
    if isinstance(margin, tree.Binary) and margin.sign in "+-":
        sides = modes(margin.left, sign), modes(margin.right, sign if margin.sign == "+" else -sign)
        if len(pairs := list(islice(product(*sides), _MOST_MODES))) > 1:
            return [replace(margin, left=left, right=right) for left, right in pairs]
    return [margin]


def extended(
    rules: RuleSet, chapter: str, inputs: Mapping[str, Any], formulas: Iterable[Node]
) -> tuple[RuleSet, dict[Node, str]]:
    """`inputs` has the unit of each new input. Each formula becomes a rule, of which this gives the key."""
    entries, keys, faults = dict(rules.layers.quantities), {}, Faults()
    for name, unit in inputs.items():
        if not is_name(name):
            raise error(f"no rule or input is called `{name}`, and a new one cannot be", place_of(name))
        entries[f"{chapter}.{name}"] = Entry("input", name, {"unit": unit} if unit else None, "")
    for node in dict.fromkeys(formulas):
        # In brackets, so that it hides no name of the standard.
        key = f"{chapter}.({node.span.text})"
        while key in entries:
            key += " "
        rule = Rule.model_construct(
            formula=Expression.model_construct(node=node), cite=Citation.model_construct(source=""), empirical=True
        )
        entries[key], keys[node] = Entry("rule", node.span.formula, {}, "", built={"": rule}), key
    linked = link(replace(rules.layers, quantities=entries, calculations={}, added=[]), faults)
    faults.raise_any()
    return linked, keys
