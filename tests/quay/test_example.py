"""The whole chain, in `examples/quay`."""

import shutil
from collections import Counter

import pytest

import kijun
from helpers import ROOT, amendment, command, dead_links, page, write
from kijun.rules.load import load_rules
from kijun.rules.rule import Rule

QUAY = ROOT / "examples" / "quay"


def test_the_chain_and_its_sheet(tmp_path):
    result = kijun.run(QUAY)
    assert result.status == "ok"
    assert result["slip.section.c"][1] == result["clay.characteristic_intercept"]
    assert result["seismic.record.acceleration"] == result["site.surface.acceleration"]
    assert result["site.layers.h_min"] == [0.01] * 13
    assert result["slip.MR"] == pytest.approx(result["slip.radius"] * sum(result["slip.resisting_force"]))
    sheet = page(result, tmp_path)
    first = sheet.find("section")[0].text
    assert "made up" in first
    for name in ("slip.tau_scp", "seismic.S", "seismic.filter_g"):
        assert first.index(name) < first.index("inferred")
    assert "Slip circle" in sheet.by_id("figure:2.1").text
    slices = next(table for table in sheet.find("table") if "Pore pressure" in table.find("tr")[0].text)
    assert len(slices.find("tr")) == len(result["slip.slices.x"]) + 1
    worked = {
        sheet.by_id(f"slip.{name}").text.partition("Row ")[2][:3] for name in ("base_z", "tau_scp", "resisting_force")
    }
    assert len(worked) == 1
    assert not dead_links(sheet)


def test_comparing_the_editions_names_the_factors():
    changes = kijun.compare(QUAY, old="jp-port@1999", new="jp-port@2007").changes
    slip = changes["slip.Fs"]
    assert slip.new < slip.old
    assert set(slip.causes) == {"tan_phi_factor", "correction", "load_factor"}
    assert sum(slip.causes.values()) == pytest.approx(slip.new - slip.old)
    assert changes["seismic.kh"].old == pytest.approx(0.144)


def test_a_refusal_passes_through_a_table_and_a_missed_circle_is_drawn(tmp_path):
    folder = shutil.copytree(QUAY, tmp_path / "quay")
    text = (
        (folder / "project.yaml")
        .read_text(encoding="utf-8")
        .replace("record: bedrock.csv", "record: bedrock.csv\n      most_rounds: 1")
    )
    write(folder / "project.yaml", text.replace("below: -13 m", "circle: {x: 0, y: 50, r: 5}"))
    done = command("run", folder, "--json", "-o", tmp_path / "s.html", "--lang", "ja")
    assert [each["path"] for each in done.json["refusals"]] == ["slip.slices", "site.peak_strain", "seismic.record"]
    assert done.code == 1
    assert "すべり円が地盤と交わりません" in (tmp_path / "s.html").read_text(encoding="utf-8")


def test_an_amendment_takes_the_inputs_for_its_parent(tmp_path):
    own = amendment(tmp_path / "a.yaml", "jp-port@2007", "rules: {reduction: {value: 1, CITE}}")
    result = kijun.run(QUAY, standard=own)
    assert result["seismic.kh"] == result["seismic.kh_ground"]


def test_no_two_shipped_rules_share_a_name():
    """A bare name, on the command line or in an amendment, would then be ambiguous."""
    for name in ("jp-port@1999", "jp-port@2007", "jp-bridge@2012", "en1997@2004"):
        names = Counter(each.name for each in load_rules(name).names.values() if isinstance(each.spec, Rule))
        assert [each for each, count in names.items() if count > 1] == []
