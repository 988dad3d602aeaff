"""Transforms two columns of a partitioned Parquet data set with Dask.

    python dask_parquet.py IN_FOLDER OUT_FOLDER DE_DHDN_3GK3 ETRS89_UTM32 [--scheduler ADDRESS]

The columns `x` and `y` are replaced, and all others pass through.
"""

import argparse
from contextlib import nullcontext

import dask.dataframe as dd
import pandas as pd
from dask.distributed import Client

import hochwert


def transform_partition(table: pd.DataFrame, transformer: hochwert.Transformer) -> pd.DataFrame:
    # A warning would stay in the worker's log, so a failed point has to stop the job.
    x, y = transformer.transform(table["x"], table["y"], errcheck=True)
    return table.assign(x=x, y=y)


def transform_data_set(source: str, target: str, transformer: hochwert.Transformer) -> None:
    points = dd.read_parquet(source)
    # Without `meta` Dask would try made-up coordinates, which lie outside the grid.
    meta = transform_partition(points.head(0), transformer)
    points.map_partitions(transform_partition, transformer, meta=meta).to_parquet(target)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("source", "target", "source_crs", "target_crs"):
        parser.add_argument(name)
    parser.add_argument("--scheduler", help="the address of a cluster; by default, local threads")
    arguments = parser.parse_args()
    transformer = hochwert.Transformer(arguments.source_crs, arguments.target_crs)
    with Client(arguments.scheduler) if arguments.scheduler else nullcontext():
        transform_data_set(arguments.source, arguments.target, transformer)


if __name__ == "__main__":
    main()
