"""The values in a workbook, as calamine reads them. This runs in a confined process, and so imports little."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

from kijun.faults import InputError, Source, Spot, error
from kijun.limits import MOST_CELLS, MOST_WORKSHEET_ROWS, MOST_WORKSHEETS
from kijun.readers.addresses import cell_place
from kijun.readers.archive import is_ods
from kijun.readers.sizes import check_characters, many_cells, many_rows

Merged = list[tuple[tuple[int, int], tuple[int, int]]]


def damaged(source: Source) -> InputError:
    hint = "it may be cut off or damaged, be another kind of document, or have a stray cell far from its table"
    return error("the file is not a workbook that can be read", Spot(source, 0), hint)


@contextmanager
def _calamine(source: Source) -> Iterator[None]:
    try:
        yield
    except PasswordError:
        raise error("the workbook needs a password", Spot(source, 0), "save a copy without one") from None
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException as caught:  # A damaged file can make it panic, which is no Exception.
        raise (many_cells(Spot(source, 0)) if "Cell limit" in str(caught) else damaged(source)) from None


def read_worksheets(source: Source) -> dict[str, tuple[list[list[Any]], Merged]]:
    with _calamine(source):
        book = CalamineWorkbook.from_filelike(io.BytesIO(source.content))
        names = [each.name for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    if len(names) > MOST_WORKSHEETS:
        raise error(f"the workbook has more than {MOST_WORKSHEETS:,} sheets", Spot(source, 0))
    if len(set(names)) < len(names):
        raise damaged(source)
    found, count = {}, 0
    for name in names:
        with _calamine(source):
            sheet = book.get_sheet_by_name(name)
        if end := sheet.end:
            count += (end[0] + 1) * (end[1] + 1)
            if count > MOST_CELLS:
                raise many_cells(cell_place(source, name, *end))
            if end[0] + 1 >= MOST_WORKSHEET_ROWS and is_ods(source.content):
                raise many_rows(cell_place(source, name, *end))  # calamine drops those that are repeated beyond.
        with _calamine(source):
            rows, merged = sheet.to_python(skip_empty_area=False) if end else [], sheet.merged_cell_ranges or []
        found[name] = [row if row.count("") < len(row) else [] for row in rows], merged
    texts = ([cell for cell in row if isinstance(cell, str)] for rows, _ in found.values() for row in rows)
    check_characters(texts, Spot(source, 0))
    return found
