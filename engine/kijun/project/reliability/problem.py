"""A reliability study as a function of standard normal variables."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from kijun.evaluate import notices
from kijun.evaluate.session import Session
from kijun.evaluate.trials import Trials, Tried
from kijun.evaluate.varied import Variation, Varied
from kijun.faults import Faults, error, listed
from kijun.located import place_of
from kijun.numeric import Array
from kijun.probability.distributions import Joint, Marginal
from kijun.probability.form import descend
from kijun.probability.sampling import Stopped
from kijun.project.reliability.setting import Setting
from kijun.project.reliability.spec import Variable
from kijun.project.reliability.statistics import marginal, mixing
from kijun.project.worked import Prepared
from kijun.values import within

_DIFFERENCE = 1e-4
_BLOCK_ELEMENTS = 2**21
_LARGEST_BLOCK = 2**15
_SLOW_BLOCK = 16


@dataclass(frozen=True, eq=False)
class Random:
    name: str
    spec: Variable
    targets: dict[str, Array | None]
    """The key of each value that it changes, and in which rows."""
    unit: str
    marginal: Marginal
    characteristic: float | None


class Problem:
    def __init__(self, setting: Setting, changes: Mapping[str, Any]) -> None:
        self.setting, spec, faults = setting, setting.spec, Faults()
        self.changes = changes
        given, self.key = setting.given(spec.inputs, changes), setting.margin
        self._nominal, self.variables = setting.inputs(given), list[Random]()
        for name, own in spec.random.items():
            with faults.gather():
                self.variables.append(self._random(name, own))
        faults.raise_any()
        replaced, means = dict[str, list[Random]](), {}
        for each in (each for each in self.variables if not each.spec.times):
            ((key, rows),) = each.targets.items()
            for other in replaced.setdefault(key, []):
                if rows is None or other.targets[key] is None or (rows & other.targets[key]).any():
                    raise error(f"`{other.name}` and `{each.name}` replace the same value", place_of(each.name))
            replaced[key].append(each)
            is_fixed = not each.spec.bias and not any(
                id(raw) in setting.formulas for raw in each.spec.parameters.values()
            )
            for name in (name for name in changes if is_fixed and rows is None and setting.key(name) == key):
                hint = "give the variable a `bias` in place of its `mean`"
                raise error(f"`{name}` is varied, and a random variable takes its place", place_of(name), hint)
            if key not in given and rows is None and not setting.rules.names[key].table:
                means[key] = each.marginal.mean if each.characteristic is None else each.characteristic
        self.trials = Trials(setting.inputs(given | means) if means else self._nominal)
        marginals = {each.name: each.marginal for each in self.variables}
        self.joint = Joint(list(marginals.values()), mixing(spec.correlations, marginals))
        self.size = len(self.variables)
        session = self.trials.session([setting.margin], self._varied(self.joint.values(np.zeros((self.size, 1)))))
        session.raise_faults([])
        outcomes = [outcome for _, outcome, is_done in notices.outcomes(session) if is_done]
        self.needed = list(dict.fromkeys(outcome.key for outcome in outcomes))
        self.numbers = {node for outcome in outcomes for node, _ in outcome.chosen}
        self._elements = sum(outcome.value.data.size for outcome in outcomes)

    def _value(self, key: str, is_needed: bool = True) -> Array:
        """In the calculation as it is written."""
        session = Session(self._nominal)
        session.ask(key)
        outcome = session.root.outcomes[key]
        if is_needed and (stops := within(outcome.value.stops, outcome.mask)) is not None:
            session.raise_faults([stops])
            reason = session.stops[stops.max()].message("en")
            raise error(f"the standard refuses this: {reason}", self.setting.rules.names[key].place)
        return np.where(outcome.value.live(outcome.mask), outcome.value.data, np.nan)

    def _resolved(self, raw: Any) -> Any:
        if id(raw) not in self.setting.formulas:
            return self.setting.host.resolved(raw)
        node = self.setting.formulas[id(raw)]
        shape = self.setting.rules.shapes.of_node[node]
        if shape.kind != "number" or shape.rows:
            raise error("a statistic is one number", node.span.place)
        return self._value(self.setting.keys[node]).item()

    def _random(self, name: str, spec: Variable) -> Random:
        setting, targets = self.setting, {}
        for target in spec.times or [spec.replaces or name]:
            own = setting.rules.names[key := setting.key(target)].spec
            if setting.rules.shapes.of_key[key].kind != "number" or own.integer:
                raise error(f"`{target}` cannot be random: it is not a number that varies freely", place_of(target))
            targets[key] = self._rows(key, target, spec)
        if spec.unit and name not in setting.new:
            raise error("only a variable with a new name takes a `unit`", place_of(spec.unit))
        value, unit = (1.0, "") if spec.times else (None, self._nominal.unit(key))
        if not spec.times:
            found = self._value(key, is_needed=False)
            found = found if (rows := targets[key]) is None else np.where(rows, found, np.nan)
            value = float(own_values[0]) if len(own_values := np.unique(found[np.isfinite(found)])) == 1 else None
        return Random(name, spec, targets, unit, marginal(spec, unit, self._resolved, lambda: value), value)

    def _rows(self, key: str, target: str, spec: Variable) -> Array | None:
        if not (spec.row or spec.where):
            return None
        shapes = self.setting.rules.shapes
        table = self._nominal.tables.get(shapes.of_key[key].rows or "")
        if not table:
            raise error(f"`{target}` has no rows of a given table to choose from", place_of(target))
        rows = np.ones((1, len(table.rows)), dtype=bool)
        if spec.row:
            names = [each.name for each in table.section.soils] if table.section else []
            labels = [str(table.label(at)) for at in range(len(table.rows))]
            rows &= np.array(names if spec.row in names else labels) == spec.row
            if not rows.any():
                raise error(
                    f"there is no row `{spec.row}`", place_of(spec.row), f"the rows are {listed(labels + names)}"
                )
        if spec.where:
            shape = shapes.of_node[spec.where]
            if shape.kind != "flag" or shape.rows != shapes.of_key[key].rows:
                raise error(f"`where` must be a condition on the rows of `{target}`", spec.where.span.place)
            rows &= self._value(self.setting.keys[spec.where]) == 1
            if not rows.any():
                raise error("this holds in no row", spec.where.span.place)
        return rows

    def _varied(self, values: Sequence[Array]) -> Varied:
        names: dict[str, list[Variation]] = {}
        for index, each in sorted(enumerate(self.variables), key=lambda pair: bool(pair[1].spec.times)):
            for key, rows in each.targets.items():
                names.setdefault(key, []).append(
                    Variation(values[index][:, np.newaxis], not each.spec.times, rows, index)
                )
        return Varied(len(values[0]), names)

    @cached_property
    def is_quick(self) -> bool:
        self.trials.run([self.setting.margin], self._varied(self.joint.values(np.full((self.size, 2), [0, 0.1]))))
        return self.trials.is_batched

    @cached_property
    def block(self) -> int:
        """How many samples go at once."""
        return int(np.clip(_BLOCK_ELEMENTS // self._elements, 1, _LARGEST_BLOCK)) if self.is_quick else _SLOW_BLOCK

    def run(self, z: Array, keys: Sequence[str] = (), fixed: Array | None = None, **more: Any) -> Tried:
        """The margin and these other values, at correlated normals."""
        values = self.joint.values(z)
        if fixed is not None:
            values = [np.where(f, each.mean, v) for f, each, v in zip(fixed, self.joint.marginals, values, strict=True)]
        return self.trials.run([self.key, *keys], self._varied(values), **more)

    def sampled(self, u: Array) -> tuple[Array, Stopped]:
        tried = self.run(self.joint.normals(u))
        return tried.values[0], self.stopped(tried)

    def stopped(self, tried: Tried) -> Stopped:
        return {key: (stop.message, int(where.sum())) for key, (stop, where) in tried.stops.items()}

    def _margins(self, z: Array, fixed: Array) -> Array:
        parts = (slice(at, at + self.block) for at in range(0, z.shape[1], self.block))
        return np.concatenate([self.run(z[:, part], fixed=fixed[:, part]).values[0] for part in parts])

    def margin(self, u: Array, fixed: Array) -> Array:
        return self._margins(self.joint.normals(u.T), fixed.T)

    def slopes(self, u: Array, fixed: Array) -> tuple[Array, Array]:
        """The margin, and its slope along each variable's own normal. Differences fill in for derivatives."""
        z, fixed = self.joint.normals(u.T), fixed.T
        tried, scale = self.run(z, fixed=fixed, variables=self.size), self.joint.slopes(z)
        with np.errstate(all="ignore"):
            slopes = np.where(fixed | (scale == 0), 0, tried.slopes * scale)
        variable, point = np.nonzero(~np.isfinite(slopes) & np.isfinite(tried.values[0]))
        if len(point):
            step = _DIFFERENCE * np.eye(self.size)[:, variable]
            both = self._margins(np.hstack([z[:, point] + step, z[:, point] - step]), np.tile(fixed[:, point], 2))
            slopes[variable, point] = (both[: len(point)] - both[len(point) :]) / (2 * _DIFFERENCE)
        return tried.values[0], slopes.T

    def with_gradient(self, u: Array, fixed: Array) -> tuple[Array, Array]:
        margin, slopes = self.slopes(u, fixed)
        with np.errstate(all="ignore"):
            return margin, slopes if self.joint.mixing is None else slopes @ self.joint.mixing

    def hints(self) -> Array:
        """The design point of each way to fail, which a search of the whole margin may never come near."""
        origin, found = np.zeros((1, self.size)), [np.empty((0, self.size))]
        for mode in self.setting.modes:
            (own := copy(self)).key = self.setting.keys[mode]
            ends, is_done, _ = descend(own, origin, origin != 0)
            found.append(ends[is_done])
        return np.vstack(found)

    def evaluated(self) -> tuple[Prepared, list[str]]:
        setting, path = self.setting, self.setting.case.path if self.setting.case else ""
        case = Prepared(path, setting.standard, setting.chapter, {}, [], [], self.trials.inputs, not setting.case)
        return case, [key for key in self.needed if key in setting.standard.names]
