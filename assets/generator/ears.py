"""Ears: a shallow dish with a rolled rim, and a stud in the lobe. Head units."""

from functools import partial

import numpy as np

from . import head, materials, palette
from .canvas import Canvas, ellipse, stroke_distance
from .maths import Array, smoothstep, stack, vec
from .ornaments import star
from .patch import Patch
from .shapes import frame, lathe
from .skeleton import SIDES

# Her left ear. Its local x runs back, y up and z out of the dish.
CENTRE, AXES = vec(77, -26, -8), frame(vec(0.84, -0.14, 0.52), vec(0.1, 1, -0.2))
# The share of the way to the rim, and the height.
DISH = ((0, -0.6), (0.4, -0.2), (0.68, 1), (0.84, 2.2), (0.96, 1.7), (1, 0), (0.9, -3), (0.5, -12))
RIM_LINE = ((-6, 6), (-2.5, 12.5), (4, 13), (8, 6), (6.4, -3), (2.5, -9))
INNER_LINE = ((3.5, 6.5), (-1.5, 4.5), (-4.2, 0), (-2.4, -3.5), (-3.4, -7.5))


def _paint(canvas: Canvas, mirror: Array) -> None:
    x, y, _ = np.moveaxis((head.from_world(canvas.position) * mirror - CENTRE) @ AXES.T, -1, 0)
    dish = canvas.v < 0.55
    canvas.fill(palette.COMPLEXION)
    canvas.glaze("#ffc4b8", 0.6 * smoothstep(-8, 10, x))
    canvas.glaze("#f0a59e", 0.8 * dish * smoothstep(1.1, 0.7, ellipse(x, y, (0.3, -1), (4.6, 7))))
    for line in (RIM_LINE, INNER_LINE):
        canvas.glaze("#c47a72", dish * smoothstep(0.3, -0.3, stroke_distance(x, y, line, 1.2)))
    canvas.fold -= 0.8


def _ear(sign: int) -> list[Patch]:
    mirror = vec(sign, 1, 1)
    x, y, z = np.moveaxis(lathe(DISH, 20), -1, 0)
    local = stack(x * (11 + 3 * y), 18 * y, z * (0.7 + 0.3 * x))
    points = head.to_world((CENTRE + local @ AXES)[:, ::sign] * mirror)
    lobe = head.to_world((CENTRE + vec(-0.5, -14.5, 2.2) @ AXES) * mirror)
    facing = AXES[2] * mirror
    paint = partial(_paint, mirror=mirror)
    return [
        Patch(points, materials.SKIN, paint, "head", 2.5, art_normals=facing, art_weight=0.7),
        *star(lobe, frame(facing), 0.0055, materials.CLOTH_UPPER, "head"),
    ]


def ears() -> list[Patch]:
    return [patch for sign in SIDES.values() for patch in _ear(sign)]
