"""Past each limit on rule files and projects there is a located refusal, under caps on memory and time."""

import pytest
from caps import AT_LENGTH, SECONDS, capped

from helpers import STANDARDS, amendment, command, small_standard, write
from kijun import limits


def chain(path, length, rule, first="formula: x", inputs="x: {default: 1}"):
    """In `rule`, `@` is the rule before it and `$` is itself."""
    rules = [first, *(rule.replace("@", f"r{at}").replace("$", f"r{at + 1}") for at in range(length))]
    lines = "".join(f"  r{at}: {{CITE, {each}}}\n" for at, each in enumerate(rules))
    head = f"calculations: {{c: {{title: C, outputs: r{length}}}}}\ninputs: {{{inputs}}}\n"
    return small_standard(path, f"{head}rules:\n{lines}")


def listing(count, item):
    return ", ".join(item.replace("#", str(at)).replace("^", str(at - 1)) for at in range(1, count + 1))


def project(path, text, standard="beam.yaml"):
    return write(path, f"format: 1\nstandard: {standard}\n{text}")


def files(folder):
    bomb = "a0: &a0 [x, x]\n" + "".join(f"a{at + 1}: &a{at + 1} [*a{at}, *a{at}]\n" for at in range(40))
    for name, text, message in [
        ("size", "#" * (limits.LARGEST_YAML + 1), "larger than 4 MB"),
        ("brackets", "title: " + "[" * 100_000, "nested too deeply"),
        ("hidden-brackets", "title: " + '["]",' * 100_000, "nested too deeply"),
        ("dashes", "title:\n" + "- " * 100_000, "nested too deeply"),
        ("nested-aliases", "a0: &a0 x\nb: [" + listing(60, "&a# [*a^]") + "]", "nested too deeply"),
        ("aliases", bomb, "aliases written out"),
        ("long-aliases", f"a: &a {'x' * 100_000}\nb: [{listing(100, '*a')}]", "aliases written out"),
        ("faults", "title: {" + listing(5000, "en: #") + "}", "over 100 faults"),
    ]:
        yield name, ["run", project(folder / f"{name}.yaml", text)], message


def rule_files(folder):
    def one(name, *how, **more):
        return ["eval", chain(folder / f"{name}.yaml", *how, **more), f"r{how[0]}"]

    for name, formula, message in [
        ("formula-length", f"min({listing(2000, 'x')})", "over 5,000 characters"),
        ("formula-depth", "x" + " + x" * 100, "over 100 operations"),
        ("formula-brackets", "(" * 41 + "x" + ")" * 41, "nested over 40"),
        ("digits", "1." + "0" * 100, "too many digits"),
        ("exponent", "0e1000", "too many digits"),
    ]:
        yield name, one(name, 1, f"formula: '{formula}'"), message
    yield "unit", one("unit", 1, "formula: x, unit: km9*km8"), "may add up to 16"
    yield "unit-per", one("unit-per", 17, "formula: x, unit: {like: @, per: m}"), "may add up to 16"
    yield "like", one("like", 51, "formula: x, unit: {like: @}"), "like over 50"
    yield "typos", one("typos", 150, "formula: q@"), "over 100 faults"
    yield "call-depth", one("call-depth", 21, "formula: @(x=x + 1)"), "nested over 20 deep"
    yield "calls", one("calls", 19, "formula: @(x=x + 1) + @(x=x + 2)"), "over 20,000 trials"
    rows = one("rows", 12, "formula: sum(@(x=t.v + x))", inputs="x: {default: 1}, t: {columns: {v: }}")
    yield "rows", [*rows, f"t=[{listing(300, '{v: #}')}]"], "the rows of `t`, times"

    chain(folder / "deep0.yaml", 0, "")
    chain(folder / "wide0.yaml", 0, "")
    for at in range(51):
        deep = amendment(folder / f"deep{at + 1}.yaml", f"deep{at}.yaml")
    for at in range(40):
        wide = amendment(folder / f"wide{at + 1}.yaml", f"[wide{at}.yaml, wide{at}.yaml]")
    yield "extends-depth", ["show", deep], "over 50 editions deep"
    yield "extends-routes", ["show", wide], "over 200 editions"
    options = listing(10, "o#: {one_of: [a, b]}") + ", " + listing(10, "x#: {unit: {by: o#, a: m, b: mm}}")
    units = chain(folder / "units.yaml", 0, "", f"formula: 'min({listing(10, 'x#')})'", options)
    yield "unit-choices", ["check", units], "over 1,000 combinations"


def projects(folder):
    write(folder / "beam.yaml", (STANDARDS / "beam.yaml").read_text(encoding="utf-8"))
    beam = "calculations:\n  b:\n    use: beam\n    inputs: {I: 1, S: 1, L: 6, lambda: 1, grade: S355, w: 12}\n"
    sweep = "studies: {s: {sweep: {rule: M, over: {w: {from: 0, to: 1, points: %d}, L: {from: 1, to: 2, points: %d}}}}}"
    normal = "{distribution: normal, mean: 1, sd: 0.1}"
    model = f"studies:\n  r: {{reliability: {{of: b, margin: 99 - M, random: {{w: {normal}}}, %s}}}}\n"
    sampled = "method: monte-carlo, samples: "
    calibration = model % "seed: 1" + (
        "  c: {calibration: {reliability: r, target: 3, design: {input: S, from: 1, to: 2}, factors: [%s],"
        " over: {L: {from: 1, to: 2, points: %d}}}}"
    )
    simulation = f"studies: {{s: {{simulation: {{of: b, rule: M, draw: {{w: {normal}}}, samples: %s, rows: %d}}}}}}"
    for name, text, message in [
        ("cases", f"    each: {{{listing(10_001, 'c#: ')}}}", "may have 10,000 cases"),
        ("refs", f"    each: {{c0: , {listing(101, 'c#: {w: {ref: b.c^.w}}')}}}", "through over 100"),
        ("refs-forward", f"    each: {{{listing(102, 'c^: {w: {ref: b.c#.w}}')}, c102: }}", "through over 100"),
        ("sweep-range", sweep % (10**9, 2), "from 2 to 100000 points"),
        ("sweep-points", sweep % (1000, 101), "may have 100000 points"),
        ("sweep-curves", sweep % (2, 1001), "may have 1,000 curves"),
        ("sweep-names", f"studies: {{s: {{sweep: {{rule: M, over: {{{listing(11, 'x#: [1]')}}}}}}}}}", "at most 10 "),
        ("solve", "studies: {s: {solve: {of: b, least: w, from: 0, to: 1, step: 1e-300}}}", "at most 100000"),
        ("samples", model % (sampled + "1e11"), "from 2 to 10000000000"),
        ("samples-over", model % (sampled + "1e10, over: {L: [1, 2]}"), "times the points of `over`"),
        ("over", model % "over: {L: {from: 1, to: 2, points: 201}}", "up to 200 points"),
        (
            "variables",
            f"studies: {{r: {{reliability: {{margin: x1, random: {{{listing(201, 'x#: ' + normal)}}}}}}}}}",
            "at most 200 ",
        ),
        ("situations", calibration % ("gamma", 1001), "may have 1000 situations"),
        ("factors", calibration % (listing(51, "gamma"), 2), "may have 50 factors"),
        ("update", f"studies: {{u: {{update: {{prior: {normal}, tests: 1, sd: 1, samples: 1e8}}}}}}", "to 10000000,"),
        ("simulated-rows", simulation % (2, 10_001), "from 1 to 10000"),
        ("simulated-tests", simulation % (1e7, 101), "times all the `rows`"),
    ]:
        yield name, ["run", project(folder / f"{name}.yaml", beam + text)], message

    chain(folder / "long.yaml", 600, "formula: @")
    for name, text, message in [
        ("case-rules", f"calculations: {{c: {{use: c, each: {{{listing(2000, 'c#: ')}}}}}}}", "the cases, times"),
        (
            "study-values",
            "studies: {s: {sweep: {rule: r600, over: {x: {from: 0, to: 1, points: 90000}}}}}",
            "the points of this study, times",
        ),
    ]:
        yield name, ["run", project(folder / f"{name}.yaml", text, "long.yaml")], message


def methods(folder):
    def soils(count, top):
        return f"section={{base: 0, soils: [{listing(count, f'{{gamma: 18, c: 20, top: [{top}]}}')}]}}"

    slip, slope = ["eval", "ground-analysis@1", "slip.Fs"], "[0, 10], [20, 10], [30, 20], [60, 20]"
    yield "search", [*slip, soils(1, slope), "slice_count=10000"], "2,000,000 at a time"
    yield "soils", [*slip, soils(51, slope)], "may have 50 soils"
    yield "points", [*slip, soils(1, listing(1001, "[#, 9]"))], "1,000 points"
    record = "record=[{time: 0, acceleration: 0}, {time: 1, acceleration: 1}]"
    wave = ["eval", "ground-analysis@1", "response.peak_strain", record, "bedrock={Vs: 100, gamma: 20}"]
    layer = "{thickness: 1, gamma: 20, Vs: 100, curve: linear}"
    yield "fft", [*wave, f"layers=[{layer}]", "quiet_time=1e9"], "4,000,000 samples"
    yield "waves", [*wave, f"layers=[{listing(300, layer)}]", "quiet_time=1e5"], "the layers, times the samples"
    wave[1] = amendment(folder / "rounds.yaml", wave[1], "inputs: {most_rounds: {max: 1e9, default: 1e9}}")
    yield "rounds", [*wave, f"layers=[{layer}]"], "10,000 rounds"


def slow_ones(folder):
    """Each takes seconds to reach its limit."""
    yield "values", ["run", project(folder / "values.yaml", f"title: [{'1,' * 1_000_001}]")], "1,000,000 values"
    solves = chain(folder / "solves.yaml", 6, "solve: {equation: $^3 == @(x=x + $), between: [0.1, 9]}")
    yield "solves", ["eval", solves, "r6"], "over 20,000 trials"
    rules = listing(18, "r#: {CITE, solve: {equation: 'r# == min(ALL)', between: [0, 1]}}")
    knot = small_standard(folder / "knot.yaml", f"rules: {{{rules.replace('ALL', listing(18, 'r#'))}}}")
    yield "routes", ["show", knot], "over 100,000 ways"
    old = chain(folder / "old.yaml", 1500, "formula: @ + 1")
    new = amendment(folder / "new.yaml", old.name, f"rules: {{{listing(1500, 'r#: {CITE, formula: r^ + 2}')}}}")
    path = project(folder / "one.yaml", "calculations: {c: {use: c}}", old.name)
    yield "mixtures", ["compare", path, "--old", old, "--new", new], "too many rules differ"
    calls = amendment(
        folder / "steps.yaml", old.name, f"rules: {{y: {{CITE, formula: 'min({listing(340, 'r1500(x=#)')})'}}}}"
    )
    yield "steps", ["eval", calls, "y"], "500,000 steps"
    names = chain(folder / "names.yaml", 1, "formula: x", inputs=listing(20_001, "x#: "))
    yield "names", ["show", names], "may have 20,000 rules"


def test_past_each_limit_there_is_a_located_refusal(tmp_path):
    cases = [*files(tmp_path), *rule_files(tmp_path), *projects(tmp_path), *methods(tmp_path)]
    cases += slow_ones(tmp_path) if AT_LENGTH else ()
    wrong, results = {}, capped(*(words for _, words, _ in cases), seconds=SECONDS * (4 if AT_LENGTH else 1))
    for (name, words, message), done in zip(cases, results, strict=True):
        code, text = (1, done.out) if words[0] == "check" else (2, done.err)
        if done.code != code or message not in text or "-->" not in text:
            wrong[name] = done.code, text[:300]
    assert not wrong


def test_a_chain_of_5000_rules_runs(tmp_path):
    chain(tmp_path / "long.yaml", 5000, "formula: @ + 1")
    done = command("run", project(tmp_path / "p.yaml", "calculations: {c: {use: c}}", "long.yaml"), "--json")
    assert done.values["c.r5000"] == 5001


def test_what_is_shared_is_followed_once(tmp_path):
    """Each of these would take 2^60 steps if every route were followed."""
    doubling = chain(tmp_path / "old.yaml", 60, "formula: @ + @, require: @ > 0", "value: 1", "")
    assert command("check", doubling).code == 0
    chain(tmp_path / "old.yaml", 1, "formula: @ + (x + y) / 2", "value: 1", "x: , y: ")
    new = amendment(tmp_path / "new.yaml", "old.yaml", "rules: {r0: {CITE, value: 2}}")
    cases = listing(60, "c#: {x: {ref: c.c^.r1}, y: {ref: c.c^.r1}}")
    path = project(tmp_path / "p.yaml", f"calculations: {{c: {{use: c, each: {{c0: {{x: 1, y: 1}}, {cases}}}}}}}", new)
    changes = command("compare", path, "--old", tmp_path / "old.yaml", "--new", new, "--json").json["changes"]
    assert changes["c.c60.r1"]["causes"] == {"r0": pytest.approx(61)}
