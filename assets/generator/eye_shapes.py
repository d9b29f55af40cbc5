"""The curves of her left eye and brow in head units: open, and for each morph target."""

from dataclasses import dataclass, replace

import numpy as np

from .maths import Array, Table, blend, spline, stack, steps, unit
from .skeleton import SIDES

GAZE_REACH = 5.5  # how far an iris moves sideways


@dataclass(frozen=True)
class EyeShape:
    upper_lid: Table
    lower_lid: Table
    lash_top: Table
    lash_bottom: Table
    # The lower lash, three flicks and the outer corner. Each is a line and its greatest width.
    strokes: tuple[tuple[Table, float], ...]
    brow: Table
    gaze: tuple[float, float] = (0, 0)
    iris_scale: float = 1

    @property
    def is_shut(self) -> bool:
        return self.upper_lid == self.lower_lid


OPEN = EyeShape(
    upper_lid=((19.5, -14.6), (22.6, -9), (29, -5), (39, -3.4), (49, -4.5), (55.5, -7.6), (58.6, -11.5)),
    lower_lid=(
        (19.5, -14.6),
        (22.6, -22),
        (30, -27.6),
        (40, -28.8),
        (49.5, -26.6),
        (55.8, -20),
        (58.6, -11.5),
    ),
    lash_top=((18.2, -15.4), (21.2, -7.6), (28, -1.8), (39, 1.1), (50, 0.6), (58.5, -3.2), (65, -8.8)),
    lash_bottom=((18.2, -15.4), (22.8, -9.4), (29, -5.5), (39, -3.9), (49, -5), (57, -9.4), (65, -8.8)),
    strokes=(
        (((53.5, -23.4), (48, -27.3), (40, -28.9), (30, -27.8)), 0.9),
        (((48, -1.6), (55.5, -1), (61, 1.4)), 2.6),
        (((54, -4), (60.5, -4.8), (66, -3.8)), 2.6),
        (((34, -1.6), (29, -1.2), (25.4, 0.4)), 1.5),
        (((56, -5.5), (58.2, -13), (54.2, -23)), 3.4),
    ),
    brow=((18, 14), (29, 16.8), (43, 17.4), (58, 13)),
)
# In a shut eye the lids meet under the lashes, and the strokes that have no part in the line hide there too.
_SHUT_LINE = ((20.5, -17.5), (24, -19.6), (30, -21.8), (39, -22.9), (48, -21.9), (54, -19.9), (58.6, -17.6))
SHUT = EyeShape(
    upper_lid=_SHUT_LINE,
    lower_lid=_SHUT_LINE,
    lash_top=((18.6, -16.2), (23.5, -18.6), (30, -20.5), (39, -21.2), (48, -20.1), (56, -17.4), (64, -14.4)),
    lash_bottom=((18.6, -16.2), (23.5, -20), (30, -23), (39, -24.5), (48, -23.6), (56.5, -20.4), (64, -14.4)),
    strokes=(
        (((53.5, -20.1), (48, -21.9), (40, -22.9), (30, -21.8)), 0.5),
        (((48, -21.6), (55.5, -20.4), (62.5, -20.6)), 2),
        (((54, -19.6), (60, -17.6), (65.4, -17.2)), 1.8),
        (((34, -22.5), (29, -21.5), (25.4, -20.2)), 0.5),
        (((57, -18), (56, -19.2), (54, -20.4)), 0.6),
    ),
    brow=((18, 12.6), (29, 15), (43, 15.5), (58, 11.6)),
)
_SMILE_LINE = ((20.8, -19.4), (24, -16.2), (30, -12.9), (39, -11.3), (48, -12.7), (54, -15.5), (58.6, -18.6))
SMILING = EyeShape(
    upper_lid=_SMILE_LINE,
    lower_lid=_SMILE_LINE,
    lash_top=((19.2, -21.4), (23, -16), (29.5, -11.6), (39, -9.5), (49, -11), (56.5, -14.9), (62.5, -21)),
    lash_bottom=((19.2, -21.4), (24, -17.1), (30, -14.2), (39, -13), (48, -14.5), (55.5, -17.9), (62.5, -21)),
    strokes=(
        (((53.5, -15.2), (48, -12.7), (40, -11.3), (30, -12.9)), 0.5),
        (((48, -12.6), (55.5, -14), (61.5, -13.4)), 2),
        (((54, -15.6), (59.5, -17.6), (64.6, -17.8)), 1.8),
        (((34, -11.8), (29, -13.4), (25.4, -15.4)), 0.5),
        (((55, -15), (55.4, -16), (54.6, -17)), 0.6),
    ),
    brow=((18, 15.6), (29, 19), (43, 19.4), (58, 14)),
)


def height_at(curve: Table, x: Array) -> Array:
    line = spline(curve, steps(80))
    return np.asarray(np.interp(x, line[:, 0], line[:, 1]))


def between(top: Array, bottom: Array, rows: int) -> Array:
    return blend(top[None], bottom[None], steps(rows)[:, None])


def stroke(points: Table, width: float, columns: int = 11) -> Array:
    t = steps(columns)
    line = spline(points, t)
    tangent = unit(np.gradient(line, axis=0))
    offset = (
        stack(-tangent[:, 1], tangent[:, 0]) * (width / 2 * np.abs(np.sin(np.pi * t**0.8)) ** 0.8)[:, None]
    )
    return between(line + offset, line - offset, 2)


def _lids_raised(inner: float, outer: float, lower: float) -> EyeShape:
    """Moves the upper lid by an amount at each end, and the lower lid by one in its middle."""

    def moved(curve: Table, amounts: tuple[float, float, float, float]) -> Table:
        return [(x, y + float(np.interp(x, (19.5, 28, 50, 66), amounts))) for x, y in curve]

    above, below = (0.35 * inner, inner, outer, 0.5 * outer), (0, lower, lower, 0)
    upper_lid = moved(OPEN.upper_lid, above)
    (lower_lash, lash_width), *flicks, (corner, corner_width) = OPEN.strokes
    return replace(
        OPEN,
        upper_lid=upper_lid,
        lower_lid=[upper_lid[0], *moved(OPEN.lower_lid, below)[1:-1], upper_lid[-1]],
        lash_top=moved(OPEN.lash_top, above),
        lash_bottom=moved(OPEN.lash_bottom, above),
        strokes=(
            (moved(lower_lash, below), lash_width),
            *((moved(line, above), width) for line, width in flicks),
            ([*moved(corner, above)[:-1], moved(corner, below)[-1]], corner_width),
        ),
    )


def eye_targets(side: str) -> dict[str, EyeShape]:
    sign = SIDES[side]
    return {
        f"eyeShut{side.title()}": SHUT,
        "eyesSmile": SMILING,
        "eyesSoft": replace(_lids_raised(-3.5, -4, 2.2), brow=((18, 15.4), (29, 17.4), (43, 17.2), (58, 12))),
        "eyesSad": replace(_lids_raised(-1.5, -5.5, 1), brow=((17, 19), (28, 16.4), (42, 13.4), (57, 8))),
        "eyesAngry": replace(_lids_raised(-5, -1.8, 1.8), brow=((16, 3), (28, 8), (42, 13.6), (57, 16))),
        "eyesWide": replace(
            _lids_raised(2, 2, -1), brow=((18, 19), (29, 23), (43, 23.6), (58, 17.6)), iris_scale=0.86
        ),
        "gazeLeft": replace(OPEN, gaze=(sign * GAZE_REACH, 0.3)),
        "gazeRight": replace(OPEN, gaze=(-sign * GAZE_REACH, 0.3)),
        "gazeUp": replace(_lids_raised(1.2, 1.2, 0.3), gaze=(0, 3.8)),
        "gazeDown": replace(_lids_raised(-3.6, -3.6, -1.4), gaze=(0, -4)),
    }
