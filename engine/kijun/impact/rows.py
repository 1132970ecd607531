"""Some rows of a table of cases, under two standards."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from kijun.evaluate.cases import STATUSES, Answers, answer
from kijun.evaluate.request import Request
from kijun.impact.work import Job, Record
from kijun.numeric import Array, compare
from kijun.readers.stream import Row
from kijun.studies.hybrid import mixed_rules
from kijun.studies.meaning import Pairing
from kijun.studies.shares import shares


def compare_rows(job: Job, rows: Sequence[Row]) -> list[Record]:
    return [_Cases(job, rows).record()]


class _Cases:
    def __init__(self, job: Job, rows: Sequence[Row]) -> None:
        self.job, self.rows, self.pairing = job, rows, job.pairing
        sides = zip((self.pairing.old, self.pairing.new), job.asked, strict=True)
        self.asked = [(Request(rules, names, given), columns) for rules, (names, given, columns) in sides]
        self.old, self.new = (answer(*each, rows) for each in self.asked)
        self.data: dict[str, Any] = {key: {} for key in ("changes", "unchanged", "flips", "broken")}
        self.data |= {"refusals": [], "warnings": []}

    def values(self, found: Answers, key: str) -> Array:
        return found.values.get(key, np.full(len(self.rows), np.nan))

    def causes(self, keys: Sequence[str], old: Array, new: Array, moved: Array) -> dict[str, Array]:
        pairing, (asked, columns), (was, old_columns) = self.pairing, self.asked[1], self.asked[0]
        before, now = (
            {pairing.renamed[key] for key in pairing.old.graph.needs([keys[0]])},
            pairing.new.graph.needs([keys[1]]),
        )
        # A name that is given has its value from the table, under both.
        needed = _in_reach(
            pairing,
            keys[1],
            {
                *asked.given,
                *(key for at, key in columns.keys.items() if all(cells[at : at + 1] != [""] for _, cells in self.rows)),
            },
        )
        differing = [key for key in now if key in before and key in pairing.differing and key in needed]
        given = {pairing.renamed[key]: raw for key, raw in was.given.items()} | asked.given
        both = {at: pairing.renamed[key] for at, key in old_columns.keys.items()} | dict(columns.keys)
        mixed = replace(asked, given=given), replace(columns, keys=both, units={**old_columns.units, **columns.units})
        rows = [self.rows[at] for at in np.flatnonzero(moved).tolist()]

        def value(applied: frozenset[str]) -> Array | None:
            rules, is_sound = mixed_rules(pairing, applied, frozenset())
            own = (
                answer(*mixed, rows, rules).values.get(keys[1])
                if is_sound and pairing.changed_units.isdisjoint(differing)
                else None
            )
            return own if own is not None and np.isfinite(own).all() else None

        return shares(differing or [keys[1]], old[moved], new[moved], value)[0]

    def record(self) -> Record:
        results, lang, worst = [], self.job.lang, np.maximum(self.old.status, self.new.status)
        for name in self.asked[1][0].asked:
            results += self.results(name, worst < STATUSES.index("error"))
        for at in sorted({*self.old.messages, *self.new.messages}):
            said = [own.messages.get(at, []) for own in (self.old, self.new)]
            if (status := STATUSES[worst[at]]) == "error":
                self.data["broken"][f"row {self.rows[at][0]}"] = " ".join(
                    each(lang) for each in dict.fromkeys(said[0] + said[1])
                )
                continue
            for each in dict.fromkeys(said[0] + said[1]):
                change = "stays" if each in said[0] and each in said[1] else "appears" if each in said[1] else "gone"
                entry = {"path": f"row {self.rows[at][0]}", "message": each(lang), "change": change}
                self.data["refusals" if status == "refused" else "warnings"].append(entry)
        return {"data": self.data | {"status": STATUSES[min(worst.max(), 2)]}, "results": results, "files": {}}

    def results(self, name: str, is_read: Array) -> list[list[Any]]:
        keys, new_rules = [asked.asked[name] for asked, _ in self.asked], self.pairing.new
        old, new = self.values(self.old, keys[0]), self.values(self.new, keys[1])
        spec, is_number = new_rules.names[keys[1]].spec, old.dtype.kind == new.dtype.kind == "f"
        moved = (
            np.isfinite(old + new) & ~compare(old, "==", new) & is_read if is_number else np.zeros(len(old), dtype=bool)
        )
        found: Mapping[str, Array] = self.causes(keys, old, new, moved) if moved.any() else {}
        own_shares = iter(zip(*(each.tolist() for each in found.values()), strict=True))
        names, results = [new_rules.names.short(key, None) for key in found], []
        is_check = keys[0] in self.old.holds and keys[1] in self.new.holds
        label, unit = (
            spec.label(self.job.lang) if spec.label else name,
            spec.unit if isinstance(spec.unit, str) and not is_check else "",
        )
        for at, (one, other) in enumerate(zip(old.tolist(), new.tolist(), strict=True)):
            if not is_read[at]:
                continue
            one, other, case = one if one == one else None, other if other == other else None, f"row {self.rows[at][0]}"
            causes = (
                {key: share for key, share in zip(names, next(own_shares), strict=True) if share} if moved[at] else {}
            )
            holds = [
                bool(side.holds[key][at]) if is_check and value is not None else None
                for side, key, value in zip((self.old, self.new), keys, (one, other), strict=True)
            ]
            if moved[at] or (one != other and not (is_number and None not in (one, other))):
                self.data["changes"][f"{case}:{name}"] = {"old": one, "new": other, "unit": unit, "causes": causes}
            elif other is not None:
                self.data["unchanged"][f"{case}:{name}"] = {"value": other, "unit": unit}
            if None not in holds and holds[0] != holds[1]:
                sides = (
                    {"holds": h, "demand": None, "capacity": None, "utilisation": u}
                    for h, u in zip(holds, (one, other), strict=True)
                )
                self.data["flips"][f"{case}:{name}"] = dict(zip(("old", "new"), sides, strict=True))
            results.append([case, name, label, unit, one, other, causes, *holds])
        return results


def _in_reach(pairing: Pairing, key: str, given: set[str]) -> set[str]:
    """What a value may need, short of the names that are given."""
    found, pending = set[str](), [key]
    while pending:
        if (own := pending.pop()) not in found and own not in given:
            found.add(own)
            pending += [edge.to for edge in pairing.new.graph.edges[own]]
    return found
