"""Many cases at once. A case that is refused or undefined has no value, and the others are unaffected."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from kijun.evaluate import notices
from kijun.evaluate.given import is_array
from kijun.evaluate.inputs import Inputs, reader
from kijun.evaluate.notices import Remark
from kijun.evaluate.scope import Outcome
from kijun.evaluate.session import Session
from kijun.faults import Place, error
from kijun.methods.method import OneCaseAtATimeError
from kijun.numeric import Array
from kijun.rules.kinds.check import holds
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet

_Group = tuple[slice | Array, Mapping[str, Any]]


@dataclass
class Batch:
    values: dict[str, Array] = field(default_factory=dict)
    """By key: one value for each case, or cases by rows."""
    checks: dict[str, tuple[Array, Array, Array, Array]] = field(default_factory=dict)
    """Holds, demand, capacity and utilisation."""
    refusals: list[Remark] = field(default_factory=list)
    """Their `cases` are indices."""
    warnings: list[Remark] = field(default_factory=list)


def _by_case(rules: RuleSet, given: Mapping[str, Any]) -> Iterator[tuple[str, str | None, Any]]:
    """Each array of cases: its key, the column if it is a table's, and the array."""
    for key, raw in given.items():
        if rules.shapes.of_key[key].kind != "table":
            if is_array(raw):
                yield key, None, raw
        elif isinstance(raw, Mapping) and "file" not in raw and not rules.names[key].spec.fields:
            for name, column in raw.items():
                if is_array(column) and len(column) and is_array(next(iter(column))):
                    yield key, name, column


def case_count(rules: RuleSet, given: Mapping[str, Any]) -> int | None:
    """None if nothing varies by case."""
    lengths = {rules.names[key].name: len(array) for key, _, array in _by_case(rules, given)}
    if len(set(lengths.values()) - {1}) > 1:
        found = ", ".join(f"`{name}` has {length}" for name, length in lengths.items())
        raise error(f"the arrays must have one length: {found}")
    return next(iter(set(lengths.values()) - {1}), 1) if lengths else None


def evaluate_batch(
    rules: RuleSet,
    keys: list[str],
    given: Mapping[str, Any],
    count: int,
    base: Path = Path(),
    place: Place | None = None,
) -> Batch:
    if not count:
        return Batch({key: np.empty(0) for key in keys})
    try:
        return _evaluate(rules, keys, _groups(rules, given, count), count, base, place)
    except OneCaseAtATimeError:
        singly = ((own, _some(rules, given, own)) for own in np.arange(count)[:, np.newaxis])
        return _evaluate(rules, keys, singly, count, base, place)


def _evaluate(
    rules: RuleSet, keys: list[str], groups: Iterable[_Group], count: int, base: Path, place: Place | None
) -> Batch:
    batch, sides = Batch(), dict[str, Array]()
    for cases, part in groups:
        session = Session(Inputs(rules, part, base, place))
        for key in keys:
            session.ask(key)
        session.raise_faults([])
        for scope, outcome, is_done in notices.outcomes(session):
            is_bulky = rules.shapes.of_key[outcome.key].rows in rules.sources and outcome.key not in keys
            if is_done and scope is session.root and not rules.names[outcome.key].spec.compound and not is_bulky:
                _collect(session, outcome, batch.values, sides, cases, count)
        indices = np.arange(count)[cases]
        for own, remarks in ((batch.refusals, notices.refusals(session)), (batch.warnings, notices.warnings(session))):
            own += [replace(each, cases=indices[np.broadcast_to(each.cases, indices.shape)]) for each in remarks]
        session.root.release()
    for key, utilisation in batch.values.items():
        if f"{key} demand" in sides:
            batch.checks[key] = (
                holds(sides[f"{key} exact"]),
                sides[f"{key} demand"],
                sides[f"{key} capacity"],
                utilisation,
            )
    return batch


def _some(rules: RuleSet, given: Mapping[str, Any], cases: Array) -> Mapping[str, Any]:
    part = dict(given)
    for key, name, raw in (each for each in _by_case(rules, given) if len(each[2]) > 1):
        some = [raw[case] for case in cases] if isinstance(raw, list | tuple) else np.asanyarray(raw)[cases]
        part[key] = {**part[key], name: some} if name else some
    return part


def _groups(rules: RuleSet, given: Mapping[str, Any], count: int) -> Iterator[_Group]:
    """Units are settled once for a session, so cases whose options choose other units are evaluated apart."""
    arrays = [(key, raw) for key, _, raw in _by_case(rules, given) if len(raw) > 1]
    options = [reader(rules, key).array(raw, 1) for key, raw in arrays if key in rules.selectors]
    if not options:
        yield slice(None), given
        return
    kinds, group = np.unique(np.stack(options, axis=1), axis=0, return_inverse=True)
    for cases in (np.flatnonzero(group == index) for index in range(len(kinds))):
        yield cases, _some(rules, given, cases)


def _collect(
    session: Session, outcome: Outcome, values: dict[str, Array], sides: dict[str, Array], cases: Any, count: int
) -> None:
    key, known = outcome.key, outcome.value.live(outcome.mask)
    table = session.root.outcomes.get(session.rules.shapes.of_key[key].rows or "")
    known = known & table.value.data if table else known

    def store(into: dict[str, Array], name: str, data: Array) -> None:
        data, here = np.broadcast_arrays(data, known)
        data, here = (data, here) if table else (data[:, 0], here[:, 0])
        is_whole = isinstance(cases, slice) and here.all()
        if is_whole:
            into[name] = np.broadcast_to(data, (count, *data.shape[1:])).copy()
            return
        kind = float if data.dtype.kind == "f" else object
        into.setdefault(name, np.full((count, *data.shape[1:]), np.nan, dtype=kind))
        if table and (more := data.shape[1] - into[name].shape[1]) > 0:  # A method's table may be longer in one case.
            into[name] = np.pad(into[name], ((0, 0), (0, more)), constant_values=np.nan)
        into[name][(cases, slice(data.shape[1])) if table else cases] = np.where(
            here, data.astype(kind, copy=False), np.nan
        )

    store(values, key, outcome.value.data)
    rule = session.rules.names[key].spec
    if isinstance(rule, Rule) and rule.check:
        for side, node in (("demand", rule.check.demand), ("capacity", rule.check.capacity)):
            store(sides, f"{key} {side}", outcome.converted(node))
        store(sides, f"{key} exact", outcome.exact)
