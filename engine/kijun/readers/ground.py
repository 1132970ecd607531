"""The tables of a site investigation, gathered from a delivery's own structure."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from kijun import units
from kijun.faults import Place, error
from kijun.language import Text, phrase
from kijun.limits import MOST_STRATA
from kijun.numeric import narrow
from kijun.readers.data import DataTable, Field
from kijun.readers.headings import Heading
from kijun.readers.layers import kind_of_soil, mean_n
from kijun.readers.numbers import datum
from kijun.readers.sizes import check_characters
from kijun.readers.vocabulary import MISSING, PARAMETERS

SPT, STRATA, LAYERS, WATER = "spt", "strata", "layers", "water"
FULL_DRIVE = 300
"""In mm: N is by definition the number of blows for this much."""

_BLOWS_AT_REFUSAL = 50
_UNITS = {
    "depth": "m",
    "top": "m",
    "bottom": "m",
    "thickness": "m",
    "ground": "m",
    "penetration": "mm",
    "blows": "-",
    "N": "-",
}


@dataclass(frozen=True)
class Found:
    """A text in a file."""

    text: str
    place: Place
    line: int

    @property
    def number(self) -> float | None:
        return None if MISSING.fullmatch(self.text) else datum(self.text)

    def converted(self, unit: str, to: str) -> str:
        """The file's own digits if the unit is the same, or if they are no number."""
        if (number := self.number) is None:
            return self.text
        if units.same(unit, to):
            return narrow(self.text).strip()
        return digits_of(float(units.convert(np.array(number), unit, to)))


@dataclass(frozen=True)
class _Row:
    at: Found
    cells: dict[str, str]
    remark: Text | None


def digits_of(value: float | None) -> str:
    return "" if value is None else f"{value:.12g}"


def middle(top: str, bottom: str) -> str:
    """A sample's depth: its middle, else its top."""
    ends = datum(top), datum(bottom)
    return top if ends[0] is None or ends[1] is None or ends[1] < ends[0] else digits_of((ends[0] + ends[1]) / 2)


@dataclass
class Ground:
    levels: dict[str, str] = field(default_factory=dict)
    """The ground level of each hole, in m."""
    rows: dict[str, list[_Row]] = field(default_factory=lambda: defaultdict(list))
    remarks: dict[str, list[Text]] = field(default_factory=lambda: defaultdict(list))

    def add(self, table: str, at: Found, remark: Text | None = None, **cells: str) -> None:
        self.rows[table].append(_Row(at, cells, remark))

    def test(self, parameter: str, value: Found, unit: str, remark: Text | None = None, **cells: str) -> None:
        """A blank is a test that was not made. A mark for no result is reported."""
        if value.text and MISSING.fullmatch(value.text):
            self.no_result(parameter, value)
        elif value.text:
            self.add(parameter, value, remark, **cells, value=value.converted(unit, PARAMETERS[parameter][0]))

    def no_result(self, table: str, value: Found) -> None:
        self.remarks[table].append(phrase("no_result", line=str(value.line), text=value.text))

    def spt(
        self,
        at: Found,
        hole: str,
        depth: str,
        blows: float | None,
        penetration: float | None,
        stated: float | None,
        is_refused: bool = False,
    ) -> None:
        """`stated` is the N that the file reports. A refusal never has an N below its blows, nor one of 0."""
        is_short = penetration is not None and penetration < FULL_DRIVE and (blows != 0 or penetration == 0)
        is_refusal = (
            is_refused or is_short or (penetration is None and not stated and (blows or 0) >= _BLOWS_AT_REFUSAL)
        )
        if stated:
            n, how = stated, "reported"
        elif blows is None or (is_refusal and blows < _BLOWS_AT_REFUSAL):
            n, how = None, "none"
        elif is_refusal:
            n, how = blows, "lower-bound"
        elif penetration is None or penetration == FULL_DRIVE or not blows:
            n, how = blows, "counted" if blows else "self-weight"
        else:
            n, how = round(blows * FULL_DRIVE / penetration, 2), "scaled"
        numbers = {"blows": digits_of(blows), "penetration": digits_of(penetration), "N": digits_of(n)}
        key = {"lower-bound": "n_lower_bound", "scaled": "n_scaled"}.get(how, "n_reported" * bool(is_refusal and n))
        remark = phrase(key) if key else None
        self.add(SPT, at, remark, hole=hole, depth=depth, **numbers, refusal=str(is_refusal).lower(), how=how)

    def tables(self) -> dict[str, DataTable]:
        counts = Counter[str]()
        for row in self.rows.get(STRATA, ()):
            counts[hole := row.cells["hole"]] += 1
            if counts[hole] > MOST_STRATA:
                raise error(f"a hole has more than {MOST_STRATA:,} strata", row.at.place)
        self._layers()
        strata = defaultdict(list)
        for row in self.rows.get(STRATA, ()):
            if (top := datum(row.cells["top"])) is not None and (bottom := datum(row.cells["bottom"])):
                strata[row.cells["hole"]].append((top, bottom, row.cells["layer"]))
        for row in (row for rows in self.rows.values() for row in rows):
            hole, depth = row.cells["hole"], datum(row.cells.get("depth", ""))
            if strata and depth is not None and "layer" not in row.cells:
                row.cells["layer"] = next((name for top, bottom, name in strata[hole] if top <= depth < bottom), "")
            row.cells["ground"] = self.levels.get(hole, "")
        return {
            name: self._table(name, self.rows[name])
            for name in (SPT, *PARAMETERS, STRATA, LAYERS, WATER)
            if self.rows.get(name)
        }

    def _layers(self) -> None:
        tests = defaultdict(list)
        for cells in (row.cells for row in self.rows.get(SPT, ())):
            if (depth := datum(cells["depth"])) is not None and cells["N"]:
                tests[cells["hole"]].append((depth, float(cells["N"]), cells["refusal"] == "true"))
        for row in self.rows.get(STRATA, ()):
            own, top, bottom = row.cells, datum(row.cells["top"]), datum(row.cells["bottom"])
            if top is not None and bottom is not None and top < bottom and tests[own["hole"]]:
                n, remark = mean_n(top, bottom, tests[own["hole"]])
                numbers = {"top": top, "thickness": bottom - top, "depth": (top + bottom) / 2, "N": n and round(n, 2)}
                cells = {"hole": own["hole"], "layer": own["layer"], "soil": kind_of_soil(own["layer"])}
                self.add(LAYERS, row.at, remark, **cells, **{key: digits_of(each) for key, each in numbers.items()})

    def _table(self, name: str, rows: list[_Row]) -> DataTable:
        check_characters((row.cells.values() for row in rows), rows[0].at.place)
        fields = []
        for key in dict.fromkeys(key for row in rows for key in row.cells):
            cells = [row.cells.get(key, "") for row in rows]
            unit = (PARAMETERS[name][0] or "-") if key == "value" else _UNITS.get(key)
            if any(cells) or key in rows[0].cells.keys() - {"sample", "ground", "layer", "method", "symbol", "date"}:
                heading = Heading(f"{key} ({unit})" if unit else key)
                fields.append(Field(heading, cells, rows[0].at.place, partial(_place, rows)))
        label = "layer" if name == LAYERS else "sample"
        origins = [" ".join([str(row.at.line), row.cells["hole"], row.cells.get(label, "")]).strip() for row in rows]
        remarks: list[tuple[int | None, Text]] = [(None, remark) for remark in self.remarks[name]]
        remarks += [(index, row.remark) for index, row in enumerate(rows) if row.remark]
        return DataTable(name, fields, list(range(1, len(rows) + 1)), remarks=remarks, origins=origins)

    def loose_remarks(self) -> list[Text]:
        """Those of tables that have no rows."""
        return [
            phrase("in_table", table=name, text=remark)
            for name, remarks in self.remarks.items()
            for remark in (() if self.rows.get(name) else remarks)
        ]


def _place(rows: list[_Row], index: int) -> Place:
    return rows[index].at.place
