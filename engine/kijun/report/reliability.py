"""A `reliability` study: its variables, β, the design point, and what contributes."""

from collections.abc import Iterator
from itertools import count

import numpy as np

from kijun.formula.boxes import Box, symbol
from kijun.formula.tree import Node
from kijun.numeric import Array, show
from kijun.project.reliability.analysis import Analysed
from kijun.project.reliability.problem import Problem, Random
from kijun.project.worked import Studied
from kijun.report.document import (
    Block,
    Code,
    Equation,
    Heading,
    Line,
    Math,
    Paragraph,
    Plot,
    PlotAxis,
    Stroke,
    Strong,
    Table,
    TableRow,
    Tag,
    joined,
)
from kijun.report.statement import unit_suffix, with_unit
from kijun.report.studies import StudyPages, figures, typed
from kijun.report.style import References, Style, Wording

_BINS = 60
_DOTS = 600


class ModelPages(StudyPages):
    """The margin and the variables, which a calibration shows too."""

    def __init__(self, studied: Studied, say: Wording, references: References, problem: Problem) -> None:
        super().__init__(studied, say, references)
        self.problem, self.setting = problem, problem.setting
        self.style = Style(self.setting.rules, say, references)

    def box(self, node: Node) -> Box:
        return self.style.box(node, lambda _: None)

    def model(self) -> Iterator[Block]:
        say, spec = self.say, self.setting.spec
        yield Paragraph([say("margin_is")])
        yield Equation([symbol("Z"), self.box(spec.margin)])
        if spec.inputs:
            own = joined(([Code(f"{name} = {typed(raw)}")] for name, raw in spec.inputs.items()), ", ")
            yield Paragraph(say.line("study_inputs", inputs=own))
        head: list[Line] = [
            [say(key)] for key in ("random_variable", "acts_on", "distribution", "mean", "sd", "as_written")
        ]
        yield Table(head, [TableRow(list(self.variable(each))) for each in self.problem.variables], "lllrrl")
        if spec.correlations:
            pairs = joined(([Code(", ".join(c.between)), f": {show(c.rho, 12)}"] for c in spec.correlations), "; ")
            yield Paragraph(say.line("correlations_are", pairs=pairs))

    def variable(self, each: Random) -> Iterator[Line]:
        spec, say = each.spec, self.say
        yield [Code(each.name), f" {spec.label(say.lang)}" if spec.label else ""]
        own = [] if each.name in self.setting.new else each.targets
        line = joined((["× " * bool(spec.times), self.style.label(key)] for key in own), ", ")
        rows = [f"row: {spec.row}"] * bool(spec.row) + ([f"where: {spec.where.span.text}"] if spec.where else [])
        yield [*line, " ", Code(", ".join(rows))] if rows else line
        yield [say(f"distribution_{spec.distribution}")]
        yield from ([with_unit(show(value), each.unit)] for value in (each.marginal.mean, each.marginal.sd))
        written = [
            (key, raw)
            for key, raw in spec.parameters.items()
            if key not in ("mean", "sd") or id(raw) in self.setting.formulas or isinstance(raw, dict)
        ]
        yield joined(([Code(f"{key}: {typed(raw)}")] for key, raw in written), ", ")


class ReliabilityPages(ModelPages):
    kind = "reliability_study"
    studied: Analysed

    def __init__(self, studied: Analysed, say: Wording, references: References) -> None:
        super().__init__(studied, say, references, studied.problem)

    def headline(self) -> Line:
        own, say, spec = self.studied, self.say, self.setting.spec
        how = say(f"by_{spec.method}", samples=f"{spec.samples:,}", seed=spec.seed)
        if own.refusals:
            return [Tag(say("refused"), "bad"), " ", how]
        beta, pf, lower, upper = (own.value(name) for name in ("beta", "pf", "pf_lower", "pf_upper"))
        if beta is None or pf is None:
            sign, bound = (
                (">", own.value("beta_lower")) if not own.value("failures") else ("<", own.value("beta_upper"))
            )
            return [Strong(f"β {sign} {figures(bound)}"), ", ", how]
        interval = "" if lower is None else say("pf_interval", lower=figures(lower, 3), upper=figures(upper, 3))
        return [Strong(f"β = {show(beta)}"), ", ", say("pf_is", pf=show(pf, 3)), interval, ", ", how]

    def body(self, number: int) -> Iterator[Block]:
        own, say = self.studied, self.say
        yield from self.model()
        if (samples := own.value("samples")) is not None:
            counts = {name: f"{own.value(name):,}" for name in ("failures", "refused")}
            yield Paragraph(
                [say("sample_counts", samples=f"{samples:,}", variation=figures(own.value("pf_cov"), 2), **counts)]
            )
        if (beta := own.value("form_beta")) is not None:
            yield Heading(3, say("design_point"))
            yield Paragraph([say("design_point_is", beta=show(beta))])
            yield from self.design_point()
        if any(name.startswith("contribution.") for name in own.values):
            yield Paragraph([say("contributions_are")])
            rows = [
                TableRow(
                    [[Code(name)], ["∞" if np.isinf(without) else show(without)], [self.share(f"contribution.{name}")]]
                )
                for name, without in own.without.items()
            ]
            yield Table([[say("variable_or_group")], [say("beta_without")], [say("contribution")]], rows, "lrr")
        numbers = (f"{number}.{index}" for index in count(1))
        for draw in (self.histogram, self.scatter, self.contributions, self.curve):
            yield from draw(numbers)

    def share(self, name: str) -> str:
        return f"{round(self.studied.value(name) or 0, 3) + 0.0:.3f}"

    def design_point(self) -> Iterator[Block]:
        own, say = self.studied, self.say
        head: list[Line] = [[say(key)] for key in ("characteristic_value", "design_point", "design_factor")]
        rows = [
            TableRow(
                [
                    [Code(each.name)],
                    [self.share(f"sensitivity.{each.name}")],
                    *(
                        [with_unit(figures(v), each.unit * (v is not None))]
                        for v in (each.characteristic, own.value(f"design_point.{each.name}"))
                    ),
                    [figures(own.value(f"factor.{each.name}"))],
                ]
            )
            for each in self.problem.variables
        ]
        yield Table([[say("random_variable")], [say("sensitivity")], *head], rows, "lrrrr")
        if "resistance" in own.pictured:
            rows = [
                TableRow(
                    [
                        [Math(self.box(term.node))],
                        [say("resistance" if term.sign > 0 else "load")],
                        *([figures(each)] for each in (term.characteristic, term.design, term.factor)),
                    ]
                )
                for term in own.terms
            ]
            yield Table([[say("margin_term")], [], *head], rows, "llrrr")

    def histogram(self, numbers: Iterator[str]) -> Iterator[Plot]:
        say, margins = self.say, self.studied.pictured.get("margin", np.empty(0))
        low, high = np.percentile(known, [0, 99.5]) if len(known := margins[np.isfinite(margins)]) else (0, 0)
        if high - low > 1e-9 * abs(high):
            counts, edges = np.histogram(known, _BINS, (max(low, 2 * np.percentile(known, 0.5) - high), high))
            strokes = [
                Stroke("", say("samples"), "line", edges.repeat(2), np.pad(counts.repeat(2), 1)),
                Stroke("", say("limit"), "dashed", np.zeros(2), np.array([0, counts.max()])),
            ]
            x = PlotAxis(say("margin") + unit_suffix(self.studied.unit), False, "linear")
            title = say("histogram_title", count=f"{len(margins):,}")
            yield self.plot(
                next(numbers), title, x, PlotAxis(say("samples"), False, "linear", limits=(0, None)), strokes
            )

    def scatter(self, numbers: Iterator[str]) -> Iterator[Plot]:
        """Resistance against load or, for a margin that is no difference, the two variables that matter most."""
        own, say, variables = self.studied, self.say, self.problem.variables
        if "resistance" in own.pictured:
            title, labels = say("scatter_title"), [say(key) + unit_suffix(own.unit) for key in ("load", "resistance")]
            samples = np.array([own.pictured["load"], own.pictured["resistance"]])
            marks = {
                label: [sum(getattr(term, name) for term in own.terms if term.sign == sign) for sign in (-1, 1)]
                for label, name in (("design_point", "design"), ("characteristic_value", "characteristic"))
            }
        elif own.pictured and len(variables) > 1:
            two = np.argsort([-abs(own.value(f"sensitivity.{each.name}") or 0) for each in variables], kind="stable")[
                :2
            ]
            title, labels = say("variables_title"), [variables[at].name + unit_suffix(variables[at].unit) for at in two]
            samples = own.pictured["variables"][two]
            marks = {"design_point": [own.value(f"design_point.{variables[at].name}") for at in two]}
        else:
            return
        samples, is_safe = samples[:, :_DOTS], own.pictured["margin"][:_DOTS] >= 0
        strokes = [
            Stroke("", say(key), "dots", *samples[:, where])
            for key, where in (("safe_samples", is_safe), ("failed_samples", ~is_safe))
            if where.any()
        ]
        points: dict[str, Array] = {key: np.array(point, dtype=float)[:, np.newaxis] for key, point in marks.items()}
        strokes += [Stroke("", say(key), "mark", *each) for key, each in points.items() if np.isfinite(each).all()]
        if "resistance" in own.pictured and len(
            loads := np.concatenate([each.x[np.isfinite(each.x)] for each in strokes])
        ):
            ends = np.array([loads.min(), loads.max()])
            strokes.append(Stroke("", say("limit"), "dashed", ends, ends))
        x, y = (PlotAxis(label, False, "linear") for label in labels)
        yield self.plot(next(numbers), title, x, y, strokes)

    def contributions(self, numbers: Iterator[str]) -> Iterator[Plot]:
        shares = {
            name: share
            for name in self.studied.groups
            if (share := self.studied.value(f"contribution.{name}")) is not None
        }
        if shares:
            strokes = [
                Stroke("", "", "bar", np.array([0, each]), np.full(2, at)) for at, each in enumerate(shares.values())
            ]
            x, y = PlotAxis(self.say("contribution"), False, "linear"), PlotAxis("", True, "linear", list(shares))
            yield self.plot(next(numbers), self.say("contribution"), x, y, strokes)

    def curve(self, numbers: Iterator[str]) -> Iterator[Block]:
        for name in self.setting.spec.over:
            over, betas = self.studied.values[f"over.{name}"], self.studied.values["over.beta"].value
            label = self.style.label(self.setting.key(name)) + unit_suffix(over.unit)
            strokes = [
                Stroke("", "", style, np.array(over.value), np.array(betas, dtype=float))
                for style in ("line", "points")
            ]
            axes = PlotAxis(label, False, "linear"), PlotAxis("β", False, "linear")
            yield self.plot(next(numbers), self.say("curve_title", name=name), *axes, strokes)
            rows = [TableRow([[show(x, 12)], [figures(y)]]) for x, y in zip(over.value, betas, strict=True)]
            yield Table([[label], ["β"]], rows, "rr")
