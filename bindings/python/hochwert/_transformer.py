"""The Transformer."""

from __future__ import annotations

import os
import re
from array import array
from collections.abc import Iterable, Iterator
from enum import Enum
from functools import cached_property
from itertools import islice
from struct import error as PackingError
from typing import Any, overload

from . import _packets, _probes, _sequences
from ._crs import CRSLike, crs_text
from ._engine import HW_FORWARD, HW_INVERSE, Engine, Options
from ._errors import ProjError, warn
from ._library import library, transform_packet
from ._operation import Operation
from ._packets import idle_packets, pack_point, unpack_point

_ITERATOR_BATCH = 1024
_RELEASE: str = library.hw_version().decode()
_NUMBERS = frozenset((float, int))
_MAY_START_WITH_NORTH = re.compile(r"^\s*(EPSG:|urn:ogc|https?:|WGS ?84)|AXIS\[", re.IGNORECASE)


class TransformDirection(str, Enum):
    """Which way a transformer is used. The names, and pyproj's own members, serve as well."""

    FORWARD = "FORWARD"
    INVERSE = "INVERSE"


_FORWARD, _INVERSE = TransformDirection


def _direction_number(direction: str | Enum) -> int:
    if direction is _INVERSE:
        return HW_INVERSE
    name = str(direction.value if isinstance(direction, Enum) else direction).upper()
    if name not in ("FORWARD", "INVERSE"):
        raise ValueError(f"direction is 'FORWARD' or 'INVERSE', not {direction!r}")
    return HW_FORWARD if name == "FORWARD" else HW_INVERSE


class Transformer:
    """Transforms coordinates between two systems. Threads may share it, and it can be pickled.

    A system is an EPSG code, a name such as "DE_DHDN_3GK2", WKT, a .prj file or a PROJ.4 string.
    The easting or longitude always comes first, and angles are degrees.

    Each point takes the best of EPSG's operations that covers it. With `accuracy`, only those serve
    that are stated to be good to so many metres. `operation` names one by its code or name, and
    `grid` a file of shifts or geoid heights. `epoch` is the year for which coordinates in a dynamic
    frame such as ITRF2020 hold. `country` takes that country's operations, also across its borders:
    its English or German name, or its ISO 3166 code.
    """

    def __init__(
        self,
        source: CRSLike,
        target: CRSLike,
        *,
        accuracy: float | None = None,
        operation: int | str | None = None,
        grid: str | os.PathLike[str] | None = None,
        epoch: float | None = None,
        country: str | None = None,
    ) -> None:
        if accuracy is not None and not accuracy >= 0:
            raise ValueError(f"accuracy is {accuracy}, and must be 0 m or more")
        if grid is not None:
            grid = os.path.abspath(grid) if os.path.exists(grid) else os.fspath(grid)
        operation = None if operation is None else str(operation)
        options = Options(accuracy, operation, grid, epoch, country)
        self._open(crs_text(source), crs_text(target), options)
        self._warn()

    def _open(self, source: str, target: str, options: Options) -> None:
        self._engine, self._options = Engine(source, target, options), options
        # Made now, it has the same files, which no comparison of operations could show later.
        names_files = "=" in source + target or options.grid is not None
        self._twin = Engine(source, target, options) if names_files else None
        self._source, self._target = _probes.anchored(source), _probes.anchored(target)

    def _warn(self) -> None:
        for message in self._engine.new_warnings():
            warn(message)

    @property
    def operation(self) -> Operation:
        """What serves most of the systems' area: datum shift and heights."""
        return self._engine.operation()

    def operation_at(self, x: float, y: float, z: float = 0.0) -> Operation:
        """What this point of the source system takes. Its accuracy is None if nothing covers it."""
        return self._engine.operation((x, y, z))

    @property
    def operations(self) -> list[Operation]:
        """EPSG's operations for the pair: those in use, in the order tried, and then the others."""
        return self._engine.operations()

    @property
    def description(self) -> str:
        """The name of `operation`."""
        return self.operation.name

    @property
    def accuracy(self) -> float:
        """The accuracy of `operation` in metres; as in pyproj, -1 if it is not known."""
        accuracy = self.operation.accuracy
        return -1.0 if accuracy is None else accuracy

    @classmethod
    def from_crs(
        cls,
        crs_from: CRSLike,
        crs_to: CRSLike,
        always_xy: bool | None = None,
        *,
        accuracy: float | None = None,
    ) -> Transformer:
        """The constructor under pyproj's name.

        Without `always_xy=True` pyproj takes the latitude or northing first for many EPSG codes.
        Hochwert never does, so it warns if a code comes without the argument, and refuses False.
        """
        texts = crs_text(crs_from), crs_text(crs_to)
        if not always_xy and any(map(_MAY_START_WITH_NORTH.search, texts)):
            message = (
                "Hochwert always has the easting or longitude first, whatever order EPSG gives; "
                "confirm this with always_xy=True"
            )
            if always_xy is not None:
                raise ValueError(message)
            warn(message)
        return cls(*texts) if accuracy is None else cls(*texts, accuracy=accuracy)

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
        engine = self._engine
        way = HW_FORWARD if direction is _FORWARD else _direction_number(direction)
        results: tuple[Any, ...] | None
        if type(xx) in _NUMBERS and type(yy) in _NUMBERS and zz is None and not inplace:
            # `_packets.transform` spelled out, since two more calls would take a third longer.
            try:
                packet = idle_packets.pop()
            except IndexError:
                packet = _packets.Packet()
            try:
                pack_point(packet, 0, way, 2, 1, engine.known_warnings, engine.address, xx, yy)
                results = None if transform_packet(packet) else unpack_point(packet)
            except PackingError:
                results = None
            idle_packets.append(packet)
        elif inplace:
            results = None
        else:
            results = _packets.transform((way, engine.known_warnings, engine.address), xx, yy, zz)
        if results is not None:
            return results

        values = (xx, yy) if zz is None else (xx, yy, zz)
        if not inplace and all(map(_sequences.is_plain, values)):
            run = _sequences.transform
        else:
            from . import _arrays

            run = _arrays.transform_in_place if inplace else _arrays.transform
        results, failures = run(engine, way, values)
        self._warn()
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
            failures = self._engine.run_columns(way, columns, start)
            self._warn()
            if failures:
                failures.report(errcheck)
            yield from zip(*columns, strict=True)
            start += len(batch)

    def __repr__(self) -> str:
        given = [f", {key}={it!r}" for key, it in self._options._asdict().items() if it is not None]
        return f"Transformer({self._source!r}, {self._target!r}{''.join(given)})"

    def _engine_for_probes(self) -> Engine:
        """A second one, since probes raise warnings that are not the user's."""
        twin = self._twin or Engine(self._source, self._target, self._options)
        if twin.operations() != self._engine.operations():
            raise ProjError(f"the grids of {self!r} have changed since it was made")
        return twin

    @cached_property
    def _known_results(self) -> list[_probes.Probe]:
        return _probes.take(self._source, self._target, self._options, self._engine_for_probes())

    def __getstate__(self) -> dict[str, Any]:
        return {
            "source": self._source,
            "target": self._target,
            "options": tuple(self._options),
            "probes": self._known_results,
            "release": _RELEASE,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        texts = state["source"], state["target"]
        meanings = [texts]
        # The first release has no options, and meant PROJ.4's definition by a code.
        if "options" not in state:
            meanings.append((_as_in_proj4(texts[0]), _as_in_proj4(texts[1])))
        if any(self._reopen(meaning, state) for meaning in meanings):
            # The sender has warned of the two systems.
            self._engine.new_warnings()
            self._known_results = state["probes"]
            return
        self._open(*texts, self._options)
        difference = f"{self!r} gives other results here than where it was pickled"
        if state.get("release") == _RELEASE:
            raise ProjError(f"{difference}; both processes need the same grid and init files")
        warn(
            f"{difference}, by another release: they have been corrected (see Upgrading in the "
            "manual), or the grid and init files differ"
        )
        self._warn()

    def _reopen(self, texts: tuple[str, str], state: dict[str, Any]) -> bool:
        """Returns whether it gives the results of the pickle."""
        self._open(*texts, Options(*state.get("options", ())))
        return _probes.hold(self._engine_for_probes(), state["probes"])


def _as_in_proj4(text: str) -> str:
    code = re.fullmatch(r"\s*EPSG:\s*(\d+)\s*", text, re.IGNORECASE)
    if not code:
        return text
    is_on_dhdn = re.fullmatch(r"3068|4314|5520|567[6-9]|5680|3146[1-9]", code[1])
    return f"+init=epsg:{code[1]}" + (" +nadgrids=BETA2007.gsb" if is_on_dhdn else "")
