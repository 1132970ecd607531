"""A `calibration` study: the factors, and β in each design situation before and after."""

from collections.abc import Iterator

import numpy as np

from kijun.numeric import show
from kijun.project.reliability.calibration import Calibrated
from kijun.report.document import Block, Code, Line, Paragraph, PlotAxis, Stroke, Strong, Table, TableRow, Tag, joined
from kijun.report.reliability import ModelPages
from kijun.report.statement import unit_suffix
from kijun.report.studies import figures, typed
from kijun.report.style import References, Wording


class CalibrationPages(ModelPages):
    kind = "calibration_study"
    studied: Calibrated

    def __init__(self, studied: Calibrated, say: Wording, references: References) -> None:
        super().__init__(studied, say, references, studied.first)
        assert studied.study.calibration
        self.spec = studied.study.calibration

    def headline(self) -> Line:
        own = self.studied
        if own.refusals:
            return [Tag(self.say("refused"), "bad")]
        pairs = zip(own.factors, own.adopted, strict=True)
        factors = joined(([Code(each.name), f" {each.number.digits} → ", Strong(new)] for each, new in pairs), "; ")
        ranges = {when: own.values[f"beta_{when}"].value for when in ("before", "after")}
        texts = {
            when: self.say("range_to").join(dict.fromkeys((show(min(each), 3), show(max(each), 3))))
            for when, each in ranges.items()
        }
        return self.say.line("calibrated", factors=factors, target=show(self.spec.target, 12), **texts)

    def body(self, number: int) -> Iterator[Block]:
        own, say, spec = self.studied, self.say, self.spec
        yield Paragraph(say.line("calibration_designs", name=[Code(spec.design.input)], of=self.paths()))
        yield Paragraph([say(f"calibration_{spec.method}")])
        whens = [when for when in ("before", "after") if f"beta_{when}" in own.values]
        columns = [(kind, when, own.values[f"{kind}_{when}"]) for when in whens for kind in ("design", "beta")]
        head: list[Line] = [[say("situation")], [], [say("weight")]]
        for kind, when, each in columns:
            head.append([say(when, name="β" if kind == "beta" else spec.design.input), unit_suffix(each.unit)])
        rows = [
            TableRow(
                [
                    [str(each.number)],
                    joined(([Code(f"{name} = {typed(raw)}")] for name, raw in each.changes.items()), ", "),
                    [show(own.weights[at], 3)],
                    *([figures(column.value[at])] for _, _, column in columns),
                ]
            )
            for at, each in enumerate(own.situations)
        ]
        yield Table(head, rows, "rl" + "r" * (len(head) - 2))
        if not own.refusals:
            yield Paragraph([say("misfit_is", **{when: show(own.values[f"misfit_{when}"].value, 3) for when in whens})])
            x = np.arange(1.0, len(rows) + 1)
            strokes = [
                Stroke("", say(when, name="β"), "points", x, np.array(own.values[f"beta_{when}"].value))
                for when in whens
            ]
            strokes.append(Stroke("", say("target"), "dashed", np.array([0.5, len(x) + 0.5]), np.full(2, spec.target)))
            axes = PlotAxis(say("situation"), False, "linear"), PlotAxis("β", False, "linear")
            yield self.plot(f"{number}.1", self.title, *axes, strokes)
        yield Paragraph(say.line("calibration_model", name=[Code(spec.reliability)]))
        yield from self.model()
