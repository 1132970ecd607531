"""A given table: a list of rows, files, or arrays from Python."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from kijun import units
from kijun.evaluate.filed import Pool, pooled_column
from kijun.evaluate.given import Given, Reader, Referred, is_array
from kijun.faults import Faults, Place, error, suggest
from kijun.located import place_of
from kijun.methods.section import Section
from kijun.readers.selection import DEPTH, ELEVATION, Want, names_files
from kijun.readers.takerecord import take_record
from kijun.readers.taking import Part, take
from kijun.rules.names import Definition
from kijun.rules.quantity import Input

_EVEN = 1e-3


@dataclass(frozen=True, eq=False)
class GivenTable:
    rows: Sequence[int]
    """The number of each row: in its file, or else from 1."""
    columns: dict[str, Given]
    place: Place | None
    pool: Pool | None = None
    ref: Referred | None = None
    section: Section | None = None
    is_made: bool = False
    """Whether a method made it."""

    @property
    def parts(self) -> Sequence[Part]:
        return self.pool.parts if self.pool else ()

    @property
    def needs_origins(self) -> bool:
        """Whether a row's number alone does not lead to its place."""
        return len(self.parts) > 1 or any(not part.table.is_plain for part in self.parts)

    def label(self, row: int) -> int | str:
        return (
            f"{self.pool.find(row)[0].name}:{self.rows[row]}" if self.pool and len(self.parts) > 1 else self.rows[row]
        )

    def title(self, row: int) -> str:
        return f"{self.rows[row]} {self.section.soils[row].name}" if self.section else str(self.rows[row])

    def origin(self, row: int) -> str:
        """Where a row's result is."""
        name = next((name for name in self.columns if name not in (DEPTH, ELEVATION)), None)
        origin = self.pool.origin(row, name) if self.pool else ""
        return origin.removeprefix(f"{self.parts[0].name}:") if len(self.parts) == 1 else origin


def _is_required(reader: Reader) -> bool:
    spec = reader.definition.spec
    return isinstance(spec, Input) and not (spec.optional or spec.default)


def read_table(
    table: Definition,
    raw: Any,
    readers: Mapping[str, Reader],
    subjects: Mapping[str, str],
    base: Path,
    place: Place | None,
) -> GivenTable:
    """`subjects` has, by column, the option that chose its unit."""
    spec = table.spec
    assert isinstance(spec, Input)
    if isinstance(raw, str | Path):
        raw = {"file": raw}
    if isinstance(raw, Referred):
        return _referred(table.name, raw, readers)
    if not names_files(raw):
        found = _as_written(table.name, raw, readers, place)
        if spec.type == "record":
            _check_even(table.name, found)
        return found
    wants = {
        key: Want(
            each.unit() if each.shape.kind == "number" else None,
            subjects.get(key),
            _is_required(each),
            key in spec.skip_without,
        )
        for key, each in readers.items()
    }
    pool = Pool([take_record(raw, wants, base)] if spec.type == "record" else take(raw, wants, base))
    faults, columns = Faults(), {}
    for key in (key for key in readers if any(key in part.columns for part in pool.parts)):
        with faults.gather():
            columns[key] = pooled_column(pool, key, readers[key], wants[key].is_required)
    faults.raise_any()
    return GivenTable(pool.rows, columns, place, pool)


def _referred(name: str, ref: Referred, readers: Mapping[str, Reader]) -> GivenTable:
    """Another calculation's table, of which the columns of the same names are taken."""
    if ref.columns is None:
        raise error(f"`{name}` is a table, and `{ref.path}` is one value", ref.place)
    columns = {}
    for key in (key for key in readers if key in ref.columns):
        values, unit = ref.columns[key]
        try:
            values = units.convert(values, unit, readers[key].unit())
        except units.UnitError as caught:
            raise error(f"wrong unit in `{ref.path}.{key}`: {caught}", ref.place) from None
        columns[key] = Given(values[np.newaxis] if ref.refusal else readers[key].array(values, 1)[np.newaxis])
    count = max((len(values) for values, _ in ref.columns.values()), default=1)
    return GivenTable(range(1, count + 1), columns, ref.place, ref=ref)


@np.errstate(all="ignore")
def _check_even(name: str, record: GivenTable) -> None:
    steps = np.diff(record.columns["time"].data) if "time" in record.columns else np.zeros((1, 0))
    if not steps.size or not ((steps > 0) & (np.abs(steps - steps[:, :1]) <= _EVEN * steps)).all():
        raise error(f"`{name}` needs at least two values of `time`, rising by one step", record.place)


def _as_written(name: str, raw: Any, readers: Mapping[str, Reader], place: Place | None) -> GivenTable:
    if isinstance(raw, Mapping) and raw and all(map(is_array, raw.values())):
        return _from_arrays(name, raw, readers)
    if not isinstance(raw, list | tuple) or not raw or not all(isinstance(row, Mapping) for row in raw):
        example = ", ".join(f"{key}: ..." for key in readers if _is_required(readers[key]))
        raise error(f"`{name}` is a table", place, f"write a list of rows [{{{example}}}], or {{file: ...}}")
    keys = list(dict.fromkeys(key for row in raw for key in row))
    _known(name, keys, readers)
    faults, columns, places = Faults(), {}, [place_of(row) for row in raw]
    for key in keys:
        cells = [row.get(key) for row in raw]
        blanks = [index for index, cell in enumerate(cells) if cell is None]
        if blanks and _is_required(readers[key]):
            own = places[blanks[0]]
            faults.add(f"`{key}` is missing from {'this row' if own else f'row {blanks[0] + 1}'}", own)
        with faults.gather():
            columns[key] = readers[key].cells(cells, places)
    faults.raise_any()
    return GivenTable(range(1, len(raw) + 1), columns, place)


def _known(name: str, keys: Sequence[str], readers: Mapping[str, Reader]) -> None:
    for key in keys:
        if key not in readers:
            raise error(f"`{name}` has no column `{key}`", place_of(key), suggest(str(key), readers))


def _from_arrays(name: str, raw: Mapping[str, Any], readers: Mapping[str, Reader]) -> GivenTable:
    _known(name, list(raw), readers)
    columns = {}
    for key, array in raw.items():
        ndim = 2 if len(array) and is_array(next(iter(array))) else 1
        if ndim == 2 and len({len(case) for case in array}) > 1:
            raise error(f"every case of `{name}.{key}` must have as many rows as the others")
        columns[key] = Given(np.atleast_2d(readers[key].array(array, ndim)))
    lengths = {column.data.shape[-1] for column in columns.values()}
    if len(lengths) > 1 or lengths == {0}:
        raise error(f"the columns of `{name}` must all have one length, of at least one row")
    return GivenTable(range(1, lengths.pop() + 1), columns, None)
