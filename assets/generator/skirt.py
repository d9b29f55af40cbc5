"""The knife-pleated skirt."""

from functools import partial

import numpy as np

from . import materials, palette
from .canvas import Canvas, plain, star_distance
from .chains import Chain
from .hanging import hanging_weights
from .maths import Array, mix, smoothstep, steps, uneven, vec
from .patch import Patch, weighted
from .shapes import around, loft
from .skeleton import SIDES

# y, half width, front z, back z.
FLARE = (
    (1.0, 0.088, 0.068, -0.054),
    (0.95, 0.119, 0.083, -0.081),
    (0.88, 0.15, 0.101, -0.108),
    (0.75, 0.184, 0.126, -0.138),
    (0.6, 0.21, 0.148, -0.164),
)
PLEATS, HEM = 24, 0.645
RUFFLES = 24
# Through one pleat: the share of its turn, and how far it stands out. Both folds are hard edges.
PLEAT_TURN, PLEAT_DEPTH = vec(0, 0.45, 0.88, 0.88, 1), vec(-1, -0.1, 0.35, 0.35, -1)


def _swing(turn: Array, y: Array) -> tuple[Array, Array]:
    """Broad waves that run through the pleats: how far the cloth stands out, and how far that lifts it."""
    wave = (0.5 + 0.5 * np.cos(14 * np.pi * uneven(turn, 0.02, 4))) * smoothstep(0.92, 0.6, y)
    return 0.011 * wave, 0.006 * wave


def _paint_petticoat(canvas: Canvas) -> None:
    canvas.fill(palette.IVORY)
    canvas.crease(smoothstep(0.3, 0.8, -np.cos(2 * np.pi * RUFFLES * canvas.u)))


def _petticoat() -> list[Patch]:
    """A ruffle below the hem, and a dark lid that closes the skirt from beneath."""
    azimuth = around(8 * RUFFLES)
    wave = np.cos(np.radians(azimuth + 180) * RUFFLES)
    y = vec(HEM + 0.02, HEM - 0.004, HEM - 0.02)[:, None] - vec(0, 0, 0.0015)[:, None] * wave
    out, lift = _swing(azimuth / 360 + 0.5, y)
    grow = vec(-0.02, -0.012, -0.009)[:, None] + vec(0, 0.003, 0.005)[:, None] * wave
    ruffle = loft(FLARE, y + lift, azimuth, 2.1, grow + out * vec(0, 1, 1)[:, None])
    rim = loft(FLARE, HEM + 0.02, around(24), 2.1, -0.02)
    lid = np.array([rim, rim * vec(0, 1, 0) + vec(0, 0.06, 0)])
    return [
        Patch(ruffle, materials.CLOTH_LOWER, _paint_petticoat, "hips", 0.6),
        Patch(lid, materials.CLOTH_LOWER, plain(palette.MIDNIGHT), "hips", 0.1),
    ]


def skirt_chains() -> list[Chain]:
    """Those at the front and the sides ride on the thighs, so that a raised knee cannot come through."""
    chains = []
    for side, sign in SIDES.items():
        thigh = f"{side}UpperLeg"
        for place, azimuth, parent in (("Front", 20, thigh), ("Side", 80, thigh), ("Back", 140, "hips")):
            points = loft(FLARE, vec(0.86, HEM), sign * azimuth)
            chains.append(Chain(f"{side}Skirt{place}", parent, points, (2.4, 2.4), 0.6, 0, 0.02, ("legs",)))
    return chains


def skirt() -> list[Patch]:
    turn = (np.arange(PLEATS)[:, None] + PLEAT_TURN).ravel() / PLEATS
    y = steps(9, 1.0, HEM)[:, None]
    depth = 0.011 * smoothstep(1.02, 0.66, y) * np.tile(PLEAT_DEPTH, PLEATS)
    azimuth = 360 * mix(turn, uneven(turn, 0.011, 3), smoothstep(1, 0.55, y)) - 180
    out, lift = _swing(azimuth / 360 + 0.5, y)
    points = loft(FLARE, y + lift, azimuth, 2.1, depth + out)

    def paint(canvas: Canvas) -> None:
        within = canvas.u * PLEATS % 1
        canvas.fill(palette.IVORY)
        canvas.fill(
            palette.NAVY,
            np.maximum(canvas.band(canvas.up, 0.026, 0.018), canvas.band(canvas.up, 0.044, 0.004)),
        )
        on_pleat = (within - 0.5) * 1.3 * canvas.width / PLEATS
        canvas.emboss(palette.GOLD, canvas.inside(star_distance(on_pleat, canvas.up - 0.066, 0.009, 0.013)))
        tucked = np.maximum(smoothstep(0.85, 0.89, within), smoothstep(0.16, 0.1, within))
        canvas.crease(tucked * smoothstep(0.05, 0.3, canvas.v))
        canvas.darken(
            "#b3a9c2", smoothstep(0.04, 0.01, np.abs(within - 0.89)) * smoothstep(0.05, 0.4, canvas.v)
        )

    smooth = loft(FLARE, y, azimuth) * vec(1, 0, 1) / 0.15 + vec(0, 0.25, 0)
    pleats = Patch(
        points, materials.CLOTH_LOWER, paint, "hips", u_stops=turn, art_normals=smooth, art_weight=0.4
    )
    return weighted([pleats, *_petticoat()], partial(hanging_weights, chains=skirt_chains()))
