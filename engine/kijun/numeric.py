"""Reading, comparing, rounding and showing numbers."""

import math
import re
import unicodedata
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from kijun.limits import LARGEST_EXPONENT, LONGEST_NUMBER

Array = NDArray[Any]
Direction = Literal["nearest", "up", "down"]

EDGE = 1e-12
"""A value this close to an edge, relatively, is on it: 0.6 / 1.5 is a hair below 0.4 in binary."""

_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_BEYOND = {"<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal}

NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
_SIGNED = re.compile(rf"[-+]?{NUMBER}")
_WIDE = Context(prec=700, rounding=ROUND_HALF_UP)
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | {0x3000: 0x20, 0xA0: 0x20, 0x2212: 0x2D}


def narrow(text: str) -> str:
    """Full-width characters as ASCII, one for one. Unlike NFKC, this does not turn 10² into 102."""
    return str(text) if text.isascii() else text.translate(_NARROW)


def parse_number(text: str) -> float | None:
    text = narrow(text).strip()
    if len(text) > LONGEST_NUMBER or not _SIGNED.fullmatch(text) or not math.isfinite(value := float(text)):
        return None
    # A number that comes to 0 may have any exponent, which exact arithmetic would write out.
    return value if value or abs(int(text.lower().partition("e")[2] or 0)) <= LARGEST_EXPONENT else None


def split_quantity(text: str) -> tuple[str, str] | None:
    """The number and the unit (which may be empty) of `27.5 m`."""
    text = narrow(text).strip()
    match = _SIGNED.match(text)
    if not match or parse_number(match[0]) is None:
        return None
    unit = text[match.end() :].strip()
    if unit and not (unit[0].isalpha() or unicodedata.category(unit[0]) == "So" or unit.startswith(("%", "/", "1/"))):
        return None
    return match[0], unit


@lru_cache(maxsize=4096)
def _reach(edge: float, way: float) -> float:
    """The last number in this direction that is on an edge."""

    def is_on(value: float) -> bool:
        return abs(value - edge) <= EDGE * max(abs(value), abs(edge))

    last = edge + math.copysign(EDGE * edge, way)
    while not is_on(last):
        last = math.nextafter(last, -way)
    while is_on(math.nextafter(last, way)):
        last = math.nextafter(last, way)
    return last


def compare(left: Array, sign: str, right: Array) -> Array:
    if left.size == 1 < right.size:
        left, sign, right = right, _MIRRORED.get(sign, sign), left
    if right.size == 1 and right.ndim <= left.ndim and abs(edge := float(right.item())) < 1e300:
        # The same answers as below, in one pass.
        if sign in _BEYOND:
            return np.asarray(_BEYOND[sign](left, _reach(edge, -math.inf if sign in ("<", ">=") else math.inf)))
        on = (left >= _reach(edge, -math.inf)) & (left <= _reach(edge, math.inf))
        return np.asarray(on if sign == "==" else ~on)
    with np.errstate(all="ignore"):
        on = np.abs(left - right) <= EDGE * np.maximum(np.abs(left), np.abs(right))
    if sign in ("==", "!="):
        return np.asarray(on if sign == "==" else ~on)
    beyond = left < right if sign[0] == "<" else left > right
    return np.asarray(beyond | on if sign.endswith("=") else beyond & ~on)


def evenly(start: float, end: float, count: int) -> Array:
    """The whole span could overflow, and a quarter of it cannot."""
    return 4 * np.linspace(start / 4, end / 4, count)


def round_to(values: Array, step: Fraction, direction: Direction = "nearest") -> Array:
    """Decimal rounding to a multiple of `step`. A half goes away from zero; up and down are along the number line."""
    numerator, denominator = float(step.numerator), float(step.denominator)
    with np.errstate(all="ignore"):
        steps = values * denominator / numerator
        slack = np.minimum(np.abs(steps) * EDGE, 1e-3)
        if direction == "nearest":
            whole = np.sign(steps) * np.floor(np.abs(steps) + 0.5 + slack)
        else:
            whole = np.ceil(steps - slack) if direction == "up" else np.floor(steps + slack)
        return np.where(np.abs(steps) < 2.0**52, whole * numerator / denominator + 0.0, values)


def round_figures(values: Array, figures: int, direction: Direction = "nearest") -> Array:
    with np.errstate(all="ignore"):
        magnitudes = np.floor(np.log10(np.abs(values)))
    rounded = np.array(values, dtype=float)
    for magnitude in np.unique(magnitudes[np.abs(magnitudes) < 280]):
        here = magnitudes == magnitude
        rounded[here] = round_to(values[here], Fraction(10) ** (int(magnitude) - figures + 1), direction)
    return rounded


def show(value: float, figures: int = 4) -> str:
    """A number to so many significant figures. One that needs fewer is not padded, and a whole part is not cut."""
    exact = Decimal(f"{value:.{max(figures, 14)}g}")
    if not exact.is_finite():
        return str(value)
    if not exact:
        return "0"
    plain = -4 <= exact.adjusted() < 7
    last = exact.adjusted() - figures + 1
    rounded = exact.quantize(Decimal(1).scaleb(min(last, 0) if plain else last), context=_WIDE)
    if rounded == exact:
        rounded = rounded.normalize(_WIDE)
    return f"{rounded:f}" if plain else f"{rounded:e}".replace("e+", "e")
