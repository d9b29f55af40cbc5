"""The head's patch, and what is drawn on its skin: blush, eyelids, nose and mouth."""

import numpy as np

from . import head, materials, palette
from .canvas import Canvas, ellipse, stroke_distance
from .maths import Array, smoothstep
from .mouth import face_morphs
from .patch import Patch


def nose_line(x: Array, y: Array) -> Array:
    return smoothstep(0.2, -0.2, stroke_distance(x, y, [(0, -37.5), (0, -40), (0, -42)], 0.55))


def _paint(canvas: Canvas) -> None:
    x, y, z = np.moveaxis(head.from_world(canvas.position), -1, 0)
    outward, front = np.abs(x), smoothstep(5, 25, z)

    def line(
        colour: str, points: list[tuple[float, float]], width: float, opacity: float = 1, at: Array = outward
    ) -> None:
        canvas.glaze(colour, opacity * front * smoothstep(0.18, -0.18, stroke_distance(at, y, points, width)))

    def airbrush(
        colour: str, centre: tuple[float, float], radii: tuple[float, float], opacity: float
    ) -> None:
        canvas.glaze(colour, opacity * front * smoothstep(1, 0, ellipse(outward, y, centre, radii)))

    canvas.fill(palette.COMPLEXION)
    airbrush("#ffa9a4", (44, -37), (27, 13), 0.5)
    for start in (38, 43, 48):
        line("#f58f8e", [(start + 2.2, -35), (start + 1, -37.5), (start - 0.2, -40)], 0.6, 0.5)

    airbrush("#f2a79c", (45, -3), (27, 15), 0.7)
    airbrush("#f58f8a", (60, -15), (10, 13), 0.5)
    line("#bb7670", [(21.5, -2.6), (28, 2.4), (39, 4.9), (51, 3.8)], 0.75, 0.9)

    airbrush("#ffbcb0", (0, -41.5), (7.5, 8), 0.7)
    airbrush("#eda398", (0, -45.4), (4.4, 2.6), 0.7)
    line("#b56a64", [(-1.9, -42.6), (0, -43.9), (1.9, -42.8)], 1.35, 0.9, x)
    airbrush("#ffffff", (0, -38), (1.6, 2.6), 0.6)

    airbrush("#fba8a2", (0, -62.8), (11, 4.8), 0.65)
    line("#8f4046", [(-0.8, -61.2), (4, -61), (8, -60), (11.4, -58.2)], 1.25)
    line("#8f4046", [(-4, -61), (0, -61.2), (4, -61)], 0.85, 0.9, x)
    line("#b9666a", [(10.2, -57.7), (11.2, -58.1), (11.7, -59)], 0.7, 0.7)
    airbrush("#ffffff", (0, -63.7), (2.8, 0.9), 0.5)
    line("#e59a92", [(-2.8, -66.2), (0, -66.6), (2.8, -66.2)], 0.7, 0.5, x)

    canvas.darken("#f3cdc6", 0.55 * smoothstep(3, -5, z - head.widest_depth(y)))
    # The scalp takes the hair's colour, so no gap between clumps looks bald.
    behind_ear = smoothstep(-30, -36, z) * smoothstep(-56, -48, y)
    above_ear = smoothstep(24, 18, z) * smoothstep(-12, -7, y)
    canvas.glaze("#dd8088", np.maximum.reduce([smoothstep(62, 70, y), behind_ear, above_ear]))
    canvas.alpha = 1 - nose_line(x, y) * front


def face() -> Patch:
    points, u = head.head_grid()
    normals = head.soft_normals(points)
    morphs = {name: head.to_world(moved) for name, moved in face_morphs().items()}
    return Patch(
        head.to_world(points), materials.FACE, _paint, "head", u_stops=u, art_normals=normals, morphs=morphs
    )
