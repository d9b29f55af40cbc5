"""The coat's two long tails, each with a lining, and the belt that they hang from."""

from functools import partial

import numpy as np

from . import materials, palette
from .canvas import Canvas, plain, repeat, star_distance
from .chains import Chain
from .hanging import hanging_weights
from .maths import Array, bell, mix, profile, smoothstep, steps, vec
from .ornaments import HEM, LEFT_EDGE, RIGHT_EDGE, buckle, button, jewel, piping, star
from .patch import Patch, weighted
from .shapes import FORWARD, around, frame, grid_normals, loft, strap
from .skeleton import SIDES
from .weights import trunk_weights

# y, half width, front z, back z.
FLARE = (
    (1.02, 0.084, 0.068, -0.055),
    (1.0, 0.095, 0.072, -0.062),
    (0.96, 0.125, 0.086, -0.09),
    (0.89, 0.164, 0.11, -0.128),
    (0.75, 0.208, 0.148, -0.176),
    (0.55, 0.255, 0.17, -0.245),
    (0.3, 0.33, 0.18, -0.33),
)
# Each tail's ridges: place at the hem from front to back, slant, half width, the v it starts at, height.
FOLDS = {
    1: (
        (0.02, 0, 0.1, 0.1, 0.03),
        (0.27, 0.1, 0.085, 0, 0.05),
        (0.45, 0.12, 0.045, 0.4, 0.026),
        (0.66, 0.07, 0.09, 0.05, 0.062),
        (0.89, 0.02, 0.055, 0.25, 0.042),
    ),
    -1: (
        (0.04, 0, 0.08, 0.1, 0.036),
        (0.22, 0.08, 0.05, 0.35, 0.028),
        (0.43, 0.1, 0.095, 0, 0.058),
        (0.69, -0.04, 0.06, 0.15, 0.046),
        (0.87, 0.05, 0.06, 0.3, 0.034),
    ),
}
# Creases that run down from the belt: where from front to back, and how far.
GATHERS = ((0.27, 0.36), (0.41, 0.24), (0.53, 0.46), (0.68, 0.28), (0.79, 0.4))


def _folds(sign: int, u: Array, v: Array) -> Array:
    """How far the cloth stands out."""
    ridges = [
        height * smoothstep(start - 0.1, 1.15, v) * bell(u, end - slant * (1 - v) ** 2, width)
        for end, slant, width, start, height in FOLDS[sign]
    ]
    return np.asarray(np.sum(ridges, axis=0))


def _hollow(sign: int, u: Array, v: Array) -> Array:
    """Positive between ridges and negative on them, seen from outside."""
    before, here, after = (_folds(sign, u + step, v) for step in (-0.05, 0, 0.05))
    return np.asarray(before + after - 2 * here)


def _paint_tail(canvas: Canvas, sign: int) -> None:
    front_to_back = 0.5 + sign * (canvas.u - 0.5)
    canvas.fill(palette.NAVY)
    canvas.glaze("#4a70b5", 0.75 * smoothstep(0.3, 1, canvas.v))
    hollow = _hollow(sign, front_to_back, canvas.v)
    canvas.crease(smoothstep(0.005, 0.008, hollow))
    canvas.darken("#c6c4dc", 0.7 * smoothstep(0.013, 0.018, hollow))
    canvas.glaze("#5f86c8", 0.22 * smoothstep(-0.012, -0.016, hollow))
    for place, reach in GATHERS:
        taper = smoothstep(reach, 0.04, canvas.v)
        line = canvas.band(front_to_back * canvas.width, place * canvas.width, 0.02 * taper - 0.001)
        canvas.crease(1.4 * line * smoothstep(0, 0.1, taper))
    spread = 0.45 + 1.05 * canvas.v  # the panel widens, and its u with it
    edge = np.minimum(np.minimum(canvas.across, canvas.width - canvas.across) * spread, canvas.up)
    canvas.fill(palette.IVORY, canvas.inside(edge - 0.02))
    canvas.emboss(palette.GOLD, canvas.band(edge, 0.027, 0.003))
    for count, height, size in ((4, 0.085, 0.03), (8, 0.145, 0.011), (4, 0.2, 0.008)):
        x = repeat(canvas.across, canvas.width / count) * spread
        canvas.emboss(
            palette.GOLD,
            canvas.inside(star_distance(x, canvas.up - height, 0.75 * size, size)) * (edge > 0.035),
        )


def _paint_lining(canvas: Canvas, sign: int) -> None:
    canvas.fill(palette.CRIMSON)
    canvas.glaze("#ee7a72", 0.7 * smoothstep(0.5, 1, canvas.v))
    recess = smoothstep(0.004, 0.012, -_hollow(sign, 0.5 - sign * (canvas.u - 0.5), canvas.v))
    canvas.darken("#e6c8d2", recess)
    canvas.crease(recess)


def _tail(sign: int) -> list[Patch]:
    u, v = steps(49), steps(15)[:, None]
    azimuth = mix(24 + 42 * v**0.8, 180 - 11 * v**2, u)
    hem = profile([(0, 0.47), (0.3, 0.41), (0.72, 0.33), (1, 0.43)], u)[0]
    folds = _folds(sign, u, v) - 0.005 * v**2
    points = loft(FLARE, mix(1.0, hem + 0.35 * folds[-1], v**1.15), sign * azimuth, 2.1, folds)[:, ::sign]
    normals = grid_normals(points)
    edges = (HEM, LEFT_EDGE, RIGHT_EDGE)
    lining = (points - 0.003 * normals)[:, ::-1]
    return [
        Patch(points, materials.COAT, partial(_paint_tail, sign=sign), "hips"),
        Patch(lining, materials.COAT, partial(_paint_lining, sign=sign), "hips", 0.3),
        *(
            piping((points - 0.0015 * normals)[edge], normals[edge], materials.COAT, "hips", 0.0034)
            for edge in edges
        ),
    ]


def _paint_belt(canvas: Canvas) -> None:
    canvas.fill(palette.TAN)
    edge = np.minimum(canvas.down, canvas.up)
    canvas.darken("#b9a5a5", smoothstep(0.009, 0.005, edge))
    canvas.glaze(
        "#d9b48a", canvas.band(edge, 0.0105, 0.001) * canvas.band(repeat(canvas.across, 0.007), 0, 0.004)
    )


def _hip_belt(azimuth: Array | float, down: Array | float, grow: float = 0.005) -> Array:
    return loft(FLARE, 0.958 - 0.026 * np.sin(np.radians(azimuth) + 0.5) - down, azimuth, 2.1, grow)


def _paint_pouch(canvas: Canvas) -> None:
    canvas.fill(palette.TAN)
    flap = canvas.down - 0.072 + 0.22 * np.abs(canvas.across - canvas.width / 2)
    canvas.fill(palette.UMBER, canvas.inside(flap))
    canvas.emboss(palette.GOLD, canvas.band(flap, 0, 0.003))


def _pouch() -> list[Patch]:
    sections = [(0.04, 0, 0, 0), (0.038, 0.03, 0.011, -0.011), (0.028, 0.037, 0.017, -0.015)]
    sections += [(-0.022, 0.039, 0.02, -0.015), (-0.038, 0.031, 0.012, -0.011), (-0.041, 0, 0, 0)]
    bag = loft(
        sections,
        vec(0.04, 0.038, 0.034, 0.026, 0, -0.022, -0.029, -0.034, -0.038, -0.041)[:, None],
        around(28),
        3.5,
    )
    centre, axes = _hip_belt(56, 0.022, 0.02), frame(vec(0.7, 0.4, 0.7))
    return [
        Patch(centre + bag @ axes, materials.CLOTH_LOWER, _paint_pouch, "hips", 1.5),
        button(centre + vec(0, 0.002, 0.02) @ axes, axes, 0.006, materials.CLOTH_LOWER, "hips"),
    ]


def _belts() -> list[Patch]:
    waist = strap(loft(FLARE, steps(3, 1.016, 0.988)[:, None], around(40), 2.2, 0.001), 0.004)
    slung = strap(_hip_belt(around(48), steps(3, -0.01, 0.01)[:, None]), 0.003)
    lower, charm = materials.CLOTH_LOWER, _hip_belt(10, 0.0, 0.012)
    return [
        Patch(waist, lower, _paint_belt, "hips", 1.8),
        Patch(slung, lower, plain(palette.TAN), "hips", 0.5),
        *buckle(vec(0, 1.002, 0.08), frame(FORWARD + vec(0, 0.15, 0)), 0.019, lower, "hips"),
        *star(charm, frame(vec(0.25, 0.35, 1)), 0.026, lower, "hips"),
        *jewel(charm + vec(0.001, 0.001, 0.004), frame(vec(0.25, 0.35, 1)), 0.007, lower, "hips"),
    ]


def coat_chains(side: str) -> list[Chain]:
    """The front edge rides on the thigh, to stay outside the skirt."""
    chains = []
    places = (
        ("Front", 55, 0.47, f"{side}UpperLeg"),
        ("Side", 108, 0.39, "hips"),
        ("Back", 160, 0.37, "hips"),
    )
    for place, azimuth, hem, parent in places:
        points = loft(FLARE, steps(4, 0.86, hem), SIDES[side] * azimuth)
        chains.append(Chain(f"{side}Coat{place}", parent, points, (2.2, 1), 0.55, 0, 0.035, ("legs",)))
    return chains


def coat() -> list[Patch]:
    patches = []
    for side, sign in SIDES.items():
        patches += weighted(_tail(sign), partial(hanging_weights, chains=coat_chains(side)))
    return [*patches, *weighted([*_belts(), *_pouch()], trunk_weights)]
