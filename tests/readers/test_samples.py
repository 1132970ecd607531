"""Real files, against figures that were taken from them independently. The files are not part of the repository."""

import json

import pytest

from helpers import SHARED, command, need

SAMPLES = SHARED / "samples"


def samples(folder):
    need(SAMPLES.is_dir(), "the real sample files are not beside the repository")
    expected = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))
    found = [
        (each, command("read", SAMPLES / name, "--json").json)
        for name, each in expected.items()
        if name.startswith(folder)
    ]
    assert len(found) >= 3
    return found


def ends(rows, *keys):
    return [len(rows), *(row[key] for row in rows[:1] + rows[-1:] for key in keys)]


def expected_ends(own, *keys):
    return [own["count"], *(own[end][key] for end in ("first", "last") if own[end] for key in keys)]


def test_boring_logs_and_soil_tests():
    for expected, done in samples("boring"):
        tables = done["tables"]
        assert done["kind"].endswith(expected["dtd"])
        if "qu" in expected:
            assert ends(tables.get("qu", []), "value") == expected_ends(expected["qu"], "qu")
            assert sorted({row["hole"] for rows in tables.values() for row in rows}) == expected["holes"]
            continue
        spt = tables["spt"]
        assert ends(spt, "depth", "blows", "penetration") == expected_ends(
            expected["spt"], "depth_m", "blows", "penetration_mm"
        )
        assert sum(row["blows"] for row in spt) == expected["spt_blows_sum"]
        assert sum(row["penetration"] != 300 for row in spt) == expected["spt_not_300mm"]
        assert sum(row["penetration"] == 0 for row in spt) == expected["spt_zero_penetration"]
        assert spt[0]["ground"] == expected["elevation_m"]
        assert ends(tables["strata"], "bottom") == list(expected["strata_bottom_m"].values())
        levels = [float(each) for each in expected["water_levels_raw"] if each != "-99.99"]
        assert [row["depth"] for row in tables["water"]] == levels


def test_ags_files():
    for expected, done in samples("ags"):
        spt, cu, deviator = done["tables"]["spt"], done["tables"]["cu"], expected["triaxial_deviator"]
        assert ends(spt, "hole", "depth") == expected_ends(expected["spt"], "hole", "depth_m")
        assert [spt[0]["N"], spt[-1]["N"]] == [expected["spt"]["first"]["n"], expected["spt"]["last"]["n"] or 50]
        assert sum(row["refusal"] for row in spt) >= expected["spt_blank_n"]
        assert not any(row["N"] == 0 for row in spt)
        assert len(done["tables"]["strata"]) == expected["rows"]["GEOL"]
        count, first, last = expected_ends(deviator, "devf")
        stated = expected_ends(expected["triaxial_cu"], "cu")
        assert ends(cu, "value") == (stated if stated[0] else [count, first / 2, last / 2])


def test_records():
    for expected, done in samples("records"):
        peaks = expected["peak_gal"]
        for name, record in done["records"].items():
            peak = peaks[name] if isinstance(peaks, dict) else peaks
            assert record == pytest.approx({"dt": expected["dt"], "samples": expected["npts"], "peak": peak}, abs=1e-4)
        assert (len(done["records"]), done["warnings"]) == (len(peaks) if isinstance(peaks, dict) else 1, [])


@pytest.mark.parametrize(("model", "cov", "b1"), [("uniform", 0.2092, 0.90), ("linear", 0.1342, 0.95)])
def test_a_delivery_goes_straight_to_a_characteristic_value(port, model, cov, b1):
    need(SAMPLES.is_dir(), "the real sample files are not beside the repository")
    tests = {"file": SAMPLES / "boring" / "port-v300-STB.XML", "table": "qu"}
    result = port.evaluate("characteristic", {"parameter": "qu", "side": "resistance", "model": model, "tests": tests})
    assert (result["n"], round(result["estimate"], 2), round(result["cov"], 4), result["b1"]) == (16, 139.06, cov, b1)


def test_a_shear_box_result_counts_once_for_its_three_specimens():
    need(SAMPLES.is_dir(), "the real sample files are not beside the repository")
    done = command("read", SAMPLES / "ags" / "bridge-v4.ags", "--json").json
    assert [[row["value"] for row in done["tables"][name]] for name in ("c", "phi")] == [[5, 7], [29, 33]]
    assert "counted once" in str(done["warnings"])
