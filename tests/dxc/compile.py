"""Compiles HLSL with Microsoft's DXC, for shader model 6.0 and with its default settings.

The one argument is a JSON list of jobs, each with a `file`, an `entry` and a `stage` (vs or ps).
It prints a JSON list with, for each, whether it was `accepted`, DXC's `messages`, and the `dxil`
as text if the job asks for that.
"""

import json
import sys
from concurrent.futures import ThreadPoolExecutor
from ctypes import CDLL, CFUNCTYPE, POINTER, byref, c_int, c_void_p, cast, string_at
from pathlib import Path
from typing import Any
from uuid import UUID

from compushady.shaders.hlsl import lib_path

# The ids of the classes and their interfaces, and the places of their methods, are from dxcapi.h.
LIBRARY = ("6245d6af-66e0-48fd-80b4-4d271796748c", "e5204dc7-d18c-4c3c-bdfb-851673980fe7")
COMPILER = ("73e22d93-e6ce-47f3-b5bf-f0664f39c1b0", "8c210bf3-011f-4422-8d70-6f9acb8db617")
BLOB_FROM_FILE, INCLUDE_HANDLER = 5, 9
COMPILE, DISASSEMBLE = 3, 5
STATUS, RESULT, MESSAGES = 3, 4, 5
BLOB_START, BLOB_SIZE = 3, 4


def create(ids: tuple[str, str]) -> c_void_p:
    made = c_void_p()
    CDLL(lib_path).DxcCreateInstance(*(UUID(text).bytes_le for text in ids), byref(made))
    return made


def call(this: c_void_p, place: int, *arguments: object) -> int:
    method = cast(this, POINTER(POINTER(c_void_p)))[0][place]
    signature = CFUNCTYPE(c_void_p, *[c_void_p] * (1 + len(arguments)))
    return signature(method)(this, *arguments) or 0


def output_of(this: c_void_p, place: int, *arguments: object) -> c_void_p:
    """Calls a method whose last argument receives an object."""
    output = c_void_p()
    call(this, place, *arguments, byref(output))
    return output


def text_of(blob: c_void_p) -> str:
    if not blob or not call(blob, BLOB_SIZE):
        return ""
    text = string_at(call(blob, BLOB_START), call(blob, BLOB_SIZE))
    return text.decode(errors="replace").rstrip("\0")


def run(job: dict[str, Any]) -> dict[str, Any]:
    library, compiler = create(LIBRARY), create(COMPILER)
    source = output_of(library, BLOB_FROM_FILE, job["file"], None)
    if not source:
        return {"accepted": False, "messages": f"{job['file']} cannot be read."}
    includes = output_of(library, INCLUDE_HANDLER)
    target = (job["file"], job["entry"], f"{job['stage']}_6_0")
    result = output_of(compiler, COMPILE, source, *target, None, 0, None, 0, includes)
    status = c_int(-1)
    call(result, STATUS, byref(status))
    outcome = {"accepted": status.value == 0, "messages": text_of(output_of(result, MESSAGES))}
    if job.get("dxil") and status.value == 0:
        outcome["dxil"] = text_of(output_of(compiler, DISASSEMBLE, output_of(result, RESULT)))
    return outcome


if __name__ == "__main__":
    with ThreadPoolExecutor(2) as pool:
        print(json.dumps(list(pool.map(run, json.loads(Path(sys.argv[1]).read_text())))))
