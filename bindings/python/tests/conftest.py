import io
import subprocess
import sysconfig
import warnings
from pathlib import Path

import pandas as pd
import pytest
import shakespec


@pytest.fixture(autouse=True)
def in_a_new_folder_and_without_doubts(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with warnings.catch_warnings():
        warnings.simplefilter("error", shakespec.DataWarning)
        yield


@pytest.fixture
def program():
    """Runs the installed command, and gives what `spectra` prints as a table."""

    def run(line, code=0):
        command = [Path(sysconfig.get_path("scripts"), "shakespec"), *line.split()]
        ran = subprocess.run(
            command, capture_output=True, encoding="utf-8", check=False
        )
        assert ran.returncode == code, ran.stderr
        is_table = line.startswith("spectra") and code == 0
        return pd.read_csv(io.StringIO(ran.stdout)) if is_table else ran.stdout

    return run
