"""A table's rows, each with its inputs and every value worked out for it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from kijun import units
from kijun.evaluate.trace import Step
from kijun.formula import tree
from kijun.formula.layout import number
from kijun.formula.tree import Node
from kijun.report.digits import Digits
from kijun.report.document import Block, Inline, Line, Link, Math, Paragraph, Table, TableRow, Tag, joined
from kijun.report.provenance import exclusions, part_line
from kijun.report.sectionplot import section_table
from kijun.report.style import Style
from kijun.report.working import Working
from kijun.rules.quantity import Input

_MOST_ROWS = 500
_MOST_COLUMNS = 7


@dataclass(frozen=True)
class RowTables:
    style: Style
    digits: Digits
    anchors: Mapping[Step, str]

    def tables(self, table: Step, steps: Sequence[Step]) -> list[Block]:
        """The steps that vary by this table's rows, side by side. A mere copy of another column is left out."""
        source, spec = table.source, table.definition.spec
        assert source
        own = [step for step in steps if step.table and step.table.key == table.key and not _is_copy(step)]
        order = list(self.style.rules.names.columns(table.key).values())
        own.sort(key=lambda step: order.index(step.definition) if step.definition.table else len(order))
        if listed := [self.style.rules.keys[name] for name in spec.tabulate]:
            given = [step for step in own if step.definition.table and not source.is_made]
            own = given + [step for key in listed for step in own if step.key == key and step not in given]
        shown = table.kept[: spec.rows_shown or _MOST_ROWS]
        blocks: list[Block] = []
        for start in range(0, len(own) if shown else 0, _MOST_COLUMNS):
            part = own[start : start + _MOST_COLUMNS]
            head = [[self.style.say("row")], *map(self.heading, part)]
            rows = [TableRow([[source.title(row)], *(self.cell(step, row) for step in part)]) for row in shown]
            align = ("l" if source.section else "r") + "r" * len(part)
            if source.needs_origins and not start:
                head, align = [*head, [self.style.say("origin")]], f"{align}l"
                rows = [TableRow([*own.cells, [source.origin(row)]]) for own, row in zip(rows, shown, strict=True)]
            blocks.append(Table(head, rows, align))
        if blocks and len(shown) < len(table.kept):
            blocks.append(Paragraph([self.style.say("rows_omitted", shown=len(shown), all=len(table.kept))], "quiet"))
        return blocks

    def heading(self, step: Step) -> Line:
        symbol = self.style.symbol(step.key, self.anchors.get(step))
        unit = units.pretty(step.unit)
        label = self.style.label(step.key)
        return (
            [f"{label} ", Math(symbol), *([f"\u00a0({unit})"] if unit else [])]
            if self.style.is_number(step.key)
            else [label]
        )

    def cell(self, step: Step, row: int) -> Line:
        value = step.value.at(row)
        if value is None:
            return [Tag(self.style.say("refused"), "bad")] if step.stopped.at(row) else ["–"]
        text = self.digits.text(step, row, value) if isinstance(value, float) else self.style.word(step.key, value)
        line: list[Inline] = [Math(number(text)) if isinstance(value, float) and "e" in text.lower() else text]
        cell = step.cells[row % len(step.cells)] if step.cells else None
        if cell and cell.ref:
            line = [Link(text, cell.ref.path)]
        if cell and cell.typed:
            line.append(f" ({cell.typed.replace(' ', chr(0xA0))})")
        is_default = isinstance(step.definition.spec, Input) and any(where.at(row) for _, where in step.chosen)
        return [*line, " ", Tag(self.style.say("default"))] if is_default else line

    def provenance(self, table: Step) -> list[Block]:
        """Where the rows come from, and each one that is not used."""
        source, spec, say = table.source, table.definition.spec, self.style.say
        assert source and isinstance(spec, Input)
        working = Working(self.style, self.digits, self.anchors, table, False)
        origin = joined((part_line(part, say) for part in source.parts), " ") or [say("rows_of_list")]
        if source.ref:
            origin = say.line("from_ref", path=[Link(source.ref.path, source.ref.path)])
        line: list[Inline] = [say("label_then", label=self.style.label(table.key)), *origin]
        conditions = [[Math(working.box(n))] for each in spec.keep if isinstance(n := _pruned(table, each), Node)]
        lines = [section_table(source.section, say)] if source.section else []
        counts = {"kept": str(len(table.kept)), "all": str(len(source.rows))}
        if conditions or 0 < len(table.kept) < len(source.rows):
            line += [" ", *say.line("rows_kept", conditions=joined(conditions, f" {say('and')} "), **counts)]
        return [Paragraph(line, anchor=self.anchors.get(table)), *exclusions(source, say), *lines]


def _is_copy(step: Step) -> bool:
    is_alias = len(step.chosen) == 1 and isinstance(step.chosen[0][0], tree.Name) and not step.definition.table
    linked = step.links.get(step.chosen[0][0]) if is_alias else None
    return bool(linked and linked.table and step.unrounded is None and not step.stop)


def _pruned(step: Step, node: Node) -> Node | bool:
    """A condition without the parts that only ask whether an optional input was given."""
    if isinstance(node, tree.IsGiven) and node in step.seen and len(step.seen[node].data) == 1:
        return bool(step.seen[node].data[0])
    if isinstance(node, tree.Not) and isinstance(operand := _pruned(step, node.operand), bool):
        return not operand
    if isinstance(node, tree.Logic) and isinstance(left := _pruned(step, node.left), bool):
        return left if left == (node.sign == "or") else _pruned(step, node.right)
    return node if node in step.seen else True
