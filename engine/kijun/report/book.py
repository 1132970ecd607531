"""A standard, one of its calculations or one of its rules, as a reader would look it up."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from kijun import units
from kijun.faults import InputError, error, suggest
from kijun.formula.tree import Name, Node, Option, walk
from kijun.report.closing import closing, standard_line
from kijun.report.document import (
    Block,
    Code,
    Document,
    Entry,
    Heading,
    Inline,
    Line,
    Link,
    Math,
    Paragraph,
    Table,
    TableRow,
    Tag,
    joined,
)
from kijun.report.statement import Statement, rounding
from kijun.report.style import References, Style, Wording
from kijun.rules.quantity import Input
from kijun.rules.rule import Rule
from kijun.rules.ruleset import Offer, RuleSet
from kijun.rules.unit import By, Like, Unit


def book(rules: RuleSet, name: str | None, lang: str, with_rules: bool = True) -> Document:
    """Without `with_rules`, the whole standard is only an index."""
    say, references = Wording(lang), References()
    offers, keys = _extent(rules, name)
    pages = Pages(Style(rules, say, references), keys if with_rules or name else [])
    sections = [[block for offer in offers for block in pages.offer(offer)]]
    for chapter in dict.fromkeys(rules.names[key].chapter for key in keys):
        own = [key for key in keys if rules.names[key].chapter == chapter]
        sections.append(
            [Heading(2, say("chapter", name=chapter)), *(pages.chapter(own) if pages.keys else pages.index(own))]
        )
    sections.append(closing([rules], [], references, say))
    title = name or (rules.title(lang) if rules.title else rules.id)
    return Document(lang, say("book"), title, [(say("standard"), standard_line(rules, say))], sections)


def _extent(rules: RuleSet, name: str | None) -> tuple[list[Offer], list[str]]:
    if name is None:
        return list(rules.calculations.values()), list(rules.names)
    if name in rules.calculations:
        reached = set(rules.reach(rules.calculations[name])) | rules.selectors
        offer = rules.calculations[name]
        return [offer], [
            k
            for k, d in rules.names.items()
            if k in reached and (k not in rules.selectors or d.chapter == offer.chapter)
        ]
    try:
        key = rules.names.resolve(name, None)
    except InputError:
        if rules.names.matches(name, None):
            raise
        near = suggest(name, [*rules.calculations, *(definition.name for definition in rules.names.values())])
        raise error(f"`{rules.id}` has no rule, input or calculation `{name}`", hint=near) from None
    return [], [key, *(column.key for column in (rules.names.columns(key) | rules.names.fields(key)).values())]


@dataclass(frozen=True)
class Pages:
    style: Style
    keys: Sequence[str]
    marked: frozenset[Node] = frozenset()

    @cached_property
    def _linked(self) -> frozenset[str]:
        return frozenset(self.keys)

    def link(self, name: Name) -> str | None:
        return key if (key := self.style.rules.keys[name]) in self._linked else None

    def is_marked(self, node: Node) -> bool:
        return not self.marked.isdisjoint(walk(node))

    def offer(self, offer: Offer) -> list[Block]:
        style, spec = self.style, offer.spec
        names = [(each.rule.name, self.link(each.rule)) for each in spec.outputs]
        outputs = joined(([Link(name, link) if link else Code(name)] for name, link in names), ", ")
        return [
            Heading(2, spec.title(style.lang), code=offer.name),
            *([Paragraph([spec.note(style.lang)])] if spec.note else []),
            Paragraph(style.say.line("outputs", names=outputs)),
        ]

    def index(self, keys: list[str]) -> list[Block]:
        names, say = self.style.rules.names, self.style.say
        rows = [
            TableRow(
                [
                    [Code(names[key].name)],
                    [say("input" if isinstance(names[key].spec, Input) else "rule")],
                    [self.style.label(key), *(part for tag in self.style.basis(key) for part in (" ", tag))],
                ]
            )
            for key in keys
        ]
        return [Table([], rows, "lll")]

    def chapter(self, keys: list[str]) -> list[Block]:
        specs = {key: self.style.rules.names[key].spec for key in keys}
        inputs = [self.input(key, spec) for key, spec in specs.items() if isinstance(spec, Input)]
        return [*inputs, *(self.rule(key, spec) for key, spec in specs.items() if isinstance(spec, Rule))]

    def unit(self, unit: Unit) -> str:
        say = self.style.say
        if isinstance(unit, Like):
            return say("unit_like", name=unit.like.name) + (f" / {units.pretty(unit.per)}" if unit.per else "")
        if isinstance(unit, By):
            groups: dict[str, list[str]] = {}
            for option, each in unit.units.items():
                groups.setdefault(self.unit(each), []).append(say("otherwise") if option == "otherwise" else option)
            choices = "; ".join(f"{', '.join(options)}: {text}" for text, options in groups.items())
            return say("unit_by", name=unit.by.name, choices=choices)
        return units.pretty(unit) or "–"

    def entry(self, key: str, tags: list[Tag], body: list[Block]) -> Entry:
        style, definition = self.style, self.style.rules.names[key]
        spec = definition.spec
        if spec.unit:
            body.append(Paragraph([style.say("unit_is", unit=self.unit(spec.unit))], "quiet"))
        if spec.note:
            body.append(Paragraph([spec.note(style.lang)], "quiet"))
        return Entry(key, style.label(key), definition.name, tags, style.citation(spec.cite), body)

    def input(self, key: str, spec: Input) -> Entry:
        style, say = self.style, self.style.say
        line: list[Inline] = [Math(style.symbol(key)), " "] if style.is_number(key) else []
        line.append(say("type_integer" if spec.integer else f"type_{spec.type or spec.kind}"))
        line += [
            f", {sign.replace('>=', '≥').replace('<=', '≤')} {limit.span.text}" for sign, _, limit in spec.limits()
        ]
        body: list[Block] = [Paragraph(line)]
        if spec.one_of:
            rows = [
                TableRow([[Code(option)], [label(style.lang)] if label else []])
                for option, label in spec.one_of.items()
            ]
            body.append(Table([], rows, "ll"))
        if spec.default:
            default = (
                Code(spec.default.text) if isinstance(spec.default, Option) else style.math(spec.default, self.link)
            )
            body.append(Paragraph(say.line("default_is", value=[default])))
        body += [Paragraph(say.line("keeps", condition=[style.math(each, self.link)])) for each in spec.keep]
        return self.entry(key, [Tag(say("input")), *([Tag(say("optional"))] if spec.optional else [])], body)

    def rule(self, key: str, rule: Rule) -> Entry:
        style, say = self.style, self.style.say
        statement = Statement(style, key, self.link, self.is_marked)
        body = statement.blocks(rule)
        if rule.round:
            body.append(Paragraph([rounding(style, rule.round)]))
        conditions: list[tuple[str, Line, str]] = [
            *(("requires", [statement.math(r.that)], r.message(style.lang) if r.message else "") for r in rule.require),
            *(
                ("warns_when" if w.when else "warns_unless", [statement.math(w.condition)], w.message(style.lang))
                for w in rule.warn
            ),
        ]
        body += [
            Paragraph(say.line(how, condition=condition, message=message)) for how, condition, message in conditions
        ]
        return self.entry(key, style.basis(key), body)
