"""The functions that a formula may use."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Literal

import numpy as np

from kijun.numeric import Array

_SHORT = 128


@dataclass(frozen=True)
class Function:
    compute: Callable[..., Array]
    arity: int | None = 1
    """None for two or more."""
    sympy: str | None = None
    """The name of sympy's own function, where that computes and fails just as ours does."""
    angle: Literal["takes", "gives", "keeps"] | None = None


def _special(name: str) -> Callable[..., Array]:
    def compute(*arguments: Array) -> Array:
        import scipy.special

        # The t distribution's degrees of freedom come last in a formula, and first in scipy.
        return np.asarray(getattr(scipy.special, name)(*reversed(arguments)))

    return compute


def _tan(angle: Array) -> Array:
    # No float is exactly a right angle, so numpy gives 1.6e16 for one.
    tangent = np.tan(angle)
    is_vast = np.abs(tangent) > 1e14
    return np.where(is_vast, np.nan, tangent) if is_vast.any() else tangent


def _norm_pdf(x: Array) -> Array:
    return np.asarray(np.exp(-x * x / 2) / np.sqrt(2 * np.pi))


FUNCTIONS = {
    "sqrt": Function(np.sqrt, sympy="sqrt"),
    "exp": Function(np.exp, sympy="exp"),
    "ln": Function(np.log, sympy="log"),
    "log10": Function(np.log10),
    "abs": Function(np.abs, sympy="Abs", angle="keeps"),
    "min": Function(lambda *values: reduce(np.minimum, values), None, angle="keeps"),
    "max": Function(lambda *values: reduce(np.maximum, values), None, angle="keeps"),
    "sin": Function(np.sin, sympy="sin", angle="takes"),
    "cos": Function(np.cos, sympy="cos", angle="takes"),
    "tan": Function(_tan, angle="takes"),
    "cot": Function(lambda angle: _tan(np.pi / 2 - angle), angle="takes"),
    "asin": Function(np.arcsin, sympy="asin", angle="gives"),
    "acos": Function(np.arccos, sympy="acos", angle="gives"),
    "atan": Function(np.arctan, sympy="atan", angle="gives"),
    "atan2": Function(np.arctan2, 2, sympy="atan2", angle="gives"),
    "sinh": Function(np.sinh, sympy="sinh"),
    "cosh": Function(np.cosh, sympy="cosh"),
    "tanh": Function(np.tanh, sympy="tanh"),
    "norm_pdf": Function(_norm_pdf),
    "norm_cdf": Function(_special("ndtr")),
    "norm_inv": Function(_special("ndtri")),
    "t_cdf": Function(_special("stdtr"), 2),
    "t_inv": Function(_special("stdtrit"), 2),
}


def _count(_: Array, kept: Array) -> Array:
    return np.asarray(kept.sum(axis=-1, keepdims=True), dtype=float)


def _sum(values: Array, kept: Array) -> Array:
    own = np.where(kept, values, 0.0)
    # einsum is much quicker along short rows, and less exact along long ones.
    return np.asarray(np.einsum("...i->...", own) if own.shape[-1] < _SHORT else own.sum(axis=-1))[..., np.newaxis]


def _mean(values: Array, kept: Array) -> Array:
    return _sum(values, kept) / _count(values, kept)


def _sd(values: Array, kept: Array) -> Array:
    freedom = np.maximum(_count(values, kept) - 1, 0)
    return np.asarray(np.sqrt(_sum((values - _mean(values, kept)) ** 2, kept) / freedom))


REDUCTIONS: dict[str, Callable[[Array, Array], Array]] = {
    "sum": _sum,
    "mean": _mean,
    "sd": _sd,
    "count": _count,
    "cumsum": lambda values, kept: np.where(kept, values, 0.0).cumsum(axis=-1),
    "min": lambda values, kept: np.where(kept, values, np.inf).min(axis=-1, keepdims=True),
    "max": lambda values, kept: np.where(kept, values, -np.inf).max(axis=-1, keepdims=True),
}
"""Functions along the rows that a table keeps."""
