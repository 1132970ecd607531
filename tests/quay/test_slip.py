"""Circular slip: published problems, invariants, an independent integration, and all that can go wrong."""

import copy
import json

import numpy as np
import pytest

import kijun
from helpers import SHARED, amendment, need

METHODS = ["fellenius", "modified-fellenius", "bishop"]
SLOPE = {"base": 20, "soils": [{"gamma": 20, "c": 3, "phi": 19.6, "top": [[0, 25], [30, 25], [50, 35], [90, 35]]}]}
ON_SLOPE = {"x": 29.532, "y": 53.722, "r": 28.716}
QUAY = {
    "base": -30,
    "gamma_water": 10,
    "water": [[-50, 0], [8, 0], [8, 1], [70, 1]],
    "loads": [{"from": 8, "to": 70, "q": 20}],
    "soils": [
        {"role": "fill", "gamma": 18, "gamma_sat": 20, "phi": 30, "top": [[8, 3], [70, 3]]},
        {"role": "clay", "gamma": 16, "c": 40, "k": 2, "top": [[-50, -10], [70, -10]]},
        {"role": "mound", "gamma": 20, "phi": 40, "outline": [[-8, -10], [-4, -8], [12, -8], [12, -10]]},
        {"role": "caisson", "name": "wall", "gamma": 21, "outline": [[0, -8], [8, -8], [8, 3], [0, 3]]},
    ],
}
ON_QUAY = {"x": 0, "y": 8, "r": 28}


@pytest.fixture(scope="module")
def old():
    return kijun.load("jp-port@1999")


@pytest.fixture
def slip(old):
    return lambda section, circle=None, **more: old.evaluate(
        "Fs", {"section": section, **({"circle": circle} if circle else {}), **more}
    )


def changed(section, soil=0, **keys):
    own = copy.deepcopy(section)
    own["soils"][soil] |= keys
    return own


def test_published_problems(slip):
    need(
        (path := SHARED / "reference" / "slopes.json").exists(), "the reference problems are not beside the repository"
    )
    for problem in json.loads(path.read_text(encoding="utf-8"))["problems"]:
        for method, expected in problem["Fs_on_circle"].items():
            assert slip(problem["section"], problem["circle"], method=method)["Fs"] == pytest.approx(
                expected, abs=0.005
            )
        for method, expected in problem.get("Fs_by_search", {}).items():
            found = slip(problem["section"], method=method)
            assert (found["Fs"], found.warnings) == (pytest.approx(expected, rel=0.005), [])


def by_points(method, kh):
    """QUAY on ON_QUAY, from a grid of points and 2,000 slices."""
    _, yc, r = ON_QUAY.values()
    edges = np.linspace(-np.sqrt(r**2 - 18**2), np.sqrt(r**2 - 5**2), 2001)
    x, b = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
    base, level = yc - np.sqrt(r**2 - x**2), np.where(x < 8, 0, 1)
    y = base + (3 - base) * (np.arange(2000)[:, np.newaxis] + 0.5) / 2000
    in_wall, in_mound = (x > 0) & (x < 8) & (y > -8), (y > -10) & (y < -8) & (y < -10 + (x + 8) / 2) & (x < 12)
    gamma = np.select([in_wall, in_mound, y < -10, x > 8], [21, 20, 16, np.where(y < level, 20, 18)], 0)
    soil, water = (each * b * (3 - base) / 2000 for each in (gamma, np.where((gamma == 0) & (y < level), 10, 0)))
    load = np.where(x > 8, 20 * b, 0)
    weight, u = soil.sum(0) + water.sum(0) + load, 10 * np.maximum(level - base, 0)
    c, friction = np.where(base < -10, 40 + 2 * (-10 - base), 0), np.where(base < -10, 0, np.tan(np.radians(30)))
    sin, cos = x / r, np.sqrt(1 - (x / r) ** 2)
    thrust = 0.5 * 10 * 10**2 * (yc + 10 * 2 / 3)
    driving = (weight * x).sum() - thrust + kh * ((soil * (yc - y)).sum() + load.sum() * (yc - 3))
    if method != "bishop":
        normal = weight * cos - u * b / cos if method == "fellenius" else (weight - u * b) * cos
        return r * (c * b / cos + np.maximum(normal - kh * (soil.sum(0) + load) * sin, 0) * friction).sum() / driving
    factor = 1.0
    for _ in range(50):
        factor = r * ((c * b + (weight - u * b) * friction) / (cos + sin * friction / factor)).sum() / driving
    return factor


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("kh", [0, 0.15])
def test_a_quay_against_an_independent_integration(slip, method, kh):
    assert slip(QUAY, ON_QUAY, method=method, kh=kh)["Fs"] == pytest.approx(by_points(method, kh), rel=0.002)


def mirrored(section):
    def flipped(points):
        return [[-x, y] for x, y in points]

    own = copy.deepcopy(section)
    own["water"] = flipped(own["water"])
    own["loads"] = [each | {"from": -each["to"], "to": -each["from"]} for each in own["loads"]]
    own["soils"] = [{k: flipped(v) if k in ("top", "outline") else v for k, v in each.items()} for each in own["soils"]]
    return own


@pytest.mark.parametrize("method", METHODS)
def test_a_mirrored_section_has_the_same_factor(slip, method):
    circle = ON_QUAY | {"x": 2}
    found = slip(mirrored(QUAY), circle | {"x": -2}, method=method, kh=0.1)["Fs"]
    assert found == pytest.approx(slip(QUAY, circle, method=method, kh=0.1)["Fs"], rel=1e-6)


def test_the_search_beats_a_grid_of_circles_and_mirrors(slip):
    found = slip(QUAY, below=-12)
    x, y, lowest = (each.ravel() for each in np.mgrid[-10:10:15j, 3:25:12j, -29:-12:15j])
    grid = np.nanmin(slip(QUAY, {"x": x, "y": y, "r": y - lowest})["Fs"])
    assert 0.99 * grid < found["Fs"] <= grid
    assert slip(mirrored(QUAY), below=-12)["Fs"] == pytest.approx(found["Fs"], rel=1e-4)


def test_the_search_finds_a_thin_weak_layer(slip):
    weak, firm = ({"gamma": 20, "c": c, "top": [[0, y], [90, y]]} for c, y in ((5, 22.5), (200, 22)))
    section = SLOPE | {"soils": [SLOPE["soils"][0] | {"c": 30}, weak, firm]}
    x, y = (each.ravel() for each in np.mgrid[30:45:31j, 35:60:26j])
    grid = np.nanmin(slip(section, {"x": x, "y": y, "r": y - 22.0001}, method="bishop")["Fs"])
    assert 0.99 * grid < slip(section, method="bishop")["Fs"] <= grid * 1.0005


@pytest.mark.parametrize("level", [35, 500])
def test_a_submerged_slope_is_the_dry_one_at_buoyant_weight(slip, level):
    circle = ON_SLOPE | {"r": 31, "x": 34}
    wet = slip(SLOPE | {"water": level, "gamma_water": 10}, circle, method="bishop")["Fs"]
    assert wet == pytest.approx(slip(changed(SLOPE, gamma=10), circle, method="bishop")["Fs"], rel=2e-4)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("gain", [{}, {"strength_ratio": 0.3, "consolidation": 0.8}])
def test_scp_ground_with_no_piles_is_the_clay(slip, method, gain):
    clay = changed(QUAY, 1, **gain)
    scp = changed(clay, 1, role="scp", area_ratio=0, stress_ratio=3, gamma_s=10, phi=35)
    assert slip(scp, ON_QUAY, method=method)["Fs"] == pytest.approx(slip(clay, ON_QUAY, method=method)["Fs"], rel=1e-6)


def test_only_permanent_unfactored_stress_consolidates(port):
    gain = {"strength_ratio": 0.3, "consolidation": 0.5, "stress_ratio": 2, "gamma_s": 10, "phi": 35}
    section = changed(QUAY, 1, role="scp", area_ratio=0.7, **gain)
    found = port.evaluate("Fs", {"section": section, "circle": ON_QUAY, "structure": "quay-high"})
    row = max(at for at, y in enumerate(found["slices.y"]) if y < -10)
    # Behind the mound: 2 m of moist fill and 11 m of buoyant fill, and the surcharge times 1.35.
    stress, z, alpha = 2 * 18 + 11 * 10, -10 - found["slices.y"][row], np.radians(found["slices.alpha"][row])
    clay = 0.3 * 0.95 * (40 + 2 * z + stress / 1.7 * 0.3 * 0.5)
    piles = (10 * z + 2 / 1.7 * (stress + 27)) * 0.7 * 0.8 * np.tan(np.radians(35)) * np.cos(alpha) ** 2
    assert found["tau_scp"][row] == pytest.approx(clay + piles)


def test_2007_is_1999_on_factored_values(port, slip):
    factored = changed(QUAY, 1, c=40 * 0.95, k=2 * 0.95) | {"loads": [{"from": 8, "to": 70, "q": 20 * 1.35}]}
    for soil, phi in ((0, 30), (2, 40)):
        factored = changed(factored, soil, phi=np.degrees(np.arctan(0.95 * np.tan(np.radians(phi)))))
    expected = slip(changed(factored, 2, gamma=20 * 1.05), below=-12)["Fs"]
    found = port.evaluate("stability", {"section": QUAY, "structure": "quay-high", "below": -12})
    assert found["stability"] == pytest.approx(1 / expected, rel=1e-4)


@pytest.mark.parametrize(
    ("section", "more", "message"),
    [
        (QUAY, {"kh": 0.1}, "none for an earthquake"),
        (changed(QUAY, 1, phi=5), {}, "no factor for the friction of clay"),
        (changed(QUAY, 2, c=20), {"circle": {"x": 50, "y": 9, "r": 8}}, "no factor for the cohesion of a mound"),
        (QUAY, {"structure": "breakwater"}, "Not given"),
    ],
)
def test_2007_refuses_what_has_no_factor(port, section, more, message):
    found = port.evaluate("stability", {"section": section, "structure": "quay", **more})
    assert message in found.refusals[0].message
    assert "stability" not in found


@pytest.mark.parametrize(
    ("circle", "message"),
    [
        ({"x": 0, "y": 60, "r": 10}, "misses the ground"),
        ({"x": 60, "y": 20, "r": 30}, "through its side"),
        ({"x": 0, "y": 8, "r": 39}, "below the base"),
        ({"x": 30, "y": 0, "r": 10}, "above its own centre"),
        ({"x": 30, "y": -15, "r": 3}, "misses the ground"),
        ({"x": 0, "y": 8, "r": 14}, "cuts “wall”"),
        ({"x": 40, "y": 8, "r": 10}, "Nothing drives"),
    ],
)
def test_a_circle_that_cannot_slip_is_refused(slip, circle, message):
    (refusal,) = slip(QUAY, circle, method="bishop").refusals
    assert message in refusal.message


@pytest.mark.parametrize(
    ("section", "more", "message"),
    [
        (changed(SLOPE, phi=0, c=30), {}, "touches the base"),
        (changed(SLOPE, phi=0, c=30) | {"base": -40}, {}, "a side of the section"),
        (changed(SLOPE, c=0), {}, "smallest or flattest"),
        (SLOPE, {"below": 22}, "only just reaches"),
    ],
)
def test_a_critical_circle_on_the_edge_of_the_search_is_reported(slip, section, more, message):
    assert any(
        "edge of the search" in each.message and message in each.message for each in slip(section, **more).warnings
    )


def test_a_slope_without_cohesion_has_the_factor_of_an_infinite_one(slip):
    assert slip(changed(SLOPE, c=0))["Fs"] == pytest.approx(np.tan(np.radians(19.6)) / 0.5, rel=0.002)


def test_an_iteration_that_does_not_converge_is_reported(tmp_path):
    rule = "rules: {F_iterated: {CITE, solve: {equation: F_iterated == MR / MD, between: [5, 6], start: 5.5}}}"
    standard = kijun.load(amendment(tmp_path / "a.yaml", "jp-port@1999", rule))
    found = standard.evaluate("Fs", {"section": SLOPE, "circle": ON_SLOPE, "method": "bishop"})
    assert "does not converge" in found.refusals[0].message


def under(**soil):
    return SLOPE | {"soils": [*SLOPE["soils"], {"name": "lower", "gamma": 18, "c": 9, **soil}]}


@pytest.mark.parametrize(
    ("section", "message"),
    [
        (under(top=[[0, 24], [90, 40]]), "top of `lower` crosses that of `soil 1`"),
        (under(top=[[0, 24], [90, 10]]), "below the base"),
        (under(top=[[0, 24], [50, 24], [40, 22], [90, 22]]), "turns back"),
        (under(top=[[100, 24], [110, 24]]), "no soil at x = 95"),
        (under(outline=[[0, 30], [9, 30], [9, 33]]), "gap under `lower`"),
        (under(outline=[[0, 21], [9, 24], [9, 21], [0, 24]]), "crosses itself"),
        (under(top=SLOPE["soils"][0]["top"]), "`soil 1` is wholly hidden"),
        (SLOPE | {"water": [[0, 26], [9, 26], [9, 28], [90, 28]]}, "steps in open water"),
        (under(), "exactly one of `top`, `outline`"),
        (under(top=[[0, 24], [90]]), r"a point is \[x, y\]"),
        (changed(SLOPE, Phi=30), "did you mean `phi`"),
        (changed(SLOPE, gamma=-1), "must be above 0"),
        (SLOPE | {"water": [[0, 25], [50, 25]]}, "does not reach both ends"),
        (SLOPE | {"loads": [{"from": 80, "to": 99, "q": 5}]}, "beyond the section"),
        ({"soils": SLOPE["soils"]}, "`base` is missing"),
    ],
)
def test_a_bad_section_is_an_error(slip, section, message):
    with pytest.raises(kijun.InputError, match=message):
        slip(section, ON_SLOPE)


def test_arrays_agree_with_single_cases(port, slip):
    radii, methods = [28, 5, 20, 24], ["bishop", "bishop", "fellenius", "bishop"]
    single = [slip(QUAY, ON_QUAY | {"r": r}, method=m).get("Fs", np.nan) for r, m in zip(radii, methods, strict=True)]
    assert slip(QUAY, ON_QUAY | {"r": radii}, method=methods)["Fs"] == pytest.approx(single, nan_ok=True)
    given, structures = {"section": QUAY, "below": -12}, ["quay", "quay-high"]
    single = [port.evaluate("Fs", given | {"structure": each})["Fs"] for each in structures]
    assert port.evaluate("Fs", given | {"structure": structures})["Fs"] == pytest.approx(single)


def test_a_line_of_cohesion_below_zero_does_not_hide_a_slip(slip):
    bank = {"gamma": 19, "phi": 35, "c": 10, "outline": [[-20, 0], [-8, 6], [8, 6], [20, 0]]}
    found = [
        slip({"base": -25, "soils": [bank, {"gamma": 16, "c": c, "k": 2, "top": [[-60, 0], [60, 0]]}]}) for c in (0, -2)
    ]
    assert found[1]["Fs"] < found[0]["Fs"]
    assert any("below zero" in each.message for each in found[1].warnings)


def test_a_refusal_that_is_not_about_the_circle_stops_the_search(tmp_path):
    rule = "rules: {base_z: {CITE, formula: slices.soil_top - slices.y, require: base_z < 5}}"
    standard = kijun.load(amendment(tmp_path / "a.yaml", "jp-port@1999", rule))
    assert "base_z < 5" in standard.evaluate("Fs", {"section": changed(SLOPE, k=1)}).refusals[0].message


ROUGH = {
    "base": -20,
    "soils": [{"gamma": 16, "c": 20, "top": [[x, 0.3 * (x % 10 == 5)] for x in range(-100, 101, 5)]}],
    "loads": [{"from": 56, "to": 59, "q": 120}, {"from": -50, "to": -20, "q": 60}],
}
SEAM = {
    "base": -20,
    "soils": [
        {"gamma": 19, "c": 30, "phi": 30, "top": [[-60, 0], [0, 0], [10, 10], [60, 10]]},
        {"gamma": 19, "c": 2, "phi": 10, "outline": [[2, 2], [20, 10], [20.5, 10], [1.8, 1.8]]},
    ],
}


@pytest.mark.parametrize(("section", "circle"), [(ROUGH, (58.994, 0.623, 1.183)), (SEAM, (-105.577, 269.409, 288.203))])
def test_the_search_is_as_good_as_a_circle_that_is_hard_to_find(slip, section, circle):
    assert slip(section)["Fs"] <= 1.005 * slip(section, dict(zip("xyr", circle, strict=True)))["Fs"]


@pytest.mark.parametrize("piles", [{}, {"role": "scp", "area_ratio": 0.3, "stress_ratio": 3, "gamma_s": 10, "phi": 30}])
def test_dividing_a_layer_changes_nothing(slip, piles):
    whole = changed(QUAY, 1, strength_ratio=0.3, consolidation=0.8, **piles)
    lower = whole["soils"][1] | {"top": [[-50, -13], [70, -13]], "c": 40 + 2 * 3}
    divided = whole | {"soils": [*whole["soils"], lower]}
    assert slip(divided, ON_QUAY)["Fs"] == pytest.approx(slip(whole, ON_QUAY)["Fs"], rel=2e-4)


def test_buoyant_weights_and_a_steep_toe_are_warned_of(slip):
    assert "no heavier than water" in slip(changed(QUAY, 1, gamma=6), ON_QUAY).warnings[0].message
    soils = [{"gamma": 18, "phi": 45, "top": [[-60, 0], [60, 0]]}, {"gamma": 16, "c": 10, "top": [[-60, -2], [60, -2]]}]
    section = {"base": -30, "soils": soils, "loads": [{"from": 0, "to": 10, "q": 300}]}
    assert "overrates" in slip(section, {"x": 0, "y": 4, "r": 10}, method="bishop").warnings[0].message
