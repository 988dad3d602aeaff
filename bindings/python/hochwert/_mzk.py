"""Vienna's city map (MZK)."""

import math
import os
from ctypes import c_void_p
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from ._crs import CRSLike, crs_text
from ._errors import FormatError, ProjError, warn
from ._library import c_path, c_text, call, library
from ._records import File, Findings, open_source
from ._structs import hw_diagnostic, hw_mzk_feature, hw_mzk_layer

HW_MZK_LINE = 1
HW_MZK_POINT = 2
HW_MZK_SYMBOL = 3
HW_MZK_CIRCLE = 4
HW_MZK_TEXT = 5
HW_MZK_CLOSE_OPENINGS = 1
HW_MZK_ADRIATIC_HEIGHTS = 2

_KINDS = {
    HW_MZK_LINE: "line",
    HW_MZK_POINT: "point",
    HW_MZK_SYMBOL: "symbol",
    HW_MZK_CIRCLE: "circle",
    HW_MZK_TEXT: "text",
}
_HEIGHT_OPTIONS = {"wiener-null": 0, "adriatic": HW_MZK_ADRIATIC_HEIGHTS}
_OPENINGS = {5: "entrance", 6: "driveway"}  # Section 3.8
_CURVED, _ARC_CHAIN = 2, 3  # Section 3.5
_NATIVE_CRS = "EPSG:31256"


@dataclass(frozen=True)
class Feature:
    """A line, point, symbol, circle or text, with a geometry and properties as in GeoJSON."""

    geometry: dict[str, Any]
    properties: dict[str, Any]

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "Feature", "geometry": self.geometry, "properties": self.properties}


class FeatureCollection(list[Feature]):
    """A list of features that knows its `crs`, and in words the `datum_shift` that led there."""

    crs: str
    datum_shift: str

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        features = [feature.__geo_interface__ for feature in self]
        return {"type": "FeatureCollection", "features": features}


def read_mzk(
    source: File,
    crs: CRSLike = _NATIVE_CRS,
    *,
    grid: str | os.PathLike[str] | Literal[False] | None = None,
    heights: Literal["wiener-null", "adriatic"] = "wiener-null",
    close_openings: bool = False,
    tolerance: float = 0.001,
    keep_going: bool = False,
) -> FeatureCollection:
    """Reads the features of an MZK file, given as a path or a binary file, into `crs`.

    `grid` is the path of Austria's datum grid. With None, AT_GIS_GRID.gsb is used if it is on the
    search path, and a Helmert shift if not; False asks for Helmert. `tolerance` is how many metres
    a chord may stray from its curve. `keep_going` leaves out what cannot be read or transformed,
    with a warning.
    """
    if heights not in _HEIGHT_OPTIONS:
        raise ValueError(f"heights is one of {list(_HEIGHT_OPTIONS)}, not {heights!r}")
    options = _HEIGHT_OPTIONS[heights] | (HW_MZK_CLOSE_OPENINGS if close_openings else 0)
    grid_path = None if grid is None else c_path(grid or "")
    features = FeatureCollection()
    features.crs = crs_text(crs)
    with open_source(
        source, library.hw_mzk_open, library.hw_mzk_open_memory, library.hw_mzk_close
    ) as reader:
        if features.crs != _NATIVE_CRS:
            call(library.hw_mzk_set_crs, reader, c_text(features.crs), grid_path)
        call(library.hw_mzk_set_options, reader, options)
        call(library.hw_mzk_set_tolerance, reader, tolerance)
        features.datum_shift = library.hw_mzk_datum_shift(reader).decode()
        _collect(reader, features, Findings(source), keep_going)
    return features


def _collect(
    reader: c_void_p, features: list[Feature], findings: Findings, keep_going: bool
) -> None:
    feature, finding = hw_mzk_feature(), hw_diagnostic()
    has_more = True
    while has_more:
        try:
            if has_more := call(library.hw_mzk_next_feature, reader, feature):
                features.append(Feature(_geometry(feature), _properties(feature)))
        except (FormatError, ProjError) as error:
            if not keep_going:
                raise
            warn(f"left out: {error}")
        while call(library.hw_mzk_next_diagnostic, reader, finding):
            findings.add(finding)
    findings.finish()


def _geometry(feature: hw_mzk_feature) -> dict[str, Any]:
    numbers = feature.vertices[: 3 * feature.vertex_count]
    axes = (numbers[axis::3] for axis in range(3 if feature.has_heights else 2))
    vertices = list(zip(*axes, strict=True))
    if feature.kind in (HW_MZK_LINE, HW_MZK_CIRCLE):
        return {"type": "LineString", "coordinates": vertices}
    return {"type": "Point", "coordinates": vertices[0]}


def _properties(feature: hw_mzk_feature) -> dict[str, Any]:
    """The attributes of `hochwert mzk convert`, under the same names."""
    record = feature.record
    is_line, is_circle = feature.kind == HW_MZK_LINE, feature.kind == HW_MZK_CIRCLE
    return {
        "kind": _KINDS[feature.kind],
        "location": _text(record.location),
        "layer": record.layer,
        "number": record.number,
        "code": _text(record.code),
        "label": _text(feature.label),
        "text": _text(feature.text),
        "parent_text": _text(feature.parent_text),
        "side": _side(record.layer),
        "course": _course(record.geometry_type, feature.support_count) if is_line else None,
        "opening": _OPENINGS.get(record.segment_mark) if is_line else None,
        "height": None if is_line else _number(feature.vertices[2]),
        "partial_heights": _partial_heights(feature),
        "radius": _number(feature.radius),
        "centre_x": feature.support[0] if is_circle else None,
        "centre_y": feature.support[1] if is_circle else None,
        "angle": _number(feature.angle),
        "text_height": _number(feature.text_height),
        "point_number": record.point_number,
        "point_mark": record.point_mark,
        "segment_mark": record.segment_mark,
        "height_quality": record.height_quality,
        "origin": _text(record.origin),
        "position_quality": _text(record.position_quality),
        "date": f"{record.year}-{record.month:02}-{record.day:02}" if record.year else None,
        "processing_state": record.processing_state,
        "display_mark": None if record.display_mark < 0 else record.display_mark,
        "reference": record.reference,
        "filler": _text(record.filler),
    }


def _text(text: bytes) -> str | None:
    return text.decode() or None


def _number(number: float) -> float | None:
    return None if math.isnan(number) else number


@cache
def _side(layer: int) -> str | None:
    meaning = hw_mzk_layer()
    return _text(meaning.side) if call(library.hw_mzk_find_layer, layer, meaning) else None


def _course(geometry_type: int, point_count: int) -> str:
    if point_count >= 3 and geometry_type == _CURVED:
        return "arc" if point_count == 3 else "spline"
    return "arc-chain" if point_count >= 3 and geometry_type == _ARC_CHAIN else "straight"


def _partial_heights(feature: hw_mzk_feature) -> str | None:
    """The heights of a line that has to be flat because some of its points have none."""
    heights = feature.support[2 : 3 * feature.support_count : 3]
    if len({math.isnan(height) for height in heights}) < 2:
        return None
    return " ".join("?" if math.isnan(height) else f"{height:.10g}" for height in heights)
