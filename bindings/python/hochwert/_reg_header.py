"""A rain station's header as a dict of plain values, which pandas can copy, compare and store."""

from collections.abc import Mapping
from typing import Any

from ._library import c_text
from ._structs import hw_reg_header

HW_REG_RAIN = 0
HW_REG_DISCHARGE = 1
HW_REG_WATER_LEVEL = 2
HW_REG_GAUSS_KRUEGER = 1
HW_REG_GEOGRAPHIC = 2
HW_REG_AUTOMATIC_POWER = 99

_KINDS = {"N": HW_REG_RAIN, "Q": HW_REG_DISCHARGE, "WST": HW_REG_WATER_LEVEL}
_POSITION_SYSTEMS = {"GKK": HW_REG_GAUSS_KRUEGER, "GEO": HW_REG_GEOGRAPHIC}
_POWERS_OF_TEN = range(-9, 10)


def describe(header: hw_reg_header) -> dict[str, Any]:
    system = _name_of(header.position_system, _POSITION_SYSTEMS)
    return {
        "name": header.name.decode(),
        "kind": _name_of(header.kind, _KINDS),
        "unit": header.unit.decode(),
        "interval": header.interval,
        "position": system and [system, header.x, header.y],
        "height": header.height if header.has_height else None,
        "comments": [line.value.decode() for line in header.comments[: header.comment_count]],
    }


def build(station: str, description: Mapping[str, Any], power_of_ten: int | None) -> hw_reg_header:
    """Leaves `start` and `interval` to the caller."""
    if power_of_ten is not None and power_of_ten not in _POWERS_OF_TEN:
        raise ValueError(f"power_of_ten is -9 to 9, not {power_of_ten!r}")
    header = hw_reg_header(
        station=_fitted(station, "station", hw_reg_header.station.size),
        name=_fitted(description.get("name", ""), "name", hw_reg_header.name.size),
        unit=_fitted(description.get("unit", ""), "unit", hw_reg_header.unit.size),
        kind=_number_of(description.get("kind", "N"), "kind", _KINDS),
        power_of_ten=HW_REG_AUTOMATIC_POWER if power_of_ten is None else power_of_ten,
    )
    if description.get("position") is not None:
        system, header.x, header.y = description["position"]
        header.position_system = _number_of(system, "a position's system", _POSITION_SYSTEMS)
    if description.get("height") is not None:
        header.has_height, header.height = 1, description["height"]
    comments = description.get("comments", ())
    comments = comments.splitlines() if isinstance(comments, str) else comments
    if len(comments) > len(header.comments):
        raise ValueError(f"a station has at most {len(header.comments)} comments")
    header.comment_count = len(comments)
    for line, comment in zip(header.comments, comments, strict=False):
        line.value = _fitted(comment, "comment", len(line))
    return header


def _name_of(number: int, table: Mapping[str, int]) -> str | None:
    return next((name for name in table if table[name] == number), None)


def _number_of(name: str, what: str, table: Mapping[str, int]) -> int:
    if name not in table:
        raise ValueError(f"{what} is one of {list(table)}, not {name!r}")
    return table[name]


def _fitted(text: str, what: str, room: int) -> bytes:
    encoded = c_text(text)
    if len(encoded) >= room:
        raise ValueError(f"the {what} {text!r} is too long")
    return encoded
