"""benchmark.py CALL_TIMER: the figures of docs/python.md and docs/photographs.md. Times are CPU times."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import sympy

import curveproj

sys.path.append(str(Path(__file__).resolve().parents[1] / "benchmarks"))
from problems import planted  # noqa: E402


def seconds(call: Callable[[], object]) -> float:
    start = time.process_time()
    call()
    return time.process_time() - start


def calls(timer: str, degree: int) -> None:
    """The three take turns of ten calls on one core, so that a busy machine slows them alike."""
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    request = planted(degree).request()
    texts = request["object"], request["image"]
    expressions = [sympy.sympify(text) for text in texts]
    with subprocess.Popen([timer, *texts], stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as cpp:
        assert cpp.stdin and cpp.stdout
        rows: list[tuple[float, ...]] = []
        for _ in range(15):
            cpp.stdin.write(b"\n" * 10)
            rows += zip([float(cpp.stdout.readline()) for _ in range(10)],
                        *([seconds(lambda: curveproj.central_projection(*pair).yes) for _ in range(10)]
                          for pair in (texts, expressions)))
    base, strings, symbolic = map(statistics.median, zip(*rows))
    print(f"degree {degree}: C++ {1e3 * base:.2f} ms, strings {strings / base:.2f} times, SymPy {symbolic / base:.2f}")


def circle(width: int, stroke: float | None, contrast: float, noise: float) -> None:
    """A disc, or with `stroke` a ring, in an image of 4:3."""
    middle, radius = np.array([0.503, 0.372]) * width, 0.27 * width
    y, x = np.ogrid[:width * 3 // 4, :width]
    outside = np.hypot(x - middle[0], y - middle[1]) - radius
    cover = np.clip(0.5 - (outside if stroke is None else abs(outside) - stroke / 2), 0, 1)
    levels = 100 + contrast * cover + np.random.default_rng(1).normal(0, noise, cover.shape)
    pixels = np.clip(levels + 0.5, 0, 255).astype(np.uint8)
    errors = np.linalg.norm(np.vstack(list(curveproj.extract_curves(pixels))) - middle, axis=1) - radius
    median = statistics.median(seconds(lambda: curveproj.extract_curves(pixels)) for _ in range(9))
    print(f"{pixels.size / 1e6:.1f} MP, stroke {stroke}, contrast {contrast}, noise {noise}: "
          f"{np.sqrt(np.mean(errors**2)):.2f} px, {1e3 * median:.0f} ms")


if __name__ == "__main__":
    calls(sys.argv[1], 20)
    for stroke in (None, 3):
        for width, contrast, noise in ((640, 80, 0), (640, 80, 5), (640, 40, 20), (2000, 80, 5), (6400, 80, 5)):
            circle(width, stroke, contrast, noise)
