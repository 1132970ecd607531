"""The cells of one case: every rule that its results may need, also in the branches that were not taken."""

from collections.abc import Callable, Mapping
from typing import Any, Protocol

import numpy as np

from kijun import units
from kijun.evaluate.formulas import Formulas
from kijun.evaluate.given import Referred
from kijun.evaluate.scope import Outcome, Scope
from kijun.evaluate.session import Session
from kijun.faults import InputError
from kijun.formats.live.cells import Cell, NotLiveError, any_of, text
from kijun.formats.live.formulas import Writer
from kijun.formats.live.spelling import rounded
from kijun.formula import tree
from kijun.formula.tree import Node
from kijun.numeric import EDGE, Array
from kijun.project.worked import Worked
from kijun.rules.graph import mentions
from kijun.rules.kinds.check import holds
from kijun.rules.quantity import Input
from kijun.rules.rule import Rule
from kijun.rules.shapes import literal_text
from kijun.values import EVERYWHERE, Value, constant, lift, lower

MOST_ROWS = 2000
_LONGEST_FORMULA = 4000
"""Before addresses are filled in. Excel takes 8,192 characters."""


class Book(Protocol):
    cells: list[Cell]

    def referred(self, ref: Referred) -> Cell | None: ...


class Case:
    """A call opens a scope, as in the evaluator. What it changes has cells of its own there."""

    def __init__(self, book: Book, worked: Worked) -> None:
        self.book, self.worked, self.inputs = book, worked, worked.inputs
        self.session, self.rules = Session(worked.inputs), worked.inputs.rules
        self.root = self.session.root
        self.found: dict[tuple[Scope, object], Cell] = {}
        self.lifts: dict[Scope, str | None] = {self.root: None}
        """The table for each of whose rows a scope is worked out."""
        self.calls: dict[Scope, str] = {self.root: ""}
        self.cells: list[Cell] = []

    def fill(self) -> None:
        for key, step in self.worked.trace.steps.items():
            if not step.definition.spec.compound and self.rows(self.rules.shapes.of_key[key].rows) is not None:
                self.cell(self.root, key)

    def unit(self, key: str) -> str:
        try:
            return self.inputs.unit(key)
        except InputError:  # It rests on an option that was not given.
            return ""

    def work(self, scope: Scope, key: str) -> Formulas:
        return Formulas(self.session, scope, Outcome(key, EVERYWHERE, constant(np.nan)))

    def rows(self, table: str | None) -> Array | None:
        """Which rows are kept. None if the table is too long, or is not there."""
        if not table:
            return EVERYWHERE
        if not self.inputs.has_rows(table) or (table in self.rules.sources and table not in self.worked.trace.steps):
            return None
        with self.session.aside(table):
            kept = self.work(self.root, "").rows(table, EVERYWHERE).data
        own = self.inputs.tables.get(table)
        kept = np.broadcast_to(kept, (1, len(own.rows))) if own else kept
        return kept if kept.size <= MOST_ROWS else None

    def table_of(self, scope: Scope, rows: str | None) -> str | None:
        if (rows and self.lifts[scope] not in (None, rows)) or self.rows(rows) is None:
            raise NotLiveError
        return self.lifts[scope] or rows

    def mask(self, scope: Scope, table: str | None) -> Array:
        kept = self.rows(table)
        assert kept is not None
        return lift(kept, 2) if self.lifts[scope] else kept

    def new(self, scope: Scope, key: str, table: str | None, find: Callable[[Array], Value], part: str = "") -> Cell:
        """With the values that the evaluator gives."""
        mask, kept = self.mask(scope, table), self.mask(self.root, table)
        try:
            with self.session.aside(key):
                value = find(mask)
        except InputError:
            value = Value(np.zeros((1, 1)), np.ones((1, 1)))
        data, known = value.data, value.live(mask)
        if self.lifts[scope]:
            data, known = lower(data, 2), lower(known, 2)
        own = (np.broadcast_to(each, kept.shape)[0].tolist() for each in (data, known, kept))
        values = [
            "" if not is_kept else each if is_known and each == each else None
            for each, is_known, is_kept in zip(*own, strict=True)
        ]
        name = f"{self.rules.names.short(key, self.worked.trace.chapter)}{self.calls[scope]}" + f": {part}" * bool(part)
        self.book.cells.append(cell := Cell(len(self.book.cells), key, name, table, values, is_part=bool(part)))
        return cell

    def finish(self, cell: Cell, formula: str) -> Cell:
        if len(formula) > _LONGEST_FORMULA:
            raise NotLiveError
        spec = self.rules.names[cell.table].spec if cell.table else None
        if isinstance(spec, Input) and spec.keep and cell.table:
            formula = f'IF({self.cell(self.root, cell.table)()},{formula},"")'
        # A method's table has places for rows that do not exist.
        is_made = cell.table in self.rules.sources
        cell.formulas = [None if each == "" else formula for each in cell.values] if is_made else [formula]
        self.cells.append(cell)
        return cell

    def cell(self, scope: Scope, key: str) -> Cell:
        spec, is_given = self.rules.names[key].spec, key in self.inputs.values
        owner = scope.replacing(key) or (self.root if is_given and isinstance(spec, Rule) else scope.owner(key))
        if (owner, key) not in self.found:
            rows = self.rules.shapes.of_key[key].rows
            is_absent = bool(rows) and not self.inputs.has_rows(rows)
            table = self.table_of(owner, None if is_absent or (is_given and isinstance(spec, Rule)) else rows)
            cell = self.new(owner, key, table, lambda mask: self._value(owner, key, mask))
            writer = Writer(self, owner, key)
            try:
                if isinstance(spec, Input) and spec.keep:
                    self._kept(cell, spec, writer)
                elif is_given or (isinstance(spec, Input) and not self.rules.names.is_made(key)):
                    self._input(cell, writer)
                elif isinstance(spec, Rule):
                    self._rule(cell, spec, writer)
                else:
                    raise NotLiveError
            except (NotLiveError, InputError):
                self._fixed(cell)
            self.found[owner, key] = cell
        return self.found[owner, key]

    def _value(self, scope: Scope, key: str, mask: Array) -> Value:
        """A method that the run did not need is not run now."""
        spec = self.rules.names[self.rules.names[key].parent or key].spec
        if isinstance(spec, Rule) and spec.method and scope is self.root and key not in self.worked.trace.steps:
            raise InputError
        return self.session.get(scope, key, mask)[1].value

    def _fixed(self, cell: Cell) -> None:
        cell.kind, cell.formulas, cell.sides, cell.warnings = "fixed", (), (), []
        inputs = [key for key in self.rules.graph.needs([cell.key]) if key != cell.key and self._is_input(key)]
        cell.rests_on = [self.cell(self.root, key) for key in inputs]
        self.cells.append(cell)

    def _is_input(self, key: str) -> bool:
        spec, rows = self.rules.names[key].spec, self.rules.shapes.of_key[key].rows
        is_plain = isinstance(spec, Input) and not spec.compound and not self.rules.names.is_made(key)
        is_there = key in self.inputs.values or (is_plain and key in self.worked.trace.steps)
        return is_there and self.rows(rows) is not None

    def _kept(self, cell: Cell, spec: Input, writer: Writer) -> None:
        formula = "TRUE"
        for condition in reversed(spec.keep):
            own = writer.whole(condition)
            formula = own if formula == "TRUE" else f"IF({own},{formula},FALSE)"
        cell.values, cell.formulas = [bool(each) for each in cell.values], [formula]
        self.cells.append(cell)

    def _input(self, cell: Cell, writer: Writer) -> None:
        spec, given = self.rules.names[cell.key].spec, self.inputs.values.get(cell.key)
        count, default = len(cell.values), spec.default if isinstance(spec, Input) else None
        present = np.broadcast_to(given.present if given else False, (1, count))[0].tolist()
        own = np.broadcast_to(given.data if given else np.nan, (1, count))[0].tolist()
        blank = writer.result(default) if default and not all(present) else "NA()"
        formulas: list[str | None] = [None if each else blank for each in present]
        if default and tree.is_literal(default) and not given and not cell.table:
            formulas = [None]
        elif default and cell.table and "" in cell.values:  # A default holds in the rows that are not kept too.
            cell.values = self._in_every_row(cell, default, count)
        cell.values = [
            new if is_there else None if old == "" else old
            for new, old, is_there in zip(own, cell.values, present, strict=True)
        ]
        cell.kind, source = "input", self.inputs.tables.get(cell.table or "")
        for row, ref in given.refs.items() if given else ():
            cell.values[row] = None if ref.refusal else cell.values[row]
            if target := self.book.referred(ref):
                unit = self.inputs.unit(cell.key)
                scale = 1 if units.same(ref.unit, unit) else units.convert(np.ones(1), ref.unit, unit).item()
                formulas[row] = target() + f"*{scale!r}" * (scale != 1)
            else:
                cell.kind, cell.rests_on = "fixed", None
        if source and source.ref:
            cell.kind, cell.rests_on = "fixed", None
        cell.formulas = formulas
        self.cells.append(cell)

    def _in_every_row(self, cell: Cell, default: Node, count: int) -> list[Any]:
        with self.session.aside(cell.key) as work:
            value = work.in_unit(default, mask := np.ones((1, count), dtype=bool))
        data, known = (np.broadcast_to(each, mask.shape)[0].tolist() for each in (value.data, value.live(mask)))
        return [each if is_known else None for each, is_known in zip(data, known, strict=True)]

    def part(self, writer: Writer, table: str | None, node: Node, name: str, of: str | None = None) -> Cell:
        """A formula inside a rule, in a cell of its own."""

        def find(mask: Array) -> Value:
            return self.work(writer.scope, writer.key).formula_of(of, node, mask)

        return self.finish(self.new(writer.scope, writer.key, table, find, name), writer.whole(node, of))

    def _rule(self, cell: Cell, rule: Rule, writer: Writer) -> None:
        if rule.check:
            sides = [
                self.part(writer, cell.table, getattr(rule.check, side), side, cell.key)
                for side in ("demand", "capacity")
            ]
            formula = f"IF({sides[1]()}>0,{sides[0]()}/{sides[1]()},NA())"
        else:
            formula = writer.body(rule)
        exact, writer.own = formula, rounded(formula, rule.round) if rule.round else formula
        formula = writer.own
        for each in reversed(rule.require):
            if (broken := self._guard(writer, cell, each.that, alarm=False)) != "FALSE":
                formula = f"IF({broken},NA(),{formula})"
        outcome, writer.own = writer.scope.outcomes.get(cell.key), cell()
        for caution in rule.warn if not cell.table or not self.lifts[writer.scope] else ():
            is_now = bool(outcome and any(message is caution.message for message, _ in outcome.warnings))
            try:
                cell.warnings.append(
                    (self._guard(writer, cell, caution.condition, bool(caution.when), True), caution.message, is_now)
                )
            except NotLiveError:
                cell.warnings += [("TRUE", caution.message, True)] * is_now
        self.finish(cell, formula)
        if rule.check and outcome:
            verdict = self.new(
                writer.scope, cell.key, cell.table, lambda _: Value(holds(outcome.exact), outcome.value.stops), "holds"
            )
            cell.sides = [*sides, self.finish(verdict, f"({exact}+0*{cell()}<=1+{EDGE:G})")]

    def _guard(self, writer: Writer, cell: Cell, condition: Node, alarm: bool, in_any_row: bool = False) -> str:
        """Whether a condition has the alarming value. On a single value, a condition on rows is tested in all."""
        rows = self.rules.shapes.of_node[condition].rows
        if not (table := rows or cell.table) or (cell.table and not in_any_row):
            if rows and not self.rules.shapes.of_key[cell.key].rows:
                raise NotLiveError
            own = writer.whole(condition)
            return own if alarm else {"TRUE": "FALSE"}.get(own, f"NOT({own})")
        column = self.part(writer, self.table_of(writer.scope, table), condition, condition.span.text)
        return f"(COUNTIF({column('*')},{str(alarm).upper()})>0)"

    def given(self, scope: Scope, key: str) -> str:
        given = self.inputs.values.get(key)
        if given and not given.present.all() and not scope.replacing(key):
            spec = self.rules.names[key].spec
            cell = self.cell(self.root, key)
            is_blank = f"{'_xlfn.ISFORMULA' if isinstance(spec, Input) and spec.default else 'ISNA'}({cell()})"
            # A `ref` is a formula too, and is given.
            return any_of([f"NOT({is_blank})", *(f"ROWS({cell('^')})={row + 1}" for row in given.refs)])
        return str(bool(self.work(scope, key).is_given(key).data.all())).upper()

    def column(self, writer: Writer, node: tree.Reduce, scales: Mapping[Node, float]) -> Cell:
        scope, table = writer.scope, self.rules.shapes.of_node[node.operand].rows
        keys = [self.rules.keys[name] for name in mentions(node.operand)]
        while scope.parent and not any(key in own for key in keys for own in (scope.replaced, *scope.affected)):
            scope = scope.parent
        if self.lifts[scope] or (table and scope.owner(table) is not self.root):
            raise NotLiveError
        if table and not self.inputs.has_rows(table):
            return self.cell(scope, keys[0]) if isinstance(node.operand, tree.Name) else self.cell(self.root, table)
        if (scope, node) not in self.found:
            if isinstance(node.operand, tree.Name) and node.operand not in scales:
                own = self.cell(scope, keys[0])
                if own.table and (own.kind == "formula" or not getattr(self.rules.names[own.table].spec, "keep", ())):
                    return own
            inner = Writer(self, scope, writer.key, writer.own, scales)

            def find(mask: Array) -> Value:
                return self.work(scope, writer.key).part_of(node.operand, mask, scales)

            cell = self.new(scope, writer.key, self.table_of(scope, table), find, node.operand.span.text)
            self.found[scope, node] = self.finish(cell, inner.part(node.operand))
        return self.found[scope, node]

    def called(self, writer: Writer, call: tree.Call) -> Cell:
        scope, shapes = writer.scope, self.rules.shapes
        if (scope, call) not in self.found:
            table, work = self.table_of(scope, shapes.of_node[call].rows), self.work(scope, writer.key)
            if any(shapes.of_key[self.rules.keys[name]].rows for name, _ in call.replacements) and self.lifts[scope]:
                raise NotLiveError
            with self.session.aside(writer.key):
                work.value(call, self.mask(scope, table) | (not table))
            if call not in work.outcome.inner or (inner := work.outcome.inner[call].scope).ndim > 3:
                raise NotLiveError
            self.lifts[inner] = table if inner.ndim > 2 else None
            self.calls[inner] = f"{self.calls[scope]} {call.span.text[call.span.text.find('(') :]}"
            for name, formula in call.replacements:
                key, word = self.rules.keys[name], literal_text(formula)
                cell = self.part(
                    writer,
                    self.table_of(scope, shapes.of_node[formula].rows),
                    formula,
                    f"{name.name}={formula.span.text}",
                    key,
                )
                if shapes.of_key[key].kind == "option" and word:
                    cell.values, cell.formulas = [word] * len(cell.values), [text(word)]
                self.found[inner, key] = cell
            self.found[scope, call] = self.cell(inner, self.rules.keys[call.rule])
        return self.found[scope, call]
