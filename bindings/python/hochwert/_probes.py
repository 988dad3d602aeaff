"""Lets a pickled transformer prove that it still gives the same results.

The same CRS text may mean something else in another process: a grid or an init file may be absent
there, or differ. So a pickle carries some points with their results, which the receiver repeats.
"""

import math
import os
import re
from array import array
from collections.abc import Sequence
from contextlib import suppress

from ._engine import HW_FORWARD, Engine, Options
from ._errors import ProjError
from ._library import HW_OK, c_text, library, opened
from ._structs import hw_grid_subgrid

Point = tuple[float, ...]
Probe = tuple[Point, Point]

_FILE_PARAMETER = re.compile(r"\b(nadgrids|geoidgrids|init)=(.*?)(?=\s+\+|\s+\w+=|\s*$)")
_RELATIVE_PATH = re.compile(r"(?<![^,@])\.\.?[/\\][^,]*")
_PROBES_PER_AREA = 16
_MAX_SUBGRIDS = 8

# Well above the rounding in which processors differ, and below a millimetre.
_RELATIVE_TOLERANCE = 1e-10
_HEIGHT_TOLERANCE = 1e-4


def anchored(crs: str) -> str:
    """Makes the paths in a definition independent of the current folder."""

    def anchor(parameter: re.Match[str]) -> str:
        paths = _RELATIVE_PATH.sub(lambda path: os.path.join(os.getcwd(), path[0]), parameter[2])
        return f"{parameter[1]}={paths}"

    if "=" not in crs and os.path.isfile(crs):
        return os.path.abspath(crs)
    return _FILE_PARAMETER.sub(anchor, crs)


def take(source: str, target: str, options: Options, engine: Engine) -> list[Probe]:
    """Picks points with a result from all over the world, each named grid and each operation."""
    areas = [_lattice(-180, -80, 180, 80, 120, 60)]
    texts = source, target, f"nadgrids={options.grid or ''}"
    areas += [_lattice(*extent, 4, 4) for text in texts for extent in _grid_extents(text)]
    for operation in engine.operations():
        west, south, east, north = operation.bounds
        areas.append(_lattice(west, south, east, north, 2, 2))
    projection = Engine("+proj=longlat +ellps=WGS84", source)
    probes: list[Probe] = []
    for places in areas:
        points = _transformed(projection, places)
        pairs = zip(points, _transformed(engine, points), strict=True)
        found = [pair for pair in pairs if math.isfinite(pair[1][0])]
        probes += found[:: 1 + len(found) // (_PROBES_PER_AREA + 1)]
    return probes


def hold(engine: Engine, probes: Sequence[Probe]) -> bool:
    results = _transformed(engine, [point for point, _ in probes])
    return all(
        math.dist(result[:2], expected[:2]) <= _RELATIVE_TOLERANCE * math.hypot(*expected[:2])
        and abs(result[2] - expected[2]) <= _HEIGHT_TOLERANCE
        for result, (_, expected) in zip(results, probes, strict=True)
    )


def _transformed(engine: Engine, points: Sequence[Point]) -> list[Point]:
    columns = [array("d", [point[axis] for point in points]) for axis in range(3)]
    engine.run_columns(HW_FORWARD, columns)
    return list(zip(*columns, strict=True))


def _lattice(
    west: float, south: float, east: float, north: float, columns: int, rows: int
) -> list[Point]:
    # Off the round numbers, where edges lie and a rounding could decide between two results.
    offset = 0.437
    width, height = (east - west) / columns, (north - south) / rows
    return [
        (west + (column + offset) * width, south + (row + offset) * height, 0.0)
        for row in range(rows)
        for column in range(columns)
    ]


def _grid_extents(crs: str) -> list[tuple[float, float, float, float]]:
    lists = [names for key, names in _FILE_PARAMETER.findall(crs) if key != "init"]
    extents = []
    for name in filter(None, ",".join(lists).split(",")):
        path = c_text(name.strip().removeprefix("@"))
        # An optional grid may be absent, and `null` is no file.
        with suppress(ProjError), opened(library.hw_grid_open, library.hw_grid_free, path) as grid:
            part = hw_grid_subgrid()
            for index in range(_MAX_SUBGRIDS):
                if library.hw_grid_get_subgrid(grid, index, part, None) == HW_OK:
                    extents.append((part.west, part.south, part.east, part.north))
    return extents
