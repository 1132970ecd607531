"""The `sweep` study: one rule over ranges of inputs, under several standards."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, product
from pathlib import Path
from typing import Any

import numpy as np

from kijun import units
from kijun.evaluate.batch import evaluate_batch
from kijun.evaluate.given import Plain
from kijun.evaluate.inputs import Inputs, reader
from kijun.evaluate.notices import Remark
from kijun.evaluate.request import by_key
from kijun.evaluate.tables import GivenTable
from kijun.faults import Place, error
from kijun.limits import MOST_STUDY_VALUES, MOST_SWEEP_CURVES, MOST_SWEEP_POINTS
from kijun.located import place_of
from kijun.numeric import Array, evenly
from kijun.project.model import Study, Sweep, SweepRange
from kijun.rules.ruleset import RuleSet
from kijun.schema import build


@dataclass(frozen=True, eq=False)
class Axis:
    """A name that is varied, as the first standard that knows it declares it."""

    name: str
    rules: RuleSet
    key: str
    unit: str
    values: list[Plain]


@dataclass(frozen=True, eq=False)
class Under:
    """The results under one standard."""

    rules: RuleSet
    key: str
    values: Array
    """One dimension for each axis, and NaN where there is no value."""
    remarks: list[Remark]
    evaluated: list[str]
    unused: list[str]
    tables: list[GivenTable]


@dataclass(frozen=True, eq=False)
class Swept:
    name: str
    study: Study
    sweep: Sweep
    unit: str
    axes: list[Axis]
    results: list[Under]

    @property
    def path(self) -> str:
        return f"{self.name}.{self.sweep.rule}"


def run_sweep(name: str, study: Study, standards: Sequence[RuleSet], inputs: Mapping[str, Any], base: Path) -> Swept:
    sweep = study.sweep
    assert sweep
    keys = {rules: rules.names.resolve(sweep.rule, None) for rules in standards}

    def known(rules: RuleSet, written: Mapping[str, Any]) -> dict[str, Any]:
        """A name that only some of the standards know is fine. One that none knows is a typo."""
        own = {
            name: raw
            for name, raw in written.items()
            if (knowing := [each for each in standards if each.names.matches(name, each.names[keys[each]].chapter)])
            == []
            or rules in knowing
        }
        return by_key(rules, own, [rules.names[keys[rules]].chapter])

    fixed = {rules: Inputs(rules, known(rules, inputs), base, sweep.place) for rules in standards}
    axes = []
    for varied, written in sweep.over.items():
        rules, key = next((rules, key) for rules in standards for key in known(rules, {varied: written}))
        values = values_over(written, rules, key, fixed[rules], place_of(varied))
        axes.append(Axis(str(varied), rules, key, fixed[rules].unit(key), values))
    shape = [len(axis.values) for axis in axes]
    if math.prod(shape) > MOST_SWEEP_POINTS:
        raise error(f"a sweep may have {MOST_SWEEP_POINTS} points, and this has {math.prod(shape)}", sweep.place)
    if math.prod(shape[1:]) * len(keys) > MOST_SWEEP_CURVES:
        hint = "there is one for each standard and each value of the names after the first"
        raise error(f"a sweep may have {MOST_SWEEP_CURVES:,} curves", sweep.place, hint)
    check_study_size(math.prod(shape), [(rules, [key]) for rules, key in keys.items()], sweep.place)
    grid = dict(zip(sweep.over, zip(*product(*(axis.values for axis in axes)), strict=True), strict=True))
    unit, results = fixed[standards[0]].unit(keys[standards[0]]), []
    for rules, key in keys.items():
        if rules.shapes.of_key[key].kind != "number" or rules.shapes.of_key[key].rows:
            raise error("a sweep needs a rule that gives one number", place_of(sweep.rule))
        given = known(rules, inputs)
        for axis in axes:
            for own, values in known(rules, {axis.name: grid[axis.name]}).items():
                is_number = rules.shapes.of_key[own].kind == "number"
                given[own] = (
                    _converted(np.array(values), axis.unit, fixed[rules].unit(own), sweep) if is_number else values
                )
        batch = evaluate_batch(rules, [key], given, math.prod(shape), base, sweep.place)
        found = _converted(batch.values[key], fixed[rules].unit(key), unit, sweep).reshape(shape)
        unused = [
            rules.names[each].name for each in given if each not in batch.values and each not in fixed[rules].tables
        ]
        evaluated = [each for each in batch.values if each not in given]
        results.append(
            Under(
                rules,
                key,
                found,
                [*batch.refusals, *batch.warnings],
                evaluated,
                unused,
                list(fixed[rules].tables.values()),
            )
        )
    return Swept(str(name), study, sweep, unit, axes, results)


def check_study_size(points: int, asked: Iterable[tuple[RuleSet, list[str]]], place: Place | None) -> None:
    if any(points * count > MOST_STUDY_VALUES for count in accumulate(len(r.graph.needs(keys)) for r, keys in asked)):
        raise error(f"the points of this study, times the rules that they need, are over {MOST_STUDY_VALUES:,}", place)


def _converted(values: Array, unit: str, to: str, sweep: Sweep) -> Array:
    try:
        values = units.convert(values, unit, to)
    except units.UnitError as caught:
        raise error(f"the standards differ in a unit: {caught}", sweep.place) from None
    if np.isinf(values).any():
        raise error(f"overflow in converting `{unit}` to `{to}`", sweep.place)
    return values


def values_over(written: Any, rules: RuleSet, key: str, inputs: Inputs, place: Place | None) -> list[Plain]:
    """`place` is that of the name."""
    own = reader(rules, key, lambda: inputs.unit(key))
    if key in rules.selectors or own.shape.kind == "table":
        raise error("a sweep cannot vary a table, or an option that chooses a unit", place_of(written) or place)
    if isinstance(written, list) and written and None not in written:
        return list(own.cells(written, [None] * len(written)).data[0].tolist())
    span = build(SweepRange, written, place)
    if own.shape.kind != "number":
        raise error("options are listed, as in [a, b]", span.place)
    start, end = own.cells([span.start, span.to], [span.place] * 2).data[0]
    if not 2 <= span.points <= MOST_SWEEP_POINTS:
        raise error(f"a range has from 2 to {MOST_SWEEP_POINTS} points", span.place)
    # So that the points are the decimals that the sheet prints.
    values = np.array([float(f"{each:.14g}") for each in evenly(start, end, span.points)])
    if broken := own.broken(values):
        raise own.wrong(broken[0], values[broken[1]], span.place)
    return list(values.tolist())
