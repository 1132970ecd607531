"""A folder of projects under two standards, on this machine and on a cluster."""

import csv
import json
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack

import pytest

import kijun
from helpers import KOBE, amendment, command, parse_html, small_standard, write
from kijun.impact import work

RULES = """
calculations: {wall: {title: Wall, outputs: [fits]}}
inputs: {loads: {columns: {value: }}}
rules:
  up: {value: 1, CITE}
  down: {value: 1, CITE}
  fits: {label: Strength, check: {demand: up * sum(loads.value), capacity: 20 * down}, CITE}
"""
PROJECT = "format: 1\nstandard: ../../small.yaml\ncalculations: {a: {use: wall, inputs: {loads: {file: loads.csv}}}}\n"
COMPARE = ("compare", "all", "--old", "small.yaml", "--new", "new.yaml")


@pytest.fixture
def portfolio(tmp_path, monkeypatch):
    """Loads of 1 to 14 against a capacity of 20. The amendment multiplies each utilisation by 1.875."""
    monkeypatch.chdir(tmp_path)
    small_standard("small.yaml", RULES)
    amendment(tmp_path / "new.yaml", "small.yaml", "rules: {up: {value: 1.5, CITE}, down: {value: 0.8, CITE}}")
    for load in range(1, 15):
        write(f"all/p{load:02}/project.yaml", PROJECT)
        write(f"all/p{load:02}/loads.csv", f"value\n{load}\n")
    write("all/broken/project.yaml", PROJECT)


def test_flips_changes_and_causes(portfolio, tmp_path):
    done = command(*COMPARE, "--json", "-o", "r.html", "-o", "r.csv")
    assert done.code == 1
    assert list(done.json["flips"]) == [f"all/p{load}:a.fits" for load in (11, 12, 13, 14)]
    assert done.json["changes"]["all/p08:a.fits"]["causes"] == pytest.approx({"up": 0.225, "down": 0.125})
    spread = {"count": 14, "changed": 14} | {f"p{at}": 0.875 for at in (0, 5, 50, 95, 100)}
    assert done.json["distribution"]["fits"] == pytest.approx(spread)
    assert done.json["causes"]["up"] == pytest.approx({"results": 14, "mean_abs_share": 0.5625})
    counts = {"projects": 15, "cases": 14, "changed": 14, "checked": 14, "stop_passing": 4, "broken": 1}
    assert {key: count for key, count in done.json["summary"].items() if count} == counts
    assert "loads.csv" in done.json["broken"]["all/broken"]
    text = parse_html((tmp_path / "r.html").read_text(encoding="utf-8")).text
    assert text.index("all/p14") < text.index("all/p11") < text.index("all/broken") < text.index("all/p01")
    table = list(csv.DictReader((tmp_path / "r.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["new_verdict"] for row in table] == ["holds"] * 10 + ["fails"] * 4 + [""]
    assert not list(tmp_path.glob("*.partial"))
    found = kijun.compare("all", old="small.yaml", new="new.yaml")
    assert (list(found.flips), found.broken) == (list(done.json["flips"]), done.json["broken"])


def test_a_project_has_the_same_results_alone(tmp_path):
    shutil.copytree(KOBE, tmp_path / "kobe")
    alone, together = (
        kijun.compare(each, old="jp-port@1999", new="jp-port@2007").changes for each in (tmp_path / "kobe", tmp_path)
    )
    assert len(alone) > 5
    assert {path.rpartition(":")[2]: change for path, change in together.items()} == alone


def test_an_interrupted_run_resumes(portfolio, tmp_path, monkeypatch):
    monkeypatch.setenv("KIJUN_CORES", "1")
    whole, seen, own = command(*COMPARE, "--json").json, [], work.Job.project

    def project(self, path, carried):
        seen.append(path.name)
        if seen.count("p09") == 1 and path.name == "p09":
            raise KeyboardInterrupt
        return own(self, path, carried)

    monkeypatch.setattr(work.Job, "project", project)
    done = command(*COMPARE, "-o", "r.json")
    assert (done.code, "same command to resume" in done.err) == (130, True)
    assert not (tmp_path / "r.json").exists()
    with (tmp_path / "r.json.partial").open("a") as file:
        file.write('["all/p08", {"data": {"cut sho')
    write("all/p02/loads.csv", "value\n2.0\n")
    before, done = len(seen), command(*COMPARE, "-o", "r.json")
    assert "resuming: 6 projects are done" in done.err
    assert seen[before:] == ["broken", "p02", *(f"p{load:02}" for load in range(8, 15))]
    assert json.loads((tmp_path / "r.json").read_text()) == whole


def test_no_project_and_no_scheduler(portfolio, tmp_path):
    (tmp_path / "none").mkdir()
    assert "there is no project in `none`" in command("compare", "none", *COMPARE[2:]).err
    done = command(*COMPARE, "--scheduler", "no-such-protocol://127.0.0.1:1")
    assert (done.code, "no Dask scheduler answers" in done.err) == (2, True)


DYING = """
import os
from kijun.impact import work

own, seen = work.Job.project, []

def project(self, path, carried):
    seen.append(path)
    if len(seen) == 2:
        os._exit(7)
    return own(self, path, carried)

work.Job.project = project
"""
STUDY = """
format: 1
standard: small.yaml
calculations: {a: {use: wall, inputs: {loads: {file: all/p09/loads.csv}}}}
studies:
  s:
    reliability:
      of: a
      margin: 1 - fits
      random: {up: {distribution: lognormal, mean: 1.5, sd: 0.3}}
      method: monte-carlo
      samples: 1200000
      seed: 3
"""


def test_a_cluster_gives_the_same_results_though_a_worker_dies(portfolio, tmp_path):
    from distributed import LocalCluster

    (away := tmp_path / "away").mkdir()  # From here, the projects' paths lead nowhere.
    write("study.yaml", STUDY)
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp://", "processes": False}
    with ExitStack() as stack:
        extra = {"dashboard_address": "127.0.0.1:0", "dashboard": False}
        cluster = stack.enter_context(LocalCluster(n_workers=0, **loopback, scheduler_kwargs=extra))
        start = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address, "--nthreads", "1"]
        start += ["--host", "127.0.0.1", "--no-nanny", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        workers = []
        for words in (["--preload", str(write(away / "dying.py", DYING))], []):
            workers.append(stack.enter_context(subprocess.Popen(start + words, cwd=away, stderr=subprocess.DEVNULL)))
            stack.callback(workers[-1].kill)
        for _ in range(1200):
            if len(cluster.scheduler.workers) < 2:
                time.sleep(0.1)
        there = ("--scheduler", cluster.scheduler_address)
        assert command(*COMPARE, "--json", *there).out == command(*COMPARE, "--json").out
        assert [each.poll() for each in workers] == [7, None]
        tasks, here = cluster.scheduler.n_tasks, command("run", "study.yaml", "--json")
        assert command("run", "study.yaml", "--json", *there).out == here.out
        assert cluster.scheduler.n_tasks > tasks
        assert here.values["s.pf"] == pytest.approx(0.01860, abs=5e-4)  # 1 - Φ((ln(20 / 9) - 0.38585) / 0.19804)


def test_a_utilisation_near_one_is_seen_on_its_side(portfolio, tmp_path):
    write("all/p01/loads.csv", "value\n10.667\n")  # × 1.875 / 20 = 1.00003
    assert "1.00003" in command(*COMPARE).out
    assert "1.00003" in command("compare", "all/p01", *COMPARE[2:]).out


def test_no_project_is_passed_over(portfolio, tmp_path):
    text = PROJECT.replace("../../small.yaml", str(tmp_path / "small.yaml"))
    for name, own in (("all/p01/second.yaml", text), ("all/p01/annex/project.yaml", text), ("far/a.yaml", text)):
        write(write(name, own).with_name("loads.csv"), "value\n1\n")
    write("all/slip.yaml", text + "edition: 2\n")
    shutil.copy("new.yaml", "all")
    for name, target in (("linked", "far"), ("loop", "all")):
        (tmp_path / "all" / name).symlink_to(tmp_path / target)
    found = command(*COMPARE, "--json").json
    assert {"all/p01/second.yaml:a.fits", "all/p01/annex:a.fits", "all/linked/a.yaml:a.fits"} < set(found["changes"])
    assert (list(found["broken"]), found["summary"]["projects"]) == (["all/broken", "all/slip.yaml"], 19)


def test_a_given_rule_escapes_the_revision_and_says_so(portfolio):
    write("all/p14/project.yaml", PROJECT.replace("inputs: {", "inputs: {up: 1, "))
    assert [each["path"] for each in command(*COMPARE, "--json").json["warnings"]] == ["all/p14:a.up"]


def test_nothing_to_compare_is_an_error(portfolio):
    shutil.rmtree("all/broken")
    done = command("compare", "all", "--old", "small.yaml", "--new", "jp-port@2007")
    assert (done.code, "do not both offer" in done.err) == (2, True)


@pytest.mark.parametrize("words", [["all"], ["--cases", "all/p01/loads.csv", "up"]])
def test_an_output_never_replaces_an_input(words, portfolio, tmp_path):
    done = command("compare", *words, *COMPARE[2:], "-o", "all/p01/loads.csv")
    assert (done.code, "another name" in done.err) == (2, True)
    assert (tmp_path / "all/p01/loads.csv").read_text() == "value\n1\n"


def test_a_new_check_that_fails_stops_a_case_passing(portfolio, tmp_path):
    added = "rules: {stiff: {label: Stiffness, check: {demand: sum(loads.value), capacity: 12.5}, CITE}}"
    amendment(
        tmp_path / "new.yaml", "small.yaml", f"calculations: {{wall: {{title: W, outputs: [fits, stiff]}}}}\n{added}"
    )
    text = command(*COMPARE).out
    assert "stop passing: 2 of 14" in text
    assert [line.split()[0] for line in text.splitlines() if "– → [fails]" in line] == ["all/p14:a", "all/p13:a"]
