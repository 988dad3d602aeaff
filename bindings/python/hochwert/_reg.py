"""Rain files (REG/MD) as pandas objects. pandas is imported at the first call."""

from __future__ import annotations

import os
from collections.abc import Sequence
from ctypes import c_size_t, c_void_p, string_at
from datetime import datetime, timedelta
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _reg_header
from ._library import c_path, call, library, opened
from ._records import File, Findings, open_source
from ._structs import hw_diagnostic, hw_reg_header, hw_reg_time

if TYPE_CHECKING:
    import pandas as pd

HW_REG_ABSENT_DAYS_MISSING = 1
HW_REG_ABSENT_DAYS_DRY = 4
HW_REG_ROUND = 2

_ABSENT_FLAGS = {None: 0, "dry": HW_REG_ABSENT_DAYS_DRY, "missing": HW_REG_ABSENT_DAYS_MISSING}
_MINUTES_PER_DAY = 1440

# Two records can span centuries. This holds the library's longest series: 500 years of minutes.
_MAX_VALUES = 300_000_000


class _Block(NamedTuple):
    """A station of a file, from its header to its end record."""

    number: int
    station: str
    header: hw_reg_header

    def start(self) -> datetime:
        time = self.header.start
        return datetime(time.year, time.month, time.day, time.hour, time.minute, time.second)


def read_reg(
    source: File,
    *,
    station: str | int | None = None,
    absent: Literal["dry", "missing"] | None = None,
) -> pd.DataFrame:
    """Reads a REG/MD or SMUSI file, given as a path or a binary file.

    The table has a column for each station and a row for each interval, indexed by its start.
    Missing values are NaN. `attrs["stations"]` maps each column to its header. `station` picks one
    by its short name, or by its place in the file from 0. `absent` says what a day of rain without
    any record is: by default dry, but missing among daily values. Rain is in mm per interval.
    """
    if absent not in _ABSENT_FLAGS:
        raise ValueError(f"absent is one of {list(_ABSENT_FLAGS)}, not {absent!r}")
    openers = library.hw_reg_open, library.hw_reg_open_memory
    with open_source(source, *openers, library.hw_reg_close, _ABSENT_FLAGS[absent]) as file:
        findings, finding = Findings(source), hw_diagnostic()
        for index in range(library.hw_reg_diagnostic_count(file)):
            call(library.hw_reg_get_diagnostic, file, index, finding)
            findings.add(finding)
        findings.finish()
        return _table(file, _chosen_blocks(file, station))


def _chosen_blocks(file: c_void_p, station: str | int | None) -> list[_Block]:
    blocks = []
    for number in range(library.hw_reg_station_count(file)):
        header = hw_reg_header()
        call(library.hw_reg_get_header, file, number, header)
        blocks.append(_Block(number, header.station.decode(), header))
    chosen = [block for block in blocks if station in (None, block.number, block.station)]
    if not chosen:
        names = [block.station for block in blocks]
        raise ValueError(f"there is no station {station!r}, only {names}")
    return chosen


def _table(file: c_void_p, blocks: Sequence[_Block]) -> pd.DataFrame:
    import numpy as np
    import pandas as pd

    stations: dict[str, dict[str, Any]] = {}
    for block in blocks:
        description = _reg_header.describe(block.header)
        known = stations.setdefault(block.station, description)
        if any(known[key] != description[key] for key in ("kind", "unit")):
            raise _needs_choice(f"{block.station} begins again with another kind of data")

    filled = [block for block in blocks if block.header.value_count > 0]
    step = timedelta(minutes=(filled or blocks)[0].header.interval)
    start = min((block.start() for block in filled), default=datetime(1970, 1, 1))
    spans = []
    for block in filled:
        first, remainder = divmod(block.start() - start, step)
        if remainder or timedelta(minutes=block.header.interval) != step:
            raise _needs_choice("the stations have different intervals or reading times")
        spans.append(slice(first, first + block.header.value_count))
    rows = max((span.stop for span in spans), default=0)
    if rows * len(stations) > _MAX_VALUES:
        raise _needs_choice(f"the table would have more than {_MAX_VALUES:,} values")

    values = np.full((len(stations), rows), np.nan)
    columns = dict(zip(stations, values, strict=True))
    for block, span in zip(filled, spans, strict=True):
        part = columns[block.station][span]
        if not np.isnan(part).all():
            raise _needs_choice(f"{block.station} begins again at a time that it has values for")
        call(library.hw_reg_get_values, file, block.number, 0, len(part), part.ctypes.data)

    # Seconds, since nanoseconds reach only from 1677 to 2262.
    origin = pd.Timestamp(np.datetime64(start, "s"))
    index = pd.date_range(origin, periods=rows, freq=step, name="time", unit="s")
    table = pd.DataFrame(values.T, index, list(stations), copy=False)
    table.attrs["stations"] = stations
    return table


def _needs_choice(reason: str) -> ValueError:
    return ValueError(f"{reason}; read one at a time, with station=NAME or station=NUMBER")


def write_reg(
    data: pd.DataFrame | pd.Series[Any],
    target: File,
    *,
    station: str | None = None,
    interval: int | None = None,
    power_of_ten: int | None = None,
    round: bool = False,
    name: str | None = None,
    kind: Literal["N", "Q", "WST"] | None = None,
    unit: str | None = None,
    position: tuple[Literal["GKK", "GEO"], float, float] | None = None,
    height: float | None = None,
    comments: Sequence[str] | None = None,
) -> None:
    """Writes a series, or each column of a table, as a station of a REG/MD file.

    The index holds the start of each interval. NaN and absent rows are missing. `station` is the
    short name, by default that of the series or column. `interval`, in minutes, is needed if the
    rows are not evenly spaced. A value that would lose digits is refused unless `round` is set.
    The arguments from `name` on replace what `attrs["stations"]` says. A path is replaced only by
    a whole result.
    """
    import numpy as np
    import pandas as pd

    from ._arrays import as_numbers

    columns = _columns(data, station)
    index = data.index
    if not isinstance(index, pd.DatetimeIndex) or index.tz is not None:
        raise TypeError("a rain file needs a DatetimeIndex without a time zone")
    given = dict(
        name=name, kind=kind, unit=unit, position=position, height=height, comments=comments
    )
    given = {key: value for key, value in given.items() if value is not None}

    flags = HW_REG_ROUND if round else 0
    with opened(library.hw_reg_writer_new, library.hw_reg_writer_free, flags) as writer:
        for short_name, series in columns.items():
            description = data.attrs.get("stations", {}).get(series.name, {}) | given
            header = _reg_header.build(short_name, description, power_of_ten)
            header.interval, rows = _raster(index, interval, description.get("interval"))
            values = np.full(rows[-1] + 1 if len(rows) else 0, np.nan)
            values[rows] = np.ma.filled(as_numbers(series).astype(float), np.nan)
            if len(rows):
                header.start = hw_reg_time(*index[0].timetuple()[:6])
            call(library.hw_reg_writer_add, writer, header, values.ctypes.data, len(values))
        _save(writer, target)


def _columns(data: object, station: str | None) -> dict[str, pd.Series[Any]]:
    import pandas as pd

    if not isinstance(data, pd.Series | pd.DataFrame):
        raise TypeError(f"the data are a Series or a DataFrame, not {type(data).__name__}")
    series = [data] if isinstance(data, pd.Series) else [column for _, column in data.items()]
    if station is None and any(column.name is None for column in series):
        raise ValueError("a series without a name needs station=")
    columns = {str(column.name) if station is None else station: column for column in series}
    if not series or len(columns) < len(series):
        raise ValueError("a rain file needs one column or more, each with a short name of its own")
    return columns


def _raster(index: pd.DatetimeIndex, minutes: int | None, as_read: int | None) -> tuple[int, Any]:
    """Returns the interval in minutes, and for each row the intervals since the first."""
    import numpy as np

    if index.hasnans or not (index.is_monotonic_increasing and index.is_unique):
        raise ValueError("the times must ascend, and none may be missing or come twice")
    times = index.to_numpy()
    if (times != times.astype("datetime64[s]")).any():
        raise ValueError("the times must be whole seconds")
    seconds = (times - times[:1]) // np.timedelta64(1, "s")
    if minutes is None:
        steps = np.unique(np.diff(seconds))
        if len(steps) > 1 or (len(steps) == 0 and as_read is None):
            raise ValueError("the times are not evenly spaced, so interval= must give the minutes")
        minutes = steps[0] / 60 if len(steps) else as_read
    if minutes is None or minutes not in range(1, _MINUTES_PER_DAY + 1):
        raise ValueError(f"an interval has 1 to {_MINUTES_PER_DAY} whole minutes, not {minutes}")
    rows, remainders = np.divmod(seconds, 60 * int(minutes))
    if remainders.any():
        raise ValueError(f"{index[remainders != 0][0]} starts no interval of {minutes} minutes")
    if len(rows) and rows[-1] >= _MAX_VALUES:
        raise ValueError(f"the series would have more than {_MAX_VALUES:,} values")
    return int(minutes), rows


def _save(writer: c_void_p, target: File) -> None:
    if isinstance(target, str | os.PathLike):
        call(library.hw_reg_writer_save, writer, c_path(target))
    else:
        address, size = c_void_p(), c_size_t()
        call(library.hw_reg_writer_bytes, writer, address, size)
        target.write(string_at(address, size.value))
