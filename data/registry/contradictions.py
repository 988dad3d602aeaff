#!/usr/bin/env python3
"""Lists the Helmert sets that contradict those beside them in contradictions.tsv.

usage: contradictions.py [PROJ_DB] [--check]
A set is listed if it lies far from every other of its pair whose area is near, and those others
are at least two that agree. Datums that EPSG takes for WGS 84 count as WGS 84.
"""

import math
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from registry.command import parse_arguments, write_or_check
from registry.dataset import WGS84, Box, Registry

OUTPUT = Path(__file__).resolve().with_name("contradictions.tsv")
# Far is beyond so many times the two stated accuracies together, and beyond so many metres.
FACTOR, METRES = 5, 50
# Boxes are near if no more degrees than this lie between them.
GAP = 0.5
RADIUS = 6_371_000

Vector = tuple[float, ...]


@dataclass
class Helmert:
    code: int
    name: str
    accuracy: float
    box: Box
    # As +towgs84 has them, then the pivot.
    values: list[float]
    sign: int

    def shift(self, point: Vector) -> Vector:
        tx, ty, tz = self.values[:3]
        rx, ry, rz = (math.radians(it / 3600) for it in self.values[3:6])
        scale = self.values[6] * 1e-6
        x, y, z = (a - b for a, b in zip(point, self.values[7:10], strict=True))
        return (
            self.sign * (tx + scale * x - rz * y + ry * z),
            self.sign * (ty + scale * y + rz * x - rx * z),
            self.sign * (tz + scale * z - ry * x + rx * y),
        )


def meeting_place(one: Box, other: Box) -> Vector | None:
    """The upward direction amid what two boxes share, or in the gap between them."""
    west, south = max(one[0], other[0]), max(one[1], other[1])
    east, north = min(one[2], other[2]), min(one[3], other[3])
    if west - east > GAP or south - north > GAP:
        return None
    longitude, latitude = math.radians(west + east) / 2, math.radians(south + north) / 2
    across = math.cos(latitude)
    return across * math.cos(longitude), across * math.sin(longitude), math.sin(latitude)


def distance(one: Helmert, other: Helmert) -> float | None:
    """Between their results along the ground, if their areas are near."""
    up = meeting_place(one.box, other.box)
    if up is None:
        return None
    point = tuple(RADIUS * it for it in up)
    gap = [a - b for a, b in zip(one.shift(point), other.shift(point), strict=True)]
    height = sum(a * b for a, b in zip(gap, up, strict=True))
    return math.dist(gap, [height * it for it in up])


def is_far(one: Helmert, other: Helmert, metres: float) -> bool:
    return metres > max(METRES, FACTOR * (one.accuracy + other.accuracy))


def agree(one: Helmert, other: Helmert) -> bool:
    metres = distance(one, other)
    return metres is not None and one.values != other.values and not is_far(one, other, metres)


def sets_by_pair(registry: Registry) -> dict[tuple[int, int], list[Helmert]]:
    rows = [it for it in registry.table("helmert_transformation").values() if not it["deprecated"]]
    ends = [
        (registry.datum(it["source_crs_code"]), registry.datum(it["target_crs_code"]))
        for it in rows
    ]
    wgs84 = registry.datum_rows[WGS84]
    alike = {
        source
        for row, (source, target) in zip(rows, ends, strict=True)
        if target == wgs84 and not any(registry.helmert_values(row)[:7])
    }
    pairs = defaultdict(list)
    for row, pair in zip(rows, ends, strict=True):
        source, target = (wgs84 if it in alike else it for it in pair)
        # EPSG writes 999 where nobody knows.
        if source != target and row["accuracy"] is not None and row["accuracy"] < 999:
            area = registry.area("helmert_transformation", row["code"])
            box, values = list(registry.areas)[area][1], registry.helmert_values(row)[:10]
            sign = 1 if source < target else -1
            helmert = Helmert(row["code"], row["name"], row["accuracy"], box, values, sign)
            pairs[min(source, target), max(source, target)].append(helmert)
    return pairs


def contradictions(sets: list[Helmert]) -> Iterator[tuple[int, int, str]]:
    for one in sets:
        # EPSG often repeats a set for WGS 84, and a copy is no witness.
        others = [(it, distance(one, it)) for it in sets if it.values != one.values]
        near = [(it, metres) for it, metres in others if metres is not None]
        if all(is_far(one, it, metres) for it, metres in near) and any(
            agree(a, b) for (a, _), (b, _) in combinations(near, 2)
        ):
            yield one.code, int(min(metres for _, metres in near)) // 10 * 10, one.name


def main() -> None:
    arguments = parse_arguments(__doc__)
    pairs = sets_by_pair(Registry(arguments.database))
    found = sorted(it for sets in pairs.values() for it in contradictions(sets))
    table = "".join(f"{code}\t{metres}\t{name}\n" for code, metres, name in found).encode()
    write_or_check(OUTPUT, table, arguments.check)
    print(f"{OUTPUT.name}: {len(found)} operations")


if __name__ == "__main__":
    main()
