"""Ten million Monte Carlo samples beside OpenTURNS, each in a process of its own. Needs `pip install openturns`."""

import json
import math
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SAMPLES = 10_000_000
PROBLEMS = {
    "RP8": (
        "x1 + 2*x2 + 2*x3 + x4 - 5*x5 - 5*x6",
        [*[("lognormal", 120, 12)] * 4, ("lognormal", 50, 10), ("lognormal", 40, 8)],
    ),
    "RP14": (
        "x1 - 32/(pi*x2^3)*sqrt(x3^2*x4^2/16 + x5^2)",
        [
            ("uniform", 75, 10 / math.sqrt(12)),
            ("normal", 39, 0.1),
            ("gumbel", 1500, 350),
            ("normal", 400, 0.1),
            ("normal", 250000, 35000),
        ],
    ),
}


def with_kijun(name: str, samples: int) -> float:
    import kijun

    margin, variables = PROBLEMS[name]
    random = {
        f"x{at}": dict(zip(("distribution", "mean", "sd"), each, strict=True)) for at, each in enumerate(variables, 1)
    }
    study = {"margin": margin, "random": random, "method": "monte-carlo", "samples": samples}
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "project.yaml")).write_text(
            json.dumps({"format": 1, "studies": {"s": {"reliability": study}}})
        )
        return kijun.run(path)["s.pf"]


def with_openturns(name: str, samples: int) -> float:
    import openturns as ot

    margin, variables = PROBLEMS[name]
    kinds = {
        "normal": ot.Normal,
        "lognormal": lambda mean, sd: ot.LogNormalMuSigma(mean, sd).getDistribution(),
        "gumbel": lambda mean, sd: ot.GumbelMuSigma(mean, sd).getDistribution(),
        "uniform": lambda mean, sd: ot.UniformMuSigma(mean, sd).getDistribution(),
    }
    joint = ot.JointDistribution([kinds[kind](mean, sd) for kind, mean, sd in variables])
    function = ot.SymbolicFunction([f"x{at + 1}" for at in range(len(variables))], [margin.replace("pi", "pi_")])
    event = ot.ThresholdEvent(ot.CompositeRandomVector(function, ot.RandomVector(joint)), ot.Less(), 0)
    algorithm = ot.ProbabilitySimulationAlgorithm(event, ot.MonteCarloExperiment())
    algorithm.setBlockSize(10_000)
    algorithm.setMaximumOuterSampling(samples // 10_000)
    algorithm.setMaximumCoefficientOfVariation(0)
    algorithm.run()
    return algorithm.getResult().getProbabilityEstimate()


def measure(side: str, name: str) -> None:
    """A small run first, so that neither side's imports are timed."""
    work = {"kijun": with_kijun, "openturns": with_openturns}[side]
    work(name, 20_000)
    start = time.perf_counter()
    pf = work(name, SAMPLES)
    print(pf, time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024)


def main() -> None:
    print("| Problem | kijun, s | OpenTURNS, s | Times as fast | kijun's peak, MB |\n|---|--:|--:|--:|--:|")
    for name in PROBLEMS:
        runs = [
            [float(each) for each in subprocess.check_output([sys.executable, __file__, side, name]).split()]
            for _ in range(3)
            for side in ("kijun", "openturns")
        ]
        (pf, own, memory), (peer_pf, peer, _) = (min(runs[at::2], key=lambda run: run[1]) for at in (0, 1))
        assert abs(pf - peer_pf) < 4 * math.sqrt(2 * pf / SAMPLES)
        print(f"| {name} | {own:.2f} | {peer:.2f} | {peer / own:.1f} | {memory:.0f} |")


if __name__ == "__main__":
    measure(*sys.argv[1:]) if sys.argv[1:] else main()
