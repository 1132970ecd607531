"""From a standard's name or path to a checked rule set, with all the faults of its files in one error."""

import difflib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from kijun.faults import Faults, InputError, error, suggest
from kijun.files import read_bytes
from kijun.formula import tree
from kijun.formula.parse import is_name
from kijun.formula.tree import Name, Node
from kijun.located import Pairs, place_of, stop_if_many
from kijun.rules.calculation import Calculation
from kijun.rules.catalogue import find, installed
from kijun.rules.extend import Entry, Layers, check_count, present, stack
from kijun.rules.fields import Citation
from kijun.rules.graph import Graph, mentions
from kijun.rules.names import Definition, Names
from kijun.rules.quantity import Input, options
from kijun.rules.rule import Rule
from kijun.rules.rulefile import chapter_name, files_of
from kijun.rules.ruleset import Offer, RuleSet
from kijun.rules.shapes import Shapes
from kijun.rules.soundness import check_soundness
from kijun.rules.unit import By, Like, parts
from kijun.schema import build

Q = TypeVar("Q", Rule, Input)
_MOST_LOADED = 24
"""Beside the shipped standards, which are few and stay."""
_loaded: dict[Path, RuleSet] = {}


def load_rules(reference: str, base: Path = Path()) -> RuleSet:
    """Each call gives a rule set of its own, but files that have not changed are not worked through again."""
    path, faults = find(reference, base), Faults()
    rules = _loaded.pop(path, None)
    if not rules or not _is_current(rules.layers, path):
        with faults.gather():
            rules = link(stack(path, faults, {}), faults)
        faults.raise_any()
    assert rules
    _loaded[path] = rules
    for old in [each for each in list(_loaded) if each not in installed().values()][:-_MOST_LOADED]:
        _loaded.pop(old, None)
    return replace(rules)


def _is_current(layers: Layers, path: Path) -> bool:
    try:
        now = [(str(each), read_bytes(each)) for each in files_of(path)]
        parents = zip(layers.parents, layers.head.extends, strict=True)
        return now == layers.read and all(_is_current(each, find(name, path.parent)) for each, name in parents)
    except InputError:
        return False


def link(layers: Layers, faults: Faults) -> RuleSet:
    """If there are faults, the rule set is fit only to be checked for more."""
    return _Linker(layers, faults).link()


def _spec(model: type[Q], data: Any, name: str) -> Q:
    if model is Rule and isinstance(data, str):
        raise error(
            f"`{name}` needs its kind and a citation", place_of(data), "write {value: ..., cite: {source: ...}}"
        )
    own: list[str] = []
    with suppress(InputError):  # The model reports a bad list itself.
        own = list(options(data["one_of"])) if isinstance(data, dict) and "one_of" in data else []
    return build(model, {} if data is None and model is Input else data, place_of(name), own)


class _Linker:
    def __init__(self, layers: Layers, faults: Faults) -> None:
        self.layers = layers
        self.faults = faults
        self.keys: dict[Name, str] = {}
        self.blanks: set[str] = set()
        entries = present(layers.quantities)
        definitions: list[Definition] = []
        for key, entry in entries.items():
            for each in self.define(key, entry):
                definitions.append(each)
                check_count(len(definitions), entry.name)
                stop_if_many(faults)
        self.names = Names(definitions, removed=layers.quantities.keys() - entries.keys())

    def define(self, key: str, entry: Entry) -> Iterator[Definition]:
        chapter, _, name = key.partition(".")
        yield Definition(
            chapter,
            name,
            self.spec(key, entry, entry.kind, entry.data, entry.name),
            place_of(entry.name),
            entry.standard,
        )
        for part in ("columns", "fields") if isinstance(entry.data, dict) else ():
            for own, data in entry.data[part].items() if isinstance(entry.data.get(part), dict) else ():
                spec = self.spec(f"{key}.{own}", entry, "input", data, own)
                if not is_name(own) or spec.compound:
                    hint = "it needs a plain name and one value"
                    self.faults.add(f"`{own}` cannot be a {part[:-1]}", place_of(own), hint)
                parents = (key, None) if part == "columns" else (None, key)
                yield Definition(chapter, f"{name}.{own}", spec, place_of(own), entry.standard, *parents)

    def spec(self, key: str, entry: Entry, kind: str, data: Any, name: str) -> Rule | Input:
        """A bad entry leaves a blank, so that the others can still be checked."""
        slot = "" if data is entry.data else name
        if (
            kind == "rule"
            and isinstance(data, Pairs)
            and not any(suggest(each, ["cite"]).endswith("?") for each in data)
        ):
            self.faults.add(
                "`cite` is missing", data.place, "every rule names its source: `cite: {source: ..., at: ...}`"
            )
            data = data.only(set(data))
            data["cite"] = Citation.model_construct(source="")
        if slot not in entry.built:
            with self.faults.gather():
                entry.built[slot] = _spec(Rule, data, name) if kind == "rule" else _spec(Input, data, name)
        if slot not in entry.built:
            self.blanks.add(key)
        return entry.built.get(slot) or Input()

    def resolve(self, formula: Node, chapter: str) -> None:
        """The names that a call replaces belong to the chapter of the rule that it calls."""
        calls = [node for node in tree.walk(formula) if isinstance(node, tree.Call)]
        called = {name: call.rule for call in calls for name, _ in call.replacements}
        for name in mentions(formula):
            rule = self.keys[called[name]] if name in called and self.keys[called[name]] not in self.blanks else None
            with self.faults.gather():
                self.keys[name] = self.names.resolve(name, self.names[rule].chapter if rule else chapter)
            if name not in self.keys:
                self.keys[name] = self.names.stand_in()
                self.blanks.add(self.keys[name])
                stop_if_many(self.faults)

    def cited(self, cite: Citation | None) -> None:
        if cite and cite.source and cite.source not in self.layers.sources:
            hint = suggest(cite.source, self.layers.sources) or "add it under `sources`"
            self.faults.add(f"no source is called `{cite.source}`", place_of(cite.source), hint)
            stop_if_many(self.faults)

    def link(self) -> RuleSet:
        layers, selectors, offers = self.layers, [], {}
        for definition in list(self.names.values()):
            spec = definition.spec
            own = [part.by for part in parts(spec.unit) if isinstance(part, By)]
            alike = [part.like for part in parts(spec.unit) if isinstance(part, Like)]
            selectors += own
            for formula in [
                *(use.node for use in spec.uses()),
                *own,
                *alike,
                *spec.tabulate,
                *(each for _, _, each in spec.limits()),
            ]:
                self.resolve(formula, definition.chapter)
            for cite in [spec.cite, *(example.cite for example in (spec.examples if isinstance(spec, Rule) else ()))]:
                self.cited(cite)
        for key, entry in present(layers.calculations).items():
            with self.faults.gather():
                offers[key] = self.offer(entry)
            stop_if_many(self.faults)
        graph = Graph(self.names, self.keys)
        for cycle in graph.cycles():
            self.faults.found.append(cycle)
            stop_if_many(self.faults)
        doubtful = self.blanks.union(*map(graph.dependents, self.blanks))
        shapes = Shapes(self.names, self.keys, graph, self.faults, self.blanks, doubtful)
        if not self.blanks:
            self.near_misses()
        rules = RuleSet(
            layers=layers,
            faulty=doubtful | graph.looped | shapes.faulty,
            names=self.names,
            keys=self.keys,
            graph=graph,
            shapes=shapes,
            calculations=offers,
            selectors=frozenset(self.keys[name] for name in selectors),
        )
        check_soundness(rules, self.faults)
        return rules

    def offer(self, entry: Entry) -> Offer:
        spec: Calculation = entry.built.get("") or build(Calculation, entry.data, place_of(entry.name))
        entry.built[""] = spec
        chapters = [definition.chapter for definition in self.names.values()]
        if spec.chapter and chapter_name(spec.chapter) not in chapters:
            raise error(
                f"no chapter is called `{spec.chapter}`", place_of(spec.chapter), suggest(spec.chapter, chapters)
            )
        chapter = chapter_name(spec.chapter or self.names[self.names.resolve(spec.outputs[0].rule, None)].chapter)
        for use in spec.uses():
            self.resolve(use.node, chapter)
        for figure in spec.figures:
            self.cited(figure.cite)
        return Offer(str(entry.name), chapter, spec)

    def near_misses(self) -> None:
        """A misspelt name in an amendment would otherwise be a new rule that changes nothing."""
        used, added = set(self.keys.values()), set(self.layers.added)
        inherited = {self.names[key].name.casefold(): key for key in self.names if key not in added}
        for definition in (self.names[key] for key in self.layers.added if key not in used):
            if isinstance(definition.spec, Rule) and definition.spec.examples:
                continue
            if near := difflib.get_close_matches(definition.name.casefold(), inherited, n=1, cutoff=0.8):
                hint = (
                    f"did you mean `{self.names[inherited[near[0]]].name}`? If it is new, use it or give it an example"
                )
                self.faults.add(f"`{definition.name}` replaces nothing, and nothing uses it", definition.place, hint)
                stop_if_many(self.faults)
