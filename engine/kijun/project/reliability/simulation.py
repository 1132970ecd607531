"""The `simulation` study: how much a rule's value scatters when its table holds so many random tests."""

from dataclasses import dataclass

import numpy as np

from kijun.evaluate import notices
from kijun.evaluate.inputs import Inputs
from kijun.evaluate.trials import Trials
from kijun.evaluate.varied import Variation, Varied
from kijun.faults import error
from kijun.language import phrase
from kijun.located import place_of
from kijun.probability.distributions import Marginal
from kijun.probability.sampling import blocks, generator
from kijun.project.model import Study
from kijun.project.reliability.spec import Simulation
from kijun.project.reliability.statistics import marginal
from kijun.project.reliability.update import PERCENTILES
from kijun.project.worked import Host, Quantity, Studied
from kijun.rules.names import Definition

_BLOCK_ELEMENTS = 2**17


@dataclass(eq=False, kw_only=True)
class Simulated(Studied):
    key: str


def run_simulation(host: Host, name: str, study: Study, spec: Simulation) -> Simulated:
    case = host.prepared(host.one_case(spec.of), {})
    names, shapes = case.rules.names, case.rules.shapes.of_key
    key, drawn = names.resolve(spec.rule, case.chapter), dict[Definition, Marginal]()
    if shapes[key].kind != "number" or shapes[key].rows:
        raise error("a simulation needs a rule that gives one number", place_of(spec.rule))
    for column, own in spec.draw.items():
        definition = names[names.resolve(column, case.chapter)]
        table = next(iter(drawn), definition).table
        if not table or definition.table != table or shapes[definition.key].kind != "number":
            raise error("`draw` names columns of numbers in one table", place_of(column), "write TABLE.COLUMN")
        drawn[definition] = marginal(own, case.inputs.unit(definition.key), host.resolved, lambda: None)
    found, results, unit = Simulated(name, study, key=key), list[list[float | None]](), case.inputs.unit(key)
    for rows in spec.rows:
        given = case.inputs.tables.get(str(table))
        means = (
            {name: np.resize(own.data, rows) for name, own in given.columns.items() if own.present.all()}
            if given
            else {}
        )
        means |= {each.last_name: np.full(rows, own.mean) for each, own in drawn.items()}
        trials = Trials(Inputs(case.rules, {**case.given, str(table): means}, host.folder, spec.place))
        (session := trials.session([key], Varied())).raise_faults([])
        found.evaluated = [(case, [outcome.key for _, outcome, is_done in notices.outcomes(session) if is_done])]
        parts, reasons = [], []
        for index, count in blocks(spec.samples, max(_BLOCK_ELEMENTS // rows, 1)):
            random = generator(spec.seed, rows, index)
            varied = {
                each.key: [Variation(own.at(random.standard_normal((count, rows))))] for each, own in drawn.items()
            }
            tried = trials.run([key], Varied(count, varied))
            parts.append(tried.values[0][np.isfinite(tried.values[0])])
            reasons += [stop.message for stop, _ in tried.stops.values()]
        values = np.concatenate(parts)
        if reasons:
            counts = {"count": f"{spec.samples - len(values):,}", "of": f"{spec.samples:,}"}
            found.warnings.append(phrase("simulation_stopped", rows=str(rows), why=reasons[0], **counts))
        results.append(
            [(values / len(values)).sum().item(), *(2 * np.percentile(values / 2, PERCENTILES)).tolist()]
            if len(values)
            else [None] * 4
        )
    found.values["rows"] = Quantity(list(spec.rows))
    for label, own_values in zip(
        ("mean", *(f"p{each}" for each in PERCENTILES)), zip(*results, strict=True), strict=True
    ):
        found.values[label] = Quantity(list(own_values), unit)
    return found
