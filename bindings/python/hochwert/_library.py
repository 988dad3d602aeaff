"""Loads the library, declares its functions, and turns its failures into exceptions.

ctypes releases the GIL for the length of every call but `transform_packet`.
"""

import ctypes
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from ctypes import POINTER, c_char_p, c_double, c_int, c_size_t, c_ssize_t, c_void_p
from pathlib import Path
from typing import Any

from ._errors import CRSError, FormatError, GridError, ProjError
from ._structs import (
    hw_diagnostic,
    hw_error,
    hw_grid_subgrid,
    hw_mzk_feature,
    hw_mzk_layer,
    hw_operation,
    hw_reg_header,
)

HW_OK = 0
HW_ERROR_ARGUMENT = -1
HW_ERROR_DEFINITION = -2
HW_ERROR_GRID = -3
HW_ERROR_IO = -4
HW_ERROR_FORMAT = -5
HW_ERROR_POINT = -6

_EXCEPTIONS: dict[int, type[Exception]] = {
    HW_ERROR_ARGUMENT: ValueError,
    HW_ERROR_DEFINITION: CRSError,
    HW_ERROR_GRID: GridError,
    HW_ERROR_IO: OSError,
    HW_ERROR_FORMAT: FormatError,
    HW_ERROR_POINT: ProjError,
}

_HANDLE = c_void_p
_NEW_HANDLE = POINTER(c_void_p)
_AXIS = (c_void_p, c_ssize_t)

# These return a status, and take an hw_error after the arguments listed.
_FALLIBLE: dict[str, tuple[Any, ...]] = {
    "hw_transformer_create_with_options": (c_char_p, c_char_p, c_char_p, _NEW_HANDLE),
    "hw_transformer_operation": (_HANDLE, POINTER(c_double), POINTER(hw_operation)),
    "hw_transformer_list_operation": (_HANDLE, c_size_t, POINTER(hw_operation)),
    "hw_transform": (_HANDLE, c_int, c_size_t, *_AXIS, *_AXIS, *_AXIS, c_void_p),
    "hw_grid_open": (c_char_p, _NEW_HANDLE),
    "hw_grid_get_subgrid": (_HANDLE, c_size_t, POINTER(hw_grid_subgrid)),
    "hw_reg_open": (c_char_p, c_int, _NEW_HANDLE),
    "hw_reg_open_memory": (c_char_p, c_size_t, c_int, _NEW_HANDLE),
    "hw_reg_get_header": (_HANDLE, c_size_t, POINTER(hw_reg_header)),
    "hw_reg_get_values": (_HANDLE, c_size_t, c_size_t, c_size_t, c_void_p),
    "hw_reg_get_diagnostic": (_HANDLE, c_size_t, POINTER(hw_diagnostic)),
    "hw_reg_writer_new": (c_int, _NEW_HANDLE),
    "hw_reg_writer_add": (_HANDLE, POINTER(hw_reg_header), c_void_p, c_size_t),
    "hw_reg_writer_bytes": (_HANDLE, POINTER(c_void_p), POINTER(c_size_t)),
    "hw_reg_writer_save": (_HANDLE, c_char_p),
    "hw_mzk_open": (c_char_p, _NEW_HANDLE),
    "hw_mzk_open_memory": (c_char_p, c_size_t, _NEW_HANDLE),
    "hw_mzk_set_crs": (_HANDLE, c_char_p, c_char_p),
    "hw_mzk_set_options": (_HANDLE, c_int),
    "hw_mzk_set_tolerance": (_HANDLE, c_double),
    "hw_mzk_next_feature": (_HANDLE, POINTER(hw_mzk_feature)),
    "hw_mzk_next_diagnostic": (_HANDLE, POINTER(hw_diagnostic)),
    "hw_mzk_find_layer": (c_int, POINTER(hw_mzk_layer)),
}

# The result, and then the arguments.
_INFALLIBLE: dict[str, tuple[Any, ...]] = {
    "hw_version": (c_char_p,),
    "hw_point_status_text": (c_char_p, c_int),
    "hw_transformer_warning": (c_char_p, _HANDLE, c_size_t),
    "hw_transformer_free": (None, _HANDLE),
    "hw_grid_free": (None, _HANDLE),
    "hw_reg_station_count": (c_size_t, _HANDLE),
    "hw_reg_diagnostic_count": (c_size_t, _HANDLE),
    "hw_reg_close": (None, _HANDLE),
    "hw_reg_writer_free": (None, _HANDLE),
    "hw_mzk_datum_shift": (c_char_p, _HANDLE),
    "hw_mzk_close": (None, _HANDLE),
}


def _load() -> ctypes.CDLL:
    ending = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
    try:
        loaded = ctypes.CDLL(str(Path(__file__).with_name(f"libhochwert{ending}")))
    except OSError as error:
        raise ImportError(f"cannot load the library that pip builds: {error}") from error
    fallible = {name: (c_int, *types, POINTER(hw_error)) for name, types in _FALLIBLE.items()}
    for name, types in (fallible | _INFALLIBLE).items():
        function = getattr(loaded, name)
        function.restype, function.argtypes = types[0], types[1:]
    return loaded


library = _load()

# It has no `argtypes` and keeps the GIL, since both would cost more than its few points do.
transform_packet: Any = ctypes.PyDLL(library._name, handle=library._handle).hw_transform_packet


def exception_of(error: hw_error) -> Exception:
    message = error.message.decode(errors="replace")
    system_error = re.search(r" \(os error (\d+)\)$", message)
    if error.code == HW_ERROR_IO and system_error:
        # The number selects a subclass such as FileNotFoundError. Windows reads the last one.
        number = int(system_error[1])
        return OSError(number, message[: system_error.start()], None, number)
    return _EXCEPTIONS.get(error.code, RuntimeError)(message)


def call(function: Any, *arguments: object) -> bool:
    """Raises the function's failure. Returns False for HW_END."""
    error = hw_error()
    status: int = function(*arguments, error)
    if status < HW_OK:
        raise exception_of(error)
    return status == HW_OK


@contextmanager
def opened(create: Any, free: Any, *arguments: object) -> Iterator[c_void_p]:
    handle = c_void_p()
    try:
        call(create, *arguments, handle)
        yield handle
    finally:
        free(handle)


def c_text(text: str) -> bytes:
    return _without_nul(text.encode())


def c_path(path: str | os.PathLike[str]) -> bytes:
    return _without_nul(os.fsencode(path))


def _without_nul(text: bytes) -> bytes:
    if b"\0" in text:
        raise ValueError(f"{text!r} has a NUL character, where the library would stop reading")
    return text
