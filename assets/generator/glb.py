"""The GLB container: one buffer, its views and its accessors."""

import json
import struct
from typing import Any

import numpy as np

from .maths import Array

Json = dict[str, Any]
VERTICES, INDICES = 34962, 34963
COMPONENTS = {"uint8": 5121, "uint16": 5123, "float32": 5126}
SHAPES = {1: "SCALAR", 2: "VEC2", 3: "VEC3", 4: "VEC4", 16: "MAT4"}


def _bounds(values: Array) -> Json:
    return {"min": values.min(axis=0).tolist(), "max": values.max(axis=0).tolist()}


class Glb:
    def __init__(self) -> None:
        self._buffer = bytearray()
        self._views: list[Json] = []
        self._accessors: list[Json] = []
        self._zeros: dict[int, int] = {}  # the accessor of so many zero offsets

    def view(self, data: bytes, target: int | None = None) -> int:
        view = {"buffer": 0, "byteOffset": len(self._buffer), "byteLength": len(data)}
        self._views.append(view | ({"target": target} if target else {}))
        self._buffer += data + bytes(-len(data) % 4)
        return len(self._views) - 1

    def accessor(self, values: Array, target: int | None = None, semantic: str = "") -> int:
        accessor: Json = {
            "bufferView": self.view(values.tobytes(), target),
            "componentType": COMPONENTS[values.dtype.name],
            "count": len(values),
            "type": SHAPES[values.shape[1]],
        }
        if semantic == "POSITION":
            accessor |= _bounds(values)
        if semantic == "WEIGHTS_0":
            accessor["normalized"] = True
        self._accessors.append(accessor)
        return len(self._accessors) - 1

    def sparse(self, offsets: Array) -> int:
        """A morph target's offsets, of which only those that move are stored."""
        moved = np.flatnonzero(offsets.any(axis=1)).astype("<u2")
        if not len(moved) and len(offsets) in self._zeros:
            return self._zeros[len(offsets)]
        accessor: Json = {"componentType": COMPONENTS["float32"], "count": len(offsets), "type": "VEC3"}
        if len(moved):
            accessor["sparse"] = {
                "count": len(moved),
                "indices": {"bufferView": self.view(moved.tobytes()), "componentType": COMPONENTS["uint16"]},
                "values": {"bufferView": self.view(offsets[moved].tobytes())},
            }
        else:
            self._zeros[len(offsets)] = len(self._accessors)
        self._accessors.append(accessor | _bounds(offsets))
        return len(self._accessors) - 1

    def encode(self, document: Json) -> bytes:
        buffers = [{"byteLength": len(self._buffer)}]
        whole = document | {"buffers": buffers, "bufferViews": self._views, "accessors": self._accessors}
        text = json.dumps(whole, separators=(",", ":")).encode()
        text += b" " * (-len(text) % 4)
        chunks = struct.pack("<I4s", len(text), b"JSON") + text
        chunks += struct.pack("<I4s", len(self._buffer), b"BIN\0") + self._buffer
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks
