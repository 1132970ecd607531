"""Units as engineers type them, and conversion between them."""

import re
import unicodedata
from collections.abc import Mapping
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from kijun.limits import MOST_UNIT_POWERS
from kijun.numeric import Array

_DEFINITIONS = Path(__file__).with_name("units.txt")
_FACTOR = re.compile(r"([A-Za-z]+)(?:\^?(-?[1-9]))?")
_SPELLINGS = {"%": "percent", "°": "deg", "度": "deg", "μm": "um", "**": "^", "−": "-", "·": "*", "・": "*", "⋅": "*"}
_RAISED = str.maketrans("-123456789", "⁻¹²³⁴⁵⁶⁷⁸⁹")
_WHY_NOT = {"in": "write `inch`"}


class UnitError(ValueError):
    """A unit is unknown, or is of another dimension than the one wanted."""


@cache
def _registry() -> Any:
    import pint

    # Fractions keep conversions such as kPa to kN/m2 exact.
    return pint.UnitRegistry(str(_DEFINITIONS), non_int_type=Fraction)


@cache
def known() -> Mapping[str, str]:
    """Each spelling, with its definition. pint is slow to import, so it waits until two units differ."""
    lines = (line.partition("#")[0].split("=") for line in _DEFINITIONS.read_text(encoding="utf-8").splitlines())
    return {name.strip(): line[1] for line in lines if line[1:] for name in (line[0], *line[2:])}


@cache
def powers(unit: str) -> tuple[tuple[str, int], ...]:
    """The factors of a unit. Everything after a `/` divides, so `kN/m*s` is kN/(m·s)."""
    text = unicodedata.normalize("NFKC", unit).replace("∕", "/").strip()
    for typed, meant in _SPELLINGS.items():
        text = text.replace(typed, meant)
    if text in ("", "-", "1"):
        return ()
    found = []
    for index, part in enumerate(text.split("/")):
        part = part.strip().removeprefix("(").removesuffix(")")
        if index == 0 and part in ("", "1"):
            continue
        for factor in re.split(r"\s*[*.]\s*|\s+", part):
            match = _FACTOR.fullmatch(factor)
            if not match or match[1] not in known():
                alike = [name for name in sorted(known()) if match and name.casefold() == match[1].casefold()]
                advice = f"did you mean `{alike[0]}`?" if alike else _WHY_NOT.get(factor, "")
                raise UnitError(f"unknown unit `{unit}`" + (f": {advice}" if advice else ""))
            found.append((match[1], int(match[2] or 1) * (-1 if index else 1)))
    if sum(abs(power) for _, power in found) > MOST_UNIT_POWERS:
        raise UnitError(f"the powers in a unit may add up to {MOST_UNIT_POWERS}")
    return tuple(found)


@cache
def measure(unit: str) -> tuple[Fraction, Any]:
    """A unit's size in base units, and its dimension."""
    quantity = _registry().Quantity(Fraction(1))
    for name, power in powers(unit):
        quantity = quantity * _registry().Quantity(Fraction(1), name) ** power
    return Fraction(quantity.to_root_units().magnitude), quantity.dimensionality


def converts(unit: str, to: str) -> bool:
    return unit == to or powers(unit) == powers(to) or bool(measure(unit)[1] == measure(to)[1])


def same(unit: str, other: str) -> bool:
    return unit == other or powers(unit) == powers(other) or measure(unit) == measure(other)


def convert(values: Array, unit: str, to: str) -> Array:
    if not converts(unit, to):
        have, want = (f"`{each}`" if powers(each) else "a plain number" for each in (unit, to))
        is_weight = converts(f"m*{unit}/s2", to) if powers(unit) else False
        raise UnitError(f"{have} does not convert to {want}" + "; a weight is in `kgf` or `tf`" * is_weight)
    if same(unit, to):
        return values
    ratio = measure(unit)[0] / measure(to)[0]
    # Dividing by 1000 gives the nearest float to 7500 mm in m; multiplying by 0.001 need not.
    with np.errstate(over="ignore"):
        return values / float(ratio.denominator) if ratio.numerator == 1 else values * float(ratio)


@cache
def angle(unit: str) -> str | None:
    """`deg` or `rad` if the unit is one of them."""
    if not any(re.search(r"\b(angle|rad|deg)\b", known()[name]) for name, _ in powers(unit)):
        return None
    return unit if unit in ("deg", "rad") else next((name for name in ("deg", "rad") if same(unit, name)), None)


def divided(unit: str, by: str) -> str:
    return f"{unit or 1}/{by}"


def pretty(unit: str) -> str:
    """A unit as it is printed: `kN/m2` is kN/m²."""
    if angle(unit) == "deg":
        return "°"
    raised = re.sub(r"(?<=[A-Za-z])(?:\^|\*\*)?(-?\d)", lambda match: match[1].translate(_RAISED), unit)
    return raised.replace("*", "·") if unit and powers(unit) else ""
