"""Her hairstyle: a parted fringe, locks tucked behind the ears, a layered bob and a high tail. Head units."""

import numpy as np

from . import head, materials, palette
from .canvas import Canvas
from .chains import Chain
from .clumps import drop_at, free_clump, lying_clump, plait_link, shell
from .maths import Array, profile, scatter, smoothstep, spline, steps, unit, vec
from .ornaments import GILT, bow, jewel, star
from .patch import Patch, weighted
from .shapes import around, frame, sweep
from .skeleton import SIDES
from .weights import Weights, handed_over, only

# The route as rows of (azimuth, y, lift), the half width in degrees, and the length of the point.
FRINGE = (
    (((16, 100, 2), (7, 60, 5), (-2, 18, 3), (-1, -6, -1), (3.5, -22, -4)), 8.5, 85),
    (((0, 100, 0), (-10, 60, 2.5), (-18, 22, 1), (-18.5, -5, -4)), 9, 66),
    (((-18, 100, 1), (-27, 60, 4), (-35, 22, 2), (-33.5, -15, -4)), 10, 74),
    (((-38, 100, 0), (-44, 55, 2), (-51, 10, 0), (-48, -32, -6)), 9.5, 80),
    (((25, 100, 2), (27, 65, 5), (33, 30, 3), (42, 2, -1)), 9.5, 72),
    (((42, 100, 0), (44, 55, 2), (51, 12, 0), (50, -26, -5)), 10, 76),
    (((20, 100, -2), (17, 62, -1), (16, 34, -1), (20.5, 8, -4)), 6, 48),
    (((8, 100, 1), (-2, 58, 3), (-10, 18, 1), (-9.5, -12, -4)), 2.8, 55),
    (((-10, 100, 3), (-19, 60, 7), (-27, 24, 5), (-27.5, 0, 0)), 2.4, 60),
    (((19, 100, 4), (13, 62, 8), (8, 28, 6), (9, 0, 0)), 2, 60),
    (((22, 100, 0), (22, 62, 1), (25, 30, 0), (31, 6, -3)), 3, 45),
)
# Her left side; the right is its mirror image.
SIDE_LOCKS = (
    (((52, 100, 2), (57, 50, 5), (62, -5, 1), (62, -42, -8), (53, -72, -17)), 7.5, 95),
    (
        (
            (66, 100, 0),
            (70, 40, 4),
            (73, -30, -1),
            (68, -90, 3),
            (52, -150, 29),
            (44, -195, 53),
            (34, -234, 67),
        ),
        8.5,
        130,
    ),
    (((78, 100, 2), (81, 50, 4), (90, 14, 1), (108, -16, -3), (110, -55, -4), (96, -94, -2)), 9.5, 90),
    (((94, 100, 1), (96, 50, 2), (103, 14, 5), (116, -20, 7), (121, -56, 10), (117, -86, 22)), 10, 90),
    (((76, 100, -2), (79, 50, -1), (82, 10, -5), (83, -30, -16)), 8, 45),
    (((60, 100, 3), (66, 50, 9), (69, 0, 10), (68, -40, 8), (58, -80, 4)), 2, 80),
)
LONG_LOCK = 1  # the one of them that reaches her chest
COWLICK = ((12, 112, 36), (2, 128, 52), (-20, 132, 64), (-42, 118, 72))
TAIL_ROOT = vec(12, 76, -84)
TAIL = (
    TAIL_ROOT,
    (24, 100, -120),
    (56, 88, -162),
    (90, 20, -178),
    (100, -80, -162),
    (114, -190, -144),
    (172, -290, -142),
    (204, -370, -136),
    (190, -440, -122),
)


def _tail_chain() -> Chain:
    points = head.to_world(spline(np.array(TAIL), steps(7, 0.16, 1)))
    return Chain("hairTail", "head", points, (1.5, 0.6), 0.5, 0.02, 0.045, ("head", "chest", "arms", "hips"))


def _lock_chain(side: str) -> Chain:
    azimuth, y, lift = np.array(SIDE_LOCKS[LONG_LOCK][0][2:], dtype=float).T
    points = head.to_world(shell(SIDES[side] * azimuth, drop_at(y), lift))
    return Chain(f"{side}HairLock", "head", points, (0.9, 0.5), 0.45, 0.02, 0.008, ("head", "chest", "arms"))


def _cowlick_chain() -> Chain:
    points = head.to_world(spline(COWLICK, steps(3)))
    return Chain("hairCowlick", "head", points, (1.4, 1), 0.4, 0, 0, ())


def hair_chains() -> list[Chain]:
    return [_tail_chain(), *map(_lock_chain, SIDES), _cowlick_chain()]


def _swinging(patches: list[Patch], chain: Chain) -> list[Patch]:
    """Hair stays with the head until it has passed the chain's first joint."""

    def weigh(points: Array) -> Weights:
        # A whole row shares one place on the chain, so that a clump keeps its section.
        along = chain.along(points.mean(axis=1, keepdims=True))
        return handed_over(only("head"), chain.weights(along), smoothstep(0, 0.5, along))

    return weighted(patches, weigh)


def _paint_cap(canvas: Canvas) -> None:
    canvas.fill(palette.CORAL)
    canvas.glaze("#e0858d", 1)
    canvas.shine[:] = 0


def _cap() -> Patch:
    """Fills the gaps between clumps, and tucks in to the skull at its hem."""
    azimuth, v = around(28), steps(12)[:, None]
    hem = profile(
        [(0, 0.85), (45, 1.0), (64, 1.5), (90, 1.85), (104, 1.9), (120, 2.2), (180, 2.2)], np.abs(azimuth)
    )[0]
    points = shell(azimuth, v * hem, -2.5 - 4.5 * np.minimum(1, 4 * v) - 20 * v**8)
    return Patch(head.to_world(points), materials.HAIR, _paint_cap, "head", 0.15)


def _bob() -> list[Patch]:
    """A long dark layer that hugs the neck, under a shorter one whose ends flick out."""
    patches = []
    route: list[tuple[float, float, float]]
    for n, azimuth in enumerate(steps(9, 120, 240)):
        end, drift = -112 - 14 * scatter(n), 14 * (scatter(n + 20) - 0.5)
        route = [(azimuth, 100, -4), (azimuth, 20, -3), (azimuth, -60, -2), (azimuth + drift, end, 6)]
        patches.append(lying_clump(route, 12, 60, 30 + n, 0.5, depth=0.5, rows=12))
    for n, azimuth in enumerate(steps(10, 124, 236)):
        flick, end = ((30, -100), (3, -96), (19, -76))[min(n + 1, 10 - n) % 3]
        end, drift = end - 10 * scatter(n + 40), 18 * (scatter(n + 50) - 0.5)
        lift = 0.5 + 3.5 * (n % 2)
        route = [
            (180 + 1.27 * (azimuth - 180), 100, lift - 1),
            (180 + 1.15 * (azimuth - 180), 30, lift + 1),
            (azimuth + drift / 5, -25, lift + 4),
        ]
        route += [(azimuth + drift / 2, end + 24, lift + 4 + flick / 4), (azimuth + drift, end, flick)]
        patches.append(lying_clump(route, 10.5, 95, 50 + n, 0.8))
    return patches


def _sides() -> list[Patch]:
    patches = []
    for side, sign in SIDES.items():
        for n, (route, half_angle, point) in enumerate(SIDE_LOCKS):
            turned = [(sign * azimuth, y, lift) for azimuth, y, lift in route]
            rows = 30 if n == LONG_LOCK else 22
            lock = lying_clump(turned, half_angle, point, 70 + 3 * n + sign, 1.2, rows=rows)
            patches += _swinging([lock], _lock_chain(side)) if n == LONG_LOCK else [lock]
    return patches


def _braid(sign: int) -> list[Patch]:
    """Runs from the temple back to the root of the tail."""

    def at(t: float, aside: float, lift: float) -> Array:
        azimuth, drop = spline([(66, 1.46), (105, 1.5), (145, 1.36), (180 - 8 * sign, 1.1)], t)
        return shell(sign * azimuth, drop + aside, lift)

    links = []
    for n, t in enumerate(steps(17, 0, 0.86)):
        aside = 0.105 * (-1) ** n
        links.append(
            plait_link(
                at(t, aside, min(10.5, 3 * n)),
                at(t + 0.15, -0.3 * aside, min(13.5, 7 + 2.5 * n)),
                7.5,
                120 + n,
            )
        )
    return links


def _tail() -> list[Patch]:
    """Clumps wind round a common spine and peel away from it at their ends."""
    patches = []
    for n in range(15):
        inner = n >= 10
        reach = 1 - 0.08 * scatter(n) if inner else 0.52 + 0.44 * scatter(n + 5)
        own = steps(12)
        spine = spline(np.array(TAIL), own * reach)
        tangent = unit(np.gradient(spine, axis=0))
        side = unit(np.cross(tangent, vec(1, 0, 0.25)))
        angle = (2 * np.pi * n / (5 if inner else 10) + 1.5 * own * reach)[:, None]
        outward: Array = np.cos(angle) * side + np.sin(angle) * np.cross(tangent, side)
        radius = profile([(0, 11), (0.05, 11), (0.2, 26), (0.4, 38), (0.65, 29), (1, 15)], own * reach)[0]
        radius = radius * (0.55 if inner else 1) + (8 if inner else 42) * scatter(n + 11) * own**4
        # Each is tilted like a roof tile, so that neighbours overlap instead of cutting through each other.
        facing = outward + 0.3 * np.cross(tangent, outward)
        route = spine + outward * radius[:, None]
        patches.append(
            free_clump(route, 27 if inner else 20, facing, 90 + n, 0.4 * inner, None if inner else 46)
        )
    return patches


def _ornaments() -> list[Patch]:
    knot = head.to_world(TAIL_ROOT + vec(4, 27, -9))
    pin = head.to_world(shell(np.array(51.0), np.array(1.43), 10))
    pin_axes = frame(vec(0.78, 0.14, 0.62), vec(0, 1, -0.25))
    girth = vec(10, 17, 18, 17, 10)
    tie = sweep(spline(np.array(TAIL), steps(5, 0.022, 0.056)), girth, girth, vec(1, 0, 0), 16)
    upper = materials.CLOTH_UPPER
    return [
        *bow(knot, frame(vec(0.12, 0.3, 1), vec(0.16, 1, 0)), 0.09, palette.NAVY, "head", lift=0.3, tails=0),
        Patch(head.to_world(tie), upper, GILT, "head", 0.4),
        *star(pin, pin_axes, 0.024, upper, "head"),
        *jewel(pin + 0.004 * pin_axes[2], pin_axes, 0.0055, upper, "head"),
    ]


def hair() -> list[Patch]:
    fringe = [
        lying_clump(route, half_angle, point, n, 1.5, rows=26)
        for n, (route, half_angle, point) in enumerate(FRINGE)
    ]
    tail = _swinging(_tail(), _tail_chain())
    cowlick = _swinging([free_clump(COWLICK, 3.6, vec(0.1, 0.5, 1), 110)], _cowlick_chain())
    return [_cap(), *fringe, *_sides(), *_braid(1), *_braid(-1), *_bob(), *tail, *cowlick, *_ornaments()]
