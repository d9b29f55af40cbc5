"""Weights for cloth that hangs from the waist on a row of chains."""

from collections.abc import Sequence

import numpy as np

from .chains import Chain
from .maths import Array, smoothstep
from .weights import Weights, handed_over, trunk_weights

# The hips keep a share, which lays the cloth on a raised thigh rather than leaving it to stand above it.
FOLLOW = 0.92


def _azimuth(points: Array) -> Array:
    return np.asarray(np.degrees(np.arctan2(points[..., 0], points[..., 2])))


def hanging_weights(points: Array, chains: Sequence[Chain]) -> Weights:
    """Each point follows the chains to either side of it, from a little below the belts."""
    down = -points[..., 1]
    bearings = [float(_azimuth(chain.points[1])) for chain in chains]
    swinging: dict[str, Array] = {}
    for chain, own in zip(chains, np.eye(len(chains)), strict=True):
        share = np.interp(_azimuth(points), bearings, own, period=360)
        along = np.interp(down, -chain.points[:, 1], np.arange(len(chain.points)))
        swinging |= {bone: share * weight for bone, weight in chain.weights(along).items()}
    return handed_over(trunk_weights(points), swinging, FOLLOW * smoothstep(0.925, 0.79, points[..., 1]))
