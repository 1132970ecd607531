"""What a reliability study works on, whatever the values of its inputs."""

from collections.abc import Mapping, Sequence
from typing import Any

from kijun.evaluate.inputs import Inputs
from kijun.evaluate.request import by_key
from kijun.faults import error, suggest
from kijun.formula import tree
from kijun.formula.tree import Node
from kijun.located import place_of
from kijun.project.reliability.linked import extended, modes, no_standard, terms
from kijun.project.reliability.spec import Reliability
from kijun.project.reliability.statistics import is_formula
from kijun.project.worked import Host
from kijun.rules.fields import formula
from kijun.rules.graph import mentions
from kijun.rules.rule import Rule


class Setting:
    """The rules that a study works on: its calculation's, with its own formulas and the names that are new."""

    def __init__(self, host: Host, spec: Reliability, more: Sequence[Node] = ()) -> None:
        self.host, self.spec = host, spec
        self.case = host.one_case(spec.of) if spec.of else None
        self.plan = plan = host.plan(self.case) if self.case else None
        self.standard, self.chapter = (plan.rules, plan.offer.chapter) if plan else (no_standard(), "study")
        named = {name: own.unit for name, own in spec.random.items() if not (own.times or own.replaces)}
        own_names = {*named, *spec.inputs}
        others = (each.name for each in mentions(spec.margin) if each.name not in own_names)
        names = self.standard.names
        starts = [key for key in names if names[key].chapter == self.chapter]
        starts += [key for name in others for key in names.matches(name, self.chapter)]
        reached = self.standard.closure(starts + (self.standard.reach(plan.offer) if plan else []))
        # A name of a chapter that has no part here is free for the study to use.
        self.new = {
            name: named.get(name)
            for name in (*named, *spec.inputs)
            if reached.isdisjoint(names.matches(name, self.chapter))
        }
        written = [raw for own in spec.random.values() for raw in own.parameters.values()]
        self.formulas = {id(raw): formula(raw) for raw in written if is_formula(raw)}
        self.terms = list(terms(spec.margin))
        conditions = [own.where for own in spec.random.values() if own.where]
        self.modes = [each for each in modes(spec.margin) if each is not spec.margin]
        nodes = [
            spec.margin,
            *self.modes,
            *(node for _, node in self.terms),
            *self.formulas.values(),
            *conditions,
            *more,
        ]
        self.rules, self.keys = extended(self.standard, self.chapter, self.new, nodes)
        self.margin = self.keys[spec.margin]
        self._check_margin(spec.margin)
        for name in (
            name for name in spec.inputs if name in self.new and self.key(name) not in self.rules.keys.values()
        ):
            near = suggest(name, [names[key].name for key in reached])
            raise error(f"`{name}` has no part in this study", place_of(name), near if "?" in near else "")

    def key(self, name: str) -> str:
        return self.rules.names.resolve(name, self.chapter)

    def _check_margin(self, margin: Node) -> None:
        shape, place = self.rules.shapes.of_node[margin], margin.span.place
        if shape.kind != "number" or shape.rows:
            hint = "take the `min` of the rows" if shape.rows else "write resistance less load, as in `R - S`"
            raise error("the margin is one number, which is below 0 on failure", place, hint)
        rule = self.rules.names[self.rules.keys[margin]].spec if isinstance(margin, tree.Name) else None
        if isinstance(rule, Rule) and rule.check:
            raise error("a check's value is its utilisation, not a margin", place, f"write `1 - {margin.span.text}`")

    def given(self, *layers: Mapping[str, Any]) -> dict[str, Any]:
        """The calculation's inputs under these, by key and with each `ref` resolved."""
        given = dict(self.plan.given) if self.plan else {}
        for layer in layers:
            given |= by_key(self.rules, layer, [self.chapter])
        return {key: self.host.resolved(raw) for key, raw in given.items()}

    def inputs(self, given: Mapping[str, Any]) -> Inputs:
        return Inputs(self.rules, given, self.host.folder, self.spec.place)
