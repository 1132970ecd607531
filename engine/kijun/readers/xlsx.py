"""What calamine does not give of an XLSX file: its rows one at a time, and the cells that it misreports."""

import io
import posixpath
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO, Any, BinaryIO
from zipfile import ZipFile

from defusedxml import ElementTree

from kijun.faults import InputError, Source, Spot
from kijun.limits import LARGEST_XML, LONGEST_CELL, MOST_CELLS, MOST_COLUMNS, MOST_WORKSHEET_ROWS
from kijun.readers.addresses import cell_place, position
from kijun.readers.archive import DAMAGE, open_archive, unpacked
from kijun.readers.data import Stored
from kijun.readers.markup import check_xml
from kijun.readers.sizes import check_row, many_cells, many_rows, wide_row
from kijun.readers.worksheets import damaged

UNCALCULATED = "=…"
"""Stands for a formula whose result was never saved."""

_PERCENT_FORMATS = {"9", "10"}
_CELL = re.compile(rb"<(?:\w+:)?c\s([^<>]*+)(?<!/)>((?:[^<]++|<(?!/?(?:\w+:)?c[\s>]))*+)</(?:\w+:)?c>")
_SUSPECT = re.compile(rb't="e"|<(?:\w+:)?f[ >]')


def cell_text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    return Stored(f"{cell:.15g}") if isinstance(cell, float | int) else str(cell).strip()


class _Counted:
    """A file that knows how much of it has been read since it was last told to forget."""

    def __init__(self, file: IO[bytes]) -> None:
        self.file, self.size, self.elements = file, 0, 0

    def read(self, size: int = 1, /) -> bytes:
        # Expat parses an unfinished tag again with each piece, so the pieces grow.
        content = self.file.read(max(size, self.size // 4))
        self.size += len(content)
        return content if self.size <= LARGEST_XML else b""


class _Book:
    def __init__(self, source: Source, archive: ZipFile) -> None:
        self.source, self.archive = source, archive

    def elements(self, part: str, tag: str) -> Iterator[Any]:
        """Each is dropped once it has been used, so the limits on XML hold from one to the next."""
        parents: list[Any] = []
        place = Spot(self.source, 0, label=part)
        with self.archive.open(part) as raw:
            file = _Counted(raw)
            try:
                for event, element in ElementTree.iterparse(file, ("start", "end"), forbid_dtd=True):
                    if event == "start":
                        parents.append(element)
                        file.elements += 1
                        check_xml(place, elements=file.elements, depth=len(parents))
                    elif parents.pop().tag.rpartition("}")[2] == tag:
                        yield element
                        file.size = file.elements = 0
                        for parent in parents:
                            parent.clear()
            except ElementTree.ParseError:
                check_xml(place, size=file.size)
                raise

    def sheets(self) -> list[tuple[str, str]]:
        """The name of each, and its part of the archive."""
        links = next(self.elements("xl/_rels/workbook.xml.rels", "Relationships"), ())
        targets, found = {link.get("Id"): link.get("Target", "") for link in links}, []
        for sheet in next(self.elements("xl/workbook.xml", "sheets"), ()):
            target = targets[next((value for key, value in sheet.items() if key.endswith("}id")), "")]
            found.append((sheet.get("name", ""), posixpath.normpath(posixpath.join("/xl", target))[1:]))
        return found

    def percent_styles(self) -> set[str]:
        part = "xl/styles.xml"
        for styles in self.elements(part, "styleSheet") if part in self.archive.namelist() else ():
            formats = _PERCENT_FORMATS | {
                each.get("numFmtId", "")
                for each in styles.iterfind("{*}numFmts/{*}numFmt")
                if "%" in re.sub(r'"[^"]*"|[\\_].', "", each.get("formatCode", ""))
            }
            used = styles.iterfind("{*}cellXfs/{*}xf")
            return {str(index) for index, style in enumerate(used) if style.get("numFmtId") in formats}
        return set()

    def texts(self) -> list[str]:
        part = "xl/sharedStrings.xml"
        shared = self.elements(part, "si") if part in self.archive.namelist() else ()
        texts = list(map(_words, islice(shared, MOST_CELLS + 1)))
        if len(texts) > MOST_CELLS:
            raise many_cells(Spot(self.source, 0))
        return texts


@contextmanager
def _opened(source: Source, file: BinaryIO, streamed: str | None = None) -> Iterator[_Book]:
    try:
        with open_archive(file, "the workbook", Spot(source, 0), streamed) as archive:
            yield _Book(source, archive)
    except InputError:
        raise
    except (*DAMAGE, ElementTree.ParseError):
        raise damaged(source) from None


def check_archive(source: Source) -> list[str]:
    """The names of its parts."""
    with _opened(source, io.BytesIO(source.content)) as book:
        if book.archive.testzip() is not None:
            raise damaged(source)
        return book.archive.namelist()


def hidden_meanings(source: Source, names: Collection[str]) -> Iterator[tuple[str, int, int, str]]:
    """The cells of these sheets that calamine misreports: errors and unsaved results as blank, and 35% as 0.35."""
    with _opened(source, io.BytesIO(source.content)) as book:
        percent, sheets = book.percent_styles(), [each for each in book.sheets() if each[0] in names]
        if len({part for _, part in sheets}) < len(sheets):
            raise damaged(source)
        for name, part in sheets:
            cells = unpacked(book.archive, part)
            for match in _CELL.finditer(cells) if percent or _SUSPECT.search(cells) else ():
                own = dict(re.findall(r"""\b(\w+)=["']([^"']*)""", match[1].decode()))
                if "r" in own and (text := _meaning(own, match[2].decode(), percent)):
                    yield name, *position(own["r"]), text


def _meaning(attributes: dict[str, str], body: str, percent: set[str]) -> str | None:
    value, kind = re.search(r"<(?:\w+:)?v>([^<]+)", body), attributes.get("t", "n")
    if not value:
        return UNCALCULATED if kind == "n" and re.search(r"<(\w+:)?f[ >]", body) else None
    if kind == "n" and attributes.get("s") in percent:
        return _percentage(value[1])
    return value[1] if kind == "e" else None


def _percentage(value: str) -> str:
    return Stored(f"{float(value) * 100:.15g}%")


def _words(element: Any) -> str:
    """Without the readings that Japanese text carries."""
    return "".join(each.text or "" for each in (*element.iterfind("{*}t"), *element.iterfind("{*}r/{*}t"))).strip()


def streamed_rows(path: Path) -> Iterator[tuple[int, list[str]]]:
    """The first worksheet. calamine would hold it whole, and this holds only its shared texts."""
    source, number = Source(str(path), ""), 0
    with path.open("rb") as file, _opened(source, file, "xl/worksheets/") as book:
        percent, texts, (name, part) = book.percent_styles(), book.texts(), book.sheets()[0]
        for row in book.elements(part, "row"):
            cells, last, number = list[str](), number, int(row.get("r", number + 1))
            if number <= last:
                raise damaged(source)
            locate = partial(cell_place, source, name, number - 1)
            if number > MOST_WORKSHEET_ROWS:
                raise many_rows(locate(0))
            column = -1
            for cell in row:
                column = position(address)[1] if (address := cell.get("r")) else column + 1
                if column < len(cells):
                    raise damaged(source)
                if text := _streamed_cell(cell, texts, percent):
                    if column >= MOST_COLUMNS:
                        raise wide_row(locate(column))
                    cells += [*[""] * (column - len(cells)), text]
            if sum(map(len, cells)) > LONGEST_CELL:
                check_row(cells, locate)
            yield number, cells


def _streamed_cell(cell: Any, texts: list[str], percent: set[str]) -> str:
    kind, parts = cell.get("t", "n"), {each.tag.rpartition("}")[2]: each for each in cell}
    if "is" in parts:
        return _words(parts["is"])
    if not (value := parts["v"].text if "v" in parts else None):
        return UNCALCULATED if "f" in parts and kind == "n" else ""
    if kind == "n":
        return _percentage(value) if cell.get("s") in percent else cell_text(float(value))
    if kind == "s" and int(value) < 0:
        raise IndexError(value)
    return texts[int(value)] if kind == "s" else cell_text(value == "1" if kind == "b" else value)
