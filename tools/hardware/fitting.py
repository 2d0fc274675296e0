"""Puts the printed pieces together with stand-ins for the bought parts, or raises Problem.

A part goes where the mesh has holes and surfaces for it. No model's parameters are known here.
"""

import math
from typing import Any

from manifold3d import Manifold

from tools.hardware import Problem
from tools.hardware.pieces import CELLS, Dimensions
from tools.hardware.solids import (
    Scene,
    block,
    bottom,
    centre,
    extent,
    holes,
    keep_apart,
    keep_clear,
    locate,
    rod,
    shifted,
    surfaces,
    top,
)

# A hole for a screw to cut its own thread in, and one for an M3 to pass through.
_M2_PILOT, _M3_PILOT, _M3_PASSES = (1.6, 1.8), (2.4, 2.7), (3.1, 3.6)
# Where hardware/assembly.md has them on the perfboard. The board's USB end is 3 mm from its edge.
_LAYOUT = {"hx711": (26, -17), "max31865": (26, 13), "max3232": (-18, 25), "sounder": (-18, -25)}
_USB_INSET = 3
_WIRE, _PROBE = 0.5, 6
_UNDER_BASKET, _OVER_BASKET, _FREEBOARD = 8, 15, 20


def enclosure(base: Manifold, lid: Manifold, parts: Dimensions, board: str, display: str) -> Scene:
    scene = {"base": base} | _on_perfboard(base, parts, board) | _in_back_wall(base, parts["dsub"])
    lid = lid.rotate((180, 0, 0))
    screws = holes(lid, *_M3_PASSES)
    if len(screws) != 4:
        raise Problem(f"The lid has {len(screws)} holes for its four screws")
    x, y = locate("lid", screws, holes(base.trim_by_plane((0, 0, 1), top(base) - 5), *_M3_PILOT))
    underside = surfaces(lid, (screws[0][0] * 0.9, screws[0][1]))[0]
    scene["lid"] = lid = lid.translate((x, y, top(base) - underside))
    scene |= _in_lid(lid, parts[display], parts["button"])
    keep_apart(scene)
    return scene


def _on_perfboard(base: Manifold, parts: Dimensions, board: str) -> Scene:
    perfboard = parts["perfboard"]
    low = base.trim_by_plane((0, 0, -1), -top(base) / 2)
    at = locate("perfboard", perfboard["holes"], holes(low, *_M3_PILOT))
    seat = max(surfaces(low, p)[-1] for p in shifted(perfboard["holes"], (at[0] + 2.5, at[1])))
    scene = {"perfboard": block(perfboard["size"], at, seat)}
    face, collar = top(scene["perfboard"]), perfboard["pin_collar"]
    for name, place in zip(_LAYOUT, shifted(list(_LAYOUT.values()), at)):
        part = parts[name]
        if "diameter" in part:
            scene[name] = rod(part["diameter"], place, face, face + part["height"])
        else:
            length, width, thickness = part["size"]
            scene[name] = block(
                (length, width, collar + thickness + part["parts_height"]), place, face
            )

    length, width, thickness = parts[board]["size"]
    end = at[0] - perfboard["size"][0] / 2 + _USB_INSET
    height = perfboard["socket_height"] + collar + thickness
    size = (length, width, height + parts[board]["parts_height"])
    scene["board"] = block(size, (end + length / 2, at[1]), face)
    plug = parts["usb_plug"]["size"]
    axis = face + height + 1.3  # Half the height of a micro-B socket.
    scene["USB plug"] = block(plug, (end - plug[0] / 2, at[1]), axis - plug[2] / 2)
    return scene


def _in_back_wall(base: Manifold, dsub: dict[str, Any]) -> Scene:
    """Its flange lies on the outside."""
    on_its_front = base.rotate((90, 0, 0))
    outside = top(on_its_front)
    wall = on_its_front.trim_by_plane((0, 0, 1), outside - 2)
    at = locate("D-sub plug", dsub["holes"], holes(wall, *_M3_PASSES))
    plug = block((*dsub["flange"], 1), at, outside) + block(
        dsub["body"], at, outside - dsub["body"][2]
    )
    return {"D-sub plug": plug.rotate((-90, 0, 0))}


def _in_lid(lid: Manifold, display: dict[str, Any], button: dict[str, Any]) -> Scene:
    at = locate("display", display["holes"], holes(lid, *_M2_PILOT))
    seat = min(surfaces(lid, place)[0] for place in shifted(display["holes"], (at[0] + 1.3, at[1])))
    glass_at, lit_at = shifted([display["glass_at"], display["lit_at"]], at)
    glass = block(display["glass"], glass_at, seat)
    scene = {
        "display": block(display["size"], at, seat - display["size"][2]) + glass,
        "display's wires": block((12, 3, 12), (at[0], at[1] + 12), seat - display["size"][2] - 12),
        "view of the display": block((*display["lit"], 3), lit_at, top(glass)),
    }
    places = holes(lid, button["thread"] + 0.2, button["thread"] + 0.8)
    if len(places) != 4:
        raise Problem(f"The lid has {len(places)} holes for the four buttons")
    for number, (x, y) in enumerate(places, 1):
        under, over = surfaces(lid, (x + button["thread"] / 2 + 1, y))
        if over - under > button["thickest_panel"]:
            raise Problem("The lid is too thick for the buttons' threads")
        scene[f"button {number}"] = (
            rod(button["nut"], (x, y), under - button["depth"], under)
            + rod(button["thread"], (x, y), under - 1, over + 6)
            + rod(button["bezel"], (x, y), over, over + 3)
        )
    return scene


def platform(base: Manifold, pan: Manifold, parts: Dimensions, name: str) -> Scene:
    """The bench is at z = 0."""
    cell = parts[name]
    length, width, height = cell["size"]
    base = base.translate((0, 0, parts["foot"]["height"]))
    at, seat = _seat(base, cell["fixed_holes"], cell["fixed_screw"])
    (x, y), block_top = _seat(pan, cell["load_holes"], cell["load_screw"])
    pan = pan.rotate((180, 0, 0)).translate((at[0] - x, at[1] + y, seat + height + block_top))
    if math.dist(centre(pan), centre(base)) > 0.5:
        raise Problem("The pan is not over the base")

    bar = block(cell["size"], at, seat)
    scene = {"base": base, "pan": pan}
    for end, is_from_below in (("fixed", True), ("load", False)):
        thread, screw_length, head = cell[f"{end}_screw"]
        start = bottom(base) if is_from_below else top(pan)
        for number, place in enumerate(shifted(cell[f"{end}_holes"], at), 1):
            cone = Manifold.cylinder((head - thread) / 2, head / 2, thread / 2, 48)
            screw = cone + rod(thread, (0, 0), 0, screw_length)
            screw = screw.rotate((0 if is_from_below else 180, 0, 0)).translate((*place, start))
            if min(top(screw), seat + height) - max(bottom(screw), seat) < thread:
                raise Problem(f"A screw at the {end} end hardly reaches into the cell")
            scene[f"{end} screw {number}"] = screw
            bar -= rod(thread, place, seat - 1, seat + height + 1)
    # The gauges' coating stands 1 mm proud.
    scene["cell"] = bar + block((cell["bending"] - 1, width + 2, height + 2), at, seat - 1)
    keep_apart(scene)
    keep_clear(scene, ["pan", "load screw 1"], ["base", "fixed screw 1"], 1.5)
    free = {"base": base, "free end": bar.trim_by_plane((1, 0, 0), at[0])}
    keep_clear(free, ["free end"], ["base"], 1.5)
    _check_stops(base, pan, at[0] + cell["bending"] / 2, at[0] + length / 2, width)
    return scene


def _seat(
    piece: Manifold, pattern: list[list[float]], screw: list[float]
) -> tuple[tuple[float, float], float]:
    """Return where the cell's centre goes on a piece that lies as printed, and at what height."""
    at = locate("load cell", pattern, holes(piece, screw[0] + 0.2, screw[0] + 0.6))
    beside = shifted(pattern, (at[0] + screw[0] / 2 + 0.7, at[1]))
    return at, max(surfaces(piece, place)[-1] for place in beside)


def _check_stops(base: Manifold, pan: Manifold, start: float, end: float, width: float) -> None:
    """A set screw of 10 mm must reach what it stops, with half of it still in the base."""
    stops = holes(base, *_M3_PILOT)
    under_cell = [(x, y) for x, y in stops if start < x < end and abs(y) < width / 2]
    if len(under_cell) != 1 or len(stops) != 5:
        raise Problem("It needs an overload stop under the cell's free end, and four under the pan")
    for x, y in set(stops) - set(under_cell):
        if surfaces(pan, (x, y))[0] - surfaces(base, (x + 2, y))[-1] > 5:
            raise Problem("An overload stop cannot reach the pan")


def immersion(scale: Scene, pieces: Scene, parts: Dimensions) -> Scene:
    """`scale` is a platform, and `pieces` has the bridge, the hanger and the basket."""
    glass = parts["beaker"]
    middle, radius = centre(scale["pan"]), glass["diameter"] / 2
    bridge = _stood(pieces["bridge"].rotate((90, 0, 90)), middle, 0)
    hanger = _stood(pieces["hanger"].rotate((90, 0, 0)), middle, top(scale["pan"]))
    deck = surfaces(bridge, middle)[-1]
    if extent(bridge)[0] < glass["diameter"]:
        raise Problem("The beaker overhangs the bridge")
    rim, floor = deck + glass["height"], deck + glass["wall"]
    beaker = rod(2 * radius, middle, deck, rim) + rod(
        2 * (radius + glass["lip"]), middle, rim - 2, rim
    )
    inside = 2 * (radius - glass["wall"])

    if not any(math.dist(hole, middle) < 0.5 for hole in holes(hanger, 2 * _WIRE, 2)):
        raise Problem("The hanger has no hole for the wire over the middle of the pan")
    basket = _stood(pieces["basket"], middle, floor + _UNDER_BASKET)
    level = top(basket) + _OVER_BASKET
    if level > rim - _FREEBOARD:
        raise Problem("The beaker is too low to cover the basket")
    if surfaces(hanger, (middle[0] + 3, middle[1]))[-2] - rim < extent(basket)[2]:
        raise Problem("The basket cannot be lifted out under the hanger")
    scene = scale | {
        "bridge": bridge,
        "hanger": hanger,
        "basket": basket,
        "wire": rod(_WIRE, middle, top(basket), top(hanger) - 1),
        "probe": rod(
            _PROBE, (middle[0], middle[1] + (inside - _PROBE) / 2 - 0.1), floor + 20, rim + 20
        ),
        "beaker": beaker - rod(inside, middle, floor, rim + 1),
    }
    keep_apart(scene)
    keep_clear(scene, ["hanger", "basket", "pan"], ["bridge", "beaker", "probe"], 3)
    return scene


def _stood(solid: Manifold, over: tuple[float, float], z: float) -> Manifold:
    x, y = centre(solid)
    return solid.translate((over[0] - x, over[1] - y, z - bottom(solid)))


def assemblies(solids: Scene, parts: Dimensions) -> dict[str, Scene]:
    """Return every way that the pieces go together. `solids` has them by name, as printed."""
    scenes = {}
    for board, display in (("pico", "oled_096"), ("esp32", "oled_938")):
        lid = solids[f"enclosure-lid-{display}"]
        scenes[board] = enclosure(solids["enclosure-base"], lid, parts, board, display)
    for cell in CELLS:
        base, pan = (solids[f"platform-{piece}-{cell}"] for piece in ("base", "pan"))
        scenes[cell] = platform(base, pan, parts, cell)
    pieces = {name: solids[f"immersion-{name}"] for name in ("bridge", "hanger", "basket")}
    for cell in ("bar_80", "bar_75"):
        scenes[f"immersion-{cell}"] = immersion(scenes[cell], pieces, parts)
    return scenes
