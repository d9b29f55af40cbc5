"""Eyes, lashes and brows: shapes cut out in the front view and layered just above the face.

Shapes describe her left eye in head units, and are mirrored for the right.
"""

from collections.abc import Callable

import numpy as np

from . import head, materials
from .canvas import Canvas, Painter, ellipse, star_distance
from .eye_shapes import GAZE_REACH, OPEN, SHUT, EyeShape, between, eye_targets, height_at, stroke
from .face_surface import FaceSurface
from .materials import Material
from .maths import Array, bell, blend, gradient, smoothstep, spline, stack, steps, vec
from .patch import Patch
from .skeleton import SIDES

Drawing = Callable[[EyeShape], Array]
IRIS_CENTRE, IRIS_RADII = (37.6, -14), (12.9, 15.4)
# The lid's skin lies between the glints and the lashes. As it shuts, its top row settles onto the face.
LID_LIFT, LID_SINKS = 1.2, vec(1, 0, -0.3, -0.3, -0.3, -0.3, -0.3)[:, None]


def _front_view(canvas: Canvas) -> tuple[Array, Array]:
    points = head.from_world(canvas.position)
    return np.abs(points[..., 0]), points[..., 1]


def _paint_white(canvas: Canvas) -> None:
    x, y = _front_view(canvas)
    canvas.glaze("#fdfbfb", 1)
    canvas.glaze("#cfc8e2", smoothstep(6, 4, height_at(OPEN.upper_lid, x) - y))
    canvas.glaze("#fbdcd4", smoothstep(1.6, 0, y - height_at(OPEN.lower_lid, x)))


def _paint_iris(canvas: Canvas) -> None:
    x, y = _front_view(canvas)
    x, y = (x - IRIS_CENTRE[0]) / IRIS_RADII[0], (y - IRIS_CENTRE[1]) / IRIS_RADII[1]
    radius, angle = np.hypot(x, y), np.arctan2(x, -y)
    canvas.colour = gradient([(-0.95, "#7cf0d6"), (-0.4, "#2fc0bd"), (0.1, "#1b83a3"), (0.65, "#1b3568")], y)
    fibres = smoothstep(0.2, 0.9, np.sin(17 * angle) * np.cos(6 * angle + 1))
    canvas.glaze("#c8ffe9", 0.35 * fibres * bell(radius, 0.68, 0.16) * smoothstep(0.2, -0.3, y))
    crescent = smoothstep(1.06, 0.94, ellipse(x, y, (0, -0.64), (0.52, 0.23)))
    canvas.glaze("#dcffe0", 0.7 * crescent)
    canvas.glaze("#176f93", 0.55 * smoothstep(0.05, 0.02, np.abs(ellipse(x, y, (0, 0.04), (1, 1)) - 0.56)))
    canvas.glaze("#14234d", smoothstep(1.07, 0.93, ellipse(x, y, (0, 0.06), (0.33, 0.36))))
    canvas.glaze("#172552", 0.55 * smoothstep(0.24, 0.3, y + 0.25 * x * x))
    canvas.glaze("#8f9cf0", 0.5 * smoothstep(1.2, 0.6, ellipse(x, y, (0, 0.48), (0.45, 0.1))))
    canvas.glaze("#ffffff", 0.8 * smoothstep(0.01, -0.01, star_distance(x, y + 0.6, 0.15, 0.15)))
    canvas.glaze("#173358", smoothstep(0.85, 0.95, radius) * (0.65 + 0.35 * smoothstep(-0.9, -0.3, y)))


def _paint_glint(canvas: Canvas) -> None:
    canvas.glaze("#ffffff", 1)


def _paint_lash(canvas: Canvas) -> None:
    x, y = _front_view(canvas)
    canvas.colour = gradient([(18, "#b2605f"), (27, "#40202c"), (55, "#381c2a"), (68, "#8d3f4a")], x)
    canvas.glaze("#a5585a", smoothstep(-14, -25, y))


def _paint_shade(canvas: Canvas) -> None:
    canvas.glaze("#2a1838", 1)
    canvas.alpha[:] = 0.3


def _oval(centre: tuple[float, float], radii: tuple[float, float], columns: int, rows: int) -> Array:
    """An ellipse, trimmed to the opening of the eye."""
    angle = steps(columns, 0, np.pi)
    x, rise = centre[0] - radii[0] * np.cos(angle), radii[1] * np.sin(angle)
    top = np.minimum(centre[1] + rise, height_at(OPEN.upper_lid, x))
    bottom = np.maximum(centre[1] - rise, height_at(OPEN.lower_lid, x))
    return between(stack(x, top), stack(x, np.minimum(top, bottom)), rows)


def _white(eye: EyeShape) -> Array:
    """Behind the iris it lets the lid cover it, as it would cut through the iris if it slid down."""
    top, drawn = spline(eye.upper_lid, steps(29)), spline(OPEN.upper_lid, steps(29))
    behind_iris = smoothstep(20, 14, np.abs(drawn[:, 0] - 39)) * (top[:, 1] < drawn[:, 1])
    bottom = spline(eye.lower_lid, steps(29))
    stretched = between(blend(top, drawn, behind_iris), bottom, 7)
    if not eye.is_shut:
        return stretched
    x, y = np.moveaxis(_white(OPEN), -1, 0)
    return blend(stretched, stack(x, np.maximum(y, height_at(eye.lower_lid, x))), behind_iris)


def _eyeball(eye: EyeShape, shape: Array) -> Array:
    """Moves a piece of the eyeball with the gaze. The upper lid covers it, and the lower one pushes it up."""
    x, y = np.moveaxis(shape + (shape - IRIS_CENTRE) * (eye.iris_scale - 1) + eye.gaze, -1, 0)
    # The iris was cut along the upper lid, and that cut has to stay hidden under the lashes.
    was_cut = shape[..., 1] > height_at(OPEN.upper_lid, shape[..., 0]) - 1e-6
    ceiling = np.maximum(height_at(eye.upper_lid, x), height_at(OPEN.upper_lid, x))
    y = np.where(was_cut, np.maximum(y, height_at(eye.upper_lid, x)), y)
    # A wink leaves room for a sideways look, which goes on in the other eye.
    slack = GAZE_REACH if eye is SHUT else 0
    floor = np.max([height_at(eye.lower_lid, x + aside) for aside in (-slack, 0, slack)], axis=0)
    return stack(x, np.maximum(np.minimum(y, ceiling), floor))


def _shade(eye: EyeShape) -> Array:
    lid = spline(eye.upper_lid, steps(29))
    edge = lid - vec(0, 2) * np.sin(np.pi * steps(29))[:, None] ** 2
    return between(lid, lid if eye.is_shut else edge, 2)


def _lash(eye: EyeShape) -> Array:
    return between(spline(eye.lash_top, steps(29)), spline(eye.lash_bottom, steps(29)), 3)


def _brow(eye: EyeShape) -> Array:
    return stroke(eye.brow, 2.6, 17)


def _lid(eye: EyeShape) -> Array:
    """Skin that is folded away under the lashes, and that they draw down over the iris."""
    folded, lash = _lash(OPEN)[:, 1:-2], _lash(eye)[:, 1:-2]
    # Lashes that rise take the whole fold with them.
    highest = blend(folded, lash, lash[0, :, 1] > folded[0, :, 1])
    return between(blend(highest[0], highest[2], 0.3), blend(lash[0], lash[2], 0.6), len(LID_SINKS))


def _laid(shape: Array, sign: int, lift: float) -> Array:
    x, y = sign * shape[:, ::sign, 0], shape[:, ::sign, 1]
    return stack(x, y, head.face_depth(x, y) + lift)


def _morphs(side: str, draw: Drawing, lift: float, sink: float | Array) -> dict[str, Array]:
    """`sink` lowers a layer as the eye shuts."""
    rest, morphs = _laid(draw(OPEN), SIDES[side], lift), {}
    for name, eye in eye_targets(side).items():
        points = _laid(draw(eye), SIDES[side], lift)
        if eye.is_shut:
            points[..., 2] -= sink
        elif lift >= LID_LIFT:
            # A lid that followed the socket inward would sink through the iris once a blink is added.
            points[..., 2] = np.maximum(points[..., 2], rest[..., 2])
        morphs[name] = head.to_world(points)
    return morphs


def _eye(side: str) -> list[Patch]:
    sign = SIDES[side]

    def layer(
        draw: Drawing, lift: float, material: Material, paint: Painter, detail: float = 0.4, sink: float = 0
    ) -> Patch:
        points = _laid(draw(OPEN), sign, lift)
        return Patch(
            head.to_world(points),
            material,
            paint,
            "head",
            detail,
            planar=True,
            art_normals=head.soft_normals(points),
            morphs=_morphs(side, draw, lift, sink),
        )

    def on_eyeball(shape: Array) -> Drawing:
        return lambda eye: shape if eye is OPEN else _eyeball(eye, shape)

    def glint(dx: float, dy: float, radii: tuple[float, float]) -> Patch:
        # Both eyes catch one light, so the glints are not mirrored.
        shape = _oval((IRIS_CENTRE[0] + sign * dx, IRIS_CENTRE[1] + dy), radii, 13, 3)
        return layer(on_eyeball(shape), 1.1, materials.EYE_HIGHLIGHT, _paint_glint, sink=0.4)

    def lash_stroke(index: int) -> Patch:
        # The strokes pass under the main lash as it shuts, which leaves one clean line.
        lift = 1.35 + 0.04 * (index + 1)
        return layer(
            lambda eye: stroke(*eye.strokes[index]), lift, materials.EYELASH, _paint_lash, sink=lift - 1.56
        )

    return [
        layer(_white, 0.35, materials.EYE_WHITE, _paint_white, 0.6, 0.25),
        layer(on_eyeball(_oval(IRIS_CENTRE, IRIS_RADII, 25, 7)), 0.6, materials.EYE_IRIS, _paint_iris, 1.3),
        layer(_shade, 0.85, materials.EYE_SHADE, _paint_shade),
        glint(5.6, 4.6, (3.4, 3.2)),
        glint(-6.6, -5.6, (1.6, 1.6)),
        layer(_lash, 1.35, materials.EYELASH, _paint_lash, sink=-0.45),
        *map(lash_stroke, range(len(OPEN.strokes))),
        layer(_brow, 0.7, materials.BROW, lambda canvas: canvas.glaze("#a9505c", 1)),
    ]


def eyes() -> list[Patch]:
    return [patch for side in SIDES for patch in _eye(side)]


def eyelids() -> list[Patch]:
    """Each takes the texels of the face that it covers when shut, and so the same colour and shadow."""
    patches = []
    for side, sign in SIDES.items():
        shut = _laid(_lid(SHUT), sign, 0)
        patches.append(
            Patch(
                head.to_world(_laid(_lid(OPEN), sign, LID_LIFT)),
                materials.FACE,
                FaceSurface().uv(shut),
                "head",
                art_normals=head.soft_normals(shut),
                morphs=_morphs(side, _lid, LID_LIFT, LID_SINKS),
            )
        )
    return patches
