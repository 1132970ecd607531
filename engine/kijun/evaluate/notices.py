"""What a session has to say beside its values: refusals, warnings and verdicts."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from kijun.evaluate.scope import Outcome, Scope
from kijun.evaluate.session import Session
from kijun.language import Text, phrase
from kijun.numeric import Array
from kijun.values import padded, within

Walk = Iterable[tuple[Scope, Outcome, bool]]


@dataclass(frozen=True, eq=False)
class Remark:
    """A refusal or a warning."""

    key: str
    message: Text
    cases: Array
    """A mask of the cases that it concerns."""
    rows: tuple[int | str, ...] = ()
    is_fault: bool = False


def outcomes(session: Session) -> Iterator[tuple[Scope, Outcome, bool]]:
    """Every outcome that the answers rest on, before (False) and again after (True) those that it needs."""
    stack = [(session.root, key, False) for key in reversed([*session.inputs.consulted, *session.asked])]
    seen = set()
    while stack:
        scope, key, is_done = stack.pop()
        if key not in scope.outcomes:
            session.ask(key)
        outcome = scope.outcomes[key]
        if is_done:
            yield scope, outcome, True
        elif (scope, key) not in seen:
            seen.add((scope, key))
            yield scope, outcome, False
            stack += [(scope, key, True), *((*link, False) for link in reversed(outcome.links.values()))]


def own_stops(session: Session, walked: Walk) -> list[tuple[Outcome, Array]]:
    """The stops of each value of the outermost scope that has any."""
    return [
        (outcome, stops)
        for scope, outcome, is_done in walked
        if is_done and scope is session.root and (stops := within(outcome.value.stops, outcome.mask)) is not None
    ]


def refusals(session: Session, walked: Walk) -> list[Remark]:
    """Each refusal where it arose. In a batch, an undefined value is among them."""
    found: dict[tuple[str, Text], Remark] = {}
    for outcome, stops in own_stops(session, walked):
        for code in np.unique(stops[stops != 0]):
            stop = session.stops[code]
            _add(found, stop.key, stop.message, stops == code, _rows(session, outcome, stops == code))
            found[stop.key, stop.message] = replace(found[stop.key, stop.message], is_fault=bool(stop.fault))
    return list(found.values())


def warnings(session: Session, walked: Walk) -> list[Remark]:
    found: dict[tuple[str, Text], Remark] = {}
    for _, outcome, is_done in walked:
        for message, where in outcome.warnings if is_done else ():
            _add(found, outcome.key, message, where, _rows(session, outcome, where))
        for message, rows in _of_files(session, outcome) if is_done and outcome.key in session.inputs.tables else ():
            _add(found, outcome.key, message, np.ones((1, 1), dtype=bool), rows)
    return list(found.values())


def _of_files(session: Session, outcome: Outcome) -> Iterator[tuple[Text, tuple[int, ...]]]:
    """What reading a table's files had to say, unless only of rows that the table does not keep."""
    table, kept = session.inputs.tables.get(outcome.key), outcome.value.data
    for part, span in table.pool.spans() if table and table.pool else ():
        assert table
        is_kept = np.broadcast_to(kept.reshape(-1, kept.shape[-1]).any(axis=0), len(table.rows))[span]
        others = {table.rows[span.start + at] for at in np.flatnonzero(~is_kept).tolist()} if part.warnings else ()
        for text, rows in part.warnings.items():
            if (own := tuple(sorted({row for row in rows if row not in others}))) or not rows:
                yield phrase("in_file", file=part.name, text=text), own


def _add(
    found: dict[tuple[str, Text], Remark], key: str, message: Text, where: Array, rows: tuple[int | str, ...]
) -> None:
    cases = np.asarray(padded(where, 2).swapaxes(-2, 0).reshape(where.shape[-2], -1).any(axis=1))
    if earlier := found.get((key, message)):
        cases, rows = cases | earlier.cases, earlier.rows
    found[key, message] = Remark(key, message, cases, rows)


def _rows(session: Session, outcome: Outcome, where: Array) -> tuple[int | str, ...]:
    table = session.inputs.tables.get(session.rules.shapes.of_key[outcome.key].rows or "")
    if not table or where.shape[-1] != len(table.rows):
        return ()
    return tuple(map(table.label, np.flatnonzero(where.reshape(-1, where.shape[-1]).any(axis=0)).tolist()))
