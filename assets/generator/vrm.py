"""Assembles the VRM 1.0 document."""

import numpy as np

from .atlas import Atlas
from .capelet_bones import capelet_joints, constrain_capelet
from .chains import Chain, with_chains
from .expressions import LOOK_AT, TARGETS, expressions
from .glb import INDICES, VERTICES, Glb, Json
from .joints import Joints
from .materials import DRAW_ORDER, Material
from .maths import rgb, to_linear
from .patch import Patch
from .springs import spring_bones
from .tpose import humanoid
from .vertices import morph_offsets, primitive

NAME = "Maren"
META = {
    "name": NAME,
    "version": "1",
    "authors": ["celgraph"],
    "copyrightInformation": "MIT OR Apache-2.0",
    "licenseUrl": "https://vrm.dev/licenses/1.0/",
    "otherLicenseUrl": "https://spdx.org/licenses/MIT.html",
    "avatarPermission": "everyone",
    "commercialUsage": "corporation",
    "creditNotation": "required",
    "allowRedistribution": True,
    "modification": "allowModificationRedistribution",
}


def _linear(colour: str) -> list[float]:
    return [round(float(channel), 4) for channel in to_linear(rgb(colour))]


def _material(material: Material, texture: int) -> Json:
    facial = material.texture_set in ("Face", "Eye")
    mtoon = {
        "specVersion": "1.0",
        "shadeColorFactor": _linear("#e9e0ea" if material.texture_set == "Eye" else material.substance.shade),
        "shadeMultiplyTexture": {"index": texture},
        "shadingShiftFactor": 0.2 if facial else -0.1,
        "shadingToonyFactor": 0.95,
        "giEqualizationFactor": 0.9,
        "parametricRimColorFactor": _linear("#000000" if facial else "#40384a"),
        "parametricRimFresnelPowerFactor": 5,
        "outlineWidthMode": "worldCoordinates" if material.outline_width else "none",
        "outlineWidthFactor": material.outline_width,
        "outlineColorFactor": _linear(material.substance.outline),
        "outlineLightingMixFactor": 0,
    }
    return {
        "name": material.name,
        "pbrMetallicRoughness": {"baseColorTexture": {"index": texture}, "metallicFactor": 0},
        "alphaMode": "BLEND" if material.blended else "OPAQUE",
        "doubleSided": material.double_sided,
        "extensions": {"VRMC_materials_mtoon": mtoon},
    }


def _skeleton(glb: Glb, joints: Joints) -> tuple[list[Json], Json]:
    """One node a joint, resting in the T-pose, and the skin that binds them in the stance."""
    nodes = []
    for name, joint in joints.items():
        offset = joint.rest - (joints[joint.parent].rest if joint.parent else 0)
        children = [n for n, child in enumerate(joints.values()) if child.parent == name]
        node: Json = {"name": name, "translation": (offset.round(6) + 0).tolist()}
        if joint.parent and joint.faces_back != joints[joint.parent].faces_back:
            node["rotation"] = [0, 1, 0, 0]
        nodes.append(node | ({"children": children} if children else {}))
    unbind = np.array([joint.inverse_bind().T.ravel() for joint in joints.values()], dtype="<f4")
    skin = {"joints": list(range(len(joints))), "inverseBindMatrices": glb.accessor(unbind), "skeleton": 0}
    return nodes, skin


def _mesh(glb: Glb, patches: list[Patch], atlases: dict[str, Atlas], bones: list[str]) -> Json:
    primitives = []
    for index, material in enumerate(DRAW_ORDER):
        own = [patch for patch in patches if patch.material == material]
        attributes, indices = primitive(own, atlases[material.texture_set], bones)
        primitives.append(
            {
                "attributes": {name: glb.accessor(data, VERTICES, name) for name, data in attributes.items()},
                "indices": glb.accessor(indices, INDICES),
                "material": index,
                "targets": [{"POSITION": glb.sparse(morph_offsets(own, target))} for target in TARGETS],
            }
        )
    return {"name": NAME, "primitives": primitives, "extras": {"targetNames": TARGETS}}


def encode_vrm(
    patches: list[Patch], chains: list[Chain], atlases: dict[str, Atlas], colour_pngs: dict[str, bytes]
) -> bytes:
    glb, body = Glb(), humanoid()
    joints = with_chains(body | capelet_joints(body), chains)
    mesh = _mesh(glb, patches, atlases, list(joints))
    nodes, skin = _skeleton(glb, joints)
    constrain_capelet(nodes)
    vrm = {
        "specVersion": "1.0",
        "meta": META,
        "humanoid": {"humanBones": {name: {"node": index} for index, name in enumerate(body)}},
        "expressions": expressions(len(nodes)),
        "lookAt": LOOK_AT,
    }
    sets = list(colour_pngs)
    return glb.encode(
        {
            "asset": {"version": "2.0", "generator": "celgraph", "copyright": "celgraph, MIT OR Apache-2.0"},
            "extensionsUsed": ["VRMC_vrm", "VRMC_springBone", "VRMC_node_constraint", "VRMC_materials_mtoon"],
            "extensions": {"VRMC_vrm": vrm, "VRMC_springBone": spring_bones(chains, joints)},
            "extras": {"celgraph": {"showBindPose": True}},
            "scene": 0,
            "scenes": [{"nodes": [0, len(nodes)]}],
            "nodes": [*nodes, {"name": NAME, "mesh": 0, "skin": 0}],
            "skins": [skin],
            "meshes": [mesh],
            "materials": [_material(material, sets.index(material.texture_set)) for material in DRAW_ORDER],
            "samplers": [{"magFilter": 9729, "minFilter": 9987, "wrapS": 33071, "wrapT": 33071}],
            "textures": [{"sampler": 0, "source": index} for index in range(len(sets))],
            "images": [
                {"name": f"{name}_Color", "mimeType": "image/png", "bufferView": glb.view(png)}
                for name, png in colour_pngs.items()
            ],
        }
    )
