"""A plot as PNG or SVG. In SVG its text stays text, so that any language shows in the reader's own fonts."""

import io
import re
import warnings
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from typing import Any

from kijun.formats.extra import FONT
from kijun.report.document import Area, Plot

# Okabe and Ito's colours, which colour-blind readers can tell apart. Markers and dashes carry a black-and-white print.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
_MARKERS = "os^DvP*"
_LINES = {"line": ("-", 1.7), "dashed": ("--", 1.1), "dotted": (":", 1.2), "dash-dotted": ("-.", 1.1)}
_DENSE = 1000
_SOILS = ("#e9dcb5", "#c2b8a3", "#cfdcb8", "#d9b38c", "#d4d4d4", "#b9c7c9", "#e6c9c4", "#c9c0dc", "#f1ecd9", "#a9b79a")
_ON_SECTION = {
    "ground": ("#333333", 1.0),
    "water": ("#0072b2", 0.9),
    "slices": ("#777777", 0.3),
    "circle": ("#d55e00", 1.7),
}
_SETTINGS: Any = {
    "svg.fonttype": "none",
    "svg.hashsalt": "kijun",
    "font.size": 9,
    "text.parse_math": False,
    "axes.unicode_minus": True,
    "axes.edgecolor": "#555555",
    "axes.grid": True,
    "grid.color": "#e3e3e3",
}


def _saved(plot: Plot, font: Path | None, kind: str, dpi: int, metadata: dict[str, None]) -> bytes:
    """Text is measured, and in a PNG drawn, with `font`."""
    import matplotlib.style
    from matplotlib.backend_bases import get_registered_canvas_class
    from matplotlib.font_manager import fontManager

    if font and all(each.fname != str(font) for each in fontManager.ttflist):
        fontManager.addfont(font)
    own: Any = {"font.sans-serif": [FONT, "DejaVu Sans"]} if font else {}
    # The user's own matplotlibrc must not change the sheet, and a glyph that matplotlib lacks is the browser's to draw.
    with matplotlib.style.context(["default", _SETTINGS, own]), warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        get_registered_canvas_class(kind)(figure := _draw(plot))
        figure.set_dpi(dpi)
        # With a layout engine still set, `savefig` would draw the figure twice.
        figure.get_layout_engine().execute(figure)
        figure.set_layout_engine(None)
        figure.savefig(buffer := io.BytesIO(), format=kind, dpi=dpi, metadata=metadata)
    return buffer.getvalue()


def png(plot: Plot, font: Path) -> bytes:
    return _saved(plot, font, "png", 200, {"Software": None})


def svg(plot: Plot, font: Path | None = None) -> str:
    text = _saved(plot, font, "svg", 72, dict.fromkeys(("Creator", "Date", "Format", "Type"))).decode()
    prefix = re.sub(r"\W", "-", plot.anchor)

    def own(tag: re.Match[str]) -> str:
        """Ids must be unique among the figures of a page."""
        return re.sub(r'( id="|url\(#|href="#)', rf"\1{prefix}-", tag[0])

    return re.sub(r"<[^>]+>", own, text[text.index("<svg") :])


def _look(style: str, colour: str, marker: str) -> dict[str, Any]:
    if style == "points":
        return {"linestyle": "none", "marker": marker, "markersize": 4.5, "markerfacecolor": "none", "color": colour}
    if style in ("dots", "mark"):
        size, edge = (2.2, "none") if style == "dots" else (8, "black")
        own = {"marker": marker or "o", "markersize": size, "markeredgecolor": edge}
        return {"linestyle": "none", "color": colour, **own}
    if style in _ON_SECTION:
        return dict(zip(("color", "linewidth"), _ON_SECTION[style], strict=True))
    if style == "bar":
        return {"linewidth": 11, "solid_capstyle": "butt", "color": colour}
    return {"linestyle": _LINES[style][0], "linewidth": _LINES[style][1], "color": colour}


def _fill(axes: Any, areas: Sequence[Area]) -> dict[str, Any]:
    """Gives a sample of each area for the legend."""
    from matplotlib.collections import PolyCollection
    from matplotlib.patches import Patch

    samples, soils = {}, cycle(_SOILS)
    for area in areas:
        colour = {"water": "#d8ecf8", "load": "#6b6b6b"}.get(area.style) or next(soils)
        axes.add_collection(PolyCollection(area.polygons, facecolors=colour, edgecolors=colour, linewidths=0.3))
        samples[area.label] = Patch(color=colour)
    if areas:
        axes.set_aspect("equal")
        axes.grid(False)
        axes.margins(x=0)
    return samples


def _draw(plot: Plot) -> Any:
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch
    from matplotlib.ticker import FuncFormatter, NullFormatter

    figure = Figure(figsize=(6.4, 0.7 + 0.28 * len(plot.y.ticks) if plot.y.ticks else 3.6), layout="constrained")
    axes = figure.add_subplot()
    groups = list(dict.fromkeys(stroke.group for stroke in plot.strokes))
    series = list(dict.fromkeys((stroke.label, stroke.style) for stroke in plot.strokes if stroke.label))
    samples = _fill(axes, plot.areas)
    # Colour tells the cases apart. With one case, it is free to tell the series apart.
    by_group = len(groups) > 1
    colours: dict[object, str] = dict(zip(groups if by_group else series, cycle(_COLOURS)))
    markers = dict(zip((each for each in series if each[1] in ("points", "mark")), cycle(_MARKERS)))
    for stroke in plot.strokes:
        own = (stroke.label, stroke.style)
        look = _look(stroke.style, colours.get(stroke.group if by_group else own, _COLOURS[0]), markers.get(own, "o"))
        look |= {"linewidth": 0.8} if len(stroke.x) > _DENSE and stroke.style in _LINES else {}
        axes.plot(stroke.x, stroke.y, **look)
    handles: list[Any] = [Line2D([], [], **_look(s[1], colours.get(s, "#333333"), markers.get(s, ""))) for s in series]
    labels = [label for label, _ in series]
    if by_group:
        handles, labels = [*handles, *(Patch(color=colours[group]) for group in groups)], [*labels, *groups]
    if samples:
        figure.legend(
            [*samples.values(), *handles], [*samples, *labels], loc="outside lower center", ncols=4, frameon=False
        )
    elif handles:
        figure.legend(handles, labels, loc="outside right upper", frameon=False)
    axes.set(xlabel=plot.x.label, ylabel=plot.y.label, xscale=plot.x.scale, yscale=plot.y.scale)
    for axis, spec in ((axes.xaxis, plot.x), (axes.yaxis, plot.y)):
        if spec.ticks:
            axis.set_ticks(range(len(spec.ticks)), spec.ticks)
            axis.set_view_interval(-0.6, len(spec.ticks) - 0.4, ignore=True)
        (axes.set_xlim if spec is plot.x else axes.set_ylim)(*spec.limits, auto=None)
        axis.set_inverted(spec.reverse)
        if spec.scale == "log":
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
            axis.set_minor_formatter(NullFormatter())
    return figure
