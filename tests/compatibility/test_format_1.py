"""The files in `format-1/` are never edited. If a test here fails, mend kijun."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from helpers import command, write
from kijun.rules.load import load_rules

FROZEN = Path(__file__).with_name("format-1")
SHA256 = "da0c49635d225aa14db3fdbe9cadb529c17bc2f829b84d7ea13ab8569777fdf6"


def lost(old, new, path=""):
    """What the old JSON has and the new does not. Wording may change, and keys may be added."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old:
            if key not in new:
                yield f"{path}/{key}"
            elif key not in ("message", "reason", "cells"):
                yield from lost(old[key], new[key], f"{path}/{key}")
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for at, pair in enumerate(zip(old, new, strict=True)):
            yield from lost(*pair, f"{path}/{at}")
    elif new != (pytest.approx(old, rel=1e-6) if isinstance(old, float) else old):
        yield path


def test_the_files_are_as_they_were_frozen():
    files = sorted((each.relative_to(FROZEN).as_posix(), each) for each in FROZEN.rglob("*.*"))
    assert hashlib.sha256(b"".join(name.encode() + each.read_bytes() for name, each in files)).hexdigest() == SHA256


def test_the_project_gives_its_json():
    stored = json.loads((FROZEN / "project.json").read_text(encoding="utf-8"))
    assert list(lost(stored, command("run", FROZEN, "--json").json)) == []
    assert list(lost(stored, stored | {"values": {}}))


@pytest.mark.parametrize("name", ["sheet.html", "sheet.pdf"])
@pytest.mark.parametrize("version", [None, "99.0"])
def test_the_sheet_verifies(name, version, monkeypatch):
    """A change to what sheets show needs a new version of kijun."""
    if version:
        monkeypatch.setattr("kijun.formats.output.__version__", version)
    done = command("verify", FROZEN / name)
    assert done.code == 0, done.out


def test_the_program_runs(tmp_path):
    folder, own = shutil.copytree(FROZEN, tmp_path / "copy"), os.environ | {"PYTHONUTF8": "1"}
    done = subprocess.run([sys.executable, "program.py"], cwd=folder, env=own, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr


def test_the_shipped_names_stay_and_mean_the_same():
    """A new chapter may not make a bare name ambiguous, since amendments use it."""
    for standard, stored in json.loads((FROZEN / "names.json").read_text(encoding="utf-8")).items():
        rules = load_rules(standard)
        assert set(stored["calculations"].split()) <= set(rules.calculations)
        assert {rules.names.resolve(name, None) for name in stored["names"].split()} <= set(rules.names)


@pytest.mark.parametrize("name", ["project.yaml", "amendment.yaml", "walls/standard.yaml"])
def test_a_later_format_is_refused_with_advice(name, tmp_path):
    folder = shutil.copytree(FROZEN, tmp_path / "copy")
    later = (folder / name).read_text(encoding="utf-8").replace("format: 1", "format: 2\nnovelty: {of: format 2}")
    write(folder / name, later)
    done = command("run", folder, "--standard", folder / "amendment.yaml")
    assert (done.code, "upgrade kijun" in done.err, "novelty" in done.err) == (2, True, False)
