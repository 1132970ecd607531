"""A run as a calculation sheet."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from kijun.evaluate.figures import Drawing
from kijun.language import Text
from kijun.project.model import FRONT_MATTER
from kijun.project.reliability.analysis import Analysed
from kijun.project.reliability.calibration import Calibrated
from kijun.project.reliability.simulation import Simulated
from kijun.project.reliability.update import Updated
from kijun.project.solving import Solved
from kijun.project.unkept import Unkept, unkept
from kijun.project.worked import Run
from kijun.report.calibration import CalibrationPages
from kijun.report.closing import caveats, closing, data_files, standard_line
from kijun.report.document import Block, Document, Heading, Inline, Line, Paragraph, Plot, PlotAxis, Stroke, Tag, joined
from kijun.report.estimates import SimulationPages, UpdatePages
from kijun.report.provenance import unkept_blocks
from kijun.report.reliability import ReliabilityPages
from kijun.report.sectionplot import section_areas, section_strokes
from kijun.report.solved import SolvedPages
from kijun.report.statement import unit_suffix
from kijun.report.steps import Steps
from kijun.report.studies import StudyPages
from kijun.report.style import References, Style, Wording
from kijun.report.summary import summary
from kijun.report.sweeps import SweepPages
from kijun.rules.calculation import Axis
from kijun.version import __version__

_PAGES: dict[type, Callable[..., StudyPages]] = {
    Solved: SolvedPages,
    Analysed: ReliabilityPages,
    Calibrated: CalibrationPages,
    Updated: UpdatePages,
    Simulated: SimulationPages,
}


def sheet(run: Run, lang: str, with_working: bool = True, version: str = __version__) -> Document:
    say, references, project = Wording(lang), References(), run.project
    parts = [Steps(worked, Style(worked.trace.rules, say, references)) for worked in run.worked]
    sweeps = [SweepPages(swept, say, references) for swept in run.sweeps]
    pages = [_PAGES[type(each)](each, say, references) for each in run.studies]
    studies: list[SweepPages | StudyPages] = [*pages, *sweeps]
    used = [*(each.trace.rules for each in run.worked), *(rules for each in studies for rules in each.styles)]
    standards = list(dict.fromkeys(used))
    fields: list[tuple[str, Line]] = [(say("standard"), joined((standard_line(r, say) for r in standards), "; "))]
    fields = fields[: len(standards)]
    left = unkept(run.worked)
    first = summary(parts, run.status, left, say) if parts else []
    first += [Heading(2, say("studies")), *(block for each in studies for block in each.summary())] if studies else []
    title = ", ".join(name for each in run.worked for name in each.typed.values())
    if project:
        spec = project.spec
        title = spec.title(lang) if spec.title else project.path.name
        fields += [(say(key), [text(lang)]) for key in FRONT_MATTER if (text := getattr(spec, key))]
        pins = [Paragraph([Tag(say("warning"), "caution"), " ", each(lang)], "caution") for _, each in run.warnings]
        first = [*_paragraphs(spec.note, lang), *pins, *first]
    sections = [[*caveats(standards, say), *first] if with_working else first]
    if with_working:
        groups = groupby(parts, key=lambda part: part.worked.case and part.worked.case.name)
        several = len(standards) > 1
        sections += [
            _calculation(number, list(group), several, left) for number, (_, group) in enumerate(groups, start=1)
        ]
        shown = {f"{each.trace.rules.id} {key}" for each in run.worked for key in each.trace.steps}
        sections += [
            [*each.section(number), *(each.rules(shown) if isinstance(each, StudyPages) else ())]
            for number, each in enumerate(studies, start=len(sections))
        ]
        sections.append(closing(standards, data_files(run), references, say, version, with_notes=False))
    return Document(lang, say("sheet"), title, fields, sections)


def _paragraphs(note: Text | None, lang: str) -> list[Block]:
    return [Paragraph([line]) for line in (note(lang) if note else "").splitlines() if line.strip()]


def _calculation(number: int, parts: Sequence[Steps], name_standard: bool, left: Sequence[Unkept]) -> list[Block]:
    style, case, offer = parts[0].style, parts[0].worked.case, parts[0].worked.offer
    unused = [
        b for part in parts for each in left if each.worked is part.worked for b in unkept_blocks(each, part.style)
    ]
    if not case or not offer:
        return [Heading(2, style.say("working")), *unused, *parts[0].blocks()]
    title = (case.entry.title or offer.spec.title)(style.lang)
    blocks: list[Block] = [Heading(2, f"{number}. {title}", str(case.name), str(case.name))]
    if name_standard:
        blocks.append(Paragraph(standard_line(style.rules, style.say)))
    blocks += _paragraphs(case.entry.note, style.lang)
    if offer.spec.note:
        blocks.append(Paragraph([offer.spec.note(style.lang)], "quiet"))
    blocks += [*_plots(number, parts), *unused]
    for index, part in enumerate(parts, start=1):
        if (own := part.worked.case) and own.case:
            blocks.append(Heading(3, f"{number}.{index} {own.case}", own.path, own.path))
        blocks += part.blocks()
    return blocks


def _axis(style: Style, axis: Axis, unit: str, option: str | None) -> PlotAxis:
    label = axis.label(style.lang)
    if axis.option and option:
        label = style.say("label_then", label=label) + style.word(style.rules.keys[axis.option], option)
    return PlotAxis(label + unit_suffix(unit), axis.reverse, axis.scale, limits=(axis.min, axis.max))


def _plots(number: int, parts: Sequence[Steps]) -> Iterator[Plot]:
    """The cases of a calculation share a figure, unless their axes differ."""
    style = parts[0].style
    shared: dict[tuple[int, object], list[tuple[str, Drawing]]] = {}
    for part in parts:
        for drawing in part.worked.drawings:
            name = str(part.worked.case.case or "") if part.worked.case else ""
            shared.setdefault((id(drawing.figure), part if drawing.section else drawing.axes), []).append(
                (name, drawing)
            )
    for index, drawings in enumerate(shared.values(), start=1):
        figure, strokes, lost = drawings[0][1].figure, [], []
        for name, drawing in drawings:
            for curve in drawing.curves:
                label = curve.series.label(style.lang)
                if np.isfinite(curve.x).any():
                    strokes.append(Stroke(name, label, curve.series.style, curve.x, curve.y))
                else:
                    lost.append(f"{label} ({name})" if name else label)
        x, y = (
            _axis(style, axis, *found) for axis, found in zip((figure.x, figure.y), drawings[0][1].axes, strict=True)
        )
        (name, first), areas, title = drawings[0], [], figure.title(style.lang)
        if first.section:
            strokes = [
                *section_strokes(first.section, first.slices, style.say),
                *(replace(each, group="") for each in strokes),
            ]
            areas, title = section_areas(first.section, style.say), title + f" ({name})" * bool(name)
        caption: list[Inline] = [style.say("figure", number=f"{number}.{index}", title=title), " "]
        caption += [*style.citation(figure.cite), *([style.say("not_drawn", series=", ".join(lost))] if lost else [])]
        yield Plot(f"figure:{number}.{index}", title, caption, x, y, strokes, areas)
