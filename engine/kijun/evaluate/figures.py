"""The points of a calculation's figures."""

from dataclasses import dataclass

import numpy as np

from kijun.evaluate.formulas import Formulas
from kijun.evaluate.session import Session
from kijun.methods.section import Section
from kijun.numeric import Array, evenly
from kijun.rules.calculation import Axis, Figure, Series
from kijun.rules.ruleset import Offer
from kijun.values import EVERYWHERE, Value, lift

_POINTS = 121


@dataclass(frozen=True, eq=False)
class Curve:
    series: Series
    x: Array
    y: Array
    """Both are NaN where the standard gives no value."""


@dataclass(frozen=True, eq=False)
class Drawing:
    figure: Figure
    axes: tuple[tuple[str, str | None], ...]
    """For x and y: the unit, and the value of the axis's `option`."""
    curves: list[Curve]
    section: Section | None = None
    slices: Array | None = None
    """By edge of a slice: its x, and the y of its base and of its top."""


def drawings(session: Session, offer: Offer) -> list[Drawing]:
    key, found = session.rules.keys[offer.spec.outputs[0].rule], []
    for figure in offer.spec.figures:
        if session.holds(figure.when, key):
            axes = tuple(_axis(session, axis, key) for axis in (figure.x, figure.y))
            curves = [_curve(session, series, key) for series in figure.series if session.holds(series.when, key)]
            found.append(Drawing(figure, axes, curves, *_section(session, figure, key)))
    return found


def _section(session: Session, figure: Figure, key: str) -> tuple[Section | None, Array | None]:
    with session.aside(key) as work:
        section = work.section(figure.section, EVERYWHERE)[0] if figure.section else None
        if not figure.slices or not work.rows_of(figure.slices, EVERYWHERE).data.any():
            return section, None
        made = session.root.outcomes[str(session.rules.shapes.of_node[figure.slices].rows)].made
        return section, made.get("drawing") if made else None


def _axis(session: Session, axis: Axis, key: str) -> tuple[str, str | None]:
    with session.aside(key) as work:
        option = work.value(axis.option, EVERYWHERE) if axis.option else None
        unit = session.inputs.unit(session.rules.keys[axis.like]) if axis.like else ""
    return unit, option.data.item() if option and option.live(EVERYWHERE).all() else None


def _curve(session: Session, series: Series, key: str) -> Curve:
    shapes = session.rules.shapes.of_node
    with session.aside(key) as work:
        if series.over:
            ends = [work.value(end, EVERYWHERE) for end in (series.over.start, series.over.to)]
            mask = ends[0].live(ends[1].live(EVERYWHERE))
            points = evenly(ends[0].data.item(), ends[1].data.item(), _POINTS) if mask.all() else np.zeros(1)
            scope = work.open({session.rules.keys[series.over.name]: Value(lift(points, 2))}, is_lifted=True)
            work = Formulas(session, scope, work.outcome)
        else:
            mask = work.kept(shapes[series.x].rows or shapes[series.y].rows, EVERYWHERE).data
        x, y = work.value(series.x, mask), work.value(series.y, mask)
    # A range may well begin where a formula is undefined. That is a gap in the line, unless there is no line at all.
    known = x.live(y.live(mask))
    session.raise_faults([] if known.any() else [np.where(mask, v.stops, 0) for v in (x, y) if v.stops is not None])
    wanted, known, xs, ys = (array.ravel() for array in np.broadcast_arrays(mask, known, x.data, y.data))
    return Curve(series, np.where(known, xs, np.nan)[wanted], np.where(known, ys, np.nan)[wanted])
