"""The short way for a few points: one argument for the library, and no object made for the call.

Each argument of a ctypes call costs as much as several points. Whatever is unusual, a failure or a
new warning too, is left to the long way, which starts again from the caller's values.
"""

import sys
from ctypes import c_double, sizeof
from struct import Struct
from struct import error as PackingError
from typing import Any

from ._library import transform_packet
from ._structs import hw_packet

MAX_POINTS = 128

_HEAD = "iiNNP"
HEAD_BYTES = sizeof(hw_packet)
_HEAD_DOUBLES = HEAD_BYTES // sizeof(c_double)
Packet = c_double * (_HEAD_DOUBLES + 3 * MAX_POINTS)

# Taking from a list and giving back are atomic, so no two threads have the same packet.
idle_packets: list[Any] = []

pack_point = Struct(f"{_HEAD}2d").pack_into
unpack_point = Struct(f"{HEAD_BYTES}x2d").unpack_from
_pack_head = Struct(_HEAD).pack_into
_layouts: dict[int, tuple[Any, Any]] = {}
_array_views: dict[int, Any] = {}

Head = tuple[int, int, int]
"""The direction, the count of known warnings, and the transformer's address."""


def transform(head: Head, xx: Any, yy: Any, zz: Any) -> tuple[Any, ...] | None:
    """None unless all are numbers, or short lists, tuples or float64 vectors of one kind."""
    kind = type(xx)
    if type(yy) is not kind or (zz is not None and type(zz) is not kind):
        return None
    if kind is float or kind is int:
        return _run(head, 1, (xx, yy) if zz is None else (xx, yy, zz))
    if kind is list or kind is tuple:
        size = len(xx)
        if not 0 < size <= MAX_POINTS or len(yy) != size or (zz is not None and len(zz) != size):
            return None
        values = xx + yy if zz is None else xx + yy + zz
        # NumPy lets an array of one value pass for a number.
        flat = None if hasattr(values[0], "__len__") else _run(head, size, values)
        if flat is None:
            return None
        flat = kind(flat)
        if zz is None:
            return flat[:size], flat[size:]
        return flat[:size], flat[size : 2 * size], flat[2 * size :]
    numpy = sys.modules.get("numpy")
    if numpy is not None and kind is numpy.ndarray:
        return _run_arrays(numpy, head, (xx, yy) if zz is None else (xx, yy, zz))
    if numpy is not None and kind is numpy.float64:
        return _run(head, 1, (xx, yy) if zz is None else (xx, yy, zz))
    return None


def _run(head: Head, size: int, values: Any) -> tuple[float, ...] | None:
    total = len(values)
    if total not in _layouts:
        _layouts[total] = (
            Struct(f"{_HEAD}{total}d").pack_into,
            Struct(f"{HEAD_BYTES}x{total}d").unpack_from,
        )
    pack, unpack = _layouts[total]
    packet = _take()
    try:
        pack(packet, 0, head[0], total // size, size, head[1], head[2], *values)
        results: tuple[float, ...] | None = None if transform_packet(packet) else unpack(packet)
        return results
    except (PackingError, OverflowError):
        return None
    finally:
        idle_packets.append(packet)


def _run_arrays(numpy: Any, head: Head, axes: tuple[Any, ...]) -> tuple[Any, ...] | None:
    shape = axes[0].shape
    if len(shape) != 1 or not 0 < shape[0] <= MAX_POINTS:
        return None
    for axis in axes:
        if axis.shape != shape or axis.dtype.char != "d":
            return None
    size, packet = shape[0], _take()
    try:
        view = _array_views.get(id(packet))
        if view is None:
            view = _array_views[id(packet)] = numpy.frombuffer(packet, offset=HEAD_BYTES)
        _pack_head(packet, 0, head[0], len(axes), size, head[1], head[2])
        x, y = view[:size], view[size : 2 * size]
        x[...], y[...] = axes[0], axes[1]
        if len(axes) == 2:
            return None if transform_packet(packet) else (x.copy(), y.copy())
        z = view[2 * size : 3 * size]
        z[...] = axes[2]
        return None if transform_packet(packet) else (x.copy(), y.copy(), z.copy())
    finally:
        idle_packets.append(packet)


def _take() -> Any:
    try:
        return idle_packets.pop()
    except IndexError:
        return Packet()
