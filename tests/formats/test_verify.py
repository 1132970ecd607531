"""A sheet is checked from what it carries."""

import base64
import io
import re
import shutil
import sys
import zipfile

import pytest
from pypdf import PdfReader, PdfWriter

import kijun
from helpers import KOBE, ROOT, amendment, command, write
from kijun.rules.load import load_rules

SOUND = "The numbers shown are the ones that follow"
PROJECT = """
format: 1
title: Layer 7
standard: STANDARD
calculations:
  cu:
    use: characteristic-value
    inputs: {parameter: cu, side: resistance, model: uniform, top: 27.5,
             tests: {file: ../unconfined.csv, depth: z, value: cu}}
"""


def project(folder, standard="jp-port@2007", more=""):
    shutil.copy(KOBE / "unconfined.csv", folder)
    return write(folder / "job" / "project.yaml", PROJECT.replace("STANDARD", standard) + more)


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("made")
    amendment(folder / "office.yaml", "jp-port@2007", "rules: {n_enough: {value: 9, CITE}}")
    command("run", project(folder, "../office.yaml"), "-o", folder / "a.html", "-o", folder / "a.pdf")
    for name in ("office.yaml", "unconfined.csv", "job/project.yaml"):
        (folder / name).unlink()
    return folder


def verified(folder, text):
    return command("verify", write(folder / "changed.html", text))


def repacked(text, change):
    packed = re.search(r'name="kijun-inputs" content="([^"]*)"', text)[1]
    old, buffer = zipfile.ZipFile(io.BytesIO(base64.b64decode(packed))), io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name).decode()))
    return text.replace(packed, base64.b64encode(buffer.getvalue()).decode())


@pytest.mark.parametrize("name", ["a.html", "a.pdf"])
def test_the_sheet_alone_is_enough(name, made):
    done = command("verify", made / name)
    assert done.code == 0
    for text in (SOUND, "`jp-port@2007` is the installed edition", "`office@1` is not an installed edition"):
        assert text in done.out


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        ("43.87", "48.37", "shows 48.37, and 43.87 follows"),
        ("<mn>0.9375</mn>", "<mn>0.9875</mn>", "`cu.b2`"),
        ("Layer 7</h1>", "Layer 8</h1>", "shows 8, and 7 follows"),
        ("none is refused", "all is approved", "approved"),
        ("</style>", "td::after { content: '0' }</style>", "styles"),
        ("<tr>", "<tr hidden>", "markup"),
    ],
)
def test_a_change_is_named(old, new, named, made, tmp_path):
    text = (made / "a.html").read_text(encoding="utf-8")
    assert old in text
    done = verified(tmp_path, text.replace(old, new, 1))
    assert done.code == 1
    assert named in done.out


def test_line_ends_are_no_change(made, tmp_path):
    (tmp_path / "a.html").write_bytes(b"\xef\xbb\xbf" + (made / "a.html").read_bytes().replace(b"\n", b"\r\n"))
    assert command("verify", tmp_path / "a.html").code == 0


def test_a_pdf_with_the_inputs_of_another(made, tmp_path):
    kijun.run(project(tmp_path, "jp-port@1999")).save(tmp_path / "other.pdf")
    forged = PdfWriter()
    for page in PdfReader(tmp_path / "other.pdf").pages:
        forged.add_page(page)
    forged.add_attachment("kijun-inputs.zip", PdfReader(made / "a.pdf").attachments["kijun-inputs.zip"][0])
    forged.write(tmp_path / "forged.pdf")
    done = command("verify", tmp_path / "forged.pdf")
    assert done.code == 1
    assert "page 1" in done.out


def test_a_sheet_of_another_version_is_compared_by_its_numbers(made, tmp_path):
    text = (made / "a.html").read_text(encoding="utf-8").replace("Number of tests", "Count of specimens")
    text = repacked(
        text.replace(kijun.__version__, "0.0.1"), lambda _, own: own.replace(f'"{kijun.__version__}"', '"0.0.1"')
    )
    assert verified(tmp_path, text).code == 0
    assert verified(tmp_path, text.replace("43.87", "48.37", 1)).code == 1


@pytest.mark.parametrize(
    ("old", "new", "code", "said"),
    [
        ("resistance: 0.95", "resistance: 0.96", 1, "rest on `b1`"),
        ("Correction for scatter", "Scatter", 0, "only in wording"),
    ],
)
def test_an_altered_copy(old, new, code, said, tmp_path):
    file = shutil.copytree(ROOT / "standards" / "jp-port" / "2007", tmp_path / "copy") / "characteristic.yaml"
    file.write_text(file.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    command("run", project(tmp_path), "--standard", file.parent, "-o", tmp_path / "a.html")
    done = command("verify", tmp_path / "a.html")
    assert done.code == code
    for text in (SOUND, "altered copy", said):
        assert text in done.out


def test_it_reads_nothing_but_the_sheet(made, tmp_path):
    shutil.copy(KOBE / "unconfined.csv", secret := tmp_path / "secret.csv")
    text, opened = (made / "a.html").read_text(encoding="utf-8"), []
    sys.addaudithook(lambda event, own: opened.append(own) if event == "open" and "secret" in str(own[0]) else None)
    for old in ("../unconfined.csv", "../office.yaml"):
        changed = repacked(text, lambda name, own, old=old: own.replace(old, str(secret)) if "project" in name else own)
        done = verified(tmp_path, changed)
        assert done.code == 1
        assert "does not carry" in done.out
    assert opened == []


def test_what_is_no_sheet(made, tmp_path):
    (tmp_path / "cut.pdf").write_bytes((made / "a.pdf").read_bytes()[:3000])
    for path in (tmp_path / "cut.pdf", KOBE / "project.yaml", tmp_path / "none.html"):
        assert command("verify", path).code == 2
    text = (made / "a.html").read_text(encoding="utf-8")
    assert "upgrade" in verified(tmp_path, repacked(text, lambda _, own: own.replace('"format": 1', '"format": 2'))).out


def test_a_sheet_of_eval(tmp_path):
    command("eval", "jp-port@2007", "b1", "cov=12 %", "side=action", "--lang", "ja", "-o", tmp_path / "a.html")
    tests = {"depth": [1, 2, 3], "value": [4.0, 5.5, 5]}
    given = {"tests": tests, "parameter": "cu", "side": "action", "model": "uniform"}
    kijun.load("jp-port@2007").evaluate("characteristic", given).save(tmp_path / "b.html")
    assert [command("verify", tmp_path / name).code for name in ("a.html", "b.html")] == [0, 0]


def test_a_pin(tmp_path):
    digest = load_rules("jp-port@2007").sha256
    assert not kijun.run(project(tmp_path, more=f"pin: {{jp-port@2007: {digest[:12]}}}")).warnings
    done = command("run", project(tmp_path, more=f"pin: {{jp-port@2007: {'0' * 64}}}"))
    assert "not those that the project pins" in done.out
    for pin in ("jp-port@2007: abc", f"jp-port@1999: {digest}"):
        assert command("run", project(tmp_path, more=f"pin: {{{pin}}}")).code == 2


@pytest.mark.parametrize("cases", ["[]", "[0.1, 0.2]"])
def test_a_sheet_that_carries_several_cases_or_none(cases, tmp_path):
    command("eval", "jp-port@2007", "b1", "cov=0.125", "side=action", "-o", tmp_path / "a.html")
    text = (tmp_path / "a.html").read_text(encoding="utf-8")
    done = verified(tmp_path, repacked(text, lambda _, own: own.replace('"0.125"', cases)))
    assert done.code == 1
    assert "not as kijun wrote them" in done.out
