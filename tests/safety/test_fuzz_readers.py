"""Whatever a data file or a sheet holds, a command gives a result or an error that says where."""

import io
import json
import re
import signal

import datafiles
import pytest
from caps import AT_LENGTH, SECONDS, fuzz
from hypothesis import given, settings
from hypothesis import strategies as st
from mutations import archives, changed_bytes, changed_text, grids, text_files, xls_files
from pypdf import PdfReader

from helpers import command
from kijun.carried import ATTACHMENT

pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def tries(share):
    """Slow kinds of input are tried less often."""
    return settings(fuzz, max_examples=max(2, fuzz.max_examples // (share if AT_LENGTH else 2 * share)))


class Hang(BaseException):
    pass


def _hang(*_):
    raise Hang


def sound(path, *words):
    """A traceback and a numpy warning pass through `command` as exceptions."""
    if is_timed := hasattr(signal, "setitimer"):
        signal.signal(signal.SIGPROF, _hang)
        signal.setitimer(signal.ITIMER_PROF, SECONDS)
    try:
        done = command(*words)
    finally:
        if is_timed:
            signal.setitimer(signal.ITIMER_PROF, 0)
    assert done.code in (0, 1, 2)
    if done.code == 2:
        assert done.err.startswith("error: ")
        assert "--> " in done.err or str(path) in done.err
    elif "--json" in words:
        json.loads(done.out, parse_constant=pytest.fail)
    return done


@pytest.fixture(scope="module")
def job(tmp_path_factory):
    folder = tmp_path_factory.mktemp("job")
    return folder, datafiles.projects(folder)


def ways(*projects):
    return st.sampled_from([*projects, "print", "new", "cases"])


def check(job, content, way):
    folder, projects = job
    (path := folder / "data").write_bytes(content)
    if way == "cases":
        done = sound(path, "eval", folder / "small.yaml", "twice", "--cases", path)
        assert not re.search(r",-?(nan|inf),ok,", done.out)
    elif way in projects:
        sound(path, "read", path, "--json", *["--unit", "gal"] * (way == "columns"))
        sound(path, "run", projects[way], "--json", "-o", folder / "sheet.md")
    elif way == "print":
        sound(path, "read", path)
    else:
        (new := folder / "new.yaml").unlink(missing_ok=True)
        if sound(path, "new", "project", new, "--from", path).code == 0:
            sound(path, "run", new, "--json")


@tries(1)
@given(text_files(datafiles.TABLES), ways("qu", "qu", "datum"))
def test_delimited_text(job, content, way):
    check(job, content, way)


@tries(1)
@given(grids(), ways("qu", "N", "datum", "columns", "component"))
def test_any_layout(job, content, way):
    check(job, content, way)


@tries(2)
@given(text_files(datafiles.CASES))
def test_a_table_of_cases(job, content):
    check(job, content, "cases")


@tries(1)
@given(text_files(datafiles.RECORDS), st.sampled_from(["record", "component", "columns", "print"]))
def test_records(job, content, way):
    check(job, content, way)


@tries(2)
@given(text_files(datafiles.XML), ways("qu", "N", "datum"))
def test_boring_and_soil_test_xml(job, content, way):
    check(job, content, way)


@tries(2)
@given(text_files(datafiles.AGS), ways("qu", "cu", "N", "datum"))
def test_ags(job, content, way):
    check(job, content, way)


@tries(5)
@given(archives(datafiles.xlsx_parts(), [datafiles.SHEET]), ways("qu") | st.just("cases"))
def test_xlsx(job, content, way):
    check(job, content, way)


@tries(10)
@given(archives(datafiles.ods_parts(), ["content.xml"]), ways("qu"))
def test_ods(job, content, way):
    check(job, content, way)


@tries(8)
@given(xls_files(datafiles.xls_records()), ways("qu"))
def test_xls(job, content, way):
    check(job, content, way)


@pytest.fixture(scope="module")
def sheets(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheets")
    (folder / "data").write_text(datafiles.TABLES[0], encoding="utf-8")
    command("run", datafiles.projects(folder)["qu"], "-o", folder / "run.html", "-o", folder / "run.pdf")
    words = "moment", "twice", "x=2", "kind=a", "parameter=qu", "tests=[{depth: 1, value: 2}]"
    command("eval", folder / "small.yaml", *words, "-o", folder / "eval.html")
    return folder


def verify(folder, content):
    (path := folder / "changed").write_bytes(content)
    return sound(path, "verify", path)


_JSON = st.recursive(
    st.sampled_from([None, True, -1, 0, 1, 10**30, 10**400, 1e308, float("nan"), "", ".", "..", "/", "\0", "a", "1 km"])
    | st.sampled_from(["index.json", "data", "ja", "own", "small.x", "small.tests", "small.twice", "rules/0-small@1"]),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["", "file", "ref", "depth"]), inner),
    max_leaves=3,
)


@st.composite
def changed_json(draw, value):
    if not (isinstance(value, dict | list) and value) or draw(st.integers(0, 9)) == 5:
        return draw(_JSON)
    value, key = value.copy(), draw(st.sampled_from(list(value) if isinstance(value, dict) else range(len(value))))
    value[key] = draw(changed_json(value[key]))
    return value


@tries(2)
@given(st.data(), st.sampled_from(["run.html", "eval.html"]), st.booleans())
def test_what_a_sheet_carries(sheets, data, name, is_index):
    parts = datafiles.carried(page := (sheets / name).read_text(encoding="utf-8"))
    if is_index:
        index = data.draw(changed_json(json.loads(parts["index.json"])))
        archive = datafiles.zipped(parts | {"index.json": json.dumps(index)})
    else:
        archive = data.draw(archives(parts, ["index.json"]))
    verify(sheets, datafiles.carrying(page, archive).encode())


@tries(5)
@given(st.data())
def test_an_html_sheet(sheets, data):
    page = (sheets / "run.html").read_text(encoding="utf-8")
    head, end, body = page.partition("</style>")
    verify(sheets, (head + end + data.draw(changed_text(body))).encode("utf-8", "replace"))


@tries(20)
@given(st.data(), st.sampled_from(["drawing", "objects", "carried", "bytes"]))
def test_a_pdf_sheet(sheets, data, how):
    content = (sheets / "run.pdf").read_bytes()
    if how == "bytes":
        content = data.draw(changed_bytes(content, -3000))
    elif how == "objects":
        own = data.draw(st.sampled_from(list(re.finditer(rb"obj\s*<<[\n -~]*?>>\s*(stream|endobj)", content))))
        text = data.draw(changed_text(own[0].decode())).encode("utf-8", "replace")
        content = content[: own.start()] + text + content[own.end() :]
    else:
        reader = PdfReader(io.BytesIO(content))
        drawing, packed = reader.pages[0].get_contents().get_data(), reader.attachments[ATTACHMENT][0]
        if how == "drawing":
            drawing = data.draw(changed_text(drawing.decode("latin-1"))).encode("latin-1", "replace")
        else:
            packed = data.draw(changed_bytes(packed))
        content = datafiles.pdf(packed, drawing, reader.pages[0])
    verify(sheets, content)
