"""Projects under two standards: what moves, and which rules move it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from kijun import units
from kijun.evaluate.trace import Step
from kijun.faults import Faults, InputError, error
from kijun.limits import MOST_MIXED_NAMES, MOST_SHAPLEY_CAUSES
from kijun.numeric import Array, compare
from kijun.project.model import Case, Project, read_project
from kijun.project.run import Runner
from kijun.project.worked import Run, Worked
from kijun.rules.graph import in_order_of_need
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet
from kijun.studies.hybrid import Hybrid
from kijun.studies.meaning import Pairing
from kijun.studies.shares import shares

_FEW_CAUSES = 3
_VAST = 1e300


@dataclass(frozen=True, eq=False)
class Outcome:
    """One value under both standards. A step is None where its standard did not evaluate it."""

    path: str
    key: str
    steps: tuple[Step | None, Step | None]
    old: Any
    new: Any
    """Both in `unit`, and None if there is no value."""
    unit: str
    is_changed: bool
    causes: dict[str, Array] = field(default_factory=dict)
    """By the key of each rule or input."""
    is_ordered: bool = False


@dataclass(frozen=True, eq=False)
class ComparedCase:
    case: Case
    old: Worked
    new: Worked
    outcomes: dict[str, Outcome]
    """By the new standard's keys."""


@dataclass(frozen=True, eq=False)
class ComparedProject:
    project: Project
    prefix: str
    """What precedes its paths, where there are several projects."""
    runs: tuple[Run, Run]
    cases: list[ComparedCase]
    not_compared: dict[str, list[str]]
    """Each calculation, with the standards that do not offer it."""


@dataclass(frozen=True, eq=False)
class Comparison:
    pairing: Pairing
    projects: list[ComparedProject]

    @property
    def status(self) -> str:
        """The worse of the two standards'."""
        return Run([side for each in self.projects for case in each.cases for side in (case.old, case.new)]).status

    def name(self, key: str) -> str:
        return self.pairing.new.names.short(key, None)

    def results(self, case: ComparedCase) -> list[Outcome]:
        """What either standard puts on its first page."""
        old = [self.pairing.renamed[key] for key in case.old.headline]
        keys = [key for key in dict.fromkeys([*case.new.headline, *old]) if key in case.outcomes]
        checks = [key for key in case.new.trace.verdicts() if key not in keys]
        return [case.outcomes[key] for key in (*keys, *checks)]


def compare_projects(paths: Sequence[Path], old: RuleSet, new: RuleSet) -> Comparison:
    pairing, faults, projects = Pairing(old, new), Faults(), []
    for path in dict.fromkeys(paths):
        with faults.gather():
            prefix = f"{path.as_posix()}:" if len(set(paths)) > 1 else ""
            projects.append(compare_project(read_project(path), pairing, prefix))
    faults.raise_any()
    if not projects:
        raise error("no project is named")
    return Comparison(pairing, projects)


def compare_project(project: Project, pairing: Pairing, prefix: str) -> ComparedProject:
    return _Comparer(project, pairing).compared(prefix)


def _numbers(value: Any) -> Array | None:
    values = value if isinstance(value, list) else [value]
    return np.array(value) if values and all(isinstance(each, float) for each in values) else None


def _can_be_summed(values: Array) -> bool:
    return bool((np.abs(values) < _VAST).all())


def _in_unit(step: Step | None, unit: str) -> Any:
    if step is None or step.plain is None or units.same(step.unit, unit) or not units.converts(step.unit, unit):
        return step.plain if step else None
    converted = units.convert(np.array(step.plain, dtype=float), step.unit, unit)
    return np.where(~np.isfinite(converted), None, converted).tolist()  # type: ignore[call-overload]


class _Comparer:
    def __init__(self, project: Project, pairing: Pairing) -> None:
        self.project = project
        self.pairing = pairing
        standards, faults, runs, loaded = (pairing.old, pairing.new), Faults(), [], None
        for order in (standards, standards[::-1]):
            runner = Runner(project, order)
            runner.loaded = loaded = runner.loaded if loaded is None else loaded
            with faults.gather():
                runs.append(runner.run(in_full=False))
        faults.raise_any()
        self.runs = runs[0], runs[1]
        self.known = {
            path: (own.session, own.given) for path, own in runner.opened.items() if not isinstance(own, InputError)
        }
        self.pairs = list(zip(runs[0].worked, runs[1].worked, strict=True))
        self.plans = {
            new.case.path: (old.plan, new.plan) for old, new in self.pairs if new.case and old.plan and new.plan
        }
        self.by_path = [
            {each.path(key): (each, key) for each in run.worked for key in each.trace.steps} for run in runs
        ]
        self.hybrids: dict[frozenset[str], Hybrid] = {}
        self.most_hybrids = MOST_MIXED_NAMES // max(len(pairing.new.names), 1)
        self.behind_step: dict[Step, dict[str, None]] = {}
        self.differing = {pairing.new.names[key].parent or key for key in pairing.differing}
        for old, new in self.plans.values():
            if new.rules is pairing.new:
                was = {pairing.renamed[key]: raw for key, raw in old.given.items()}
                self.differing |= {key for key in {*was, *new.given} if was.get(key) != new.given.get(key)}
        self.check_size(len(self.differing & {key for each in runs[1].worked for key in each.trace.steps}))

    def check_size(self, hybrids: int) -> None:
        if hybrids >= self.most_hybrids:
            message = (
                f"too many rules differ to share out their effects: over {self.most_hybrids:,} mixtures are needed"
            )
            raise error(
                message, self.project.spec.place, "`kijun diff` lists them, and `kijun run --standard` applies them"
            )

    def compared(self, prefix: str) -> ComparedProject:
        standards, cases = (self.pairing.old, self.pairing.new), []
        for old, new in self.pairs:
            if new.case and new.trace.rules is self.pairing.new:
                cases.append(
                    ComparedCase(new.case, old, new, {each.key: each for each in self.outcomes(new.case, old, new)})
                )
        lacking = {
            str(name): [rules.id for rules in standards if entry.use not in rules.calculations]
            for name, entry in self.project.spec.calculations.items()
        }
        return ComparedProject(self.project, prefix, self.runs, cases, {k: ids for k, ids in lacking.items() if ids})

    def outcomes(self, case: Case, old: Worked, new: Worked) -> Iterator[Outcome]:
        before = {self.pairing.renamed[key]: step for key, step in old.trace.steps.items()}
        for key in dict.fromkeys([*new.trace.steps, *before]):
            was, now = before.get(key), new.trace.steps.get(key)
            either = now or was
            if (
                not either
                or either.definition.spec.compound
                or not any(step and self.is_result(step) for step in (was, now))
            ):
                continue
            values = _in_unit(was, either.unit), _in_unit(now, either.unit)
            path = new.path(key) if now else old.path(either.key)
            one, other = map(_numbers, values)
            if was and now and one is not None and other is not None and one.shape == other.shape:
                is_changed = not compare(one, "==", other).all() or not units.converts(was.unit, now.unit)
                is_shared = is_changed and _can_be_summed(one) and _can_be_summed(other)
                found = self.causes(case, (old, new), (was, now), one, other) if is_shared else ({}, False)
                yield Outcome(path, key, (was, now), *values, either.unit, is_changed, *found)
            else:
                yield Outcome(path, key, (was, now), *values, either.unit, values[0] != values[1])

    def is_result(self, step: Step) -> bool:
        """A rule, or an input that a study finds."""
        studies = self.project.spec.studies
        return isinstance(step.definition.spec, Rule) or any(ref.path.partition(".")[0] in studies for ref in step.refs)

    def behind(self, side: int, worked: Worked, key: str) -> dict[str, None]:
        """The rules and inputs that differ and that a value rests on, through any `ref`, each after what it needs."""
        is_compared, known = worked.trace.rules is (self.pairing.new if side else self.pairing.old), self.behind_step
        for step in in_order_of_need([worked.trace.steps[key]], lambda s: [] if s in known else [*s.links.values()]):
            if step in known:
                continue
            found = [each for link in step.links.values() for each in known.get(link, ())]
            for ref in step.refs:
                if ref.path in self.by_path[side]:
                    found += self.behind(side, *self.by_path[side][ref.path])
                else:
                    found += self.behind_study(side, ref.path.partition(".")[0])
            if is_compared and step.origin != "replaced":
                own = step.definition.parent or step.key
                found.append(own if side else self.pairing.renamed[own])
            known[step] = dict.fromkeys(each for each in found if each in self.differing)
        return known[worked.trace.steps[key]]

    def behind_study(self, side: int, name: str) -> Iterator[str]:
        for case, keys in next(each for each in self.runs[side].studies if each.name == name).evaluated:
            if case.rules is (self.pairing.new if side else self.pairing.old):
                own = (case.rules.names[key].parent or key for key in keys)
                yield from own if side else (self.pairing.renamed[key] for key in own)

    @cached_property
    def idle(self) -> frozenset[str]:
        """The rules that have one value throughout, under both standards. Each cause doubles the work of sharing."""
        found: dict[str, set[Any]] = {key: set() for key in self.differing}
        for side, run in enumerate(self.runs):
            for step in (step for worked in run.worked for step in worked.trace.behind(worked.trace.steps)):
                if (key := step.key if side else self.pairing.renamed.get(step.key)) in found:
                    values = step.plain if isinstance(step.plain, list) else [step.plain]
                    found[str(key)] |= {each for each in values if each is not None} or {step}
        return frozenset(key for key, values in found.items() if len(values) == 1)

    def causes(
        self, case: Case, worked: tuple[Worked, Worked], steps: tuple[Step, Step], old: Array, new: Array
    ) -> tuple[dict[str, Array], bool]:
        """Only a rule on both routes is a cause. One on a single route comes and goes with the rule above it."""
        was, now = (self.behind(side, worked[side], steps[side].key) for side in (0, 1))
        causes = [key for key in now if key in was]
        only_new = frozenset(key for key in now if key not in was)
        if len(causes) > _FEW_CAUSES:
            idle = self.idle.intersection(causes)
            causes, only_new = [key for key in causes if key not in idle], only_new | idle
        # Formulas work on plain numbers, so rules in different units cannot be mixed.
        fit_together = self.pairing.changed_units.isdisjoint(causes)

        def value(applied: frozenset[str]) -> Array | None:
            applied |= only_new
            if fit_together and applied not in self.hybrids:
                self.check_size(len(self.hybrids))
                self.hybrids[applied] = Hybrid(self.project, self.pairing, self.plans, applied, self.known)
            step = self.hybrids[applied].find(case, steps[1].key) if fit_together else None
            found = _numbers(step.plain) if step else None
            return found if found is not None and found.shape == new.shape and _can_be_summed(found) else None

        # Averaging takes 2^n mixtures, which may have half of what is left.
        most = min(MOST_SHAPLEY_CAUSES, (self.most_hybrids - len(self.hybrids)).bit_length() - 2)
        return shares(causes or [steps[1].key], old, new, value, most)
