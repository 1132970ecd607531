"""A column of text as numbers: decimal marks, units in cells, and cells that hold no number."""

import re
from collections.abc import Sequence
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from typing import Literal
from weakref import WeakKeyDictionary

import numpy as np

from kijun import units
from kijun.faults import error
from kijun.limits import LARGEST_DATUM, LONGEST_TERM
from kijun.numeric import Array, narrow, parse_number, split_quantity
from kijun.readers.data import DataTable, Field, Stored
from kijun.readers.vocabulary import DITTO, MISSING

Mark = Literal["point", "comma"]

_NOT_PLAIN = re.compile(r"[^0-9.eE+\-\n]")
_DIGITS = re.compile(r"\d(?:[\d.,]|[ '’\u202f\u2009](?=\d{3}(?!\d)))*")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_FORMS = {
    "point": re.compile(r"(\d+|[1-9]\d{0,2}([, '’\u202f\u2009]\d{3})+)(\.\d*)?"),
    "comma": re.compile(r"(\d+|[1-9]\d{0,2}([. '’\u202f\u2009]\d{3})+)(,\d+)?"),
}
TOO_LARGE = f"is beyond ±{LARGEST_DATUM:g}"
_CORRECT = "correct it, or `exclude` the row with a reason"
_SIGNS = {"point": ".", "comma": ","}
_POWER = re.compile(r"\s*[x×*]\s*10(?:\^\(?([-+]?\d+)\)?|(-\d+)|([⁻⁺]?[⁰¹²³⁴-⁹]+))")
_LOWERED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_SMALLEST_MISSING = -999
_VOTES: WeakKeyDictionary[DataTable, dict[Field, dict[str, int]]] = WeakKeyDictionary()
"""Each column of a table asks about them all."""


def are_plain(cells: Sequence[str]) -> bool:
    """Whether cells hold nothing but digits, points, signs and exponents."""
    return not _NOT_PLAIN.search("\n".join(cells))


@dataclass(frozen=True, eq=False)
class Numbers:
    """Some rows of a column. The keys of each mapping are positions in `values`."""

    values: Array
    """NaN where a cell is missing or bad."""
    digits: Sequence[str]
    """As typed, with a decimal point."""
    unit: str | None = None
    """That of `digits`, if they were converted."""
    typed: dict[int, str] = field(default_factory=dict)
    """What a cell said, where that is more than its digits."""
    bad: dict[int, tuple[str, str]] = field(default_factory=dict)
    """What is wrong with a cell, and a hint."""


@dataclass(frozen=True)
class Marks:
    """What a column's points and commas mean."""

    decimal: Mark
    is_sure: bool
    """Whether the decimal mark may be trusted before three digits."""
    has_groups: bool
    """Whether the other mark may be taken to part thousands."""

    def plain(self, cell: str) -> str:
        """The cell with a decimal point and no groups. Raises ValueError, with a hint, where that would be a guess."""
        return cell if isinstance(cell, Stored) else _DIGITS.sub(self._plain, narrow(cell))

    def _plain(self, match: re.Match[str]) -> str:
        text, sign = match[0], _SIGNS[self.decimal]
        if _EITHER.fullmatch(text) and not (self.is_sure if sign in text else self.has_groups):
            whole, part = re.sub("[.,]", "", text), text.replace(",", ".")
            hint = "say which beside `file`: `decimal: point` or `decimal: comma` names the decimal mark"
            raise ValueError(f"is ambiguous: it could be {whole} or {part}", hint)
        if not _FORMS[self.decimal].fullmatch(text):
            if any(form.fullmatch(text) for form in _FORMS.values()):
                hint = "correct it, or give `decimal: point` or `decimal: comma` beside `file`"
                raise ValueError(f"is not written with a decimal {self.decimal}, as other numbers are", hint)
            return text
        return re.sub(rf"[^\d{sign}]", "", text).replace(",", ".")


def marks(table: DataTable, own: Field, stated: Mark | None) -> Marks:
    """`1,234` is read only where other cells show which it is."""
    if stated or not table.is_plain:
        return Marks(stated if stated and table.is_plain else "point", True, True)
    if table not in _VOTES:
        may_have_commas = table.separator == ";" or any("," in narrow("".join(each.cells)) for each in table.fields)
        _VOTES[table] = {each: _votes(each.cells) for each in table.fields} if may_have_commas else {}
    if not (votes := _VOTES[table]):
        return Marks("point", True, False)
    point, comma = (sum(vote[mark] for vote in votes.values()) for mark in ("point", "comma"))
    mine = votes.get(own) or _votes(own.cells)
    if mine["point"] or mine["comma"]:
        point, comma = mine["point"], mine["comma"]
    decimal: Mark = "comma" if comma > point else "point"
    is_sure = bool(point or comma) or table.separator != ";"
    return Marks(decimal, is_sure, any(vote[f"{decimal} groups"] for vote in votes.values()))


def sampled_marks(cells: Sequence[str], separator: str | None) -> Marks:
    """For a table that is not read whole, from its first cells."""
    votes = _votes(cells)
    decimal: Mark = "comma" if votes["comma"] > votes["point"] else "point"
    return Marks(decimal, bool(votes["comma"] or votes["point"]) or separator != ";", bool(votes[f"{decimal} groups"]))


def _votes(cells: Sequence[str]) -> dict[str, int]:
    """How many of a column's numbers can only have a decimal point or comma, and how many of those have groups."""
    votes = dict.fromkeys(("point", "comma", "point groups", "comma groups"), 0)
    for cell in set(cells):
        text = narrow(cell).lstrip("+-")
        match = None if isinstance(cell, Stored) else _DIGITS.match(text)
        fits = [mark for mark, form in _FORMS.items() if match and form.fullmatch(match[0])]
        if match and len(fits) == 1 and not re.search(r"[^\W\d]{5}|[\u3040-\u9fff]", text):
            votes[fits[0]] += 1
            votes[f"{fits[0]} groups"] += (",", ".")[fits[0] == "comma"] in match[0]
    return votes


def read_numbers(cells: list[str], how: Marks, unit: str | None, wanted: str) -> Numbers:
    """The cells in the unit `wanted`. `unit` is that of a cell which has none of its own."""
    found = _all_plain(cells, how) or _one_by_one(cells, how, unit or wanted)
    if unit is None or units.same(unit, wanted):
        return found
    with np.errstate(over="ignore"):
        values = units.convert(found.values, unit, wanted)
    too_large = dict.fromkeys(np.flatnonzero(np.abs(values) > LARGEST_DATUM).tolist(), (TOO_LARGE, _CORRECT))
    values[list(too_large)] = np.nan
    return Numbers(values, found.digits, unit, found.typed, found.bad | too_large)


def _all_plain(cells: list[str], how: Marks) -> Numbers | None:
    if how.decimal == "comma":
        if any("." in cell for cell in cells):
            return None
        cells = [cell.replace(",", ".") for cell in cells]
    if how.is_sure and are_plain(cells):
        with suppress(ValueError):
            values = np.fromiter((float(cell or "nan") for cell in cells), float, len(cells))
            if not ((values > LARGEST_DATUM) | (values <= _SMALLEST_MISSING)).any():
                return Numbers(values, cells)
    return None


def _one_by_one(cells: list[str], how: Marks, unit: str) -> Numbers:
    digits = list(cells)
    found = Numbers(np.full(len(cells), np.nan), digits)
    for index, cell in enumerate(cells):
        try:
            text = how.plain(cell)
            if not MISSING.fullmatch(text):
                digits[index], found.values[index], own = quantity(text, unit)
                if own:
                    found.typed[index] = f"{digits[index]} {units.pretty(own)}"
        except ValueError as caught:
            found.bad[index] = caught.args[0], caught.args[1] if len(caught.args) > 1 else ""
    return found


def quantity(text: str, unit: str) -> tuple[str, float, str | None]:
    """The digits of a cell, its value in `unit`, and its own unit if that is another. Raises ValueError."""
    if len(text) > LONGEST_TERM:
        raise ValueError("is not a number", _CORRECT)
    text = _POWER.sub(lambda match: "e" + (match[1] or match[2] or match[3]).translate(_LOWERED), text)
    parts = split_quantity(re.sub(r"^'|(?<=^[-+])\s+", "", re.sub("^[▲△]", "-", text)))
    if re.search(r"^[<>≦≧≤≥]|(以上|以下|未満|\+)$", text):
        raise ValueError("is a bound, not a number", _CORRECT)
    if re.fullmatch(r"\d+\s*/\s*\d+", text):
        raise ValueError("is a fraction or a refusal, not a number", _CORRECT)
    if not parts:
        if text.startswith("="):
            raise ValueError("is a formula with no saved result", "open the workbook, and save it again")
        raise ValueError("is a ditto mark, not a number" if text in DITTO else "is not a number", _CORRECT)
    try:
        own = None if not parts[1] or units.same(parts[1], unit) else parts[1]
        with np.errstate(over="ignore") if own else nullcontext():
            value = float(units.convert(np.array(float(parts[0])), own, unit)) if own else float(parts[0])
    except units.UnitError as caught:
        raise ValueError(f"is not a number in `{unit or '-'}`: {caught}", _CORRECT) from None
    if abs(value) > LARGEST_DATUM:
        raise ValueError(TOO_LARGE, _CORRECT)
    return parts[0], value, own


def datum(text: str) -> float | None:
    """A plain number, if it is within the limit."""
    number = parse_number(text)
    return number if number is not None and abs(number) <= LARGEST_DATUM else None


def require_all(found: Numbers, own: Field, what: str) -> Array:
    """The values of a whole column in which nothing may be missing."""
    for index in np.flatnonzero(np.isnan(found.values))[:1].tolist():
        why, hint = found.bad.get(index, ("is missing", ""))
        shown = f" `{own.cells[index]}`" if own.cells[index] else ""
        raise error(f"this {what}{shown} {why}", own.locate(index), "" if "exclude" in hint else hint)
    return found.values
