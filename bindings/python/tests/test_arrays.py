import tracemalloc
from array import array

import numpy as np
import pandas as pd
import pytest
from known import GK, OFF_GRID, UTM, assert_near

from hochwert import HochwertWarning, ProjError

PICKS = np.random.default_rng(2007).integers(0, 2, (4, 6, 5))


def field_of_packed_records(values):
    records = np.zeros(values.shape, [("flag", "i4"), ("value", "f8")])
    records["value"] = values
    return records["value"]


def misaligned(values):
    return np.frombuffer(bytearray(b"\0" + values.tobytes()), offset=1).reshape(values.shape)


LAYOUTS = {
    "plain": lambda values: values,
    "fortran": np.asfortranarray,
    "transposed": lambda values: values.transpose(1, 0, 2),
    "reversed": lambda values: values.reshape(-1)[::-1],
    "strided": lambda values: values.reshape(-1)[::3],
    "window": lambda values: values[1:3, ::-2, 1:4],
    "swapped": lambda values: values.astype(values.dtype.newbyteorder()),
    "packed": field_of_packed_records,
    "misaligned": misaligned,
    "empty": lambda values: values[:, :0],
    "no dimension": lambda values: values[0, 0, 0, ...],
}


@pytest.mark.parametrize("inplace", [False, True])
@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout(beta, layout, inplace):
    given = [layout(GK[PICKS, axis]) for axis in (0, 1)]
    results = beta.transform(*given, inplace=inplace)
    for axis in (0, 1):
        assert isinstance(results[axis], np.ndarray)
        assert (results[axis] is given[axis]) == inplace
        assert_near(results[axis], layout(UTM[PICKS, axis]))
        assert_near(given[axis], layout((UTM if inplace else GK)[PICKS, axis]))


@pytest.mark.parametrize("dtype", ["i4", ">u8", "f4", ">f4", np.longdouble, object])
def test_every_numeric_type_gives_doubles(beta, dtype):
    x, y = beta.transform(np.array([2490000], dtype), np.array([5652000], dtype))
    assert x.dtype == y.dtype == np.float64
    assert_near([x, y], UTM[1:].T)


@pytest.mark.parametrize(
    "x",
    [
        np.array(["2490000"]),
        np.array(["2490000"], object),
        np.array([1j]),
        np.array([0], "datetime64[s]"),
        pd.Series(["2490000"]),
    ],
)
def test_other_types_are_refused(beta, x):
    with pytest.raises(TypeError):
        beta.transform(x, 5652000)


def test_numbers_and_lists_beside_arrays(beta):
    x, y, z = beta.transform(GK[:, 0], GK[:, 1].tolist(), 5)
    assert (type(x), type(y), type(z)) == (np.ndarray, list, np.ndarray)
    assert_near([x, y, z], [*UTM.T, [5, 5]])
    assert_near(beta.transform([GK[:, 0].tolist()], [GK[:, 1].tolist()]), UTM.T[:, None])


def test_a_column_and_a_row_do_not_broadcast(beta):
    with pytest.raises(ValueError, match=r"\(2, 1\), \(2,\)"):
        beta.transform(GK[:, :1], GK[:, 1])


def test_in_place_on_the_columns_of_one_table_needs_no_copy(beta):
    table = np.tile([*GK[0], 9.0], (600_000, 1))
    beta.transform(*table[:1].T)
    tracemalloc.start()
    beta.transform(*table.T, inplace=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert np.abs(table - [*UTM[0], 9]).max() < 3e-5
    assert peak < table[:, 0].nbytes / 2


def test_in_place_on_a_standard_array(beta):
    x, y = array("d", GK[:, 0]), array("d", GK[:, 1])
    beta.transform(x, y, inplace=True)
    assert_near([x, y], UTM.T)


@pytest.mark.parametrize(
    ("y", "message"),
    [
        (GK[:, 1].tolist(), "y is a list"),
        (5652000.0, "y is a float"),
        (pd.Series(GK[:, 1]), "y is a Series"),
        (GK[:, 1].astype("f4"), "y holds float32"),
        (GK[:, 1].astype("i8"), "y holds int64"),
        (np.frombuffer(GK[:, 1].tobytes()), "y is read-only"),
        (np.lib.stride_tricks.as_strided(np.ones(1), (2,), (0,)), "y is broadcast"),
        (np.ones(3), "differ in shape"),
    ],
)
def test_in_place_never_falls_back_on_a_copy(beta, y, message):
    x = GK[:, 0].copy()
    with pytest.raises((TypeError, ValueError), match=message):
        beta.transform(x, y, inplace=True)
    assert (x == GK[:, 0]).all()


def test_in_place_refuses_overlap(beta):
    values = np.ones(3)
    with pytest.raises(ValueError, match="overlap"):
        beta.transform(values[:2], values[1:], inplace=True)


def test_a_failure_is_located_beyond_the_first_batch(beta):
    x, y = np.full((300, 1000), GK[0, 0]), np.full((300, 1000), GK[0, 1])
    x[299, 7], y[299, 7] = OFF_GRID
    with pytest.raises(ProjError, match=r"1 of 300000 points.*\(299, 7\)"):
        beta.transform(x, y, errcheck=True)


@pytest.mark.parametrize("inplace", [False, True])
def test_a_point_with_any_masked_coordinate_is_masked(beta, inplace):
    x = np.ma.array([-9999, *GK[:, 0]], mask=[1, 0, 0])
    y = np.ma.array([0, *GK[:, 1]], mask=[0, 1, 0])
    results = beta.transform(x, y, errcheck=True, inplace=inplace)
    for result, expected in zip(results, UTM[1], strict=True):
        assert result.mask.tolist() == [True, True, False]
        assert_near(result.data, [np.nan, np.nan, expected])
    assert x.mask.tolist() == [True, inplace, False]


def test_a_failure_beside_masked_points_still_warns(beta):
    x = np.ma.array([0, OFF_GRID[0]], mask=[1, 0])
    with pytest.warns(HochwertWarning, match="1 of 2 points.*position 1"):
        _, y = beta.transform(x, np.full(2, OFF_GRID[1]))
    assert_near(y, [np.nan, np.inf])


def test_columns_keep_index_and_name(beta):
    table = pd.DataFrame(GK, index=["b", "a"], columns=["east", "north"])
    x, y, z = beta.transform(table["east"], table["north"], 0)
    assert (x.name, y.name, z.name) == ("east", "north", None)
    assert_near(table.assign(east=x, north=y), UTM)
    assert_near(table, GK)
    assert z.index.equals(table.index)


@pytest.mark.parametrize(
    "dtype", ["float64", "Float64", "Int64", "int64[pyarrow]", "category", object]
)
def test_what_pandas_misses_stays_missing(beta, dtype):
    x, y = pd.Series([None, 2490000], dtype=dtype), pd.Series([5652000] * 2, dtype=dtype)
    for result, expected in zip(beta.transform(x, y, errcheck=True), UTM[1], strict=True):
        assert result.isna().tolist() == [True, False]
        assert result.dtype == ("Float64" if x[0] is pd.NA else "float64")
        assert_near(result[1], expected)


@pytest.mark.parametrize("container", [pd.Index, pd.array, pd.DataFrame])
def test_other_pandas_objects_keep_their_type(beta, container):
    x, y = beta.transform(container(GK[:, 0]), container(GK[:, 1]))
    assert type(x) is type(container(GK[:, 0]))
    assert_near([np.ravel(x), np.ravel(y)], UTM.T)


def test_rows_are_not_paired_against_their_labels(beta):
    with pytest.raises(ValueError, match="different indexes"):
        beta.transform(pd.Series(GK[:, 0], [0, 1]), pd.Series(GK[:, 1], [1, 0]))
