import subprocess
import sys
from pathlib import Path

import pytest


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    """Runs the command that was installed with the package, and returns its output."""

    def run(arguments):
        program = Path(sys.executable).with_name("sudokugen")
        return subprocess.run([program, *arguments.split()], check=True, stdout=subprocess.PIPE).stdout

    return run
