"""A rule's formulas in a spreadsheet's language.

Every operation is in brackets, since Excel reads `-a^2` as `(-a)^2` and `a^b^c` from the left. Values are reached by
address, since it takes many names, such as `N1`, `R` and `c`, for addresses.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

from kijun.evaluate.scope import Scope
from kijun.evaluate.session import Session
from kijun.formats.live import spelling
from kijun.formats.live.cells import Cell, NotLiveError, first_of, text
from kijun.formula import tree
from kijun.formula.tree import Node
from kijun.numeric import parse_number
from kijun.rules.kinds.cases import Cases
from kijun.rules.kinds.choice import Refuse
from kijun.rules.kinds.formula import Expression
from kijun.rules.kinds.grid import Grid, GridRow
from kijun.rules.kinds.interpolate import Interpolate
from kijun.rules.kinds.pick import Pick
from kijun.rules.rule import Rule
from kijun.rules.shapes import literal_text


class Cells(Protocol):
    session: Session

    def cell(self, scope: Scope, key: str) -> Cell: ...

    def given(self, scope: Scope, key: str) -> str: ...

    def called(self, writer: "Writer", call: tree.Call) -> Cell: ...

    def column(self, writer: "Writer", node: tree.Reduce, scales: Mapping[Node, float]) -> Cell: ...


@dataclass
class Writer:
    cells: Cells
    scope: Scope
    key: str
    own: str | None = None
    """What stands for the rule's result in its own conditions."""
    scales: Mapping[Node, float] = field(default_factory=dict)

    def whole(self, node: Node, of: str | None = None) -> str:
        """With `of`, the formula gives that name's value."""
        with self.cells.session.aside(self.key) as work:
            scales = work.angles(node, of).scales
        return Writer(self.cells, self.scope, self.key, self.own, scales).part(node)

    def part(self, node: Node) -> str:
        written = self._plain(node)
        return f"({written}*{self.scales[node]!r})" if node in self.scales else written

    def _plain(self, node: Node) -> str:
        rules = self.cells.session.rules
        match node:
            case tree.Number():
                written = repr(node.value).removesuffix(".0").upper()
                return f"({written})" if written.startswith("-") else written
            case tree.Pi():
                return "PI()"
            case tree.Flag():
                return str(node.value).upper()
            case tree.Option():
                return text(node.text)
            case tree.Name():
                is_own = self.own and rules.keys[node] == self.key
                return str(self.own) if is_own else self.cells.cell(self.scope, rules.keys[node])()
            case tree.IsGiven():
                return self.cells.given(self.scope, rules.keys[node.name])
            case tree.Negate():
                return f"(-{self.part(node.operand)})"
            case tree.Not():
                operand = self.part(node.operand)
                return {"TRUE": "FALSE", "FALSE": "TRUE"}.get(operand, f"NOT({operand})")
            case tree.Logic():
                left, settling = self.part(node.left), "TRUE" if node.sign == "or" else "FALSE"
                if left in ("TRUE", "FALSE"):
                    return left if left == settling else self.part(node.right)
                right = self.part(node.right)
                return f"IF({left},TRUE,{right})" if node.sign == "or" else f"IF({left},{right},FALSE)"
            case tree.Binary():
                return f"({self.part(node.left)}{node.sign}{self.part(node.right)})"
            case tree.Compare():
                return self._compare(node)
            case tree.Apply():
                return spelling.function(node.function, [self.part(each) for each in node.arguments])
            case tree.Call():
                return self.cells.called(self, node)()
        assert isinstance(node, tree.Reduce)
        column = self.cells.column(self, node, self.scales)("^" if node.function == "cumsum" else "*")
        if node.function == "count":
            return f"(COUNT({column})+0*SUM({column}))"  # Alone, COUNT would pass over an error.
        own = f"{spelling.REDUCTIONS[node.function]}({column})"
        return own if node.function in ("mean", "sd") else f"({own}+0*AVERAGE({column}))"  # No rows is an error.

    def _compare(self, node: tree.Compare) -> str:
        shapes, sides = self.cells.session.rules.shapes.of_node, [self.part(each) for each in node.operands]
        if any(isinstance(each, tree.Name | tree.Call) and shapes[each].kind == "option" for each in node.operands):
            # An option such as 1 may be typed as a number.
            words = [literal_text(each) for each in node.operands]
            suffix = '&""' * any(parse_number(each or "") is not None for each in words)
            sides = [side + suffix if word is None else text(word) for side, word in zip(sides, words, strict=True)]
        links = [
            f"{a}{spelling.SIGNS.get(sign, sign)}{b}" for a, sign, b in zip(sides, node.signs, sides[1:], strict=False)
        ]
        return f"AND({','.join(links)})" if len(links) > 1 else f"({links[0]})"

    def result(self, cell: Node | Refuse | None) -> str:
        return self.whole(cell, self.key) if isinstance(cell, Node) else "NA()"

    def body(self, rule: Rule) -> str:
        match body := rule.body:
            case Expression():
                return self.result(body.node)
            case Cases():
                choices = list[tuple[str, str]]()
                for branch in body.branches:
                    when = self.whole(branch.when) if branch.when else "TRUE"
                    if when == "TRUE":
                        return first_of(choices, self.result(branch.cell))
                    choices += [] if when == "FALSE" else [(when, self.result(branch.cell))]
                return first_of(choices)
            case Grid():
                rows = zip(body.conditions, body.grid_rows, strict=True)
                return first_of([(self.whole(when), self._row(body, row)) for when, row in rows])
            case Interpolate():
                return first_of([(self.whole(when), self.whole(then)) for when, then, _ in body.segments])
            case Pick() if self.scope.ndim == 2:
                source = self.cells.cell(self.scope, self.cells.session.rules.keys[body.value])
                return f"INDEX({source('*')},{self.whole(body.row)})" if source.table else source()
        raise NotLiveError

    def _row(self, grid: Grid, row: GridRow) -> str:
        if row.whole:
            return self.result(row.whole)
        return first_of(
            [(self.whole(grid.columns[name]), self.result(cell)) for name, cell in (row.cells or {}).items()]
        )
