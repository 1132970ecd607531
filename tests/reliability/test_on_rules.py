"""Reliability through a standard's own rules."""

import math

import numpy as np
import pytest
from studies import FOOTING, FOOTING_MODEL, PHI, analyse, fault, normal, project, said, variable

import kijun
from helpers import ROOT, dead_links, page, small_standard
from kijun.project.model import read_project
from kijun.project.reliability.problem import Problem
from kijun.project.reliability.setting import Setting
from kijun.project.run import Runner

EXAMPLES = ROOT / "examples"
RULES = """
calculations: {c: {title: C, outputs: [root, total]}}
inputs:
  x: {min: 0, unit: kN}
  t: {columns: {v: {unit: kN}, kind: {one_of: [a, b]}}}
rules:
  root: {CITE, empirical: true, solve: {equation: root^3 == x, between: [0, 100]}}
  total: {CITE, unit: kN, formula: sum(t.v)}
  capped: {CITE, unit: kN, formula: x, require: x < 12}
  stepped: {CITE, unit: kN, formula: x, round: 0}
  length: {CITE, unit: m, value: 2}
  fits: {CITE, unit: kN, check: {demand: x, capacity: 20}}
"""
TABLE = [{"v": 1, "kind": "a"}, {"v": 2, "kind": "b"}, {"v": 4, "kind": "b"}]
SMALL = {"use": "c", "inputs": {"x": 8, "t": TABLE}}


@pytest.fixture
def small(tmp_path):
    return small_standard(tmp_path / "small.yaml", RULES)


@pytest.mark.parametrize(
    ("margin", "random", "beta"),
    [
        ("root - 1", {"x": normal("0.008 MN", 2)}, 3.5),
        ("root - 1", {"e": normal(1, 0.2, times="root")}, 2.5),
        ("root - 1", {"root": normal(4, 1)}, 3),
        ("root(x=27) - 1", {"e": normal(1, 0.25, times="root"), "x": normal(8, 1)}, 8 / 3),
        ("total - 4", {"v": normal(2, 1, replaces="t.v", row=2)}, 3),
        ("total - 4", {"t.v": {"distribution": "normal", "bias": 2, "sd": 2, "row": 3}}, 3.5),
        ("total - 4", {"e": normal(1, 0.25, times="t.v", where='t.kind == "b"')}, 2),
        ("total + x - 6", {"e": normal(1, 0.2, times=["t.v", "x"])}, 3),
        ("total - x / 2", {"x": normal("total + 1", "length")}, 3),
    ],
)
def test_what_can_be_random(margin, random, beta, small, tmp_path):
    assert analyse(tmp_path, margin, random, small, SMALL)["s.beta"] == pytest.approx(beta, abs=1e-5)


@pytest.mark.parametrize(
    ("margin", "pf", "reason"), [("capped + 1", PHI.cdf(-2), "x < 12"), ("x + 1", PHI.cdf(-8 / 4), "x >= 0")]
)
def test_refused_samples_fail(margin, pf, reason, small, tmp_path):
    result = analyse(
        tmp_path, margin, {"x": normal(8, 2 if "capped" in margin else 4)}, small, SMALL, method="monte-carlo"
    )
    assert result["s.pf"] == pytest.approx(pf, rel=0.06)
    assert result["s.refused"] == result["s.failures"]
    assert reason in said(result)


def test_a_step_stops_form_but_not_sampling(small, tmp_path):
    own = (tmp_path, "stepped - 4.9", {"x": normal(8, 1.5)}, small, SMALL)
    assert "did not converge" in said(analyse(*own))
    assert analyse(*own, method="importance-sampling")["s.beta"] == pytest.approx(3.5 / 1.5, abs=0.02)


def test_units_that_differ_are_pointed_out(small, tmp_path):
    assert "may not agree" in said(analyse(tmp_path, "x - length", {"x": normal(8, 2)}, small, SMALL))


@pytest.mark.parametrize(
    ("margin", "random", "message"),
    [
        ("fits", {"x": normal(8, 1)}, "write `1 - fits`"),
        ("t.v - 1", {"x": normal(8, 1)}, "take the `min`"),
        ("x", {"e": normal(1, 1, times="totl")}, "did you mean `total`?"),
        ("x", {"t.kind": normal(1, 1)}, "cannot be random"),
        ("x", {"t.v": normal(1, 1, row=7)}, "no row `7`"),
        ("x", {"t.v": normal(1, 1, where="t.v > 9")}, "holds in no row"),
        ("x", {"x": normal(1, 1, row=1)}, "has no rows"),
        ("x", {"x": normal(1, 1), "y": normal(1, 1, replaces="x")}, "replace the same value"),
    ],
)
def test_faults(margin, random, message, small, tmp_path):
    study = {"reliability": {"of": "a", "margin": margin, "random": random}}
    assert message in fault(project(tmp_path, {"s": study}, small, SMALL))


def test_formulas_are_differentiated_exactly(tmp_path):
    read = read_project(project(tmp_path, {"s": {"reliability": FOOTING_MODEL}}, "jp-bridge@proposal", FOOTING))
    problem = Problem(Setting(Runner(read, []), read.spec.studies["s"].reliability), {})
    z = np.full((5, 1), -0.4)
    found = problem.run(z, variables=5).slopes * problem.joint.slopes(z)
    steps = 1e-5 * np.eye(5)
    differences = (problem.run(z + steps).values[0] - problem.run(z - steps).values[0]) / 2e-5
    assert found[:, 0] == pytest.approx(differences, rel=1e-6)


def test_the_papers_footing(tmp_path):
    def run(**more):
        return kijun.run(project(tmp_path, {"s": {"reliability": FOOTING_MODEL | more}}, "jp-bridge@proposal", FOOTING))

    result = run(over={"B": [2.29]})
    assert result["s.beta"] == pytest.approx(3.18, abs=0.005)
    assert result["s.over.beta"] == pytest.approx([3.7], abs=0.015)
    assert [result[f"s.term_factor.{name}"] for name in ("Ru", "G", "Q")] == pytest.approx(
        [0.128, 1.04, 0.70], rel=0.007
    )
    assert run(method="importance-sampling")["s.beta"] == pytest.approx(3.17, abs=0.01)


def test_the_pile_group_against_a_direct_calculation(tmp_path):
    """The same model in plain numpy, with the loaded width in closed form, as it is for one thick layer."""
    random, n = np.random.default_rng(5), 400_000

    def lognormal(mean, sd):
        return mean * random.lognormal(-math.log1p((sd / mean) ** 2) / 2, math.log1p((sd / mean) ** 2) ** 0.5, n)

    stiffness, modulus = 2.5e7 * math.pi * 1.2**4 / 64, 2800 * random.normal(2, 0.393, n) * lognormal(3.74, 0.94)
    width = (1.2**3 * 4 * stiffness / (modulus * 0.3**-0.25)) ** (4 / 29)
    beta = (2 * modulus / 0.3 * (width / 0.3) ** -0.75 * 1.2 / (4 * stiffness)) ** 0.25
    k1, k2, k4, kv = (
        4 * stiffness * beta**3,
        2 * stiffness * beta**2,
        2 * stiffness * beta,
        589049 * lognormal(0.75, 0.56),
    )
    yearly = 1 - random.random(n) ** 0.01
    quake = (11.86 + 44.43 / 0.067 * ((yearly * 396 / 95) ** -0.067 - 1)) / 169
    turn = quake * (k1 * 45886 + k2 * 4911) / (k1 * (kv * 98 + 12 * k4) - 12 * k2**2)
    friction = sum(
        t * np.minimum(f * random.normal(mean, sd, n), 150)
        for t, f, mean, sd in ((14, 10, 8, 0.786), (4, 5, 16, 2.32), (2, 5, 50, 9.82))
    )
    shaft, dead = math.pi * 1.2 * friction * lognormal(1.07, 0.64), 24037 / 12 * lognormal(1, 0.1)
    margins = {
        "pushing": 3392.9 * lognormal(1.12, 0.63) + shaft - 303.1 - dead - 3.5 * kv * turn,
        "pulling": shaft + 303.1 + dead - 3.5 * kv * turn,
        "displacement": 0.012 - (quake * 4911 / 12 + k2 * turn) / k1,
    }
    result = kijun.run(EXAMPLES / "pier-reliability")
    for name, margin in margins.items():
        assert (margin < 0).mean() == pytest.approx(result[f"{name}.pf"], rel=3.5 * result[f"{name}.pf_cov"])
    sheet = page(result, tmp_path)
    assert "The source prints pf 0.163" in sheet.text
    assert not dead_links(sheet)


STRIP = {
    "use": "slip-circle",
    "inputs": {
        "section": {
            "base": 0,
            "soils": [{"name": "clay", "gamma": 18, "c": 20, "top": [[0, 20], [60, 20]]}],
            "loads": [{"from": 30, "to": 40, "q": 50}],
        },
        "circle": {"x": 30, "y": 24.2898, "r": 10.8813},
        "Fs_required": 1,
    },
}


@pytest.mark.parametrize("method", ["bishop", "modified-fellenius"])
def test_a_strip_load_on_clay(method, tmp_path):
    """The margin is 5.52 c - q, whatever the clay weighs."""
    random = {
        "section.c": normal(20, 3, row="clay"),
        "q": normal(1, 0.2, times="load_factor"),
        "section.gamma": normal(18, 1),
    }
    result = analyse(tmp_path, "Fs - 1", random, "ground-analysis@1", STRIP, inputs={"method": method})
    assert result["s.beta"] == pytest.approx((5.52 * 20 - 50) / math.hypot(5.52 * 3, 10), abs=0.005)
    assert result["s.sensitivity.section.gamma"] == pytest.approx(0, abs=1e-3)


def test_a_method_that_takes_one_case_at_a_time(tmp_path):
    water = STRIP["inputs"]["section"] | {"water": [[0, 10], [60, 10]]}
    random = {"section.c": normal(20, 4), "section.gamma_water": variable("lognormal", 10, 0.1)}
    result = analyse(tmp_path, "Fs - 1", random, "ground-analysis@1", STRIP, inputs={"section": water})
    assert result["s.beta"] == pytest.approx((20 - 50 / 5.52) / 4, abs=0.005)


def test_the_quay_takes_its_statistics_from_the_standard(tmp_path):
    result = kijun.run(EXAMPLES / "quay-reliability")
    alpha, beta = result["safety.sensitivity.surcharge"], result["safety.beta"]
    assert result["safety.design_point.surcharge"] == pytest.approx(1 - alpha * beta * 0.40, rel=1e-4)
    assert alpha < 0 < result["safety.sensitivity.sand_piles"]
    # The factors at the design point, given to the ordinary calculation, bring the moments level.
    section = read_project(EXAMPLES / "quay-reliability").spec.calculations["slip"].inputs["section"]
    at = {name.rpartition(".")[2]: value for name, value in result.items() if "design_point" in name}
    soils = []
    for soil in section["soils"]:
        weight, own = at[f"{soil['role']}_weight"], dict(soil)
        own |= {key: float(soil[key]) * weight for key in ("gamma", "gamma_sat", "gamma_s") if key in soil}
        own |= {key: float(soil[key]) * at["clay"] for key in ("c", "k", "strength_ratio") if key in soil}
        if "phi" in soil:
            friction = at["sand_piles" if soil["role"] == "scp" else "fill"] * math.tan(
                math.radians(float(soil["phi"]))
            )
            own["phi"] = math.degrees(math.atan(friction))
        soils.append(own)
    given = {
        "section": {**section, "soils": soils},
        "load_factor": at["surcharge"],
        "circle": {"x": result["slip.x_c"], "y": result["slip.y_c"], "r": result["slip.radius"]},
    }
    assert kijun.load("ground-analysis@1").evaluate("Fs", given)["Fs"] == pytest.approx(1, abs=0.005)
    assert "variable_cov" in page(result, tmp_path).text


def test_a_name_of_another_chapter_is_free(tmp_path):
    random = {"D": normal(0, 100), "Ru": normal(400, 0)}
    assert analyse(tmp_path, "Ru - D", random, "jp-bridge@proposal", FOOTING)["s.beta"] == pytest.approx(4)


def test_a_varied_input_that_a_variable_replaces(small, tmp_path):
    study = {"reliability": {"of": "a", "margin": "x - 1", "random": {"x": normal(8, 1)}, "over": {"x": [7, 9]}}}
    assert "takes its place" in fault(project(tmp_path, {"s": study}, small, SMALL))
