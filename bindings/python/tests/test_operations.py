"""EPSG's operations, with pyproj as the reference, and the short way for a few points."""

import math
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pyproj
import pytest
from known import GK, OFF_GRID, UTM, assert_near
from pyproj.database import query_crs_info

import hochwert


def test_the_operation_is_told(beta):
    assert (beta.description, beta.accuracy) == ("DHDN to ETRS89 (8)", 0.9)
    assert beta.operation_at(*GK[1]) == beta.operation == beta.operations[0]
    assert beta.operation.codes == (15948,)
    assert any("SeTa2016.gsb" in (it.missing_grid or "") for it in beta.operations)
    with pytest.raises(hochwert.ProjError, match="outside every grid"):
        beta.operation_at(*OFF_GRID)
    assert hochwert.Transformer("+init=epsg:31467", 4326).accuracy == -1


def test_options_narrow_the_choice_and_are_pickled(project):
    helmert = pickle.loads(pickle.dumps(hochwert.Transformer(4314, 4258, operation=1776)))
    theirs = pyproj.Transformer.from_pipeline("urn:ogc:def:coordinateOperation:EPSG::1776")
    assert math.dist(helmert.transform(9, 50), theirs.transform(50, 9)[::-1]) < 1e-9
    own = hochwert.Transformer(31466, 25832, grid=project / "data/BETA2007.gsb")
    assert_near(pickle.loads(pickle.dumps(own)).transform(*GK[0]), UTM[0])
    with pytest.raises(hochwert.GridError, match="AT_GIS_GRID"):
        hochwert.Transformer.from_crs(31256, 25833, always_xy=True, accuracy=0.5)
    with pytest.raises(ValueError, match="accuracy"):
        hochwert.Transformer(31256, 25833, accuracy=-1)


def test_a_path_may_hold_what_parts_the_options(project, tmp_path):
    grid = tmp_path / "a; epoch=1;;b.gsb;"
    grid.write_bytes((project / "data/BETA2007.gsb").read_bytes())
    own = hochwert.Transformer(31466, 25832, grid=grid, country="DE")
    assert_near(own.transform(*GK[0]), UTM[0])


@pytest.mark.parametrize("shape", [float, lambda it: [it] * 3, lambda it: np.full(500, it)])
def test_a_point_without_an_operation_warns_once(shape):
    transformer = hochwert.Transformer(4258, 4326)
    pickle.dumps(transformer)
    transformer.transform(shape(9.0), shape(50.0))
    with pytest.warns(hochwert.HochwertWarning, match="no operation between ETRS89 and WGS 84"):
        transformer.transform(shape(-100.0), shape(40.0))
    transformer.transform(shape(-100.0), shape(40.0))


@pytest.mark.parametrize("form", ["WKT1_ESRI", "WKT1_GDAL", "WKT2_2015", "WKT2_2019"])
def test_well_known_text_means_what_its_code_does(form):
    infos = sorted(query_crs_info("EPSG", "PROJECTED_CRS"), key=lambda it: int(it.code))
    by_method = {it.projection_method_name: it for it in infos[::7]}
    del by_method["Tunisia Mining Grid"]
    tried = 0
    for info in by_method.values():
        try:
            text = pyproj.CRS(f"EPSG:{info.code}").to_wkt(form)
        except pyproj.exceptions.CRSError:
            # WKT 1 has no name for some methods.
            continue
        area = info.area_of_use
        place = area.west + 0.01, (area.south + area.north) / 2
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            results = [hochwert.Transformer(4326, it).transform(*place) for it in (text, info.code)]
        assert math.dist(*results) < 2e-3, info.code
        tried += 1
    assert tried >= 15


def test_crs_objects_and_paths(tmp_path):
    path = tmp_path / "a.prj"
    path.write_text(pyproj.CRS(31466).to_wkt("WKT1_ESRI"))
    assert_near(hochwert.Transformer(path, pyproj.CRS(25832)).transform(*GK[0]), UTM[0])


@pytest.mark.parametrize("size", [1, 10, 128, 129])
@pytest.mark.parametrize("kind", [list, tuple, np.array])
def test_few_points_equal_many(size, kind):
    transformer = hochwert.Transformer("+init=epsg:31466", 4326)
    columns = [GK[0, 0] + np.arange(300), GK[0, 1] - np.arange(300), np.arange(300.0)]
    for count in (2, 3):
        many = transformer.transform(*columns[:count])
        few = transformer.transform(*(kind(it[:size].tolist()) for it in columns[:count]))
        assert [type(it) for it in few] == [type(kind([0.0]))] * count
        assert [list(it) for it in few] == [list(it[:size]) for it in many]
        lone = transformer.transform(*(float(it[0]) for it in columns[:count]))
        assert lone == tuple(it[0] for it in many)


def test_threads_share_no_packet(beta):
    def work(offset):
        return {beta.transform(GK[0, 0].item() + offset, GK[0, 1].item()) for _ in range(3000)}

    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(work, range(4)))
    assert [len(it) for it in results] == [1] * 4
    assert len(set.union(*results)) == 4
