"""Cells before they have addresses."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from kijun.language import Text

_LONGEST_TEXT = 200
"""Excel refuses a text of more than 255 characters inside a formula."""
MARK = re.compile("\0(\\d+)(.)")
Part = Literal["=", "*", "^", "#", "!"]
"""The cell in this row; the whole column; the column down to this row; an input's flags for changed, and for wrong."""


class NotLiveError(Exception):
    """No formula of a spreadsheet can do this."""


@dataclass(eq=False)
class Cell:
    """One value, or a column with one for each row of a table."""

    number: int
    key: str
    name: str
    table: str | None
    values: list[Any]
    """None where there is none."""
    kind: Literal["formula", "input", "fixed"] = "formula"
    formulas: Sequence[str | None] = ()
    """One for all rows, or one for each. A row with None has its value."""
    is_part: bool = False
    """Whether it is only a part of its rule's formula."""
    sides: Sequence["Cell"] = ()
    """For a check: demand, capacity and whether it holds."""
    warnings: list[tuple[str, Text, bool]] = field(default_factory=list)
    """Each condition, its message and whether it holds now."""
    rests_on: Sequence["Cell"] | None = ()
    """For a fixed value, the inputs that it is out of date without. None for all of the workbook's."""

    def __call__(self, part: Part = "=") -> str:
        """What stands for its address in a formula."""
        return f"\0{self.number}{part}"


def text(value: str) -> str:
    parts = [value[at : at + _LONGEST_TEXT].replace('"', '""') for at in range(0, len(value) or 1, _LONGEST_TEXT)]
    return "&".join(f'"{each}"' for each in parts)


def first_of(choices: Sequence[tuple[str, str]], otherwise: str = "NA()") -> str:
    """Excel nests no more than 64 functions, so many choices are halved."""
    if len(choices) > 24:
        first, second = choices[: len(choices) // 2], choices[len(choices) // 2 :]
        return f"IF({any_of(when for when, _ in first)},{first_of(first)},{first_of(second, otherwise)})"
    for when, then in reversed(choices):
        otherwise = f"IF({when},{then},{otherwise})"
    return otherwise


def any_of(conditions: Iterable[str]) -> str:
    own = list(conditions)
    return f"({'+'.join(f'({each})' for each in own)}>0)" if own else "FALSE"
