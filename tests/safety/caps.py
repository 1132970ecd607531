"""Running commands under caps on memory and time, and how long to fuzz."""

import importlib.util
import json
import os
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

from hypothesis import HealthCheck, settings

from helpers import Done, command, need

MEMORY = 2 << 30
SECONDS = 60
AT_LENGTH = int(os.environ.get("KIJUN_FUZZ", "0"))

fuzz = settings(
    max_examples=AT_LENGTH or 30,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
"""Seeded and quick. With KIJUN_FUZZ=5000 in the environment, each test tries that many inputs."""


def capped(*commands, seconds=SECONDS):
    """What each command line did. All run in one child process, which shares `seconds` of CPU time among them."""
    need(importlib.util.find_spec("resource"), "this system cannot cap a process")
    lines = [[str(word) for word in words] for words in commands]
    child = subprocess.run(
        [sys.executable, __file__, str(seconds)],
        input=json.dumps(lines),
        capture_output=True,
        encoding="utf-8",
        env=os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": str(Path(__file__).resolve().parents[1])},
        timeout=10 * seconds,
        check=False,
    )
    done = [Done(**json.loads(line)) for line in child.stdout.splitlines()]
    assert len(done) == len(lines), f"status {child.returncode} in {lines[len(done)]}\n{child.stderr[-3000:]}"
    assert not child.stderr, child.stderr[-3000:]  # A warning or a Rust panic is written past click's streams.
    return done


def _serve(seconds):
    import resource

    for kind, most in ((resource.RLIMIT_AS, MEMORY), (resource.RLIMIT_CPU, seconds), (resource.RLIMIT_CORE, 0)):
        resource.setrlimit(kind, (most, most))
    for words in json.load(sys.stdin):
        print(json.dumps(asdict(command(*words))), flush=True)


if __name__ == "__main__":
    _serve(int(sys.argv[1]))
