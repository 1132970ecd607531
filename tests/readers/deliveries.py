"""Small made-up deliveries."""


def tags(name, **children):
    return (
        f"<{name}>\n"
        + "".join(f"<{name}_{tag}>{text}</{name}_{tag}>\n" for tag, text in children.items())
        + f"</{name}>\n"
    )


def xml(root, version, body):
    head = f'<?xml version="1.0" encoding="Shift_JIS"?>\n<!DOCTYPE {root} SYSTEM "absent.DTD">\n'
    return f'{head}<{root} DTD_version="{version}">\n{body}</{root}>\n'


def boring(version="3.00", tests=((1.15, 5, 30),), strata="岩石土区分", hole="B-1", level=2.5, more=""):
    name = {"岩石土区分": "岩石土名", "土質岩種区分": "土質岩種区分1"}.get(strata, strata)
    body = f"<標題情報><ボーリング名>{hole}</ボーリング名><孔口標高>{level}</孔口標高></標題情報>\n<コア情報>\n"
    body += "".join(
        tags(strata, 下端深度=bottom, **{name: soil}) for bottom, soil in (("3.00", "砂"), ("9.50", "粘土"))
    )
    body += "".join(tags("標準貫入試験", 開始深度=z, 合計打撃回数=n, 合計貫入量=p) for z, n, p in tests)
    return xml("ボーリング情報", version, f"{body}{more}</コア情報>\n")


def soil_tests(samples, hole="B-1", level=2.5):
    """Version 3.00, from each sample's top, bottom and values of qu."""
    body = f"<標題情報><位置情報><地点名>{hole}</地点名><標高>{level}</標高></位置情報></標題情報>\n"
    for number, (top, bottom, *values) in enumerate(samples, start=1):
        body += f"<試験情報><試料情報><試料番号>T-{number}</試料番号><上端深度>{top}</上端深度>"
        body += f"<下端深度>{bottom}</下端深度></試料情報>\n"
        body += (
            "".join(f"<一軸圧縮><一軸圧縮強さ>{each}</一軸圧縮強さ></一軸圧縮>\n" for each in values) + "</試験情報>\n"
        )
    return xml("SOILTESTLIST", "3.00", body)


def ags4(**groups):
    """Each group is its headings, its units and its rows, with `|` between fields."""
    lines = []
    for name, (headings, units, *rows) in groups.items():
        lines += [f"GROUP|{name}", f"HEADING|{headings}", f"UNIT|{units}", *(f"DATA|{row}" for row in rows), ""]
    return "".join('"' + line.replace("|", '","') + '"\r\n' if line else "\r\n" for line in lines)


SPT = "LOCA_ID|ISPT_TOP|ISPT_MAIN|ISPT_NPEN|ISPT_NVAL|ISPT_REP", "|m||mm||"
TRIT = "LOCA_ID|SAMP_TOP|SPEC_DPTH|TRIT_DEVF|TRIT_CU"
AGS3 = """\
"**GEOL"
"*HOLE_ID","*GEOL_TOP","*GEOL_BASE",
"*GEOL_DESC"
"<UNITS>","m","m",
""
"B","0.00","004.00","Soft grey "
"<CONT>","","","CLAY"

"**TRIG"
"*HOLE_ID","*SAMP_TOP","*TRIG_TYPE"
"<UNITS>","m",""
"B","1.00","UU"
"B","2.00","CD"

"**TRIX"
"*HOLE_ID","*SAMP_TOP","*TRIX_DEVF"
"<UNITS>","m","kN/m2"
"B","1.0","26"
"B","2.0","300"
"""
