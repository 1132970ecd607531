"""What a sheet shows, in HTML and Markdown."""

import hashlib
import json
import re
from string import Formatter

import pytest
from markdown_it import MarkdownIt

import kijun
from helpers import KOBE, ROOT, STANDARDS, THREE_FIELDS, command, dead_links, page, parse_html, small_standard, write
from kijun.evaluate.examples import example_request, examples
from kijun.formats.templates import render
from kijun.language import wording
from kijun.project.run import run_request
from kijun.report.sheet import sheet
from kijun.rules.load import load_rules


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("project", [KOBE, THREE_FIELDS])
def test_every_link_leads_somewhere_and_every_value_has_a_step(project, lang, tmp_path):
    result = kijun.run(project)
    html = page(result, tmp_path, lang)
    assert not dead_links(html)
    assert set(result) <= {each.attrs.get("id") for each in html.walk()}


def test_every_feature_of_the_language_can_be_printed():
    rules = load_rules(str(STANDARDS / "language.yaml"))
    for key, example in examples(rules):
        html = parse_html(render(sheet(run_request(example_request(rules, key, example)), "en"), "sheet.html.j2"))
        assert not dead_links(html)
        assert ("The standard refuses a value." in html.text) == bool(example.refused)
        assert not re.search(r"\b(nan|None|inf)\b", html.find("main")[0].text), key


def test_the_kobe_sheet(kobe_sheet):
    html = parse_html(kobe_sheet.read_text(encoding="utf-8"))
    assert "43.87 kN/m²" in html.find("section")[0].text
    assert "is not in the source" in html.find("section")[0].text
    b1 = html.by_id("cu.lower.b1")
    assert [row.attrs.get("class") for row in b1.find("tbody")[0].find("tr")] == [None, "taken", *[None] * 4]
    assert b1.find("cite")[0].text == "[1] Table 1"
    assert "=1−0.5n=1−0.58=0.9375 for n<nenough (8<10)" in html.by_id("cu.lower.b2").text
    assert "8 of 34 are used" in html.by_id("cu.lower.tests").text
    assert {"Tests", "Estimate", "Characteristic value", "95% confidence limit", "upper", "lower"} <= {
        text.text for text in html.find("svg")[0].find("text")
    }
    last = html.find("section")[-1].text
    assert "not from its official text" in html.find("section")[0].text
    assert all(hashlib.sha256(file.read_bytes()).hexdigest() in last for file in KOBE.iterdir())
    assert not html.find("script")


@pytest.mark.parametrize(
    ("cov", "shown"), [(0.09996, "0.09996"), (0.0999996, "0.0999996"), (0.1, "0.1"), (0.1234567, "0.1235")]
)
def test_a_value_never_seems_to_lie_across_an_edge(standard, tmp_path, cov, shown):
    rules = """
        inputs: {x: }
        rules:
          v: {formula: x / 3, CITE}
          y: {bands: {of: v, rows: [{below: 0.1, value: 1}, {from: 0.1, value: 2}]}, CITE}
        """
    html = page(standard(rules).evaluate("y", {"x": 3 * cov}), tmp_path)
    assert html.by_id("v").text.endswith(f"={shown}")
    assert f"({shown}" in html.by_id("y").text


def test_a_failing_check_never_shows_a_utilisation_of_one(standard, tmp_path):
    result = standard("inputs: {x: }\nrules: {y: {check: {demand: x, capacity: 3}, CITE}}").evaluate(
        "y", {"x": 3.00003}
    )
    assert "=1.00001 fails" in page(result, tmp_path).by_id("y").text


def test_rounding_a_check_does_not_change_its_verdict(standard, tmp_path):
    rules = standard("inputs: {x: }\nrules: {y: {check: {demand: x, capacity: 1}, round: 2, CITE}}")
    result = rules.evaluate("y", {"x": 1.004})
    assert (result["y"], result.status) == (1, "fails")
    assert page(result, tmp_path).by_id("y").text.endswith("=1.00 fails")
    assert list(rules.evaluate("y", {"x": [1.004, 0.996]}).checks["y"].holds) == [False, True]


def test_a_check_on_angles_converts_its_sides(standard, tmp_path):
    rules = standard(
        """
        inputs: {t: {unit: rad}}
        rules: {y: {check: {demand: t, capacity: 40}, unit: deg, CITE}, z: {formula: 2 * y, CITE}}
        """
    )
    result = rules.evaluate("z", {"t": 0.5})
    assert (result.checks["y"].demand, result["z"]) == pytest.approx((28.647890, 1.4323945))
    assert "=t=0.5 rad=28.648°" in page(result, tmp_path).by_id("y").text
    assert rules.evaluate("y", {"t": [0.5]}).checks["y"].demand == pytest.approx([28.647890])


def test_digits_before_rounding_round_the_same_way(standard, tmp_path):
    result = standard("inputs: {x: }\nrules: {y: {formula: x / 2, round: 2, CITE}}").evaluate("y", {"x": 5.34992})
    assert "=2.67496 Rounded to a multiple of 0.01. y =2.67" in page(result, tmp_path).by_id("y").text


@pytest.mark.parametrize(
    "text",
    [
        "<script>alert(1)</script>",
        "{{ 7*7 }} {% raw %}",
        "$x$ *a* _b_ `c` | [d](e) &amp; \\",
        "</title></svg><b>",
        "# 髙﨑①",
    ],
)
def test_users_text_stays_text(text, tmp_path):
    quoted = json.dumps(text, ensure_ascii=False)
    small_standard(
        tmp_path / "s.yaml",
        """
        title: TEXT
        calculations:
          c:
            title: TEXT
            outputs: y
            figures: {title: TEXT, x: {label: TEXT}, y: {label: y}, series: [{label: TEXT, x: t.a, y: t.a}]}
        inputs: {t: {label: TEXT, columns: {a: {label: TEXT}}}}
        rules:
          y: {label: TEXT, note: TEXT, formula: sum(t.a), warn: {when: y > 0, message: TEXT}, CITE}
        """.replace("TEXT", quoted),
    )
    write(tmp_path / "t.csv", "a\n1\n2\n3\n")
    entry = "{use: c, each: {TEXT: , b: }, inputs: {t: {file: t.csv, exclude: {row: 2, reason: TEXT}}}}"
    project = f"format: 1\nstandard: s.yaml\ntitle: TEXT\nclient: TEXT\nnote: TEXT\ncalculations: {{c: {entry}}}"
    write(tmp_path / "project.yaml", project.replace("TEXT", quoted))
    done = command("run", tmp_path, "-o", tmp_path / "out.html", "-o", tmp_path / "out.md")
    assert done.out.splitlines()[:1] == [text], done.err
    html = parse_html((tmp_path / "out.html").read_text(encoding="utf-8"))
    assert html.find("title")[0].text == text
    assert [each.text for each in html.find("text")].count(text) == 3
    markdown = parse_html(MarkdownIt().enable("table").render((tmp_path / "out.md").read_text(encoding="utf-8")))
    for shown in (html, markdown):
        assert shown.find("h1")[0].text == text
        assert f"Row 2 (a 1): {text}" in shown.text
        assert text in [cell.text for cell in shown.find("td")]
        assert not [each for each in shown.walk() if each.tag in ("script", "b", "em")]
        assert all(link.attrs.get("href", "#").startswith("#") for link in shown.find("a"))


def test_markdown_has_the_results_and_the_working(kobe, tmp_path):
    kobe.save(tmp_path / "kobe.md")
    text = (tmp_path / "kobe.md").read_text(encoding="utf-8")
    assert r"$b_{2} = 1 - \dfrac{0.5}{n} = 1 - \dfrac{0.5}{8} = 0.9375$" in text
    html = parse_html(MarkdownIt().enable("table").render(text))
    assert "43.87 kN/m²" in [cell.text for cell in html.find("td")]
    assert not dead_links(html)


def test_both_languages_have_the_same_wording():
    def blanks(lang):
        return {key: {part[1] for part in Formatter().parse(text)} - {None} for key, text in wording(lang).items()}

    assert blanks("ja") == blanks("en")


def test_a_refusal_in_japanese():
    done = command("eval", "jp-port@2007", "b1", "cov=0.7", "side=action", "--lang", "ja", "--json")
    assert "再調査" in done.json["refusals"][0]["message"]


def test_the_engine_and_templates_name_no_standard():
    files = [*(ROOT / "engine").rglob("*.py"), *(ROOT / "reports_templates").glob("*.*")]
    # These know `COV` as a label at a table's foot, and `cov` as a key of any random variable.
    files = [
        f for f in files if f.name not in ("vocabulary.py", "spec.py", "statistics.py", "update.py", "estimates.py")
    ]
    assert len(files) > 50
    pattern = re.compile(r"jp-port|watabe|\b(n_enough|b1|b2|cov)\b")
    assert [file.name for file in files if pattern.search(file.read_text(encoding="utf-8"))] == []
