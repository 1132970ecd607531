"""Numbers near the ends of a float's range give a result or a located error, and never NaN or a numpy warning."""

import pytest

from helpers import STANDARDS, amendment, command, small_standard, write
from kijun.studies.probe import plainly_differ

BEAM = f"""
standard: {(STANDARDS / "beam.yaml").as_posix()}
calculations: {{b: {{use: beam, inputs: {{I: 1, S: 1, L: 6, lambda: 1, grade: S355, w: 12}}}}}}
"""
NORMAL = "{distribution: normal, mean: 1, sd: 0.1}"


def run(folder, text, *words):
    return command("run", write(folder / "project.yaml", "format: 1\n" + text), "--json", *words)


def pair(first):
    return (
        f"studies: {{s: {{reliability: {{margin: a - b, random: {{a: {first}, b: {NORMAL}}},"
        " correlations: {between: [a, b], rho: 0.5}}}}"
    )


@pytest.mark.parametrize(
    "rule",
    [
        "check: {demand: 1e300, capacity: 1e-300}",
        "solve: {equation: r == 0, between: [1e99, 1e308], start: 1.7e308}",
    ],
)
def test_overflow_outside_a_formula_is_an_error(rule, tmp_path):
    done = command("eval", small_standard(tmp_path / "s.yaml", f"rules: {{r: {{CITE, {rule}}}}}"), "r", "--json")
    assert (done.code, done.err.splitlines()[0][:22]) == (2, "error: overflow in `r`")
    assert "s.yaml:5:" in done.err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (pair("{distribution: normal, mean: 1e99, sd: 1}"), "`a` is constant"),
        (pair("{distribution: normal, mean: 1e100, cov: 1e100}"), "must be below 1e+100"),
        (f"studies: {{u: {{update: {{prior: {NORMAL}, tests: 1, sd: 1e170}}}}}}", "must be below 1e+100"),
        (
            BEAM + f"studies: {{r: {{reliability: {{of: b, margin: 9 - M, random: {{w: {NORMAL}}}, over: {{L: }}}}}}}}",
            "expected `key: value` pairs",
        ),
        (
            BEAM + f"studies: {{r: {{reliability: {{of: b, margin: 9 - M, random: {{w: {NORMAL}}}}}}},"
            " c: {calibration: {reliability: r, target: 1e170, factors: gamma, design: {input: S, from: 1, to: 2}}}}",
            "`target` is a β",
        ),
        (
            f"standard: {(STANDARDS / 'subgrade.yaml').as_posix()}\n"
            "calculations: {p: {use: subgrade-reaction, inputs: {D: 1, EI: 2e6, layers: [{thickness: 30, N: 2}]}}}\n"
            "studies: {s: {simulation: {of: p, rule: BH, rows: 2,"
            " draw: {layers.N: {distribution: normal, mean: -1, sd: 1}}}}}",
            "must be at least 0",
        ),
    ],
    ids=["lost-scatter", "vast-sd", "vast-scatter", "empty-range", "vast-target", "drawn-past-a-limit"],
)
def test_a_study_with_impossible_numbers(text, message, tmp_path):
    done = run(tmp_path, text)
    assert done.code == 2
    assert message in done.err
    assert "project.yaml:" in done.err


def test_beta_does_not_depend_on_the_size_of_the_margin(tmp_path):
    done = run(tmp_path, f"studies: {{s: {{reliability: {{margin: 1e150 * (x - 0.7), random: {{x: {NORMAL}}}}}}}}}")
    assert done.values["s.beta"] == pytest.approx(3)


def test_a_factor_on_next_to_nothing_has_no_value(tmp_path):
    variable = "{distribution: normal, mean: 5e-324, sd: 1}"
    values = run(tmp_path, f"studies: {{s: {{reliability: {{margin: 3 - x, random: {{x: {variable}}}}}}}}}").values
    assert (values["s.beta"], values.get("s.factor.x")) == (pytest.approx(3), None)


def test_a_figure_of_vast_numbers_is_drawn_in_a_vast_unit(tmp_path):
    small_standard(tmp_path / "s.yaml", "inputs: {x: }\nrules: {r: {CITE, formula: x}}")
    sweep = "standard: s.yaml\nstudies: {s: {sweep: {rule: r, over: {x: {from: -1e308, to: 1e308, points: 3}}}}}"
    assert run(tmp_path, sweep, "-o", tmp_path / "s.html").values["s.r"] == [-1e308, 0, 1e308]
    assert "r / 1e+150" in (tmp_path / "s.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("before", "after"), [(-1e308, 1e308), (1e-300, 1e100)])
def test_a_change_too_large_to_subtract_or_divide(before, after, tmp_path):
    rules = f"calculations: {{c: {{title: C, outputs: r}}}}\nrules: {{r: {{CITE, value: {before}}}}}"
    old = small_standard(tmp_path / "old.yaml", rules)
    new = amendment(tmp_path / "new.yaml", "old.yaml", f"rules: {{r: {{CITE, value: {after}}}}}")
    project = write(tmp_path / "p.yaml", "format: 1\nstandard: old.yaml\ncalculations: {c: {use: c}}")
    done = command("compare", project, "--old", old, "--new", new)
    assert "1 of 1" in done.out
    assert "inf" not in done.out


@pytest.mark.parametrize(
    ("method", "outcome"),
    [
        ("dt: 0, signal: t.a", '"status": "refused"'),
        ("dt: 1, signal: 1.7e308 + t.a", "no finite value for `s.amplitude`"),
    ],
)
def test_a_method_gives_no_infinity(method, outcome, tmp_path):
    rules = f"""
        inputs: {{t: {{columns: {{a: }}}}}}
        rules:
          s: {{CITE, columns: {{amplitude: {{unit: cm/s}}}}, method: {{use: fourier-spectrum, with: {{{method}}}}}}}
    """
    rows = "t=[{a: 0}, {a: 0}, {a: 0}, {a: 0}]"
    done = command("eval", small_standard(tmp_path / "s.yaml", rules), "s.amplitude", rows, "--json")
    assert done.code
    assert outcome in done.out + done.err


def test_a_section_of_next_to_no_width():
    section = "section={base: 0, soils: [{gamma: 18, c: 20, top: [[0, 20], [1e-9, 20]]}]}"
    assert "has no width" in command("eval", "ground-analysis@1", "slip.Fs", section).err


def test_rounding_error_does_not_make_formulas_differ():
    x, vast = ("name", "x"), ("number", "1e17")
    assert plainly_differ(x, ("*", x, ("number", "1.001")))
    assert not plainly_differ(x, ("-", ("+", x, vast), vast))
    assert not plainly_differ(
        ("/", x, ("-", ("+", ("number", "1"), ("number", "1e-12")), ("number", "1"))), ("*", x, ("number", "1e12"))
    )
