"""What a transformer tells of its operations."""

from dataclasses import dataclass

from ._structs import hw_operation


@dataclass(frozen=True)
class Operation:
    """A way from the source's datum or heights to the target's."""

    name: str
    """EPSG's name, with " + " between the parts of a chain."""
    codes: tuple[int, ...]
    """The EPSG code of each part that has one."""
    accuracy: float | None
    """In metres, as EPSG states it; of a chain, the sum. None if it is not known."""
    area: str
    bounds: tuple[float, ...]
    """West, south, east and north in degrees. Across the antimeridian, east is beyond 180."""
    changes_heights: bool
    is_in_use: bool
    """Whether points may take it. Otherwise it lacks a grid, or serves only if it is named."""
    missing_grid: str | None
    """The grid file that it needs and that was not found."""


def operation_of(found: hw_operation) -> Operation:
    return Operation(
        name=found.name.decode(),
        codes=tuple(filter(None, found.codes)),
        accuracy=None if found.accuracy < 0 else found.accuracy,
        area=found.area.decode(),
        bounds=tuple(found.bounds),
        changes_heights=bool(found.changes_heights),
        is_in_use=bool(found.is_in_use),
        missing_grid=found.missing_grid.decode() or None,
    )
