"""Making an excerpt of one document fit into another."""

from collections.abc import Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any

from kijun.formula.boxes import Symbol
from kijun.report.document import Block, Link, anchors


def _parts(value: Any) -> dict[str, Any]:
    return {each.name: getattr(value, each.name) for each in fields(value)} if is_dataclass(value) else {}


def isolated(blocks: Sequence[Block], prefix: str) -> list[Block]:
    """With a prefix on their anchors, and without links to what is left behind."""
    targets = {anchor: prefix + anchor for anchor in anchors(blocks)}

    def moved(value: Any) -> Any:
        if isinstance(value, Link) and not value.target.startswith("reference:"):
            return Link(value.text, targets[value.target]) if value.target in targets else value.text
        if isinstance(value, Symbol):
            return replace(value, link=targets.get(value.link or ""))
        if isinstance(value, list | tuple):
            return type(value)(map(moved, value))
        parts = {name: targets.get(part) if name == "anchor" else moved(part) for name, part in _parts(value).items()}
        return replace(value, **parts) if parts else value

    return list(map(moved, blocks))
