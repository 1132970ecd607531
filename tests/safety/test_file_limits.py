"""A data file or sheet past a limit is refused clearly, under caps on memory and time."""

import json
import struct
import zipfile

import datafiles
import pytest
from caps import AT_LENGTH, capped
from datafiles import carried, carrying, ods_parts, stating, xls, xls_records, xlsx_parts, zipped

from helpers import command
from kijun import limits
from readers.deliveries import SPT, ags4, boring, tags
from readers.test_records import AT2, JMA, KNET


def xlsx(*parts, **others):
    return zipped(xlsx_parts(*parts, **others))


def one_cell(column, row, body="<v>1</v>"):
    return xlsx(f'<row r="{row}"><c r="{column}{row}">{body}</c></row>')


def many_sheets(count):
    parts = xlsx_parts()
    sheets = "".join(f'<sheet name="S{at}" r:id="a"/>' for at in range(count))
    return zipped(parts | {"xl/workbook.xml": parts["xl/workbook.xml"].replace("</sheets>", f"{sheets}</sheets>")})


def xls_with(kind, start):
    return xls([(own, start + body[len(start) :] if own == kind else body) for own, body in xls_records()])


def strata(count):
    return boring(more="".join(tags("岩石土区分", 下端深度=10 + at) for at in range(count - 2)))


def index_with(page, **changes):
    parts = carried(page)
    return carrying(page, zipped(parts | {"index.json": json.dumps(json.loads(parts["index.json"]) | changes)}))


LONG = "a" * (limits.LONGEST_CELL + 1)
NEARLY = 30_000
ENTITIES = "".join(f'<!ENTITY e{at + 1} "{f"&e{at};" * 10}">' for at in range(12))
BOMB = f'<!DOCTYPE a [<!ENTITY e0 "lol">{ENTITIES}]>'
MERGES = "<mergeCells>" + '<mergeCell ref="A1:D4"/>' * 100 + "</mergeCells>"
DAMAGED = "not a workbook that can be read"

# How the file is used, the file (from a sound sheet, if it needs one), the exit status, and what is said.
QUICK = {
    "size": ("read", None, 2, "larger than 256 MB"),
    "size of a sheet": ("verify", None, 2, "larger than 256 MB"),
    "lines": ("read", lambda _: "\n" * (limits.MOST_LINES + 1) + "a", 2, "more than 5,000,000 lines"),
    "line": ("read", lambda _: "1," * limits.LONGEST_LINE, 2, "longer than 1,000,000"),
    "streamed line": ("cases", lambda _: "x\n" + '"\n",' * 300_000, 2, "longer than 1,000,000"),
    "cell": ("read", lambda _: f"depth,qu\n1,{LONG}\n", 2, "longer than 32,767"),
    "streamed cell": ("cases", lambda _: f"x,kind\n1,{LONG * 5}\n", 2, "more than 32,767"),
    "columns": ("read", lambda _: "a," * 1001 + "\n1,2\n", 2, "more than 1,000 columns"),
    "streamed columns": ("cases", lambda _: "x," * 1001 + "\n1,2\n", 2, "more than 1,000 columns"),
    "blank columns": ("read", lambda _: "depth,qu\n1,2\n".replace("\n", "," * 16382 + "\n"), 0, '"qu": 2.0'),
    "ragged": ("read", lambda _: "a," * 999 + "a\n" + "1\n" * 20_000, 2, "10,000,000 cells"),
    "label": ("read", lambda _: f"hole,depth,qu\n{'a' * NEARLY},1,1\n" + ",1,1\n" * 9000, 2, "256 MB of text"),
    "heading": ("read", lambda _: f"depth,{'a' * NEARLY}\n" + "1,1\n" * 9000, 2, "256 MB of text"),
    "layers": ("new", lambda _: "layer,depth,qu\n" + "".join(f"L{n},1,1\n" for n in range(1001)), 2, "1,000 cases"),
    **{
        f"a run of `{each}`": ("qu", lambda _, own=each * NEARLY: f"depth,qu,n{own}x\n1{own}1,1{own}!,1\n", 2, "--> ")
        for each in ("1", " ", "(", "a")
    },
    "entities": ("read", lambda _: f"{BOMB}<a>&e12;</a>", 2, "entities"),
    "default attributes": ("read", lambda _: '<!DOCTYPE a [<!ATTLIST a b CDATA "c">]><a/>', 2, "are not read"),
    "XML depth": ("read", lambda _: "<a>" * 100_000, 2, "more than 100 deep"),
    "XML size": ("read", lambda _: "<a>" + " " * limits.LARGEST_XML, 2, "larger than 16 MB"),
    "XML text": ("read", lambda _: "<a>" + "a\n" * 500_000, 2, "longer than 32,767"),
    "XML declarations": ("read", lambda _: "<?xml" * 100_000, 2, "not valid XML"),
    "test in a test": ("read", lambda _: boring(more="<孔内水位>" * 50 + "</孔内水位>" * 50), 2, "inside another"),
    "strata": ("read", lambda _: strata(1001), 2, "more than 1,000 strata"),
    "AGS headings": ("read", lambda _: ags4(ISPT=["A|" * 1001, ""]), 2, "more than 1,000 columns"),
    "AGS field": ("read", lambda _: ags4(ISPT=[*SPT, f"A|1|||0|{LONG}"]), 2, "longer than 32,767"),
    "AGS continued": ("read", lambda _: '"**AB"\n"*B","*C"\n"1",""\n' + '"<CONT>","12345678"\n' * 5000, 2, "32,767"),
    "AGS report": ("read", lambda _: ags4(ISPT=[*SPT, "A|1|||9|" + "(/1" * 10_000]), 0, '"N": 9.0'),
    "NPTS": ("read", lambda _: AT2.replace("=   3", "=" + "9" * 5000), 2, "at most 1,000,000 samples"),
    "duration": ("read", lambda _: KNET.replace("0.02", "1e308"), 2, "at most 1,000,000 samples"),
    "spaces in a record": ("read", lambda _: JMA + "1,2,3" + " " * 300_000 + "x\n", 2, "three values"),
    "far cell": ("read", lambda _: one_cell("XFD", 1048576), 2, "stray cell"),
    "far formula": ("read", lambda _: one_cell("XFD", 1048576, "<f>1</f>"), 2, "Data!XFD1048576"),
    "grid past the memory": ("read", lambda _: one_cell("CA", 1048576), 2, "stray cell"),
    "streamed far cell": ("cases", lambda _: one_cell("XFD", 1048576), 2, "Data!XFD1048576"),
    "streamed rows": ("cases", lambda _: one_cell("A", 1048577), 2, "1,048,576 rows"),
    "streamed depth": ("cases", lambda _: xlsx("<a>" * 1000), 2, "more than 100 deep"),
    "merges": ("read", lambda _: xlsx(after=MERGES), 2, DAMAGED),
    "sheets": ("read", lambda _: many_sheets(1000), 2, "more than 1,000 sheets"),
    "unpacked size": ("read", lambda _: stating(xlsx(), 2**31), 2, "more than 512 MB"),
    "false size": ("read", lambda _: stating(xlsx(" " * 10**6), 100), 2, DAMAGED),
    "bzip2": ("read", lambda _: zipped(xlsx_parts(), zipfile.ZIP_BZIP2), 2, DAMAGED),
    "ODS rows": ("read", lambda _: zipped(ods_parts(rows=10**9)), 2, "--> "),
    "ODS rows and columns": ("read", lambda _: zipped(ods_parts(10**6, 16000)), 2, "stray cell"),
    "XLS dimensions": ("read", lambda _: xls_with(0x200, struct.pack("<IIHH", 0, 2**32 - 1, 0, 65535)), 0, '"qu": 10'),
    "XLS far cell": ("read", lambda _: xls_with(0x203, b"\xff\xff\xff\x3f"), 2, "stray cell"),
    "carried size": ("verify", lambda page: carrying(page, stating(zipped(carried(page)), 2**31)), 1, "512 MB"),
    "carried false size": ("verify", lambda page: carrying(page, stating(zipped({"a": " " * 10**6}), 9)), 1, "damaged"),
    "carried editions": (
        "verify",
        lambda page: index_with(page, editions=[{"files": ["a"], "extends": {}}] * 101),
        1,
        "more than 100 editions",
    ),
    "carried nesting": ("verify", lambda page: carrying(page, zipped({"index.json": "[" * 10**5})), 1, "not as kijun"),
    "open tags": ("verify", lambda page: page + "<a" * 30_000, 1, "does NOT show"),
}
SHARED_TEXT = "".join(f'<row r="{r}"><c r="A{r}" t="s"><v>4</v></c></row>' for r in range(5, 10_000))
SLOW = {
    "XML elements": ("read", lambda _: "<a>" + "<b/>" * limits.MOST_XML_ELEMENTS, 2, "500,000 elements"),
    "streamed elements": ("cases", lambda _: xlsx("<b/>" * 500_001), 2, "500,000 elements"),
    "streamed tag": ("cases", lambda _: xlsx(f'<row a="{"a" * (20 << 20)}"/>'), 2, "larger than 16 MB"),
    "samples": ("read", lambda _: KNET + "1 " * limits.MOST_RECORD_SAMPLES, 2, "at most 1,000,000 samples"),
    "grid": ("read", lambda _: one_cell("Z", 1048576), 2, "10,000,000 cells"),
    "shared text": ("read", lambda _: xlsx(SHARED_TEXT, text="a" * NEARLY), 2, "256 MB of text"),
    "parts": ("read", lambda _: zipped(dict.fromkeys(map(str, range(10_001)), "")), 2, "10,000 files"),
    "widest table": ("qu", lambda _: "depth,qu" + ",c (m)" * 998 + "\n" + ("1" + ',"1,5"' * 999 + "\n") * 50, 0, "75"),
    "carried values": ("verify", lambda page: index_with(page, given={"a": " " * (32 << 20)}), 1, "more than 32 MB"),
    "words": ("verify", lambda page: page + "!" * limits.MOST_SHEET_WORDS, 2, "5,000,000 words"),
    "PDF pages": ("verify", lambda _: datafiles.pdf(b"PK", b"q Q " * 200_000, pages=200), 2, "MB of memory or 2"),
}
"""Tried at their true size only with KIJUN_FUZZ. `test_a_lowered_limit` stands in for them."""
CASES = QUICK | SLOW if AT_LENGTH else QUICK


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sheet")
    (folder / "data").write_text(datafiles.TABLES[0], encoding="utf-8")
    command("run", datafiles.projects(folder)["qu"], "-o", folder / "sheet.html")
    return (folder / "sheet.html").read_text(encoding="utf-8")


def prepared(folder, way, make, page):
    """The command line that uses the file."""
    projects, path = datafiles.projects(folder), folder / "data"
    with path.open("wb") as file:
        if make is None:
            file.truncate(limits.LARGEST_DATA_FILE + 1)
        else:
            file.write(own if isinstance(own := make(page), bytes) else own.encode())
    return {
        "read": ["read", path, "--json"],
        "qu": ["run", projects["qu"], "--json"],
        "new": ["new", "project", folder / "new", "--from", path],
        "cases": ["eval", folder / "small.yaml", "twice", "--cases", path],
        "verify": ["verify", path],
    }[way]


def test_each_limit_under_the_caps(page, tmp_path):
    lines = [prepared(tmp_path / str(at), way, make, page) for at, (way, make, _, _) in enumerate(CASES.values())]
    found = zip(CASES.items(), capped(*lines, seconds=120 if AT_LENGTH else 30), strict=True)
    wrong = {
        name: (done.code, (done.err + done.out)[:300])
        for (name, (_, _, code, said)), done in found
        if done.code != code or said not in done.err + done.out
    }
    assert wrong == {}


@pytest.mark.parametrize(
    ("limit", "most", "way", "make", "said"),
    [
        ("readers.markup.MOST_XML_ELEMENTS", 9, "read", lambda _: boring(), "more than 9 elements"),
        ("readers.markup.MOST_XML_ELEMENTS", 9, "cases", lambda _: xlsx("<b/>" * 10), "more than 9 elements"),
        ("readers.records.MOST_RECORD_SAMPLES", 4, "read", lambda _: KNET + "       1\n", "at most 4 samples"),
        ("readers.records.MOST_RECORD_SAMPLES", 2, "read", lambda _: datafiles.RECORDS[4], "at most 2 samples"),
        ("readers.archive.MOST_PACKED_FILES", 2, "read", lambda _: xlsx(), "more than 2 files"),
        ("project.bundle.LARGEST_CARRIED_INDEX", 9, "verify", lambda page: page, "the values that the sheet carries"),
        ("verify.shown.MOST_SHEET_WORDS", 9, "verify", lambda page: page, "more than 9 words"),
        ("confined.MOST_READER_SECONDS", 0.6, "verify", SLOW["PDF pages"][1], "MB of memory or 1 s"),
    ],
)
def test_a_lowered_limit(limit, most, way, make, said, page, tmp_path, monkeypatch):
    monkeypatch.setattr(f"kijun.{limit}", most)
    done = command(*prepared(tmp_path, way, make, page))
    assert done.code
    assert said in done.err + done.out


def test_sheets_too_unlike_to_match_are_a_fault_even_under_other_templates(page, tmp_path, monkeypatch):
    def changed(page):
        own = index_with(page, about={"templates": "own"})
        return own.replace("<body>", "<body>7").replace("</body>", "8</body>")

    line = prepared(tmp_path, "verify", changed, page)
    assert command(*line).code == 0
    monkeypatch.setattr("kijun.verify.differences.MOST_MATCHING_STEPS", 1)
    assert command(*line).code == 1
