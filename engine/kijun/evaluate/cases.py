"""Rules over the rows of a table of cases. A bad row is marked, and the others go on."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from kijun import units
from kijun.evaluate.batch import evaluate_batch
from kijun.evaluate.inputs import Inputs, reader
from kijun.evaluate.request import Request
from kijun.faults import InputError, Place, error, faults_of, listed
from kijun.language import Text, phrase
from kijun.located import Scalar
from kijun.numeric import Array, narrow, split_quantity
from kijun.readers.headings import Heading
from kijun.readers.numbers import Marks, are_plain
from kijun.readers.stream import Row, Stream
from kijun.rules.ruleset import RuleSet

_CHUNK = 8192
STATUSES = ("ok", "fails", "refused", "error")


@dataclass(frozen=True)
class Columns:
    """What the headings of a table mean under one standard."""

    width: int
    keys: Mapping[int, str]
    units: Mapping[int, str | None]
    marks: Marks


@dataclass
class Answers:
    values: dict[str, Array]
    status: Array
    """An index into STATUSES for each row."""
    messages: dict[int, list[Text]] = field(default_factory=dict)
    refusals: set[Text] = field(default_factory=set)
    """Those of the messages that are refusals."""
    checks: dict[str, Array] = field(default_factory=dict)
    """Whether it holds, the demand and the capacity, for each row."""
    missing: set[str] = field(default_factory=set)

    def mark(self, rows: Array, status: str, message: Text | None) -> None:
        self.status[rows] = np.maximum(self.status[rows], STATUSES.index(status))
        if message:
            self.refusals |= {message} if status == "refused" else set()
            for row in rows.tolist():
                self.messages.setdefault(row, []).append(message)


def chunks(stream: Stream) -> Iterator[list[Row]]:
    while chunk := list(islice(stream.rows, _CHUNK)):
        yield chunk


def columns_of(asked: Request, stream: Stream) -> Columns:
    rules, keys, own_units = asked.rules, dict[int, str](), {}
    for key in (key for key in asked.asked.values() if rules.shapes.of_key[key].rows):
        raise error(f"`{rules.names[key].name}` has a value for each row of a table, and a case has one cell")
    Inputs(rules, {key: raw for key, raw in asked.given.items() if not _rests_on_option(rules, key)}, Path())
    for at, text in enumerate(stream.headings):
        heading = Heading(text)
        name = text if rules.names.matches(text, asked.chapter) else heading.name
        if not rules.names.matches(name, asked.chapter):
            continue
        key = rules.names.resolve(Scalar.at(name, stream.place), asked.chapter)
        if key in asked.given or key in keys.values():
            raise error(f"`{name}` is given twice", stream.place)
        if rules.names[key].spec.compound:
            raise error(
                f"`{name}` has several values, and cannot be a column", stream.place, f"give it as `{name}=...`"
            )
        if name != text and (not heading.own_unit or "10" in text.replace(name, "", 1)):
            raise error(f"the heading `{text}` does not give a unit that is known", stream.place)
        keys[at], own_units[at] = key, heading.own_unit if name != text else None
    _check_spelling(asked, stream, keys)
    if not keys:
        raise error(
            f"no heading is an input or rule of `{rules.id}`",
            stream.place,
            f"the first row must have the headings, and has {listed(stream.headings[:20])}",
        )
    return Columns(len(stream.headings), keys, own_units, stream.marks)


def _check_spelling(asked: Request, stream: Stream, keys: Mapping[int, str]) -> None:
    """A column that is only copied would leave the input that was meant at its default."""

    def loosely(name: str) -> str:
        return re.sub(r"[\W_]", "", narrow(name)).casefold()

    rules, given = asked.rules, {*asked.given, *keys.values()}
    needed = rules.graph.needs(list(asked.asked.values()))
    lacking = {loosely(rules.names[key].name): key for key in needed if key not in (*given, *asked.asked.values())}
    for at, text in enumerate(stream.headings):
        is_needed = keys.get(at) in needed
        if not is_needed and (meant := lacking.get(loosely(Heading(text).name))):
            hint = f"did you mean `{rules.names[meant].name}`? If not, give the column another name"
            raise error(f"the heading `{text}` is not one of the inputs", stream.place, hint)


def _rests_on_option(rules: RuleSet, key: str) -> bool:
    return not all(
        isinstance(rules.names[each].spec.unit, str)
        for each in (key, *(c.key for c in rules.names.columns(key).values()))
    )


def answer(asked: Request, columns: Columns, rows: Sequence[Row], rules: RuleSet | None = None) -> Answers:
    """`rules` has the same names as those that were asked, and stands in for them."""
    asked, count = replace(asked, rules=rules or asked.rules), len(rows)
    found = Answers({}, np.zeros(count, dtype=np.int8))
    groups: dict[tuple[object, ...], list[int]] = {}
    chooses = [(at, key in asked.rules.selectors) for at, key in columns.keys.items()]
    for index, (_, cells) in enumerate(rows):
        if flaw := _flaw(cells, columns.width):
            found.mark(np.array([index]), "error", phrase(flaw))
            continue
        # Rows go together if they give the same names, in the same units.
        groups.setdefault(
            tuple([cells[at] if is_selector else bool(cells[at]) for at, is_selector in chooses]), []
        ).append(index)
    for own in groups.values():
        _answer_group(asked, columns, rows, np.array(own), found)
    return found


def _flaw(cells: list[str], width: int) -> str | None:
    if len(cells) < width or any(cells[width:]):
        return "row_too_short" if len(cells) < width else "row_too_long"
    return "row_not_text" if any("\ufffd" in each for each in cells) else None


def _answer_group(asked: Request, columns: Columns, rows: Sequence[Row], own: Array, found: Answers) -> None:
    rules, first = asked.rules, rows[own[0]][1]
    present = {at: key for at, key in columns.keys.items() if first[at]}
    options = {key: first[at] for at, key in present.items() if key in rules.selectors}
    try:
        settled = Inputs(rules, {k: v for k, v in asked.given.items() if k in rules.selectors} | options, Path())
    except InputError as caught:
        found.mark(own, "error", Text(faults_of(caught)[0].message))
        return
    arrays = {
        key: _column(
            settled, key, [rows[row][1][at] for row in own.tolist()], columns.units[at], columns.marks, own, found
        )
        for at, key in present.items()
        if key not in options
    }
    is_good = found.status[own] == 0
    _evaluate(
        asked, {**asked.given, **options}, {key: each[is_good] for key, each in arrays.items()}, own[is_good], found
    )


def _column(
    inputs: Inputs, key: str, cells: list[str], unit: str | None, marks: Marks, own: Array, found: Answers
) -> Array:
    """A bad cell marks its row, and has a stand-in."""
    read = reader(inputs.rules, key, lambda: inputs.unit(key))
    is_number = read.shape.kind == "number"
    try:
        if is_number and marks.decimal == "point" and marks.is_sure and are_plain(cells):
            values = np.array(cells, dtype=float)
            values = units.convert(values, unit, inputs.unit(key)) if unit else values
            if not read.broken(values):
                return values
    except (ValueError, InputError):
        pass  # Each cell says why below.
    known: dict[str, Any] = {}
    for text in dict.fromkeys(cells):
        try:
            plain = marks.plain(text) if is_number else text
            known[text] = read.cell(plain, None, None if (split_quantity(plain) or "  ")[1].strip() else unit).value
        except InputError as caught:
            known[text] = Text(faults_of(caught)[0].message)
        except ValueError as caught:
            known[text] = Text(f"`{text}` {caught.args[0]}")
    for row, text in zip(own.tolist(), cells, strict=True):
        if isinstance(known[text], Text):
            found.mark(np.array([row]), "error", known[text])
    stand_in = next((each for each in known.values() if not isinstance(each, Text)), 0)
    return np.array([stand_in if isinstance(known[text], Text) else known[text] for text in cells])


def _evaluate(
    asked: Request, fixed: Mapping[str, Any], arrays: Mapping[str, Array], own: Array, found: Answers
) -> None:
    rules, keys = asked.rules, list(asked.asked.values())
    try:
        batch = evaluate_batch(rules, keys, {**fixed, **arrays}, len(own), kept=keys, is_table_of_cases=True)
    except InputError as caught:
        fault = faults_of(caught)[0]
        if isinstance(fault.place, Place) and not fault.message.startswith("missing input"):
            raise  # It is in a file or on the command line, and not in a row.
        if len(own) == 1 or fault.place:
            found.mark(own, "error", Text(fault.message))
            found.missing |= {fault.message} if fault.place else set()
            return
        for half in np.array_split(np.arange(len(own)), 2):
            _evaluate(asked, fixed, {key: each[half] for key, each in arrays.items()}, own[half], found)
        return
    for key in keys if len(own) else ():
        values = batch.values[key]
        if key not in found.values:
            found.values[key] = np.full(
                len(found.status), np.nan, dtype=float if rules.shapes.of_key[key].kind == "number" else object
            )
        found.values[key][own] = values
    for key, (holds, demand, capacity, utilisation) in batch.checks.items():
        fails = (~holds & ~np.isnan(utilisation)).reshape(len(own), -1).any(axis=1)
        if key in keys:
            found.checks.setdefault(key, np.empty((len(found.status), 3)))[own] = np.c_[holds, demand, capacity]
        found.mark(own[fails], "fails", None)
    for status, remarks in (("refused", batch.refusals), ("ok", batch.warnings)):
        for each in remarks:
            text = (
                each.message if each.is_fault else phrase("in_file", file=rules.names[each.key].name, text=each.message)
            )
            found.mark(own[each.cases], "error" if each.is_fault else status, text)
            found.missing |= {text("en")} if text("en").startswith("missing input") else set()


def check_complete(found: Answers, stream: Stream) -> None:
    """An input that every one of the first rows lacks is a fault of the table."""
    for message in sorted(found.missing):
        if all(Text(message) in found.messages.get(row, ()) for row in range(len(found.status))):
            raise error(message, stream.place, "add a column for it, or give it as `name=value`")
