"""Earthquake records."""

import pytest

import kijun
from helpers import command, small_standard

KNET = """\
Origin Time       2020/01/01 00:00:00
Sampling Freq(Hz) 200Hz
Duration Time(s)  0.02
Dir.              4
Scale Factor      2000(gal)/1000
Max. Acc. (gal)   8.000
Memo.
     100     101     103      96
"""
PEER = (
    "PEER NGA\nSomewhere, 1/1/2020, Station, 090\nACCELERATION TIME SERIES IN UNITS OF G\n{}\n .1E+00-.2E+00\n .5E-01\n"
)
AT2 = PEER.format("NPTS=   3, DT=   .0050 SEC,")
JMA = "SITE CODE= 000架空\n LAT.= 0\n LON.= 0\n SAMPLING RATE= 50Hz\n UNIT  = gal(cm/s/s)\nINITIAL TIME = 2020\n"
JMA += " NS,EW,UD\n1.0,2.0,3.0\n-4.0,1.0,0.5\n"


@pytest.fixture
def read(tmp_path):
    def read(content, *words):
        (tmp_path / "file").write_bytes(content.encode("cp932"))
        return command("read", tmp_path / "file", "--json", *words)

    return read


@pytest.mark.parametrize(
    ("content", "words", "name", "dt", "samples", "peak"),
    [
        (KNET, [], "NS2", 0.005, 4, 8),
        (AT2, [], "090", 0.005, 3, 196.133),
        (AT2.replace("\n", "\r\r\n"), [], "090", 0.005, 3, 196.133),
        (PEER.format("npts=3, dt=0.005"), [], "090", 0.005, 3, 196.133),
        (PEER.format("3    0.0100    NPTS, DT"), [], "090", 0.01, 3, 196.133),
        (JMA, [], "NS", 0.02, 2, 4),
        ("0.00 1\n0.02 -999\n0.04 3\n", ["--unit", "gal"], "B", 0.02, 3, 999),
        ("# made up\n0.1\n-0.2\n", ["--unit", "g", "--dt", "0.01"], "A", 0.01, 2, 196.133),
        ("time (s),acc (m/s2)\n0,1\n0.01,-2\n", [], "acc", 0.01, 2, 200),
        ("0,000;1,5\n0,008;2,5\n0,016;1\n0,023;1\n0,031;1\n", ["--unit", "cm/s/s"], "B", 0.00775, 5, 2.5),
    ],
    ids=range(10),
)
def test_a_record(read, content, words, name, dt, samples, peak):
    done = read(content, *words)
    assert done.code == 0, done.err
    assert done.json["records"][name] == pytest.approx({"dt": dt, "samples": samples, "peak": peak})
    assert done.json["warnings"] == []


@pytest.mark.parametrize(
    ("content", "words", "message"),
    [
        (KNET.replace("      96", ""), [], "3 values, and its header promises 4"),
        (KNET[:60], [], "no `Duration Time(s)`"),
        (AT2.replace("=   3", "=   4"), [], "3 values, and its header promises 4"),
        (AT2.replace("=   3", "=   2"), [], "3 values, and its header promises 2"),
        (AT2[:-3], [], "cut off"),
        (AT2.replace("ACCELERATION", "VELOCITY"), [], "record of velocity"),
        (AT2.partition("NPTS")[0] + "NPTS=3, DT=.01\n .10E-01\n .20E-01\n .30", [], "stops short"),
        (JMA[:-5], [], "three values"),
        ("0 1\n0.01 2\n0.02 3\n", [], "give `unit`"),
        ("1\n2\n3\n", ["--unit", "gal"], "give `dt`"),
        ("0 1\n0.01 2\n0.02 3\n0.04 1\n0.05 1\n", ["--unit", "gal"], "uneven"),
        ("0 1\n0.01 2\n", ["--unit", "gal", "--dt", "0.02"], "is 0.01 s, not 0.02 s"),
        ("1 1\n2 2\n3 1\n", ["--unit", "gal"], "too long"),
        ("0 1\n0.01 x\n0.02 3\n", ["--unit", "gal"], "file:2:6"),
        ("0 x\n0.01 2\n0.02 3\n", ["--unit", "gal"], "file:1:3"),
        ("0 1\n0.01 2\n", ["--unit", "kPa"], "not a unit of acceleration"),
        (AT2, ["--unit", "gal"], "states its own unit"),
    ],
    ids=range(17),
)
def test_a_bad_record(read, content, words, message):
    done = read(content, *words)
    assert done.code == 2
    assert message in done.err
    assert "file" in done.err


def test_the_header_s_peak_confirms_the_reading(read):
    assert read(KNET.replace("8.000", "9.000")).json["warnings"] == [
        "The peak is 8 gal, and the header states 9.000 gal."
    ]


def test_a_standard_takes_one_component(tmp_path):
    rules = """
        inputs:
          record: {type: record, columns: {time: {unit: s}, acceleration: {unit: m/s2}}}
        rules:
          peak: {unit: m/s2, formula: max(abs(record.acceleration)), CITE}
          end: {unit: s, formula: max(record.time), CITE}
    """
    standard = kijun.load(small_standard(tmp_path / "s.yaml", rules))
    (path := tmp_path / "r.csv").write_bytes(JMA.encode("cp932"))
    result = standard.evaluate(["peak", "end"], {"record": {"file": path, "component": "EW"}})
    assert (result["peak"], result["end"]) == (0.02, 0.02)
    with pytest.raises(kijun.InputError, match="give `component`: one of `NS`, `EW`, `UD`"):
        standard.evaluate("peak", {"record": path})
    with pytest.raises(kijun.InputError, match="rising by one step"):
        standard.evaluate("peak", {"record": {"time": [0, 1, 3], "acceleration": [1, 2, 3]}})
