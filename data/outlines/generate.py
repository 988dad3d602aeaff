#!/usr/bin/env python3
"""Packs the outlines of countries, and the countries of each area of EPSG, into outlines.bin.

usage: generate.py WORLD_ATLAS [PROJ_DB] [--check]
WORLD_ATLAS is the unpacked npm package. Without PROJ_DB it takes that of the installed pyproj.
"""

import sys
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from registry.command import parse_arguments, write_or_check
from registry.dataset import Registry

from outlines import atlas, tiles
from outlines.atlas import Box
from outlines.descriptions import Reader

HERE = Path(__file__).resolve().parent
MAX_BYTES = 350_000
CELLS_PER_DEGREE = tiles.PIXELS_PER_DEGREE // tiles.CELL
# In degrees. The outlines are too coarse to cut a smaller box.
SMALLEST_BOX = 0.25
# How far from its coast a country's waters may begin, in degrees.
WATERS = 4
# Regions that go with another, and make no second country.
ANNEXES = ("Crimea", "Siachen Glacier", "Svalbard", "W. Sahara")

# The regions whose land is meant, and those whose waters are.
Territory = tuple[frozenset[int], frozenset[int]]


class World:
    def __init__(self, package: Path) -> None:
        outlines = atlas.read(package)
        self.numbers = {name: number for number, name in enumerate(outlines, tiles.SEA + 1)}
        assert len(self.numbers) < tiles.MIXED
        numbered = {self.numbers[name]: polygons for name, polygons in outlines.items()}
        self.tiles = list(map(tiles.tile_of, tiles.pictures(numbered)))
        self.contents = [{*it.cells, *(region for region, _ in it.rings)} for it in self.tiles]

    def regions_near(self, box: Box, degrees: float = 0) -> set[int]:
        """Those of the tiles that the widened box meets."""
        west, south, east, north = box
        columns = range(int(west - degrees + 180) // 2, int(east + degrees + 180) // 2 + 1)
        rows = range(int(south - degrees + 90) // 2, int(north + degrees + 90) // 2 + 1)
        numbers = (y * tiles.COLUMNS + x % tiles.COLUMNS for y in rows for x in columns)
        return {it for n in numbers if 0 <= n < len(self.tiles) for it in self.contents[n]}

    def meets(self, box: Box, regions: Iterable[int]) -> bool:
        """Whether a cell in the box belongs to one of the regions."""
        wanted, side = set(regions), tiles.TILE // tiles.CELL
        west, east = (int((it + 180) * CELLS_PER_DEGREE) for it in box[::2])
        south, north = (int((min(it, 89.9) + 90) * CELLS_PER_DEGREE) for it in box[1::2])
        for y in range(south, north + 1):
            for x in range(west, east + 1):
                tile = self.tiles[y // side * tiles.COLUMNS + x // side % tiles.COLUMNS]
                cell = tile.cells[y % side * side + x % side]
                if cell in wanted or cell == tiles.MIXED and wanted & dict(tile.rings).keys():
                    return True
        return False


def read_countries(world: World) -> tuple[dict[str, frozenset[int]], dict[str, frozenset[int]]]:
    """The regions by name, and by code."""
    by_name: dict[str, frozenset[int]] = {}
    by_code: dict[str, frozenset[int]] = {}
    for line in (HERE / "countries.tsv").read_text(encoding="utf-8").splitlines()[1:]:
        codes, names, *outlines = (field.split("|") for field in line.split("\t"))
        regions = frozenset(world.numbers[it] for it in (outlines[0] if outlines else names[:1]))
        by_name |= dict.fromkeys(names, regions)
        by_code |= {code: regions for code in codes if code != "-"}
    named = {region for regions in by_name.values() for region in regions}
    if nameless := [
        k for k, n in world.numbers.items() if n not in named and k not in atlas.LEFT_OUT
    ]:
        sys.exit(f"countries.tsv lacks {', '.join(nameless)}")
    return by_name, by_code


def territory(
    named: Iterable[tuple[frozenset[int], bool, bool]], box: Box, world: World
) -> Territory | str:
    """Or why the area stays a box."""
    land: frozenset[int] = frozenset()
    waters = land
    # A namesake, such as the state of Georgia, lies far from the box.
    near = world.regions_near(box, WATERS)
    for regions, on_land, at_sea in named:
        land |= regions & near if on_land else set()
        waters |= regions & near if at_sea else set()
    if not land | waters:
        return "names a continent, or no country with an outline"
    if max(box[2] - box[0], box[3] - box[1]) < SMALLEST_BOX:
        return "is too small to cut"
    if not world.meets(box, land | {tiles.SEA} if waters else land):
        return "has none of its land or sea in the outlines"
    return land, waters


def read_areas(
    registry: Registry, world: World, countries: dict[str, frozenset[int]]
) -> tuple[dict[str, Territory], list[str]]:
    """The territories by the name of the area, and the areas of operations that stay boxes."""
    reader = Reader(countries)
    found: dict[str, set[Territory | str]] = defaultdict(set)
    uses = defaultdict(set)
    for (table, _), extents in registry.usages.items():
        for extent in extents:
            uses[extent].add(table)
    of_operations = set()
    for code, tables in uses.items():
        row = registry.extents[code]
        if row["south_lat"] is None:
            continue
        west, east = row["west_lon"], row["east_lon"]
        box = (west, row["south_lat"], east + 360 * (east < west), row["north_lat"])
        mentions = reader.countries(row["description"])
        named = [(countries[name], on_land, at_sea) for name, on_land, at_sea in mentions]
        found[row["name"]].add(territory(named, box, world))
        if any(it.endswith(("_transformation", "_operation")) for it in tables):
            of_operations.add(row["name"])
    territories, boxes = {}, []
    for name, results in sorted(found.items()):
        result = results.pop() if len(results) == 1 else "shares its name with another area"
        if not isinstance(result, str):
            territories[name] = result
        elif name in of_operations:
            boxes.append(f"{name}\t{result}\n")
    return territories, boxes


def key_of(name: bytes) -> int:
    """FNV-1a with 32 bits."""
    key = 0x811C9DC5
    for byte in name:
        key = (key ^ byte) * 0x01000193 & 0xFFFFFFFF
    return key


def plain(name: str) -> bytes:
    return bytes(it for it in name.encode().lower() if bytes([it]).isalnum())


def packed(
    world: World, areas: dict[str, Territory], countries: dict[str, frozenset[int]]
) -> bytes:
    lists, details, index = bytearray(), bytearray(), bytearray()
    places: dict[object, int] = {}

    def place(pool: bytearray, item: bytes) -> int:
        if (id(pool), item) not in places:
            places[id(pool), item] = len(pool)
            pool += item
        return places[id(pool), item]

    def table(rows: dict[bytes, Territory]) -> bytes:
        result = b""
        for name in sorted(rows, key=key_of):
            item = b"".join(bytes([len(it), *sorted(it)]) for it in rows[name])
            result += key_of(name).to_bytes(4, "little") + place(lists, item).to_bytes(2, "little")
        assert len(set(map(key_of, rows))) == len(rows), "two names have one key"
        return result

    for tile in world.tiles:
        is_plain = len(set(tile.cells)) == 1 and not tile.rings
        entry = tile.cells[0] if is_plain else 256 + place(details, tiles.packed(tile))
        index += entry.to_bytes(3, "little")
    parts = [
        bytes(index),
        bytes(details),
        table({name.encode(): it for name, it in areas.items()}),
        table({plain(name): (it, it) for name, it in countries.items()}),
        bytes(lists),
        bytes(world.numbers[name] for name in ANNEXES),
    ]
    return b"".join([*(len(it).to_bytes(3, "little") for it in parts), *parts])


def main() -> None:
    arguments = parse_arguments(__doc__, "atlas")
    registry = Registry(arguments.database)
    world = World(arguments.atlas)
    by_name, by_code = read_countries(world)
    areas, boxes = read_areas(registry, world, by_name)
    outlines = packed(world, areas, by_name | by_code)
    if len(outlines) > MAX_BYTES:
        sys.exit(f"{len(outlines)} bytes are more than the library has room for")
    write_or_check(HERE / "outlines.bin", outlines, arguments.check)
    write_or_check(HERE / "boxes.tsv", "".join(boxes).encode(), arguments.check)
    print(f"outlines.bin: {len(outlines)} bytes, {len(areas)} areas; {len(boxes)} in boxes.tsv")


if __name__ == "__main__":
    main()
