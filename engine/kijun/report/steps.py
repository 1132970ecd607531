"""One calculation's part of a sheet: its inputs, its tables and each step in turn."""

from collections.abc import Iterator, Sequence

from kijun.evaluate.trace import Step
from kijun.formula import tree
from kijun.formula.boxes import Sign, row
from kijun.formula.layout import number
from kijun.formula.tree import Node
from kijun.project.worked import Worked
from kijun.report.digits import Digits
from kijun.report.document import (
    Aside,
    Block,
    Code,
    Entry,
    Inline,
    Line,
    Link,
    Math,
    Paragraph,
    Table,
    TableRow,
    Tag,
    joined,
)
from kijun.report.provenance import column_origin
from kijun.report.rowtable import RowTables
from kijun.report.statement import with_unit
from kijun.report.style import Style
from kijun.report.working import Working
from kijun.rules.quantity import Input
from kijun.rules.rule import Rule


class Steps:
    def __init__(self, worked: Worked, style: Style) -> None:
        self.worked = worked
        self.style = style
        self.outer = list(worked.trace.steps.values())
        self.anchors = {step: worked.path(step.key) for step in self.outer}
        self.all = [each for step in self.outer for each in self._descend(step)]
        """With the steps inside calls, each after those that it needs."""
        self.digits = Digits(self.all)
        self.rows = RowTables(style, self.digits, self.anchors)

    def _descend(self, step: Step) -> Iterator[Step]:
        for index, inner in enumerate(step.inner.values(), start=1):
            shown = set(_shown(inner))
            here = f"{self.anchors[step]}/{index}" if shown else self.anchors[step]
            for each in inner:
                self.anchors[each] = f"{here}/{each.key}" if each in shown else here
                yield from self._descend(each)
        yield step

    def value(self, step: Step, row: int = 0) -> Line:
        value = step.reached if step.origin == "replaced" and not step.stop else step.value.at(row)
        if value is None:
            return [Tag(self.style.say("refused"), "bad")] if step.stopped.at(row) else ["–"]
        if not isinstance(value, float):
            return [self.style.word(step.key, value)]
        text, unit = self.digits.text(step, row, value), step.unit
        return [Math(number(text)), with_unit("", unit)] if "e" in text.lower() else [with_unit(text, unit)]

    def cause(self, key: str) -> Line:
        """The numbers for which a rule refuses."""
        step = self.worked.trace.steps.get(key)
        if not step or not step.stop or step.table:
            return []
        working = Working(self.style, self.digits, self.anchors, step, False)
        return working.facts(working.unmet() or working.deciding()[-1:], only_numbers=True)

    def blocks(self) -> list[Block]:
        blocks = self._inputs(self.outer)
        if self.worked.unused:
            names = joined(([Code(name)] for name in self.worked.unused), ", ")
            blocks.append(Paragraph(self.style.say.line("unused", names=names), "quiet"))
        for table in (step for step in self.outer if step.source and not step.source.is_made):
            blocks += [*self.rows.provenance(table), *self._refusal(table), *self.rows.tables(table, self.outer)]
        # A table that a method makes is printed once its last column is worked out.
        lasts = {
            step.table: step for step in self.outer if step.table and step.table.source and step.table.source.is_made
        }
        for step in self.outer:
            blocks += [] if _is_plain_input(step) else [self._entry(step, False, False)]
            blocks += self.rows.tables(step.table, self.outer) if step.table and lasts.get(step.table) is step else []
        return blocks

    def excerpt(self, keys: set[str]) -> list[Block]:
        """Only some of the steps."""
        steps = [step for step in self.outer if step.key in keys]
        return self._inputs(steps) + [self._entry(step, False, False) for step in steps if not _is_plain_input(step)]

    def _inputs(self, steps: list[Step]) -> list[Block]:
        plain = [
            step
            for step in steps
            if _is_plain_input(step) and not step.source and step.origin != "made" and not step.definition.spec.compound
        ]
        order = {key: index for index, key in enumerate(self.style.rules.names)}
        plain.sort(key=lambda step: order[step.key])
        head = [[self.style.say(key)] for key in ("input", "symbol", "value", "origin")]
        return [Table(head, [self._input(step) for step in plain], "llll")] if plain else []

    def _input(self, step: Step) -> TableRow:
        style, spec = self.style, step.definition.spec
        symbol: Line = [Math(style.symbol(step.key))] if style.is_number(step.key) else []
        value: Line = [style.say("by_row")] if step.table else self.value(step)
        origin: Line = [*self._origin(step), " " * bool(spec.cite), *style.citation(spec.cite)]
        label: Line = [f"{style.label(step.key)} " * bool(spec.label), Code(self.worked.trace.name(step.key))]
        return TableRow([label, symbol, value, origin], anchor=self.anchors[step])

    def _origin(self, step: Step) -> Line:
        say, cell = self.style.say, step.cells[0] if len(step.cells) == 1 and not step.table else None
        table = step.table.source if step.table and step.definition.table else None
        if step.origin == "default":
            return [Tag(say("default"))]
        if table and (origin := column_origin(table, step.definition.last_name, step.unit, say)):
            return origin
        line: list[Inline] = []
        if table and table.ref:
            return say.line("from_ref", path=[Link(table.ref.path, table.ref.path)])
        if cell and cell.ref:
            line = say.line("from_ref", path=[Link(cell.ref.path, cell.ref.path)])
        if cell and cell.typed:
            line += [" " * bool(line), say("converted", typed=cell.typed)]
        return line or [say("given")]

    def _entry(self, step: Step, is_inner: bool, in_full: bool) -> Entry:
        style, spec, say = self.style, step.definition.spec, self.style.say
        working = Working(style, self.digits, self.anchors, step, in_full)
        body = working.blocks()
        is_given = step.origin == "given" and isinstance(spec, Rule)
        if step.table and step.table.source and step.table.kept and not is_given:
            lead = say.line("for_each_row", table=[Link(style.label(step.table.key), self.anchors[step.table])])
            body.insert(0, Paragraph([*lead, say("row_worked", row=step.table.source.label(step.row))], "quiet"))
        body += self._parts(step) if spec.compound and not step.stop else []
        if is_given and self._origin(step) != [say("given")]:
            body.append(Paragraph(self._origin(step), "quiet"))
        body += [aside for node, inner in step.inner.items() for aside in self._aside(step, node, inner, in_full)]
        requirements = [each.that for each in spec.require] if isinstance(spec, Rule) and step.is_wanted else []
        if (met := working.facts([each for each in requirements if step.see(each)], True)) and not is_inner:
            body.append(Paragraph(say.line("requirement_met", facts=met), "reason"))
        body += working.because(working.unmet())
        body += [
            Paragraph([Tag(say("warning"), "caution"), " ", each(style.lang)], "caution") for each in step.warnings
        ]
        body += self._refusal(step)
        tags = [Tag(say("given"), "caution")] if is_given else style.basis(step.key)
        if step.origin == "default":
            tags.append(Tag(say("default")))
        if not is_given and not (is_inner and step.key in self.worked.trace.steps):
            body += working.note(spec.note)
        citation = () if is_given else style.citation(spec.cite)
        return Entry(self.anchors[step], style.label(step.key), self.worked.trace.name(step.key), tags, citation, body)

    def _parts(self, whole: Step) -> list[Block]:
        """The columns and fields that a method gave, in the row that is worked through."""
        own = [step for step in self.all if step.origin == "made" and whole in step.links.values()]
        own.sort(key=lambda step: list(self.style.rules.names).index(step.key))
        shown = next((step.row for step in own if step.table), None)
        say, rows = self.style.say, []
        for step in own:
            symbol: Line = [Math(self.style.symbol(step.key))] * self.style.is_number(step.key)
            rows.append(
                TableRow([[self.style.label(step.key)], symbol, self.value(step, step.row)], anchor=self.anchors[step])
            )
        value = (
            say("value")
            if shown is None or not whole.source
            else say("value_in_row", row=whole.source.rows[shown], all=len(whole.kept))
        )
        return [Table([[], [], [value]], rows, "llr")] if rows else []

    def _refusal(self, step: Step) -> list[Block]:
        if not step.stop:
            return []
        tag, origin = Tag(self.style.say("refused"), "bad"), self.worked.trace.steps.get(step.stop.key)
        if step.stop.key == step.key or not origin or origin.stop is not step.stop:
            return [Paragraph([tag, " ", step.stop.message(self.style.lang)], "bad")]
        link = Link(self.style.label(origin.key), self.anchors[origin])
        return [Paragraph([tag, " ", *self.style.say.line("refusal_passed", name=[link])])]

    def _aside(self, step: Step, node: Node, inner: Sequence[Step], in_full: bool) -> list[Block]:
        is_function = isinstance(node, tree.Call) and isinstance(node.children[0], tree.Points)
        replaced = [each for each in inner if each.origin == "replaced"]
        if not (steps := _shown(inner)):
            return []
        values: list[Line] = [
            [Math(row(self.style.symbol(each.key), Sign("="))), *self.value(each)]
            if not each.table
            else [Math(self.style.symbol(each.key)), " ", self.style.say("by_row")]
            for each in replaced
        ]
        key = "aside_function" if is_function else "aside_call" if values else "aside"
        title = self.style.say.line(key, values=joined(values, ", "))
        body: list[Block] = [self._entry(each, True, in_full or is_function) for each in steps]
        for table in dict.fromkeys(
            each.table for each in steps if each.table and each.table.source and each.value.known.sum() > 1
        ):
            body += self.rows.tables(table, steps)
        anchor = next((self.anchors[each] for each in inner if not _shown([each])), None)
        return [Aside(Paragraph(title, "quiet", anchor), body)]


def _shown(inner: Sequence[Step]) -> list[Step]:
    return [step for step in inner if step.origin != "replaced" and not _is_plain_input(step)]


def _is_plain_input(step: Step) -> bool:
    """An input with no working of its own."""
    return isinstance(step.definition.spec, Input) and all(tree.is_literal(node) for node, _ in step.chosen)
