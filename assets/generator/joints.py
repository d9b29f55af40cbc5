"""A joint of the skin, which has one place in the T-pose and another in the stance."""

from dataclasses import dataclass

import numpy as np

from .maths import Array


@dataclass(frozen=True)
class Joint:
    parent: str | None
    rest: Array  # its place in the T-pose, where no joint is turned
    bound: Array  # its place in the stance
    turn: Array  # the rotation from the T-pose to the stance

    def to_rest(self, point: Array) -> Array:
        """Where a point of the stance goes in the T-pose, if it follows this joint."""
        return np.asarray(self.rest + (point - self.bound) @ self.turn)

    def inverse_bind(self) -> Array:
        matrix = np.eye(4)
        matrix[:3, :3], matrix[:3, 3] = self.turn.T, -self.bound @ self.turn
        return matrix


Joints = dict[str, Joint]


def carried(joints: Joints, parent: str, bound: Array) -> Joint:
    """A joint that sits on its parent in the same way in both poses."""
    return Joint(parent, joints[parent].to_rest(bound), bound, joints[parent].turn)
