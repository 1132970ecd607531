"""A rule as the standard states it, with no values. The rows and branches that were taken can be marked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from kijun import units
from kijun.formula import tree
from kijun.formula.tree import Node
from kijun.language import Text
from kijun.report.document import Block, Code, Equation, Line, Math, Paragraph, Table, TableRow, Tag, joined
from kijun.report.style import Linker, Style
from kijun.rules.kinds.bands import Bands
from kijun.rules.kinds.cases import Cases
from kijun.rules.kinds.check import Check
from kijun.rules.kinds.choice import Refuse
from kijun.rules.kinds.formula import Expression
from kijun.rules.kinds.grid import Grid
from kijun.rules.kinds.interpolate import Interpolate
from kijun.rules.kinds.method import MethodCall
from kijun.rules.kinds.pick import Pick
from kijun.rules.kinds.solve import Solve
from kijun.rules.kinds.table import Table as KeyedTable
from kijun.rules.rule import Rounding, Rule


@dataclass(frozen=True)
class Statement:
    style: Style
    key: str
    link: Linker
    is_taken: Callable[[Node], bool] = lambda _: False
    """Whether a condition held, or a formula gave the value."""

    def math(self, node: Node) -> Math:
        return self.style.math(node, self.link)

    def blocks(self, rule: Rule) -> list[Block]:
        match body := rule.body:
            case Expression():
                return [self.formula(body.node)]
            case Cases():
                return [self.cases(body)]
            case Grid():
                return [self.grid(body)]
            case Interpolate():
                return self.points(body)
            case Solve():
                low, high = ([self.math(end)] for end in body.between)
                unknown, equation = [Math(self.style.symbol(self.key))], [self.math(body.equation)]
                line = self.style.say.line("solve", unknown=unknown, equation=equation, low=low, high=high)
                return [
                    Paragraph(
                        line + (self.style.say.line("solve_from", start=[self.math(body.start)]) if body.start else [])
                    )
                ]
            case Pick():
                return [
                    Paragraph(self.style.say.line("pick", value=[self.math(body.value)], row=[self.math(body.row)]))
                ]
            case MethodCall():
                given = joined(([Code(name), " ", self.math(node)] for name, node in body.arguments.items()), "; ")
                return [Paragraph(self.style.say.line("method", method=[Code(body.use)], arguments=given))]
            case Check():
                return [Paragraph([self.math(tree.Compare((body.demand, body.capacity), ("<=",)))])]
        raise TypeError(body)

    def formula(self, node: Node) -> Block:
        if self.style.is_number(self.key):
            return Equation([self.style.symbol(self.key), self.style.box(node, self.link)])
        return Paragraph(self.cell(node))

    def cell(self, cell: Node | Refuse | None) -> Line:
        if isinstance(cell, Refuse):
            return [Tag(self.style.say("refused")), " ", cell.message(self.style.lang)]
        if isinstance(cell, tree.Option | tree.Flag):
            return [self.style.word(self.key, cell.text if isinstance(cell, tree.Option) else cell.value)]
        if isinstance(cell, tree.Name) and not self.style.is_number(self.key):
            return [self.style.say("as_for", name=self.style.label(self.style.rules.keys[cell]))]
        return [self.math(cell)] if cell else ["–"]

    def _table(self, head: list[Line], rows: list[TableRow], notes: Sequence[Text | None]) -> Table:
        """With a column for the rows' notes, if any has one."""
        if any(notes):
            width, head = len(head), [*head, [self.style.say("note")]]
            rows = [
                TableRow(
                    [*row.cells, *[[]] * (width - len(row.cells)), [note(self.style.lang)]],
                    row.marked,
                    row.marked_cells,
                )
                if note
                else TableRow([*row.cells, []] if len(row.cells) == width else row.cells, row.marked, row.marked_cells)
                for row, note in zip(rows, notes, strict=True)
            ]
        return Table(head, rows, "l" * len(head))

    def _own_heading(self) -> Line:
        return [Math(self.style.symbol(self.key)) if self.style.is_number(self.key) else self.style.say("value")]

    def cases(self, body: Cases) -> Table:
        rows = [
            TableRow(
                [[self.math(branch.when) if branch.when else self.style.say("otherwise")], self.cell(branch.cell)],
                any(isinstance(each, Node) and self.is_taken(each) for each in (branch.when, branch.cell)),
            )
            for branch in body.branches
        ]
        return self._table([[self.style.say("condition")], self._own_heading()], rows, [b.note for b in body.branches])

    def grid(self, body: Grid) -> Table:
        style, keys = self.style, self.style.rules.keys
        head: list[Line] = [[style.say("range")]]
        starts: list[list[Line]] = []
        if isinstance(body, Bands):
            starts = [[[self.math(condition)]] for condition in body.conditions]
        elif isinstance(body, KeyedTable):
            head = [[style.label(keys[name])] for name in body.of]
            starts = [[[self.options(keys[name], row.matching(name))] for name in body.of] for row in body.rows]
        first, headings = len(head), list(body.columns)
        head += (
            [[style.word(keys[body.by], str(each))] for each in headings]
            if body.by and headings
            else [self._own_heading()]
        )
        rows = []
        for row, condition, start in zip(body.grid_rows, body.conditions, starts, strict=True):
            cells = [row.whole] if row.whole else [(row.cells or {}).get(heading) for heading in headings]
            taken = {first + i for i, cell in enumerate(cells) if isinstance(cell, Node) and self.is_taken(cell)}
            rows.append(TableRow([*start, *map(self.cell, cells)], self.is_taken(condition), frozenset(taken)))
        return self._table(head, rows, [row.note for row in body.grid_rows])

    def options(self, key: str, options: Sequence[str]) -> str:
        """One option by its label; a list of them more briefly, as they are typed."""
        is_labelled = len(options) == 1 or self.style.say("options_as") == "labels"
        return ", ".join(self.style.word(key, str(each)) if is_labelled else each for each in options)

    def points(self, body: Interpolate) -> list[Block]:
        used = {index for _, formula, indices in body.segments if self.is_taken(formula) for index in indices}
        rows = [TableRow([[self.math(x)], [self.math(y)]], i in used) for i, (x, y) in enumerate(body.points)]
        how = f"{self.style.say(f'interpolate_{body.scale}')} {self.style.say(f'outside_{body.outside}')}"
        return [Table([[self.math(body.of)], self._own_heading()], rows, "rr"), Paragraph([how], "quiet")]


def rounding(style: Style, rule: Rounding) -> str:
    how = style.say(f"round_{rule.direction}")
    if rule.figures:
        return style.say("round_figures", how=how, figures=rule.figures)
    step = rule.to.digits if rule.to else f"{10.0 ** -(rule.places or 0):.{max(rule.places or 0, 0)}f}"
    return style.say("round_to", how=how, step=step)


def with_unit(text: str, unit: str) -> str:
    unit = units.pretty(unit)
    return text + ("" if unit in ("", "°") else "\u00a0") + unit


def unit_suffix(unit: str) -> str:
    """What follows the label of an axis or column."""
    return f" ({units.pretty(unit)})" if unit else ""
