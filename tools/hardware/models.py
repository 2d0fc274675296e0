"""Renders the printed pieces, checks that they fit, and pictures them as they were checked."""

from pathlib import Path

from tools.hardware import HARDWARE, filled, fitting, openscad, pieces, table
from tools.hardware.pieces import MODELS, PIECES
from tools.hardware.solids import Scene, as_stl, extent, printable

PAGE = HARDWARE / "printing.md"

_PLA = 0.00124  # g/mm³


def page(solids: Scene) -> str:
    rows = [
        [
            f"[{name}](stl/{name}.stl)",
            " × ".join(f"{length:.0f}" for length in extent(solid)),
            f"{solid.volume() * _PLA:.0f}",
        ]
        for name, solid in solids.items()
    ]
    return filled(
        PAGE,
        pieces=table(["Piece", "Size, mm", "Solid PLA, g"], rows),
        sources=pieces.sources(pieces.dimensions()),
    )


def _lifted(scene: Scene, height: float, *words: str) -> Scene:
    """Raise whatever has one of these words in its name, to show what is under it."""
    return {
        name: solid.translate((0, 0, height * any(word in name for word in words)))
        for name, solid in scene.items()
        if name not in ("view of the display", "display's wires")
    }


def files() -> dict[Path, str | bytes]:
    openscad.require()
    parts = pieces.dimensions()
    (MODELS / "dimensions.scad").write_text(pieces.as_scad(parts), "utf-8")
    solids = {piece.name: printable(piece.name, openscad.mesh(piece)) for piece in PIECES}
    scenes = fitting.assemblies(solids, parts)

    made: dict[Path, str | bytes] = {PAGE: page(solids)}
    made |= {piece.path: as_stl(solids[piece.name], pieces.stamp()) for piece in PIECES}
    for name, scene, tilt, turn in (
        ("enclosure", _lifted(scenes["pico"], 95, "lid", "display", "button"), 42, -25),
        ("platform", _lifted(scenes["bar_80"], 45, "pan", "load screw"), 68, 12),
        ("immersion", scenes["immersion-bar_80"], 72, 35),
    ):
        made[HARDWARE / "pictures" / f"{name}.png"] = openscad.picture(scene, tilt, turn)
    return made
