"""Refusing a table that is past a limit."""

from collections.abc import Callable, Iterable

from kijun.faults import InputError, Place, error
from kijun.limits import LARGEST_DATA_FILE, LONGEST_CELL, LONGEST_LINE, MOST_CELLS, MOST_COLUMNS, MOST_WORKSHEET_ROWS

STRAY = "if a stray cell lies far from the table, delete it"


def long_line(place: Place) -> InputError:
    return error(f"this row is longer than {LONGEST_LINE:,} characters", place)


def long_cell(place: Place) -> InputError:
    return error(f"this text is longer than {LONGEST_CELL:,} characters", place)


def wide_row(place: Place) -> InputError:
    return error(f"this row has more than {MOST_COLUMNS:,} columns", place, STRAY)


def many_cells(place: Place) -> InputError:
    return error(f"the file's rows and columns span more than {MOST_CELLS:,} cells", place, STRAY)


def many_rows(place: Place) -> InputError:
    return error(f"the sheet does not end within a workbook's {MOST_WORKSHEET_ROWS:,} rows", place, "save it as CSV")


def check_row(cells: list[str], locate: Callable[[int], Place]) -> None:
    """Blanks past the last column are dropped: a spreadsheet may save thousands."""
    for column, cell in enumerate(cells):
        if len(cell) > LONGEST_CELL:
            raise long_cell(locate(column))
        if cell and column >= MOST_COLUMNS:
            raise wide_row(locate(column))
    del cells[MOST_COLUMNS:]


def check_characters(lines: Iterable[Iterable[str]], place: Place) -> None:
    """Of rows or columns. A text that a file holds once may stand in every row."""
    if sum(sum(map(len, cells)) for cells in lines) > LARGEST_DATA_FILE:
        raise error(f"the cells hold more than {LARGEST_DATA_FILE >> 20} MB of text, with all that is repeated", place)
