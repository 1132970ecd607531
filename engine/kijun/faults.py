"""Faults in what a user wrote, each with its place."""

import difflib
import hashlib
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property

_EXCERPT_WIDTH = 160


@dataclass(frozen=True, eq=False)
class Source:
    """A file's text, under the name by which the user knows it."""

    name: str
    text: str = field(repr=False)
    content: bytes = field(default=b"", repr=False)

    @cached_property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


@dataclass(frozen=True)
class Place:
    """A stretch of characters in a source."""

    source: Source
    start: int
    length: int = 1

    @property
    def line(self) -> int:
        return self.source.text.count("\n", 0, self.start) + 1

    @property
    def column(self) -> int:
        return self.start - self.source.text.rfind("\n", 0, self.start)

    def __str__(self) -> str:
        return f"{self.source.name}:{self.line}:{self.column}"

    def excerpt(self, hint: str) -> list[str]:
        """The line, with this place underlined."""
        line = self.source.text[self.start - self.column + 1 :].partition("\n")[0]
        cut = max(0, self.column - _EXCERPT_WIDTH * 3 // 4)
        line, at = printable(line[cut : cut + _EXCERPT_WIDTH]), self.column - 1 - cut
        underline = " " * _width(line[:at]) + "^" * max(1, _width(line[at : at + self.length]))
        margin = " " * len(str(self.line))
        return [
            f"{margin}--> {self}",
            f"{margin} |",
            f"{self.line} | {line}".rstrip(),
            f"{margin} | {underline} {hint}".rstrip(),
        ]


@dataclass(frozen=True)
class Spot(Place):
    """A place in a file that is not text, such as a workbook's cell. `start` only orders such places."""

    label: str = ""

    def __str__(self) -> str:
        return f"{self.source.name}:{self.label}".removesuffix(":")

    def excerpt(self, hint: str) -> list[str]:
        return [f" --> {printable(str(self))}", *[f"  = {hint}"] * bool(hint)]


@dataclass(frozen=True)
class Fault:
    message: str
    place: Place | None = None
    hint: str = ""
    related: tuple[tuple[str, Place | None], ...] = ()

    def __str__(self) -> str:
        return self.headed("error")

    def headed(self, word: str) -> str:
        lines = [f"{word}: {printable(self.message)}"]
        if self.place:
            lines += self.place.excerpt(printable(self.hint))
        elif self.hint:
            lines.append(f"  = {printable(self.hint)}")
        lines += [f"  = {printable(text)}" + (f": {place}" if place else "") for text, place in self.related]
        return "\n".join(lines)


class InputError(ValueError):
    """A rule file, project, data file or given value is wrong. Its text lists every fault found, with its place."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self._faults = tuple(dict.fromkeys(faults))

    def __str__(self) -> str:
        return "\n\n".join(dict.fromkeys(str(fault) for fault in self._faults))


def error(message: str, place: Place | None = None, hint: str = "") -> InputError:
    return InputError(Fault(message, place, hint))


def faults_of(caught: InputError) -> tuple[Fault, ...]:
    return caught._faults


class Faults:
    """Gathers faults, so that one run reports them all."""

    def __init__(self) -> None:
        self.found: list[Fault] = []

    def add(self, message: str, place: Place | None = None, hint: str = "") -> None:
        self.found.append(Fault(message, place, hint))

    @contextmanager
    def gather(self) -> Iterator[None]:
        try:
            yield
        except InputError as caught:
            self.found += faults_of(caught)

    def in_order(self) -> list[Fault]:
        """By file and line, each once."""
        files = list(dict.fromkeys(fault.place.source for fault in self.found if fault.place))
        once = {str(fault): fault for fault in self.found}.values()
        return sorted(once, key=lambda f: (files.index(f.place.source), f.place.start) if f.place else (-1, 0))

    def raise_any(self) -> None:
        if self.found:
            raise InputError(*self.in_order())


def listed(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def suggest(word: str, known: Iterable[str]) -> str:
    """A hint for a name that is not among the known ones: the nearest, or else what there is."""
    names = list(dict.fromkeys(known))
    near = [name for name in names if sorted(name.casefold()) == sorted(word.casefold())]
    near = near or difflib.get_close_matches(word, names, n=1, cutoff=0.7)
    if near:
        return f"did you mean `{near[0]}`?"
    return f"choose from {listed(names)}" if 0 < len(names) <= 40 else ""


def printable(text: str) -> str:
    """Text without control characters, which a terminal would obey."""
    return "".join(" " if unicodedata.category(char) in ("Cc", "Cs") else char for char in text)


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
