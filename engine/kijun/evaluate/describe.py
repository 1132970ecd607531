"""The values in a formula, for a message."""

from collections.abc import Iterable, Iterator

import numpy as np

from kijun.evaluate.inputs import Inputs
from kijun.evaluate.scope import Outcome
from kijun.formula import tree
from kijun.formula.tree import Node
from kijun.numeric import Array, show
from kijun.values import pick


def describe(nodes: Iterable[Node], where: Array, outcome: Outcome, inputs: Inputs) -> str:
    """At the first place where `where` holds."""
    if inputs.is_table_of_cases:  # The values would be those of another row.
        return ", ".join(dict.fromkeys(f"{each.span.text} = …" for root in nodes for each in _operands(root)))
    parts, row = {}, ""
    for node in (each for root in nodes for each in _operands(root) if each in outcome.seen):
        value, wanted = outcome.seen[node]
        if pick(value.live(wanted), where):
            element = pick(value.data, where)
            parts[node.span.text] = show(element, 6) if isinstance(element, float) else literal_word(element)
        if (table := inputs.tables.get(inputs.rules.shapes.of_node[node].rows or "")) is not None:
            at = int(pick(np.arange(len(table.rows)), where))
            row = f" [{table.pool.find(at)[0].name + ':' if table.pool else '#'}{table.rows[at]}]"
    return ", ".join(f"{name} = {text}" for name, text in parts.items()) + row + ", …" * int(where.sum() > 1)


def literal_word(value: bool | str) -> str:
    return str(value).lower() if isinstance(value, bool) else value


def _operands(node: Node) -> Iterator[Node]:
    if isinstance(node, tree.Name | tree.Call | tree.Reduce):
        yield node
    else:
        for child in node.children:
            yield from _operands(child)
