"""`extends` and `remove`: an edition's files laid over its parents' rules."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from kijun.faults import Fault, Faults, InputError, Source, error, listed, suggest
from kijun.formula.parse import is_name
from kijun.language import Text
from kijun.limits import DEEPEST_EXTENDS, MOST_EXTENDED, MOST_NAMES
from kijun.located import Pairs, place_of, stop_if_many
from kijun.rules.catalogue import find, installed
from kijun.rules.names import candidates
from kijun.rules.rulefile import ChapterFile, Edition, HeadFile, Publication, chapter_name, read_edition

_KEPT = {"label", "symbol", "unit", "one_of", "min", "above", "max", "below", "integer"}


@dataclass(frozen=True, eq=False)
class Entry:
    """A rule, input or calculation as it was written, or its removal."""

    kind: Literal["rule", "input", "calculation", "removed"]
    name: str
    """As it was written, with its place."""
    data: Any
    standard: str
    replaces: "tuple[Entry, ...]" = ()
    built: dict[str, Any] = field(default_factory=dict, repr=False)
    """Its models, since a comparison links one entry into many rule sets."""

    def descends_from(self, other: "Entry") -> bool:
        return self is other or any(entry.descends_from(other) for entry in self.replaces)


@dataclass
class Layers:
    """An edition with all that it inherits."""

    head: HeadFile
    parents: "list[Layers]" = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    files: list[Source] = field(default_factory=list)
    own: list[Source] = field(default_factory=list)
    """Those of the files that are not inherited."""
    read: list[tuple[str, bytes]] = field(default_factory=list)
    sources: dict[str, Publication] = field(default_factory=dict)
    quantities: dict[str, Entry] = field(default_factory=dict)
    calculations: dict[str, Entry] = field(default_factory=dict)
    added: list[str] = field(default_factory=list)
    """The keys that this edition's amending files add."""

    @cached_property
    def reached(self) -> int:
        """How many editions it extends, by any route."""
        return sum(1 + parent.reached for parent in self.parents)

    def all_read(self) -> list[tuple[str, bytes]]:
        """With the files of all that it extends."""
        return [*self.read, *(each for parent in self.parents for each in parent.all_read())]

    def ancestors(self) -> list[str]:
        """The editions that it extends, nearest first."""
        own = [parent.head.id for parent in self.parents]
        return list(dict.fromkeys([*own, *(each for parent in self.parents for each in parent.ancestors())]))


def check_count(count: int, name: str) -> None:
    if count > MOST_NAMES:
        raise error(f"a standard may have {MOST_NAMES:,} rules and inputs", place_of(name))


def present(entries: dict[str, Entry]) -> dict[str, Entry]:
    return {key: entry for key, entry in entries.items() if entry.kind != "removed"}


def stack(path: Path, faults: Faults, done: dict[Path, Layers], chain: tuple[tuple[Path, str], ...] = ()) -> Layers:
    """`done` shares a parent that is reached twice, and `chain` holds the editions that are being read."""
    real = path.resolve()
    if real not in done:
        edition = read_edition(path, faults)
        chain = (*chain, (real, edition.head.id))
        parents = []
        for reference in edition.head.extends:
            parent = find(reference, path.parent)
            if looped := [name for each, name in chain if each == parent.resolve()]:
                names = " -> ".join([*(name for _, name in chain), *looped])
                hint = f"extend another file, or one of {listed(installed())}"
                raise error(f"`extends` goes round in a loop: {names}", place_of(reference), hint)
            if len(chain) > DEEPEST_EXTENDS:
                raise error(f"`extends` goes over {DEEPEST_EXTENDS} editions deep", place_of(reference))
            parents.append(stack(parent, faults, done, chain))
            if Layers(edition.head, parents).reached > MOST_EXTENDED:
                hint = "one that is reached by several routes counts for each"
                raise error(f"`extends` leads to over {MOST_EXTENDED} editions", place_of(reference), hint)
        done[real] = _Overlay(edition, parents, faults).layers
    return done[real]


class _Overlay:
    def __init__(self, edition: Edition, parents: list[Layers], faults: Faults) -> None:
        self.faults = faults
        head = self.head = edition.head
        layers = self.layers = Layers(head, parents, own=edition.files, read=edition.read)
        notes = [note for parent in parents for note in parent.notes]
        layers.notes = list(dict.fromkeys([head.note] if head.note else notes))
        layers.files = list(dict.fromkeys([*(file for parent in parents for file in parent.files), *edition.files]))
        self.add_sources([*(parent.sources for parent in parents), head.sources])
        self.rivals: dict[Entry, Entry] = {}
        layers.quantities = self.inherit(parent.quantities for parent in parents)
        layers.calculations = self.inherit(parent.calculations for parent in parents)
        self.by_name: dict[str, list[str]] = {}
        for key in layers.quantities:
            self.by_name.setdefault(key.partition(".")[2], []).append(key)
        self.inherited = present(layers.quantities)
        for name in head.remove:
            with faults.gather():
                self.remove(name)
            stop_if_many(faults)
        for name, data in head.calculations.items():
            self.put(layers.calculations, str(name), "calculation", name, data)
        for stem, chapter in edition.chapters:
            self.add_chapter(stem, chapter)
        for entry in (*layers.quantities.values(), *layers.calculations.values()):
            if rival := self.rivals.get(entry):
                message = f"`{entry.standard}` and `{rival.standard}` define `{entry.name}` differently"
                related = tuple((f"in `{each.standard}`", place_of(each.name)) for each in (entry, rival))
                faults.found.append(Fault(message, place_of(head.extends[-1]), "define it here to settle it", related))

    def add_sources(self, groups: Iterable[dict[str, Publication]]) -> None:
        for sources in groups:
            for name, source in sources.items():
                if dict(self.layers.sources.setdefault(name, source)) != dict(source):
                    hint = "give it another name, or inherited rules would cite the wrong work"
                    self.faults.add(f"the source `{name}` is already defined differently", place_of(name), hint)

    def inherit(self, groups: Iterable[dict[str, Entry]]) -> dict[str, Entry]:
        """A parent's change wins over another parent that only inherits the original."""
        merged: dict[str, Entry] = {}
        for entries in groups:
            for key, entry in entries.items():
                other = merged.setdefault(key, entry)
                if entry.descends_from(other):
                    merged[key] = entry
                elif not other.descends_from(entry) and (other.kind, other.data) != (entry.kind, entry.data):
                    self.rivals[other] = entry
        return merged

    def put(self, entries: dict[str, Entry], key: str, kind: Any, name: str, data: Any) -> None:
        old = entries.get(key)
        replaced = tuple(each for each in (old, old and self.rivals.get(old)) if each)
        entries[key] = Entry(kind, name, data, self.head.id, replaced)

    def find(self, name: str, chapter: str | None, entries: dict[str, Entry], kind: str = "rule") -> str | None:
        named = [key for key in self.by_name.get(name, ()) if key in entries]
        found = candidates(name, chapter, entries, {name: named})
        found = [key for key in found if entries[key].kind == kind] or found
        if len(found) > 1:
            raise error(f"several chapters have a `{name}`", place_of(name), f"write one of {listed(found)}")
        return found[0] if found else None

    def remove(self, name: str) -> None:
        quantities, calculations = self.inherited, present(self.layers.calculations)
        if name in calculations:
            self.put(self.layers.calculations, name, "removed", name, None)
        elif key := self.find(name, None, quantities):
            self.put(self.layers.quantities, key, "removed", name, None)
            del quantities[key]
        else:
            known = [*calculations, *(key.partition(".")[2] for key in quantities)]
            raise error(f"nothing called `{name}` is inherited", place_of(name), suggest(name, known))

    def add_chapter(self, stem: str, chapter: ChapterFile) -> None:
        written = [("input", *pair) for pair in chapter.inputs.items()] + [("rule", *p) for p in chapter.rules.items()]
        calculations = [entry.data for entry in self.layers.calculations.values() if isinstance(entry.data, dict)]
        is_named = any(chapter_name(str(data.get("chapter"))) == stem for data in calculations)
        # A chapter that a calculation names owns every name in its file. Any other file amends what it can.
        amends = self.inherited if chapter is self.head or not is_named else {}
        targets: dict[str, str | None] = {}
        chapters = {stem, *(key.partition(".")[0] for key in self.layers.quantities)}
        for kind, name, _ in written:
            with self.faults.gather():
                if "." in name and (own := name.partition(".")[0]) not in chapters:
                    hint = suggest(own, sorted(chapters))
                    raise error(f"no chapter is called `{own}`", place_of(name), f"{hint} (a table is replaced whole)")
                targets[name] = self.find(name, stem, amends, kind)
            stop_if_many(self.faults)
        amended = {key.partition(".")[0] for key in targets.values() if key}
        home = amended.pop() if len(amended) == 1 and not is_named else stem
        for kind, name, data in written:
            if name in targets:
                with self.faults.gather():
                    key = targets[name] or (str(name) if "." in name else f"{home}.{name}")
                    self.add(key, kind, name, data)
                    self.layers.added += [key] * bool(amends and key not in self.inherited)
                stop_if_many(self.faults)
            check_count(len(self.layers.quantities), name)

    def add(self, key: str, kind: str, name: str, data: Any) -> None:
        if not is_name(key.partition(".")[2]):
            hint = "use letters, digits and `_`, and none of `and`, `or`, `not`, `true`, `false`, `pi`"
            raise error(f"`{name}` cannot be a name", place_of(name), hint)
        old, current = self.inherited.get(key), self.layers.quantities.get(key)
        if current and current is not old and current.kind != "removed":
            first = (("it is first defined at", place_of(current.name)),)
            raise InputError(Fault(f"`{name}` is defined twice", place_of(name), "keep one of the two", first))
        if old and isinstance(old.data, Pairs) and isinstance(data, Pairs):
            merged = old.data.only(_KEPT)
            merged.update(data)
            merged.place, data = data.place, merged
        self.put(self.layers.quantities, key, kind, name, data)
