"""The project file."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from kijun.carried import CARRIED
from kijun.faults import Faults, Place, Source, error
from kijun.files import read_source
from kijun.limits import MOST_CASES, MOST_SWEEP_NAMES
from kijun.located import Pairs, place_of
from kijun.project.reliability.spec import Calibration, Reliability, Simulation, Update
from kijun.schema import Model, Prose, Raw, Several, Whole, Word, build, one_of_keys, parse_file

PROJECT_FILE = "project.yaml"
FRONT_MATTER = ("client", "author", "checker", "date", "revision")


class Entry(Model):
    use: Word
    title: Prose | None = None
    note: Prose | None = None
    standard: Word | None = None
    inputs: dict[Word, Raw] = Field(default_factory=dict)
    each: dict[Word, dict[Word, Raw] | None] | None = None
    inputs_for: dict[Word, dict[Word, Raw]] = Field(default_factory=dict)

    def verify(self) -> None:
        if "each" in self.model_fields_set and not self.each:
            raise error("`each` names no cases", self.place, "add one, or leave `each` out")
        _check_names(self.each or {})


class SweepRange(Model):
    start: Word = Field(alias="from")
    to: Word
    points: Whole


class Sweep(Model):
    rule: Word
    standards: Several[Word] = ()
    inputs: dict[Word, Raw] = Field(default_factory=dict)
    over: dict[Word, Raw] = Field(min_length=1, max_length=MOST_SWEEP_NAMES)

    def verify(self) -> None:
        for name in self.over:
            if name in self.inputs or name == "standard":
                raise error(f"`{name}` cannot be varied here", place_of(name), "it is under `inputs`, or is reserved")


class SolveStudy(Model):
    of: Annotated[Several[Word], Field(min_length=1)]
    least: Word | None = None
    greatest: Word | None = None
    start: Word = Field(alias="from")
    to: Word
    step: Word

    @property
    def input(self) -> str:
        return self.least or self.greatest or ""

    def verify(self) -> None:
        one_of_keys(self, ("least", "greatest"), "`solve`")


class Study(Model):
    title: Prose | None = None
    note: Prose | None = None
    sweep: Sweep | None = None
    solve: SolveStudy | None = None
    reliability: Reliability | None = None
    calibration: Calibration | None = None
    update: Update | None = None
    simulation: Simulation | None = None

    def verify(self) -> None:
        one_of_keys(self, ("sweep", "solve", "reliability", "calibration", "update", "simulation"), "a study")


class ProjectFile(Model):
    format: Raw
    title: Prose | None = None
    note: Prose | None = None
    client: Prose | None = None
    author: Prose | None = None
    checker: Prose | None = None
    date: Prose | None = None
    revision: Prose | None = None
    standard: Word | None = None
    pin: dict[Word, Word] = Field(default_factory=dict)
    calculations: dict[Word, Entry] = Field(default_factory=dict)
    studies: dict[Word, Study] = Field(default_factory=dict)

    def verify(self) -> None:
        if not (self.calculations or self.studies):
            raise error("the project has no `calculations` and no `studies`", self.place)
        _check_names(self.calculations | self.studies)
        if sum(len(entry.each or [None]) for entry in self.calculations.values()) + len(self.studies) > MOST_CASES:
            hint = "for more, use `kijun eval --cases`"
            raise error(f"a project may have {MOST_CASES:,} cases and studies", self.place, hint)
        for name in (name for name in self.studies if name in self.calculations):
            raise error(f"a calculation and a study are both called `{name}`", place_of(name))
        own = {name: each.standard for name, each in self.calculations.items()}
        for name, standard in (
            own | {name: each.sweep.standards for name, each in self.studies.items() if each.sweep}
        ).items():
            if not (standard or self.standard):
                raise error(f"no standard is named for `{name}`", place_of(name), "add `standard: NAME@EDITION`")


def _check_names(names: dict[str, Any]) -> None:
    for name in names:
        if "." in name:
            raise error(f"`{name}` cannot have a dot in it", place_of(name), "dots join the parts of a value's path")


@dataclass(frozen=True, eq=False)
class Case:
    """A calculation, or one of its `each`."""

    name: str
    case: str | None
    entry: Entry

    @property
    def path(self) -> str:
        return f"{self.name}.{self.case}" if self.case else str(self.name)

    @property
    def place(self) -> Place | None:
        return place_of(self.case or self.name)


@dataclass(frozen=True, eq=False)
class Project:
    spec: ProjectFile
    source: Source
    path: Path
    written: Pairs

    def cases(self) -> Iterator[Case]:
        for name, entry in self.spec.calculations.items():
            for case in entry.each or [None]:
                yield Case(name, case, entry)


def read_project(path: Path) -> Project:
    carried = CARRIED.get()
    path = path / PROJECT_FILE if (path not in carried.files if carried else path.is_dir()) else path
    return parse_project(read_source(path), path)


def parse_project(source: Source, path: Path) -> Project:
    faults = Faults()
    with faults.gather():
        data: Pairs = parse_file(source, faults, "a project file")
        if "edition" in data:
            raise error("this is a rule file, not a project", data.key_place("edition"), "`kijun show` prints it")
        spec = build(ProjectFile, data)
    faults.raise_any()
    return Project(spec, source, path, data)
