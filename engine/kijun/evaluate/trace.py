"""The trace of one case: for each rule its inputs, the row or branch taken, the result and the citation."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np

from kijun.evaluate import notices
from kijun.evaluate.given import Cell, Plain, Referred
from kijun.evaluate.notices import Remark
from kijun.evaluate.scope import Origin, Outcome, Scope, Stop
from kijun.evaluate.session import Session
from kijun.evaluate.tables import GivenTable
from kijun.faults import error
from kijun.formula.tree import ARITHMETIC, Node
from kijun.language import Text
from kijun.numeric import Array
from kijun.rules.graph import in_order_of_need
from kijun.rules.kinds.check import holds
from kijun.rules.names import Definition
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet
from kijun.values import EVERYWHERE, Value, padded, within


@dataclass(frozen=True, eq=False)
class Column:
    """A value in each row of a table, or one value for them all."""

    data: Array
    known: Array

    def at(self, row: int) -> Any:
        """None where there is no value."""
        return self.data[row % len(self.data)].item() if self.known[row % len(self.known)] else None

    def along(self, rows: list[int]) -> list[Any]:
        at = np.array(rows, dtype=int)
        return list(np.where(self.known[at % len(self.known)], self.data[at % len(self.data)].astype(object), None))


@dataclass(eq=False)
class Step:
    definition: Definition
    unit: str
    declared_unit: str
    """For a check, the unit of its two sides."""
    origin: Origin
    value: Column
    stopped: Column
    """Whether each row is refused."""
    row: int
    """The row that a sheet works through."""
    is_wanted: bool
    """False inside a call, for a rule that only other rows or points needed."""
    stop: Stop | None
    """Why the value is missing in that row."""
    reached: Any
    """The value in that row before a condition on it refused it, and `unrounded` before rounding."""
    unrounded: float | None
    seen: Mapping[Node, Column]
    angles: dict[Node, str]
    scales: dict[Node, float]
    chosen: list[tuple[Node, Column]]
    warnings: list[Text]
    cells: Sequence[Cell] = ()
    refs: tuple[Referred, ...] = ()
    table: "Step | None" = None
    """The table by whose rows the value varies."""
    source: GivenTable | None = None
    """For a table, where its rows came from."""
    links: dict[Node | str, "Step"] = field(default_factory=dict)
    inner: dict[Node, list["Step"]] = field(default_factory=dict)
    """The steps of each call, and of the final trial of a `solve`."""

    @property
    def key(self) -> str:
        return self.definition.key

    @cached_property
    def kept(self) -> list[int]:
        """For a table, the index of each row that it keeps."""
        return list(np.flatnonzero(self.value.data & self.value.known).tolist())

    @property
    def plain(self) -> Plain | list[Plain | None] | None:
        """The value, or a list of them by row. None where it is refused or was not needed."""
        if not self.table:
            return self.value.at(0)  # type: ignore[no-any-return]
        values = self.value.along(self.table.kept)
        return None if self.stop and all(value is None for value in values) else values

    @property
    def holds(self) -> bool:
        """A check's verdict, which rounding does not change."""
        return bool(holds(np.array(self.reached if self.unrounded is None else self.unrounded)))

    def whole(self, node: Node) -> float | None:
        """What a whole formula came to, with a lone angle converted as it was for use."""
        value: float | None = self.see(node)
        return value if value is None or isinstance(node, ARITHMETIC) else value * self.scales.get(node, 1.0)

    def see(self, node: Node) -> Any:
        """What a part of a formula came to in the row that is worked through, if it was evaluated there."""
        return self.seen[node].at(self.row) if node in self.seen else None


@dataclass(frozen=True)
class Verdict:
    holds: bool
    demand: float | None
    capacity: float | None
    """Both are None if the utilisation was given."""
    utilisation: float


@dataclass(frozen=True, eq=False)
class Trace:
    rules: RuleSet
    chapter: str | None
    steps: dict[str, Step]
    """By key, each after those that it needs."""
    refusals: list[Remark]
    warnings: list[Remark]
    unused: list[str]
    """What was given and not needed."""

    def name(self, key: str) -> str:
        return self.rules.names.short(key, self.chapter)

    def behind(self, keys: Iterable[str]) -> list[Step]:
        """These steps and all that they rest on, also inside calls, each after what it needs."""
        return in_order_of_need([self.steps[key] for key in keys], lambda step: list(step.links.values()))

    def verdicts(self) -> dict[str, Verdict]:
        """Where a check varies by row, the row with the highest utilisation speaks for it."""
        found = {}
        for key, step in self.steps.items():
            rule, utilisation = step.definition.spec, step.value.at(step.row)
            if isinstance(rule, Rule) and rule.check and utilisation is not None:
                sides = step.whole(rule.check.demand), step.whole(rule.check.capacity)
                found[key] = Verdict(step.holds, *sides, utilisation)
        return found


def trace(session: Session, chapter: str | None) -> Trace:
    inputs, consulted, walked = session.inputs, -1, []
    while consulted < (consulted := len(inputs.consulted)):
        walked = list(notices.outcomes(session))
        stopped = notices.own_stops(session, walked)
        session.raise_faults([stops for _, stops in stopped])
        for _, outcome, _ in walked:
            inputs.declared(outcome.key)  # This may call on an option, which then belongs in the trace.
    steps = _Tracer(session).steps(walked)
    used = {outcome.key for _, outcome, _ in walked if outcome.origin == "given"}
    given = [*inputs.tables, *(key for key in inputs.values if session.rules.names[key].parent not in inputs.tables)]
    refusals = notices.refusals(session, walked)
    # After a refusal it is not known what else would have been needed.
    unused = [key for key in given if key not in used and not refusals]
    return Trace(session.rules, chapter, steps, refusals, notices.warnings(session, walked), unused)


def lone_step(session: Session, key: str) -> Step:
    """A value and its table, without the working."""
    tracer, outcomes, table = _Tracer(session), session.root.outcomes, session.rules.shapes.of_key[key].rows
    session.raise_faults([within(outcomes[key].value.stops, outcomes[key].mask)])
    step = tracer.start(session.root, outcomes[key])
    if table != key and table in outcomes:
        step.table = tracer.start(session.root, outcomes[table])
        step.stop = step.stop or step.table.stop
    return step


class _Seen(Mapping[Node, Column]):
    """Cut down only when it is looked at, which a comparison seldom does."""

    def __init__(self, seen: Mapping[Node, tuple[Value, Array]], cut: Callable[[Value, Array], Column]) -> None:
        self._seen, self._cut = seen, cut

    def __getitem__(self, node: Node) -> Column:
        return self._cut(*self._seen[node])

    def __contains__(self, node: object) -> bool:
        return node in self._seen

    def __iter__(self) -> Iterator[Node]:
        return iter(self._seen)

    def __len__(self) -> int:
        return len(self._seen)


class _Tracer:
    """Cuts each array down to one case and, inside a call that runs once for each row, to one of those rows."""

    def __init__(self, session: Session) -> None:
        self.session = session
        self.focus: dict[Scope, tuple[int, ...]] = {session.root: ()}
        self.started: dict[tuple[Scope, str], Step] = {}
        self.finished: dict[Scope, list[Step]] = {}
        self.rows: dict[tuple[Scope, str], int] = {}

    def steps(self, walked: notices.Walk) -> dict[str, Step]:
        for scope, outcome, is_done in walked:
            if not is_done:
                self.started[scope, outcome.key] = self.start(scope, outcome)
                continue
            step = self.started[scope, outcome.key]
            step.links = {node: self.started[link] for node, link in outcome.links.items()}
            step.inner = {
                node: self.finished.get(inner.scope, []) for node, inner in outcome.inner.items() if not inner.is_hidden
            }
            self.finished.setdefault(scope, []).append(step)
        for (scope, key), step in self.started.items():
            table = self.session.rules.shapes.of_key[key].rows
            if table and table != key:
                step.table = self.started.get((scope.owner(table), table))
                step.stop = step.stop or (step.table.stop if step.table else None)
        return {step.key: step for step in self.finished.get(self.session.root, [])}

    def cut(self, scope: Scope, array: Array) -> Array:
        if array.ndim == scope.ndim == 2:
            return array[0]  # type: ignore[no-any-return]
        array = padded(array, scope.ndim)
        return np.asarray(
            array[tuple(at % size for at, size in zip((*self.focus[scope], 0), array.shape, strict=False))]
        )

    def column(self, scope: Scope, value: Value, mask: Array) -> Column:
        return Column(self.cut(scope, value.data), self.cut(scope, value.live(mask)))

    def start(self, scope: Scope, outcome: Outcome) -> Step:
        session, value = self.session, outcome.value
        definition, inputs = session.rules.names[outcome.key], session.inputs
        mask = EVERYWHERE if outcome.origin == "made" else outcome.mask  # A method gives its columns whole.
        wanted = self.cut(scope, mask)
        stops = self.cut(scope, outcome.mask * (0 if value.stops is None else value.stops))
        is_stopped = value.stops is not None and stops.any()
        data = self.cut(scope, value.data)
        if outcome.origin == "made" and value.stops is None and not np.isfinite(data).all():
            raise error(f"the method gives no finite value for `{definition.name}`", inputs.place or definition.place)
        row = int((stops != 0).argmax() if is_stopped else wanted.argmax())
        if not is_stopped and wanted[(best := self.worked_row(scope, outcome.key)) % len(wanted)]:
            row = best
        if isinstance(definition.spec, Rule) and definition.spec.check and not is_stopped:
            row = int(np.where(wanted, self.cut(scope, outcome.exact), -np.inf).argmax())
        for inner in outcome.inner.values():
            here = self.cut(scope, inner.mask)
            shown = inner.shown if inner.shown is not None else row if here[row % len(here)] else int(here.argmax())
            self.focus[inner.scope] = (shown,) * (inner.scope.ndim - scope.ndim) + self.focus[scope]
        given = inputs.values.get(outcome.key) if outcome.origin == "given" else None
        source = self.source(scope, outcome)
        always = np.ones(1, dtype=bool)
        return Step(
            definition,
            inputs.unit(outcome.key),
            inputs.declared(outcome.key),
            outcome.origin,
            self.column(scope, value, mask),
            Column(stops != 0, always),
            row,
            bool(wanted.any()),
            session.stops[stops[row % len(stops)]] if is_stopped else None,
            Column(data, always).at(row),
            None if outcome.unrounded is None else Column(self.cut(scope, outcome.unrounded), always).at(row),
            _Seen(outcome.seen, partial(self.column, scope)),
            outcome.angles,
            outcome.scales,
            [(node, Column(self.cut(scope, mask), always)) for node, mask in outcome.chosen],
            [message for message, where in outcome.warnings if self.cut(scope, where).any()],
            given.cells if given else (),
            tuple(given.refs.values()) if given else (source.ref,) if source and source.ref else (),
            source=source,
        )

    def source(self, scope: Scope, outcome: Outcome) -> GivenTable | None:
        if outcome.key not in self.session.rules.sources:
            return self.session.inputs.tables.get(outcome.key)
        return GivenTable(np.cumsum(self.cut(scope, outcome.value.data)).tolist(), {}, None, is_made=True)

    def worked_row(self, scope: Scope, key: str) -> int:
        """Of a table that a method made, the middle one of the rows that need the most rules."""
        rules, table = self.session.rules, self.session.rules.shapes.of_key[key].rows
        if table not in rules.sources or not table or table == key:
            return 0
        owner = scope.owner(table)
        if (owner, table) not in self.rows and table in owner.outcomes:
            own = (each for name, each in owner.outcomes.items() if rules.shapes.of_key[name].rows == table)
            kept = self.cut(owner, owner.outcomes[table].value.data)
            needs = sum((self.cut(owner, each.mask) & kept for each in own), np.zeros(len(kept)))
            most = np.flatnonzero(needs == needs.max())
            self.rows[owner, table] = int(most[len(most) // 2])
        return self.rows.get((owner, table), 0)
