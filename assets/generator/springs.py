"""The VRMC_springBone extension: her chains, and the shapes that they slide over."""

import numpy as np

from .chains import Chain
from .glb import Json
from .joints import Joints
from .maths import steps, vec
from .skeleton import SIDES

Point = tuple[float, float, float]
# By group: the bone, the ends of a capsule in the T-pose, and its radius. "*" is mirrored to both sides.
COLLIDERS: dict[str, tuple[tuple[str, Point, Point, float], ...]] = {
    "head": (("head", (0, 1.46, -0.005), (0, 1.41, 0), 0.078),),
    "chest": (
        ("chest", (-0.09, 1.215, -0.016), (0.09, 1.215, -0.016), 0.061),
        ("chest", (-0.045, 1.17, 0.005), (0.045, 1.17, 0.005), 0.089),
        ("spine", (0, 1.1, 0), (0, 1, 0), 0.09),
    ),
    "arms": (
        ("*UpperArm", (0.13, 1.226, -0.012), (0.28, 1.226, -0.012), 0.052),
        ("*LowerArm", (0.33, 1.226, -0.012), (0.52, 1.226, -0.012), 0.032),
    ),
    "hips": (("hips", (-0.035, 0.87, -0.01), (0.035, 0.87, -0.01), 0.115),),
    "legs": (
        ("*UpperLeg", (0.066, 0.8, 0), (0.066, 0.5, 0), 0.066),
        ("*LowerLeg", (0.066, 0.44, -0.005), (0.066, 0.08, 0), 0.056),
    ),
}


def _capsules(group: str, joints: Joints) -> list[Json]:
    capsules = []
    for bone, start, end, radius in COLLIDERS[group]:
        signs = {bone.replace("*", side): sign for side, sign in SIDES.items()} if "*" in bone else {bone: 1}
        for name, sign in signs.items():
            offset, tail = (np.array([start, end]) * vec(sign, 1, 1) - joints[name].rest).round(5).tolist()
            shape = {"capsule": {"offset": offset, "tail": tail, "radius": radius}}
            capsules.append({"node": list(joints).index(name), "shape": shape})
    return capsules


def _spring(chain: Chain, joints: Joints) -> Json:
    settings = {"hitRadius": chain.radius, "gravityPower": chain.gravity, "dragForce": chain.drag}
    stiffnesses = steps(len(chain.bones), *chain.stiffness).round(3).tolist()
    spring: Json = {
        "name": chain.name,
        "joints": [
            {"node": list(joints).index(bone), "stiffness": stiffness, "gravityDir": [0, -1, 0]} | settings
            for bone, stiffness in zip(chain.bones, stiffnesses, strict=True)
        ],
    }
    if chain.collides_with:
        spring["colliderGroups"] = [list(COLLIDERS).index(group) for group in chain.collides_with]
    return spring


def spring_bones(chains: list[Chain], joints: Joints) -> Json:
    colliders: list[Json] = []
    groups = []
    for group in COLLIDERS:
        first = len(colliders)
        colliders += _capsules(group, joints)
        groups.append({"name": group, "colliders": list(range(first, len(colliders)))})
    springs = [_spring(chain, joints) for chain in chains]
    return {"specVersion": "1.0", "colliders": colliders, "colliderGroups": groups, "springs": springs}
