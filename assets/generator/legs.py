"""Legs in tights, and heeled boots. Each is lofted upright, then leant along its bones."""

from functools import partial

import numpy as np

from . import materials, palette
from .canvas import Canvas, Painter, plain, repeat, star_distance
from .maths import Array, bell, mix, profile, smoothstep, stack, steps, vec
from .ornaments import buckle, piping
from .patch import Patch, weighted
from .shapes import around, frame, grid_normals, loft, strap
from .skeleton import BALL_OF_FOOT, LEGS, SIDES, foot_axes
from .weights import Weights, handed_over, ladder, only

# y, half width, front z, back z.
LEG = (
    (0.86, 0.066, 0.066, -0.074),
    (0.72, 0.06, 0.064, -0.062),
    (0.58, 0.046, 0.05, -0.046),
    (0.5, 0.037, 0.043, -0.037),
    (0.45, 0.036, 0.036, -0.04),
    (0.37, 0.04, 0.033, -0.052),
)
BOOT = (
    (0.42, 0.042, 0.039, -0.05),
    (0.35, 0.044, 0.037, -0.056),
    (0.26, 0.036, 0.032, -0.044),
    (0.165, 0.0245, 0.026, -0.028),
    (0.115, 0.025, 0.031, -0.032),
    (0.08, 0.027, 0.048, -0.039),
    (0.052, 0.03, 0.08, -0.04),
    (0.036, 0.031, 0.116, -0.04),
    (0.024, 0.032, 0.131, -0.039),
    (0.011, 0.033, 0.132, -0.038),
)
BOOT_ROWS = np.append(
    steps(12, 0.41, 0.135), [0.115, 0.097, 0.08, 0.065, 0.052, 0.043, 0.036, 0.03, 0.022, 0.011]
)
HEEL = 0.044


def _arched(points: Array) -> Array:
    """Lifts the back of the foot onto its heel."""
    x, y, z = np.moveaxis(points, -1, 0)
    return stack(x, y + HEEL * smoothstep(0.075, -0.005, z) * smoothstep(0.17, 0.011, y), z)


def _paint_tights(canvas: Canvas) -> None:
    canvas.fill(palette.SMOKE)
    canvas.glaze("#8a6c74", 0.6 * bell(canvas.u, 0.5, 0.12) * (0.6 + 0.4 * bell(canvas.y, 0.5, 0.04)))
    back_seam = canvas.inside(np.minimum(canvas.across, canvas.width - canvas.across) - 0.0015)
    canvas.darken("#8f88a5", back_seam)
    canvas.shine = 1 - back_seam


def _paint_boot(canvas: Canvas) -> None:
    from_front = np.abs(canvas.across - canvas.width / 2)
    canvas.fill(palette.TAN)
    canvas.darken("#cdbcc0", smoothstep(0.28, 0.02, canvas.y))
    laced = canvas.inside(np.maximum(from_front - 0.014, 0.075 - canvas.y))
    canvas.fill(palette.UMBER, laced)
    canvas.glaze("#e8d3b0", laced * canvas.band(from_front, 1.1 * np.abs(repeat(canvas.down, 0.024)), 0.0035))
    eyelets = np.hypot(from_front - 0.015, repeat(canvas.down + 0.012, 0.024)) - 0.003
    canvas.emboss(palette.GOLD, canvas.inside(eyelets) * (canvas.y > 0.075))
    canvas.glaze("#b07a55", 0.5 * bell(from_front, 0.036, 0.008) * smoothstep(0.12, 0.3, canvas.y))
    for height in (0.112, 0.128, 0.144):
        slouch = canvas.y - height - 0.25 * (from_front - 0.06)
        canvas.crease(canvas.band(slouch, 0, 0.005 * bell(from_front, 0.06, 0.03) - 0.001))
    canvas.seam(from_front, 0.024, canvas.y > 0.07)
    canvas.fill(palette.UMBER, canvas.inside(canvas.up - 0.052 + 0.9 * from_front))


def _paint_cuff(canvas: Canvas) -> None:
    canvas.fill(palette.IVORY)
    canvas.fill(palette.NAVY, canvas.band(canvas.up, 0.011, 0.005))
    stars = star_distance(repeat(canvas.across, canvas.width / 2), canvas.up - 0.036, 0.011, 0.015)
    canvas.emboss(palette.GOLD, canvas.inside(stars))


def _weights(points: Array, side: str) -> Weights:
    """The top of the thigh lags with the hips, which keeps it under the skirt."""
    bones = ["hips", *(side + name for name in ("UpperLeg", "LowerLeg", "Foot"))]
    leg = ladder(bones, ((0.95, 0.66), (0.54, 0.435), (0.15, 0.095)), points[..., 1])
    past_ball = (points - LEGS[side][2]) @ foot_axes(side)[2] - BALL_OF_FOOT[2]
    toes = smoothstep(-0.015, 0.015, past_ball) * (points[..., 1] < 0.09)
    return handed_over(leg, only(f"{side}Toes"), toes)


def _leg(side: str) -> list[Patch]:
    hip, knee, ankle, _ = LEGS[side]
    axes, bone = foot_axes(side), f"{side}LowerLeg"
    centres = [(y, x, z) for x, y, z in (hip, knee, ankle, ankle * vec(1, 0, 1))]

    def place(points: Array) -> Array:
        x, z = profile(centres, points[..., 1])
        return np.asarray(points @ axes + stack(x, 0, z))

    def part(points: Array, paint: Painter, detail: float = 1) -> Patch:
        return Patch(place(points), materials.CLOTH_LOWER, paint, bone, detail)

    azimuth = around(28)
    welt = _arched(loft(BOOT, vec(0.011)[:, None], azimuth, 1.9, 0.002))[0]
    tread = welt - vec(0, 0.011, 0)
    sole = np.array([welt * vec(0.8, 1, 0.9), welt, welt, tread, tread, tread * vec(0, 1, 1)])
    heel_sections = [(0.05, 0.022, 0.004, -0.036), (0, 0.014, -0.004, -0.029)]
    heel = loft(heel_sections, vec(0.05, 0.025, 0, 0, 0)[:, None], around(12), 3)
    heel[-1, :, 0] = 0
    v = steps(5)[:, None]
    peak = np.cos(np.radians(azimuth / 2)) ** 6
    cuff = loft(
        BOOT, mix(0.418 + 0.012 * peak, 0.345 + 0.035 * peak, v), azimuth, grow=0.002 + 0.009 * v**0.7
    )
    lip = loft(LEG, cuff[:1, :, 1], azimuth, grow=-0.002)
    belt = strap(loft(BOOT, steps(2, 0.172, 0.155)[:, None], azimuth, 1.9), 0.003)
    outer = vec(SIDES[side], 0, 0.35)
    return [
        part(
            loft(LEG, np.append([0.86, 0.78], steps(14, 0.7, 0.4))[:, None], around(20)), _paint_tights, 0.7
        ),
        part(_arched(loft(BOOT, BOOT_ROWS[:, None], azimuth, 1.9)), _paint_boot, 1.5),
        part(sole, plain(palette.UMBER), 0.3),
        part(heel, plain(palette.UMBER), 0.3),
        part(np.concatenate([lip, cuff]), _paint_cuff, 1.4),
        part(belt, plain(palette.UMBER), 0.3),
        piping(place(cuff)[-1], grid_normals(place(cuff))[-1], materials.CLOTH_LOWER, bone),
        *buckle(
            place(vec(0, 0.163, 0) + 0.028 * outer),
            frame(outer @ axes),
            0.012,
            materials.CLOTH_LOWER,
            bone,
        ),
    ]


def legs() -> list[Patch]:
    return [patch for side in SIDES for patch in weighted(_leg(side), partial(_weights, side=side))]
