"""Rows that were given and that no case of the project keeps, such as tests in no layer."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from kijun.evaluate.trace import Step
from kijun.numeric import Array
from kijun.project.worked import Worked


@dataclass(frozen=True, eq=False)
class Unkept:
    worked: Worked
    table: Step
    """The first that holds the rows."""
    rows: list[int]
    """Their indices in it."""


def _pieces(table: Step) -> Iterator[tuple[object, int, Array]]:
    """What each stretch of a table's rows is taken from, where it starts, and which rows of that it holds."""
    source = table.source
    assert source
    if not source.pool:
        yield source.place or id(source), 0, np.arange(len(source.rows))
    for part, span in source.pool.spans() if source.pool else ():
        yield part.identity, span.start, np.array(part.indices, dtype=int)


def unkept(all_worked: Sequence[Worked]) -> list[Unkept]:
    tables = [
        (worked, step)
        for worked in all_worked
        for step in worked.trace.steps.values()
        if step.source and not step.source.is_made
    ]
    if all((step.value.data & step.value.known).all() for _, step in tables):
        return []
    settled: dict[object, set[int]] = {}
    for _, step in tables:
        kept = step.value.data & step.value.known
        for identity, start, rows in _pieces(step):
            own = kept[start : start + len(rows)] if len(kept) > 1 else np.broadcast_to(kept, rows.shape)
            settled.setdefault(identity, set()).update(rows[own].tolist())
    found = []
    for worked, step in tables:
        indices = []
        for identity, start, rows in _pieces(step):
            indices += [start + at for at, row in enumerate(rows.tolist()) if row not in settled[identity]]
            settled[identity].update(rows.tolist())
        found += [Unkept(worked, step, indices)] * bool(indices)
    return found
