"""Measures meshes: their holes, their surfaces, and whether they touch."""

import io
import math
from collections.abc import Sequence
from itertools import combinations

import numpy as np
import trimesh
from manifold3d import Manifold, Mesh

from tools.hardware import Problem

BED = 200  # mm each way.

Place = tuple[float, float]
Scene = dict[str, Manifold]

_FAR = 1000.0
_OFF_CENTRE = 0.15  # How far a hole may be from its place.
_TOUCHING = 0.05  # mm³ that two faces in one plane may share by rounding.


def printable(name: str, stl: bytes) -> Manifold:
    """Return the solid, if it is closed, in one piece, and lies on a common bed."""
    mesh = trimesh.load_mesh(io.BytesIO(stl), file_type="stl")
    if not mesh.is_volume:
        raise Problem(f"{name} is not watertight")
    solid = Manifold(Mesh(np.array(mesh.vertices, np.float32), np.array(mesh.faces, np.uint32)))
    if len(solid.decompose()) != 1:
        raise Problem(f"{name} is {len(solid.decompose())} solids, not one")
    if max(extent(solid)) > BED or abs(bottom(solid)) > 0.001:
        raise Problem(f"{name} does not lie on a bed of {BED} mm")
    return solid


def as_stl(solid: Manifold, header: bytes = bytes(80)) -> bytes:
    mesh = solid.to_mesh()
    data = trimesh.Trimesh(mesh.vert_properties[:, :3], mesh.tri_verts).export(file_type="stl")
    assert isinstance(data, bytes)
    return header + data[80:]


def extent(solid: Manifold) -> list[float]:
    bounds = solid.bounding_box()
    return [bounds[axis + 3] - bounds[axis] for axis in range(3)]


def bottom(solid: Manifold) -> float:
    return float(solid.bounding_box()[2])


def top(solid: Manifold) -> float:
    return float(solid.bounding_box()[5])


def centre(solid: Manifold) -> Place:
    bounds = solid.bounding_box()
    return (bounds[0] + bounds[3]) / 2, (bounds[1] + bounds[4]) / 2


def block(size: Sequence[float], at: Sequence[float], z: float) -> Manifold:
    """Return a box that is centred over `at`, from `z` up."""
    corner = (at[0] - size[0] / 2, at[1] - size[1] / 2, z)
    return Manifold.cube((size[0], size[1], size[2])).translate(corner)


def rod(diameter: float, at: Sequence[float], low: float, high: float) -> Manifold:
    return Manifold.cylinder(high - low, diameter / 2, quality=48).translate((at[0], at[1], low))


def shifted(places: Sequence[Sequence[float]], by: Sequence[float]) -> list[Place]:
    return [(x + by[0], y + by[1]) for x, y in places]


def surfaces(solid: Manifold, at: Sequence[float]) -> list[float]:
    """Return the heights at which an upright line passes in and out, lowest first."""
    hits = solid.ray_cast((at[0], at[1], -_FAR), (at[0], at[1], _FAR))
    if not hits:
        raise Problem(f"There is nothing to rest on at {at[0]:.1f}, {at[1]:.1f}")
    return sorted(hit.position[2] for hit in hits)


def holes(solid: Manifold, least: float, most: float) -> list[Place]:
    """Return the centres of the round, upright holes that have a diameter between these."""
    found: list[Place] = []
    for z in np.arange(bottom(solid) + 0.37, top(solid), 1.0):
        for outline in solid.slice(float(z)).to_polygons():
            low, high = outline.min(axis=0), outline.max(axis=0)
            middle = (low + high) / 2
            x, y = (outline - middle).T
            radii = np.hypot(x, y)
            is_hole = np.dot(x, np.roll(y, -1)) < np.dot(y, np.roll(x, -1))  # It runs clockwise.
            is_round = len(outline) > 8 and radii.min() > 0.9 * radii.max()
            is_new = all(math.dist(middle, other) > _OFF_CENTRE for other in found)
            if is_hole and is_round and is_new and least <= 2 * radii.max() <= most:
                found.append((float(middle[0]), float(middle[1])))
    return found


def locate(what: str, pattern: Sequence[Sequence[float]], among: Sequence[Place]) -> Place:
    """Return where a part's centre is when each hole of its `pattern` lies on one of these."""
    for x, y in among:
        offset = (x - pattern[0][0], y - pattern[0][1])
        places = shifted(pattern, offset)
        if all(any(math.dist(p, hole) <= _OFF_CENTRE for hole in among) for p in places):
            return offset
    raise Problem(f"No holes line up with those of the {what}")


def keep_apart(scene: Scene) -> None:
    for (name, solid), (other_name, other) in combinations(scene.items(), 2):
        if (solid ^ other).volume() > _TOUCHING:
            raise Problem(f"The {name} runs into the {other_name}")


def keep_clear(scene: Scene, moving: Sequence[str], fixed: Sequence[str], least: float) -> None:
    for name in moving:
        for other in fixed:
            gap = scene[name].min_gap(scene[other], least)
            if gap < least - 0.01:
                raise Problem(f"The {name} is {gap:.1f} mm from the {other}, and needs {least}")
