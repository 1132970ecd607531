"""Finding a standard by its name or path. This imports little, so that `kijun list` answers at once."""

import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from kijun.carried import CARRIED
from kijun.faults import Faults, error, listed
from kijun.files import named_path, read_source, shipped
from kijun.located import parse_yaml, place_of

HEAD = "standard.yaml"


@cache
def installed() -> dict[str, Path]:
    """The head file of each shipped standard, by `name@edition`."""
    heads = shipped("standards").glob(f"*/*/{HEAD}")
    return dict(sorted((f"{head.parent.parent.name}@{head.parent.name}", head) for head in heads))


def is_path(reference: str, base: Path) -> bool:
    if carried := CARRIED.get():
        return (base, reference) in carried.standards
    return os.path.exists(named_path(base, reference, place_of(reference)))  # noqa: PTH110  (it never raises)


def find(reference: str, base: Path) -> Path:
    """The head file of `name@edition`, or of a path from `base`."""
    if carried := CARRIED.get():
        if (base, reference) not in carried.standards:
            raise error(f"the sheet does not carry the standard `{reference}`", place_of(reference))
        return carried.standards[base, reference]
    standards = installed()
    if reference in standards:
        return standards[reference]
    path = named_path(base, reference, place_of(reference))
    try:
        if path.is_dir():
            return path / HEAD
        if path.exists():
            return path
    except OSError:
        pass  # A name that no file could have is reported below.
    hint = f"give a path, or one of {listed(standards)}"
    raise error(f"no standard is called `{reference}`", place_of(reference), hint)


def describe_installed(lang: str) -> Iterator[tuple[str, str, dict[str, str]]]:
    """Each standard's name, title and calculations, from the head files alone."""
    heads = {name: parse_yaml(read_source(path), Faults()) for name, path in installed().items()}

    def title(entry: Any) -> str:
        text = entry.get("title") or ""
        return str(text.get(lang) or next(iter(text.values())) if isinstance(text, dict) else text)

    def names(value: Any) -> list[str]:
        return [value] if isinstance(value, str) else value or []

    def calculations(head: Any) -> dict[str, str]:
        parents = (heads[name] for name in names(head.get("extends")) if name in heads)
        found = {
            k: v for parent in parents for k, v in calculations(parent).items() if k not in names(head.get("remove"))
        }
        return found | {str(name): title(entry) for name, entry in (head.get("calculations") or {}).items()}

    for name, head in heads.items():
        yield name, title(head), calculations(head)
