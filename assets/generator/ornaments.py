"""Small things used in several places. `axes` is a frame from `shapes.frame`."""

import numpy as np

from . import materials, palette
from .canvas import Canvas, plain
from .materials import Material
from .maths import Array, bell, smoothstep, stack, steps, vec
from .palette import Swatch
from .patch import Patch
from .shapes import FORWARD, harden_columns, lathe, sweep

Edge = tuple[int | slice, int | slice]
LEFT_EDGE: Edge = (slice(None), 0)
RIGHT_EDGE: Edge = (slice(None), -1)
HEM: Edge = (-1, slice(None))
GILT = plain(palette.GOLD)


def piping(line: Array, facing: Array, material: Material, bone: str, radius: float = 0.0022) -> Patch:
    """A gold cord, which also gives a sheet's edge a thickness for the outline to follow."""
    return Patch(sweep(line, radius, radius, facing, 4), material, GILT, bone, 0.2)


def button(centre: Array, axes: Array, radius: float, material: Material, bone: str) -> Patch:
    dome = lathe([(0, 0.55), (0.55, 0.42), (0.92, 0.15), (1, -0.3)], 10)
    return Patch(centre + radius * dome @ axes, material, GILT, bone, 0.5)


def _paint_facets(canvas: Canvas) -> None:
    canvas.fill(palette.GOLD)
    canvas.glaze("#fff0b8", 0.7 * (canvas.u * 8 % 2 < 1))


def star(centre: Array, axes: Array, radius: float, material: Material, bone: str) -> list[Patch]:
    reach = vec(1, 0.3, 0.75, 0.3, 1, 0.3, 0.75, 0.3, 1)
    facets = harden_columns(lathe([(0, 0.2), (1, 0), (1, 0), (0, -0.15)], 8, reach))
    return [Patch(centre + radius * facets @ axes, material, _paint_facets, bone, 0.5)]


def buckle(centre: Array, axes: Array, half_size: float, material: Material, bone: str) -> list[Patch]:
    angle = steps(17, 0, 2 * np.pi)
    square = (np.sin(angle) ** 4 + np.cos(angle) ** 4) ** -0.25
    rim = lathe([(0.66, -0.2), (0.7, 0.14), (0.94, 0.14), (1, -0.2)], 16, square)
    tongue = sweep(stack(steps(4, -0.8, 0.5), 0, 0.12), vec(0, 0.12, 0.1, 0), vec(0, 0.1, 0.1, 0), FORWARD, 4)
    return [Patch(centre + half_size * part @ axes, material, GILT, bone, 0.5) for part in (rim, tongue)]


def _paint_gem(canvas: Canvas) -> None:
    canvas.fill(palette.TURQUOISE)
    facet = np.floor(np.clip(canvas.u, 0, 0.999) * 8)
    canvas.glaze(
        "#128ca8",
        smoothstep(0.42, 0.46, canvas.v) * (0.4 + 0.4 * np.cos(facet * np.pi / 4) + 0.2 * (facet % 2)),
    )
    canvas.glaze("#d2fff4", 0.7 * smoothstep(0.4, 0, canvas.v))


def jewel(centre: Array, axes: Array, radius: float, material: Material, bone: str) -> list[Patch]:
    stone = harden_columns(lathe([(0, 0.62), (0.52, 0.58), (0.52, 0.58), (1, 0.15)], 8))
    setting = lathe([(0.85, 0.1), (1, 0.3), (1.22, 0.24), (1.32, 0), (1.1, -0.4)], 20)
    oval = radius * vec(0.82, 1, 1)
    return [
        Patch(centre + (stone * oval) @ axes, material, _paint_gem, bone, 2),
        Patch(centre + (setting * oval) @ axes, material, GILT, bone, 0.5),
    ]


def _ribbon(points: Array, swatch: Swatch, bone: str, hemmed: bool) -> list[Patch]:
    def paint(canvas: Canvas) -> None:
        canvas.fill(swatch)
        canvas.crease(
            smoothstep(0.4, 0.6, bell(canvas.u, 0.5, 0.14) * smoothstep(0.05, 0.5, abs(canvas.v - 0.5)))
        )

    ribbon = Patch(points, materials.COAT, paint, bone, 1.2)
    edges = (LEFT_EDGE, RIGHT_EDGE, HEM) if hemmed else (LEFT_EDGE, RIGHT_EDGE)
    radius = 0.028 * ribbon.size[0]
    return [ribbon, *(piping(points[e], ribbon.normals[e], materials.COAT, bone, radius) for e in edges)]


def bow(
    centre: Array, axes: Array, span: float, swatch: Swatch, bone: str, lift: float, tails: float
) -> list[Patch]:
    """Two loops `span` long, raised by the slope `lift`, a knot, and two ends `tails` spans long."""
    plump = 0.13 * np.abs(np.sin(steps(7, 0, np.pi))) ** 0.5
    knot = sweep(stack(0, 0.14 * np.cos(steps(7, 0, np.pi)), 0.02), plump, plump, FORWARD, 10)
    patches = [Patch(centre + span * knot @ axes, materials.COAT, plain(swatch), bone)]
    across, turn = steps(9, -1, 1), steps(21, 0, np.pi)[:, None]
    out = np.sin(turn)
    pinch = 1 - 0.75 * bell(across, 0, 0.45) * (1 - out**3)
    y = across * (0.07 + 0.31 * np.sin(1.75 * out)) + lift * out
    loop = stack(
        out * (1 - 0.13 * across**2 - 0.2 * lift * across),
        y,
        0.26 * np.cos(turn) * out * pinch - 0.14 * out**2,
    )
    t = steps(7)[:, None] * (1 - 0.14 * (1 - np.abs(across)))
    end = stack(
        0.42 * t**1.2 + across * (0.06 + 0.15 * t), tails * t * (0.06 * across - 1), 0.08 * t * t - 0.04
    )
    for sign in (1, -1):
        for part in (loop, end) if tails else (loop,):
            points = centre + span * (part[:, ::sign] * vec(sign, 1, 1)) @ axes
            patches += _ribbon(points, swatch, bone, hemmed=part is end)
    return patches
