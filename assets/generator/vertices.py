"""Turns patches into posed glTF vertex attributes."""

import numpy as np

from .atlas import Atlas
from .maths import Array, dot, length, reject, stack, unit, vec
from .patch import Patch
from .skeleton import pose
from .weights import only, packed


def _posed_normals(points: Array, normals: Array, bone: str) -> Array:
    jacobian = np.stack(
        [(pose(points + step, bone) - pose(points - step, bone)) / 2e-4 for step in np.eye(3) * 1e-4], axis=1
    )
    return unit(np.linalg.solve(jacobian, normals[..., None])[..., 0])


def _tangents(points: Array, normals: Array, uv: Array, triangles: Array) -> Array:
    """Along u. No patch is mirrored in its texture, so the handedness is always +1."""
    edges, spans = (values[triangles[:, 1:]] - values[triangles[:, :1]] for values in (points, uv))
    along_u = edges[:, 1] * spans[:, 0, 1:] - edges[:, 0] * spans[:, 1, 1:]
    total = np.zeros_like(points)
    np.add.at(total, triangles, unit(along_u)[:, None])
    tangents = reject(total, normals)
    return unit(np.where(length(tangents)[:, None] > 1e-6, tangents, np.cross(normals, vec(0.1, 0.3, 0.9))))


def _octahedral(direction: Array) -> Array:
    folded = direction / np.maximum(np.abs(direction).sum(axis=1, keepdims=True), 1e-9)
    lower = (1 - np.abs(folded[:, [1, 0]])) * np.where(folded[:, :2] >= 0, 1, -1)
    return np.asarray(np.where(folded[:, 2:] >= 0, folded[:, :2], lower))


def _offsets(patch: Patch, target: str, used: Array) -> Array:
    before, after = (
        pose(points.reshape(-1, 3)[used], patch.bone)
        for points in (patch.points, patch.morphs.get(target, patch.points))
    )
    # Offsets too small to see are dropped, as each one that is kept takes room in the file.
    return np.where(length(after - before)[:, None] > 1e-5, after - before, 0).astype("<f4")


def morph_offsets(patches: list[Patch], target: str) -> Array:
    """How far a target moves each vertex of the patches' primitive."""
    return np.concatenate([_offsets(patch, target, np.unique(patch.triangles)) for patch in patches])


def _attributes(patch: Patch, atlas: Atlas, bones: list[str]) -> tuple[dict[str, Array], Array]:
    used, triangles = np.unique(patch.triangles, return_inverse=True)
    triangles = triangles.reshape(-1, 3)
    upright, uv = patch.points.reshape(-1, 3)[used], atlas.uv(patch).reshape(-1, 2)[used]
    normals, smoothed = (
        _posed_normals(upright, n.reshape(-1, 3)[used], patch.bone)
        for n in (patch.normals, patch.smoothed_normals)
    )
    points = pose(upright, patch.bone)
    tangents = _tangents(points, normals, uv, triangles)
    local = stack(*(dot(smoothed, axis) for axis in (tangents, np.cross(normals, tangents), normals)))
    floats = {
        "POSITION": points,
        "NORMAL": normals,
        "TANGENT": np.column_stack([tangents, np.ones(len(points))]),
        "TEXCOORD_0": uv,
        "TEXCOORD_1": _octahedral(local),
    }
    joints, weights = packed(patch.weights or only(patch.bone), patch.points.shape[:2], bones)
    attributes = {name: values.astype("<f4") for name, values in floats.items()}
    return attributes | {"JOINTS_0": joints[used], "WEIGHTS_0": weights[used]}, triangles


def primitive(patches: list[Patch], atlas: Atlas, bones: list[str]) -> tuple[dict[str, Array], Array]:
    """The attributes and indices of patches that share a material."""
    parts = [_attributes(patch, atlas, bones) for patch in patches]
    starts = np.cumsum([0] + [len(attributes["POSITION"]) for attributes, _ in parts])
    indices = np.concatenate(
        [triangles + start for (_, triangles), start in zip(parts, starts, strict=False)]
    )
    merged = {name: np.concatenate([attributes[name] for attributes, _ in parts]) for name in parts[0][0]}
    return merged, indices.reshape(-1, 1).astype("<u2")
