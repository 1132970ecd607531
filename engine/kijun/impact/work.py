"""What a worker does with a project. It gets only what can be pickled."""

import hashlib
from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from kijun.carried import CARRIED, Carried, setting
from kijun.evaluate.cases import Columns
from kijun.faults import InputError
from kijun.impact.record import Record, Result
from kijun.language import phrase
from kijun.project.model import read_project
from kijun.project.worked import Worked
from kijun.report.changes import comparison_data
from kijun.rules.load import load_rules
from kijun.rules.rule import Rule
from kijun.studies.compare import Comparison, compare_project
from kijun.studies.meaning import Pairing

_pairings: dict[tuple[str, str], Pairing] = {}


@dataclass(frozen=True)
class Job:
    standards: Carried
    """With the two as `old` and `new`, and any file that is given for all the rows of a table."""
    identity: tuple[str, str]
    lang: str
    asked: Sequence[tuple[dict[str, str], dict[str, Any], Columns]] = field(default_factory=list)
    """For a table of cases, under each standard: the rules, the values for all rows, and the columns."""

    @property
    def pairing(self) -> Pairing:
        """Loaded once in each worker."""
        if not (found := _pairings.get(self.identity)):
            with setting(CARRIED, self.standards):
                found = Pairing(load_rules("old"), load_rules("new"))
            _pairings.clear()
            _pairings[self.identity] = found
        return found

    def projects(self, own: Sequence[tuple[Path, Carried | str | None]]) -> list[Record]:
        """Each with its files, or the reason why they could not be gathered, or None to read them from the disk."""
        return [_broken(path, each) if isinstance(each, str) else self.project(path, each) for path, each in own]

    def project(self, path: Path, carried: Carried | None) -> Record:
        pairing = self.pairing
        try:
            with setting(CARRIED, carried) if carried else nullcontext():
                found = compare_project(project := read_project(path), pairing, f"{path.as_posix()}:")
        except InputError as caught:
            return _broken(path, str(caught))
        comparison, results = Comparison(pairing, [found]), []
        data = comparison_data(comparison, self.lang)
        title = project.spec.title(self.lang) if project.spec.title else ""
        for case in found.cases:
            data["warnings"] += [
                {"path": found.prefix + path, "message": phrase("given_escapes")(self.lang), "change": "appears"}
                for path in _escaping(case.new, pairing)
            ]
            verdicts = case.old.trace.verdicts(), case.new.trace.verdicts()
            for each in comparison.results(case):
                step = each.steps[1] or each.steps[0]
                assert step
                label = step.definition.spec.label(self.lang) if step.definition.spec.label else step.definition.name
                causes = {comparison.name(key): share.tolist() for key, share in each.causes.items()}
                holds = [
                    own[at.key].holds if at and at.key in own else None
                    for own, at in zip(verdicts, each.steps, strict=True)
                ]
                about = found.prefix + case.case.path, title, step.definition.name, label, each.unit
                is_changed = each.is_changed and all(each.steps)
                results.append(Result(*about, each.old, each.new, is_changed, causes, *holds))
        read = {str(project.path): project.source.content}
        for run in found.runs:
            read |= {str(project.path.parent / name.replace("\\", "/")): content for name, content in run.data.items()}
            read |= {name: content for rules in run.standards.values() for name, content in rules.layers.all_read()}
        files = {name: hashlib.sha256(content).hexdigest() for name, content in read.items()}
        return Record(data=data, results=results, files=files)


def _escaping(worked: Worked, pairing: Pairing) -> Iterator[str]:
    """The rules that a project gives, and that the revision would otherwise reach."""
    for key, step in worked.trace.steps.items():
        is_given_rule = step.origin == "given" and isinstance(step.definition.spec, Rule)
        if is_given_rule and not pairing.differing.isdisjoint(pairing.new.graph.needs([key])):
            yield worked.path(key)


def _broken(path: Path, fault: str) -> Record:
    return Record(data={"broken": {path.as_posix(): fault}, "status": "error"}, results=[], files=None)
