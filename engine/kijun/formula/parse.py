"""The closed grammar of formulas. Nothing here, or anywhere else, evaluates a user's text as code.

either     = both {"or" both}
both       = negation {"and" negation}
negation   = "not" negation | comparison
comparison = sum {("<" | "<=" | ">" | ">=" | "==" | "!=") sum}
sum        = product {("+" | "-") product}
product    = signed {("*" | "/") signed}
signed     = ("-" | "+") signed | power
power      = atom [("^" | "**") signed]
atom       = number ["deg" | "rad"] | "text" | name | name "(" arguments ")" | "(" either ")"
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from kijun.faults import InputError, error, suggest
from kijun.formula import tree
from kijun.formula.functions import FUNCTIONS, REDUCTIONS
from kijun.formula.tree import Node, Span
from kijun.limits import DEEPEST_BRACKETS, DEEPEST_FORMULA, LONGEST_FORMULA, LONGEST_NUMBER
from kijun.located import place_of
from kijun.numeric import NUMBER, narrow, parse_number

KEYWORDS = frozenset({"and", "or", "not", "true", "false", "pi"})

_SPLIT = "split it into several rules"
_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
_SIGNS = {"**": "^", "×": "*", "·": "*", "≤": "<=", "≥": ">=", "≠": "!="}
_TOKEN = re.compile(
    rf"""(?P<number>{NUMBER})|(?P<text>"[^"]*"|'[^']*')|(?P<sign>\*\*|[<>=!]=|[-+*/^<>=(),×·≤≥≠°])""",
)
_ADVICE = {
    "log": "write `ln` or `log10`",
    "pow": "write `a ^ b`",
} | dict.fromkeys(("round", "ceil", "floor"), "use the rule's `round` key")


@dataclass(frozen=True)
class _Token:
    kind: str
    text: str
    span: Span


def is_name(text: str) -> bool:
    return text.isidentifier() and "·" not in text and text not in KEYWORDS


def parse(formula: str) -> Node:
    if len(formula) > LONGEST_FORMULA:
        raise error(f"the formula is over {LONGEST_FORMULA:,} characters long", place_of(formula), _SPLIT)
    parser = _Parser(formula)
    node = parser.either()
    if parser.next.kind != "end":
        raise parser.unexpected()
    level = [node]
    for _ in range(DEEPEST_FORMULA):
        level = [child for parent in level for child in parent.children]
    if level:
        raise error(f"the formula is over {DEEPEST_FORMULA} operations deep", node.span.place, _SPLIT)
    return node


def _tokens(formula: str) -> list[_Token]:
    text, tokens, at = narrow(formula), [], 0
    while at < len(text):
        if text[at].isspace():
            at += 1
            continue
        if match := _TOKEN.match(text, at):
            kind, end = str(match.lastgroup), match.end()
        elif text[at].isidentifier():
            kind, end = "name", at + 1
            while (is_name("_" + text[end : end + 1]) and end < len(text)) or _continues(text, end):
                end += 1
        else:
            hint = "the quote is never closed" if text[at] in "\"'" else "formulas are arithmetic, not program code"
            raise error(f"`{formula[at]}` has no meaning in a formula", Span(formula, at, at + 1).place, hint)
        written = text[at:end] if kind in ("number", "sign") else formula[at:end]
        tokens.append(_Token(kind, _SIGNS.get(written, written), Span(formula, at, end)))
        at = end
    return [*tokens, _Token("end", "", Span(formula, len(text), len(text)))]


def _continues(text: str, at: int) -> bool:
    return text[at : at + 1] == "." and text[at + 1 : at + 2].isidentifier()


class _Parser:
    def __init__(self, formula: str) -> None:
        self.formula = formula
        self.tokens = _tokens(formula)
        self.at = 0
        self.nesting = 0

    @property
    def next(self) -> _Token:
        return self.tokens[self.at]

    def take(self, *texts: str) -> str | None:
        if self.next.text not in texts:
            return None
        self.at += 1
        return self.tokens[self.at - 1].text

    def since(self, first: _Token) -> Span:
        return Span(self.formula, first.span.start, self.tokens[self.at - 1].span.end)

    def unexpected(self) -> InputError:
        token = self.next
        if token.kind == "end":
            return error("the formula ends too soon", token.span.place, "a value or a closing bracket is missing")
        hint = ""
        if token.text == "=":
            hint = "write `==` to compare; a formula is only the right-hand side"
        elif token.text in ("if", "else"):
            hint = "write a choice as `cases`"
        elif self.at and (token.kind in ("name", "number") or token.text == "("):
            after_number = self.tokens[self.at - 1].kind == "number" and token.kind == "name"
            hint = "write `*` to multiply" + ("; a unit goes under `unit`" if after_number else "")
        return error(f"unexpected `{token.span.text}` in the formula", token.span.place, hint)

    def nested(self, rule: Callable[[], Node]) -> Node:
        self.nesting += 1
        if self.nesting > DEEPEST_BRACKETS:
            raise error(f"the formula is nested over {DEEPEST_BRACKETS} deep", self.next.span.place, _SPLIT)
        node = rule()
        self.nesting -= 1
        return node

    def chain(self, kind: type[tree.Pair], operand: Callable[[], Node], *signs: str) -> Node:
        first, node = self.next, operand()
        while sign := self.take(*signs):
            node = kind(node, sign, operand(), span=self.since(first))
        return node

    def either(self) -> Node:
        return self.chain(tree.Logic, lambda: self.chain(tree.Logic, self.negation, "and"), "or")

    def negation(self) -> Node:
        first = self.next
        if self.take("not"):
            return tree.Not(self.nested(self.negation), span=self.since(first))
        operands, signs = [self.sum()], []
        while sign := self.take(*_COMPARISONS):
            signs.append(sign)
            operands.append(self.sum())
        return tree.Compare(tuple(operands), tuple(signs), span=self.since(first)) if signs else operands[0]

    def sum(self) -> Node:
        return self.chain(tree.Binary, lambda: self.chain(tree.Binary, self.signed, "*", "/"), "+", "-")

    def signed(self) -> Node:
        first = self.next
        if sign := self.take("-", "+"):
            operand = self.nested(self.signed)
            return tree.Negate(operand, span=self.since(first)) if sign == "-" else operand
        base = self.atom()
        return tree.Binary(base, "^", self.nested(self.signed), span=self.since(first)) if self.take("^") else base

    def atom(self) -> Node:
        token = self.next
        if self.take("("):
            node = self.nested(self.either)
            self.close()
            return node
        if token.kind in ("sign", "end") or token.text in ("and", "or", "not"):
            raise self.unexpected()
        self.at += 1
        if token.kind == "number":
            if parse_number(token.text) is None:
                is_large = len(token.text) <= LONGEST_NUMBER and float(token.text)
                what = f"`{token.text}` is too large a number" if is_large else "this number has too many digits"
                raise error(what, token.span.place)
            angle = self.take("deg", "rad", "°")
            return tree.Number(token.text, "deg" if angle == "°" else angle, span=self.since(token))
        if token.kind == "text":
            return tree.Option(token.text[1:-1], span=token.span)
        if token.text in KEYWORDS:
            return tree.Pi(span=token.span) if token.text == "pi" else tree.Flag(token.text == "true", span=token.span)
        if not self.take("("):
            return tree.Name(token.text, span=token.span)
        is_call = self.next.kind == "name" and self.tokens[self.at + 1].text == "="
        return self.call(token) if is_call else self.function(token)

    def close(self) -> None:
        if not self.take(")"):
            raise self.unexpected()

    def call(self, rule: _Token) -> Node:
        replacements: list[tuple[tree.Name, Node]] = []
        while not replacements or self.take(","):
            name = self.next
            if name.kind != "name" or self.tokens[self.at + 1].text != "=":
                raise error("expected `name=value`", name.span.place, "a call names each value that it replaces")
            self.at += 2
            replacements.append((tree.Name(name.text, span=name.span), self.nested(self.either)))
        self.close()
        return tree.Call(tree.Name(rule.text, span=rule.span), tuple(replacements), span=self.since(rule))

    def function(self, token: _Token) -> Node:
        name, known = token.text, [*FUNCTIONS, *REDUCTIONS, "given"]
        if name not in known:
            near = suggest(name, known)
            hint = _ADVICE.get(name) or (
                near if "?" in near else "write `*` to multiply, or `rule(name=value)` to call"
            )
            raise error(f"no function is called `{name}`", token.span.place, hint)
        arguments = [self.nested(self.either)]
        while self.take(","):
            arguments.append(self.nested(self.either))
        self.close()
        span, first = self.since(token), arguments[0]
        if name == "given":
            if len(arguments) > 1 or not isinstance(first, tree.Name):
                raise error("`given` takes one name", span.place)
            return tree.IsGiven(first, span=span)
        if name in REDUCTIONS and len(arguments) == 1:
            return tree.Reduce(first, name, span=span)
        arity = FUNCTIONS[name].arity if name in FUNCTIONS else 1
        if arity not in (None, len(arguments)):
            raise error(f"`{name}` takes {arity} value{'s' * (arity != 1)}, not {len(arguments)}", span.place)
        return tree.Apply(name, tuple(arguments), span=span)
