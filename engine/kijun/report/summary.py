"""The first page: results, checks, and all that a reader must know before relying on them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from kijun.evaluate.notices import Remark
from kijun.numeric import show
from kijun.project.unkept import Unkept
from kijun.report.document import (
    Block,
    Code,
    Heading,
    Inline,
    Line,
    Link,
    Math,
    Paragraph,
    Table,
    TableRow,
    Tag,
    Tone,
    joined,
)
from kijun.report.provenance import excluded, unkept_anchor, unkept_notice, with_rows
from kijun.report.statement import with_unit
from kijun.report.steps import Steps
from kijun.report.style import Wording
from kijun.report.working import verdict
from kijun.rules.rule import Rule

_BASIS_RANK = 4
_MOST_CASES = 5
_MOST_VALUES = 10
_Entry = tuple[int, Tag, str, Line]
"""Its rank, tag, rule and text."""
_STATUS_TONES: dict[str, Tone] = {"ok": "good", "fails": "bad", "refused": "bad"}


def summary(parts: Sequence[Steps], status: str, unkept: Sequence[Unkept], say: Wording) -> list[Block]:
    checks, notices = list(_checks(parts)), _notices(parts, say, unkept=unkept)
    key = f"status_{status}"
    if status == "ok" and not (checks and parts[0].worked.case):
        key = "status_ok_asked" if checks else "status_ok_no_checks"
    blocks: list[Block] = [Paragraph([say(key)], _STATUS_TONES[status])]
    if checks:
        head = [[say(key)] for key in ("check", "demand", "capacity", "utilisation", "verdict")]
        blocks += [Heading(2, say("checks")), Table(head, checks, "lrrrl")]
    if notices:
        blocks += [Heading(2, say("attention")), Table([], notices, "lll")]
    tables = []
    for _, same in groupby(parts, key=lambda part: part.worked.offer):
        group = list(same)
        tables += [_results(group[start : start + _MOST_CASES], say) for start in range(0, len(group), _MOST_CASES)]
    if tables := [table for table in tables if table.rows]:
        blocks += [Heading(2, say("results")), *tables]
    return blocks


def _results(parts: Sequence[Steps], say: Wording) -> Table:
    """The cases of one calculation, side by side."""
    style, offer = parts[0].style, parts[0].worked.offer
    keys = list(dict.fromkeys(key for part in parts for key in part.worked.headline))
    if offer:
        order = [style.rules.keys[name] for name in offer.spec.summary or [each.rule for each in offer.spec.outputs]]
        keys.sort(key=order.index)
    verdicts = [part.worked.trace.verdicts() for part in parts]
    rows = [
        TableRow(
            [[style.label(key)], [Math(style.symbol(key))] * style.is_number(key), *(_result(p, key) for p in parts)]
        )
        for key in keys
        if not all(key in own for own in verdicts)
    ]
    cases = [[Link(case.path, case.path) if (case := part.worked.case) else say("value")] for part in parts]
    return Table([[offer.spec.title(say.lang) if offer else say("rule")], [], *cases], rows, "ll" + "r" * len(parts))


def _result(part: Steps, key: str) -> Line:
    step = part.worked.trace.steps.get(key)
    if not step:
        return ["–"]
    if step.table and len(step.table.kept) > _MOST_VALUES:
        return [Link(part.style.say("by_row"), part.anchors[step])]
    line = joined((part.value(step, row) for row in step.table.kept), ", ") if step.table else part.value(step)
    return [Link(each, part.anchors[step]) if isinstance(each, str) else each for each in line]


def _checks(parts: Sequence[Steps]) -> Iterator[TableRow]:
    for part in parts:
        for key, found in part.worked.trace.verdicts().items():
            step = part.worked.trace.steps[key]
            sides: list[Line] = [["–"], ["–"]]
            if found.demand is not None and found.capacity is not None:
                figures = part.digits.to_divide(step, found.demand, found.capacity)
                sides = [
                    [with_unit(show(side, figures), step.declared_unit)] for side in (found.demand, found.capacity)
                ]
            name: Line = [part.style.label(key), " ", Link(part.anchors[step], part.anchors[step])]
            yield TableRow([name, *sides, part.value(step, step.row), [verdict(part.style, found.holds)]])


def remark_text(remark: Remark, say: Wording) -> str:
    return with_rows(remark.message, remark.rows, say)


def _places(links: list[Link], cases: int, say: Wording) -> Line:
    if len(links) == cases > _MOST_CASES + 1:
        return say.line("in_every_case", first=[links[0]])
    return joined(([link] for link in links), ", ")


def _refusal(part: Steps, remark: Remark, say: Wording) -> Line:
    cause = part.cause(remark.key)
    return [*(say.line("refused_for", facts=cause) if cause else []), remark_text(remark, say)]


def trust(parts: Sequence[Steps], say: Wording) -> list[TableRow]:
    """Only the rules that are not printed in their sources."""
    return _notices(parts, say, least=_BASIS_RANK)


def _bases(part: Steps, say: Wording) -> Iterator[_Entry]:
    """Rules of one basis that have no note of their own share a row."""
    found: dict[tuple[str, str], dict[str, None]] = {}
    for step in part.all:
        spec = step.definition.spec
        if step.origin == "computed" and not step.source and isinstance(spec, Rule) and spec.basis != "printed":
            note = spec.note(say.lang) if spec.note else say(f"{spec.basis}_means")
            found.setdefault((spec.basis, note), {})[step.key] = None
    for (basis, note), keys in found.items():
        first, label = next(iter(keys)), say("label_then", label="; ".join(map(part.style.label, keys)))
        for tag in part.style.basis(first):
            yield _BASIS_RANK + (basis != "unconfirmed"), tag, first, [label, note]


def _notices(parts: Sequence[Steps], say: Wording, least: int = 0, unkept: Sequence[Unkept] = ()) -> list[TableRow]:
    """Gravest first. The same thing said of several cases is one row."""
    found: dict[tuple[int, Tag, tuple[Inline, ...]], dict[Link, None]] = {}
    given = Counter(step.key for part in parts for step in part.outer if step.origin == "given")

    for part in parts:
        trace, style = part.worked.trace, part.style
        # A rule that was only needed inside a call is found there.
        anchors = {step.key: part.anchors[step] for step in (*part.all, *part.outer) if step.origin != "replaced"}
        entries: list[_Entry] = [
            *((0, Tag(say("refused"), "bad"), each.key, _refusal(part, each, say)) for each in trace.refusals),
            *((1, Tag(say("warning"), "caution"), each.key, [remark_text(each, say)]) for each in trace.warnings),
        ]
        for step in part.all:
            spec, label = step.definition.spec, say("label_then", label=style.label(step.key))
            if isinstance(spec, Rule) and step.origin == "given":
                value = part.value(step) if given[step.key] <= _MOST_CASES else [say("as_in_results")]
                entries.append((2, Tag(say("given"), "caution"), step.key, [label, *value, say("not_computed")]))
            elif step.source:
                entries += [(3, Tag(say("excluded"), "caution"), step.key, each) for each in excluded(step.source, say)]
        entries += _bases(part, say)
        for rank, tag, key, line in (entry for entry in entries if entry[0] >= least):
            link = Link(part.worked.path(key), anchors.get(key, part.worked.path(key)))
            found.setdefault((rank, tag, tuple(line)), {})[link] = None
        if unused := [name for name in part.worked.unused if least < _BASIS_RANK and "inputs_for." not in name]:
            line, case = say.line("unused", names=joined(([Code(name)] for name in unused), ", ")), part.worked.case
            links = found.setdefault((3, Tag(say("not_used"), "caution"), tuple(line)), {})
            links |= {Link(case.path, case.path): None} if case else {}
    for left in unkept:
        link = Link(
            str(left.worked.case.name) if left.worked.case else left.worked.path(left.table.key), unkept_anchor(left)
        )
        found.setdefault((3, Tag(say("not_used"), "caution"), tuple(unkept_notice(left, say))), {})[link] = None
    return [
        TableRow([[tag], line, _places(list(links), len(parts), say)])
        for (_, tag, line), links in sorted(found.items(), key=lambda item: item[0][0])
    ]
