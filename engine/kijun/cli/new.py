"""Starter files."""

import json
import os
import re
from collections.abc import Sequence
from pathlib import Path
from string import Template

import click

from kijun.faults import Faults, error, printable
from kijun.files import read_source, shipped, write_files
from kijun.located import parse_yaml
from kijun.rules.catalogue import HEAD, find, installed

_PROJECT = "project.yaml"


def _is_file(path: Path) -> bool:
    return path.suffix.lower() in (".yaml", ".yml")


def _write_new(contents: dict[Path, bytes]) -> tuple[Path, ...]:
    for target in contents:
        if target.exists():
            raise error(f"`{target}` exists already", hint="nothing was written; choose another path")
    write_files(contents)
    return tuple(contents)


def start_project(path: Path, files: Sequence[str]) -> tuple[Path, ...]:
    if files:
        from kijun.project.starter import starter_project

        target = path if _is_file(path) else path / _PROJECT
        text, lost = starter_project(files, target)
        written = _write_new({target: text.encode()})
        for each in lost:
            click.echo(printable(f"left out, as a comment: {each}"), err=True)
        return written
    folder = path.parent if _is_file(path) else path
    starters = sorted((shipped("reports_templates") / "starters" / "project").iterdir())
    return _write_new(
        {path if _is_file(path) and s.name == _PROJECT else folder / s.name: s.read_bytes() for s in starters}
    )


def start_amendment(path: Path, parent: str | None) -> tuple[Path, ...]:
    if parent is None:
        project = read_source(shipped("reports_templates") / "starters" / "project" / _PROJECT)
        parent = str(parse_yaml(project, Faults())["standard"])
    target = path if _is_file(path) else path / HEAD
    found = find(parent, Path())
    extends = parent if parent in installed() else Path(os.path.relpath(found, target.parent)).as_posix()
    name = re.sub(r"[^\w.+-]+", "-", path.stem if _is_file(path) else path.resolve().name) or "amendment"
    starter = Template((shipped("reports_templates") / "starters" / "amendment.yaml").read_text(encoding="utf-8"))
    quoted = {key: json.dumps(text, ensure_ascii=False) for key, text in (("name", name), ("extends", extends))}
    return _write_new(
        {target: starter.substitute(quoted, parent=printable(parent), path=printable(str(path))).encode()}
    )
