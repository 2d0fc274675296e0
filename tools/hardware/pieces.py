"""The printed pieces, and the dimensions that they are made from."""

import hashlib
import json
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tools.hardware import HARDWARE, table

MODELS = HARDWARE / "models"
CELLS = ("bar_80", "bar_75", "tal221")
DISPLAYS = ("oled_096", "oled_938")

Dimensions = dict[str, dict[str, Any]]

_ABOUT = ("title", "standing", "source", "assumed")


@dataclass(frozen=True)
class Piece:
    """`choice` is one more OpenSCAD assignment, such as "cell=bar_75"."""

    model: str
    piece: str
    choice: str = ""

    @property
    def name(self) -> str:
        return "-".join(filter(None, (self.model, self.piece, self.choice.partition("=")[2])))

    @property
    def path(self) -> Path:
        return HARDWARE / "stl" / f"{self.name}.stl"


PIECES = (
    Piece("enclosure", "base"),
    *(Piece("enclosure", "lid", f"display={display}") for display in DISPLAYS),
    *(Piece("platform", piece, f"cell={cell}") for cell in CELLS for piece in ("base", "pan")),
    *(Piece("immersion", piece) for piece in ("bridge", "hanger", "basket")),
)


def dimensions() -> Dimensions:
    return tomllib.loads((HARDWARE / "dimensions.toml").read_text("utf-8"))


def as_scad(parts: Dimensions) -> str:
    lines = ["// Generated from ../dimensions.toml by make hardware.", ""]
    for name, part in parts.items():
        pairs = [f"    {json.dumps(item)}" for item in part.items() if item[0] not in _ABOUT]
        lines += [f"{name} = [", ",\n".join(pairs), "];"]
    return "\n".join(lines) + "\n"


def sources(parts: Dimensions) -> str:
    rows = [
        [part["title"], part["standing"], part["source"], ", ".join(part.get("assumed", ()))]
        for part in parts.values()
    ]
    return table(["Part", "Standing", "Source", "Assumed"], rows).replace("parts_height", "height")


def stamp() -> bytes:
    """Return an STL's 80-byte header, which tells whether it came from today's sources."""
    texts = [path.read_text("utf-8") for path in sorted(MODELS.glob("*.scad"))]
    return f"Pykno {hashlib.sha256(''.join(texts).encode()).hexdigest()}".encode().ljust(80)
