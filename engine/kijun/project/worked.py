"""What running a project gives."""

import hashlib
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Protocol

from kijun.evaluate.figures import Drawing
from kijun.evaluate.inputs import Inputs
from kijun.evaluate.request import Request
from kijun.evaluate.trace import Trace
from kijun.language import Text
from kijun.project.model import Case, Project, Study
from kijun.project.sweep import Swept
from kijun.rules.calculation import Output
from kijun.rules.ruleset import Offer, RuleSet


@dataclass(frozen=True, eq=False)
class Plan:
    """How one case is to be evaluated."""

    rules: RuleSet
    offer: Offer
    given: Mapping[str, Any]
    """By key, as written."""
    foreign: list[str]
    """Inputs that are meant for another standard."""
    outputs: Sequence[Output]


@dataclass(frozen=True, eq=False)
class Worked:
    """One case of a project's calculation, or the rules of one `eval`."""

    trace: Trace
    inputs: Inputs
    headline: list[str]
    """The keys of the results for the first page."""
    case: Case | None = None
    plan: Plan | None = None
    drawings: list[Drawing] = field(default_factory=list)
    typed: Mapping[str, str] = field(default_factory=dict)
    """By key, the names that an `eval` asked for."""

    @property
    def offer(self) -> Offer | None:
        return self.plan.offer if self.plan else None

    def path(self, key: str) -> str:
        name = self.typed.get(key) or self.trace.name(key)
        return f"{self.case.path}.{name}" if self.case else name

    @property
    def unused(self) -> list[str]:
        return [*map(self.trace.name, self.trace.unused), *(self.plan.foreign if self.plan else ())]


@dataclass(frozen=True, eq=False)
class Prepared:
    """A case that a study evaluates many times."""

    path: str
    rules: RuleSet
    chapter: str | None
    given: Mapping[str, Any]
    """By key, with each `ref` resolved, and without the names that are varied."""
    varied: Sequence[str]
    outputs: list[str]
    inputs: Inputs
    is_bare: bool = False
    """Whether it has no standard, but only the study's own formula."""

    def path_of(self, key: str) -> str:
        return f"{self.path}.{self.rules.names.short(key, self.chapter)}"


class Host(Protocol):
    """What a study needs from the project that is being run."""

    project: Project
    folder: Path

    def cases_of(self, path: str) -> list[Case]: ...

    def one_case(self, path: str) -> Case: ...

    def plan(self, case: Case) -> Plan: ...

    def prepared(self, case: Case, trial: Mapping[str, Any]) -> Prepared: ...

    def resolved(self, raw: Any) -> Any: ...

    def shipment(self) -> "Callable[[], AbstractContextManager[Host]]": ...


@dataclass(frozen=True)
class Quantity:
    value: Any
    """None if it is refused."""
    unit: str = ""


@dataclass(eq=False)
class Studied:
    """What any study but a sweep gives."""

    name: str
    study: Study
    values: dict[str, Quantity] = field(default_factory=dict)
    refusals: list[Text] = field(default_factory=list)
    warnings: list[Text] = field(default_factory=list)
    evaluated: list[tuple[Prepared, list[str]]] = field(default_factory=list)
    """Each case, with the keys of what it needed."""


@dataclass(frozen=True, eq=False)
class Run:
    worked: list[Worked]
    project: Project | None = None
    sweeps: Sequence[Swept] = ()
    studies: Sequence[Studied] = ()
    data: Mapping[str, bytes] = field(default_factory=dict)
    standards: Mapping[str, RuleSet] = field(default_factory=dict)
    """All that was read, by the names that the project writes."""
    replacing: RuleSet | None = None
    request: Request | None = None
    warnings: Sequence[tuple[str, Text]] = ()
    """Those that belong to no rule, each with its path."""

    @property
    def digests(self) -> list[str]:
        """Of its data files."""
        return [hashlib.sha256(each).hexdigest() for each in self.data.values()]

    @property
    def status(self) -> str:
        if any(each.trace.refusals for each in self.worked) or any(each.refusals for each in self.studies):
            return "refused"
        return "ok" if all(v.holds for each in self.worked for v in each.trace.verdicts().values()) else "fails"
