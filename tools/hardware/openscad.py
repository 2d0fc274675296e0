"""Runs OpenSCAD, for meshes and for pictures."""

import io
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageChops

from tools.hardware import Problem
from tools.hardware.pieces import MODELS, Piece
from tools.hardware.solids import Scene, as_stl

_COLOURS = {
    "base": '"LightSteelBlue"',
    "lid": '"LightSteelBlue"',
    "bridge": '"LightSlateGray"',
    "pan": '"Orange"',
    "hanger": '"Orange"',
    "basket": '"Orange"',
    "perfboard": '"BurlyWood"',
    "board": '"ForestGreen"',
    "cell": '"Silver"',
    "beaker": '"LightCyan", 0.35',
}


def require() -> None:
    """Name what is missing before anything slow has been done."""
    if not shutil.which("openscad"):
        raise Problem(
            "The models need OpenSCAD 2021.01 or later on PATH, as openscad. Install it, or run"
            ' make hardware STEPS="parts wiring uncertainty".'
        )
    if _screen() and not shutil.which("xvfb-run"):
        raise Problem("With no display, OpenSCAD's pictures need xvfb-run, from the package xvfb.")


def _screen() -> list[str]:
    has_none = sys.platform == "linux" and not os.environ.get("DISPLAY")
    return ["xvfb-run", "--auto-servernum"] if has_none else []


def _run(command: list[str], source: Path, output: Path) -> bytes:
    command = [*command, "--hardwarnings", "-o", str(output), str(source)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode or not output.exists():
        raise Problem(f"OpenSCAD failed on {source.name}:\n{done.stderr}")
    return output.read_bytes()


def mesh(piece: Piece, *assignments: str) -> bytes:
    command = ["openscad"]
    for assignment in filter(None, (f'piece="{piece.piece}"', piece.choice, *assignments)):
        command += ["-D", assignment]
    with tempfile.TemporaryDirectory() as folder:
        return _run(command, MODELS / f"{piece.model}.scad", Path(folder, "piece.stl"))


def picture(scene: Scene, tilt: int, turn: int) -> bytes:
    """Return a PNG of the scene, with the bought parts in grey unless they have a colour."""
    with tempfile.TemporaryDirectory() as folder:
        lines = []
        for number, (name, solid) in enumerate(scene.items()):
            Path(folder, f"{number}.stl").write_bytes(as_stl(solid))
            colour = _COLOURS.get(name, '"DimGray"')
            lines.append(f'color({colour}) import("{number}.stl", convexity = 10);')
        source = Path(folder, "scene.scad")
        source.write_text("\n".join(lines))
        view = f"--camera=0,0,0,{tilt},0,{turn},500 --viewall --autocenter --projection=o"
        command = [*_screen(), "openscad", *view.split(), "--imgsize=1600,1600"]
        drawn = _run([*command, "--colorscheme=Nature"], source, Path(folder, "scene.png"))
    image = Image.open(io.BytesIO(drawn)).convert("RGB")
    background = Image.new("RGB", image.size, image.getpixel((0, 0)))
    left, upper, right, lower = ImageChops.difference(image, background).getbbox() or (0, 0, 1, 1)
    image = image.crop((max(left - 20, 0), max(upper - 20, 0), right + 20, lower + 20)).reduce(2)
    file = io.BytesIO()
    image.quantize(128).save(file, "PNG", optimize=True)
    return file.getvalue()
