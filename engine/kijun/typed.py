"""The layout of YAML as it comes from a Japanese keyboard or a web page, with wide and no-break spaces."""

import re

_SPACES = " \u3000\xa0"
_ODD = re.compile("[\u3000\xa0：]")
_START = re.compile(rf"(-[{_SPACES}]+)*(?:([A-Za-z_][\w.@-]*)[{_SPACES}]*(?:：|:(?=[{_SPACES}]|$))[{_SPACES}]*)?")
_BLOCK = re.compile(r"(^|[:-] +)[|>][-+\d]*\s*(#.*)?$")
_QUOTED = r"""(?<![^\s:,\[{])(?:"(?:[^"\\]|\\.)*"|'[^']*')"""
_GAP = re.compile(rf"{_QUOTED}|(?P<gap>(?<=[:,\[{{])[{_SPACES}]+|[{_SPACES}]+(?=[#}}\]]|$))")


def plain_layout(text: str) -> str:
    """The same lines with ASCII spaces where they are layout. A wide space indents by two. Users' text is kept."""
    if not _ODD.search(text):
        return text
    lines, block = [], None
    for line in text.split("\n"):
        rest = line.lstrip(_SPACES)
        margin = line[: len(line) - len(rest)]
        indent = len(margin) + margin.count("\u3000")
        if block is not None and (indent > block or not rest):
            # A Japanese paragraph begins with a wide space.
            is_indented = len(margin) - len(margin.lstrip(" ")) > block
            lines.append(line if is_indented else " " * indent + rest)
            continue
        if _ODD.search(rest):
            rest = _START.sub(_start, rest, count=1)
            rest = _GAP.sub(lambda match: " " * len(match[0]) if match["gap"] else match[0], rest)
        block = indent if _BLOCK.search(rest) else None
        lines.append(" " * indent + rest)
    return "\n".join(lines)


def _start(match: re.Match[str]) -> str:
    if not _ODD.search(match[0]):
        return match[0]
    dashes = re.sub(f"[{_SPACES}]", " ", match[0][: match.end(1)]) if match[1] else ""
    return dashes + (f"{match[2]}: " if match[2] else "")
