"""Runs scripts on MicroPython's Unix port."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.paths import ROOT

SCRIPTS = ROOT / "tests" / "tiers" / "micropython"


def run(script, *arguments, path=(), heap="1M"):
    """Return the finished process, or skip the test if there is no MicroPython here.

    It runs in the first folder of `path`, where a `LinkedBoard` looks for the firmware's files.
    """
    places = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    program = shutil.which("micropython", path=places)
    if program is None:
        if os.environ.get("CI"):
            pytest.fail("CI must run the MicroPython tests, and there is no micropython")
        pytest.skip("no micropython on PATH, and PyPI has none for this platform")
    return subprocess.run(
        [program, "-X", f"heapsize={heap}", *map(str, [SCRIPTS / script, *arguments])],
        cwd=path[0] if path else None,
        env=os.environ | {"MICROPYPATH": ":".join(map(str, [SCRIPTS, *path]))},
        capture_output=True,
        encoding="utf-8",
        timeout=600,
        check=False,
    )


def output(script: str, *arguments: object, **options: object) -> str:
    finished = run(script, *arguments, **options)
    assert finished.returncode == 0, finished.stdout[-2000:] + finished.stderr
    return finished.stdout
