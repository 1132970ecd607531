"""All that a data file is understood to hold, with no project to say what is wanted."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from kijun import units
from kijun.faults import InputError, error, faults_of
from kijun.language import Text, phrase
from kijun.readers.columns import Columns
from kijun.readers.data import DataFile, DataTable, Field, Record
from kijun.readers.finding import chosen_grids, depth_fields, holds_numbers, no_table, plain_tables
from kijun.readers.layout import PLAIN
from kijun.readers.numbers import Numbers, marks, read_numbers
from kijun.readers.opening import open_data
from kijun.readers.selection import DEPTH, ELEVATION, RecordSelection, Selection, Want
from kijun.readers.series import is_series, without_header
from kijun.readers.takerecord import doubts, records_of
from kijun.readers.vocabulary import PARAMETERS

_LABELS = ("hole", "sample", "layer")


@dataclass(eq=False)
class Surveyed:
    table: DataTable
    values: dict[str, list[Any]] = field(default_factory=dict)
    """By column. None is a missing or bad number."""
    units: dict[str, str | None] = field(default_factory=dict)
    """By column of numbers. None if the file states none."""
    headings: dict[str, str] = field(default_factory=dict)
    remarks: dict[Text, list[int]] = field(default_factory=dict)
    bad: dict[str, dict[str, None]] = field(default_factory=dict)
    """By column, the texts that are neither numbers nor missing."""

    def remark(self, text: Text, index: int | None = None) -> None:
        self.remarks.setdefault(text, []).extend([] if index is None else [self.table.rows[index]])


@dataclass(frozen=True, eq=False)
class Survey:
    data: DataFile
    tables: dict[str, Surveyed]
    records: dict[str, Record]
    warnings: Sequence[Text]


def survey(keys: RecordSelection) -> Survey:
    data = open_data(Path(), keys.file, keys.encoding)
    warnings = [*data.warnings, *data.asides]
    if data.records or keys.unit or keys.dt:
        return _of_records(data, keys)
    grids = chosen_grids(data, keys.sheet)
    plain = plain_tables(data, keys.sheet, keys.header)
    if grids and all(map(is_series, plain)):
        if not plain and not any(map(without_header, grids)):
            raise no_table(data)
        return _of_records(data, keys)
    tables = data.tables | {PLAIN if len(plain) == 1 else str(table.sheet): table for table in plain}
    others = [
        str(grid.sheet)
        for grid in grids
        if all(grid.sheet != table.sheet for table in plain) and any(map(any, grid.rows))
    ]
    warnings += [phrase("no_table_in", sheets=", ".join(others))] * bool(others)
    own = Selection.model_construct(file=keys.file, decimal=keys.decimal)
    return Survey(data, {name: _survey(table, own) for name, table in tables.items()}, {}, warnings)


def _of_records(data: DataFile, keys: RecordSelection) -> Survey:
    records = records_of(data, keys)
    return Survey(data, {}, records, [*data.warnings, *(text for each in records.values() for text in doubts(each))])


def _survey(table: DataTable, keys: Selection) -> Surveyed:
    found = Surveyed(table)
    for index, text in table.remarks:
        found.remark(text, index)
    try:
        depths = depth_fields(table) if table.is_plain else ()
    except InputError as caught:
        depths = ()
        found.remark(_problem(caught))
    for own in table.fields:
        if own not in depths[1:]:
            _add(found, depths if own in depths else (own,), DEPTH if own in depths else _name(own, table), keys)
    return found


def _problem(caught: InputError) -> Text:
    fault = faults_of(caught)[0]
    return Text(f"{fault.message[0].upper()}{fault.message[1:]}" + f": {fault.hint}" * bool(fault.hint))


def _name(own: Field, table: DataTable) -> str:
    """What the heading means, if no other means the same, and else the heading."""
    heading, others = own.heading, [each.heading for each in table.fields if each is not own]
    is_known = heading.meaning in (*PARAMETERS, *_LABELS, ELEVATION) and table.is_plain
    is_uniformity = heading.text == "Cu" and any(each.meaning in ("D10", "Cc") for each in others)
    if is_known and not is_uniformity and all(each.meaning != heading.meaning for each in others):
        return str(heading.meaning)
    if (
        heading.name
        and all(each.name != heading.name for each in others)
        and not (table.is_plain and heading.name == DEPTH)
    ):
        return heading.name
    return heading.text if all(each.text != heading.text for each in others) else f"{heading.text} {own.letter}"


def _add(found: Surveyed, fields: tuple[Field, ...], name: str, keys: Selection) -> None:
    own, table = fields[0], found.table
    found.headings[name] = ", ".join(each.heading.text for each in fields)
    is_number = holds_numbers(own) and name not in _LABELS if table.is_plain else own.heading.own_unit is not None
    if is_number and table.is_plain and name not in (DEPTH, ELEVATION, *PARAMETERS):
        plain = read_numbers(own.cells, marks(table, own, keys.decimal), None, own.heading.own_unit or "")
        is_number = sum(why.startswith("is not a number") for why, _ in plain.bad.values()) <= len(own.cells) / 2
    if not is_number:
        flags = {} if table.is_plain or name != "refusal" else {"true": True, "false": False}
        found.values[name] = [flags.get(cell, str(cell)) for cell in own.cells]
        return
    numbers, found.units[name] = _numbers(found, fields, name, keys)
    found.values[name] = [None if value != value else value for value in numbers.values.tolist()]
    for index in np.flatnonzero(np.isnan(numbers.values)).tolist():
        cell, (why, hint) = own.cells[index], numbers.bad.get(index, ("", ""))
        if why.startswith("is ambiguous"):
            raise error(f"`{cell}` under `{own.heading.text}` {why}", own.locate(index), f"{hint} (here `--decimal`)")
        if why:
            found.bad.setdefault(name, {})[cell] = None
            found.remark(phrase("cell_bad", text=cell, heading=own.heading.text), index)
        elif cell:
            found.remark(phrase("cell_missing", text=cell, heading=own.heading.text), index)
        elif name == "N" and not table.is_plain:
            found.remark(phrase("n_none"), index)
        elif name in (DEPTH, *PARAMETERS):
            found.remark(phrase("cell_blank", heading=own.heading.text), index)


def _numbers(found: Surveyed, fields: tuple[Field, ...], name: str, keys: Selection) -> tuple[Numbers, str | None]:
    """Depths and soil parameters are converted. Any other column keeps its unit."""
    own, table = fields[0], found.table
    wanted = "m" if name in (DEPTH, ELEVATION) else PARAMETERS[name][0] if name in PARAMETERS else None
    if wanted is not None and table.is_plain:
        columns = Columns(table, {name: fields}, {name: Want(wanted)}, keys)
        try:
            numbers = columns.written(name, range(len(table.rows)))
            for index in columns.carried:
                found.remark(phrase("depth_carried"), index)
            return numbers, wanted if columns.unit(name, own) is not None or not wanted else None
        except InputError as caught:
            found.remark(_problem(caught))
    unit = own.heading.own_unit
    return read_numbers(own.cells, marks(table, own, keys.decimal), None, unit or ""), unit and (
        unit if units.powers(unit) else ""
    )
