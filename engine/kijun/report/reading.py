"""What `kijun read` prints."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from kijun import units
from kijun.language import phrase
from kijun.numeric import show
from kijun.readers.survey import Survey, Surveyed
from kijun.report.document import Block, Code, Document, Heading, Line, Paragraph, Table, TableRow, Tag
from kijun.report.provenance import with_rows
from kijun.report.style import Wording
from kijun.version import FORMAT

_MOST_ROWS, _MOST_CELLS = 500, 10_000
_LONG_TEXT = ("description", "ground")


def _warnings(found: Survey, say: Wording) -> Iterator[str]:
    yield from (text(say.lang) for text in found.warnings)
    for name, table in found.tables.items():
        for text, rows in table.remarks.items():
            yield with_rows(phrase("in_table", table=name, text=text), rows, say)
        for left in table.table.left_out:
            yield f"{with_rows(phrase('in_table', table=name, text=left.reason), [left.row], say)}: {left.cells}"


def reading_data(found: Survey, lang: str) -> dict[str, Any]:
    tables = {
        name: [dict(zip(table.values, row, strict=True)) for row in zip(*table.values.values(), strict=True)]
        for name, table in found.tables.items()
    }
    records = {
        name: {"dt": each.dt, "samples": len(each.acceleration), "peak": float(np.abs(each.acceleration).max())}
        for name, each in found.records.items()
    }
    return {
        "format": FORMAT,
        "kind": found.data.kind,
        "encoding": found.data.encoding,
        "tables": tables,
        "units": {name: table.units for name, table in found.tables.items()},
        "origins": {
            name: [table.table.origin(index, None) for index in range(len(table.table.rows))]
            for name, table in found.tables.items()
        },
        "records": records,
        "not_read": list(found.data.not_read),
        "warnings": list(_warnings(found, Wording(lang))),
    }


def reading_document(found: Survey, lang: str) -> Document:
    say, data = Wording(lang), found.data
    fields: list[tuple[str, Line]] = [(say("file_format"), [data.kind])]
    fields += [(say("encoding"), [data.encoding])] if data.encoding else []
    blocks = [block for name, table in found.tables.items() for block in _table(name, table, say)]
    if found.records:
        head = [[say(key)] for key in ("records", "samples", "time_step", "peak", "note")]
        rows = [
            TableRow(
                [
                    [Code(name)],
                    [str(own["samples"])],
                    [show(own["dt"], 6)],
                    [show(own["peak"])],
                    [found.records[name].how(lang)],
                ]
            )
            for name, own in reading_data(found, lang)["records"].items()
        ]
        blocks += [Heading(2, say("records")), Table(head, rows, "lrrrl")]
    notices: list[Block] = [Paragraph([Tag(say("warning"), "caution"), " ", text]) for text in _warnings(found, say)]
    notices += [Paragraph([say("no_tests")])] * (not blocks)
    notices += [Paragraph([say("others_not_read", names=", ".join(data.not_read))], "quiet")] * bool(data.not_read)
    blocks += [Heading(2, say("attention")), *notices] if notices else []
    return Document(lang, say("reading"), data.source.name, fields, [blocks])


def _cell(value: Any) -> Line:
    if isinstance(value, bool):
        return [str(value).lower()]
    return ["–" if value is None else show(value, 12) if isinstance(value, float) else value]


def _table(name: str, found: Surveyed, say: Wording) -> list[Block]:
    table = found.table
    keys = [key for key in found.values if key not in _LONG_TEXT or table.is_plain]
    titles = {key: key + (f" ({units.pretty(unit)})" if (unit := found.units.get(key)) else "") for key in keys}
    head = [[say("row")], *([title] for title in titles.values()), *[[say("line")]] * (not table.is_plain)]
    rows = [
        TableRow(
            [
                [str(row)],
                *(_cell(found.values[key][index]) for key in keys),
                *[[table.origin(index, None).split()[0]]] * (not table.is_plain),
            ]
        )
        for index, row in enumerate(table.rows[: min(_MOST_ROWS, _MOST_CELLS // max(len(keys), 1))])
    ]
    align = "r" + "".join("r" if key in found.units else "l" for key in keys) + "r" * (not table.is_plain)
    blocks: list[Block] = [Heading(2, say("table_of", rows=len(table.rows)), code=name)]
    if table.is_plain:
        sources = [
            f"{key} = {found.headings[key]}" + say("no_unit") * (found.units.get(key, "") is None) for key in keys
        ]
        blocks.append(Paragraph([f"{table.sheet}: " * bool(table.sheet), "; ".join(sources)], "quiet"))
    blocks.append(Table(head, rows, align))
    return blocks + [Paragraph([say("first_listed", shown=len(rows))], "quiet")] * (len(rows) < len(table.rows))
