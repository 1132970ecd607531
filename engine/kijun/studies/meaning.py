"""What a rule means, apart from its wording: its parts, and its formulas in a form that can be compared."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from kijun import units
from kijun.formula import tree
from kijun.formula.tree import Node
from kijun.rules.kinds.bands import Band, Bands
from kijun.rules.kinds.cases import Cases
from kijun.rules.kinds.check import Check
from kijun.rules.kinds.choice import Refuse
from kijun.rules.kinds.formula import Expression
from kijun.rules.kinds.grid import Grid
from kijun.rules.kinds.interpolate import Interpolate
from kijun.rules.kinds.method import MethodCall
from kijun.rules.kinds.pick import Pick
from kijun.rules.kinds.solve import Solve
from kijun.rules.kinds.table import Table, TableRow
from kijun.rules.quantity import Input
from kijun.rules.rule import KINDS, Rule
from kijun.rules.ruleset import RuleSet
from kijun.rules.unit import By, Like, Unit

_BY_CHANCE = 5
"""Chapters are the same one if at least one name in so many is in both."""

Form = tuple[Any, ...]
Part = Node | Refuse | str
Parts = dict[str, Part]
"""By the key that a rule file uses."""


@dataclass(frozen=True)
class Meaning:
    own: Parts
    lists: dict[str, list[Parts]]
    """Rows, branches, points and conditions."""


def _present(**parts: Part | None) -> Parts:
    return {key.rstrip("_"): part for key, part in parts.items() if part}


def _unit_text(unit: Unit) -> str:
    if isinstance(unit, Like):
        return f"like {unit.like.name}" + f" per {unit.per}" * bool(unit.per)
    if isinstance(unit, By):
        return f"by {unit.by.name}: " + ", ".join(
            f"{key} {_unit_text(each) or '-'}" for key, each in sorted(unit.units.items())
        )
    return unit


def meaning(spec: Rule | Input) -> Meaning:
    own = _present(
        unit=_unit_text(spec.unit), one_of=", ".join(sorted(spec.one_of or ())), integer="true" * spec.integer
    )
    own |= _present(min=spec.min, max=spec.max, above=spec.above, below=spec.below)
    if isinstance(spec, Input):
        own |= _present(kind=f"input ({spec.kind})", default=spec.default, optional="true" * spec.optional)
        own |= _present(skip_without=", ".join(sorted(spec.skip_without)))
        return Meaning(own, {"keep": [{"": each} for each in spec.keep]})
    lists: dict[str, list[Parts]] = {
        "require": [{"": each.that} for each in spec.require],
        "warn": [_present(when=each.when, unless=each.unless) for each in spec.warn],
    }
    own |= _present(empirical="true" * spec.empirical)
    if how := spec.round:
        step = f"to {Fraction(how.to.digits) if how.to else Fraction(10) ** -(how.places or 0)}"
        own["round"] = f"{f'{how.figures} figures' if how.figures else step}, {how.direction}"
    own["kind"] = next(kind for kind in KINDS if getattr(spec, kind)).replace("value", "formula")
    match body := spec.body:
        case Expression():
            own["formula"] = body.node
        case Cases():
            lists["branch"] = [_present(when=branch.when, then=branch.cell) for branch in body.branches]
        case Grid():
            keys = (
                body.of
                if isinstance(body, Bands)
                else ", ".join(n.name for n in body.of)
                if isinstance(body, Table)
                else None
            )
            own |= _present(of=keys, by=body.by)
            lists["row"] = list(_rows(body))
        case Interpolate():
            own |= {"of": body.of, "scale": body.scale, "outside": body.outside}
            lists["point"] = [{"x": x, "y": y} for x, y in body.points]
        case Solve():
            own |= {"equation": body.equation, "from": body.between[0], "to": body.between[1]} | _present(
                start=body.start
            )
        case Pick():
            own |= {"value": body.value, "row": body.row}
        case MethodCall():
            own |= {"use": str(body.use), **body.arguments}
        case Check():
            own |= {"demand": body.demand, "capacity": body.capacity}
    return Meaning(own, lists)


def _rows(body: Grid) -> Iterator[Parts]:
    for row in body.grid_rows:
        start: Parts = {}
        if isinstance(row, Band):
            start = _present(from_=row.start, above=row.above, below=row.below, to=row.to)
        elif isinstance(row, TableRow):
            start = {str(key): ", ".join(sorted(values)) for key, values in row.keys.items()}
        whole = dict.fromkeys(map(str, body.columns or ["value"]), row.whole) if row.whole else {}
        yield start | whole | {str(key): cell for key, cell in (row.cells or {}).items()}


@dataclass(frozen=True, eq=False)
class Pairing:
    """Which name of the old standard is which of the new, also where their chapters are called differently."""

    old: RuleSet
    new: RuleSet

    @cached_property
    def renamed(self) -> dict[str, str]:
        """For every old key, its key among the new standard's."""
        old, new = self.old.names, self.new.names
        found = {key: key for key in old if key in new}
        chapters = {old[key].chapter: old[key].chapter for key in found}
        alike = {
            key: same[0]
            for key in old
            if key not in found
            and len(same := new.matches(old[key].name, None)) == 1 == len(old.matches(old[key].name, None))
            and same[0] not in old
        }
        sizes = [Counter(each.chapter for each in names.values()) for names in (old, new)]
        for (was, now), count in Counter((old[k].chapter, new[v].chapter) for k, v in alike.items()).most_common():
            # Two chapters on different subjects may share a name or two by chance.
            if was in chapters or count * _BY_CHANCE >= min(sizes[0][was], sizes[1][now]):
                found |= {k: v for k, v in alike.items() if (old[k].chapter, new[v].chapter) == (was, now)}
                chapters.setdefault(was, now)
        return {
            key: found.get(key) or f"{chapters.get(each.chapter, each.chapter)}.{each.name}"
            for key, each in old.items()
        }

    @cached_property
    def shared(self) -> dict[str, str]:
        """The old key of each new key that has one."""
        return {new: old for old, new in self.renamed.items() if new in self.new.names}

    def form(self, part: Part | None, is_old: bool, key: str = "") -> Form | None:
        """The same for parts that differ only in spacing, brackets, trailing zeros or a refusal's words."""
        if isinstance(part, Node):
            rules = self.old if is_old else self.new
            return _form(part, rules, self.renamed if is_old else {})
        if key == "unit" and isinstance(part, str) and not part.startswith(("like ", "by ")):
            return ("unit", str(units.measure(part)))
        return None if part is None else ("text", part) if isinstance(part, str) else ("refuse",)

    def forms(self, parts: Parts, is_old: bool) -> Form:
        return tuple(sorted((key, self.form(part, is_old, key)) for key, part in parts.items()))

    @cached_property
    def changed_units(self) -> set[str]:
        """The new keys of the shared names, or of their tables, whose unit is another."""

        def unit(rules: RuleSet, key: str) -> Form | None:
            return self.form(_unit_text(rules.names[key].spec.unit), rules is self.old, "unit")

        changed = (new for new, old in self.shared.items() if unit(self.old, old) != unit(self.new, new))
        return {self.new.names[key].parent or key for key in changed}

    @cached_property
    def differing(self) -> set[str]:
        """The new keys of the shared names that are not written alike."""

        def whole(rules: RuleSet, key: str, is_old: bool) -> object:
            found = meaning(rules.names[key].spec)
            lists = {name: [self.forms(each, is_old) for each in rows] for name, rows in found.lists.items()}
            return self.forms(found.own, is_old), lists

        return {new for new, old in self.shared.items() if whole(self.old, old, True) != whole(self.new, new, False)}


def _form(node: Node, rules: RuleSet, renamed: Mapping[str, str]) -> Form:
    def key(name: tree.Name) -> str:
        return renamed.get(rules.keys[name], rules.keys[name])

    children = tuple(_form(child, rules, renamed) for child in node.children)
    match node:
        case tree.Number():
            number = ("number", repr(node.value))
            return ("*", number, ("name", node.angle)) if node.angle else number
        case tree.Name():
            return ("name", key(node))
        case tree.IsGiven():
            return ("name", f"given({key(node.name)})")
        case tree.Option() | tree.Flag():
            return ("name", repr(node.text if isinstance(node, tree.Option) else node.value))
        case tree.Call():
            pairs = sorted((key(name), child) for (name, _), child in zip(node.replacements, children, strict=True))
            return (f"{key(node.rule)}({','.join(name for name, _ in pairs)})", *(child for _, child in pairs))
        case tree.Compare():
            return ("compare", node.signs, *children)
        case tree.Pair():
            return (node.sign, *children)
        case tree.Reduce():
            return (f"{node.function} along rows", *children)
    return (node.function if isinstance(node, tree.Apply) else type(node).__name__.lower(), *children)
