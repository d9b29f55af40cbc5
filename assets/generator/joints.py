"""A joint of the skin, which has one place in the T-pose and another in the stance."""

from dataclasses import dataclass

import numpy as np

from .maths import Array, vec


@dataclass(frozen=True)
class Joint:
    parent: str | None
    rest: Array  # its place in the T-pose
    bound: Array  # its place in the stance
    turn: Array  # the rotation from the T-pose to the stance
    faces_back: bool = False  # in the T-pose its axes are the world's, or those turned half round Y

    def to_rest(self, point: Array) -> Array:
        """Where a point of the stance goes in the T-pose, if it follows this joint."""
        return np.asarray(self.rest + (point - self.bound) @ self.turn)

    def inverse_bind(self) -> Array:
        matrix = np.eye(4)
        axes = self.turn * vec(-1, 1, -1) if self.faces_back else self.turn
        matrix[:3, :3], matrix[:3, 3] = axes.T, -self.bound @ axes
        return matrix


Joints = dict[str, Joint]


def carried(joints: Joints, parent: str, bound: Array) -> Joint:
    """A joint that sits on its parent in the same way in both poses."""
    return Joint(parent, joints[parent].to_rest(bound), bound, joints[parent].turn)
