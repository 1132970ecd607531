"""The `calibration` study: the factors with which designs by a standard come nearest to a target β."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import product
from typing import Any

import numpy as np

from kijun.evaluate.inputs import reader
from kijun.evaluate.trials import Trials
from kijun.evaluate.varied import Variation, Varied
from kijun.faults import error, suggest
from kijun.formula import tree
from kijun.formula.tree import Node
from kijun.language import Text, phrase
from kijun.limits import MOST_SITUATIONS
from kijun.located import place_of
from kijun.numeric import Array, round_to, show
from kijun.parallel import progress
from kijun.probability import form
from kijun.project.model import Study
from kijun.project.reliability.analysis import design_points, ratio, terms_at, values_at, why_no_point
from kijun.project.reliability.problem import Problem
from kijun.project.reliability.setting import Setting
from kijun.project.reliability.spec import Calibration
from kijun.project.sweep import values_over
from kijun.project.worked import Host, Prepared, Quantity, Studied
from kijun.rules.fields import formula
from kijun.rules.rule import Rule
from kijun.rules.shapes import Shape
from kijun.schema import several, word

_ITERATIONS = 30
_GRID = np.linspace(0, 1, 33)
_NUDGE = 1e-3
_FAR_OFF = 0.5
_LONGEST_STEP = 0.5


class _NoAnswerError(Exception):
    def __init__(self, why: Text) -> None:
        self.why = why


@dataclass(frozen=True, eq=False)
class Factor:
    """One number in a rule: its value, or a cell of its table."""

    name: str
    key: str
    number: tree.Number


@dataclass(eq=False, kw_only=True)
class Calibrated(Studied):
    setting: Setting
    first: Problem
    """In the first situation."""
    factors: list[Factor]
    situations: list["Situation"]
    weights: Array
    adopted: list[str] = field(default_factory=list)
    """The digits of each factor."""


class Situation:
    def __init__(self, setting: Setting, spec: Calibration, changes: Mapping[str, Any], number: int) -> None:
        assert setting.case
        self.setting, self.changes, self.number, self.name = setting, changes, number, spec.design.input
        self.key = setting.key(self.name)
        own = reader(setting.rules, self.key, lambda: self.case.inputs.unit(self.key))
        if own.shape.kind != "number" or own.shape.rows or own.definition.spec.integer:
            raise error(f"`{self.name}` is not a single number that varies freely", place_of(self.name))
        self.case: Prepared = setting.host.prepared(setting.case, {**changes, self.name: spec.design.start})
        self.low, self.high = own.cells([spec.design.start, spec.design.to], [spec.design.place] * 2).data[0].tolist()
        specs = {key: setting.rules.names[key].spec for key in self.case.outputs}
        self.checks = [key for key, each in specs.items() if isinstance(each, Rule) and each.check]
        if self.high <= self.low or not self.checks:
            raise error(
                "`to` must be above `from`" if self.checks else f"`{self.case.path}` has no check", spec.design.place
            )
        self.trials = Trials(setting.inputs(setting.given(changes, {self.name: (self.low + self.high) / 2})))
        self._point: Array | None = None

    def no_answer(self, why: Text) -> _NoAnswerError:
        return _NoAnswerError(phrase("in_situation", number=str(self.number), why=why))

    def sized(self, factors: Sequence[Factor], values: Array) -> Array:
        """For each row of factors, the value of the input at which the checks just hold."""
        low, high, sets = (
            np.full((len(values), 1), self.low),
            np.full((len(values), 1), self.high),
            np.arange(len(values)),
        )
        numbers: dict[Node, Array] = {
            each.number: own.repeat(len(_GRID))[:, np.newaxis] for each, own in zip(factors, values.T, strict=True)
        }
        for _ in range(4):
            grid = low + (high - low) * _GRID
            varied = Varied(grid.size, {self.key: [Variation(grid.reshape(-1, 1))]}, numbers)
            excess = self.trials.run(self.checks, varied).values.max(axis=0).reshape(grid.shape) - 1
            turns = np.diff(excess <= 0) & np.isfinite(np.diff(excess))
            if not turns.any(axis=1).all():
                raise self.no_answer(phrase("not_sized", name=self.name, start=show(self.low), end=show(self.high)))
            at = turns.argmax(axis=1)
            low, high = grid[sets, at, np.newaxis], grid[sets, at + 1, np.newaxis]
        share = excess[sets, at] / (excess[sets, at] - excess[sets, at + 1])
        return np.asarray(low[:, 0] + (high - low)[:, 0] * share)

    def warnings(self, size: float) -> Iterator[Text]:
        varied = Varied(1, {self.key: [Variation(np.full((1, 1), size))]})
        for _, text in self.trials.run(self.checks, varied, with_warnings=True).warnings:
            yield self.no_answer(text).why

    def problem(self, size: float) -> Problem:
        return Problem(self.setting, {**self.changes, self.name: size})

    def beta(self, size: float, is_final: bool = False) -> float:
        """On the way, a search starts from the last design point alone."""
        problem = self.problem(size)
        if self._point is not None and not is_final:
            fixed = np.zeros((1, problem.size), dtype=bool)
            ends, is_done, _ = form.descend(problem, self._point[np.newaxis], fixed)
            if is_done[0]:
                self._point = ends[0]
                return math.copysign(form.length(ends[0]), problem.margin(0 * ends, fixed)[0])
        nearest = design_points(problem)
        if nearest.beta is None:
            raise self.no_answer(why_no_point(problem, nearest))
        self._point = nearest.points[0]
        return nearest.beta

    def with_slope(self, size: float) -> tuple[float, float]:
        step = _NUDGE * max(abs(size), (self.high - self.low) / 100) * (1 if size < self.high - size + self.low else -1)
        beta = self.beta(size)
        return beta, (self.beta(size + step) - beta) / step

    def design_values(self, size: float, target: float, measures: Sequence[Node | str]) -> list[float | None]:
        """The design point over the characteristic value of each formula or variable, where β is the target."""
        for _ in range(_ITERATIONS):
            beta, slope = self.with_slope(size)
            if abs(beta - target) < 1e-5 and self._point is not None:
                problem = self.problem(size)
                pairs = zip(problem.variables, values_at(problem, self._point), strict=True)
                own = {each.name: ratio(value, each.characteristic) for each, value in pairs}
                terms = iter(terms_at(problem, self._point, [(1, each) for each in measures if isinstance(each, Node)]))
                return [next(terms).factor if isinstance(each, Node) else own[each] for each in measures]
            wanted = size + (target - beta) / slope if slope else size
            size = min(max(wanted, (size + self.low) / 2), (size + self.high) / 2)
        raise self.no_answer(phrase("target_not_reached", name=self.name, start=show(self.low), end=show(self.high)))


def run_calibration(host: Host, name: str, study: Study, spec: Calibration) -> Calibrated:
    models = {key: each.reliability for key, each in host.project.spec.studies.items() if each.reliability}
    if not (model := models.get(spec.reliability)) or not model.of:
        hint = "" if model else suggest(spec.reliability, models)
        raise error(f"`{spec.reliability}` is not a reliability study with `of`", place_of(spec.reliability), hint)
    written = [formula(each) for each in (spec.factors if isinstance(spec.factors, dict) else several(spec.factors))]
    named = map(word, spec.factors.values()) if isinstance(spec.factors, dict) else ()
    measures = [each if each in model.random else formula(each) for each in named]
    setting = Setting(host, model, [*written, *(each for each in measures if isinstance(each, Node))])
    for node in (each for each in measures if isinstance(each, Node)):
        if setting.rules.shapes.of_node[node] != Shape():
            raise error("this must be one number", node.span.place)
    situations = [Situation(setting, spec, own, at) for at, own in enumerate(_situations(setting, spec), start=1)]
    if spec.weights and len(spec.weights) != len(situations):
        raise error(f"there are {len(situations)} situations, and {len(spec.weights)} `weights`", spec.place)
    weights = np.array(spec.weights or [1.0] * len(situations)) / max(spec.weights, default=1)
    factors = [_factor(setting, node, situations) for node in written]
    if len({each.number for each in factors}) < len(factors):
        raise error("two of these are the same number of the standard", place_of(spec.factors))
    first = situations[0].problem((situations[0].low + situations[0].high) / 2)
    found = Calibrated(
        name,
        study,
        setting=setting,
        first=first,
        factors=factors,
        situations=situations,
        weights=weights / weights.sum(),
    )
    found.values |= {f"factor.{each.name}": Quantity(None) for each in factors}
    found.evaluated.append(first.evaluated())
    found.warnings += [phrase("factor_in_margin", name=each.name) for each in factors if each.number in first.numbers]
    try:
        _calibrate(found, spec, measures)
    except _NoAnswerError as caught:
        found.refusals.append(caught.why)
    return found


def _situations(setting: Setting, spec: Calibration) -> list[dict[str, Any]]:
    inputs = setting.inputs(setting.given({spec.design.input: spec.design.start}))
    axes = [
        values_over(raw, setting.rules, setting.key(name), inputs, place_of(name)) for name, raw in spec.over.items()
    ]
    if math.prod(map(len, axes)) * max(len(spec.situations), 1) > MOST_SITUATIONS:
        raise error(f"a calibration may have {MOST_SITUATIONS} situations", spec.place)
    for name in (name for own in (spec.over, *spec.situations) for name in own if name == spec.design.input):
        raise error(f"`{name}` is what each design finds, so a situation cannot give it", place_of(name))
    return [
        {**own, **dict(zip(spec.over, point, strict=True))}
        for own in spec.situations or [{}]
        for point in product(*axes)
    ]


def _factor(setting: Setting, node: Node, situations: Sequence[Situation]) -> Factor:
    """The number that the name, or the call, comes to in every situation."""
    numbers, key = set[Node](), ""
    for each in situations if isinstance(node, tree.Name | tree.Call) else ():
        session = each.trials.session([setting.keys[node]], Varied())
        session.raise_faults([])
        scope, key = session.root.outcomes[setting.keys[node]].links[node]
        own = scope.outcomes[key]
        numbers |= {chosen for chosen, _ in own.chosen} if own.origin == "computed" and own.chosen else {node}
    if len(numbers) != 1 or not isinstance(number := numbers.pop(), tree.Number) or number.value <= 0:
        hint = 'name a `value`, or a cell of a table as in `RULE(key="option")`; it must not be given in the project'
        raise error("a factor is one number above 0 in a rule, the same in every situation", node.span.place, hint)
    return Factor(node.span.text, key, number)


def _calibrate(found: Calibrated, spec: Calibration, measures: Sequence[Node | str]) -> None:
    old = np.array([each.number.value for each in found.factors])
    sizes = _assess(found, "before", old, spec.target)
    if spec.method == "design-value":
        values = _design_values(found, spec.target, sizes, measures)
    else:
        values = _least_squares(found, spec.target, old)
    step = Fraction(spec.step.digits) if spec.step else Fraction(1, 1000)
    if not ((values := round_to(values, step)) > 0).all():
        raise _NoAnswerError(phrase("factor_vanishes"))
    _assess(found, "after", values, spec.target)
    if found.values["misfit_after"].value > max(found.values["misfit_before"].value, _FAR_OFF):
        pairs = ", ".join(
            f"{each.name} = {show(own)}" for each, own in zip(found.factors, values.tolist(), strict=True)
        )
        raise _NoAnswerError(phrase("factors_worse", factors=pairs))
    found.adopted = [show(each, 12) for each in values.tolist()]
    found.values |= {
        f"factor.{each.name}": Quantity(own) for each, own in zip(found.factors, values.tolist(), strict=True)
    }


def _assess(found: Calibrated, when: str, values: Array, target: float) -> list[float]:
    sizes = [each.sized(found.factors, values[np.newaxis]).item() for each in found.situations]
    betas = [each.beta(size, is_final=True) for each, size in zip(found.situations, sizes, strict=True)]
    warnings = (text for each, size in zip(found.situations, sizes, strict=True) for text in each.warnings(size))
    found.warnings, first = list(dict.fromkeys([*found.warnings, *warnings])), found.situations[0]
    found.values |= {
        f"design_{when}": Quantity(sizes, first.case.inputs.unit(first.key)),
        f"beta_{when}": Quantity(betas),
        f"misfit_{when}": Quantity(math.sqrt(found.weights @ (np.array(betas) - target) ** 2)),
    }
    return sizes


def _design_values(found: Calibrated, target: float, sizes: Sequence[float], measures: Sequence[Node | str]) -> Array:
    rows = [each.design_values(size, target, measures) for each, size in zip(found.situations, sizes, strict=True)]
    for measure in (each for row in rows for each, value in zip(measures, row, strict=True) if value is None):
        place = measure.span.place if isinstance(measure, Node) else place_of(measure)
        raise error("this has no characteristic value, or that is 0, in one of the situations", place)
    return np.asarray(found.weights @ np.array(rows))


def _least_squares(found: Calibrated, target: float, values: Array) -> Array:
    """Gauss and Newton's method on the factors' logarithms. Of several best sets, it keeps near the present one."""
    nudges, roots = np.exp(_NUDGE * np.vstack([np.zeros(len(values)), np.eye(len(values))])), np.sqrt(found.weights)
    best, step = np.inf, np.zeros(len(values))
    with progress(found.name, None) as advance:
        for _ in range(_ITERATIONS):
            misses, slopes = [], []
            for each in found.situations:
                sizes = each.sized(found.factors, values * np.exp(step) * nudges)
                beta, slope = each.with_slope(sizes[0].item())
                misses.append(target - beta)
                slopes.append(slope * (sizes[1:] - sizes[0]) / _NUDGE)
                advance(1)
            if (misfit := float(form.length(roots * misses))) > best:
                step /= 2
            else:
                values, best, matrix = values * np.exp(step), misfit, roots[:, np.newaxis] * slopes
                for factor in (
                    each for each, own in zip(found.factors, matrix.T, strict=True) if np.abs(own).max() < 1e-6
                ):
                    raise _NoAnswerError(phrase("factor_idle", name=factor.name))
                step, _, rank, _ = np.linalg.lstsq(matrix, roots * misses, rcond=1e-3)
                step /= max(np.abs(step).max() / _LONGEST_STEP, 1)
            if np.abs(step).max() < 1e-4:
                found.warnings += [phrase("factors_not_unique")] * bool(rank < len(values))
                return np.asarray(values * np.exp(step))
    raise _NoAnswerError(phrase("calibration_unconverged"))
