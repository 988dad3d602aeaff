"""Writes recorded.tsv from pyproj 3.7.2: a case for each projection and operation method of EPSG.

A line has the source, the target, the operation or nothing, a point, and pyproj's result.
"""

import math
from pathlib import Path

from pyproj import CRS, Transformer
from pyproj.crs import CoordinateOperation
from pyproj.database import query_crs_info

# Position vector, coordinate frame, Molodensky-Badekas of both kinds, time-dependent Helmert,
# offsets, longitude rotation, a concatenation, similarity, affine and
# offsets of plane coordinates, vertical offset, and vertical offset and slope.
OPERATIONS = [1618, 15929, 5485, 6889, 6315, 1447, 5134, 8537, 5166, 15863, 1072, 4441, 5211]
# Here PROJ leaves out a rotation.
LEFT_OUT = {"Lambert Conic Conformal (2SP Belgium)"}


def inside(area):
    width = (area.east - area.west) % 360 or 360
    longitude = (area.west + 0.4 * width + 180) % 360 - 180
    return longitude, area.south + 0.6 * (area.north - area.south)


def in_system(crs, place):
    base = CRS(4979) if crs.is_geocentric else crs.geodetic_crs
    meridian = base.prime_meridian
    longitude = place[0] - math.degrees(meridian.longitude * meridian.unit_conversion_factor)
    degrees = math.degrees(base.axis_info[0].unit_conversion_factor)
    point = longitude / degrees, place[1] / degrees
    if crs.is_geographic:
        return (*point, 0)
    return Transformer.from_crs(base, 4978 if crs.is_geocentric else crs, always_xy=True).transform(
        *point, 0
    )


def line(source, target, operation, point, result):
    texts = (" ".join(f"{value:.13g}" for value in it) for it in (point, result))
    return "\t".join([source, target, str(operation), *texts])


def projections():
    seen = set(LEFT_OUT)
    for info in sorted(query_crs_info("EPSG", "PROJECTED_CRS"), key=lambda it: int(it.code)):
        if info.projection_method_name in seen:
            continue
        crs = CRS(f"EPSG:{info.code}")
        base = crs.geodetic_crs
        if not crs.coordinate_operation.is_instantiable or base.axis_info[0].unit_name != "degree":
            continue
        seen.add(info.projection_method_name)
        place = inside(info.area_of_use)
        point, result = in_system(base, place), in_system(crs, place)
        yield line(f"EPSG:{base.to_epsg()}", f"EPSG:{info.code}", "", point, result)


def operations():
    for code in OPERATIONS:
        operation = CoordinateOperation.from_epsg(code)
        way = Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{code}")
        ends = (
            operation.to_json_dict()[f"{end}_crs"]["id"]["code"] for end in ("source", "target")
        )
        source, target = map(CRS, ends)
        place = inside(operation.area_of_use)
        names = [f"EPSG:{it.to_epsg()}" for it in (source, target)]
        if source.is_vertical:
            names = [f"EPSG:4258+{it.to_epsg()}" for it in (source, target)]
            height = way.transform(*place, 100)[2]
            yield line(*names, code, (*place, 100), (*place, height))
            continue
        point = in_system(source, place)
        order = [
            slice(None, None, -1 if it.axis_info[0].direction == "north" else 1)
            for it in (source, target)
        ]
        if source.is_geocentric:
            yield line(*names, code, point, way.transform(*point))
        else:
            yield line(*names, code, point, way.transform(*point[:2][order[0]])[order[1]])


if __name__ == "__main__":
    lines = [*projections(), *operations()]
    Path(__file__).with_name("recorded.tsv").write_text("\n".join(lines) + "\n")
