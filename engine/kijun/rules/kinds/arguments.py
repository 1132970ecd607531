"""A method's arguments, from the evaluator's masked arrays to plain numbers and functions."""

from collections import Counter
from functools import partial
from typing import Any

import numpy as np

from kijun.formula.tree import Call, Name, Node
from kijun.language import Text
from kijun.methods.method import OneCaseAtATimeError, Parameter
from kijun.numeric import Array
from kijun.rules.kinds.body import Work
from kijun.values import across_rows, alive, as_kind, first_stops


class Arguments:
    def __init__(self, work: Work, mask: Array, method: str) -> None:
        self.work, self.mask, self.method = work, mask, method
        self.stops: Array | None = None
        self.rows: dict[str, Array] = {}
        """Which rows are kept, by parameter and by its table's word."""
        self.skipped: set[str] = set()
        self.passed_over: Counter[int] = Counter()
        """The stops that an objective met."""

    @property
    def alive(self) -> Array:
        return alive(self.mask, self.stops)

    def stop(self, stops: Array | None) -> None:
        self.stops = first_stops([self.stops, stops])

    def refuse(self, where: Array, message: Text, is_for_want: bool = False) -> None:
        """If a method found nothing because one refusal met it everywhere, that refusal is the reason."""
        if is_for_want and len(self.passed_over) == 1:
            self.stop(np.where(where, np.int32(next(iter(self.passed_over))), np.int32(0)))
        if (where := where & self.alive).any():
            self.stop(self.work.refuse(where, message))

    def single(self, data: Array) -> Array:
        """The one row of values that all the cases share."""
        cases = data.reshape(-1, data.shape[-1])
        if len(cases) > 1 and not np.array_equal(cases, np.broadcast_to(cases[0], cases.shape), data.dtype.kind == "f"):
            raise OneCaseAtATimeError(self.method)
        return np.asarray(cases[0])

    def spread(self, key: str, values: Array) -> Array:
        """From the rows that are kept to all of them."""
        rows = self.rows[key]
        if rows.all():
            return values
        data = np.zeros((*values.shape[:-1], len(rows)))
        data[..., rows] = values
        return data

    def read(self, key: str, parameter: Parameter, node: Node) -> Any:
        if isinstance(node, Call) and parameter.takes in ("function", "curve"):
            return (
                partial(self.function, node)
                if parameter.takes == "function"
                else partial(self.curve, node, parameter.table)
            )
        if isinstance(node, Call) and parameter.takes == "objective":
            return _Objective(self, node)
        if isinstance(node, Name) and parameter.takes == "section":
            section, stops = self.work.section(node, self.mask)
            self.stop(stops)
            return section
        if parameter.takes == "number":
            value = self.work.value(node, self.mask)
            self.stop(value.stops)
            return value.data if parameter.by_case else float(self.single(value.data)[0])
        value, kept = self.work.column(node, self.mask)
        self.stop(across_rows(value.stops, kept | ~kept.any(axis=-1, keepdims=True)))
        cases = kept.reshape(-1, kept.shape[-1])
        rows = self.single(cases[cases.any(axis=1)] if cases.any() else cases)
        self.rows[key] = self.rows[parameter.table] = rows
        data = as_kind(value, "flag" if parameter.takes == "flags" else "number").data
        data = np.broadcast_to(data, np.broadcast_shapes(data.shape, rows.shape))
        data = data[..., rows] if rows.any() and not rows.all() else data
        return data if parameter.by_case else self.single(data)

    def function(self, call: Call, points: Array, shown: int) -> Array:
        wanted = self.alive & np.isfinite(points)
        value = self.work.sample(call, [points], wanted, shown)
        self.stop(across_rows(value.stops, wanted))
        return np.where(np.isfinite(points), value.data, np.nan)

    def curve(self, call: Call, table: str, points: Array) -> Array:
        rows = self.rows[table]
        value = self.work.along(call, self.spread(table, points), self.alive & rows)
        self.stop(across_rows(value.stops, self.alive & rows))
        found = np.broadcast_to(self.single(value.data), rows.shape)[rows]
        return found if self.alive.any() else np.full(len(found), np.nan)


class _Objective:
    def __init__(self, arguments: Arguments, call: Call) -> None:
        self.arguments, self.call, self.unsolved = arguments, call, 0

    def __call__(self, *points: Array, is_final: bool = False) -> Array:
        own, work = self.arguments, self.arguments.work
        wanted = own.alive & np.ones(len(points[0]), dtype=bool)
        value = work.sample(self.call, points, wanted, None, is_recorded=is_final)
        if value.stops is not None:
            codes, counts = np.unique(value.stops[value.stops != 0], return_counts=True)
            for code, count in zip(codes.tolist(), counts.tolist(), strict=True):
                if work.stopped_by(code) not in own.skipped:
                    own.stop(np.where(own.alive, np.int32(code), np.int32(0)))
                first = next((each for each in own.passed_over if work.is_same_stop(each, code)), code)
                own.passed_over[first] += count
                self.unsolved += count * work.is_unsolved(code)
        return own.single(np.where(value.live(wanted), value.data, np.nan))
