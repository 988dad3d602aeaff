#!/usr/bin/env python3
"""Packs the EPSG dataset of a proj.db into epsg.bin, which src/registry reads in place.

usage: generate.py [PROJ_DB] [--check]
Without PROJ_DB it takes that of the installed pyproj. README.md beside this file has the layout.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from registry.command import parse_arguments, write_or_check
from registry.dataset import (
    ETRS89,
    HELMERT,
    KINDS,
    WGS84,
    Operation,
    Registry,
    Row,
    size,
)

OUTPUT = Path(__file__).resolve().with_name("epsg.bin")
MAX_BYTES = 2_000_000


class Tables(Registry):
    """Lays the registry out in rows."""

    def operation_row(self, operation: Operation) -> list[int]:
        steps = operation.steps
        lists = [
            self.pack.list([s.method, s.is_reversed, s.source, s.target, *s.cells]) for s in steps
        ]
        return [
            operation.code,
            self.pack.text(operation.name),
            steps[0].source,
            steps[-1].target,
            self.pack.number(operation.accuracy),
            operation.area,
            operation.is_automatic,
            operation.has_grid(),
            self.pack.list(lists),
            self.pack.number(operation.epoch),
            operation.is_geocentric,
            operation.is_superseded,
            operation.has_rates,
        ]

    def usual_shift(self, row: int, operations: list[Operation]) -> tuple[int, ...]:
        """The Helmert set for the datum's largest area: to WGS 84, or else to ETRS89."""
        wgs84, boxes = self.datum_rows[WGS84], [box for _, box in self.areas]
        if row == wgs84:
            return self.numbers([0] * 7)
        found = [
            (
                step.target != wgs84,
                -size(boxes[it.area]),
                it.accuracy or 999,
                it.code,
                step.cells[:7],
            )
            for it in operations
            for step in it.steps[:1]
            if it.is_automatic
            and (step.method, step.source) == (HELMERT, row)
            and step.target in (wgs84, self.datum_rows[ETRS89])
            and len(it.steps) == 1
            and step.cells[7:] == self.numbers([0] * 3)
        ]
        return min(found)[-1] if found else ()

    def datum_table(self, operations: list[Operation]) -> Iterator[list[int]]:
        links = defaultdict(list)
        for number, operation in enumerate(operations):
            source, target = operation.steps[0].source, operation.steps[-1].target
            links[source].append((target, number))
            links[target].append((source, number))
        aliases = defaultdict(set)
        for row in self.query("select * from alias_name where table_name like '%_datum'"):
            if row["auth_name"] == "EPSG" and row["source"] != "PROJ":
                aliases[row["code"]].add(row["alt_name"])
        ellipsoids = self.table("ellipsoid")
        for code, number in self.datum_rows.items():
            axis = flattening = meridian = 0.0
            if code in self.geodetic_datums:
                figure = ellipsoids[self.datums[code]["ellipsoid_code"]]
                major, minor = figure["semi_major_axis"], figure["semi_minor_axis"]
                axis, meridian = self.measure(major, figure["uom_code"]), self.meridian(code)
                flattening = figure["inv_flattening"] or (
                    0 if minor == major else major / (major - minor)
                )
            base = self.datum_rows[self.bases.get(code, code)]
            yield [
                code,
                self.pack.text(self.datums[code]["name"] if code else "the ellipsoid"),
                self.pack.text(self.short_name(code) if code else "ellipsoidal height"),
                *self.numbers([axis, flattening, meridian]),
                base,
                self.pack.list(self.usual_shift(base, operations)),
                self.pack.list(map(self.pack.text, sorted(aliases[code]))),
                self.pack.list(cell for link in sorted(links[number]) for cell in link),
                self.is_dynamic(code),
            ]

    def coordinates(self, system: Row) -> list[int]:
        """The unit, the axes as +axis names them, and whether X is the northing."""
        axes = self.axes[system["coordinate_system_code"]]
        directions = [axis["orientation"] for axis in axes]
        letters = "end" if "down" in directions else "enu"
        if "west" in directions:
            letters = (
                {"south": "swu", "west": "wsu"}[directions[0]] if "south" in directions else "wnu"
            )
        x_is_north = any(
            axis["abbrev"].upper() == "X" and axis["orientation"] == "north" for axis in axes
        )
        return [
            self.pack.list(
                [self.pack.number(self.unit(system)), self.pack.text(letters), x_is_north]
            )
        ]

    def system_table(self) -> Iterator[list[int]]:
        successors = {
            row["deprecated_code"]: row["replacement_code"]
            for row in self.query("select * from deprecation where table_name like '%_crs'")
            if row["deprecated_auth_name"] == row["replacement_auth_name"] == "EPSG"
        }
        tables = {
            "geodetic": self.geodetic,
            "projected": self.projected,
            "vertical": self.vertical,
            "compound": self.compound,
        }
        for code, kind in sorted((code, kind) for kind, table in tables.items() for code in table):
            row, details = tables[kind][code], []
            if kind == "projected":
                conversion = self.conversions[row["conversion_code"]]
                details = [conversion["method_code"]]
                for parameter, value in self.parameters(conversion).items():
                    # Mercator's variant A has no use for its latitude, which some entries give.
                    if (details[0], parameter) != (9804, 8801):
                        details += [parameter, self.pack.number(value)]
            elif kind == "compound":
                details = [row["horiz_crs_code"], row["vertical_crs_code"]]
            # The halves of a name recur far more often than the whole.
            head, slash, tail = row["name"].partition(" / ")
            yield [
                code,
                KINDS.index(row["type"] if kind == "geodetic" else kind),
                self.pack.text(head),
                self.pack.text(slash + tail),
                self.datum_rows[self.own_datum(code)],
                self.area(f"{kind}_crs", code),
                successors.get(code, 1) if row["deprecated"] else 0,
                *self.coordinates(self.vertical[details[1]] if kind == "compound" else row),
                self.pack.list(details),
            ]

    def packed(self) -> bytes:
        systems = list(self.system_table())
        operations = self.operations()
        datums = list(self.datum_table(operations))
        rows = list(map(self.operation_row, operations))
        areas = [[self.pack.text(name), *self.numbers(box)] for name, box in self.areas]
        print(f"{len(systems)} systems, {len(datums) - 1} datums, {len(rows)} operations")
        return self.pack.file([systems, datums, rows, areas])


def main() -> None:
    arguments = parse_arguments(__doc__)
    packed = Tables(arguments.database).packed()
    if len(packed) > MAX_BYTES:
        sys.exit(f"{len(packed)} bytes are more than the library has room for")
    write_or_check(OUTPUT, packed, arguments.check)
    print(f"{OUTPUT.name}: {len(packed)} bytes")


if __name__ == "__main__":
    main()
