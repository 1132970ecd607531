"""Asking a standard for rules by name, outside any project."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from kijun.evaluate.inputs import Inputs
from kijun.evaluate.session import Session
from kijun.evaluate.trace import Trace, trace
from kijun.faults import Faults, Place, error, listed, suggest
from kijun.located import place_of, stop_if_many
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet


@dataclass(frozen=True, eq=False)
class Request:
    rules: RuleSet
    asked: dict[str, str]
    """The key of each name, as it was typed."""
    given: dict[str, Any]
    """By key."""

    @property
    def chapter(self) -> str:
        return self.rules.names[next(iter(self.asked.values()))].chapter

    def note(self) -> str:
        """Names any checks that a calculation makes beside those that are asked for."""
        rules, asked, found = self.rules, set(self.asked.values()), dict[str, None]()
        for offer in rules.calculations.values():
            outputs = [rules.keys[each.rule] for each in offer.spec.outputs]
            checks = [key for key in outputs if isinstance(spec := rules.names[key].spec, Rule) and spec.check]
            if asked.intersection(checks):
                found |= {rules.names.short(key, self.chapter): None for key in checks if key not in asked}
        return f"note: the whole calculation may also check {listed(found)}" if found else ""

    def trace(self, base: Path = Path(), place: Place | None = None) -> Trace:
        return trace(self.session(base, place), self.chapter)

    def session(self, base: Path = Path(), place: Place | None = None) -> Session:
        session = Session(Inputs(self.rules, self.given, base, place))
        for key in self.asked.values():
            session.ask(key)
        return session


def request(rules: RuleSet, names: Iterable[str], given: Mapping[str, Any]) -> Request:
    """Given values belong to the chapter of the rule asked for, or to each of their chapters."""
    faults, asked = Faults(), {}
    for name in names:
        with faults.gather():
            if name in rules.calculations and not rules.names.matches(name, None):
                outputs = ", ".join(f"`{output.rule.name}`" for output in rules.calculations[name].spec.outputs)
                raise error(f"`{name}` is a calculation, not a rule", place_of(name), f"ask for {outputs}")
            asked[name] = _nearest(rules, name, given) or rules.names.resolve(name, None)
            if kind := rules.names[asked[name]].spec.compound:
                hint = f"ask for one of its {'columns' if kind == 'table' else 'fields'}"
                raise error(f"`{name}` is a {kind}", place_of(name), hint)
    faults.raise_any()
    if not asked:
        raise error("no rule is asked for")
    return Request(rules, asked, by_key(rules, given, [rules.names[key].chapter for key in asked.values()]))


def _nearest(rules: RuleSet, name: str, given: Iterable[str]) -> str | None:
    """Of several rules of one name, the only one whose chapter has every name that is given."""
    found = [
        key
        for key in rules.names.matches(name, None)
        if all(f"{rules.names[key].chapter}.{each}" in rules.names for each in given)
    ]
    return found[0] if len(found) == 1 else None


def by_key(rules: RuleSet, given: Mapping[str, Any], chapters: list[str]) -> dict[str, Any]:
    faults, found = Faults(), dict[str, Any]()
    for name, raw in given.items():
        with faults.gather():
            matches = [keys[0] for each in chapters if len(keys := rules.names.matches(name, each)) == 1]
            for key in dict.fromkeys(matches or [rules.names.resolve(name, chapters[0])]):
                if key in found:
                    raise error(f"`{name}` is given twice", place_of(name))
                if raw is None:
                    raise error(f"`{name}` has no value", place_of(name), "give it one, or leave it out")
                own = _fields(rules, key, raw, place_of(raw) or place_of(name))
                for twice in own.keys() & found.keys():
                    raise error(f"`{rules.names[twice].name}` is given twice", place_of(name))
                found |= own
        stop_if_many(faults)
    faults.raise_any()
    return found


def _fields(rules: RuleSet, key: str, raw: Any, place: Place | None) -> dict[str, Any]:
    """A group is given as its fields."""
    if rules.shapes.of_key[key].kind != "group":
        return {key: raw}
    fields, name = rules.names.fields(key), rules.names[key].name
    if not isinstance(raw, Mapping) or not raw:
        raise error(f"`{name}` has several values", place, f"write {{{', '.join(f'{each}: ...' for each in fields)}}}")
    for own in (own for own in raw if own not in fields):
        raise error(f"`{name}` has no `{own}`", place_of(own) or place, suggest(str(own), fields))
    return {fields[own].key: value for own, value in raw.items()}
