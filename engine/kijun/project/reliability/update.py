"""The `update` study: a mean after tests, by Bayes' rule on weighted samples of any prior."""

from dataclasses import dataclass, field

import numpy as np

from kijun.faults import error
from kijun.language import phrase
from kijun.numeric import Array, show
from kijun.probability.distributions import Marginal
from kijun.probability.sampling import generator
from kijun.project.model import Study
from kijun.project.reliability.spec import Update
from kijun.project.reliability.statistics import marginal, number_in
from kijun.project.worked import Host, Quantity, Studied
from kijun.rules.unit import known_unit

PERCENTILES = (5, 50, 95)
_TOO_FEW, _FEW = 20, 1000
_BINS = 80


@dataclass(eq=False, kw_only=True)
class Updated(Studied):
    prior: Marginal
    tests: list[float]
    scatter: float
    unit: str
    densities: dict[str, tuple[Array, Array]] = field(default_factory=dict)


def run_update(host: Host, name: str, study: Study, spec: Update) -> Updated:
    unit = known_unit(spec.unit) if spec.unit else ""
    prior = marginal(spec.prior, unit, host.resolved, lambda: None)
    tests = [number_in(unit, "tests", host.resolved(each), spec.place) for each in spec.tests]
    is_relative = spec.sd is None
    key = "cov" if is_relative else "sd"
    scatter = number_in("" if is_relative else unit, key, host.resolved(getattr(spec, key)), spec.place)
    if scatter <= 0 or (spec.scatter == "lognormal" and min(tests) <= 0):
        raise error("the scatter must be above 0, and so must `lognormal` tests", spec.place)
    found = Updated(name, study, prior=prior, tests=tests, scatter=scatter, unit=unit)
    means = np.sort(prior.at(generator(spec.seed).standard_normal(spec.samples)))
    with np.errstate(all="ignore"):
        centre, sd, seen = means, scatter * np.abs(means) if is_relative else scatter, np.array(tests)
        if spec.scatter == "lognormal":
            sd = np.sqrt(np.log1p((sd / means) ** 2))
            centre, seen = np.log(means) - sd**2 / 2, np.log(seen)
        logs = -len(seen) * (np.log(sd) + (seen.var() + (seen.mean() - centre) ** 2) / (2 * sd**2))
        weights = np.nan_to_num(np.exp(logs - np.nan_to_num(logs, nan=-np.inf).max()))
        weights /= weights.sum()
        effective = float(np.nan_to_num(1 / (weights @ weights)))
    found.values |= dict.fromkeys(("mean", "sd"), Quantity(None, unit))
    if effective < _FEW:
        remarks = found.refusals if effective < _TOO_FEW else found.warnings
        remarks.append(phrase("few_effective", count=show(round(effective))))
    if not found.refusals:
        mean = float(weights @ means)
        own = {"mean": mean, "sd": float(np.sqrt(weights @ (means - mean) ** 2))}
        own |= {f"p{each}": float(np.interp(each / 100, weights.cumsum(), means)) for each in PERCENTILES}
        found.values |= {key: Quantity(value, unit) for key, value in own.items()}
        found.values["effective_samples"] = Quantity(effective)
        for key, each in (("prior", np.full(len(means), 1 / len(means))), ("posterior", weights)):
            low, high = np.interp([0.001, 0.999], each.cumsum(), means)
            if high - low > 1e-9 * abs(high):
                shares, edges = np.histogram(means, _BINS, (low, high), weights=each)
                found.densities[key] = (edges[1:] + edges[:-1]) / 2, shares / np.diff(edges)
    return found
