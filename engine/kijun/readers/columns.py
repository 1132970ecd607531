"""The numbers of one file's columns, in the units of the standard."""

from bisect import bisect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from kijun import units
from kijun.faults import Place, error, listed, suggest
from kijun.language import phrase
from kijun.located import place_of
from kijun.numeric import Array, narrow, show
from kijun.readers.data import DataTable, Field
from kijun.readers.depths import carried, downward, middles, read_levels
from kijun.readers.finding import meaning_fields
from kijun.readers.headings import as_unit, units_in
from kijun.readers.numbers import Numbers, marks, quantity, read_numbers
from kijun.readers.selection import DEPTH, ELEVATION, Selection, Want
from kijun.schema import word


@dataclass(frozen=True, eq=False)
class Columns:
    table: DataTable
    fields: Mapping[str, tuple[Field, ...]]
    wants: Mapping[str, Want]
    keys: Selection

    @cached_property
    def holes(self) -> list[str] | None:
        return next((field.cells for field in meaning_fields(self.table, "hole")), None)

    @cached_property
    def level(self) -> str | None:
        """The name of the column from which depths come."""
        by_elevation = ELEVATION in self.fields and (self.keys.datum or DEPTH not in self.fields)
        return (
            None if DEPTH not in self.wants else ELEVATION if by_elevation else DEPTH if DEPTH in self.fields else None
        )

    @cached_property
    def carried(self) -> dict[int, int]:
        """For each row whose depth is typed in a row above, that row."""
        samples, rows = self.samples, self.table.rows
        summary = phrase("left_summary")
        breaks = [left.row for left in self.table.left_out if left.reason == summary]

        def may_follow(row: int, above: int) -> bool:
            """Not into another hole, past a mean, or into a row whose label is a word."""
            is_word = samples and samples[row] != samples[above] and not any(map(str.isdigit, samples[row]))
            is_past = bisect(breaks, rows[row]) != bisect(breaks, rows[above])
            return not (is_word or is_past or (self.holes and self.holes[row] != self.holes[above]))

        return carried(self.fields[self.level][0].cells, may_follow) if self.level and self.table.is_plain else {}

    @cached_property
    def samples(self) -> list[str] | None:
        return next((field.cells for field in meaning_fields(self.table, "sample")), None)

    @cached_property
    def stated(self) -> dict[str, str]:
        own = {name: self.wanted(name) for name in self.fields}
        if self.level and not isinstance(self.keys.unit, dict):
            own.pop(DEPTH if self.level == ELEVATION else ELEVATION, None)
        return _stated_units(self.keys.unit, own)

    def wanted(self, name: str) -> str | None:
        return self.wants[name if name in self.wants else DEPTH].unit

    def source(self, name: str) -> Field:
        """The column that a name's values come from."""
        own = self.level if name == DEPTH else name if name in self.fields else DEPTH
        return self.fields[own or name][0]

    def unit(self, name: str, field: Field) -> str | None:
        wanted = self.wanted(name) or ""
        is_name = field.heading.text == name  # The `min` of `h_min` is no unit.
        unit = self.stated.get(name) if is_name else field.heading.unit(field.place, wanted, self.stated.get(name))
        for note in self.table.left_out if unit is None and wanted else ():
            # A title may well give a diameter in mm.
            for other in (each for each in units_in(note.cells) if name not in (DEPTH, ELEVATION) or each == "ft"):
                if units.converts(other, wanted) and not units.same(other, wanted):
                    message = f"`{field.heading.text}` has no unit, and row {note.row} mentions `{other}`"
                    raise error(message, field.place, "give the column's `unit` beside `file`")
        return unit

    def numbers(self, name: str, rows: Sequence[int]) -> Numbers:
        """A name's values in these rows. Depths and elevations are worked out from each other."""
        if name == DEPTH and (self.keys.datum or self.level == ELEVATION):
            above = self.elevations(rows)
            datum = self._length(self.keys.datum, "datum") if self.keys.datum else self.grounds(rows, "datum")
            typed = {index: f"EL {show(value, 12)}" for index, value in enumerate(above.values.tolist())}
            return Numbers(np.round(datum - above.values, 10), above.digits, None, typed, above.bad)
        return self.elevations(rows) if name == ELEVATION else self.written(name, rows)

    def written(self, name: str, rows: Sequence[int]) -> Numbers:
        found, wanted = list[Numbers](), self.wanted(name) or ""
        is_level = name == ELEVATION or (name == DEPTH and units.converts(wanted, "m"))
        for field in self.fields[name]:
            how, cells = marks(self.table, field, self.keys.decimal), field.cells
            unit = self.unit(name, field) or (self.unit(name, self.fields[name][0]) if found else None)
            if is_level:
                own = [
                    cells[row]
                    if cells[row] and field is not self.fields[name][0]
                    else cells[self.carried.get(row, row)]
                    for row in rows
                ]
                levels = read_levels(own, how, unit, wanted, name == DEPTH)
                found.append(downward(levels, field.heading.text) if name == DEPTH else levels)
            else:
                found.append(read_numbers(self._with_units(cells, rows, unit, wanted), how, unit, wanted))
        numbers = middles(*found) if len(found) == 2 else found[0]
        if is_level and name == DEPTH and (numbers.values < 0).any() and not (numbers.values > 0).any():
            hint = (
                "if they are elevations, name the column by `elevation` and give the `datum`; `datum: 0` turns the sign"
            )
            raise error("every depth is negative", self.fields[name][0].place, hint)
        return numbers

    def _with_units(self, cells: list[str], rows: Sequence[int], unit: str | None, wanted: str) -> list[str]:
        """A table may have a column of units beside one that has none."""
        beside = meaning_fields(self.table, "unit") if unit is None else []
        if len(beside) > 1:
            raise error("several columns hold units", beside[1].place, "give the column's `unit` beside `file`")
        if beside and any(
            (own := as_unit(each)) is None or units.converts(own, wanted) for each in set(beside[0].cells) - {""}
        ):
            return [f"{cells[row]} {beside[0].cells[row]}" if cells[row][-1:].isdigit() else cells[row] for row in rows]
        return [cells[row] for row in rows]

    def elevations(self, rows: Sequence[int]) -> Numbers:
        if ELEVATION in self.fields:
            return self.written(ELEVATION, rows)
        depths, grounds = self.written(DEPTH, rows), self.grounds(rows, "ground")
        pairs = enumerate(zip(grounds.tolist(), depths.values.tolist(), strict=True))
        typed = {index: f"{show(ground, 12)} − {show(depth, 12)}" for index, (ground, depth) in pairs}
        return replace(depths, values=np.round(grounds - depths.values, 10), unit=None, typed=typed)

    def grounds(self, rows: Sequence[int], key: str) -> Array:
        """The elevation from which each row's depth is measured. `key` is the one to ask for if it is unknown."""
        given, levels = self.keys.ground, np.full(len(rows), np.nan)
        if given is not None and not isinstance(given, dict):
            return np.full(len(rows), self._length(given, "ground"))
        for field in meaning_fields(self.table, "ground")[:1]:
            wanted = self.wanted(ELEVATION) or ""
            unit = field.heading.unit(field.place, wanted, None)
            cells = [field.cells[row] for row in rows]
            levels = read_levels(cells, marks(self.table, field, self.keys.decimal), unit, wanted, False).values
        holes = [narrow(self.holes[row]) if self.holes else "" for row in rows]
        for hole, level in (given or {}).items():
            levels[[each == narrow(hole) for each in holes]] = self._length(level, "ground")
        if np.isnan(levels).any():
            place = self.source(DEPTH).place
            if key == "datum":
                hint = "give `datum` beside `file`: the elevation of depth 0"
                raise error("the file has elevations, and depths are needed", place, hint)
            unknown = dict.fromkeys(hole for hole, level in zip(holes, levels, strict=True) if np.isnan(level) and hole)
            hint = "give `ground` beside `file`, or name a column of elevations by `elevation`"
            what = f" of {listed(unknown)}" if unknown else ""
            raise error(f"the ground level{what} is not known", place_of(self.keys.datum) or place, hint)
        return levels

    def _length(self, written: Any, key: str) -> float:
        try:
            return quantity(narrow(word(written)), self.wanted(ELEVATION) or "")[1]
        except ValueError:
            raise error(f"`{key}` must be an elevation, such as `2.5 m`, not `{written}`", place_of(written)) from None


def _converts(unit: str, to: str | None, place: Place | None) -> bool:
    try:
        return to is not None and units.converts(unit, to)
    except units.UnitError as caught:
        raise error(str(caught), place) from None


def _stated_units(written: Any, wanted: Mapping[str, str | None]) -> dict[str, str]:
    """`unit` is a unit for each column, or one unit that fits only one of them."""
    if written is None:
        return {}
    if isinstance(written, dict):
        for name, unit in written.items():
            if name not in wanted:
                raise error(f"there is no column `{name}`", place_of(name), suggest(name, wanted))
            if not _converts(word(unit), wanted[name], place_of(unit)):
                raise error(f"`{unit}` is not a unit of `{name}`", place_of(unit), f"it is in `{wanted[name] or '-'}`")
        return written
    fitting = [name for name, unit in wanted.items() if _converts(word(written), unit, place_of(written))]
    if len(fitting) != 1:
        have = ", ".join(f"`{name}` is in `{unit or '-'}`" for name, unit in wanted.items() if unit is not None)
        hint = f"say which, as in {{{fitting[0]}: {written}}}" if fitting else have
        raise error(f"`{written}` fits {'several columns' if fitting else 'no column'}", place_of(written), hint)
    return {fitting[0]: written}
