"""One given value, checked and converted to its declared unit."""

import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from decimal import Decimal
from numbers import Real
from typing import Any

import numpy as np

from kijun import units
from kijun.faults import Faults, InputError, Place, error, suggest
from kijun.formula.tree import Number
from kijun.language import Text
from kijun.located import Items, place_of
from kijun.numeric import Array, compare, narrow, show, split_quantity
from kijun.rules.names import Definition
from kijun.rules.quantity import Input
from kijun.rules.shapes import Shape
from kijun.schema import FLAGS

Plain = float | bool | str
BLANK: dict[str, Plain] = {"number": np.nan, "flag": False, "option": ""}
_MOST_FAULTS = 20
_PATH = re.compile(r"[^\W\d][\w-]*(\.[\w-]+)+")


@dataclass(frozen=True)
class Referred:
    """Another calculation's value, or the reason why it has none."""

    path: str
    value: Plain | None
    unit: str
    refusal: Text | None
    place: Place | None
    columns: Mapping[str, tuple[Array, str]] | None = None
    """For a table, each column's values and unit."""


@dataclass(frozen=True)
class Cell:
    """One value, and how it came."""

    value: Plain | None
    digits: str | None = None
    """As typed, if that is in the declared unit."""
    typed: str | None = None
    """As typed with its unit, if it was converted."""
    ref: Referred | None = None


@dataclass(frozen=True, eq=False)
class Given:
    data: Array
    cells: Sequence[Cell] = ()
    """One, or one for each row; none for an array from Python."""
    present: Array = field(default_factory=lambda: np.ones((1, 1), dtype=bool))
    refs: Mapping[int, Referred] = field(default_factory=dict)
    """By row."""


def is_array(raw: Any) -> bool:
    """Only Python gives arrays of cases."""
    return not isinstance(raw, str | Items) and (isinstance(raw, list | tuple | range) or getattr(raw, "ndim", 0) > 0)


@dataclass(frozen=True)
class Reader:
    """Reads the values of one rule, input or column."""

    definition: Definition
    shape: Shape
    unit: Callable[[], str]
    """Asked only when needed, since it may rest on an option that was not given."""

    def cells(self, raws: Sequence[Any], places: Sequence[Place | None]) -> Given:
        """None stands for a blank cell."""
        faults, cells = Faults(), []
        for raw, place in zip(raws, places, strict=True):
            with faults.gather():
                cells.append(Cell(None) if raw is None else self.cell(raw, place_of(raw) or place))
            if len(faults.found) >= _MOST_FAULTS:
                break
        faults.raise_any()
        blank = BLANK[self.shape.kind]
        data = np.array([[blank if cell.value is None else cell.value for cell in cells]])
        present = np.array([[cell.value is not None or cell.ref is not None for cell in cells]])
        return Given(data, cells, present, {row: cell.ref for row, cell in enumerate(cells) if cell.ref})

    def unlimited(self) -> "Reader":
        """For a difference between two values, such as a step."""
        return replace(self, definition=replace(self.definition, spec=Input.model_construct()))

    def cell(self, raw: Any, place: Place | None, unit: str | None = None) -> Cell:
        raw = raw.item() if isinstance(raw, np.generic | np.ndarray) and raw.ndim == 0 else raw
        if isinstance(raw, Referred):
            if raw.columns is not None:
                raise error(f"`{raw.path}` is a table, and one value is needed", raw.place)
            if raw.value is None:
                return Cell(None, ref=raw)
            cell = self.cell(raw.value, raw.place, raw.unit)
            return Cell(cell.value, typed=cell.typed, ref=raw)
        if self.shape.kind == "number":
            return self.number(raw, place, unit)
        text = str(raw).lower() if isinstance(raw, bool) else show(raw) if isinstance(raw, float) else str(raw).strip()
        text = text if text in self.shape.options else narrow(text)
        if self.shape.kind == "flag":
            if text.lower() not in FLAGS:
                raise self.wrong("`true` or `false`", raw, place)
            return Cell(FLAGS[text.lower()])
        if text not in self.shape.options:
            raise self.wrong("one of its options", raw, place, suggest(text, self.shape.options))
        return Cell(text)

    def number(self, raw: Any, place: Place | None, unit: str | None) -> Cell:
        text = raw if isinstance(raw, str) else ""
        if isinstance(raw, Real | Decimal) and not isinstance(raw, bool):
            with suppress(OverflowError):
                text = repr(float(raw))
        parts = split_quantity(text)
        if not parts:
            hint = f"for another calculation's value, write {{ref: {text}}}" if _PATH.fullmatch(text) else ""
            raise self.wrong(
                "a number", raw, place, "write decimals with a point, and no commas" if "," in text else hint
            )
        digits, unit = parts[0], parts[1] or unit
        data = np.array([[float(digits)]])
        shown = digits if isinstance(raw, str) else show(float(digits), 12)
        cell = Cell(float(digits), shown)
        try:
            if unit is not None and not units.same(unit, self.unit()):
                data = units.convert(data, unit, self.unit())
                cell = Cell(data.item(), typed=f"{shown} {units.pretty(unit)}".strip())
        except units.UnitError as caught:
            hint = f"`{self.definition.name}` " + (f"is in `{self.unit()}`" if self.unit() else "has no unit")
            raise error(f"wrong unit: {caught}", place, hint) from None
        if broken := self.broken(data):
            raise self.wrong(broken[0], raw, place)
        return cell

    def broken(self, data: Array) -> tuple[str, int] | None:
        """What the first bad number should have been, and its index."""
        spec = self.definition.spec
        tests = [("a finite number", np.isfinite(data))]
        for sign, words, limit in spec.limits():
            if isinstance(limit, Number):
                tests.append((f"{words} {limit.digits}", compare(data, sign, np.array(limit.value))))
        if spec.integer:
            tests.append(("a whole number", data == np.rint(data)))
        return next(((words, int(good.argmin())) for words, good in tests if not good.all()), None)

    def array(self, raw: Any, ndim: int) -> Array:
        """An array from Python, of cases (`ndim` 1) or of cases by rows (2)."""
        if np.ma.is_masked(raw) or hasattr(raw, "units"):
            raise error(f"`{self.definition.name}` must be a plain array, with no mask or unit of its own")
        array = np.asarray(raw, dtype=object if isinstance(raw, list | tuple) and ndim == 1 else None)
        if array.ndim != ndim:
            raise error(f"`{self.definition.name}` must be one value, or a flat array with one for each case")
        if array.dtype.kind == "O" and set(map(type, array.flat)) <= {float, int}:
            with suppress(OverflowError):
                array = array.astype(float)
        if self.shape.kind == "number" and array.dtype.kind in "fiu":
            array = array.astype(float, copy=False)
            if broken := self.broken(array):
                raise self.wrong(broken[0], array.flat[broken[1]], None, _index(broken[1], array))
            return array
        is_flags = self.shape.kind == "flag" and array.dtype.kind == "b"
        if is_flags or (array.dtype.kind == "U" and np.isin(array, self.shape.options).all()):
            return array
        values = []
        for index, each in enumerate(array.flat):
            try:
                values.append(self.cell(each, None).value)
            except InputError as caught:
                raise error(f"{str(caught).removeprefix('error: ')} ({_index(index, array)})") from None
        return np.array(values).reshape(array.shape)

    def wrong(self, wanted: str, raw: Any, place: Place | None, hint: str = "") -> InputError:
        found = "a list" if isinstance(raw, list) else "`key: value` pairs" if isinstance(raw, dict) else f"`{raw}`"
        return error(f"`{self.definition.name}` must be {wanted}, not {found}", place, hint)


def _index(flat: int, array: Array) -> str:
    return f"at index {', '.join(str(int(each)) for each in np.unravel_index(flat, array.shape))}"
