"""Distributions, each as a function of a standard normal variable."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from kijun.numeric import Array

_GRID = np.linspace(-12, 12, 2401)
_WEIGHTS = np.exp(-(_GRID**2) / 2) / np.exp(-(_GRID**2) / 2).sum()
_STEP = 1e-5


@dataclass(frozen=True)
class Marginal:
    at: Callable[[Array], Array]
    """The value that has the same probability below it as a standard normal one."""
    mean: float
    sd: float


def below(z: Array | float) -> Array:
    from scipy.special import ndtr

    return np.asarray(ndtr(z))


def _log_below(z: Array) -> Array:
    """As exact in the upper tail as in the lower."""
    from scipy.special import log_ndtr

    return np.asarray(log_ndtr(z))


def _identity(z: Array) -> Array:
    return z


def _linear(start: float, scale: float, of: Callable[[Array], Array], z: Array) -> Array:
    return start + scale * of(z)


def _exponent(start: float, scale: float, z: Array) -> Array:
    return np.asarray(np.exp(start + scale * z))


def _gumbel(z: Array) -> Array:
    return np.asarray(-np.log(-_log_below(z)))


def _exponential(z: Array) -> Array:
    return -_log_below(-z)


def _pareto(shape: float, rate: float, years: float, z: Array) -> Array:
    """Below the threshold the distribution says nothing, so there it is the threshold."""
    with np.errstate(all="ignore"):
        rarity = np.maximum(np.log(rate / -np.expm1(_log_below(z) / years)), 0)
        return np.asarray(np.expm1(shape * rarity) / shape if shape else rarity)


def normal(mean: float, sd: float) -> Marginal:
    return Marginal(partial(_linear, mean, sd, _identity), mean, sd)


def lognormal(mean: float, sd: float) -> Marginal:
    variance = math.log1p((sd / mean) ** 2)
    return Marginal(partial(_exponent, math.log(mean) - variance / 2, math.sqrt(variance)), mean, sd)


def gumbel(mean: float, sd: float) -> Marginal:
    scale = sd * math.sqrt(6) / math.pi
    return Marginal(partial(_linear, mean - np.euler_gamma * scale, scale, _gumbel), mean, sd)


def uniform(mean: float, sd: float) -> Marginal:
    return Marginal(partial(_linear, mean - math.sqrt(3) * sd, math.sqrt(12) * sd, below), mean, sd)


def exponential(mean: float, sd: float) -> Marginal:
    return Marginal(partial(_linear, mean - sd, sd, _exponential), mean, sd)


def pareto_maximum(threshold: float, scale: float, shape: float, rate: float, years: float) -> Marginal:
    return _by_quadrature(partial(_linear, threshold, scale, partial(_pareto, shape, rate, years)))


def _by_quadrature(at: Callable[[Array], Array]) -> Marginal:
    with np.errstate(all="ignore"):
        values = at(_GRID)
        mean = float(values @ _WEIGHTS)
        return Marginal(at, mean, math.sqrt((values - mean) ** 2 @ _WEIGHTS))


def _clipped(at: Callable[[Array], Array], least: float, most: float, z: Array) -> Array:
    return at(z).clip(least, most)


def clipped(whole: Marginal, least: float, most: float) -> Marginal:
    return _by_quadrature(partial(_clipped, whole.at, least, most)) if whole.sd else whole


BY_MOMENTS = {each.__name__: each for each in (normal, lognormal, gumbel, uniform, exponential)}


def correlation(one: Marginal, other: Marginal, normals: float) -> float:
    """Of two variables whose standard normals have this correlation."""
    z, weights = np.polynomial.hermite_e.hermegauss(48)
    weights = np.outer(weights, weights) / weights.sum() ** 2
    with np.errstate(all="ignore"):
        both = one.at(z[:, np.newaxis] + 0 * z), other.at(normals * z[:, np.newaxis] + math.sqrt(1 - normals**2) * z)
        x, y = ((each - (each * weights).sum()) / own.sd for each, own in zip(both, (one, other), strict=True))
        return float((x * y * weights).sum() / np.sqrt((x * x * weights).sum() * (y * y * weights).sum()))


def normal_correlation(one: Marginal, other: Marginal, wanted: float) -> float:
    """The inverse of `correlation`, as in Nataf's model."""
    low, high = -1.0, 1.0
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if correlation(one, other, middle) < wanted else (low, middle)
    return (low + high) / 2


@dataclass(frozen=True, eq=False)
class Joint:
    """Variables as a function of independent standard normals, `u`. Arrays are by variable and case."""

    marginals: Sequence[Marginal]
    mixing: Array | None = None
    """The Cholesky factor of the correlations among the normals."""

    def normals(self, u: Array) -> Array:
        return u if self.mixing is None else np.asarray(np.einsum("ij,jk->ik", self.mixing, u))

    def values(self, z: Array) -> list[Array]:
        with np.errstate(all="ignore"):
            return [each.at(own) for each, own in zip(self.marginals, z, strict=True)]

    def slopes(self, z: Array) -> Array:
        with np.errstate(all="ignore"):
            return np.asarray((np.array(self.values(z + _STEP)) - np.array(self.values(z - _STEP))) / (2 * _STEP))
