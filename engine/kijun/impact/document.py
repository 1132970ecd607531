"""An impact study as a document."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from kijun.impact.findings import PERCENTILES, Findings
from kijun.impact.record import Result
from kijun.numeric import show
from kijun.report.closing import closing, standard_line
from kijun.report.digits import utilisation
from kijun.report.document import (
    Block,
    Code,
    Document,
    Heading,
    Line,
    Paragraph,
    Plot,
    PlotAxis,
    Stroke,
    Table,
    TableRow,
    Tag,
    Tone,
    joined,
)
from kijun.report.statement import with_unit
from kijun.report.style import References, Wording

_ON_FIRST_PAGE, _WORST, _FIGURES, _NAMED, _MOST_ROWS = 25, 10, 4, 2, 20_000


def _percent(share: float | None) -> str:
    return "–" if share is None else f"{share:+.1%}".replace("-", "−") if share else "0"


def _value(value: Any, result: Result, say: Wording) -> Line:
    if isinstance(value, list):
        return [say("by_row")]
    if isinstance(value, bool):
        return [say("yes" if value else "no")]
    if isinstance(value, float):
        return [with_unit(show(value), result.unit) if result.holds is None else utilisation(value)]
    return ["–" if value is None else value]


def _verdict(word: str, say: Wording) -> Line:
    return [Tag(say(word), "good" if word == "holds" else "bad") if word else "–"]


def _cut(table: Table, most: int, say: Wording) -> list[Block]:
    more = [Paragraph([say("impact_more", count=f"{len(table.rows) - most:,}")], "quiet")] * (len(table.rows) > most)
    return [Table(table.head, table.rows[:most], table.align), *more]


def _results(results: Sequence[Result], most: int, say: Wording) -> list[Block]:
    rows = [
        TableRow(
            [
                [f"{each.case} {each.title}".strip()],
                [say("impact_check", label=each.label) if any(each.verdicts) else each.label],
                *(_value(own, each, say) for own in (each.old, each.new)),
                [_percent(each.change)],
                joined((_verdict(own, say) for own in each.verdicts), " → ") if any(each.verdicts) else [],
                joined(([Code(rule)] for rule in each.causes), ", "),
            ]
        )
        for each in results[:most]
    ]
    head = [[say(key)] for key in ("impact_case", "rule", "old", "new", "impact_change", "verdict", "causes")]
    return _cut(Table(head, rows + [TableRow([])] * (len(results) - most), "llrrrll"), most, say)


def _headline(counts: Mapping[str, int], say: Wording) -> Iterator[Block]:
    tone: Tone = "caution" if counts["changed"] or counts["not_compared"] else "good"
    tone = "bad" if counts["stop_passing"] or counts["newly_refused"] or counts["broken"] else tone
    written = {key: f"{count:,}" for key, count in counts.items()}
    yield Paragraph([say("impact_headline" if counts["checked"] else "impact_no_checks", **written)], tone)
    yield Table([], [TableRow([[say(f"count_{key}")], [written[key]]]) for key in counts if counts[key]], "lr")


def _first_page(found: Findings, most: int, say: Wording) -> Iterator[Block]:
    results, data = found.results, found.merged
    yield from _headline(found.summary, say)
    if unused := [[Code(each)] for each in found.portfolio.unused]:
        yield Paragraph(say.line("impact_unused", names=joined(unused, ", ")), "quiet")
    for key, own, limit in (("impact_flips", found.flips, most), ("impact_worst", found.worst[:_WORST], _WORST)):
        yield from [Heading(2, say(key)), *_results(own, limit, say)] if own else ()
    labels = {each.name: each.label for each in results}
    if moved := {name: own for name, own in found.spreads.items() if own.any()}:
        head: list[Line] = [[say(key)] for key in ("rule", "impact_count", "impact_changed")]
        head += [[say("impact_least")], *([f"{at}%"] for at in PERCENTILES[1:-1]), [say("impact_most")]]
        rows = [
            TableRow(
                [
                    [labels[name]],
                    [f"{len(own):,}"],
                    [f"{np.count_nonzero(own):,}"],
                    *([_percent(each)] for each in np.percentile(own, PERCENTILES)),
                ]
            )
            for name, own in moved.items()
        ]
        yield from (Heading(2, say("impact_spread")), Table(head, rows, "l" + "r" * (len(head) - 1)))
        rows = [TableRow([[Code(each.rule)], [f"{each.results:,}"], [f"{each.mean:.1%}"]]) for each in found.blame]
        yield from (
            Heading(2, say("impact_rules")),
            Table([[say(key)] for key in ("rule", "impact_changed", "impact_share")], rows, "lrr"),
        )
    notices = [
        TableRow([[Tag(say("impact_broken"), "bad")], [_brief(text)], [name]]) for name, text in data["broken"].items()
    ]
    for kind, when in (("refusals", "appears"), ("refusals", "stays"), ("refusals", "gone"), ("warnings", "appears")):
        tag = Tag(say(f"{kind}_{when}"), "plain" if when == "gone" else "bad" if kind == "refusals" else "caution")
        paths: dict[str, list[str]] = {}
        for each in (each for each in data[kind] if each["change"] == when):
            paths.setdefault(each["message"], []).append(each["path"])
        notices += [TableRow([[tag], [message], [_some(own, say)]]) for message, own in paths.items()]
    if data["not_compared"]:
        notices.append(
            TableRow([[Tag(say("not_compared"))], [say("impact_not_offered")], [_some(data["not_compared"], say)]])
        )
    yield from [Heading(2, say("attention")), *_cut(Table([], notices, "lll"), most, say)] if notices else ()


def _some(paths: Sequence[str], say: Wording) -> str:
    first = ", ".join(paths[:_NAMED])
    return say("impact_others", first=first, count=f"{len(paths) - _NAMED:,}") if len(paths) > _NAMED else first


def _brief(fault: str) -> str:
    """Its message and place, without the excerpt."""
    return (
        " ".join(
            line.strip().removeprefix("error: ").replace("-->", "—")
            for line in fault.splitlines()
            if line.startswith("error") or "-->" in line
        )
        or fault
    )


def _figures(found: Findings, say: Wording) -> Iterator[Block]:
    labels = {each.name: each.label for each in found.results}
    for number, (name, own) in enumerate([pair for pair in found.spreads.items() if pair[1].any()][:_FIGURES], start=1):
        counts, edges = np.histogram(100 * own, 30, (min(100 * own.min(), 0), max(100 * own.max(), 0)))
        axes = (
            PlotAxis(f"{say('impact_change')} (%)", False, "linear"),
            PlotAxis(say("impact_count"), False, "linear", limits=(0, None)),
        )
        strokes = [Stroke("", "", "line", edges.repeat(2), np.pad(counts.repeat(2), 1))]
        yield from [Heading(2, say("impact_spread"))] * (number == 1)
        yield Plot(f"figure:{number}", labels[name], [say("figure", number=number, title=labels[name])], *axes, strokes)


def impact_document(found: Findings, lang: str, in_full: bool = True) -> Document:
    say, own = Wording(lang), found.portfolio
    sections = [list(_first_page(found, _MOST_ROWS if in_full else _ON_FIRST_PAGE, say))]
    if in_full:
        sections.append(
            [*_figures(found, say), Heading(2, say("impact_all")), *_results(found.results, _MOST_ROWS, say)]
        )
        sections.append(closing([own.old, own.new], [], References(), say))
    fields = [(say("old"), standard_line(own.old, say)), (say("new"), standard_line(own.new, say))]
    return Document(lang, say("impact"), own.title, fields, sections)
