"""One standard applied to one set of inputs. Only what is needed is evaluated, and each value once."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from kijun import units
from kijun.evaluate.formulas import Formulas
from kijun.evaluate.given import Given
from kijun.evaluate.inputs import Inputs
from kijun.evaluate.recursion import deeper_by
from kijun.evaluate.scope import Outcome, Scope, Stop
from kijun.faults import Fault, Faults, InputError, error, faults_of
from kijun.formula.arithmetic import literal
from kijun.formula.tree import Name, Node, is_literal
from kijun.language import Text, phrase
from kijun.limits import DEEPEST_CALLS, DEEPEST_FORMULA, MOST_CALLS, MOST_EVALUATIONS
from kijun.methods.method import OneCaseAtATimeError, TooLargeError
from kijun.numeric import Array, compare
from kijun.rules.names import Definition
from kijun.rules.quantity import Input
from kijun.rules.rule import Requirement, Rule
from kijun.values import (
    EVERYWHERE,
    Value,
    across_rows,
    alive,
    any_row,
    as_kind,
    both,
    constant,
    either,
    first_stops,
    is_empty,
    merge,
    within,
)

_FRAMES_FOR_A_RULE = 3 * DEEPEST_FORMULA


class Session:
    def __init__(self, inputs: Inputs) -> None:
        self.rules = inputs.rules
        self.inputs = inputs
        self.root = Scope()
        self.stops = [Stop("", Text())]
        self.asked: dict[str, None] = {}
        self._missing: dict[str, Fault] = {}
        self._calls = self._evaluations = 0

    def ask(self, key: str) -> None:
        """Evaluate a rule or input, and make it part of the result."""
        with self.aside(key) as work:
            table = self.rules.shapes.of_key[key].rows
            kept = work.kept(table, EVERYWHERE)
            self.get(self.root, key, kept.data)
        self.asked |= dict.fromkeys([*(each for _, each in work.outcome.links.values()), key])

    def holds(self, condition: Node | None, key: str) -> bool:
        """Whether an output or figure is wanted. A refusal in the condition becomes part of the result."""
        if not condition:
            return True
        with self.aside(key) as work:
            value = as_kind(work.value(condition, EVERYWHERE), "flag")
        if value.live(EVERYWHERE).all():
            return bool(value.data.all())
        self.asked |= {each: None for scope, each in work.outcome.links.values() if scope is self.root}
        self.raise_faults([value.stops])
        return False

    @contextmanager
    def aside(self, key: str) -> Iterator[Formulas]:
        """Evaluate formulas that belong to no rule. Their faults are put down to `key`."""
        try:
            with deeper_by(_FRAMES_FOR_A_RULE * len(self.rules.names)):
                yield Formulas(self, self.root, Outcome(key, EVERYWHERE, constant(np.nan)))
        except OneCaseAtATimeError as caught:
            if self.inputs.has_cases:
                raise
            message = f"`{caught}` takes one case at a time, and `{self.rules.names[key].name}` asks it for several"
            message = str(caught) if isinstance(caught, TooLargeError) else message
            raise error(message, self.inputs.place or self.rules.names[key].place) from None
        except InputError as caught:
            raise InputError(*self._missing.values(), *faults_of(caught)) from None
        finally:
            self.inputs.chain.clear()

    def raise_faults(self, all_stops: list[Array | None]) -> None:
        """Raise every missing input, and every fault among these stops."""
        faults = Faults()
        codes = {int(code) for stops in all_stops if stops is not None for code in np.unique(stops)}
        faults.found = [*self._missing.values(), *filter(None, (self.stops[code].fault for code in sorted(codes)))]
        faults.raise_any()

    def count_call(self, scope: Scope, key: str) -> None:
        """Calls within calls multiply, so a few rules could otherwise ask for years of work."""
        self._calls += 1
        if scope.depth >= DEEPEST_CALLS:
            message = f"calls and solves are nested over {DEEPEST_CALLS} deep"
        elif self._calls > MOST_CALLS or self._evaluations > MOST_EVALUATIONS:
            message = f"calls and solves take over {MOST_CALLS:,} trials, or {MOST_EVALUATIONS:,} steps in all"
        else:
            return
        raise error(f"{message}, at `{self.rules.names[key].name}`", self.rules.names[key].place)

    def stop(self, stop: Stop, where: Array) -> Array:
        self.stops.append(stop)
        return np.where(where, np.int32(len(self.stops) - 1), np.int32(0))

    def get(self, scope: Scope, key: str, mask: Array) -> tuple[Scope, Outcome]:
        definition, shape = self.rules.names[key], self.rules.shapes.of_key[key]
        spec, given = definition.spec, self.inputs.values.get(key)
        is_given_rule = given is not None and isinstance(spec, Rule)
        owner = scope.replacing(key) or (self.root if is_given_rule else scope.owner(key))
        mask = owner.fit(mask if shape.rows and shape.kind != "table" else any_row(mask))
        if earlier := owner.outcomes.get(key):
            if mask is earlier.mask or earlier.mask is EVERYWHERE or is_empty(both(mask, ~earlier.mask)):
                return owner, earlier
            mask = either(mask, earlier.mask)
        outcome = Outcome(key, mask, constant(np.nan))
        work = Formulas(self, owner, outcome)
        self.inputs.chain.append(key)
        self._evaluations += 1
        if key in owner.replaced:
            outcome.origin, value = "replaced", owner.replaced[key]
        elif given is None and self.rules.names.is_made(key):
            value = self._made(work, definition)
        elif shape.kind == "group" and isinstance(spec, Input):
            value = constant(True)
        elif isinstance(spec, Input):
            value = self._table(work, spec) if shape.kind == "table" else self._input(work, spec, given)
        else:
            if shape.rows and not spec.compound:
                work.kept(shape.rows, mask)
            value = self._rule(work, spec, given)
        if key in self.inputs.varied.names and key not in owner.replaced:
            value = self._varied(work, value)
        self.inputs.chain.pop()
        outcome.value = as_kind(value, "flag" if spec.compound else shape.kind)
        if earlier and earlier.made and outcome.made and earlier.made.kept.shape != outcome.made.kept.shape:
            raise OneCaseAtATimeError(definition.name)
        owner.outcomes[key] = outcome
        return owner, outcome

    def _varied(self, work: Formulas, value: Value) -> Value:
        """A study may take a value past the limits that a given one is held to."""
        outcome, definition, stops = work.outcome, self.rules.names[work.outcome.key], value.stops
        data = outcome.unvaried = value.data
        for variation in self.inputs.varied.names[outcome.key]:
            data = variation.of(data)
        for sign, _, limit in definition.spec.limits():
            bound = self.inputs.values.get(self.rules.keys[limit]) if isinstance(limit, Name) else Value(literal(limit))
            if bound and (bad := alive(outcome.mask, stops) & ~compare(data, sign, bound.data)).any():
                message = phrase("beyond_limit", condition=f"{definition.name} {sign} {limit.span.text}")
                stops = first_stops([stops, work.refuse(bad & np.isfinite(bound.data), message)])
        return Value(data, stops)

    def _made(self, work: Formulas, definition: Definition) -> Value:
        """A column or field of what a method gives."""
        parent, name, work.outcome.origin = str(definition.parent), definition.last_name, "made"
        stops = work.named(parent, parent, work.scope, work.outcome.mask).stops
        made, rule = work.outcome.links[parent][0].outcomes[parent].made, self.rules.names[parent].spec
        if not made or not isinstance(rule, Rule) or not rule.method:
            return Value(constant(np.nan).data, stops)
        unit = {**rule.method.method.columns, **rule.method.method.fields}[name]
        with np.errstate(all="ignore"):
            data = (
                made.get(name)
                if unit == "flag"
                else units.convert(made.get(name), unit, self.inputs.unit(definition.key))
            )
        return Value(data, stops)

    def _lacking(self, key: str, mask: Array) -> Value:
        """Evaluation goes on past a missing input, so that one run names them all."""
        parent = self.rules.names[key].parent
        is_lacking = parent and self.rules.names[parent].spec.columns and parent not in self.inputs.tables
        key = parent if parent and is_lacking else key
        fault = self._missing.setdefault(key, self.inputs.missing(key, mask))
        return Value(constant(np.nan).data, self.stop(Stop(key, Text(fault.message), fault), mask))

    def _given(self, work: Formulas, given: Given) -> Value:
        work.outcome.origin = "given"
        stops = [
            work.refuse(np.arange(len(given.cells)).reshape(1, -1) == index, ref.refusal)
            for index, ref in given.refs.items()
            if ref.refusal
        ]
        return Value(given.data, first_stops(stops))

    def _input(self, work: Formulas, spec: Input, given: Given | None) -> Value:
        outcome = work.outcome
        parts = [(given.present, self._given(work, given))] if given else []
        blank = both(outcome.mask, ~given.present) if given else outcome.mask
        if not is_empty(blank) and spec.default:
            outcome.origin = "given" if given else "default"
            work.chose(spec.default, blank)
            parts.append((blank, work.in_unit(spec.default, blank)))
        elif not is_empty(blank):
            parts.append((blank, self._lacking(outcome.key, blank)))
        return self._among_options(work, merge(parts))

    def _among_options(self, work: Formulas, value: Value) -> Value:
        """An option that is passed on from another name may not be one of this name's own."""
        options = self.rules.names[work.outcome.key].spec.one_of
        for node, mask in work.outcome.chosen if options else ():
            if not is_literal(node) and (foreign := value.live(mask) & ~np.isin(value.data, list(options or ()))).any():
                stops = work.fail(foreign, "an option that is not under `one_of`", node)
                value = Value(value.data, first_stops([value.stops, stops]))
        return value

    def _table(self, work: Formulas, spec: Input) -> Value:
        """A table's own value is which of its rows it keeps."""
        outcome = work.outcome
        if outcome.key not in self.inputs.tables:
            return self._lacking(outcome.key, outcome.mask)
        outcome.origin, ref = "given", self.inputs.tables[outcome.key].ref
        if ref and ref.refusal:
            return Value(EVERYWHERE, work.refuse(outcome.mask, ref.refusal))
        kept, stops = np.ones((1, len(self.inputs.tables[outcome.key].rows)), dtype=bool), None
        for condition in spec.keep:
            holds = as_kind(work.value(condition, outcome.mask & kept), "flag")
            stops = first_stops([stops, across_rows(holds.stops, outcome.mask & kept)])
            kept = kept & holds.data
        if (empty := alive(outcome.mask, stops) & ~any_row(kept)).any():
            message = spec.if_empty or phrase("no_rows", table=self.rules.names[outcome.key].name)
            stops = first_stops([stops, work.refuse(empty, message)])
        return Value(kept, stops)

    def _rule(self, work: Formulas, rule: Rule, given: Given | None) -> Value:
        outcome = work.outcome

        about = self.rules.about

        def applies(condition: Node) -> bool:
            """A given value is held only to the conditions on the value itself."""
            return given is None or about(condition) == {outcome.key}

        requirements = [each for each in rule.require if applies(each.that)]
        stops = self._require(work, [each for each in requirements if outcome.key not in about(each.that)], None)
        mask = alive(outcome.mask, stops)
        if is_empty(mask):
            return Value(outcome.value.data, stops)
        value = self._given(work, given) if given else self._among_options(work, rule.body.evaluate(work, mask))
        if rule.round and not given:
            outcome.unrounded = value.data
            value = Value(rule.round.apply(value.data), value.stops)
        stops = first_stops([stops, within(value.stops, mask)])
        work.own = as_kind(value, self.rules.shapes.of_key[outcome.key].kind)
        stops = self._require(work, [each for each in requirements if outcome.key in about(each.that)], stops)
        for caution in rule.warn:
            if applies(caution.condition):
                where, stops = self._guard(work, caution.condition, bool(caution.when), stops)
                if not is_empty(where):
                    outcome.warnings.append((caution.message, where))
        return Value(value.data, stops)

    def _require(self, work: Formulas, requirements: list[Requirement], stops: Array | None) -> Array | None:
        for requirement in requirements:
            where, stops = self._guard(work, requirement.that, False, stops)
            if not is_empty(where):
                values, condition = work.describe([requirement.that], where), requirement.that.span.text
                message = requirement.message or phrase("required", condition=condition, values=values)
                is_by_row = self.rules.shapes.of_key[work.outcome.key].rows
                stops = first_stops([stops, work.refuse(where if is_by_row else any_row(where), message)])
        return stops

    def _guard(self, work: Formulas, condition: Node, alarm: bool, stops: Array | None) -> tuple[Array, Array | None]:
        """Where a condition has the alarming value. On a single value, a condition on rows is tested in all of them."""
        shapes, mask = self.rules.shapes, alive(work.outcome.mask, stops)
        over = None if shapes.of_key[work.outcome.key].rows else shapes.of_node[condition].rows
        if over and mask.any():
            kept = work.kept(over, mask)
            mask, stops = kept.data, first_stops([stops, kept.stops])
        value = as_kind(work.value(condition, mask), "flag")
        stops = first_stops([stops, across_rows(value.stops, mask) if over else within(value.stops, mask)])
        return both(value.live(mask), value.data if alarm else ~value.data), stops
