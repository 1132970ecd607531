"""A rule: one kind of body, its citation, and the conditions and rounding that any rule may have."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any

from kijun import units
from kijun.faults import Place, error, suggest
from kijun.formula.tree import Node
from kijun.located import place_of
from kijun.numeric import Array, Direction, parse_number, round_figures, round_to
from kijun.rules.fields import Basis, Citation, Formula, Numeral
from kijun.rules.kinds.bands import Bands
from kijun.rules.kinds.body import Body, Use
from kijun.rules.kinds.cases import Cases
from kijun.rules.kinds.check import Check
from kijun.rules.kinds.formula import Constant, Expression
from kijun.rules.kinds.interpolate import Interpolate
from kijun.rules.kinds.method import MethodCall
from kijun.rules.kinds.pick import Pick
from kijun.rules.kinds.solve import Solve
from kijun.rules.kinds.table import Table
from kijun.rules.quantity import Quantity
from kijun.rules.unit import known_unit
from kijun.schema import Model, Prose, Raw, Real, Several, Switch, Whole, Word, one_of_keys

KINDS = ("value", "formula", "cases", "bands", "table", "interpolate", "pick", "solve", "method", "check")


class Requirement(Model):
    that: Formula
    message: Prose | None = None

    @classmethod
    def shorthand(cls, data: Any) -> Any:
        return {"that": data} if isinstance(data, str) else data


class Caution(Model):
    when: Formula | None = None
    unless: Formula | None = None
    message: Prose

    @cached_property
    def condition(self) -> Node:
        condition: Node = getattr(self, one_of_keys(self, ("when", "unless"), "a warning"))
        return condition

    def verify(self) -> None:
        _ = self.condition


class Rounding(Model):
    places: Whole | None = None
    figures: Whole | None = None
    to: Numeral | None = None
    direction: Direction = "nearest"

    @classmethod
    def shorthand(cls, data: Any) -> Any:
        if isinstance(data, str) and (parse_number(data) or 0) % 1:
            raise error("`round` counts decimal places", hint=f"for a multiple, write {{to: {data}}}")
        return {"places": data} if isinstance(data, str) else data

    def verify(self) -> None:
        one_of_keys(self, ("places", "figures", "to"), "`round`")
        if abs(self.places or 0) > 15 or (self.figures is not None and not 1 <= self.figures <= 15):
            raise error("a number has from 1 to 15 digits to round to", self.place)
        if self.to and not 1e-15 <= self.to.value <= 1e15:
            raise error("`to` must be above zero, between 1e-15 and 1e15", self.to.span.place)

    def apply(self, values: Array) -> Array:
        if self.figures:
            return round_figures(values, self.figures, self.direction)
        step = Fraction(self.to.digits) if self.to else Fraction(10) ** -(self.places or 0)
        return round_to(values, step, self.direction)


class Example(Model):
    given: dict[Word, Raw] = {}  # noqa: RUF012  (pydantic copies it)
    expect: Several[Word] | None = None
    within: Real | None = None
    refused: Switch | None = None
    warns: Switch = False
    cite: Citation | None = None
    note: Prose | None = None

    def verify(self) -> None:
        if (self.expect is None) != bool(self.refused):
            raise error("an example has either `expect` or `refused: true`", self.place)


def _check_parts(key: str, own: Mapping[str, Any], offered: Mapping[str, str], place: Place | None) -> None:
    """A rule's columns and fields are those of its method, in the method's units."""
    for name, written in own.items():
        if name not in offered:
            hint = suggest(name, offered) if offered else "only some methods give them"
            raise error(f"`{name}` is not among the {key} that this rule can give", place_of(name) or place, hint)
        stated = written if isinstance(written, dict) else {}
        if offered[name] == "flag" and stated.get("type") != "flag":
            raise error(f"`{name}` needs `type: flag`", place_of(name))
        unit = stated.get("unit", "")
        if offered[name] != "flag" and not (isinstance(unit, str) and units.converts(offered[name], known_unit(unit))):
            raise error(f"`{name}` needs a unit such as `{offered[name] or '-'}`", place_of(name))


class Rule(Quantity):
    cite: Citation
    basis: Basis = "printed"
    empirical: Switch = False

    value: Constant | None = None
    formula: Expression | None = None
    cases: Cases | None = None
    bands: Bands | None = None
    table: Table | None = None
    interpolate: Interpolate | None = None
    pick: Pick | None = None
    solve: Solve | None = None
    method: MethodCall | None = None
    check: Check | None = None

    require: Several[Requirement] = ()
    warn: Several[Caution] = ()
    round: Rounding | None = None
    examples: Several[Example] = ()

    @cached_property
    def body(self) -> Body:
        body: Body = getattr(self, one_of_keys(self, KINDS, "a rule"))
        return body

    def verify(self) -> None:
        self.check_limits(self.body.node if isinstance(self.body, Constant) else None)
        method = self.method.method if self.method else None
        for key, own, offered in (
            ("columns", self.columns, method and method.columns),
            ("fields", self.fields, method and method.fields),
        ):
            _check_parts(key, own or {}, offered or {}, self.place)
        if method and not method.rows_of and not (self.columns if method.columns else self.fields):
            key = "columns" if method.columns else "fields"
            raise error(
                f"list the `{key}` to take from this method", self.place, suggest("", method.columns or method.fields)
            )

    def uses(self) -> Iterator[Use]:
        yield from (Use(requirement.that, "guard") for requirement in self.require)
        yield from self.body.uses()
        yield from (Use(caution.condition, "guard") for caution in self.warn)
