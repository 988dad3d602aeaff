import io
from math import nan

import numpy as np
import pandas as pd
import pytest

from hochwert import FormatError, HochwertWarning, read_reg, write_reg

SAMPLE = """\
MUST  0 0   0 1 0 0 Mühlbach Süd                  3512.297 5308.727 GKK   155.00
MUST  0 0   0 2 0 0   180   -125 22004 0 0 027 22004 0 0 0    1N    mm/IB
MUST  0 0   0 3 0 0 Generated values
MUST 25 22004 0 0 0S    0   12  289-9999    0    0    7    0
MUST 26 22004 0 0 0N
MUST 27 22004 0 0 0K    3
MUST  0 09999 0 0 0E
"""
VALUES = [0, 1.2, 28.9, nan, 0, 0, 0.7, 0] + [0] * 8 + [0.3] * 8


def read(text, **options):
    return read_reg(io.BytesIO(text.encode("cp1252")), **options)


def written(data, **options):
    file = io.BytesIO()
    write_reg(data, file, **options)
    return file.getvalue().decode("cp1252")


def series(values, frequency="5min", start="2004-02-25"):
    return pd.Series(values, pd.date_range(start, periods=len(values), freq=frequency), name="NORD")


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
def test_values_times_and_header(tmp_path, encoding):
    path = tmp_path / "Mühlbach.reg"
    path.write_text(SAMPLE, encoding)
    table = read_reg(path)
    np.testing.assert_array_equal(table["MUST"], VALUES)
    assert table.index.tolist() == pd.date_range("2004-02-25", periods=24, freq="3h").tolist()
    assert table.attrs["stations"]["MUST"] == {
        "name": "Mühlbach Süd",
        "kind": "N",
        "unit": "mm/IB",
        "interval": 180,
        "position": ["GKK", 3512297, 5308727],
        "height": 155,
        "comments": ["Generated values"],
    }


def test_a_table_and_a_column_are_written_as_they_were_read():
    table = read(SAMPLE)
    for data in table, table["MUST"]:
        assert [line.rstrip() for line in written(data).splitlines()] == SAMPLE.splitlines()


def test_a_resampled_table_takes_its_interval_from_the_index():
    table = read(written(read(SAMPLE).resample("12h").sum(), name="Summed"))
    assert table["MUST"].tolist() == [30.1, 0.7, 0, 0, 1.2, 1.2]
    header = table.attrs["stations"]["MUST"]
    assert (header["interval"], header["name"], header["height"]) == (720, "Summed", 155)


@pytest.mark.parametrize(("absent", "value"), [("dry", 0), ("missing", nan)])
def test_absent_days(absent, value):
    with pytest.warns(HochwertWarning, match="day"):
        table = read(SAMPLE.replace("MUST 26 22004 0 0 0N\n", ""), absent=absent)
    np.testing.assert_array_equal(table.loc["2004-02-26", "MUST"], [value] * 8)


def test_stations_share_one_index():
    later = written(series([1.0] * 8, "3h", "2004-02-28"))
    table = read(SAMPLE + later)
    np.testing.assert_array_equal(table["MUST"], VALUES + [nan] * 8)
    np.testing.assert_array_equal(table["NORD"], [nan] * 24 + [1] * 8)
    pd.testing.assert_frame_equal(read(written(table)), table)


def test_stations_that_share_no_index_are_read_one_at_a_time():
    text = SAMPLE + written(series([1.0] * 24, "1h"))
    with pytest.raises(ValueError, match="different intervals.*station="):
        read(text)
    assert read(text, station="NORD").shape == (24, 1)
    assert read(text, station=0).columns.tolist() == ["MUST"]
    with pytest.raises(ValueError, match="no station 'OST'.*MUST.*NORD"):
        read(text, station="OST")


@pytest.mark.filterwarnings("ignore::hochwert.HochwertWarning")
def test_a_station_that_begins_again_loses_nothing():
    later = written(series([1.0] * 8, "3h", "2004-02-28"), station="MUST")
    np.testing.assert_array_equal(read(SAMPLE + later)["MUST"], VALUES + [1] * 8)
    with pytest.raises(ValueError, match="MUST begins again"):
        read(SAMPLE + SAMPLE)


def test_a_small_file_cannot_ask_for_a_huge_table():
    early = written(series([1.0] * 2, "1min", "1700-01-01"), station="ALT")
    with pytest.raises(ValueError, match="more than 300,000,000 values"):
        read(early + written(series([1.0] * 2, "1min")))


def test_faults_become_exceptions_and_warnings(tmp_path):
    with pytest.raises(FormatError, match=":4:"):
        read(SAMPLE.replace("  289", "  2x9"))
    with pytest.warns(HochwertWarning, match="end record"):
        read(SAMPLE.replace("MUST  0 09999 0 0 0E\n", ""))
    with pytest.raises(FileNotFoundError, match="absent.reg"):
        read_reg(tmp_path / "absent.reg")
    with pytest.raises(TypeError, match="binary mode"):
        read_reg(io.StringIO(SAMPLE))


def test_absent_rows_and_nullable_values_are_missing():
    gappy = (
        series([1, None, 3, 4, 5, 6], "4h").astype("Int64").drop(pd.Timestamp("2004-02-25 12:00"))
    )
    with pytest.raises(ValueError, match="interval="):
        written(gappy)
    np.testing.assert_array_equal(
        read(written(gappy, interval=240))["NORD"], [1, nan, 3, nan, 5, 6]
    )


def test_lost_digits_need_leave_and_a_failure_keeps_the_old_file(tmp_path):
    path = tmp_path / "old.reg"
    path.write_text("old")
    thirds = series([1 / 3, 2 / 3], "12h")
    with pytest.raises(FormatError, match="2004-02-25"):
        write_reg(thirds, path)
    assert path.read_text() == "old"
    write_reg(thirds, path, power_of_ten=-2, round=True, kind="Q", unit="m3/s")
    table = read_reg(path)
    assert table["NORD"].tolist() == [0.33, 0.67]
    assert table.attrs["stations"]["NORD"]["kind"] == "Q"


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (series([1, 2]).tz_localize("UTC"), {}, "time zone"),
        (series([1, 2]).reset_index(drop=True), {}, "DatetimeIndex"),
        (series([1, 2])[::-1], {}, "ascend"),
        (series([1, 2], "7min"), {}, "7"),
        (series([1, 2], "90s"), {}, "whole minutes"),
        (series([1, 2]), {"interval": 10}, "00:05:00 starts no interval"),
        (series([1, 2]).rename(None), {}, "station="),
        (series(["1", "2"]), {}, "number"),
        (series([1, 2]), {"comments": ["x"] * 10}, "at most 9"),
        (series([1, 2]), {"name": "x" * 200}, "too long"),
        (series([1, 2]), {"power_of_ten": 2**32}, "-9 to 9"),
        (series([1, 2]).to_frame().assign(OST=1), {"station": "A"}, "of its own"),
    ],
)
def test_what_the_format_cannot_hold_is_refused(data, options, message):
    with pytest.raises((TypeError, ValueError), match=message):
        written(data, **options)


def test_an_intensity_becomes_a_depth():
    with pytest.warns(HochwertWarning, match="converted from mm/h"):
        table = read(SAMPLE.replace("mm/IB", "mm/h"))
    np.testing.assert_allclose(table["MUST"], 3 * np.array(VALUES))


@pytest.mark.parametrize(("absent", "value"), [(None, nan), ("dry", 0)])
def test_an_absent_month_of_daily_values(absent, value):
    days = pd.date_range("2021-01-01", "2021-03-31")
    lines = written(pd.Series(1.0, index=days, name="TAG")).splitlines(keepends=True)
    with pytest.warns(HochwertWarning, match="28 days have no record"):
        table = read("".join(lines[:5] + lines[8:]), absent=absent)
    np.testing.assert_array_equal(table["TAG"]["2021-02"], [value] * 28)
