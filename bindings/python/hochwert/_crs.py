"""CRS arguments."""

import operator
from typing import SupportsIndex

CRSLike = str | SupportsIndex


def crs_text(crs: CRSLike) -> str:
    """A number, also one in a string, is an EPSG code."""
    if isinstance(crs, str):
        return f"EPSG:{crs.strip()}" if crs.strip().isdecimal() else crs
    if isinstance(crs, SupportsIndex) and not isinstance(crs, bool):
        return f"EPSG:{operator.index(crs)}"
    raise TypeError(f"a CRS is a text or an EPSG code, not {type(crs).__name__}")
