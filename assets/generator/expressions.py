"""VRM's expressions, as mixes of her morph targets, and how her gaze drives them."""

from . import head
from .glb import Json
from .maths import vec
from .skeleton import HEAD_PIVOT

MIXES: dict[str, dict[str, float]] = {
    "blink": {"eyeShutLeft": 1, "eyeShutRight": 1},
    "blinkLeft": {"eyeShutLeft": 1},
    "blinkRight": {"eyeShutRight": 1},
    "happy": {"eyesSmile": 1, "mouthGrin": 1},
    "relaxed": {"eyesSoft": 1, "mouthSmile": 1},
    "sad": {"eyesSad": 1, "mouthFrown": 1},
    "angry": {"eyesAngry": 1, "mouthTight": 1},
    "surprised": {"eyesWide": 1, "mouthO": 0.85},
    "aa": {"mouthA": 1},
    "ih": {"mouthI": 1},
    "ou": {"mouthU": 1},
    "ee": {"mouthE": 1},
    "oh": {"mouthO": 1},
    "lookLeft": {"gazeLeft": 1},
    "lookRight": {"gazeRight": 1},
    "lookUp": {"gazeUp": 1},
    "lookDown": {"gazeDown": 1},
}
# Targets add up, so an expression that moves the lids or opens the mouth fades out others that would too.
OVERRIDES = {
    "blink": ("LookAt",),
    "happy": ("Blink", "LookAt", "Mouth"),
    "relaxed": ("Blink",),
    "sad": ("Blink",),
    "angry": ("Blink",),
    "surprised": ("Blink", "Mouth"),
}
TARGETS = list(dict.fromkeys(target for mix in MIXES.values() for target in mix))
LOOK_AT: Json = {
    "type": "expression",
    "offsetFromHeadBone": (head.to_world(vec(0, -14, 60)) - HEAD_PIVOT).round(5).tolist(),
    "rangeMapHorizontalInner": {"inputMaxValue": 25, "outputScale": 1},
    "rangeMapHorizontalOuter": {"inputMaxValue": 25, "outputScale": 1},
    "rangeMapVerticalDown": {"inputMaxValue": 20, "outputScale": 1},
    "rangeMapVerticalUp": {"inputMaxValue": 20, "outputScale": 1},
}


def expressions(node: int) -> Json:
    """`node` holds the mesh."""
    presets = {}
    for name, mix in MIXES.items():
        binds = [{"node": node, "index": TARGETS.index(target), "weight": mix[target]} for target in mix]
        overrides = {f"override{kind}": "blend" for kind in OVERRIDES.get(name, ())}
        presets[name] = {"morphTargetBinds": binds, **overrides}
    return {"preset": presets}
