"""Time and memory of reading a table and using it, from ten thousand rows to a million, beside pandas.

Needs `pip install pandas openpyxl`. Each measurement has a process of its own; imports and loading the standard are
left out of it. Linux or macOS.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

SIZES = (10_000, 100_000, 1_000_000)


def write(form: str, path: Path, rows: int) -> float:
    """Gives the mean of the values that it writes."""
    values = np.round(np.random.default_rng(1).uniform(80, 120, rows), 1).tolist()
    depths = np.round(np.linspace(1, 50, rows), 3).tolist()
    pairs = list(zip(depths, values, strict=True))
    if form == "csv":
        path.write_text("hole,depth (m),qu (kPa)\n" + "".join(f"B1,{z},{qu}\n" for z, qu in pairs))
    elif form == "untidy csv":
        body = "".join(f"B1;{z:.2f};{qu}\n" for z, qu in pairs).replace(".", ",")
        path.write_bytes(f"試験結果\n孔名;深度(m);一軸圧縮強さ(kN/㎡)\n{body}".encode("cp932"))
    else:
        import openpyxl

        book = openpyxl.Workbook(write_only=True)
        sheet = book.create_sheet()
        for row in [("hole", "depth (m)", "qu (kPa)"), *(("B1", *pair) for pair in pairs)]:
            sheet.append(row)
        book.save(path)
    return float(np.mean(values))


def peak_megabytes() -> float:
    if (status := Path("/proc/self/status")).exists():  # Unlike ru_maxrss, this does not start at the parent's.
        return int(status.read_text().partition("VmHWM:")[2].split()[0]) / 1e3
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def measure(tool: str, form: str, path: str) -> None:
    if tool == "kijun":
        import kijun

        standard = kijun.load("jp-port@2007")

        def mean() -> float:
            return standard.evaluate("mean_fitted", {"parameter": "qu", "tests": path})["mean_fitted"]
    else:
        import pandas

        def mean() -> float:
            untidy = {"sep": ";", "decimal": ",", "skiprows": 1, "encoding": "cp932"} if form == "untidy csv" else {}
            frame = pandas.read_excel(path, engine="calamine") if form == "xlsx" else pandas.read_csv(path, **untidy)
            return frame.iloc[:, 2].mean()

    before, start = peak_megabytes(), time.perf_counter()
    found = mean()
    print(json.dumps([found, time.perf_counter() - start, peak_megabytes() - before]))


def main() -> None:
    print("| Form | Rows | µs a row | Bytes a row | Time over pandas' |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for form in ("csv", "untidy csv", "xlsx"):
            for rows in SIZES:
                path = Path(folder) / f"table.{form.split()[-1]}"
                expected = write(form, path, rows)
                own, peer = (
                    json.loads(subprocess.check_output([sys.executable, __file__, tool, form, path]))
                    for tool in ("kijun", "pandas")
                )
                np.testing.assert_allclose([own[0], peer[0]], expected, rtol=1e-12)
                each = f"{own[1] / rows * 1e6:.1f} | {own[2] / rows * 1e6:.0f}"
                print(f"| {form} | {rows:,} | {each} | {own[1] / peer[1]:.1f} |", flush=True)


if __name__ == "__main__":
    measure(*sys.argv[1:]) if sys.argv[1:] else main()
