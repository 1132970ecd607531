"""The tests and strata of an AGS 4 or AGS 3 file, in the units that its own units rows give."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from kijun import units
from kijun.faults import Fault, InputError, Source, error, faults_of
from kijun.language import Text, phrase
from kijun.limits import LONGEST_TERM
from kijun.readers.agsgroups import Group, Row, read_groups
from kijun.readers.data import DataFile
from kijun.readers.ground import FULL_DRIVE, LAYERS, SPT, STRATA, WATER, Found, Ground, digits_of, middle
from kijun.readers.headings import as_unit
from kijun.readers.numbers import datum
from kijun.readers.vocabulary import MISSING, PARAMETERS

_RESULTS = {
    "qu": "LUCT_UCS",
    "vane": "IVAN_IVAN",
    "c": "SHBG_PCOH TREG_COH TRIG_COH",
    "phi": "SHBG_PHI TREG_PHI TRIG_PHI",
    "rho_t": "LDEN_BDEN CLSS_BDEN",
    "w": "LNMC_MC CLSS_NMC",
    "rho_s": "LPDN_PDEN CLSS_PD",
    "e": "CONG_IVR",
    "w_L": "LLPL_LL CLSS_LL",
    "w_P": "LLPL_PL CLSS_PL",
    "mv": "CONS_INMV",
    "cv": "CONS_CVRT CONS_CVLG CONS_INCV",
}
"""The headings of each parameter. A heading begins with the name of its group."""
_SEATING_DRIVE = 150
_INCREMENT = 75
_SHORT = re.compile(r"(?:N\s*=\s*)?(\d{1,9})\s*(?:/|for)\s*(\d{1,9})\s*(?:mm)?\*?(?:\s*\(.*)?")
_DRIVES = re.compile(r".*\(.*/((?:\s*\d{1,9}\s*,)*\s*\d{1,9})\s*for\s*(\d{1,9})\s*mm\s*\)")
_NO_NUMBER = re.compile(r"9{5,}(\.9*0*)?")


def read_ags(source: Source, is_4: bool) -> DataFile:
    reader = _Reader(read_groups(source, is_4))
    reader.read()
    groups, ground = reader.groups.values(), reader.ground
    for table, names in reader.needs.items():
        ground.remarks[table] += [warning for name in names for warning in reader.groups[name].warnings]
    reader.broken[LAYERS] = reader.broken[STRATA] + reader.broken[SPT]
    used = {name for names in reader.needs.values() for name in names}
    warnings = [warning for group in groups if group.name not in used for warning in group.warnings]
    return DataFile(
        source,
        f"AGS {3 + is_4}",
        ground.tables(),
        warnings=reader.warnings + ground.loose_remarks(),
        asides=warnings,
        broken=dict(reader.broken),
        not_read=[group.name for group in groups if group.name not in used | {"LOCA", "HOLE", "SAMP"} and group.rows],
    )


def _hole(row: Row) -> str:
    return row("LOCA_ID").text or row("HOLE_ID").text


def _sample(row: Row) -> tuple[object, ...]:
    return _hole(row), row("SAMP_TOP").number, *(row(f"SAMP_{key}").text for key in ("REF", "TYPE", "ID"))


def _reported(text: str) -> tuple[float, float] | None:
    """The blows and penetration of `N=50/85` or `N=50 (10,15/20,30 for 10mm)`."""
    if len(text) <= LONGEST_TERM and (match := _SHORT.fullmatch(text) or _DRIVES.fullmatch(text)):
        blows = list(map(float, match[1].split(",")))
        return sum(blows), _INCREMENT * (len(blows) - 1) + float(match[2])
    return None


class _Reader:
    def __init__(self, groups: dict[str, Group]) -> None:
        self.groups = groups
        self.ground = Ground()
        self.warnings: list[Text] = []
        self.needs: dict[str, dict[str, None]] = defaultdict(dict)
        self.broken: dict[str, list[Fault]] = defaultdict(list)
        self.samples = {_sample(row): row for row in self.rows("SAMP")}

    def rows(self, group: str) -> list[Row]:
        return self.groups[group].rows if group in self.groups else []

    @contextmanager
    def reading(self, table: str, group: str) -> Iterator[list[Row]]:
        """A fault in a group stops only the projects that take the table."""
        if group in self.groups:
            self.broken[table] += self.groups[group].broken * (group not in self.needs[table])
            self.needs[table][group] = None
        try:
            yield self.rows(group)
        except InputError as caught:
            self.broken[table] += faults_of(caught)
            self.ground.remarks[table].append(phrase("not_read", why=faults_of(caught)[0].message))

    def value(self, group: str, row: Row, heading: str, to: str) -> str:
        """A field in a unit. What is not a number is given as it is."""
        found = replace(row(heading), text=row(heading).text.strip("#"))  # The mark of an assumed value.
        if found.number is None:
            return found.text
        if _NO_NUMBER.fullmatch(found.text):
            return ""
        written = self.groups[group].units.get(heading, "")
        unit = as_unit(written) or ("-" if not to else None)
        if unit is None or not units.converts(unit, to):
            has = f"the unit `{written}`, which does not convert to `{to}`" if written else "no unit"
            raise error(f"`{heading}` has {has}", self.groups[group].place, "correct the group's units row")
        return found.converted(unit, to)

    def read(self) -> None:
        for group in ("LOCA", "HOLE"):
            for row in self.rows(group):
                try:
                    self.ground.levels[_hole(row)] = self.value(group, row, f"{group}_GL", "m")
                except InputError as caught:
                    self.warnings.append(phrase("not_read", why=faults_of(caught)[0].message))
                    break
        with self.reading(SPT, "ISPT") as rows:
            for row in rows:
                self.spt(row)
        self.triaxial()
        for parameter, headings in _RESULTS.items():
            for heading in headings.split():
                if any(row(heading).text for row in self.rows(heading[:4])):
                    self.results(parameter, heading[:4], heading)
        self.strata()
        for group, heading in (("WSTG", "WSTG_DPTH"), ("WSTK", "WSTK_DEP")):
            with self.reading(WATER, group) as rows:
                for row in (row for row in rows if row(heading).text):
                    depth, date = self.value(group, row, heading, "m"), row("WSTG_DTIM").text or row("WSTK_DATE").text
                    self.ground.add(WATER, row(heading), hole=_hole(row), depth=depth, date=date)

    def where(self, group: str, row: Row) -> dict[str, str]:
        """A sample's depth is its specimen's, else its middle, else its top."""
        depth = self.value(group, row, "SPEC_DPTH", "m") or self.value(group, row, f"{group}_DPTH", "m")
        if not depth:
            sample = self.samples.get(_sample(row))
            bottom = self.value("SAMP", sample, "SAMP_BASE", "m") if sample else ""
            depth = middle(self.value(group, row, "SAMP_TOP", "m"), bottom)
        name = row("SAMP_ID").text or f"{row('SAMP_TYPE').text}{row('SAMP_REF').text}"
        return {"hole": _hole(row), "sample": name, "depth": depth}

    def test(self, parameter: str, row: Row, digits: str, remark: Text | None = None, **cells: str) -> None:
        self.ground.test(parameter, Found(digits, row.place, row.line), PARAMETERS[parameter][0], remark, **cells)

    def results(self, parameter: str, group: str, heading: str) -> None:
        seen = set[tuple[object, ...]]()
        with self.reading(parameter, group) as rows:
            for row in (row for row in rows if row(heading).text):
                if heading == "CONS_CVLG" and row("CONS_CVRT").text:
                    continue
                cells = self.where(group, row)
                if parameter in ("c", "phi"):
                    cells["method"] = f"{group} {row(f'{group}_TYPE').text}".strip()
                    # One line is fitted to a sample's specimens, and laboratories repeat it in the row of each.
                    fit = (row(each).text for name in ("c", "phi") for each in _RESULTS[name].split())
                    if (result := (_sample(row), cells["method"], *fit)) in seen:
                        self.ground.remarks[parameter].append(phrase("repeats_result", line=str(row.line)))
                        continue
                    seen.add(result)
                elif group == "CONS":
                    cells["method"] = f"{row('CONS_INCF').text} {self.groups[group].units.get('CONS_INCF', '')}".strip()
                digits = self.value(group, row, heading, PARAMETERS[parameter][0])
                if parameter in ("w_L", "w_P") and datum(digits) == 0:
                    self.ground.no_result(parameter, row(heading))
                else:
                    self.test(parameter, row, digits, None, **cells)

    def triaxial(self) -> None:
        """AGS 3 keeps consolidated tests in the same groups, and half of their deviator stress is not cu."""
        kinds = {_sample(row): row("TRIG_TYPE").text for row in self.rows("TRIG")}
        seen = set()
        for group, heading in (("TRIT", "TRIT_CU"), ("TRIX", "TRIX_CU"), ("TRIG", "TRIG_CU")):
            with self.reading("cu", group) as rows:
                rows = [row for row in rows if group != "TRIG" or _sample(row) not in seen]
                stages = Counter((_sample(row), row("SPEC_REF").text, row("SPEC_DPTH").text) for row in rows)
                for row in rows:
                    kind, digits = kinds.get(_sample(row), ""), self.value(group, row, heading, "kN/m2")
                    is_blank = MISSING.fullmatch(digits) or datum(digits) == 0
                    how, deviator = heading, "" if not is_blank else self.value(group, row, f"{group}_DEVF", "kN/m2")
                    if deviator and group == "TRIX" and kind.upper().startswith("C"):
                        self.ground.remarks["cu"].append(phrase("consolidated", line=str(row.line), kind=kind))
                    elif deviator:
                        half = datum(deviator)
                        how, digits = f"{group}_DEVF / 2", deviator if half is None else digits_of(half / 2)
                    if digits:
                        seen.add(_sample(row))
                        is_stage = stages[_sample(row), row("SPEC_REF").text, row("SPEC_DPTH").text] > 1
                        self.test(
                            "cu", row, digits, phrase("stages") if is_stage else None, **self.where(group, row), how=how
                        )

    def spt(self, row: Row) -> None:
        def length(heading: str) -> float | None:
            return datum(self.value("ISPT", row, heading, "mm"))

        def total(parts: list[float | None]) -> float | None:
            return sum(part or 0 for part in parts) if any(part is not None for part in parts) else None

        stated, blows = row("ISPT_NVAL").number, row("ISPT_MAIN").number
        report = f"{row('ISPT_NVAL').text} {row('ISPT_REP').text}"
        reported = _reported(row("ISPT_REP").text) or _reported(row("ISPT_NVAL").text)
        bound = re.search(r">\s*(\d+)", report)
        is_refused = bool(bound) or "refus" in report.lower()
        if blows is None:
            blows = total([row(f"ISPT_INC{index}").number for index in (3, 4, 5, 6)])
        if blows is None:
            is_untrue = stated == 0 and (is_refused or re.search("[1-9]", report))
            blows = reported[0] if reported else datum(bound[1]) if bound else None if is_untrue else stated
        seating, whole = total([length(f"ISPT_PEN{index}") for index in (1, 2)]), length("ISPT_NPEN")
        penetration = total([length(f"ISPT_PEN{index}") for index in (3, 4, 5, 6)])
        if penetration is None and reported:
            penetration = reported[1]
        elif penetration is None and whole and not (stated and whole == FULL_DRIVE):
            penetration = max(0, whole - (_SEATING_DRIVE if seating is None else seating))
        elif penetration is None and (stated or stated == blows == 0) and not is_refused:
            penetration = FULL_DRIVE
        if blows == 0 and row("ISPT_SEAT").number and stated is None and penetration != FULL_DRIVE:
            penetration = 0  # Refused while seating.
        depth = self.value("ISPT", row, "ISPT_TOP", "m")
        self.ground.spt(row("ISPT_TOP"), _hole(row), depth, blows, penetration, stated, is_refused)

    def strata(self) -> None:
        with self.reading(STRATA, "GEOL") as rows:
            holes = {hole: index for index, hole in enumerate(dict.fromkeys(map(_hole, rows)))}
            for row in sorted(rows, key=lambda row: (holes[_hole(row)], row("GEOL_TOP").number or 0)):
                top, bottom = (self.value("GEOL", row, f"GEOL_{end}", "m") for end in ("TOP", "BASE"))
                code, symbol, description = (row(f"GEOL_{key}").text for key in ("GEOL", "LEG", "DESC"))
                # A description names its principal soil in capitals.
                name = (
                    code or " ".join(dict.fromkeys(re.findall(r"\b[A-Z]{4,}\b", description))) or description or symbol
                )
                cells = {"top": top, "bottom": bottom, "layer": name, "symbol": symbol, "description": description}
                self.ground.add(STRATA, row("GEOL_TOP"), None, hole=_hole(row), **cells)
