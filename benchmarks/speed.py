"""The evaluator, the commands and impact studies, each beside its peer."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import numpy as np

import kijun

ROOT = Path(__file__).resolve().parents[1]
KIJUN = [sys.executable, "-m", "kijun"]
EDITIONS = ["--old", "jp-port@1999", "--new", "jp-port@2007"]
CASES = 10_000_000
EDGES, FACTORS = np.array([0.10, 0.15, 0.25, 0.40, 0.60]), np.array([1.00, 0.95, 0.90, 0.85, 0.75, np.nan])

EFFICALC = """
import sys
from efficalc import Calculation, Input
from efficalc.report_builder import ReportBuilder

def chain():
    x = last = Input("x", 2.0, "m")
    for at in range(200):
        last = Calculation(f"y_{{{at}}}", (last * (1 + at % 7) + x) / (2 + at % 7), "m", f"Step {at}", f"Eq. {at}")
    print(last.result())

ReportBuilder(chain).save_report(sys.argv[1], "efficalc")
"""


def best(*works: Callable[[], object], rounds: int = 5) -> list[float]:
    """The best time of each, taken in turn."""
    times = np.empty((rounds, len(works)))
    for at in np.ndindex(times.shape):
        start = time.perf_counter()
        works[at[1]]()
        times[at] = time.perf_counter() - start
    return times.min(axis=0).tolist()


def process(*words: object) -> Callable[[], str]:
    return lambda: subprocess.run(list(map(str, words)), check=True, capture_output=True, text=True).stdout


def report(work: str, peer: str, own: float, other: float, most: float, unit: str = "s") -> None:
    verdict = "met" if own / other <= most else "missed"
    print(
        f"| {work} | {peer} | {own:.3g} {unit} | {other:.3g} {unit} | {own / other:.2f} | {most:.2g}, {verdict} |",
        flush=True,
    )


def cases(count: int) -> dict:
    random = np.random.default_rng(0)
    own = {"estimate": random.uniform(5, 200, count), "cov": random.uniform(0, 0.59, count)}
    return own | {"n": random.integers(2, 40, count).astype(float), "side": "resistance", "parameter": "cu"}


def openfisca(given: dict) -> Callable[[], np.ndarray]:
    from openfisca_core import entities, periods, simulations, taxbenefitsystems, taxscales, variables

    layer = entities.build_entity("layer", "layers", "A layer", is_person=True)
    system, scale = taxbenefitsystems.TaxBenefitSystem([layer]), taxscales.SingleAmountTaxScale()
    for edge, factor in zip([0, *EDGES[:-1]], FACTORS, strict=False):
        scale.add_bracket(edge, factor)
    formulas = {
        "b1": lambda each, at: scale.calc(each("cov", at)),
        "b2": lambda each, at: np.where(each("n", at) < 10, 1 - 0.5 / each("n", at), 1),
        "characteristic": lambda each, at: each("b1", at) * each("b2", at) * each("estimate", at),
    }
    for name in ("estimate", "cov", "n", *formulas):
        own = {"value_type": float, "entity": layer, "definition_period": periods.DateUnit.YEAR}
        system.add_variable(
            type(name, (variables.Variable,), own | ({"formula": formulas[name]} if name in formulas else {}))
        )

    def work() -> np.ndarray:
        simulation = simulations.SimulationBuilder().build_default_simulation(system, len(given["n"]))
        for name in ("estimate", "cov", "n"):
            simulation.set_input(name, "2007", given[name])
        return simulation.calculate("characteristic", "2007")

    return work


def arrays() -> None:
    port, given = kijun.load("jp-port@2007"), cases(CASES)
    estimate, cov, n = (given[name] for name in ("estimate", "cov", "n"))

    def own(given: dict = given) -> np.ndarray:
        return port.evaluate("characteristic", given)["characteristic"]

    def by_hand() -> np.ndarray:
        return FACTORS[np.searchsorted(EDGES, cov, side="right")] * np.where(n < 10, 1 - 0.5 / n, 1) * estimate

    peer, tenth = openfisca(given), cases(CASES // 10)
    np.testing.assert_allclose(own(), by_hand(), rtol=1e-14)
    assert np.isclose(own(), peer(), rtol=1e-6).mean() > 0.99999  # Its float32 puts a few cases in the next band.
    times = best(own, by_hand, peer, lambda: own(tenth))
    report("10 million cases", "numpy by hand", times[0], times[1], 1)
    report("The same", "OpenFisca", times[0], times[2], 1 / 3)
    tracemalloc.start()
    own()
    peak = tracemalloc.get_traced_memory()[1] + 3 * n.nbytes
    tracemalloc.stop()
    report("The same, peak memory", "inputs and outputs", peak / 1e6, 4 * n.nbytes / 1e6, 1.5, "MB")
    report("The same", "a tenth of the cases", times[0], times[3], 12)


def chain(folder: Path, steps: int) -> Path:
    rules = {
        f"y{at}": {
            "label": f"Step {at}",
            "symbol": f"y_{at}",
            "unit": "m",
            "cite": {"source": "book", "at": f"Eq. {at}"},
            "formula": f"({f'y{at - 1}' if at else 'x'} * {1 + at % 7} + x) / {2 + at % 7}",
        }
        for at in range(steps)
    }
    head = {"format": 1, "standard": "chain", "edition": "1", "sources": {"book": {"title": "A book"}}}
    (path := folder / f"chain-{steps}.yaml").write_text(
        json.dumps(head | {"inputs": {"x": {"unit": "m"}}, "rules": rules})
    )
    return path


def sheets(folder: Path) -> None:
    def sheet(steps: int, suffix: str) -> Callable[[], str]:
        return process(
            *KIJUN, "eval", chain(folder, steps), f"y{steps - 1}", "x=2", "--json", "-o", folder / f"a{suffix}"
        )

    peer = process(sys.executable, "-c", EFFICALC, folder)
    assert np.isclose(json.loads(sheet(200, ".html")())["values"]["y199"]["value"], float(peer().split()[0]))
    html, pdf, other, long = best(sheet(200, ".html"), sheet(200, ".pdf"), peer, sheet(2000, ".html"), rounds=3)
    report("A 200-step sheet to HTML, cold", "efficalc", html, other, 1)
    report("The same to PDF", "HTML", pdf, html, 2)
    report("2,000 steps to HTML", "200 steps", long, html, 12)


def starts() -> None:
    *times, numpy = best(
        process(*KIJUN, "--help"), process(*KIJUN, "list"), process(sys.executable, "-c", "import numpy"), rounds=9
    )
    for name, own in zip(("--help", "list"), times, strict=True):
        report(f"`kijun {name}`", "`import numpy`", own, numpy, 2)


def tests() -> None:
    port, random = kijun.load("jp-port@2007"), np.random.default_rng(0)

    def layer(count: int) -> Callable[[], object]:
        own = {"depth": random.uniform(0, 10, count), "value": random.uniform(20, 30, count)}
        return lambda: port.evaluate(
            "characteristic", {"tests": own, "parameter": "cu", "side": "action", "model": "linear"}
        )

    report("A layer of 10,000 tests", "1,000 tests", *best(layer(10_000), layer(1000)), 12)


def portfolio(folder: Path) -> None:
    """Each project is Kobe with other test results."""
    random = np.random.default_rng(0)
    for at in range(1000):
        own = shutil.copytree(ROOT / "examples" / "kobe", folder / "all" / str(at // 100) / str(at))
        for file in own.glob("*.csv"):
            text = re.sub(
                r"(?<=,)\d+\.\d+$",
                lambda m: f"{float(m[0]) * random.uniform(0.97, 1.03):.4g}",
                file.read_text(),
                flags=re.M,
            )
            file.write_text(text)
    compare = [process(*KIJUN, "compare", each, *EDITIONS, "--json") for each in (folder / "all", folder / "all" / "0")]
    alone = kijun.compare(own := folder / "all" / "0" / "7", old=EDITIONS[1], new=EDITIONS[3]).changes[
        "cu.upper.characteristic"
    ]
    together = json.loads(compare[1]())["changes"][f"{own.as_posix()}:cu.upper.characteristic"]
    assert (alone.new, alone.causes) == (together["new"], together["causes"])
    whole, tenth, one = best(*compare, process(*KIJUN, "run", ROOT / "examples" / "kobe"), rounds=2)
    report("1,000 projects under two editions", "one cold `kijun run`", whole, one, 20)
    report("The same", "100 projects", whole, tenth, 12)


if __name__ == "__main__":
    print("| Work | Against | kijun | The other | Ratio | Target |\n|---|---|--:|--:|--:|---|")
    with tempfile.TemporaryDirectory() as name:
        parts = {"arrays": arrays, "sheets": lambda: sheets(Path(name)), "starts": starts, "tests": tests}
        parts["portfolio"] = lambda: portfolio(Path(name))
        for part in sys.argv[1:] or parts:
            parts[part]()
