"""A program written against the first release. It runs in a copy of this folder, and its numbers are worked by hand."""

import contextlib
import csv
import inspect
import io
import json
import math
import runpy
import shlex
import sys
from pathlib import Path

import numpy as np

import kijun


def near(found, expected):
    assert np.allclose(found, expected, rtol=1e-6), (found, expected)


def raised(kind, work):
    try:
        work()
    except kind as caught:
        return str(caught)
    raise AssertionError(f"no {kind.__name__}")


def command(line, status=0):
    """What `python -m kijun` prints."""
    sys.argv, printed = ["kijun", *shlex.split(line)], io.StringIO()
    with contextlib.redirect_stdout(printed):
        code = raised(SystemExit, lambda: runpy.run_module("kijun", run_name="__main__"))
    assert code == str(status), (line, code)
    return printed.getvalue()


def data(line, status=0):
    found = json.loads(command(f"{line} --json", status))
    assert found["format"] == 1
    return found


def table(name):
    return list(csv.DictReader(Path(name).read_text(encoding="utf-8-sig").splitlines()))


# One case. Ka is 1/3, the thrust 48 kN/m and the resistance 0.6 × 24 × 2 × 4 = 115.2 kN/m.
assert isinstance(kijun.__version__, str)
walls = kijun.load(standard=Path("walls"))
assert isinstance(walls, kijun.Standard)
assert walls.id == "walls@1"
wall = {"φ": 30, "B": "2000 mm", "layers": [{"thickness": 4}]}
one = walls.evaluate(rules=["sliding", "K"], given=wall)
assert isinstance(one, kijun.Result)
assert (one.status, one.refusals, one.warnings, "K" in one, one.get("absent")) == ("ok", [], [], True, None)
assert len(one) == len(dict(one.items()))
check = one.checks["sliding"]
near([one["K"], check.holds, check.demand, check.capacity, check.utilisation], [1 / 3, 1, 57.6, 115.2, 0.5])
refused = walls.evaluate("sliding", wall | {"B": 25, "φ": 45})
assert (refused.status, refused.refusals[0].path, refused.warnings[0].path) == ("refused", "resistance", "K")
assert "too wide" in refused.refusals[0].message
assert "too wide" in raised(kijun.RefusedError, lambda: refused["sliding"])
assert issubclass(kijun.RefusedError, KeyError)
assert "B" in raised(kijun.InputError, lambda: walls.evaluate("sliding", wall | {"B": "2 kN"}))

# Many.
many = walls.evaluate("sliding", wall | {"B": np.array([2, 25, 4]), "layers": {"thickness": [1, 3]}})
near(many["sliding"][[0, 2]], [0.5, 1 / 6])
assert math.isnan(many["sliding"][1])
assert (list(many.refusals[0].cases), many.checks["sliding"].holds[0]) == ([1], True)

# Projects. The amendment halves the resistance.
result = kijun.run(project=".", standard=None, scheduler=None)
near([result["wall.dry.depth_for"], result["width.B"], result["signal.peak"]], [2, 1.3, 4])
near(result["safety.beta"], (115.2 - 48) / math.hypot(11.52, 9.6))
assert "<iframe" in one._repr_html_()
Path("firm").mkdir()
for suffix in ("html", "pdf", "docx", "xlsx", "md", "json"):
    one.save(path=f"one.{suffix}", lang="ja", templates="firm")
    assert Path(f"one.{suffix}").stat().st_size
Path("all").mkdir()
for name, width in (("narrow", 1.5), ("wide", 4), ("broken", "x")):
    own = {"use": "wall", "inputs": wall | {"B": width}}
    Path(f"all/{name}.yaml").write_text(json.dumps({"format": 1, "standard": "../walls", "calculations": {"a": own}}))
near(kijun.run("all/wide.yaml", standard="amendment.yaml")["a.sliding"], 1 / 3)
compared = kijun.compare(projects="all/narrow.yaml", old=walls, new="amendment.yaml", scheduler=None)
assert isinstance(compared, kijun.Comparison)
change, (before, after) = compared.changes["a.resistance"], compared.flips["a.sliding"]
near([change.old, change.new, *change.causes.values()], [75.6, 37.8, -37.8])
assert (before.holds, after.holds, compared.status, compared.not_compared) == (True, False, "fails", [])
compared.save(path="compared.md", lang="en", templates=None)
assert "<iframe" in compared._repr_html_()
assert list(kijun.compare(["all"], old="walls", new="amendment.yaml").broken) == ["all/broken.yaml"]
assert all("scheduler" in inspect.signature(each).parameters for each in (kijun.run, kijun.compare))

# The commands.
assert kijun.__version__ in command("--version")
assert all("--scheduler" in command(f"{name} --help") for name in ("run", "compare"))
assert "jp-port@2007" in command("list --lang ja")
assert "height_factor" in command("show walls height_factor")
command("show walls wall -o book.md --lang en --templates firm")
command("check walls")
assert all(json.loads(command(f"schema {kind}"))["properties"] for kind in ("rules", "chapter", "project"))

found = data("run all/narrow.yaml --standard amendment.yaml --output a.html -o a.json --lang en --templates firm", 1)
assert (found["status"], found["checks"]["a.sliding"]["holds"]) == ("fails", False)
assert json.loads(Path("a.json").read_text()) == found
command("run all/broken.yaml", 2)
command("run . -o calibrated.yaml")
assert list(data("diff walls calibrated.yaml -o table.md")["changed"]) == ["reduction"]
command("verify a.html")

near(data("eval amendment.yaml b2 n=16 side=resistance -o b2.md")["values"]["b2"]["value"], 1 - 0.5 / 16)
Path("cases.csv").write_text("B (mm)\n1500\n25000\n")
given = "φ=30 'layers=[{thickness: 4}]'"
command(f"eval walls sliding {given} --cases cases.csv -o out.csv", 1)
first, second = table("out.csv")
assert (first["status"], second["status"], second["sliding"]) == ("ok", "refused", "")
assert "too wide" in second["message"]
near(float(first["sliding"]), 57.6 / 75.6)

editions = "--old walls --new amendment.yaml"
found = data(f"compare all/narrow.yaml all/wide.yaml {editions} -o compared.md", 1)
assert {"changes", "unchanged", "only_old", "only_new", "refusals", "warnings", "not_compared", "unused"} <= set(found)
assert (found["old"], found["new"], list(found["flips"])) == ("walls@1", "office@2026", ["all/narrow.yaml:a.sliding"])
found = data(f"compare all {editions} -o impact.csv", 1)
near(
    [found["distribution"]["sliding"][key] for key in ("count", "changed", "p0", "p5", "p50", "p95", "p100")],
    [2, 2, *[1] * 5],
)
assert [(own["results"], own["mean_abs_share"]) for own in found["causes"].values()] == [(2, 1)]
assert {"case", "name", "old", "new", "unit", "relative_change", "old_verdict", "new_verdict", "causes"} < set(
    table("impact.csv")[0]
)
counts = {"projects": 3, "cases": 2, "changed": 2, "checked": 2, "stop_passing": 1, "start_passing": 0, "broken": 1}
assert (found["status"], found["summary"].items() >= counts.items()) == ("error", True)
assert list(data(f"compare --cases cases.csv sliding {given} {editions}", 1)["flips"]) == ["row 2:sliding"]

found = data("diff walls amendment.yaml")
assert [own["parts"][0]["new"] for own in found["changed"].values()] == ["0.5"]
assert (found["calculations"]["removed"], found["removed"], found["equivalent"]) == (["signal"], {}, {})
assert "b2" in found["added"]

found = data("read layers.csv --header 1 --encoding utf-8 --decimal point --lang en")
assert (found["kind"], len(found["tables"]["data"])) == ("CSV", 3)
assert {"encoding", "units", "origins", "records", "warnings", "not_read"} <= set(found)
Path("record.txt").write_text("0\n1\n-2\n0\n")
(record,) = data("read record.txt --unit m/s2 --dt 0.01")["records"].values()
near([record["dt"], record["samples"], record["peak"]], [0.01, 4, 200])
assert "--sheet" in command("read --help")

command("new amendment new.yaml --extends walls")
command("new project site")
command("new project other --from site/tests.csv")
assert data("run other")["status"] == "ok"
