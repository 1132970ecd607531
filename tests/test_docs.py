"""The docs' files, commands and code work as written."""

import re
import shlex
import shutil

import pytest

from helpers import KOBE, ROOT, command, write

DOCS = ROOT / "docs"


def blocks(name):
    return re.findall(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```", (DOCS / name).read_text(encoding="utf-8"), re.M | re.S)


@pytest.mark.parametrize(
    ("name", "promised"),
    [
        ("tutorial.md", ["b = b1 · b2 = 0.95 × 0.9375 = 0.8906", "50.93 kN/m²"]),
        ("rule-language.md", []),
        ("reliability.md", []),
        ("documents.md", []),
        ("committee.md", ["office@draft: no faults", "was 0.85, and is now 0.8234375", "0.8234", "n_enough"]),
    ],
)
def test_files_and_commands(name, promised, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    printed = ""
    for language, file, text in blocks(name):
        if file:
            write(file, text)
        for line in text.splitlines() if language == "sh" else ():
            done = command(*shlex.split(line)[1:])
            assert done.code == 0, (line, done.err)
            printed += done.out
    assert printed
    for text in promised:
        assert text in printed
        assert f"`{text}`" in (DOCS / name).read_text(encoding="utf-8")


def test_the_project_of_the_reference(tmp_path):
    shutil.copy(KOBE / "unconfined.csv", tmp_path)
    done = command("run", write(tmp_path / "project.yaml", blocks("projects.md")[0][2]), "--json")
    assert done.values["ratio.m"] == pytest.approx(43.87 / 176, abs=5e-5)


def test_python(tmp_path, monkeypatch):
    shutil.copytree(KOBE, tmp_path / "examples" / "kobe")
    monkeypatch.chdir(tmp_path)
    exec(blocks("python.md")[0][2], {})
    assert (tmp_path / "kobe.html").exists()


def test_links_between_pages():
    for page in (ROOT / "README.md", *DOCS.glob("*.md")):
        for target in re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
