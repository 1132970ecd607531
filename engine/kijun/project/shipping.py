"""A project's files, gathered without running it, for a worker that has no share in the disk."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from kijun.carried import Carried
from kijun.faults import InputError
from kijun.files import is_network_path, read_data
from kijun.project.model import Project
from kijun.rules.catalogue import is_path
from kijun.rules.extend import Layers
from kijun.rules.load import load_rules
from kijun.rules.ruleset import RuleSet


def with_standard(carried: Carried, rules: RuleSet | Layers, base: Path, reference: str) -> Carried:
    layers = rules.layers if isinstance(rules, RuleSet) else rules
    carried.files.update((Path(name), content) for name, content in layers.read)
    head = carried.standards[base, str(reference)] = Path(layers.read[0][0])
    for parent, name in zip(layers.parents, layers.head.extends, strict=True):
        with_standard(carried, parent, head.parent, name)
    return carried


def texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from texts_in(each)


def shipped_project(project: Project) -> Carried:
    """Any text of the project that names a file may be data."""
    spec, folder, carried = project.spec, project.path.parent, Carried({project.path: project.source.content})
    for name in {each for each in texts_in(project.written) if not is_network_path(each)}:
        with suppress(InputError):
            if any(os.path.isfile(folder / each) for each in (name, name.replace("\\", "/"))):  # noqa: PTH113
                carried.data[str(name)] = read_data(folder, name, None).content
    entries, sweeps = spec.calculations.values(), [each.sweep for each in spec.studies.values() if each.sweep]
    named = [spec.standard, *(each.standard for each in entries), *(name for each in sweeps for name in each.standards)]
    named += [name for each in entries for name in each.inputs_for if "@" not in name or is_path(name, folder)]
    for reference in dict.fromkeys(filter(None, named)):
        with_standard(carried, load_rules(reference, folder), folder, reference)
    return carried
