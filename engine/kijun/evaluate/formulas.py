"""The evaluation of one rule's formulas, under masks, with a record of what each part came to."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Protocol

import numpy as np

from kijun.evaluate.describe import describe
from kijun.evaluate.inputs import Inputs
from kijun.evaluate.scope import Inner, Outcome, Scope, Stop
from kijun.faults import Fault, error
from kijun.formula import tree
from kijun.formula.angles import Angles, plan_angles
from kijun.formula.arithmetic import calculate, literal
from kijun.formula.functions import REDUCTIONS
from kijun.formula.tree import Node
from kijun.language import Text, phrase
from kijun.methods.method import Made
from kijun.methods.section import Section
from kijun.numeric import Array, compare
from kijun.rules.graph import mentions
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet
from kijun.rules.shapes import literal_text
from kijun.values import (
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
    lift,
    lower,
    pick,
    within,
)


class Context(Protocol):
    """What the formulas of a rule need from the session."""

    rules: RuleSet
    inputs: Inputs
    stops: list[Stop]

    def get(self, scope: Scope, key: str, mask: Array) -> tuple[Scope, Outcome]: ...

    def stop(self, stop: Stop, where: Array) -> Array: ...

    def count_call(self, scope: Scope, key: str) -> None: ...


class Formulas:
    def __init__(self, context: Context, scope: Scope, outcome: Outcome) -> None:
        self.context = context
        self.rules = context.rules
        self.scope = scope
        self.outcome = outcome
        self.own: Value | None = None
        """The rule's result, once there is one for its conditions to look at."""

    def value(self, node: Node, mask: Array) -> Value:
        return self._value(node, mask, self._plan(node, None))

    def in_unit(self, node: Node, mask: Array) -> Value:
        return self.formula_of(self.outcome.key, node, mask)

    def formula_of(self, key: str | None, node: Node, mask: Array) -> Value:
        return self._value(node, mask, self.angles(node, key))

    def part_of(self, node: Node, mask: Array, scales: Mapping[Node, float]) -> Value:
        """A part of a formula, with the conversions of the whole."""
        return self._value(node, mask, Angles("", dict(scales)))

    def angles(self, node: Node, key: str | None) -> Angles:
        """The conversions in a formula. With `key`, the formula gives that one's value, in its unit."""
        angle = self.context.inputs.angle(key, declared=True) if key else None
        plan = self._plan(node, angle)
        if key and plan.power and plan.working == "deg" and not angle and not self._is_empirical():
            hint = "give it `unit: deg`, divide by an angle such as `90 deg` or `1 rad`, or mark the rule `empirical`"
            raise error(
                f"this has degrees in it, and `{self.rules.names[key].name}` is not an angle", node.span.place, hint
            )
        return plan

    def _is_empirical(self) -> bool:
        spec = self.rules.names[self.outcome.key].spec
        return isinstance(spec, Rule) and spec.empirical

    def _plan(self, node: Node, result: str | None) -> Angles:
        inputs, rules = self.context.inputs, self.rules
        if (unsettled := rules.unsettled.get(node)) is None:
            keys = (rules.keys[each] for each in mentions(node))
            unsettled = rules.unsettled[node] = [key for key in keys if not isinstance(rules.names[key].spec.unit, str)]
        if not (plan := rules.plans.get(own := (node, result, *map(inputs.angle, unsettled)))):
            plan = rules.plans[own] = plan_angles(node, lambda name: inputs.angle(rules.keys[name]), result)
        if plan.as_number and not self._is_empirical():
            hint = "divide the angle by `1 rad`, or mark the rule `empirical` if degrees are meant"
            raise error("degrees are used here as a plain number", plan.as_number.span.place, hint)
        if plan.units or plan.scales:
            self.outcome.angles |= plan.units
            self.outcome.scales |= plan.scales
        return plan

    def chose(self, node: Node, mask: Array) -> None:
        self.outcome.chosen.append((node, mask))

    def _note(self, node: Node, value: Value, mask: Array) -> Value:
        earlier = self.outcome.seen.get(node)
        if earlier and earlier[0].data.dtype.kind == value.data.dtype.kind and not mask.all():
            # A table's heading is tested once for each row that is taken, each time under another mask.
            data = earlier[0].data
            is_same = data is value.data or (data.size == value.data.size == 1 and data.item() == value.data.item())
            data = data if is_same else np.where(mask, value.data, data)
            self.outcome.seen[node] = Value(data, value.stops), mask if mask is earlier[1] else either(mask, earlier[1])
        else:
            self.outcome.seen[node] = value, mask
        return value

    def _value(self, node: Node, mask: Array, plan: Angles) -> Value:
        if is_empty(mask):
            return constant(np.nan)
        if not isinstance(node, tree.ARITHMETIC) and node not in plan.scales:
            return self._note(node, self._leaf(node, mask, plan), mask)
        # Plain loops keep a long chain of rules off the C stack.
        leaves = {}
        for leaf in tree.leaves(node):
            leaves[leaf] = self._note(leaf, self._leaf(leaf, mask, plan), mask)
        stops = first_stops(leaf.stops for leaf in leaves.values())
        data, failures = calculate(node, {leaf: value.data for leaf, value in leaves.items()}, plan.scales)
        for failure in failures:
            if (where := alive(mask, stops) & failure.where).any():
                cause = failure.cause(lambda array, where=where: pick(array, where))  # type: ignore[misc]
                stops = first_stops([stops, self.fail(where, cause, failure.node)])
        return Value(data, stops) if node in leaves else self._note(node, Value(data, stops), mask)

    def _leaf(self, node: Node, mask: Array, plan: Angles) -> Value:
        match node:
            case tree.Name():
                return self.named(node, self.rules.keys[node], self.scope, mask)
            case tree.Flag():
                return constant(node.value)
            case tree.Option():
                return constant(node.text)
            case tree.IsGiven():
                return self.is_given(self.rules.keys[node.name])
            case tree.Not():
                operand = as_kind(self._value(node.operand, mask, plan), "flag")
                return Value(~operand.data, operand.stops)
            case tree.Logic():
                left = as_kind(self._value(node.left, mask, plan), "flag")
                undecided = both(left.live(mask), left.data if node.sign == "and" else ~left.data)
                right = as_kind(self._value(node.right, undecided, plan), "flag")
                stops = first_stops([left.stops, within(right.stops, undecided)])
                return Value((both if node.sign == "and" else either)(left.data, right.data), stops)
            case tree.Compare():
                return self._compare(node, mask, plan)
            case tree.Reduce():
                return self._reduce(node, mask, plan)
            case tree.Call():
                return self._call(node, mask)
        varied = self.context.inputs.varied.numbers.get(node)
        return Value(literal(node) if varied is None else varied)

    def named(self, node: Node | str, key: str, scope: Scope, mask: Array) -> Value:
        if self.own and key == self.outcome.key and scope is self.scope:
            return self.own
        owner, outcome = self.context.get(scope, key, mask)
        self.outcome.links[node] = owner, key
        return outcome.value

    def is_given(self, key: str) -> Value:
        inputs = self.context.inputs
        if key in inputs.values and not self.scope.replacing(key):
            return Value(inputs.values[key].present)
        fields = (each.key for each in self.rules.names.fields(key).values())
        return constant(
            key in inputs.tables or not inputs.values.keys().isdisjoint(fields) or self.scope.replacing(key) is not None
        )

    def _compare(self, node: tree.Compare, mask: Array, plan: Angles) -> Value:
        values = []
        for operand in node.operands:
            values.append(self._value(operand, mask, plan))
        stops, kinds = first_stops(value.stops for value in values), {value.data.dtype.kind for value in values}
        if kinds == {"f"}:
            holds = compare(values[0].data, node.signs[0], values[1].data)
            for sign, left, right in zip(node.signs[1:], values[1:], values[2:], strict=False):
                holds = holds & compare(left.data, sign, right.data)
            return Value(holds, stops)
        sides = [value.data for value in values]
        if "U" in kinds:
            if sides[0].shape == sides[1].shape == (1, 1) and kinds == {"U"}:
                return Value(constant((sides[0].item() == sides[1].item()) == (node.signs[0] == "==")).data, stops)
            sides = [np.array(literal_text(n) or side, dtype=str) for n, side in zip(node.operands, sides, strict=True)]
        return Value(np.atleast_2d((sides[0] == sides[1]) == (node.signs[0] == "==")), stops)

    def rows(self, table: str | None, mask: Array) -> Value:
        """The rows that a table keeps, in the cases of the mask."""
        assert table
        kept = as_kind(self.named(table, table, self.scope, cases := any_row(mask)), "flag")
        if table == self.outcome.key:
            return Value(kept.live(cases) & kept.data, kept.stops)
        outcome, cases = self.outcome.links[table][0].outcomes[table], kept.live(cases)
        if not outcome.rows or not np.array_equal(outcome.rows[0], cases):
            self.context.inputs.check_size(table, cases, kept.data)
            outcome.rows = cases, cases & kept.data
        return Value(outcome.rows[1], kept.stops)

    def kept(self, table: str | None, mask: Array) -> Value:
        """The same, but with no need of the table: a rule that is given has one value for all rows."""
        return self.rows(table, mask) if self.context.inputs.has_rows(table) else Value(any_row(mask))

    def column(self, node: Node, mask: Array) -> tuple[Value, Array]:
        kept = self.rows_of(node, mask)
        value = self.value(node, kept.data)
        return Value(value.data, first_stops([kept.stops, value.stops])), kept.data

    def _reduce(self, node: tree.Reduce, mask: Array, plan: Angles) -> Value:
        table = self.rules.shapes.of_node[node.operand].rows
        is_given_rule = (
            isinstance(node.operand, tree.Name) and self.rules.keys[node.operand] in self.context.inputs.values
        )
        kept = self.kept(table, mask) if is_given_rule else self.rows(table, mask)
        operand = self._value(node.operand, kept.data, plan)
        stops = first_stops([kept.stops, across_rows(operand.stops, kept.data)])
        with np.errstate(all="ignore"):
            data = REDUCTIONS[node.function](operand.data, kept.data)
        if (undefined := alive(any_row(mask), stops) & any_row(~np.isfinite(data))).any():
            few = undefined & (kept.data.sum(axis=-1, keepdims=True) < 2)
            message = phrase("too_few_rows", formula=node.span.text, table=self.rules.names[str(table)].name)
            stops = first_stops([stops, self.refuse(few, message), self.fail(undefined & ~few, "overflow", node)])
        return Value(data, stops)

    def open(self, replaced: dict[str, Value], is_lifted: bool = False) -> Scope:
        self.context.count_call(self.scope, self.outcome.key)
        affected = tuple(self.rules.graph.dependents(key) for key in replaced)
        return Scope(self.scope, replaced, affected, self.scope.ndim + is_lifted, self.scope.depth + 1)

    def _call(self, node: tree.Call, mask: Array) -> Value:
        """A single value that is replaced by a column makes the rule a function, evaluated once for each row."""
        shapes, ndim = self.rules.shapes, self.scope.ndim
        replaced, is_lifted = {}, False
        for name, formula in node.replacements:
            key = self.rules.keys[name]
            own_rows, rows = shapes.of_key[key].rows, shapes.of_node[formula].rows
            wanted = any_row(mask) if not rows else self.kept(rows, mask).data if own_rows else mask
            kind, text = shapes.of_key[key].kind, literal_text(formula)
            value = (
                constant(text) if kind == "option" and text else as_kind(self.formula_of(key, formula, wanted), kind)
            )
            if rows and not own_rows:
                value, is_lifted = _moved(value, lift, ndim), True
            replaced[key] = value
        inner = Inner(self.open(replaced, is_lifted), mask)
        self.outcome.inner[node] = inner
        if not is_lifted:
            return self.named(node, self.rules.keys[node.rule], inner.scope, mask)
        wanted = lift(mask, ndim)
        if shapes.of_node[node.rule].rows:
            self.context.inputs.check_size(self.rules.keys[node.rule], wanted, mask)
            row = np.arange(mask.shape[-1]).reshape(1, -1)
            wanted = wanted & (lift(row, ndim) == row)
        return _moved(self.named(node, self.rules.keys[node.rule], inner.scope, wanted), lower, ndim)

    def sample(
        self, call: tree.Call, points: Sequence[Array], mask: Array, shown: int | None, is_recorded: bool = True
    ) -> Value:
        if not mask.any():
            return constant(np.nan)
        ndim, keys = self.scope.ndim, [self.rules.keys[name] for name, _ in call.replacements]
        scope = self.open({key: Value(lift(own, ndim)) for key, own in zip(keys, points, strict=True)}, is_lifted=True)
        work = (
            self
            if is_recorded
            else Formulas(self.context, self.scope, Outcome(self.outcome.key, mask, self.outcome.value))
        )
        work.outcome.inner[call] = Inner(scope, mask, shown, is_hidden=shown is None)
        value = work.named(call, self.rules.keys[call.rule], scope, lift(mask, ndim))
        if not is_recorded:
            scope.release()
        return _moved(value, lower, ndim)

    def along(self, call: tree.Call, points: Array, mask: Array) -> Value:
        if not mask.any():
            return constant(np.nan)
        key, scopes = self.rules.keys[call.replacements[0][0]], (inner.scope for inner in self.outcome.inner.values())
        # Rules that are taken at the same points share their working.
        same = (each for each in scopes if key in each.replaced and np.array_equal(each.replaced[key].data[0], points))
        self.outcome.inner[call] = Inner(
            next(same, None) or self.open({key: Value(points[np.newaxis])}), mask, None, True
        )
        return self.named(call, self.rules.keys[call.rule], self.outcome.inner[call].scope, mask)

    def rows_of(self, node: Node, mask: Array) -> Value:
        return self.rows(self.rules.shapes.of_node[node].rows, mask)

    def section(self, name: tree.Name, mask: Array) -> tuple[Section | None, Array | None]:
        table = self.context.inputs.tables.get(self.rules.keys[name])
        return table.section if table else None, self.named(name, self.rules.keys[name], self.scope, mask).stops

    def made(self, made: Made) -> None:
        self.outcome.made = made

    def is_same_stop(self, one: int, other: int) -> bool:
        return self.context.stops[one].message == self.context.stops[other].message

    def stopped_by(self, stop: int) -> str:
        return self.rules.names[self.context.stops[stop].key].name

    def is_unsolved(self, stop: int) -> bool:
        spec = self.rules.names[self.context.stops[stop].key].spec
        return isinstance(spec, Rule) and spec.solve is not None

    def trial(self, equation: tree.Compare, guess: Array, mask: Array, record: bool) -> tuple[Value, Value]:
        outcome = self.outcome if record else Outcome(self.outcome.key, mask, self.outcome.value)
        inner = Formulas(self.context, self.open({outcome.key: Value(guess)}), outcome)
        outcome.inner[equation] = Inner(inner.scope, mask)
        plan = inner._plan(equation, None)
        sides = inner._value(equation.operands[0], mask, plan), inner._value(equation.operands[1], mask, plan)
        if not record:
            inner.scope.release()
        return sides

    def refuse(self, where: Array, message: Text) -> Array:
        return self.context.stop(Stop(self.outcome.key, message), where)

    def reason(self, stops: Array | None, where: Array) -> Text:
        return Text() if stops is None else self.context.stops[pick(stops, where & (stops != 0))].message

    def fail(self, where: Array, cause: str, node: Node) -> Array:
        values, name = self.describe([node], where), self.rules.names[self.outcome.key].name
        message = f"{cause} in `{name}`" + (f", with {values}" if values else "")
        related = (("in the calculation at", self.context.inputs.place),) if self.context.inputs.place else ()
        fault = Fault(message, node.span.place, related=related)
        return self.context.stop(Stop(self.outcome.key, Text(message), fault), where)

    def describe(self, nodes: Iterable[Node], where: Array) -> str:
        return describe(nodes, where, self.outcome, self.context.inputs)


def _moved(value: Value, move: Any, ndim: int) -> Value:
    return Value(move(value.data, ndim), None if value.stops is None else move(value.stops, ndim))
