"""Finding a portfolio's projects or rows and sharing them out."""

import os
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from kijun.carried import Carried
from kijun.cluster import CLIENT, on_workers
from kijun.encoding import decode
from kijun.evaluate.cases import answer, check_complete, chunks, columns_of
from kijun.evaluate.request import Request, request
from kijun.faults import InputError, error
from kijun.files import digest_of, read_bytes, read_data
from kijun.impact.journal import journal_at
from kijun.impact.record import Record
from kijun.impact.rows import compare_rows
from kijun.impact.work import Job
from kijun.located import as_plain
from kijun.parallel import progress
from kijun.project.model import PROJECT_FILE, read_project
from kijun.project.shipping import shipped_project, texts_in, with_standard
from kijun.readers.stream import Row, open_stream
from kijun.rules.catalogue import HEAD
from kijun.rules.ruleset import RuleSet
from kijun.studies.meaning import Pairing

_MOST_IN_DETAIL = 10
_A_TASK = 4


@dataclass(frozen=True, eq=False)
class Portfolio:
    old: RuleSet
    new: RuleSet
    title: str
    records: list[Record]
    unused: Sequence[str] = ()
    """The columns of a table that neither standard uses."""
    projects: int = 0

    @property
    def read(self) -> set[str]:
        """The hashes of its files."""
        return {each for record in self.records for each in (record["files"] or {}).values()}


def is_portfolio(paths: Sequence[Path]) -> bool:
    return len(set(paths)) > _MOST_IN_DETAIL or not all(map(_is_one_project, paths))


def _is_one_project(path: Path) -> bool:
    return not path.is_dir() or (path / PROJECT_FILE).exists()


def _projects_below(folder: Path, seen: set[Path]) -> Iterator[Path]:
    """Each YAML file that is not a rule file. `project.yaml` goes by the name of its folder."""
    if folder.resolve() in seen:
        return
    seen.add(folder.resolve())
    for each in sorted(folder.glob("[!.]*"), key=lambda each: (each.name != PROJECT_FILE, each)):
        if each.is_dir():
            yield from _projects_below(each, seen)
        elif each.name == PROJECT_FILE:
            yield folder
        elif each.suffix.lower() in (".yaml", ".yml") and not _is_rule_file(each):
            yield each


def _is_rule_file(path: Path) -> bool:
    with suppress(InputError):
        text = decode(read_bytes(path)).text
        has_rules = re.search(r"^(rules|inputs|extends|sources) *:", text, re.M)
        return bool(has_rules) and (bool(re.search(r"^edition *:", text, re.M)) or path.with_name(HEAD).exists())
    return False


def _job(old: RuleSet, new: RuleSet, lang: str) -> Job:
    standards = with_standard(with_standard(Carried(), old, Path(), "old"), new, Path(), "new")
    return Job(standards, (old.sha256, new.sha256), lang)


def _gathered(path: Path) -> tuple[Path, Carried | str | None]:
    try:
        return path, shipped_project(read_project(path)) if CLIENT.get() else None
    except InputError as caught:
        return path, str(caught)


def compare_folders(
    paths: Sequence[Path],
    old: RuleSet,
    new: RuleSet,
    lang: str = "en",
    journal: Path | None = None,
    tell: Callable[[str], None] = lambda _: None,
) -> Portfolio:
    job, projects = _job(old, new, lang), dict[str, Path]()
    for path in paths:
        if not (found := [path] if _is_one_project(path) else list(_projects_below(path, set()))):
            raise error(f"there is no project in `{path}`")
        projects |= {each.as_posix(): each for each in found}
    with journal_at(journal, [job.identity, lang]) as kept:
        if len(names := [name for name in projects if name not in kept.done]) < len(projects):
            tell(f"resuming: {len(projects) - len(names):,} projects are done")
        tasks = [names[at : at + _A_TASK] for at in range(0, len(names), _A_TASK)]
        results = on_workers(job.projects, ([_gathered(projects[name]) for name in task] for task in tasks))
        with progress("projects", len(names)) as advance:
            for records, task in zip(results, tasks, strict=True):
                for name, record in zip(task, records, strict=True):
                    kept.add(name, record)
                advance(len(task))
    title = ", ".join(each.name or each.resolve().name for each in paths[:3]) + ", …" * (len(paths) > 3)
    records = [kept.done[name] for name in projects]
    if not any(each["results"] or each["files"] is None for each in records):
        if journal:
            journal.unlink()
        raise error(f"`{old.id}` and `{new.id}` do not both offer any calculation of these projects")
    return Portfolio(old, new, title, records, projects=len(records))


def _requests(names: Sequence[str], given: Mapping[str, Any], standards: Sequence[RuleSet]) -> list[Request]:
    """A name that only one standard knows is given to that one."""
    knowing = {name: [each for each in standards if each.names.matches(name, None)] or standards for name in given}
    return [request(own, names, {key: raw for key, raw in given.items() if own in knowing[key]}) for own in standards]


def compare_table(
    path: Path,
    names: Sequence[str],
    given: Mapping[str, Any],
    old: RuleSet,
    new: RuleSet,
    lang: str,
    journal: Path | None,
    tell: Callable[[str], None],
) -> Portfolio:
    stream = open_stream(path)
    sides = [(asked, columns_of(asked, stream)) for asked in _requests(names, given, (old, new))]
    asked, columns = sides[1]
    if note := asked.note():
        tell(note)
    bare = [key for at, key in columns.keys.items() if not columns.units[at]]
    for key in sorted(Pairing(old, new).changed_units & {*asked.asked.values(), *bare}):
        raise error(f"the standards have other units for `{new.names[key].name}`", stream.place)
    plain = [({str(name): key for name, key in own.asked.items()}, as_plain(own.given), each) for own, each in sides]
    job, order, pending = replace(_job(old, new, lang), asked=plain), list[str](), list[str]()
    data = [each for each in texts_in(as_plain(dict(given))) if os.path.isfile(each)]  # noqa: PTH113
    job.standards.data.update((name, read_data(Path(), name, None).content) for name in data)
    about = [
        job.identity,
        lang,
        list(names),
        repr(as_plain(dict(given))),
        [digest_of(each) for each in (path, *map(Path, data))],
    ]
    with journal_at(journal, about) as kept:
        if kept.done:
            tell(f"resuming: {sum(len(each['results']) for each in kept.done.values()):,} results are done")

        def tasks() -> Iterator[list[Row]]:
            for rows in chunks(stream):
                for side in sides if not order else ():
                    check_complete(answer(*side, rows), stream)
                order.append(name := str(rows[0][0]))
                if name not in kept.done:
                    pending.append(name)
                    yield rows

        with progress("results", None) as advance:
            for at, record in enumerate(on_workers(partial(compare_rows, job), tasks())):
                kept.add(pending[at], record)
                advance(len(record["results"]))
    unused = [each for at, each in enumerate(stream.headings) if all(at not in own.keys for _, own in sides)]
    return Portfolio(old, new, path.name, [kept.done[name] for name in order], unused)
