"""The `reliability` study."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from kijun.checking.dimensions import check_alike
from kijun.evaluate.given import Plain
from kijun.evaluate.session import Session
from kijun.evaluate.varied import Varied
from kijun.faults import InputError, error, faults_of, suggest
from kijun.formula import tree
from kijun.formula.tree import Node
from kijun.language import Text, phrase
from kijun.limits import MOST_BETA_POINTS, MOST_SAMPLES
from kijun.located import place_of
from kijun.numeric import Array, show
from kijun.probability import form
from kijun.probability.distributions import below
from kijun.probability.sampling import Estimate, Sampler, Tally, counted, generator, reliability_index
from kijun.project.model import Study
from kijun.project.reliability.drawing import tallies
from kijun.project.reliability.problem import Problem
from kijun.project.reliability.setting import Setting
from kijun.project.reliability.spec import Reliability
from kijun.project.sweep import values_over
from kijun.project.worked import Host, Quantity, Studied
from kijun.rules.graph import mentions

STARTS = 32
_PICTURED, _PICTURED_SLOWLY = 20_000, 64
_NEARLY_AS_NEAR = 1.0
_FEW_HINTS = 3
_ROUGH = 0.1
_MOST_NEGATIVE = 0.25


@dataclass(frozen=True, eq=False)
class Term:
    sign: int
    node: Node
    characteristic: float
    design: float
    """Either is NaN if there is none."""

    @property
    def factor(self) -> float | None:
        return ratio(self.design, self.characteristic)


@dataclass(eq=False, kw_only=True)
class Analysed(Studied):
    problem: Problem
    unit: str = ""
    terms: list[Term] = field(default_factory=list)
    groups: dict[str, list[int]] = field(default_factory=dict)
    without: dict[str, float] = field(default_factory=dict)
    """By group, β with it at its mean."""
    pictured: dict[str, Array] = field(default_factory=dict)
    """Plain samples of the `margin`, `resistance` and `load`, and of each of the `variables`."""

    def value(self, name: str) -> float | None:
        return self.values[name].value if name in self.values else None


def ratio(design: float, characteristic: float | None) -> float | None:
    found = design / characteristic if characteristic else np.nan
    return found if np.isfinite(found + (characteristic or 0)) else None


def run_reliability(host: Host, name: str, study: Study, spec: Reliability) -> Analysed:
    setting = Setting(host, spec)
    found = Analysed(name, study, problem=(problem := Problem(setting, {})), evaluated=[problem.evaluated()])
    curves = {varied: _points(problem, spec, varied) for varied in spec.over}
    nearest = design_points(problem)
    _probability(found, nearest, spec)
    found.warnings += _about_the_model(problem)
    if not np.isnan(nearest.at_origin):
        _picture(found, spec)
    found.terms = terms_at(problem, nearest.points[0] if nearest.beta is not None else None, setting.terms)
    named = next((node for _, node in setting.terms if isinstance(node, tree.Name)), None)
    found.unit = problem.trials.inputs.unit(setting.rules.keys[named]) if named else ""
    if nearest.beta is not None:
        _design_point(found, nearest.points[0], nearest.beta)
        _contributions(found, nearest.points, nearest.beta)
    for varied, values in curves.items():
        _curve(found, spec, varied, values)
    return found


def design_points(problem: Problem) -> form.Nearest:
    return form.nearest(problem, np.zeros((1, problem.size), dtype=bool), STARTS, problem.hints())[0]


def why_no_point(problem: Problem, nearest: form.Nearest) -> Text:
    if np.isnan(nearest.at_origin):
        stop, _ = next(iter(problem.run(np.zeros((problem.size, 1))).stops.values()), (None, None))
        return phrase("form_no_centre", why=stop.message if stop else "")
    why = phrase("form_unconverged" if len(nearest.crossings) else "form_no_crossing")
    for key, (stop, _) in (
        problem.run(problem.joint.normals(nearest.undefined[:1].T)).stops.items() if len(nearest.undefined) else ()
    ):
        return phrase("form_stopped_by", text=why, why=_in_rule(problem, key, stop.message))
    return why


def _in_rule(problem: Problem, key: str, text: Text) -> Text:
    return phrase("in_file", file=problem.setting.rules.names[key].name.strip(), text=text)


def _probability(found: Analysed, nearest: form.Nearest, spec: Reliability) -> None:
    problem, beta = found.problem, nearest.beta
    found.values |= {"beta": Quantity(None), "pf": Quantity(None)}
    known = (
        nearest.points if beta is not None else form.distinct(np.vstack([nearest.points, nearest.crossings]), STARTS)
    )
    is_centred = spec.method == "importance-sampling"
    if (spec.method == "form" and beta is None) or (is_centred and not len(known)):
        found.refusals.append(why_no_point(problem, nearest))
        return
    if beta is None:
        found.warnings.append(phrase("no_design_point", why=why_no_point(problem, nearest)))
    if spec.method == "form" and beta is not None:
        found.values |= {"beta": Quantity(beta), "pf": Quantity(float(below(-beta)))}
        if (regions := int((form.length(known) < abs(beta) + _NEARLY_AS_NEAR).sum())) > 1:
            found.warnings.append(phrase("form_several", count=str(regions)))
        if len(nearest.undefined) and form.length(nearest.undefined[0]) < beta:
            found.warnings.append(phrase("form_undefined", distance=show(float(form.length(nearest.undefined[0])))))
        return
    centres = None
    if is_centred:
        if (form.length(known) < form.length(known[0]) + _NEARLY_AS_NEAR).sum() >= STARTS > len(problem.setting.modes):
            found.warnings.append(phrase("regions_too_many"))
        centres = np.vstack([known, nearest.undefined[form.length(nearest.undefined) < form.length(known[0]) + 1]])
    sampler = Sampler(problem.sampled, problem.size, spec.seed, centres, nearest.at_origin < 0)
    _sampled(found, *sampler.estimate(tallies(found.name, problem, sampler, spec.samples)))


def _sampled(found: Analysed, tally: Tally, estimate: Estimate) -> None:
    own = {"pf": estimate.pf, "pf_lower": estimate.lower, "pf_upper": estimate.upper, "pf_cov": estimate.variation}
    for name, pf in (("beta", estimate.pf), ("beta_lower", estimate.upper), ("beta_upper", estimate.lower)):
        own[name] = reliability_index(pf) if pf and pf < 1 else None
    refused = sum(count for _, count in tally.stopped.values())
    own |= {"samples": tally.count, "failures": tally.failures, "refused": refused}
    found.values |= {name: Quantity(value) for name, value in own.items()}
    if refused == tally.count:
        found.refusals.append(phrase("all_stopped"))
    if estimate.pf is None:
        key, bound = ("all_failed", estimate.lower) if tally.failures else ("none_failed", estimate.upper)
        found.warnings.insert(0, phrase(key, count=f"{tally.count:,}", bound=show(bound, 12 if tally.failures else 3)))
    elif estimate.variation and estimate.variation > _ROUGH:
        found.warnings.append(phrase("sample_rough", percent=show(100 * estimate.variation, 2)))
    for key, (reason, count) in tally.stopped.items():
        why = _in_rule(found.problem, key, reason)
        found.warnings.append(phrase("samples_stopped", count=f"{count:,}", of=f"{tally.count:,}", why=why))


def _about_the_model(problem: Problem) -> Iterator[Text]:
    setting = problem.setting
    if setting.spec.method == "form" and "samples" in setting.spec.model_fields_set:
        yield phrase("samples_unused")
    reached = set(setting.rules.graph.needs([setting.margin]))
    if unused := [each.name for each in problem.variables if reached.isdisjoint(each.targets)]:
        known = [setting.rules.names[key].name for key in reached]
        near = [hint for name in unused if name in setting.new and "?" in (hint := suggest(name, known))]
        yield phrase("variable_unused", name=", ".join(unused), hint="".join(f" ({each})" for each in near))
    names = {name.name for name in mentions(setting.spec.margin)}
    if all(unit for name, unit in setting.new.items() if name in names):
        try:
            check_alike(Session(problem.trials.inputs), tuple(node for _, node in setting.terms))
        except InputError as caught:
            yield phrase("margin_units", why=faults_of(caught)[0].message)


def _picture(found: Analysed, spec: Reliability) -> None:
    """A plain sample, for the figures and for what FORM alone would miss."""
    problem, setting, tally = found.problem, found.problem.setting, Tally()
    count = _PICTURED if problem.is_quick else _PICTURED_SLOWLY
    z = problem.joint.normals(generator(spec.seed).standard_normal((problem.size, count)))
    keys, parts, warned = [setting.keys[node] for _, node in setting.terms], [], dict[tuple[str, Text], int]()
    for at in range(0, count, problem.block):
        tried = problem.run(z[:, at : at + problem.block], keys, with_warnings=True)
        parts.append(tried.values)
        tally.add(Tally(stopped=problem.stopped(tried)))
        warned |= {key: warned.get(key, 0) + own for key, own in tried.warnings.items()}
    values, signs = np.hstack(parts), np.array([sign for sign, _ in setting.terms])
    found.pictured = {"margin": values[0], "variables": np.array(problem.joint.values(z))}
    is_known = np.isfinite(values[0])
    for side, own in (("resistance", values[1:][signs > 0]), ("load", values[1:][signs < 0])):
        if len(set(signs)) > 1 and is_known.sum() > 1:
            found.pictured[side] = total = own.sum(axis=0)
            with np.errstate(all="ignore"):
                mean, sd = float(total[is_known].mean()), float(total[is_known].std(ddof=1))
            found.values[f"{side}_mean"] = Quantity(mean if np.isfinite(mean) else None)
            found.values[f"{side}_cov"] = Quantity(ratio(sd, abs(mean)))
    for (key, text), own_count in warned.items():
        found.warnings.append(
            phrase("samples_warned", percent=show(100 * own_count / count, 2), why=_in_rule(problem, key, text))
        )
    if spec.method == "form" and (pf := found.value("pf")) is not None:
        for key, (reason, own_count) in tally.stopped.items():
            why = _in_rule(problem, key, reason)
            found.warnings.append(phrase("form_stopped", count=f"{own_count:,}", of=f"{count:,}", why=why))
        failures = int((~(values[0] >= 0)).sum())
        plain = counted(failures, count, 0.999)
        if not plain.lower / 1.5 <= pf <= plain.upper * 1.5:
            found.warnings.append(phrase("form_far_off", failures=f"{failures:,}", of=f"{count:,}"))


def terms_at(problem: Problem, point: Array | None, terms: Sequence[tuple[int, Node]]) -> list[Term]:
    keys = [problem.setting.keys[node] for _, node in terms]
    written = problem.trials.run(keys, Varied()).values[:, 0]
    design = np.full(len(keys), np.nan)
    if point is not None:
        design = problem.run(problem.joint.normals(point[:, np.newaxis]), keys).values[1:, 0]
    return [Term(*term, float(a), float(b)) for term, a, b in zip(terms, written, design, strict=True)]


def values_at(problem: Problem, point: Array) -> list[float]:
    return [each.item() for each in problem.joint.values(problem.joint.normals(point[:, np.newaxis]))]


def _design_point(found: Analysed, point: Array, beta: float) -> None:
    problem = found.problem
    slopes = problem.slopes(point[np.newaxis], np.zeros((1, problem.size), dtype=bool))[1][0]
    found.values["form_beta"] = Quantity(beta)
    for each, value, alpha in zip(
        problem.variables, values_at(problem, point), slopes / form.length(slopes), strict=True
    ):
        found.values[f"design_point.{each.name}"] = Quantity(value, each.unit)
        found.values[f"sensitivity.{each.name}"] = Quantity(float(alpha) + 0.0)
        found.values[f"factor.{each.name}"] = Quantity(ratio(value, each.characteristic))
    reached = problem.setting.rules.graph.needs([problem.key])
    idle = (each for each, slope in zip(problem.variables, slopes, strict=True) if not slope and each.marginal.sd)
    if not problem.setting.modes and (
        names := [each.name for each in idle if each.targets.keys() & reached and each.name not in problem.setting.new]
    ):
        found.warnings.append(phrase("variable_idle", name=", ".join(names)))
    found.values |= {f"term_factor.{term.node.span.text}": Quantity(term.factor) for term in found.terms}


def _contributions(found: Analysed, points: Array, beta: float) -> None:
    """1 - β² / β'² for the β' without each group, scaled to add up to 1."""
    problem = found.problem
    for index, each in enumerate(problem.variables):
        found.groups.setdefault(str(each.spec.group or each.name), []).append(index)
    moving = {
        name: own
        for name, own in found.groups.items()
        if any(
            problem.variables[at].marginal.sd and problem.variables[at].targets.keys() & problem.needed for at in own
        )
    }
    found.without = dict.fromkeys(found.groups, beta)
    fixed = np.array([np.isin(np.arange(problem.size), own) for own in moving.values()])
    for name, own in zip(moving, form.nearest(problem, fixed, 3, points[:_FEW_HINTS]) if moving else (), strict=True):
        is_out_of_reach = not len(own.crossings) and not np.isnan(own.at_origin)
        found.without[name] = own.beta if own.beta is not None else np.inf if is_out_of_reach else np.nan
    with np.errstate(all="ignore"):
        shares = 1 - (beta / np.array(list(found.without.values()))) ** 2
    if not np.isfinite(shares).all() or shares.sum() < 1e-6 or shares.min() < -_MOST_NEGATIVE * shares.sum():
        found.warnings.append(phrase("no_contributions"))
        return
    scaled: Sequence[float] = (shares / shares.sum()).tolist()
    found.values |= {f"contribution.{name}": Quantity(share) for name, share in zip(found.groups, scaled, strict=True)}


def _points(problem: Problem, spec: Reliability, name: str) -> list[Plain]:
    setting = problem.setting
    values = values_over(spec.over[name], setting.rules, setting.key(name), problem.trials.inputs, place_of(name))
    if len(values) > MOST_BETA_POINTS or setting.rules.shapes.of_key[setting.key(name)].kind != "number":
        raise error(f"`over` takes a number at up to {MOST_BETA_POINTS} points", spec.place)
    if spec.method != "form" and len(values) * spec.samples > MOST_SAMPLES:
        raise error(f"`samples`, times the points of `over`, may be {MOST_SAMPLES:,}", spec.place)
    return values


def _curve(found: Analysed, spec: Reliability, name: str, values: list[Plain]) -> None:
    setting, inputs, betas = found.problem.setting, found.problem.trials.inputs, []
    for value in values:
        own = Analysed(found.name, found.study, problem=Problem(setting, {name: value}))
        _probability(own, design_points(own.problem), spec)
        betas.append(own.value("beta"))
        at = f"{name} = {show(float(value), 12)}"
        found.warnings += [phrase("in_file", file=at, text=text) for text in (*own.refusals, *own.warnings)]
    found.values |= {f"over.{name}": Quantity(values, inputs.unit(setting.key(name))), "over.beta": Quantity(betas)}
