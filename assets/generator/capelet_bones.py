"""Bones that rise with each upper arm but do not roll with it, so that the capelet stays on top.

A roll constraint copies the arm's roll, and a parent that faces backward reverses it. In a player without
constraints, these bones simply follow the arm.
"""

from dataclasses import replace

from .glb import Json
from .joints import Joints
from .skeleton import SIDES


def capelet_joints(body: Joints) -> Joints:
    joints = {}
    for side in SIDES:
        arm = body[f"{side}UpperArm"]
        joints[f"{side}CapeletBase"] = replace(arm, parent=f"{side}UpperArm", faces_back=True)
        joints[f"{side}Capelet"] = replace(arm, parent=f"{side}CapeletBase")
    return joints


def constrain_capelet(nodes: list[Json]) -> None:
    names = [node["name"] for node in nodes]
    for side in SIDES:
        roll = {"source": names.index(f"{side}UpperArm"), "rollAxis": "X", "weight": 1}
        constraint = {"specVersion": "1.0", "constraint": {"roll": roll}}
        nodes[names.index(f"{side}Capelet")]["extensions"] = {"VRMC_node_constraint": constraint}
