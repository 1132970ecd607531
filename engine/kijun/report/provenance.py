"""Where a table's rows come from, and each row that is not used."""

from collections.abc import Iterator, Sequence
from typing import Any

from kijun import units
from kijun.evaluate.tables import GivenTable
from kijun.language import Text, phrase
from kijun.numeric import show
from kijun.project.unkept import Unkept
from kijun.project.worked import Run
from kijun.readers.taking import Part
from kijun.report.document import Block, Code, Inline, Line, Paragraph, Table, TableRow, Tag, joined
from kijun.report.style import Style, Wording
from kijun.rules.quantity import Input

_MOST_LISTED = 200
_MOST_RUNS = 10


def row_list(rows: Sequence[int | str]) -> str:
    """`2, 3, 4, 7` is `2–4, 7`."""
    runs: list[list[int | str]] = []
    for row in rows:
        if runs and isinstance(row, int) and runs[-1][-1] == row - 1:
            runs[-1].append(row)
        elif len(runs) > _MOST_RUNS:
            break
        else:
            runs.append([row])
    texts = [f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
    return ", ".join(texts[:_MOST_RUNS]) + ", …" * (len(runs) > _MOST_RUNS)


def with_rows(text: Text, rows: Sequence[int | str], say: Wording) -> str:
    return text(say.lang) + (say("in_rows", rows=row_list(rows)) if rows else "")


def part_line(part: Part, say: Wording) -> Line:
    table, file = part.table, [Code(part.path)]
    if part.is_record:
        line = say.line("rows_of_record", file=file, component=[Code(table.name)])
    elif not table.is_plain:
        line = say.line("rows_of_delivery", file=file, table=[Code(table.name)], kind=part.data.kind)
    else:
        line = say.line("rows_of_sheet" if table.sheet else "rows_of_file", file=file, sheet=[Code(table.sheet or "")])
    if part.where:
        tests = joined(([Code(each)] for each in part.where), ", ")
        line += [" ", *say.line("rows_where", tests=tests, others=str(part.unmatched))]
    return [
        *line,
        *(f" {with_rows(text, rows, say).rstrip('.。')}{say('full_stop')}" for text, rows in part.notes.items()),
    ]


def excluded(source: GivenTable, say: Wording) -> Iterator[Line]:
    """One line for each reason."""
    for part in source.parts:
        rows: dict[Text, list[int]] = {}
        for left in part.excluded:
            rows.setdefault(left.reason, []).append(left.row)
        for reason, own in rows.items():
            yield say.line("excluded_because", file=[Code(part.name)], row=row_list(own), reason=reason(say.lang))


def exclusions(source: GivenTable, say: Wording) -> Iterator[Block]:
    for part in source.parts:
        for left in part.excluded[:_MOST_LISTED]:
            row = f"{part.name}:{left.row}" if len(source.parts) > 1 else left.row
            text = say("row_excluded", row=row, values=left.cells, reason=left.reason(say.lang))
            yield Paragraph([Tag(say("excluded"), "caution"), " ", text])


def column_origin(source: GivenTable, name: str, unit: str, say: Wording) -> Line:
    lines: dict[tuple[Inline, ...], None] = {}
    for part in source.parts:
        if column := part.columns.get(name):
            key = "from_column" if part.table.is_plain else "from_table"
            headings = column.headings if part.table.is_plain else [part.table.name]
            line = say.line(key, column=joined(([Code(each)] for each in headings), ", "), file=[Code(part.name)])
            bare: list[Inline] = [say("taken_as", unit=units.pretty(unit))] * column.is_bare
            lines[(*line, *bare)] = None
    return joined(lines, "; ")


def _title(left: Unkept) -> Text:
    spec = left.table.definition.spec
    return (spec.if_unkept if isinstance(spec, Input) else None) or phrase("unkept")


def _values(left: Unkept) -> dict[str, list[Any]]:
    """The given columns that some rule needed."""
    source, trace = left.table.source, left.worked.trace
    assert source
    return {
        name: [
            given.data[0, row].item() if given.present[0, row % given.present.shape[1]] else None for row in left.rows
        ]
        for name, given in source.columns.items()
        if f"{left.table.key}.{name}" in trace.steps
    }


def unkept_notice(left: Unkept, say: Wording) -> Line:
    source = left.table.source
    assert source
    rows = row_list([source.label(row) for row in left.rows[:100_000]])
    where = f"{source.parts[0].name}, " if len(source.parts) == 1 else ""
    return [
        say("label_then", label=_title(left)(say.lang)),
        say("unkept_rows", count=len(left.rows), file=where, rows=rows),
    ]


def unkept_anchor(left: Unkept) -> str:
    return f"unkept:{left.worked.path(left.table.key)}"


def unkept_blocks(left: Unkept, style: Style) -> list[Block]:
    source, say, values = left.table.source, style.say, _values(left)
    assert source
    steps = [left.worked.trace.steps[f"{left.table.key}.{name}"] for name in values]
    head = [[say("row")], *([style.label(s.key) + f" ({units.pretty(s.unit)})" * bool(s.unit)] for s in steps)]
    rows = []
    for at, row in enumerate(left.rows[:_MOST_LISTED]):
        cells = [own[at] for own in values.values()]
        texts = ["–" if each is None else show(each, 6) if isinstance(each, float) else str(each) for each in cells]
        origin = [[source.origin(row)]] * source.needs_origins
        rows.append(TableRow([[str(source.rows[row])], *([text] for text in texts), *origin]))
    blocks: list[Block] = [
        Paragraph([Tag(say("not_used"), "caution"), " ", *unkept_notice(left, say)], anchor=unkept_anchor(left)),
        Table([*head, *[[say("origin")]] * source.needs_origins], rows, "r" * len(head) + "l" * source.needs_origins),
    ]
    return blocks + [Paragraph([say("first_listed", shown=len(rows))], "quiet")] * (len(rows) < len(left.rows))


def left_out_data(run: Run, all_unkept: Sequence[Unkept], lang: str) -> list[dict[str, Any]]:
    """Every row of a table that is in no result, once."""
    found: dict[object, dict[str, Any]] = {}
    for worked in run.worked:
        for step in worked.trace.steps.values():
            for part in step.source.parts if step.source else ():
                for left in (*part.table.left_out, *part.excluded, *part.skipped):
                    entry = {"file": part.path, "row": left.row, "cells": left.cells, "reason": left.reason(lang)}
                    found.setdefault((part.identity, left), {"path": worked.path(step.key), **entry})
    for each in all_unkept:
        source, values, reason = each.table.source, _values(each), _title(each)(lang)
        assert source
        for at, row in enumerate(each.rows):
            file = source.pool.find(row)[0].path if source.pool else None
            cells = ", ".join(
                f"{name} {show(own[at], 12) if isinstance(own[at], float) else own[at]}" for name, own in values.items()
            )
            entry = {"file": file, "row": source.rows[row], "cells": cells, "reason": reason}
            found[each, row] = {"path": each.worked.path(each.table.key), **entry}
    return list(found.values())
