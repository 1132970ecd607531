"""A project for the tests in a user's own files, with a case for each layer that the files name."""

import json
import os
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined

from kijun.faults import Fault, InputError, Source, error, faults_of, listed, printable
from kijun.files import shipped
from kijun.limits import MOST_STARTED_CASES
from kijun.numeric import narrow, show
from kijun.project.model import PROJECT_FILE, parse_project
from kijun.project.run import Runner
from kijun.readers.ground import SPT, STRATA
from kijun.readers.selection import DEPTH, ELEVATION, RecordSelection
from kijun.readers.survey import Survey, Surveyed, survey
from kijun.readers.vocabulary import PARAMETERS

_STRENGTHS = ("qu", "cu", "N")
_WHOLE = "all"


@dataclass
class _Case:
    name: str
    inputs: dict[str, Any]
    problem: str = ""
    """Why it is written as a comment."""


@dataclass
class _Calculation:
    name: str
    parameter: str
    tests: dict[str, Any]
    cases: list[_Case] = field(default_factory=list)

    @property
    def runs(self) -> bool:
        return any(not case.problem for case in self.cases)


def _yaml(value: Any, folder: Path) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_yaml(key, folder)}: {_yaml(each, folder)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(_yaml(each, folder) for each in value)}]"
    text = printable(_relative(value, folder) if isinstance(value, Path) else str(value))
    is_plain = re.fullmatch(r"[\w./][\w./ -]*(?<! )", text) and text != "null"
    return text if is_plain else json.dumps(text, ensure_ascii=False)


def _name(*parts: object) -> str:
    return re.sub(r"[^\w-]+", "-", narrow("-".join(str(part) for part in parts if part)))[:60].strip("-")


def starter_project(files: Sequence[str], target: Path) -> tuple[str, list[str]]:
    """The text of the project, and each layer that gives no value, which is a comment there."""
    found = {file: survey(RecordSelection.model_construct(file=file)) for file in files}
    calculations, count = [], 0
    for calculation in _calculations(found):
        calculations.append(calculation)
        if (count := count + len(calculation.cases)) > MOST_STARTED_CASES:
            hint = "start from a part of the data, or without `--from`"
            raise error(f"the layers of {listed(files)} make more than {MOST_STARTED_CASES:,} cases", hint=hint)
    if not calculations:
        hint = f"head one column with one of {listed(PARAMETERS)}, or start without `--from` and name it by `value`"
        notes = [text("en") for each in found.values() for text in each.warnings]
        notes += [
            f"its columns are {listed(own.headings.values())}"
            for each in found.values()
            for own in each.tables.values()
            if own.table.is_plain
        ]
        message = f"no soil tests by depth are found in {listed(files)}"
        raise InputError(Fault(message, None, hint, tuple((note, None) for note in notes[:10])))
    context = {"path": target, "title": ", ".join(Path(file).name for file in files), "calculations": calculations}
    _try(calculations, _render(context, Path()))
    if not any(each.runs for each in calculations):
        for each in calculations:
            each.cases = [case for case in each.cases if case.name != _WHOLE] + [_Case(_WHOLE, {})]
    lost = [f"{each.name}.{case.name}: {case.problem}" for each in calculations for case in each.cases if case.problem]
    return _render(context, target.parent), lost


def _render(context: dict[str, Any], folder: Path) -> str:
    environment = Environment(undefined=StrictUndefined, trim_blocks=True, keep_trailing_newline=True)
    environment.filters["q"] = partial(_yaml, folder=folder)
    environment.filters["comment"] = lambda text: " ".join(printable(str(text)).split())
    template = shipped("reports_templates") / "starters" / "from-files.yaml.j2"
    return environment.from_string(template.read_text(encoding="utf-8")).render(context)


def _relative(file: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # On another drive.
        return file.resolve().as_posix()


def _try(calculations: Sequence[_Calculation], text: str) -> None:
    if not any(each.runs for each in calculations):
        return
    runner = Runner(parse_project(Source("the new project", text), Path(PROJECT_FILE)), [])
    for calculation in calculations:
        for case in (case for case in calculation.cases if not case.problem):
            try:
                refusals = runner.finish(runner.cases[f"{calculation.name}.{case.name}"], False).trace.refusals
                case.problem = refusals[0].message("en") if refusals else ""
            except InputError as caught:
                fault = faults_of(caught)[0]
                case.problem = fault.message
                if all(each.problem for other in calculations for each in other.cases):
                    raise


def _calculations(found: dict[str, Survey]) -> Iterator[_Calculation]:
    logs = [each for each in found.values() if STRATA in each.data.tables]  # Not a workbook's sheet of that name.
    strata = [row for each in logs for row in _rows(each.tables[STRATA])]
    offered = [
        (file, table, parameter, column)
        for file, each in found.items()
        for table in each.tables.values()
        for parameter, column in _parameters(table)
    ]
    names: set[str] = set()
    for file, table, parameter, column in [each for each in offered if each[2] in _STRENGTHS] or offered:
        rows = [row for row in _rows(table) if row[column] is not None]
        holes = list(dict.fromkeys(row.get("hole", "") for row in rows))
        is_by_hole = len(holes) > 1 and all(holes) and any(layer["hole"] in holes for layer in strata)
        for hole in holes if is_by_hole else holes[:1]:
            tests = _tests(file, table, column, len(found[file].tables) > 1) | (
                {"where": {"hole": hole}} if is_by_hole else {}
            )
            name = _name(parameter, hole * is_by_hole)
            name = _name(name, len(names)) if name in names else name
            names.add(name)
            own = [row for row in rows if not is_by_hole or row["hole"] == hole]
            layers = [
                layer
                for layer in strata
                if layer["hole"] == hole or (not hole and len({s["hole"] for s in strata}) == 1)
            ]
            yield _Calculation(
                name, parameter, tests, _by_depth(layers, own) or _by_name(own, tests) or [_Case(_WHOLE, {})]
            )


def _rows(table: Surveyed) -> list[dict[str, Any]]:
    return [dict(zip(table.values, row, strict=True)) for row in zip(*table.values.values(), strict=True)]


def _parameters(found: Surveyed) -> list[tuple[str, str]]:
    """Each soil parameter of a table, with its column."""
    if found.table.is_plain:
        return [(name, name) for name in found.values if name in PARAMETERS]
    name = found.table.name
    return [("N", "N")] if name == SPT else [(name, "value")] if name in PARAMETERS else []


def _tests(file: str, found: Surveyed, column: str, has_others: bool) -> dict[str, Any]:
    table = found.table
    tests: dict[str, Any] = {"file": Path(file)}
    if not table.is_plain:
        tests["table"] = table.name
    else:
        tests |= {"sheet": table.sheet} if has_others else {}
        tests["value"] = found.headings[column]
        levels = [each for each in found.values.get(ELEVATION, ()) if isinstance(each, float)]
        tests |= {"datum": f"{show(max(0, *levels), 12)} m"} if levels and DEPTH not in found.values else {}
    if bad := found.bad.get(column):
        tests["exclude"] = {"where": {found.headings[column]: list(bad)}, "reason": "not a number"}
    return tests


def _by_depth(layers: Sequence[dict[str, Any]], tests: Sequence[dict[str, Any]]) -> list[_Case]:
    cases = []
    for number, layer in enumerate(layers, start=1):
        top, bottom = layer["top"], layer["bottom"]
        if top is not None and bottom is not None:
            has_tests = any(row.get(DEPTH) is not None and top <= row[DEPTH] < bottom for row in tests)
            inputs = {"top": f"{show(top, 12)} m", "bottom": f"{show(bottom, 12)} m"}
            cases.append(_Case(_name(number, layer.get("layer")), inputs, "" if has_tests else "no tests"))
    return [*cases, _Case(_WHOLE, {})] if cases and all(case.problem for case in cases) else cases


def _by_name(rows: Sequence[dict[str, Any]], tests: dict[str, Any]) -> list[_Case]:
    """The layers of a table that names one in each row."""
    layers = dict.fromkeys(filter(None, (row.get("layer") for row in rows)))
    return [
        _Case(_name(number, layer), {"tests": tests | {"where": {"layer": layer}}})
        for number, layer in enumerate(layers, start=1)
    ]
