"""The capelet: one two-sided sheet, draped over her shoulders and upper arms."""

import numpy as np
from scipy.ndimage import gaussian_filter, map_coordinates

from . import materials, palette
from .arms import upper_arm_points
from .canvas import Canvas, repeat, star_distance
from .maths import Array, bell, cumulative_length, mix, profile, smoothstep, stack, steps, uneven, unit
from .ornaments import HEM, LEFT_EDGE, RIGHT_EDGE, piping
from .patch import Patch, weighted
from .shapes import around, grid_normals
from .skeleton import ARMS, SIDES
from .torso import body
from .weights import Weights, handed_over, only

NECKLINE, AXIS_Z, LONGEST = 1.293, -0.013, 0.3
FOLDS = 12


def _drape() -> Array:
    """Radius and y by degree of azimuth and distance from the neck: the convex hull of all that is higher."""
    beneath = np.vstack(
        [body(steps(60, 1.297, 1.08)[:, None], around(48)).reshape(-1, 3), upper_arm_points()]
    )
    angle = np.radians(np.arange(360))
    directions = stack(np.sin(angle), np.cos(angle))
    reach = stack(beneath[:, 0], beneath[:, 2] - AXIS_Z) @ directions.T
    facing = np.maximum(directions @ directions.T, 1e-3)
    heights = steps(70, NECKLINE, 1.03)
    radii = np.array(
        [((reach[beneath[:, 1] >= y - 0.007].max(axis=0) + 0.009) / facing).min(axis=1) for y in heights]
    )
    radii[0] = 0.016  # inside the collar, which smoothing draws it back out to
    radii += 0.06 * np.maximum(0, 1.22 - heights)[:, None]
    table = []
    for radius in radii.T:
        along = cumulative_length(stack(radius, heights))
        table.append(
            stack(*(np.interp(steps(80, 0, LONGEST), along, values) for values in (radius, heights)))
        )
    return gaussian_filter(np.array(table), (4, 4.5, 0), mode=("wrap", "nearest", "nearest"))


def _folds(u: Array, v: Array) -> Array:
    """How far the cloth stands out, in 0..1. It lies flat over her arms and under the emblem."""
    wave = 0.5 + 0.5 * np.cos(2 * np.pi * FOLDS * uneven(u, 0.02, 1))
    slack = 1 - 0.6 * bell(np.abs(u - 0.5), 0.27, 0.05) - bell(u, 0.5, 0.075)
    return np.asarray(wave * slack * (0.8 + 0.2 * np.sin(23 * u)) * smoothstep(0.25, 1.1, v))


def _paint(canvas: Canvas) -> None:
    canvas.fill(palette.NAVY)
    canvas.glaze("#4560a3", 0.6 * smoothstep(0.2, 0.8, canvas.v))
    phase = FOLDS * uneven(canvas.u, 0.02, 1)
    start = 0.42 + 0.14 * np.sin(2.4 * np.floor(phase))
    hollow = smoothstep(0.03, -0.01, np.abs(repeat(phase, 1)) - 0.3 * (canvas.v - start))
    canvas.glaze("#5f86c8", 0.3 * smoothstep(0.3, 0.5, _folds(canvas.u, canvas.v)))
    canvas.fill(palette.IVORY, canvas.inside(canvas.up - 0.02))
    canvas.emboss(palette.GOLD, canvas.band(canvas.up, 0.025, 0.0018))
    stars = star_distance(repeat(canvas.across, canvas.width / 24) * 1.5, canvas.up - 0.011, 0.007, 0.0075)
    canvas.fill(palette.NAVY, canvas.inside(stars))
    canvas.crease(hollow)
    back = canvas.z < -0.05
    canvas.emboss(palette.GOLD, back * canvas.inside(star_distance(canvas.x, canvas.y - 1.195, 0.03, 0.04)))
    canvas.emboss(palette.GOLD, back * canvas.band(np.hypot(canvas.x, canvas.y - 1.195), 0.022, 0.0015))


def _sheet(drape: Array, turn: Array, v: Array) -> Array:
    """The cloth before its folds, by share of the way round from the left front edge."""
    gap = 7 + 30 * v**1.4
    azimuth = mix(gap, 360 - gap, turn)
    hem_y = profile(
        [(0, 1.16), (0.09, 1.172), (0.18, 1.172), (0.27, 1.16), (0.5, 1.105)], 0.5 - np.abs(turn - 0.5)
    )[0]
    hem = [
        np.interp(-y, -drape[round(at), :, 1], np.arange(80))
        for y, at in zip(hem_y, azimuth[-1], strict=True)
    ]
    where = [azimuth, v * gaussian_filter(np.array(hem), 1.2, mode="nearest")]
    radius, y = (map_coordinates(layer, where, order=1) for layer in np.moveaxis(drape, -1, 0))
    return stack(radius * np.sin(np.radians(azimuth)), y, AXIS_Z + radius * np.cos(np.radians(azimuth)))


def _weights(points: Array) -> Weights:
    """What lies on an arm rises with it, and the front and the back stay on the chest."""
    weights = only("chest")
    for side, sign in SIDES.items():
        shoulder, elbow = ARMS[side][:2]
        outward, down_arm = sign * points[..., 0], (points - shoulder) @ unit(elbow - shoulder)
        on_arm = smoothstep(0.06, 0.16, outward) * smoothstep(-0.05, 0.035, down_arm)
        weights = handed_over(weights, only(f"{side}Shoulder"), smoothstep(0.03, 0.11, outward))
        weights = handed_over(weights, only(f"{side}Capelet"), on_arm)
    return weights


def capelet() -> list[Patch]:
    u, v, drape = steps(109), steps(15)[:, None], _drape()
    # Columns are spaced evenly along the hem, so that its pattern is not stretched over the arms.
    along_hem = cumulative_length(_sheet(drape, u, v)[-1])
    points = _sheet(drape, np.interp(u, along_hem / along_hem[-1], u), v)
    folds = 0.017 * _folds(u, v)
    points += grid_normals(points) * folds[..., None]
    normals = grid_normals(points)
    edges = (HEM, LEFT_EDGE, RIGHT_EDGE)
    patches = [
        Patch(points, materials.COAT, _paint, "chest", 1.8, u_stops=u),
        *(piping(points[edge], normals[edge], materials.COAT, "chest") for edge in edges),
    ]
    return weighted(patches, _weights)
