"""The rows that `where` selects and that `exclude` leaves out."""

from collections.abc import Sequence

import numpy as np

from kijun.faults import Faults, error, suggest
from kijun.language import Text, phrase
from kijun.located import place_of
from kijun.numeric import compare, narrow, parse_number, show
from kijun.readers.columns import Columns
from kijun.readers.finding import named_field
from kijun.readers.numbers import marks, read_numbers
from kijun.readers.selection import DEPTH, Range, Tests


def _key(text: str) -> str | float:
    """`ＢＨ－１` is `BH-1`, and `1.0` is `1`."""
    number = parse_number(text)
    return " ".join(narrow(text).split()) if number is None else number


def described(tests: Tests) -> list[str]:
    return [
        " ".join([name, *(f"{sign} {show(limit, 12)}" for sign, limit in test.limits())])
        if isinstance(test, Range)
        else f"{name}: {', '.join(test)}"
        for name, test in tests.items()
    ]


class Filter:
    def __init__(self, columns: Columns, file: str) -> None:
        self.columns, self.table, self.file = columns, columns.table, file
        self.remarks: list[tuple[int | None, Text]] = []
        self.seen: dict[str, dict[str, None]] = {}
        """For each text that was asked for, the cells among which it was sought. Empty once it is found."""

    def matching(self, tests: Tests, rows: Sequence[int]) -> list[int]:
        for name, test in tests.items():
            rows = self._within(name, test, rows) if isinstance(test, Range) else self._among(name, test, rows)
        return list(rows)

    def _among(self, name: str, values: tuple[str, ...], rows: Sequence[int]) -> list[int]:
        field = named_field(self.table, name, self.file)
        cells, wanted = {cell: _key(cell) for cell in dict.fromkeys(field.cells)}, set(map(_key, values))
        for value in values:
            self.seen[value] = {} if _key(value) in cells.values() else dict.fromkeys(filter(None, cells)) or {"": None}
        blank = phrase("blank_under", heading=field.heading.text)
        self.remarks += [(row, blank) for row in rows if not field.cells[row]]
        return [row for row in rows if cells[field.cells[row]] in wanted]

    def _within(self, name: str, test: Range, rows: Sequence[int]) -> list[int]:
        """A row with no number there stays, so that it is reported."""
        if name in self.columns.fields or (name in (DEPTH, "elevation") and self.columns.level):
            values = self.columns.numbers(name, rows).values
        else:
            field = named_field(self.table, name, self.file)
            how = marks(self.table, field, self.columns.keys.decimal)
            values = read_numbers([field.cells[row] for row in rows], how, None, field.heading.own_unit or "").values
            blank = phrase("blank_under", heading=field.heading.text)
            self.remarks += [(row, blank) for row, value in zip(rows, values, strict=True) if np.isnan(value)]
            values, rows = (
                values[~np.isnan(values)],
                [row for row, value in zip(rows, values, strict=True) if not np.isnan(value)],
            )
        holds = np.all([compare(values, sign, np.array(limit)) for sign, limit in test.limits()], axis=0)
        return [row for row, is_taken in zip(rows, holds | np.isnan(values), strict=True) if is_taken]

    def reasons(self, rows: Sequence[int]) -> dict[int, Text]:
        """Why each excluded row is left out."""
        exclusions, faults, remarks = self.columns.keys.exclude, Faults(), list(self.remarks)
        by_number = {self.table.rows[row]: row for row in rows} if exclusions else {}
        reasons: dict[int, Text] = {}
        for exclusion in exclusions:
            for number in exclusion.row:
                if by_number.get(number) in reasons:
                    faults.add(f"row {number} is excluded twice", exclusion.place)
                elif number in by_number:
                    reasons[by_number[number]] = exclusion.reason
                else:
                    hint = (
                        "rows are numbered as in a spreadsheet, header included"
                        if self.table.is_plain
                        else "`kijun read` lists the rows"
                    )
                    faults.add(f"row {number} is not among the data taken from `{self.file}`", exclusion.place, hint)
            if exclusion.where:
                reasons = dict.fromkeys(self.matching(exclusion.where, rows), exclusion.reason) | reasons
        faults.raise_any()
        self.remarks = remarks
        return reasons


def check_found(filters: Sequence[Filter]) -> None:
    """A text that no file has is taken for a misspelling."""
    for value in (value for each in filters for value in each.seen):
        sought = [each.seen[value] for each in filters if value in each.seen]
        if all(sought):
            raise error(
                f"no row has `{value}`", place_of(value), suggest(value, (cell for each in sought for cell in each))
            )
