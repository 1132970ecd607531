"""From a project file to the trace of each of its calculations."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from kijun.carried import CARRIED, DATA_READ, Carried, setting
from kijun.evaluate.figures import drawings
from kijun.evaluate.given import Referred
from kijun.evaluate.inputs import Inputs
from kijun.evaluate.request import Request, by_key
from kijun.evaluate.session import Session
from kijun.evaluate.trace import Step, lone_step, trace
from kijun.faults import Faults, InputError, error, suggest
from kijun.language import phrase
from kijun.limits import MOST_CASE_RULES, MOST_NAMES
from kijun.located import Items, Pairs, place_of, stop_if_many
from kijun.project.chain import Chain
from kijun.project.model import Case, Project, read_project
from kijun.project.pins import changed_pins
from kijun.project.shipping import shipped_project, with_standard
from kijun.project.studying import run_study
from kijun.project.subjects import other_subjects
from kijun.project.sweep import run_sweep
from kijun.project.worked import Plan, Prepared, Run, Studied, Worked
from kijun.rules.catalogue import find, is_path
from kijun.rules.load import load_rules
from kijun.rules.quantity import Input
from kijun.rules.ruleset import RuleSet
from kijun.schema import word

_REPLACING = "--standard"


def run_request(request: Request) -> Run:
    typed = {key: name for name, key in request.asked.items()}
    with setting(DATA_READ, {}) as data:
        session = request.session()
    worked = Worked(trace(session, request.chapter), session.inputs, list(typed), typed=typed)
    return Run([worked], data=data, replacing=request.rules, request=request)


def run_project(path: Path, standard: RuleSet | None = None) -> Run:
    """`standard` replaces the project's own in every calculation that it offers."""
    project = read_project(path)
    entries = project.spec.calculations.values()
    if standard and entries and not any(entry.use in standard.calculations for entry in entries):
        raise error(f"`{standard.id}` offers none of the project's calculations")
    return Runner(project, [standard] if standard else []).run()


@dataclass(frozen=True)
class _Open:
    plan: Plan
    session: Session
    outputs: list[str]
    given: Mapping[str, Any]
    steps: dict[str, Step] = field(default_factory=dict)
    """Those that have been traced so far."""


@dataclass(frozen=True)
class Shipment:
    """A project that can be pickled, and opened on a worker."""

    carried: Carried
    path: Path

    @contextmanager
    def __call__(self) -> Iterator["Runner"]:
        with setting(CARRIED, self.carried):
            is_replaced = (Path(), _REPLACING) in self.carried.standards
            yield Runner(read_project(self.path), [load_rules(_REPLACING)] if is_replaced else [])


class Runner:
    def __init__(self, project: Project, standards: Sequence[RuleSet]) -> None:
        """The first of `standards` is used for each calculation that they all offer."""
        self.project = project
        self.standards = standards
        self.folder = project.path.parent
        self.cases = {case.path: case for case in project.cases()}
        self.loaded: dict[Path, RuleSet | InputError] = {}
        self.named: dict[str, RuleSet] = {}
        self.opened: dict[str, _Open | InputError] = {}
        self.studied: dict[str, Studied | InputError] = {}
        self.chain = Chain()

    def run(self, in_full: bool = True) -> Run:
        """Unless `in_full`, there are no figures, and only the studies that a calculation needs."""
        with setting(DATA_READ, {}) as data:
            found = self._run(in_full)
        replacing = self.standards[0] if self.standards else None
        pins = changed_pins(self.project, [*self.named.values(), *self.standards], is_replaced=bool(replacing))
        warnings = [*(("pin", each) for each in pins), *other_subjects(found.worked)]
        return replace(found, data=data, standards=self.named, replacing=replacing, warnings=warnings)

    def _run(self, in_full: bool) -> Run:
        faults, worked, sweeps = Faults(), [], []
        if len(self.cases) * MOST_NAMES > MOST_CASE_RULES:
            self._check_size()
        # Every case is opened before any is traced, since a `ref` may ask one for a further value.
        for case in self.cases.values():
            with faults.gather():
                self.open(case)
            stop_if_many(faults)
        for name, study in self.project.spec.studies.items() if in_full else ():
            with faults.gather():
                if not study.sweep:
                    self.study(name)
                    continue
                named = [self.load(each) for each in study.sweep.standards]
                standards = named or [*self.standards[:1]] or [self.load(self.project.spec.standard or "")]
                inputs = {key: self.resolved(raw) for key, raw in study.sweep.inputs.items()}
                sweeps.append(run_sweep(name, study, standards, inputs, self.folder))
            stop_if_many(faults)
        for case in self.cases.values():
            with faults.gather():
                worked.append(self.finish(case, in_full))
            stop_if_many(faults)
        faults.raise_any()
        studies = [found for name in self.project.spec.studies if isinstance(found := self.studied.get(name), Studied)]
        return Run(worked, self.project, sweeps, studies)

    def _check_size(self) -> None:
        count = 0
        for case in {case.name: case for case in self.cases.values()}.values():
            with suppress(InputError):  # It is reported when the case is opened.
                rules = self.rules_of(case)
                count += len(case.entry.each or [None]) * len(rules.reach(rules.offer(case.entry.use)))
            if count > MOST_CASE_RULES:
                message = f"the cases, times the rules that each may need, are over {MOST_CASE_RULES:,}"
                raise error(message, place_of(case.name), "split the project, or use `kijun eval --cases`")

    def shipment(self) -> "Shipment":
        carried = shipped_project(self.project)
        for rules in self.standards[:1]:
            with_standard(carried, rules, Path(), _REPLACING)
        return Shipment(carried, self.project.path)

    def study(self, name: str) -> Studied:
        return self.chain.once(self.studied, name, lambda: run_study(self, name))

    def cases_of(self, path: str) -> list[Case]:
        """The cases of a calculation, or the one of that path."""
        found = [case for case in self.cases.values() if path in (case.path, case.name)]
        if not found:
            hint = suggest(path, [*self.project.spec.calculations, *self.cases])
            raise error(f"the project has no calculation `{path}`", place_of(path), hint)
        return found

    def one_case(self, path: str) -> Case:
        first, *others = self.cases_of(path)
        if others:
            raise error(f"`{path}` has several cases", place_of(path), f"name one, as in `{first.path}`")
        return first

    def prepared(self, case: Case, trial: Mapping[str, Any]) -> Prepared:
        """`trial` has a value for each name that a study varies."""
        plan = self.plan(case)
        own = by_key(plan.rules, trial, [plan.offer.chapter])
        given = {key: self.resolved(raw) for key, raw in plan.given.items() if key not in own}
        opened = self.evaluate(case, replace(plan, given=given | own, outputs=plan.offer.spec.outputs))
        return Prepared(
            case.path, plan.rules, plan.offer.chapter, given, list(own), opened.outputs, opened.session.inputs
        )

    def load(self, reference: str) -> RuleSet:
        path = find(reference, self.folder).resolve()
        if path not in self.loaded:
            try:
                self.loaded[path] = load_rules(reference, self.folder)
            except InputError as caught:
                self.loaded[path] = caught
        if isinstance(found := self.loaded[path], InputError):
            raise found
        self.named[reference] = found
        return found

    def open(self, case: Case) -> _Open:
        return self.chain.once(self.opened, case.path, lambda: self.evaluate(case, self.plan(case)))

    def rules_of(self, case: Case) -> RuleSet:
        if self.standards and all(case.entry.use in each.calculations for each in self.standards):
            return self.standards[0]
        return self.load(case.entry.standard or self.project.spec.standard or "")

    def plan(self, case: Case) -> Plan:
        entry = case.entry
        own, rules = entry.standard or self.project.spec.standard or "", self.rules_of(case)
        is_replaced = rules in self.standards[:1]
        offer = rules.offer(entry.use)
        special = {
            reference: inputs for reference, inputs in entry.inputs_for.items() if self.id_of(reference) == rules.id
        }
        foreign = [f"inputs_for.{reference}" for reference in entry.inputs_for if reference not in special]
        faults, given = Faults(), {}
        for layer in (entry.inputs, *special.values(), (entry.each or {}).get(case.case or "") or {}):
            for name in layer:
                with faults.gather():
                    is_unknown = is_replaced and not _knows(rules, entry.use, name)
                    if is_unknown and any(_knows(each, entry.use, name) for each in (*self.standards, self.load(own))):
                        foreign.append(str(name))
                        continue
                    for key, raw in by_key(rules, {name: layer[name]}, [offer.chapter]).items():
                        if rules.names[key].chapter != offer.chapter and key not in rules.reach(offer):
                            raise error(f"`{name}` has no part in `{offer.name}`", place_of(name))
                        given[key] = raw
                stop_if_many(faults)
        faults.raise_any()
        for parent in () if special else rules.layers.ancestors():
            # An amendment still needs what its parent needs.
            for reference in (each for each in entry.inputs_for if self.id_of(each) == parent):
                known = {
                    name: raw for name, raw in entry.inputs_for[reference].items() if _knows(rules, entry.use, name)
                }
                inherited = by_key(rules, known, [offer.chapter]).items()
                given = {key: raw for key, raw in inherited if isinstance(rules.names[key].spec, Input)} | given
                foreign.remove(f"inputs_for.{reference}")
        return Plan(rules, offer, given, list(dict.fromkeys(foreign)), offer.spec.outputs)

    def id_of(self, reference: str) -> str:
        """The standard that a key of `inputs_for` names: by `name@edition`, installed or not, or by its path."""
        is_name = "@" in reference and not is_path(reference, self.folder)
        return reference if is_name else self.load(reference).id

    def evaluate(self, case: Case, plan: Plan) -> _Open:
        faults, given, outputs = Faults(), {}, []
        for key, raw in plan.given.items():
            with faults.gather():
                given[key] = self.resolved(raw)
        faults.raise_any()
        session = self.session(case, plan, given)
        for output in plan.outputs:
            if session.holds(output.when, plan.rules.keys[output.rule]):
                outputs.append(plan.rules.keys[output.rule])
                session.ask(outputs[-1])
        if plan.outputs and not session.asked:
            raise error(f"with these inputs `{plan.offer.name}` has nothing to calculate", case.place)
        return _Open(plan, session, outputs, given)

    def session(self, case: Case, plan: Plan, given: Mapping[str, Any]) -> Session:
        return Session(Inputs(plan.rules, given, self.folder, case.place))

    def step(self, case: Case, key: str) -> Step:
        """One value of a case, which then is part of its result."""
        opened = self.open(case)
        before = opened.session.root.outcomes.get(key)
        opened.session.ask(key)
        if key not in opened.steps or opened.session.root.outcomes[key] is not before:
            opened.steps[key] = lone_step(opened.session, key)
        return opened.steps[key]

    def resolved(self, raw: Any) -> Any:
        """The input with each `ref` replaced by its value, also in the rows of a table."""
        if isinstance(raw, Pairs) and "ref" in raw:
            for key in raw.keys() - {"ref"}:
                raise error(f"`ref` takes no `{key}` beside it", raw.key_place(key))
            if raw["ref"] is None:
                raise error("`ref` names no value", raw.place)
            return self.referred(word(raw["ref"]))
        if not isinstance(raw, Pairs | Items):
            return raw
        copy = (
            Pairs((key, self.resolved(each)) for key, each in raw.items())
            if isinstance(raw, Pairs)
            else Items(map(self.resolved, raw))
        )
        copy.place = raw.place
        return copy

    def referred(self, path: str) -> Referred:
        place = place_of(path)
        head, _, last = path.partition(".")
        own = (head, f"{head}.{last.partition('.')[0]}")
        case = next((self.cases[name] for name in own if name in self.cases and path.startswith(f"{name}.")), None)
        if head in self.project.spec.studies and not self.project.spec.studies[head].sweep:
            values = self.chain.follow(head, place, lambda: self.study(head)).values
            if last not in values or isinstance(values[last].value, list):
                raise error(f"`{head}` has no single value `{last}`", place, suggest(last, values))
            refusal = phrase("ref_refused", path=str(path)) if values[last].value is None else None
            return Referred(str(path), values[last].value, values[last].unit, refusal, place)
        if not case:
            head, _, last = path.rpartition(".")
            hint = suggest(path, [f"{name}.{last}" for name in self.cases]) if head else "write CALCULATION.RULE"
            raise error(f"no calculation has the value `{path}`", place, hint)
        plan, name = (
            self.chain.follow(case.path, place, lambda: self.open(case)).plan,
            path.removeprefix(f"{case.path}."),
        )
        names, chapter = plan.rules.names, plan.offer.chapter
        if len(keys := names.matches(name, chapter)) != 1:
            known = [definition.name for definition in names.values() if definition.chapter == chapter]
            raise error(f"`{case.path}` has no value `{name}`", place, suggest(name, known))
        step = self.step(case, keys[0])
        if step.source:
            return self.referred_table(case, step, path)
        if step.table or step.definition.spec.compound:
            raise error(
                f"`{path}` has {'a value for each row' if step.table else 'several values'}, and one value is needed",
                place,
            )
        refusal = phrase("ref_refused", path=str(path)) if step.stop else None
        return Referred(f"{case.path}.{names.short(step.key, chapter)}", step.value.at(0), step.unit, refusal, place)

    def referred_table(self, case: Case, table: Step, path: str) -> Referred:
        opened = self.open(case)
        own = {name: each.key for name, each in opened.plan.rules.names.columns(table.key).items()}
        if table.source and not table.source.is_made:
            given = table.source.columns
            own = {name: key for name, key in own.items() if name in given and given[name].present.all()}
        for key in own.values():
            opened.session.ask(key)
        found = trace(opened.session, opened.plan.offer.chapter)
        steps = {name: found.steps[key] for name, key in own.items()}
        is_refused = any(step.stop for step in (table, *steps.values()))
        columns = {name: (np.array([0.0] if is_refused else step.plain), step.unit) for name, step in steps.items()}
        refusal = phrase("ref_refused", path=str(path)) if is_refused else None
        return Referred(f"{case.path}.{found.name(table.key)}", None, "", refusal, place_of(path), columns)

    def finish(self, case: Case, with_figures: bool) -> Worked:
        opened = self.open(case)
        session, offer = opened.session, opened.plan.offer
        asked, found = len(session.asked), trace(session, offer.chapter)
        drawn = drawings(session, offer) if with_figures else []
        if len(session.asked) > asked:  # A figure's condition met a refusal.
            found = trace(session, offer.chapter)
        summary = [session.rules.keys[name] for name in offer.spec.summary] if offer.spec.summary else opened.outputs
        return Worked(found, session.inputs, [key for key in summary if key in found.steps], case, opened.plan, drawn)


def _knows(rules: RuleSet, calculation: str, name: str) -> bool:
    offer = rules.calculations.get(calculation)
    if not offer:
        return False
    return any(
        rules.names[key].chapter == offer.chapter or key in rules.reach(offer)
        for key in rules.names.matches(name, offer.chapter)
    )
