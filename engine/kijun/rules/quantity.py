"""What rules and inputs have in common, and inputs themselves."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import PlainValidator

from kijun import units
from kijun.faults import error
from kijun.formula import tree
from kijun.formula.parse import is_name
from kijun.language import Text
from kijun.located import place_of
from kijun.numeric import compare
from kijun.rules.fields import Citation, Formula, Reference, Result, name, number_node
from kijun.rules.kinds.body import Use
from kijun.rules.unit import UnitField, known_unit
from kijun.schema import Model, Prose, Raw, Several, Switch, Whole, Word, text, word

_RECORD = {"time": "s", "acceleration": "gal"}


def options(value: Any) -> dict[str, Text | None]:
    """A list of options, or each option with its label."""
    if not isinstance(value, list | dict) or not value:
        raise error("expected a list of options", place_of(value))
    found: dict[str, Text | None] = {}
    for option in value:
        if word(option) in found:
            raise error(f"the option `{option}` is listed twice", place_of(option))
        found[str(option)] = text(value[option]) if isinstance(value, dict) and value[option] else None
    return found


def _limit(value: Any) -> tree.Number | tree.Name:
    return name(value) if is_name(word(value)) else number_node(value)


Limit = Annotated[tree.Number | tree.Name, PlainValidator(_limit)]


class Quantity(Model):
    label: Prose | None = None
    symbol: Word | None = None
    unit: UnitField = ""
    note: Prose | None = None
    one_of: Annotated[dict[str, Text | None], PlainValidator(options)] | None = None
    min: Limit | None = None
    above: Limit | None = None
    max: Limit | None = None
    below: Limit | None = None
    integer: Switch = False
    columns: dict[Word, Raw] | None = None
    fields: dict[Word, Raw] | None = None
    rows_shown: Whole | None = None
    tabulate: Several[Reference] = ()
    """The rules that a sheet prints beside a table's columns, and which columns if a method made it."""

    @property
    def compound(self) -> str | None:
        """`table` if it has columns, and `group` if it has only fields."""
        return "table" if self.columns else "group" if self.fields else None

    def limits(self) -> Iterator[tuple[str, str, tree.Number | tree.Name]]:
        """What a given value must respect: the comparison, its words and the limit."""
        for sign, words, limit in (
            (">=", "at least", self.min),
            (">", "above", self.above),
            ("<=", "at most", self.max),
            ("<", "below", self.below),
        ):
            if limit:
                yield sign, words, limit

    def check_limits(self, fixed: tree.Node | None) -> None:
        """A default or a `value` must be one that could be given."""
        sign_of = -1 if isinstance(fixed, tree.Negate) else 1
        number = fixed.operand if isinstance(fixed, tree.Negate) else fixed
        if fixed and isinstance(number, tree.Number) and not number.angle:
            for sign, words, limit in self.limits():
                if isinstance(limit, tree.Number) and not compare(
                    np.array(sign_of * number.value), sign, np.array(limit.value)
                ):
                    raise error(f"this must be {words} {limit.digits}", fixed.span.place)

    def uses(self) -> Iterator[Use]:
        raise NotImplementedError


class Input(Quantity):
    type: Literal["number", "option", "flag", "table", "record", "section"] | None = None
    default: Result | None = None
    optional: Switch = False
    cite: Citation | None = None
    keep: Several[Formula] = ()
    if_empty: Prose | None = None
    if_unkept: Prose | None = None
    skip_without: Several[Word] = ()

    @property
    def kind(self) -> str:
        if self.type in ("record", "section"):
            return "table"
        if self.type or self.compound or self.one_of:
            return self.type or self.compound or "option"
        return "flag" if isinstance(self.default, tree.Flag) else "number"

    def verify(self) -> None:
        numeric = {"unit", "min", "above", "max", "below", "integer"}
        own = {
            "number": numeric,
            "option": {"one_of"},
            "flag": set(),
            "group": {"fields"},
            "table": {"columns", "keep", "if_empty", "if_unkept", "skip_without", "rows_shown", "tabulate"},
        }
        foreign = set().union(*own.values()) - own[self.kind] | ({"default"} if self.compound else set())
        foreign -= {"fields"} if self.type == "section" else set()
        for key in sorted(foreign & self.model_fields_set):
            raise error(f"an input of type `{self.kind}` takes no `{key}`", self.place)
        for kind, key in (("option", "one_of"), ("table", "columns")):
            if self.kind == kind and not getattr(self, key):
                raise error(f"an input of type `{kind}` needs `{key}`", self.place)
        for column in (column for column in self.skip_without if column not in (self.columns or ())):
            raise error(f"the table has no column `{column}`", place_of(column))
        if self.type == "section" and (self.keep or "base" not in (self.fields or ())):
            raise error("a section has the field `base`, and no `keep`", self.place)
        if self.type == "record":
            self._verify_record()
        self.check_limits(self.default)
        if self.rows_shown is not None and self.rows_shown < 1:
            raise error("`rows_shown` must be at least 1", self.place)

    def _verify_record(self) -> None:
        own = {
            name: each.get("unit") if isinstance(each, dict) else None for name, each in (self.columns or {}).items()
        }
        is_fit = own.keys() == _RECORD.keys() and all(
            isinstance(unit, str) and units.converts(known_unit(unit), _RECORD[name]) for name, unit in own.items()
        )
        if not is_fit or self.keep:
            hint = "write `columns: {time: {unit: s}, acceleration: {unit: gal}}`"
            raise error("a record has the columns `time` and `acceleration`, and no `keep`", self.place, hint)

    def uses(self) -> Iterator[Use]:
        if self.default:
            yield Use(self.default, "result")
        yield from (Use(condition, "condition") for condition in self.keep)
