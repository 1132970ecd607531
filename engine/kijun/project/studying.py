"""Which function runs which kind of study."""

from kijun.project.reliability import analysis, calibration, simulation, update
from kijun.project.solving import run_solve
from kijun.project.worked import Host, Studied


def run_study(host: Host, name: str) -> Studied:
    """Any but a sweep."""
    study = host.project.spec.studies[name]
    if spec := study.solve:
        cases = [host.prepared(case, {spec.input: spec.start}) for path in spec.of for case in host.cases_of(path)]
        return run_solve(name, study, spec, cases, host.folder)
    if study.reliability:
        return analysis.run_reliability(host, name, study, study.reliability)
    if study.calibration:
        return calibration.run_calibration(host, name, study, study.calibration)
    if study.update:
        return update.run_update(host, name, study, study.update)
    assert study.simulation
    return simulation.run_simulation(host, name, study, study.simulation)
