"""FORM and sampling, against closed forms and published problems."""

import json
import math

import numpy as np
import pytest
from scipy import integrate, stats
from studies import PHI, analyse, fault, normal, project, said, variable

import kijun
from helpers import SHARED, command, dead_links, need, page, write
from kijun.formula.functions import FUNCTIONS

R_S = {"R": normal(300, 40), "S": normal(150, 30)}
SAMPLING = ["monte-carlo", "importance-sampling"]
NAMES = ["R-S", "RP8", "RP14", "RP24", "RP28", "RP31", "RP54", "RP75", "Four-branch serial system"]


@pytest.mark.parametrize("method", SAMPLING)
@pytest.mark.parametrize("name", NAMES)
def test_published_problems(name, method, tmp_path):
    need((path := SHARED / "reference" / "reliability.json").exists(), "the reference problems are not here")
    (own,) = [each for each in json.loads(path.read_text())["problems"] if each["name"] == name]
    samples = 100_000 if method == "importance-sampling" else min(int(500 / own["pf"]), 700_000)
    result = analyse(tmp_path, own["margin"], own["random"], method=method, samples=samples, seed=1)
    assert result["s.form_beta"] == pytest.approx(own["form_beta"], abs=0.005)
    if (name, method) == ("RP28", "monte-carlo"):
        assert result["s.pf_upper"] > own["pf"]
    else:
        assert result["s.pf_cov"] <= 0.05
        assert abs(result["s.pf"] - own["pf"]) <= 3 * result["s.pf_cov"] * result["s.pf"]


def test_two_normals(tmp_path):
    result = analyse(tmp_path, "R - S", R_S | {"idle": normal(1, 1), "c": normal(5, 0)})
    expected = {
        "beta": 3,
        "pf": PHI.cdf(-3),
        "design_point.R": 204,
        "design_point.S": 204,
        "sensitivity.R": 0.8,
        "sensitivity.S": -0.6,
        "sensitivity.idle": 0,
        "sensitivity.c": 0,
        "contribution.R": 0.64,
        "contribution.S": 0.36,
        "contribution.idle": 0,
        "term_factor.R": 0.68,
        "term_factor.S": 1.36,
    }
    assert {name: result[f"s.{name}"] for name in expected} == pytest.approx(expected, abs=1e-6)
    assert said(result) == "The margin does not depend on idle, c."
    assert result["s.load_cov"] == pytest.approx(0.2, rel=0.03)
    for lang in ("en", "ja"):
        sheet = page(result, tmp_path, lang)
        assert len(sheet.find("svg")) == 3
        assert "β = 3" in sheet.find("section")[0].text
        assert not dead_links(sheet)


GUMBEL_SCALE = 30 * math.sqrt(6) / math.pi
PARETO = {"threshold": 11.86, "scale": 44.43, "shape": 0.067, "rate": "95 / 396"}


@pytest.mark.parametrize(
    ("own", "limit", "pf"),
    [
        (variable("lognormal", 100, 30), 250, stats.lognorm(math.log(1.09) ** 0.5, scale=100 / 1.09**0.5).sf(250)),
        (variable("gumbel", 100, 30), 250, stats.gumbel_r(100 - np.euler_gamma * GUMBEL_SCALE, GUMBEL_SCALE).sf(250)),
        ({"distribution": "uniform", "lower": 2, "upper": 12}, 11.9, 0.01),
        (variable("uniform", 0, "1 / sqrt(3)"), 0.9, 0.05),
        ({"distribution": "exponential", "mean": 2}, 50, math.exp(-25)),
        (variable("exponential", 5, 2), 9, math.exp(-3)),
        ({"distribution": "normal", "mean": -10, "cov": 0.2}, -6, PHI.cdf(-2)),
        ({"distribution": "pareto-maximum", **PARETO, "years": 1}, 169.197, 0.01),
        ({"distribution": "pareto-maximum", **PARETO, "years": 100}, 169.197, 1 - 0.99**100),
    ],
)
def test_each_distribution(own, limit, pf, tmp_path):
    assert analyse(tmp_path, f"{limit} - x", {"x": own})["s.pf"] == pytest.approx(pf, rel=1e-4)


def test_correlated_lognormals(tmp_path):
    random = {"R": variable("lognormal", 300, 90), "S": variable("lognormal", 100, 50), "idle": normal(0, 1)}
    pairs = [{"between": ["R", "S"], "rho": 0.6}, {"between": ["idle", "S"], "rho": 0.3}]
    variance = math.log(1.09) + math.log(1.25) - 2 * math.log(1 + 0.6 * 0.3 * 0.5)
    beta = math.log(3 * math.sqrt(1.25 / 1.09)) / math.sqrt(variance)
    result = analyse(tmp_path, "R - S", random, correlations=pairs, method="importance-sampling", samples=20_000)
    assert result["s.form_beta"] == pytest.approx(beta, abs=1e-5)
    assert result["s.pf_lower"] < PHI.cdf(-beta) < result["s.pf_upper"]
    assert result["s.sensitivity.idle"] == 0


@pytest.mark.parametrize("method", ["form", *SAMPLING])
def test_failure_at_the_mean_is_a_negative_beta(method, tmp_path):
    result = analyse(tmp_path, "S - R", R_S, method=method)
    assert result["s.beta"] == pytest.approx(-3, abs=0.1)
    assert result["s.sensitivity.S"] == pytest.approx(0.6)


@pytest.mark.parametrize("method", SAMPLING)
def test_the_cores_do_not_change_the_answer(method, tmp_path, monkeypatch):
    found = []
    for cores, seed in ((1, 7), (5, 7), (5, 8)):
        monkeypatch.setenv("KIJUN_CORES", str(cores))
        found.append(dict(analyse(tmp_path, "R - S", R_S, method=method, samples=200_000, seed=seed)))
    assert found[0] == found[1] != found[2]


@pytest.mark.parametrize(("margin", "bound"), [("R + 100", "pf_upper"), ("-R - 100", "pf_lower")])
def test_a_sample_all_on_one_side_gives_a_bound(margin, bound, tmp_path):
    result = analyse(tmp_path, margin, {"R": R_S["R"]}, method="monte-carlo", samples=1000)
    rest = 1 - 0.05 ** (1 / 1000)
    assert result[f"s.{bound}"] == pytest.approx(rest if bound == "pf_upper" else 1 - rest)
    with pytest.raises(kijun.RefusedError, match="only a bound"):
        result["s.beta"]
    assert ("β > 2.749" if bound == "pf_upper" else "β < -2.749") in page(result, tmp_path).text


def test_the_interval_is_clopper_and_pearsons(tmp_path):
    result = analyse(tmp_path, "R - S - 80", R_S, method="monte-carlo", samples=200)
    interval = stats.binomtest(result["s.failures"], 200).proportion_ci()
    assert (result["s.pf_lower"], result["s.pf_upper"]) == pytest.approx(interval)
    assert "rough" in said(result)


@pytest.mark.parametrize("margin", ["exp(x)", "1", "x^2 + 1"])
def test_a_search_that_does_not_converge_says_so(margin, tmp_path):
    result = analyse(tmp_path, margin, {"x": normal(0, 1), "y": normal(0, 1)})
    assert result.status == "refused"
    assert "did not converge" in said(result)
    assert "s.beta" not in result
    assert "did not converge" in page(result, tmp_path).find("section")[0].text


def test_a_corner_can_still_be_sampled(tmp_path):
    result = analyse(tmp_path, "max(2 - x, 2 - y)", {"x": normal(0, 1), "y": normal(0, 1)}, method=SAMPLING[1])
    assert result["s.pf"] == pytest.approx(PHI.cdf(-2) ** 2, rel=0.05)


def test_form_says_when_it_is_far_off(tmp_path):
    random = {"x": normal(0, 1), "y": normal(0, 1)}
    assert "2 design points" in said(analyse(tmp_path, "3 - x * y", random))
    result = analyse(tmp_path, "2 - y + 256 * x^4", random)
    assert integrate.quad(lambda x: PHI.pdf(x) * PHI.cdf(-2 - 256 * x**4), -1, 1)[0] < result["s.pf"] / 5
    assert "far from FORM" in said(result)


@pytest.mark.parametrize("method", SAMPLING)
def test_undefined_samples_fail(method, tmp_path):
    result = analyse(tmp_path, "sqrt(x) + 4 - y", {"x": normal(2, 1), "y": normal(0, 1)}, method=method)
    assert result["s.pf"] == pytest.approx(PHI.cdf(-2), rel=0.06)
    assert result["s.refused"] > 2000
    assert "count as failures" in said(result)
    assert "`sqrt` is undefined" in said(result)


def test_form_reports_undefined_samples(tmp_path):
    assert "have no margin" in said(analyse(tmp_path, "0 * sqrt(x) + 4 - y", {"x": normal(2, 1), "y": normal(0, 1)}))
    assert analyse(tmp_path, "ln(x)", {"x": normal(-2, 1)}).status == "refused"


def test_groups_a_curve_and_a_ref(tmp_path):
    random = {"R": normal(300, 40), "G": normal(100, 18, group="loads"), "Q": normal(50, 24, group="loads")}
    result = analyse(tmp_path, "k * R - (G + Q)", random, inputs={"k": 1}, over={"k": [1, 2]})
    assert result["s.contribution.loads"] == pytest.approx(0.36)
    assert result["s.over.beta"] == pytest.approx([3, 450 / math.hypot(80, 30)])
    calculation = {"use": "updated-factor", "inputs": {"bias": 1, "load_factor": 1, "V_R": 0.1, "V_S": 0}}
    calculation["inputs"]["beta_target"] = {"ref": "s.beta"}
    path = project(tmp_path, {"s": {"reliability": {"margin": "R - S", "random": R_S}}}, "reliability@1", calculation)
    assert kijun.run(path)["a.phi_updated"] == pytest.approx(0.7)


def _pairs(*rows):
    return {"correlations": [{"between": list(pair), "rho": rho} for pair, rho in rows]}


@pytest.mark.parametrize(
    ("x", "more", "message"),
    [
        (normal(1, -1), {}, "`sd` must be at least 0"),
        (variable("lognormal", -1, 1), {}, "must be above 0"),
        (variable("weibull", 1, 1), {}, "not one of the choices"),
        (normal(1, 1, cov=0.1), {}, "exactly one of `sd`, `cov`"),
        (normal(1, 1, lower=0), {}, "`lower` has no part"),
        (normal("1 kN", 1), {}, "wrong unit"),
        (normal("1 / 0", 1), {}, "division by zero"),
        (normal("y", 1), {}, "missing input"),
        ({"distribution": "normal", "mean": 0, "cov": 0.1}, {}, "write `sd`"),
        ({"distribution": "normal", "bias": 1, "cov": 0.1}, {}, "no single value"),
        ({"distribution": "uniform", "lower": 2, "upper": 1}, {}, "at least `lower`"),
        ({"distribution": "uniform", "lower": 2}, {}, "`upper` is missing"),
        ({"distribution": "pareto-maximum", **PARETO, "years": 0}, {}, "`years` must be above 0"),
        (normal(1, 1), {"margin": "x - w"}, "no rule or input is called `w`"),
        (normal(1, 1), {"margin": "x > y"}, "the margin is one number"),
        (normal(1, 1), {"samples": 0}, "`samples` must be"),
        (normal(1, 1), {"inputs": {"w": 1}}, "`w`"),
        (normal(1, 1), _pairs(("xy", 1.2)), "above -1 and below 1"),
        (normal(1, 1), _pairs(("xw", 0.2)), "not under `random`"),
        (normal(1, 1), _pairs(("xy", 0.2), ("yx", 0.2)), "given once"),
        (normal(1, 0), _pairs(("xy", 0.2)), "is constant"),
        (normal(1, 1), _pairs(("xy", 0.9), ("xz", 0.9), ("yz", -0.9)), "cannot all hold"),
        (variable("lognormal", 1, 2), _pairs(("xy", -0.7)), "only from -0.634 to 0.634"),
    ],
)
def test_impossible_statistics(x, more, message, tmp_path):
    study = {"margin": "x - y", "random": {"x": x, "y": normal(0, 1), "z": normal(0, 1)}, **more}
    assert message in fault(project(tmp_path, {"s": {"reliability": study}}))


def test_the_form_of_the_design_document(tmp_path):
    text = """
    format: 1
    studies:
      safety:
        reliability:
          margin: R - S
          random:
            R: {distribution: lognormal, mean: 300, sd: 30}
            S: {distribution: lognormal, mean: 150, cov: 0.2}
          method: form
    """
    done = command("run", write(tmp_path / "p.yaml", text), "--json", "-o", tmp_path / "p.md")
    beta = math.log(2 * math.sqrt(1.04 / 1.01)) / math.sqrt(math.log(1.01 * 1.04))
    assert (done.code, done.values["safety.beta"]) == (0, pytest.approx(beta))


@pytest.mark.parametrize("name", sorted(set(FUNCTIONS) - {"min", "max", "atan2", "t_cdf", "t_inv"}))
def test_every_function_has_a_slope(name, tmp_path):
    sign = "-" if name in ("cos", "acos", "cot", "norm_pdf") else ""
    result = analyse(tmp_path, f"{sign}({name}(x) - {name}(0.4))", {"x": normal(0.5, 0.04)})
    assert result["s.beta"] == pytest.approx(2.5, abs=1e-5)


def test_every_way_to_fail_counts(tmp_path):
    random = {f"x{at}": normal(0, 1) for at in range(40)}
    margin = f"min({', '.join(f'4.5 - {name}' for name in random)})"
    result = analyse(tmp_path, margin, random, method="importance-sampling", samples=30_000)
    assert result["s.pf"] == pytest.approx(40 * PHI.cdf(-4.5), rel=0.05)
    hidden = f"min(5.5 - x0, 4 * (4.7 - ({' + '.join(list(random)[1:17])}) / 4))"
    assert analyse(tmp_path, hidden, dict(list(random.items())[:17]))["s.beta"] == pytest.approx(4.7)


def test_a_clipped_tail(tmp_path):
    random = {"x": normal(2, 1, at_least=0), "y": normal(0, 1)}
    result = analyse(tmp_path, "0 * sqrt(x) + 1 - y", random, method="monte-carlo")
    assert (result["s.refused"], result["s.beta"]) == (0, pytest.approx(1, abs=0.02))


def test_shares_that_mean_nothing_are_withheld(tmp_path):
    result = analyse(tmp_path, "R - S", {"R": normal(300, 20), "S": normal(150, 30)}, **_pairs(("RS", 0.6)))
    assert "no contributions" in said(result)
