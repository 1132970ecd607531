"""Imports run one way, in the order of the table in docs/architecture.md."""

import ast
import re
from graphlib import TopologicalSorter

from helpers import ROOT

PACKAGE = ROOT / "engine" / "kijun"


def imports(path):
    """Each module of kijun that a file imports, also inside a function."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom) and node.module.partition(".")[0] == "kijun":
            own = PACKAGE.joinpath(*node.module.split(".")[1:])
            named = [own / f"{each.name}.py" for each in node.names]
            yield from (each for each in (own.with_suffix(".py"), *named) if each.is_file())


def test_no_import_leads_to_a_later_folder_or_back_to_itself():
    rows = re.findall(r"^\| (`[a-z]+[/`].*?) \|", (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8"), re.M)
    rank = {name: at for at, row in enumerate(rows) for name in re.findall(r"`([a-z]+)/?`", row)}
    graph = {path: set(imports(path)) for path in PACKAGE.rglob("*.py") if not path.name.startswith("__")}

    def rank_of(path):
        return rank[path.relative_to(PACKAGE).parts[0].removesuffix(".py")]

    assert [(path, each) for path, own in graph.items() for each in own if rank_of(each) > rank_of(path)] == []
    assert len(list(TopologicalSorter(graph).static_order())) == len(graph) > 100
