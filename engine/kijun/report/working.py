"""The working of one step: formula, numbers and result, and why its row or branch was taken."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from kijun import units
from kijun.evaluate.trace import Step
from kijun.formula import tree
from kijun.formula.boxes import Box, Fraction, Words
from kijun.formula.layout import number
from kijun.formula.tree import Name, Node
from kijun.language import Text
from kijun.numeric import show
from kijun.report.digits import FIGURES, Digits, is_numeric
from kijun.report.document import Block, Equation, Inline, Line, Math, Paragraph, Strong, Tag, joined
from kijun.report.statement import Statement, rounding
from kijun.report.style import Style
from kijun.rules.kinds.cases import Cases
from kijun.rules.kinds.check import Check
from kijun.rules.kinds.grid import Grid
from kijun.rules.kinds.interpolate import Interpolate
from kijun.rules.kinds.method import MethodCall
from kijun.rules.kinds.pick import Pick
from kijun.rules.kinds.solve import Solve
from kijun.rules.rule import Rule

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


@dataclass(frozen=True)
class Working:
    style: Style
    digits: Digits
    anchors: Mapping[Step, str]
    step: Step
    in_full: bool
    """Whether to print every branch, as for a rule that a method takes as a function."""

    def link(self, name: Name) -> str | None:
        """To the step that gave the name its value here."""
        step, key = self.step, self.style.rules.keys[name]
        calls = (linked for node, linked in step.links.items() if isinstance(node, tree.Call) and node.rule is name)
        linked = (
            step.links.get(name) or next(calls, None) or next((s for s in step.links.values() if s.key == key), None)
        )
        return self.anchors.get(linked) if linked else None

    def box(self, node: Node) -> Box:
        return self.style.box(node, self.link)

    @property
    def statement(self) -> Statement:
        chosen = {node for node, _ in self.step.chosen}

        def is_taken(node: Node) -> bool:
            seen = self.step.seen.get(node)
            return node in chosen or bool(seen and seen.data.dtype.kind == "b" and (seen.data & seen.known).any())

        return Statement(self.style, self.step.key, self.link, is_taken)

    def blocks(self) -> list[Block]:
        step, spec = self.step, self.step.definition.spec
        if not step.is_wanted:
            return self.statement.blocks(spec) if isinstance(spec, Rule) else []
        if step.origin == "given" and not step.chosen:
            return self.result(None)
        if not isinstance(spec, Rule):
            return self.chosen()
        match body := spec.body:
            case Cases():
                return self.cases(body)
            case Grid():
                return [*self.statement.blocks(spec), *self.chosen(self.deciding())]
            case Interpolate():
                return [*self.statement.blocks(spec), *self.chosen()]
            case Check():
                return self.check(body)
            case MethodCall() if spec.compound:
                return self.statement.blocks(spec)
            case Pick():
                return [
                    *self.result(None),
                    *(
                        replace(each, tone="reason")
                        for each in self.statement.blocks(spec)
                        if isinstance(each, Paragraph)
                    ),
                ]
            case Solve() | MethodCall():
                return [*self.statement.blocks(spec), *self.result(None), *self.solved(body)]
        return self.chosen()

    def deciding(self) -> list[Node]:
        """The conditions that chose the row or branch."""
        step, spec = self.step, self.step.definition.spec
        body = spec.body if isinstance(spec, Rule) else None
        if isinstance(body, Grid):
            return [each for each in (*body.conditions, *body.columns.values()) if step.see(each)]
        branches = body.branches if isinstance(body, Cases) else ()
        return [branch.when for branch in branches if branch.when and step.see(branch.when) is not None]

    def unmet(self) -> list[Node]:
        spec = self.step.definition.spec
        return (
            [each.that for each in spec.require if self.step.see(each.that) is False] if isinstance(spec, Rule) else []
        )

    def chosen(self, conditions: Sequence[Node] = ()) -> list[Block]:
        """The formula that these conditions led to. A flag's own formula is one more reason."""
        node = next((node for node, where in self.step.chosen if where.at(self.step.row)), None)
        is_reason = node and not tree.is_literal(node) and not self.style.is_number(self.step.key)
        return [*self.result(node), *self.because([*conditions, node] if node and is_reason else conditions)]

    def cases(self, body: Cases) -> list[Block]:
        step, tried = self.step, self.deciding()
        if self.in_full or len(step.chosen) > 1:
            return [self.statement.cases(body), *self.chosen(tried)]
        taken = next((b for b in body.branches if not b.when or step.see(b.when) is not False), None)
        is_reached = taken and (not taken.when or step.see(taken.when))
        return [*self.chosen(tried), *self.note(taken.note if taken and is_reached else None)]

    def note(self, note: Text | None) -> list[Block]:
        return [Paragraph([note(self.style.lang)], "quiet")] if note else []

    def result(self, node: Node | None) -> list[Block]:
        """The formula that gave the value, if there is one, and the value."""
        step, style = self.step, self.style
        has_value = step.see(node) is not None if node else not step.stop
        if not style.is_number(step.key):
            return [Paragraph([Strong(style.word(step.key, step.reached))])] if has_value else []
        symbol, unit = style.symbol(step.key), units.pretty(step.unit)
        if not has_value:
            return [Equation([symbol, self.box(node)])] if node else []
        text, spec = self.digits.text(step, step.row, step.reached), step.definition.spec
        if step.unrounded is None or not isinstance(spec, Rule) or not spec.round:
            return [Equation([symbol, *self.sides(node, text, self.digits.figures(step))], unit)]
        figures = self.digits.before_rounding(step)
        return [
            Equation([symbol, *self.sides(node, show(step.unrounded, figures), figures)]),
            Paragraph([rounding(style, spec.round)], "quiet"),
            Equation([symbol, number(text)], unit),
        ]

    def sides(self, node: Node | None, result: str, figures: int) -> list[Box]:
        """Formula, numbers and result, leaving out any that would repeat its neighbour."""
        sides = [] if node is None or tree.is_literal(node) else [self.box(node)]
        if node and sides and (isinstance(node, tree.ARITHMETIC) or node in self.step.scales):
            sides.append(self.box(self.digits.worked(self.step, node, result, figures)))
        return list(dict.fromkeys([*(side for side in sides if side != number(result)), number(result)]))

    def check(self, body: Check) -> list[Block]:
        step, say, unit = self.step, self.style.say, units.pretty(self.step.declared_unit)
        demand, capacity = step.whole(body.demand), step.whole(body.capacity)
        if demand is None or capacity is None:
            return [Paragraph([Math(self.box(tree.Compare((body.demand, body.capacity), ("<=",))))])]
        figures = self.digits.to_divide(step, demand, capacity)
        blocks: list[Block] = [
            Equation([Words(say(name)), *self.sides(node, show(value, figures), figures)], unit)
            for name, node, value in (("demand", body.demand, demand), ("capacity", body.capacity, capacity))
        ]
        if not step.stop:
            ratio = Fraction(number(show(demand, figures)), number(show(capacity, figures)))
            utilisation = self.digits.text(step, step.row, step.reached)
            exact = utilisation if step.unrounded is None else show(step.unrounded, self.digits.figures(step))
            blocks.append(Equation([Words(say("utilisation")), ratio, number(exact)], ""))
            if isinstance(spec := step.definition.spec, Rule) and spec.round:
                blocks.append(Paragraph([rounding(self.style, spec.round)], "quiet"))
                blocks.append(Equation([Words(say("utilisation")), number(utilisation)], ""))
            blocks.append(Paragraph([verdict(self.style, step.holds)]))
        return blocks

    def solved(self, body: Solve | MethodCall) -> list[Block]:
        """Both sides of the equation at its solution."""
        if not isinstance(body, Solve) or self.step.stop:
            return []
        blocks: list[Block] = [Paragraph([self.style.say("at_solution")], "quiet")]
        for side in body.equation.children:
            if not isinstance(side, Name) and not tree.is_literal(side):
                value = self.step.whole(side) or 0.0
                is_zero = any(tree.is_literal(other) and not self.step.see(other) for other in body.equation.children)
                blocks.append(
                    Equation([self.box(side), number("0")] if is_zero else self.sides(side, show(value), FIGURES))
                )
        return blocks

    def because(self, conditions: Sequence[Node]) -> list[Block]:
        facts = self.facts(conditions)
        return [Paragraph(self.style.say.line("because", facts=facts), "reason")] if facts else []

    def facts(self, conditions: Sequence[Node], only_numbers: bool = False) -> list[Inline]:
        """What was found when these conditions were tested, each put so that it is true."""
        lines = [
            tuple(line)
            for condition in conditions
            for node in self._deciding(condition)
            if not only_numbers or is_numeric(self.step, node)
            for line in self._facts(node)
        ]
        return joined(dict.fromkeys(lines), self.style.say("separator"))

    def _deciding(self, node: Node) -> Iterator[Node]:
        if self.step.see(node) is None:
            return
        if isinstance(node, tree.Logic) and self.step.see(node.right) is (node.sign == "or"):
            yield from self._deciding(node.right)
        elif isinstance(node, tree.Logic | tree.Not):
            for child in node.children:
                yield from self._deciding(child)
        else:
            yield node

    def _facts(self, node: Node) -> Iterator[Line]:
        step, style = self.step, self.style
        if isinstance(node, tree.IsGiven):
            name = style.label(style.rules.keys[node.name])
            yield [style.say("is_given" if step.see(node) else "is_not_given", name=name)]
        elif isinstance(node, tree.Compare) and is_numeric(step, node):
            numbers = self.digits.substitute(step, node, self.digits.to_compare(step, node, step.row), step.row)
            assert isinstance(numbers, tree.Compare)
            if not step.see(node) and len(node.signs) > 1:
                yield style.say.line(
                    "does_not_hold", condition=[Math(self.box(node))], numbers=[Math(self.box(numbers))]
                )
                return
            signs = node.signs if step.see(node) else (_OPPOSITE[node.signs[0]],)
            yield [Math(self.box(replace(node, signs=signs))), " (", Math(self.box(replace(numbers, signs=signs))), ")"]
        else:
            for each in node.children if isinstance(node, tree.Compare) else [node]:
                if isinstance(each, Name | tree.Call):
                    key = style.rules.keys[each if isinstance(each, Name) else each.rule]
                    yield [style.say("name_is", name=style.label(key), value=style.word(key, step.see(each)))]


def verdict(style: Style, is_met: bool) -> Tag:
    return Tag(style.say("holds"), "good") if is_met else Tag(style.say("fails"), "bad")
