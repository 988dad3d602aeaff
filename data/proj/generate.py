"""Writes the init files that stand beside this script, from the proj.db of pyproj 3.7.2.

pip install pyproj==3.7.2 && python data/proj/generate.py [--check]
"""

import re
import sqlite3
import sys
import unicodedata
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import pyproj
from pyproj.crs import CoordinateOperation  # type: ignore[attr-defined, unused-ignore]

DATABASE = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")

# PROJ.4's `esri` also held the EPSG codes of its day. It gave them a datum shift only where the
# registry then knew exactly one, so most have none.
OLD_EPSG_SYSTEMS = {
    *range(2000, 3000),
    *(3036, 3037, 3148, 3149, 3176, 3200, 3300, 3301, 3439, 3440, *range(3561, 3566)),
    *(3920, 3991, 3992),
    *range(4001, 4905),
    *range(20000, 32767),
}
LAST_OLD_EPSG_SHIFT = 1999
THEN_WITHOUT_SHIFT = {4139, 4141, 4183, 4184, 4188, 4200, 4233, 4246, 4281, 4318, 4607, 4615}
# The shifts that PROJ.4 applied where the registry has since gained a second.
THEN_THE_ONLY_SHIFT = {
    "Dealul Piscului 1930": "+towgs84=103.25,-100.4,-307.19",
    "ED87": "+towgs84=-82.981,-99.719,-110.709,-0.5076,0.1503,0.3898,-0.3143",
    "Hito XVIII 1963": "+towgs84=18.38,192.45,96.82,0.056,-0.142,-0.2,-0.0013",
    "Segara": "+towgs84=-404.78,685.68,45.47",
}

# These codes now mean other systems than in PROJ.4's file. An error is better than either.
REASSIGNED = {"4217", "4404", "20002", "103300"}

# What Hochwert refuses: a projection that it lacks, a negative scale, a line from the equator.
REFUSED = re.compile(r"\+proj=eqearth|\+k=-|\+proj=omerc .*\+lat_1=0 ")

# Faults of proj.db: grads read as degrees, and the ellipsoid that RGNC had by mistake.
CORRECTIONS = {
    "102191": ("=37 ", "=33.3 "),
    "102192": ("=33 ", "=29.7 "),
    "RGNC.*|GEOPORTALNCL": ("+ellps=intl", "+ellps=GRS80"),
}

# The modern frames of France and its territories, which the registry equates with WGS 84.
MODERN_FRAMES = ("RGM04", "RGPF", "RGR92", "RGSPM06", "RGTAAF07", "RRAF")

# IGN's shifts as PROJ.4 applied them, where its registry now has none or prefers another.
OLD_IGNF_SHIFTS = {
    "NTF": "+nadgrids=ntf_r93.gsb,null +towgs84=-168,-60,320",
    "NTFP": "+nadgrids=ntf_r93.gsb,null +towgs84=-168,-60,320",
    "AMST63": "+towgs84=109.753,-528.133,-362.244",
    "APAT86": "+towgs84=216.84,118.81,19.61",
    "CSG67": "+towgs84=-193.066,236.993,105.447,0.4814,-0.8074,0.1276,1.5649",
    "IGN72": "+towgs84=-11.64,-348.6,291.68",
    "LIFOU56": "+towgs84=336,223,-231",
    "MARE53": "+towgs84=287,178,-136",
    "MARQUI72": "+towgs84=327.84,-14.96,59.33",
    "MOOREA87": "+towgs84=215.982,149.593,176.229,3.2624,1.692,1.1571,10.4773",
    "RAIA53": "+towgs84=65.03,341.55,76.67",
    "STPL69": "+towgs84=225.571,-346.608,-46.567",
}

# Names of PROJ.4's `IGNF` that the registry has since changed.
RENAMED = {"OUVEA72CAR": "OUVEA72", "UTM20W84GUAD": "UTM20W84", "ATIGEO": "ATIGG"} | {
    f"{datum}GEO": f"{datum}G"
    for datum in (
        *("APAT86", "FANGA84", "KAUE70", "LIFOU56", "MARE53", "MARQUI72", "MHEFO55F", "MHPF67"),
        *("MOP90", "OUVEA72", "RAIA53", "SAT84", "TAHI51", "TANNA", "TUBU69"),
    )
}

# The keys of PROJ.4's small files that stand for a system of the registries. The others have none.
OTHER_EXTRA = {
    "41001": "EPSG:3395",
    "42101": "ESRI:102215",
    "42102": "EPSG:3005",
    "42104": "EPSG:32188",
    "42302": "EPSG:30169",
    "42303": "EPSG:5070",
    "42304": "EPSG:3978",
    "42306": "EPSG:32198",
    "42307": "ESRI:102739",
    "42308": "EPSG:3309",
    "42310": "EPSG:3395",
    "42311": "EPSG:3347",
    "900913": "EPSG:3857",
}
WORLD = {
    "CH1903": "EPSG:21781",
    "bng": "EPSG:27700",
    "bwi": "EPSG:2000",
    "costa-s": "EPSG:5457",
    "cuba-n": "EPSG:2085",
    "cuba-s": "EPSG:2086",
    "el_sal": "EPSG:5460",
    "guat-n": "EPSG:5559",
    "guat-s": "EPSG:5459",
    "irish": "EPSG:29902",
    "neiez": "EPSG:3001",
    "nica-n": "EPSG:5461",
    "panama": "EPSG:5469",
}
SWISS = {"1903": "EPSG:4149", "1903_LV03": "EPSG:21781"}
# PROJ.4 gave these no datum, so no shift happens to or from them.
WITHOUT_DATUM = {"42104", "42302", *WORLD}


class Entry(NamedTuple):
    key: str
    name: str
    definition: str


def systems(authority: str, kinds: tuple[str, ...]) -> Iterator[tuple[str, pyproj.CRS]]:
    query = "SELECT code, type FROM crs_view WHERE auth_name = ? ORDER BY code"
    for code, kind in DATABASE.execute(query, (authority,)).fetchall():
        if kind in kinds:
            yield str(code), pyproj.CRS.from_authority(authority, code)


def definition_of(code: str, system: pyproj.CRS) -> str:
    """The parameters as PROJ.4 would have them, or none if it cannot express the system."""
    try:
        text = system.to_proj4() or ""
    except pyproj.exceptions.CRSError:
        return ""
    for codes, (wrong, right) in CORRECTIONS.items():
        if re.fullmatch(codes, code):
            text = text.replace(wrong, right)
    # PROJ.4's files name this ellipsoid, and its table rounds the flattening otherwise.
    text = text.replace("+a=6378249.145 +rf=293.465 ", "+ellps=clrk80 ")
    # PROJ.4's files give Krovak's coordinates as negative eastings and northings.
    text = text.replace("+proj=krovak +axis=swu ", "+proj=krovak ")
    return "" if REFUSED.search(text) else text.replace(" +no_defs", "").replace(" +type=crs", "")


def has_datum(definition: str) -> bool:
    return re.search(r"\+(datum|towgs84|nadgrids)=", definition) is not None


def towgs84(authority: str, code: str) -> str:
    values = CoordinateOperation.from_authority(authority, code).towgs84
    return "+towgs84=" + ",".join(f"{value + 0.0:.12g}" for value in values)


def old_epsg_shift(system: pyproj.CRS) -> str:
    """A system such as "NTF (Paris)" has the shift of its twin on Greenwich."""
    assert system.geodetic_crs is not None and system.prime_meridian is not None
    query = """
        SELECT shift.code, source.code FROM helmert_transformation shift JOIN geodetic_crs source
            ON (source.auth_name, source.code) = (shift.source_crs_auth_name, shift.source_crs_code)
        WHERE shift.auth_name = 'EPSG' AND shift.code <= ? AND method_code IN (9603, 9606, 9607)
            AND source.name = ? AND target_crs_code = 4326"""
    name = system.geodetic_crs.name.removesuffix(f" ({system.prime_meridian.name})")
    match DATABASE.execute(query, (LAST_OLD_EPSG_SHIFT, name)).fetchall():
        case [(shift, source)] if source not in THEN_WITHOUT_SHIFT:
            return towgs84("EPSG", shift)
    return THEN_THE_ONLY_SHIFT.get(system.geodetic_crs.name, "")


def esri_entries() -> list[Entry]:
    kinds = ("geographic 2D", "projected")
    found = {}
    for code, system in systems("EPSG", kinds):
        if int(code) in OLD_EPSG_SYSTEMS and (definition := definition_of(code, system)):
            shift = "" if has_datum(definition) else old_epsg_shift(system)
            found[code] = Entry(code, system.name, f"{definition} {shift}".strip())
    for code, system in systems("ESRI", kinds):
        if definition := definition_of(code, system):
            found[code] = Entry(code, system.name, definition)
    kept = [entry for code, entry in found.items() if code not in REASSIGNED]
    return sorted(kept, key=lambda entry: int(entry.key))


def state_plane_entries(year: int) -> list[Entry]:
    """The zones by their FIPS numbers, which Esri's names hold. PROJ.4 had all in metres."""
    query = """
        SELECT alt_name, code FROM alias_name
        WHERE table_name = 'projected_crs' AND auth_name = 'EPSG' AND source = 'ESRI'"""
    found = {}
    for name, code in DATABASE.execute(query + " ORDER BY code").fetchall():
        system = None
        if zone := re.fullmatch(rf"NAD_{year}_StatePlane_\w+_FIPS_(\d{{4}})", name):
            system = pyproj.CRS.from_epsg(code)
        if zone and system and not system.is_deprecated and (text := definition_of(name, system)):
            key = str(int(zone[1]))
            found[key] = Entry(key, system.name, text.replace("+units=us-ft", "+units=m"))
    return sorted(found.values(), key=lambda entry: int(entry.key))


def ignf_datum(system: pyproj.CRS) -> str:
    assert system.datum is not None
    return str(system.datum.to_json_dict()["id"]["code"])


def ignf_shift(system: pyproj.CRS) -> str:
    """The shift of the system's datum: to the territory's modern frame, or else to WGS 84."""
    datum = ignf_datum(system)
    for code, shift in OLD_IGNF_SHIFTS.items():
        if ignf_datum(pyproj.CRS.from_authority("IGNF", code)) == datum:
            return shift
    query = """
        SELECT shift.code, target_crs_code
        FROM helmert_transformation shift JOIN geodetic_crs source
            ON (source.auth_name, source.code) = (shift.source_crs_auth_name, shift.source_crs_code)
        WHERE shift.auth_name = 'IGNF' AND source.datum_code = ?
        ORDER BY shift.code"""
    shifts = DATABASE.execute(query, (datum,)).fetchall()
    is_modern = any(ignf_datum(pyproj.CRS(f"IGNF:{code}")) == datum for code in MODERN_FRAMES)
    for targets in (() if is_modern else MODERN_FRAMES, ("WGS84",)):
        for code, target in shifts:
            if target in targets:
                return towgs84("IGNF", code)
    return ""


def ignf_entries() -> list[Entry]:
    found = {}
    kinds = ("geocentric", "geographic 2D", "geographic 3D", "projected")
    for code, system in systems("IGNF", kinds):
        if definition := definition_of(code, system):
            shift = "" if has_datum(definition) else ignf_shift(system)
            found[code] = Entry(code, system.name, f"{definition} {shift}".strip())
    # The registry has kept only the zones in which France has land.
    for zone in range(1, 61):
        for letter, side, south in (("", "NORD", ""), ("S", "SUD", " +south")):
            key = f"UTM{zone:02}{letter}W84"
            definition = f"+proj=utm +zone={zone}{south} +datum=WGS84 +units=m"
            found.setdefault(key, Entry(key, f"WGS84 UTM {side} FUSEAU {zone}", definition))
    for old, new in RENAMED.items():
        found[old] = found[new]._replace(key=old)
    return sorted(found.values())


def borrowed_entries(codes: dict[str, str], shift: str = "") -> list[Entry]:
    entries = []
    for key, code in codes.items():
        system = pyproj.CRS(code)
        definition = definition_of(code, system)
        if key in WITHOUT_DATUM:
            for datum, ellipsoid in (("NAD27", "clrk66"), ("NAD83", "GRS80")):
                definition = definition.replace(f"+datum={datum}", f"+ellps={ellipsoid}")
            assert not has_datum(definition), key
        entries.append(Entry(key, f"As {code}, {system.name}", f"{definition} {shift}".strip()))
    return entries


def write(name: str, credit: str, entries: list[Entry]) -> None:
    lines = [
        f"# {credit}",
        "# Generated from the proj.db of PROJ 9.5.1 for Hochwert. See its NOTICE.",
    ]
    for entry in entries:
        title = unicodedata.normalize("NFKD", entry.name).encode("ascii", "ignore").decode()
        assert re.fullmatch(r"[\w.-]+", entry.key), entry.key
        lines += [f"# {title}", f"<{entry.key}> {entry.definition} +no_defs <>"]
    path, text = Path(__file__).with_name(name), "\n".join(lines) + "\n"
    if sys.argv[1:] != ["--check"]:
        path.write_text(text, newline="\n")
    elif path.read_text() != text:
        sys.exit(f"{path} is not what this script makes")


def main() -> None:
    assert pyproj.proj_version_str == "9.5.1", pyproj.proj_version_str
    # pyproj warns that a PROJ.4 definition says less than the registry.
    warnings.simplefilter("ignore", UserWarning)
    write(
        "esri", "Systems of Esri (ArcGIS Pro 3.4) and of the IOGP (EPSG v11.022).", esri_entries()
    )
    write("IGNF", "Systems of the IGN, France (registry IGNF 3.1.0).", ignf_entries())
    for year in (1927, 1983):
        credit = "US State Plane zones, from the IOGP's dataset (EPSG v11.022)."
        write(f"nad{year % 100}", credit, state_plane_entries(year))
    credit = "Old names of systems of the IOGP (EPSG v11.022) and of Esri (ArcGIS Pro 3.4)."
    write("other.extra", credit, borrowed_entries(OTHER_EXTRA))
    write("world", credit, borrowed_entries(WORLD))
    write("CH", credit, borrowed_entries(SWISS, "+nadgrids=chenyx06etrs.gsb"))


if __name__ == "__main__":
    main()
