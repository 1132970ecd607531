"""Whether a project's standards are still the ones that it pins."""

import re
from collections.abc import Sequence

from kijun.faults import error, suggest
from kijun.language import Text, phrase
from kijun.located import place_of
from kijun.project.model import Project
from kijun.rules.ruleset import RuleSet


def changed_pins(project: Project, used: Sequence[RuleSet], is_replaced: bool) -> list[Text]:
    found = []
    for name, digest in project.spec.pin.items():
        if not re.fullmatch("[0-9a-fA-F]{12,64}", digest):
            hint = "copy the standard's SHA-256, or its first 12 digits, from the end of a sheet"
            raise error(f"`{digest}` is not a SHA-256", place_of(digest), hint)
        own = dict.fromkeys(each.sha256 for each in used if each.id == name)
        if not own and not is_replaced:
            raise error(f"the project does not use `{name}`", place_of(name), suggest(name, [each.id for each in used]))
        found += [
            phrase("pin_differs", standard=name, now=now, pinned=digest)
            for now in own
            if not now.startswith(digest.lower())
        ]
    return found
