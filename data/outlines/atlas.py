"""Reads Natural Earth's countries from the TopoJSON of npm's world-atlas."""

import json
from collections import defaultdict
from itertools import accumulate
from pathlib import Path

Point = tuple[float, float]
Polygon = list[list[Point]]
# West, south, east and north. East is beyond 180° across the antimeridian.
Box = tuple[float, float, float, float]

# Land that EPSG does not tell from the country around or beside it.
MERGED = {
    "Akrotiri": "Cyprus",
    "Åland": "Finland",
    "Ashmore and Cartier Is.": "Australia",
    "Baikonur": "Kazakhstan",
    "Bajo Nuevo Bank": "Colombia",
    "Clipperton I.": "France",
    "Coral Sea Is.": "Australia",
    "Cyprus U.N. Buffer Zone": "Cyprus",
    "Dhekelia": "Cyprus",
    "Monaco": "France",
    "N. Cyprus": "Cyprus",
    "San Marino": "Italy",
    "Serranilla Bank": "Colombia",
    "Somaliland": "Somalia",
    "USNB Guantanamo Bay": "Cuba",
    "Vatican": "Italy",
}
# Land that EPSG names by itself, or that two countries claim.
PARTED: dict[str, tuple[str, Box]] = {
    "Norway": ("Svalbard", (0, 73, 40, 82)),
    "Russia": ("Crimea", (32, 44, 36.7, 46.5)),
}
# These count as sea. None has a neighbour on land.
LEFT_OUT = ("Antarctica", "Scarborough Reef", "Spratly Is.")


def read(package: Path) -> dict[str, list[Polygon]]:
    """The polygons of each region, in degrees."""
    topology = json.loads((package / "countries-10m.json").read_text(encoding="utf-8"))
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]

    def decoded(arc: list[list[int]]) -> list[Point]:
        xs, ys = map(accumulate, zip(*arc, strict=True))
        pairs = zip(xs, ys, strict=True)
        return [(x * scale[0] + shift[0], y * scale[1] + shift[1]) for x, y in pairs]

    arcs = list(map(decoded, topology["arcs"]))

    def ring(numbers: list[int]) -> list[Point]:
        return [point for n in numbers for point in (arcs[n] if n >= 0 else arcs[~n][::-1])]

    regions: dict[str, list[Polygon]] = defaultdict(list)
    for country in topology["objects"]["countries"]["geometries"]:
        name = country["properties"]["name"]
        if name in LEFT_OUT:
            regions[name] = []
            continue
        for numbers in country["arcs"] if country["type"] == "MultiPolygon" else [country["arcs"]]:
            polygon = [unwrapped(ring(it)) for it in numbers]
            regions[region_of(name, polygon[0])].append(polygon)
    return dict(sorted(regions.items()))


def region_of(country: str, ring: list[Point]) -> str:
    if country in PARTED:
        part, (west, south, east, north) = PARTED[country]
        if all(west < x < east and south < y < north for x, y in ring):
            return part
    return MERGED.get(country, country)


def unwrapped(ring: list[Point]) -> list[Point]:
    """A ring across the antimeridian goes on beyond 180°."""
    if any(abs(a[0] - b[0]) > 180 for a, b in zip(ring, ring[1:], strict=False)):
        return [(x % 360, y) for x, y in ring]
    return ring
