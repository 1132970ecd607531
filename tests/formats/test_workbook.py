"""Workbooks, as LibreOffice calculates them."""

import shutil

import openpyxl
import pytest
from office import cell_of, column_of, recalculated

import kijun
from helpers import ROOT, small_standard, write

EXAMPLES = ROOT / "examples"
RULES = """
calculations:
  c: {title: C, outputs: [sign, tower, band, half, up, figures, step, slope, angle, tails, spread, running, called,
                          long, safe, fits, root]}
inputs:
  R: {min: 0}
  c: {}
  N1: {one_of: [1, 2, x]}
  extra: {}
  t: {columns: {v: {}, w: {default: 2 * t.v}}, keep: t.v < 10 * R}
rules:
  sign: {CITE, formula: -R^2 + -c^2}
  tower: {CITE, formula: 2^R^c}
  band:
    CITE
    bands: {of: 0.6 / R, rows: [{below: 0.4, value: 1}, {from: 0.4, below: 5, value: 2}, {from: 5, refuse: No}]}
  half: {CITE, formula: 2.675 * R / 1.5, round: 2}
  up: {CITE, formula: -R * 1.01, round: {places: 1, direction: up}}
  figures: {CITE, formula: R * 12345, round: {figures: 2, direction: down}}
  step: {CITE, formula: R * 1.11, round: {to: 0.05}}
  slope: {CITE, interpolate: {of: R, scale: log, outside: hold, points: [[1, 5], [2, 7], [2.5, 8]]}}
  angle: {CITE, unit: deg, formula: "atan2(R, c) + asin(sin(30 deg + atan(cot(R * 1 rad)) / 4))"}
  tails: {CITE, formula: "t_inv(0.95, 5) + t_cdf(R, 3) + norm_inv(norm_cdf(R) / 2) + norm_pdf(c)"}
  spread: {CITE, formula: sd(t.w) + count(t.v) + max(t.v) + min(t.v - 9)}
  total: {CITE, formula: cumsum(t.v)}
  running: {CITE, formula: mean(total)}
  called: {CITE, formula: sum(sign(R=t.v)) + sign(c=5)}
  long: {CITE, bands: {of: R, rows: [ROWS]}}
  safe: {CITE, cases: [{when: N1 == 1, then: c}, {when: N1 == 2, then: extra}, {otherwise: 0}], require: safe < 3}
  fits: {CITE, check: {demand: R, capacity: c}, round: 0, warn: {when: R > 2.2, message: High.}}
  root: {CITE, solve: {equation: root^2 == c, between: [0, 9]}}
""".replace("ROWS", ", ".join(f"{{from: {at / 25}, below: {(at + 1) / 25}, value: {at}}}" for at in range(90)))
SMALL = "format: 1\nstandard: small.yaml\ncalculations:\n  a: {use: c, inputs: {R: 1.5, c: 2, N1: 1, t: TABLE}}\n"
SMALL = SMALL.replace("TABLE", "[{v: 1}, {v: 4, w: 3}, {v: 20}, {v: 2}]")

# The project, the text to replace in it, and the cells that say the same.
CHANGES = {
    "small": ("small", "R: 1.5", "R: 2.3", [("a", "R", 2.3)]),
    "refused": ("small", "R: 1.5", "R: 0.11", [("a", "R", 0.11)]),
    "branch": ("small", "N1: 1", "N1: 2, extra: 0.5", [("a", "N1", 2), ("a", "extra", 0.5)]),
    "stale": ("small", "c: 2", "c: 4", [("a", "c", 4)]),
    "layer": ("kobe", "bottom: 7.5", "bottom: 12", [("cu.upper", "bottom", 12)]),
    "model": ("kobe", "model: uniform", "model: linear", [("cu.lower", "model", "linear")]),
    "piles": ("bridge-pier", "V: 24037", "V: 64037", [("group", "V", 64037)]),
    "eurocode": (
        "footing",
        "combination: DA1-1}",
        "combination: DA2, B: 1.2}",
        [("eurocode.first", "combination", "DA2")],
    ),
}


@pytest.fixture(scope="module")
def calculated(tmp_path_factory):
    folder, books, expected = tmp_path_factory.mktemp("books"), {}, {}
    small_standard(folder / "small" / "small.yaml", RULES)
    write(folder / "small" / "project.yaml", SMALL)
    for name in ("small", "kobe", "bridge-pier", "footing", "quay"):
        if name != "small":
            shutil.copytree(EXAMPLES / name, folder / name)
        kijun.run(folder / name).save(written := folder / name / "book.xlsx")
        books[f"as-written-{name}"] = openpyxl.load_workbook(written)
        expected[f"as-written-{name}"] = openpyxl.load_workbook(written, data_only=True)
    for name, (project, old, new, cells) in CHANGES.items():
        text = (folder / project / "project.yaml").read_text(encoding="utf-8")
        assert old in text
        if name == "eurocode":  # Its width comes from a study, which a workbook does not repeat.
            text = text.replace("{ref: eurocode_width.B}", "1.2")
        expected[name] = kijun.run(write(folder / project / "changed.yaml", text.replace(old, new)))
        books[name] = openpyxl.load_workbook(folder / project / "book.xlsx")
        for sheet, own, value in cells:
            cell_of(books[name], sheet, own).value = value
    for name, value in (("test", 7), ("text", "seven")):
        books[name] = openpyxl.load_workbook(folder / "small" / "book.xlsx")
        column_of(books[name], "a t", "t.v")[2].value = value
    expected["test"] = kijun.run(write(folder / "small" / "changed.yaml", SMALL.replace("v: 20", "v: 7")))
    return recalculated(books, folder), expected


def same(one, other):
    return (
        one == pytest.approx(other, rel=1e-9, abs=1e-9)
        if isinstance(one, int | float) and isinstance(other, int | float)
        else ("" if one is None else one) == ("" if other is None else other)
    )


def test_the_cached_values_are_those_of_the_formulas(calculated):
    found, expected = calculated
    for name in (name for name in expected if name.startswith("as-written")):
        cells = [cell for sheet in expected[name] for row in sheet.iter_rows() for cell in row]
        pairs = [(each.parent.title, each.coordinate, each.value) for each in cells]
        assert len(pairs) > 500
        assert [(*own, now) for own in pairs if not same(own[2], now := found[name][own[0]][own[1]].value)] == [], name


def test_a_change_gives_what_kijun_gives(calculated):
    found, expected = calculated
    for name in (*CHANGES, "test"):
        book, result, count = found[name], expected[name], 0
        for sheet in (each for each in book if each["B2"].value == "Name"):
            for _, own, value, _, remark, *_ in sheet.iter_rows(min_row=3, values_only=True):
                if (path := f"{sheet.title}.{own}") in result and "OUT OF DATE" not in (remark or ""):
                    wanted = result[path]
                    assert same(wanted, str(value) if isinstance(wanted, str) else value), (name, path, value, wanted)
                    count += 1
        assert count > 14
        verdicts = {row[1]: row[4] for row in book["Results"].values if row[1] in result.checks}
        stated = {path: "holds" if check.holds else "fails" for path, check in result.checks.items()}
        assert verdicts == stated or name == "eurocode"
        assert "Inputs have been changed" in str(list(book["Results"].values))
    assert not expected["piles"].checks["group.pushing"].holds


def test_refusals_warnings_and_values_that_do_not_follow(calculated):
    found, _ = calculated
    assert cell_of(found["refused"], "a", "band").value == cell_of(found["stale"], "a", "safe").value == "#N/A"
    assert cell_of(found["small"], "a", "fits").offset(0, 2).value.strip() == "High."
    for name, remark in (("small", "Value from kijun"), ("stale", "OUT OF DATE")):
        root = cell_of(found[name], "a", "root")
        assert root.value == pytest.approx(2**0.5)
        assert remark in root.offset(0, 2).value
    assert "?" in [row[4] for row in found["eurocode"]["Results"].values]
    assert "NOT A VALID INPUT" in str(list(found["text"]["Results"].values))
