"""The public results."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from kijun.evaluate.batch import Batch
from kijun.evaluate.notices import Remark
from kijun.evaluate.request import Request
from kijun.faults import error, suggest
from kijun.formats.output import Output
from kijun.language import LANGUAGES
from kijun.numeric import Array
from kijun.project.worked import Run
from kijun.report.changes import comparison_data
from kijun.report.comparison import comparison_document
from kijun.report.data import as_data
from kijun.report.document import Document
from kijun.report.sheet import sheet
from kijun.studies import compare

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
    _values: dict[str, Any]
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


class BatchResult(Result):
    def __init__(self, request: Request, batch: Batch) -> None:
        typed = {key: name for name, key in request.asked.items()}

        def path(key: str) -> str:
            return typed.get(key) or request.rules.names.short(key, request.chapter)

        def notices(remarks: list[Remark]) -> list[Notice]:
            return [Notice(path(each.key), each.message("en"), each.cases) for each in remarks]

        self._values = {path(key): values for key, values in batch.values.items()}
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

    def __init__(self, found: compare.Comparison) -> None:
        self._found = found
        data = comparison_data(found, "en")
        self.status: str = data["status"]
        self.changes = {path: Change(c["old"], c["new"], c["causes"]) for path, c in data["changes"].items()}
        self.flips = {path: (Check(**c["old"]), Check(**c["new"])) for path, c in data["flips"].items()}
        self.not_compared: list[str] = data["not_compared"]

    def __repr__(self) -> str:
        return f"<kijun.Comparison {self.status}, {len(self.changes)} changes>"

    def save(self, path: str | PathLike[str], *, lang: str = "en", templates: _Folder = None) -> None:
        """Write the report, or the JSON, in the format of the file's extension."""
        document, data = (
            partial(comparison_document, self._found, _language(lang)),
            partial(comparison_data, self._found, lang),
        )
        Output(document, data, templates=Path(templates) if templates else None).save([Path(path)])

    def _repr_html_(self) -> str:
        return _framed(comparison_document(self._found, "en"))


def _language(lang: str) -> str:
    if lang not in LANGUAGES:
        raise error(f"unknown language `{lang}`", hint=suggest(lang, LANGUAGES))
    return lang


def _framed(document: Document) -> str:
    """In a frame, so that the document's styles and the notebook's leave each other alone."""
    # A frame's links would otherwise resolve against the notebook's own address.
    page = Output(lambda: document).html().decode().replace("<head>", '<head><base href="about:srcdoc">', 1)
    return f'<iframe srcdoc="{escape(page)}" style="width:100%;height:48rem;border:0"></iframe>'
