"""Time MaterialX turning the chain workload into shader text. Usage: materialx_chain.py STEPS..."""

import math
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import MaterialX as mx
import MaterialX.PyMaterialXGenGlsl as glsl
import MaterialX.PyMaterialXGenShader as gen


def chain(library: Any, steps: int) -> tuple[Any, Any]:
    document = mx.createDocument()
    document.setDataLibrary(library)
    graph = document.addNodeGraph("chain")
    values = [graph.addNode("position", "v0", "vector3")]
    for i in range(1, steps + 1):
        wave = graph.addNode("sin", f"s{i}", "vector3")
        wave.addInput("in", "vector3").setConnectedNode(values[i // 2])
        blend = graph.addNode("mix", f"v{i}", "vector3")
        blend.addInput("bg", "vector3").setConnectedNode(values[-1])
        blend.addInput("fg", "vector3").setConnectedNode(wave)
        blend.setInputValue("mix", (i % 9 + 1) / 10)
        values.append(blend)
    output = graph.addOutput("out", "vector3")
    output.setConnectedNode(values[-1])
    return document, output


def median_over(run: Callable[[], object], seconds: float) -> float:
    """The median milliseconds of as many runs as fit in the time, and of three at least."""
    times: list[float] = []
    end = time.perf_counter() + seconds
    while len(times) < 3 or time.perf_counter() < end:
        start = time.perf_counter()
        run()
        times.append((time.perf_counter() - start) * 1e3)
    return statistics.median(times)


def warm_median(run: Callable[[], object]) -> float:
    """Warms up by the rule of js_chain.mjs, so that the peers are treated alike."""
    best, level, end = math.inf, 0, time.perf_counter() + 10
    while level < 8 and time.perf_counter() < end:
        ms = median_over(run, 0.75)
        level = 0 if ms < 0.98 * best else level + 1
        best = min(best, ms)
    return median_over(run, 3)


def pixel_shader(output: Any) -> str:
    return str(generator.generate("chain", output, context).getSourceCode("pixel"))


library = mx.createDocument()
mx.loadLibraries(mx.getDefaultDataLibraryFolders(), mx.getDefaultDataSearchPath(), library)
generator = glsl.GlslShaderGenerator.create()
context = gen.GenContext(generator)
context.registerSourceCodeSearchPath(mx.getDefaultDataSearchPath())
for steps in map(int, sys.argv[1:]):
    document, output = chain(library, steps)
    assert pixel_shader(output).count("mix(") >= steps
    print(f"materialx nodes={2 * steps} ms={warm_median(partial(pixel_shader, output)):.2f}")
