"""The Transformer."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Iterator
from enum import Enum
from functools import cached_property
from itertools import islice
from typing import Any, overload

from . import _probes, _sequences
from ._crs import CRSLike, crs_text
from ._engine import HW_FORWARD, HW_INVERSE, Engine
from ._errors import ProjError, warn

_ITERATOR_BATCH = 1024


class TransformDirection(str, Enum):
    """Which way a transformer is used. The names, and pyproj's own members, serve as well."""

    FORWARD = "FORWARD"
    INVERSE = "INVERSE"


def _direction_number(direction: str | Enum) -> int:
    name = str(direction.value if isinstance(direction, Enum) else direction).upper()
    if name not in ("FORWARD", "INVERSE"):
        raise ValueError(f"direction is 'FORWARD' or 'INVERSE', not {direction!r}")
    return HW_FORWARD if name == "FORWARD" else HW_INVERSE


class Transformer:
    """Transforms coordinates between two systems. Threads may share it, and it can be pickled.

    A system is a name of the AdV such as "DE_DHDN_3GK2", an EPSG code, or a PROJ.4 string.
    The easting or longitude always comes first, and angles are degrees.
    """

    def __init__(self, source: CRSLike, target: CRSLike) -> None:
        self._open(crs_text(source), crs_text(target))
        for message in self._engine.warnings():
            warn(message)

    def _open(self, source: str, target: str) -> None:
        self._engine = Engine(source, target)
        self._source, self._target = _probes.anchored(source), _probes.anchored(target)

    @classmethod
    def from_crs(
        cls, crs_from: CRSLike, crs_to: CRSLike, always_xy: bool | None = None
    ) -> Transformer:
        """The constructor under pyproj's name.

        Without `always_xy=True` pyproj takes the latitude or northing first for many EPSG codes.
        Hochwert never does, so it warns if a code comes without the argument, and refuses False.
        """
        texts = crs_text(crs_from), crs_text(crs_to)
        if not always_xy and any(text.strip().upper().startswith("EPSG:") for text in texts):
            message = (
                "Hochwert always has the easting or longitude first, whatever order EPSG gives; "
                "confirm this with always_xy=True"
            )
            if always_xy is not None:
                raise ValueError(message)
            warn(message)
        return cls(*texts)

    @overload
    def transform(
        self,
        xx: Any,
        yy: Any,
        zz: None = None,
        *,
        errcheck: bool = False,
        direction: str | Enum = TransformDirection.FORWARD,
        inplace: bool = False,
    ) -> tuple[Any, Any]: ...

    @overload
    def transform(
        self,
        xx: Any,
        yy: Any,
        zz: Any,
        *,
        errcheck: bool = False,
        direction: str | Enum = TransformDirection.FORWARD,
        inplace: bool = False,
    ) -> tuple[Any, Any, Any]: ...

    def transform(
        self,
        xx: Any,
        yy: Any,
        zz: Any = None,
        *,
        errcheck: bool = False,
        direction: str | Enum = TransformDirection.FORWARD,
        inplace: bool = False,
    ) -> tuple[Any, ...]:
        """Returns (x, y), or (x, y, z), each in the kind of container that it came in.

        Takes numbers, sequences, NumPy arrays and pandas objects. A point that is masked, or
        missing to pandas, stays missing. A point that fails becomes `inf`, with a
        HochwertWarning; `errcheck=True` raises ProjError instead.

        `inplace=True` overwrites and returns the arguments, which must be writable float64 arrays.
        """
        values = (xx, yy) if zz is None else (xx, yy, zz)
        if not inplace and all(map(_sequences.is_plain, values)):
            run = _sequences.transform
        else:
            from . import _arrays

            run = _arrays.transform_in_place if inplace else _arrays.transform
        results, failures = run(self._engine, _direction_number(direction), values)
        if failures:
            failures.report(errcheck)
        return results

    @overload
    def inverse(
        self, xx: Any, yy: Any, zz: None = None, *, errcheck: bool = False, inplace: bool = False
    ) -> tuple[Any, Any]: ...

    @overload
    def inverse(
        self, xx: Any, yy: Any, zz: Any, *, errcheck: bool = False, inplace: bool = False
    ) -> tuple[Any, Any, Any]: ...

    def inverse(
        self, xx: Any, yy: Any, zz: Any = None, *, errcheck: bool = False, inplace: bool = False
    ) -> tuple[Any, ...]:
        """`transform` from the target to the source."""
        results: tuple[Any, ...] = self.transform(
            xx, yy, zz, errcheck=errcheck, direction=TransformDirection.INVERSE, inplace=inplace
        )
        return results

    def itransform(
        self,
        points: Iterable[Iterable[float]],
        *,
        errcheck: bool = False,
        direction: str | Enum = TransformDirection.FORWARD,
    ) -> Iterator[tuple[float, ...]]:
        """Transforms a stream of (x, y), or of (x, y, z), reading a batch ahead."""
        way, remaining, start = _direction_number(direction), iter(points), 0
        while batch := [tuple(point) for point in islice(remaining, _ITERATOR_BATCH)]:
            if set(map(len, batch)) not in ({2}, {3}):
                raise ValueError("the points must all have two coordinates, or all three")
            columns = [array("d", column) for column in zip(*batch, strict=True)]
            if failures := self._engine.run_columns(way, columns, start):
                failures.report(errcheck)
            yield from zip(*columns, strict=True)
            start += len(batch)

    def __repr__(self) -> str:
        return f"Transformer({self._source!r}, {self._target!r})"

    @cached_property
    def _known_results(self) -> list[_probes.Probe]:
        return _probes.take(self._engine, self._source, self._target)

    def __getstate__(self) -> dict[str, Any]:
        return {"source": self._source, "target": self._target, "probes": self._known_results}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._open(state["source"], state["target"])
        if not _probes.hold(self._engine, state["probes"]):
            raise ProjError(
                f"{self!r} gives other results here than where it was pickled; "
                "both processes need the same grid and init files"
            )
        self._known_results = state["probes"]
