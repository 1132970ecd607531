"""Someone else's rule file, project or sheet runs no code, reaches no network and writes only what is asked for."""

import base64
import io
import json
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path

import openpyxl
import pytest
from markdown_it import MarkdownIt
from pypdf import PdfReader

from helpers import amendment, command, parse_html, small_standard, write

# Each would be obeyed by one of the libraries or formats on the way. No address in them leads off this machine.
TEXTS = [
    "__import__('os').mkdir('ran')",
    "{{ 6 * 7007 }} {% include 'secret.txt' %}",
    '"); read("secret.txt") #read("secret.txt") #(6 * 7007)',
    "<script>alert(1)</script><img src=http://127.0.0.1:9/a>",
    "![a](http://127.0.0.1:9/a) <http://127.0.0.1:9/a>",
    '=WEBSERVICE("http://127.0.0.1:9/a")',
    r"$\input{secret.txt}$ \href{http://127.0.0.1:9/a}{a}",
    "{0.__class__} %(a)s [link=http://127.0.0.1:9/a]a[/link]",
]
RULES = """
title: TEXT
note: TEXT
calculations:
  c:
    title: TEXT
    outputs: [y, fits]
    figures: [{title: TEXT, x: {label: TEXT}, y: {label: TEXT}, series: [{label: TEXT, x: t.v, y: t.v}]}]
inputs:
  t: {label: TEXT, columns: {v: {label: TEXT}}}
  kind: {one_of: {a: TEXT, b: B}}
rules:
  y:
    label: TEXT
    note: TEXT
    basis: inferred
    cite: {source: book, at: TEXT}
    cases: [{when: kind == "a", then: sum(t.v), note: TEXT}, {otherwise: {refuse: TEXT}}]
    warn: {when: y > 0, message: TEXT}
  fits: {label: TEXT, check: {demand: y, capacity: 9}, CITE}
"""
PROJECT = """
format: 1
title: TEXT
client: TEXT
standard: small.yaml
calculations:
  a: {use: c, note: TEXT, inputs: {kind: a, t: {file: t.csv, exclude: [{row: 2, reason: TEXT}]}}}
  b: {use: c, inputs: {kind: b, t: [{v: 1}]}}
"""
WATCHER = """
import json, os, sys, tempfile
import matplotlib.font_manager  # It lists the system's fonts, and keeps the list, once for each machine.
from helpers import command

seen, scratch = [], tempfile.gettempdir()

def watch(event, given):
    if event == "open" and not isinstance(given[0], int):
        if given[2] & (os.O_WRONLY | os.O_RDWR) or "secret.txt" in os.fsdecode(given[0]):
            seen.append(["write", os.path.abspath(given[0])])
    elif event == "subprocess.Popen":
        seen.append(["process", list(map(str, given[1]))])
    elif event.startswith(("socket.", "urllib.", "os.system", "os.exec", "os.spawn", "os.symlink", "os.link")):
        seen.append([event, ""])
    elif event == "compile" and "mkdir('ran')" in str(given[0]).replace("\\\\", ""):
        seen.append([event, ""])

sys.addaudithook(watch)
print(json.dumps([[command(*words).code for words in json.loads(sys.argv[1])], seen]))
"""
OUTPUTS = [f"out/sheet.{each}" for each in ("html", "pdf", "docx", "xlsx", "md", "json")]


@pytest.fixture(scope="module")
def watched(tmp_path_factory):
    folder, scratch, text = tmp_path_factory.mktemp("theirs"), tmp_path_factory.mktemp("temporary"), " ".join(TEXTS)
    small_standard(folder / "small.yaml", RULES.replace("TEXT", json.dumps(text)))
    amendment(folder / "new.yaml", "small.yaml", "rules: {fits: {check: {demand: y, capacity: 2}, CITE}}")
    write(folder / "project.yaml", PROJECT.replace("TEXT", json.dumps(text)))
    write(folder / "t.csv", "v\n1\n2\n3\n")
    write(folder / "secret.txt", "swordfish")
    before = set(folder.rglob("*"))
    lines = [
        ["run", ".", *(word for each in OUTPUTS for word in ("-o", each))],
        ["verify", OUTPUTS[0]],
        ["verify", OUTPUTS[1]],
        ["check", "new.yaml"],
        ["show", "small.yaml"],
        ["diff", "small.yaml", "new.yaml"],
        ["compare", ".", "--old", "small.yaml", "--new", "new.yaml"],
    ]
    own = {"PYTHONPATH": str(Path(__file__).parents[1]), "PYTHONDONTWRITEBYTECODE": "1", "TMPDIR": str(scratch)}
    words = [sys.executable, "-c", WATCHER, json.dumps(lines)]
    codes, seen = json.loads(subprocess.check_output(words, cwd=folder, env=os.environ | own))
    assert codes == [1, 0, 0, 0, 0, 0, 1]
    return folder, scratch, set(folder.rglob("*")) - before, seen


def test_nothing_runs_and_only_the_outputs_are_written(watched):
    folder, scratch, made, seen = watched
    assert made == {folder / each for each in ("out", *OUTPUTS)}
    assert not list(scratch.iterdir())
    assert {kind for kind, _ in seen} == {"write", "process"}
    written = {Path(path) for kind, path in seen if kind == "write" and path != os.devnull}
    drafts = {re.sub(r"^\.|\.\d+\.tmp$", "", path.name) for path in written if not path.is_relative_to(scratch)}
    assert drafts == {Path(each).name for each in OUTPUTS}
    # A PDF is read in a capped process of kijun's own.
    assert {words[0] for kind, words in seen if kind == "process"} == {sys.executable}


def test_a_page_loads_nothing_and_has_no_script(watched):
    pages = [(watched[0] / each).read_text(encoding="utf-8") for each in (OUTPUTS[0], OUTPUTS[4])]
    markdown = MarkdownIt("commonmark").enable("table").render(pages[1]).replace(" />", ">")
    for page in (parse_html(pages[0]), parse_html(markdown.replace("<hr>", ""))):
        assert all(text in page.text for text in TEXTS)
        assert not page.find("script")
        attributes = [pair for each in page.walk() for pair in each.attrs.items()]
        assert not [name for name, _ in attributes if name.startswith("on")]
        assert all(value.startswith(("#", "data:")) for name, value in attributes if name.endswith(("src", "href")))


def test_documents_hold_the_text_and_no_link_or_formula_from_it(watched):
    pdf = PdfReader(watched[0] / OUTPUTS[1])
    text = re.sub(r"\s", "", "".join(page.extract_text() for page in pdf.pages))
    assert ("7007" in text, "42042" in text, "swordfish" in text) == (True, False, False)
    assert not [own for page in pdf.pages for own in page.get("/Annots", ()) if "/URI" in repr(own.get_object())]
    for name in OUTPUTS[2:4]:
        with zipfile.ZipFile(watched[0] / name) as archive:
            assert not [each for each in archive.namelist() if b'TargetMode="External"' in archive.read(each)]
    cells = [cell for sheet in openpyxl.load_workbook(watched[0] / OUTPUTS[3]) for row in sheet for cell in row]
    formulas = [re.sub(r'"[^"]*"', "", cell.value) for cell in cells if cell.data_type == "f"]
    assert formulas
    assert not [each for each in formulas if "WEBSERVICE" in each]


@pytest.mark.parametrize(
    "rule",
    [
        "formula: \"__import__('os').mkdir('ran')\"",
        "formula: \"sin('__import__(1)')\"",
        "formula: x.__class__",
        'formula: "(lambda: 1)()"',
        "formula: eval(x)",
        "formula: x, unit: \"__import__('os').mkdir('ran')\"",
        "value: !!python/object/apply:os.mkdir [ran]",
        "method: {use: os.mkdir, with: {path: ran}}",
    ],
)
def test_code_in_a_rule_is_a_located_error(rule, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = command("eval", small_standard("s.yaml", f"inputs: {{x: }}\nrules: {{y: {{{rule}, CITE}}}}"), "y", "x=1")
    assert (done.code, "s.yaml:6:" in done.err, [each.name for each in tmp_path.iterdir()]) == (2, True, ["s.yaml"])


def test_names_that_python_knows_are_only_names(standard):
    rules = standard("inputs: {exec: , __import__: , numpy: }\nrules: {os: {formula: exec * __import__ + numpy, CITE}}")
    assert rules.evaluate("os", {"exec": 2, "__import__": 3, "numpy": 4})["os"] == 10


@pytest.mark.parametrize("path", ["//127.0.0.1/share/a", r"\\127.0.0.1\share\a", r"\??\UNC\127.0.0.1\a"])
@pytest.mark.parametrize("old", ["t.csv", "small.yaml", "extends"])
def test_a_network_path_is_refused(path, old, tmp_path):
    small_standard(tmp_path / "small.yaml", RULES)
    if old == "extends":
        amendment(tmp_path / "small.yaml", f"'{path}'")
    done = command("run", write(tmp_path / "project.yaml", PROJECT.replace(old, f"'{path}'")))
    assert (done.code, "is a network path" in done.err, ".yaml:" in done.err) == (2, True, True)


@pytest.mark.parametrize("name", ["../../outside.csv", "OUTSIDE/outside.csv"])
def test_a_sheet_is_never_unpacked_and_reads_nothing_beside_itself(name, watched, tmp_path, monkeypatch):
    page, name = (watched[0] / OUTPUTS[0]).read_text(encoding="utf-8"), name.replace("OUTSIDE", str(tmp_path))
    packed, changed = re.search('name="kijun-inputs" content="(.*?)"', page)[1], io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(base64.b64decode(packed))) as old, zipfile.ZipFile(changed, "w") as new:
        for each in old.namelist():
            is_project = each.startswith("project/")
            new.writestr(each, old.read(each).replace(b"t.csv", b"beside.csv") if is_project else old.read(each))
        new.writestr(name, "v\n1\n")
    sheet = write(
        tmp_path / "a" / "b" / "sheet.html", page.replace(packed, base64.b64encode(changed.getvalue()).decode())
    )
    write(sheet.with_name("beside.csv"), "v\n1\n2\n3\n")
    monkeypatch.chdir(sheet.parent)
    done = command("verify", sheet)
    assert done.code
    assert "does not carry `beside.csv`" in done.out + done.err
    assert {each.name for each in tmp_path.rglob("*.*")} == {"sheet.html", "beside.csv"}
