"""XLSX, XLS and ODS workbooks."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import Any

from defusedxml import ElementTree
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

from kijun.faults import Place, Source, Spot, error
from kijun.readers.data import Grid, Stored, column_letter

UNCALCULATED = "=…"
"""Stands for a formula whose result was never saved."""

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
        hint = "it may be cut off, damaged, or another kind of document"
        raise error("the file is not a workbook that can be read", Spot(source, 0), hint) from None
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
        links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
        targets = {link.get("Id"): link.get("Target", "") for link in links}
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
            target = targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
            cells = archive.read(posixpath.normpath(posixpath.join("/xl", target))[1:])
            for match in _CELL.finditer(cells) if percent or _SUSPECT.search(cells) else ():
                own = dict(re.findall(r"""(\w+)=["']([^"']*)""", match[1].decode()))
                if "r" in own and (text := _meaning(own, match[2].decode(), percent)):
                    letters = own["r"].rstrip("0123456789")
                    column = sum((ord(char) - 64) * 26**power for power, char in enumerate(letters[::-1])) - 1
                    yield sheet.get("name", ""), int(own["r"][len(letters) :]) - 1, column, text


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
