"""Bishop's method beside pyslope, and site response beside pystrata. Needs `pip install pyslope pystrata pandas`."""

import contextlib
import io
import time
from collections.abc import Callable

import numpy as np
import pyslope
import pystrata

import kijun

GAL = 980.665


def side_by_side(own: Callable[[], object], peer: Callable[[], object], rounds: int = 5) -> tuple[float, float]:
    """The best time of each, taken in turn, after a first run of both."""
    times = []
    for _ in range(rounds + 1):
        for work in (own, peer):
            start = time.perf_counter()
            work()
            times.append(time.perf_counter() - start)
    return min(times[2::2]), min(times[3::2])


def bishop(standard: kijun.Standard) -> None:
    """Both take the circles of pyslope's own search of ACADS problem 1(a), at 50 slices."""
    slope = pyslope.Slope(height=10, angle=None, length=20)
    slope.set_materials(pyslope.Material(unit_weight=20, friction_angle=19.6, cohesion=3, depth_to_bottom=40))
    slope.update_analysis_options(slices=50, iterations=5000, tolerance=1e-5, max_iterations=50)
    with contextlib.redirect_stderr(io.StringIO()):
        slope.analyse_slope()
    circles = np.array([[each[key] for key in ("c_x", "c_y", "radius", "FOS")] for each in slope._search])
    (left, top), (right, bottom) = slope.get_top_coordinates(), slope.get_bottom_coordinates()
    ground = [[-1000, top], [left, top], [right, bottom], [1000, bottom]]
    given = {
        "section": {"base": -1000, "soils": [{"gamma": 20, "c": 3, "phi": 19.6, "top": ground}]},
        "circle": dict(zip("xyr", circles.T, strict=False)),
        "method": "bishop",
    }

    def peer() -> None:
        for x, y, r, _ in circles.tolist():
            slope._analyse_circular_failure_bishop(c_x=x, c_y=y, radius=r)

    found = standard.evaluate("Fs", given)["Fs"]
    np.testing.assert_allclose(np.nanmin(found), circles[:, 3].min(), rtol=0.005)
    agreeing = np.mean(np.abs(found / circles[:, 3] - 1) < 0.01)
    assert agreeing > 0.9
    own, others = side_by_side(lambda: standard.evaluate("Fs", given), peer)
    rates = f"{len(circles) / own:,.0f} circles/s | {len(circles) / others:,.0f}"
    print(f"| Bishop, {len(circles):,} circles, {agreeing:.0%} within 1% | pyslope | {rates} | {others / own:.1f} |")


def site_response(standard: kijun.Standard) -> None:
    """20 layers and 8,192 samples. Both iterate until the change is below 1%, and neither pads."""
    t = np.arange(8192) * 0.01
    waves = sum(np.sin(2 * np.pi * f * t + i) for i, f in enumerate((0.6, 1.1, 1.9, 3.1, 4.7, 7.3)))
    record = (t / 6) ** 2 * np.exp(2 - t / 3) * waves
    record *= 0.2 / np.abs(record).max()
    speeds, strains = 150 + 10 * np.arange(20), np.logspace(-6, -1, 21)
    given = {
        "record": {"time": t, "acceleration": record * GAL},
        "layers": [
            {"thickness": 2, "gamma": 18, "Vs": v, "gamma_r": 0.001, "h_min": 0.02, "h_max": 0.2} for v in speeds
        ],
        "bedrock": {"Vs": 700, "gamma": 21, "h": 0.01},
        "quiet_time": 0,
        "tolerance": 0.01,
    }

    def peer() -> float:
        site, ratio = pystrata.site, 1 / (1 + strains / 0.001)
        curves = (
            site.NonlinearProperty("", strains, ratio, "mod_reduc"),
            site.NonlinearProperty("", strains, 0.02 + 0.18 * (1 - ratio), "damping"),
        )
        layers = [site.Layer(site.SoilType("", 18, *curves), 2, v) for v in speeds]
        profile = site.Profile([*layers, site.Layer(site.SoilType("", 21, None, 0.01), 0, 700)])
        motion = pystrata.motion.TimeSeriesMotion("", "", 0.01, record)
        calculator, base = (
            pystrata.propagation.EquivalentLinearCalculator(0.65, 0.01),
            profile.location("outcrop", index=-1),
        )
        calculator(motion, profile, base)
        return GAL * motion.calc_peak(calculator.calc_accel_tf(base, profile.location("outcrop", index=0)))

    np.testing.assert_allclose(standard.evaluate("surface_peak", given)["surface_peak"], peer(), rtol=0.01)
    own, others = side_by_side(lambda: standard.evaluate("surface_peak", given), peer, 15)
    print(f"| Site response | pystrata | {own * 1e3:.0f} ms | {others * 1e3:.0f} | {others / own:.1f} |")


if __name__ == "__main__":
    print("| Work | Peer | kijun | The peer | Times as fast |\n|---|---|--:|--:|--:|")
    bishop(port := kijun.load("jp-port@1999"))
    site_response(port)
