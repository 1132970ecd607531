"""The keys beside `file`: which files, and what to take from them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Annotated, Any, Literal

from pydantic import Field, PlainValidator

from kijun.faults import Place, error, suggest
from kijun.located import place_of
from kijun.schema import Model, Prose, Raw, Real, Several, Whole, Word, build, several, word

DEPTH, ELEVATION = "depth", "elevation"


@dataclass(frozen=True)
class Want:
    """A column of the standard's table."""

    unit: str | None
    """None if it is not a number."""
    subject: str | None = None
    """The option that chose its unit, which says what it holds."""
    is_required: bool = True
    skips: bool = False
    """Whether a row with nothing in it is left out."""


class Range(Model):
    min: Real | None = None
    above: Real | None = None
    max: Real | None = None
    below: Real | None = None

    def limits(self) -> list[tuple[str, float]]:
        signs = ((">=", self.min), (">", self.above), ("<=", self.max), ("<", self.below))
        return [(sign, limit) for sign, limit in signs if limit is not None]

    def verify(self) -> None:
        if not self.limits():
            raise error("a range needs `min`, `above`, `max` or `below`", self.place)


def _test(value: Any) -> tuple[str, ...] | Range:
    return build(Range, value) if isinstance(value, dict) else tuple(map(word, several(value)))


Tests = dict[Word, Annotated[tuple[str, ...] | Range, PlainValidator(_test)]]


class Exclusion(Model):
    row: Several[Whole] = ()
    where: Tests = Field(default_factory=dict)
    reason: Prose

    def verify(self) -> None:
        if bool(self.row) == bool(self.where):
            raise error("an exclusion needs exactly one of `row`, `where`", self.place)


class Opening(Model):
    file: Word
    sheet: Word | None = None
    header: Whole | None = None
    encoding: Word | None = None
    decimal: Literal["point", "comma"] | None = None


class RecordSelection(Opening):
    component: Word | None = None
    unit: Word | None = None
    dt: Word | None = None


class Selection(Opening):
    table: Word | None = None
    unit: Raw = None
    where: Tests = Field(default_factory=dict)
    exclude: Several[Exclusion] = ()
    if_blank: dict[Word, Word] = Field(default_factory=dict)
    datum: Word | None = None
    ground: Raw = None
    elevation: Word | None = None


@dataclass(frozen=True)
class Choice:
    """One file, and one column of it for each name."""

    keys: Selection
    headings: dict[str, tuple[str, ...]]
    """By the standard's name: the heading that the user gave, or the two of a pair of depths."""
    place: Place | None


def names_files(raw: Any) -> bool:
    items = raw if isinstance(raw, list | tuple) else [raw]
    return bool(items) and all(isinstance(each, Mapping) and "file" in each for each in items)


def as_typed(value: Any) -> Any:
    """From Python, a row number or a path arrives as itself and not as text."""
    if place_of(value) or value is None:
        return value
    if isinstance(value, Mapping):
        return {key: as_typed(each) for key, each in value.items()}
    return [as_typed(each) for each in value] if isinstance(value, list | tuple) else str(value)


def choices(written: Any, wants: Mapping[str, Want]) -> Iterator[Choice]:
    """A list of files, or of headings for one name, pools them. A file's own keys override those around it."""
    for each in several(written):
        yield from _choices(as_typed(each), {}, wants)


def _choices(written: Mapping[str, Any], shared: Mapping[str, Any], wants: Mapping[str, Want]) -> Iterator[Choice]:
    own, keys = Selection.model_fields.keys(), {**shared, **written}
    for key in written:
        if key not in own and key not in wants:
            raise error(f"unknown key `{key}`", place_of(key), suggest(key, [*wants, *own]))
    if isinstance(files := written.get("file"), list) and files:
        if any(isinstance(each, dict) and "row" in each for each in several(keys.get("exclude"))) and len(files) > 1:
            hint = "put `exclude` beside the one file, as in `file: [{file: a.csv, exclude: ...}, b.csv]`"
            raise error("a `row` does not say in which of the files it is", place_of(keys["exclude"]), hint)
        rest = {key: value for key, value in keys.items() if key != "file"}
        for each in files:
            inner = each if isinstance(each, dict) else {"file": each}
            for key in rest.keys() & inner.keys() & {"exclude"}:
                inner = {**inner, key: [*several(rest[key]), *several(inner[key])]}
            yield from _choices(inner, rest, wants)
        return
    place = place_of(written) or place_of(written.get("file"))
    selection = build(Selection, {key: value for key, value in keys.items() if key in own}, place)
    named = {name: [word(each) for each in several(keys[name])] for name in wants if name in keys and name not in own}
    pair = {DEPTH: tuple(named.pop(DEPTH))} if DEPTH in named else {}
    if any(not 0 < len(each) <= 2 for each in pair.values()):
        raise error("`depth` is one heading, or the two of a top and a bottom", place_of(keys[DEPTH]))
    if sum(len(each) != 1 for each in named.values()) > 1 or not all(named.values()):
        raise error("only one name may have a list of headings, of at least one", place)
    lists: Sequence[Sequence[str]] = list(named.values())
    for headings in product(*lists):
        yield Choice(selection, {name: (each,) for name, each in zip(named, headings, strict=True)} | pair, place)
