"""Install kijun and its peers in an environment of their own, and run the benchmarks: all, or those named."""

import subprocess
import sys
import venv
from pathlib import Path

HERE = Path(__file__).resolve().parent
PEERS = ["efficalc", "openfisca-core", "openpyxl", "openturns", "pandas", "pyslope", "pystrata"]

if __name__ == "__main__":
    python = HERE / ".venv" / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    if not python.exists():
        venv.create(HERE / ".venv", with_pip=True)
    # Not editable, so that kijun has its bytecode compiled, as the peers do.
    subprocess.run([python, "-m", "pip", "install", "-q", f"{HERE.parent}[documents]", *PEERS], check=True)
    for name in sys.argv[1:] or ["speed", "reliability", "quay", "reading"]:
        print(f"\n{name}", flush=True)
        subprocess.run([python, HERE / f"{name}.py"], check=True)
