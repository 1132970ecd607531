"""Faults that show only once every name and shape is known."""

from collections.abc import Iterator

from kijun.faults import Faults, error, suggest
from kijun.formula import tree
from kijun.formula.tree import Node
from kijun.limits import DEEPEST_LIKE
from kijun.located import place_of, stop_if_many
from kijun.rules.graph import mentions
from kijun.rules.names import Definition
from kijun.rules.quantity import Input
from kijun.rules.rule import Rule
from kijun.rules.ruleset import Offer, RuleSet
from kijun.rules.unit import By, Like, parts


def check_soundness(rules: RuleSet, faults: Faults) -> None:
    for definition in rules.names.values():
        count = len(faults.found)
        for check in (_unit, _calls, _solve, _method) if definition.key not in rules.faulty else ():
            with faults.gather():
                check(rules, definition)
        if len(faults.found) > count:
            rules.faulty.add(definition.key)
            stop_if_many(faults)
    for offer in rules.calculations.values():
        if rules.faulty.isdisjoint(rules.reach(offer)):
            with faults.gather():
                _offer(rules, offer)


def _nodes(definition: Definition) -> Iterator[Node]:
    return (node for use in definition.spec.uses() for node in tree.walk(use.node))


def _unit(rules: RuleSet, definition: Definition) -> None:
    for part in parts(definition.spec.unit):
        if isinstance(part, By) and rules.keys[part.by] not in rules.faulty:
            _selector(rules, part)
        elif isinstance(part, Like):
            found, pending = set[str](), [rules.keys[part.like]]
            while pending and len(found) <= DEEPEST_LIKE:
                found.add(key := pending.pop())
                alike = (rules.keys[each.like] for each in parts(rules.names[key].spec.unit) if isinstance(each, Like))
                pending += [each for each in alike if each not in found]
            if definition.key in found:
                raise error(f"the unit of `{definition.name}` is like itself", part.like.span.place)
            if len(found) > DEEPEST_LIKE:
                message = f"this unit is like over {DEEPEST_LIKE} others in turn"
                raise error(message, part.like.span.place, "name the first of them")


def _selector(rules: RuleSet, unit: By) -> None:
    """Units are settled before anything is evaluated, so the options that choose them must be plain inputs."""
    definition, place = rules.names[rules.keys[unit.by]], unit.by.span.place
    spec = definition.spec
    is_plain = isinstance(spec, Input) and not definition.table and isinstance(spec.default, tree.Option | None)
    if not is_plain or not spec.one_of:
        raise error("a unit can be chosen only by an input with `one_of`", place)
    for option in unit.units:
        if option not in (*spec.one_of, "otherwise"):
            raise error(f"`{option}` is not one of the options", place_of(option), suggest(option, spec.one_of))
    for option in spec.one_of:
        if unit.of(option) is None:
            raise error(f"there is no unit for `{option}`", place, "add it, or add `otherwise`")


def _calls(rules: RuleSet, definition: Definition) -> None:
    for call in (node for node in _nodes(definition) if isinstance(node, tree.Call)):
        table = rules.shapes.of_key.get(rules.keys[call.rule], None)
        for name, _ in call.replacements:
            if rules.keys[name] in rules.selectors and _has_unit_by(rules, rules.keys[call.rule], rules.keys[name]):
                raise error(f"`{name.name}` chooses a unit, so a call cannot replace it", name.span.place)
            if table and table.rows in rules.graph.dependents(rules.keys[name]):
                message = f"`{name.name}` changes which rows are kept, so this call cannot give a value for each row"
                raise error(message, name.span.place, "call a rule that sums the rows, or the like")


def _has_unit_by(rules: RuleSet, key: str, selector: str) -> bool:
    own = (part for each in rules.closure([key]) for part in parts(rules.names[each].spec.unit))
    return any(isinstance(part, By) and rules.keys[part.by] == selector for part in own)


def _method(rules: RuleSet, definition: Definition) -> None:
    call = definition.spec.method if isinstance(definition.spec, Rule) else None
    tables: dict[str, str] = {}
    for key, parameter in call.method.parameters.items() if call else ():
        assert call
        node = call.arguments[key]
        rows = rules.shapes.of_node[node].rows
        if rows and parameter.takes in ("number", "function", "objective"):
            raise error("the method takes one value here, not one for each row", node.span.place)
        if rows and parameter.table and tables.setdefault(parameter.table, rows) != rows:
            raise error(
                f"this must run along the rows of `{rules.names[tables[parameter.table]].name}`", node.span.place
            )


def _solve(rules: RuleSet, definition: Definition) -> None:
    spec, key = definition.spec, definition.key
    if not isinstance(spec, Rule) or not spec.solve:
        return
    moved = rules.graph.dependents(key) | {key}
    used = rules.graph.needs([rules.keys[name] for name in mentions(spec.solve.equation)])
    if key not in used:
        raise error(f"the equation does not depend on its unknown, `{definition.name}`", spec.solve.equation.span.place)
    if key in rules.shapes.of_key and rules.shapes.of_key[key].rows:
        for node in (node for each in used if each in moved for node in _nodes(rules.names[each])):
            if isinstance(node, tree.Reduce) and any(rules.keys[name] in moved for name in mentions(node)):
                message = f"`{definition.name}` is solved row by row, and this ties its rows together"
                raise error(message, node.span.place)


def _offer(rules: RuleSet, offer: Offer) -> None:
    shapes = rules.shapes
    for use in offer.spec.uses():
        if shapes.use(use).rows and use.role == "condition":
            raise error("this condition must not vary by row", use.node.span.place)
    for figure in offer.spec.figures:
        maker = rules.names[str(shapes.of_node[figure.slices].rows)].spec if figure.slices else None
        if figure.slices and not (
            figure.section and isinstance(maker, Rule) and maker.method and maker.method.use == "slices"
        ):
            raise error("`slices` is a column from the method `slices`, beside a `section`", figure.slices.span.place)
        for option in (axis.option for axis in (figure.x, figure.y) if axis.option):
            if shapes.of_node[option].kind != "option" or shapes.of_node[option].rows:
                raise error("an axis is named by one option", option.span.place)
        for series in figure.series:
            ends = (series.over.name, series.over.start, series.over.to) if series.over else ()
            tables = {shapes.of_node[node].rows for node in (series.x, series.y, *ends)} - {None}
            if len(tables) > (0 if series.over else 1):
                raise error("a series runs either along the rows of one table or `over` a range", series.place)
