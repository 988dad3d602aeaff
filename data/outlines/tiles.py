"""Turns the outlines into tiles of cells, with rings where a border crosses a cell.

A picture is an integer with one bit for each pixel of a tile and its margin, row by row from the
south. A shift then moves all of it, which makes plain Python fast enough.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from .atlas import Polygon

PIXELS_PER_DEGREE = 128
TILE, CELL, MARGIN = 256, 16, 32
COLUMNS, ROWS = 180, 90
SIDE = TILE + 2 * MARGIN
SEA, MIXED = 0, 255
# A cell is land if there is some within so many pixels, since the coasts are no better.
SHORE = 5
# How many pixels a simplified ring may leave the border by.
TOLERANCE = 1.0

Pixel = tuple[int, int]


def square(x: int, y: int, side: int) -> int:
    row = ((1 << side) - 1) << (MARGIN + x)
    return sum(row << SIDE * (MARGIN + y + n) for n in range(side))


INSIDE = square(0, 0, TILE)
WITH_MARGIN = square(-MARGIN, -MARGIN, SIDE)
CELLS = [square(x, y, CELL) for y in range(0, TILE, CELL) for x in range(0, TILE, CELL)]


@dataclass
class Tile:
    cells: list[int]
    # The first ring that holds a point of a mixed cell gives its region. The last is empty.
    rings: list[tuple[int, list[Pixel]]]


def spans(polygon: Polygon) -> Iterator[tuple[int, int, int]]:
    """The row, the start and the end of each run of pixels whose centres lie inside."""
    crossings = defaultdict(list)
    rings = [
        [((x + 180) * PIXELS_PER_DEGREE, (y + 90) * PIXELS_PER_DEGREE) for x, y in ring]
        for ring in polygon
    ]
    for ring in rings:
        for (x0, y0), (x1, y1) in zip(ring, ring[1:], strict=False):
            for row in range(math.ceil(min(y0, y1) - 0.5), math.ceil(max(y0, y1) - 0.5)):
                crossings[row].append(round(x0 + (row + 0.5 - y0) * (x1 - x0) / (y1 - y0)))
    for row, columns in crossings.items():
        columns.sort()
        yield from ((row, a, b) for a, b in zip(columns[::2], columns[1::2], strict=True) if a < b)
    # An islet may lie between the centres.
    x, y = map(int, rings[0][0])
    if len(crossings) < 4:
        yield y, x, x + 1


def pictures(regions: dict[int, list[Polygon]]) -> Iterator[dict[int, int]]:
    """For each tile, the picture of each region that reaches into it or its margin."""
    by_row = defaultdict(list)
    for region, polygons in regions.items():
        for row, start, end in (span for polygon in polygons for span in spans(polygon)):
            by_row[row].append((region, start, end))
    for band in range(ROWS):
        lines: list[dict[int, list[int]]] = [
            defaultdict(lambda: [0] * SIDE) for _ in range(COLUMNS)
        ]
        for line in range(SIDE):
            for region, start, end in by_row[band * TILE - MARGIN + line]:
                for column in range((start - MARGIN) // TILE, (end - 1 + MARGIN) // TILE + 1):
                    west = column * TILE - MARGIN
                    bits = (1 << min(end - west, SIDE)) - (1 << max(start - west, 0))
                    lines[column % COLUMNS][region][line] |= bits
        for tile in lines:
            yield {region: joined(tile[region]) for region in sorted(tile)}


def joined(lines: list[int]) -> int:
    return int.from_bytes(b"".join(it.to_bytes(SIDE // 8, "little") for it in lines), "little")


def grown(picture: int, step: int) -> int:
    """By one pixel. Every other step takes the corners too, so that a dot grows about round."""
    wide = picture | picture << 1 | picture >> 1
    tall = wide if step % 2 else picture
    return wide | tall << SIDE | tall >> SIDE


def shared_out(land: dict[int, int]) -> dict[int, int]:
    """Gives each pixel of the tile to the nearest region."""
    owned, free = {}, WITH_MARGIN
    for region, picture in land.items():
        owned[region] = picture & free
        free &= ~picture
    step = 0
    while free & INSIDE:
        for region, picture in owned.items():
            gain = grown(picture, step) & free
            owned[region] |= gain
            free ^= gain
        step += 1
    return {region: picture & INSIDE for region, picture in owned.items() if picture & INSIDE}


def tile_of(land: dict[int, int]) -> Tile:
    shore = 0
    for picture in land.values():
        shore |= picture
    for step in range(SHORE):
        shore = grown(shore, step)
    if not shore & INSIDE:
        return Tile([SEA] * len(CELLS), [])
    if len(land) == 1 and shore & INSIDE == INSIDE:
        return Tile([*land] * len(CELLS), [])
    owned = shared_out(land) if len(land) > 1 else dict.fromkeys(land, INSIDE)

    def owner(cell: int) -> int:
        found = [region for region, picture in owned.items() if picture & cell]
        return found[0] if len(found) == 1 else MIXED

    cells = [owner(cell) if shore & cell else SEA for cell in CELLS]
    if MIXED not in cells:
        return Tile(cells, [])
    rings = sorted((area(ring), it, ring) for it in owned for ring in traced(owned[it]))
    # Holes have a negative area, and need no ring, since what fills them comes first.
    *smaller, largest = [(it, simplified(ring)) for size, it, ring in rings if size > 0]
    return Tile(cells, [*(it for it in smaller if len(it[1]) > 2), (largest[0], [])])


def traced(picture: int) -> Iterator[list[Pixel]]:
    """The rings along the edges of the pixels, with the inside on their left."""
    following = defaultdict(list)
    for outside, (x0, y0), (x1, y1) in (
        (picture << SIDE, (0, 0), (1, 0)),
        (picture >> 1, (1, 0), (1, 1)),
        (picture >> SIDE, (1, 1), (0, 1)),
        (picture << 1, (0, 1), (0, 0)),
    ):
        bits, at = f"{picture & ~outside:b}"[::-1], -1
        while (at := bits.find("1", at + 1)) >= 0:
            x, y = at % SIDE - MARGIN, at // SIDE - MARGIN
            following[x + x0, y + y0].append((x + x1, y + y1))
    for start in sorted(following):
        ring, here = [], start
        while following[here]:
            ring.append(here)
            here = following[here].pop()
        if ring:
            yield ring


def area(ring: list[Pixel]) -> int:
    return sum(a[0] * b[1] - a[1] * b[0] for a, b in zip(ring, ring[1:] + ring[:1], strict=True))


def simplified(ring: list[Pixel]) -> list[Pixel]:
    """After Douglas and Peucker. Where the ring meets or leaves the tile's edge, it stays."""

    def edges(point: Pixel) -> list[bool]:
        return [it == end for it in point for end in (0, TILE)]

    def kept(line: list[Pixel]) -> list[Pixel]:
        (x0, y0), (x1, y1) = line[0], line[-1]
        offsets = [abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) for x, y in line]
        if max(offsets) ** 2 <= TOLERANCE**2 * ((x1 - x0) ** 2 + (y1 - y0) ** 2):
            return line[:1]
        far = offsets.index(max(offsets))
        return kept(line[: far + 1]) + kept(line[far:])

    closed = ring + ring[:1]
    fixed = [
        n
        for n, point in enumerate(ring)
        if any(edges(point)) and not edges(ring[n - 1]) == edges(point) == edges(closed[n + 1])
    ]
    ends = sorted({0, *(fixed or [len(ring) // 2]), len(ring)})
    return [it for a, b in zip(ends, ends[1:], strict=False) for it in kept(closed[a : b + 1])]


def packed(tile: Tile) -> bytes:
    palette = sorted(set(tile.cells))
    width = next(bits for bits in (1, 2, 4, 8) if len(palette) <= 1 << bits)
    cells = sum(palette.index(it) << width * n for n, it in enumerate(tile.cells))
    result = bytes([width, len(palette), *palette]) + cells.to_bytes(32 * width, "little")
    for region, ring in tile.rings:
        result += bytes([region, len(ring), *(min(it, 255) for point in ring for it in point)])
    return result
