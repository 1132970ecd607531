"""`method`: a call into a numerical method, which may take rules as functions."""

from collections.abc import Iterator
from functools import cached_property
from typing import Literal

import numpy as np
from pydantic import Field

from kijun.faults import error, suggest
from kijun.formula.tree import Call, Node, Points
from kijun.language import phrase
from kijun.located import place_of
from kijun.methods import METHODS
from kijun.methods.method import Made, Method, RefusedError
from kijun.numeric import Array
from kijun.rules.fields import Reference, formula, name
from kijun.rules.kinds.arguments import Arguments
from kijun.rules.kinds.body import Body, Use, Work
from kijun.schema import Model, Raw, Several, Word, build, several
from kijun.values import Value, any_row, constant

_ROLES: dict[str, Literal["number", "column", "flags", "section"]] = {
    "column": "column",
    "flags": "flags",
    "section": "section",
}
_RULES = ("function", "curve", "objective")


class Function(Model):
    rule: Reference
    of: Several[Reference]
    skip: Several[Word] = ()
    """For a search, the rules whose refusal only rules out one point."""


class MethodCall(Body):
    use: Word
    given: dict[Word, Raw] = Field(alias="with")

    @property
    def method(self) -> Method:
        if self.use not in METHODS:
            raise error(f"no method is called `{self.use}`", place_of(self.use), suggest(self.use, METHODS))
        return METHODS[self.use]

    @cached_property
    def arguments(self) -> dict[str, Node]:
        parameters = self.method.parameters
        for key in self.given:
            if key not in parameters:
                raise error(f"`{self.use}` takes no `{key}`", place_of(key), suggest(key, parameters))
        found: dict[str, Node] = {}
        for key, parameter in parameters.items():
            if self.given.get(key) is None:
                raise error(f"`{self.use}` needs `{key}`", place_of(self.use))
            if parameter.takes in _RULES:
                function = build(Function, self.given[key])
                if len(function.of) != parameter.variables:
                    raise error(f"`of` must list {parameter.variables} here", function.place)
                found[key] = Call(
                    function.rule, tuple((each, Points()) for each in function.of), span=function.rule.span
                )
            else:
                found[key] = (name if parameter.takes == "section" else formula)(self.given[key])
        return found

    def verify(self) -> None:
        _ = self.arguments

    def uses(self) -> Iterator[Use]:
        for key, parameter in self.method.parameters.items():
            role = _ROLES.get(parameter.takes, "number")
            yield Use(self.arguments[key], role, parameter.unit, is_apart=key != self.method.rows_of)

    def evaluate(self, work: Work, mask: Array) -> Value:
        own = Arguments(work, any_row(mask), self.use)
        own.skipped = {
            name for each in self.given.values() if isinstance(each, dict) for name in several(each.get("skip"))
        }
        values = {key: own.read(key, each, self.arguments[key]) for key, each in self.method.parameters.items()}
        if not own.alive.any():
            return Value(constant(np.nan).data, own.stops)
        try:
            with np.errstate(all="ignore"):
                found = self.method.compute(**values)
        except RefusedError as caught:
            own.refuse(own.alive, caught.message, is_for_want=True)
            return Value(constant(np.nan).data, own.stops)
        if isinstance(found, Made):
            work.made(found)
            for where, message in found.refusals:
                own.refuse(where, message)
            return Value(found.kept, own.stops)
        data = own.spread(str(self.method.rows_of), np.atleast_2d(found))
        own.refuse(any_row(~np.isfinite(data)), phrase("method_undefined", method=self.use))
        return Value(data, own.stops)
