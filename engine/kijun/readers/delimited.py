"""Text whose cells are separated by commas, tabs, semicolons or spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, partial
from itertools import islice

from kijun.faults import InputError, Place, Source, error
from kijun.limits import LONGEST_CELL, LONGEST_LINE, LONGEST_TERM, MOST_CELLS, MOST_COLUMNS
from kijun.numeric import NUMBER
from kijun.readers.data import Grid
from kijun.readers.sizes import check_row, long_line, many_cells

_SAMPLE_ROWS = 200
_SPACED_CELL = re.compile(rf"\S+(?:\s++[(\[][^)\]]{{0,{LONGEST_TERM}}}+[)\]])?")
"""A unit in brackets belongs to the word before it."""
_NUMERIC = re.compile(rf"[-+]?{NUMBER}|[-+]?\d+,\d+")
PREAMBLE = re.compile(r'"?sep=([^"\n])"?[,;\t]*\n', re.I)


def read_delimited(source: Source) -> Grid:
    lines = source.text.split("\n")
    if len(longest := max(lines, key=len)) > LONGEST_LINE:
        raise long_line(Place(source, source.text.index(longest[: LONGEST_LINE + 1])))
    is_ended = not lines[-1].strip()
    named = PREAMBLE.match(source.text)
    separator = named[1] if named else separator_of(lines)
    if named:
        lines[0] = ""
    rows: list[list[str]] = []
    starts = [0]
    """The index of each row's first line."""

    @cache
    def start_of(row: int) -> int:
        return sum(map(len, lines[: starts[row]])) + starts[row] + (len(named[0]) - 1 if named and row else 0)

    def locate(row: int, column: int) -> Place:
        cell = rows[row][column] if row < len(rows) and column < len(rows[row]) else ""
        if separator == " ":
            found = next(islice(_SPACED_CELL.finditer(lines[row]), column, None), None)
            return Place(source, start_of(row) + (found.start() if found else len(lines[row])), len(cell))
        return Place(source, _cell_start(source.text, start_of(row), column, separator), len(cell))

    filled = width = 0
    try:
        for cells, end in _spaced_rows(lines) if separator == " " else _csv_rows(lines, separator):
            row = [cell.strip() for cell in cells]
            rows.append(row if any(row) else [])
            starts.append(end)
            is_one_line = end - starts[-2] == 1
            if len(row) > MOST_COLUMNS or not is_one_line or len(lines[end - 1]) > LONGEST_CELL:
                check_row(row, partial(locate, len(rows) - 1))
            if rows[-1]:
                filled, width = filled + 1, max(width, len(row))
                if filled * width > MOST_CELLS:
                    raise many_cells(locate(len(rows) - 1, 0))
            for column, cell in () if is_one_line else enumerate(cells):
                # Two ditto marks make valid CSV, in which the rows between them are one cell.
                if "\n" in cell and cell.rpartition("\n")[2].count(separator) == column and _is_ditto(cell, separator):
                    place = locate(len(rows) - 1, column)
                    raise error("this quotation mark takes in the rows below it", place, "remove it, or double it")
    except csv.Error as caught:
        raise bad_row(caught, locate(len(rows), 0)) from None
    return Grid(rows, locate, separator=separator, is_ended=is_ended)


def bad_row(caught: csv.Error, place: Place) -> InputError:
    hint = "check its quotation marks, and that the file is not cut off"
    if "field limit" in str(caught):
        return error(f"this row has a text of more than {LONGEST_CELL:,} characters", place, hint)
    return error("this row is not valid CSV", place, hint)


def _spaced_rows(lines: list[str]) -> Iterator[tuple[list[str], int]]:
    for number, line in enumerate(lines, start=1):
        yield [line] if line.lstrip().startswith("#") else _SPACED_CELL.findall(line), number


def _csv_rows(lines: list[str], separator: str) -> Iterator[tuple[list[str], int]]:
    """Each with the number of its last line."""
    reader = csv.reader(_lines(lines, separator), delimiter=separator, strict=True, skipinitialspace=True)
    return ((cells, reader.line_num) for cells in reader)


def _is_ditto(cell: str, separator: str) -> bool:
    return cell[0] in (separator, "\n") or cell.endswith(separator)


def _lines(lines: list[str], separator: str) -> Iterator[str]:
    """Without spaces after a closing quotation mark, which the csv module rejects."""
    spaced = re.compile(rf'(?<=[^"\s{re.escape(separator)}])" +(?={re.escape(separator)}|$)')
    return (f"{spaced.sub(chr(34), line)}\n" if '" ' in line else f"{line}\n" for line in lines)


def _cell_start(text: str, at: int, column: int, separator: str) -> int:
    own = re.escape(separator)
    cell = re.compile(rf'(?:[^"\n{own}]++|"[^"]*+"?)*+{own}?')
    for match in islice(cell.finditer(text, at), column):
        at = match.end()
        if not match[0].endswith(separator):
            break
    while text[at : at + 1] == " ":
        at += 1
    return at


def separator_of(lines: list[str]) -> str:
    """The one that splits the most rows with digits in them. A comma yields to the others, as it may be a decimal."""
    sample = [*lines[:_SAMPLE_ROWS]]
    numbered = [line for line in sample if re.search(r"\d", line) and not line.startswith("#")]
    counts: Counter[str] = Counter()
    for separator in "\t;,":
        with suppress(csv.Error):
            split = csv.reader(numbered, delimiter=separator, skipinitialspace=True)
            counts[separator] = sum(len(cells) > 1 for cells in split)
    most = max(counts.values(), default=0)
    spaced = sum(sum(bool(_NUMERIC.fullmatch(word)) for word in line.split()) > 1 for line in numbered)
    has_heading = any("," in line and not re.search(r"\d,\d", line) for line in sample)
    if spaced > len(numbered) / 2 and max(counts["\t"], counts[";"], counts[","] * has_heading) < spaced:
        return " "
    return next((each for each in "\t;" if counts[each] and counts[each] >= 0.7 * most), ",")
