"""From the statistics that a study writes to distributions, with every impossible one an error."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from kijun import units
from kijun.evaluate.given import Reader
from kijun.faults import InputError, Place, error, suggest
from kijun.limits import LARGEST_STATISTIC
from kijun.located import place_of
from kijun.numeric import EDGE, Array, show, split_quantity
from kijun.probability import distributions
from kijun.probability.distributions import Marginal
from kijun.project.reliability.spec import CLIPS, PARETO, Correlation, Distribution
from kijun.rules.names import Definition
from kijun.rules.quantity import Input
from kijun.rules.shapes import Shape

_PLAIN = ("bias", "cov", "shape", "rate", "years")


def is_formula(raw: Any) -> bool:
    """Text that is not a number, with or without a unit."""
    parts = split_quantity(raw) if isinstance(raw, str) else None
    try:
        return isinstance(raw, str) and not (parts and units.measure(parts[1]))
    except units.UnitError:
        return True


def number_in(unit: str, name: str, raw: Any, place: Place | None) -> float:
    definition = Definition("", name, Input.model_construct(), None, "")
    cell = Reader(definition, Shape("number"), lambda: unit).cell(raw, place_of(raw) or place)
    if cell.value is None:
        raise error(f"`{name}` refers to a value that is refused", cell.ref.place if cell.ref else None)
    if abs(value := float(cell.value)) > LARGEST_STATISTIC:
        message = f"`{name}` must be below {LARGEST_STATISTIC:g} in size, not {show(value, 12)}"
        raise error(message, cell.ref.place if cell.ref else place_of(raw) or place)
    return value


def marginal(
    spec: Distribution, unit: str, resolved: Callable[[Any], Any], characteristic: Callable[[], float | None]
) -> Marginal:
    """`resolved` works out a `ref` or a formula."""
    own = {
        key: number_in("" if key in _PLAIN else unit, key, resolved(raw), spec.place)
        for key, raw in spec.parameters.items()
    }

    def wrong(key: str, what: str) -> InputError:
        return error(f"`{key}` must be {what}, not {show(own[key], 12)}", place_of(spec.parameters[key]) or spec.place)

    for key in (key for key in ("sd", "cov") if own.get(key, 0) < 0):
        raise wrong(key, "at least 0")
    for key in (key for key in ("bias", "scale", "rate", "years") if own.get(key, 1) <= 0):
        raise wrong(key, "above 0")
    whole = _unclipped(spec, own, wrong, characteristic)
    if not abs(whole.mean) + whole.sd < 10 * LARGEST_STATISTIC:
        raise error(f"the mean and standard deviation must be below {LARGEST_STATISTIC:g} in size", spec.place)
    least, most = own.get("at_least", -math.inf), own.get("at_most", math.inf)
    if not least <= whole.mean <= most:
        raise error(f"the mean, {show(whole.mean)}, must lie between `at_least` and `at_most`", spec.place)
    return distributions.clipped(whole, least, most) if own.keys() & CLIPS else whole


def _unclipped(
    spec: Distribution,
    own: dict[str, float],
    wrong: Callable[[str, str], InputError],
    characteristic: Callable[[], float | None],
) -> Marginal:
    if spec.distribution == "pareto-maximum":
        if own["rate"] > 1 or not -10 < own["shape"] < 0.5:
            raise wrong("rate", "at most 1") if own["rate"] > 1 else wrong("shape", "above -10 and below 0.5")
        return distributions.pareto_maximum(*(own[key] for key in PARETO))
    if "lower" in own:
        if own["upper"] < own["lower"]:
            raise wrong("upper", "at least `lower`")
        return distributions.uniform((own["lower"] + own["upper"]) / 2, (own["upper"] - own["lower"]) / math.sqrt(12))
    if "bias" in own:
        if (value := characteristic()) is None:
            raise error("there is no single value for `bias` to multiply", spec.place, "write `mean`, or use `times`")
        if not value and "cov" in own:
            return distributions.normal(0, 0)
        own["mean"] = own["bias"] * value
    mean, has_sd = own["mean"], bool(own.keys() & {"sd", "cov"})
    if mean <= 0 and (spec.distribution == "lognormal" or not has_sd):
        raise error(f"the mean of this `{spec.distribution}` variable must be above 0, not {show(mean)}", spec.place)
    if mean == 0 and own.get("cov"):
        raise error("`cov` says nothing of a variable whose mean is 0", place_of(spec.cov), "write `sd`")
    sd = own.get("sd", own.get("cov", 1) * abs(mean))
    if spec.distribution == "lognormal" and sd > 1e6 * mean:
        raise error("a `lognormal` variable cannot scatter so much beside its mean", spec.place)
    return distributions.BY_MOMENTS[spec.distribution if sd else "normal"](mean, sd)


def mixing(correlations: Sequence[Correlation], marginals: Mapping[str, Marginal]) -> Array | None:
    if not correlations:
        return None
    names, matrix, seen = list(marginals), np.eye(len(marginals)), set()
    for each in correlations:
        for name in each.between:
            if name not in marginals:
                raise error(f"`{name}` is not under `random`", place_of(name), suggest(name, names))
            if marginals[name].sd <= EDGE * abs(marginals[name].mean):
                raise error(f"`{name}` is constant, so it has no correlation", place_of(name))
        if len(pair := frozenset(each.between)) == 1 or pair in seen:
            raise error("a correlation is between two variables, and is given once", each.place)
        seen.add(pair)
        one, other = (marginals[name] for name in each.between)
        least, most = (distributions.correlation(one, other, end) for end in (-1, 1))
        if not least < each.rho < most:
            raise error(f"these distributions allow a `rho` only from {show(least, 3)} to {show(most, 3)}", each.place)
        i, j = map(names.index, each.between)
        matrix[i, j] = matrix[j, i] = distributions.normal_correlation(one, other, each.rho) if each.rho else 0
    if np.linalg.eigvalsh(matrix)[0] < 1e-9:
        hint = "the matrix is not positive definite; a pair that is not listed has 0"
        raise error("these correlations cannot all hold together", correlations[-1].place, hint)
    return np.linalg.cholesky(matrix)
