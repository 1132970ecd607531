"""Where each cell of a run goes, and the worksheets that hold them."""

from collections.abc import Iterator
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from kijun import units
from kijun.evaluate.given import Referred
from kijun.formats.live.case import Case
from kijun.formats.live.cells import MARK, Cell, any_of, first_of, text
from kijun.formats.worksheets import Worksheets
from kijun.formula.tree import Number
from kijun.project.worked import Run
from kijun.report.document import Document, plain_line
from kijun.report.style import References, Style, Wording
from kijun.rules.kinds.formula import Expression
from kijun.rules.rule import Rule

_VALUE, _REMARK = 2, 4
_HEAD = 5
"""The rows above a table: title, label, name, unit and remark."""
_TESTS = {"number": "ISNUMBER({})", "flag": "ISLOGICAL({})"}


class Layout:
    """An input has a hidden copy as it was written, and flags for whether it is changed and whether it is wrong."""

    def __init__(self, run: Run, document: Document, sheets: Worksheets) -> None:
        self.document, self.sheets, self.say = document, sheets, Wording(document.lang)
        self.cells: list[Cell] = []
        self.cases = [Case(self, each) for each in run.worked]
        self.paths = {each.worked.path(key): (each, key) for each in self.cases for key in each.worked.trace.steps}
        self.places: dict[Cell, tuple[Any, int, int]] = {}
        self.flags: dict[Cell, tuple[Any, int, int]] = {}
        self.summary = sheets.add(self.say("book_results"), [44, 28, 16, 16, 14, 24])
        self.status = sheets.add("kijun", [])
        self.status.hide()

    def referred(self, ref: Referred) -> Cell | None:
        case, key = self.paths.get(ref.path, (None, ""))
        return case.cell(case.root, key) if case else None

    def write(self) -> None:
        for case in self.cases:
            case.fill()
        for case in self.cases:
            self.place(case)
        row = 0
        for cell in (each for each in self.places if each.kind == "input"):
            self.flags[cell], row = (self.status, row, 0), row + len(cell.values)
        for case in self.cases:
            style = Style(case.rules, self.say, References())
            for cell in case.cells:
                self.write_cell(case, cell, style)
        self.write_summary()

    def place(self, case: Case) -> None:
        say, path = self.say, case.worked.case.path if case.worked.case else self.say("working")
        order = sorted(case.cells, key=lambda each: each.kind != "input")
        for table in dict.fromkeys([None, *(each.table for each in order)]):
            own = [each for each in order if each.table == table]
            name = f"{path} {case.rules.names[table].name}" if table else path
            sheet = self.sheets.add(name, [12, *[16] * len(own)] if table else [46, 30, 14, 10, 36, 50, 30])
            self.sheets.put(sheet, 0, 0, name, "title")
            sheet.freeze_panes(_HEAD if table else 2, 0)
            if table:
                step, source = case.worked.trace.steps.get(table), case.inputs.tables.get(table)
                source = source or (step.source if step else None)
                for row in range(len(own[0].values)):
                    self.sheets.put(sheet, _HEAD + row, 0, source.title(row) if source else str(row + 1))
                self.sheets.put(sheet, 1, 0, say("row"), "head")
                for row in (1, 2):
                    sheet.set_row(row, 42)
            else:
                for at, key in enumerate(
                    ("rule", "book_name", "value", "book_unit", "book_remark", "book_formula", "book_source")
                ):
                    self.sheets.put(sheet, 1, at, say(key), "head")
            for at, cell in enumerate(own):
                self.places[cell] = (sheet, _HEAD, at + 1) if table else (sheet, at + 2, _VALUE)

    def address(self, cell: Cell, part: str, sheet: Any, row: int) -> str:
        own, top, column = self.flags[cell] if part in "#!" else self.places[cell]
        last = top + len(cell.values) - 1
        if part in "#!":
            found = f"{xl_rowcol_to_cell(top, 1 + (part == '!'))}:{xl_rowcol_to_cell(last, 1 + (part == '!'))}"
        elif not cell.table:
            found = xl_rowcol_to_cell(top, column, True, True)
        elif part == "=":
            found = xl_rowcol_to_cell(top + row, column)
        else:
            end = xl_rowcol_to_cell(last if part == "*" else top + row, column, part == "*")
            found = f"{xl_rowcol_to_cell(top, column, True)}:{end}"
        return found if own is sheet else f"{quote_sheetname(own.name)}!{found}"

    def formula(
        self, sheet: Any, at: tuple[int, int], formula: str, value: Any, look: str = "plain", row: int = 0
    ) -> None:
        filled = MARK.sub(lambda match: self.address(self.cells[int(match[1])], match[2], sheet, row), formula)
        self.sheets.formula(sheet, *at, filled, value, look)

    def stale(self, cell: Cell) -> str:
        if cell.rests_on is None:
            return f"(SUM({quote_sheetname(self.status.name)}!D:D)>0)"
        inputs = (f"SUM({each('#')})>0" if each.kind == "input" else self.stale(each) for each in cell.rests_on)
        return any_of(dict.fromkeys(inputs))

    def write_cell(self, case: Case, cell: Cell, style: Style) -> None:
        sheet, top, column = self.places[cell]
        spec, put = case.rules.names[cell.key].spec, self.sheets.put
        for row, value in enumerate(cell.values):
            formula = cell.formulas[row % len(cell.formulas)] if cell.formulas else None
            if formula or value is None:
                self.formula(sheet, (top + row, column), formula or "NA()", value, cell.kind, row)
            else:
                put(sheet, top + row, column, value, cell.kind)
            if cell.kind == "input":
                self.watch(case, cell, row, is_typed=not formula or "\0" not in formula)
        label = self.say("book_kept") if spec.compound else style.label(cell.key)
        unit = "" if cell.is_part else units.pretty(case.unit(cell.key))
        head = (
            [(1, column), (2, column), (3, column), (4, column)]
            if cell.table
            else [(top, at) for at in (0, 1, 3, _REMARK)]
        )
        for at, each in zip(head, (label, cell.name, unit), strict=False):
            put(
                sheet,
                *at,
                each,
                "head" if cell.table else "quiet" if cell.is_part else "unit" if at[1] == 3 else "plain",
            )
        if remark := self.remark(cell):
            self.formula(sheet, head[-1], *remark, "remark")
        if isinstance(spec, Rule) and not cell.table and not cell.is_part and cell.kind != "input":
            source = f"{spec.cite.source} {spec.cite.at(self.say.lang) if spec.cite.at else ''}"
            put(sheet, top, 5, spec.body.node.span.text if isinstance(spec.body, Expression) else "", "quiet")
            put(sheet, top, 6, source + "".join(f" ({tag.text})" for tag in style.basis(cell.key)), "quiet")
        if cell.kind == "input" and (options := list(spec.one_of or ())) and len(",".join(options)) < 255:
            sheet.data_validation(
                top, column, top + len(cell.values) - 1, column, {"validate": "list", "source": options}
            )

    def watch(self, case: Case, cell: Cell, row: int, is_typed: bool) -> None:
        at, value, spec = self.flags[cell][1] + row, cell.values[row], case.rules.names[cell.key].spec
        self.sheets.put(self.status, at, 0, value) if value is not None else self.formula(
            self.status, (at, 0), "NA()", None
        )
        old, own = f"A{at + 1}", cell()
        differs = f"ABS({own}-{old})>1E-9*ABS({old})" if isinstance(value, float) else f"{own}<>{old}"
        changed = f"IF(ISERROR({own}),{int(value is not None)},IFERROR(IF({differs},1,0),1))"
        tests = [_TESTS.get(case.rules.shapes.of_key[cell.key].kind, '({}<>"")').format(own)]
        tests += [f"({own}{sign}{limit.value!r})" for sign, _, limit in spec.limits() if isinstance(limit, Number)]
        self.formula(self.status, (at, 1), changed, 0, row=row)
        self.formula(self.status, (at, 2), f"IF(ISERROR({own}),0,IF(AND({','.join(tests)}),0,1))", 0, row=row)
        self.formula(self.status, (at, 3), f"B{at + 1}" if is_typed else "0", 0)

    def remark(self, cell: Cell) -> tuple[str, str] | None:
        say = self.say
        if cell.kind == "input":
            return f'IF(SUM({cell("!")})>0,{text(say("book_bad"))},"")', ""
        if cell.kind == "fixed":
            return f"IF({self.stale(cell)},{text(say('book_stale'))},{text(say('book_fixed'))})", say("book_fixed")
        own = [(when, f"{message(say.lang)} ", is_now) for when, message, is_now in cell.warnings]
        formula = "&".join(f'IF(IFERROR({when},FALSE),{text(message)},"")' for when, message, _ in own)
        return (formula, "".join(message for _, message, is_now in own if is_now)) if own else None

    def write_summary(self) -> None:
        say, sheet, put, status = self.say, self.summary, self.sheets.put, quote_sheetname(self.status.name)
        put(sheet, 0, 0, self.document.title, "title")
        for row, (label, line) in enumerate(self.document.fields, start=1):
            put(sheet, row, 0, label, "quiet")
            put(sheet, row, 1, plain_line(line))
        row = len(self.document.fields) + 2
        put(sheet, row, 0, say("book_lead"), "quiet")
        notices = (("C:C", "book_bad"), ("D:D", "book_changed"))
        self.formula(
            sheet,
            (row + 1, 0),
            "&".join(f'IF(SUM({status}!{own})>0,{text(say(key) + " ")},"")' for own, key in notices),
            "",
            "remark",
        )
        heads = ("rule", "book_name", "value", "book_unit", "verdict", "book_remark")
        for at, key in enumerate(heads):
            put(sheet, row + 3, at, say(key), "head")
        for row, (case, cell, label, path, unit) in enumerate(self.headline(), start=row + 4):  # noqa: B020
            for at, each in ((0, label), (1, path), (3, unit)):
                put(sheet, row, at, each, "unit" if at == 3 else "plain")
            numbers = [each for each in cell.values if each != ""]
            value = None if None in numbers or not numbers else max(numbers) if cell.table else numbers[0]
            self.formula(sheet, (row, 2), f"MAX({cell('*')})" if cell.table else cell(), value, "formula")
            stale = any_of(dict.fromkeys(self.stale(each) for each in self.fixed_behind(case, cell.key)))
            self.formula(sheet, (row, 5), f'IF({stale},{text(say("book_stale"))},"")', "", "remark")
            if cell.sides:
                own = cell.sides[-1]
                holds = f"COUNTIF({own('*')},FALSE)=0" if own.table else own()
                choices = [(f"ISERROR(C{row + 1})", text(say("refused"))), (holds, text(say("holds")))]
                formula = first_of(choices, text(say("fails")))
                verdict = "refused" if value is None else "fails" if False in own.values else "holds"
                self.formula(sheet, (row, 4), f'IF(F{row + 1}="",{formula},"?")', say(verdict), "verdict")

    def fixed_behind(self, case: Case, key: str) -> Iterator[Cell]:
        needed = set(case.rules.graph.needs([key]))
        yield from (each for each in case.cells if each.kind == "fixed" and each.key in needed)
        for ref in (ref for own in needed & case.inputs.values.keys() for ref in case.inputs.values[own].refs.values()):
            if ref.path in self.paths:
                yield from self.fixed_behind(*self.paths[ref.path])

    def headline(self) -> Iterator[tuple[Case, Cell, str, str, str]]:
        for case in self.cases:
            style, steps = Style(case.rules, self.say, References()), case.worked.trace.steps
            checks = [key for key, step in steps.items() if getattr(step.definition.spec, "check", None)]
            for key in dict.fromkeys([*checks, *case.worked.headline]):
                if (cell := case.found.get((case.root, key))) and (key in checks or not cell.table):
                    yield case, cell, style.label(key), case.worked.path(key), units.pretty(case.unit(key))
