import gc
import os
import sys

import pytest

import kijun
from helpers import KOBE, small_standard

# The README's install compiles nothing, so without bytecode each process of a test would compile sympy anew.
sys.dont_write_bytecode = False
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
gc.set_threshold(200_000, 30, 100)  # As the command does, which saves much of the time.


@pytest.fixture
def standard(tmp_path):
    """Load a small standard from the text of its inputs and rules."""
    return lambda text: kijun.load(small_standard(tmp_path / "small.yaml", text))


@pytest.fixture(scope="session")
def port():
    return kijun.load("jp-port@2007")


@pytest.fixture(scope="session")
def kobe():
    return kijun.run(KOBE)


@pytest.fixture(scope="session")
def kobe_sheet(kobe, tmp_path_factory):
    path = tmp_path_factory.mktemp("kobe") / "kobe.html"
    kobe.save(path)
    return path
