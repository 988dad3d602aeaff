"""CRS arguments."""

import operator
import os
from typing import Protocol, SupportsIndex, runtime_checkable


@runtime_checkable
class HasWkt(Protocol):
    """Such as the CRS objects of pyproj and rasterio."""

    def to_wkt(self) -> str: ...


CRSLike = str | SupportsIndex | os.PathLike[str] | HasWkt


def crs_text(crs: CRSLike) -> str:
    """A number, also one in a string, is an EPSG code."""
    if isinstance(crs, str):
        return f"EPSG:{crs.strip()}" if crs.strip().isdecimal() else crs
    if isinstance(crs, os.PathLike):
        return os.fspath(crs)
    if isinstance(crs, SupportsIndex) and not isinstance(crs, bool):
        return f"EPSG:{operator.index(crs)}"
    if isinstance(crs, HasWkt):
        return crs.to_wkt()
    raise TypeError(f"a CRS is a text or an EPSG code, not {type(crs).__name__}")
