"""The docs' files, commands and code work as written."""

import re
import shlex
import shutil

import pytest

from helpers import KOBE, ROOT, command, write
from kijun import limits

DOCS = ROOT / "docs"


PAGES = {str(page.relative_to(ROOT)): page for page in (*sorted(ROOT.glob("README*.md")), *sorted(DOCS.glob("*.md")))}
PROMISED = {
    "tutorial.md": ["b = b1 · b2 = 0.95 × 0.9375 = 0.8906", "50.93 kN/m²"],
    "engineer.md": ["0.5458", "103.6 kN/m²"],
    "committee.md": ["office@draft: no faults", "was 0.85, and is now 0.8234375", "0.8234", "n_enough"],
}
NEED_MORE = ("check", "eval", "read", "run", "schema", "show", "verify", "--json")
BLOCK = r"^```(\w+)(?: file=(\S+))?\n(.*?)^```"


def blocks(name):
    return re.findall(BLOCK, (DOCS / name).read_text(encoding="utf-8"), re.M | re.S)


def steps(page):
    """Each file to write and each command to give, in order. A command in a sentence counts, unless it is a pattern."""
    for language, file, text, inline in re.findall(rf"{BLOCK}|`(kijun [^`]+)`", page, re.M | re.S):
        if file:
            yield file, text
        for line in re.split("\n| && ", text) if language == "sh" else [inline]:
            words = shlex.split(line.removeprefix(".venv/bin/"))
            is_pattern = inline and (re.search(r"\b[A-Z]{3,}\b|\|", inline) or words[-1] in NEED_MORE)
            if words[:1] == ["kijun"] and not is_pattern:
                yield None, words[1:]


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if list(steps(page.read_text("utf-8")))])
def test_files_and_commands(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "examples", "examples")
    page, printed = PAGES[name].read_text(encoding="utf-8"), ""
    for file, content in steps(page):
        if file:
            write(file, content)
        else:
            done = command(*content)
            assert done.code == 0, (content, done.err)
            printed += done.out
    assert printed
    for text in PROMISED.get(PAGES[name].name, ()):
        assert text in printed
        assert f"`{text}`" in page


def test_the_project_of_the_reference(tmp_path):
    shutil.copy(KOBE / "unconfined.csv", tmp_path)
    done = command("run", write(tmp_path / "project.yaml", blocks("projects.md")[0][2]), "--json")
    assert done.values["ratio.m"] == pytest.approx(43.87 / 176, abs=5e-5)


def test_python(tmp_path, monkeypatch):
    shutil.copytree(KOBE, tmp_path / "examples" / "kobe")
    monkeypatch.chdir(tmp_path)
    exec(blocks("python.md")[0][2], {})
    assert (tmp_path / "kobe.html").exists()


@pytest.mark.parametrize("page", PAGES.values(), ids=PAGES)
def test_links_lead_to_pages_and_headings(page):
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        headings = re.findall("^#+ (.*)", target.read_text(encoding="utf-8"), re.M) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], path


def test_each_limit_has_its_value_in_the_docs():
    text = (DOCS / "limits.md").read_text(encoding="utf-8")
    sizes = {"": 1, " MB": 1 << 20, " GB": 1 << 30}
    stated = {float(n.replace(",", "")) * sizes[unit] for n, unit in re.findall(r"(\d[\d,e]*)( [MG]B)?", text)}
    assert [name for name, value in vars(limits).items() if name.isupper() and value not in stated] == []
