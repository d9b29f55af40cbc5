"""A chain of spring joints, and the weights of what hangs on it."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from .joints import Joints, carried
from .maths import Array, stack, steps
from .skeleton import pose
from .weights import Weights, ladder


@dataclass(frozen=True, eq=False)
class Chain:
    name: str
    parent: str
    points: Array  # as drawn, before the stance; the last one only marks the tip
    stiffness: tuple[float, float]  # at the root and at the tip
    drag: float
    gravity: float
    radius: float
    collides_with: tuple[str, ...]

    @property
    def bones(self) -> list[str]:
        return [f"{self.name}{n + 1}" for n in range(len(self.points) - 1)] + [f"{self.name}End"]

    def along(self, points: Array) -> Array:
        """Where the chain passes nearest to each point, counted in joints."""
        counts = np.arange(len(self.points))
        places = steps(40 * len(counts), 0, counts[-1])
        line = stack(*(np.interp(places, counts, axis) for axis in self.points.T))
        return np.asarray(places[cKDTree(line).query(points)[1]])

    def weights(self, along: Array) -> Weights:
        """Neighbours blend over a whole link, so that the chain bends as a curve."""
        swinging = self.bones[:-1]
        return ladder(swinging, [(n - 0.5, n + 0.5) for n in range(1, len(swinging))], along)


def with_chains(body: Joints, chains: list[Chain]) -> Joints:
    joints = dict(body)
    for chain in chains:
        parents = [chain.parent, *chain.bones[:-1]]
        for name, parent, point in zip(chain.bones, parents, pose(chain.points, chain.parent), strict=True):
            joints[name] = carried(joints, parent, point)
    return joints
