"""plantri, by Gunnar Brinkmann and Brendan McKay, as a second opinion on our generators."""

import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest


def run_plantri(*arguments):
    """What plantri writes to standard output. Skips the test where plantri is not installed."""
    folder = Path(sysconfig.get_path("platlib"), "sage_wheels", "bin")
    program = shutil.which("plantri", path=folder) or shutil.which("plantri")
    if program is None:
        pytest.skip("plantri is not installed")
    return subprocess.run([program, *map(str, arguments)], capture_output=True, check=True).stdout
