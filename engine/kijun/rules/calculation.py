"""A calculation that a standard offers to projects, with its figures."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import Field

from kijun.rules.fields import Citation, Formula, Reference
from kijun.rules.kinds.body import Use
from kijun.schema import Model, Prose, Real, Several, Switch, Word


class Output(Model):
    rule: Reference
    when: Formula | None = None

    @classmethod
    def shorthand(cls, data: Any) -> Any:
        return {"rule": data} if isinstance(data, str) else data


class Axis(Model):
    label: Prose
    like: Reference | None = None
    """The name whose unit the axis has."""
    option: Reference | None = None
    """An option whose chosen value follows the label."""
    reverse: Switch = False
    scale: Literal["linear", "log"] = "linear"
    min: Real | None = None
    max: Real | None = None


class Range(Model):
    name: Reference
    start: Formula = Field(alias="from")
    to: Formula


class Series(Model):
    label: Prose
    x: Formula
    y: Formula
    style: Literal["points", "line", "dashed", "dotted"] = "line"
    over: Range | None = None
    when: Formula | None = None


class Figure(Model):
    title: Prose
    x: Axis
    y: Axis
    series: Annotated[tuple[Series, ...], Field(min_length=1)]
    section: Reference | None = None
    """A cross-section to draw under the series, to one scale."""
    slices: Reference | None = None
    """A column of the slices to draw on it."""
    when: Formula | None = None
    cite: Citation | None = None


class Calculation(Model):
    title: Prose
    chapter: Word | None = None
    note: Prose | None = None
    outputs: Annotated[Several[Output], Field(min_length=1)]
    summary: Several[Reference] | None = None
    figures: Several[Figure] = ()

    def uses(self) -> Iterator[Use]:
        """Every formula and name. A `result` may be of any kind."""
        series = [each for figure in self.figures for each in figure.series]
        axes = [axis for figure in self.figures for axis in (figure.x, figure.y)]
        names = [
            *(output.rule for output in self.outputs),
            *(self.summary or ()),
            *(name for axis in axes for name in (axis.like, axis.option)),
        ]
        yield from (Use(name, "result") for name in names if name)
        yield from (Use(figure.section, "section") for figure in self.figures if figure.section)
        yield from (Use(figure.slices, "column") for figure in self.figures if figure.slices)
        conditions = [*(o.when for o in self.outputs), *(f.when for f in self.figures), *(s.when for s in series)]
        yield from (Use(condition, "condition") for condition in conditions if condition)
        for each in series:
            ends = (each.over.name, each.over.start, each.over.to) if each.over else ()
            yield from (Use(node, "number") for node in (each.x, each.y, *ends))
