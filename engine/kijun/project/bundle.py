"""All that a run read, as one ZIP archive, and the same run again from that alone."""

import io
import json
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from pydantic import BaseModel, ValidationError

from kijun.carried import CARRIED, Carried, setting
from kijun.evaluate.batch import case_count
from kijun.evaluate.request import Request
from kijun.faults import InputError, error
from kijun.files import read_source
from kijun.limits import LARGEST_CARRIED_INDEX, MOST_CARRIED_EDITIONS
from kijun.project.model import Project, parse_project
from kijun.project.run import Runner, run_request
from kijun.project.worked import Run
from kijun.readers.archive import DAMAGE, open_archive, unpacked
from kijun.rules.extend import Layers
from kijun.rules.load import load_rules
from kijun.rules.ruleset import RuleSet
from kijun.version import FORMAT

_ROOT = Path("/carried")
_INDEX = "index.json"
_ALTERED = "the files that the sheet carries are not as kijun wrote them"


class _Edition(BaseModel):
    files: list[str]
    """The head first."""
    extends: dict[str, int]


class _Versioned(BaseModel):
    format: int


class _Index(_Versioned):
    about: dict[str, str]
    editions: list[_Edition]
    standards: dict[str, int]
    data: dict[str, str]
    project: str | None = None
    replacing: int | None = None
    asked: dict[str, str] = {}
    given: dict[str, Any] = {}


def _read_index(content: bytes) -> _Index:
    if len(content) > LARGEST_CARRIED_INDEX:
        raise error(f"the values that the sheet carries take more than {LARGEST_CARRIED_INDEX >> 20} MB")
    if _Versioned.model_validate_json(content).format > FORMAT:
        raise error(f"this kijun reads format {FORMAT}", hint="upgrade kijun to verify this sheet")
    index = _Index.model_validate_json(content)
    if len(index.editions) > MOST_CARRIED_EDITIONS:
        raise error(f"the sheet carries more than {MOST_CARRIED_EDITIONS} editions")
    return index


def _plain(value: Any) -> Any:
    """What Python may give to `evaluate`, beside JSON's own types."""
    return value.tolist() if hasattr(value, "tolist") else list(value) if isinstance(value, range) else str(value)


def pack(run: Run, about: Mapping[str, str]) -> bytes:
    files: dict[str, bytes] = {}
    editions: dict[object, tuple[int, _Edition]] = {}

    def edition(layers: Layers) -> int:
        parents = {str(name): edition(each) for name, each in zip(layers.head.extends, layers.parents, strict=True)}
        own = {Path(each.name).name: each.content for each in layers.own}
        if (key := (*own.items(), *parents.items())) not in editions:
            folder = f"rules/{len(editions)}-{layers.head.id}"
            files.update({f"{folder}/{name}": content for name, content in own.items()})
            editions[key] = len(editions), _Edition(files=[f"{folder}/{name}" for name in own], extends=parents)
        return editions[key][0]

    data = {name: f"data/{at}-{PurePosixPath(name.replace(chr(92), '/')).name}" for at, name in enumerate(run.data)}
    files |= {data[name]: content for name, content in run.data.items()}
    index = _Index(format=FORMAT, about=dict(about), editions=[], standards={}, data=data)
    index.standards = {str(name): edition(rules.layers) for name, rules in run.standards.items()}
    index.replacing = edition(run.replacing.layers) if run.replacing else None
    index.editions = [each for _, each in editions.values()]
    if run.project:
        index.project = f"project/{run.project.path.name}"
        files[index.project] = run.project.source.content
    if run.request:
        index.asked, index.given = run.request.asked, json.loads(json.dumps(run.request.given, default=_plain))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in {_INDEX: index.model_dump_json(indent=1).encode(), **files}.items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 0
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


@dataclass(frozen=True)
class Bundle:
    index: _Index
    carried: Carried

    @classmethod
    def of(cls, packed: bytes) -> "Bundle":
        try:
            with open_archive(io.BytesIO(packed), "the archive that the sheet carries") as archive:
                files = {name: unpacked(archive, name) for name in dict.fromkeys(archive.namelist())}
        except InputError:
            raise
        except DAMAGE as caught:
            raise error("the files that the sheet carries are damaged") from caught
        try:
            index = _read_index(files[_INDEX])
            heads = [_ROOT / each.files[0] for each in index.editions]
            links = {(_ROOT / "project", name): heads[at] for name, at in index.standards.items()}
            links |= {(_ROOT, str(at)): head for at, head in enumerate(heads)}
            for head, each in zip(heads, index.editions, strict=True):
                links |= {(head.parent, name): heads[at] for name, at in each.extends.items()}
            data = {name: files[stored] for name, stored in index.data.items()}
        except (ValidationError, LookupError) as caught:
            raise error(_ALTERED) from caught
        carried = {_ROOT / name: content for name, content in files.items()}
        return cls(index, Carried(carried, data, links, "the sheet does not carry `{path.name}`"))

    @contextmanager
    def opened(self) -> Iterator[None]:
        with setting(CARRIED, self.carried):
            yield

    def edition(self, index: int) -> RuleSet:
        with self.opened():
            return load_rules(str(index), _ROOT)

    def runner(self) -> Runner:
        """To be used while the bundle is `opened`."""
        path = _ROOT / str(self.index.project)
        project: Project = parse_project(read_source(path), path)
        return Runner(project, [] if self.index.replacing is None else [self.edition(self.index.replacing)])

    def run(self) -> Run:
        index = self.index
        with self.opened():
            if index.project:
                return self.runner().run()
            rules = self.edition(index.replacing or 0)
            if not index.asked or not all(key in rules.names for key in (*index.asked.values(), *index.given)):
                raise error(_ALTERED)
            # A sheet is of one case, and of rules that have a value.
            is_compound = any(rules.names[key].spec.compound for key in index.asked.values())
            if is_compound or case_count(rules, index.given) is not None:
                raise error(_ALTERED)
            return run_request(Request(rules, index.asked, index.given))
