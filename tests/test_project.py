"""Project files: units, CSV tests, references and other standards."""

import pytest

import kijun
from helpers import command, page, small_standard, write

TESTS = "depth,value\n1,10\n2,20\n3,60\n"


@pytest.fixture
def run(tmp_path):
    def run(tests="tests.csv", csv=TESTS, more=""):
        (tmp_path / "tests.csv").write_bytes(csv if isinstance(csv, bytes) else csv.encode())
        inputs = f"{{parameter: cu, side: balanced, model: uniform, tests: {tests}, {more}}}"
        text = (
            f"format: 1\nstandard: jp-port@2007\ncalculations: {{a: {{use: characteristic-value, inputs: {inputs}}}}}"
        )
        return kijun.run(write(tmp_path / "project.yaml", text))

    return run


@pytest.mark.parametrize(
    ("tests", "csv"),
    [
        ("tests.csv", TESTS),
        ("tests.csv", TESTS.replace("\n", "\r\n").encode("utf-8-sig")),
        ("tests.csv", TESTS.encode("utf-16")),
        ("tests.csv", '"Depth","note","Value",\n\n 1 ,"a, b",10,\n,,\n２,"two\nlines",20\n3,,6e1'),
        ("tests.csv", "depth [cm],value (MPa)\n100,0.01\n200,0.02\n300,0.06\n"),
        ("{file: tests.csv, depth: 深度, value: cu_MPa}", "深度（m）,cu_MPa\n1,0.01\n2,0.02\n3,0.06\n"),
        ("tests.csv", "depth_m,value_MPa\n1,0.01\n2,0.02\n3,0.06\n"),
        ("{file: tests.csv, unit: MPa}", "depth,value (UU)\n1,0.01\n2,0.02\n3,0.06\n"),
        ("{file: tests.csv, unit: MPa}", "depth,value\n1,0.01\n2,0.02\n3,60 kN/㎡\n"),
        ("{file: tests.csv, unit: {depth: mm}}", "depth,value\n1000,10\n2000,20\n3000,60\n"),
        ("{file: tests.csv, where: {hole: [A, C]}}", "hole,depth,value\nA,1,10\nB,9,x\nA,2,20\nC,3,60\n"),
        ("{file: tests.csv, exclude: [{row: 5, reason: cracked}]}", TESTS + "4,ND\n"),
        ("[{depth: 1, value: 10}, {depth: 200 cm, value: 20 kPa}, {depth: 3, value: 0.06 N/mm2}]", ""),
    ],
)
def test_one_table_in_each_form(run, tests, csv):
    result = run(tests, csv)
    assert result["a.tests.depth"] == [1, 2, 3]
    assert result["a.characteristic"] == pytest.approx(30)


@pytest.mark.parametrize(
    ("typed", "kilopascals"),
    [
        ("1 kgf/cm2", 98.0665),
        ("1 tf/m²", 9.80665),
        ("1 MN/m^2", 1000),
        ("1 bar", 100),
        ("1 psi", 6.894757),
        ("1 ksf", 47.88026),
    ],
)
def test_units_of_stress(port, typed, kilopascals):
    assert port.evaluate("m", {"cu": typed, "pc": 1})["m"] == pytest.approx(kilopascals)


@pytest.mark.parametrize(
    "typed", ["1,5 m", "1 500", "10²", "2 gal", "3 M", "1 kNm", "1 m/", "1 m2", "nan", "1e999", "1_0"]
)
def test_a_doubtful_length_is_an_error(port, typed):
    with pytest.raises(kijun.InputError):
        port.evaluate("thickness", {"top": 0, "bottom": typed})


@pytest.mark.parametrize(
    "heading",
    ["qu_kgf_cm2", "qu_N_mm2", "qu (ton/ft2)", "quMPa", "qu/MPa", "qu-MPa", "qu (x10-3 MPa)"],
)
def test_a_unit_in_a_heading_is_never_passed_over(run, heading):
    with pytest.raises(kijun.InputError, match=r"(?s)heading.*tests\.csv:1:7"):
        run(f"{{file: tests.csv, value: '{heading}'}}", f"depth,{heading}\n1,2\n2,3\n")


@pytest.mark.parametrize(
    ("tests", "csv", "message"),
    [
        ("{file: tests.csv, unit: MPa}", "depth,value (x10-3 MPa)\n1,2\n", "multiplier"),
        ("{file: tests.csv, unit: MPa}", "depth,value (kPa)\n1,2\n", "another unit"),
        ("{file: tests.csv, where: {hole: [A, B-2]}}", "hole,depth,value\nA,1,2\nB2,1,2\n", "did you mean `B2`"),
        ("tests.csv", 'depth,value,note\n1,10,"\n2,12,b\n3,13,"\n4,11,d\n', "takes in the rows below"),
        ("tests.csv", "depth,value,value\n1,2,3\n", "two columns"),
        ("tests.csv", "depth,value\n", "no rows of data"),
    ],
)
def test_a_doubtful_table_is_an_error(run, tests, csv, message):
    with pytest.raises(kijun.InputError, match=message):
        run(tests, csv)


def test_an_inverted_layer_is_an_error_and_an_empty_one_is_refused(run):
    with pytest.raises(kijun.InputError, match="`bottom` must be greater than `top`, and is 1 against 5"):
        run(more="top: 5, bottom: 1")
    assert [(each.path, each.message) for each in run(more="top: 5").refusals] == [
        ("a.tests", "No test lies in the layer.")
    ]


def test_a_layer_holds_its_top_and_not_its_bottom(run):
    assert run(more="top: 2000 mm, bottom: 3")["a.tests.value"] == [20]


def test_an_excluded_test_and_its_reason_are_on_the_sheet(run, tmp_path):
    sheet = page(run("{file: tests.csv, exclude: [{row: 4, reason: shell fragment}]}"), tmp_path)
    assert "Row 4 of tests.csv: shell fragment" in sheet.find("section")[0].text
    assert "Row 4 (depth 3, value 60): shell fragment" in sheet.text


def test_a_given_rule_and_an_unneeded_input_are_marked(run, tmp_path):
    result = run(more="estimate: 25, cov: 0.2")
    assert result["a.characteristic"] == 25
    sheet = page(result, tmp_path)
    assert "Estimate: 25 kN/m², in place of the standard's rule." in sheet.find("section")[0].text
    assert "Given, but not needed: model, cov." in sheet.text


def test_a_ref_converts_its_unit_and_may_stand_in_a_row(tmp_path):
    small_standard(
        tmp_path / "s.yaml",
        """
        calculations: {total: {title: Total, outputs: total}}
        inputs: {parts: {columns: {length: {unit: mm}}}}
        rules:
          total: {formula: sum(parts.length) / 1000, unit: m, CITE}
          double: {formula: 2 * total, unit: m, CITE}
        """,
    )
    write(
        tmp_path / "project.yaml",
        """
        format: 1
        standard: s.yaml
        calculations:
          second: {use: total, inputs: {parts: [{length: {ref: first.double}}, {length: 500}]}}
          first: {use: total, inputs: {parts: [{length: 1500}]}}
        """,
    )
    result = kijun.run(tmp_path)
    assert (result["second.total"], result["first.double"]) == (3.5, 3)


def test_another_standard_with_other_inputs(tmp_path):
    write(
        tmp_path / "project.yaml",
        """
        format: 1
        standard: jp-port@2007
        calculations:
          a:
            use: characteristic-value
            inputs: {parameter: cu, side: resistance, estimate: 10, cov: 0.3, n: 10, from_sounding: false}
            inputs_for: {soil-profile@2009: {correction: 0.5}, jp-port@2070: {side: action}}
          b: {use: friction-angle, inputs: {N: 9, sigma_v: 30}}
        """,
    )
    assert kijun.run(tmp_path)["a.characteristic"] == 8.5
    done = command("run", tmp_path, "--standard", "soil-profile@2009", "--json")
    assert done.values["a.characteristic"] == 5
    assert done.json["unused"] == ["a.cov", "a.n", "a.inputs_for.jp-port@2070", "a.from_sounding"]
    assert done.json["values"]["b.phi_N"]["standard"] == "jp-port@2007"
