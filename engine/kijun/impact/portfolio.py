"""Finding a portfolio's projects or rows, sharing them out, and keeping what is finished."""

import hashlib
import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from kijun.carried import Carried
from kijun.cluster import CLIENT, on_workers
from kijun.encoding import decode
from kijun.evaluate.cases import answer, check_complete, chunks, columns_of
from kijun.evaluate.request import request
from kijun.faults import InputError, error
from kijun.files import digest_of, read_bytes
from kijun.impact.rows import compare_rows
from kijun.impact.work import Job, Record
from kijun.located import as_plain
from kijun.parallel import progress
from kijun.project.model import PROJECT_FILE, read_project
from kijun.project.shipping import shipped_project, with_standard
from kijun.readers.stream import open_stream
from kijun.rules.catalogue import HEAD
from kijun.rules.ruleset import RuleSet
from kijun.studies.meaning import Pairing
from kijun.version import __version__

_MOST_IN_DETAIL = 10
_A_TASK = 4


@dataclass(frozen=True, eq=False)
class Portfolio:
    old: RuleSet
    new: RuleSet
    title: str
    records: dict[str, Record]
    notes: Sequence[str] = ()
    """The columns of a table that neither standard uses."""


def is_portfolio(paths: Sequence[Path]) -> bool:
    return len(set(paths)) > _MOST_IN_DETAIL or any(
        len(projects_in(each, 2)) != 1 or projects_in(each, 2)[0] != each for each in paths
    )


def projects_in(path: Path, most: int | None = None) -> list[Path]:
    """A folder with `project.yaml` is one project. In any other, so is each YAML file that is not a rule file."""

    def below(folder: Path) -> Iterator[Path]:
        if not folder.is_dir() or (folder / PROJECT_FILE).exists():
            yield folder
            return
        for each in sorted(folder.glob("[!.]*")) if not (folder / HEAD).exists() else ():
            if each.is_dir() and not each.is_symlink():
                yield from below(each)
            elif (each / PROJECT_FILE).exists() or (
                each.suffix.lower() in (".yaml", ".yml") and not _is_rule_file(each)
            ):
                yield each

    return list(islice(below(path), most))


def _is_rule_file(path: Path) -> bool:
    with suppress(InputError):
        return bool(re.search(r"^edition *:", decode(read_bytes(path)).text, re.M))
    return False


class _Journal:
    """A line for each finished part. One that was cut short, or whose files have changed, is done again."""

    def __init__(self, path: Path | None, about: object, stack: ExitStack) -> None:
        self.done: dict[str, Record] = {}
        self.file, head = None, json.dumps(["kijun compare", __version__, about]) + "\n"
        if not path:
            return
        try:
            with suppress(FileNotFoundError), path.open(encoding="ascii", errors="replace") as file:
                for line in file if file.readline() == head else ():
                    with suppress(ValueError, KeyError, TypeError, InputError):
                        name, record = json.loads(line)
                        if all(digest_of(Path(each)) == digest for each, digest in record["files"].items()):
                            self.done[name] = record
            path.parent.mkdir(parents=True, exist_ok=True)
            self.file = stack.enter_context(path.open("a" if self.done else "w", encoding="ascii", buffering=1))
            self.file.write("\n" if self.done else head)
        except OSError as caught:
            raise error(f"cannot write `{path}`: {caught.strerror}") from None

    def add(self, name: str, record: Record) -> None:
        self.done[name] = record
        if self.file and "files" in record:
            self.file.write(json.dumps([name, record]) + "\n")


def _job(old: RuleSet, new: RuleSet, lang: str) -> Job:
    standards = with_standard(with_standard(Carried(), old, Path(), "old"), new, Path(), "new")
    return Job(standards, (old.sha256, new.sha256), lang)


def _gathered(path: Path) -> tuple[Path, Carried | str | None]:
    try:
        return path, shipped_project(read_project(path)) if CLIENT.get() else None
    except InputError as caught:
        return path, str(caught)


def compare_folders(
    paths: Iterable[Path],
    old: RuleSet,
    new: RuleSet,
    lang: str = "en",
    journal: Path | None = None,
    resumed: Callable[[int], None] | None = None,
) -> Portfolio:
    job, projects = _job(old, new, lang), dict[str, Path]()
    for path in (paths := list(paths)):
        if not (found := projects_in(path)):
            raise error(f"there is no project in `{path}`")
        projects |= {each.as_posix(): each for each in found}
    with ExitStack() as stack:
        kept = _Journal(journal, [job.identity, lang], stack)
        names = [name for name in projects if name not in kept.done]
        if resumed and len(names) < len(projects):
            resumed(len(projects) - len(names))
        tasks = [names[at : at + _A_TASK] for at in range(0, len(names), _A_TASK)]
        results = on_workers(job.projects, ([_gathered(projects[name]) for name in task] for task in tasks))
        advance = stack.enter_context(progress("projects", len(names)))
        for records, task in zip(results, tasks, strict=True):
            for name, record in zip(task, records, strict=True):
                kept.add(name, record)
            advance(len(task))
    title = ", ".join(each.name or each.resolve().name for each in paths[:3]) + ", …" * (len(paths) > 3)
    return Portfolio(old, new, title, {name: kept.done[name] for name in projects})


def compare_table(
    path: Path,
    names: Sequence[str],
    given: Mapping[str, Any],
    old: RuleSet,
    new: RuleSet,
    lang: str,
    journal: Path | None,
) -> Portfolio:
    stream, pairing, standards = open_stream(path), Pairing(old, new), (old, new)

    def known(rules: RuleSet) -> dict[str, Any]:
        """A name that only the other standard knows is left to it."""
        knowing = {name: [each for each in standards if each.names.matches(name, None)] for name in given}
        return {name: raw for name, raw in given.items() if rules in knowing[name] or not knowing[name]}

    asked = [request(rules, names, known(rules)) for rules in standards]
    columns = [columns_of(each, stream) for each in asked]
    for key in {
        *asked[1].asked.values(),
        *(key for at, key in columns[1].keys.items() if not columns[1].units[at]),
    } & pairing.changed_units:
        raise error(f"the standards have other units for `{new.names[key].name}`", stream.place)
    plain = [
        ({str(k): v for k, v in own.asked.items()}, as_plain(own.given), each)
        for own, each in zip(asked, columns, strict=True)
    ]
    job, order = replace(_job(old, new, lang), asked=plain), list[str]()
    files = [digest_of(Path(raw)) for raw in given.values() if isinstance(raw, str) and Path(raw).is_file()]
    about = hashlib.sha256(
        repr([job.identity, lang, digest_of(path), list(names), as_plain(dict(given)), files]).encode()
    ).hexdigest()
    with ExitStack() as stack:
        kept, pending = _Journal(journal, about, stack), list[str]()

        def tasks() -> Iterator[Any]:
            for rows in chunks(stream):
                for own, each in zip(asked, columns, strict=True) if not order else ():
                    check_complete(answer(own, each, rows), stream)
                order.append(name := str(rows[0][0]))
                if name not in kept.done:
                    pending.append(name)
                    yield rows

        advance = stack.enter_context(progress("results", None))
        for at, (record,) in enumerate(on_workers(partial(compare_rows, job), tasks())):
            kept.add(pending[at], record)
            advance(len(record["results"]))
    unused = [each for at, each in enumerate(stream.headings) if all(at not in own.keys for own in columns)]
    return Portfolio(old, new, path.name, {name: kept.done[name] for name in order}, unused)
