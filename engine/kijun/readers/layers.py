"""Strata with their kind of soil and their N value, for calculations that take a log as layers."""

import re
from collections.abc import Sequence

from kijun.language import Text, phrase
from kijun.numeric import narrow

_KINDS = {
    "clay": "粘土|粘性土|シルト|ローム|有機質土|腐植土|泥炭|CLAY(?!STONE)|SILT(?!STONE)|PEAT",
    "sand": "砂質土|砂|しらす|シラス|まさ土|SAND(?!STONE)",
    "gravel": "礫質土|礫|玉石|砕石|捨石|GRAVEL|COBBLES|BOULDERS",
    "rock": "岩(?!塊|片|砕)|チャート|[A-Z]+STONE|CHALK|SHALE|GRANITE|BASALT",
}
_NOUN = re.compile("|".join(f"(?P<{kind}>(?:{words})(?!質|混|ま?じり|交))" for kind, words in _KINDS.items()))


def kind_of_soil(name: str) -> str:
    """A name ends in its principal soil: 粘土質砂礫 is gravel. Empty if it has none."""
    return next((str(match.lastgroup) for match in reversed(list(_NOUN.finditer(narrow(name))))), "")


def mean_n(top: float, bottom: float, tests: Sequence[tuple[float, float, bool]]) -> tuple[float | None, Text | None]:
    """From each test's depth, N and whether it was refused. A stratum with none takes the nearest."""
    own = [test for test in tests if top <= test[0] < bottom]
    if own:
        return sum(n for _, n, _ in own) / len(own), phrase("mean_of_refusals") if any(
            each[2] for each in own
        ) else None
    nearest = min(tests, key=lambda test: max(top - test[0], test[0] - bottom), default=None)
    return (nearest[1], phrase("nearest_test")) if nearest else (None, None)
