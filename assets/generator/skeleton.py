"""Her stance: where her limbs are drawn, and the sway and nod that are laid over the drawing."""

import numpy as np
from scipy.spatial.transform import Rotation

from .maths import Array, profile, stack, vec
from .shapes import frame

HEAD_CENTRE = vec(0, 1.436, 0)
HEAD_PIVOT = vec(0, 1.37, -0.01)
HEAD_UNIT = 0.00111  # metres in one of the units that the head, face and hair are drawn in
SIDES = {"left": 1, "right": -1}

# Shoulder, elbow, wrist and fingertips: the left arm hangs, and the right hand rests on her hip.
ARMS = {
    "left": np.array(
        [(0.116, 1.226, -0.012), (0.186, 1.03, -0.03), (0.272, 0.85, 0.03), (0.362, 0.738, 0.062)]
    ),
    "right": np.array(
        [(-0.116, 1.226, -0.012), (-0.262, 1.085, -0.078), (-0.158, 0.98, 0.027), (-0.085, 0.9, 0.13)]
    ),
}
# Hip, knee, ankle and toe: she stands on the right leg.
LEGS = {
    "left": np.array([(0.066, 0.87, 0), (0.07, 0.485, 0.034), (0.125, 0.11, 0.012), (0.175, 0.02, 0.13)]),
    "right": np.array(
        [(-0.066, 0.87, 0), (-0.048, 0.485, 0.002), (-0.042, 0.11, -0.022), (-0.066, 0.02, 0.105)]
    ),
}
NOD = 4.5  # degrees
BALL_OF_FOOT = vec(0, 0.02, 0.075)  # from the ground beneath the ankle, in the foot's axes


def foot_axes(side: str) -> Array:
    ankle, toe = LEGS[side][2:]
    return frame((toe - ankle) * vec(1, 0, 1))


def pose(points: Array, bone: str) -> Array:
    """Her stance, for points that hang from `bone`. The chin is tucked, as a body shot sees it from below."""
    if bone == "head":
        nod = Rotation.from_euler("x", NOD, degrees=True)
        return np.asarray(HEAD_PIVOT + nod.apply(points - HEAD_PIVOT))
    return _sway(points)


def _sway(points: Array) -> Array:
    """Shifts the hips over the standing leg and tilts the shoulders against them; head and feet stay."""
    x, y, z = np.moveaxis(points, -1, 0)
    shift, tilt = profile(
        [
            (0.1, 0, 0),
            (0.5, -0.012, -0.03),
            (0.9, -0.026, -0.075),
            (1.08, -0.011, -0.01),
            (1.23, -0.001, 0.035),
            (1.32, 0, 0),
        ],
        y,
    )
    return stack(x + shift, y + tilt * 0.25 * np.tanh(x / 0.25), z)
