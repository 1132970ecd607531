"""Japanese electronic deliveries: ボーリング交換用データ and 土質試験結果一覧表."""

from kijun.faults import Source, error, listed
from kijun.language import Text, phrase
from kijun.numeric import narrow
from kijun.readers.data import DataFile
from kijun.readers.ground import STRATA, WATER, Found, Ground, middle
from kijun.readers.markup import Element, parse_xml
from kijun.readers.vocabulary import MISSING, PARAMETERS

_BORING, _SOIL_TESTS = "ボーリング情報", "SOILTESTLIST"
_PENETRATION_UNITS = {"2.10": "cm", "3.00": "cm", "4.00": "mm"}
_NO_LEVEL = (-99.99, 9999.99)
_NO_RESULT = -1
_STRATA = {
    "工学的地質区分名現場土質名": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名記号"),
    "岩石土区分": ("岩石土名", "岩石土記号"),
    "土質岩種区分": ("土質岩種区分1", "土質岩種記号1"),
}
"""The element of each version, with those of its name and symbol. Some files use an older version's."""
_IN_HOLE = {
    "孔内水平載荷試験": ("E_borehole", "変形係数"),
    "孔内載荷試験": ("E_borehole", "変形係数"),
    "P波試験": ("Vp", "速度"),
    "S波試験": ("Vs", "速度"),
}
_IN_LABORATORY = {
    "一軸圧縮強さ": "qu",
    "湿潤密度": "rho_t",
    "土粒子密度": "rho_s",
    "自然含水比": "w",
    "間隙比": "e",
    "D10": "D10",
    "液性限界": "w_L",
    "塑性限界": "w_P",
    "圧縮指数": "Cc",
    "圧密降伏応力": "pc",
    "体積圧縮係数": "mv",
    "圧密係数": "cv",
}
_SHEAR_TESTS = {"B0521": "UU", "B0522": "CU", "B0523": "CUb", "B0524": "CD"}
_STRESSES = {"全応力": "total", "有効応力": "effective"}
_NOT_READ_IN_LABORATORY = ("透水係数", "コーン指数qc", "最大乾燥密度", "平均CBR", "試験値")


def read_boring(source: Source) -> DataFile:
    root = parse_xml(source)
    if root.tag not in (_BORING, _SOIL_TESTS):
        hint = f"a boring log begins with <{_BORING}>, and a list of soil tests with <{_SOIL_TESTS}>"
        raise error(f"XML of the kind `{root.tag}` is not read", root.place, hint)
    version = root.attributes.get("DTD_version", "").strip()
    if version not in _PENETRATION_UNITS:
        what = f"DTD version `{version}` is not read" if version else "the file states no `DTD_version`"
        raise error(what, root.place, f"its units rest on the version; those read are {listed(_PENETRATION_UNITS)}")
    ground, warnings = Ground(), list[Text]()
    if root.tag == _BORING:
        _boring(root, _PENETRATION_UNITS[version], ground, warnings)
        read = {"標準貫入試験", *_IN_HOLE}
        others = [
            each
            for core in root.all("コア情報")
            for each in core.children
            if "試験" in each.tag and each.tag not in read
        ]
    else:
        _soil_tests(root, ground)
        others = root.all(*_NOT_READ_IN_LABORATORY)
    not_read = dict.fromkeys(each.tag for each in others if any(part.text.strip() for part in each.walk()))
    kind = f"{'boring' if root.tag == _BORING else 'soil-test'} XML {version}"
    return DataFile(source, kind, ground.tables(), warnings=warnings + ground.loose_remarks(), not_read=list(not_read))


def _level(found: Found) -> str:
    return "" if found.number is None or found.number in _NO_LEVEL else narrow(found.text)


def _count(found: Found, ground: Ground) -> float | None:
    """Blows or a penetration. What is no count is reported, and leaves the test without an N."""
    if found.number is not None and found.number >= 0:
        return found.number
    if found.text and not MISSING.fullmatch(found.text):
        ground.no_result("spt", found)
    return None


def _boring(root: Element, unit: str, ground: Ground, warnings: list[Text]) -> None:
    hole, angle = root.first("ボーリング名").text, root.first("掘進角度", "角度")
    if angle.number:
        warnings.append(phrase("inclined", hole=hole, angle=angle.text))
    else:
        ground.levels[hole] = _level(root.first("孔口標高"))
    for test in root.all("標準貫入試験"):
        depth, blows, advance = (
            test.first(f"標準貫入試験_{tag}") for tag in ("開始深度", "合計打撃回数", "合計貫入量")
        )
        if depth.text or blows.text:
            penetration = _count(Found(advance.converted(unit, "mm"), advance.place, advance.line), ground)
            ground.spt(blows, hole, narrow(depth.text), _count(blows, ground), penetration, None)
    _strata(root, hole, ground)
    for each in root.all("孔内水位"):
        if depth_of_water := _level(level := each.first("孔内水位_孔内水位")):
            ground.add(WATER, level, hole=hole, depth=depth_of_water, date=each.first("孔内水位_測定年月日").text)
    for test in root.all(*_IN_HOLE):
        parameter, tag = _IN_HOLE[test.tag]
        at, top, bottom = (test.first(f"{test.tag}_{end}深度").text for end in ("試験", "上端", "下端"))
        _result(ground, parameter, test.first(f"{test.tag}_{tag}"), hole=hole, depth=at or middle(top, bottom))


def _strata(root: Element, hole: str, ground: Ground) -> None:
    for tag, names in _STRATA.items():
        layers = [(each.first(f"{tag}_下端深度"), each) for each in root.all(tag)]
        top = "0"
        for bottom, layer in sorted((each for each in layers if each[0].text), key=lambda each: each[0].number or 0):
            if bottom.number is None:
                raise error(f"a stratum's depth must be a number, not `{bottom.text}`", bottom.place)
            name, symbol = (layer.first(f"{tag}_{each}").text for each in names)
            ground.add(STRATA, bottom, hole=hole, top=top, bottom=narrow(bottom.text), layer=name, symbol=symbol)
            top = narrow(bottom.text)
        if top != "0":
            return


def _result(ground: Ground, parameter: str, value: Found, **cells: str) -> None:
    """The formats have each parameter in the unit in which it is reported."""
    if value.number == _NO_RESULT:
        ground.no_result(parameter, value)
    else:
        ground.test(parameter, value, PARAMETERS[parameter][0], None, **cells)


def _soil_tests(root: Element, ground: Ground) -> None:
    title = next(iter(root.all("標題情報")), root)
    usual = title.first("地点名").text, title.first("標高")
    for sample in root.all("試験情報"):
        hole, level = (name, sample.first("標高")) if (name := sample.first("地点名").text) else usual
        ground.levels[hole] = ground.levels.get(hole) or _level(level)
        ends = (sample.first(tag) for tag in ("上端深度", "下端深度"))
        depth = middle(*("" if end.number == _NO_RESULT else end.text for end in ends))
        cells = {"hole": hole, "sample": sample.first("試料番号").text, "depth": depth}
        for each in sample.walk():
            if parameter := _IN_LABORATORY.get(each.tag) or _IN_LABORATORY.get(each.tag.rstrip("1234")):
                _result(ground, parameter, each.found, **cells)
        for shear in sample.all("せん断"):
            test = _SHEAR_TESTS.get(shear.first("せん断試験条件コード").text) or shear.first("せん断試験条件").text
            for tag, parameter in (("せん断強さ", "c"), ("せん断抵抗角", "phi")):
                for own, stress in _STRESSES.items():
                    for each in shear.all(f"{tag}_{own}"):
                        _result(ground, parameter, each.found, **cells, method=f"{test} {stress}".strip())
