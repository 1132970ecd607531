"""What a data file holds, whatever its format."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from kijun.faults import Fault, Place, Source
from kijun.language import Text
from kijun.numeric import Array
from kijun.readers.headings import Heading


class Stored(str):
    """A number that a file holds as a number, so that its point is a decimal point."""

    __slots__ = ()


@dataclass(frozen=True, eq=False)
class Grid:
    """The cells of a text file or of one sheet, with no spaces around them. Rows may differ in length."""

    rows: list[list[str]]
    locate: Callable[[int, int], Place]
    """By the index of a row and of a column."""
    sheet: str | None = None
    separator: str | None = None
    merged: Sequence[tuple[tuple[int, int], tuple[int, int]]] = ()
    is_ended: bool = True
    """False for text that stops within its last line."""


@dataclass(frozen=True, eq=False)
class Field:
    """A column of a file."""

    heading: Heading
    cells: list[str]
    place: Place
    locate: Callable[[int], Place]
    letter: str = ""
    """As a spreadsheet names the column."""


@dataclass(frozen=True)
class LeftOut:
    row: int
    cells: str
    reason: Text


@dataclass(frozen=True, eq=False)
class DataTable:
    name: str
    fields: list[Field]
    rows: list[int]
    """The number of each row: as in a spreadsheet for a plain table, and else from 1."""
    sheet: str | None = None
    separator: str | None = None
    left_out: Sequence[LeftOut] = ()
    """Rows that are not data, such as titles and means."""
    remarks: Sequence[tuple[int | None, Text]] = ()
    """Each with the index of the row that it concerns, if it concerns one."""
    origins: Sequence[str] | None = None
    """For a table that is gathered from a delivery: each row's line, hole and sample."""

    @property
    def is_plain(self) -> bool:
        return self.origins is None

    def field(self, name: str) -> Field | None:
        return next((each for each in self.fields if each.heading.name == name), None)

    def origin(self, index: int, field: Field | None) -> str:
        """Where in its file a row's value is."""
        if self.origins is not None:
            return self.origins[index]
        return f"{self.sheet + '!' if self.sheet else ''}{field.letter if field else ''}{self.rows[index]}"


@dataclass(frozen=True, eq=False)
class Record:
    acceleration: Array
    """In gal."""
    dt: float
    how: Text
    """How the file's numbers became accelerations."""


@dataclass(frozen=True, eq=False)
class DataFile:
    source: Source
    kind: str
    """The format, by the name that `kijun read` prints."""
    tables: dict[str, DataTable] = field(default_factory=dict)
    records: dict[str, Record] = field(default_factory=dict)
    warnings: list[Text] = field(default_factory=list)
    asides: Sequence[Text] = ()
    """Warnings about parts of the file that no table rests on."""
    broken: Mapping[str, Sequence[Fault]] = field(default_factory=dict)
    """Why a table, by its name, cannot be used."""
    not_read: Sequence[str] = ()
    """The file's other groups or kinds of test."""
    encoding: str | None = None
    grids: Sequence[Grid] = ()
    """Cells that are still to be laid out as a table or a record."""

    @cached_property
    def laid_out(self) -> dict[object, DataTable]:
        """The tables already made from `grids`, since each case of a calculation asks again."""
        return {}
