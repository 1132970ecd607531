"""CSV that a spreadsheet will not run."""

import csv
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, TextIO

from kijun.evaluate.cases import STATUSES, answer, check_complete, chunks, columns_of
from kijun.evaluate.request import Request
from kijun.numeric import narrow, parse_number
from kijun.parallel import progress
from kijun.readers.stream import Stream

_RUN = frozenset("=+-@\t\r＝＋－＠")


def cell(value: Any) -> str:
    if isinstance(value, str):
        is_run = value[:1] in _RUN and parse_number(narrow(value).replace(",", ".")) is None
        return f"'{value}" if is_run else value
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None or math.isnan(value) else repr(value).removesuffix(".0")


def write_rows(file: TextIO, rows: Iterable[Sequence[Any]]) -> None:
    csv.writer(file, lineterminator="\n").writerows(map(cell, row) for row in rows)


def write_cases(asked: Request, stream: Stream, file: TextIO, lang: str) -> tuple[Counter[str], list[str]]:
    """Each row as it came, with its results. Gives the number of rows of each status, and the columns not used."""
    columns, counts = columns_of(asked, stream), Counter[str]()
    own = [f"{name} (result)" if name in stream.headings else name for name in (*asked.asked, "status", "message")]
    lines: list[Sequence[Any]] = [[*stream.headings, *own]]
    with progress("cases", None) as advance:
        for rows in chunks(stream):
            found = answer(asked, columns, rows)
            if not counts:
                check_complete(found, stream)
            results = [
                found.values[key].tolist() if key in found.values else [None] * len(rows)
                for key in asked.asked.values()
            ]
            statuses = [STATUSES[each] for each in found.status.tolist()]
            for at, ((_, cells), *values) in enumerate(zip(rows, *results, statuses, strict=True)):
                said = " ".join(each(lang) for each in found.messages[at]) if at in found.messages else ""
                lines.append([*(cells + [""] * columns.width)[: columns.width], *values, said])
            write_rows(file, lines)
            lines.clear()
            counts.update(statuses)
            advance(len(rows))
    write_rows(file, lines)
    return counts, [each for at, each in enumerate(stream.headings) if at not in columns.keys]
