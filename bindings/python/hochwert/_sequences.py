"""Coordinates in Python's own types, which need no NumPy."""

from array import array
from collections.abc import Sequence
from numbers import Number
from typing import Any

from ._engine import Engine, Failures

_SEQUENCES = (list, tuple, range, array)
_NUMBERS = (float, int, Number)


def is_plain(value: object) -> bool:
    """Whether it is a number or a flat sequence."""
    if isinstance(value, _SEQUENCES):
        return not value or not hasattr(value[0], "__len__")
    return isinstance(value, _NUMBERS)


def transform(
    engine: Engine, direction: int, values: Sequence[Any]
) -> tuple[tuple[Any, ...], Failures | None]:
    sequences = [value for value in values if isinstance(value, _SEQUENCES)]
    if not sequences:
        columns = [array("d", (value,)) for value in values]
        failures = engine.run_columns(direction, columns)
        return tuple(column[0] for column in columns), failures

    lengths = [len(sequence) for sequence in sequences]
    if len(set(lengths)) > 1:
        raise ValueError(f"the coordinates differ in length: {lengths}")
    columns, models = [], []
    for value in values:
        is_sequence = isinstance(value, _SEQUENCES)
        columns.append(array("d", value) if is_sequence else array("d", (value,)) * lengths[0])
        models.append(value if is_sequence else sequences[0])
    failures = engine.run_columns(direction, columns)
    return tuple(map(_shaped_like, columns, models)), failures


def _shaped_like(column: "array[float]", model: object) -> Sequence[float]:
    if isinstance(model, array):
        return column
    return tuple(column) if isinstance(model, tuple) else column.tolist()
