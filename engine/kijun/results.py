"""The public results."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from kijun.evaluate.batch import Batch, evaluate_batch
from kijun.evaluate.notices import Remark
from kijun.evaluate.request import Request
from kijun.faults import error, suggest
from kijun.formats.output import Output
from kijun.language import LANGUAGES
from kijun.numeric import Array
from kijun.project.worked import Run
from kijun.report.data import as_data
from kijun.report.document import Document
from kijun.report.sheet import sheet

_Folder = str | PathLike[str] | None


class RefusedError(KeyError):
    """The value that was asked for does not exist, because the standard refuses it."""

    def __str__(self) -> str:
        return str(self.args[0])


@dataclass(frozen=True, eq=False)
class Notice:
    """A refusal or a warning."""

    path: str
    message: str
    cases: Array | None = None
    """With arrays, the index of each case that it concerns."""

    def __repr__(self) -> str:
        return f"<{self.path}: {self.message}" + ("" if self.cases is None else f" (cases {self.cases})") + ">"


@dataclass(frozen=True, eq=False)
class Check:
    """With arrays, each of these is an array."""

    holds: Any
    demand: Any
    capacity: Any
    utilisation: Any


class Result(Mapping[str, Any]):
    """Values by their path, with the verdicts, refusals and warnings that go with them."""

    checks: Mapping[str, Check]
    refusals: list[Notice]
    warnings: list[Notice]
    _values: Mapping[str, Any]
    _refused: dict[str, str]

    @property
    def status(self) -> str:
        """`refused`, else `fails`, else `ok`."""
        raise NotImplementedError

    def __getitem__(self, path: str) -> Any:
        if path in self._values:
            return self._values[path]
        if path in self._refused:
            raise RefusedError(f"`{path}` is refused: {self._refused[path]}")
        near = suggest(str(path), self._values)
        raise KeyError(f"no value `{path}` was evaluated" + (f": {near}" if near else ""))

    def __contains__(self, path: object) -> bool:
        return path in self._values

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"<kijun.Result {self.status}, {len(self)} values>"

    def save(self, path: str | PathLike[str], *, lang: str = "en", templates: _Folder = None) -> None:
        """Write the sheet, or the JSON, in the format of the file's extension."""
        raise error("a sheet shows one case, and this result holds arrays of them")


class RunResult(Result):
    def __init__(self, run: Run) -> None:
        self._run = run
        data = as_data(run, "en")
        self._values = {path: entry["value"] for path, entry in (data["inputs"] | data["values"]).items()}
        steps = [(worked.path(key), step) for worked in run.worked for key, step in worked.trace.steps.items()]
        self._refused = {path: step.stop.message("en") for path, step in steps if step.stop}
        for studied in run.studies:
            for why in [*studied.refusals, *studied.warnings][:1]:
                self._refused |= {f"{studied.name}.{name}": why("en") for name in studied.values}
        self.checks = {path: Check(**check) for path, check in data["checks"].items()}
        self.refusals, self.warnings = ([Notice(**each) for each in data[kind]] for kind in ("refusals", "warnings"))

    @property
    def status(self) -> str:
        return self._run.status

    def save(self, path: str | PathLike[str], *, lang: str = "en", templates: _Folder = None) -> None:
        document, data = partial(sheet, self._run, _language(lang)), partial(as_data, self._run, lang)
        Output(document, data, self._run, Path(templates) if templates else None).save([Path(path)])

    def _repr_html_(self) -> str:
        return _framed(sheet(self._run, "en"))


class _Arrays(Mapping[str, Array]):
    """Of many cases, a value that was not asked for is worked out again when it is first looked up."""

    def __init__(self, request: Request, batch: Batch, keys: dict[str, str]) -> None:
        self._request, self._found, self._keys = request, batch.values, keys

    def __getitem__(self, path: str) -> Array:
        if (key := self._keys[path]) not in self._found:
            rules, asked, given = self._request.rules, list(self._request.asked.values()), self._request.given
            count = len(self._found[asked[0]])
            self._found[key] = evaluate_batch(rules, asked, given, count, kept=[key]).values[key]
        return self._found[key]

    def __contains__(self, path: object) -> bool:
        return path in self._keys

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)


class BatchResult(Result):
    def __init__(self, request: Request, batch: Batch) -> None:
        typed = {key: name for name, key in request.asked.items()}

        def path(key: str) -> str:
            return typed.get(key) or request.rules.names.short(key, request.chapter)

        def notices(remarks: list[Remark]) -> list[Notice]:
            return [Notice(path(each.key), each.message("en"), each.cases) for each in remarks]

        self._values = _Arrays(request, batch, {path(key): key for key in batch.evaluated or batch.values})
        self._refused = {}
        self.checks = {path(key): Check(*arrays) for key, arrays in batch.checks.items()}
        self.refusals, self.warnings = notices(batch.refusals), notices(batch.warnings)

    @property
    def status(self) -> str:
        if self.refusals:
            return "refused"
        # A check that a case did not need is NaN there, and does not fail.
        is_met = all((check.holds | np.isnan(check.utilisation)).all() for check in self.checks.values())
        return "ok" if is_met else "fails"


@dataclass(frozen=True)
class Change:
    old: Any
    new: Any
    """None where the value is refused."""
    causes: dict[str, Any]


class Comparison:
    """Projects under two standards. `kijun.compare` makes it."""

    def __init__(
        self,
        document: Callable[[str], Document],
        data_in: Callable[[str], dict[str, Any]],
        table: Callable[[], Iterable[list[Any]]] | None = None,
    ) -> None:
        self._document, self._data, self._table, data = document, data_in, table, data_in("en")
        self.status: str = data["status"]
        self.broken: dict[str, str] = data.get("broken", {})
        self.changes = {path: Change(c["old"], c["new"], c["causes"]) for path, c in data["changes"].items()}
        self.flips = {path: (Check(**c["old"]), Check(**c["new"])) for path, c in data["flips"].items()}
        self.not_compared: list[str] = data["not_compared"]

    def __repr__(self) -> str:
        return f"<kijun.Comparison {self.status}, {len(self.changes)} changes>"

    def save(self, path: str | PathLike[str], *, lang: str = "en", templates: _Folder = None) -> None:
        """Write the report, or the JSON, in the format of the file's extension."""
        document, data = partial(self._document, _language(lang)), partial(self._data, lang)
        Output(document, data, None, Path(templates) if templates else None, self._table).save([Path(path)])

    def _repr_html_(self) -> str:
        return _framed(self._document("en"))


def _language(lang: str) -> str:
    if lang not in LANGUAGES:
        raise error(f"unknown language `{lang}`", hint=suggest(lang, LANGUAGES))
    return lang


def _framed(document: Document) -> str:
    """In a frame, so that the document's styles and the notebook's leave each other alone."""
    # A frame's links would otherwise resolve against the notebook's own address.
    page = Output(lambda: document).html().decode().replace("<head>", '<head><base href="about:srcdoc">', 1)
    return f'<iframe srcdoc="{escape(page)}" style="width:100%;height:48rem;border:0"></iframe>'
