"""Worksheets with names that Excel accepts, and cells whose text stays text."""

import math
import re
from collections.abc import Sequence
from itertools import count
from typing import Any

from kijun.formats.archives import xml_text

_LONGEST_NAME, _LONGEST_TEXT = 31, 32_767
_LOOKS: dict[str, dict[str, Any]] = {
    "plain": {},
    "formula": {},
    "unit": {"indent": 1},
    "verdict": {"bold": True},
    "title": {"bold": True, "font_size": 14},
    "heading": {"bold": True, "font_size": 11},
    "head": {"bold": True, "bottom": 1, "text_wrap": True, "valign": "top"},
    "cell": {"bottom": 4, "text_wrap": True, "valign": "top"},
    "taken": {"bottom": 4, "text_wrap": True, "valign": "top", "bg_color": "#E6EFFA"},
    "quiet": {"font_color": "#59626D"},
    "remark": {"font_color": "#A3231B"},
    "input": {"bg_color": "#FFF6D6", "font_color": "#134A7C"},
    "fixed": {"bg_color": "#E3E3E3"},
}


class Worksheets:
    def __init__(self, workbook: Any) -> None:
        self.workbook = workbook
        self.looks: dict[tuple[str, str], Any] = {}

    def look(self, name: str, value: object) -> Any:
        """A result shows about five figures, and an input all that it has."""
        number = "General"
        if isinstance(value, float) and name != "input" and value != float(f"{value:.6g}"):
            places = 4 - math.floor(math.log10(abs(value)))
            number = "0.0000E+00" if not -6 < places < 10 else f"0.{'0' * max(places, 1)}"
        if (name, number) not in self.looks:
            self.looks[name, number] = self.workbook.add_format({"font_size": 10, "num_format": number} | _LOOKS[name])
        return self.looks[name, number]

    def add(self, title: str, widths: Sequence[float]) -> Any:
        taken = {"history", *(each.name.lower() for each in self.workbook.worksheets())}
        name = base = re.sub(r"[\[\]:*?/\\'\0-\x1f\U00010000-\U0010ffff]", "_", title)[:_LONGEST_NAME]
        if name.lower() in taken:
            name = next(own for at in count(2) if (own := f"{base[: _LONGEST_NAME - 6]}~{at}").lower() not in taken)
        sheet = self.workbook.add_worksheet(name)
        for at, width in enumerate(widths):
            sheet.set_column(at, at, width)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        return sheet

    def put(self, sheet: Any, row: int, column: int, value: str | float | bool, look: str = "plain") -> None:
        if isinstance(value, str):
            text = xml_text(value)
            # XlsxWriter takes text in this form for its own markup.
            text += "\u200b" * (text.startswith("<r>") and text.endswith("</r>"))
            write, value = (
                (sheet.write_string, text if len(text) < _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…")
                if text
                else (sheet.write_blank, "")
            )
        else:
            write = sheet.write_boolean if isinstance(value, bool) else sheet.write_number
        write(row, column, value, self.look(look, value))

    def formula(self, sheet: Any, row: int, column: int, formula: str, value: Any, look: str) -> None:
        """`value` is what a program shows that does not calculate."""
        if value is None and formula != "NA()":  # It is on a branch that is not taken, and may be undefined there.
            formula = f"IFERROR({formula},NA())"
        sheet.write_formula(
            row, column, f"={xml_text(formula)}", self.look(look, value), "#N/A" if value is None else value
        )
