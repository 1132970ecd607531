"""The `solve` study: the least or greatest value of an input, in steps, for which every check holds."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

import numpy as np

from kijun.evaluate.batch import evaluate_batch
from kijun.evaluate.inputs import reader
from kijun.faults import error
from kijun.language import Text, phrase
from kijun.limits import MOST_SOLVE_STEPS
from kijun.located import place_of
from kijun.numeric import Array, show
from kijun.project.model import SolveStudy, Study
from kijun.project.sweep import check_study_size
from kijun.project.worked import Prepared, Quantity, Studied


@dataclass(eq=False, kw_only=True)
class Solved(Studied):
    cases: Sequence[Prepared]
    grid: Array
    utilisations: dict[str, Array]
    """By the path of each check. NaN where there is none."""
    reasons: list[Text | None]
    """At each point, the first refusal."""
    holds: Array
    found: int | None = None


def steps_of(spec: SolveStudy, case: Prepared) -> Array:
    """In the order in which they are tried."""
    key = case.varied[0]
    own = reader(case.rules, key, lambda: case.inputs.unit(key))
    if own.shape.kind != "number" or own.shape.rows:
        raise error(f"`{spec.input}` is not a single number", place_of(spec.input))
    start, end = (Decimal(show(each, 14)) for each in own.cells([spec.start, spec.to], [spec.place] * 2).data[0])
    step = Decimal(show(own.unlimited().cells([spec.step], [spec.place]).data.item(), 14))
    if step <= 0 or end <= start or (end - start) / step > MOST_SOLVE_STEPS:
        raise error(f"`to` must be above `from`, by at most {MOST_SOLVE_STEPS} of a `step` above 0", spec.place)
    grid = np.array([float(start + index * step) for index in range(int((end - start) / step) + 1)])
    if broken := own.broken(grid):
        raise own.wrong(broken[0], grid[broken[1]], spec.place)
    return grid if spec.least else grid[::-1]


def run_solve(name: str, study: Study, spec: SolveStudy, cases: Sequence[Prepared], base: Path) -> Solved:
    grid, unit = steps_of(spec, cases[0]), cases[0].inputs.unit(cases[0].varied[0])
    check_study_size(len(grid), [(case.rules, case.outputs) for case in cases], spec.place)
    solved = Solved(
        name,
        study,
        cases=cases,
        grid=grid,
        utilisations={},
        reasons=[None] * len(grid),
        holds=np.ones(len(grid), dtype=bool),
    )
    warnings: list[tuple[Array, Text]] = []
    for case in cases:
        if case.inputs.unit(case.varied[0]) != unit:
            raise error(f"`{spec.input}` has another unit in `{case.path}`", place_of(spec.input))
        batch = evaluate_batch(
            case.rules, case.outputs, {**case.given, case.varied[0]: grid}, len(grid), base, spec.place
        )
        for key, (holds, _, _, utilisation) in batch.checks.items():
            solved.utilisations[case.path_of(key)] = utilisation
            solved.holds &= holds | np.isnan(utilisation)
        for refusal in batch.refusals:
            solved.holds[refusal.cases] = False
            for index in refusal.cases.tolist():
                solved.reasons[index] = solved.reasons[index] or refusal.message
        solved.evaluated.append((case, list(batch.values)))
        warnings += [
            (each.cases, phrase("in_file", file=case.path_of(each.key), text=each.message)) for each in batch.warnings
        ]
    if not solved.utilisations and not any(solved.reasons):
        raise error(f"`{cases[0].path}` has no check to hold", place_of(spec.of[0]))
    _conclude(solved, spec, unit)
    solved.warnings += [text for where, text in warnings if solved.found is not None and solved.found in where]
    return solved


def _conclude(solved: Solved, spec: SolveStudy, unit: str) -> None:
    grid, name = solved.grid, str(spec.input)
    parts = {"name": name, "start": show(grid.min(), 12), "end": f"{show(grid.max(), 12)} {unit}".strip()}
    if not solved.holds.any():
        worst = np.fmax.reduce([np.full(len(grid), np.nan), *solved.utilisations.values()])
        worst[[bool(each) for each in solved.reasons]] = np.nan
        if np.isnan(worst).all():
            why = Counter(filter(None, solved.reasons)).most_common(1)[0][0]
        else:
            why = phrase("solve_nearest", utilisation=show(np.nanmin(worst)), at=show(grid[np.nanargmin(worst)], 12))
        solved.refusals.append(phrase("solve_none", why=why, **parts))
        solved.values[name] = Quantity(None, unit)
        return
    solved.found = found = int(solved.holds.argmax())
    solved.values[name] = Quantity(float(grid[found]), unit)
    if found == 0:
        solved.warnings.append(phrase("solve_at_end", **parts))
    if not solved.holds[found:].all():
        solved.warnings.append(
            phrase("solve_fails_again", name=name, at=show(grid[found + solved.holds[found:].argmin()], 12))
        )
