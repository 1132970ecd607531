"""All the checks of one standard, in one run."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from kijun.checking.choices import check_choices
from kijun.checking.coverage import Way, taken, ways
from kijun.checking.dimensions import check_dimensions
from kijun.checking.situations import TooManyError
from kijun.evaluate.examples import examples, result_text, trace_example, verify_example
from kijun.faults import Fault, Faults, InputError, faults_of
from kijun.formula.tree import walk
from kijun.located import stop_if_many
from kijun.rules.catalogue import find
from kijun.rules.extend import stack
from kijun.rules.graph import mentions
from kijun.rules.load import link
from kijun.rules.quantity import Input
from kijun.rules.rule import Example, Rule
from kijun.rules.ruleset import RuleSet


@dataclass
class Findings:
    name: str
    faults: list[Fault] = field(default_factory=list)
    changed: list[Fault] = field(default_factory=list)
    """Inherited examples with another result. These, like the rows that no example reaches, are not faults."""
    unreached: list[Fault] = field(default_factory=list)
    unchecked: list[Fault] = field(default_factory=list)
    examples: int = 0


def check_standard(reference: str) -> Findings:
    path, faults, findings = find(reference, Path()), Faults(), Findings(reference)
    with faults.gather():
        rules = link(stack(path, faults, {}), faults)
        findings.name = rules.id
        unsound = rules.resting_on(rules.faulty)
        sound = [key for key in rules.names if key not in unsound]
        for definition in rules.names.values():
            if isinstance(definition.spec, Rule) and _has_shapes(rules, definition.spec):
                try:
                    check_choices(rules, definition, definition.spec, faults)
                except TooManyError:
                    message = f"`{definition.name}` is not checked for gaps: its conditions have too many combinations"
                    findings.unchecked.append(Fault(message, definition.place))
                stop_if_many(faults)
        check_dimensions(rules, sound, faults)
        _unused(rules, faults)
        _examples(rules, set(sound), faults, findings)
    findings.faults = faults.in_order()
    return findings


def _has_shapes(rules: RuleSet, rule: Rule) -> bool:
    """Rows can be checked even in a rule that cannot be evaluated, if the kinds in its conditions are known."""
    nodes = [node for use in rule.uses() if use.role in ("condition", "guard") for node in walk(use.node)]
    return all(node in rules.shapes.of_node and rules.shapes.of_node[node].kind != "unknown" for node in nodes)


def _unused(rules: RuleSet, faults: Faults) -> None:
    """A rule with an example is there to be asked for, and so is any rule of a standard with no calculations."""
    # What could not be read may use any name that stands in its text.
    unread = [entry for key, entry in rules.layers.quantities.items() if key in rules.shapes.blanks]
    unread += [entry for name, entry in rules.layers.calculations.items() if name not in rules.calculations]
    words = set(re.findall(r"\w+", " ".join(str(entry.data) for entry in unread)))
    own = {name: key for key, each in rules.names.items() for use in each.spec.uses() for name in mentions(use.node)}
    used = {key for name, key in rules.keys.items() if own.get(name) != key} | rules.shapes.blanks
    used |= {key for key, definition in rules.names.items() if definition.name.rpartition(".")[2] in words}
    used |= {rules.names[key].parent or key for key in used}
    used |= {key for key, each in rules.names.items() if rules.names.is_made(key) or _is_of_section(rules, each.group)}
    for key, definition in rules.names.items():
        spec = definition.spec
        # A standard that is only there to be extended may hold optional inputs for others.
        is_spare = isinstance(spec, Rule) or spec.optional or spec.default
        is_asked_for = (isinstance(spec, Rule) and spec.examples) or (is_spare and not rules.layers.calculations)
        if (
            definition.standard == rules.id
            and key not in used
            and not is_asked_for
            and not _is_reported(faults, definition.place)
        ):
            hint = "use it or remove it" if isinstance(spec, Input) else "use it, give it an example, or remove it"
            faults.add(f"nothing uses `{definition.name}`", definition.place, hint)
            stop_if_many(faults)


def _is_of_section(rules: RuleSet, group: str | None) -> bool:
    return group is not None and rules.shapes.of_key[group].kind == "table"


def _is_reported(faults: Faults, place: object) -> bool:
    return any(fault.place == place for fault in faults.found)


def _examples(rules: RuleSet, sound: set[str], faults: Faults, findings: Findings) -> None:
    reached: set[Way] = set()
    own = dict.fromkeys(key for key in rules.names if key in sound and rules.names[key].standard == rules.id)
    for key, example in examples(rules):
        if key in own:
            findings.examples += 1
            with faults.gather():
                found = trace_example(rules, key, example)
                reached.update(way for step in found.behind([key]) for way in taken(step))
                verify_example(found, key, example)
            stop_if_many(faults)
    for parent in (link(layers, Faults()) for layers in rules.layers.parents):
        for key, example in examples(parent):
            if key in sound and not parent.faulty:
                before, after = _result(parent, key, example, set()), _result(rules, key, example, reached)
                if before != after:
                    given = ", ".join(
                        f"{name}={raw if isinstance(raw, str) else '...'}" for name, raw in example.given.items()
                    )
                    message = f"`{rules.names[key].name}({given})` was {before}, and is now {after}"
                    findings.changed.append(Fault(message, example.place))
    for key in own:
        spec = rules.names[key].spec
        for way, what, place in ways(spec) if isinstance(spec, Rule) else ():
            if way not in reached:
                findings.unreached.append(Fault(f"no example reaches this {what} of `{rules.names[key].name}`", place))


def _result(rules: RuleSet, key: str, example: Example, reached: set[Way]) -> str:
    try:
        found = trace_example(rules, key, example)
    except InputError as caught:
        return f"an error ({faults_of(caught)[0].message})"
    reached.update(way for step in found.behind([key]) for way in taken(step))
    return result_text(found.steps[key])
