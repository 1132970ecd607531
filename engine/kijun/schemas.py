"""JSON Schemas of rule and project files, for editors. They follow the models, shorthands included."""

from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from pydantic import BeforeValidator, PlainValidator

from kijun import schema as fields
from kijun.project.model import ProjectFile, Sweep, SweepRange
from kijun.rules.calculation import Calculation, Output
from kijun.rules.kinds import choice
from kijun.rules.kinds.bands import Band
from kijun.rules.kinds.cases import Branch, Cases
from kijun.rules.kinds.formula import Constant, Expression
from kijun.rules.kinds.table import TableRow
from kijun.rules.quantity import Input, Quantity, options
from kijun.rules.rule import KINDS, Requirement, Rounding, Rule
from kijun.rules.rulefile import ChapterFile, HeadFile
from kijun.rules.unit import UnitField
from kijun.version import FORMAT

Schema = dict[str, Any]

# kijun reads every scalar as text, and an editor's YAML does not.
_SCALAR: Schema = {"type": ["string", "number", "boolean"]}
_PROSE: Schema = {
    "anyOf": [_SCALAR, {"type": "object", "properties": {"en": _SCALAR, "ja": _SCALAR}, "additionalProperties": False}]
}
_CELL: Schema = {
    "anyOf": [_SCALAR, {"type": "object", "properties": {"refuse": _PROSE}, "additionalProperties": False}]
}
_BY_VALIDATOR: dict[object, Schema] = {
    fields.text: _PROSE,
    options: {"anyOf": [{"type": "array", "items": _SCALAR}, {"type": "object"}]},
    **{
        get_args(field)[1].func: shape
        for field, shape in (
            (fields.Real, {"type": "number"}),
            (fields.Whole, {"type": "integer"}),
            (fields.Switch, {"type": "boolean"}),
            (fields.Raw, {}),
            (choice.Cell, _CELL),
            (UnitField, {"type": ["string", "object"]}),
        )
    },
}
_BUILT_LATER: dict[tuple[type, str], Any] = {
    (ChapterFile, "inputs"): dict[str, Input | None],
    (ChapterFile, "rules"): dict[str, Rule],
    (HeadFile, "calculations"): dict[str, Calculation],
    (Quantity, "columns"): dict[str, Input | None],
    (Quantity, "fields"): dict[str, Input | None],
    (Sweep, "over"): dict[str, SweepRange | tuple[fields.Word, ...]],
}
"""Fields that a model takes as written, so that each entry can be checked on its own."""


class _Writer:
    def __init__(self) -> None:
        self.definitions: dict[str, Schema] = {}

    def of(self, hint: Any, is_field: bool = False) -> Schema:
        origin, arguments = get_origin(hint), get_args(hint)
        if origin is Annotated:
            for each in arguments[1:]:
                if isinstance(each, PlainValidator):
                    return _BY_VALIDATOR.get(each.func, _SCALAR)
                if isinstance(each, BeforeValidator):
                    return {"anyOf": [self.of(arguments[0]), self.of(get_args(arguments[0])[0])]}
            return self.of(arguments[0])
        if origin in (Union, UnionType):
            choices = [self.of(each) for each in arguments if not (is_field and each is type(None))]
            return choices[0] if len(choices) == 1 else {"anyOf": choices}
        if origin is Literal:
            return {"enum": list(arguments)}
        if origin is tuple:
            return {"type": "array", "items": self.of(arguments[0])}
        if origin is dict:
            return {"type": "object", "additionalProperties": self.of(arguments[1])}
        if hint is type(None):
            return {"type": "null"}
        if hint in (Expression, Constant):
            return _SCALAR
        if hint is Cases:
            return self.of(tuple[Branch, ...])
        if hint.__name__ not in self.definitions:
            self.definitions[hint.__name__] = {}
            self.definitions[hint.__name__] = self.model(hint)
        reference = {"$ref": f"#/definitions/{hint.__name__}"}
        return {"anyOf": [_SCALAR, reference]} if hint in (Requirement, Rounding, Output) else reference

    def model(self, model: type[fields.Model]) -> Schema:
        hints = get_type_hints(model, include_extras=True)
        hints |= {name: hint for (owner, name), hint in _BUILT_LATER.items() if issubclass(model, owner)}
        is_row = model in (Band, TableRow)
        own = {field.alias or name: name for name, field in model.model_fields.items()}
        own = {key: name for key, name in own.items() if not (is_row and name in ("cells", "keys"))}
        properties = {key: self.of(hints[name], is_field=True) for key, name in own.items()}
        found: Schema = {"type": "object", "properties": properties}
        found["additionalProperties"] = {"anyOf": [_CELL, {"type": "array", "items": _SCALAR}]} if is_row else False
        if required := [key for key, name in own.items() if model.model_fields[name].is_required()]:
            found["required"] = required
        if "format" in properties:
            properties["format"] = {"const": FORMAT}
        return found | ({"oneOf": [{"required": [kind]} for kind in KINDS]} if model is Rule else {})


def json_schema(kind: str) -> Schema:
    """`rules` is for a head file or an amendment, and `chapter` for a standard's other files."""
    writer = _Writer()
    models: dict[str, type[fields.Model]] = {"rules": HeadFile, "chapter": ChapterFile, "project": ProjectFile}
    top = writer.model(models[kind])
    head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"kijun {kind} file, format {FORMAT}"}
    return head | top | {"definitions": writer.definitions}
