"""Each arm: a full sleeve to the elbow, a sheer one below it, and a turned cuff."""

from dataclasses import replace

import numpy as np

from . import materials, palette
from .atlas import Atlas
from .canvas import Canvas, Painter, plain, repeat, star_distance
from .hands import hand
from .maths import Array, Table, blend, mix, profile, smoothstep, steps, uneven, unit, vec
from .patch import Patch
from .shapes import around, sweep
from .skeleton import ARMS, SIDES
from .weights import Weights, handed_over, ladder, only

# Position along the arm (0 shoulder, 1 elbow, 2 wrist) and radius.
SLEEVE = (
    (-0.12, 0),
    (-0.08, 0.022),
    (0.05, 0.034),
    (0.35, 0.039),
    (0.66, 0.048),
    (0.8, 0.044),
    (0.87, 0.027),
)
FOREARM = ((0.85, 0.027), (1, 0.0265), (1.25, 0.029), (1.7, 0.0205), (2, 0.017))
# A row given twice is a hard edge.
CUFF = (
    (1.75, 0.019),
    (1.73, 0.031),
    (1.73, 0.031),
    (1.85, 0.025),
    (1.97, 0.022),
    (1.97, 0.022),
    (1.97, 0.014),
)
# The first of the sleeve's columns that each lining covers, its rings, and their shares of the arm's radius.
# The edges curl in, to stay inside the arm.
LININGS: tuple[tuple[int, tuple[float, ...], Table], ...] = (
    (0, (0.85, 1.25), [(0.5, 0.76, 0.9, 0.96, 0.96, 0.96, 0.9, 0.76, 0.5)] * 2),
    (
        9,
        (0.85, 1.12, 1.17),
        [
            (0.7, 1, 1.08, 1.08, 1.08, 1, 0.7),
            (0.7, 0.98, 1.05, 1.06, 1.05, 0.98, 0.7),
            (0.7, 0.9, 0.96, 0.96, 0.96, 0.9, 0.7),
        ],
    ),
)
GATHERS = 8
ELBOW = (0.9, 1.12)  # where the forearm takes over


def _line(side: str, t: Array) -> Array:
    """The arm's centre line, rounded at the elbow."""
    shoulder, elbow, wrist, _ = ARMS[side]
    past = (0.07 * np.logaddexp(0, (t - 1) / 0.07))[:, None]
    return np.asarray(shoulder + (elbow - shoulder) * (t[:, None] - past) + (wrist - elbow) * past)


def _tube(side: str, t: Array, radius: Array, sides: int, swell: Array | float = 1.0) -> Array:
    """Rings square to the arm at each `t`, which may repeat or turn back."""
    shoulder, elbow, wrist, _ = ARMS[side]
    hinge = np.cross(elbow - shoulder, wrist - elbow)
    rings = np.array([sweep(_line(side, at + steps(3, -0.01, 0.01)), 1, 1, hinge, sides)[1] for at in t])
    return mix(_line(side, t)[:, None], rings, (radius[:, None] * swell)[..., None])


def _gather(u: Array, v: Array) -> Array:
    """Counts the sleeve's gathers, which twist a little as they rise from the band."""
    return np.asarray(GATHERS * uneven(u + 0.16 * (1 - v) ** 2, 0.025, 2))


def _paint_sleeve(canvas: Canvas) -> None:
    canvas.fill(palette.IVORY)
    phase = _gather(canvas.u, canvas.v)
    reach = 0.105 + 0.05 * np.sin(np.floor(phase) % GATHERS * 2.4)
    aside = repeat(phase, 1) * canvas.width / GATHERS
    taper = smoothstep(reach, 0.01, canvas.up)
    canvas.crease(canvas.band(aside, 0.003 * taper, 0.012 * taper - 0.001) * smoothstep(0, 0.15, taper))
    canvas.darken("#c4b9d0", 0.7 * canvas.band(aside, -0.002 * taper, 0.0013) * smoothstep(0.35, 0.9, taper))


def _paint_sheer(canvas: Canvas) -> None:
    canvas.fill(palette.SMOKE)
    stars = star_distance(repeat(canvas.across, canvas.width / 6), canvas.down - 0.05, 0.008, 0.013)
    canvas.darken("#8f88a5", canvas.inside(stars))
    canvas.shine = 1 - canvas.inside(stars)


def _paint_cuff(canvas: Canvas) -> None:
    canvas.fill(palette.NAVY)
    canvas.emboss(palette.GOLD, canvas.inside(np.minimum(canvas.down - 0.016, canvas.up - 0.011)))
    stars = star_distance(repeat(canvas.across, canvas.width / 4), canvas.down - 0.038, 0.008, 0.012)
    canvas.emboss(palette.GOLD, canvas.inside(stars))


def _paint_armband(canvas: Canvas) -> None:
    canvas.fill(palette.NAVY)
    canvas.emboss(palette.GOLD, canvas.band(canvas.down, 0.53 * canvas.height, 0.004))


def _weights(side: str, t: Array) -> Weights:
    """By ring. The cuff stays with the forearm, so that the wrist turns inside it."""
    along = t[:, None]
    arm = ladder([side + name for name in ("UpperArm", "LowerArm", "Hand")], (ELBOW, (1.95, 2.12)), along)
    return handed_over(arm, only(f"{side}Shoulder"), 0.5 * smoothstep(0.15, -0.12, along))


def _arm(side: str) -> list[Patch]:
    def part(t: Array, radius: Array, sides: int, paint: Painter, swell: Array | float = 1.0) -> Patch:
        points = _tube(side, t, radius, sides, swell)
        return Patch(points, materials.CLOTH_UPPER, paint, f"{side}UpperArm", weights=_weights(side, t))

    def band(outline: Table, paint: Painter) -> Patch:
        t, radius = np.array(outline).T
        return replace(part(t, radius, 20, paint), detail=1.2)

    upper = np.concatenate([[-0.12, -0.08], steps(6, 0.05, 0.62), [0.68, 0.73, 0.775, 0.81, 0.84, 0.87]])
    wave = np.cos(2 * np.pi * _gather(steps(41), steps(len(upper))[:, None] ** 0.6))
    gathers = 1 + 0.075 * smoothstep(0.25, 0.8, upper)[:, None] * wave
    ruffle = 1 + vec(0, 0.05, 0.06, 0.05, 0)[:, None] * np.cos(np.radians(around(42)) * 7)
    frill_t, frill_radius = vec(1.96, 2.02, 2.035, 2.03, 1.98), vec(0.018, 0.025, 0.0245, 0.022, 0.012)
    lower = np.append(steps(8, 0.85, 1.2), steps(6, 1.3, 1.95))
    return [
        part(upper, profile(SLEEVE, upper)[0], 40, _paint_sleeve, gathers),
        part(lower, profile(FOREARM, lower)[0], 16, _paint_sheer),
        band(
            [(0.84, 0.025), (0.84, 0.033), (0.84, 0.033), (0.93, 0.031), (0.93, 0.031), (0.93, 0.025)],
            _paint_armband,
        ),
        band(CUFF, _paint_cuff),
        replace(part(frill_t, frill_radius, 42, plain(palette.IVORY), ruffle), detail=0.5),
        *hand(side),
    ]


def arms() -> list[Patch]:
    return [patch for side in SIDES for patch in _arm(side)]


def elbow_linings(patches: list[Patch], atlas: Atlas) -> list[Patch]:
    """They hide in her bent right elbow, and cover its hollow and its dark crease when it straightens."""
    sleeve = next(p for p in patches if p.paint is _paint_sheer and p.bone == "rightUpperArm")
    linings = []
    for first, t, swells in LININGS:
        columns = slice(first, first + len(swells[0]))
        centres = _line("right", vec(*t))[:, None]
        outward = _tube("right", vec(*t), profile(FOREARM, t)[0], 16)[:, columns] - centres
        # The texels are those of the plain sleeve a little further down.
        upper, lower = atlas.uv(sleeve)[8:10, columns]
        uv = blend(upper, lower, steps(len(t))[:, None])
        points = centres + outward * np.array(swells)[..., None]
        weights = _weights("right", vec(*t))
        linings.append(
            Patch(points, sleeve.material, uv, sleeve.bone, art_normals=unit(outward), weights=weights)
        )
    return linings


def upper_arm_points() -> Array:
    """What the capelet hangs over."""
    t = steps(40, -0.12, 0.7)
    return np.concatenate([_tube(side, t, profile(SLEEVE, t)[0], 24).reshape(-1, 3) for side in SIDES])
