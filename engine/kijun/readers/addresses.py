"""Cells as a spreadsheet names them."""

import re

from kijun.faults import Place, Source, Spot

_ADDRESS = re.compile(r"([A-Z]{1,3})([1-9][0-9]{0,6})")


def column_letter(column: int) -> str:
    return (column_letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def position(address: str) -> tuple[int, int]:
    """The indices of the row and column of `B3`. Raises ValueError."""
    if not (match := _ADDRESS.fullmatch(address)):
        raise ValueError(address)
    column = 0
    for letter in match[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1


def cell_place(source: Source, sheet: str, row: int, column: int) -> Place:
    return Spot(source, row, label=f"{sheet}!{column_letter(column)}{row + 1}")
