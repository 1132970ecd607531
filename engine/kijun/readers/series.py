"""An earthquake record in plain columns: time and acceleration, or acceleration alone."""

import re
from functools import partial

import numpy as np

from kijun import units
from kijun.faults import Place, error, listed
from kijun.language import phrase
from kijun.limits import LARGEST_DATUM, LONGEST_TERM
from kijun.located import place_of
from kijun.numeric import Array, narrow, show, split_quantity
from kijun.readers.addresses import column_letter
from kijun.readers.data import DataTable, Field, Grid, Record
from kijun.readers.header import is_number_like
from kijun.readers.headings import Heading
from kijun.readers.layout import PLAIN, lay_out
from kijun.readers.numbers import Mark, are_plain, marks, read_numbers, require_all
from kijun.readers.records import check_samples, in_gal

_ACCELERATION = re.compile(r"acc|加速度|^((?-i:a)|ns|ew|ud|n-s|e-w|u-d)$", re.I)
_LONGEST_STEP = 0.5
"""In s. A longer one is a column of row numbers or of milliseconds."""


def is_series(table: DataTable) -> bool:
    """Whether a table's headings show it to be a record."""
    others = [each.heading for each in table.fields if each.heading.meaning != "time"]
    return bool(others) and all(_ACCELERATION.search(each.name) or each.own_unit == "gal" for each in others)


def without_header(grid: Grid) -> DataTable | None:
    """Columns of numbers from the first row that has nothing else, named by their letters."""
    filled = [at for at, row in enumerate(grid.rows) if any(row) and not row[0].startswith("#")]
    first = next((at for at in filled if all(is_number_like(cell) for cell in grid.rows[at] if cell)), None)
    if first is None:
        return None
    body, width = [at for at in filled if at >= first], max(at for at, cell in enumerate(grid.rows[first]) if cell) + 1
    for at in (at for at in body if any(grid.rows[at][width:])):
        raise error(f"this row has more values than row {first + 1}", grid.locate(at, width))

    def locate(column: int, index: int) -> Place:
        return grid.locate(body[index], column)

    fields = []
    for column, letter in enumerate(map(column_letter, range(width))):
        cells = [grid.rows[at][column] if column < len(grid.rows[at]) else "" for at in body]
        fields += [Field(Heading(letter), cells, locate(column, 0), partial(locate, column), letter)] * any(cells)
    return DataTable(PLAIN, fields, [at + 1 for at in body], grid.sheet, grid.separator)


def read_series(
    grid: Grid, unit: str | None, dt: str | None, decimal: Mark | None, header: int | None
) -> dict[str, Record]:
    """Each component, by its heading or else by its column's letter."""
    table = _table(grid, header)
    fields = list(table.fields)
    check_samples(len(table.rows), fields[0].place)
    time = next((each for each in fields if each.heading.meaning == "time"), None)
    if not time and len(fields) > 1 and not _ACCELERATION.search(fields[0].heading.name):
        is_rising = (np.diff(_column(table, fields[0], decimal)) > 0).all()
        time = fields[0] if is_rising or dt is None else None
    step = None if dt is None else _seconds(dt)
    if time:
        fields.remove(time)
        own = _step(time, _column(table, time, decimal))
        if step and abs(step - own) > own / 1000:
            raise error(f"the file's time step is {show(own)} s, not {show(step)} s", place_of(dt) or time.place)
        step = own
    if not fields or len(table.rows) < 2:
        raise error("the file has no run of accelerations", table.fields[0].place)
    records: dict[str, Record] = {}
    for each in fields:
        if re.search("veloc|displ|(?<!加)速度|変位", each.heading.text, re.I):
            if each is fields[-1] and not records:
                raise error(f"`{each.heading.text}` is not an acceleration", each.place)
            continue
        own_unit = each.heading.own_unit or _bracketed(each, r"\((.+)\)")
        if not (unit or own_unit):
            hint = "give `unit` beside `file` (`--unit` to `kijun read`): `gal`, `m/s2` or `g`"
            raise error("the file does not say in which unit the record is", each.place, hint)
        sizes = {float(in_gal(np.ones(1), name, place_of(name) or each.place)[0]) for name in (unit, own_unit) if name}
        if len(sizes) > 1:
            raise error(f"the heading `{each.heading.text}` has another unit than `{unit}`", each.place)
        if step is None:
            hint = "give `dt` beside `file` (`--dt` to `kijun read`), as in `0.01 s`"
            raise error("the file has no column of times", each.place, hint)
        how = phrase("record_unit", unit=str(unit or own_unit))
        records[each.heading.name] = Record(_column(table, each, decimal) * sizes.pop(), step, how)
    return records


def _table(grid: Grid, header: int | None) -> DataTable:
    """A line of words above the numbers is a header only if it has a cell for each column."""
    bare = without_header(grid)
    if not bare:
        raise error("the file holds no columns of numbers", grid.locate(0, 0), f"a record is {_FORMATS}")
    above = [row for row in grid.rows[: bare.rows[0] - 1] if any(row)]
    for at, row in enumerate(grid.rows[: bare.rows[0] - 1]):
        if len(row) == len(bare.fields) > 1 and are_plain(row[:1]) and is_number_like(row[0]):
            raise error("this row is not all numbers", grid.locate(at, 1))
    is_headed = header is not None or (above and sum(map(bool, above[-1])) >= len(bare.fields))
    table = lay_out(grid, header_row=header) if is_headed and (header or not above[-1][0].startswith("#")) else None
    if table and any(each.row > table.rows[0] and each.row < table.rows[-1] for each in table.left_out):
        return bare
    return (
        table
        if table and (header or (table.rows[0] == bare.rows[0] and len(table.fields) == len(bare.fields)))
        else bare
    )


_FORMATS = f"K-NET, KiK-net, JMA CSV, PEER AT2, or columns of {listed(['time', 'acceleration'])}"


def _column(table: DataTable, own: Field, decimal: Mark | None) -> Array:
    how = marks(table, own, decimal)
    # In a record, -999 is a value like any other.
    cells = [f"{cell}e0" if cell.startswith("-999") and "e" not in cell.lower() else cell for cell in own.cells]
    return require_all(read_numbers(cells, how, None, ""), own, "value")


def _bracketed(own: Field, pattern: str) -> str | None:
    if len(own.heading.text) > LONGEST_TERM:
        raise error(f"the heading of a record's column is longer than {LONGEST_TERM} characters", own.place)
    return next(iter(re.findall(pattern, narrow(own.heading.text))), None)


def _seconds(dt: str) -> float:
    parts = split_quantity(dt)
    scale = {"": 1, "s": 1, "sec": 1, "ms": 0.001}.get(parts[1]) if parts else None
    if not parts or not scale or not 1 / LARGEST_DATUM < float(parts[0]) < LARGEST_DATUM:
        raise error(f"`dt` must be a time above 0, not `{dt}`", place_of(dt), "write it in s, as in `0.01 s`")
    return float(parts[0]) * scale


def _step(time: Field, times: Array) -> float:
    written = _bracketed(time, r"[(\[](.+)[)\]]")
    unit = time.heading.own_unit or ("" if written else "s")
    scale = {"ms": 0.001, "msec": 0.001, "秒": 1.0}.get(written or unit)
    if len(times) < 2 or not (scale or units.converts(unit, "s")):
        raise error("this is not a column of times in s", time.place)
    scale = scale or float(units.convert(np.ones(1), unit, "s")[0])
    step = (times[-1] - times[0]) / (len(times) - 1)
    # Times are rounded as they are printed.
    printed = 10.0 ** -max(len(re.sub(r"^[^.,]*[.,]?|[eE].*", "", cell)) for cell in time.cells[:1000])
    slack = max(step / 500, printed if printed < step / 5 else 0)
    if step <= 0 or (np.abs(times - times[0] - step * np.arange(len(times))) > slack).any():
        steps = np.diff(times)
        at = int(np.abs(steps - np.median(steps)).argmax())
        message = f"the time step is uneven: {show(steps[at])} here, and mostly {show(float(np.median(steps)))}"
        raise error(message, time.locate(at + 1), "resample the record at one time step")
    if step * scale >= _LONGEST_STEP:
        hint = "if these are not seconds, remove the column and give `dt`"
        raise error(f"a time step of {show(step * scale)} s is too long for an earthquake record", time.place, hint)
    if step * scale < 1 / LARGEST_DATUM:
        raise error(f"a time step of {show(step * scale)} s is too short for an earthquake record", time.place)
    return float(f"{step * scale:.10g}")
