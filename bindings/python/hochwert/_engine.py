"""A transformer of the library, and calls to it with raw memory."""

import weakref
from array import array
from collections.abc import Sequence
from ctypes import c_double, c_void_p
from dataclasses import dataclass
from itertools import count
from typing import Any, NamedTuple

from ._errors import ProjError, warn
from ._library import HW_ERROR_POINT, HW_OK, c_path, c_text, call, exception_of, library
from ._operation import Operation, operation_of
from ._structs import hw_error, hw_operation

HW_FORWARD = 1
HW_INVERSE = -1


@dataclass(frozen=True)
class Failures:
    """The points of one call that have no result."""

    count: int
    total: int
    first: int | tuple[int, ...]
    first_status: int

    def report(self, errcheck: bool) -> None:
        reason = library.hw_point_status_text(self.first_status).decode()
        if self.total == 1 and self.first == 0:
            message = f"the point cannot be transformed: {reason}"
        else:
            message = (
                f"{self.count} of {self.total} points cannot be transformed; "
                f"the first is at position {self.first}: {reason}"
            )
        if errcheck:
            raise ProjError(message)
        warn(message)


class Options(NamedTuple):
    """What narrows the choice of operations. Pickles hold them in this order: add at the end."""

    accuracy: float | None = None
    operation: str | None = None
    grid: str | None = None
    epoch: float | None = None
    country: str | None = None

    def as_c_text(self) -> bytes:
        def encoded(name: str, value: Any) -> bytes:
            if name in ("accuracy", "epoch"):
                value = repr(float(value))
            encode = c_path if name == "grid" else c_text
            return c_text(f"{name}=") + encode(value).replace(b";", b";;")

        return b"; ".join(encoded(*it) for it in self._asdict().items() if it[1] is not None)


NO_OPTIONS = Options()


class Engine:
    """Owns an hw_transformer. Threads may share it."""

    def __init__(self, source: str, target: str, options: Options = NO_OPTIONS) -> None:
        self._handle = c_void_p()
        call(
            library.hw_transformer_create_with_options,
            c_text(source),
            c_text(target),
            options.as_c_text(),
            self._handle,
        )
        # At exit a daemon thread may still be inside the library.
        weakref.finalize(self, library.hw_transformer_free, self._handle).atexit = False
        self.address = self._handle.value or 0
        self.known_warnings = 0

    def new_warnings(self) -> list[str]:
        """Those that have come since the last call."""
        start = self.known_warnings
        texts = (library.hw_transformer_warning(self._handle, index) for index in count(start))
        found = [text.decode() for text in iter(texts.__next__, None)]
        self.known_warnings = start + len(found)
        return found

    def operation(self, point: tuple[float, float, float] | None = None) -> Operation:
        found = hw_operation()
        coordinates = None if point is None else (c_double * 3)(*point)
        call(library.hw_transformer_operation, self._handle, coordinates, found)
        return operation_of(found)

    def operations(self) -> list[Operation]:
        found = hw_operation()
        operations: list[Operation] = []
        while call(library.hw_transformer_list_operation, self._handle, len(operations), found):
            operations.append(operation_of(found))
        return operations

    def run(
        self, direction: int, size: int, axes: Sequence[tuple[int, int]], statuses: int
    ) -> bool:
        """Transforms in place, and returns whether all points have a result.

        An axis is an address and a stride in doubles. `statuses` is the address of `size` ints.
        """
        z = axes[2] if len(axes) == 3 else (None, 0)
        error = hw_error()
        status: int = library.hw_transform(
            self._handle, direction, size, *axes[0], *axes[1], *z, statuses, error
        )
        if status not in (HW_OK, HW_ERROR_POINT):
            raise exception_of(error)
        return status == HW_OK

    def run_columns(
        self, direction: int, columns: "Sequence[array[float]]", start: int = 0
    ) -> Failures | None:
        """Transforms two or three arrays of doubles, all of one length, in place.

        `start` is the position of their first point in the caller's stream.
        """
        size = len(columns[0])
        statuses = array("i", [HW_OK]) * size
        axes = [(column.buffer_info()[0], 1) for column in columns]
        if self.run(direction, size, axes, statuses.buffer_info()[0]):
            return None
        first = next(index for index, status in enumerate(statuses) if status != HW_OK)
        return Failures(size - statuses.count(HW_OK), size, start + first, statuses[first])
