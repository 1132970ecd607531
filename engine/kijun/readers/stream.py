"""A table of any length, a row at a time. Its first row with anything in it has the headings."""

import csv
import io
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import TextIO

from kijun.encoding import decode
from kijun.faults import Place, Source, Spot, error
from kijun.files import read_bytes
from kijun.limits import LONGEST_CELL, LONGEST_LINE, MOST_COLUMNS
from kijun.readers.archive import is_ods
from kijun.readers.delimited import PREAMBLE, bad_row, separator_of
from kijun.readers.numbers import Marks, sampled_marks
from kijun.readers.sizes import check_row, long_line
from kijun.readers.workbook import read_workbook
from kijun.readers.xlsx import streamed_rows

Row = tuple[int, list[str]]
"""With its number in the file."""
_SAMPLE_BYTES, _SAMPLE_ROWS = 1 << 18, 500


@dataclass(frozen=True, eq=False)
class Stream:
    headings: list[str]
    place: Place
    rows: Iterator[Row]
    marks: Marks
    is_plain_utf8: bool


def open_stream(path: Path) -> Stream:
    start, source = read_bytes(path, most=_SAMPLE_BYTES), Source(str(path), "")
    separator, is_plain = None, False
    if start.startswith(b"PK") and not is_ods(start):
        rows = streamed_rows(path)
    elif start.startswith((b"PK", b"\xd0\xcf\x11\xe0")):
        grids = read_workbook(Source(str(path), "", read_bytes(path)))
        rows = enumerate(grids[0].rows if grids else [], start=1)
    else:
        cut = start.rpartition(b"\n")[0] if len(start) == _SAMPLE_BYTES and b"\0" not in start else start
        decoded = decode(cut or start)
        if "\0" in decoded.text:
            raise error("the file is not a CSV file or a workbook", Spot(source, 0))
        named = PREAMBLE.match(decoded.text)
        separator = named[1] if named else separator_of(decoded.text.split("\n")).strip(" ") or ","
        is_plain = decoded.encoding == "UTF-8" and not start.startswith(b"\xef\xbb\xbf")
        rows = islice(_text_rows(path, decoded.encoding, separator), bool(named), None)
    rows = (row for row in rows if any(row[1]))
    if not (sample := list(islice(rows, _SAMPLE_ROWS))):
        raise error("the file is empty", Spot(source, 0))
    (number, headings), rest = sample[0], sample[1:]
    while not headings[-1]:
        headings.pop()
    rows = chain(rest, rows)
    if separator is None:  # A workbook does not store the blanks at a row's end.
        rows = ((at, cells + [""] * (len(headings) - len(cells))) for at, cells in rows)
    marks = sampled_marks([cell for _, cells in rest for cell in cells], separator)
    return Stream(headings, Spot(source, number, label=str(number)), rows, marks, is_plain)


def _text_rows(path: Path, encoding: str, separator: str) -> Iterator[Row]:
    number = length = 0

    def place(row: int, column: int = 0) -> Place:
        return Spot(Source(str(path), ""), row, label=str(row))

    def lines(file: TextIO) -> Iterator[str]:
        nonlocal length
        for line in iter(partial(file.readline, LONGEST_LINE + 1), ""):
            if (length := length + len(line)) > LONGEST_LINE:
                raise long_line(place(number + 1))
            yield line if number else line.lstrip("\ufeff")

    with io.TextIOWrapper(path.open("rb"), encoding, errors="replace", newline="") as file:
        reader = csv.reader(lines(file), delimiter=separator, strict=True, skipinitialspace=True)
        try:
            for number, cells in enumerate(reader, start=1):
                row = [cell.strip() for cell in cells]
                if len(row) > MOST_COLUMNS or length > LONGEST_CELL:
                    check_row(row, partial(place, number))
                length = 0
                yield number, row
        except csv.Error as caught:
            raise bad_row(caught, place(number + 1)) from None
