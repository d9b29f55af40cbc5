"""Hands. Local x points to the thumb, y back up the arm and z out of the back of the hand."""

import numpy as np

from . import materials, palette
from .canvas import Canvas, Painter, ellipse
from .maths import Array, Table, bell, cumulative_length, mix, smoothstep, spline, stack, vec
from .patch import Patch
from .shapes import FORWARD, around, frame, loft, sweep
from .skeleton import ARMS, SIDES
from .weights import Weights, ladder

SCALE = 0.87
PALM = (
    (0.02, 0.014, 0.012, -0.012),
    (0, 0.0165, 0.0115, -0.012),
    (-0.025, 0.0235, 0.0105, -0.013),
    (-0.052, 0.0275, 0.009, -0.009),
    (-0.066, 0.027, 0.006, -0.007),
    (-0.075, 0.02, -0.002, -0.002),
)
ARCH = 6  # how far the edges of the hand drop, by the square of x
# Index to little finger: the knuckle's x and y, the length, and the spread in degrees.
FINGERS = (
    (0.0195, -0.063, 0.072, 6),
    (0.0064, -0.066, 0.079, -1.5),
    (-0.0066, -0.064, 0.074, -0.5),
    (-0.0195, -0.058, 0.06, -12),
)
DIGITS = ("Index", "Middle", "Ring", "Little", "Thumb")
CURLS = {"left": (8, 17, 21, 15), "right": (6, 10, 11, 7)}  # degrees at each joint
BACKS = {"left": vec(0.62, 0.42, 0.7), "right": vec(-0.72, 0.4, 0.55)}
THUMBS = {
    "left": (
        (0.004, -0.004, -0.002),
        (0.023, -0.031, -0.009),
        (0.031, -0.056, -0.017),
        (0.038, -0.078, -0.02),
    ),
    "right": (
        (0.004, -0.004, -0.002),
        (0.024, -0.03, -0.004),
        (0.035, -0.053, -0.007),
        (0.045, -0.074, -0.007),
    ),
}
# The share of a digit's length, and its radius. Rings crowd at the joints, so that the bones stay straight.
FINGER = (
    (0, 0.005),
    (0.15, 0.0073),
    (0.3, 0.0066),
    (0.45, 0.0061),
    (0.52, 0.0063),
    (0.59, 0.0056),
    (0.73, 0.0051),
    (0.8, 0.0051),
    (0.92, 0.0045),
    (0.975, 0.0032),
    (1, 0),
)
THUMB = (
    (0, 0.008),
    (0.2, 0.0115),
    (0.38, 0.0103),
    (0.54, 0.0074),
    (0.66, 0.0068),
    (0.73, 0.0068),
    (0.9, 0.0055),
    (0.97, 0.0038),
    (1, 0),
)


def _paint_palm(canvas: Canvas) -> None:
    canvas.fill(palette.COMPLEXION)


def _paint_finger(canvas: Canvas) -> None:
    canvas.fill(palette.COMPLEXION)
    canvas.darken("#f3cdc6", bell(np.abs(canvas.u - 0.5), 0.25, 0.09) * smoothstep(0.2, 0.36, canvas.v))
    canvas.glaze("#ffc6ba", 0.6 * smoothstep(0.5, 1, canvas.v))
    canvas.glaze("#f7a5a6", smoothstep(1.1, 0.9, ellipse(canvas.u, canvas.up, (0.5, 0.008), (0.13, 0.005))))


def _digit(joints: Array, outline: Table) -> Array:
    t, radius = np.array(outline).T
    along = cumulative_length(joints)
    straight = stack(*(np.interp(t, along / along[-1], axis) for axis in joints.T))
    return sweep(mix(straight, spline(joints, t), 0.3), radius, 0.9 * radius, FORWARD, 8)


def _finger(x: float, y: float, reach: float, spread: float, curl: float) -> Array:
    joints = [vec(x * 0.88, y + 0.014, 0), vec(x, y, 0.0005)]
    for n, share in enumerate((0.44, 0.31, 0.25)):
        bend, turn = np.radians(curl * (0.7 + 1.2 * n)), np.radians(spread)
        joints.append(
            joints[-1] + reach * share * vec(np.sin(turn) * np.cos(bend), -np.cos(bend), -np.sin(bend))
        )
    return np.array(joints)


def _lines(side: str) -> dict[str, Array]:
    """Each digit's centre line. A finger's starts inside the palm, before its three joints and its tip."""
    fingers = [_finger(*finger, curl) for finger, curl in zip(FINGERS, CURLS[side], strict=True)]
    return dict(zip(DIGITS, [*fingers, np.array(THUMBS[side])], strict=True))


def hand_axes(side: str) -> Array:
    wrist, tips = ARMS[side][2:]
    up, back = frame(wrist - tips, BACKS[side])[[2, 1]]
    return frame(back, up)


def _placed(side: str, points: Array) -> Array:
    arched = points - stack(0, 0, ARCH * np.minimum(points[..., 0] ** 2, 0.03**2))
    return np.asarray(ARMS[side][2] + SCALE * (arched * vec(-SIDES[side], 1, 1)) @ hand_axes(side))


def digit_joints(side: str) -> dict[str, Array]:
    """The three joints and the tip of each digit."""
    return {digit: _placed(side, line[-4:]) for digit, line in _lines(side).items()}


def digit_bones(side: str, digit: str) -> list[str]:
    first_two = ("Metacarpal", "Proximal") if digit == "Thumb" else ("Proximal", "Intermediate")
    return [side + digit + part for part in (*first_two, "Distal")]


def _digit_weights(side: str, digit: str, line: Array, outline: Table) -> Weights:
    along = cumulative_length(line)
    zones = [(joint - 0.09, joint + 0.09) for joint in along[-4:-1] / along[-1]]
    if digit == "Thumb":
        # The ball of the thumb is half sunk in the palm, and has to stay there.
        zones[0] = (-0.05, 0.3)
    return ladder([f"{side}Hand", *digit_bones(side, digit)], zones, np.array(outline)[:, :1])


def hand(side: str) -> list[Patch]:
    def part(points: Array, paint: Painter, weights: Weights, detail: float = 1) -> Patch:
        placed = _placed(side, points[:, :: -SIDES[side]])
        return Patch(placed, materials.SKIN, paint, f"{side}Hand", detail, weights=weights)

    rows = vec(0.02, 0.008, 0, -0.012, -0.025, -0.04, -0.054, -0.066, -0.072, -0.075)[:, None]
    wrist = ladder((f"{side}LowerArm", f"{side}Hand"), [(0.018, -0.018)], rows)
    patches = [part(loft(PALM, rows, around(16), 2.5), _paint_palm, wrist, 0.6)]
    for digit, line in _lines(side).items():
        outline = THUMB if digit == "Thumb" else FINGER
        patches.append(part(_digit(line, outline), _paint_finger, _digit_weights(side, digit, line, outline)))
    return patches
