"""The rows and columns that a project takes from its files, with all that is left out."""

import difflib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from kijun.faults import Faults, InputError, Place, error
from kijun.language import Text, phrase
from kijun.located import place_of
from kijun.readers.columns import Columns
from kijun.readers.data import DataFile, DataTable, Field, LeftOut
from kijun.readers.filtering import Filter, check_found, described
from kijun.readers.finding import FAULTS_LISTED, find_columns, find_table, named_field, plain_tables
from kijun.readers.ground import LAYERS, SPT
from kijun.readers.numbers import Numbers
from kijun.readers.opening import open_data
from kijun.readers.selection import DEPTH, ELEVATION, Choice, Want, choices
from kijun.readers.vocabulary import PARAMETERS

_MOST_FRACTION = 5


@dataclass(frozen=True, eq=False)
class Column:
    field: Field
    headings: list[str]
    numbers: Numbers | None
    """None if it is not a number."""
    is_bare: bool = False
    """Whether nothing gave it a unit."""


@dataclass(eq=False)
class Part:
    """What is taken from one table of one file."""

    path: str
    """The file, as the project names it."""
    name: str
    """Without its folders, if no other part then has the same."""
    data: DataFile
    table: DataTable
    indices: list[int]
    columns: dict[str, Column] = field(default_factory=dict)
    where: list[str] = field(default_factory=list)
    unmatched: int = 0
    excluded: list[LeftOut] = field(default_factory=list)
    skipped: list[LeftOut] = field(default_factory=list)
    """Rows with no value."""
    notes: dict[Text, list[int]] = field(default_factory=dict)
    """How the file was read, each with the numbers of the rows that it concerns. So are `warnings`."""
    warnings: dict[Text, list[int]] = field(default_factory=dict)
    identity: tuple[object, ...] = ()
    """The same wherever the same values are taken."""

    @property
    def is_record(self) -> bool:
        return not self.table.fields[0].cells

    def place(self, name: str, index: int) -> Place:
        return self.columns[name].field.locate(self.indices[index])


def take(written: Any, wants: Mapping[str, Want], base: Path) -> list[Part]:
    faults, opened = Faults(), []
    for choice in choices(written, wants):
        with faults.gather():
            data = open_data(base, choice.keys.file, choice.keys.encoding)
            table = _filled(find_table(data, choice, wants), choice)
            columns = Columns(table, find_columns(table, choice, wants, data.source.name), wants, choice.keys)
            own = Filter(columns, choice.keys.file)
            rows = own.matching(choice.keys.where, range(len(table.rows)))
            opened.append((choice, data, own, rows, own.reasons(rows)))
    faults.raise_any()
    check_found([own for _, _, own, _, _ in opened])
    parts: list[Part] = []
    for choice, data, own, rows, reasons in opened:
        with faults.gather():
            part = _part(choice, data, own, rows, reasons)
            if any(each.identity == part.identity and set(each.indices) & set(part.indices) for each in parts):
                raise error(f"rows of `{part.name}` are taken twice", choice.place)
            parts.append(part)
    faults.raise_any()
    if len({part.name for part in parts}) < len({part.path for part in parts}):
        parts = [replace(part, name=part.path) for part in parts]
    if not any(part.indices for part in parts):
        hint = "none has a value" if any(part.skipped for part in parts) else "check `where` and `exclude`"
        raise error(f"no row of `{parts[0].name}` is left", place_of(written) or opened[0][0].place, hint)
    return parts


def _filled(table: DataTable, choice: Choice) -> DataTable:
    """With the values that `if_blank` gives."""
    for name, text in choice.keys.if_blank.items():
        own = named_field(table, name, choice.keys.file)
        remark = phrase("blank_filled", heading=own.heading.text, text=str(text))
        remarks = [*table.remarks, *((index, remark) for index, cell in enumerate(own.cells) if not cell)]
        filled = replace(own, cells=[cell or str(text) for cell in own.cells])
        table = replace(table, fields=[filled if each is own else each for each in table.fields], remarks=remarks)
    return table


def _part(choice: Choice, data: DataFile, own: Filter, rows: list[int], reasons: Mapping[int, Text]) -> Part:
    columns, table = own.columns, own.table
    names = [name for name in columns.wants if name in columns.fields or (name == DEPTH and columns.level)]
    part = Part(
        str(choice.keys.file), Path(choice.keys.file).name, data, table, [row for row in rows if row not in reasons]
    )
    part.where, part.unmatched = described(choice.keys.where), len(table.rows) - len(rows)
    results = [columns.source(name).heading.text for name in names if name not in (DEPTH, ELEVATION)]
    part.identity = data.source.sha256, table.name, table.sheet, *results
    shown = list(dict.fromkeys(each for name in names for each in columns.fields.get(name, [columns.source(name)])))

    def left(row: int, reason: Text) -> LeftOut:
        cells = ", ".join(f"{each.heading.text} {each.cells[row] or '–'}" for each in shown)
        return LeftOut(table.rows[row], cells, reason)

    part.excluded = [left(row, reason) for row, reason in sorted(reasons.items())]
    for name in (name for name in names if columns.wants[name].skips):
        found = columns.numbers(name, part.indices)
        missing = {part.indices[at] for at in np.flatnonzero(np.isnan(found.values)).tolist() if at not in found.bad}
        part.indices = [row for row in part.indices if row not in missing]
        source = columns.source(name)
        for row in sorted(missing):
            key = "left_missing" if source.cells[row] else "left_blank" if table.is_plain else "n_none"
            part.skipped.append(left(row, phrase(key, heading=source.heading.text, text=source.cells[row])))
    faults = Faults()
    for name in names:
        if name == ELEVATION and not choice.keys.elevation and not columns.wants[name].is_required:
            continue
        with faults.gather():
            part.columns[name] = _column(name, columns, part.indices)
    faults.raise_any()
    if ELEVATION in columns.wants and ELEVATION not in part.columns and columns.level:
        with suppress(InputError):  # If a rule needs them, it asks for them.
            part.columns[ELEVATION] = _column(ELEVATION, columns, part.indices)
    holes = list(dict.fromkeys(columns.holes[row] for row in part.indices)) if columns.holes else []
    if table.name == LAYERS and len(holes) > 1:
        hint = f"choose one, as in `where: {{hole: {holes[0]}}}`"
        raise error(f"`{part.name}` has the layers of several holes", choice.place, hint)
    _check_last_rows(part, columns)
    _remark(part, own, choice)
    return part


def _column(name: str, columns: Columns, rows: Sequence[int]) -> Column:
    source, want = columns.source(name), columns.wants[name]
    fields = next(each for each in columns.fields.values() if source in each)
    headings = [each.heading.text for each in fields]
    if want.unit is None:
        return Column(source, headings, None)
    found, faults = columns.numbers(name, rows), Faults()
    for index, (why, hint) in list(found.bad.items())[:FAULTS_LISTED]:
        cell = source.cells[columns.carried.get(rows[index], rows[index]) if name == DEPTH else rows[index]]
        faults.add(f"`{cell}` under `{source.heading.text}` {why}", source.locate(rows[index]), hint)
    faults.raise_any()
    own = next(key for key, each in columns.fields.items() if source in each)
    is_bare = (
        bool(want.unit)
        and columns.unit(own, source) is None
        and not any(map(str.isalpha, source.cells[rows[0]] if rows else ""))
    )
    return Column(source, headings, found, is_bare and not columns.table.field("unit"))


def _check_last_rows(part: Part, columns: Columns) -> None:
    """Where only the last row of each hole lacks a depth, it is as likely a mean as a specimen."""
    holes = columns.holes or [""] * len(part.table.rows)
    if not columns.carried or any(holes[row : row + 2] == [holes[row]] * 2 for row in columns.carried):
        return
    results = [
        own.numbers.values for name, own in part.columns.items() if own.numbers and name not in (DEPTH, ELEVATION)
    ]
    for _, group in groupby(range(len(part.indices)), key=lambda at: holes[part.indices[at]]):
        *rest, last = group
        if (
            len(rest) > 1
            and part.indices[last] in columns.carried
            and any(np.isclose(own[last], [own[rest].mean(), own[rest].sum()], rtol=0.01).any() for own in results)
        ):
            hint = "if it is a test, fill in its depth; if not, label it `mean` or `exclude` it"
            place = columns.source(DEPTH).locate(part.indices[last])
            raise error("this row has no depth, and could be a mean or a total", place, hint)


def _remark(part: Part, own: Filter, choice: Choice) -> None:
    table, columns, taken = part.table, own.columns, set(part.indices)
    for text in part.data.warnings:
        part.warnings[text] = []
    for row, text in [*(each for each in table.remarks if each[0] is None or each[0] in taken), *own.remarks]:
        part.warnings.setdefault(text, []).extend([] if row is None else [table.rows[row]])
    for left in part.skipped:
        part.warnings.setdefault(left.reason, []).append(left.row)
    for left in table.left_out:
        is_title = left.row < table.rows[0] and left.reason == phrase("left_title")
        (part.notes if is_title else part.warnings).setdefault(left.reason, []).append(left.row)
    if rows := [table.rows[row] for row in columns.carried if row in taken]:
        part.notes[phrase("depth_carried")] = rows
    spare = {each.heading.text for each in table.fields} - {
        own.heading.text for each in columns.fields.values() for own in each
    }
    for name in (name for name in columns.wants if name not in part.columns and table.is_plain):
        for near in difflib.get_close_matches(name, sorted(spare), n=1, cutoff=0.7):
            part.warnings[phrase("near_heading", heading=near, name=name)] = []
    samples = columns.samples
    if samples and (
        rows := [row for row, above in columns.carried.items() if row in taken and samples[row] != samples[above]]
    ):
        part.warnings[phrase("other_sample")] = [table.rows[row] for row in rows]
    if table.sheet and not columns.keys.sheet and len(part.data.grids) > 1:
        sheets = [str(each.sheet) for each in plain_tables(part.data, None, None) if each.sheet != table.sheet]
        part.warnings |= {phrase("other_sheets", sheets=", ".join(sheets)): []} if sheets else {}
    if columns.keys.datum:
        part.notes[phrase("below_datum", datum=str(columns.keys.datum))] = []
    method = None if table.is_plain else table.field("method")
    if method and len(methods := dict.fromkeys(method.cells[row] for row in part.indices)) > 1:
        part.warnings[phrase("mixed_methods", methods=", ".join(methods))] = []
    for name, column in part.columns.items():
        subject = columns.wants[name].subject
        holds = column.field.heading.meaning if table.is_plain or table.name == SPT else table.name
        if subject in PARAMETERS and holds in PARAMETERS and holds != subject:
            part.warnings[phrase("other_parameter", holds=holds, subject=subject)] = []
        heading = column.field.heading
        if (
            subject
            and table.is_plain
            and not (holds or name in choice.headings or heading.name.casefold() in (name, subject.casefold()))
        ):
            part.warnings[phrase("only_column", heading=heading.text, subject=subject)] = []
        may_hide_percent = part.data.kind in ("XLS", "ODS") and columns.wants[name].unit == "%"
        if may_hide_percent and column.numbers and not (column.numbers.values > _MOST_FRACTION).any():
            part.warnings[phrase("maybe_fractions", heading=column.field.heading.text)] = []
