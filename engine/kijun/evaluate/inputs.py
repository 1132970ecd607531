"""Everything that was given for one evaluation, and the units that follow from it."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from kijun import units
from kijun.evaluate.given import Given, Reader, is_array
from kijun.evaluate.section import split_section
from kijun.evaluate.tables import GivenTable, read_table
from kijun.evaluate.varied import Varied
from kijun.faults import Fault, Faults, InputError, Place, error, listed
from kijun.formula.tree import Name, Option
from kijun.limits import MOST_ELEMENTS
from kijun.located import place_of, stop_if_many
from kijun.methods.method import TooLargeError
from kijun.numeric import Array, compare, show
from kijun.readers.selection import ELEVATION
from kijun.rules.quantity import Input
from kijun.rules.rule import Rule
from kijun.rules.ruleset import RuleSet
from kijun.rules.unit import By, Like, Unit


def reader(rules: RuleSet, key: str, unit: Any = str) -> Reader:
    return Reader(rules.names[key], rules.shapes.of_key[key], unit)


class Inputs:
    def __init__(self, rules: RuleSet, given: Mapping[str, Any], base: Path, place: Place | None = None) -> None:
        """`given` is by key. `place` is where a missing input should have been."""
        self.rules = rules
        self.place = place
        self.values: dict[str, Given] = {}
        self.tables: dict[str, GivenTable] = {}
        self.consulted: dict[str, None] = {}
        """The options that have chosen a unit."""
        self.chain: list[str] = []
        """The rules that are being evaluated, outermost first, to say why an input is needed."""
        self.varied = Varied()
        self.is_table_of_cases = False
        self._angles: dict[tuple[str, bool], str | None] = {}
        self._units: dict[str, str] = {}
        for keys in (given.keys() & rules.selectors, [key for key in given if key not in rules.selectors]):
            faults = Faults()
            for key in keys:
                with faults.gather():
                    self._read(key, given[key], base)
                stop_if_many(faults)
            # What a study or a `ref` gives has no place of its own.
            faults.found = [each if each.place else replace(each, place=place) for each in faults.found]
            faults.raise_any()
        for key in self.values:
            self._check_against_others(key, place_of(given.get(key)) or place)

    def _check_against_others(self, key: str, place: Place | None) -> None:
        """A limit that names another input holds where both are given."""
        definition = self.rules.names[key]
        for sign, words, limit in definition.spec.limits():
            other = self.values.get(self.rules.keys[limit]) if isinstance(limit, Name) else None
            if other and other.data.dtype.kind == "f":
                own, bound = np.broadcast_arrays(self.values[key].data, other.data)
                if (bad := ~compare(own, sign, bound) & np.isfinite(own) & np.isfinite(bound)).any():
                    found = f"{show(own[bad][0], 12)} against {show(bound[bad][0], 12)}"
                    how = words.replace("above", "greater than").replace("below", "less than")
                    raise error(f"`{definition.name}` must be {how} `{limit.span.text}`, and is {found}", place)

    def _read(self, key: str, raw: Any, base: Path) -> None:
        definition, place = self.rules.names[key], place_of(raw) or self.place
        if raw is None:
            raise error(f"`{definition.name}` has no value", place, "give it one, or leave it out")
        if definition.spec.compound and isinstance(definition.spec, Rule):
            raise error(f"`{definition.name}` is worked out, and only its parts can be given", place)
        if self.rules.shapes.of_key[key].kind == "table":
            columns = self.rules.names.columns(key)
            readers = {name: self._reader(each.key) for name, each in columns.items()}
            subjects = {name: option for name, each in columns.items() if (option := self._subject(each.spec.unit))}
            fields = {name: self._reader(each.key) for name, each in self.rules.names.fields(key).items()}
            split = split_section(raw, list(columns), fields, place) if fields else None
            table = read_table(definition, split.rows if split else raw, readers, subjects, base, place)
            self.tables[key] = replace(table, section=split.section) if split else table
            found = {f"{key}.{name}": each for name, each in (table.columns | (split.fields if split else {})).items()}
        elif is_array(raw):
            found = {key: Given(self._reader(key).array(raw, 1).reshape(-1, 1))}
        else:
            found = {key: self._reader(key).cells([raw], [place])}
        for twice in found.keys() & self.values.keys():
            raise error(f"`{self.rules.names[twice].name}` is given twice", place)
        self.values |= found

    @property
    def has_cases(self) -> bool:
        return self.varied.count > 1 or any(len(each.data) > 1 for each in self.values.values())

    def check_size(self, key: str, cases: Array, rows: Array) -> None:
        """Before values are worked out in these rows, for these cases and the points of the calls around them."""
        count = max(cases.shape[-2], self.varied.count, *(len(each.data) for each in self.values.values()))
        if math.prod(cases.shape[:-2]) * count * rows.shape[-1] > MOST_ELEMENTS:
            name = self.rules.names[key].name
            raise TooLargeError(f"the rows of `{name}`, times those of the calls around it, are over {MOST_ELEMENTS:,}")

    def has_rows(self, table: str | None) -> bool:
        """Whether a table is given, or is made from one that is."""
        sources = self.rules.sources.get(table or "")
        return table in self.tables or (sources is not None and not self.tables.keys().isdisjoint(sources))

    def _subject(self, unit: Unit) -> str | None:
        given = self.values.get(self.rules.keys[unit.by]) if isinstance(unit, By) else None
        return str(given.data.flat[0]) if given else None

    def _reader(self, key: str) -> Reader:
        return reader(self.rules, key, partial(self.unit, key))

    def unit(self, key: str) -> str:
        """The unit of a name's value. That of a check is its utilisation, a plain number."""
        spec = self.rules.names[key].spec
        return "" if isinstance(spec, Rule) and spec.check else self.declared(key)

    def declared(self, key: str) -> str:
        if key not in self._units:
            self._units[key] = self._settle(self.rules.names[key].spec.unit)
        return self._units[key]

    def _settle(self, unit: Unit | None) -> str:
        if isinstance(unit, Like):
            like = self.declared(self.rules.keys[unit.like])
            own = units.divided(like, unit.per) if unit.per else like
            try:
                units.powers(own)
            except units.UnitError as caught:
                raise error(str(caught), unit.like.span.place) from None
            return own
        if isinstance(unit, By):
            key = self.rules.keys[unit.by]
            spec = self.rules.names[key].spec
            self.consulted[key] = None
            if key in self.values:
                return self._settle(unit.of(str(self.values[key].data.flat[0])))
            if isinstance(spec, Input) and isinstance(spec.default, Option):
                return self._settle(unit.of(spec.default.text))
            raise InputError(self.missing(key))
        return unit or ""

    def angle(self, key: str, declared: bool = False) -> str | None:
        """`deg` or `rad` if the name is an angle. An option is consulted only if it could make it one."""
        if (key, declared) not in self._angles:
            unit = (self.declared(key) if declared else self.unit(key)) if key in self.rules.may_be_angle else ""
            self._angles[key, declared] = units.angle(unit)
        return self._angles[key, declared]

    def missing(self, key: str, where: Array | None = None) -> Fault:
        names = self.rules.names
        definition = names[key]
        spec, table = definition.spec, self.tables.get(definition.table or "")
        label = f" ({spec.label('en')})" if spec.label else ""
        hint = f"give one of {listed(spec.one_of)}" if spec.one_of else ""
        if isinstance(spec.unit, str) and spec.unit:
            hint = f"give it in `{spec.unit}`"
        if table and key in self.values and where is not None:
            rows = np.flatnonzero(where.reshape(-1, len(table.rows)).any(axis=0))
            hint = f"it is blank in row {', '.join(str(table.label(row)) for row in rows[:10].tolist())}"
            hint += f"; fill it in, or give `if_blank: {{{definition.last_name}: ...}}` beside `file`" * bool(
                table.parts
            )
        elif table and table.section:
            hint = f"give each soil its `{definition.last_name}`"
        elif table and table.parts:
            column, headings = definition.last_name, [f.heading.text for f in table.parts[0].table.fields]
            keys = f"`{column}: HEADING`" + " or `ground`" * (column == ELEVATION)
            hint = f"add {keys} beside `file`; the headings are {listed(headings)}"
        users = " -> ".join(dict.fromkeys(names[each].name for each in self.chain[:10] if each != key))
        related = ((f"it is needed by {users}", None),) if users else ()
        place = (table.place if table else self.place) or definition.place
        return Fault(f"missing input `{names.short(key, None)}`{label}", place, hint, related)
