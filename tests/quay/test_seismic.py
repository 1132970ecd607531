"""The seismic coefficient and site response."""

import json

import numpy as np
import pytest
from scipy.signal import resample

import kijun
from helpers import SHARED, amendment, need

WALL = {"H": 15, "T_b": 1.073, "T_u": 0.573, "D_a": 10}
TIME = np.arange(8192) * 0.01
WAVES = (
    (TIME / 6) ** 2
    * np.exp(2 - TIME / 3)
    * sum(np.sin(2 * np.pi * f * TIME + i) for i, f in enumerate((0.6, 1.1, 1.9, 3.1, 4.7, 7.3)))
)
RECORD = {"time": TIME, "acceleration": WAVES / np.abs(WAVES).max() * 0.2 * 980.665}
GROUND = {
    "record": RECORD,
    "layers": [
        {"thickness": 2, "gamma": 18, "Vs": 150 + 10 * i, "gamma_r": 0.001, "h_min": 0.02, "h_max": 0.2}
        for i in range(20)
    ],
    "bedrock": {"Vs": 700, "gamma": 21, "h": 0.01},
}


@pytest.mark.parametrize(
    ("record", "expected"),
    [
        ({"file": "AA06EA01.csv", "component": "NS"}, [93.60, 953.0, 0.5454, 0.1327, 0.1095]),
        ({"file": "RSN763_LOMAP_GIL067.AT2"}, [129.1, 847.6, 0.3874, 0.1309, 0.1081]),
    ],
)
def test_real_records(port, record, expected):
    need(
        (path := SHARED / "samples" / "records" / record["file"]).exists(),
        "the real records are not beside the repository",
    )
    found = port.evaluate(["kh", "kh_ground"], WALL | {"record": record | {"file": path}, "ground": "scp"})
    assert [found[name] for name in ("alpha_f", "S", "p", "kh_ground", "kh")] == pytest.approx(expected, rel=0.005)


def test_the_filter_against_its_complex_form(port):
    b = 1.05 - 0.88 * 1.073 / 0.8 + 0.96 * 0.573 / 0.4 - 0.23
    g = 0.34 * (np.fft.rfftfreq(2**16, 0.01) - 1)
    signal = RECORD["acceleration"] - RECORD["acceleration"].mean()
    filtered = np.fft.irfft(np.fft.rfft(signal, 2**16) * np.where(g <= 0, b, b / (1 - g**2 + 6.8j * g)))
    peak = np.abs(filtered).max()
    expected = 1.78 * (0.36 * np.log(np.linalg.norm(filtered) / peak) - 0.29) * peak / 980 + 0.04
    assert port.evaluate("kh", WALL | {"record": RECORD})["kh"] == pytest.approx(expected, rel=1e-4)


def test_the_sampling_rate_and_an_offset_do_not_matter(port):
    finer = {"time": np.arange(16384) * 0.005, "acceleration": resample(RECORD["acceleration"], 16384) + 30}
    own, other = (port.evaluate("kh", WALL | {"record": each})["kh"] for each in (RECORD, finer))
    assert other == pytest.approx(own, rel=0.001)


def test_the_two_routes_for_improved_ground_are_never_combined(port):
    def kh(**more):
        found = port.evaluate(["kh", "kh_ground"], WALL | {"record": RECORD} | more)
        return found["kh"], found["kh_ground"]

    plain = kh()[0]
    assert kh(ground="scp") == pytest.approx((0.75 * (plain - 0.04) + 0.04, plain))
    assert kh(ground="scp", route="period", soil="clay") == pytest.approx((kh(T_u=0.75 * 0.573)[0], plain))


@pytest.mark.parametrize(
    ("rule", "sign"), [("reduction: {value: 0.9, CITE}", 1), ("filter_damping: {value: 20, CITE}", -1)]
)
def test_an_amendment_changes_kh(port, tmp_path, rule, sign):
    given = WALL | {"record": RECORD, "ground": "scp"}
    amended = kijun.load(amendment(tmp_path / "a.yaml", "jp-port@2007", f"rules: {{{rule}}}"))
    assert sign * (amended.evaluate("kh", given)["kh"] - port.evaluate("kh", given)["kh"]) > 0.003


def reference(kind):
    need(
        (path := SHARED / "reference" / "site-response.json").exists(),
        "the reference answers are not beside the repository",
    )
    return json.loads(path.read_text(encoding="utf-8"))[kind]


def test_linear_response_against_the_reference(port):
    expected = reference("linear")
    *layers, base = (
        {
            "thickness": each["thickness_m"],
            "gamma": each["unit_weight_kN_m3"],
            "Vs": each["vs_m_s"],
            "h_min": each["damping"],
            "curve": "linear",
        }
        for each in expected["layers"]
    )
    given = {
        "record": RECORD,
        "layers": layers,
        "bedrock": {"Vs": base["Vs"], "gamma": base["gamma"], "h": base["h_min"]},
    }
    found, answers = (
        port.evaluate(["transfer.frequency", "transfer.ratio"], given),
        expected["surface_over_base_outcrop"],
    )
    points = {float(f): amp for f, amp in answers["amp_at_hz"].items()} | {
        each["f_hz"]: each["amp"] for each in answers["peaks"]
    }
    assert np.interp(list(points), found["transfer.frequency"], found["transfer.ratio"]) == pytest.approx(
        list(points.values()), rel=0.001
    )


def test_equivalent_linear_response_against_the_reference(port):
    expected, found = reference("equivalent_linear"), port.evaluate(["surface_peak", "greatest_strain"], GROUND)
    assert found["surface_peak"] / 980.665 == pytest.approx(expected["surface_peak_g"], rel=0.01)
    assert found["greatest_strain"] / 100 == pytest.approx(expected["peak_strain"], rel=0.01)
    assert not found.warnings


def test_one_layer_against_its_closed_form(port):
    given = GROUND | {
        "layers": [{"thickness": 20, "gamma": 18, "Vs": 200, "h_min": 0.05, "curve": "linear"}],
        "quiet_time": 0,
    }
    found = port.evaluate(["surface_peak", "peak_acceleration", "peak_strain"], given)
    soil, rock = (v * np.sqrt(np.sqrt(1 - 4 * h * h) + 2j * h) for v, h in ((200, 0.05), (700, 0.01)))
    k = 2 * np.pi * np.fft.rfftfreq(8192, 0.01) / soil
    surface = np.fft.rfft(RECORD["acceleration"]) / (np.cos(20 * k) + 1j * 18 * soil / (21 * rock) * np.sin(20 * k))
    strain = np.r_[0, (surface * np.sin(10 * k))[1:] / (k[1:] * soil**2) / 100]
    peaks = [np.abs(np.fft.irfft(each)).max() for each in (surface, surface * np.cos(10 * k), strain)]
    assert [found["surface_peak"], *found["peak_acceleration"], *found["peak_strain"]] == pytest.approx(peaks)


def test_curves_may_be_tables(port, tmp_path):
    points = [[0, 1], *([strain, 1 / (1 + strain / 0.001)] for strain in np.logspace(-6, -2, 60).tolist())]
    rules = f"rules: {{modulus_ratio: {{CITE, interpolate: {{of: strain, points: {points}}}}}}}"
    amended = kijun.load(amendment(tmp_path / "a.yaml", "jp-port@2007", rules))
    own, tabled = (each.evaluate("surface_peak", GROUND)["surface_peak"] for each in (port, amended))
    assert tabled == pytest.approx(own, rel=0.002)


def test_strains_beyond_reach_and_thick_layers_are_reported(port):
    soft = [{"thickness": 5, "gamma": 16, "Vs": 80, "gamma_r": 0.0002, "h_max": 0.2}]
    messages = " ".join(each.message for each in port.evaluate("surface_peak", GROUND | {"layers": soft}).warnings)
    assert "beyond the reach" in messages
    assert "too thick" in messages


def test_strains_that_do_not_converge_are_refused(port):
    (refusal,) = port.evaluate("surface_peak", GROUND | {"most_rounds": 2}).refusals
    assert "do not converge in 2 rounds" in refusal.message
