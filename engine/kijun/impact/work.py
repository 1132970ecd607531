"""What a worker does. It gets only what can be pickled, and gives what JSON can hold."""

import hashlib
from collections.abc import Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from kijun.carried import CARRIED, Carried, setting
from kijun.evaluate.cases import Columns
from kijun.faults import InputError
from kijun.project.model import read_project
from kijun.report.changes import comparison_data
from kijun.rules.load import load_rules
from kijun.studies.compare import Comparison, compare_project
from kijun.studies.meaning import Pairing

Record = dict[str, Any]
"""`data` is part of the comparison's JSON. `results` has, for each result of a first page: its case, name, label, unit,
old and new value, causes, and old and new verdict. `files` has the hash of each file that it rests on."""

_pairings: dict[tuple[str, str], Pairing] = {}


@dataclass(frozen=True)
class Job:
    standards: Carried
    """With the two as `old` and `new`."""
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
        return [{"broken": each} if isinstance(each, str) else self.project(path, each) for path, each in own]

    def project(self, path: Path, carried: Carried | None) -> Record:
        pairing = self.pairing
        try:
            with setting(CARRIED, carried) if carried else nullcontext():
                found = compare_project(project := read_project(path), pairing, f"{path.as_posix()}:")
        except InputError as caught:
            return {"broken": str(caught)}
        comparison, results = Comparison(pairing, [found]), []
        for case in found.cases:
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
                name = step.definition.name
                results.append(
                    [found.prefix + case.case.path, name, label, each.unit, each.old, each.new, causes, *holds]
                )
        read = {str(project.path): project.source.content}
        for run in found.runs:
            read |= {str(project.path.parent / name.replace("\\", "/")): content for name, content in run.data.items()}
            read |= {name: content for rules in run.standards.values() for name, content in rules.layers.all_read()}
        files = {name: hashlib.sha256(content).hexdigest() for name, content in read.items()}
        return {"data": comparison_data(comparison, self.lang), "results": results, "files": files}
