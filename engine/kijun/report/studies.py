"""What the pages of every study but a sweep have in common."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from kijun.numeric import show
from kijun.project.worked import Studied
from kijun.report.book import Pages
from kijun.report.closing import standard_line
from kijun.report.document import Block, Code, Heading, Line, Link, Paragraph, Plot, PlotAxis, Stroke, Tag, joined
from kijun.report.isolate import isolated
from kijun.report.style import References, Style, Wording
from kijun.rules.rule import Rule


def typed(raw: Any) -> str:
    if isinstance(raw, dict):
        return "{" + ", ".join(f"{key}: {typed(each)}" for key, each in raw.items()) + "}"
    return (
        f"[{', '.join(map(typed, raw))}]"
        if isinstance(raw, list)
        else show(raw, 12)
        if isinstance(raw, float)
        else str(getattr(raw, "path", raw))
    )


def figures(value: float | None, count: int = 4) -> str:
    return "–" if value is None or math.isnan(value) else show(value, count)


class StudyPages:
    kind = ""
    """The key of its default title."""

    def __init__(self, studied: Studied, say: Wording, references: References) -> None:
        self.studied, self.say = studied, say
        self.styles = {
            case.rules: Style(case.rules, say, references) for case, _ in studied.evaluated if not case.is_bare
        }
        self.title = studied.study.title(say.lang) if studied.study.title else say(self.kind)

    def headline(self) -> Line:
        raise NotImplementedError

    def body(self, number: int) -> Iterator[Block]:
        raise NotImplementedError

    def notices(self) -> list[Block]:
        say, own = self.say, self.studied
        blocks: list[Block] = [Paragraph([Tag(say("refused"), "bad"), " ", each(say.lang)]) for each in own.refusals]
        return blocks + [Paragraph([Tag(say("warning"), "caution"), " ", each(say.lang)]) for each in own.warnings]

    def summary(self) -> list[Block]:
        title: Line = [Link(self.title, self.studied.name), self.say("label_then", label="")]
        untrusted = {
            (tag, style.label(key)): None
            for case, keys in self.studied.evaluated
            for style in filter(None, [self.styles.get(case.rules)])
            for key in keys
            for tag in style.basis(key)
        }
        rests = [Paragraph(joined(([tag, " ", label] for tag, label in untrusted), "; "), "quiet")] * bool(untrusted)
        return [Paragraph([*title, *self.headline()]), *self.notices(), *rests]

    def section(self, number: int) -> list[Block]:
        own, say = self.studied, self.say
        blocks: list[Block] = [Heading(2, f"{number}. {self.title}", own.name, own.name)]
        blocks += [Paragraph([own.study.note(say.lang)])] if own.study.note else []
        blocks += [Paragraph(self.headline(), anchor=next((f"{own.name}.{name}" for name in own.values), None))]
        return [*blocks, *self.notices(), *self.body(number)]

    def rules(self, shown: set[str]) -> Iterator[Block]:
        """The rules of each standard, unless the sheet has the working of a calculation that used them all."""
        for index, (rules, style) in enumerate(self.styles.items()):
            keys = {key: None for case, own in self.studied.evaluated if case.rules is rules for key in own}
            if own := [
                key for key in keys if isinstance(rules.names[key].spec, Rule) and f"{rules.id} {key}" not in shown
            ]:
                yield Paragraph([*standard_line(rules, self.say)], "quiet")
                yield from isolated(Pages(style, own).chapter(own), f"{self.studied.name}/{index}/")

    def plot(self, number: str, title: str, x: PlotAxis, y: PlotAxis, strokes: Sequence[Stroke]) -> Plot:
        return Plot(f"figure:{number}", title, [self.say("figure", number=number, title=title)], x, y, strokes)

    def paths(self) -> Line:
        return joined(([Code(case.path)] for case, _ in self.studied.evaluated if not case.is_bare), ", ")
