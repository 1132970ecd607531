"""Piles and footings, beyond the examples that their rules carry; and the `solve` study."""

import re

import numpy as np
import pytest
from scipy.optimize import brentq

import kijun
from helpers import ROOT, command, dead_links, page, write
from kijun.readers.layers import kind_of_soil
from readers.deliveries import boring

EXAMPLES = ROOT / "examples"
PILE = {"D": 1.2, "EI": 2.545e6}
FOOTING = {"Df": 0.8, "gamma": 20, "phi": 42.8, "G": 1000, "Q": 750, "Fs_required": 3, "combination": "DA1-2"}


@pytest.fixture(scope="module")
def bridge():
    return kijun.load("jp-bridge@2012")


def test_the_loaded_width_on_layered_ground_against_a_separate_root(bridge):
    def beta(depth):
        modulus = 2800 * (2 * min(depth, 2) + 20 * max(depth - 2, 0)) / depth
        return (modulus / 0.3 * (np.sqrt(1.2 * depth) / 0.3) ** -0.75 * 1.2 / (4 * 2.545e6)) ** 0.25

    expected = 1 / brentq(lambda depth: beta(depth) * depth - 1, 0.1, 30)
    layers = [{"thickness": 5, "N": 2}, {"thickness": 28, "N": 20}]
    given = PILE | {"layers": layers, "head_depth": 3}
    assert bridge.evaluate("beta", given)["beta"] == pytest.approx(expected, rel=1e-6)
    assert bridge.evaluate("beta", given | {"situation": "earthquake"})["beta"] == pytest.approx(expected * 2**0.25)


def test_the_group_is_in_equilibrium(bridge):
    piles = [{"x": -2, "count": 3}, {"x": 3, "count": 2}]
    found = bridge.evaluate(
        ["delta", "P_pile", "K4"], PILE | {"piles": piles, "L": 30, "kH": 9000, "Kv": 5e5, "V": 900, "H": 400, "M": 700}
    )
    sway, turn, loads = found["delta"] / 1000, found["rotation"], np.array(found["P_pile"]) * [3, 2]
    assert loads.sum() == pytest.approx(900)
    assert 5 * (found["K1"] * sway - found["K2"] * turn) == pytest.approx(400)
    assert loads @ [-2, 3] + 5 * (found["K4"] * turn - found["K2"] * sway) == pytest.approx(700)


def test_the_proposal_stiffens_soft_clay():
    changes = kijun.compare(EXAMPLES / "bridge-pier", old="jp-bridge@2012", new="jp-bridge@proposal").changes
    assert (changes["lateral.kH"].old[0], changes["lateral.kH"].new[0]) == pytest.approx(
        (3394, 2.6 * 4000 * 2**0.5 / 1.2), rel=2e-4
    )
    assert changes["group.delta"].old == pytest.approx(11.31, abs=0.005)


def test_a_correlation_out_of_range_is_on_the_first_page(tmp_path):
    sheet = page(kijun.run(EXAMPLES / "bridge-pier", standard="jp-bridge@proposal"), tmp_path)
    assert "The depth is outside the range of the correlation" in sheet.find("section")[0].text
    assert "With kH at each displacement" in sheet.by_id("figure:1.1").text
    assert not dead_links(sheet)


def test_layers_come_from_a_boring_log(tmp_path):
    log = write(tmp_path / "log.xml", boring(tests=[(1.15, 10, 30), (2.15, 20, 30)]).replace(">砂<", ">盛土<"))
    proposal = kijun.load("jp-bridge@proposal")
    with pytest.raises(kijun.InputError, match="if_blank"):
        proposal.evaluate("beta", PILE | {"layers": log})
    found = proposal.evaluate("beta", PILE | {"layers": {"file": log, "if_blank": {"soil": "sand"}}})
    assert found["E1"] == pytest.approx([1200 * 15 ** (2 / 3) * 1.5**0.5, 4000 * 20**0.5])
    assert any("takes the N of the nearest" in each.message for each in found.warnings)


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("粘土質砂礫", "gravel"),
        ("礫混り粘土", "clay"),
        ("盛土(砂)", "sand"),
        ("砂質シルト", "clay"),
        ("風化砂岩", "rock"),
        ("SANDSTONE", "rock"),
        ("表土", ""),
    ],
)
def test_a_soil_is_the_last_that_its_name_mentions(name, kind):
    assert kind_of_soil(name) == kind


def test_a_shared_name_means_the_rule_whose_inputs_are_given():
    assert command("eval", "jp-bridge@proposal", "E1", "soil=clay", "N=9", "--json").values["E1"] == 12000


def project(folder, standard="jp-bridge@proposal", solve="least: B, from: 1, to: 3, step: 0.05", **more):
    inputs = FOOTING | {"B": 2} | more
    text = f"format: 1\nstandard: {standard}\ncalculations: {{a: {{use: spread-footing, inputs: {inputs}}}}}\n"
    return write(folder / "project.yaml", f"{text}studies: {{s: {{solve: {{of: a, {solve}}}}}}}")


@pytest.mark.parametrize("standard", ["jp-bridge@2012", "jp-bridge@proposal", "en1997@2004"])
def test_one_project_runs_under_each_standard_and_its_answer_is_the_least(tmp_path, standard):
    result = kijun.run(project(tmp_path, standard))
    assert {"a.q_ult", "a.Ru", "a.utilisation"} <= set(result)
    found = kijun.load(standard).evaluate("utilisation", FOOTING | {"B": [result["s.B"] - 0.05, result["s.B"]]})
    assert found.checks["utilisation"].holds.tolist() == [False, True]


def test_the_example_finds_the_printed_width(tmp_path):
    result = kijun.run(EXAMPLES / "footing")
    assert (result["width.B"], result["footing.B"], result["eurocode_width.B"]) == (2, 2, 1.2)
    sheet = page(result, tmp_path)
    assert "we cannot confirm it" in sheet.find("section")[0].text
    assert not dead_links(sheet)
    width = kijun.compare(EXAMPLES / "footing", old="jp-bridge@proposal", new="en1997@2004").changes["footing.B"]
    assert (width.old, width.new) == (2, 1.2)
    assert "q_ult" in width.causes


def test_the_greatest_load(tmp_path):
    result = kijun.run(project(tmp_path, solve="greatest: Q, from: 0, to: 2 MN, step: 10"))
    assert result["s.Q"] == (0.15 * result["a.Ru"] - 1000) // 10 * 10


@pytest.mark.parametrize(
    ("solve", "more", "reason"),
    [
        (
            "least: B, from: 1, to: 1.5, step: 0.1",
            {},
            "No B from 1 to 1.5 m satisfies the checks. The lowest utilisation is",
        ),
        ("least: B, from: 1, to: 3, step: 0.1", {"c": 5}, "The formula is for sand"),
    ],
)
def test_no_answer_is_a_refusal_with_its_reason(tmp_path, solve, more, reason):
    done = command("run", project(tmp_path, solve=solve, **more), "--json", "-o", tmp_path / "s.html")
    assert (done.code, done.json["refusals"][-1]["path"]) == (1, "s.B")
    assert reason in done.json["refusals"][-1]["message"]


def test_an_answer_at_the_end_of_the_range_is_warned_of(tmp_path):
    assert (
        "already hold"
        in kijun.run(project(tmp_path, solve="least: B, from: 2.5, to: 3, step: 0.1")).warnings[0].message
    )


@pytest.mark.parametrize(
    ("solve", "message"),
    [
        ("least: B, from: 3, to: 1, step: 0.1", "must be above `from`"),
        ("least: B, from: 1, to: 3, step: 0", "`step` above 0"),
        ("least: B, from: 0, to: 3, step: 1", "must be above 0"),
        ("least: Bee, from: 1, to: 3, step: 1", "no rule or input"),
        ("least: B, greatest: Q, from: 1, to: 3, step: 1", "exactly one"),
    ],
)
def test_a_bad_study(tmp_path, solve, message):
    with pytest.raises(kijun.InputError, match=f"(?s){message}.*project.yaml:4"):
        kijun.run(project(tmp_path, solve=solve))


def test_the_engine_names_no_foundation():
    named = re.compile(r"\b(bridge|piles?|footings?)\b", re.I)
    assert [
        each.name for each in (ROOT / "engine").rglob("*.py") if named.search(each.read_text(encoding="utf-8"))
    ] == []


def test_qu_is_halved_for_a_footing_and_warns_if_it_is_not(tmp_path):
    text = """
    format: 1
    standard: en1997@2004
    calculations:
      qu: {use: characteristic-value, inputs: {parameter: qu, side: resistance, estimate: 200, factor: 0.75}}
      pad:
        use: spread-footing
        inputs: {combination: DA2, B: 2, Df: 1, gamma: 18, G: 100, Q: 50}
        each: {right: {cu: {ref: qu.cu_from_qu}}, wrong: {cu: {ref: qu.characteristic}}}
    """
    result = kijun.run(write(tmp_path / "project.yaml", text))
    assert (result["pad.right.cu"], [each.path for each in result.warnings]) == (75, ["pad.wrong.cu"])


def test_eval_names_the_checks_that_it_leaves_out():
    words = ("eval", "en1997@2004", "utilisation", "combination=DA2", "G=100", "Q=10", "Ru=280")
    assert "also check `utilisation_permanent`" in command(*words).err
    assert not command(*words, "utilisation_permanent").err
