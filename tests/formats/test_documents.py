"""PDF, Word and Excel say what the HTML and the JSON say."""

import json
import re
import sys
from pathlib import Path

import openpyxl
import pytest
from office import squeezed, text_of, word_xml
from pydantic import BaseModel
from pypdf import PdfReader

import kijun
from helpers import KOBE, ROOT, command, parse_html, small_standard, write
from kijun.language import Text
from kijun.rules.catalogue import installed
from kijun.rules.kinds.choice import Refuse
from kijun.rules.load import load_rules

DOCUMENTS = (".pdf", ".docx", ".xlsx")
W, M = (
    f"{{http://schemas.openxmlformats.org/{name}}}"
    for name in ("wordprocessingml/2006/main", "officeDocument/2006/math")
)
RULES = """
calculations: {c: {title: C, outputs: [y]}}
inputs: {x: {symbol: bar(x)_1}, t: {columns: {v: {}}}}
rules:
  y: {CITE, formula: "sqrt(x) / 2 + abs(x)^2 + sum(t.v)"}
"""


def small(folder, rows=1, rules=RULES, **more):
    inputs = {"x": 4, "t": [{"v": at} for at in range(rows)]}
    data = {"format": 1, "standard": "small.yaml", "calculations": {"a": {"use": "c", "inputs": inputs}}, **more}
    small_standard(folder / "small.yaml", rules)
    return write(folder / "project.yaml", json.dumps(data, ensure_ascii=False))


def outputs(folder, suffixes):
    return [word for suffix in suffixes for word in ("-o", folder / f"out{suffix}")]


@pytest.mark.parametrize("name", sorted(each.name for each in (ROOT / "examples").iterdir()))
def test_every_example_has_its_results_in_each_format(name, tmp_path):
    lang = "ja" if name in ("kobe", "footing-reliability", "bridge-pier") else "en"
    done = command(
        "run", ROOT / "examples" / name, "--json", "--lang", lang, *outputs(tmp_path, (".html", ".pdf", ".docx"))
    )
    page = parse_html((tmp_path / "out.html").read_text(encoding="utf-8"))
    first = page.find("section")[0]
    values, tied = done.values, 0
    for link in first.find("a"):
        path, number = link.attrs["href"][1:], re.match(r"-?\d+(\.\d+)?", link.text)
        if number and isinstance(values.get(path), float):
            assert abs(float(number[0]) - values[path]) <= 0.5001 * 10 ** -len((number[1] or ".")[1:])
            tied += 1
    assert tied or name == "confidence"
    shown = [each.text for each in (*first.find("td"), *first.find("strong"), *page.find("mn"))]
    shown += [each.text for each in page.find("td") if re.fullmatch(r"[-\d.]+", each.text)]
    numbers = {number for each in shown for number in re.findall(r"\d+\.\d+|\d{3,}", each)}
    assert len(numbers) > 10
    for suffix in (".pdf", ".docx"):
        text = text_of(tmp_path / f"out{suffix}")
        assert [each for each in numbers if each not in text] == []


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["compare", KOBE, "--old", "jp-port@1999", "--new", "jp-port@2007"], "43.87"),
        (["diff", "jp-port@2007", "jp-port@2007-continuous", "--lang", "ja"], "新旧"),
        (["show", "jp-bridge@2012"], "2800"),
    ],
)
def test_the_other_documents(words, expected, tmp_path):
    assert command(*words, *outputs(tmp_path, DOCUMENTS)).code == 0
    for suffix in DOCUMENTS:
        assert expected in text_of(tmp_path / f"out{suffix}")


def test_the_parts_of_a_pdf(tmp_path):
    terms = " + ".join(f"{1000.5 + at} * x" for at in range(40))
    path = small(tmp_path, 150, RULES.replace("sqrt(x)", f"sqrt(({terms}) / (1 + x))"))
    kijun.run(path).save(tmp_path / "a.pdf")
    reader = PdfReader(tmp_path / "a.pdf")
    texts = [page.extract_text() for page in reader.pages]
    assert [round(float(each) / 72 * 25.4) for each in reader.pages[0].mediabox[2:]] == [210, 297]
    assert all(f"Page {at} of {len(texts)}" in each for at, each in enumerate(texts, start=1))
    assert "Contents" in texts[1]
    assert [each.title for each in reader.outline][:2] == ["Results", "1. C a"]
    assert sum("Row" in each for each in texts) > 2
    assert reader.pages[0].annotations
    assert b"pdfaid" in reader.xmp_metadata.stream.get_data()
    starts = []
    for page in reader.pages:
        page.extract_text(visitor_text=lambda text, matrix, *_: starts.extend([matrix[4]] * bool(text.strip())))
    assert max(starts) < 555
    assert "1039.5" in "".join(texts)


def test_the_parts_of_a_word_document(tmp_path):
    kijun.run(small(tmp_path)).save(tmp_path / "a.docx")
    body = word_xml(tmp_path / "a.docx")
    assert {each.tag.removeprefix(M) for each in body.iter()} >= {"oMath", "f", "rad", "bar", "sSub", "sSup", "d"}
    assert {each.get(f"{W}val") for each in body.iter(f"{W}pStyle")} >= {"Title", "Heading1", "Heading3"}
    marks = {each.get(f"{W}name") for each in body.iter(f"{W}bookmarkStart")}
    assert marks >= {each.get(f"{W}anchor") for each in body.iter(f"{W}hyperlink")} > set()


def test_users_text_stays_text(tmp_path):
    texts = ["=1+1", '#read("x")', "$x$", "<b>", "{{ x }}", "髙﨑①", "\\", "]*_@a//b", "<r>x</r>"]
    label = json.dumps(" ".join(texts), ensure_ascii=False)
    rules = RULES.replace(
        "y: {CITE,", f"y: {{CITE, label: {label}, symbol: {label}, warn: {{when: x > 0, message: {label}}},"
    )
    for at, keys in enumerate([texts[:5], texts[4:]]):
        path = small(
            tmp_path, rules=rules, **dict(zip(("title", "client", "author", "checker", "date"), keys, strict=True))
        )
        assert command("run", path, *outputs(tmp_path / str(at), (".html", *DOCUMENTS))).code == 0
        for suffix in (".html", *DOCUMENTS):
            text = text_of(tmp_path / str(at) / f"out{suffix}")
            assert [each for each in texts if squeezed(each) not in text] == []
    book = openpyxl.load_workbook(tmp_path / "0" / "out.xlsx")
    assert (book["Results"]["A1"].value, book["Results"]["A1"].data_type) == ("=1+1", "s")


def test_the_same_input_gives_the_same_bytes(tmp_path, monkeypatch):
    path = small(tmp_path)
    command("run", path, *outputs(tmp_path / "one", (".html", *DOCUMENTS)))
    monkeypatch.chdir(tmp_path)
    command("run", ".", *outputs(tmp_path / "two", (".html", *DOCUMENTS)))
    for file in (tmp_path / "one").iterdir():
        assert file.read_bytes() == (tmp_path / "two" / file.name).read_bytes()


def test_a_missing_glyph_is_an_error(tmp_path):
    done = command("run", small(tmp_path, title="Quay 𓀀"), "-o", old := write(tmp_path / "a.pdf", "old"))
    assert (done.code, old.read_text()) == (2, "old")
    assert "no font of the PDF has the character" in done.err


@pytest.mark.parametrize(("suffix", "module"), list(zip(DOCUMENTS, ("typst", "docx", "xlsxwriter"), strict=True)))
def test_without_the_extra(suffix, module, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    done = command("run", small(tmp_path), "-o", tmp_path / f"a{suffix}")
    assert done.code == 2
    assert 'pip install ".[documents]"' in done.err


def test_a_target_that_is_open_elsewhere_leaves_all_files_whole(tmp_path, monkeypatch):
    files, opened = [write(tmp_path / name, "old") for name in ("a.html", "a.docx")], Path.open

    def locked(path, mode="r", *more, **keys):
        if path == files[1] and "r" not in mode:
            raise PermissionError(13, "Permission denied")
        return opened(path, mode, *more, **keys)

    project = small(tmp_path)
    monkeypatch.setattr(Path, "open", locked)
    done = command("run", project, "-o", files[0], "-o", files[1])
    assert (done.code, [each.read_text() for each in files]) == (2, ["old", "old"])
    assert "open in another program" in done.err
    assert not list(tmp_path.glob(".*.tmp"))


def test_a_data_file_is_not_written_over(tmp_path):
    book = openpyxl.Workbook()
    for row in (["v"], [1], [2]):
        book.active.append(row)
    book.save(data := tmp_path / "tests.xlsx")
    done = command("eval", small_standard(tmp_path / "s.yaml", RULES), "y", "x=1", f"t={data}", "-o", data)
    assert done.code == 2
    assert openpyxl.load_workbook(data).active["A3"].value == 2


@pytest.mark.parametrize(
    ("template", "message"),
    [
        ("\n{% if %}", "sheet.html.j2:2"),
        ("\n\n{{ nothing }}", "sheet.html.j2:3"),
        ('{{ "../project.yaml" | file_base64 }}', "has no file"),
    ],
)
def test_a_bad_template(template, message, tmp_path):
    (tmp_path / "firm").mkdir()
    (tmp_path / "firm" / "sheet.html.j2").write_text(template)
    done = command("run", small(tmp_path), "-o", tmp_path / "a.html", "--templates", tmp_path / "firm")
    assert done.code == 2
    assert message in done.err


def texts(value, key=""):
    if isinstance(value, Text):
        yield key, value
    elif isinstance(value, Refuse):
        yield key, value.message
    elif isinstance(value, BaseModel | dict):
        for name, each in value.items() if isinstance(value, dict) else iter(value):
            if name != "examples":
                yield from texts(Text(name) if key == "one_of" and each is None else each, name)
    elif isinstance(value, list | tuple):
        for each in value:
            yield from texts(each, key)


@pytest.mark.parametrize("name", installed())
def test_every_text_of_a_shipped_standard_is_in_japanese_too(name):
    rules = load_rules(name)
    specs = [each.spec for each in (*rules.names.values(), *rules.calculations.values())]
    found = list(texts([specs, rules.layers.sources, rules.layers.head.title, rules.layers.head.note]))
    assert len(found) > 20
    assert [
        (key, text.en)
        for key, text in found
        if re.search("[a-z]{2}", text.en or "") and not re.search("[ぁ-鿿]", text.ja or "")
    ] == []
    assert [key for key, each in rules.names.items() if not each.spec.label] == []
