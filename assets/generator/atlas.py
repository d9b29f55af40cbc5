"""Packs a texture set's patches into one square, and paints them there."""

from dataclasses import dataclass

import numpy as np

from .canvas import Canvas
from .maths import Array, resample, stack, vec
from .occlusion import Occluder
from .palette import SUBSTANCES
from .patch import Patch

GUTTER = 6  # texels of repeated edge round each cell, for filtering and mips


@dataclass(frozen=True)
class Cell:
    """A patch's rectangle in texels, without its gutter."""

    x: int
    y: int
    width: int
    height: int


def _shelve(patches: list[Patch], size: int, density: float) -> dict[Patch, Cell] | None:
    """Drops each patch, tallest first, at the lowest place on the skyline."""
    sides = {
        p: [max(4, 2 * round(side * density * p.detail / 2)) + 2 * GUTTER for side in p.size] for p in patches
    }
    skyline, cells = np.zeros(size // 2, dtype=int), {}
    for patch in sorted(patches, key=lambda p: -max(sides[p][1], sides[p][0] // 2)):
        width, height = sides[patch]
        if width > size:
            return None
        floors = np.lib.stride_tricks.sliding_window_view(skyline, width // 2).max(axis=1)
        x, y = int(floors.argmin()), int(floors.min())
        if y + height > size:
            return None
        skyline[x : x + width // 2] = y + height
        cells[patch] = Cell(2 * x + GUTTER, y + GUTTER, width - 2 * GUTTER, height - 2 * GUTTER)
    return cells


def _pack(patches: list[Patch], size: int) -> dict[Patch, Cell]:
    if len(patches) == 1:  # the face fills its square, so that 1 - u is its mirror image
        return {patches[0]: Cell(0, 0, size, size)}
    density = size / np.sqrt(sum(p.size[0] * p.size[1] * p.detail**2 for p in patches))
    while (cells := _shelve(patches, size, density)) is None:
        density *= 0.98
    return cells


def _blank_canvas(patch: Patch, cell: Cell, gutter: int) -> Canvas:
    u, v = (
        np.clip((np.arange(-gutter, side + gutter) + 0.5) / side, 0, 1) for side in (cell.width, cell.height)
    )
    grid_u, grid_v = np.meshgrid(u, v)
    if patch.planar:
        left, top = patch.points[..., 0].min(), patch.points[..., 1].max()
        position = stack(left + grid_u * patch.size[0], top - grid_v * patch.size[1], 0)
    else:
        position = resample(patch.points, *patch.stops[::-1], v, u)
    return Canvas(grid_u, grid_v, position, patch.size, patch.size[1] / cell.height)


class Atlas:
    """The layers of every canvas in a texture set, side by side."""

    def __init__(self, patches: list[Patch], size: int, occluder: Occluder | None) -> None:
        self.size = size
        self.cells = _pack(patches, size)
        self.colour = np.full((size, size, 3), 0.5)
        self.position = np.zeros((size, size, 3))
        self.slope = np.zeros((size, size, 2))  # of the relief, toward the image's right and top
        self.alpha, self.openness, self.shine = np.ones((3, size, size))
        self.fold = np.zeros((size, size))
        self.substance = np.zeros((size, size), dtype=np.uint8)
        for patch, cell in self.cells.items():
            self._paint(patch, cell, occluder)

    def _paint(self, patch: Patch, cell: Cell, occluder: Occluder | None) -> None:
        gutter = min(GUTTER, cell.x)
        area = np.s_[
            cell.y - gutter : cell.y + cell.height + gutter, cell.x - gutter : cell.x + cell.width + gutter
        ]
        canvas = _blank_canvas(patch, cell, gutter)
        if occluder:
            self.openness[area] = occluder.openness(patch, canvas.u[0], canvas.v[:, 0])
        assert callable(patch.paint), "a patch that borrows its texels has no cell"
        patch.paint(canvas)
        self.colour[area], self.alpha[area], self.position[area] = (
            canvas.colour,
            canvas.alpha,
            canvas.position,
        )
        self.fold[area], self.shine[area], self.substance[area] = canvas.fold, canvas.shine, canvas.substance
        downward, rightward = np.gradient(canvas.relief, canvas.texel)
        self.slope[area] = stack(rightward, -downward)

    def uv(self, patch: Patch) -> Array:
        if not callable(patch.paint):
            return patch.paint
        cell = self.cells[patch]
        return np.asarray((vec(cell.x, cell.y) + patch.uv * vec(cell.width, cell.height)) / self.size)

    def per_texel(self, field: str) -> Array:
        """One numeric field of each texel's substance."""
        return np.asarray(np.array([getattr(substance, field) for substance in SUBSTANCES])[self.substance])
