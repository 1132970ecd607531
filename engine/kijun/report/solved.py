"""A `solve` study: its answer, the steps around it, and each check against the input."""

from collections.abc import Iterator

import numpy as np

from kijun.numeric import show
from kijun.project.solving import Solved
from kijun.report.document import Block, Code, Line, PlotAxis, Stroke, Strong, Table, TableRow, Tag
from kijun.report.statement import unit_suffix, with_unit
from kijun.report.studies import StudyPages, figures

_AROUND = 4
_HIGHEST_DRAWN = 3


class SolvedPages(StudyPages):
    kind = "solve_study"
    studied: Solved

    def headline(self) -> Line:
        own, spec = self.studied, self.studied.study.solve
        assert spec
        ((name, found),) = own.values.items()
        value = (
            Tag(self.say("refused"), "bad")
            if found.value is None
            else Strong(with_unit(show(found.value, 12), found.unit))
        )
        step = with_unit(show(abs(own.grid[-1] - own.grid[0]) / max(len(own.grid) - 1, 1), 10), found.unit)
        return self.say.line(
            "solve_least" if spec.least else "solve_greatest",
            name=[Code(name)],
            of=self.paths(),
            step=step,
            value=[value],
        )

    def body(self, number: int) -> Iterator[Block]:
        own, say, case = self.studied, self.say, self.studied.cases[0]
        label = self.styles[case.rules].label(case.varied[0]) + unit_suffix(case.inputs.unit(case.varied[0]))
        strokes = [Stroke("", path, "line", own.grid, each) for path, each in own.utilisations.items()]
        strokes.append(Stroke("", say("limit"), "dotted", own.grid[[0, -1]], np.ones(2)))
        is_high = any(
            (each > _HIGHEST_DRAWN).any() and (each < _HIGHEST_DRAWN).any() for each in own.utilisations.values()
        )
        y = PlotAxis(say("utilisation"), False, "linear", limits=(0, _HIGHEST_DRAWN if is_high else None))
        yield self.plot(f"{number}.1", self.title, PlotAxis(label, False, "linear"), y, strokes)
        if own.found is None:
            shown = np.unique(np.linspace(0, len(own.grid) - 1, 2 * _AROUND + 1).astype(int)).tolist()
        else:
            shown = list(range(max(own.found - _AROUND, 0), min(own.found + _AROUND + 1, len(own.grid))))
        head: list[Line] = [[label], *([Code(path)] for path in own.utilisations), [say("verdict")]]
        rows = [TableRow([[show(own.grid[at], 12)], *self.cells(at)], at == own.found) for at in shown]
        yield Table(head, rows, "r" * (len(head) - 1) + "l")

    def cells(self, at: int) -> Iterator[Line]:
        own, say = self.studied, self.say
        yield from ([figures(each[at])] for each in own.utilisations.values())
        if reason := own.reasons[at]:
            yield [Tag(say("refused"), "bad"), " ", reason(say.lang)]
        else:
            yield [Tag(say("holds"), "good") if own.holds[at] else Tag(say("fails"), "bad")]
