"""A comparison as a document."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from kijun import units
from kijun.numeric import show
from kijun.report.changes import flips, new_remarks, unused
from kijun.report.closing import closing, data_files, standard_line
from kijun.report.digits import utilisation
from kijun.report.document import (
    Block,
    Code,
    Document,
    Heading,
    Line,
    Link,
    Paragraph,
    Plot,
    PlotAxis,
    SideBySide,
    Stroke,
    Table,
    TableRow,
    Tag,
    Tone,
    joined,
)
from kijun.report.isolate import isolated
from kijun.report.statement import unit_suffix, with_unit
from kijun.report.steps import Steps
from kijun.report.style import References, Style, Wording
from kijun.report.summary import remark_text, trust
from kijun.report.working import verdict
from kijun.studies.compare import ComparedCase, ComparedProject, Comparison, Outcome

_MOST_VALUES = 6
_LARGEST_SHARE = 1e9


def comparison_document(comparison: Comparison, lang: str, in_full: bool = True) -> Document:
    say, references, pairing = Wording(lang), References(), comparison.pairing
    writer = _Writer(comparison, (Style(pairing.old, say, references), Style(pairing.new, say, references)))
    sections = [writer.first_page()]
    projects = [each.project for each in comparison.projects]
    if in_full:
        sections += [writer.details(each, case) for each in comparison.projects for case in each.cases]
        files = [file for each in comparison.projects for run in each.runs for file in data_files(run)]
        sections.append(closing([pairing.old, pairing.new], files, references, say))
    title = "; ".join(each.spec.title(lang) if each.spec.title else each.path.name for each in projects)
    fields = [(say("old"), standard_line(pairing.old, say)), (say("new"), standard_line(pairing.new, say))]
    return Document(lang, say("comparison"), title, fields, sections)


def _signed(value: float) -> str:
    return ("+" if value > 0 else "") + show(value).replace("-", "−", value < 0)


class _Writer:
    def __init__(self, comparison: Comparison, styles: tuple[Style, Style]) -> None:
        self.comparison = comparison
        self.styles = styles
        self.say = styles[0].say
        cases = (case for each in comparison.projects for case in each.cases)
        self.steps = {case: (Steps(case.old, styles[0]), Steps(case.new, styles[1])) for case in cases}
        self.figures = 0

    def label(self, outcome: Outcome) -> str:
        side, step = next((side, step) for side in (1, 0) if (step := outcome.steps[side]))
        return self.styles[side].label(step.key)

    def value(self, outcome: Outcome, side: int) -> Line:
        """With enough digits to tell the two apart."""
        step, value = outcome.steps[side], (outcome.old, outcome.new)[side]
        if step is None or value is None:
            return [Tag(self.say("refused"), "bad") if step and step.stop else "–"]
        figures = 4
        while (
            figures < 14
            and outcome.causes
            and not np.ndim(value)
            and show(outcome.old, figures) == show(outcome.new, figures)
        ):
            figures += 1

        def one(each: Any) -> str:
            return (
                "–"
                if each is None
                else show(each, figures)
                if isinstance(each, float)
                else self.styles[side].word(step.key, each)
            )

        values = value if isinstance(value, list) else [value]
        text = ", ".join(map(one, values[:_MOST_VALUES])) + ", …" * (len(values) > _MOST_VALUES)
        return [with_unit(text, outcome.unit if units.converts(step.unit, outcome.unit) else step.unit)]

    def change(self, outcome: Outcome) -> list[Line]:
        if not outcome.causes or not units.converts(*(step.unit for step in outcome.steps if step)):
            return [[self.say("differs") if outcome.is_changed else "="], [], []]
        causes = joined(([Code(self.comparison.name(key))] for key in outcome.causes), ", ")
        if np.ndim(outcome.new):
            return [[self.say("by_row")], [], causes]
        change = outcome.new - outcome.old
        has_share = abs(change) < _LARGEST_SHARE * abs(outcome.old)
        share = f"{change / abs(outcome.old):+.1%}".replace("-", "−") if has_share else ""
        return [[_signed(change)], [share], causes]

    def first_page(self) -> list[Block]:
        say, projects = self.say, self.comparison.projects
        results = [each for case in self.steps for each in self.comparison.results(case)]
        counts = {"changed": sum(each.is_changed for each in results), "all": len(results)}
        blocks: list[Block] = [Paragraph([say("compared", **counts)], "caution" if counts["changed"] else "good")]
        notices = [row for each in projects for row in self.notices(each)]
        blocks += [Heading(2, say("attention")), Table([], notices, "lll")] if notices else []
        blocks += [Heading(2, say("results"))] * bool(results)
        for project in projects:
            for case in project.cases:
                path = project.prefix + case.case.path
                head: list[Line] = [
                    [Link(path, path)],
                    *([say(key)] for key in ("old", "new", "change")),
                    [],
                    [say("causes")],
                ]
                rows = [
                    TableRow([[self.label(each)], self.value(each, 0), self.value(each, 1), *self.change(each)])
                    for each in self.comparison.results(case)
                ]
                blocks.append(Table(head, rows, "lrrrrl"))
        if rows := trust([steps for pair in self.steps.values() for steps in pair], say):
            blocks += [Heading(2, say("trust")), *isolated([Table([], rows, "lll")], "")]
        return blocks

    def notices(self, project: ComparedProject) -> Iterator[TableRow]:
        say, prefix = self.say, project.prefix
        for case in project.cases:
            for outcome, before, after in flips(case):
                line: Line = [
                    say("label_then", label=self.label(outcome)),
                    verdict(self.styles[0], before.holds),
                    " → ",
                ]
                line = [
                    *line,
                    verdict(self.styles[1], after.holds),
                    f" ({utilisation(before.utilisation)} → {utilisation(after.utilisation)})",
                ]
                yield TableRow([[Tag(say("flips"), "good" if after.holds else "bad")], line, [prefix + outcome.path]])
            for tag, message, path in self.cautions(case):
                yield TableRow([[tag], [message], [prefix + path]])
            for kind, when, path, remark in new_remarks(case):
                tone: Tone = "plain" if when == "gone" else "bad" if kind == "refusals" else "caution"
                yield TableRow([[Tag(say(f"{kind}_{when}"), tone)], [remark_text(remark, say)], [prefix + path]])
        for name, standards in project.not_compared.items():
            use = project.project.spec.calculations[name].use
            yield TableRow(
                [
                    [Tag(say("not_compared"))],
                    [say("not_offered", use=use, standards=", ".join(standards))],
                    [prefix + name],
                ]
            )

    def cautions(self, case: ComparedCase) -> Iterator[tuple[Tag, str, str]]:
        """What a reader could not tell from the changed numbers."""
        say, pairing = self.say, self.comparison.pairing
        flipped = {outcome.path for outcome, _, _ in flips(case)}
        for worked, style in zip((case.old, case.new), self.styles, strict=True):
            for key, found in worked.trace.verdicts().items():
                if not found.holds and worked.path(key) not in flipped:
                    message = say("fails_under", name=style.label(key), standard=style.rules.id)
                    yield verdict(style, False), message, worked.path(key)
        for key, step in case.new.trace.steps.items():
            if step.origin == "given" and key in pairing.changed_units:
                yield Tag(say("warning"), "caution"), say("unit_differs"), case.new.path(key)
            elif step.origin == "given" and key in pairing.differing and key in case.outcomes:
                yield Tag(say("given"), "caution"), say("change_overridden"), case.new.path(key)
        for name, standards in unused(case).items():
            yield (
                Tag(say("not_used")),
                say("not_used_under", standards=", ".join(standards)),
                f"{case.case.path}.{name}",
            )

    def details(self, project: ComparedProject, case: ComparedCase) -> list[Block]:
        say, path = self.say, project.prefix + case.case.path
        assert case.new.offer
        blocks: list[Block] = [Heading(2, (case.case.entry.title or case.new.offer.spec.title)(say.lang), path, path)]
        changed = [each for each in self.comparison.results(case) if each.is_changed]
        if not changed:
            return [*blocks, Paragraph([say("nothing_changes")], "quiet")]
        if single := [each for each in changed if each.causes and not np.ndim(each.new)]:
            always = [case.new.trace.rules.keys[each.rule] for each in case.new.offer.spec.outputs if not each.when]
            main = next((each for each in reversed(single) if each.key in always), single[-1])
            blocks += [self.waterfall_table(single), self.waterfall(main, path)]
        if any(each.is_ordered for each in changed):
            blocks.append(Paragraph([say("taken_in_order")], "caution"))
        return blocks + self.routes(case, changed, path)

    def waterfall_table(self, outcomes: list[Outcome]) -> Table:
        say, keys = self.say, list(dict.fromkeys(key for each in outcomes for key in each.causes))
        rows = [TableRow([[say("old")], *(self.value(each, 0) for each in outcomes)])]
        for key in keys:
            name: Line = [self.styles[1].label(key), " ", Code(self.comparison.name(key))]
            rows.append(TableRow([name, *([_signed(float(each.causes.get(key, 0)))] for each in outcomes)]))
        rows.append(TableRow([[say("new")], *(self.value(each, 1) for each in outcomes)], marked=True))
        return Table([[], *([self.label(each)] for each in outcomes)], rows, "l" + "r" * len(outcomes))

    def waterfall(self, outcome: Outcome, path: str) -> Plot:
        say, levels = self.say, outcome.old + np.cumsum([0, *outcome.causes.values()])
        bars = [(say("total"), 0.0, outcome.old)]
        bars += [(say("rises" if b > a else "falls"), a, b) for a, b in pairwise(levels)]
        bars.append((say("total"), 0.0, outcome.new))
        strokes = [Stroke("", label, "bar", np.array([a, b]), np.array([i, i])) for i, (label, a, b) in enumerate(bars)]
        ticks = (say("old"), *map(self.comparison.name, outcome.causes), say("new"))
        self.figures += 1
        title = say("waterfall", name=self.label(outcome))
        x = PlotAxis(self.label(outcome) + unit_suffix(outcome.unit), False, "linear")
        caption = [say("figure", number=self.figures, title=title)]
        return Plot(f"figure:{self.figures}", title, caption, x, PlotAxis("", True, "linear", ticks), strokes)

    def routes(self, case: ComparedCase, changed: list[Outcome], path: str) -> list[Block]:
        """Both workings: the rules that differ, those on one route alone, and those whose values move."""
        pairing = self.comparison.pairing
        behind = [
            worked.trace.behind(step.key for each in changed if (step := each.steps[side]))
            for side, worked in enumerate((case.old, case.new))
        ]
        was, now = {pairing.renamed[step.key] for step in behind[0]}, {step.key for step in behind[1]}
        moved = {key for key, each in case.outcomes.items() if each.is_changed and not np.ndim(each.new)}
        shown = (was ^ now) | (was & now & (pairing.differing | moved))
        sides = []
        for side, (name, steps) in enumerate(zip(("old", "new"), self.steps[case], strict=True)):
            keys = {key for key in steps.worked.trace.steps if (key if side else pairing.renamed[key]) in shown}
            title = f"{self.say(name)}: {steps.style.rules.id}"
            sides.append((title, isolated(steps.excerpt(keys), f"{name}:{path}:")))
        return [Heading(3, self.say("routes")), SideBySide(sides)] if any(blocks for _, blocks in sides) else []
