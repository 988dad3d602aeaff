"""Reads the datums, areas and operations of the EPSG dataset from a proj.db."""

import math
import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from registry.packer import Packer

Row = sqlite3.Row
Box = tuple[float, float, float, float]

KINDS = ["geographic 2D", "geographic 3D", "geocentric", "projected", "vertical", "compound"]
HELMERT, OFFSET, GRID, PLANE, GEOID, TILT, HEIGHT_GRID = range(7)
# The row of the datums that stands for heights over any ellipsoid.
ELLIPSOID = 0
WGS84, ETRS89, DHDN = 6326, 6258, 6314
BETA2007 = (15948, 15949)
# The frames of Doppler surveys, such as WGS 72, are too coarse to show the motion of the plates.
FIRST_DYNAMIC_EPOCH = 1984
READABLE = (".gsb", ".gtx", ".tif")


@dataclass(frozen=True)
class Step:
    method: int
    source: int
    target: int
    cells: tuple[int, ...]
    is_reversed: bool = False

    def turned(self) -> "Step":
        return replace(
            self, source=self.target, target=self.source, is_reversed=not self.is_reversed
        )


@dataclass
class Operation:
    code: int
    name: str
    accuracy: float | None
    area: int
    steps: list[Step]
    is_automatic: bool = True
    epoch: float | None = None
    is_geocentric: bool = False
    is_superseded: bool = False
    has_rates: bool = False

    def has_grid(self) -> bool:
        return any(step.method in (GRID, GEOID, HEIGHT_GRID) for step in self.steps)


class Registry:
    def __init__(self, path: Path) -> None:
        self.database = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)
        self.database.row_factory = sqlite3.Row
        self.pack = Packer()
        metadata = {row[0]: row[1] for row in self.query("select * from metadata")}
        self.pack.text(f"{metadata['EPSG.VERSION']} ({metadata['EPSG.DATE']})")
        self.units = self.table("unit_of_measure")
        self.geodetic = self.table("geodetic_crs")
        self.projected = self.table("projected_crs")
        self.vertical = self.table("vertical_crs")
        self.compound = self.table("compound_crs")
        self.conversions = self.table("conversion")
        self.extents = self.table("extent")
        self.geodetic_datums = self.table("geodetic_datum")
        self.datums = self.geodetic_datums | self.table("vertical_datum")
        self.datum_rows = {code: row for row, code in enumerate([0, *sorted(self.datums)])}
        self.axes = self.grouped("axis", "coordinate_system_code", "coordinate_system_order")
        self.usages: dict[tuple[str, int], list[int]] = defaultdict(list)
        for row in self.query("select * from usage where object_auth_name = 'EPSG' order by code"):
            if row["extent_auth_name"] == "EPSG":
                self.usages[row["object_table_name"], row["object_code"]].append(row["extent_code"])
        self.grids = {row[0]: row for row in self.query("select * from grid_alternatives")}
        self.areas: dict[tuple[str, Box], int] = {}
        self.meridians = self.table("prime_meridian")
        self.bases = self.greenwich_twins()

    def query(self, sql: str) -> list[Row]:
        return self.database.execute(sql).fetchall()

    def table(self, name: str) -> dict[int, Row]:
        rows = self.query(f"select * from {name} where auth_name = 'EPSG' order by code")
        return {row["code"]: row for row in rows if isinstance(row["code"], int)}

    def grouped(self, table: str, key: str, order: str) -> dict[Any, list[Row]]:
        groups = defaultdict(list)
        for row in self.query(f"select * from {table} order by {order}"):
            if row[0] == "EPSG":
                groups[row[key]].append(row)
        return groups

    def measure(self, value: float | None, unit: int | None) -> float:
        """In metres, degrees or unity."""
        if value is None or unit is None:
            return 0.0
        if unit == 9110:
            degrees, digits = f"{abs(value):.12f}".split(".")
            seconds = float(f"{digits[2:4]}.{digits[4:]}")
            return math.copysign(int(degrees) + int(digits[:2]) / 60 + seconds / 3600, value)
        factor: float = self.units[unit]["conv_factor"]
        if self.units[unit]["type"] == "angle":
            per_degree = {9102: 1, 9122: 1, 9104: 3600, 1031: 3_600_000}.get(unit)
            return value / per_degree if per_degree else tidy(math.degrees(value * factor))
        return value * factor

    def parameters(self, row: Row) -> dict[int, float]:
        return {
            row[f"param{n}_code"]: self.measure(row[f"param{n}_value"], row[f"param{n}_uom_code"])
            for n in range(1, 8)
            if row[f"param{n}_code"]
        }

    def meridian(self, datum: int) -> float:
        row = self.meridians[self.datums[datum]["prime_meridian_code"]]
        return self.measure(row["longitude"], row["uom_code"])

    def own_datum(self, crs: int) -> int:
        if crs in self.compound:
            return self.own_datum(self.compound[crs]["vertical_crs_code"])
        if crs in self.projected:
            return self.own_datum(self.projected[crs]["geodetic_crs_code"])
        return int((self.geodetic.get(crs) or self.vertical[crs])["datum_code"])

    def datum(self, crs: int) -> int:
        own = self.own_datum(crs)
        return self.datum_rows[self.bases.get(own, own)]

    def rotation(self, row: Row) -> float:
        """What a longitude rotation adds besides changing the prime meridian."""
        source, target = (self.own_datum(row[f"{end}_crs_code"]) for end in ("source", "target"))
        return round(self.parameters(row)[8602] - self.meridian(source) + self.meridian(target), 9)

    def greenwich_twins(self) -> dict[int, int]:
        """The datums, such as MGI (Ferro), that differ from another by the prime meridian alone."""
        return {
            self.own_datum(row["source_crs_code"]): self.own_datum(row["target_crs_code"])
            for row in self.table("other_transformation").values()
            if row["method_code"] == 9601
            and not row["deprecated"]
            and row["accuracy"] == 0
            and self.rotation(row) == 0
        }

    def short_name(self, datum: int) -> str:
        systems = [*self.geodetic.values(), *self.vertical.values()]
        names = [(row["deprecated"], row["name"]) for row in systems if row["datum_code"] == datum]
        shortest = min(names, key=lambda it: (it[0], len(it[1])), default=None)
        return str(shortest[1] if shortest else self.datums[datum]["name"])

    def unit(self, system: Row) -> float:
        """Metres or degrees in the unit of the first axis."""
        unit = self.axes[system["coordinate_system_code"]][0]["uom_code"]
        return self.measure(1, unit) if self.units[unit]["conv_factor"] else 1

    def area(self, table: str, code: int) -> int:
        """The largest, if there are several. East is beyond 180° across the antimeridian."""
        found: list[tuple[str, Box]] = []
        for row in (self.extents[extent] for extent in self.usages[table, code]):
            if row["south_lat"] is not None:
                west, east = row["west_lon"], row["east_lon"]
                box = (west, row["south_lat"], east + 360 * (east < west), row["north_lat"])
                found.append((row["name"], box))
        area = max(found, key=lambda it: size(it[1]), default=("World", (-180, -90, 180, 90)))
        return self.areas.setdefault(area, len(self.areas))

    def numbers(self, values: Iterable[float]) -> tuple[int, ...]:
        return tuple(map(self.pack.number, values))

    def helmert_values(self, row: Row) -> list[float]:
        """As +towgs84 has them, then the pivot."""
        sign = rotation_sign(row)
        shifts = [self.measure(row[f"t{it}"], row["translation_uom_code"]) for it in "xyz"]
        turns = [
            sign * 3600 * self.measure(row[f"r{it}"], row["rotation_uom_code"]) for it in "xyz"
        ]
        scale = 1e6 * self.measure(row["scale_difference"], row["scale_difference_uom_code"])
        pivot = [self.measure(row[f"p{it}"], row["pivot_uom_code"]) for it in "xyz"]
        return list(map(tidy, [*shifts, *turns, scale, *pivot]))

    def helmert_rates(self, row: Row) -> list[float]:
        """What a year adds to the seven values, then the reference epoch. Empty if nothing."""

        def yearly(value: str, kind: str) -> float:
            unit = row[f"rate_{kind}_uom_code"]
            # The factors of these units lead to the second.
            factor = unit and self.units[unit]["conv_factor"] * self.units[1029]["conv_factor"]
            return float((row[f"rate_{value}"] or 0) * (factor or 0))

        shifts = [yearly(f"t{it}", "translation") for it in "xyz"]
        turns = [
            rotation_sign(row) * 3600 * math.degrees(yearly(f"r{it}", "rotation")) for it in "xyz"
        ]
        rates = [*shifts, *turns, 1e6 * yearly("scale_difference", "scale_difference")]
        return [*(tidy(it, 10) for it in rates), row["epoch"]] if any(rates) else []

    def is_dynamic(self, datum: int) -> bool:
        row = self.geodetic_datums.get(datum)
        return bool(row and (row["frame_reference_epoch"] or 0) >= FIRST_DYNAMIC_EPOCH)

    def helmert_epoch(self, row: Row) -> float | None:
        """None also where two dynamic frames are the same, as ITRF2014 and IGS14 always are."""
        ends = (self.own_datum(row[f"{end}_crs_code"]) for end in ("source", "target"))
        is_exact_null = row["accuracy"] == 0 and not any(self.helmert_values(row))
        is_same = is_exact_null and not self.helmert_rates(row) and all(map(self.is_dynamic, ends))
        return None if is_same else row["epoch"]

    def grid_step(self, row: Row, source: int, target: int) -> Step | None:
        """None for a method or a file format that the library does not have."""
        method, name = row["method_name"], row["grid_name"]
        other = self.grids.get(name)
        names = [name] if name.lower().endswith(READABLE) else []
        if other:
            # These files hold the opposite direction, or millimetres.
            if other["inverse_direction"] or "VERTCON" in method:
                names = []
            names += [other["old_proj_grid_name"]] * ("VERTCON" not in method)
            names += [other["proj_grid_name"]]
        distinct = {it.lower(): it for it in names if it and "/" not in it}
        cells = tuple(map(self.pack.text, distinct.values()))
        if not cells:
            return None
        if method in ("NTv2", "NTv1", "NADCON"):
            return Step(GRID, source, target, cells, bool(other and other["inverse_direction"]))
        if method.startswith(("Geographic3D to", "Geog3D to")):
            if row["source_crs_code"] not in self.geodetic:
                return None
            return Step(GEOID, ELLIPSOID, target, (source, *cells))
        if method.startswith("Vertical Offset by Grid") and self.is_upward(row["target_crs_code"]):
            return Step(HEIGHT_GRID, source, target, cells)
        return None

    def is_upward(self, crs: int) -> bool:
        return bool(
            self.axes[self.vertical[crs]["coordinate_system_code"]][0]["orientation"] == "up"
        )

    def other_step(self, row: Row, source: int, target: int) -> Step | None:
        method = row["method_code"]
        if method not in (1046, 9601, 9616, 9619, 9621, 9624, 9656):
            return None
        value = self.parameters(row)
        ends = row["source_crs_code"], row["target_crs_code"]
        if method == 9601:
            return Step(OFFSET, source, target, self.numbers([self.rotation(row), 0]))
        if method == 9619:
            return Step(OFFSET, source, target, self.numbers([value[8602], value[8601]]))
        if method in (9616, 1046) and all(end in self.vertical for end in ends):
            offset = value[8603] if self.is_upward(ends[1]) else -value[8603]
            rest = [value.get(code, 0) for code in (8618, 8617, 8731, 8730)]
            return Step(TILT, source, target, self.numbers([offset, *rest]))
        if not all(end in self.projected for end in ends):
            return None
        if method == 9656:
            affine = [value[8728], 1, 0, value[8729], 0, 1]
        elif method == 9621:
            angle = math.radians(value[8614])
            cos, sin = (tidy(value[1061] * f(angle), 15) for f in (math.cos, math.sin))
            affine = [value[8621], cos, sin, value[8622], -sin, cos]
        else:
            affine = [value[code] for code in (8623, 8624, 8625, 8639, 8640, 8641)]
            # Its factors hold the change of units, and the library works in metres.
            unit = self.unit(self.projected[ends[0]]) / self.unit(self.projected[ends[1]])
            affine = [it if n % 3 == 0 else it / unit for n, it in enumerate(affine)]
        # Which coordinate the parameters call the first is only plain if it is the easting.
        axes = (self.axes[self.projected[end]["coordinate_system_code"]] for end in ends)
        if method != 9656 and any(it[0]["orientation"] != "east" for it in axes):
            return None
        return Step(PLANE, source, target, (*ends, *self.numbers(affine)))

    def single_operations(self) -> Iterator[tuple[Row, Operation]]:
        known = self.geodetic | self.projected | self.vertical | self.compound
        for table in ("helmert_transformation", "grid_transformation", "other_transformation"):
            for code, row in self.table(table).items():
                ends = row["source_crs_code"], row["target_crs_code"]
                if not all(end in known for end in ends):
                    continue
                source, target = map(self.datum, ends)
                if table == "helmert_transformation":
                    cells = self.numbers(self.helmert_values(row) + self.helmert_rates(row))
                    step: Step | None = Step(HELMERT, source, target, cells)
                elif table == "grid_transformation":
                    step = self.grid_step(row, source, target)
                else:
                    step = self.other_step(row, source, target)
                if step:
                    name, area = row["name"], self.area(table, code)
                    operation = Operation(code, name, row["accuracy"], area, [step])
                    if step.method == HELMERT:
                        operation.epoch = self.helmert_epoch(row)
                        operation.has_rates = bool(self.helmert_rates(row))
                        operation.is_geocentric = self.geodetic[ends[0]]["type"] == "geocentric"
                    yield row, operation

    def further_geoids(self) -> Iterator[Operation]:
        """Official geoids that have no operation and no code at EPSG, such as Switzerland's."""
        for row in self.query(
            "select grids.*, extent_code from grid_transformation grids join usage"
            " on object_auth_name = grids.auth_name and object_code = grids.code"
            " where grids.auth_name = 'PROJ' and grids.code like 'EPSG%TO_EPSG%'"
            " and extent_auth_name = 'EPSG' order by grids.code"
        ):
            source, target = map(self.datum, (row["source_crs_code"], row["target_crs_code"]))
            if step := self.grid_step(row, source, target):
                self.usages["geoid", row["code"]] = [row["extent_code"]]
                area = self.area("geoid", row["code"])
                yield Operation(0, row["name"], row["accuracy"], area, [step])

    def concatenations(self, singles: dict[int, Operation]) -> Iterator[Operation]:
        parts = self.grouped("concatenated_operation_step", "operation_code", "step_number")
        for code, row in self.table("concatenated_operation").items():
            codes = [part["step_code"] for part in parts[code]]
            ends = row["source_crs_code"], row["target_crs_code"]
            is_geodetic = all(end in self.geodetic for end in ends)
            if row["deprecated"] or not is_geodetic or not all(it in singles for it in codes):
                continue
            steps, here = [], self.datum(ends[0])
            for step in (singles[it].steps[0] for it in codes):
                if step.source != step.target:
                    steps.append(step if step.source == here else step.turned())
                    assert steps[-1].source == here, code
                    here = steps[-1].target
            assert here == self.datum(ends[1]), code
            area = self.area("concatenated_operation", code)
            # One that only adds a change of the prime meridian repeats its other step.
            is_automatic = len(steps) > 1
            epoch = next(filter(None, (singles[it].epoch for it in codes)), None)
            whole = Operation(code, row["name"], row["accuracy"], area, steps, is_automatic, epoch)
            yield replace(whole, has_rates=any(singles[it].has_rates for it in codes))

    def ensemble_operations(self) -> Iterator[Operation]:
        """An ensemble equals each of its members, within its stated accuracy."""
        for kind, method, count in (("geodetic", HELMERT, 10), ("vertical", TILT, 5)):
            for row in self.query(f"select * from {kind}_datum_ensemble_member order by 2, 5"):
                ends = row["ensemble_code"], row["member_code"]
                if row["ensemble_auth_name"] == "EPSG":
                    source, target = (self.datum_rows[it] for it in ends)
                    yield Operation(
                        0,
                        " taken as ".join(self.short_name(it) for it in ends),
                        self.datums[ends[0]]["ensemble_accuracy"],
                        self.area(f"{kind}_datum", ends[1]),
                        [Step(method, source, target, self.numbers([0] * count))],
                    )

    def operations(self) -> list[Operation]:
        rows = list(self.single_operations())
        singles = {operation.code: operation for _, operation in rows}
        current = [operation for row, operation in rows if not row["deprecated"]]
        current += self.concatenations(singles)
        current = [it for it in current if it.steps[0].source != it.steps[-1].target]
        usable = {it.code: it for it in current}
        for row in self.query("select * from supersession where same_source_target_crs"):
            old, new = usable.get(row["superseded_code"]), usable.get(row["replacement_code"])
            if old and new and row["superseded_auth_name"] == "EPSG":
                old.is_superseded = True
                # A successor's grid may be absent.
                old.is_automatic &= new.has_grid()
        geoids = set()
        for operation in sorted(current, key=lambda it: (" + " in it.name, it.code)):
            first, last = operation.steps[0], operation.steps[-1]
            # The AdV prescribes BeTA2007, so DHDN takes any other operation only by name.
            if self.datum_rows[DHDN] in (first.source, last.target):
                operation.is_automatic = operation.code in BETA2007
            # Most geoids are listed twice: to a vertical system and to a compound one.
            if first.method == GEOID and operation.is_automatic:
                operation.is_automatic = (first, operation.area) not in geoids
                geoids.add((first, operation.area))
        return sorted(
            [*current, *self.further_geoids(), *self.ensemble_operations()], key=lambda it: it.code
        )


def rotation_sign(row: Row) -> int:
    """The coordinate frame convention turns the other way than the position vector's."""
    return -1 if any(it in row["method_name"] for it in ("Coordinate Frame", "(CF ")) else 1


def tidy(value: float, digits: int = 13) -> float:
    """Drops the noise of a change of units."""
    return float(f"{value:.{digits}g}")


def size(box: Box) -> float:
    return (box[2] - box[0]) * (box[3] - box[1])
