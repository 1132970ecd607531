"""The base of every pydantic model of a user's file, its field types, and errors in the user's terms."""

import re
from collections.abc import Callable, Sequence
from typing import Annotated, Any, Self, TypeVar

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    PrivateAttr,
    ValidationError,
    model_validator,
)

from kijun.faults import Faults, InputError, Place, Source, error, faults_of, suggest
from kijun.language import LANGUAGES, Text
from kijun.located import Items, Pairs, parse_yaml, place_of, stop_if_many
from kijun.numeric import narrow, parse_number
from kijun.version import FORMAT

FLAGS = {"true": True, "false": False}


class Model(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True)

    _place: Place | None = PrivateAttr(default=None)

    @property
    def place(self) -> Place | None:
        return self._place

    @classmethod
    def shorthand(cls, data: Any) -> Any:
        """The full form of what a file may write more briefly."""
        return data

    def verify(self) -> None:
        """Raise an InputError if the fields do not fit together."""

    @model_validator(mode="wrap")
    @classmethod
    def _locate(cls, data: Any, handler: Callable[[Any], Self]) -> Self:
        if isinstance(data, cls):
            return data
        place, faults = place_of(data), Faults()
        full = cls.shorthand(data)
        if not isinstance(full, dict):
            raise error(f"expected `key: value` pairs, not {_describe(data)}", place)
        keys = [field.alias or name for name, field in cls.model_fields.items()]
        hints = {}
        for key in (key for key in full if key not in keys):
            hints[key] = suggest(key, keys)
            faults.add(f"unknown key `{key}`", place_of(key), hints[key])
            stop_if_many(faults)
        try:
            model = handler({key: value for key, value in full.items() if key in keys})
        except ValidationError as caught:
            for detail in _causes(caught):
                # A misspelt key is one fault, not also a missing key.
                if detail["type"] != "missing" or f"did you mean `{detail['loc'][-1]}`?" not in hints.values():
                    _explain(detail, full, place, faults)
                    stop_if_many(faults)
        faults.raise_any()
        model._place = place
        model.verify()
        return model


M = TypeVar("M", bound=Model)


def build(model: type[M], data: Any, place: Place | None = None, context: object = None) -> M:
    faults = Faults()
    try:
        return model.model_validate(data, context=context)
    except ValidationError as caught:
        for detail in caught.errors():
            _explain(detail, data, place_of(data) or place, faults)
    raise InputError(*faults.found)


def _causes(caught: ValidationError) -> list[Any]:
    """Without the complaint that a list is too short once its bad items are left out."""
    details = caught.errors()
    within = {detail["loc"][:length] for detail in details for length in range(len(detail["loc"]))}
    return [detail for detail in details if detail["type"] != "too_short" or detail["loc"] not in within]


def _explain(detail: Any, data: Any, place: Place | None, faults: Faults) -> None:
    for step in detail["loc"]:
        if isinstance(data, dict) and step in data:
            key = next(own for own in data if own == step)
            data, place = data[step], place_of(data[step]) or place_of(key) or place
        elif isinstance(data, list) and isinstance(step, int):
            data, place = data[step], place_of(data[step]) or place
    cause = detail.get("ctx", {}).get("error")
    if isinstance(cause, InputError):
        for fault in faults_of(cause):
            faults.found.append(fault if fault.place else type(fault)(fault.message, place, fault.hint))
    elif detail["type"] == "missing":
        faults.add(f"`{detail['loc'][-1]}` is missing", place)
    elif detail["type"] == "literal_error":
        choices = re.findall("'([^']*)'", detail["ctx"]["expected"])
        faults.add(f"{_describe(data)} is not one of the choices", place, suggest(str(data), choices))
    elif detail["type"] == "too_short":
        faults.add(f"at least {detail['ctx']['min_length']} must be listed here", place)
    elif detail["type"] == "too_long":
        faults.add(f"at most {detail['ctx']['max_length']} may be listed here", place)
    else:
        wanted = "`key: value` pairs" if detail["type"] == "dict_type" else "a list"
        faults.add(f"expected {wanted}, not {_describe(data)}", place)


def _describe(value: Any) -> str:
    if isinstance(value, str):
        return f"`{value}`"
    return "nothing" if value is None else "a list" if isinstance(value, list) else "`key: value` pairs"


def parse_file(source: Source, faults: Faults, what: str, versioned: bool = True) -> Pairs:
    """A file's top-level keys. The format is settled first, since a later one may have other keys."""
    data = parse_yaml(source, faults)
    if not isinstance(data, Pairs):
        found = "it is empty" if data is None else "it does not hold `key: value` pairs"
        raise error(f"this is not {what}: {found}", Place(source, 0))
    if versioned:
        if "format" not in data:
            raise error("`format` is missing", Place(source, data.place.start), f"begin with `format: {FORMAT}`")
        if narrow(str(data["format"])) != str(FORMAT):
            later = (parse_number(str(data["format"])) or 0) > FORMAT
            hint = "upgrade kijun to open this file" if later else f"write `format: {FORMAT}`"
            raise error(f"this kijun reads format {FORMAT}", place_of(data["format"]) or data.key_place("format"), hint)
    return data


def one_of_keys(model: Model, keys: Sequence[str], what: str) -> str:
    """Which one of these keys the model was given."""
    present = [key for key in keys if getattr(model, key) is not None]
    if len(present) != 1:
        found = f", not {' and '.join(f'`{key}`' for key in present)}" if present else ""
        raise error(f"{what} needs exactly one of {', '.join(f'`{key}`' for key in keys)}{found}", model.place)
    return present[0]


def word(value: Any) -> str:
    if not isinstance(value, str) or not value.strip():
        hint = "if this is text, put it in quotes" if isinstance(value, list | dict) else ""
        raise error(f"expected text, not {_describe(None if isinstance(value, str) else value)}", place_of(value), hint)
    return value


def text(value: Any) -> Text:
    if not isinstance(value, dict):
        return Text(str(word(value)).strip())
    for key in value:
        if key not in LANGUAGES:
            raise error(f"unknown language `{key}`", place_of(key), "write {en: ..., ja: ...}, or quote the text")
    return Text(**{str(key): str(word(each)).strip() for key, each in (value or {"en": None}).items()})


def number(value: Any) -> float:
    parsed = parse_number(value) if isinstance(value, str) else None
    if parsed is None:
        raise error(f"expected a number, not {_describe(value)}", place_of(value))
    return parsed


def _whole(value: Any) -> int:
    if not number(value).is_integer():
        raise error(f"expected a whole number, not `{value}`", place_of(value))
    return int(number(value))


def _flag(value: Any) -> bool:
    if not isinstance(value, str) or value.lower() not in FLAGS:
        raise error(f"expected `true` or `false`, not {_describe(value)}", place_of(value))
    return FLAGS[value.lower()]


def several(value: Any) -> Any:
    """A list, where a file may write its only item alone."""
    return value if isinstance(value, Items | list | tuple) else [value]


Word = Annotated[str, PlainValidator(word)]
"""Text that keeps its place."""
Prose = Annotated[Text, PlainValidator(text)]
Real = Annotated[float, PlainValidator(number)]
Whole = Annotated[int, PlainValidator(_whole)]
Switch = Annotated[bool, PlainValidator(_flag)]
Raw = Annotated[Any, PlainValidator(lambda value: value)]
"""Whatever was written, with its place, for a reader that knows more."""

T = TypeVar("T")
Several = Annotated[tuple[T, ...], BeforeValidator(several)]
