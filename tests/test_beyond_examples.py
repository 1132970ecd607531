"""The numbers of the shipped standards that no example can reach. `mutate.py` also runs these tests."""

from pathlib import Path

from kijun.evaluate.inputs import Inputs
from kijun.evaluate.request import by_key, request
from kijun.evaluate.session import Session
from kijun.formula.tree import Number
from kijun.rules.catalogue import installed
from kijun.rules.load import load_rules

# Any other limit on a given value only fixes its sign.
LIMITS = {
    "< 90": ["footing.phi", "response.layers.phi", "slip.section.phi"],  # An angle with a tangent
    "< 0.5": [
        *("response.layers.h_min", "response.layers.h_max", "response.bedrock.h"),  # 1 - 4h² is under a root
        "seismic.nu",  # 1 - 2ν divides
    ],
    "<= 1": ["slip.section.area_ratio", "seismic.area_ratio", "slip.section.consolidation", "factors.sensitivity"],
    "< 1": ["characteristic.confidence", "extremes.exceedance"],  # A probability with a quantile
    ">= 0.5": ["characteristic.confidence"],  # Less would move a value to the unsafe side
    ">= 1": [
        *("characteristic.n", "averaging.n", "pile.piles.count", "response.most_rounds"),  # Counts
        "slip.section.stress_ratio",  # Piles are stiffer than the clay between them
    ],
    ">= 5": ["slip.slice_count"],
    "<= 10000": ["slip.slice_count", "response.most_rounds"],
}


def is_output(rules, calculation, name, **given):
    offer = rules.offer(calculation)
    (output,) = [each for each in offer.spec.outputs if each.rule.name == name]
    session = Session(Inputs(rules, by_key(rules, given, [offer.chapter]), Path()))
    return session.holds(output.when, rules.keys[output.rule])


def test_limits_on_given_values(rules):
    found = {
        (key, f"{sign} {limit.digits}")
        for key, each in rules.names.items()
        for sign, _, limit in each.spec.limits()
        if isinstance(limit, Number) and limit.value
    }
    assert found == {(key, limit) for limit, keys in LIMITS.items() for key in keys if key in rules.names}


def test_a_footing_is_checked_without_variable_loads_if_a_permanent_one_is_not_central(rules):
    assert not is_output(rules, "spread-footing", "utilisation_permanent", G=100, H_Q=5, M_Q=5)
    for load in ("H_G", "HL_G", "M_G", "ML_G"):
        assert is_output(rules, "spread-footing", "utilisation_permanent", **{load: -0.5})


def test_the_confidence_limit_is_shown_from_two_tests(rules):
    for count in (1, 2):
        given = {"parameter": "cu", "side": "action", "tests": [{"depth": 1, "value": 5}] * count}
        assert is_output(rules, "characteristic-value", "factor_95", **given) == (count == 2)


def test_two_scattered_tests_are_warned_of_twice(rules):
    assert len(request(rules, ["correction"], {"side": "action", "n": 2, "cov": 0.2}).trace().warnings) == 2


TESTS = {
    test_limits_on_given_values: list(installed()),
    test_a_footing_is_checked_without_variable_loads_if_a_permanent_one_is_not_central: ["en1997@2004"],
    test_the_confidence_limit_is_shown_from_two_tests: ["soil-profile@2009"],
    test_two_scattered_tests_are_warned_of_twice: ["jp-port@1999"],
}


def pytest_generate_tests(metafunc):
    names = TESTS[metafunc.function]
    metafunc.parametrize("rules", [load_rules(name) for name in names], ids=names)
