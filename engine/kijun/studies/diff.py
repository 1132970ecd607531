"""What differs between two standards, by meaning."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Literal

from kijun.formula.tree import Node, Number, is_literal
from kijun.limits import ALL_PROOFS_SECONDS, PROOF_SECONDS
from kijun.rules.graph import mentions
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet
from kijun.studies.meaning import Pairing, Part, Parts, meaning
from kijun.studies.probe import plainly_differ
from kijun.studies.proof import proved_equal

Verdict = Literal["changed", "added", "removed", "equivalent"]


@dataclass(frozen=True, eq=False)
class Edit:
    """One part that differs: the rule's own (with no `within`), or one of a numbered row, branch or condition."""

    within: tuple[str, int] | None
    part: str
    old: Part | None
    new: Part | None


@dataclass(frozen=True, eq=False)
class Difference:
    verdict: Verdict
    name: str
    old: str | None
    new: str | None
    """The keys."""
    edits: list[Edit]
    calculations: list[str]


@dataclass(frozen=True, eq=False)
class Diff:
    old: RuleSet
    new: RuleSet
    differences: list[Difference]
    calculations: dict[Verdict, list[str]]


def diff(old: RuleSet, new: RuleSet) -> Diff:
    pairing, found, deadline = Pairing(old, new), [], time.monotonic() + ALL_PROOFS_SECONDS
    reach = {
        (rules, name): rules.closure(rules.reach(offer))
        for rules in (old, new)
        for name, offer in rules.calculations.items()
    }

    def add(verdict: Verdict, was: str | None, now: str | None, edits: list[Edit]) -> None:
        affected = [name for (rules, name), keys in reach.items() if (was if rules is old else now) in keys]
        name = new.names.short(now, None) if now else old.names.short(was or "", None)
        found.append(Difference(verdict, name, was, now, edits, list(dict.fromkeys(affected))))

    for key in new.names:
        if (was := pairing.shared.get(key)) is None:
            add("added", None, key, [])
        elif key in pairing.differing:
            edits = list(_edits(pairing, was, key))
            real = [edit for edit in edits if not _is_rearranged(pairing, edit, deadline)]
            add("changed" if real else "equivalent", was, key, real or edits)
        elif edits := list(_sources(old, was, new, key)):
            add("equivalent", was, key, edits)
    for key in (key for key in old.names if pairing.renamed[key] not in new.names):
        add("removed", key, None, [])

    def outputs(rules: RuleSet, name: str) -> list[object]:
        own = rules.calculations[name].spec.outputs
        return [(pairing.form(each.rule, rules is old), pairing.form(each.when, rules is old)) for each in own]

    calculations: dict[Verdict, list[str]] = {
        "added": [name for name in new.calculations if name not in old.calculations],
        "removed": [name for name in old.calculations if name not in new.calculations],
        "changed": [n for n in new.calculations if n in old.calculations and outputs(old, n) != outputs(new, n)],
    }
    return Diff(old, new, found, calculations)


def _sources(old: RuleSet, was: str, new: RuleSet, now: str) -> Iterator[Edit]:
    """A rule that is only cited anew means the same, and a committee still wants to see it."""
    before, after = old.names[was].spec, new.names[now].spec
    if isinstance(before, Rule) and isinstance(after, Rule):
        cites = [f"{each.source} {each.at('en') if each.at else ''}".strip() for each in (before.cite, after.cite)]
        for part, (one, other) in (("cite", cites), ("basis", (before.basis, after.basis))):
            if one != other:
                yield Edit(None, part, one, other)


def _edits(pairing: Pairing, was: str, now: str) -> Iterator[Edit]:
    before, after = meaning(pairing.old.names[was].spec), meaning(pairing.new.names[now].spec)

    def between(within: tuple[str, int] | None, one: Parts, other: Parts) -> Iterator[Edit]:
        for part in dict.fromkeys([*one, *other]):
            if pairing.form(one.get(part), True, part) != pairing.form(other.get(part), False, part):
                yield Edit(within, part, one.get(part), other.get(part))

    yield from between(None, before.own, after.own)
    is_recast = before.own["kind"] != after.own["kind"]
    for name in dict.fromkeys([*before.lists, *after.lists]):
        if is_recast and name in ("row", "branch", "point"):
            continue  # The rows of one kind of rule are no counterpart to those of another.
        ones, others = before.lists.get(name, []), after.lists.get(name, [])
        forms = [pairing.forms(each, True) for each in ones], [pairing.forms(each, False) for each in others]
        # Only branches are tried in order. Rows that have only moved are the same rows.
        if name == "row" and sorted(forms[0], key=repr) == sorted(forms[1], key=repr):
            continue
        for _, start, end, new_start, new_end in SequenceMatcher(None, *forms, autojunk=False).get_opcodes():
            for i, j in zip_longest(range(start, end), range(new_start, new_end)):
                one, other = {} if i is None else ones[i], {} if j is None else others[j]
                yield from between((name, (i if j is None else j) + 1), one, other)


def _is_rearranged(pairing: Pairing, edit: Edit, deadline: float) -> bool:
    if (
        not isinstance(edit.old, Node)
        or not isinstance(edit.new, Node)
        or (is_literal(edit.old) and is_literal(edit.new))
    ):
        return False
    new = pairing.new
    positive = [
        new.keys[name]
        for name in mentions(edit.new)
        if not isinstance(new.names[new.keys[name]].spec, Rule)  # Limits do not bind a computed value.
        for sign, _, limit in new.names[new.keys[name]].spec.limits()
        if isinstance(limit, Number) and ">" in sign and (limit.value > 0 or (limit.value == 0 and sign == ">"))
    ]
    first, second = pairing.form(edit.old, True), pairing.form(edit.new, False)
    seconds = min(PROOF_SECONDS, deadline - time.monotonic())
    return seconds > 0 and not plainly_differ(first, second) and proved_equal(first, second, positive, seconds)
