"""Coordinates of a known epoch, with pyproj as the reference."""

import math
import pickle
import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pyproj
import pytest

from hochwert import CRSError, HochwertWarning, Transformer


def operations_with_rates():
    database = Path(pyproj.__file__).parent / "proj_dir/share/proj/proj.db"
    with closing(sqlite3.connect(f"{database.as_uri()}?mode=ro", uri=True)) as connection:
        return connection.execute(
            "select code, source_crs_code, target_crs_code from helmert_transformation "
            "where auth_name = 'EPSG' and not deprecated and rate_tx is not null"
        ).fetchall()


@pytest.mark.parametrize("year", [1989.0, 2026.5, 2060.25])
def test_every_operation_with_rates_agrees_both_ways(year):
    cartesian = pyproj.Transformer.from_pipeline("+proj=cart +ellps=GRS80")
    operations = operations_with_rates()
    assert len(operations) > 140
    for code, source, target in operations:
        theirs = pyproj.Transformer.from_pipeline(f"urn:ogc:def:coordinateOperation:EPSG::{code}")
        west, south, east, north = theirs.area_of_use.bounds
        point = cartesian.transform(west + (east - west) % 360 / 2, (south + north) / 2, 100)
        for ends, direction in ((source, target), "FORWARD"), ((target, source), "INVERSE"):
            ours = Transformer(*ends, operation=code, epoch=year).transform(*point)
            expected = theirs.transform(*point, year, direction=direction)[:3]
            assert math.dist(ours, expected) < 1e-5, (code, direction)


def test_the_epoch_and_the_country_are_pickled():
    way = Transformer(9989, 7931, epoch=np.float64(2026.5), country="Germany")
    twin = pickle.loads(pickle.dumps(way))
    expected = pyproj.Transformer.from_crs(9989, 7931, always_xy=True).transform(10, 50, 0, 2026.5)
    assert math.dist(twin.transform(10, 50), expected[:2]) < 1e-10
    assert "2026.5" in repr(twin) and "country='Germany'" in repr(twin)


def test_a_missing_unused_or_impossible_epoch_is_told():
    with pytest.warns(HochwertWarning, match="option `epoch`"):
        Transformer(9755, 25832)
    with pytest.warns(HochwertWarning, match="not used"):
        Transformer(31467, 25832, epoch=2026)
    with pytest.raises(CRSError, match="must be a year"):
        Transformer(9989, 25832, epoch=26)
