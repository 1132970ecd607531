"""How one standard's names, formulas and citations are written in one language."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import permutations
from string import Formatter
from typing import TypeVar

from kijun.formula import tree
from kijun.formula.boxes import Box, Words, symbol
from kijun.formula.layout import lay_out
from kijun.formula.tree import Name, Node
from kijun.language import wording
from kijun.report.document import Inline, Line, Link, Math, Tag
from kijun.rules.fields import Citation
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet

T = TypeVar("T")
Linker = Callable[[Name], str | None]


@dataclass(frozen=True)
class Wording:
    lang: str

    def __call__(self, key: str, /, **parts: object) -> str:
        return wording(self.lang)[key].format(**parts)

    def in_order(self, old: T, new: T) -> list[T]:
        """As an old/new table has them in this language: a Japanese one puts the new on the left."""
        return [new, old] if self("first_side") == "new" else [old, new]

    def line(self, key: str, /, **parts: Line) -> list[Inline]:
        """A sentence with maths or links in it."""
        line: list[Inline] = []
        for text, name, _, _ in Formatter().parse(wording(self.lang)[key]):
            line += [text, *([] if name is None else [parts[name]] if isinstance(parts[name], str) else parts[name])]
        return line


class References:
    """The works that a document cites, numbered as they first appear."""

    def __init__(self) -> None:
        self.cited: dict[tuple[object, ...], tuple[int, RuleSet, str]] = {}

    def number(self, rules: RuleSet, source: str) -> int:
        identity = tuple(dict(rules.layers.sources[source]).values())
        return self.cited.setdefault(identity, (len(self.cited) + 1, rules, source))[0]


@dataclass(frozen=True)
class Style:
    rules: RuleSet
    say: Wording
    references: References

    @property
    def lang(self) -> str:
        return self.say.lang

    def label(self, key: str) -> str:
        definition = self.rules.names[key]
        return definition.spec.label(self.lang) if definition.spec.label else definition.name

    def is_number(self, key: str) -> bool:
        return self.rules.shapes.of_key[key].kind == "number"

    def symbol(self, key: str, link: str | None = None) -> Box:
        definition = self.rules.names[key]
        if not definition.spec.symbol and not self.is_number(key):
            return Words(self.label(key))
        return symbol(definition.spec.symbol or definition.last_name, link)

    def word(self, key: str, value: bool | str) -> str:
        """A flag or an option."""
        if isinstance(value, bool):
            return self.say("yes" if value else "no")
        label = (self.rules.names[key].spec.one_of or {}).get(value)
        return label(self.lang) if label else value

    def box(self, node: Node, link: Linker) -> Box:
        owners = self._owners(node) if self.say("options_as") == "labels" else {}

        def spell(each: Node) -> Box:
            match each:
                case Name():
                    return self.symbol(self.rules.keys[each], link(each))
                case tree.IsGiven():
                    return Words(self.say("is_given", name=self.label(self.rules.keys[each.name])))
                case tree.Not(operand=tree.IsGiven(name=name)):
                    return Words(self.say("is_not_given", name=self.label(self.rules.keys[name])))
                case tree.Flag():
                    return Words(self.say("yes" if each.value else "no"))
                case tree.Option():
                    return Words(self.word(owners[each], each.text) if each in owners else each.text)
                case tree.Logic():
                    return Words(f" {self.say(each.sign)} ")
            return Words(f"{self.say('not')} ")

        return lay_out(node, spell)

    def _owners(self, root: Node) -> dict[Node, str]:
        """The key of the name that each part of a formula is compared with, or replaces."""
        found = dict[Node, str]()
        for node in tree.walk(root):
            if isinstance(node, tree.Call):
                found |= {value: self.rules.keys[name] for name, value in node.replacements}
            elif isinstance(node, tree.Compare):
                found |= {
                    one: self.rules.keys[other]
                    for one, other in permutations(node.operands[:2])
                    if isinstance(other, Name)
                }
        return found

    def math(self, node: Node, link: Linker) -> Math:
        return Math(self.box(node, link))

    def citation(self, cite: Citation | None) -> Line:
        if not cite:
            return ()
        number = self.references.number(self.rules, cite.source)
        return [Link(f"[{number}]", f"reference:{number}"), *([f" {cite.at(self.lang)}"] if cite.at else [])]

    def basis(self, key: str) -> list[Tag]:
        spec = self.rules.names[key].spec
        if not isinstance(spec, Rule) or spec.basis == "printed":
            return []
        return [Tag(self.say(spec.basis), "bad" if spec.basis == "unconfirmed" else "caution")]
