"""Small projects with one study, called `s`."""

import json
from statistics import NormalDist

import kijun
from helpers import command, write

PHI = NormalDist()
FOOTING = {"use": "spread-footing", "inputs": {"B": 2, "Df": 0.8, "gamma": 20, "phi": 42.8, "G": 1000, "Q": 750}}
FOOTING_MODEL = {
    "of": "a",
    "margin": "Ru - G - Q",
    "random": {
        "spatial": {"times": "phi", "distribution": "normal", "mean": 1, "sd": 0.01},
        "transform": {"times": "phi", "distribution": "normal", "mean": 1, "sd": 0.08},
        "model": {"times": "Ru", "distribution": "lognormal", "mean": 0.894, "sd": 0.257},
        "G": {"distribution": "normal", "bias": 1, "cov": 0.1},
        "Q": {"distribution": "gumbel", "bias": 0.6, "cov": 0.35},
    },
}


def variable(distribution, mean, sd, **more):
    return {"distribution": distribution, "mean": mean, "sd": sd, **more}


def normal(mean, sd, **more):
    return variable("normal", mean, sd, **more)


def project(folder, studies, standard=None, calculation=None):
    data = {"format": 1, "studies": studies}
    data |= {"standard": str(standard), "calculations": {"a": calculation}} if standard else {}
    return write(folder / "project.yaml", json.dumps(data, indent=1))


def analyse(folder, margin, random, standard=None, calculation=None, **more):
    study = {"margin": margin, "random": random, **({"of": "a"} if standard else {}), **more}
    return kijun.run(project(folder, {"s": {"reliability": study}}, standard, calculation))


def said(result):
    return " ".join(each.message for each in (*result.refusals, *result.warnings))


def fault(path):
    done = command("run", path)
    assert done.code == 2
    assert "project.yaml:" in done.err
    return done.err
