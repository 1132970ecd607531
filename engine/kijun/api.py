"""The public functions."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from os import PathLike, fspath
from pathlib import Path
from typing import Any

from kijun.cluster import connected
from kijun.evaluate.batch import case_count, evaluate_batch
from kijun.evaluate.request import request
from kijun.impact.document import impact_document
from kijun.impact.findings import Findings
from kijun.impact.portfolio import compare_folders, is_portfolio
from kijun.project.run import run_project, run_request
from kijun.report.changes import comparison_data
from kijun.report.comparison import comparison_document
from kijun.results import BatchResult, Comparison, Result, RunResult
from kijun.rules.load import load_rules
from kijun.rules.ruleset import RuleSet
from kijun.studies.compare import compare_projects

_MOST_KEPT_WHOLE = 100_000


class Standard:
    """One edition of a standard. `kijun.load` makes it."""

    def __init__(self, rules: RuleSet) -> None:
        self._rules = rules

    @property
    def id(self) -> str:
        """`name@edition`."""
        return self._rules.id

    def __repr__(self) -> str:
        return f"<kijun.Standard {self.id}>"

    def evaluate(self, rules: str | Iterable[str], given: Mapping[str, Any] | None = None) -> Result:
        """Evaluate a rule, or several. Any given value may be an array with one element for each case."""
        asked = request(self._rules, [rules] if isinstance(rules, str) else rules, {} if given is None else given)
        count = case_count(self._rules, asked.given)
        if count is None:
            return RunResult(run_request(asked))
        keys = list(asked.asked.values())
        kept = keys if count > _MOST_KEPT_WHOLE else None
        return BatchResult(asked, evaluate_batch(self._rules, keys, asked.given, count, kept=kept))


def load(standard: str | PathLike[str]) -> Standard:
    """Load `name@edition`, or the standard at a path."""
    return Standard(load_rules(fspath(standard)))


def run(
    project: str | PathLike[str],
    *,
    standard: Standard | str | PathLike[str] | None = None,
    scheduler: str | None = None,
) -> Result:
    """Run a project file, or a folder's `project.yaml`. `standard` replaces the project's own."""
    with connected(scheduler):
        return RunResult(run_project(Path(project), None if standard is None else _rules(standard)))


def compare(
    projects: str | PathLike[str] | Iterable[str | PathLike[str]],
    *,
    old: Standard | str | PathLike[str],
    new: Standard | str | PathLike[str],
    scheduler: str | None = None,
) -> Comparison:
    """Run a project, several or a folder of them under two standards."""
    paths = [Path(projects)] if isinstance(projects, str | PathLike) else list(map(Path, projects))
    # Each side needs a rule set of its own, even if both are the same standard.
    standards = _rules(old), replace(_rules(new))
    if is_portfolio(paths):
        with connected(scheduler):
            many = Findings(compare_folders(paths, *standards))
        return Comparison(partial(impact_document, many), lambda _: many.data(), many.table)
    found = compare_projects(paths, *standards)
    return Comparison(partial(comparison_document, found), partial(comparison_data, found))


def _rules(standard: Standard | str | PathLike[str]) -> RuleSet:
    return (standard if isinstance(standard, Standard) else load(standard))._rules
