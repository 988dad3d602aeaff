"""Times Hochwert beside pyproj from Gauss-Krueger to UTM by BeTA2007: 1, 10 and a million points.

Fails if the results differ by more than 0.03 mm.
"""

import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pyproj

import hochwert

POINTS = 1_000_000
ROUNDS = 7
CALLS = 5_000
TOLERANCE = 3e-5

# The pipeline spares pyproj the choice among operations for each point, so it is its fastest way.
GRID = Path(__file__).resolve().parents[3] / "data" / "BETA2007.gsb"
PIPELINE = f"""+proj=pipeline
    +step +inv +proj=tmerc +lon_0=9 +x_0=3500000 +ellps=bessel
    +step +proj=hgridshift +grids="{GRID}"
    +step +proj=utm +zone=32 +ellps=GRS80"""


def seconds(job: Callable[[], object]) -> float:
    """Processor time of all threads."""
    start = time.process_time()
    job()
    return time.process_time() - start


def call_often(transform: Callable[..., object], x: object, y: object) -> None:
    for _ in range(CALLS):
        transform(x, y)


def main() -> None:
    random = np.random.default_rng(2007)
    x = random.uniform(3_400_000, 3_600_000, POINTS)
    y = random.uniform(5_300_000, 6_000_000, POINTS)
    transformers: dict[str, hochwert.Transformer | pyproj.Transformer] = {
        "pyproj": pyproj.Transformer.from_pipeline(PIPELINE),
        "hochwert": hochwert.Transformer("DE_DHDN_3GK3", "ETRS89_UTM32"),
    }
    theirs, ours = (np.array(each.transform(x, y)) for each in transformers.values())
    deviation = np.hypot(*(ours - theirs)).max()
    print(f"hochwert {hochwert.__version__}, pyproj {pyproj.__version__}", end=" ")
    print(f"on PROJ {pyproj.proj_version_str}; largest difference {1000 * deviation:.4f} mm")
    if not deviation <= TOLERANCE:
        sys.exit("the results disagree")

    for title, inplace in (("transform(x, y)", False), ("inplace=True", True)):
        best = dict.fromkeys(transformers, np.inf)
        for _ in range(ROUNDS):
            for name, transformer in transformers.items():
                job = partial(transformer.transform, x.copy(), y.copy(), inplace=inplace)
                best[name] = min(best[name], seconds(job))
        times = ", ".join(f"{name} {1e9 * best[name] / POINTS:.1f} ns" for name in best)
        print(f"{title:16} {times} a point: {best['pyproj'] / best['hochwert']:.1f}x")

    few = {
        "one point": (x[0].item(), y[0].item()),
        "ten in lists": (x[:10].tolist(), y[:10].tolist()),
        "ten in arrays": (x[:10], y[:10]),
    }
    for title, points in few.items():
        best = dict.fromkeys(transformers, np.inf)
        for _ in range(ROUNDS):
            for name, transformer in transformers.items():
                calls = partial(call_often, transformer.transform, *points)
                best[name] = min(best[name], seconds(calls))
        times = ", ".join(f"{name} {1e6 * best[name] / CALLS:.2f} µs" for name in best)
        print(f"{title:16} {times} a call: {best['pyproj'] / best['hochwert']:.1f}x")


if __name__ == "__main__":
    main()
