"""The words by which files name things, in English and Japanese."""

import re
from functools import lru_cache

from kijun.limits import LONGEST_TERM

PARAMETERS: dict[str, tuple[str, str]] = {
    "qu": (
        "kN/m2",
        "一軸圧縮強さ 一軸圧縮強度 一軸強度 ucs einaxialedruckfestigkeit"
        " unconfinedcompressivestrength unconfinedstrength",
    ),
    "cu": ("kN/m2", "su 非排水せん断強さ 非排水せん断強度 undrainedshearstrength undrainedstrength"),
    "N": ("", "n値 nvalue sptn nspt sptnvalue spt"),
    "vane": ("kN/m2", "ベーンせん断強さ vaneshearstrength vanestrength"),
    "c": ("kN/m2", "粘着力 cohesion kohäsion"),
    "phi": ("deg", "φ せん断抵抗角 内部摩擦角 frictionangle"),
    "rho_t": ("g/cm3", "ρt 湿潤密度 wetdensity bulkdensity"),
    "gamma": ("kN/m3", "γ γt 単位体積重量 unitweight"),
    "w": ("%", "wn 含水比 自然含水比 watercontent moisturecontent wassergehalt"),
    "rho_s": ("g/cm3", "ρs 土粒子密度 土粒子の密度 particledensity"),
    "e": ("", "e0 間隙比 voidratio"),
    "D10": ("mm", "10%粒径"),
    "w_L": ("%", "ll 液性限界 liquidlimit"),
    "w_P": ("%", "pl 塑性限界 plasticlimit"),
    "Cc": ("", "圧縮指数 compressionindex"),
    "pc": ("kN/m2", "圧密降伏応力 preconsolidationpressure consolidationyieldstress"),
    "mv": ("m2/kN", "体積圧縮係数"),
    "cv": ("cm2/day", "圧密係数"),
    "k_lab": ("m/s", ""),
    "k_field": ("m/s", ""),
    "Vp": ("m/s", "p波速度"),
    "Vs": ("m/s", "s波速度 せん断波速度 shearwavevelocity"),
    "qc": ("kN/m2", "コーン貫入抵抗"),
    "qt": ("kN/m2", ""),
    "E_borehole": ("kN/m2", ""),
}
"""The unit in which each soil parameter is reported, and its other names."""

_OTHERS = {
    "hole": "holeid holeno borehole boreholeid boreholeno boring boringno bh bhid locaid location 孔 孔名 孔番 孔番号"
    " ボーリング ボーリング名 ボーリングno ボーリング番号 ボーリング孔 地点 地点名 地点番号 調査地点",
    "sample": "sampleid sampleno 試料 試料番号 試料名 試料no",
    "layer": "stratum strata soil soiltype geology 層 層名 地層 地層名 地層区分"
    " 土層 土層名 土層区分 土質 土質名 土質区分",
    "elevation": "elev el level rl reducedlevel tp 標高 試験標高 採取標高",
    "ground": "groundlevel groundelevation 孔口標高 地盤高 地盤標高 地表面標高",
    "unit": "units 単位",
    "time": "t 時間 時刻 経過時間",
}
_PUNCTUATION = re.compile(r"[\s_.,:#*'’・/()\[\]-]+")


def folded(text: str) -> str:
    """Case counts only in a single letter: `n` is not `N`, nor `E` `e`."""
    bare = _PUNCTUATION.sub("", text)
    return bare if len(bare) == 1 else bare.casefold()


_MEANINGS = {
    folded(word): meaning
    for meaning, words in ({name: each[1] for name, each in PARAMETERS.items()} | _OTHERS).items()
    for word in (meaning, *words.split())
}
_WORDS = re.compile(r"[A-Za-zΑ-ω][A-Za-z0-9_Α-ω]*|[^\sA-Za-zΑ-ω,()\[\]]+")
_DEPTH = re.compile(r"depth|深度|深さ|tiefe|profond|profundidad|^(z|gl|bgl|mbgl)$")
_TOP = re.compile(r"(?<![a-z])(from|top|start|upper|von)(?![a-z])|上端|上限|開始|自$|上$")
_BOTTOM = re.compile(r"(?<![a-z])(to|bottom|base|end|lower|bis)(?![a-z])|下端|下限|終了|至$|下$")
_END_ALONE = re.compile(r"(sample|samp|試料)?(from|top|von|上端|自|to|bottom|base|bis|下端|至)")
_SUMMARY = re.compile(
    r"(全体?|層|算術|総)?(平均値?|合計|小計|計|最大値?|最小値?|中央値|標準偏差|変動係数|個数|データ数|試料数|件数|設計値|代表値|特性値)|mittelwert|standardabweichung|summe|moyenne|n|cv"
    r"|(overall|grand|sub)?(mean|average|avg|ave|total|sum|max|maximum|min|minimum|median|sd|std|stdev|stddev"
    r"|standarddeviation|cov|count|characteristic|design)(value)?"
)
MISSING = re.compile(r"[-‐–—―ー─*/]*|n\.?[/.]?[adpt]\.?|nan|null|none|欠測|なし|未実施|-9{3,}(\.(0*|9+|25))?", re.I)
DITTO = frozenset(('"', "''", "〃", "”", "″", "同上", "ditto"))


@lru_cache(maxsize=4096)
def meaning(name: str) -> str | None:
    """What a heading without its unit stands for: a parameter, `depth`, `top`, `bottom`, `hole` and so on."""
    if len(name) > LONGEST_TERM:
        return None
    if found := _MEANINGS.get(folded(name)):
        return found
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold().strip()
    if _DEPTH.search(spaced) or _DEPTH.search(folded(name).casefold()) or _END_ALONE.fullmatch(folded(spaced)):
        ends = [end for end, pattern in (("top", _TOP), ("bottom", _BOTTOM)) if pattern.search(spaced)]
        return ends[0] if len(ends) == 1 else "depth"
    if re.search(r"elevation|標高", spaced):
        return "elevation"
    # A name beside its symbol, as in `含水比 w`.
    for cut in (match.start() for match in _WORDS.finditer(name)):
        if (first := _MEANINGS.get(folded(name[:cut]))) and first == _MEANINGS.get(folded(name[cut:])):
            return first
    return None


def is_summary(cell: str) -> bool:
    """Whether a cell labels a mean, a total or the like."""
    if len(cell) > LONGEST_TERM:
        return False
    bare = re.sub(r"\(.*\)|=", "", cell)
    first, _, rest = bare.partition(" ")
    first = first if re.match(r"(of|for)\s", rest) or meaning(rest) in PARAMETERS else bare
    return bool(_SUMMARY.fullmatch(folded(first).casefold()) or re.search("平均値?$", folded(bare)))
