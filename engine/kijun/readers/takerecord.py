"""The one component that a project takes from an earthquake record."""

from pathlib import Path
from typing import Any

import numpy as np

from kijun import units
from kijun.faults import error, listed
from kijun.language import Text, phrase
from kijun.located import place_of
from kijun.numeric import show
from kijun.readers.data import DataFile, DataTable, Field, Record
from kijun.readers.finding import chosen_grids, whole_file
from kijun.readers.headings import Heading
from kijun.readers.numbers import Numbers
from kijun.readers.opening import open_data
from kijun.readers.selection import RecordSelection, Want, as_typed
from kijun.readers.series import read_series, without_header
from kijun.readers.taking import Column, Part
from kijun.readers.vocabulary import folded
from kijun.schema import build

_HIGHEST_PEAK = 5000
"""In gal: more than has been recorded."""


def records_of(data: DataFile, keys: RecordSelection) -> dict[str, Record]:
    place = place_of(keys.file) or whole_file(data)
    if data.records:
        for key in ("unit", "dt", "sheet", "header", "decimal"):
            if (value := getattr(keys, key)) is not None:
                hint = f"{data.kind} states its own unit and time step"
                raise error(f"`{key}` is for a record in plain columns", place_of(value) or place, hint)
        return data.records
    if not data.grids:
        raise error(f"`{data.source.name}` is {data.kind}, and an earthquake record is needed", place)
    grids = chosen_grids(data, keys.sheet)
    filled = [grid for grid in grids if without_header(grid)] if len(grids) > 1 else grids
    if len(filled) > 1:
        sheets = listed(str(grid.sheet) for grid in filled)
        raise error(f"several sheets of `{data.source.name}` hold numbers", place, f"give `sheet`: one of {sheets}")
    return read_series((filled or grids)[0], keys.unit, keys.dt, keys.decimal, keys.header)


def doubts(record: Record) -> list[Text]:
    peak = float(np.abs(record.acceleration).max())
    return [phrase("peak_too_high", peak=show(peak))] * (peak > _HIGHEST_PEAK)


def take_record(written: Any, wants: dict[str, Want], base: Path) -> Part:
    keys = build(RecordSelection, as_typed(written), place_of(written))
    data = open_data(base, keys.file, keys.encoding)
    records = records_of(data, keys)
    names = [
        name for name in records if keys.component is None or folded(name.upper()) == folded(keys.component.upper())
    ]
    if len(names) != 1:
        what = "holds several components" if names else f"has no component `{keys.component}`"
        place = place_of(keys.component) or place_of(keys.file)
        raise error(f"`{data.source.name}` {what}", place, f"give `component`: one of {listed(records)}")
    record, start = records[names[0]], whole_file(data)
    count = len(record.acceleration)
    own = Field(Heading(names[0]), [], start, lambda index: start)
    table = DataTable(names[0], [own], list(range(1, count + 1)))
    part = Part(
        str(keys.file), Path(keys.file).name, data, table, list(range(count)), identity=(data.source.sha256, names[0])
    )
    for name, values, unit in (
        ("time", np.arange(count) * record.dt, "s"),
        ("acceleration", record.acceleration, "gal"),
    ):
        part.columns[name] = Column(own, names, Numbers(units.convert(values, unit, wants[name].unit or ""), ()))
    peak = show(float(np.abs(record.acceleration).max()))
    part.notes = {
        phrase("record_read", kind=data.kind, samples=str(count), dt=show(record.dt, 6), peak=peak, how=record.how): []
    }
    part.warnings = {text: [] for text in (*data.warnings, *doubts(record))}
    return part
