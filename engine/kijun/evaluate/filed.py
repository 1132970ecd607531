"""A table's columns from data files. Nothing is made for a single cell until a sheet asks for it."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import overload

import numpy as np

from kijun import units
from kijun.evaluate.given import BLANK, Cell, Given, Reader
from kijun.faults import Faults, error, listed
from kijun.numeric import Array, show
from kijun.readers.taking import Part


class Pool:
    """The parts of a table, end to end."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self.parts = parts
        self.starts = [0, *accumulate(len(part.indices) for part in parts)]
        self.rows = [part.table.rows[index] for part in parts for index in part.indices]

    @property
    def is_record(self) -> bool:
        return self.parts[0].is_record

    def find(self, row: int) -> tuple[Part, int]:
        at = bisect_right(self.starts, row) - 1
        return self.parts[at], row - self.starts[at]

    def spans(self) -> Iterator[tuple[Part, slice]]:
        return zip(self.parts, map(slice, self.starts, self.starts[1:]), strict=False)

    def origin(self, row: int, name: str | None) -> str:
        """The file, and the cell or the line and sample, of a column's value."""
        part, index = self.find(row)
        column = part.columns.get(name or "")
        return f"{part.name}:{part.table.origin(part.indices[index], column.field if column else None)}"


class _Cells(Sequence[Cell]):
    def __init__(self, pool: Pool, name: str, values: Array, present: Array) -> None:
        self.pool, self.name, self.values, self.present = pool, name, values, present

    def __len__(self) -> int:
        return len(self.values)

    @overload
    def __getitem__(self, row: int) -> Cell: ...
    @overload
    def __getitem__(self, row: slice) -> Sequence[Cell]: ...
    def __getitem__(self, row: int | slice) -> Cell | Sequence[Cell]:
        if isinstance(row, slice):
            return [self[each] for each in range(len(self))[row]]
        if not self.present[row]:
            return Cell(None)
        (part, index), value = self.pool.find(row), self.values[row].item()
        numbers = part.columns[self.name].numbers
        if not numbers or not numbers.digits:
            return Cell(value)
        if index in numbers.typed:
            return Cell(value, typed=numbers.typed[index])
        if numbers.unit:
            return Cell(value, typed=f"{numbers.digits[index]} {units.pretty(numbers.unit)}".strip())
        return Cell(value, str(numbers.digits[index]))


def pooled_column(pool: Pool, name: str, reader: Reader, is_required: bool) -> Given:
    values, present, faults = [], [], Faults()
    for part in pool.parts:
        with faults.gather():
            own = _values(part, name, reader)
            values.append(own[0])
            present.append(own[1])
            if is_required and name not in part.columns:
                headings = listed(field.heading.text for field in part.table.fields)
                hint = f"add `{name}: HEADING` beside its `file`; the headings are {headings}"
                raise error(f"`{part.name}` has no column `{name}`", part.table.fields[0].place, hint)
            if is_required and not own[1].all():
                place = part.place(name, int(own[1].argmin()))
                raise error(f"`{name}` is missing from this row", place, "fill it in, or `exclude` the row")
    faults.raise_any()
    data, known = np.concatenate(values), np.concatenate(present)
    return Given(data[np.newaxis], _Cells(pool, name, data, known), known[np.newaxis])


def _values(part: Part, name: str, reader: Reader) -> tuple[Array, Array]:
    column, blank = part.columns.get(name), BLANK[reader.shape.kind]
    if not column:
        return np.full(len(part.indices), blank), np.zeros(len(part.indices), dtype=bool)
    if column.numbers:
        values = column.numbers.values
        present = np.flatnonzero(~np.isnan(values))
        if len(present) and (broken := reader.broken(values[present])):
            index = int(present[broken[1]])
            typed = column.field.cells[part.indices[index]] if column.field.cells else ""
            raise reader.wrong(broken[0], typed or show(values[index]), part.place(name, index))
        return values, ~np.isnan(values)
    texts = [column.field.cells[row] for row in part.indices]
    firsts = {text: index for index, text in reversed(list(enumerate(texts))) if text}
    faults, read = Faults(), {}
    for text, index in firsts.items():
        with faults.gather():
            read[text] = reader.cell(text, part.place(name, index)).value
        faults.raise_any()
    return np.array([read.get(text, blank) for text in texts], dtype=type(blank)), np.array(
        list(map(bool, texts)), bool
    )
