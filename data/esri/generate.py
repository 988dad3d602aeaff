"""Writes the two tables that stand beside this script, from the proj.db of pyproj 3.7.2.

pip install pyproj==3.7.2 && python data/esri/generate.py [--check]

systems.tsv: code, successor, code of the geographic base, and well-known text without that base.
names.tsv: a name in lower case without punctuation, and the code of a system that Esri calls so.
"""

import math
import re
import sqlite3
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

import pyproj
from pyproj.crs import CoordinateOperation  # type: ignore[attr-defined, unused-ignore]

DATABASE = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")

# A fault of proj.db: grads that it takes for degrees.
CORRECTIONS = {"ESRI:102191": (",37]", ",33.3]"), "ESRI:102192": (",33]", ",29.7]")}


def shift_of(datum: str) -> str:
    """For a datum that EPSG lacks: the Helmert set for the widest area, and of equals the best."""
    query = """
        SELECT shift.auth_name, shift.code FROM helmert_transformation shift
        JOIN geodetic_crs source
            ON (source.auth_name, source.code) = (source_crs_auth_name, source_crs_code)
        JOIN usage ON (object_table_name, object_auth_name, object_code)
            = ('helmert_transformation', shift.auth_name, shift.code)
        JOIN extent ON (extent.auth_name, extent.code) = (extent_auth_name, extent_code)
        WHERE datum_auth_name = 'ESRI' AND datum_code = ? AND target_crs_code = 4326
            AND method_code IN (9603, 9606, 9607) AND NOT shift.deprecated
        ORDER BY (east_lon - west_lon) * (north_lat - south_lat) DESC, accuracy, shift.code"""
    for authority, code in DATABASE.execute(query, (datum,)).fetchall()[:1]:
        values = CoordinateOperation.from_authority(authority, code).towgs84
        return ",TOWGS84[" + ",".join(f"{value + 0.0:.12g}" for value in values) + "]"
    return ""


def text_of(code: str) -> str:
    text = pyproj.CRS(code).to_wkt("WKT1_ESRI")
    return re.sub(r"(\d)\.0\b", r"\1", text).replace(*CORRECTIONS.get(code, ("", "")))


def geographic_text(code: str) -> str:
    query = "SELECT datum_auth_name, datum_code FROM geodetic_crs WHERE auth_name = ? AND code = ?"
    authority, datum = DATABASE.execute(query, code.split(":")).fetchone()
    added = f',AUTHORITY["EPSG",{datum}]' if authority == "EPSG" else shift_of(datum)
    return text_of(code).replace("]],PRIMEM", f"]{added}],PRIMEM")


def gives_other_coordinates(code: str, successor: str) -> bool:
    old, new = pyproj.CRS(code), pyproj.CRS(successor)
    assert old.area_of_use is not None
    try:
        way = pyproj.Transformer.from_crs(4326, old, always_xy=True)
        point = way.transform(old.area_of_use.west, old.area_of_use.south)
        moved = pyproj.Transformer.from_crs(old, new, always_xy=True).transform(*point)
    except pyproj.exceptions.ProjError:
        return False
    return math.dist(point, moved) > (1e-7 if old.is_geographic else 0.01)


def successor_of(code: str) -> str:
    """None is named for a system that has only got a new number."""
    query = """
        SELECT replacement_auth_name || ':' || replacement_code FROM deprecation
        WHERE table_name LIKE '%_crs' AND deprecated_auth_name = ? AND deprecated_code = ?"""
    found = [] if code in CORRECTIONS else DATABASE.execute(query, code.split(":")).fetchall()
    return next((new for (new,) in found if gives_other_coordinates(code, new)), "")


def systems() -> Iterator[tuple[str, ...]]:
    projected = DATABASE.execute(
        "SELECT 'ESRI:' || code FROM projected_crs WHERE auth_name = 'ESRI'"
    )
    own = DATABASE.execute("SELECT 'ESRI:' || code FROM geodetic_crs WHERE auth_name = 'ESRI'")
    bases = {code for (code,) in own.fetchall()}
    query = """
        SELECT geodetic_crs_auth_name || ':' || geodetic_crs_code FROM projected_crs
        WHERE auth_name = ? AND code = ?"""
    for (code,) in projected.fetchall():
        (base,) = DATABASE.execute(query, code.split(":")).fetchone()
        bases.add(base)
        text = re.sub(r"GEOGCS\[.*\],PROJECTION", "PROJECTION", text_of(code))
        yield code, successor_of(code), base, text
    for code in bases:
        yield code, successor_of(code) if code.startswith("ESRI") else "", "", geographic_text(code)


def names() -> Iterator[tuple[str, ...]]:
    query = """
        SELECT alt_name, auth_name || ':' || code FROM alias_name
        WHERE table_name = 'projected_crs' AND source LIKE 'ESRI%'
        UNION SELECT name, 'ESRI:' || code FROM projected_crs WHERE auth_name = 'ESRI'"""
    for name, code in DATABASE.execute(query).fetchall():
        yield re.sub("[^a-z0-9+]", "", name.lower()), code


def write(name: str, rows: Iterable[tuple[str, ...]]) -> None:
    credit = "# From Esri's Projection Engine data (ArcGIS Pro 3.4). See data/README.md."
    text = "\n".join([credit, *sorted({"\t".join(row) for row in rows})]) + "\n"
    path = Path(__file__).with_name(name)
    if sys.argv[1:] != ["--check"]:
        path.write_text(text, newline="\n")
    elif path.read_text() != text:
        sys.exit(f"{path} is not what this script makes")


if __name__ == "__main__":
    assert pyproj.proj_version_str == "9.5.1", pyproj.proj_version_str
    write("names.tsv", names())
    write("systems.tsv", systems())
