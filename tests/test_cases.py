"""`eval --cases`, and `compare` on a table of cases."""

import csv
import io
import tracemalloc

import numpy as np
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from helpers import STANDARDS, amendment, command, small_standard, write
from kijun.evaluate import batch, cases

ASKED = ("eval", "jp-port@2007", "characteristic", "parameter=cu")
TABLE = """\
id,estimate (kgf/cm2),cov,n,side
good,1,0.12,5,resistance
refused,1,0.7,5,resistance
text,1,about 0.1,5,resistance
blank,1,,5,resistance
option,1,0.12,5,actoin
long,1,0.12,5,action,9
short,1,0.12,5
edge,2,0.10,20,action
"""
FIRST, LAST = 98.0665 * 0.95 * 0.9, 2 * 98.0665 * 1.05


def rows(text):
    return list(csv.DictReader(io.StringIO(text.lstrip("\ufeff"))))


def as_workbook(path, text):
    book = openpyxl.Workbook()
    for row in csv.reader(io.StringIO(text)):
        book.active.append([float(each) if each.replace(".", "").isdigit() else each or None for each in row])
    book.save(path)
    return path


@pytest.mark.parametrize("form", ["csv", "xlsx", "cp932", "semicolons"])
def test_a_bad_row_is_marked_and_the_others_go_on(form, tmp_path):
    path = write(tmp_path / "in.csv", TABLE.replace(",", ";").replace(".", ",") if form == "semicolons" else TABLE)
    if form == "xlsx":
        path = as_workbook(tmp_path / "in.xlsx", TABLE)
    if form == "cp932":
        path.write_bytes(TABLE.replace("good", "上部粘土層").replace("\n", "\r\n").encode("cp932"))
    done = command(*ASKED, "--cases", path, "-o", tmp_path / "out.csv")
    found = rows((tmp_path / "out.csv").read_text(encoding="utf-8"))
    assert done.code == 1
    assert [row["status"] for row in found] == ["ok", "refused", *["error"] * 5, "ok"]
    assert [float(found[at]["characteristic"]) for at in (0, -1)] == pytest.approx([FIRST, LAST], rel=1e-14)
    assert [row["characteristic"] for row in found[1:-1]] == [""] * 6
    words = ["survey again", "about 0", "missing input", "actoin", "more cells", "side" if form == "xlsx" else "fewer"]
    for row, word in zip(found[1:-1], words, strict=True):
        assert word in row["message"]
    assert found[0]["id"] == ("上部粘土層" if form == "cp932" else "good")
    assert "copied, but not inputs: `id`" in done.err


@pytest.mark.parametrize("text", ["=1+1", "+A1", "-A1", "@SUM(A1)", "＝A1"])
def test_text_is_not_a_formula(text, tmp_path):
    path = write(tmp_path / "in.csv", f"{text},cov,offset\n{text},0.2,-1.5\nb,{text},+2\n")
    found = list(csv.reader(io.StringIO(command("eval", "jp-port@2007", "b1", "side=action", "--cases", path).out)))
    assert [found[0][0], found[1][0], found[2][1]] == [f"'{text}"] * 3
    assert [found[1][2:4], found[2][2]] == [["-1.5", "1.1"], "+2"]


def test_checks_warnings_and_undefined_values(tmp_path):
    path = write(tmp_path / "in.csv", "w,lambda\n10,0.2\n40,0.2\n10,1.6\n")
    done = command("eval", STANDARDS / "beam.yaml", "bending", "L=6", "S=5e-4", "grade=S235", "--cases", path)
    assert [(row["status"], bool(row["message"])) for row in rows(done.out)] == [
        ("ok", False),
        ("fails", False),
        ("fails", True),
    ]
    own = small_standard(tmp_path / "s.yaml", "inputs: {x: }\nrules: {y: {formula: 1 / x, CITE}}")
    found = rows(command("eval", own, "y", "--cases", write(path, "x\n4\n0\n2\n")).out)
    assert [row["y"] for row in found] == ["0.25", "", "0.5"]
    assert "division by zero" in found[1]["message"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("one,two\n1,2\n", "no heading is an input"),
        ("side,COV\naction,0.1\n", "did you mean `cov`"),
        ("cov\n0.1\n", "missing input"),
        ("cov,side,cov\n0.1,action,0.2\n", "given twice"),
        ('cov,side\n0.1,action\n"0.2,action\n', "not valid CSV"),
    ],
)
def test_a_fault_of_the_whole_table_leaves_the_output_untouched(text, message, tmp_path):
    old = write(tmp_path / "out.csv", "old")
    done = command("eval", "jp-port@2007", "b1", "--cases", write(tmp_path / "in.csv", text), "-o", old)
    assert (done.code, old.read_text(), len(list(tmp_path.iterdir()))) == (2, "old", 2)
    assert message in done.err


@pytest.mark.parametrize("form", ["csv", "xlsx"])
def test_memory_does_not_grow_with_the_rows(form, tmp_path, monkeypatch):
    monkeypatch.setattr(cases, "_CHUNK", 200)
    peaks = []
    for count in (10, 1000, 6000):
        text = "cov,note\n" + "".join(f"{at / 20000:.5f},{at}\n" for at in range(count))
        path = write(tmp_path / "in.csv", text) if form == "csv" else as_workbook(tmp_path / "in.xlsx", text)
        tracemalloc.start()
        done = command("eval", "jp-port@2007", "b1", "side=action", "--cases", path, "-o", tmp_path / "out.csv")
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        assert f"{count:,} cases, {count:,} ok" in done.err
    assert peaks[2] - peaks[1] < 5000 * 100  # Keeping the rows would take over 250 bytes for each.


NEAR_EDGE = st.builds(
    lambda edge, off: edge * (1 + off),
    st.sampled_from([0.1, 0.15, 0.25, 0.4, 0.6]),
    st.sampled_from([0, 2e-16, -2e-16, -0.9999e-12, -1e-12, -1.0001e-12, 1e-12, -1e-9]),
)
CASE = st.tuples(NEAR_EDGE | st.floats(0, 0.7), st.integers(1, 12), st.sampled_from(["resistance", "action"]))


@settings(derandomize=True, max_examples=15, deadline=None, database=None)
@given(st.lists(CASE, min_size=2, max_size=8))
def test_blocks_on_threads_agree_with_single_cases_to_the_bit(port, own):
    names, fixed = ("cov", "n", "side"), {"estimate": 37.3, "parameter": "cu"}
    single = [port.evaluate("characteristic", fixed | dict(zip(names, each, strict=True))) for each in own]
    order = np.random.default_rng(0).integers(len(own), size=110_000)
    arrays = {name: np.array(column)[order] for name, column in zip(names, zip(*own, strict=True), strict=True)}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(batch, "_BLOCK", 30_000)
        many = port.evaluate("characteristic", fixed | arrays)
    for name in ("characteristic", "b1"):
        np.testing.assert_array_equal(many[name], np.array([each.get(name, np.nan) for each in single])[order])
    refused = np.flatnonzero(np.array([bool(each.refusals) for each in single])[order])
    assert sorted({at for each in many.refusals for at in each.cases.tolist()}) == refused.tolist()


def test_a_table_under_two_standards(tmp_path):
    old = small_standard(
        tmp_path / "small.yaml",
        """
        inputs: {load: }
        rules:
          up: {value: 1, CITE}
          down: {value: 1, CITE}
          fits: {check: {demand: up * load, capacity: 10 * down}, CITE}
        """,
    )
    new = amendment(tmp_path / "new.yaml", "small.yaml", "rules: {up: {value: 1.5, CITE}, down: {value: 0.8, CITE}}")
    path = write(tmp_path / "in.csv", "load\n2\n8\nx\n12\n")
    done = command("compare", "--cases", path, "fits", "--old", old, "--new", new, "--json", "-o", tmp_path / "r.html")
    # 0.8 rises to 1.2 by `up` alone, to 1.0 by `down` alone, and to 1.5 by both.
    assert done.json["changes"]["row 3:fits"]["causes"] == pytest.approx({"up": 0.45, "down": 0.25})
    assert (list(done.json["flips"]), list(done.json["broken"]), done.code) == (["row 3:fits"], ["row 4"], 1)
    assert done.json["flips"]["row 3:fits"]["new"] == {"holds": False, "demand": 12, "capacity": 8, "utilisation": 1.5}
    assert done.json["distribution"]["fits"]["p50"] == pytest.approx(0.875)
    assert list(done.json["causes"]) == ["up", "down"]
