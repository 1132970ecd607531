"""Many cases at once. A case that is refused or undefined has no value, and the others are unaffected."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise
from pathlib import Path
from threading import Lock
from typing import Any

import numpy as np

from kijun.evaluate import notices
from kijun.evaluate.given import is_array
from kijun.evaluate.inputs import Inputs, reader
from kijun.evaluate.notices import Remark
from kijun.evaluate.scope import Outcome
from kijun.evaluate.session import Session
from kijun.faults import InputError, Place, error
from kijun.methods.method import OneCaseAtATimeError
from kijun.numeric import Array
from kijun.parallel import on_threads
from kijun.rules.kinds.check import holds
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet

_Group = tuple[slice | Array, Mapping[str, Any]]
_BLOCK, _BLOCK_WITH_TABLES = 3 * 2**18, 2**13


@dataclass
class Batch:
    values: dict[str, Array] = field(default_factory=dict)
    """By key: one value for each case, or cases by rows."""
    evaluated: dict[str, None] = field(default_factory=dict)
    """The keys of all that has a value, whether or not it is kept."""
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


@dataclass(frozen=True)
class _Job:
    rules: RuleSet
    keys: list[str]
    base: Path
    place: Place | None
    kept: list[str] | None
    is_table_of_cases: bool


def evaluate_batch(
    rules: RuleSet,
    keys: list[str],
    given: Mapping[str, Any],
    count: int,
    base: Path = Path(),
    place: Place | None = None,
    *,
    kept: list[str] | None = None,
    is_table_of_cases: bool = False,
) -> Batch:
    """With `kept`, only those values and those of checks are kept. In a table of cases, one that lacks an input
    is marked, and is no error."""
    if not count:
        return Batch({key: np.empty(0) for key in keys})
    job = _Job(rules, keys, base, place, kept, is_table_of_cases)
    try:
        return _evaluate(job, _blocks(rules, given, count), count)
    except OneCaseAtATimeError:
        return _evaluate(job, [(own, _some(rules, given, own)) for own in np.arange(count)[:, np.newaxis]], count)
    except InputError:
        if count > _BLOCK_WITH_TABLES:  # So that a bad value has its index among all the cases.
            for _, part in _groups(rules, given, count):
                Inputs(rules, part, base, place)
        raise


def _blocks(rules: RuleSet, given: Mapping[str, Any], count: int) -> list[_Group]:
    """Small enough to bound the memory, and large enough that threads seldom wait for the interpreter."""
    has_tables = any(rules.shapes.of_key[key].kind == "table" for key in given)
    blocks = math.ceil(count / (_BLOCK_WITH_TABLES if has_tables else _BLOCK))
    if blocks == 1:
        return list(_groups(rules, given, count))
    np.empty(31 << 20, np.uint8)  # Once glibc has freed this much, it keeps a block's memory for the next block.
    found: list[_Group] = []
    for start, end in pairwise(count * at // blocks for at in range(blocks + 1)):
        for cases, part in _groups(rules, _some(rules, given, slice(start, end)), end - start):
            found.append((slice(start, end) if isinstance(cases, slice) else cases + start, part))
    return found


def _evaluate(job: _Job, groups: list[_Group], count: int) -> Batch:
    batch, store, remarks = Batch(), _Store(count), dict[tuple[int, str, object], list[Remark]]()
    work = partial(_evaluate_group, job, store)
    for own in on_threads(work, groups) if count > _BLOCK_WITH_TABLES else map(work, groups):
        batch.evaluated |= own.evaluated
        for kind, each in [*((0, each) for each in own.refusals), *((1, each) for each in own.warnings)]:
            remarks.setdefault((kind, each.key, each.message), []).append(each)
    for (kind, *_), same in remarks.items():
        cases = same[0].cases if len(same) == 1 else np.sort(np.concatenate([each.cases for each in same]))
        (batch.warnings if kind else batch.refusals).append(replace(same[0], cases=cases))
    batch.values = {key: store.whole(key) for key in batch.evaluated if key in store.arrays}
    for key, utilisation in batch.values.items():
        if f"{key} demand" in store.arrays:
            exact, demand, capacity = (store.whole(f"{key} {side}") for side in ("exact", "demand", "capacity"))
            batch.checks[key] = holds(exact), demand, capacity, utilisation
    return batch


def _evaluate_group(job: _Job, store: "_Store", group: _Group) -> Batch:
    (cases, part), rules, found = group, job.rules, Batch()
    session = Session(Inputs(rules, part, job.base, job.place))
    session.inputs.is_table_of_cases = job.is_table_of_cases
    for key in job.keys:
        session.ask(key)
    if not job.is_table_of_cases:
        session.raise_faults([])
    for scope, outcome, is_done in (walked := list(notices.outcomes(session))):
        key, spec = outcome.key, rules.names[outcome.key].spec
        is_bulky = rules.shapes.of_key[key].rows in rules.sources and key not in job.keys
        if is_done and scope is session.root and not spec.compound and not is_bulky:
            found.evaluated[key] = None
            if job.kept is None or key in job.kept or (isinstance(spec, Rule) and spec.check):
                _collect(session, outcome, store, cases)
    for own, remarks in (
        (found.refusals, notices.refusals(session, walked)),
        (found.warnings, notices.warnings(session, walked)),
    ):
        for each in remarks:
            indices = np.arange(*cases.indices(store.count)) if isinstance(cases, slice) else cases
            own.append(replace(each, cases=indices[np.broadcast_to(each.cases, indices.shape)]))
    session.root.release()
    return found


def _some(rules: RuleSet, given: Mapping[str, Any], cases: Array | slice) -> Mapping[str, Any]:
    part = dict(given)
    for key, name, raw in (each for each in _by_case(rules, given) if len(each[2]) > 1):
        if isinstance(raw, list | tuple):
            some: Any = raw[cases] if isinstance(cases, slice) else [raw[case] for case in cases]
        else:
            some = np.asanyarray(raw)[cases]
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


class _Store:
    """Whole arrays, which the blocks fill."""

    def __init__(self, count: int) -> None:
        self.count, self.lock = count, Lock()
        self.arrays: dict[str, list[tuple[slice | Array, Array]]] = {}
        """The parts of each, or its one array of numbers with where each part went."""
        self.numbers: dict[str, Array] = {}

    def put(self, name: str, cases: slice | Array, data: Array, known: Array) -> None:
        if not known.all():
            data = np.where(known, data if data.dtype.kind == "f" else data.astype(object), np.nan)
        is_plain = data.ndim == 1 and data.dtype.kind == "f"
        with self.lock:
            self.arrays.setdefault(name, []).append((cases, data[:0].copy() if is_plain else data))
            if is_plain and name not in self.numbers:
                self.numbers[name] = np.empty(self.count)
        if is_plain:
            self.numbers[name][cases] = data

    def whole(self, name: str) -> Array:
        parts, found = self.arrays[name], self.numbers.get(name)
        sizes = (len(range(*own.indices(self.count))) if isinstance(own, slice) else len(own) for own, _ in parts)
        is_full = sum(sizes) == self.count
        if found is None:
            kinds = [data.dtype for _, data in parts]
            kind = np.result_type(*kinds) if is_full or all(each.kind == "f" for each in kinds) else np.dtype(object)
            # A method's table may be longer in one case.
            found = np.empty((self.count, *max(data.shape[1:] for _, data in parts)), dtype=kind)
            if kind.kind in "fO":
                found.fill(np.nan)
            for cases, data in parts:
                found[(cases, *map(slice, data.shape[1:]))] = data
        elif not is_full:
            is_empty = np.ones(self.count, dtype=bool)
            for cases, _ in parts:
                is_empty[cases] = False
            found[is_empty] = np.nan
        return found


def _collect(session: Session, outcome: Outcome, store: _Store, cases: slice | Array) -> None:
    key, known = outcome.key, outcome.value.live(outcome.mask)
    table = session.root.outcomes.get(session.rules.shapes.of_key[key].rows or "")
    known = known & table.value.data if table else known
    found = {key: outcome.value.data}
    if isinstance(rule := session.rules.names[key].spec, Rule) and rule.check:
        found |= {f"{key} {side}": outcome.converted(getattr(rule.check, side)) for side in ("demand", "capacity")}
        found[f"{key} exact"] = outcome.exact
    for name, data in found.items():
        store.put(name, cases, *(np.broadcast_arrays(data, known) if table else (data[:, 0], known[:, 0])))
