"""The one kind of surface she is made of: a grid of points with a painter.

Seen from outside, columns run right (u) and rows run down (v). A row or column given twice is a hard edge.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from .canvas import Painter
from .materials import Material
from .maths import Array, length, stack, unit
from .weights import Weights


@dataclass(frozen=True, eq=False)
class Patch:
    points: Array
    material: Material
    paint: Painter | Array  # or the UVs of texels that another patch has painted
    bone: str  # places it in the stance, and moves it unless it has weights
    detail: float = 1  # texel density, relative to the rest of its texture set
    planar: bool = False  # textured by projection from the front rather than along the grid
    u_stops: Array | None = None  # replaces the spacing by length
    art_normals: Array | None = None  # a simpler form's normals, for cleaner shadow shapes
    art_weight: float = 1
    weights: Weights | None = None
    morphs: Mapping[str, Array] = field(default_factory=dict)  # the points at each target's full weight

    @cached_property
    def _spacing(self) -> tuple[Array, Array]:
        across = length(np.diff(self.points, axis=1)).mean(axis=0)
        down = length(np.diff(self.points, axis=0)).mean(axis=1)
        return np.append(0, np.cumsum(across)), np.append(0, np.cumsum(down))

    @cached_property
    def size(self) -> tuple[float, float]:
        """Width and height in metres, laid flat."""
        if self.planar:
            return float(np.ptp(self.points[..., 0])), float(np.ptp(self.points[..., 1]))
        return float(self._spacing[0][-1]), float(self._spacing[1][-1])

    @cached_property
    def stops(self) -> tuple[Array, Array]:
        """The u of each column and the v of each row."""
        across, down = self._spacing
        return across / across[-1] if self.u_stops is None else self.u_stops, down / down[-1]

    @cached_property
    def uv(self) -> Array:
        if self.planar:
            x, y = self.points[..., 0], self.points[..., 1]
            return stack((x - x.min()) / self.size[0], (y.max() - y) / self.size[1])
        return stack(self.stops[0][None], self.stops[1][:, None])

    @cached_property
    def triangles(self) -> Array:
        rows, columns, _ = self.points.shape
        index = np.arange(rows * columns).reshape(rows, columns)
        a, b, c, d = index[:-1, :-1], index[1:, :-1], index[1:, 1:], index[:-1, 1:]
        # The diagonals mirror about the middle column, so a symmetric patch has a symmetric mesh.
        left = (np.arange(columns - 1) < (columns - 1) / 2)[None, :, None]
        quads = np.where(left, np.stack([a, b, c, a, c, d], -1), np.stack([a, b, d, b, c, d], -1))
        triangles = quads.reshape(-1, 3)
        return np.asarray(triangles[length(self._areas(triangles)) > 1e-12])

    def _areas(self, triangles: Array) -> Array:
        corners = self.points.reshape(-1, 3)[triangles]
        return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])

    def _averaged_normals(self, groups: Array) -> Array:
        total = np.zeros((groups.size, 3))
        np.add.at(total, groups.ravel()[self.triangles], unit(self._areas(self.triangles))[:, None])
        return unit(total[groups])

    @cached_property
    def smoothed_normals(self) -> Array:
        """Averaged across hard edges too, so that an outline hull does not split there."""
        keys = np.round(self.points.reshape(-1, 3) * 1e6).astype(int)
        groups = np.unique(keys, axis=0, return_inverse=True)[1]
        return self._averaged_normals(groups.reshape(self.points.shape[:2]))

    @cached_property
    def surface_normals(self) -> Array:
        groups = np.arange(self.points[..., 0].size).reshape(self.points.shape[:2])
        if np.allclose(self.points[:, 0], self.points[:, -1], atol=1e-6):
            groups[:, -1] = groups[:, 0]
        normals = self._averaged_normals(groups)
        pole = np.ptp(self.points, axis=1).max(axis=-1) < 1e-7
        undefined = pole[:, None] | (length(normals) < 0.5)
        return np.where(undefined[..., None], self.smoothed_normals, normals)

    @cached_property
    def normals(self) -> Array:
        if self.art_normals is None:
            return self.surface_normals
        return unit(self.surface_normals * (1 - self.art_weight) + self.art_normals * self.art_weight)


def weighted(patches: Iterable[Patch], weigh: Callable[[Array], Weights]) -> list[Patch]:
    """The same patches, with weights that depend on where their points are."""
    return [replace(patch, weights=weigh(patch.points)) for patch in patches]
