"""One clump of hair: a tapered lens in section, either lying on the head or hanging free. Head units."""

from functools import partial

import numpy as np
from scipy.interpolate import CubicSpline

from . import head, materials
from .canvas import Painter
from .hair_paint import TOP_SIDE, paint_clump, paint_plait
from .maths import (
    Array,
    Table,
    cumulative_length,
    profile,
    reject,
    smoothstep,
    spline,
    stack,
    steps,
    unit,
    vec,
)
from .patch import Patch
from .shapes import squircle

EQUATOR, TOP = 28, 126
# Below the equator: y, half width, depth to the front and to the back.
CURTAIN = (
    (EQUATOR, 93, 95, 99),
    (0, 93.5, 94, 99),
    (-40, 89, 90, 92),
    (-80, 78, 80, 78),
    (-130, 67, 71, 66),
    (-230, 62, 66, 62),
)
# Across a clump's top from edge to edge, then back beneath it.
ACROSS = vec(-1, -0.6, 0, 0.6, 1, 0, -1)
RISE = vec(0, 0.7, 1, 0.7, 0, -0.45, 0)
U_STOPS = np.append((ACROSS[:5] + 1) / 2 * TOP_SIDE, [(1 + TOP_SIDE) / 2, 1])


def drop_at(y: Array) -> Array:
    """Distance down from the crown, in radians over the dome and at the same rate below it."""
    height = (y - EQUATOR) / (TOP - EQUATOR)
    return np.asarray(np.where(height > 0, np.arccos(np.clip(height, 0, 1)), np.pi / 2 - height))


def shell(azimuth: Array, drop: Array, lift: Array | float) -> Array:
    """The smooth mass that the hair lies on."""
    dome = np.minimum(drop, np.pi / 2)
    y = EQUATOR + (TOP - EQUATOR) * (np.cos(dome) - (drop - dome))
    half_width, front, back = profile(CURTAIN, y)
    side, ahead = squircle(azimuth, 2.15)
    depth = np.where(ahead > 0, front, back)
    spread = np.sin(dome) ** 0.9  # fuller than an ellipsoid at the temples
    return stack(
        (half_width + lift) * side * spread, y + lift * np.cos(dome), (depth + lift) * ahead * spread - 4
    )


def mass_normals(points: Array) -> Array:
    offset: Array = points - vec(0, 15, -4)
    offset[..., 1] *= np.where(offset[..., 1] < 0, 0.35, 1)
    return unit(offset)


def _taper(line: Array, point_length: float) -> Array:
    along = cumulative_length(line)
    return np.asarray(1 - np.clip(1 - (along[-1] - along) / point_length, 0, 1) ** 1.65)


def _patch(points: Array, normals: Array, paint: Painter, detail: float) -> Patch:
    world = head.to_world(points)
    return Patch(
        world, materials.HAIR, paint, "head", detail, u_stops=U_STOPS, art_normals=normals, art_weight=0.72
    )


def lying_clump(
    route: Table,
    half_angle: float,
    point_length: float,
    seed: int,
    detail: float = 1,
    depth: float = 0,
    rows: int = 22,
) -> Patch:
    """Runs from the crown through rows of (azimuth, y, lift); `depth` darkens an under layer."""
    azimuths, heights, lifts = np.array(route, dtype=float).T
    keys = np.append(0, drop_at(heights))
    drop = keys[-1] * steps(rows, 0.001)
    azimuth = CubicSpline(keys, np.append(azimuths[0], azimuths), bc_type="natural")(drop)
    lift = CubicSpline(keys, np.append(-1, lifts), bc_type="natural")(drop)
    taper = _taper(shell(azimuth, drop, lift), point_length)[:, None]
    thickness = min(5.5, 0.42 * half_angle) * taper * smoothstep(-0.1, 0.7, drop)[:, None]
    points = shell(
        azimuth[:, None] + half_angle * taper * ACROSS, drop[:, None], lift[:, None] + thickness * RISE
    )
    return _patch(points, mass_normals(points), partial(paint_clump, seed=seed, depth=depth, ring=58), detail)


def plait_link(start: Array, end: Array, half_width: float, seed: int) -> Patch:
    """One plump, leaf-shaped crossing of a braid."""
    t = steps(7)[:, None, None]
    front = mass_normals((start + end) / 2)
    side = unit(np.cross(front, end - start))
    section = side * ACROSS[:, None] + front * 0.7 * RISE[:, None]
    swell = np.abs(np.sin(np.pi * t)) ** 0.7
    points = start + (end - start) * t + swell * (half_width * section + 3 * front)
    return _patch(points, mass_normals(points), partial(paint_plait, seed=seed), 1.2)


def free_clump(
    route: Table | Array,
    half_width: float,
    facing: Array,
    seed: int,
    depth: float = 0,
    ring: float | None = None,
) -> Patch:
    """Hangs through the points of `route` with its top side toward `facing`, one direction or one a point."""
    t = steps(28) ** 1.25
    line = spline(route, t)
    tangent = unit(np.gradient(line, axis=0))
    directions = facing if facing.ndim == 1 else CubicSpline(steps(len(facing)), facing)(t)
    front = unit(reject(np.broadcast_to(directions, line.shape), tangent))
    side = np.cross(front, tangent)
    width = (
        half_width
        * _taper(line, 0.55 * cumulative_length(line)[-1])
        * (0.3 + 0.7 * smoothstep(0.02, 0.32, t))
    )
    section = side[:, None] * ACROSS[:, None] + front[:, None] * 0.42 * RISE[:, None]
    normals = unit(front[:, None] + 0.45 * side[:, None] * ACROSS[:, None])
    paint = partial(paint_clump, seed=seed, depth=depth, ring=ring)
    return _patch(line[:, None] + width[:, None, None] * section, normals, paint, 0.85)
