"""XLSX, XLS and ODS workbooks."""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from pathlib import Path
from string import ascii_uppercase
from typing import Any

from defusedxml import ElementTree
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

from kijun.faults import InputError, Place, Source, Spot, error
from kijun.limits import LARGEST_UNPACKED
from kijun.readers.data import Grid, Stored, column_letter

UNCALCULATED = "=…"
"""Stands for a formula whose result was never saved."""

_DAMAGED = "it may be cut off, damaged, or another kind of document"
_PERCENT_FORMATS = {"9", "10"}
_CELL = re.compile(rb"<(?:\w+:)?c\s([^>]*?)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_SUSPECT = re.compile(rb't="e"|<(?:\w+:)?f[ >]')


def read_workbook(source: Source) -> list[Grid]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(source.content))
        names = [each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        grids = [_grid(source, name, book.get_sheet_by_name(name)) for name in names]
        for name, row, column, text in _hidden_meanings(source.content):
            rows = grids[names.index(name)].rows
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = text
    except PasswordError:
        raise error("the workbook needs a password", Spot(source, 0), "save a copy without one") from None
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A damaged file can make the reader panic, which is no Exception.
        raise error("the file is not a workbook that can be read", Spot(source, 0), _DAMAGED) from None
    return grids


def _grid(source: Source, name: str, sheet: Any) -> Grid:
    def locate(row: int, column: int) -> Place:
        return Spot(source, row, label=f"{name}!{column_letter(column)}{row + 1}")

    cells = sheet.to_python(skip_empty_area=False) if sheet.end else []
    for index, row in enumerate(cells):
        cells[index] = [_text(cell) for cell in row]
    return Grid(cells, locate, name, merged=sheet.merged_cell_ranges or ())


def _text(cell: object) -> str:
    if isinstance(cell, bool):
        return str(cell).lower()
    if isinstance(cell, float | int):
        return Stored(f"{cell:.15g}")
    return str(cell) if isinstance(cell, date | datetime | time | timedelta) else str(cell).strip()


def _hidden_meanings(content: bytes) -> Iterator[tuple[str, int, int, str]]:
    """The cells of an XLSX file that calamine misreports: errors and unsaved results as blank, and 35% as 0.35."""
    if not content.startswith(b"PK"):
        return
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if "xl/workbook.xml" not in archive.namelist():
            return
        percent = _percent_styles(archive)
        for name, part in _sheets(archive):
            cells = archive.read(part)
            for match in _CELL.finditer(cells) if percent or _SUSPECT.search(cells) else ():
                own = dict(re.findall(r"""(\w+)=["']([^"']*)""", match[1].decode()))
                if "r" in own and (text := _meaning(own, match[2].decode(), percent)):
                    yield name, int(own["r"].lstrip(ascii_uppercase)) - 1, _column(own["r"]), text


def _column(address: str) -> int:
    letters = address.rstrip("0123456789")[:3]
    return sum((ord(char) - 64) * int(26**power) for power, char in enumerate(letters[::-1])) - 1


def _sheets(archive: zipfile.ZipFile) -> Iterator[tuple[str, str]]:
    """The name of each, and its part of the archive."""
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): link.get("Target", "") for link in links}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        target = targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
        yield sheet.get("name", ""), posixpath.normpath(posixpath.join("/xl", target))[1:]


def _elements(archive: zipfile.ZipFile, part: str, tag: str) -> Iterator[Any]:
    """Each is dropped once it has been used."""
    parents: list[Any] = []
    with archive.open(part) as file:
        for event, element in ElementTree.iterparse(file, ("start", "end")):
            if event == "start":
                parents.append(element)
            elif parents.pop().tag.endswith(f"}}{tag}"):
                yield element
                parents[-1].clear()


def _words(element: Any) -> str:
    """Without the readings that Japanese text carries."""
    return "".join(each.text or "" for each in (*element.iterfind("{*}t"), *element.iterfind("{*}r/{*}t"))).strip()


def streamed_rows(path: Path) -> Iterator[tuple[int, list[str]]]:
    """The first worksheet of an XLSX file. calamine would hold it whole, and this holds only its shared texts."""
    try:
        with zipfile.ZipFile(path) as archive:
            percent, part, number = _percent_styles(archive), "xl/sharedStrings.xml", 0
            if part in archive.namelist() and archive.getinfo(part).file_size > LARGEST_UNPACKED:
                raise error(
                    f"the workbook's texts unpack to more than {LARGEST_UNPACKED >> 20} MB",
                    Spot(Source(str(path), ""), 0),
                )
            texts = [_words(each) for each in _elements(archive, part, "si")] if part in archive.namelist() else []
            for row in _elements(archive, next(_sheets(archive))[1], "row"):
                cells, number = list[str](), int(row.get("r", number + 1))
                for cell in row:
                    cells += [""] * (_column(cell.get("r", "")) - len(cells))
                    cells.append(_streamed_cell(cell, texts, percent))
                yield number, cells
    except InputError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        ElementTree.ParseError,
        LookupError,
        ValueError,
        StopIteration,
        EOFError,
        RuntimeError,
    ):
        raise error("the file is not a workbook that can be read", Spot(Source(str(path), ""), 0), _DAMAGED) from None


def _streamed_cell(cell: Any, texts: list[str], percent: set[str]) -> str:
    kind, parts = cell.get("t", "n"), {each.tag.rpartition("}")[2]: each for each in cell}
    if "is" in parts:
        return _words(parts["is"])
    if not (value := parts["v"].text if "v" in parts else None):
        return UNCALCULATED if "f" in parts and kind == "n" else ""
    if kind == "n":
        return Stored(f"{float(value) * 100:.15g}%") if cell.get("s") in percent else _text(float(value))
    return texts[int(value)] if kind == "s" else _text(value == "1" if kind == "b" else value)


def _meaning(attributes: dict[str, str], body: str, percent: set[str]) -> str | None:
    value, kind = re.search(r"<(?:\w+:)?v>([^<]+)", body), attributes.get("t", "n")
    if not value:
        return UNCALCULATED if kind == "n" and re.search(r"<(\w+:)?f[ >]", body) else None
    if kind == "n" and attributes.get("s") in percent:
        return Stored(f"{float(value[1]) * 100:.15g}%")
    return value[1] if kind == "e" else None


def _percent_styles(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = _PERCENT_FORMATS | {
        each.get("numFmtId", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in re.sub(r'"[^"]*"|[\\_].', "", each.get("formatCode", ""))
    }
    used = styles.iterfind("{*}cellXfs/{*}xf")
    return {str(index) for index, style in enumerate(used) if style.get("numFmtId") in formats}
