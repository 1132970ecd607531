"""The top level of a standard's files."""

import re
from dataclasses import dataclass
from pathlib import Path

from pydantic import Field

from kijun.faults import Faults, Source, error
from kijun.files import beside, read_source
from kijun.located import place_of
from kijun.rules.catalogue import HEAD
from kijun.schema import Model, Prose, Raw, Several, Word, build, parse_file


class Publication(Model):
    """What a citation names. Where its title is not known, it is described."""

    title: Prose | None = None
    description: Prose | None = None
    authors: Prose | None = None
    year: Word | None = None
    published: Prose | None = None
    note: Prose | None = None

    def verify(self) -> None:
        if not (self.title or self.description):
            raise error("a source needs a `title` or a `description`", self.place)


class ChapterFile(Model):
    """Each entry is built on its own, so that one bad rule does not hide the faults of the others."""

    format: Raw = None
    inputs: dict[Word, Raw] = Field(default_factory=dict)
    rules: dict[Word, Raw] = Field(default_factory=dict)


class HeadFile(ChapterFile):
    standard: Word
    edition: Word
    title: Prose | None = None
    note: Prose | None = None
    extends: Several[Word] = ()
    remove: Several[Word] = ()
    sources: dict[Word, Publication] = Field(default_factory=dict)
    calculations: dict[Word, Raw] = Field(default_factory=dict)

    def verify(self) -> None:
        for part in (self.standard, self.edition):
            if not re.fullmatch(r"[\w.+-]+", part):
                raise error(
                    f"`{part}` cannot be part of a standard's name", place_of(part), "use letters, digits and -"
                )

    @property
    def id(self) -> str:
        return f"{self.standard}@{self.edition}"


@dataclass(frozen=True)
class Edition:
    """One standard's own files, before `extends`."""

    head: HeadFile
    chapters: list[tuple[str, ChapterFile]]
    """By the name of each file, the head first."""
    files: list[Source]
    read: list[tuple[str, bytes]]
    """Every file that was looked at, by its path."""


def chapter_name(stem: str) -> str:
    return re.sub(r"\W", "_", stem)


def files_of(head: Path) -> list[Path]:
    """The head file, and those that may be its chapters."""
    others = beside(head) if head.name == HEAD else []
    return [head, *(p for p in others if p.suffix.lower() in (".yaml", ".yml") and p != head and p.name[0] != ".")]


def read_edition(path: Path, faults: Faults) -> Edition:
    source = read_source(path)
    head = build(HeadFile, parse_file(source, faults, "a rule file"))
    edition = Edition(head, [(chapter_name(path.stem), head)], [source], [(source.name, source.content)])
    unreadable = Faults()
    for other in files_of(path)[1:]:
        with unreadable.gather():
            source = read_source(other)
            edition.read.append((source.name, source.content))
            data = parse_file(source, faults, "a chapter", versioned=False)
            if "standard" not in data:  # A project or an amendment may lie in the same folder.
                edition.chapters.append((chapter_name(other.stem), build(ChapterFile, data)))
                edition.files.append(source)
    unreadable.raise_any()
    return edition
