"""Strategies that write formulas, units and damaged YAML."""

import json
import re
from copy import deepcopy

from hypothesis import strategies as st

from kijun.faults import Faults, Source
from kijun.formula.functions import FUNCTIONS, REDUCTIONS
from kijun.located import parse_yaml

EXTREMES = [
    *(
        "0",
        "1",
        "2",
        "0.5",
        "3",
        "90",
        "1e6",
        "1e15",
        "1e30",
        "1e99",
        "1e154",
        "1e200",
        "1e308",
        "1.7976931348623157e308",
    ),
    *("1e-9", "1e-30", "1e-99", "1e-200", "1e-308", "5e-324", "1e-999", "0e999999999999999999999", "9" * 40, "１２"),
]
ODD = [
    *("0." + "0" * 5000 + "1", "1." + "0" * 5000, "1e" + "0" * 4500),
    *(
        "",
        " ",
        "true",
        "nan",
        "inf",
        "1e999",
        "1,5",
        "1 m",
        "3 deg",
        "1e308 km",
        "50 %",
        "-",
        ".",
        "a.b",
        "..",
        "/",
        "?.?",
    ),
    *(
        "φ",
        "ｘ",
        "²",
        "٣",
        "\u202e",
        "\u0301",
        "\u2028",
        "\ufffe",
        "😀",
        "℘",
        "x" * 300,
        "a\nb",
        "{0}",
        "{{ x }}",
        "$x^$",
    ),
    *("<b>&", "\\", "_", "a_", "_a^", "bar(", "bar()", "=1+1", "[b]", "#x", "%s", "otherwise", "pi", "a@b", "x(x=x)"),
]
SYNTAX = [
    *("!!python/name:os.system", "!x 1", "!!binary aGk=", "!!set {a}", "!!str {a: 1}", "!!map x", "! 1", "&a 1", "*a"),
    *(
        "&b [*b]",
        "&c {<<: *c}",
        "{<<: {a: 1}}",
        "{<<: 1}",
        "{? [a]: 1}",
        "{: 1}",
        "~",
        "[]",
        "{}",
        "[[]]",
        "[~]",
        "{a: ~}",
    ),
    *(
        ".nan",
        ".inf",
        "0x10",
        "2020-13-45",
        "=",
        '"\\U99999999"',
        '"\\ud800"',
        "'",
        "[",
        "%YAML 9.9",
        "{ref: a.b}",
        "{ref: []}",
    ),
]
_UNIT_PARTS = [
    "m",
    "km",
    "um",
    "kN",
    "GPa",
    "kg",
    "s",
    "year",
    "deg",
    "rad",
    "°",
    "%",
    "gal",
    "in",
    "1",
    "μm",
    "㎡",
    "度",
    "x",
]
_UNIT_SIGNS = ["", "*", "*", "/", "/", " ", ".", "·", "2*", "^9*", "^-9*", "9/", "⁻¹", "**", "0", "(", ")", "-", "∕"]


class Verbatim(str):
    """YAML that is written as it is."""


numbers = st.builds(str.__add__, st.sampled_from(["", "", "-"]), st.sampled_from(EXTREMES))
units = st.builds(
    lambda parts, times, last: "".join(map("".join, parts)) * times + last,
    st.lists(st.tuples(st.sampled_from(_UNIT_PARTS), st.sampled_from(_UNIT_SIGNS)), max_size=3),
    st.sampled_from([1, 1, 1, 2, 12, 300]),
    st.sampled_from(_UNIT_PARTS),
)


def formulas(names):
    """Well formed, and mostly of the right kinds."""
    name, one_of = st.sampled_from(names), lambda *texts: st.sampled_from(texts)

    def larger(part):
        return st.one_of(
            st.builds("({} {} {})".format, part, one_of(*"+-*/^"), part),
            st.builds("{} {} {}".format, part, one_of(*"+-*/^"), part),
            st.builds("{}({})".format, one_of("-", *(k for k, f in FUNCTIONS.items() if f.arity == 1)), part),
            st.builds("{}({}, {})".format, one_of(*(k for k, f in FUNCTIONS.items() if f.arity != 1)), part, part),
            st.builds("{}({} * {})".format, one_of(*REDUCTIONS), name, part),
            st.builds("{}({}={})".format, name, name, part),
        )

    value = st.recursive(name | name | numbers | one_of("pi", "30 deg", "1e308 rad"), larger, max_leaves=5)
    test = st.builds("{} {} {}".format, value, one_of("<", ">=", "==", "!="), value) | name.map("given({})".format)
    return st.one_of(value, value, value, test, st.builds("{} {} {}".format, test, one_of("and", "or not"), test))


def loaded(text):
    """As plain lists, dictionaries and texts."""
    return json.loads(json.dumps(parse_yaml(Source("", text), Faults())))


def written(value):
    if isinstance(value, dict):
        return "{" + ",\n ".join(f"{written(key)}: {written(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(written, value)) + "]"
    return value if isinstance(value, Verbatim) else json.dumps(value, ensure_ascii=False)


def _slots(value):
    for key in list(value) if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        yield value, key
        yield from _slots(value[key])


@st.composite
def damaged(draw, seed, keys, names=("x",), spared=()):
    """A document with a few changes, most of which leave it well formed. `keys` are those that may be added."""
    data = deepcopy({key: each for key, each in seed.items() if key not in spared})
    for _ in range(draw(st.sampled_from([1, 1, 1, 2, 3]))):
        if not (slots := list(_slots(data))):
            break
        kind = draw(st.sampled_from(["number"] * 6 + ["formula", "borrow", "add", "odd", "drop"] * 2 + ["rest"] * 3))
        if kind in ("number", "formula"):
            pattern = r"-?\d" if kind == "number" else r"[\w.(]+ [-+*/<>=]|\d"
            slots = [(at, key) for at, key in slots if isinstance(at[key], str) and re.match(pattern, at[key])] or slots
        at, key = draw(st.sampled_from(slots))
        borrowed = st.sampled_from([own[each] for own, each in _slots(seed)]).map(deepcopy)
        values = {"number": numbers, "formula": formulas(names), "borrow": borrowed, "odd": st.sampled_from(ODD)}
        if kind in values:
            at[key] = draw(values[kind])
        elif kind == "drop":
            del at[key]
        elif isinstance(at, list):
            at.insert(key, draw(st.just(deepcopy(at[key])) | borrowed))
        elif kind == "add":
            at[draw(st.sampled_from(keys))] = draw(st.one_of(*values.values(), units, st.sampled_from(names)))
        else:
            at |= draw(
                st.one_of(
                    st.sampled_from(SYNTAX).map(lambda text, key=key: {key: Verbatim(text)}),
                    st.sampled_from([{key: [at[key]]}, {key: {"a": at[key]}}, {Verbatim(f"{written(key)} "): "1"}]),
                    st.sampled_from([*ODD, *keys, *names, "<<"]).map(lambda new, own=at[key]: {new: deepcopy(own)}),
                )
            )
    return {key: seed[key] for key in spared if key in seed} | data
