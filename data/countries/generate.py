"""Writes names.tsv: each country's German name, its name in EPSG's areas, and a place within it.

pip install pyproj==3.7.2 pyshp && python data/countries/generate.py DBF

DBF is ne_10m_admin_0_countries_deu.dbf of Natural Earth 5.1.1.
"""

import re
import sqlite3
import sys
from pathlib import Path

import pyproj
import shapefile  # type: ignore[import-untyped, import-not-found, unused-ignore]


def main() -> None:
    database = sqlite3.connect(Path(pyproj.datadir.get_data_dir()) / "proj.db")
    rows = database.execute("SELECT name FROM extent WHERE auth_name = 'EPSG'")
    areas = "\n".join(name for (name,) in rows)

    def mentions(name: str) -> int:
        return len(re.findall(rf"\b{re.escape(name)}\b", areas)) if name else 0

    lines = set()
    with Path(sys.argv[1]).open("rb") as file:
        for country in shapefile.Reader(dbf=file).records():
            names = [country[key] for key in ("NAME", "NAME_EN", "NAME_LONG", "ADMIN")]
            initials = country["ABBREV"].replace(".", "")
            english = max([*names, *{initials} & {"UK", "USA", "UAE"}], key=mentions)
            place = f"{country['LABEL_X']:.1f}\t{country['LABEL_Y']:.1f}"
            lines.add(f"{country['NAME_DE']}\t{english}\t{place}\n")
    path = Path(__file__).with_name("names.tsv")
    path.write_text("".join(sorted(lines)), encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
