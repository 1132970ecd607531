"""`kijun check` and `kijun new amendment`. Each kind of fault has a file in `bad/`."""

import pytest

from helpers import STANDARDS, amendment, command, small_standard
from kijun.checking.check import check_standard
from kijun.rules.catalogue import installed


@pytest.mark.parametrize("name", installed())
def test_a_shipped_standard_has_no_fault_and_no_row_without_an_example(name):
    findings = check_standard(name)
    assert (findings.name, findings.faults, findings.unreached) == (name, [], [])


def test_rows_without_an_example_are_reported_and_are_no_fault():
    done = command("check", STANDARDS / "beam.yaml", STANDARDS / "subgrade.yaml")
    assert done.code == 0
    assert done.out.count("note: no example reaches this row of `f_y`") == 2
    assert "test-subgrade@1: no faults, 2 examples run\n" in done.out


def test_changed_examples_are_listed_and_are_no_fault(tmp_path):
    done = command("check", amendment(tmp_path / "a.yaml", "jp-port@2007", "rules: {b2: {value: 0.5, CITE}}"))
    assert done.code == 0
    assert "`b2(n=8, side=resistance)` was 0.9375, and is now 0.5" in done.out
    assert "`correction(cov=0.349, n=16, side=resistance)` was 0.85, and is now 0.425" in done.out
    assert "`b1(" not in done.out


def test_an_amendment_can_break_the_dimensions_of_an_inherited_rule(tmp_path):
    done = command("check", amendment(tmp_path / "a.yaml", "jp-port@2007", "inputs: {pc: {unit: MPa}}"))
    assert done.code == 1
    assert "scales disagree: `cu / pc`" in done.out


def test_an_unknown_standard_is_wrong_input_and_lists_what_exists():
    done = command("check", "jp-port@2018")
    assert done.code == 2
    assert all(name in done.err for name in installed())


@pytest.mark.parametrize("path", ["office.yaml", "drafts/港湾 2027"])
@pytest.mark.parametrize("parent", ["en1997@2004", STANDARDS / "subgrade.yaml"])
def test_a_new_amendment_passes_and_changes_nothing(path, parent, tmp_path):
    assert command("new", "amendment", tmp_path / path, "--extends", parent).code == 0
    assert command("check", tmp_path / path).code == 0
    assert "No rule differs." in command("diff", parent, tmp_path / path).out
    assert command("new", "amendment", tmp_path / path).code == 2


@pytest.mark.parametrize(
    "rules",
    [
        "d: {formula: a - 2, above: 0, CITE}, y: {cases: [{when: d < 0, then: 1}, {otherwise: 2}], CITE}",
        "y: {cases: [{when: r < 30 deg, then: 1}, {when: r < 1, then: 2}, {otherwise: 3}], CITE}",
        "y: {formula: sqrt(L^2 + (t / 1000)^2), unit: m, CITE}",
        "y: {require: a < 1 or a >= 2, bands: {of: a, rows: [{below: 1, value: 1}, {from: 2, value: 2}]}, CITE}",
    ],
)
def test_no_false_alarm(rules, tmp_path):
    text = f"inputs: {{a: , r: {{unit: rad}}, L: {{unit: m}}, t: {{unit: mm}}}}\nrules: {{{rules}}}"
    faults = check_standard(str(small_standard(tmp_path / "s.yaml", text))).faults
    assert [fault.message for fault in faults if not fault.message.startswith("nothing uses")] == []


def test_a_new_amendment_extends_the_port_standard_by_default(tmp_path):
    assert command("new", "amendment", tmp_path / "a.yaml").code == 0
    assert 'extends: "jp-port@2007"' in (tmp_path / "a.yaml").read_text(encoding="utf-8")


def test_a_rule_with_too_many_combinations_is_named_as_unchecked(tmp_path):
    flags = [f"f{at}" for at in range(16)]
    inputs = ", ".join(f"{name}: {{type: flag}}" for name in flags)
    rules = f"inputs: {{{inputs}}}\nrules: {{y: {{cases: [{{when: {' or '.join(flags)}, then: 1}}], CITE}}}}"
    assert "`y` is not checked for gaps" in command("check", small_standard(tmp_path / "s.yaml", rules)).out
