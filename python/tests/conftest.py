import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def study():
    return ROOT / "examples/study-2.1.mztab"


@pytest.fixture
def binary():
    return os.environ.get("MZTAB", str(ROOT / "target/release/mztab"))


@pytest.fixture
def command(binary):
    return lambda *arguments: subprocess.run([binary, *arguments], check=True, capture_output=True)
