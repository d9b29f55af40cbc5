"""Builds her parts, paints their texture sets, and names the files."""

import numpy as np

from . import body_maps, face_maps, materials
from .arms import arms, elbow_linings
from .atlas import Atlas
from .capelet import capelet
from .chains import Chain
from .coat import coat, coat_chains
from .ears import ears
from .eyes import eyelids, eyes
from .face import face
from .hair import hair, hair_chains
from .images import encode_png
from .legs import legs
from .mouth import mouth
from .occlusion import Occluder
from .patch import Patch
from .ramps import ramps
from .skeleton import SIDES
from .skirt import skirt, skirt_chains
from .torso import torso
from .vrm import encode_vrm

SET_SIZES = {"Face": 1024, "Eye": 512, "Hair": 2048, "Body1": 2048, "Body2": 2048}


def _atlases(patches: list[Patch]) -> dict[str, Atlas]:
    solid = Occluder([patch for patch in patches if patch.material.texture_set != "Eye"])
    return {
        name: Atlas(
            [p for p in patches if p.material.texture_set == name], size, None if name == "Eye" else solid
        )
        for name, size in SET_SIZES.items()
    }


def _painted() -> list[Patch]:
    return [face(), *ears(), *eyes(), *hair(), *torso(), *arms(), *capelet(), *coat(), *skirt(), *legs()]


def _hidden(patches: list[Patch], atlases: dict[str, Atlas]) -> list[Patch]:
    """What only an expression or a motion brings into view. It borrows texels, and is in no bake."""
    return [*eyelids(), *mouth(), *elbow_linings(patches, atlases["Body1"])]


def _chains() -> list[Chain]:
    return [*hair_chains(), *skirt_chains(), *(chain for side in SIDES for chain in coat_chains(side))]


def character_files() -> dict[str, bytes]:
    patches = _painted()
    atlases = _atlases(patches)
    fringe = Occluder([patch for patch in patches if patch.material == materials.HAIR])
    colours = {
        "Face": face_maps.base_colour(atlases["Face"], fringe),
        "Eye": np.dstack([atlases["Eye"].colour, atlases["Eye"].alpha]),
        "Hair": body_maps.base_colour(atlases["Hair"]),
    }
    maps = {
        "Face": face_maps.data_maps(atlases["Face"]),
        "Hair": body_maps.data_maps(atlases["Hair"], atlases["Hair"].shine)
        | {"HairShift": body_maps.hair_shift()},
    }
    for name in ("Body1", "Body2"):
        atlas = atlases[name]
        colours[name] = np.dstack([body_maps.base_colour(atlas), atlas.per_texel("emission")])
        maps[name] = body_maps.data_maps(atlas, atlas.shine * atlas.per_texel("specular"))
        maps[name]["Stockings"] = body_maps.stockings(atlas)
    images = ramps() | {f"{name}_{kind}": pixels for name in maps for kind, pixels in maps[name].items()}
    colour_pngs = {name: encode_png(pixels) for name, pixels in colours.items()}
    model = encode_vrm([*patches, *_hidden(patches, atlases)], _chains(), atlases, colour_pngs)
    return {"character.vrm": model} | {f"{name}.png": encode_png(pixels) for name, pixels in images.items()}
