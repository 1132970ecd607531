"""Boring XML, soil-test XML and AGS, with each of their traps."""

import pytest
from deliveries import AGS3, SPT, TRIT, ags4, boring, soil_tests, tags, xml

import kijun
from helpers import command


@pytest.fixture
def read(tmp_path):
    def read(content, code=0):
        (tmp_path / "file").write_bytes(content if isinstance(content, bytes) else content.encode())
        done = command("read", tmp_path / "file", "--json")
        assert done.code == code, done.err
        return done.err if code else done.json

    return read


def picked(rows, *keys):
    return [tuple(row[key] for key in keys) for row in rows]


@pytest.mark.parametrize(("version", "millimetres"), [("2.10", 300), ("3.00", 300), ("4.00", 30)])
def test_the_version_alone_gives_the_unit_of_penetration(read, version, millimetres):
    (test,) = read(boring(version, [(1.15, 50, 30)]))["tables"]["spt"]
    assert (test["penetration"], test["refusal"]) == (millimetres, millimetres < 300)


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("strata", ["土質岩種区分", "岩石土区分", "工学的地質区分名現場土質名"])
def test_strata_under_any_version_s_tags_and_any_true_encoding(read, strata, encoding):
    rows = read(boring(strata=strata).encode(encoding))["tables"]["strata"]
    assert picked(rows, "hole", "top", "bottom", "layer") == [("B-1", 0, 3, "砂"), ("B-1", 3, 9.5, "粘土")]


def test_each_way_to_an_n_value(read):
    tests = [(1, 7, 30), (2, 3, 45), (3, "00", 50), (4, 50, 12), (5, 50, 0), (6, "", 30), (7, 10, 2)]
    done = read(boring(tests=tests))
    assert picked(done["tables"]["spt"], "blows", "penetration", "N", "refusal", "how") == [
        (7, 300, 7, False, "counted"),
        (3, 450, 2, False, "scaled"),
        (0, 500, 0, False, "self-weight"),
        (50, 120, 50, True, "lower-bound"),
        (50, 0, 50, True, "lower-bound"),
        (None, 300, None, False, "none"),
        (10, 20, None, True, "none"),
    ]
    assert "spt: The test gives no N (row 6, 7)" in done["warnings"]


def test_no_water_and_no_tests(read):
    levels = tags("孔内水位", 孔内水位="-99.99") + tags("孔内水位", 孔内水位="1.20")
    done = read(boring(tests=[], more=levels + tags("透水試験", 透水係数="1e-5")))
    assert (list(done["tables"]), done["not_read"]) == (["strata", "water"], ["透水試験"])
    assert picked(done["tables"]["water"], "depth") == [(1.2,)]


def test_a_sample_s_depth_is_its_middle_and_minus_one_is_no_result(read):
    done = read(soil_tests([("14.00", "15.00", "83.6", "-1", ""), (20, "", 90)]))
    assert picked(done["tables"]["qu"], "hole", "sample", "depth", "value") == [
        ("B-1", "T-1", 14.5, 83.6),
        ("B-1", "T-2", 20, 90),
    ]
    assert done["warnings"] == ["qu: “-1” in line 7 is not a result, and is left out."]


def test_version_2_has_several_holes_and_specimens_in_one_element(read):
    sample = "<試験情報><位置情報><地点名>{}</地点名><上端深度>1</上端深度><下端深度>2</下端深度>"
    sample += "</位置情報><一軸圧縮>{}</一軸圧縮></試験情報>"
    one = "<一軸圧縮強さ>{}</一軸圧縮強さ>"
    body = sample.format("A", "".join(map(one.format, (1, 2, 3, 4)))) + sample.format("B", one.format(5))
    rows = read(xml("SOILTESTLIST", "2.10", body))["tables"]["qu"]
    assert picked(rows, "hole", "value") == [("A", 1), ("A", 2), ("A", 3), ("A", 4), ("B", 5)]


WHOLE = ags4(ISPT=[*SPT, "A|1.00|9|450|9|", "A|2.00|12|450|12|"])
BOMB = '<?xml version="1.0"?>\n<!DOCTYPE a [<!ENTITY b "c">]>\n<a>&b;</a>'


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (boring("5.00"), ["`5.00`", "file:3:1"]),
        (boring()[:-40], ["cut off", "file:"]),
        (boring().replace("</コア情報>", "</別>"), ["mismatched tag", "file:19"]),
        ("<kml></kml>", ["`kml`", "file:1:1"]),
        (BOMB, ["entities", "file:2"]),
        (WHOLE[:-12], ["cut off", "file:5"]),
        (WHOLE[: WHOLE.index('"450","12"')], ["cut off"]),
    ],
    ids=lambda each: each[0] if isinstance(each, list) else "",
)
def test_a_bad_delivery(read, content, words):
    message = read(content, 2)
    assert [word for word in words if word not in message] == []


def test_an_ags_refusal_is_never_zero(read):
    rows = ["A|1|9|450|9|", "A|2|50|365|0|", "A|3|50|||N=50/85", "A|4|||| ", "A|5|0|450|0|", "A|6|50|||"]
    assert picked(read(ags4(ISPT=[*SPT, *rows]))["tables"]["spt"], "penetration", "N", "refusal") == [
        (300, 9, False),
        (215, 50, True),
        (85, 50, True),
        (None, None, False),
        (300, 0, False),
        (None, 50, True),
    ]


@pytest.mark.parametrize(
    ("stated", "report", "penetration", "n"),
    [
        ("0", "N=50 (25 for 70mm/50 for 100mm)", 100, 50),
        ("50", "N=50 (10,15/20,30 for 10mm)", 85, 50),
        ("0", "Refusal", None, None),
        (">50", "", None, 50),
    ],
)
def test_a_refusal_that_only_its_report_shows(read, stated, report, penetration, n):
    rows = read(ags4(ISPT=[*SPT, f"A|1|||{stated}|{report}"]))["tables"]["spt"]
    assert picked(rows, "penetration", "N", "refusal") == [(penetration, n, True)]


def test_ags_units_depths_and_half_the_deviator_stress(read):
    content = ags4(
        SAMP=["LOCA_ID|SAMP_TOP|SAMP_BASE", "|ft|ft", "A|10|20", "A|30|40"],
        TRIT=[TRIT, "|ft|ft|MPa|MPa", "A|10|11|0.2|0.09", "A|30||0.2|-", "A|50||0.1|"],
    )
    assert picked(read(content)["tables"]["cu"], "depth", "value", "how") == [
        (3.3528, 90, "TRIT_CU"),
        (10.668, 100, "TRIT_DEVF / 2"),
        (15.24, 50, "TRIT_DEVF / 2"),
    ]


def test_untidy_ags_fields(read):
    rows = ['A|0|1|Stiff CLAY, 6" thick', "A|1|2|Dense SAND\r\nat 20°", "A|2|3"]
    done = read(ags4(GEOL=["LOCA_ID|GEOL_TOP|GEOL_BASE|GEOL_DESC", "|m|m|", *rows]).encode("latin-1"))
    assert picked(done["tables"]["strata"], "bottom", "layer", "description") == [
        (1, "CLAY", 'Stiff CLAY, 6" thick'),
        (2, "SAND", "Dense SAND at 20°"),
        (3, "", ""),
    ]
    assert "Line 7, in the group GEOL, is short" in done["warnings"][0]


def test_a_fault_stops_only_a_project_that_needs_its_group(read, port, tmp_path):
    others = ags4(DETL=["LOCA_ID|DETL_TOP", "|m", "A|1|2"], TRIT=[TRIT, "|m|m||", "A|1|1|40|20"])
    assert len(read(WHOLE + others)["warnings"]) == 2
    assert port.evaluate("n", {"parameter": "N", "tests": tmp_path / "file"})["tests.value"] == [9, 12]
    with pytest.raises(kijun.InputError, match="`TRIT_CU` has no unit"):
        port.evaluate("n", {"parameter": "cu", "tests": tmp_path / "file"})
    read(WHOLE.replace('"A","2.00"', '"A","2","00","1"'))
    with pytest.raises(kijun.InputError, match=r"(?s)8 fields under 6 headings.*file:5"):
        port.evaluate("n", {"parameter": "N", "tests": tmp_path / "file"})


def test_ags_3_joins_wrapped_lines_and_takes_no_cu_from_a_drained_test(read):
    done = read(AGS3)
    assert picked(done["tables"]["strata"], "bottom", "description") == [(4, "Soft grey CLAY")]
    assert picked(done["tables"]["cu"], "depth", "value", "layer") == [(1, 13, "CLAY")]
    assert "line 19 is consolidated (CD)" in done["warnings"][0]


def test_an_ags_result_that_has_no_unit(read):
    rows = read(ags4(CONG=["LOCA_ID|SAMP_TOP|CONG_IVR", "|m|", "A|1|0.85"]))["tables"]["e"]
    assert picked(rows, "depth", "value") == [(1, 0.85)]
