"""The `update` and `simulation` studies."""

from collections.abc import Iterator

import numpy as np

from kijun.numeric import show
from kijun.project.reliability.simulation import Simulated
from kijun.project.reliability.spec import Distribution
from kijun.project.reliability.update import PERCENTILES, Updated
from kijun.report.document import Block, Code, Line, Paragraph, PlotAxis, Stroke, Strong, Table, TableRow, Tag, joined
from kijun.report.statement import unit_suffix, with_unit
from kijun.report.studies import StudyPages, figures, typed
from kijun.report.style import Wording


def _written(spec: Distribution, say: Wording) -> Line:
    return [say(f"distribution_{spec.distribution}"), " ", Code(typed(spec.parameters))]


class UpdatePages(StudyPages):
    kind = "update_study"
    studied: Updated

    def headline(self) -> Line:
        own = self.studied
        if own.refusals:
            return [Tag(self.say("refused"), "bad")]
        mean, sd = (with_unit(show(own.values[name].value), own.unit) for name in ("mean", "sd"))
        return self.say.line("updated", mean=[Strong(mean)], sd=sd, count=str(len(own.tests)))

    def body(self, number: int) -> Iterator[Block]:
        own, say, spec = self.studied, self.say, self.studied.study.update
        assert spec
        scatter: Line = [
            say(f"distribution_{spec.scatter}"),
            " ",
            Code(f"sd: {typed(spec.sd)}" if spec.sd else f"cov: {typed(spec.cov)}"),
        ]
        tests = with_unit(", ".join(show(each, 12) for each in own.tests), own.unit)
        yield Paragraph(say.line("update_is", prior=_written(spec.prior, say), tests=tests, scatter=scatter))
        if own.refusals:
            return
        effective = f"{own.values['effective_samples'].value:,.0f}"
        yield Paragraph([say("update_samples", samples=f"{spec.samples:,}", seed=spec.seed, effective=effective)])
        names = ["mean", "sd", *(f"p{each}" for each in PERCENTILES)]
        head: list[Line] = [[], [say("mean")], [say("sd")], *([f"{each}%"] for each in PERCENTILES)]
        rows = [
            TableRow([[say("prior")], [show(own.prior.mean)], [show(own.prior.sd)], *([["–"]] * len(PERCENTILES))]),
            TableRow([[say("posterior")], *([show(own.values[name].value)] for name in names)]),
        ]
        yield Table(head, rows, "l" + "r" * len(names))
        strokes = [
            Stroke("", say(key), "dashed" if key == "prior" else "line", *each) for key, each in own.densities.items()
        ]
        strokes.append(Stroke("", say("test_results"), "points", np.array(own.tests), np.zeros(len(own.tests))))
        axes = PlotAxis(say("mean") + unit_suffix(own.unit), False, "linear"), PlotAxis(say("density"), False, "linear")
        yield self.plot(f"{number}.1", self.title, *axes, strokes)


class SimulationPages(StudyPages):
    kind = "simulation_study"
    studied: Simulated

    def headline(self) -> Line:
        values, spec = self.studied.values, self.studied.study.simulation
        assert spec
        ends = zip(*(values[name].value for name in ("rows", f"p{PERCENTILES[0]}", f"p{PERCENTILES[-1]}")), strict=True)
        spans = [
            self.say("simulated_span", rows=rows, low=figures(low, 3), high=figures(high, 3))
            for rows, low, high in ends
        ]
        return self.say.line("simulated", name=[Code(spec.rule)], spans="; ".join(dict.fromkeys((spans[0], spans[-1]))))

    def body(self, number: int) -> Iterator[Block]:
        own, say, spec = self.studied, self.say, self.studied.study.simulation
        assert spec
        drawn = joined(([Code(name), " ", *_written(each, say)] for name, each in spec.draw.items()), "; ")
        yield Paragraph(
            say.line("simulation_is", samples=f"{spec.samples:,}", seed=str(spec.seed), drawn=drawn, of=self.paths())
        )
        columns = {say("mean"): own.values["mean"].value} | {f"{at}%": own.values[f"p{at}"].value for at in PERCENTILES}
        rows = [
            TableRow([[str(count)], *([figures(each[at])] for each in columns.values())])
            for at, count in enumerate(spec.rows)
        ]
        yield Table([[say("test_count")], *([label] for label in columns)], rows, "r" * (len(columns) + 1))
        order = np.argsort(spec.rows)
        strokes = [
            Stroke(
                "", label, "dashed" if at else "line", np.array(spec.rows)[order], np.array(each, dtype=float)[order]
            )
            for at, (label, each) in enumerate(columns.items())
        ]
        label = next(iter(self.styles.values())).label(own.key) + unit_suffix(own.values["mean"].unit)
        axes = PlotAxis(say("test_count"), False, "linear"), PlotAxis(label, False, "linear")
        yield self.plot(f"{number}.1", self.title, *axes, strokes)
