"""How the studies with random values are written."""

from typing import Annotated, Literal

from pydantic import Field

from kijun.faults import error
from kijun.limits import (
    MOST_FACTORS,
    MOST_KEPT_SAMPLES,
    MOST_SAMPLES,
    MOST_SIMULATED_ROWS,
    MOST_SIMULATED_SIZES,
    MOST_SIMULATED_TESTS,
    MOST_VARIABLES,
)
from kijun.located import place_of
from kijun.rules.fields import Formula, Numeral
from kijun.schema import Model, Prose, Raw, Real, Several, Whole, Word, one_of_keys

PARETO = ("threshold", "scale", "shape", "rate", "years")
_LARGEST_BETA = 100
CLIPS = ("at_least", "at_most")
PARAMETERS = ("mean", "bias", "sd", "cov", "lower", "upper", *PARETO, *CLIPS)


class Distribution(Model):
    distribution: Literal["normal", "lognormal", "gumbel", "uniform", "exponential", "pareto-maximum"]
    mean: Raw = None
    bias: Raw = None
    sd: Raw = None
    cov: Raw = None
    lower: Raw = None
    upper: Raw = None
    threshold: Raw = None
    scale: Raw = None
    shape: Raw = None
    rate: Raw = None
    years: Raw = None
    at_least: Raw = None
    at_most: Raw = None

    @property
    def parameters(self) -> dict[str, Raw]:
        return {key: getattr(self, key) for key in PARAMETERS if key in self.model_fields_set}

    def verify(self) -> None:
        own, kind = self.parameters, self.distribution
        for key in (key for key, raw in own.items() if raw is None):
            raise error(f"`{key}` has no value", self.place)
        needed: tuple[str, ...] = PARETO
        if kind == "uniform" and own.keys() & {"lower", "upper"}:
            needed = ("lower", "upper")
        elif kind != "pareto-maximum":
            needed = (one_of_keys(self, ("mean", "bias"), f"a `{kind}` variable"),)
            if kind != "exponential" or own.keys() & {"sd", "cov"}:
                needed += (one_of_keys(self, ("sd", "cov"), f"a `{kind}` variable"),)
        for key in (key for key in own if key not in (*needed, *CLIPS)):
            raise error(f"`{key}` has no part in this `{kind}` variable", place_of(own[key]) or self.place)
        for key in (key for key in needed if key not in own):
            raise error(f"`{key}` is missing", self.place)


class Variable(Distribution):
    label: Prose | None = None
    unit: Word | None = None
    times: Several[Word] = ()
    replaces: Word | None = None
    row: Word | None = None
    where: Formula | None = None
    group: Word | None = None

    def verify(self) -> None:
        super().verify()
        if self.times and self.replaces:
            raise error("a variable has `times` or `replaces`, not both", self.place)


class Correlation(Model):
    between: Annotated[tuple[Word, ...], Field(min_length=2, max_length=2)]
    rho: Real

    def verify(self) -> None:
        if not -1 < self.rho < 1:
            hint = "for values that move as one, list them under one variable's `times`"
            raise error("`rho` must be above -1 and below 1", self.place, hint)


class Sampled(Model):
    samples: Whole = 100_000
    seed: Whole = 0

    def check_samples(self, most: int) -> None:
        if not 2 <= self.samples <= most or self.seed < 0:
            raise error(f"`samples` must be from 2 to {most}, and `seed` at least 0", self.place)


class Reliability(Sampled):
    of: Word | None = None
    inputs: dict[Word, Raw] = Field(default_factory=dict)
    margin: Formula
    random: dict[Word, Variable] = Field(min_length=1, max_length=MOST_VARIABLES)
    correlations: Several[Correlation] = ()
    method: Literal["form", "monte-carlo", "importance-sampling"] = "form"
    over: dict[Word, Raw] = Field(default_factory=dict, max_length=1)

    def verify(self) -> None:
        self.check_samples(MOST_SAMPLES)


class Sizing(Model):
    input: Word
    start: Word = Field(alias="from")
    to: Word


class Edition(Model):
    standard: Word
    edition: Word


class Calibration(Model):
    reliability: Word
    target: Real
    method: Literal["least-squares", "design-value"] = "least-squares"
    factors: Raw
    design: Sizing
    situations: tuple[dict[Word, Raw], ...] = ()
    over: dict[Word, Raw] = Field(default_factory=dict)
    weights: tuple[Real, ...] = ()
    step: Numeral | None = None
    amendment: Edition | None = None

    def verify(self) -> None:
        if not self.factors or isinstance(self.factors, dict) != (self.method == "design-value"):
            hint = "write `[RULE, ...]` for `least-squares`, and `{RULE: FORMULA, ...}` for `design-value`"
            raise error(f"these `factors` do not suit `{self.method}`", place_of(self.factors) or self.place, hint)
        if isinstance(self.factors, list | dict) and len(self.factors) > MOST_FACTORS:
            raise error(f"a calibration may have {MOST_FACTORS} factors", place_of(self.factors))
        if abs(self.target) > _LARGEST_BETA:
            raise error(f"`target` is a β, of at most {_LARGEST_BETA}", self.place)
        if any(each <= 0 for each in self.weights) or (self.step and not 1e-9 <= self.step.value <= 1e9):
            raise error("`weights` and `step` must be above 0", self.place)


class Update(Sampled):
    unit: Word | None = None
    prior: Distribution
    tests: Annotated[Several[Raw], Field(min_length=1)]
    scatter: Literal["normal", "lognormal"] = "normal"
    sd: Raw = None
    cov: Raw = None

    def verify(self) -> None:
        self.check_samples(MOST_KEPT_SAMPLES)
        one_of_keys(self, ("sd", "cov"), "the scatter of the tests")


class Simulation(Sampled):
    of: Word
    rule: Word
    draw: dict[Word, Distribution] = Field(min_length=1)
    rows: Annotated[Several[Whole], Field(min_length=1, max_length=MOST_SIMULATED_SIZES)]

    def verify(self) -> None:
        self.check_samples(MOST_KEPT_SAMPLES)
        if not all(1 <= each <= MOST_SIMULATED_ROWS for each in self.rows):
            raise error(f"each of `rows` must be from 1 to {MOST_SIMULATED_ROWS}", self.place)
        if self.samples * sum(self.rows) > MOST_SIMULATED_TESTS:
            raise error(f"`samples`, times all the `rows`, may be {MOST_SIMULATED_TESTS:,}", self.place)
