"""The humanoid bones: a symmetric T-pose, and the turn that takes each bone from there to her stance.

Her two sides were drawn with slightly different lengths. The T-pose takes their mean, and the skin round each
joint takes up the difference.
"""

import numpy as np
from scipy.spatial.transform import Rotation

from . import head
from .hands import digit_bones, digit_joints, hand_axes
from .joints import Joint, Joints, carried
from .maths import Array, dot, length, unit, vec
from .shapes import UP, frame
from .skeleton import ARMS, BALL_OF_FOOT, HEAD_PIVOT, LEGS, NOD, SIDES, foot_axes, pose

# The joint's height, the height at which the bone best fits the swayed body, and its roll in degrees.
TRUNK = {"hips": (0.9, 0.87, 0), "spine": (1.01, 1.04, -3), "chest": (1.12, 1.21, 1), "neck": (1.29, 1.31, 0)}
FOREARM_TWIST = 0.5  # the share of the hand's twist that happens at the elbow
THIGH_TWIST = 0.3  # kept small, because the skirt turns with the thigh
THUMB_ROLLS = (40, 40, 0)  # degrees at each joint, which turn the nail from the top to the side


def _about(axis: Array, degrees: float) -> Array:
    return np.asarray(Rotation.from_rotvec(unit(axis) * degrees, degrees=True).as_matrix())


def _aimed(turn: Array, axis: Array, direction: Array) -> Array:
    """Adds the shortest swing that points the T-pose's `axis` along `direction`."""
    before, after = turn @ axis, unit(direction)
    normal = np.cross(before, after)
    return np.asarray(_about(normal, np.degrees(np.arctan2(length(normal), before @ after))) @ turn)


def _twisted(turn: Array, axis: Array, toward: Array, share: float) -> Array:
    """Rolls a bone about its own axis, by a share of the way to another bone's roll."""
    twist = Rotation.from_matrix(turn.T @ _aimed(toward, axis, turn @ axis)).as_rotvec(degrees=True)
    return np.asarray(turn @ _about(axis, share * float(dot(twist, axis))))


def _mean_lengths(lines: list[Array]) -> Array:
    return np.asarray(np.mean([length(np.diff(pose(line, "hips"), axis=0)) for line in lines], axis=0))


def _trunk() -> Joints:
    joints: Joints = {}
    parent = None
    for name, (height, fit, roll) in TRUNK.items():
        turn = _about(vec(0, 0, 1), roll)
        bound = pose(vec(0, fit, HEAD_PIVOT[2]), name) + turn @ vec(0, height - fit, 0)
        joints[name] = Joint(parent, vec(0, height, HEAD_PIVOT[2]), bound, turn)
        parent = name
    joints["head"] = Joint("neck", HEAD_PIVOT, HEAD_PIVOT, _about(vec(1, 0, 0), NOD))
    return joints


def _arm(side: str, chest: Joint) -> Joints:
    out = vec(SIDES[side], 0, 0)
    shoulder, elbow, wrist, _ = pose(ARMS[side], "chest")
    upper_length, lower_length, _ = _mean_lengths(list(ARMS.values()))
    _, up_arm, back = hand_axes(side)
    hand = frame(np.cross(-SIDES[side] * up_arm, back), back).T
    # The sleeves are round, so the upper arm needs no roll, and one would wring the capelet that lies on it.
    upper = _aimed(chest.turn, out, elbow - shoulder)
    lower = _twisted(_aimed(upper, out, wrist - elbow), out, hand, FOREARM_TWIST)
    collar, rest = vec(0.03 * SIDES[side], 1.26, -0.012), ARMS[side][0]
    names = [side + name for name in ("Shoulder", "UpperArm", "LowerArm", "Hand")]
    return {
        names[0]: Joint("chest", collar, chest.bound + chest.turn @ (collar - chest.rest), chest.turn),
        names[1]: Joint(names[0], rest, elbow - upper @ out * upper_length, upper),
        names[2]: Joint(names[1], rest + out * upper_length, wrist - lower @ out * lower_length, lower),
        names[3]: Joint(names[2], rest + out * (upper_length + lower_length), wrist, hand),
    }


def _digit(side: str, digit: str, body: Joints) -> Joints:
    lines = {each: digit_joints(each)[digit] for each in SIDES}
    roots = [
        body[f"{each}Hand"].to_rest(pose(line[0], "chest")) * vec(SIDES[each] * SIDES[side], 1, 1)
        for each, line in lines.items()
    ]
    is_thumb = digit == "Thumb"
    axis, line = unit(vec(SIDES[side], 0, is_thumb)), pose(lines[side], "chest")
    parent, rest, turn = f"{side}Hand", np.mean(roots, axis=0), body[f"{side}Hand"].turn
    reaches = _mean_lengths(list(lines.values()))
    joints: Joints = {}
    for n, name in enumerate(digit_bones(side, digit)):
        roll = -SIDES[side] * THUMB_ROLLS[n] if is_thumb else 0
        turn = _aimed(turn, axis, line[n + 1] - line[n]) @ _about(axis, roll)
        joints[name] = Joint(parent, rest, line[n], turn)
        parent, rest = name, rest + axis * reaches[n]
    return joints


def _leg(side: str) -> Joints:
    hip, knee, ankle, _ = pose(LEGS[side], "hips")
    foot = foot_axes(side).T
    thigh = _twisted(_aimed(np.eye(3), UP, hip - knee), UP, foot, THIGH_TWIST)
    shin = _aimed(foot, UP, knee - ankle)
    rests = [vec(LEGS[side][0, 0], y, 0) for y in LEGS[side][:, 1]]
    names = [side + name for name in ("UpperLeg", "LowerLeg", "Foot", "Toes")]
    # The foot keeps its drawn height, so that its sole stays on the ground.
    joints = {
        names[0]: Joint("hips", rests[0], knee + thigh @ (rests[0] - rests[1]), thigh),
        names[1]: Joint(names[0], rests[1], ankle + shin @ (rests[1] - rests[2]), shin),
        names[2]: Joint(names[1], rests[2], LEGS[side][2], foot),
    }
    ball = LEGS[side][2] * vec(1, 0, 1) + foot @ BALL_OF_FOOT
    return joints | {names[3]: carried(joints, names[2], ball)}


def humanoid() -> Joints:
    """Parents come before their children."""
    joints = _trunk()
    for side, sign in SIDES.items():
        eye = pose(head.to_world(vec(sign * 28, -14, 20)), "head")
        joints |= {f"{side}Eye": carried(joints, "head", eye)} | _arm(side, joints["chest"]) | _leg(side)
    for side in SIDES:
        for digit in digit_joints(side):
            joints |= _digit(side, digit, joints)
    return joints
