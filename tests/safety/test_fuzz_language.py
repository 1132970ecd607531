"""Whatever is written as a formula, a unit, a rule file or a project, the outcome is a result or a located error."""

import json
import re
from functools import cache

import pytest
from caps import AT_LENGTH, fuzz
from generated import ODD, SYNTAX, damaged, formulas, loaded, numbers, units, written
from hypothesis import given, settings
from hypothesis import strategies as st

from helpers import STANDARDS, command, small_standard, write
from kijun.evaluate.examples import examples
from kijun.rules.load import load_rules
from kijun.schema import several
from kijun.schemas import json_schema

_NOT_A_NUMBER = re.compile(r"\b(nan|inf|infinity)\b", re.IGNORECASE)
_UNPLACED = "error: no font of the PDF", "error: |Usage: "
_HEAD = ("format", "standard", "edition", "sources", "extends")
GROUND = "ground-analysis@1"
quickly = settings(fuzz, max_examples=AT_LENGTH or 12)
slowly = settings(fuzz, max_examples=AT_LENGTH // 2 or 5)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz")


def sound(*words, text=""):
    """Run a command. `text` is what it reads, whose own words it may repeat."""
    done = command(*words)
    assert done.code in (0, 1, 2)
    if done.code == 2:
        # Neither a name that is asked for on the command line nor a character that a font lacks has a place.
        assert "-->" in done.err or re.match(_UNPLACED[words[0] == "eval"], done.err), done.err
    elif "--json" in words:
        json.loads(done.out, parse_constant=pytest.fail)
    if done.code != 2 and not _NOT_A_NUMBER.search(text):
        pages = [each.read_text(encoding="utf-8") for each in words if getattr(each, "suffix", "") == ".md"]
        assert not _NOT_A_NUMBER.search("".join([done.out, *pages]))
    return done


def outputs(data, folder):
    """The documents are slow to write, so few inputs get one."""
    extensions = [".md", ".html"] * 8 + [".xlsx", ".xlsx", ".docx", ".pdf"] * bool(AT_LENGTH)
    return [
        "-o",
        folder / f"out{data.draw(st.sampled_from(extensions))}",
        *data.draw(st.sampled_from([[], ["--json"]])),
    ]


def typed(values):
    return [f"{key}={each if isinstance(each, str) else written(each)}" for key, each in values.items()]


def keys_of(kind):
    return sorted(set(re.findall(r'"([a-z_]+)": \{', json.dumps(json_schema(kind)))))


FORMULA_RULES = """
inputs: {x: , y: , a: {unit: deg}, t: {columns: {v: }}}
rules:
  f: {CITE, formula: x * y}
  r:
    CITE
    empirical: true
    BODY
"""
BODIES = [
    "formula: F",
    "formula: F",
    "formula: F\n    unit: deg",
    "formula: F\n    round: {figures: 3}",
    "formula: F\n    round: {to: 1e15, direction: up}",
    "check: {demand: F, capacity: y}",
    "cases: [{when: F, then: 1}, {otherwise: x}]",
    "bands: {of: x, rows: [{below: F, value: 1}, {from: F, value: 2}]}",
    "interpolate: {of: F, points: [[1e-300, -1e308], [1e300, 1e308]], scale: log}",
    "solve: {equation: r == y, between: [x, F]}",
    "solve: {equation: r == y, between: [x, 1e308], start: F}",
    "pick: {value: t.v, row: F}",
]
TOKENS = [
    *"xyf()(),=+-*/^<>'\".°×",
    "t.v",
    "**",
    "==",
    " ",
    " and ",
    "not ",
    "deg",
    "min",
    "sum",
    "given",
    "1",
    "e9",
    *ODD,
]


def try_formula(data, folder, text, body):
    rules = FORMULA_RULES.replace("BODY", body.replace("F", written(text)))
    path = small_standard(folder / "formula.yaml", rules)
    x, y, a, first, second = data.draw(st.tuples(*[numbers] * 5))
    values = f"x={x}", f"y={y}", f"a={a}", f"t=[{{v: {first}}}, {{v: {second}}}]"
    sound("eval", path, "r", *values, *outputs(data, folder), text=text)
    sound("check", path, text=text)


@quickly
@given(text=st.text(max_size=20) | st.lists(st.sampled_from(TOKENS), max_size=10).map("".join), data=st.data())
def test_any_text_as_a_formula(folder, text, data):
    try_formula(data, folder, text, BODIES[0])


@quickly
@given(text=formulas(["x", "y", "a", "t.v", "f"]), body=st.sampled_from(BODIES), data=st.data())
def test_formulas_on_extreme_values(folder, text, body, data):
    try_formula(data, folder, text, body)


@quickly
@given(declared=units | st.text(max_size=8), other=units, number=numbers, data=st.data())
def test_units(folder, declared, other, number, data):
    own, per = written(declared), written(other)
    rules = f"inputs: {{x: {{unit: {own}}}}}\nrules: {{r: {{CITE, formula: x, unit: {{like: x, per: {per}}}}}}}"
    path = small_standard(folder / "unit.yaml", rules)
    unit = data.draw(st.sampled_from([declared, other, declared.replace("km", "um"), declared.replace("um", "km")]))
    sound("eval", path, "r", f"x={number} {unit}", *outputs(data, folder), text=declared)
    sound("check", path, text=declared)


MORE_KINDS = """
format: 1
standard: kinds
edition: 1
sources: {book: {title: A book}}
inputs:
  kind: {one_of: {stress: Stress, angle: Angle}, default: stress}
  x: {symbol: bar(x)_k, unit: {by: kind, stress: kPa, angle: deg}, min: 0, below: most}
  most: {unit: {like: x}, optional: true}
  wall: {fields: {row: {integer: true}, wet: {type: flag, default: false}}}
  t: {rows_shown: 2, tabulate: graded, columns: {v: {unit: {like: x}}}}
rules:
  graded:
    cite: {source: book}
    unit: {like: x}
    bands: {of: t.v, by: wall.wet, rows: [{to: x, true: 0, false: t.v}, {above: x, value: x}]}
  taken:
    cite: {source: book}
    unit: {like: x}
    pick: {value: graded, row: wall.row}
    examples: {given: {x: 3, wall: {row: 2}, t: [{v: 1}, {v: 5}]}, expect: 3}
"""


def excerpts():
    """Each rule that has an example, in a file with only what it names."""
    texts = [path.read_text(encoding="utf-8") for path in sorted(STANDARDS.glob("*.yaml"))]
    for whole in map(loaded, [MORE_KINDS] * 5 + texts):
        entries = whole["inputs"] | whole["rules"]
        for name in (name for name, rule in whole["rules"].items() if "examples" in rule):
            kept, count = {name}, 0
            while count < (count := len(kept)):
                kept |= entries.keys() & re.findall(r"\w+", written([entries[each] for each in kept]))
            parts = {part: {k: v for k, v in whole[part].items() if k in kept} for part in ("inputs", "rules")}
            yield name, {key: whole[key] for key in _HEAD if key in whole} | parts


EXCERPTS, RULE_KEYS, PROJECT_KEYS = list(excerpts()), keys_of("rules"), keys_of("project")


@slowly
@given(excerpt=st.sampled_from(EXCERPTS), is_amendment=st.booleans(), data=st.data())
def test_rule_files(folder, excerpt, is_amendment, data):
    name, seed = excerpt
    names, old = [*seed["inputs"], *seed["rules"]], write(folder / "old.yaml", written(seed))
    values = data.draw(st.sampled_from(several(seed["rules"][name]["examples"]))).get("given", {})
    if is_amendment:
        head = {"format": "1", "standard": "new", "edition": "2", "extends": "old.yaml"}
        seed = head | {"rules": {name: seed["rules"][name]}}
    text = written(data.draw(damaged(seed, RULE_KEYS, names, data.draw(st.sampled_from([_HEAD] * 4 + [()])))))
    new = write(folder / "new.yaml", text)
    sound("check", new, text=text)
    if sound("show", new, "-o", folder / "out.html", text=text).code != 2:
        sound("eval", new, name, *typed(values), *outputs(data, folder), text=text)
        sound("diff", old, new, *outputs(data, folder), text=text)


@quickly
@given(
    st.lists(
        st.sampled_from([*SYNTAX, *"\n\n\t:-?,[]{}#|>\u3000：\ufeff\r", "\n  ", ": ", "- ", "a", "---"]), max_size=12
    )
)
def test_any_text_as_yaml(folder, pieces):
    (folder / "text.yaml").write_bytes("".join(["format: 1\n", *pieces]).encode())
    assert sound("run", folder / "text.yaml").code == 2


@cache
def shipped_examples():
    """Those that go through a numerical method."""
    rules = load_rules(GROUND)
    with_method = rules.resting_on(key for key, each in rules.names.items() if getattr(each.spec, "method", None))
    return [(key, json.loads(json.dumps(each.given))) for key, each in examples(rules) if key in with_method]


@slowly
@given(data=st.data())
def test_methods_on_damaged_values(folder, data):
    key, seed = data.draw(st.sampled_from(shipped_examples()))
    values = data.draw(damaged(seed, [*seed, "x"]))
    sound("eval", GROUND, key, *typed(values), *outputs(data, folder), text=written(values))


BEAM = """
format: 1
title: A beam
standard: beam.yaml
calculations:
  b:
    use: beam
    inputs: {I: 8356 cm4, S: 557 cm3, L: 6 m, lambda: 0.75, grade: S355, w: 12}
"""
MODEL = """
  safety:
    reliability:
      of: b
      margin: S * f_y - M
      random:
        w: {distribution: gumbel, bias: 1, cov: 0.3}
        steel: {times: f_y, distribution: lognormal, mean: 1.1, sd: 0.1}
"""
BARE = "format: 1\nstudies:\n  s:\n    "
PROJECTS = [
    BEAM + "    each: {light: {w: 10 kN/m}, heavy: {w: {ref: b.light.w}, lambda: 1.6}}",
    BEAM + "studies: {s: {solve: {of: b, greatest: w, from: 1, to: 50, step: 0.5}}}",
    BEAM
    + "studies: {s: {sweep: {rule: delta, inputs: {I: 1, L: 6}, over: {w: {from: 0, to: 9, points: 4}, E: [1, 2]}}}}",
    BEAM + "studies:" + MODEL + "      over: {L: [5, 6]}",
    BEAM
    + "studies:"
    + MODEL
    + "  c: {calibration: {reliability: safety, target: 3, factors: [gamma], step: 0.01, weights: [1, 2],"
    "design: {input: S, from: 1e-5, to: 0.01}, over: {L: [2, 3]}}}",
    BARE + "reliability: {margin: R - S, method: monte-carlo, samples: 500, seed: 1, random: {"
    "R: {distribution: uniform, lower: 1, upper: 5}, S: {distribution: exponential, mean: 1, at_most: 9}}}",
    BARE + "reliability: {margin: R - k * S, inputs: {k: 1}, method: importance-sampling, samples: 500, random: {"
    "R: {distribution: normal, mean: 9, sd: 1}, S: {distribution: pareto-maximum, threshold: 1, scale: 0.5, "
    "shape: 0.1, rate: 0.5, years: 50}}, correlations: [{between: [R, S], rho: 0.3}]}",
    BARE + "update: {unit: kN, samples: 2000, prior: {distribution: normal, mean: 9, sd: 3}, tests: [11, 12], sd: 1.5}",
    """
format: 1
standard: subgrade.yaml
calculations:
  p: {use: subgrade-reaction, inputs: {D: 1.2, EI: 2e6, layers: [{thickness: 3, N: 2}, {thickness: 20, N: 9}]}}
studies:
  s: {simulation: {of: p, rule: BH, samples: 20, rows: [2], draw: {layers.N: {distribution: normal, mean: 5, sd: 1}}}}
""",
    """
format: 1
standard: filter.yaml
calculations: {f: {use: filter, inputs: {dt: 0.1, delay: 0.2, record: [{a: 1}, {a: -3}, {a: 2}, {a: 0}]}}}
""",
]


@slowly
@given(seed=st.sampled_from(PROJECTS).map(loaded), in_rules=st.sampled_from([False, False, True]), data=st.data())
def test_projects(folder, seed, in_rules, data):
    """Either the project is damaged, or the standard that it runs on."""
    name, names, text = seed.get("standard", "beam.yaml"), ["w", "L", "S", "R", "M", "f", "D"], ""
    rules = loaded((STANDARDS / name).read_text(encoding="utf-8"))
    write(folder / name, written(rules))
    if in_rules and "standard" in seed:
        text = written(data.draw(damaged(rules, RULE_KEYS, [*rules["inputs"], *rules["rules"]], _HEAD)))
        write(folder / name, text)
    else:
        seed = data.draw(damaged(seed, PROJECT_KEYS, names, ("format",)))
    project = write(folder / "project.yaml", written(seed))
    done = sound("run", project, *outputs(data, folder), text=(text := text + written(seed)))
    if done.code != 2 and "calculations" in seed:
        sound("compare", project, "--old", STANDARDS / name, "--new", folder / name, *outputs(data, folder), text=text)


@pytest.mark.parametrize("seed", PROJECTS, ids=range(len(PROJECTS)))
def test_the_seeds_are_sound_projects(seed, tmp_path):
    project = write(tmp_path / "project.yaml", re.sub(r"(?<=standard: )", f"{STANDARDS.as_posix()}/", seed))
    assert command("run", project, "--json").code in (0, 1)
