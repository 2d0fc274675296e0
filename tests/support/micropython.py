"""Runs scripts on MicroPython's Unix port."""

import os
import subprocess

import pytest

from tools.micropython import SCRIPTS, program


def run(script, *arguments, path=(), heap="1M"):
    """Return the finished process, or skip the test if there is no MicroPython here.

    It runs in the first folder of `path`, where a `LinkedBoard` looks for the firmware's files.
    """
    try:
        found = program()
    except FileNotFoundError as missing:
        if os.environ.get("CI"):
            pytest.fail("CI must run the MicroPython tests, and there is no micropython")
        pytest.skip(str(missing))
    return subprocess.run(
        [found, "-X", f"heapsize={heap}", *map(str, [SCRIPTS / script, *arguments])],
        cwd=path[0] if path else None,
        env=os.environ | {"MICROPYPATH": ":".join(map(str, [SCRIPTS, *path]))},
        capture_output=True,
        encoding="utf-8",
        timeout=600,
        check=False,
    )


def output(script, *arguments, **options):
    finished = run(script, *arguments, **options)
    assert finished.returncode == 0, finished.stdout[-2000:] + finished.stderr
    return finished.stdout
