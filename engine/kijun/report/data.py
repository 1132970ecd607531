"""A run as JSON."""

from dataclasses import asdict
from typing import Any

from kijun.evaluate.trace import Step
from kijun.project.unkept import unkept
from kijun.project.worked import Run, Worked
from kijun.report.provenance import left_out_data
from kijun.report.style import Wording
from kijun.report.summary import remark_text
from kijun.report.sweeps import sweep_entry, sweep_remarks
from kijun.rules.rule import Rule
from kijun.version import FORMAT


def as_data(run: Run, lang: str) -> dict[str, Any]:
    data: dict[str, Any] = {"format": FORMAT, "status": run.status, "values": {}, "inputs": {}, "checks": {}}
    data |= {"refusals": [], "warnings": [], "unused": []}
    data["warnings"] += [{"path": path, "message": each(lang)} for path, each in run.warnings]
    for worked in run.worked:
        trace = worked.trace
        for key, step in trace.steps.items():
            if step.plain is not None and not step.definition.spec.compound:
                is_result = isinstance(step.definition.spec, Rule) or key in worked.typed or step.origin == "made"
                data["values" if is_result else "inputs"][worked.path(key)] = _entry(worked, step, lang)
        data["checks"] |= {worked.path(key): asdict(verdict) for key, verdict in trace.verdicts().items()}
        for kind, remarks in (("refusals", trace.refusals), ("warnings", trace.warnings)):
            data[kind] += [{"path": worked.path(r.key), "message": remark_text(r, Wording(lang))} for r in remarks]
        data["unused"] += [f"{worked.case.path}.{name}" if worked.case else name for name in worked.unused]
    data["left_out"] = left_out_data(run, unkept(run.worked), lang)
    for studied in run.studies:
        found = {name: each for name, each in studied.values.items() if each.value is not None}
        data["values"] |= {f"{studied.name}.{name}": asdict(each) for name, each in found.items()}
        path = next((f"{studied.name}.{name}" for name in studied.values), studied.name)
        for kind, texts in (("refusals", studied.refusals), ("warnings", studied.warnings)):
            data[kind] += [{"path": path, "message": text(lang)} for text in texts]
    for swept in run.sweeps:
        data["values"][swept.path] = sweep_entry(swept)
        data["warnings"] += [{"path": swept.path, "message": each} for each in sweep_remarks(swept, Wording(lang))]
    return data


def _entry(worked: Worked, step: Step, lang: str) -> dict[str, Any]:
    spec = step.definition.spec
    entry: dict[str, Any] = {"value": step.plain, "unit": step.unit}
    if isinstance(spec, Rule):
        cite = {"source": str(spec.cite.source), "at": spec.cite.at(lang) if spec.cite.at else ""}
        entry |= {"standard": worked.trace.rules.id, "basis": spec.basis, "cite": cite}
    if step.table and step.table.source:
        entry["rows"] = [step.table.source.rows[row] for row in step.table.kept]
        if (pool := step.table.source.pool) and step.definition.table and step.origin == "given" and not pool.is_record:
            entry["from"] = [pool.origin(row, step.definition.last_name) for row in step.table.kept]
    if len(step.cells) == 1 and step.refs:
        entry["ref"] = step.refs[0].path
    if step.origin == "default" or (step.origin == "given" and isinstance(spec, Rule)):
        entry[step.origin] = True
    return entry
