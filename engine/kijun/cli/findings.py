"""What `kijun check` prints."""

from kijun.checking.check import Findings


def _count(number: int, one: str, many: str) -> str:
    return f"{number or 'no'} {one if number == 1 else many}"


def findings_text(findings: Findings, list_changes: bool) -> str:
    changed = findings.changed if list_changes else []
    parts = [*map(str, findings.faults), *(each.headed("note") for each in (*findings.unchecked, *findings.unreached))]
    parts += ["\n".join(f"inherited example: {each.message}\n  --> {each.place}" for each in changed)] * bool(changed)
    counts = [_count(len(findings.faults), "fault", "faults"), _count(findings.examples, "example run", "examples run")]
    if findings.changed:
        counts.append(_count(len(findings.changed), "inherited example changes", "inherited examples change"))
    if findings.unreached:
        counts.append(_count(len(findings.unreached), "row or branch", "rows or branches") + " without an example")
    return "\n\n".join([*parts, f"{findings.name}: {', '.join(counts)}"])
