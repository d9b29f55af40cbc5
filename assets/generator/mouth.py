"""Mouth shapes, in head units.

The skin carries the painted line to the middle of each shape. The inside of the mouth lies folded just
beneath that line, and opens over it.
"""

from dataclasses import dataclass

import numpy as np

from . import head, materials
from .face_surface import FaceSurface
from .maths import Array, bell, mix, smoothstep, stack, steps, vec
from .patch import Patch


@dataclass(frozen=True)
class MouthShape:
    half_width: float
    middle: float  # the y of the line from corner to corner, at its middle
    curl: float  # how far the corners are above that
    above: float = 0  # how far it opens from that line
    below: float = 0
    roundness: float = 0.5  # 0.5 is an ellipse, and more points the corners
    teeth: float = 0
    tongue: float = 0  # the share of the opening's height
    pout: float = 0


REST = MouthShape(11.4, -61.2, 3)
SHAPES = {
    "mouthA": MouthShape(9.6, -61.6, 1, 3, 9.6, 0.46, teeth=1.7, tongue=0.42),
    "mouthI": MouthShape(12.4, -61.4, 2, 1.2, 3, 0.62, teeth=2.1, tongue=0.2),
    "mouthU": MouthShape(4.4, -62.2, 0, 2.4, 3, tongue=0.34, pout=1.6),
    "mouthE": MouthShape(11.2, -61.4, 1.6, 1.8, 5.6, 0.54, teeth=1.8, tongue=0.36),
    "mouthO": MouthShape(6.6, -63, 0, 4.6, 6.2, tongue=0.36, pout=1),
    "mouthGrin": MouthShape(13, -60.6, 3.8, 1, 8.2, 0.58, teeth=1.8, tongue=0.44),
    "mouthSmile": MouthShape(13, -61.4, 4.8),
    "mouthFrown": MouthShape(10, -60.8, -2.4),
    "mouthTight": MouthShape(9.2, -61, -1.5, pout=0.8),
}
# Places on the face whose texels colour the inside: the mouth's line, the glint on the nose, and the scalp.
DARK, PALE, PINK = (5, -60.85), (0, -37.2), (0, 76)
# From the top: the upper edge, teeth, throat, tongue and lower edge, each with its number of rows.
BANDS = ((DARK, 2), (PALE, 2), (DARK, 5), (PINK, 4), (DARK, 2))
COLUMNS = np.sin(steps(25, -np.pi / 2, np.pi / 2))
EDGE = 0.5


def _line(shape: MouthShape, across: Array) -> Array:
    return np.asarray(shape.middle + shape.curl * np.abs(across) ** 2.5)


def _opening(shape: MouthShape, across: Array) -> Array:
    return np.asarray(np.maximum(1 - across**2, 0) ** shape.roundness)


def _skin_offsets(shape: MouthShape) -> Array:
    x, y, z = np.moveaxis(head.head_grid()[0], -1, 0)
    across = np.clip(x / REST.half_width, -1, 1)
    up = y - _line(REST, across)
    near = smoothstep(34, 12, np.abs(x)) * smoothstep(14, 3, up) * smoothstep(-20, -7, up)
    # The ends of the painted line stop short of an open mouth's corners, so that the opening hides them.
    reach = 0.8 if shape.below else 1
    sideways = across * (reach * shape.half_width - REST.half_width) * near
    rise = (_line(shape, reach * across) - _line(REST, across)) * near
    jaw = 0.3 * shape.below * smoothstep(-1, -9, up) * bell(x, 0, 42)
    lip = 0.5 * shape.below * _opening(shape, reach * across) * smoothstep(-1, -3.5, up)
    lip *= smoothstep(-30, -3, up) * smoothstep(18, 10, np.abs(x))
    forward = shape.pout * bell(x, 0, 14) * bell(up, -1, 8)
    return np.asarray(stack(sideways, rise - jaw - lip, forward) * smoothstep(20, 45, z)[..., None])


def face_morphs() -> dict[str, Array]:
    return {name: head.head_grid()[0] + _skin_offsets(shape) for name, shape in SHAPES.items()}


def _rows(across: Array, borders: list[Array]) -> Array:
    """The front view of the bands, one under another."""
    rows = [mix(borders[n], borders[n + 1], steps(count)[:, None]) for n, (_, count) in enumerate(BANDS)]
    return stack(across, np.concatenate(rows))


def _folded(shape: MouthShape) -> Array:
    # The bands keep a little height, as importers drop triangles that have none.
    borders = [_line(shape, COLUMNS) + height for height in steps(len(BANDS) + 1, 0.2, -0.2)]
    return _rows(shape.half_width * COLUMNS, borders)


def _opened(shape: MouthShape) -> Array:
    line, opening = _line(shape, COLUMNS), _opening(shape, COLUMNS)
    top, bottom = line + shape.above * opening, line - shape.below * opening
    edge = np.minimum(EDGE, (top - bottom) / 2)
    roof, floor = top - edge, bottom + edge
    teeth = np.maximum(roof - shape.teeth * np.maximum(1 - (COLUMNS / 0.86) ** 4, 0) ** 0.6, floor)
    hump = floor.min() + shape.tongue * (shape.above + shape.below) * (1 - 0.5 * COLUMNS**2)
    return _rows(shape.half_width * COLUMNS, [top, roof, teeth, np.clip(hump, floor, teeth), floor, bottom])


def _target(shape: MouthShape, rest: Array) -> Array:
    """Lies as close to the skin as it can, while staying in front of it on the whole way there."""
    offsets = _skin_offsets(shape)
    if not shape.below:
        flat = _folded(shape)
        return stack(flat[..., 0], flat[..., 1], FaceSurface(offsets).depth(flat) - 0.1)
    flat, depths = _opened(shape), []
    for weight in (0.2, 0.35, 0.5, 0.75, 1):
        skin = FaceSurface(weight * offsets).depth(mix(rest[..., :2], flat, weight))
        depths.append(rest[..., 2] + (skin + 0.1 + 0.3 * weight - rest[..., 2]) / weight)
    return stack(flat[..., 0], flat[..., 1], np.max(depths, axis=0))


def mouth() -> list[Patch]:
    surface, flat = FaceSurface(), _folded(REST)
    rest = stack(flat[..., 0], flat[..., 1], surface.depth(flat) - 0.05)
    targets = {name: head.to_world(_target(shape, rest)) for name, shape in SHAPES.items()}
    patches, first = [], 0
    for colour, count in BANDS:
        rows = slice(first, first + count)
        patches.append(
            Patch(
                head.to_world(rest[rows]),
                materials.FACE,
                np.tile(surface.uv(vec(*colour)), (count, len(COLUMNS), 1)),
                "head",
                art_normals=head.soft_normals(rest[rows]),
                morphs={name: points[rows] for name, points in targets.items()},
            )
        )
        first += count
    return patches
