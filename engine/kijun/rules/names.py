"""The rules and inputs of a standard, and what a name means in a chapter."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from kijun.faults import Place, error, listed, suggest
from kijun.formula.tree import Name
from kijun.located import place_of
from kijun.rules.quantity import Input
from kijun.rules.rule import Rule


@dataclass(frozen=True, eq=False)
class Definition:
    chapter: str
    name: str
    spec: Rule | Input
    place: Place | None
    standard: str
    """The edition that wrote it."""
    table: str | None = None
    """The key of the table, if this is one of its columns."""
    group: str | None = None
    """The key of what it is a field of."""

    @property
    def parent(self) -> str | None:
        return self.table or self.group

    @property
    def last_name(self) -> str:
        return self.name.rpartition(".")[2]

    @property
    def key(self) -> str:
        return f"{self.chapter}.{self.name}"


def candidates(
    name: str, chapter: str | None, keys: Mapping[str, object], by_name: Mapping[str, list[str]]
) -> list[str]:
    """A name means the chapter's own, else any of that name, else it is a full `chapter.name`."""
    if f"{chapter}.{name}" in keys:
        return [f"{chapter}.{name}"]
    return by_name.get(name) or ([name] if name in keys else [])


class Names(Mapping[str, Definition]):
    """Definitions by their key, `chapter.name`."""

    def __init__(self, definitions: Iterable[Definition], removed: Iterable[str]) -> None:
        self._removed = frozenset(removed)
        self._definitions = {definition.key: definition for definition in definitions}
        self._by_name: dict[str, list[str]] = {}
        for key, definition in self._definitions.items():
            self._by_name.setdefault(definition.name, []).append(key)

    def __getitem__(self, key: str) -> Definition:
        return self._definitions[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._definitions)

    def __len__(self) -> int:
        return len(self._definitions)

    def stand_in(self) -> str:
        """A key for unknown names to mean, so that the rest of their rules can still be checked."""
        return self._definitions.setdefault("?.?", Definition("?", "?", Input(), None, "")).key

    def matches(self, name: str, chapter: str | None) -> list[str]:
        if f"{chapter}.{name}" in self._removed:
            return []  # Another chapter's name does not step into the place of one that was removed.
        found = candidates(name, chapter, self._definitions, self._by_name)
        # Many chapters have an input of one name, and none of them hides another chapter's rule.
        return found if len(found) < 2 else [key for key in found if isinstance(self[key].spec, Rule)] or found

    def resolve(self, name: str | Name, chapter: str | None) -> str:
        text = name.name if isinstance(name, Name) else name
        found = self.matches(text, chapter)
        if len(found) == 1:
            return found[0]
        place = name.span.place if isinstance(name, Name) else place_of(name)
        if found:
            raise error(f"several chapters have a `{text}`", place, f"write one of {listed(found)}")
        own = [definition.name for definition in self.values() if definition.chapter == chapter]
        near = suggest(text, [*own, *self._by_name])
        if isinstance(name, Name) and any(text in (each.spec.one_of or ()) for each in self.values()):
            near = f'is it the option "{text}"? An option is written in quotes'
        elif f"{chapter}.{text}" in self._removed:
            near = "was it removed by mistake?"
        raise error(f"no rule or input is called `{text}`", place, near if "?" in near else "")

    def short(self, key: str, chapter: str | None) -> str:
        """The shortest name for a key, seen from a chapter."""
        name = self[key].name
        return name if self.matches(name, chapter) == [key] else key

    def columns(self, table: str) -> dict[str, Definition]:
        return {str(name): self[f"{table}.{name}"] for name in self[table].spec.columns or ()}

    def fields(self, key: str) -> dict[str, Definition]:
        return {str(name): self[f"{key}.{name}"] for name in self[key].spec.fields or ()}

    def is_made(self, key: str) -> bool:
        """Whether a name is a column or field that a method gives."""
        parent = self[key].parent
        return parent is not None and isinstance(self[parent].spec, Rule)
