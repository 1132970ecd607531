"""The script that mistypes the numbers of a standard."""

import pytest

import kijun
from helpers import small_standard, write
from mutate import main, mistyped

RULES = """
    inputs: {x: {label: Load 1}}
    rules:
      y:
        CITE
        note: 7 is no number of the rule.
        cases:
          - {when: x < 10, then: 0.85 * x}
          - {otherwise: 2.5}
        examples:
          - {given: {x: 9}, expect: 7.65}
"""
COVERED = RULES + "          - {given: {x: 10}, expect: 2.5}\n"


@pytest.fixture
def mutate(tmp_path, capsys):
    def run(rules, excuses=""):
        path = small_standard(tmp_path / "s.yaml", rules)
        text = path.read_text()
        status = main([str(path)], write(tmp_path / "excuses.yaml", excuses))
        assert path.read_text() == text
        return status, capsys.readouterr().out.replace(str(path.resolve()), "s.yaml").splitlines()

    return run


def test_a_slip_is_one_in_the_last_digit():
    assert [mistyped(each) for each in ("0.90", "2800", "0", "2.5e7")] == [
        ["0.91", "0.89"],
        ["2801", "2799"],
        ["1", "-1"],
        ["2.6e7", "2.4e7"],
    ]


def test_numbers_without_an_example_survive(mutate):
    assert mutate(RULES) == (
        1,
        [
            "s.yaml:12:20: s.y: 10 -> 11 in `x < 11`",
            "s.yaml:13:21: s.y: 2.5 -> 2.6 in `2.6`",
            "s.yaml:13:21: s.y: 2.5 -> 2.4 in `2.4`",
            "6 slips, 3 caught by an example, 3 survived",
        ],
    )


def test_covered_numbers_pass(mutate):
    assert mutate(COVERED) == (0, ["6 slips, 6 caught by an example"])


def test_an_excuse_covers_only_its_own_slip_and_must_be_needed(mutate):
    excuses = "small@1: [{in: s.y, slips: [x < 11, '2.6'], why: None.}]"
    status, lines = mutate(RULES, excuses)
    assert (status, lines[:-1]) == (1, ["s.yaml:13:21: s.y: 2.5 -> 2.4 in `2.4`"])
    assert mutate(RULES, excuses.replace("'2.6'", "'2.6', '2.4'"))[0] == 0
    status, lines = mutate(COVERED, excuses)
    assert (status, sum(line.endswith("excuses nothing") for line in lines)) == (1, 2)


def test_a_gap_between_bands_is_caught_by_the_check(mutate):
    rows = "[{below: 5, refuse: Low.}, {from: 5, refuse: High.}]"
    rules = f"inputs: {{x: }}\nrules: {{y: {{CITE, bands: {{of: x, rows: {rows}}}}}}}"
    assert mutate(rules) == (0, ["4 slips, 4 caught by kijun check"])


def test_an_example_that_already_fails_catches_nothing(mutate):
    with pytest.raises(kijun.InputError, match="an example of `y` fails"):
        mutate(RULES.replace("7.65", "7.56"))
