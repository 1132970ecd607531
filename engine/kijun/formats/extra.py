"""What the extra `documents` installs."""

from importlib.util import find_spec
from pathlib import Path

from kijun.faults import error

FONT = "Noto Sans CJK JP"
_FONTS = ("noto_cjk_sans_jp_regular", "noto_cjk_sans_jp_bold")


def require(purpose: str, *modules: str) -> None:
    if not all(find_spec(each) for each in (*modules, *_FONTS)):
        hint = 'in the folder of kijun, run `pip install ".[documents]"`; HTML and Markdown need nothing more'
        raise error(f"{purpose} needs the extra `kijun[documents]`", hint=hint)


def fonts() -> list[Path]:
    """The regular one first."""
    specs = filter(None, map(find_spec, _FONTS))
    return [file for spec in specs for file in Path(str(spec.origin)).parent.glob("*.otf")]
