"""Kinds of damage that must give an error with its place, or a blank that is reported."""

import pytest
from deliveries import SPT, ags4, boring

from helpers import command
from readers.test_records import AT2, JMA, KNET
from readers.test_tables import ROWS, xlsx


@pytest.fixture
def read(tmp_path):
    def read(content, *words):
        (tmp_path / "file").write_bytes(content.encode())
        return command("read", tmp_path / "file", "--json", *words)

    return read


@pytest.mark.parametrize(
    "content",
    [
        "depth,qu (MPa)\n1,1e308\n2,3\n",
        "depth,qu (MPa)\n1,1e49\n2,3\n",
        "depth,qu\n1,1e308 MPa\n2,3\n",
        "depth,qu\n1e308～1.5e308,1\n2,3\n",
        "from,to,qu\n1e308,1.5e308,1\n2,3,3\n",
        ags4(LUCT=["LOCA_ID|SAMP_TOP|LUCT_UCS", "|m|MPa", "A|1|1e308"]),
        boring(tests=[("1e308", 5, 30)]),
    ],
    ids=range(7),
)
def test_a_number_that_could_overflow_is_reported(read, content):
    done = read(content).json
    assert None in next(iter(done["tables"].values()))[0].values()
    assert any("e308" in each or "e49" in each for each in done["warnings"])


@pytest.mark.parametrize(
    ("content", "words", "said"),
    [
        (KNET.replace("     100", "   1e308"), [], "beyond ±1e+50\n --> FILE:8:4"),
        (KNET.replace("/1000", "/1e-320"), [], "between 1e-50 and 1e+50\n --> FILE:5:29"),
        (AT2.replace(".5E-01", ".5E+308"), [], "beyond ±1e+50\n --> FILE:6:2"),
        (JMA.replace("50Hz", "1e-320Hz"), [], "FILE:4:17"),
        (JMA.replace("NS,EW", "NS,NS"), [], "named twice\n --> FILE:7:1"),
        ("time,acc (g)\n0,1\n0.01,1e308\n", [], "FILE:3:6"),
        ("time,acc (g)\n0,1\n1e-320,1\n", [], "too short"),
        ("time (note),acc (g)\n0,1\n0.01,2\n", [], "not a column of times"),
        ("1\n2\n", ["--unit", "gal", "--dt", "1e308"], "`dt` must be"),
        ("depth,qu\n1,\\ud800\n", ["--encoding", "unicode_escape"], "unknown encoding"),
    ],
    ids=range(10),
)
def test_a_located_error(read, content, words, said, tmp_path):
    done = read(content, *words)
    assert done.code == 2
    assert said.replace("FILE", str(tmp_path / "file")) in done.err


def test_a_note_beside_the_unit_of_time(read):
    assert read("time (local) (s),acc (gal)\n0,1\n0.01,2\n").json["records"]["acc"]["dt"] == 0.01


def test_an_ags_group_with_no_name(read):
    content = ags4(ISPT=[*SPT, "A|1|9|450|9|"]) + '"GROUP",\n"HEADING","A"\n"DATA","1"\n'
    assert [row["N"] for row in read(content).json["tables"]["spt"]] == [9]


def test_endless_digits_in_a_report_of_blows(read):
    (row,) = read(ags4(ISPT=[*SPT, f"A|1||||>{'9' * 400}"])).json["tables"]["spt"]
    assert (row["N"], row["refusal"]) == (None, True)


def test_a_project_starts_from_strata_with_no_names(tmp_path):
    strata = ["LOCA_ID|GEOL_TOP|GEOL_BASE", "|m|m", "A|0|5"]
    (tmp_path / "file").write_bytes(ags4(GEOL=strata, ISPT=[*SPT, "A|1|9|450|9|", "A|2|9|450|9|"]).encode())
    assert command("new", "project", tmp_path, "--from", tmp_path / "file").code == 0
    assert "top: 0 m, bottom: 5 m" in (tmp_path / "project.yaml").read_text(encoding="utf-8")


def test_a_project_starts_from_a_workbook_with_a_sheet_called_strata(tmp_path):
    (tmp_path / "file").write_bytes(xlsx({"strata": [["depth", "colour"], [1, "grey"]], "tests": ROWS}))
    assert command("new", "project", tmp_path, "--from", tmp_path / "file").code == 0
    assert "sheet: tests" in (tmp_path / "project.yaml").read_text(encoding="utf-8")
