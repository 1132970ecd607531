"""A project's calibrations as an amendment to their standard."""

import io
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.representer import RoundTripRepresenter

from kijun.faults import error
from kijun.language import LANGUAGES, Text, phrase
from kijun.numeric import parse_number, show
from kijun.project.reliability.calibration import Calibrated
from kijun.project.worked import Run
from kijun.rules.catalogue import HEAD, installed
from kijun.rules.ruleset import RuleSet
from kijun.version import FORMAT


class _Representer(RoundTripRepresenter):
    """Every scalar is text here, and one that is a number or a flag is written without quotes."""

    def as_typed(self, text: str) -> Any:
        is_plain = parse_number(text) is not None or text in ("true", "false")
        return self.represent_scalar(
            YAML().resolver.resolve(type(self.represent_str("")), text, (is_plain, False)), text
        )


_Representer.add_representer(str, _Representer.as_typed)


def _copied(data: Any, changes: Mapping[int, str], depth: int = 0) -> Any:
    """`changes` is by the identity of each scalar. A row or a text stands on one line."""
    if isinstance(data, str) or data is None:
        return data and changes.get(id(data), str.__str__(data + ""))
    copy: Any
    if isinstance(data, dict):
        copy = CommentedMap((key + "", _copied(each, changes, depth + 1)) for key, each in data.items())
    else:
        copy = CommentedSeq(_copied(each, changes, depth + 1) for each in data)
    parts = data.values() if isinstance(data, dict) else data
    if depth > 2 and sum(len(each) if isinstance(each, str) else 100 for each in parts) < 100:
        copy.fa.set_flow_style()
    return copy


def _both(text: Text) -> dict[str, str]:
    return {lang: text(lang) for lang in LANGUAGES}


def _reference(rules: RuleSet, target: Path) -> str:
    place = rules.layers.head.place
    assert place
    path = Path(place.source.name).resolve()
    if rules.id in installed() and installed()[rules.id].resolve() == path:
        return rules.id
    return "./" + Path(os.path.relpath(path.parent if path.name == HEAD else path, target.resolve().parent)).as_posix()


def amendment(run: Run, target: Path) -> str:
    studies = [each for each in run.studies if isinstance(each, Calibrated)]
    if not studies or not run.project:
        raise error(f"`{target}` would be an amendment, and only a `calibration` study gives one")
    rules, project = studies[0].setting.standard, run.project
    if target.resolve() in {Path(each.name).resolve() for each in (project.source, *rules.layers.files)}:
        raise error(f"`{target}` is one of this run's own files", hint="give the amendment another name")
    sources, changed, changes = {}, dict[str, dict[str, Any]](), dict[int, str]()
    for own in studies:
        spec = own.study.calibration
        assert spec
        if own.refusals:
            raise error(f"there is no amendment to write: {own.refusals[0]('en')}", spec.place)
        if own.setting.standard is not rules or any(id(each.number.span.formula) in changes for each in own.factors):
            raise error("the calibrations of one amendment have one standard, and different factors", spec.place)
        source = f"{own.name}-{project.source.sha256[:8]}"
        facts = {"name": str(own.name), "file": project.path.name, "digest": project.source.sha256}
        sources[source] = {"description": _both(phrase("calibration_source", **facts))}
        misfits = {when: show(own.values[f"misfit_{when}"].value, 3) for when in ("before", "after")}
        for each, digits in zip(own.factors, own.adopted, strict=True):
            changes[id(each.number.span.formula)] = digits
            facts = {"name": each.name, "old": each.number.digits, "target": show(spec.target, 12)}
            note = phrase("calibration_note", count=str(len(own.situations)), **facts, **misfits)
            written = {
                key: raw
                for key, raw in rules.layers.quantities[each.key].data.items()
                if key not in ("examples", "note")
            }
            earlier = changed.get(each.key, {}).get("note", dict.fromkeys(LANGUAGES, ""))
            changed[each.key] = written | {
                "cite": {"source": source, "at": f"{own.name}.factor"},
                "basis": "inferred",
                "note": {lang: f"{earlier[lang]} {note(lang)}".strip() for lang in LANGUAGES},
            }
    named = next((each.study.calibration.amendment for each in studies if each.study.calibration), None)
    data = {
        "format": str(FORMAT),
        "standard": named.standard if named else re.sub(r"[^\w.+-]", "-", target.stem),
        "edition": named.edition if named else "calibrated",
        "extends": _reference(rules, target),
        "sources": sources,
        "rules": {rules.names.short(key, None): rule for key, rule in changed.items()},
    }
    writer, text = YAML(), io.StringIO()
    writer.Representer, writer.width = _Representer, 120
    writer.dump(_copied(data, changes), text)
    return text.getvalue()
