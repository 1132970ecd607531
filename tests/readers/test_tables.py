"""One table, saved in each ordinary way, and tables that must not be guessed at."""

import io
import re
import zipfile

import openpyxl
import pytest
import xlwt
from hypothesis import given, settings
from hypothesis import strategies as st

import kijun
from helpers import command

DEPTHS, VALUES = [1.5, 2.5, 2.5, 4.0], [10.5, 20, 30, 1059.5]
ROWS = [["depth (m)", "qu (kPa)"], *map(list, zip(DEPTHS, VALUES, strict=True))]
CLEAN = "".join(f"{depth},{value}\n" for depth, value in ROWS)
BODY = CLEAN.partition("\n")[2]
JAPANESE = "深度(m),一軸圧縮強さ(kN/㎡)\n" + BODY


def xlsx(sheets, change=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if change:
        change(sheet)
    book.save(file := io.BytesIO())
    return file.getvalue()


def xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("試験")
    for at, row in enumerate(rows):
        for column, cell in enumerate(row):
            sheet.write(at + 2, column + 1, cell)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.fixture
def take(port, tmp_path):
    def take(content, parameter="qu", **keys):
        (tmp_path / "t.dat").write_bytes(content if isinstance(content, bytes) else content.encode())
        given = {"parameter": parameter, "model": "uniform", "tests": {"file": tmp_path / "t.dat", **keys}}
        return port.evaluate(["mean_fitted", "mean_depth"], given)

    return take


FORMS = {
    "clean": CLEAN,
    "mark and CRLF": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "CR CR LF": CLEAN.replace("\n", "\r\r\n"),
    "UTF-16 tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "CP932": JAPANESE.encode("cp932"),
    "CP1252 that is also CP932": ("depth,qu (kN/m²)\n" + BODY).encode("cp1252"),
    "capitals": CLEAN.upper(),
    "semicolons": CLEAN.replace(",", ";").replace(".", ","),
    "semicolons and groups": CLEAN.replace(",", ";").replace(".", ",").replace("1059", "1.059"),
    "quoted groups": CLEAN.replace("1059.5", '"1,059.5"'),
    "quoted decimal commas": re.sub(r"(\d+)\.(\d)", r'"\1,\2"', CLEAN),
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "spaces": CLEAN.replace(",", "   "),
    "titles": "Laboratory results\nProject,Quay 3\nGround level,2.72\n\n" + CLEAN,
    "units row": "depth,qu\nm,kPa\n" + BODY,
    "units row in cm": "z,qu\n(cm),[MPa]\n150,0.0105\n250,0.02\n250,0.03\n400,1.0595\n",
    "units above": ",Strength (MPa),\ndepth,qu,cu\n1.5,.0105,1\n2.5,.02,1\n2.5,.03,1\n4,1.0595,1\n",
    "units column": "depth,qu,unit\n1.5,10.5,kPa\n2.5,0.02,MPa\n2.5,30,kPa\n4,1059.5,kPa\n",
    "units in cells": "depth,qu\n1.5 m,10.5 kPa\n250 cm,20\n2.5,3×10^1\n4,1.0595 MPa\n",
    "blank rows and spaces": "depth,qu\n\n1.5,10.5\n ,　\n2.5 , 20\n2.5,30\n4,1059.5\n,\n",
    "full width": JAPANESE.translate({code: code + 0xFEE0 for code in map(ord, "0123456789.()")}),
    "typed once": "hole,depth,qu\nB1,1.5,10.5\n,2.5,20\n,,30\n,4,1059.5\n",
    "ditto": "深度,qu\n1.5,10.5\n2.5,20\n〃,30\n4,1059.5\n",
    "mean": CLEAN + "mean,280\nSD,520\nTested by the laboratory\n",
    "平均": "試料,深度,qu\nT1,1.5,10.5\nT2,2.5,20\n,,30\n平均,,25\nT3,4,1059.5\n平 均,2.625,280\n",
    "repeated header": CLEAN.replace("4.0", "depth (m),qu (kPa)\n4.0"),
    "ranges": "深度 (GL-m),qu\n1.00～2.00,10.5\n2-3,20\n2.0 to 3.0,30\n3.5 〜 4.5m,1059.5\n",
    "GL": "depth,qu\nGL-1.5,10.5\nGL-2.0～-3.0,20\nG.L.-2.5m,30\nＧＬ－４,1059.5\n",
    "negative under GL": "深度(GL m),qu\n-1.5,10.5\n-2.5,20\n-2.5,30\n-4,1059.5\n",
    "ranges in brackets": "深さ(m),qu\n(1～2m),10.5\n(2～3m),20\n(2～3m),30\n(3.5～4.5m),1059.5\n",
    "negative ranges": "深度(GL-m),qu\n-1～-2,10.5\n-2～-3,20\n-2.5,30\n-4,1059.5\n",
    "statistics": "sample,depth,qu\n" + re.sub(r"(?m)^(?=.)", "T,", BODY) + "Mean qu,,280\nn,,4\n設計値,,250\n",
    "pair": "From (m),To (m),qu\n1,2,10.5\n2,3,20\n,,30\n4,,1059.5\n",
    "pair under one heading": "深度(cm),,qu\n上端,下端,(kPa)\n100,200,10.5\n200,300,20\n200,300,30\n350,450,1059.5\n",
    "range in three cells": "深度,,,qu\n1,～,2,10.5\n2,～,3,20\n2,～,3,30\n3.5,～,4.5,1059.5\n",
    "name and symbol": '試料番号,採取深度 m,"一軸圧縮強さ\nqu (kN/m2)"\n' + re.sub(r"(?m)^(?=.)", "T,", BODY),
    "one other column": "depth,strength\n" + BODY,
    "xlsx": xlsx({"Notes": [["Tested in March"], ["By the laboratory"]], "Data": [["Title"], [], *ROWS]}),
    "xlsx of text": xlsx({"Data": [[str(cell) for cell in row] for row in ROWS]}),
    "xlsx merged": xlsx({"Data": ROWS}, lambda sheet: sheet.merge_cells("A3:A4")),
    "xls": xls(ROWS),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_saving_gives_the_clean_table(take, form):
    result = take(FORMS[form])
    assert result["tests.depth"] == pytest.approx(DEPTHS)
    assert result["tests.value"] == pytest.approx(VALUES)


@pytest.mark.parametrize("form", ["CP932", "semicolons", "titles", "ranges", "pair", "平均", "xlsx", "xls"])
def test_read_reports_the_same_table(form, tmp_path):
    content = FORMS[form]
    (tmp_path / "t.xml").write_bytes(content if isinstance(content, bytes) else content.encode())
    rows = command("read", tmp_path / "t.xml", "--json").json["tables"]["data"]
    assert [(row["depth"], row["qu"]) for row in rows] == list(zip(DEPTHS, VALUES, strict=True))


@settings(max_examples=25, derandomize=True, deadline=None)
@given(
    st.lists(st.integers(1, 10**7), min_size=2, max_size=6),
    st.sampled_from([(",", "."), (";", ","), ("\t", ","), ("\t", "."), (";", ".")]),
)
def test_numbers_survive_any_separator(port, tmp_path_factory, hundredths, marks):
    rows = [f"{at + 0.5}|{each / 100:.2f}" for at, each in enumerate(hundredths)]
    path = tmp_path_factory.mktemp("any") / "t.csv"
    path.write_text("\n".join(["depth|qu", *rows]).replace(".", marks[1]).replace("|", marks[0]))
    result = port.evaluate("n", {"parameter": "qu", "tests": path})
    assert result["tests.value"] == [each / 100 for each in hundredths]


def test_feet_and_old_units_are_converted(take):
    result = take("Depth [ft],qu (kgf/cm2)\n10,1\n20,2\n")
    assert result["tests.depth"] == pytest.approx([3.048, 6.096])
    assert result["tests.value"] == pytest.approx([98.0665, 196.133])


@pytest.mark.parametrize("mark", ["-", "ND", "N.D.", "-999", "-999.0", "", "  ", "－", "n/a"])
def test_a_missing_value_is_left_out_and_reported(take, mark):
    result = take(f"depth,qu\n1,10\n2,{mark}\n3,30\n")
    assert result["tests.value"] == [10, 30]
    (warning,) = result.warnings
    assert mark.strip() in warning.message
    assert warning.message.endswith("(row 3)")


DOUBTS = [
    ('depth,qu\n1.5,"1,234"\n2.5,987.5\n', "could be 1234 or 1.234.*t.dat:2:5.*decimal", {"decimal": "point"}, 1234),
    ("depth;qu\n1;1,234\n2;987\n", "ambiguous.*decimal", {"decimal": "comma"}, 1.234),
    ("depth;qu\n1;1.234\n2;987\n", "ambiguous.*decimal", {"decimal": "comma"}, 1234),
    ("depth;qu\n1,5;1.234\n2,5;987\n", "ambiguous.*decimal", {"decimal": "comma"}, 1234),
    ("depth,sample depth,qu\n1,2,7\n3,4,8\n", "two columns could be `depth`.*`depth: ", {"depth": "depth"}, 7),
    ("深度,深さ,qu\n1,2,7\n3,4,8\n", "two columns could be `depth`", {"depth": "深さ"}, 7),
    ("depth,qu,qu (MPa)\n1,2,7\n3,4,8\n", "two columns could be `value`", {"value": "qu (MPa)"}, 7000),
    ("Units: tf/m2\ndepth,qu\n1,2\n3,4\n", "row 1 mentions `tf/m2`.*`unit`", {"unit": "tf/m2"}, 19.6133),
    ("depth,qu (ton/ft2)\n1,2\n3,4\n", "does not give a unit.*`unit`", {"unit": "tsf"}, 191.521),
    ("単位:kg/cm2\n深度,qu\n1,2\n3,4\n", "mentions `kgf/cm2`", {"unit": "kgf/cm2"}, 196.133),
    ("Depths in feet\ndepth,qu\n1,2\n3,4\n", "mentions `ft`", {"unit": "ft"}, 2),
    ("depth,qu\n1,2\n\ndepth,cu\n1,3\n2,3\n", "second table.*t.dat:4.*`header: 1`", {"header": 1}, 2),
    ("depth,E50\n1,2\n3,4\n", "`value: HEADING`", {"value": "E50"}, 2),
    ("depthcm,qu\n1,2\n3,4\n", "does not give a unit", {"unit": "cm"}, 2),
    ("深度,qu,\n,1,2\n1,7,8\n", r"`value: \[qu 1, qu 2\]`", {"value": ["qu 2", "qu 1"]}, 8),
    (xlsx({"A": [["depth", "qu"], [1, 7, 8]]}, lambda s: s.merge_cells("B1:C1")), "qu 1, qu 2", {"value": "qu 2"}, 8),
    ("標高,qu\n-1,2\n-3,4\n", "elevations.*`datum`", {"datum": "2 m"}, 2),
    ("depth,qu\n-1,2\n-3,4\n", "negative.*`elevation`", {"elevation": "depth", "datum": 0}, 2),
    ("depth,qu\n1,>50\n3,4\n", "`>50`.*bound.*t.dat:2:3.*exclude", {"exclude": {"row": 2, "reason": "limit"}}, 4),
    ("depth,qu\n1,10\n2,20\n3,60\n,30\n", "could be a mean.*t.dat:5", {"exclude": {"row": 5, "reason": "mean"}}, 10),
    ("depth,cu\n1,2\n3,4\n", "missing input.*`value: HEADING`", {"value": "cu"}, 2),
    (xlsx({"A": ROWS, "B": [ROWS[0], [1, 7]]}), "several sheets.*`sheet`", {"sheet": "B"}, 7),
]


@pytest.mark.parametrize(("content", "message", "keys", "first"), DOUBTS, ids=[each[1] for each in DOUBTS])
def test_a_doubt_names_the_key_that_settles_it(take, content, message, keys, first):
    with pytest.raises(kijun.InputError, match=f"(?s){message}"):
        take(content)
    assert take(content, **keys)["tests.value"][0] == pytest.approx(first)


def damaged_zip():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    return file.getvalue()


FAULTS = [
    ("", "empty.*t.dat:1:1"),
    ("depth,qu\n", "no rows of data"),
    ("1,2\n3,4\n", "no rows of data under a header"),
    ("depth,qu,w\n1,2,3\n2,3,4\n3,4", "stops short.*t.dat:4.*cut off"),
    ('depth,qu\n1,2\n2,"3', "not valid CSV.*t.dat:3:1"),
    ("depth,qu,note\n1,987,\n2,1,234,\n", "no heading.*t.dat:3"),
    ("depth;qu\n1;2,5\n2;3,5\n3;4.5\n", "not written with a decimal comma.*t.dat:4:3"),
    ("depth,qu\n1,2\n2,1O\n", "`1O`.*not a number.*t.dat:3:3"),
    ("depth,qu\n1,2\n5-3,4\n", "not a range"),
    ("depth,qu\n1,2\nT.P.-3,4\n", "is an elevation"),
    ("hole,depth,qu\nA,1,2\nB,,4\nB,2,4\n", "`depth` is missing.*t.dat:3"),
    ("sample,depth,qu\nT1,1,2\nGemiddelde,,2\n", "`depth` is missing.*t.dat:3"),
    ("hole,depth,qu\nA,1,10\nA,2,20\n,,15\nB,1,4\n", "could be a mean.*t.dat:4"),
    ("depth,qu,note\n1,1,234\n2,950\n", "one number or two cells"),
    ("depth,qu\n1,2\n2,50以上\n", "is a bound"),
    ("depth,qu\n1,2\n2,-5\n", "at least 0.*t.dat:3:3"),
    ("depth qu w\n1 2 3\n2 4\n3 4 5\n", "fewer cells"),
    (b"%PDF-1.7", "a PDF"),
    (bytes(range(256)), "not text"),
    ("<html><table></table></html>", "web page"),
    (xlsx({"Data": ROWS})[:900], "not a workbook"),
    (xls(ROWS)[:900], "not a workbook"),
    (damaged_zip(), "not a workbook"),
    (xlsx({"Data": [*ROWS, [5, "#DIV/0!"]]}), "`#DIV/0!`.*Data!B6"),
    (xlsx({"Data": [*ROWS, ["=A5+1", 7]]}), "no saved result.*Data!A6"),
]


@pytest.mark.parametrize(("content", "message"), FAULTS, ids=[each[1] for each in FAULTS])
def test_a_bad_file_is_an_error_with_its_place(take, content, message):
    with pytest.raises(kijun.InputError, match=f"(?s){message}"):
        take(content)


def test_a_cell_formatted_as_a_percentage_is_one(take):
    def as_percent(sheet):
        sheet["B2"].number_format = "0.0%"

    rows = [["depth", "w (%)"], [1, 0.355], [2, 0.4]]
    assert take(xlsx({"Data": rows}, as_percent), "w")["tests.value"] == [35.5, 0.4]
    assert "percentages" in take(xls(rows), "w").warnings[0].message


def test_a_merged_result_counts_once(take):
    content = xlsx({"Data": ROWS}, lambda sheet: sheet.merge_cells("B3:B4"))
    assert take(content)["tests.value"] == [10.5, 20, 1059.5]


def test_a_remark_does_not_make_a_test_a_mean(take):
    assert take("depth,qu,quality\n1,10,good\n2,20,average\n")["tests.value"] == [10, 20]


def test_another_parameter_is_warned_of(take):
    assert "of qu, and are used unchanged as cu" in take(CLEAN, "cu", value="qu").warnings[0].message


def test_a_doubtful_code_page_is_reported_and_can_be_given(take, tmp_path):
    content = "hole,depth,qu\nChâteau,1,2\n".encode("cp1252")
    assert "CP1252" in take(content, where={"hole": "Château"}).warnings[0].message
    assert not take(content, encoding="cp1252").warnings
    assert take("深度,N値\n1,2\n".encode("cp932"), "N")["tests.value"] == [2]
    assert take("depth,N値\n1,2\n".encode("cp932"), "N")["tests.value"] == [2]
    with pytest.raises(kijun.InputError, match="not in the encoding `utf-8`"):
        take(content, encoding="utf-8")


def test_read_lists_every_row_that_it_leaves_out(tmp_path):
    (path := tmp_path / "t.csv").write_text("Quay 3\ndepth,qu\n1,ND\n2,>50\n3,7\nmean,7\n")
    done = command("read", path, "--json").json
    assert [row["qu"] for row in done["tables"]["data"]] == [None, None, 7]
    for text in ("“ND” under “qu” marks a missing value (row 3)", "not a number (row 4)", "(row 1): Quay 3", "(row 6)"):
        assert any(text in warning for warning in done["warnings"])
        assert text in command("read", path).out
