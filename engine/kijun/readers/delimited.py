"""Text whose cells are separated by commas, tabs, semicolons or spaces."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from kijun.faults import Place, Source, error
from kijun.numeric import NUMBER
from kijun.readers.data import Grid

_SAMPLE_ROWS = 200
_SPACED_CELL = re.compile(r"\S+(?:\s+[(\[][^)\]]*[)\]])?")
"""A unit in brackets belongs to the word before it."""
_NUMERIC = re.compile(rf"[-+]?{NUMBER}|[-+]?\d+,\d+")
PREAMBLE = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.I)


def read_delimited(source: Source) -> Grid:
    lines = source.text.split("\n")
    is_ended = not lines[-1].strip()
    named = PREAMBLE.match(source.text)
    separator = named[1] if named else separator_of(lines)
    if named:
        lines[0] = ""
    rows: list[list[str]] = []
    starts = [0]
    """The index of each row's first line."""

    def locate(row: int, column: int) -> Place:
        start = sum(map(len, lines[: starts[row]])) + starts[row] + (len(named[0]) - 1 if named and row else 0)
        cell = rows[row][column] if row < len(rows) and column < len(rows[row]) else ""
        if separator == " ":
            found = next(islice(_SPACED_CELL.finditer(lines[row]), column, None), None)
            return Place(source, start + (found.start() if found else len(lines[row])), len(cell))
        return Place(source, _cell_start(source.text, start, column, separator), len(cell))

    if separator == " ":
        rows += [[line.strip()] if line.lstrip().startswith("#") else _SPACED_CELL.findall(line) for line in lines]
        starts += range(1, len(lines))
        return Grid(rows, locate, separator=separator, is_ended=is_ended)
    reader = csv.reader(_lines(lines, separator), delimiter=separator, strict=True, skipinitialspace=True)
    try:
        for cells in reader:
            rows.append([cell.strip() for cell in cells])
            starts.append(reader.line_num)
            for column, cell in enumerate(cells) if starts[-1] - starts[-2] > 1 else ():
                # Two ditto marks make valid CSV, in which the rows between them are one cell.
                if "\n" in cell and cell.rpartition("\n")[2].count(separator) == column and _is_ditto(cell, separator):
                    place = locate(len(rows) - 1, column)
                    raise error("this quotation mark takes in the rows below it", place, "remove it, or double it")
    except csv.Error:
        hint = "check its quotation marks, and that the file is not cut off"
        raise error("this row is not valid CSV", locate(len(rows), 0), hint) from None
    return Grid(rows, locate, separator=separator, is_ended=is_ended)


def _is_ditto(cell: str, separator: str) -> bool:
    return cell[0] in (separator, "\n") or cell.endswith(separator)


def _lines(lines: list[str], separator: str) -> Iterator[str]:
    """Without spaces after a closing quotation mark, which the csv module rejects."""
    spaced = re.compile(rf'(?<=[^"\s{re.escape(separator)}])" +(?={re.escape(separator)}|$)')
    return (f"{spaced.sub(chr(34), line)}\n" if '" ' in line else f"{line}\n" for line in lines)


def _cell_start(text: str, at: int, column: int, separator: str) -> int:
    quoted, passed = False, 0
    while passed < column and at < len(text) and (quoted or text[at] != "\n"):
        quoted ^= text[at] == '"'
        passed += text[at] == separator and not quoted
        at += 1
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
