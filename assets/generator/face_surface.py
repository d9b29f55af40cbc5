"""Finds points of the front view on the face's own triangles, for what must lie exactly on the skin."""

import numpy as np

from . import head, materials, palette
from .canvas import plain
from .maths import Array
from .patch import Patch


def _cross(a: Array, b: Array) -> Array:
    return np.asarray(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0])


class FaceSurface:
    """The face in head units, at rest or with its grid moved by `offsets`."""

    def __init__(self, offsets: Array | float = 0) -> None:
        points, u = head.head_grid()
        patch = Patch(points, materials.FACE, plain(palette.COMPLEXION), "head", u_stops=u)
        corners = points.reshape(-1, 3)[patch.triangles]
        front = patch.triangles[(corners[..., 2] > 30).all(axis=1)]
        self._corners = (points + offsets).reshape(-1, 3)[front]
        self._uv = patch.uv.reshape(-1, 2)[front]

    def _read(self, values: Array, points: Array) -> Array:
        corners = self._corners[None, ..., :2] - points[..., :2].reshape(-1, 1, 1, 2)
        areas = _cross(np.roll(corners, -1, axis=2), np.roll(corners, -2, axis=2))
        shares = areas / areas.sum(axis=2, keepdims=True)
        within = shares.min(axis=2).argmax(axis=1)
        found = (shares[np.arange(len(within)), within, :, None] * values[within]).sum(axis=1)
        return np.asarray(found.reshape(*points.shape[:-1], -1))

    def depth(self, points: Array) -> Array:
        return self._read(self._corners, points)[..., 2]

    def uv(self, points: Array) -> Array:
        return self._read(self._uv, points)
