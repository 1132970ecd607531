"""A sweep as a figure and tables, and as JSON."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np

from kijun.evaluate.given import Plain
from kijun.formula.boxes import Symbol
from kijun.formula.plain import plain
from kijun.numeric import show
from kijun.project.sweep import Axis, Swept, Under
from kijun.report.book import Pages
from kijun.report.closing import standard_line
from kijun.report.document import (
    Block,
    Code,
    Heading,
    Line,
    Link,
    Math,
    Paragraph,
    Plot,
    PlotAxis,
    Stroke,
    Table,
    TableRow,
    Tag,
    joined,
)
from kijun.report.isolate import isolated
from kijun.report.statement import unit_suffix, with_unit
from kijun.report.studies import typed
from kijun.report.style import References, Style, Wording
from kijun.rules.rule import Rule

_STYLES = ("line", "dashed", "dotted", "dash-dotted")
_MOST_ROWS = 201
_MOST_COLUMNS = 8


def sweep_entry(swept: Swept) -> dict[str, Any]:
    """One list of values, and beside it a list of the same length for the standard and each varied name."""
    points = list(product([each.rules.id for each in swept.results], *(axis.values for axis in swept.axes)))
    values = np.concatenate([each.values.ravel() for each in swept.results])
    over = dict(
        zip(["standard", *(axis.name for axis in swept.axes)], map(list, zip(*points, strict=True)), strict=True)
    )
    return {"value": [None if np.isnan(each) else float(each) for each in values], "unit": swept.unit, "over": over}


def sweep_remarks(swept: Swept, say: Wording) -> Iterator[str]:
    for under in swept.results:
        for remark in under.remarks:
            counts = {"points": len(remark.cases), "all": under.values.size}
            yield say("sweep_remark", standard=under.rules.id, message=remark.message(say.lang), **counts)


class SweepPages:
    def __init__(self, swept: Swept, say: Wording, references: References) -> None:
        self.swept = swept
        self.say = say
        self.styles = {each.rules: Style(each.rules, say, references) for each in swept.results}
        first = swept.results[0]
        self.label = self.styles[first.rules].label(first.key)
        self.title = swept.study.title(say.lang) if swept.study.title else self.label
        self.curves = list(product(*(range(len(axis.values)) for axis in swept.axes[1:])))

    def summary(self) -> list[Block]:
        swept, say = self.swept, self.say
        names = joined(([Code(axis.name)] for axis in swept.axes), ", ")
        line = say.line("sweep_of", title=[Link(self.title, swept.name)], rule=[Code(swept.sweep.rule)], names=names)
        blocks: list[Block] = [Paragraph(line)]
        blocks += [Paragraph([Tag(say("warning"), "caution"), " ", text]) for text in sweep_remarks(swept, say)]
        for under in swept.results:
            style = self.styles[under.rules]
            blocks += [
                Paragraph([tag, " ", style.label(key), " ", Code(under.rules.id)])
                for key in under.evaluated
                for tag in style.basis(key)
            ]
        return blocks

    def word(self, axis: Axis, value: Plain) -> str:
        return show(value, 12) if isinstance(value, float) else self.styles[axis.rules].word(axis.key, value)

    def curve_name(self, indices: tuple[int, ...]) -> str:
        parts = []
        for axis, index in zip(self.swept.axes[1:], indices, strict=True):
            name, word = self.styles[axis.rules].symbol(axis.key), self.word(axis, axis.values[index])
            parts.append(f"{plain(name)} = {with_unit(word, axis.unit)}" if isinstance(name, Symbol) else word)
        return ", ".join(parts)

    def plot(self, number: int) -> Plot:
        swept, x = self.swept, self.swept.axes[0]
        is_number = self.styles[x.rules].is_number(x.key)
        xs = np.array(x.values if is_number else range(len(x.values)), dtype=float)
        order = np.argsort(xs)
        strokes = [
            Stroke(
                self.curve_name(curve), under.rules.id, style, xs[order], np.moveaxis(under.values, 0, -1)[curve][order]
            )
            for index, under in enumerate(swept.results)
            for style in [_STYLES[index % len(_STYLES)] if is_number and len(xs) > 1 else "points"]
            for curve in self.curves
        ]
        ticks = () if is_number else tuple(self.word(x, each) for each in x.values)
        axes = (
            PlotAxis(label + unit_suffix(unit), False, "linear", own)
            for label, unit, own in ((self.styles[x.rules].label(x.key), x.unit, ticks), (self.label, swept.unit, ()))
        )
        caption = [self.say("figure", number=f"{number}.1", title=self.title)]
        return Plot(f"figure:{number}.1", self.title, caption, next(axes), next(axes), strokes)

    def tables(self, under: Under) -> Iterator[Block]:
        x, unit = self.swept.axes[0], unit_suffix(self.swept.unit)
        first: Line = [Math(self.styles[x.rules].symbol(x.key)), unit_suffix(x.unit)]
        for start in range(0, len(self.curves), _MOST_COLUMNS):
            curves = self.curves[start : start + _MOST_COLUMNS]
            rows = [
                TableRow([[self.word(x, value)], *(self.cell(under.values[index, *curve]) for curve in curves)])
                for index, value in enumerate(x.values[:_MOST_ROWS])
            ]
            yield Table(
                [first, *([(self.curve_name(each) or self.label) + unit] for each in curves)],
                rows,
                "r" * (len(curves) + 1),
            )
        if len(x.values) > _MOST_ROWS:
            yield Paragraph([self.say("rows_omitted", shown=_MOST_ROWS, all=len(x.values))], "quiet")

    def cell(self, value: float) -> Line:
        return [Tag(self.say("refused"), "bad") if np.isnan(value) else show(float(value))]

    def section(self, number: int) -> list[Block]:
        swept, say = self.swept, self.say
        blocks: list[Block] = [Heading(2, f"{number}. {self.title}", swept.name, swept.name)]
        blocks += [Paragraph([swept.study.note(say.lang)])] if swept.study.note else []
        given = joined(([Code(f"{name}: {typed(raw)}")] for name, raw in swept.sweep.inputs.items()), ", ")
        blocks += [Paragraph(say.line("sweep_inputs", inputs=given), anchor=swept.path), self.plot(number)]
        for index, under in enumerate(swept.results, start=1):
            blocks += [
                Heading(3, f"{number}.{index} {under.rules.id}"),
                Paragraph(standard_line(under.rules, say), "quiet"),
            ]
            if under.unused:
                blocks.append(
                    Paragraph(say.line("unused", names=joined(([Code(n)] for n in under.unused), ", ")), "quiet")
                )
            keys = [key for key in under.evaluated if isinstance(under.rules.names[key].spec, Rule)]
            blocks += [
                *self.tables(under),
                *isolated(Pages(self.styles[under.rules], keys).chapter(keys), f"{swept.name}/{index}/"),
            ]
        return blocks
