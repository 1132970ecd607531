"""Some rows of a table of cases, under two standards."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from kijun.carried import CARRIED, setting
from kijun.evaluate.cases import STATUSES, answer
from kijun.evaluate.request import Request
from kijun.impact.record import Record, Result
from kijun.impact.work import Job
from kijun.numeric import Array, compare
from kijun.readers.stream import Row
from kijun.studies.hybrid import mixed_rules
from kijun.studies.shares import shares

_ERROR = STATUSES.index("error")


def compare_rows(job: Job, rows: Sequence[Row]) -> Record:
    with setting(CARRIED, job.standards):
        return _Cases(job, rows).record()


class _Cases:
    def __init__(self, job: Job, rows: Sequence[Row]) -> None:
        self.lang, self.rows, self.pairing = job.lang, rows, job.pairing
        sides = zip((self.pairing.old, self.pairing.new), job.asked, strict=True)
        self.asked = [(Request(rules, names, given), columns) for rules, (names, given, columns) in sides]
        self.sides = [answer(*each, rows) for each in self.asked]
        self.has_titles = all(0 not in columns.keys for _, columns in self.asked)
        self.worst = np.maximum(self.sides[0].status, self.sides[1].status)
        self.data: dict[str, Any] = {key: {} for key in ("changes", "unchanged", "flips", "broken")}
        self.data |= {"refusals": [], "warnings": [], "status": STATUSES[self.worst.max()]}

    def record(self) -> Record:
        results = [each for name in self.asked[1][0].asked for each in self.results(name)]
        for at in sorted({*self.sides[0].messages, *self.sides[1].messages}):
            old, new = (own.messages.get(at, []) for own in self.sides)
            said, case = dict.fromkeys(old + new), f"row {self.rows[at][0]}"
            if self.worst[at] == _ERROR:
                self.data["broken"][case] = " ".join(each(self.lang) for each in said)
                continue
            for each in said:
                change = "gone" if each not in new else "stays" if each in old else "appears"
                is_refusal = any(each in own.refusals for own in self.sides)
                entry = {"path": case, "message": each(self.lang), "change": change}
                self.data["refusals" if is_refusal else "warnings"].append(entry)
        return Record(data=self.data, results=results, files={})

    def results(self, name: str) -> Iterator[Result]:
        keys, rules = [asked.asked[name] for asked, _ in self.asked], self.pairing.new
        blank, is_read = np.full(len(self.rows), np.nan), self.worst < _ERROR
        old, new = (own.values.get(key, blank) for own, key in zip(self.sides, keys, strict=True))
        checks = [own.checks.get(key) for own, key in zip(self.sides, keys, strict=True)]
        are_numbers = np.isfinite(old + new) if old.dtype.kind == new.dtype.kind == "f" else np.zeros(len(old), bool)
        moved = are_numbers & is_read & ~compare(old, "==", new) if are_numbers.any() else are_numbers
        found = self.causes(keys, old, new, moved) if moved.any() else {}
        names = [rules.names.short(key, None) for key in found]
        own_shares = zip(*(each.tolist() for each in found.values()), strict=True)
        spec = rules.names[keys[1]].spec
        label = spec.label(self.lang) if spec.label else name
        unit = spec.unit if isinstance(spec.unit, str) and checks[1] is None else ""
        values = [[each if each == each else None for each in own.tolist()] for own in (old, new)]
        for at in np.flatnonzero(is_read).tolist():
            one, other, case = values[0][at], values[1][at], f"row {self.rows[at][0]}"
            causes = dict(filter(lambda pair: pair[1], zip(names, next(own_shares), strict=True))) if moved[at] else {}
            verdicts = _verdict(checks[0], at, one), _verdict(checks[1], at, other)
            held, holds = (each.get("holds") for each in verdicts)
            if is_changed := bool(moved[at]) if are_numbers[at] else one != other:
                self.data["changes"][f"{case}:{name}"] = {"old": one, "new": other, "unit": unit, "causes": causes}
            elif other is not None:
                self.data["unchanged"][f"{case}:{name}"] = {"value": other, "unit": unit}
            if all(verdicts) and held != holds:
                self.data["flips"][f"{case}:{name}"] = {"old": verdicts[0], "new": verdicts[1]}
            title = self.rows[at][1][0] if self.has_titles else ""
            yield Result(case, title, name, label, unit, one, other, is_changed, causes, held, holds)

    def in_reach(self, key: str) -> set[str]:
        """What a value may need under the new standard, short of the names that every row gives."""
        asked, columns = self.asked[1]
        in_all = (own for at, own in columns.keys.items() if all(cells[at : at + 1] != [""] for _, cells in self.rows))
        given, found, pending = {*asked.given, *in_all}, set[str](), [key]
        while pending:
            if (own := pending.pop()) not in found and own not in given:
                found.add(own)
                pending += [edge.to for edge in self.pairing.new.graph.edges[own]]
        return found

    def causes(self, keys: Sequence[str], old: Array, new: Array, moved: Array) -> dict[str, Array]:
        pairing, ((was, old_columns), (asked, columns)) = self.pairing, self.asked
        on_both = {pairing.renamed[key] for key in pairing.old.graph.needs([keys[0]])} & self.in_reach(keys[1])
        differing = [key for key in pairing.new.graph.needs([keys[1]]) if key in on_both and key in pairing.differing]
        # A mixture of the standards may need what only one of them is given.
        asked = replace(asked, given={pairing.renamed[key]: raw for key, raw in was.given.items()} | asked.given)
        both = {at: pairing.renamed[key] for at, key in old_columns.keys.items()} | dict(columns.keys)
        columns = replace(columns, keys=both, units={**old_columns.units, **columns.units})
        rows = [self.rows[at] for at in np.flatnonzero(moved).tolist()]

        def value(applied: frozenset[str]) -> Array | None:
            rules, is_sound = mixed_rules(pairing, applied, frozenset())
            if not is_sound or not pairing.changed_units.isdisjoint(differing):
                return None
            own = answer(asked, columns, rows, rules).values.get(keys[1])
            return own if own is not None and np.isfinite(own).all() else None

        return shares(differing or [keys[1]], old[moved], new[moved], value)[0]


def _verdict(check: Array | None, at: int, utilisation: float | None) -> dict[str, Any]:
    if check is None or utilisation is None:
        return {}
    holds, demand, capacity = check[at].tolist()
    return {"holds": bool(holds), "demand": demand, "capacity": capacity, "utilisation": utilisation}
