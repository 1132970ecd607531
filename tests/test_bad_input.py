"""Each file in `bad/` begins with a command, and lies beside the exact message that the command must give."""

import re

import pytest

from helpers import ROOT, command, write

BAD = ROOT / "tests" / "bad"


@pytest.mark.parametrize("path", sorted(BAD.glob("*.yaml")), ids=lambda path: path.stem)
def test_bad_file(path, tmp_path, monkeypatch):
    monkeypatch.chdir(BAD)
    old = write(tmp_path / "old.html", "old")
    words = path.read_text(encoding="utf-8").partition("\n")[0].split()[2:]
    if words[0] == "check":
        done = command(*words)
        assert (done.code, done.out) == (1, path.with_suffix(".txt").read_text(encoding="utf-8"))
        return
    done = command(*words, "-o", old, "-o", tmp_path / "new.html")
    # The list of installed standards grows, and is not what these files test.
    assert re.sub(r"one of `\S+@.*", "one of ...", done.err) == path.with_suffix(".txt").read_text(encoding="utf-8")
    assert (done.code, done.out) == (2, "")
    assert (list(tmp_path.iterdir()), old.read_text()) == ([old], "old")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "it is empty"),
        (b"- a\n- list", "does not hold `key: value` pairs"),
        ("format: 1\ntitle: Проект".encode("cp1251"), "not UTF-8"),
        (b"PK\x03\x04\x00\x00", "new project --from"),
        (b"format: 1\ntitle: \x07", "control character"),
        (b'format: 1\ntitle: "\\e[31m"', "control character"),
        (b"format: 1\ntitle: &a [*a]", "nested too deeply"),
        (b"format: 1\ntitle: " + b"[" * 900, "nested too deeply"),
        (b"format: 1\n---\nformat: 1", "not valid YAML"),
    ],
)
def test_a_file_of_the_wrong_kind(content, message, tmp_path):
    (tmp_path / "project.yaml").write_bytes(content)
    done = command("run", tmp_path)
    assert done.code == 2
    assert message in done.err
    assert "project.yaml:" in done.err
