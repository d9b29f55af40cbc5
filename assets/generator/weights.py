"""Skin weights: each bone's share of each point, and how they are stored."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from .maths import Array, smoothstep

Weights = Mapping[str, Array]


def handed_over(weights: Weights, successors: Weights, share: ArrayLike) -> Weights:
    """Gives `share` of each point to other bones."""
    given = np.asarray(share)
    result = {name: weight * (1 - given) for name, weight in weights.items()}
    for name, weight in successors.items():
        result[name] = result.get(name, 0) + weight * given
    return result


def only(bone: str) -> Weights:
    return {bone: np.array(1.0)}


def ladder(bones: Sequence[str], zones: Sequence[tuple[float, float]], along: Array) -> Weights:
    """Each bone takes over from those before it while `along` crosses its zone."""
    weights = only(bones[0])
    for bone, (start, end) in zip(bones[1:], zones, strict=True):
        weights = handed_over(weights, only(bone), smoothstep(start, end, along))
    return weights


def trunk_weights(points: Array) -> Weights:
    """By height alone, so that layers of clothing bend together."""
    zones = ((0.95, 1.04), (1.05, 1.17), (1.275, 1.325), (1.335, 1.385))
    return ladder(("hips", "spine", "chest", "neck", "head"), zones, points[..., 1])


def packed(weights: Weights, shape: tuple[int, ...], order: list[str]) -> tuple[Array, Array]:
    """The four strongest joints of each point of a grid, and their weights as bytes that sum to 255."""
    table = np.zeros((*shape, len(order)))
    for name, weight in weights.items():
        table[..., order.index(name)] = weight
    table = table.reshape(-1, len(order))
    joints = np.argsort(-table, axis=1, kind="stable")[:, :4]
    shares = np.take_along_axis(table, joints, axis=1)
    amounts = np.round(255 * shares / shares.sum(axis=1, keepdims=True)).astype(int)
    amounts[:, 0] += 255 - amounts.sum(axis=1)
    return np.where(amounts > 0, joints, 0).astype(np.uint8), amounts.astype(np.uint8)
