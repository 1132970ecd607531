"""XLSX, XLS and ODS workbooks."""

from functools import partial

from kijun.confined import confined
from kijun.faults import Source
from kijun.limits import LONGEST_CELL, MOST_CELLS, MOST_COLUMNS
from kijun.readers.addresses import cell_place
from kijun.readers.data import Grid
from kijun.readers.sizes import STRAY, check_row, many_cells
from kijun.readers.worksheets import Merged, damaged, read_worksheets
from kijun.readers.xlsx import cell_text, check_archive, hidden_meanings


def read_workbook(source: Source) -> list[Grid]:
    is_xlsx = source.content.startswith(b"PK") and "xl/workbook.xml" in check_archive(source)
    sheets = confined(read_worksheets, source, f"it may be damaged; {STRAY}")
    for rows, _ in sheets.values():
        for index, row in enumerate(rows):
            rows[index] = list(map(cell_text, row))
    if is_xlsx:
        _correct(source, {name: rows for name, (rows, _) in sheets.items()})
    return [_grid(source, name, rows, merged) for name, (rows, merged) in sheets.items()]


def _correct(source: Source, sheets: dict[str, list[list[str]]]) -> None:
    widths = {name: max(map(len, rows), default=0) for name, rows in sheets.items()}
    count = sum(len(rows) * widths[name] for name, rows in sheets.items())
    for name, row, column, text in hidden_meanings(source, sheets.keys()):
        rows = sheets[name]
        if row >= len(rows) or column >= widths[name]:
            count -= len(rows) * widths[name]
            widths[name] = max(widths[name], column + 1)
            count += max(len(rows), row + 1) * widths[name]
            if count > MOST_CELLS:
                raise many_cells(cell_place(source, name, row, column))
            rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text


def _grid(source: Source, name: str, rows: list[list[str]], merged: Merged) -> Grid:
    locate = partial(cell_place, source, name)
    for index, row in enumerate(rows):
        if len(row) > MOST_COLUMNS or len("".join(row)) > LONGEST_CELL:
            check_row(row, partial(locate, index))
    width = max(map(len, rows), default=0)
    merged = [
        ((top, left), (min(bottom, len(rows) - 1), min(right, width - 1)))
        for (top, left), (bottom, right) in merged
        if top <= min(bottom, len(rows) - 1) and left <= min(right, width - 1)
    ]
    # Ranges that cover the sheet many times over would each be filled in.
    if sum((bottom - top + 1) * (right - left + 1) for (top, left), (bottom, right) in merged) > 2 * len(rows) * width:
        raise damaged(source)
    return Grid(rows, locate, name, merged=merged)
