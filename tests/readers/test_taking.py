"""Pooling, filtering, elevations, the way back to each value, and projects that are started from files."""

import json
import os
import subprocess
import sys

import pytest
from deliveries import boring, soil_tests

import kijun
from helpers import KOBE, command, dead_links, page, write

PROJECT = """\
format: 1
title: 岸壁
standard: jp-port@2007
calculations:
  a:
    use: characteristic-value
    inputs:
      parameter: qu
      side: resistance
      model: uniform
      tests: {}
"""


@pytest.fixture
def run(tmp_path):
    write(tmp_path / "one.xml", soil_tests([(1, 2, 40, 44), (5, 6, 50)], "B-1", 2.5))
    write(tmp_path / "two.xml", soil_tests([(3, 4, 48)], "B-2", -1.5))
    write(tmp_path / "three.csv", "孔名,深度,qu1,qu2\nB-3,2,41,43\n,4,45,\nB-4,6,47,49\n")
    return lambda tests, more="": kijun.run(write(tmp_path / "project.yaml", PROJECT.format(tests) + more))


@pytest.mark.parametrize(
    ("tests", "values"),
    [
        ("one.xml", [40, 44, 50]),
        ("{file: [one.xml, two.xml], table: qu}", [40, 44, 50, 48]),
        ("[{file: two.xml}, {file: three.csv, value: qu1}]", [48, 41, 45, 47]),
        ("{file: [one.xml, two.xml], where: {hole: B-2}}", [48]),
        ("{file: three.csv, value: [qu1, qu2]}", [41, 45, 47, 43, 49]),
        ("{file: three.csv, value: qu1, where: {hole: Ｂ－３}}", [41, 45]),
        ("{file: three.csv, value: qu1, where: {depth: {above: 2, max: 6}}}", [45, 47]),
        ("{file: [one.xml, two.xml], exclude: {where: {sample: T-2}, reason: cracked}}", [40, 44, 48]),
        ("{file: [{file: one.xml, exclude: {row: [1, 2], reason: cracked}}, two.xml]}", [50, 48]),
    ],
)
def test_pools_and_filters(run, tests, values):
    assert run(tests)["a.tests.value"] == values


@pytest.mark.parametrize(
    ("tests", "message"),
    [
        ("{file: [one.xml, ./one.xml]}", "taken twice"),
        ("{file: [one.xml, two.xml], where: {hole: [B-1, B2]}}", "did you mean `B-2`"),
        ("{file: [one.xml, two.xml], exclude: {row: 1, reason: x}}", "in which of the files"),
        ("{file: [one.xml, three.csv]}", "`three.csv` has no column `value`"),
        ("{file: one.xml, table: cu}", "give `table`: one of `qu`"),
        ("{file: three.csv, value: qu1, datum: 0, ground: {B-3: 1}}", "ground level of `B-4` is not known"),
    ],
)
def test_a_bad_selection(run, tests, message):
    with pytest.raises(kijun.InputError, match=message):
        run(tests)


def test_holes_at_two_levels_share_a_datum(run):
    assert run("{file: [one.xml, two.xml], datum: 50 cm}")["a.tests.depth"] == [-0.5, -0.5, 3.5, 5.5]
    assert run("{file: three.csv, value: qu1, datum: 0, ground: {B-3: 1, B-4: -1}}")["a.tests.depth"] == [1, 3, 7]


def test_a_layer_may_be_given_by_elevations(run):
    result = run("{file: [one.xml, two.xml]}", "      top_elevation: -3\n      bottom_elevation: -6\n")
    assert (result["a.tests.elevation"], result["a.tests.value"]) == ([-3, -5], [50, 48])


def test_each_value_leads_back_to_its_place(run, tmp_path):
    result = run("[{file: two.xml}, {file: three.csv, value: qu2}]")
    origins = ["two.xml:6 B-2 T-1", "three.csv:D2", "three.csv:D4"]
    sheet = page(result, tmp_path)
    assert [origin for origin in origins if origin not in sheet.text] == []
    assert "which states no unit: taken as kN/m²" in sheet.text
    assert "two.xml" in sheet.find("section")[-1].text
    result.save(tmp_path / "r.json")
    assert json.loads((tmp_path / "r.json").read_text())["inputs"]["a.tests.value"]["from"] == origins


def test_tests_in_no_layer_are_listed(tmp_path):
    left = command("run", KOBE, "--json").json["left_out"]
    assert [each["row"] for each in left] == list(range(18, 28))
    assert left[0] == {
        "path": "cu.upper.tests",
        "file": "unconfined.csv",
        "row": 18,
        "cells": "depth 8.6, value 19.4",
        "reason": "Tests in no layer",
    }
    sheet = page(kijun.run(KOBE), tmp_path)
    assert "Tests in no layer: 10 (unconfined.csv, row 18–27)" in sheet.find("section")[0].text
    assert not dead_links(sheet)


def test_a_test_in_another_calculation_s_layer_is_in_a_layer(run, tmp_path):
    other = PROJECT.format("one.xml").partition("calculations:\n")[2].replace("a:", "b:")
    assert "in no layer" in page(run("one.xml", "      bottom: 3\n"), tmp_path).text
    assert "in no layer" not in page(run("one.xml", f"      bottom: 3\n{other}      top: 3\n"), tmp_path).text


def test_a_new_project_has_the_layers_of_its_files(tmp_path):
    log = write(tmp_path / "data" / "log: 1.xml", boring(tests=[(1.15, 5, 30), (2.15, 7, 30), (4.15, 2, 30)]))
    tests = write(tmp_path / "data" / "lab.xml", soil_tests([(4, 5, 40, 44), (6, 7, 48)]))
    assert command("new", "project", tmp_path / "site", "--from", log, "--from", tests).code == 0
    result = kijun.run(tmp_path / "site")
    assert (result["N.1-砂.estimate"], result["qu.2-粘土.estimate"], result["qu.2-粘土.bottom"]) == (6, 44, 9.5)
    assert "# 1-砂: {top: 0 m, bottom: 3 m}    # no tests" in (tmp_path / "site" / "project.yaml").read_text("utf-8")


def test_a_new_project_from_a_table_runs_despite_its_bad_cells(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("t.csv", "soil,depth,cu\nclay,1,20\n,2,22\n,3,>50\npeat,4,1\n,5,1\n,6,90\n")
    assert command("new", "project", "--from", "t.csv").code == 0
    result = kijun.run(tmp_path)
    assert (result.status, result["cu.1-clay.estimate"]) == ("ok", 21)
    assert "# 2-peat" in (tmp_path / "project.yaml").read_text("utf-8")
    write("other.csv", "a,b\n1,2\n")
    assert "no soil tests" in command("new", "project", "x", "--from", "other.csv").err


TYPED = PROJECT.format("[{depth: 1, value: 1 tf/m2}, {depth: 2, value: 0.1 kgf/cm2}, {depth: 3, value: 9.80665 kN/㎡}]")


@pytest.mark.parametrize(
    "content",
    [
        TYPED.replace("\n", "\r\n").encode("utf-8-sig"),
        TYPED.encode("cp932"),
        TYPED.replace("  ", "　").encode(),
        TYPED.replace("      model", "　　　model").replace(": ", ":　").replace(", ", ",　").encode("cp932"),
        TYPED.replace(" ", "\xa0").encode(),
        TYPED.replace("side: ", "side：").replace("uniform", "ｕｎｉｆｏｒｍ　").replace("1", "１").encode(),
    ],
    ids=range(6),
)
def test_a_project_as_it_is_typed_and_saved(content, tmp_path):
    (tmp_path / "project.yaml").write_bytes(content)
    result = kijun.run(tmp_path)
    assert result["a.tests.value"] == pytest.approx([9.80665] * 3)
    assert page(result, tmp_path).find("h1")[0].text == "岸壁"


def test_wide_spaces_in_a_user_s_text_stay(tmp_path):
    write(
        tmp_path / "project.yaml", TYPED + 'client: "港湾:　局"\nauthor: 設計　一課\nnote: |\n  前文\n  　note：本文\n'
    )
    text = page(kijun.run(tmp_path), tmp_path).raw_text
    assert [each for each in ("港湾:　局", "設計　一課", "　note：本文") if each not in text] == []


@pytest.mark.parametrize("encoding", ["ascii", "cp932"])
def test_a_console_that_is_not_utf_8(encoding, tmp_path):
    path = write(tmp_path / "試験.xml", soil_tests([(1, 2, 83.6)], "孔①"))
    words = [sys.executable, "-m", "kijun", "read", path, "--lang", "ja"]
    done = subprocess.run(words, capture_output=True, env=os.environ | {"PYTHONIOENCODING": encoding}, check=True)
    assert "83.6" in done.stdout.decode(encoding)
