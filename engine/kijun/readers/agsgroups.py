"""The groups, headings and rows of an AGS 4 or AGS 3 file."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from kijun.faults import Fault, Place, Source, error
from kijun.language import Text, phrase
from kijun.limits import LONGEST_CELL, LONGEST_LINE, MOST_COLUMNS
from kijun.readers.ground import Found
from kijun.readers.sizes import long_cell, long_line, wide_row

VERSION_4 = re.compile(r'^[ \t]*"?GROUP"?\s*,\s*"?\w+"?[, \t"]*+\n[,\s"]*+HEADING', re.M)
VERSION_3 = re.compile(r'^[ \t]*"?\*\*\??[A-Z]\w+"?[, \t]*\n\s*"?\*', re.M)
_DESCRIPTOR = re.compile(r'\s*"?(GROUP|HEADING|UNIT|TYPE|DATA)"?\s*,')


@dataclass(frozen=True)
class Row:
    cells: dict[str, str]
    place: Place
    line: int

    def __call__(self, heading: str) -> Found:
        return Found(" ".join(self.cells.get(heading, "").split()), self.place, self.line)


@dataclass
class Group:
    name: str
    place: Place
    line: int
    headings: list[str] = field(default_factory=list)
    units: dict[str, str] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    broken: list[Fault] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)

    def add(self, cells: list[str], place: Place, line: int) -> None:
        if any(cell.strip() for cell in cells[len(self.headings) :]) or not self.headings:
            message = f"this row of `{self.name}` has {len(cells)} fields under {len(self.headings)} headings"
            self.broken.append(Fault(message, place, "correct its quotation marks and commas"))
            self.warnings.append(phrase("broken_row", line=str(line), group=self.name))
            return
        if len(cells) < len(self.headings):
            self.warnings.append(phrase("short_row", line=str(line), group=self.name))
        self.rows.append(Row(dict(zip(self.headings, cells, strict=False)), place, line))


def _split(text: str, width: int) -> list[str]:
    """Where quotation marks in a field were not doubled, only `","` parts fields."""
    text, cells = text.strip(), []
    with suppress(csv.Error):
        cells = next(csv.reader([text], strict=True, skipinitialspace=True))
    loose = text.removesuffix(",").removeprefix('"').removesuffix('"').split('","')
    return cells if cells and (len(cells) == width or len(loose) != width) else loose


def _lines(source: Source, is_4: bool) -> Iterator[tuple[str, Place, int]]:
    """Each row, with the lines joined that a break within a field made of it."""
    parts: list[str] = []
    start = at = first = 0
    for number, line in enumerate(source.text.split("\n"), start=1):
        is_open = bool(parts) and parts[0].lstrip()[:1] == '"' and not parts[-1].rstrip(", \t").endswith('"')
        is_new = _DESCRIPTOR.match(line) if is_4 else line.startswith(('"*', '"<')) or not is_open
        if line.strip(", \t") and (is_new or not parts):
            if parts:
                yield " ".join(parts), Place(source, start, len(parts[0])), first
            parts, start, first = [line], at, number
        elif line.strip(", \t"):
            parts.append(line)
        at += len(line) + 1
    yield " ".join(parts), Place(source, start, len(parts[0])), first


def read_groups(source: Source, is_4: bool) -> dict[str, Group]:
    groups = [Group("", Place(source, 0), 1)]
    wrapped, wraps, cells = "", 0, list[str]()
    for text, place, line in _lines(source, is_4):
        group = groups[-1]
        if len(wrapped) + len(text) > LONGEST_LINE:
            raise long_line(place)
        is_units = bool(wrapped) or text.lstrip().startswith('"<UNITS>"')
        goes_on = is_units and text.rstrip().endswith('",') and wraps < len(group.headings)
        if goes_on and len(_split(wrapped + text, 0)) <= len(group.headings):
            wrapped, wraps = wrapped + text.rstrip(), wraps + 1
            continue
        cells, wrapped, wraps = _split(wrapped + text, len(group.headings) + is_4), "", 0
        if max(map(len, cells)) > LONGEST_CELL:
            raise long_cell(place)
        first = cells[0].strip()
        if first == "GROUP" if is_4 else first.startswith("**"):
            groups.append(Group(("".join(cells[1:2]) if is_4 else first).strip("*? "), place, line))
        elif first == "HEADING" if is_4 else first.startswith("*") and not group.rows:
            group.headings += [name for cell in cells[is_4:] if (name := cell.strip("*? "))]
            if len(group.headings) > MOST_COLUMNS:
                raise wide_row(place)
        elif first == ("UNIT" if is_4 else "<UNITS>"):
            group.units = dict(zip(group.headings[not is_4 :], map(str.strip, cells[1:]), strict=False))
        elif first == "<CONT>" and group.rows:
            for heading, cell in zip(group.headings[1:], cells[1:], strict=False):
                group.rows[-1].cells[heading] = group.rows[-1].cells.get(heading, "") + cell
                if len(group.rows[-1].cells[heading]) > LONGEST_CELL:
                    raise long_cell(place)
        elif first != "TYPE" or not is_4:
            group.add(cells[is_4:], place, line)
    is_open = text.lstrip().startswith('"') and not text.rstrip().removesuffix(",").endswith('"')
    is_short = len(cells) < len(group.headings) + is_4 or text.rstrip().endswith('",')
    if is_open or not groups[-1].headings or (not source.text.endswith("\n") and (is_short or not group.rows)):
        raise error("the file is cut off", Place(source, len(source.text.rstrip()) - 1), "its last row is not whole")
    return _by_name(groups[1:])


def _by_name(groups: list[Group]) -> dict[str, Group]:
    found: dict[str, Group] = {}
    for group in groups:
        first = found.setdefault(group.name, group)
        if first is not group:
            if any(first.units.get(heading, unit) != unit for heading, unit in group.units.items()):
                first.broken.append(Fault(f"`{group.name}` is given again, in other units", group.place))
                first.warnings.append(phrase("broken_row", line=str(group.line), group=group.name))
                continue
            first.units |= group.units
            first.rows += group.rows
            first.broken += group.broken
            first.warnings += group.warnings
    return found
