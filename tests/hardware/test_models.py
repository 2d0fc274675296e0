"""The committed STL files are current and valid, and the checks on them can fail."""

import copy
import shutil

import pytest

from tools.hardware import HARDWARE, Problem, fitting, models, openscad, pieces
from tools.hardware.pieces import PIECES, Piece
from tools.hardware.solids import as_stl, block, extent, printable, rod

PARTS = pieces.dimensions()


@pytest.fixture(scope="module")
def solids():
    return {piece.name: printable(piece.name, piece.path.read_bytes()) for piece in PIECES}


def assemble(solids, parts, model):
    if model == "enclosure":
        lid = solids["enclosure-lid-oled_096"]
        return fitting.enclosure(solids["enclosure-base"], lid, parts, "esp32", "oled_096")
    base, pan = solids["platform-base-bar_80"], solids["platform-pan-bar_80"]
    scale = fitting.platform(base, pan, parts, "bar_80")
    kit = {name: solids["immersion-" + name] for name in ("bridge", "hanger", "basket")}
    return scale if model == "platform" else fitting.immersion(scale, kit, parts)


def test_the_files_come_from_todays_sources(solids):
    advice = "run make hardware STEPS=models"
    assert (pieces.MODELS / "dimensions.scad").read_text("utf-8") == pieces.as_scad(PARTS), advice
    assert set((HARDWARE / "stl").iterdir()) == {piece.path for piece in PIECES}
    assert {piece.path.read_bytes()[:80] for piece in PIECES} == {pieces.stamp()}, advice
    assert models.PAGE.read_text("utf-8") == models.page(solids), advice


def test_every_dimension_says_where_it_is_from():
    for part in PARTS.values():
        assert part["standing"] in ("maker", "second-hand", "unconfirmed")
        assert part["source"]


def test_the_bought_parts_fit(solids):
    scenes = fitting.assemblies(solids, PARTS)
    assert len(scenes) == 7
    assert all(solid.volume() > 0 for scene in scenes.values() for solid in scene.values())


def test_the_manual_gives_the_screws_that_were_fitted():
    text = models.PAGE.read_text("utf-8")
    for cell in pieces.CELLS:
        row = next(line for line in text.splitlines() if line.startswith(f"| `{cell}`"))
        screws = (PARTS[cell][end + "_screw"] for end in ("fixed", "load"))
        assert row.endswith("".join(f" 2 of M{thread} × {long} |" for thread, long, _ in screws))


@pytest.mark.parametrize(
    ("model", "part", "key", "value", "words"),
    [
        ("enclosure", "oled_096", "holes", [[-11.75, 0], [12.05, 0]], "those of the display"),
        ("enclosure", "oled_096", "lit_at", [0, 3.5], "lid runs into the view"),
        ("enclosure", "esp32", "size", [62, 27.9, 1.6], "runs into the board"),
        ("enclosure", "perfboard", "socket_height", 4, "base runs into the USB plug"),
        ("enclosure", "dsub", "body", [21, 10.7, 12], "base runs into the D-sub"),
        ("enclosure", "button", "thread", 16, "0 holes for the four buttons"),
        ("platform", "bar_80", "fixed_holes", [[-35, 0], [-25, 0]], "those of the load cell"),
        ("platform", "bar_80", "bending", 36, "runs into the cell"),
        ("platform", "bar_80", "size", [80.2, 12.7, 10], "base runs into the pan"),
        ("platform", "bar_80", "size", [80.2, 12.7, 11.5], "pan is 0.8 mm from the base"),
        ("platform", "bar_80", "load_screw", [4, 12, 8.4], "hardly reaches"),
        ("immersion", "foot", "height", 7, "hanger is 2.0 mm from the bridge"),
        ("immersion", "beaker", "lip", 12, "hanger is 1.0 mm from the beaker"),
        ("immersion", "beaker", "height", 80, "too low to cover"),
        ("immersion", "beaker", "height", 135, "cannot be lifted out"),
    ],
)
def test_a_part_of_another_size_does_not_fit(solids, model, part, key, value, words):
    parts = copy.deepcopy(PARTS)
    parts[part][key] = value
    with pytest.raises(Problem, match=words):
        assemble(solids, parts, model)


def test_a_platform_without_its_stop_is_refused(solids):
    plugged = solids["platform-base-bar_80"] + rod(4, (27.5, 0), 0, 8)
    with pytest.raises(Problem, match="overload stop under the cell"):
        assemble(solids | {"platform-base-bar_80": plugged}, PARTS, "platform")


def test_an_invalid_solid_is_refused():
    cube = block((10, 10, 10), (0, 0), 0)
    whole = as_stl(cube)
    for stl, words in (
        (whole[:80] + (11).to_bytes(4, "little") + whole[84:-50], "not watertight"),
        (as_stl(cube + cube.translate((20, 0, 0))), "2 solids"),
        (as_stl(cube.scale((21, 1, 1))), "bed"),
        (as_stl(cube.translate((0, 0, 1))), "bed"),
    ):
        with pytest.raises(Problem, match=words):
            printable("cube", stl)


@pytest.mark.skipif(not shutil.which("openscad"), reason="OpenSCAD is not on PATH")
def test_the_manuals_bridge_for_a_balance_clears_its_pan():
    assert "-D pan_width=130 -D pan_height=75" in models.PAGE.read_text("utf-8")
    stl = openscad.mesh(Piece("immersion", "bridge"), "pan_width=130", "pan_height=75")
    bridge = printable("bridge", stl)
    pan = block((130, 75, extent(bridge)[2]), (0, 75 / 2), 0)
    assert bridge.min_gap(pan, 10) >= 3
