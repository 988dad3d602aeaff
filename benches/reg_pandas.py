"""The baseline of `cargo bench --bench reg`: a dense one-minute REG file through pandas.read_fwf.

Prints the processor seconds taken, the sum of the stored integers, and the version of pandas.
"""

import sys
import time

import pandas as pd

TIME_FIELDS = {"day": 2, "month": 2, "year": 4, "hour": 2, "minute": 2, "second": 2}
VALUE_FIELDS = [f"value{index}" for index in range(12)]


def read_values(path: str) -> pd.DataFrame:
    """Returns the twelve values of each line, indexed by the line's time."""
    table = pd.read_fwf(
        path,
        widths=[5, *TIME_FIELDS.values(), 1] + [5] * len(VALUE_FIELDS),
        names=["station", *TIME_FIELDS, "kind", *VALUE_FIELDS],
        skiprows=2,
        na_values=[-9999],
        encoding="cp1252",
    )
    table = table[table["kind"] != "E"]
    return table[VALUE_FIELDS].set_index(pd.to_datetime(table[list(TIME_FIELDS)]))


def main() -> None:
    start = time.process_time()
    total = int(read_values(sys.argv[1]).sum().sum())
    print(time.process_time() - start, total, pd.__version__)


if __name__ == "__main__":
    main()
