"""Coordinates in NumPy arrays and pandas objects. Imported when the first of them arrives."""

import sys
from array import array
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._engine import Engine, Failures

Doubles = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Bounds the memory for statuses, and the time until Ctrl-C is seen.
_BATCH = 1 << 18


def transform(
    engine: Engine, direction: int, values: Sequence[Any]
) -> tuple[tuple[Any, ...], Failures | None]:
    _require_same_labels(values)
    inputs = [as_numbers(value) for value in values]
    shape = _common_shape([numbers for numbers in inputs if numbers.ndim > 0])
    missing = _missing_points(inputs, shape)
    outputs = [np.empty(shape) for _ in inputs]
    for output, numbers in zip(outputs, inputs, strict=True):
        np.copyto(output, np.ma.getdata(numbers))
    failures = _run(engine, direction, outputs, missing)

    # A number beside arrays comes back like the first of them.
    shaped = [value for value, numbers in zip(values, inputs, strict=True) if numbers.ndim > 0]
    results = []
    for value, numbers, output in zip(values, inputs, outputs, strict=True):
        if numbers.ndim == 0 and shaped:
            results.append(_shaped_like(output, shaped[0], missing, is_own=False))
        else:
            results.append(_shaped_like(output, value, missing, is_own=True))
    return tuple(results), failures


def transform_in_place(
    engine: Engine, direction: int, values: Sequence[Any]
) -> tuple[tuple[Any, ...], Failures | None]:
    views = [_writable_view(value, name) for value, name in zip(values, "xyz", strict=False)]
    missing = _missing_points(values, _common_shape(views))
    if any(np.shares_memory(*pair) for pair in combinations(views, 2)):
        raise ValueError("inplace=True needs coordinates that do not overlap in memory")
    failures = _run(engine, direction, views, missing)
    if missing is not None:
        for value in filter(np.ma.isMaskedArray, values):
            value[missing] = np.ma.masked
    return tuple(values), failures


def as_numbers(value: Any) -> NDArray[Any]:
    """A numeric array, without a copy if possible. It is masked where values are missing."""
    if _is_pandas(value):
        value = np.ma.array(value.to_numpy(), mask=np.asarray(value.isna()))
    numbers = value if np.ma.isMaskedArray(value) else np.asarray(value)
    if numbers.dtype == object:
        # Unlike NumPy's conversion, this one refuses texts.
        present = array("d", np.ma.filled(numbers, 0.0).flat)
        doubles = np.array(present).reshape(numbers.shape)
        mask = np.ma.getmask(numbers)
        return doubles if mask is np.ma.nomask else np.ma.array(doubles, mask=mask)
    if numbers.dtype.kind not in "fiub":
        raise TypeError(f"real numbers are needed, not {numbers.dtype}")
    return numbers


def _is_pandas(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(
        value,
        (pandas.Series, pandas.DataFrame, pandas.Index, pandas.api.extensions.ExtensionArray),
    )


def _require_same_labels(values: Sequence[Any]) -> None:
    """pandas users expect rows to pair by label, and we pair them by position."""
    indexes = [value.index for value in values if _is_pandas(value) and hasattr(value, "iloc")]
    if not all(index.equals(indexes[0]) for index in indexes[1:]):
        raise ValueError("the coordinates have different indexes; align them first")


def _common_shape(arrays: Sequence[NDArray[Any]]) -> tuple[int, ...]:
    """Broadcasting is refused: it would turn a column and a row into a lattice unasked."""
    shapes = [numbers.shape for numbers in arrays]
    if len(set(shapes)) > 1:
        raise ValueError(f"the coordinates differ in shape: {shapes}")
    return shapes[0] if shapes else ()


def _missing_points(values: Sequence[Any], shape: tuple[int, ...]) -> Mask | None:
    masked = list(filter(np.ma.isMaskedArray, values))
    if not masked:
        return None
    missing = np.zeros(shape, dtype=bool)
    for value in masked:
        missing |= np.ma.getmask(value)
    return missing


def _writable_view(value: Any, name: str) -> Doubles:
    needs = "inplace=True needs writable arrays of float64"
    if not isinstance(value, np.ndarray | array | memoryview):
        raise TypeError(f"{needs}, but {name} is a {type(value).__name__}")
    view = np.asarray(value)
    if view.dtype.kind != "f" or view.itemsize != 8:
        raise TypeError(f"{needs}, but {name} holds {view.dtype}")
    steps = zip(view.strides, view.shape, strict=True)
    if view.size > 0 and any(stride == 0 and length > 1 for stride, length in steps):
        raise ValueError(f"{needs}, but {name} is broadcast")
    if not view.flags.writeable:
        raise ValueError(f"{needs}, but {name} is read-only")
    return view


def _run(
    engine: Engine, direction: int, axes: Sequence[Doubles], missing: Mask | None
) -> Failures | None:
    """Transforms arrays of one shape in place. Missing points become NaN, and are no failures."""
    shape, total = axes[0].shape, axes[0].size
    statuses = np.empty(min(total, _BATCH), dtype=np.intc)
    start = failed = first = first_status = 0
    # The iterator yields views where one stride describes the memory. Other layouts and a foreign
    # byte order pass through its buffer, which it writes back.
    with np.nditer(
        axes,
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_flags=[_operand_flags(axis) for axis in axes],
        op_dtypes=[np.float64] * len(axes),
        casting="equiv",
        order="C",
        buffersize=len(statuses),
    ) as batches:
        for batch in batches:
            size = len(batch[0])
            memory = [(axis.ctypes.data, axis.strides[0] // axis.itemsize) for axis in batch]
            if not engine.run(direction, size, memory, statuses.ctypes.data):
                if missing is not None:
                    statuses[:size][missing.reshape(-1)[start : start + size]] = 0
                places = np.flatnonzero(statuses[:size])
                if failed == 0 and len(places) > 0:
                    first, first_status = start + int(places[0]), int(statuses[places[0]])
                failed += len(places)
            start += size
    if missing is not None:
        for axis in axes:
            axis[missing] = np.nan
    if failed == 0:
        return None
    place = tuple(map(int, np.unravel_index(first, shape))) if len(shape) > 1 else first
    return Failures(failed, total, place, first_status)


def _operand_flags(axis: Doubles) -> Any:
    """The library counts strides in doubles, and a field of packed records has none such."""
    is_packed = any(stride % axis.itemsize for stride in axis.strides)
    return ["readwrite", "contig"] if is_packed else ["readwrite"]


def _shaped_like(output: Doubles, model: Any, missing: Mask | None, *, is_own: bool) -> Any:
    if _is_pandas(model):
        return _as_pandas(output, model, is_own)
    if np.ma.isMaskedArray(model) and missing is not None:
        return np.ma.array(output, mask=missing.copy())
    if isinstance(model, tuple):
        return tuple(output.tolist())
    if isinstance(model, list) or (output.ndim == 0 and not isinstance(model, np.ndarray)):
        return output.tolist()
    return output


def _as_pandas(output: Doubles, model: Any, keeps_name: bool) -> Any:
    import pandas as pd

    dtypes = model.dtypes if isinstance(model, pd.DataFrame) else [model.dtype]
    is_nullable = any(getattr(dtype, "na_value", None) is pd.NA for dtype in dtypes)
    dtype: Any = "Float64" if is_nullable else "float64"
    if isinstance(model, pd.DataFrame):
        return pd.DataFrame(output, model.index, model.columns, dtype=dtype, copy=False)
    name = getattr(model, "name", None) if keeps_name else None
    if isinstance(model, pd.Series):
        return pd.Series(output, model.index, dtype=dtype, name=name, copy=False)
    if isinstance(model, pd.Index):
        return pd.Index(output, dtype=dtype, name=name)
    return pd.array(output, dtype=dtype)
