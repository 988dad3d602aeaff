import subprocess
import sys
import threading
import warnings
from array import array
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from itertools import islice, repeat
from math import inf, nan

import numpy as np
import pyproj
import pytest
import shapely
import shapely.ops
from known import GK, GK2_WITH_GRID, OFF_GRID, UTM, assert_near

import hochwert
from hochwert import HochwertWarning, Transformer


def test_the_official_point_goes_both_ways(beta):
    result = beta.transform(2598417.333192, 5930677.980308)
    assert result == pytest.approx((399340.601863, 5928794.177992), abs=3e-5, rel=0)
    assert [type(value) for value in result] == [float, float]
    assert_near(beta.inverse(*UTM[0]), GK[0])


@pytest.mark.parametrize(
    "direction",
    ["inverse", hochwert.TransformDirection.INVERSE, pyproj.enums.TransformDirection.INVERSE],
)
def test_directions(beta, direction):
    assert_near(beta.transform(*UTM[0], direction=direction), GK[0])


def test_an_unknown_direction_is_refused(beta):
    with pytest.raises(ValueError, match="backward"):
        beta.transform(*UTM[0], direction="backward")


@pytest.mark.parametrize("container", [list, tuple, lambda values: array("d", values)])
def test_sequences_keep_their_type_and_content(beta, container):
    x, y = container(GK[:, 0].tolist()), container(GK[:, 1].tolist())
    result = beta.transform(x, y, 100)
    assert [type(column) for column in result] == [type(x)] * 3
    assert_near(result, [*UTM.T, [100, 100]])
    assert list(x) == GK[:, 0].tolist()
    assert beta.transform(container([]), container([])) == (container([]), container([]))


def test_any_real_number_serves(beta):
    assert_near(beta.transform(Decimal(2490000), np.int32(5652000)), UTM[1])


@pytest.mark.parametrize("x", ["2490000", ["2490000"], None, [None], 1j, [1j], b"24900000", {1}])
def test_what_is_no_number_is_refused(beta, x):
    with pytest.raises(TypeError):
        beta.transform(x, 5652000)


def test_lengths_must_agree(beta):
    with pytest.raises(ValueError, match=r"length: \[2, 1\]"):
        beta.transform([1, 2], [3])


def test_heights_and_geocentric_coordinates():
    geocentric = Transformer(4326, 4978)
    assert_near(geocentric.transform(90, 0, 10), (0, 6378147, 0))
    with pytest.raises(ValueError, match="needs `z`"):
        geocentric.transform(90, 0)


@pytest.mark.parametrize("source", [31466, np.int64(31466), "31466", "epsg:31466"])
def test_epsg_codes(source):
    assert_near(Transformer.from_crs(source, 25832, always_xy=True).transform(*GK[0]), UTM[0])


def test_from_crs_does_not_hide_the_axis_order():
    with pytest.warns(HochwertWarning, match="always_xy=True"):
        Transformer.from_crs(4326, 25832)
    with pytest.raises(ValueError, match="longitude first"):
        Transformer.from_crs(4326, 25832, always_xy=False)
    assert_near(Transformer.from_crs("DE_DHDN_3GK2", "ETRS89_UTM32").transform(*GK[0]), UTM[0])


@pytest.mark.parametrize(
    ("source", "error", "message"),
    [
        ("DE_DHDN_3GK9", hochwert.CRSError, "source CRS.*3GK9"),
        (GK2_WITH_GRID.format("absent.gsb"), hochwert.GridError, "absent.gsb"),
        ("EPSG:31466\0 +x_0=1", ValueError, "NUL"),
        (31466.0, TypeError, "float"),
    ],
)
def test_a_wrong_crs_raises(source, error, message):
    with pytest.raises(error, match=message):
        Transformer(source, "ETRS89_UTM32")


def test_a_doubtful_definition_warns_at_the_callers_line():
    with pytest.warns(HochwertWarning) as caught:
        Transformer.from_crs("+proj=tmerc +ellps=bessel +nadgrid=BETA2007.gsb", "ETRS89_UTM32")
    assert any("nadgrids" in str(warning.message) for warning in caught)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("container", [list, np.array])
def test_failed_points_warn_or_raise(beta, container):
    x, y = (container(axis) for axis in zip(GK[0], OFF_GRID, (nan, 0), strict=True))
    with pytest.warns(HochwertWarning, match="2 of 3 points.*position 1: .*grid"):
        result = beta.transform(x, y)
    assert_near(np.transpose(result), [UTM[0], [inf, inf], [inf, inf]])
    with pytest.raises(hochwert.ProjError, match="2 of 3 points"):
        beta.transform(x, y, errcheck=True)


def test_every_failure_in_a_loop_is_shown(beta):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        for _ in range(3):
            assert beta.transform(*OFF_GRID) == (inf, inf)
    assert len(caught) == 3


def test_itransform_streams(beta):
    assert_near(list(islice(beta.itransform(repeat(GK[0])), 3000)), [UTM[0]] * 3000)
    assert_near(list(beta.itransform([(*UTM[0], 5)], direction="INVERSE")), [(*GK[0], 5)])
    with pytest.raises(hochwert.ProjError, match="position 2000"):
        list(beta.itransform([GK[0]] * 2000 + [OFF_GRID], errcheck=True))
    with pytest.raises(ValueError, match="two coordinates"):
        list(beta.itransform([(1, 2), (1, 2, 3)]))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_shapely_accepts_it(beta):
    line = shapely.LineString(GK)
    assert_near(shapely.ops.transform(beta.transform, line).coords, UTM)
    assert_near(shapely.transform(line, beta.transform, interleaved=False).coords, UTM)
    point = shapely.ops.transform(beta.transform, shapely.Point(*GK[0], 7))
    assert_near(point.coords, [(*UTM[0], 7)])


def test_threads_share_a_transformer(beta):
    with ThreadPoolExecutor(4) as pool:
        results = list(pool.map(lambda _: beta.transform(*GK.T), range(100)))
    assert_near(results, [UTM.T] * 100)


def test_the_gil_is_released(beta):
    """With switching put off, this thread can only run again if the other lets go."""
    done = threading.Event()
    stop = threading.Event()

    def work():
        for _ in range(200):
            beta.transform([GK[0, 0]] * 10_000, GK[0, 1])
            if stop.is_set():
                return
        done.set()

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        thread = threading.Thread(target=work)
        thread.start()
        stop.set()
        thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert not done.is_set()


def test_plain_use_imports_neither_numpy_nor_pandas():
    program = """
import pickle, sys, hochwert
beta = pickle.loads(pickle.dumps(hochwert.Transformer("DE_DHDN_3GK2", "ETRS89_UTM32")))
beta.transform([2490000], [5652000])
assert not {"numpy", "pandas"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", program], check=True)
