"""Calibration, updating by tests, and fitting."""

import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats
from studies import FOOTING, FOOTING_MODEL, fault, normal, project, said

import kijun
from helpers import ROOT, command, dead_links, page, small_standard

RULES = """
calculations: {tie: {title: Tie, outputs: [holds]}}
inputs: {R: {above: 0}, G: {}, Q: {}, kind: {one_of: [dead, live]}}
rules:
  phi: {CITE, value: 0.9, examples: [{expect: 0.9}]}
  spare: {CITE, value: 2, examples: [{expect: 2}]}
  gamma:
    CITE
    table: {of: kind, rows: [{kind: dead, value: 1.2}, {kind: live, value: 1.20}]}
  holds:
    CITE
    check: {demand: gamma(kind="dead") * G + gamma(kind="live") * Q, capacity: phi * R}
"""
TIE = {"use": "tie", "inputs": {"R": 300, "G": 100, "Q": 50}}
COVS = {"R": 0.1, "G": 0.1, "Q": 0.3}
MODEL = {
    "of": "a",
    "margin": "R - G - Q",
    "random": {name: {"distribution": "normal", "bias": 1, "cov": own} for name, own in COVS.items()},
}
DEAD, LIVE = 'gamma(kind="dead")', 'gamma(kind="live")'


def calibration(folder, **more):
    own = {"reliability": "model", "target": 3, "design": {"input": "R", "from": 50, "to": 5000}, **more}
    studies = {"model": {"reliability": MODEL}, "s": {"calibration": own}}
    return project(folder, studies, small_standard(folder / "tie.yaml", RULES), TIE)


def beta(phi, live, load):
    resistance = (1.2 * 100 + live * load) / phi
    return (resistance - 100 - load) / np.sqrt((0.1 * resistance) ** 2 + 100 + (0.3 * load) ** 2)


def test_least_squares_and_its_amendment(tmp_path):
    loads, weights = np.array([20, 100, 400]), np.array([1, 2, 3])
    path = calibration(tmp_path, factors=["phi", LIVE], over={"Q": loads.tolist()}, weights=weights.tolist())
    best = optimize.least_squares(lambda x: np.sqrt(weights) * (beta(*x, loads) - 3), [0.9, 1.2]).x
    result = kijun.run(path)
    found = [result["s.factor.phi"], result[f"s.factor.{LIVE}"]]
    assert found == pytest.approx(best, abs=0.001)
    assert result["s.beta_before"] == pytest.approx(beta(0.9, 1.2, loads), abs=1e-5)
    assert result["s.beta_after"] == pytest.approx(beta(*found, loads), abs=1e-5)
    assert not dead_links(page(result, tmp_path, "ja"))
    result.save(written := tmp_path / "out" / "new.yaml")
    assert command("check", written).code == 0
    assert "study s of the project project.yaml" in " ".join(written.read_text(encoding="utf-8").split())
    assert kijun.load(written).evaluate("gamma", {"kind": ["dead", "live"]})["gamma"].tolist() == [1.2, found[1]]
    change = kijun.compare(path, old=tmp_path / "tie.yaml", new=written).changes["a.holds"]
    assert change.new == pytest.approx((120 + 50 * found[1]) / (300 * found[0]))
    assert set(change.causes) == {"phi", "gamma"}


def test_the_design_value_method(tmp_path):
    result = kijun.run(calibration(tmp_path, method="design-value", factors={"phi": "R", DEAD: "G", LIVE: "Q"}))
    size = optimize.brentq(lambda r: (r - 150) / math.sqrt(0.01 * r**2 + 325) - 3, 150, 1000)
    total = math.sqrt(0.01 * size**2 + 325)
    expected = [1 - 3 * 0.1 * 0.1 * size / total, 1 + 3 * 0.1 * 10 / total, 1 + 3 * 0.3 * 15 / total]
    assert [result[f"s.factor.{name}"] for name in ("phi", DEAD, LIVE)] == pytest.approx(expected, abs=0.0005)
    assert result["s.beta_after"] == pytest.approx([3], abs=0.01)


def test_factors_that_cannot_be_told_apart(tmp_path):
    result = kijun.run(calibration(tmp_path, factors=["phi", DEAD, LIVE], situations=[{"Q": 20}, {"Q": 300}]))
    assert "Other sets of factors" in said(result)
    assert result["s.beta_after"] == pytest.approx([3, 3], abs=0.01)


@pytest.mark.parametrize(
    ("more", "reason"),
    [
        ({"factors": ["spare"]}, "spare has no effect"),
        ({"factors": ["phi"], "over": {"Q": [10, 1e4]}}, "In situation 2: No R from 50 to 5000"),
        ({"factors": {"phi": "R"}, "method": "design-value", "target": 11}, "gives the target"),
    ],
)
def test_no_answer_writes_no_amendment(more, reason, tmp_path):
    result = kijun.run(path := calibration(tmp_path, **more))
    assert result.status == "refused"
    assert reason in page(result, tmp_path).text
    assert command("run", path, "-o", tmp_path / "new.yaml").code == 2
    assert not (tmp_path / "new.yaml").exists()


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"factors": ["holds"]}, "a factor is one number"),
        ({"factors": ["G"]}, "a factor is one number"),
        ({"factors": ["phi", "phi"]}, "the same number"),
        ({"factors": {"phi": "R"}}, "do not suit"),
        ({"factors": {"phi": "S"}, "method": "design-value"}, "called `S`"),
        ({"factors": ["phi"], "weights": [1, 2]}, "2 `weights`"),
        ({"factors": ["phi"], "over": {"R": [1, 2]}}, "what each design finds"),
        ({"factors": ["phi"], "reliability": "modle"}, "did you mean `model`?"),
    ],
)
def test_faults(more, message, tmp_path):
    assert message in fault(calibration(tmp_path, **more))


def test_an_amendment_does_not_overwrite_what_it_came_from(tmp_path):
    path = calibration(tmp_path, factors=["phi"])
    for target in (path, tmp_path / "tie.yaml"):
        before = target.read_bytes()
        assert command("run", path, "-o", target).code == 2
        assert target.read_bytes() == before


def test_the_factor_that_the_papers_footing_needs(tmp_path):
    own = {"reliability": "model", "target": 3.7, "factors": "resistance_factor"}
    own["design"] = {"input": "B", "from": 1, "to": 5}
    studies = {"model": {"reliability": FOOTING_MODEL}, "s": {"calibration": own}}
    result = kijun.run(project(tmp_path, studies, "jp-bridge@proposal", FOOTING))
    assert result["s.factor.resistance_factor"] == pytest.approx(0.106, abs=0.0011)
    assert result["s.design_after"] == pytest.approx([2.29], abs=0.011)
    result.save(written := tmp_path / "new.yaml")
    assert "extends: jp-bridge@proposal" in written.read_text(encoding="utf-8")
    assert command("check", written).code == 0


def test_load_tests(tmp_path):
    result = kijun.run(ROOT / "examples" / "load-tests")
    assert result["conjugate.posterior_mean"] == pytest.approx((9650 + 4 * 34500) / 13)
    assert result["weighted.mean"] == pytest.approx(result["conjugate.posterior_mean"], rel=0.001)
    assert result["weighted.sd"] == pytest.approx(result["conjugate.posterior_sd"], rel=0.01)
    assert [result[f"number.{name}"][at] for at in (0, 3) for name in ("p5", "p95")] == pytest.approx(
        [0.436, 0.857, 0.565, 0.743], abs=0.003
    )
    assert len(page(result, tmp_path, "ja").find("svg")) == 2


def test_any_prior(tmp_path):
    own = {"prior": {"distribution": "uniform", "lower": 5, "upper": 20}, "tests": [9, 14], "cov": 0.3}
    result = kijun.run(project(tmp_path, {"s": {"update": own | {"scatter": "lognormal"}}}))

    def moment(power):
        def likelihood(mean):
            return stats.lognorm.pdf([9, 14], math.log(1.09) ** 0.5, scale=mean / 1.09**0.5).prod()

        return integrate.quad(lambda mean: mean**power * likelihood(mean), 5, 20)[0]

    assert result["s.mean"] == pytest.approx(moment(1) / moment(0), rel=0.003)
    far = kijun.run(project(tmp_path, {"s": {"update": {"prior": normal(0, 1), "tests": [30], "sd": 0.1}}}))
    assert far.status == "refused"


def test_a_fit_recovers_known_coefficients():
    random = np.random.default_rng(3)
    x, depth = random.uniform(1, 50, 4000), random.uniform(1, 30, 4000)
    pairs = {"x": x, "depth": depth, "y": 1200 * x ** (2 / 3) * depth**0.5 * random.lognormal(0, 0.5, 4000)}
    names = ["coefficient", "exponent", "depth_exponent", "bias", "cov"]
    standard = kijun.load("reliability@1")
    found = standard.evaluate(names, {"model": "power-depth", "pairs": pairs})
    expected = [1200, 2 / 3, 0.5, math.exp(0.125), math.sqrt(math.exp(0.25) - 1)]
    assert [found[name] for name in names] == pytest.approx(expected, rel=0.05)
    solved = np.linalg.lstsq(np.log([np.full(4000, math.e), x, depth]).T, np.log(pairs["y"]))[0]
    assert [math.log(found["coefficient"]), found["exponent"], found["depth_exponent"]] == pytest.approx(solved)
    criteria = standard.evaluate("AIC", {"model": ["proportional", "power", "power-depth"], "pairs": pairs})["AIC"]
    assert criteria[0] > criteria[1] > criteria[2]


def test_a_factor_that_divides(tmp_path):
    def run(measure):
        path = calibration(tmp_path, method="design-value", factors={"phi": measure, DEAD: "G", LIVE: "Q"})
        small_standard(tmp_path / "tie.yaml", RULES.replace("phi * R", "R / phi").replace("0.9", "1.2"))
        return kijun.run(path)

    assert run("1 / R")["s.beta_after"] == pytest.approx([3], abs=0.01)
    assert "write 1 / TERM" in said(run("R"))


def test_what_a_calibration_warns_of(tmp_path):
    path = calibration(tmp_path, factors=["phi"], over={"Q": [0, 50]})
    small_standard(tmp_path / "tie.yaml", RULES + "    warn: {when: Q > 40, message: Heavy.}\n")
    path.write_text(path.read_text().replace("R - G - Q", "R - G - Q + 0 * phi"))
    assert "In situation 2: Heavy." in (text := said(kijun.run(path)))
    assert "The margin itself uses phi" in text
