"""The document model that every format is written from. Its strings are plain text, which each writer escapes."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from kijun.formula.boxes import Box
from kijun.formula.plain import plain
from kijun.numeric import Array

_VAST = 1e150

Tone = Literal["plain", "quiet", "reason", "good", "caution", "bad"]


@dataclass(frozen=True)
class Math:
    box: Box


@dataclass(frozen=True)
class Link:
    text: str
    target: str


@dataclass(frozen=True)
class Code:
    text: str


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Tag:
    text: str
    tone: Tone = "plain"


Inline = str | Math | Link | Code | Strong | Tag
Line = Sequence[Inline]


@dataclass(frozen=True)
class Heading:
    level: int
    text: str
    anchor: str | None = None
    code: str = ""
    """The name by which a file or command knows the section."""


@dataclass(frozen=True)
class Paragraph:
    line: Line
    tone: Tone = "plain"
    anchor: str | None = None


@dataclass(frozen=True)
class Equation:
    """Sides that are equal to each other. The last is the result, if there is a `unit` (which may be empty)."""

    sides: Sequence[Box]
    unit: str | None = None


@dataclass(frozen=True)
class TableRow:
    cells: Sequence[Line]
    """If there are too few, the last spans the rest."""
    marked: bool = False
    marked_cells: frozenset[int] = frozenset()
    anchor: str | None = None


@dataclass(frozen=True)
class Table:
    head: Sequence[Line]
    rows: Sequence[TableRow]
    align: str
    """`l` or `r` for each column."""


@dataclass(frozen=True)
class Entry:
    """One rule: its label and working, with its citation in the margin."""

    anchor: str
    label: str
    name: str
    tags: Sequence[Tag]
    citation: Line
    body: Sequence["Block"]


@dataclass(frozen=True)
class Aside:
    """Working inside a step."""

    title: Paragraph
    body: Sequence["Block"]


@dataclass(frozen=True)
class SideBySide:
    sides: Sequence[tuple[str, Sequence["Block"]]]
    """Each with its title."""


@dataclass(frozen=True, eq=False)
class Stroke:
    group: str
    label: str
    style: str
    x: Array
    y: Array


@dataclass(frozen=True)
class PlotAxis:
    label: str
    reverse: bool
    scale: str
    ticks: Sequence[str] = ()
    """Names for the positions 0, 1, 2 and so on."""
    limits: tuple[float | None, float | None] = (None, None)


@dataclass(frozen=True, eq=False)
class Area:
    label: str
    polygons: Sequence[Array]
    style: Literal["soil", "water", "load"] = "soil"


@dataclass(frozen=True)
class Plot:
    anchor: str
    title: str
    caption: Line
    x: PlotAxis
    y: PlotAxis
    strokes: Sequence[Stroke]
    areas: Sequence[Area] = ()
    """With any, both axes have one scale."""

    def __post_init__(self) -> None:
        """A drawing program overflows on vast numbers, so they are drawn in a vast unit."""
        for name in "xy":
            axis, values = getattr(self, name), [getattr(each, name) for each in self.strokes]
            every = np.concatenate([np.array(axis.limits, dtype=float), *values])
            if (np.abs(every) > _VAST).any():
                limits = tuple(None if each is None else each / _VAST for each in axis.limits)
                strokes = [replace(each, **{name: getattr(each, name) / _VAST}) for each in self.strokes]
                object.__setattr__(self, name, replace(axis, label=f"{axis.label} / {_VAST:g}", limits=limits))
                object.__setattr__(self, "strokes", strokes)


Block = Heading | Paragraph | Equation | Table | Entry | Aside | SideBySide | Plot


@dataclass(frozen=True)
class Document:
    lang: str
    kind: str
    title: str
    fields: Sequence[tuple[str, Line]]
    sections: Sequence[Sequence[Block]]
    """The first is the first page."""


def joined(lines: Iterable[Line], separator: str) -> list[Inline]:
    return [part for line in lines for part in (separator, *line)][1:]


def anchors(blocks: Sequence[Block | TableRow | Sequence[Block]]) -> Iterator[str]:
    for block in blocks:
        if anchor := getattr(block, "anchor", None):
            yield anchor
        match block:
            case Table():
                yield from anchors(block.rows)
            case Entry():
                yield from anchors(block.body)
            case Aside():
                yield from anchors([block.title, *block.body])
            case SideBySide():
                yield from anchors([body for _, body in block.sides])
            case Sequence():
                yield from anchors(block)


def plain_line(line: Line) -> str:
    return "".join(p if isinstance(p, str) else plain(p.box) if isinstance(p, Math) else p.text for p in line)
