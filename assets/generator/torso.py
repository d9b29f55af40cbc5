"""Neck, blouse, collar and waistcoat."""

import numpy as np
from numpy.typing import ArrayLike

from . import materials, palette
from .canvas import Canvas, repeat, star_distance
from .maths import Array, bell, mix, profile, smoothstep, steps, vec
from .ornaments import bow, button, jewel, piping
from .patch import Patch, weighted
from .shapes import FORWARD, around, frame, grid_normals, loft
from .weights import trunk_weights

# y, half width, front z, back z.
BODY = (
    (1.297, 0.024, 0.012, -0.036),
    (1.278, 0.048, 0.024, -0.05),
    (1.252, 0.1, 0.042, -0.065),
    (1.215, 0.11, 0.06, -0.072),
    (1.17, 0.105, 0.072, -0.073),
    (1.11, 0.093, 0.07, -0.062),
    (1.045, 0.079, 0.064, -0.05),
    (0.99, 0.087, 0.066, -0.054),
)
NECK = ((1.39, 0.034, 0.026, -0.045), (1.34, 0.026, 0.015, -0.039), (1.28, 0.031, 0.019, -0.045))


def body(y: ArrayLike, azimuth: ArrayLike, grow: ArrayLike = 0) -> Array:
    points = loft(BODY, y, azimuth, 2.3, grow)
    x, height, z = np.moveaxis(points, -1, 0)
    bust = bell(height, 1.165, np.where(height > 1.165, 0.052, 0.036)) * smoothstep(0.115, 0.04, np.abs(x))
    points[..., 2] += 0.03 * bust * smoothstep(0, 0.04, z)
    return points


def _paint_neck(canvas: Canvas) -> None:
    canvas.fill(palette.COMPLEXION)
    under_chin = canvas.inside(1.316 + 14 * canvas.x**2 - canvas.y)
    canvas.darken("#f3cdc6", under_chin)
    canvas.fold += under_chin


def _paint_blouse(canvas: Canvas) -> None:
    outward, front = np.abs(canvas.x), canvas.z > 0
    canvas.fill(palette.IVORY)
    for tuck in (0.009, 0.021, 0.029):
        canvas.seam(outward, tuck, 0.6 * front)
    for start in (0.042, 0.06, 0.078):
        gather = canvas.band(
            outward, start + 0.25 * (canvas.y - 1.12), 0.007 * smoothstep(1.165, 1.11, canvas.y) - 0.001
        )
        canvas.crease(gather)


def _paint_collar(canvas: Canvas) -> None:
    canvas.fill(palette.IVORY)
    canvas.fill(palette.NAVY, canvas.band(canvas.down, 0.0075, 0.002))


def _paint_waistcoat(canvas: Canvas) -> None:
    outward, front = np.abs(canvas.x), canvas.z > 0
    canvas.fill(palette.NAVY)
    panel = 0.034 + 1.6 * (canvas.y - 1.04) ** 2
    canvas.fill(palette.MIDNIGHT, canvas.inside(outward - panel))
    canvas.emboss(palette.GOLD, canvas.band(outward, panel, 0.002))
    canvas.seam(outward, panel + 0.03)
    canvas.emboss(palette.GOLD, canvas.band(canvas.down, 0.008, 0.0014))
    lacing = canvas.band(outward, 1.6 * np.abs(repeat(canvas.y, 0.026)), 0.004) * ~front
    canvas.emboss(palette.CRIMSON, lacing * (canvas.down > 0.012))
    canvas.emboss(
        palette.GOLD, canvas.inside(star_distance(outward - 0.058, canvas.y - 1.085, 0.007, 0.011)) * front
    )
    for height in (1.048, 1.08):
        canvas.emboss(palette.GOLD, canvas.band(canvas.y, height, 0.002) * (outward < 0.02) * front)


def _waistcoat() -> list[Patch]:
    azimuth = around(40)
    top = profile([(0, 1.108), (28, 1.122), (70, 1.14), (180, 1.15)], np.abs(azimuth))[0]
    points = body(mix(top, 1.005, steps(11)[:, None]), azimuth, 0.004)
    studs = [body(y, side, 0.005) for y in (1.048, 1.08) for side in (-14, 14)]
    return [
        Patch(points, materials.CLOTH_UPPER, _paint_waistcoat, "chest", 1.3),
        piping(points[0], grid_normals(points)[0], materials.CLOTH_UPPER, "chest"),
        *(button(stud, frame(FORWARD), 0.0055, materials.CLOTH_UPPER, "spine") for stud in studs),
    ]


def _collar() -> list[Patch]:
    azimuth, v = steps(45, 5, 355), steps(4)[:, None]
    top = profile([(5, 1.293), (18, 1.305), (45, 1.315), (180, 1.326)], 180 - np.abs(azimuth - 180))[0]
    points = loft(NECK, mix(top, 1.27, v), azimuth, grow=0.004 + 0.003 * (1 - v) ** 2)
    return [
        Patch(points, materials.COAT, _paint_collar, "chest", 2),
        piping(points[0], grid_normals(points)[0], materials.COAT, "chest", 0.0014),
    ]


def torso() -> list[Patch]:
    neck = loft(NECK, steps(7, 1.39, 1.27)[:, None], around(24))
    blouse = body(np.append([1.297, 1.288, 1.277], steps(15, 1.264, 1.095))[:, None], around(40))
    throat = frame(vec(0, 0.5, 1))
    patches = [
        Patch(neck, materials.SKIN, _paint_neck, "neck", 1.5),
        Patch(blouse, materials.CLOTH_UPPER, _paint_blouse, "chest", 1.3),
        *(
            button(body(y, 0, 0.001), frame(FORWARD), 0.004, materials.CLOTH_UPPER, "chest")
            for y in (1.185, 1.158, 1.132)
        ),
        *_collar(),
        *_waistcoat(),
        *bow(vec(0, 1.262, 0.055), throat, 0.05, palette.CRIMSON, "chest", lift=-0.05, tails=1.55),
        *jewel(vec(0, 1.266, 0.064), frame(vec(0, 0.3, 1)), 0.0135, materials.CLOTH_UPPER, "chest"),
    ]
    return weighted(patches, trunk_weights)
