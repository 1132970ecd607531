"""What a portfolio's results come to."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from kijun.evaluate.cases import STATUSES
from kijun.impact.portfolio import Portfolio
from kijun.impact.record import Result
from kijun.numeric import Array
from kijun.version import FORMAT

PERCENTILES = (0, 5, 50, 95, 100)
_COLUMNS = (
    "case",
    "title",
    "name",
    "old",
    "new",
    "unit",
    "relative_change",
    "old_verdict",
    "new_verdict",
    "causes",
    "message",
)


class Blame(NamedTuple):
    rule: str
    results: int
    mean: float
    """Of the size of its share, over the old value."""


@dataclass(frozen=True, eq=False)
class Findings:
    portfolio: Portfolio

    @cached_property
    def results(self) -> list[Result]:
        return [each for record in self.portfolio.records for each in record["results"]]

    @cached_property
    def merged(self) -> dict[str, Any]:
        own = self.portfolio
        data: dict[str, Any] = {"format": FORMAT, "status": "ok", "old": own.old.id, "new": own.new.id}
        data |= {key: {} for key in ("changes", "unchanged", "only_old", "only_new", "flips", "unused", "broken")}
        data |= {key: [] for key in ("refusals", "warnings", "not_compared")}
        for key, part in (pair for record in own.records for pair in record["data"].items()):
            if key == "status":
                data[key] = max(data[key], part, key=STATUSES.index)
            elif isinstance(part, dict):
                data[key] |= part
            elif isinstance(part, list):
                data[key] += part
        return data

    @cached_property
    def spreads(self) -> dict[str, Array]:
        """By name, each relative change. Checks come first, and then the names with the most changes."""
        found: dict[str, list[float]] = {}
        for each in self.results:
            if each.change is not None:
                found.setdefault(each.name, []).append(each.change)
        checks = {each.name for each in self.results if each.holds is not None}
        names = sorted(found, key=lambda name: (name not in checks, -np.count_nonzero(found[name])))
        return {name: np.array(found[name]) for name in names}

    @cached_property
    def flips(self) -> list[Result]:
        """Those that stop passing come first, the worst of them at the top."""
        own = [each for each in self.results if each.passes[0] != each.passes[1]]
        return sorted(own, key=lambda each: (each.passes[1], each.holds is None, -_greatest(each.new)))

    @cached_property
    def summary(self) -> dict[str, int]:
        """A case passes if all its checks hold."""
        results, passes = self.results, dict[str, tuple[bool, bool]]()
        for each in (each for each in results if any(each.verdicts)):
            held, holds = passes.get(each.case, (True, True))
            passes[each.case] = held and each.passes[0], holds and each.passes[1]
        counts = {"projects": self.portfolio.projects} if self.portfolio.projects else {}
        counts |= {
            "cases": len({each.case for each in results}),
            "changed": len({each.case for each in results if each.is_changed}),
            "checked": len(passes),
            "stop_passing": sum(held and not holds for held, holds in passes.values()),
            "start_passing": sum(holds and not held for held, holds in passes.values()),
            "newly_refused": len({each.case for each in results if each.is_changed and each.new is None}),
        }
        return counts | {key: len(self.merged[key]) for key in ("not_compared", "broken")}

    @cached_property
    def worst(self) -> list[Result]:
        """The checks whose utilisation rises, highest first; then the greatest change of each other case."""
        rising = [each for each in self.results if each.holds is not None and (each.change or 0) > 0]
        others = sorted((each for each in self.results if each.change), key=lambda each: -abs(each.change or 0))
        found: dict[str, Result] = {}
        for each in (*sorted(rising, key=lambda each: -each.new), *others):
            found.setdefault(each.case, each)
        return list(found.values())

    @cached_property
    def blame(self) -> list[Blame]:
        found: dict[str, list[float]] = {}
        for each in (each for each in self.results if each.change):
            for rule, share in each.causes.items():
                found.setdefault(rule, []).append(abs(share / each.old))
        own = [Blame(rule, len(each), float(np.mean(each))) for rule, each in found.items()]
        return sorted(own, key=lambda each: -each.results * each.mean)

    def data(self) -> dict[str, Any]:
        spreads = {
            name: {"count": len(own), "changed": int(np.count_nonzero(own))}
            | {f"p{at}": float(value) for at, value in zip(PERCENTILES, np.percentile(own, PERCENTILES), strict=True)}
            for name, own in self.spreads.items()
        }
        causes = {each.rule: {"results": each.results, "mean_abs_share": each.mean} for each in self.blame}
        return self.merged | {"summary": self.summary, "distribution": spreads, "causes": causes}

    def table(self) -> Iterator[list[Any]]:
        """A row for each result, and then one for each message."""
        yield list(_COLUMNS)
        for each in self.results:
            old, new = (" ".join(map(str, own)) if isinstance(own, list) else own for own in (each.old, each.new))
            about = each.case, each.title, each.name
            yield [*about, old, new, each.unit, each.change, *each.verdicts, " ".join(each.causes), ""]
        messages = [
            (entry["path"], f"{kind} ({entry['change']}): {entry['message']}")
            for kind in ("refusal", "warning")
            for entry in self.merged[f"{kind}s"]
        ]
        messages += [(name, "not compared") for name in self.merged["not_compared"]]
        for name, message in (*messages, *self.merged["broken"].items()):
            yield [name, *[""] * (len(_COLUMNS) - 2), " ".join(message.split())]


def _greatest(value: Any) -> float:
    own = [each for each in (value if isinstance(value, list) else [value]) if each is not None]
    return max(own, default=float("inf"))
